"""A patch of deck that one can walk on, and the straight lines that stay on it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import Geometry, Polygon

from keelcheck.geometry import Array, Mesh, crossings
from keelcheck.recognition.part import Part

# A line along a wall may stray this far into it. Walls without thickness are given more than twice as much.
GRAZE = 1e-5
# Door recesses no deeper than this leave a room convex.
_NOTCH = 0.06


@dataclass(frozen=True, eq=False, repr=False)
class Floor:
    """One connected, walkable area of a space, or of the open deck on top of the part `on`.

    `level` is its typical height, and `surface` its shape if it is not flat. An `assumed` floor is a landing that
    a door or a stair calls for and the model does not show.
    """

    on: Part
    area: Polygon
    level: float
    surface: Mesh | None = None
    assumed: bool = False
    _samples: dict[float, Array] = field(default_factory=dict, init=False)

    def __repr__(self) -> str:
        return f"<floor of {self.name!r} at {self.level:.2f} m>"

    @property
    def space(self) -> Part | None:
        return self.on if self.on.role == "space" else None

    @cached_property
    def use(self) -> str | None:
        return self.on.get("use") if self.space else "open_deck"

    @property
    def outside(self) -> bool:
        return self.use == "open_deck"

    @property
    def name(self) -> str:
        return self.on.name if self.space else f"the open deck on {self.on.name}"

    @property
    def span(self) -> tuple[float, float]:
        """The heights of its lowest and highest points."""
        low, high = (self.level, self.level) if self.surface is None else self.surface.bounds[:, 2]
        return float(low), float(high)

    @cached_property
    def middle(self) -> Array:
        """A point well inside it."""
        return self.raised(shapely.get_coordinates(self.area.point_on_surface()))[0]

    def heights(self, points: ArrayLike) -> Array:
        flat = _flat(points)
        if self.surface is None:
            return np.full(len(flat), self.level)
        found = np.full(len(flat), np.nan)
        which, levels, _ = crossings(self.surface, flat)
        np.fmax.at(found, which, levels)
        if (off := np.isnan(found)).any():
            found[off] = self.surface.vertices[
                self._rim.query_nearest(shapely.points(flat[off]), all_matches=False)[1], 2
            ]
        return found

    @cached_property
    def _rim(self) -> shapely.STRtree:
        assert self.surface is not None
        return shapely.STRtree(shapely.points(self.surface.vertices[:, :2]))

    def raised(self, points: ArrayLike) -> Array:
        """Points in plan, set on the floor."""
        return np.column_stack([_flat(points), self.heights(points)])

    def nearest(self, points: ArrayLike) -> Array:
        """The nearest place on the floor to each point, in plan."""
        lines = shapely.shortest_line(self.area, shapely.points(_flat(points)))
        return shapely.get_coordinates(lines)[::2]

    def samples(self, spacing: float = 0.5) -> Array:
        """Points all over it: a grid, its corners, and points along its edges."""
        if spacing not in self._samples:
            left, near, right, far = self.area.bounds
            grid = np.mgrid[left + spacing / 2 : right : spacing, near + spacing / 2 : far : spacing].reshape(2, -1)
            rim = np.unique(shapely.get_coordinates(self.area.segmentize(spacing)), axis=0)
            inner = grid.T[shapely.contains_xy(self._roomy, *grid)]
            self._samples[spacing] = self.raised(np.concatenate([inner, rim]))
        return self._samples[spacing]

    def sees(self, start: ArrayLike, end: ArrayLike) -> Array:
        """Whether each straight line stays on the floor. One of the two may be a single point."""
        lines = np.stack(np.broadcast_arrays(_flat(start), _flat(end)), axis=1)
        clear = shapely.contains_xy(self._roomy, lines[:, :, 0], lines[:, :, 1]).all(axis=1)
        if len(self.corners) and clear.any():
            clear[clear] = ~shapely.intersects(self._fence, shapely.linestrings(lines[clear]))
        return clear

    @cached_property
    def _roomy(self) -> Geometry:
        roomy = self.area.buffer(GRAZE, join_style="mitre")
        shapely.prepare(roomy)
        return roomy

    @cached_property
    def _fence(self) -> Geometry:
        fence = self._roomy.boundary
        shapely.prepare(fence)
        return fence

    @cached_property
    def corners(self) -> Array:
        """The corners that a shortest path may bend round, each between its neighbours: shape (n, 3, 2)."""
        if not self.area.interiors and self.area.covers(self.area.convex_hull.buffer(-_NOTCH, join_style="mitre")):
            return np.empty((0, 3, 2))
        return reflex_corners(self.area)


def reflex_corners(area: Polygon) -> Array:
    found = []
    for ring in shapely.get_rings(shapely.orient_polygons(shapely.remove_repeated_points(area))):
        here = shapely.get_coordinates(ring)[:-1]
        before, after = np.roll(here, 1, axis=0), np.roll(here, -1, axis=0)
        found.append(np.stack([before, here, after], axis=1)[cross(here - before, after - here) < -1e-13])
    return np.concatenate(found)


def cross(one: Array, other: Array) -> Array:
    return one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0]


def _flat(points: ArrayLike) -> Array:
    return np.atleast_2d(np.asarray(points, dtype=float))[:, :2]


class FloorIndex:
    """Finds floors by place and by space."""

    def __init__(self, floors: Iterable[Floor]) -> None:
        self.floors = tuple(floors)
        self.tree = shapely.STRtree([floor.area for floor in self.floors])
        self.spans = np.array([floor.span for floor in self.floors]).reshape(-1, 2)
        self._by_part: dict[Part, list[Floor]] = {}
        for floor in self.floors:
            self._by_part.setdefault(floor.on, []).append(floor)

    def of(self, part: Part) -> Sequence[Floor]:
        return self._by_part.get(part, ())

    def near(
        self, point: Array, within: float, low: float, high: float, on: Part | None = None
    ) -> list[tuple[Floor, Array]]:
        """The floors between two heights within reach in plan, each with its nearest point: nearest, then highest."""
        hits = self.tree.query(shapely.points(point[:2]), "dwithin", within)
        hits = hits[(self.spans[hits, 0] <= high) & (self.spans[hits, 1] >= low)]
        floors = [self.floors[hit] for hit in sorted(hits) if on in (None, self.floors[hit].on)]
        found = [(floor, floor.raised(floor.nearest(point))[0]) for floor in floors]
        found = [(floor, spot) for floor, spot in found if low <= spot[2] <= high]
        return sorted(found, key=lambda hit: (round(float(np.hypot(*(hit[1] - point)[:2])), 3), -hit[1][2]))
