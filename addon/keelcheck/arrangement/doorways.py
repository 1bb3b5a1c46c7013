"""The opening that a door leaves: its clear size, its sill, and what lies on either side."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from keelcheck.arrangement.places import parts_near
from keelcheck.errors import MissingData
from keelcheck.geometry import Array, Mesh, contains, crossings, section_lines
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

_PLAY = 0.03
_SMALLEST_LEAF = 0.2
# Spaces drawn to the faces of a lined bulkhead begin some way from the leaf.
_PROBES = (0.06, 0.2, 0.45)
_PLATING = ("bulkhead", "hull", "superstructure", "deckhouse")


@dataclass(frozen=True, eq=False, repr=False)
class Doorway:
    """The clear opening of a door: its own outline, less its frame and less any plating that overlaps it.

    Lengths are in metres. Pairs hold the side behind `normal` first, then the side that it points to.
    """

    ship: Ship
    door: Part
    middle: Array
    normal: Array
    thickness: float

    @property
    def along(self) -> Array:
        """The level direction in the plane of the leaf."""
        return np.array([-self.normal[1], self.normal[0], 0.0])

    @property
    def width(self) -> float:
        return self._across[1] - self._across[0]

    @property
    def height(self) -> float:
        return self._upward[1] - self._upward[0]

    @property
    def jambs(self) -> Array:
        """The two sides of the opening, at the height of the door's middle."""
        return self.middle + np.outer(self._across, self.along)

    @property
    def threshold(self) -> Array:
        """The middle of the opening's lower edge."""
        return self.jambs.mean(axis=0) + np.array([0.0, 0.0, self._upward[0]])

    @cached_property
    def sides(self) -> tuple[Part | None, Part | None]:
        """The space on each side. None is the open air, or a part of the ship where no space is modelled."""
        steps = np.outer([-1.0, 1.0], self.thickness / 2 + np.array(_PROBES)).reshape(-1, 1)
        probes = self.middle + steps * self.normal
        near = sorted(parts_near(self.ship, probes, "space"), key=lambda space: space.size.prod())
        inside = np.array([_holds(self.ship, space, probes) for space in near]).reshape(len(near), 2, len(_PROBES))
        hits = [np.argwhere(inside[:, side].T) for side in (0, 1)]
        behind, ahead = (near[hit[0, 1]] if len(hit) else None for hit in hits)
        return behind, ahead

    @cached_property
    def floors(self) -> tuple[float | None, float | None]:
        """The height of the deck at the foot of the door on each side; None where there is none."""
        return self._floor(0), self._floor(1)

    @property
    def sill(self) -> float:
        """The height of the opening's lower edge above the higher of the two floors."""
        return min(self.sills)

    @property
    def sills(self) -> list[float]:
        """The same above each floor that there is."""
        heights = [max(0.0, float(self.threshold[2]) - floor) for floor in self.floors if floor is not None]
        if not heights:
            raise MissingData("a deck under the door", "Model the deck or the space that it opens onto.", [self.door])
        return heights

    def _floor(self, side: int) -> float | None:
        spot = self.threshold + self.normal * (2 * side - 1) * (self.thickness / 2 + 0.01)
        ceiling = spot[2] + 0.1
        reach = [(*spot[:2], ceiling), (*spot[:2], spot[2] - 2.0)]
        under = [(part, spot) for part in parts_near(self.ship, reach, "deck", "hull", "superstructure", "deckhouse")]
        if space := self.sides[side]:
            under += [(space, spot + self.normal * (2 * side - 1) * step) for step in (0.0, _PROBES[-1])]
        levels = [level for part, at in under for level in crossings(part.mesh, at[:2])[1] if level <= ceiling]
        return float(max(levels)) if levels else None

    @cached_property
    def _across(self) -> tuple[float, float]:
        return self._clear(0)

    @cached_property
    def _upward(self) -> tuple[float, float]:
        return self._clear(2)

    def _local(self, mesh: Mesh) -> Mesh:
        """With x along the leaf and y through it."""
        return Mesh((mesh.vertices - self.middle) @ np.array([self.along, self.normal, (0.0, 0.0, 1.0)]).T, mesh.faces)

    @cached_property
    def _plating(self) -> list[Mesh]:
        near = parts_near(self.ship, self.door.bounds, *_PLATING, within=0.05)
        return [mesh for part in near if not _is_whole(mesh := self._local(part.mesh))]

    def _clear(self, axis: int) -> tuple[float, float]:
        leaves, frames = (self.door.anatomy.get(kind, ()) for kind in ("leaf", "frame"))
        low, high = self._local(Mesh.join(leaf.mesh for leaf in leaves or [self.door])).bounds[:, axis]
        edges = [_spans(self._local(frame.mesh), axis, np.inf) for frame in frames]
        # A leaf hangs a few millimetres clear of its frame, and the opening is the frame's.
        ends = np.concatenate([[], *(spans.ravel() for spans in edges)])
        low -= _PLAY * bool(((ends <= low) & (ends > low - _PLAY)).any())
        high += _PLAY * bool(((ends >= high) & (ends < high + _PLAY)).any())
        for plate in self._plating:
            spans = _spans(plate, axis, self.thickness / 2 + 0.05)
            # Plating across the middle of the door has had no hole cut in it.
            if not ((spans[:, 0] < _SMALLEST_LEAF / 2) & (spans[:, 1] > -_SMALLEST_LEAF / 2)).any():
                edges.append(spans)
        ends = np.concatenate([np.array([low, high]), *(spans.ravel() for spans in edges)])
        return float(ends[ends < 0].max()), float(ends[ends > 0].min())


