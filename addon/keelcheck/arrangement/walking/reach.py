"""How far one must walk: round corners, through doors, and over stairs and ladders.

Within a floor the shortest path bends only at the floor's own corners, so distances need no grid.
"""

from __future__ import annotations

import contextlib
import heapq
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from keelcheck.arrangement.doorways import Doorway, doorway
from keelcheck.arrangement.places import parts_near, space_of
from keelcheck.arrangement.walking.climbs import ladder_links, stair_links
from keelcheck.arrangement.walking.flights import flight
from keelcheck.arrangement.walking.floor_finding import HEADROOM, STEP, ends_of, find_floors, landing_at, space_at
from keelcheck.arrangement.walking.floors import Floor, FloorIndex
from keelcheck.arrangement.walking.links import Link, before_door, door_link, opening_links
from keelcheck.arrangement.walking.obstacles import WAIST, walled_off
from keelcheck.arrangement.walking.sills import reaches_sill
from keelcheck.arrangement.walking.waypoints import Labels, Waypoints
from keelcheck.errors import MissingData
from keelcheck.geometry import Array, contains
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

Place = Part | ArrayLike

_SNAP = 0.6
_HIGHEST_FITTING = 3.0
# A ledge is no wider than this, and a nook has no more area than that beyond such a margin.
_LEDGE, _NOOK = 1.0, 1.0
_SCRAP = 0.5
_SHAFTS = {"stairway": "stair", "escape_trunk": "ladder"}


class WalkingMap:
    """The floors and the links between them. `loose` lists the doors, stairs and ladders that join no two floors."""

    def __init__(self, ship: Ship, floors: Iterable[Floor], links: Iterable[Link], loose: Iterable[Part]) -> None:
        self._ship, self._index = ship, FloorIndex(floors)
        self.floors, self.links, self.loose = self._index.floors, tuple(links), tuple(loose)
        self._links: dict[Floor, list[Link]] = {floor: [] for floor in self.floors}
        # Where each link's lanes stand among the waypoints of each of its floors.
        self._slots: dict[tuple[Link, Floor], slice] = {}
        for link in self.links:
            for floor in link.floors:
                before = self._links[floor]
                start = self._slots[before[-1], floor].stop if before else 0
                self._slots[link, floor] = slice(start, start + len(link.lanes))
                before.append(link)
        self._waypoints: dict[Floor, Waypoints] = {}

    def floors_of(self, space: Part) -> Sequence[Floor]:
        return self._index.of(space)

    def links_of(self, floor: Floor) -> Sequence[Link]:
        return self._links[floor]

    def floor_at(self, place: Place) -> Floor | None:
        """The floor under a point or a fitting, or just beside it."""
        found = self._locate(place)
        return found[0] if found else None

    def spread(self, sources: Iterable[Place], shut: Iterable[Part | Link] = (), limit: float = math.inf) -> Reach:
        """The distances from the nearest source, up to `limit`, without passing the `shut` parts or links."""
        located = [(source, self._locate(source)) for source in sources]
        reach = Reach(self, limit, [source for source, found in located if found is None], frozenset(shut), {})
        reach._flood([found for _, found in located if found])
        return reach

    def distance(self, start: Place, end: Place, shut: Iterable[Part | Link] = ()) -> float:
        """Infinite if there is no way."""
        return self.spread([start], shut).to(end)

    def require_climbs(self, floors: Iterable[Floor]) -> None:
        """Raises `MissingData` if a way up or down from these floors may only be absent from the model.

        That is so beside a stair that leads nowhere, under a door with no steps, and in an empty stairway or trunk.
        """
        for floor in floors:
            if doubt := self._unfinished.get(floor.on):
                raise MissingData(doubt.what, doubt.fix, doubt.parts)

    @cached_property
    def _unfinished(self) -> dict[Part, MissingData]:
        ship, found = self._ship, {}
        for space in ship.parts("space"):
            role = _SHAFTS.get(space.get("use"))
            # A stair that ends at the floor of its top landing may fall short of it by a rounding.
            climbs = role and parts_near(ship, space.bounds, "stair", "ladder", within=0.001)
            if role and role not in ship.file.absent and not climbs:
                found[space] = MissingData(f"the {role} in it", f"Model the {role} from floor to floor.", [space])
        fix = "Cut its well in the deck or model its hatch, and give each end a floor that no railing bars."
        for stair in (part for part in self.loose if part.role == "stair" and part.size[2] > 2 * STEP):
            for place in self._served_by(stair):
                found[place] = MissingData("a clear way from floor to floor", fix, [stair])
        fix = "Model the stair or ladder that leads up to its sill, or add one to the design."
        for door in (part for part in self.loose if part.role == "door"):
            with contextlib.suppress(MissingData):
                for space in self._sunk_under(doorway(ship, door)):
                    found[space] = MissingData(f"the steps up to it from the floor of {space.name}", fix, [door])
        return found

    def _sunk_under(self, way: Doorway) -> list[Part]:
        """The rooms beside a door whose floor is too far below its sill."""
        sill, found = float(way.door.bounds[0, 2]), []
        for sense, space in zip((-1, 1), way.sides, strict=True):
            if space is None:
                continue
            near = self._index.near(before_door(way, sense), _SNAP, sill - HEADROOM, sill + STEP, space)
            if near and not any(reaches_sill(self._ship, way, floor, spot) for floor, spot in near):
                found.append(space)
        return found

    def _served_by(self, stair: Part) -> list[Part]:
        """The spaces that a climber would be in, and whatever has a floor at either end."""
        ship, shape = self._ship, flight(self._ship, stair)
        ends = ends_of(shape)
        body = np.concatenate([np.vstack([ends, shape.line[1:-1]]) + np.array([0, 0, up]) for up in (STEP, WAIST)])
        near = parts_near(ship, body, "space")
        landings = filter(None, (landing_at(ship, self._index, end) for end in ends))
        spaces = [space for space in near if not space.is_solid or contains(space.mesh, body).any()]
        return [*spaces, *(floor.on for floor, _ in landings)]

    def _locate(self, place: Place) -> tuple[Floor, Array, float] | None:
        """The floor, the nearest point on it, and the distance to that in plan."""
        point = place.centre if isinstance(place, Part) else np.asarray(place, dtype=float)
        space = space_of(self._ship, place) if isinstance(place, Part) else None
        space = space or space_at(self._ship, point + np.array([0.0, 0.0, 0.1]))
        if space and (own := self._index.of(space)):
            spots = [(floor, floor.raised(floor.nearest(point))[0]) for floor in own]
            spots = [hit for hit in spots if hit[1][2] < point[2] + STEP] or spots
        else:
            spots = self._index.near(point, _SNAP, point[2] - _HIGHEST_FITTING, point[2] + STEP)
            spots = [(floor, spot) for floor, spot in spots if floor.outside or np.hypot(*(spot - point)[:2]) < 0.15]
            spots = [(floor, spot) for floor, spot in spots if not walled_off(self._ship, floor, point, spot)] or [
                hit for hit in spots if hit[0].outside
            ]
        if not spots:
            return None
        # A floor just beside the point beats one a whole deck below it.
        floor, spot = min(spots, key=lambda hit: 2 * np.hypot(*(hit[1] - point)[:2]) + abs(point[2] - hit[1][2]))
        return floor, spot[:2], float(np.hypot(*(spot - point)[:2]))

    def _points_on(self, floor: Floor) -> Waypoints:
        if floor not in self._waypoints:
            gates = [link.lanes[:, int(floor is not link.floors[0]), :2] for link in self._links[floor]]
            self._waypoints[floor] = Waypoints(floor, np.concatenate([np.empty((0, 2)), *gates]))
        return self._waypoints[floor]


