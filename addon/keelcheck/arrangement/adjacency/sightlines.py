"""What lies behind each piece of each space's surface.

A facing of a space is cut along the outlines of everything close behind it, so that all of one piece has the
same things behind it. One line of sight through the piece then tells what they are.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from manifold3d import Manifold
from shapely import Geometry

from keelcheck.arrangement.adjacency.facings import Facing, Surfaces, grown, overlapping
from keelcheck.enclosure.room_contacts import is_whole_top, ways_in
from keelcheck.geometry import Array, Mesh, contains, crossings, from_solid, polygons
from keelcheck.geometry.topology import consistently_wound, is_closed
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship

# How far apart two spaces may be drawn and still adjoin: across a lined bulkhead, and across a ceiling void.
REACH = (0.5, 0.5, 1.0)
# How far a space may be drawn into its plating or its neighbour.
OVERLAP = 0.2
_CLEAR = 0.1
# A longer way through a plate runs along it, not across it.
_THICKEST = 0.6
_OPEN_AIR = 0.3
# The edge of a thin plate, or an outline that laps this little over a facing, does not cut it.
_HAIR = 0.015
_OFF_THE_EDGES = np.array([1.3719e-5, 0.7331e-5])


class Behind(NamedTuple):
    """The space behind a piece, or else whether that is the outside; and the plating on the way there."""

    other: Part | None
    outside: bool
    divisions: tuple[Part, ...]


@dataclass(frozen=True, eq=False)
class Piece:
    """`depth` is how far behind the facing the middle of its plating lies, and `gap` the next space."""

    space: Part
    facing: Facing
    shape: Geometry
    behind: Behind
    depth: float
    gap: float


class _Hit(NamedTuple):
    owner: int
    distance: float
    leaving: bool


def pieces_of_spaces(ship: Ship) -> Iterator[Piece]:
    if ship.find("space"):
        scene = _Scene(ship)
        for axis in range(3):
            yield from scene.pieces(axis)


def _outward(part: Part) -> Mesh:
    mesh = part.mesh
    if not is_closed(mesh) or len(mesh.faces) > 12:
        mesh = from_solid(part.solid) if part.is_solid else consistently_wound(mesh.welded())
    return mesh if mesh.volume >= 0 else mesh.flipped()


def _body(part: Part) -> Mesh:
    """A house may be drawn without its floor or a wall."""
    return from_solid(part.solid if part.is_solid else Manifold.hull_points(part.mesh.vertices))


class _Scene:
    """Parts are numbered spaces first, then tanks, plates, lids, houses and the hull."""

    def __init__(self, ship: Ship) -> None:
        spaces, tanks, plates, houses = (
            [part for part in ship.find(*roles) if not part.mesh.is_empty]
            for roles in (["space"], ["tank"], ["bulkhead", "deck"], ["superstructure", "deckhouse"])
        )
        # Where a body was closed across a hole, its skin is no division.
        holed = [(body, lid) for body in (*houses, ship.hull) for lid in ways_in(body) if not is_whole_top(body, lid)]
        self.parts = [*spaces, *tanks, *plates, *(body for body, _ in holed), *houses, ship.hull]
        self.first_tank, self.first_plate = len(spaces), len(spaces) + len(tanks)
        self.first_lid = self.first_plate + len(plates)
        self.first_body = self.first_lid + len(holed)
        rooms, bodies = [_outward(part) for part in spaces + tanks], [_body(part) for part in [*houses, ship.hull]]
        self.surfaces = Surfaces([*rooms, *(part.mesh for part in plates), *(lid for _, lid in holed), *bodies])
        self.volumes = [mesh.volume for mesh in rooms]
        centres = np.reshape([part.centre for part in spaces], (-1, 3))
        self.housed = np.any([contains(body, centres) for body in bodies], axis=0)

    def pieces(self, axis: int) -> Iterator[Piece]:
        surfaces, owner = self.surfaces, self.surfaces.owner
        squareness = np.abs(surfaces.normals)
        own = (owner < self.first_tank) & ((squareness + np.array([2e-6, 1e-6, 0])).argmax(axis=1) == axis)
        facings = surfaces.facings(axis, own, signed=True)
        seen = squareness[:, axis] > 0.5
        plate = (owner >= self.first_plate) & (owner < self.first_body)
        others = surfaces.facings(axis, seen & ~own & ~plate & (owner < len(self.parts) - 1), signed=True)
        near = self._near(facings, facings + others + surfaces.facings(axis, seen & plate, signed=False), axis)
        cells = [_cut(facing.shape, cutters) for facing, (cutters, _) in zip(facings, near, strict=True)]
        number = np.repeat(np.arange(len(facings)), [len(shapes) for shapes in cells])
        whole, shapes, points = _aimed(np.array([shape for shapes in cells for shape in shapes], dtype=object))
        if not len(points):
            return
        number = number[whole]
        groups = np.split(points, np.cumsum(np.bincount(number, minlength=len(facings)))[:-1])
        origins = np.concatenate([facing.levels(group) for facing, group in zip(facings, groups, strict=True)])
        signs = np.array([facing.sign for facing in facings])[number]
        lines = zip(np.insert(points, axis, origins, axis=1), self._hits(points, origins, signs, axis), strict=True)
        for n, shape, (point, hits) in zip(number, shapes, lines, strict=True):
            if found := self._look(facings[n], hits, point, near[n][1]):
                yield Piece(self.parts[facings[n].owner], facings[n], shape, *found)

    def _near(
        self, facings: list[Facing], others: list[Facing], axis: int
    ) -> list[tuple[list[Geometry], list[Facing]]]:
        """For each facing, the outlines that cover only some of it, and the plates about it."""
        boxes = grown([facing.bounds for facing in facings], np.where(np.arange(3) == axis, 0.0, -_HAIR))
        boxes[:, 1] = np.maximum(boxes[:, 0], boxes[:, 1])
        forward = np.array([facing.sign > 0 for facing in facings], dtype=bool)
        boxes[:, 0, axis] -= np.where(forward, OVERLAP, REACH[axis])
        boxes[:, 1, axis] += np.where(forward, REACH[axis], OVERLAP)
        one, other = overlapping(boxes, grown([facing.bounds for facing in others], 0.0))
        mine, theirs = (np.array([facing.shape for facing in group], dtype=object) for group in (facings, others))
        shapely.prepare(theirs)
        cores = shapely.buffer(mine, -_HAIR, join_style="mitre")
        wide = shapely.area(theirs) > shapely.length(theirs) * _HAIR / 2
        one, other = one[wide[other]], other[wide[other]]
        partial = shapely.intersects(theirs[other], cores[one]) & ~shapely.covers(theirs[other], cores[one])
        near: list[tuple[list[Geometry], list[Facing]]] = [([], []) for _ in facings]
        for n, m, cuts in zip(one.tolist(), other.tolist(), partial.tolist(), strict=True):
            if cuts and others[m].owner != facings[n].owner:
                near[n][0].append(theirs[m])
            if self.first_plate <= others[m].owner < self.first_lid:
                near[n][1].append(others[m])
        return near

    def _hits(self, points: Array, origins: Array, signs: Array, axis: int) -> list[list[_Hit]]:
        """What each line meets, by part and then by distance, without the many parts that cannot matter."""
        line, level, face = crossings(self.surfaces.mesh, points, axis)
        owner, distance = self.surfaces.owner[face], (level - origins[line]) * signs[line]
        leaving = self.surfaces.normals[face, axis] * signs[line] > 0
        order = np.lexsort((distance, owner, line))
        line, owner, distance, leaving = line[order], owner[order], distance[order], leaving[order]
        group = np.cumsum((np.diff(line, prepend=-1) != 0) | (np.diff(owner, prepend=-1) != 0)) - 1
        starts = np.flatnonzero(np.diff(group, prepend=-1))
        first, last = distance[starts][group], np.maximum.reduceat(distance, starts)[group]
        far = (first > REACH[axis] + OVERLAP) & (owner < self.first_body)
        nearest_far = np.full(len(points), np.inf)
        np.minimum.at(nearest_far, line[far], first[far])
        keep = (last > -REACH[axis]) & (~far | (first <= nearest_far[line]))
        hits: list[list[_Hit]] = [[] for _ in points]
        for n, *hit in zip(*(column[keep].tolist() for column in (line, owner, distance, leaving)), strict=True):
            hits[n].append(_Hit(*hit))
        return hits

    def _look(
        self, facing: Facing, hits: list[_Hit], point: Array, plates_about: list[Facing]
    ) -> tuple[Behind, float, float] | None:
        by_owner: dict[int, list[_Hit]] = defaultdict(list)
        for hit in hits:
            by_owner[hit.owner].append(hit)
        reach = REACH[facing.axis]
        gap, room = self._next_room(by_owner, facing.owner)
        bodies = [hit for hit in hits if hit.owner >= self.first_body]
        way_out, way_in = _open_air(bodies)
        adjoins = gap <= reach and not (way_out >= -OVERLAP and min(way_in, gap) - way_out > _OPEN_AIR)
        plates = self._plates(by_owner)
        at_a_lid = any(self.first_lid <= hit.owner < self.first_body and abs(hit.distance) <= reach for hit in hits)
        limit = (gap if adjoins else reach) + OVERLAP
        within = {owner: depth for owner, depth in plates.items() if -OVERLAP <= depth <= limit}
        if adjoins and room == facing.owner:
            return None
        if adjoins and not within and way_out < -OVERLAP and way_in > gap and self.housed[facing.owner]:
            return None  # Two spaces drawn out through the shell do not meet out there.
        if adjoins:
            outside = False
        elif within:
            outside = way_out <= max(within.values()) + _OPEN_AIR
        else:
            outside = way_out <= min([gap, *(depth - OVERLAP for depth in plates.values() if depth > 0)])
        if not within and not any(_has_hole_at(plate, point) for plate in plates_about) and not at_a_lid:
            # A body's skin is the division where no plate is drawn; but a hole in a plate is a hole.
            skins = [hit for hit in bodies if -OVERLAP <= hit.distance <= max(limit, way_out if outside else 0)]
            skins.sort(key=lambda hit: (hit.leaving != (facing.sign > 0 or facing.axis < 2), -hit.owner))
            within = {hit.owner: hit.distance for hit in skins[:1]}
        behind = Behind(self.parts[room] if adjoins else None, outside, tuple(self.parts[owner] for owner in within))
        gap = gap if adjoins else 0.0
        return behind, sum(within.values()) / len(within) if within else gap / 2, gap

    def _next_room(self, by_owner: dict[int, list[_Hit]], own: int) -> tuple[float, int]:
        """The distance to the first space or tank; of several that overlap there, the smallest."""
        found = []
        for owner, hits in by_owner.items():
            ahead = [n for n, hit in enumerate(hits) if hit.distance > _CLEAR] if owner < self.first_plate else []
            if ahead:
                n = ahead[0]
                entry = hits[n].distance if not hits[n].leaving else max(0.0, hits[n - 1].distance) if n else 0.0
                found.append((entry, owner))
        nearest = min(found, default=(np.inf, own))
        close = [(entry, owner) for entry, owner in found if entry <= nearest[0] + _CLEAR / 2]
        return min(close, key=lambda each: self.volumes[each[1]], default=nearest)

    def _plates(self, by_owner: dict[int, list[_Hit]]) -> dict[int, float]:
        """The distance to the nearest place where the line goes across each plate."""
        found = {}
        for owner, hits in by_owner.items():
            if self.first_plate <= owner < self.first_lid:
                depths = [hit.distance for hit in hits]
                if self.surfaces.closed[owner] and len(depths) % 2 == 0:
                    spans = zip(depths[::2], depths[1::2], strict=True)
                    depths = [_depth_in(near, far) for near, far in spans if far - near <= _THICKEST]
                if ahead := [depth for depth in depths if depth >= -OVERLAP]:
                    found[owner] = ahead[0]
        return found


def _depth_in(near: float, far: float) -> float:
    """The middle of a plate; of a thick one, a place just under the face that is nearer to the space."""
    face = min(max(0.0, near), far)
    return face + min(max((near + far) / 2 - face, -_CLEAR), _CLEAR)


def _has_hole_at(plate: Facing, point: Array) -> bool:
    """Whether the plate, which a line through the point has missed, surrounds the point."""
    flat = np.delete(point, plate.axis)
    if shapely.intersects_xy(plate.shape, *flat) or not shapely.contains_xy(plate.shape.convex_hull, *flat):
        return False
    return bool(abs(plate.levels(flat[None])[0] - point[plate.axis]) <= REACH[plate.axis])


def _open_air(hits: list[_Hit]) -> tuple[float, float]:
    """Where the line first leaves hull and houses for more than a joint, and where it enters them again."""
    inside = sum(1 if hit.leaving else -1 for hit in hits)
    way_out = -np.inf
    for hit in sorted(hits, key=lambda hit: hit.distance):
        if not hit.leaving and inside <= 0 and hit.distance > OVERLAP and hit.distance - way_out > _OPEN_AIR:
            return way_out, hit.distance
        inside += -1 if hit.leaving else 1
        way_out = hit.distance if hit.leaving else way_out
    return way_out, np.inf


def _aimed(cells: Array) -> tuple[Array, Array, Array]:
    """Pieces of the cells, each with the number of its cell and a point well inside it.

    A hairline strip may have something else behind it, so it holds no point and joins no two pieces.
    """
    cores, whole = shapely.get_parts(shapely.buffer(cells, -_HAIR, join_style="mitre"), return_index=True)
    cores, whole = cores[~shapely.is_empty(cores)], whole[~shapely.is_empty(cores)]
    shapes, several = cells[whole], np.bincount(whole, minlength=len(cells))[whole] > 1
    regrown = shapely.buffer(cores[several], 1.01 * _HAIR, join_style="mitre")
    shapes[several] = [shapely.MultiPolygon(polygons(each)) for each in shapely.intersection(regrown, shapes[several])]
    return whole, shapes, shapely.get_coordinates(shapely.point_on_surface(cores)) + _OFF_THE_EDGES


def _cut(shape: Geometry, cutters: list[Geometry]) -> list[Geometry]:
    if not cutters:
        return [shape] if isinstance(shape, shapely.Polygon) else polygons(shape)
    # The clipped lines must cross the rim, or rounding could leave them dangling.
    window = np.add(shape.bounds, (-0.01, -0.01, 0.01, 0.01))
    edges = shapely.clip_by_rect(shapely.boundary(cutters), *window)
    lines = shapely.union_all([shape.boundary, *edges], grid_size=1e-6)
    cells = shapely.get_parts(shapely.polygonize([lines]))
    cells = cells[shapely.area(cells) > 1e-6]
    return list(cells[shapely.contains(shape, shapely.point_on_surface(cells))])
