"""The openings through which the sea gets in as the ship heels, and the points at which it does."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from keelcheck.arrangement.buoyancy import envelope
from keelcheck.arrangement.decks.coamings import footing
from keelcheck.arrangement.decks.inlets import inlet_below_top
from keelcheck.arrangement.decks.shelter import shelter_of
from keelcheck.arrangement.decks.surfaces import SHEATHING, deck_below
from keelcheck.arrangement.places import parts_near
from keelcheck.errors import MissingData
from keelcheck.geometry import Array, Mesh, contains, from_solid
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

_LEAVES = ("door", "window")
_KINDS = ("hatch", "ventilator", "air_pipe", *_LEAVES)
_TIGHTNESS = ("open", "sprayproof", "weathertight", "watertight")
# A leaf may be drawn this far from the plating that it is set in.
_PROBE = 0.3
# A corner belongs to the rim unless another stands above it, within this slope of the vertical.
_LEAN = 0.35
_MOST_CORNERS = 600
_CLEAR = 0.02


@dataclass(frozen=True, eq=False)
class Openings:
    """Some openings, and for each the corners of its rim."""

    parts: tuple[Part, ...]
    rims: tuple[Array, ...]

    @cached_property
    def points(self) -> Array:
        return np.concatenate([np.empty((0, 3)), *self.rims])

    @cached_property
    def _owners(self) -> Array:
        return np.repeat(np.arange(len(self.parts)), [len(rim) for rim in self.rims])

    def part_at(self, point: int) -> Part:
        """The opening to which a row of `points` belongs."""
        return self.parts[self._owners[point]]

    @property
    def undeclared(self) -> list[Part]:
        """Those that count as open only because they have no `closure`."""
        return [part for part in self.parts if part.get("closure") is None]

    def without(self, parts: Iterable[Part]) -> Openings:
        dropped = set(parts)
        kept = [index for index, part in enumerate(self.parts) if part not in dropped]
        return Openings(tuple(self.parts[index] for index in kept), tuple(self.rims[index] for index in kept))


@measurement
def flooding_openings(ship: Ship, tight: Literal["weathertight", "watertight"]) -> Openings:
    """The outside openings that cannot be shut this tight. One without a `closure` counts as open.

    An opening in a house that gives no buoyancy is left out if its `leads_below` is false.
    """
    leaky = _TIGHTNESS[: _TIGHTNESS.index(tight)]
    parts = [part for part in _outside(ship) if part.get("closure", "open") in leaky]
    return Openings(tuple(parts), tuple(_rim(ship, part) for part in parts))


def require_openings(ship: Ship) -> None:
    """Raises `MissingData` unless every kind of opening is either in the model or declared absent."""
    unknown = [role for role in _KINDS if not ship.find(role) and role not in ship.file.absent]
    if unknown:
        fix = "Model them with their closure. List the kinds that the ship really has none of under [ship] absent."
        raise MissingData(f"openings that could flood ({', '.join(unknown)})", fix)


@measurement
def _outside(ship: Ship) -> list[Part]:
    # A plugin's own kind of opening, such as a skylight, is known by having a closure.
    roles = [role for role in ship.vocabulary.roles if ship.vocabulary.has_attribute("closure", role)]
    parts = [part for part in ship.find(*roles) if not part.mesh.is_empty]
    if not parts:
        return []
    probes = np.concatenate([either_side(ship, part) for part in parts])
    buoyant = contains(_skin(ship), probes).reshape(-1, 2)
    shelters = np.array(shelter_of(ship, probes), dtype=object).reshape(-1, 2)
    outside = []
    for part, inner, shelter in zip(parts, buoyant, shelters, strict=True):
        # A ventilator or a pipe takes water in at its top alone.
        sides = [side for side in ((0,) if _stands(ship, part) else (0, 1)) if not inner[side]]
        if inner.any():
            exposed = any(not _keeps_water_out(ship, shelter[side]) for side in sides)
        else:
            exposed = any(shelter[side] is None for side in sides) and part.get("leads_below", True)
        if exposed:
            outside.append(part)
    return outside


def _keeps_water_out(ship: Ship, shelter: Part | None) -> bool:
    """A house shields an opening in the envelope only if it has a door, which then stands in for that opening."""
    if shelter is None or shelter is ship.hull:
        return False
    return bool(parts_near(ship, shelter.bounds, "door", within=_PROBE))


@measurement
def _skin(ship: Ship) -> Mesh:
    return from_solid(envelope(ship))


@measurement
def _stands(ship: Ship, part: Part) -> bool:
    """Whether it rises from a deck. If not it is set in a wall, like a louvre, and floods as a window does."""
    (_, _, low), (_, _, high) = part.bounds
    if part.role in _LEAVES:
        return False
    feet = np.vstack([part.centre, _corners(part.mesh)])
    feet[:, 2] = high + _CLEAR
    return bool((deck_below(ship, feet) >= low - SHEATHING).any())


def either_side(ship: Ship, part: Part) -> Array:
    """A point on each side of the opening; for one that stands on a deck, above its top and below its foot."""
    if _stands(ship, part):
        (_, _, low), (_, _, high) = part.bounds
        tops = np.array([[*part.centre[:2], high + _CLEAR]])
        if part.role != "hatch":
            # A pipe may bend, and end in the ship's side.
            tops = np.vstack([tops, _top(ship, part) + _CLEAR * np.sign(_top(ship, part) - part.centre)])
        return np.array([tops[contains(_skin(ship), tops).argmin()], [*part.centre[:2], low - _PROBE]])
    normals = part.mesh.normals
    facing = np.linalg.eigh((normals * part.mesh.areas[:, None]).T @ normals)[1][:, -1]
    reach = np.ptp(part.mesh.vertices @ facing) / 2 + _PROBE
    return part.centre + np.outer([reach, -reach], facing)


@measurement
def _rim(ship: Ship, part: Part) -> Array:
    """A leaf floods at whichever corner is lowest, a coaming over its top, and a pipe where its stem ends."""
    if not _stands(ship, part):
        return _corners(part.mesh)
    inlet = _inlet(ship, part) if part.role in ("ventilator", "air_pipe") else None
    return _top(ship, part) if inlet is None else inlet


def _inlet(ship: Ship, part: Part) -> Array | None:
    try:
        return footing(ship, part).inlet
    except MissingData:
        # No deck meets its foot, but it still has a stem to follow.
        return inlet_below_top(part.mesh, *part.bounds[:, 2])


@measurement
def _top(ship: Ship, part: Part) -> Array:
    """The corners of its upper edge, which may slope."""
    corners = _corners(part.mesh)
    rise = corners[None, :, 2] - corners[:, None, 2]
    apart = np.linalg.norm(corners[None, :, :2] - corners[:, None, :2], axis=2)
    rim = corners[~(apart < _LEAN * rise - 1e-6).any(axis=1)]
    # The edge of a wide flange or a flared foot has nothing above it either, but lies far below the top.
    lowest = min(part.size[2] / 2, part.size[2] - _LEAN / 2 * np.linalg.norm(part.size[:2]))
    return rim[rim[:, 2] >= part.bounds[0, 2] + lowest]


def _corners(mesh: Mesh) -> Array:
    from scipy.spatial import ConvexHull

    corners = np.unique(mesh.vertices, axis=0)
    if len(corners) > _MOST_CORNERS:
        corners = corners[ConvexHull(corners, qhull_options="QJ").vertices]
    return corners[:: 1 + len(corners) // (3 * _MOST_CORNERS)]
