"""What stands in the way on a floor: walls, shut doors, tanks and furniture."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import Geometry, Polygon

from keelcheck.arrangement.decks.surfaces import HOUSES
from keelcheck.arrangement.doorways import doorway
from keelcheck.arrangement.places import parts_near
from keelcheck.arrangement.walking.floors import GRAZE, Floor
from keelcheck.errors import MissingData
from keelcheck.geometry import Array, Mesh, contains, crossings, polygons, section, section_lines
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

# Nobody passes through a gap narrower than this.
SQUEEZE = 0.3
WALLS = ("bulkhead", "door", "window")
SHELLS = ("hull", *HOUSES)
# Whatever is lower than a knee is stepped over.
KNEE, WAIST, CHEST = 0.65, 1.0, 1.5
_PLUMB = 0.1
_FILM = 4 * GRAZE
_BLOCKS = ("tank", "hatch", "other", "engine", "furniture")
_SMALLEST_BLOCK = 0.2


@measurement
def _cut(ship: Ship, part: Part, floor: float, rise: float) -> tuple[Array, Array]:
    """The part at a height over a floor, as areas and their bounds.

    One leans along a raked face, so that is one line, at the waist. Two would cut the floor into strips.
    """
    slope, corners = np.abs(part.mesh.normals[:, 2]), part.mesh.triangles
    raked = (slope > _PLUMB) & (part.bounds[0, 2] < floor + WAIST < part.bounds[1, 2]) | _is_raked(part)
    cuts = ((corners[~raked], rise), (corners[raked], WAIST))
    lines = np.concatenate(
        [section_lines(Mesh.from_triangles(faces), round(floor + height, 2) + 1e-3) for faces, height in cuts]
    )[:, :, :2]
    if _is_slab(part):
        return thickened([shapely.multipoints(lines.reshape(-1, 2)).convex_hull])
    return thickened(shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines))))


@measurement
def _upright(ship: Ship, part: Part) -> tuple[Array, Array] | None:
    """The same for a part that is alike at every height: a plain upright plate, or a door as a shut film."""
    if part.role == "door" or (part.role == "window" and not _is_raked(part)):
        return thickened(_leaf(ship, part))
    corners = part.mesh.vertices[:, :2].round(6).tolist() if _is_slab(part) else ()
    plan = sorted(set(map(tuple, corners)))
    return thickened([shapely.linestrings(plan).convex_hull]) if 1 < len(plan) <= 4 else None


def _is_raked(part: Part) -> bool:
    """Whether a wall or a window leans as a whole, with its frames and reveals."""
    slope = np.abs(part.mesh.normals[:, 2])
    leaning = part.mesh.areas[(slope > _PLUMB) & (slope < 1 - _PLUMB)].sum()
    return part.role in WALLS and bool(leaning > part.mesh.areas.sum() / 2)


def _is_slab(part: Part) -> bool:
    return part.role == "bulkhead" and (len(part.mesh.faces), len(part.mesh.vertices)) == (12, 8)


def thickened(shapes: Sequence[Geometry] | Array) -> tuple[Array, Array]:
    """Lines as thin areas, and the bounds of each."""
    areas = shapely.buffer(np.array(shapes, dtype=object), _FILM, cap_style="square", join_style="mitre")
    return areas, shapely.bounds(areas).reshape(-1, 4)


def _leaf(ship: Ship, door: Part) -> list[Geometry]:
    try:
        way = doorway(ship, door)
    except MissingData:
        return []
    half = np.abs((door.mesh.vertices - way.middle) @ way.along).max() * way.along[:2]
    return [shapely.LineString([way.middle[:2] - half, way.middle[:2] + half])]


def walls_in(ship: Ship, place: Geometry, floor: Floor, roles: tuple[str, ...] = WALLS) -> Array:
    """The areas that walls take up at knee and chest height over the floor, in and beside a place in plan."""
    box = np.array(place.bounds).reshape(2, 2) + np.array([[-0.15], [0.15]])
    found = [np.empty(0, dtype=object)]
    for part, level in _standing(ship, box, floor, roles):
        if plain := _upright(ship, part):
            found.append(plain[0])
            continue
        cuts = [_cut(ship, part, round(level, 1), rise) for rise in (KNEE, CHEST)]
        for areas, bounds in cuts[:1] if np.array_equal(cuts[0][1], cuts[1][1]) else cuts:
            found.append(areas[((bounds[:, :2] <= box[1]) & (bounds[:, 2:] >= box[0])).all(axis=1)])
    return np.concatenate(found)


def _standing(ship: Ship, box: Array, floor: Floor, roles: tuple[str, ...]) -> Iterator[tuple[Part, float]]:
    """The parts that reach between knee and chest within a box in plan, each with the floor's height there."""
    low, high = floor.span
    parts = parts_near(ship, np.column_stack([box, (low + KNEE, high + CHEST)]), *roles)
    if parts:
        bounds = np.array([part.bounds for part in parts])
        levels = floor.heights(np.clip(bounds[:, :, :2], *box).mean(axis=1))
        for number in np.flatnonzero(
            (bounds[:, 0, 2] < levels + CHEST + 0.05) & (bounds[:, 1, 2] > levels + KNEE - 0.05)
        ):
            yield parts[number], float(levels[number])


