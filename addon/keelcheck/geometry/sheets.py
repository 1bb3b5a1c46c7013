"""The middle surfaces of plates, as height fields that can be stretched a little and made into thin blades."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from manifold3d import Manifold, Mesh64
from shapely import Geometry

from keelcheck.errors import SolverError
from keelcheck.geometry.mesh import Array, Mesh, components
from keelcheck.geometry.probes import crossings
from keelcheck.geometry.shapes import prism
from keelcheck.geometry.topology import edge_groups, free_edges
from keelcheck.geometry.views import GRID, outline, polygons, view_axes

BLADE = 4e-6
_THICKEST = 0.6
# A part no thicker than this along an axis is one flat plate, whatever its faces are like.
_PLAIN_PLATE = 0.03
_SMOOTH = np.cos(np.radians(25))
_FLAT = 1e-5
_FLATTEST_BEVEL = 30
# Keeps a face at exactly 45° from being shared out between two axes by rounding.
_TIE_BREAK = np.array([1.0, 1.0013, 1.0029])


@dataclass(frozen=True, eq=False)
class Sheet:
    """A surface with one height along `axis` over each point of its `shadow`."""

    mesh: Mesh
    axis: int
    thickness: float

    @cached_property
    def shadow(self) -> Geometry:
        return outline(self.mesh, self.axis)

    @cached_property
    def holes(self) -> Geometry:
        """What the sheet surrounds and does not cover."""
        filled = shapely.union_all([shapely.Polygon(), *(shapely.Polygon(p.exterior) for p in polygons(self.shadow))])
        return shapely.MultiPolygon(polygons(filled - self.shadow))

    def heights(self, points: Array) -> Array:
        """Off the sheet, the plane of the nearest face is carried on."""
        if self._plane is not None:
            return points @ self._plane[:2] + self._plane[2]
        nearest = self._faces.query_nearest(shapely.points(points), all_matches=False)[1]
        normals, corners = self.mesh.normals[nearest], self.mesh.vertices[self.mesh.faces[nearest, 0]]
        across = view_axes(self.axis)
        drop = ((points - corners[:, across]) * normals[:, across]).sum(axis=1) / normals[:, self.axis]
        return corners[:, self.axis] - drop

    def lifted(self, shape: Geometry) -> Array:
        """The corners of a flat shape as points on the sheet."""
        flat = shapely.get_coordinates(shape)
        return np.insert(flat, self.axis, self.heights(flat), axis=1)

    def blade(self, region: Geometry) -> Manifold:
        """A solid of next to no thickness that follows the sheet over `region`."""
        if self._plane is not None:
            slab = prism(region, -BLADE / 2, BLADE / 2, self.axis)
        else:
            slab = self._slab(shapely.segmentize(region, 0.5))
        vertices = slab.vertices.copy()
        vertices[:, self.axis] += self.heights(vertices[:, view_axes(self.axis)])
        return plain_solid(Mesh(vertices, slab.faces))

    def _slab(self, region: Geometry) -> Mesh:
        """Flat still, but with an edge wherever the sheet has one."""
        edges = np.unique(np.sort(self.mesh.edges, axis=1), axis=0)
        creases = shapely.linestrings(self.mesh.vertices[edges][:, :, view_axes(self.axis)])
        lines = shapely.union_all([*creases, region.boundary], grid_size=10 * GRID)
        tiles = np.array(polygons(shapely.polygonize(shapely.get_parts(lines))))
        shapely.prepare(region)
        tiles = tiles[shapely.contains(region, shapely.point_on_surface(tiles))]
        triangles = shapely.orient_polygons(shapely.get_parts(shapely.constrained_delaunay_triangles(tiles)))
        corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3].reshape(-1, 2)
        flat, index = np.unique(corners, axis=0, return_inverse=True)
        count, cap = len(flat), index.reshape(-1, 3)
        vertices = np.insert(np.tile(flat, (2, 1)), self.axis, np.repeat([-BLADE / 2, BLADE / 2], count), axis=1)
        here, onward = free_edges(Mesh(vertices, cap)).T
        walls = np.column_stack([here, onward, onward + count, here, onward + count, here + count])
        return Mesh(vertices, np.concatenate([cap[:, ::-1], cap + count, walls.reshape(-1, 3)]))

    @cached_property
    def _plane(self) -> Array | None:
        """The two slopes and the height at the origin, if it is flat."""
        flat, height = self.mesh.vertices[:, view_axes(self.axis)], self.mesh.vertices[:, self.axis]
        slopes = np.linalg.lstsq(flat - flat.mean(axis=0), height - height.mean(), rcond=None)[0].round(12)
        rest = height - flat @ slopes
        return np.append(slopes, rest.mean()) if np.ptp(rest) < _FLAT else None

    @cached_property
    def _faces(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.polygons(self.mesh.triangles[:, :, view_axes(self.axis)]))


def plain_solid(mesh: Mesh) -> Manifold:
    """For a mesh that is built closed and has no overlaps, which spares the checks of `to_solid`."""
    faces = mesh.faces if mesh.volume > 0 else mesh.faces[:, ::-1]
    solid = Manifold(Mesh64(np.ascontiguousarray(mesh.vertices), np.ascontiguousarray(faces, dtype=np.uint64)))
    if solid.is_empty():
        raise SolverError(f"the cut at {mesh.centre.round(2)} left a shape that is not closed")
    return solid


def middle_sheets(plate: Mesh) -> list[Sheet]:
    """A sheet for each smooth stretch of a surface. A plate gives one for either face, and none for its edges."""
    axis = int(plate.size.argmin())
    if plate.size[axis] <= _PLAIN_PLATE:
        flat = Mesh(np.where(np.arange(3) == axis, plate.centre, plate.vertices), plate.faces)
        return [Sheet(flat.select(flat.areas > 1e-10), axis, float(plate.size[axis]))]
    plate = plate.welded()
    plate = plate.select(plate.areas > 1e-10)
    sheets, single = [], []
    for patch, axis in _patches(plate):
        width = _inner_width(patch, axis)
        offsets, parallel = _to_other_face(plate, patch, axis)
        order = np.argsort(np.abs(offsets))
        across = float(offsets[order[np.searchsorted(np.cumsum(patch.areas[order]), patch.areas.sum() / 2)]])
        if abs(across) > min(_THICKEST, width):
            single.append((Sheet(patch, axis, 0.0), width))
        elif patch.areas[parallel].sum() > 0.2 * patch.areas.sum() or width > _FLATTEST_BEVEL * abs(across):
            # A bevelled or rounded edge would send the sheet's continuation astray.
            face = patch.select(parallel | (np.abs(offsets) > 0.995 * abs(across)))
            sheets.append(Sheet(face.moved(np.eye(3)[axis] * across / 2), axis, abs(across)))
    thickness = max((sheet.thickness for sheet in sheets), default=0.0)
    return sheets + [sheet for sheet, width in single if width > 3 * thickness]


def _inner_width(patch: Mesh, axis: int) -> float:
    """Twice the area of its shadow over the length of its rim: a strip's width, or half a square's."""
    rim = patch.vertices[patch.edges[edge_groups(patch)[1] == 1]][:, :, view_axes(axis)]
    length = np.linalg.norm(rim[:, 0] - rim[:, 1], axis=1).sum()
    return float(2 * np.abs(patch.area_vectors[:, axis]).sum() / max(length, GRID))


def _patches(plate: Mesh) -> list[tuple[Mesh, int]]:
    if plate.is_empty:
        return []
    normals = plate.normals
    axes = (np.abs(normals) * _TIE_BREAK).argmax(axis=1)
    keys = edge_groups(plate)[0] * 3 + np.repeat(axes, 3)
    order = np.argsort(keys, kind="stable")
    pairs = np.column_stack([order[:-1], order[1:]])[np.diff(keys[order]) == 0] // 3
    smooth = np.abs((normals[pairs[:, 0]] * normals[pairs[:, 1]]).sum(axis=1)) > _SMOOTH
    return [(plate.select(faces), int(axes[faces[0]])) for faces in grouped(components(pairs[smooth], len(axes)))]


def _to_other_face(plate: Mesh, patch: Mesh, axis: int) -> tuple[Array, Array]:
    """From each face along the axis to the plate's nearest other one, signed, and whether the two are parallel."""
    centres = patch.triangles.mean(axis=1)
    which, level, face = crossings(plate, centres[:, view_axes(axis)], axis)
    apart = level - centres[which, axis]
    hits = np.flatnonzero(np.abs(apart) > _FLAT)
    hits = hits[np.argsort(np.abs(apart[hits]))]
    found, first = np.unique(which[hits], return_index=True)
    offsets, parallel = np.full(len(centres), np.inf), np.zeros(len(centres), dtype=bool)
    offsets[found] = apart[hits[first]]
    parallel[found] = np.abs((patch.normals[found] * plate.normals[face[hits[first]]]).sum(axis=1)) > 0.99999
    return offsets, parallel


