"""Corridors, and the parts of them from which there is only one way to go."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely import LineString, Polygon

from keelcheck.arrangement.walking.floors import Floor, reflex_corners
from keelcheck.arrangement.walking.links import Link
from keelcheck.arrangement.walking.reach import walking_map
from keelcheck.arrangement.walking.routes import connected
from keelcheck.arrangement.walking.waypoints import Labels, Waypoints
from keelcheck.geometry import Array, polygons
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

_HAIR = 1e-4
_ON_CHORD = 0.01
_SHALLOWEST = 0.1
# A chord longer than this many widths runs along the corridor, not across it.
_ACROSS = 1.6


@dataclass(frozen=True, eq=False)
class DeadEnd:
    """Part of a corridor with one way out. `length` is the walk from the `tip` to its mouth, which is `width` wide."""

    area: Polygon
    tip: Array
    length: float
    width: float


@dataclass(frozen=True, eq=False, repr=False)
class Corridor:
    """Corridor floors on one level that lead into each other. `links` holds the ways out of them."""

    floors: tuple[Floor, ...]
    area: Polygon
    links: tuple[Link, ...]

    @property
    def spaces(self) -> list[Part]:
        return list(dict.fromkeys(floor.on for floor in self.floors))

    @property
    def identity(self) -> str:
        return min(space.identity for space in self.spaces)

    def side_of(self, link: Link) -> int:
        """Which of the link's floors belongs to the corridor."""
        return int(link.floors[0] not in self.floors)

    def dead_ends(self, exits: Sequence[Link]) -> list[DeadEnd]:
        """The parts that a line across the corridor cuts off from all the `exits`, longest first.

        So a dead end starts at the nearer jamb of the last exit, or at the wall of the corridor that it branches from.
        """
        if not exits:
            return []
        lanes = [link.lanes[:, self.side_of(link), :2] for link in exits]
        spots = shapely.points([lane[len(lane) // 2] for lane in lanes])
        cut_off = []
        for chord in self._chords(lanes):
            sides = polygons(self.area.difference(chord.buffer(2 * _HAIR, cap_style="square")))
            others = spots[shapely.distance(chord, spots) > _ON_CHORD]
            for side in sides if len(sides) > 1 else ():
                if side.area > _SHALLOWEST * chord.length and not shapely.dwithin(side, others, 2 * _HAIR).any():
                    cut_off.append((side, chord))
        if len(exits) == 1 and (self.area.interiors or not cut_off):
            cut_off.append((self.area, LineString(lanes[0][[0, -1]])))
        found: list[DeadEnd] = []
        for side, chord in sorted(cut_off, key=lambda pair: -pair[0].area):
            if not any(side.difference(known.area).area < 0.02 * side.area for known in found):
                found.append(self._measured(side, chord))
        return sorted(found, key=lambda end: -end.length)

    @cached_property
    def _free(self) -> shapely.Geometry:
        return self.area.buffer(-_HAIR, join_style="mitre")

    def _chords(self, lanes: list[Array]) -> Iterator[LineString]:
        """Lines across the corridor from its inner corners, and at the exits."""
        rays = [
            (here, here - beside, 0.0)
            for before, here, after in reflex_corners(self.area)
            for beside in (before, after)
        ]
        for lane in lanes:
            along = lane[-1] - lane[0]
            if not along.any():
                sides = np.diff(shapely.get_coordinates(self.area.oriented_envelope), axis=0)[:2]
                rays += [(lane[0], side, 1.0) for side in sides]
                continue
            normal = np.array([-along[1], along[0]]) / np.hypot(*along)
            rays += [(jamb, normal, 1.0) for jamb in lane[[0, -1]]]
            rays += [(lane[len(lane) // 2] + sense * 0.002 * normal, along, 1.0) for sense in (-1, 1)]
        longest = _ACROSS * 2 * shapely.maximum_inscribed_circle(self.area, 0.02).length
        for start, way, backward in rays:
            step = way / np.hypot(*way)
            line = LineString([start - backward * 2 * longest * step, start + 2 * longest * step])
            pieces = shapely.get_parts(line.intersection(self._free))
            for piece in pieces[shapely.dwithin(pieces, shapely.Point(start), _ON_CHORD)]:
                if _SHALLOWEST < piece.length <= longest:
                    yield piece

    def _measured(self, side: Polygon, mouth: LineString) -> DeadEnd:
        floor = replace(self.floors[0], area=side)
        labels = Labels(Waypoints(floor, np.empty((0, 2))))
        for spot in floor.nearest(shapely.get_coordinates(mouth.segmentize(0.1) if mouth.length else mouth)):
            labels.start(spot, 0.0)
        labels.settle(np.inf)
        rim = shapely.get_coordinates(side.segmentize(0.5))
        depths = labels.to(rim)[0]
        depths[np.isinf(depths)] = 0.0
        tip = rim[depths.argmax()]
        floor = min(self.floors, key=lambda floor: floor.area.distance(shapely.Point(tip)))
        return DeadEnd(side, floor.raised(tip)[0], round(float(depths.max()), 2), round(mouth.length, 2))


@measurement
def corridors(ship: Ship) -> tuple[Corridor, ...]:
    """The ship's corridors. Those that meet at a door or an open boundary count as one."""
    walk = walking_map(ship)
    found: list[Corridor] = []
    seen: set[Floor] = set()

    def continues(link: Link, floor: Floor) -> bool:
        return floor.use == "corridor" and link.kind in ("door", "opening")

    for first in walk.floors:
        if first.use != "corridor" or first in seen:
            continue
        floors = connected(walk, [first], continues)
        seen.update(floors)
        links = dict.fromkeys(link for floor in floors for link in walk.links_of(floor))
        inner = {link for link in links if all(continues(link, floor) for floor in link.floors)}
        joints = [_joint(link) for link in links if link in inner]
        area = max(polygons(shapely.union_all([floor.area for floor in floors] + joints)), key=lambda one: one.area)
        found.append(
            Corridor(tuple(floors), area.simplify(_HAIR / 10), tuple(link for link in links if link not in inner))
        )
    return tuple(found)


def _joint(link: Link) -> shapely.Geometry:
    """The strip of deck in a doorway, overlapping the floor on each side."""
    pairs = [link.lanes[lane : lane + 2, :, :2].reshape(-1, 2) for lane in range(len(link.lanes) - 1)]
    return shapely.union_all(
        [shapely.multipoints(pair).convex_hull.buffer(_HAIR, join_style="mitre") for pair in pairs]
    )
