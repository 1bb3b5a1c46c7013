"""The ways from one floor to another: doors, open boundaries, stairs and ladders."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely

from keelcheck.arrangement.doorways import Doorway
from keelcheck.arrangement.flights import Flight
from keelcheck.arrangement.floor_finding import HEADROOM, STEP, ends_of, landing_at
from keelcheck.arrangement.floors import Floor, FloorIndex
from keelcheck.arrangement.obstacles import SHELLS, WALLS, walled_off, walls_in
from keelcheck.arrangement.places import parts_near
from keelcheck.geometry import Array, crossings
from keelcheck.ship.part import Part
from keelcheck.ship.ship import Ship

Kind = Literal["door", "opening", "stair", "ladder"]

# A path may cross a door or an open boundary at points this far apart.
_SPACING = 0.4
_TOUCHING = 0.05
_NARROWEST_OPENING = 0.45
# Rooms of these uses have walls, whether or not the model shows them.
_CLOSED = frozenset(
    {
        *("cabin", "sanitary", "hospital", "sauna", "lift", "escape_trunk", "store", "paint_store", "baggage"),
        *("refrigerated", "chain_locker", "void", "battery_room", "emergency_generator"),
    }
)
_CLOSED_TO_OTHERS = frozenset({"engine_room", "machinery", "steering_gear", "cargo", "vehicle", "garage", "open_deck"})


@dataclass(frozen=True, eq=False, repr=False)
class Link:
    """A way between two floors; on a stair or a ladder the lower floor comes first.

    `parts` holds the door, or the stair or ladder and any hatch over it. It is empty for an open boundary, and
    for a stair that is assumed in a stairway because the model has none. `lanes` holds the pairs of points
    between which a path may cross, with shape (n, 2, 3), and `via` the line that it follows between them.
    """

    kind: Kind
    floors: tuple[Floor, Floor]
    parts: tuple[Part, ...]
    lanes: Array
    width: float
    via: Array | None = None
    detour: float = 0.0

    def __repr__(self) -> str:
        return f"<{self.kind} from {self.floors[0].name!r} to {self.floors[1].name!r}>"

    @property
    def name(self) -> str:
        return (
            self.parts[0].name if self.parts else f"the {self.kind} from {self.floors[0].name} to {self.floors[1].name}"
        )

    @property
    def ends(self) -> Array:
        """Its middle on each floor."""
        return self.lanes[len(self.lanes) // 2]

    @cached_property
    def lengths(self) -> Array:
        if self.via is None:
            return np.linalg.norm(self.lanes[:, 1] - self.lanes[:, 0], axis=1) + self.detour
        line = np.vstack([self.ends[0], self.via, self.ends[1]])
        return np.array([np.linalg.norm(np.diff(line, axis=0), axis=1).sum() + self.detour])

    @property
    def length(self) -> float:
        return float(self.lengths[len(self.lengths) // 2])

    def beyond(self, floor: Floor) -> Floor:
        return self.floors[floor is self.floors[0]]

    def end_on(self, floor: Floor) -> Array:
        return self.ends[int(floor is not self.floors[0])]


def _lanes(floors: Sequence[Floor], points: Array) -> Array:
    return np.stack([floor.raised(floor.nearest(points)) for floor in floors], axis=1)


def _shares(width: float) -> Array:
    """An odd number of places across a width, from -0.5 to 0.5."""
    return np.linspace(-0.5, 0.5, 2 * int(np.ceil(width / _SPACING / 2 - 0.13)) + 1 if width > 0.2 else 3)


def door_link(index: FloorIndex, way: Doorway) -> Link | None:
    """None if there is no floor on one side."""
    sill = float(way.door.bounds[0, 2])
    floors = []
    for sense, space in zip((-1, 1), way.sides, strict=True):
        probe = way.middle + sense * (way.thickness / 2 + 0.2) * way.normal
        near = index.near(probe, 1.5 if space else 0.5, sill - HEADROOM, sill + STEP)
        fits = [
            floor
            for floor, spot in near
            if (floor.on is space if space else floor.outside) and sense * (spot - way.middle) @ way.normal > -0.1
        ]
        if not fits:
            return None
        floors.append(fits[0])
    points = way.jambs.mean(axis=0) + np.outer(_shares(way.width) * (way.width - 0.002), way.along)
    return Link("door", (floors[0], floors[1]), (way.door,), _lanes(floors, points), way.width)


def stair_link(ship: Ship, index: FloorIndex, stair: Flight) -> Link | None:
    foot, head = (landing_at(ship, index, end) or landing_at(ship, index, end, HEADROOM) for end in ends_of(stair))
    if foot is None or head is None or foot[0] is head[0]:
        return None
    parts = (stair.part, *_hatches(ship, head[1]))
    # A plain block is longer than the upright line through it.
    detour = stair.length - float(np.linalg.norm(np.diff(stair.line, axis=0), axis=1).sum())
    lanes = np.array([[foot[1], head[1]]])
    return Link("stair", (foot[0], head[0]), parts, lanes, stair.tread_width, stair.line, detour)


def _hatches(ship: Ship, head: Array, within: float = 0.35) -> list[Part]:
    return sorted(parts_near(ship, head, "hatch", within=within), key=lambda part: np.linalg.norm(part.centre - head))[
        :1
    ]


def ladder_links(ship: Ship, index: FloorIndex, ladder: Flight) -> Iterator[Link]:
    """One link between each two floors that the ladder serves, unless a deck with no hatch or hole bars it."""
    foot, head = ladder.line

    def on_ladder(level: float) -> Array:
        return foot + (head - foot) * np.clip((level - foot[2]) / max(head[2] - foot[2], 1e-9), 0, 1)

    stops: list[tuple[Floor, Array]] = []
    reach = 0.8 + float(np.hypot(*(head - foot)[:2]))
    for floor, near in index.near((foot + head) / 2, reach, foot[2] - HEADROOM, head[2] + STEP):
        rung = on_ladder(near[2])
        spot = floor.raised(floor.nearest(rung))[0]
        new = all(abs(spot[2] - other[2]) > STEP for _, other in stops)
        if new and np.hypot(*(spot - rung)[:2]) <= 0.8 and not walled_off(ship, floor, rung, spot):
            stops.append((floor, spot))
    stops.sort(key=lambda stop: stop[1][2])
    for (lower, start), (upper, end) in pairwise(stops):
        via = np.array([on_ladder(start[2]), on_ladder(end[2])])
        hatches = _hatches(ship, via[1])
        if end[2] > foot[2] + STEP and (hatches or not _sealed(ship, lower, upper, np.array([*via[1, :2], end[2]]))):
            parts = (ladder.part, *hatches)
            yield Link("ladder", (lower, upper), parts, np.array([[start, end]]), ladder.tread_width, via)


def _sealed(ship: Ship, lower: Floor, upper: Floor, head: Array) -> bool:
    if lower.on is upper.on or lower.outside:
        return False
    decks = parts_near(ship, head, "deck", within=0.3)
    if not decks:
        return upper.outside
    return any((np.abs(crossings(deck.mesh, head[:2])[1] - head[2]) < 0.3).any() for deck in decks)


def assumed_links(ship: Ship, index: FloorIndex) -> Iterator[Link]:
    """Where no stair at all is modelled, each stairway holds one at 45°. Likewise a ladder in each escape trunk."""
    shafts: tuple[tuple[Kind, str, float], ...] = (("stair", "stairway", np.sqrt(2) - 1), ("ladder", "escape_trunk", 0))
    for kind, use, extra in shafts:
        if ship.find(kind) or kind in ship.file.absent:
            continue
        for lower in (floor for floor in index.floors if floor.use == use):
            above = index.near(lower.middle, 0.5, lower.middle[2] + 0.7, lower.on.bounds[1, 2] + 0.6)
            for upper, spot in sorted(above, key=lambda hit: round(hit[1][2], 1)):
                hatches = _hatches(ship, spot, within=0.6)
                if upper.use == use or hatches:
                    rise = float(spot[2] - lower.middle[2])
                    lanes = np.array([[lower.middle, spot]])
                    yield Link(kind, (lower, upper), tuple(hatches), lanes, np.nan, detour=extra * rise)
                    break


def opening_links(ship: Ship, index: FloorIndex, doors: Sequence[Link]) -> Iterator[Link]:
    """Where two floors meet with nothing between them.

    A door between two spaces shows that they have a wall, and a door that stands in no bulkhead shows that the
    walls of its spaces are not modelled. Such boundaries stay shut.
    """
    parted = {frozenset(link.floors) for link in doors}
    unwalled = {floor for link in doors if _stands_alone(ship, link) for floor in link.floors if not floor.outside}
    first, second = index.tree.query(index.tree.geometries, "dwithin", _TOUCHING)
    level = (index.spans[first, 0] < index.spans[second, 1] + STEP) & (
        index.spans[second, 0] < index.spans[first, 1] + STEP
    )
    for one, other in sorted(zip(first[level & (first < second)], second[level & (first < second)], strict=True)):
        floors = index.floors[one], index.floors[other]
        if _may_be_open(*floors) and frozenset(floors) not in parted and unwalled.isdisjoint(floors):
            yield from _openings(ship, floors)


def _stands_alone(ship: Ship, link: Link) -> bool:
    if any(floor.outside for floor in link.floors):
        return False
    way = link.lanes[[0, -1], 0] * (1, 1, 0) + (0, 0, link.parts[0].centre[2])
    near = parts_near(ship, way, "bulkhead", within=0.25)
    return not any((np.abs(way - np.clip(way, *wall.bounds)).max(axis=1) < 0.25).any() for wall in near)


def _may_be_open(one: Floor, other: Floor) -> bool:
    if one.on is other.on:
        return one.level != other.level
    uses = {one.use, other.use}
    return uses.isdisjoint(_CLOSED) and (len(uses) == 1 or uses.isdisjoint(_CLOSED_TO_OTHERS))


def _openings(ship: Ship, floors: tuple[Floor, Floor]) -> Iterator[Link]:
    small, large = sorted(floors, key=lambda floor: floor.area.area)
    box = np.array(small.area.bounds) + np.array([-0.2, -0.2, 0.2, 0.2])
    reach = large.area.intersection(shapely.box(*box)).buffer(_TOUCHING, join_style="mitre")
    shared = small.area.boundary.intersection(reach)
    if shared.length < _NARROWEST_OPENING:
        return
    walls = walls_in(ship, shared, small, WALLS if small.outside else (*WALLS, *SHELLS))
    if len(walls):
        shared = shared.difference(shapely.union_all(shapely.buffer(walls, _TOUCHING + 0.01, join_style="mitre")))
    lines = [line for line in shapely.get_parts(shared) if line.length]
    for line in shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines))) if lines else ():
        if line.length >= _NARROWEST_OPENING:
            points = shapely.line_interpolate_point(line, _shares(line.length * 1.3) + 0.5, normalized=True)
            lanes = _lanes(floors, shapely.get_coordinates(points))
            if np.median(np.abs(lanes[:, 0, 2] - lanes[:, 1, 2])) <= STEP:
                yield Link("opening", floors, (), lanes, _span_between(line, walls))


def _span_between(line: shapely.LineString, walls: Array) -> float:
    """The width of an opening: from jamb to jamb where it has them, and else the length of the shared edge."""
    ends = shapely.get_coordinates(line)[[0, -1]]
    if not len(walls):
        return float(min(line.length, np.hypot(*(ends[1] - ends[0])) or line.length))
    gaps = shapely.distance(shapely.points(ends)[:, None], walls[None]).min(axis=1)
    return float(line.length + gaps[gaps < 2 * _TOUCHING].sum())
