"""Which points a hose and its jet can reach from one hydrant.

The hose follows the shortest walk. From wherever it gets to, the jet goes on in a straight line: across the
floor, over hatches, and through one open doorway, but never through a wall.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely
from scipy.spatial.distance import cdist
from shapely import Geometry

from keelcheck import Part, Ship, measurement
from keelcheck.arrangement import Floor, Link, Reach, parts_near, walking_map
from keelcheck.geometry import Array
from keelcheck_rules.firefighting.travel import Shut

_ROUNDING = 0.0005
_NOZZLE_SPACING = 0.5
# Only this last stretch of the hose's range is searched for places to aim from.
_FRINGE = 1.0
_POINTS_AT_ONCE = 2000
_BESIDE_HATCH = 0.5
_SPLASH = 0.15


@dataclass(frozen=True, eq=False)
class Hose:
    """A hose of this length laid out from one place. `reach` holds the walking distances from there."""

    ship: Ship
    reach: Reach
    length: float
    shut: Shut
    _nozzles_on: dict[Floor, Array] = field(default_factory=dict)

    @staticmethod
    def laid(ship: Ship, start: Part | Array, length: float, shut: Shut) -> Hose:
        return Hose(ship, walking_map(ship).spread([start], shut, length + _ROUNDING), length, shut)

    def reaches(self, floor: Floor, points: Array, throw: float) -> Array:
        """Whether the nozzle, or a jet of length `throw` from it, gets to each point."""
        wet = np.isfinite(self.reach.on(floor, points))
        for aim in (self._aimed, self._lowered) if throw else ():
            dry = np.flatnonzero(~wet)
            for start in range(0, len(dry), _POINTS_AT_ONCE):
                some = dry[start : start + _POINTS_AT_ONCE]
                wet[some] = aim(floor, points[some], self.length + throw + _ROUNDING)
        return wet

    def comes_near(self, floor: Floor, throw: float) -> bool:
        """False if it is plain from the floors that the hose enters that it wets nothing here."""
        if not throw:
            return self.reach.enters(floor)
        return floor.use == "cargo" or any(map(self.reach.enters, _in_sight(self.ship, floor, self.shut)))

    def _nozzles(self, floor: Floor) -> Array:
        """Places to aim from, as x, y and the hose used: at the end of its range, and beside hatches."""
        if floor not in self._nozzles_on:
            spots = floor.samples(_NOZZLE_SPACING)[:, :2]
            laid = self.reach.on(floor, spots)
            useful = laid > self.length - _FRINGE
            if floor.outside and (hatches := _hatches(self.ship, floor)):
                useful |= shapely.dwithin(shapely.union_all(hatches), shapely.points(spots), 0.1)
            self._nozzles_on[floor] = np.column_stack([spots, laid])[useful & np.isfinite(laid)]
        return self._nozzles_on[floor]

    def _aimed(self, floor: Floor, points: Array, whole: float) -> Array:
        """Hose that is left over at a place to aim from runs on along the line of the jet."""
        wet = np.zeros(len(points), dtype=bool)
        floors = filter(self.reach.enters, _in_sight(self.ship, floor, self.shut))
        places = np.concatenate([np.empty((0, 3)), *map(self._nozzles, floors)])
        if not len(places):
            return wet
        nozzles = places[:, :2]
        lengths = cdist(points[:, :2], nozzles) + places[:, 2]
        arena = _arena(self.ship, floor, self.shut)
        # The shortest line is nearly always clear, so it is tried first and alone.
        shortest, others = lengths == lengths.min(axis=1, keepdims=True), np.ones_like(lengths, dtype=bool)
        for tried, splashing in ((shortest, False), (others, False), (others, True)):
            point, nozzle = np.nonzero(tried & (lengths <= whole) & ~wet[:, None])
            targets = _off_the_wall(floor, points) if splashing and len(point) else points
            lines = shapely.linestrings(np.stack([nozzles[nozzle], targets[point, :2]], axis=1))
            wet[point[shapely.covers(arena, lines)]] = True
        return wet

    def _lowered(self, floor: Floor, points: Array, whole: float) -> Array:
        """Into a hold through its open hatch: straight from the coaming to the floor, then on under the deck."""
        wet = np.zeros(len(points), dtype=bool)
        for opening, deck, rim in _hatchways(self.ship, floor) if floor.use == "cargo" else ():
            laid = self.reach.on(deck, rim)
            if np.isfinite(laid).any():
                under = shapely.get_coordinates(shapely.shortest_line(opening, shapely.points(points[:, :2])))[::2]
                lengths = (cdist(np.column_stack([under, points[:, 2]]), rim) + laid).min(axis=1)
                onward = np.hypot(*(points[:, :2] - under).T)
                wet |= (lengths + onward <= whole) & floor.sees(under, points)
        return wet


def _off_the_wall(floor: Floor, points: Array) -> Array:
    """A jet that lands this close wets a spot at the wall, though a frame hides that."""
    core = floor.area.buffer(-_SPLASH)
    if core.is_empty:
        return points
    moved = shapely.get_coordinates(shapely.shortest_line(core, shapely.points(points[:, :2])))[::2]
    return np.where(np.hypot(*(moved - points[:, :2]).T)[:, None] <= 2 * _SPLASH, moved, points[:, :2])


def _level_ways(ship: Ship, floor: Floor, shut: Shut) -> list[Link]:
    links = walking_map(ship).links_of(floor)
    return [link for link in links if link.kind in ("door", "opening") and shut.isdisjoint((link, *link.parts))]


@measurement
def _in_sight(ship: Ship, floor: Floor, shut: Shut) -> list[Floor]:
    """The floors from which a jet may land on this one."""
    return list(dict.fromkeys([floor, *(link.beyond(floor) for link in _level_ways(ship, floor, shut))]))


def _opening(hatch: Part) -> Geometry:
    return shapely.multipoints(hatch.mesh.vertices[:, :2]).convex_hull


@measurement
def _hatches(ship: Ship, floor: Floor) -> list[Geometry]:
    """The hatches that stand on a floor, in plan."""
    box = np.column_stack([np.reshape(floor.area.bounds, (2, 2)), (floor.level - 1, floor.level + 1)])
    return [_opening(hatch).buffer(0.01, join_style="mitre") for hatch in parts_near(ship, box, "hatch")]


@measurement
def _arena(ship: Ship, floor: Floor, shut: Shut) -> Geometry:
    """Where a jet that lands on this floor may pass: the floor, its neighbours, and the ways between."""
    shapes = [floor.area, *(_hatches(ship, floor) if floor.outside else ())]
    for link in _level_ways(ship, floor, shut):
        shapes.append(link.beyond(floor).area)
        for one, other in pairwise(link.lanes[:, :, :2]):
            shapes.append(shapely.multipoints([*one, *other]).convex_hull.buffer(1e-3, join_style="mitre"))
    # Less than the thickness that the walking map gives to a wall drawn as a surface.
    arena = shapely.union_all(shapes).buffer(1e-5, join_style="mitre")
    shapely.prepare(arena)
    return arena


@measurement
def _hatchways(ship: Ship, floor: Floor) -> list[tuple[Geometry, Floor, Array]]:
    """For each hatch over a hold's floor: its opening, the open deck beside it, and places to stand there."""
    top = floor.on.bounds[1, 2]
    found = []
    for hatch in parts_near(ship, floor.on.bounds, "hatch", within=_BESIDE_HATCH):
        opening = _opening(hatch).intersection(floor.area)
        if opening.area < 0.25 or not floor.level + 1 < hatch.bounds[0, 2] < top + _BESIDE_HATCH:
            continue
        edge = shapely.get_coordinates(_opening(hatch).boundary.segmentize(_NOZZLE_SPACING))
        for deck in _open_decks(ship):
            rim = deck.raised(deck.nearest(edge))
            beside = np.hypot(*(rim[:, :2] - edge).T) < _BESIDE_HATCH
            beside &= np.abs(rim[:, 2] - hatch.bounds[0, 2]) < 1.0
            if beside.any():
                found.append((opening, deck, rim[beside]))
    return found


@measurement
def _open_decks(ship: Ship) -> list[Floor]:
    return [floor for floor in walking_map(ship).floors if floor.outside]


def decks_over(ship: Ship, hold: Floor) -> list[Floor]:
    return [deck for _, deck, _ in _hatchways(ship, hold)]
