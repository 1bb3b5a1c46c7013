"""Finds every floor: in the spaces, on the open decks, and the landings that doors and stairs call for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import Geometry

from keelcheck.arrangement.decks.shelter import shelter_of
from keelcheck.arrangement.decks.surfaces import HOUSES, top_of
from keelcheck.arrangement.doorways import Doorway
from keelcheck.arrangement.places import parts_near
from keelcheck.arrangement.walking.fences import fences_on
from keelcheck.arrangement.walking.flights import Flight
from keelcheck.arrangement.walking.floors import Floor, FloorIndex
from keelcheck.arrangement.walking.obstacles import (
    WAIST,
    blocks_on,
    is_under_a_wall,
    less,
    passable,
    walled_off,
    walls_in,
)
from keelcheck.geometry import Array, Mesh, contains, crossings, from_solid, outline, polygons, section
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

# Floors closer than this, one above the other, are one level.
HEADROOM = 1.7
STEP = 0.45
_LEVEL_ENOUGH = 0.9
_LANDING_REACH, _LANDING_MARGIN = 3.0, 0.2
# A door farther above the floor needs steps.
HIGHEST_SILL = 0.8
_CRACK = 0.002


def find_floors(ship: Ship, doors: Sequence[Doorway], flights: Sequence[Flight]) -> list[list[Floor]]:
    """The floors, grouped by the walled room that they lie in: furniture may cut one room into several."""
    inside = [floor for space in ship.parts("space") if not space.mesh.is_empty for floor in _levels(ship, space)]
    inside = [piece for floor in inside for piece in (_in_the_open(ship, floor) if floor.outside else [floor])]
    levels = inside + list(_open_decks(ship))
    levels += _door_landings(ship, FloorIndex(levels), doors, flights)
    levels += _landings(ship, FloorIndex(levels), doors, flights)
    stairs = [flight for flight in flights if flight.part.role == "stair" and flight.pitch is not None]
    wells = shapely.STRtree([shapely.box(*stair.part.bounds[:, :2].ravel()) for stair in stairs])
    rooms = []
    for level in levels:
        walled = less(level, walls_in(ship, level.area, level)) or [level] * (level.space is not None)
        if len(walled) > 1 and level.space is not None:
            walled = [room for room in walled if not is_under_a_wall(ship, room)] or walled
        if walled and level.space is None:
            # Plating can enclose a room that has neither a space nor a house body.
            shelters = shelter_of(ship, [room.middle + np.array([0.0, 0.0, STEP]) for room in walled])
            walled = [room for room, shelter in zip(walled, shelters, strict=True) if shelter is None]
        for room in walled:
            for number in sorted(wells.query(room.area)):
                room = _round_the_stair(room, stairs[number])
            blocks = [*blocks_on(ship, room), *fences_on(ship, room)]
            rooms.append((less(room, blocks) if blocks else []) or [room])
    return rooms


def _floors(on: Part, shape: Geometry, surface: Mesh) -> list[Floor]:
    level = float(np.average(surface.triangles[:, :, 2].mean(axis=1), weights=surface.areas + 1e-12))
    uneven = surface if surface.size[2] > 0.02 else None
    floors = [Floor(on, piece.simplify(1e-6), level, uneven) for piece in polygons(shape)]
    return [replace(floor, level=float(floor.middle[2])) for floor in floors] if uneven else floors


def _levels(ship: Ship, space: Part) -> list[Floor]:
    """The bottom of a space, and the decks within it. Floor plates over most of the bottom take its place."""
    floors = _bottoms(space)
    low, high = space.bounds[:, 2]
    between = np.column_stack([space.bounds[:, :2], (low + STEP, high - WAIST)])
    for deck in parts_near(ship, between, "deck") if high - low > STEP + WAIST else ():
        for patch, shape in _patches(ship, deck):
            for floor in _floors(space, shape.intersection(space.footprint), patch):
                if (
                    floor.area.area < 0.5
                    or not contains(space.mesh, floor.middle + np.array([[0, 0, -0.3], [0, 0, WAIST]])).all()
                ):
                    continue
                near = [other for other in floors if abs(floor.middle[2] - other.heights(floor.middle)[0]) < HEADROOM]
                covered = [other for other in near if other.area.intersection(floor.area).area > other.area.area / 2]
                if covered or not any(other.area.contains(shapely.Point(floor.middle[:2])) for other in near):
                    floors = [other for other in floors if other not in covered] + [floor]
    return floors


def _bottoms(space: Part) -> list[Floor]:
    low, high = map(float, space.bounds[:, 2])
    heights = space.mesh.vertices[:, 2]
    at_bottom = heights < low + 1e-4
    if len(space.mesh.faces) == 12 and (at_bottom | (heights > high - 1e-4)).all():
        bottom = shapely.multipoints(space.mesh.vertices[at_bottom, :2]).convex_hull
        if bottom.area > 0:
            return [Floor(space, bottom, low)]
    if not space.is_solid:
        return [Floor(space, piece, low) for piece in polygons(space.footprint)]
    mesh = from_solid(space.solid)
    patches = sorted(mesh.select(mesh.normals[:, 2] < -_LEVEL_ENOUGH).pieces(), key=lambda patch: patch.bounds[0, 2])
    lowest = [patch for patch in patches if patch.bounds[0, 2] < max(low, patches[0].bounds[1, 2]) + HEADROOM]
    waist = section(mesh, low + min(WAIST, (high - low) / 2))
    if not lowest:
        return [Floor(space, piece, low) for piece in polygons(waist)]
    base = Mesh.join(lowest)
    floors = _floors(space, shapely.union_all([waist, outline(base)], grid_size=1e-6), base)
    upper = [patch for patch in patches[len(lowest) :] if patch.areas.sum() > 0.5 and high - patch.bounds[0, 2] > WAIST]
    return floors + [floor for patch in upper for floor in _floors(space, outline(patch), patch)]


@measurement
def _patches(ship: Ship, part: Part) -> list[tuple[Mesh, Geometry]]:
    return [(patch, _uncracked(outline(patch))) for patch in top_of(ship, part).pieces() if patch.areas.sum() > 0.25]


def _uncracked(shape: Geometry) -> Geometry:
    """The facets of a curved deck leave hairline cracks in plan, which would bar the way as walls do."""
    return shape.buffer(_CRACK, join_style="mitre").buffer(-_CRACK, join_style="mitre")


def _open_decks(ship: Ship) -> Iterator[Floor]:
    """The tops of decks, houses and the hull that nothing encloses. Plating comes before the body under it."""
    for part in (*ship.find("deck"), ship.hull, *ship.find(*HOUSES)):
        for patch, shape in _patches(ship, part):
            if part is not ship.hull or patch.bounds[1, 2] >= ship.get("draught", -np.inf):
                for floor in _floors(part, shape, patch):
                    yield from _in_the_open(ship, floor)


def _in_the_open(ship: Ship, floor: Floor) -> list[Floor]:
    low, high = floor.span
    box = np.column_stack([np.reshape(floor.area.bounds, (2, 2)), (low - 0.3, high + WAIST)])
    covers = [_enclosed_by(ship, body, floor) for body in (ship.hull, *parts_near(ship, box, *HOUSES))]
    left = floor.area.difference(shapely.union_all(covers))
    if not passable(left):
        return []
    spaces = [space for space in parts_near(ship, box, "space") if space is not floor.on]
    if floor.outside and floor.space:
        spaces = [space for space in spaces if space.get("use") != "open_deck"]
    waists = floor.heights(np.reshape([space.centre for space in spaces], (-1, 3))) + WAIST
    for space, waist in zip(spaces, waists, strict=True):
        if space.bounds[0, 2] < waist < space.bounds[1, 2] or abs(space.bounds[0, 2] - waist + WAIST) < 0.2:
            covers.append(_plan_above(space, floor) if space.bounds[0, 2] < waist - WAIST - STEP else space.footprint)
    if floor.on.role in ("hull", *HOUSES):
        for deck in parts_near(ship, box, "deck"):
            plates = [shape for patch, shape in _patches(ship, deck) if abs(_rise(floor, patch, shape)) < 0.3]
            # The body stays closed under a hole in the plating, but nobody can stand there.
            covers += [shapely.Polygon(piece.exterior) for shape in plates for piece in polygons(shape)]
    return less(floor, covers)


def _plan_above(space: Part, floor: Floor) -> Geometry:
    """A sunk room runs on under the side decks, and a lobby may rise through the roof that people walk on."""
    middles = space.mesh.triangles.mean(axis=1)
    return outline(space.mesh.select(middles[:, 2] > floor.heights(middles) + STEP))


def _rise(floor: Floor, patch: Mesh, shape: Geometry) -> float:
    """How far a surface lies above a floor where they overlap in plan; NaN if they do not."""
    overlap = max(polygons(shape.intersection(floor.area)), key=lambda piece: piece.area, default=None)
    if overlap is None:
        return np.nan
    spot = shapely.get_coordinates(overlap.point_on_surface())
    return float(np.nanmax([*crossings(patch, spot)[1], -np.inf]) - floor.heights(spot)[0])


def _enclosed_by(ship: Ship, body: Part, floor: Floor) -> Geometry:
    """The plan of a hull or house where it stands on the floor or holds it."""
    foot = float(floor.heights(body.centre)[0])
    roofs = [(patch, shape) for patch, shape in _patches(ship, body) if _rise(floor, patch, shape) > STEP]
    if body is ship.hull:
        return shapely.union_all([shape for _, shape in roofs])
    if body.bounds[0, 2] > foot + WAIST or body.bounds[1, 2] < foot + STEP:
        return shapely.Polygon()
    # A raked front or an overhanging roof makes the plan at waist height differ from the roof's.
    roof = shapely.union_all([shape for _, shape in roofs])
    waist = section(body.mesh, foot + WAIST) if roofs and body.is_solid else roof
    if not roofs and body is not floor.on and not _patches(ship, body):
        return section(body.mesh, foot + WAIST)
    level = all(patch.bounds[0, 2] > foot + WAIST for patch, _ in roofs)
    return waist if level and waist.area > roof.area / 2 else roof


def landing_at(ship: Ship, index: FloorIndex, end: Array, drop: float = STEP) -> tuple[Floor, Array] | None:
    """The floor that one steps onto from the end of a stair, at most `drop` below it."""
    near = index.near(end, 0.8, end[2] - drop, end[2] + STEP)
    return next(((floor, spot) for floor, spot in near if not walled_off(ship, floor, end, spot)), None)


def ends_of(stair: Flight) -> Array:
    """The foot and the head, drawn a little onto the flight so that they lie clear of any wall at its ends."""
    ends, inward = stair.line[[0, -1]], (stair.line[[1, -2]] - stair.line[[0, -1]]) * (1, 1, 0)
    return ends + 0.03 * inward / np.maximum(np.linalg.norm(inward, axis=1, keepdims=True), 1e-9)


def _landings(ship: Ship, index: FloorIndex, doors: Sequence[Doorway], flights: Sequence[Flight]) -> list[Floor]:
    wanted: dict[Part, list[float]] = {}
    for way in doors:
        sill = float(way.door.bounds[0, 2])
        for space in filter(None, way.sides):
            if not any(-HEADROOM < floor.heights(way.middle)[0] - sill < STEP for floor in index.of(space)):
                wanted.setdefault(space, []).append(sill)
    stairs = [flight for flight in flights if flight.part.role == "stair"]
    ends = np.array([ends_of(stair) for stair in stairs]).reshape(-1, 3)
    tree = shapely.STRtree(shapely.points(ends[:, :2]))
    outdoors, holders = [], [space_at(ship, end + np.array([0.0, 0.0, STEP])) for end in ends]
    for number, end in enumerate(ends):
        near = tree.query(shapely.points(end[:2]), "dwithin", _LANDING_REACH)
        onward = near[(near % 2 != number % 2) & (np.abs(ends[near, 2] - end[2]) < 0.3)]
        holder = holders[number]
        if landing_at(ship, index, end, STEP if any(holders[other] is holder for other in onward) else HEADROOM):
            continue
        if holder:
            wanted.setdefault(holder, []).append(float(end[2]))
        elif len(onward) and number % 2 and not contains(ship.hull.mesh, end)[0]:
            shape = shapely.multipoints(ends[[number, *onward], :2]).convex_hull.buffer(0.4, cap_style="square")
            outdoors.append(Floor(stairs[number // 2].part, shape, float(end[2]), assumed=True))
    return outdoors + [floor for space, levels in wanted.items() for floor in _assumed(space, levels)]


def _door_landings(ship: Ship, index: FloorIndex, doors: Sequence[Doorway], flights: Sequence[Flight]) -> list[Floor]:
    """Between the head of a short stair and the doors that it climbs to, as in a sunk saloon."""
    found, up = [], np.array([0.0, 0.0, STEP])
    ends = np.array([ends_of(flight) for flight in flights if flight.part.role == "stair"]).reshape(-1, 2, 3)
    for head in ends[:, 1]:
        if landing_at(ship, index, head) or not landing_at(ship, index, head, HEADROOM):
            continue
        space, onward = space_at(ship, head + up), ends[np.abs(ends[:, 0, 2] - head[2]) < 0.3, 0]
        if space is None or any(space_at(ship, foot + up) is space for foot in onward):
            continue
        jambs = [
            way.jambs[:, :2]
            for way in doors
            if space in way.sides
            and -STEP < way.door.bounds[0, 2] - head[2] < HIGHEST_SILL
            and np.hypot(*(way.middle - head)[:2]) < _LANDING_REACH
        ]
        if jambs:
            onward = shapely.multipoints(np.vstack([head[:2], *jambs])).convex_hull
            shape = onward.buffer(_LANDING_MARGIN, join_style="mitre") & section(space.mesh, head[2] + STEP)
            found += [Floor(space, piece, float(head[2]), assumed=True) for piece in polygons(shape)]
    return found


def _assumed(space: Part, levels: list[float]) -> Iterator[Floor]:
    last = -np.inf
    for level in sorted(levels):
        if level > last + 0.7:
            last = level
            shape = section(space.mesh, min(level + STEP, space.bounds[1, 2] - 0.01))
            yield from (Floor(space, piece, level, assumed=True) for piece in polygons(shape))


def space_at(ship: Ship, point: Array) -> Part | None:
    """The smallest space that holds a point."""
    holding = [space for space in parts_near(ship, point, "space") if contains(space.mesh, point)[0]]
    return min(holding, key=lambda space: space.size.prod(), default=None)


def _round_the_stair(floor: Floor, stair: Flight) -> Floor:
    """Less a flight that starts or ends on it. A model that leaves no way round the flight keeps its floor."""
    ends = stair.line[[0, -1]]
    here = ends[np.abs(floor.heights(ends) - ends[:, 2]) < STEP]
    if not len(here):
        return floor
    left = less(floor, [stair.part.footprint.buffer(1e-3, join_style="mitre")])
    end = shapely.Point(here[0, :2])
    return left[0] if len(left) == 1 and left[0].area.distance(end) <= floor.area.distance(end) + 0.1 else floor