def walled_off(ship: Ship, floor: Floor, start: Array, end: Array) -> bool:
    """Whether a wall, a door or the side of a house stands between two points in plan."""
    if np.hypot(*(end[:2] - start[:2])) < 1e-3:
        return False
    line = shapely.LineString([start[:2], end[:2]])
    # A floor stops short of a bulkhead, so touching one is no crossing. It reaches the very side of a house.
    short = line.difference(shapely.Point(end[:2]).buffer(5e-4))
    tests = ((WALLS, short), (SHELLS, line))
    return any(shapely.intersects(walls_in(ship, line, floor, roles), path).any() for roles, path in tests)


def is_under_a_wall(ship: Ship, floor: Floor) -> bool:
    """Whether a raked wall leans over it too low to stand under."""
    spot = floor.middle
    is_low = not contains(floor.on.mesh, spot + np.array([0.0, 0.0, CHEST]))[0]
    for wall in parts_near(ship, [spot, spot + np.array([0.0, 0.0, CHEST])], *WALLS, *SHELLS):
        _, levels, faces = crossings(wall.mesh, spot[:2])
        # Over a sunk floor, the top of the hull and the foot of the house are no plating.
        is_plating = is_low | (np.abs(wall.mesh.normals[faces, 2]) < 1 - _PLUMB)
        if (is_plating & (levels > spot[2] + _PLUMB) & (levels < spot[2] + CHEST)).any():
            return True
    return False


def blocks_on(ship: Ship, floor: Floor) -> list[Geometry]:
    """The outlines of tanks, high coamings, machines and furniture."""
    roles = tuple(role for role in _BLOCKS if role in ship.vocabulary.roles)
    found = []
    for part, level in _standing(ship, np.reshape(floor.area.bounds, (2, 2)), floor, roles):
        if part.size[:2].max() < _SMALLEST_BLOCK:
            continue
        if part.role == "hatch" or (len(part.mesh.faces) <= 12 and part.bounds[0, 2] < level + KNEE):
            found.append(shapely.multipoints(part.mesh.vertices[:, :2]).convex_hull)
        elif part.bounds[1, 2] < level + CHEST:
            found.append(part.footprint)
        else:
            found += [section(part.mesh, level + rise) for rise in (KNEE, CHEST)]
    return found


def passable(shape: Geometry) -> list[Polygon]:
    """The separate areas of a shape once slivers are dropped and gaps too narrow to pass are shut."""
    found = []
    # Booleans leave corners a rounding error apart, which a mitred offset cannot handle.
    for whole in polygons(shape.simplify(1e-8)):
        # A convex shape holds a circle whose radius is at least its area over its perimeter.
        if whole.area > SQUEEZE * whole.length / 2 and whole.convex_hull.area - whole.area < 1e-9:
            found.append(whole)
            continue
        for core in polygons(whole.buffer(-SQUEEZE / 2, join_style="mitre")) if whole.area > SQUEEZE**2 / 2 else ():
            regrown = polygons(_shared(core.buffer(SQUEEZE / 2, join_style="mitre"), whole))
            found += sorted(regrown, key=lambda piece: piece.area)[-1:]
    return [piece.simplify(1e-7) for piece in found]


def _shared(one: Geometry, other: Geometry) -> Geometry:
    """An edge that is shrunk and regrown comes back a rounding error off, which only a grid is sure to resolve."""
    try:
        return one.intersection(other)
    except shapely.errors.GEOSException:
        one, other = (shapely.MultiPolygon(polygons(shapely.make_valid(shape))) for shape in (one, other))
        return shapely.intersection(one, other, grid_size=GRAZE / 10)


def less(floor: Floor, shapes: list[Geometry] | Array) -> list[Floor]:
    """What is left of a floor round these shapes."""
    near = np.asarray(shapes, dtype=object)
    near = near[shapely.intersects(floor.area, near)]
    left = floor.area.difference(shapely.union_all(near)) if len(near) else floor.area
    return [replace(floor, area=piece) for piece in passable(left)]
