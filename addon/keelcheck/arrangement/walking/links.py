"""The ways from one floor to another: what a link is, and those that doors and open boundaries make."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
import shapely

from keelcheck.arrangement.doorways import Doorway, doorway
from keelcheck.arrangement.places import parts_near
from keelcheck.arrangement.subdivision.holes import MARGIN
from keelcheck.arrangement.walking.fences import fenced_off, fences_near
from keelcheck.arrangement.walking.floor_finding import HEADROOM, STEP
from keelcheck.arrangement.walking.floors import Floor, FloorIndex
from keelcheck.arrangement.walking.obstacles import KNEE, SHELLS, WALLS, walls_in
from keelcheck.arrangement.walking.sills import reaches_sill
from keelcheck.arrangement.ways import bare_openings
from keelcheck.enclosure.room_joining import WALLED_USES
from keelcheck.geometry import Array
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship

Kind = Literal["door", "opening", "stair", "ladder"]

# A path may cross a door or an open boundary at points this far apart.
_SPACING = 0.4
_TOUCHING = 0.05
_NARROWEST_OPENING = 0.45
_LOWEST_OPENING = 1.2
_CLOSED_TO_OTHERS = frozenset({"engine_room", "machinery", "steering_gear", "cargo", "vehicle", "garage", "open_deck"})


@dataclass(frozen=True, eq=False, repr=False)
class Link:
    """A way between two floors; on a stair or a ladder the lower floor comes first.

    `parts` holds the door, or the stair or ladder and any hatch over it. It is empty for an open boundary.
    `lanes` holds the pairs of points between which a path may cross, with shape (n, 2, 3), and `via` the line
    that it follows between them.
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


def before_door(way: Doorway, sense: int) -> Array:
    """Where one stands on that side of it, clear of any ledge along the wall."""
    return way.middle + sense * (way.thickness / 2 + 0.2) * way.normal


def door_link(ship: Ship, index: FloorIndex, way: Doorway) -> Link | None:
    """None if there is no floor on one side, nothing leads up to its sill, or a railing runs across it."""
    sill = float(way.door.bounds[0, 2])
    floors = []
    for sense, space in zip((-1, 1), way.sides, strict=True):
        probe = before_door(way, sense)
        near = index.near(probe, 1.5 if space else 0.5, sill - HEADROOM, sill + STEP, space)
        fits = [
            floor
            for floor, spot in near
            if (space or floor.outside)
            and sense * (spot - way.middle) @ way.normal > -0.1
            and reaches_sill(ship, way, floor, spot)
        ]
        if not fits or fenced_off(ship, fits[0], way.middle, way.normal):
            return None
        floors.append(fits[0])
    points = way.jambs.mean(axis=0) + np.outer(_shares(way.width) * (way.width - 0.002), way.along)
    return Link("door", (floors[0], floors[1]), (way.door,), _lanes(floors, points), way.width)


def opening_links(ship: Ship, index: FloorIndex, doors: Sequence[Link]) -> Iterator[Link]:
    """Where two floors meet with nothing between them.

    A door between two spaces shows that they have a wall, and a door that stands in no bulkhead shows that the
    walls of its spaces are not modelled. Such boundaries stay shut.
    """
    doorways = list(_bare_doorways(ship, index))
    yield from doorways
    parted = {frozenset(link.floors) for link in (*doors, *doorways)}
    unwalled = {floor for link in doors if _stands_alone(ship, link) for floor in link.floors if not floor.outside}
    first, second = index.tree.query(index.tree.geometries, "dwithin", _TOUCHING)
    level = (index.spans[first, 0] < index.spans[second, 1] + STEP) & (
        index.spans[second, 0] < index.spans[first, 1] + STEP
    )
    for one, other in sorted(zip(first[level & (first < second)], second[level & (first < second)], strict=True)):
        floors = index.floors[one], index.floors[other]
        if _may_be_open(*floors) and frozenset(floors) not in parted and unwalled.isdisjoint(floors):
            yield from _openings(ship, floors)


def _bare_doorways(ship: Ship, index: FloorIndex) -> Iterator[Link]:
    """Through the holes in walls that are large enough, whatever the rooms are used for."""
    for hole in dict.fromkeys(way.part for way in bare_openings(ship) if way.kind == "hole"):
        if hole.size[2] >= _LOWEST_OPENING and hole.size[:2].max() >= _NARROWEST_OPENING:
            link = door_link(ship, index, doorway(ship, hole))
            if link and link.floors[0] is not link.floors[1] and hole.bounds[0, 2] - link.ends[:, 2].max() < KNEE:
                yield replace(link, kind="opening", parts=(), width=link.width + 2 * MARGIN)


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
    return uses.isdisjoint(WALLED_USES) and (len(uses) == 1 or uses.isdisjoint(_CLOSED_TO_OTHERS))


def _openings(ship: Ship, floors: tuple[Floor, Floor]) -> Iterator[Link]:
    small, large = sorted(floors, key=lambda floor: floor.area.area)
    box = np.array(small.area.bounds) + np.array([-0.2, -0.2, 0.2, 0.2])
    reach = large.area.intersection(shapely.box(*box)).buffer(_TOUCHING, join_style="mitre")
    shared = small.area.boundary.intersection(reach)
    if shared.length < _NARROWEST_OPENING:
        return
    walls = walls_in(ship, shared, small, WALLS if small.outside else (*WALLS, *SHELLS))
    walls = np.concatenate([walls, fences_near(ship, small, shared)])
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