def _is_whole(plate: Mesh) -> bool:
    """Whether it is a plain plate across the middle of the door, which is quicker to see than to cut."""
    plain = (len(plate.faces), len(plate.vertices)) == (12, 8)
    return plain and bool((plate.bounds[:, ::2].prod(axis=0) < 0).all())


@measurement
def _is_box(ship: Ship, space: Part) -> bool:
    corners = space.mesh.vertices
    return len(corners) == 8 and bool((np.abs(corners[:, None] - space.bounds).min(axis=1) < 1e-9).all())


def _holds(ship: Ship, space: Part, points: Array) -> Array:
    if _is_box(ship, space):
        return ((points > space.bounds[0]) & (points < space.bounds[1])).all(axis=1)
    return contains(space.mesh, points)


def _spans(mesh: Mesh, axis: int, depth: float) -> Array:
    """The stretches of a centre line of the leaf that the mesh covers, within `depth` of the leaf's plane."""
    lines = section_lines(mesh, 0.0, 2 - axis)
    lines = lines[(lines[:, :, 1].min(axis=1) <= depth) & (lines[:, :, 1].max(axis=1) >= -depth)]
    return np.sort(lines[:, :, axis], axis=1)


@measurement
def doorway(ship: Ship, door: Part) -> Doorway:
    """The opening of a door, or of a window. Raises `MissingData` if its shape is no upright leaf."""
    if not door.mesh.is_empty:
        flat = door.mesh.area_vectors[:, :2]
        weighted = flat / np.sqrt(np.maximum(np.linalg.norm(flat, axis=1), 1e-300))[:, None]
        x, y = np.linalg.eigh(weighted.T @ weighted)[1][:, -1]
        x, y = (x, y) if max((x, y), key=abs) > 0 else (-x, -y)
        axes = np.array([(-y, x, 0.0), (x, y, 0.0), (0.0, 0.0, 1.0)])
        local = door.mesh.vertices @ axes.T
        low, high = local.min(axis=0), local.max(axis=0)
        if min((high - low)[[0, 2]]) >= _SMALLEST_LEAF:
            return Doorway(ship, door, (low + high) / 2 @ axes, axes[1], float(high[1] - low[1]))
    raise MissingData("the shape of an upright leaf", "Model it shut, at its real size.", [door])