@dataclass(frozen=True, eq=False, repr=False)
class Reach:
    """Walking distances from a set of sources. `lost` lists the sources that stand over no floor."""

    _walk: WalkingMap
    limit: float
    lost: list[Place]
    _shut: frozenset[Part | Link]
    _labels: dict[Floor, Labels]

    @property
    def floors(self) -> list[Floor]:
        """Those entered within the limit."""
        beyond = [link.beyond(floor) for floor in self._labels for link in self._walk.links_of(floor)]
        return list(filter(self.enters, dict.fromkeys([*self._labels, *beyond])))

    def enters(self, floor: Floor) -> bool:
        """Whether any of a floor lies within the limit."""
        if floor not in self._labels and len(links := self._walk.links_of(floor)) == 1:
            before = links[0].beyond(floor)
            if before in self._labels and math.isfinite(self._cross(links[0], before)):
                self._labels[floor].settle(self.limit)
        return floor in self._labels

    def on(self, floor: Floor, points: ArrayLike) -> Array:
        """The distance to each point on a floor; infinite if it is cut off or beyond the limit."""
        flat = np.atleast_2d(np.asarray(points, dtype=float))[:, :2]
        if not self.enters(floor):
            return np.full(len(flat), np.inf)
        return self._labels[floor].to(flat, self.limit)[0]

    def to(self, place: Place) -> float:
        found = self._walk._locate(place)
        return float(self.on(found[0], found[1])[0]) + found[2] if found else math.inf

    def farthest(self, floor: Floor, spacing: float = 0.25) -> tuple[float, Array]:
        """The greatest distance on a floor, and where it is."""
        points = floor.samples(spacing)
        found = self.on(floor, points)
        return float(found.max()), points[found.argmax()]

    def path(self, place: Place) -> Array:
        """The points of the shortest path from a source to a place; none if there is no way."""
        found = self._walk._locate(place)
        if found is None or not np.isfinite(self.on(found[0], found[1])[0]):
            return np.empty((0, 3))
        floor, spot, _ = found
        stretches = []
        while True:
            line, gate = self._labels[floor].trace(spot)
            stretches.append(floor.raised(line))
            if gate is None:
                return np.concatenate(stretches)[::-1]
            link = next(link for link in self._walk.links_of(floor) if gate < self._walk._slots[link, floor].stop)
            lane, upward = link.lanes[gate - self._walk._slots[link, floor].start], floor is link.floors[1]
            if link.via is not None:
                stretches.append(link.via[::-1] if upward else link.via)
            floor, spot = link.beyond(floor), lane[int(not upward), :2]

    def _labels_of(self, floor: Floor) -> Labels:
        if floor not in self._labels:
            self._labels[floor] = Labels(self._walk._points_on(floor))
        return self._labels[floor]

    def _cross(self, link: Link, floor: Floor) -> float:
        """Carries the distances on a floor over a link. Gives the least, or infinity if that gains nothing."""
        if link in self._shut or not self._shut.isdisjoint(link.parts):
            return math.inf
        slots, beyond = self._walk._slots, link.beyond(floor)
        arrivals = self._labels[floor].distances[slots[link, floor]] + link.lengths
        first = float(arrivals.min())
        if first > self.limit or first == math.inf:
            return math.inf
        return first if self._labels_of(beyond).enter(slots[link, beyond], arrivals) else math.inf

    def _flood(self, sources: list[tuple[Floor, Array, float]]) -> None:
        """Settles one floor at a time, nearest first, and again whenever a shorter way into it turns up.

        Most rooms have one door, so no path leads on through them. Those wait until `enters` is asked.
        """
        walk = self._walk
        queue: list[tuple[float, int, Floor]] = []
        for count, (floor, spot, offset) in enumerate(sources):
            self._labels_of(floor).start(spot, offset)
            queue.append((0.0, count, floor))
        count = len(queue)
        while queue:
            floor = heapq.heappop(queue)[2]
            nearer = self._labels[floor].settle(self.limit)
            for link in walk.links_of(floor) if nearer.any() else ():
                beyond = link.beyond(floor)
                onward = len(walk.links_of(beyond)) > 1 or beyond in self._labels
                if onward and nearer[walk._slots[link, floor]].any() and (first := self._cross(link, floor)) < math.inf:
                    heapq.heappush(queue, (first, count := count + 1, beyond))


