"""The two sides of a door, window, hatch, ventilator or air pipe, and the rim over which it takes in water."""

from __future__ import annotations

import numpy as np

from keelcheck.arrangement.buoyancy import envelope
from keelcheck.arrangement.decks.coamings import footing
from keelcheck.arrangement.decks.inlets import inlet_below_top
from keelcheck.arrangement.decks.surfaces import SHEATHING, deck_below
from keelcheck.errors import MissingData
from keelcheck.geometry import Array, Mesh, contains, distances, from_solid
from keelcheck.geometry.skins import facing
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

_LEAVES = ("door", "window")
# A leaf may be drawn this far from the plating that it is set in.
PROBE = 0.3
# A corner belongs to the rim unless another stands above it, within this slope of the vertical.
_LEAN = 0.35
_MOST_CORNERS = 600
_CLEAR = 0.02


@measurement
def buoyant_skin(ship: Ship) -> Mesh:
    return from_solid(envelope(ship))


@measurement
def stands(ship: Ship, part: Part) -> bool:
    """Whether it rises from a deck. If not it is set in a wall, like a louvre, and floods as a window does."""
    (_, _, low), (_, _, high) = part.bounds
    if part.role in _LEAVES:
        return False
    feet = np.vstack([part.centre, _corners(part.mesh)])
    feet[:, 2] = high + _CLEAR
    return bool((deck_below(ship, feet) >= low - SHEATHING).any())


def either_side(ship: Ship, part: Part) -> Array:
    """A point on each side of the opening; for one that stands on a deck, above its top and below its foot."""
    if stands(ship, part):
        (_, _, low), (_, _, high) = part.bounds
        tops = np.array([[*part.centre[:2], high + _CLEAR]])
        if part.role != "hatch":
            # A pipe may bend, and end in the ship's side.
            tops = np.vstack([tops, _top(ship, part) + _CLEAR * np.sign(_top(ship, part) - part.centre)])
        return np.array([tops[contains(buoyant_skin(ship), tops).argmin()], [*part.centre[:2], low - PROBE]])
    pairs = [
        part.centre + np.outer([1.0, -1.0], way * (np.ptp(part.mesh.vertices @ way) / 2 + PROBE))
        for way in (facing(part.mesh)[0], *_through_shell(ship, part))
    ]
    if len(pairs) == 1:
        return pairs[0]
    return next((pair for pair in pairs if contains(ship.hull.mesh, pair).sum() == 1), pairs[0])


def _through_shell(ship: Ship, part: Part) -> list[Array]:
    """A sidescuttle drawn as a deep plug has more side than face, so the shell gives its direction."""
    if part.role != "window" or part.size.max() > 1.0 or part.centre[2] > ship.hull.bounds[1, 2]:
        return []
    return [np.eye(3)[1], np.eye(3)[0]] if distances(ship.hull.mesh, part.centre)[0] <= PROBE else []


@measurement
def rim_of(ship: Ship, part: Part) -> Array:
    """A leaf floods at whichever corner is lowest, a coaming over its top or through it, a pipe where its stem ends."""
    if not stands(ship, part):
        return _corners(part.mesh)
    if part.role == "hatch":
        return np.vstack([_top(ship, part), _cut_outs(ship, part)])
    inlet = _inlet(ship, part) if part.role in ("ventilator", "air_pipe") else None
    return _top(ship, part) if inlet is None else inlet


def _cut_outs(ship: Ship, hatch: Part) -> Array:
    """The lower edges of the holes in its walls, or the bottom of a notch in its top."""
    try:
        found = footing(ship, hatch)
    except MissingData:
        return np.empty((0, 3))
    if found.holes is not None:
        return np.vstack([found.rim, found.holes[:: 1 + len(found.holes) // _MOST_CORNERS]])
    is_notched = found.rim[2] < _top(ship, hatch)[:, 2].min(initial=np.inf) - _CLEAR
    return found.rim[None] if is_notched else np.empty((0, 3))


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