def joined(sheets: Sequence[Sheet], gap: float) -> list[Sheet]:
    """Sheets that carry each other on, made one. Two plates a millimetre out of line would never meet."""
    from rtree import index

    if not sheets:
        return []
    boxes = [(*(sheet.mesh.bounds[0] - gap), *(sheet.mesh.bounds[1] + gap)) for sheet in sheets]
    tree = index.Index(((i, box, None) for i, box in enumerate(boxes)), properties=index.Property(dimension=3))
    pairs = [
        (i, j)
        for i, box in enumerate(boxes)
        for j in tree.intersection(box)
        if i < j and sheets[i].axis == sheets[j].axis and _in_line(sheets[i], sheets[j], gap)
    ]
    result: list[Sheet] = []
    for group in grouped(components(np.array(pairs), len(sheets))):
        members = [sheets[i] for i in group]
        whole = Sheet(Mesh.join(s.mesh for s in members), members[0].axis, max(s.thickness for s in members))
        result += [whole] if len(members) > 1 and _single_valued(whole, gap) else members
    return result


def _in_line(one: Sheet, other: Sheet, gap: float) -> bool:
    reach = 0.51 * gap
    shared = one.shadow.buffer(reach, join_style="mitre") & other.shadow.buffer(reach, join_style="mitre")
    points = shapely.get_coordinates(shared)
    return bool(len(points)) and bool(np.abs(one.heights(points) - other.heights(points)).max() <= gap)


def _single_valued(sheet: Sheet, gap: float) -> bool:
    """False for a chain that comes back over itself, as two decks and the ramp between them do."""
    centres = sheet.mesh.triangles.mean(axis=1)
    which, level, _ = crossings(sheet.mesh, centres[:, view_axes(sheet.axis)], sheet.axis)
    return bool((np.abs(level - centres[which, sheet.axis]) <= 2 * gap).all())


def grouped(labels: Array) -> list[Array]:
    """The positions that share each label."""
    order = np.argsort(labels, kind="stable")
    return [group for group in np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(group)]