def _is_in_the_shell(ship: Ship, way: Doorway) -> bool:
    """A door in the ship's side leads to the sea, not to a floor that the model lacks."""
    probes = way.middle + np.outer((-1, 1), way.normal) * (way.thickness / 2 + 0.3)
    return None in way.sides and int(contains(ship.hull.mesh, probes).sum()) == 1


def _frequented(pieces: list[Floor], linked: set[Floor]) -> list[Floor]:
    """The pieces of a room, less the nooks and ledges that furniture or a rail shuts off."""
    if linked.isdisjoint(pieces):
        return pieces
    return [piece for piece in pieces if piece in linked or piece.area.buffer(-_LEDGE / 2).area > _NOOK]


@measurement
def walking_map(ship: Ship) -> WalkingMap:
    """Where people can walk, and how far. Raises `MissingData` if the ship has no spaces."""
    doors = []
    for door in ship.find("door"):
        with contextlib.suppress(MissingData):
            doors.append(doorway(ship, door))
    flights = [flight(ship, part) for part in ship.find("stair", "ladder") if not part.mesh.is_empty]
    rooms = find_floors(ship, doors, flights)
    index = FloorIndex(floor for room in rooms for floor in room)
    links = [link for way in doors if (link := door_link(ship, index, way))]
    placed = {link.parts[0] for link in links} | {way.door for way in doors if _is_in_the_shell(ship, way)}
    links = [link for link in links if link.floors[0] is not link.floors[1]]
    links += list(opening_links(ship, index, links))
    for one in flights:
        links += (ladder_links if one.part.role == "ladder" else stair_links)(ship, index, one)
    placed.update(part for link in links for part in link.parts)
    linked = {floor for link in links for floor in link.floors}
    floors = [floor for room in rooms for floor in _frequented(room, linked)]
    # A curved bottom leaves scraps of floor that nobody could stand on.
    roomy = {floor.space for floor in floors if floor.area.area >= _NOOK} - {None}
    floors = [floor for floor in floors if floor in linked or floor.area.area >= _SCRAP or floor.space not in roomy]
    return WalkingMap(
        ship, floors, links, [part for part in ship.find("door", "stair", "ladder") if part not in placed]
    )
