"""Surfaces cut into facings: the connected pieces that look along one axis, each with its flat outline."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from rtree import index
from shapely import Geometry

from keelcheck.geometry import Array, Mesh, crossings, outline
from keelcheck.geometry.mesh import components
from keelcheck.geometry.topology import edge_groups
from keelcheck.geometry.views import view_axes

_SAME_POINT = 1e-5
_FLAT = 1e-4
# Curved plating is flattened to this, so that its facets do not multiply the pieces of every boundary.
_FAIRING = 1e-3


@dataclass(frozen=True, eq=False)
class Facing:
    """`shape` is its outline seen along `axis`. `stretch` turns an area of that outline into a true area."""

    owner: int
    axis: int
    sign: int
    triangles: Array
    shape: Geometry
    bounds: Array
    stretch: float

    def levels(self, points: Array) -> Array:
        """Its coordinate along the axis at points of its outline; off the outline, that of the nearest corner."""
        low, high = self.bounds[:, self.axis]
        if high - low < _FLAT or not len(points):
            return np.full(len(points), (low + high) / 2)
        found = np.full(len(points), np.nan)
        which, level, _ = crossings(Mesh.from_triangles(self._around(points)), points, self.axis)
        found[which] = level
        corners = self.triangles.reshape(-1, 3)
        for lost in np.flatnonzero(np.isnan(found)):
            found[lost] = corners[np.abs(corners[:, view_axes(self.axis)] - points[lost]).sum(1).argmin(), self.axis]
        return found

    def _around(self, points: Array) -> Array:
        flat = self.triangles[:, :, view_axes(self.axis)]
        return self.triangles[((flat.max(1) >= points.min(0)) & (flat.min(1) <= points.max(0))).all(axis=1)]

    def lift(self, points: Array) -> Array:
        """Points of its outline as points in the ship."""
        return np.insert(points, self.axis, self.levels(points), axis=1)


class Surfaces:
    """Many meshes as one, so that they are measured together. `owner` gives each face's place in the list."""

    def __init__(self, meshes: Sequence[Mesh]) -> None:
        joined = Mesh.join(meshes)
        owners = np.repeat(np.arange(len(meshes)), [len(mesh.vertices) for mesh in meshes])
        keys = np.column_stack([owners, np.round(joined.vertices / _SAME_POINT).astype(np.int64)])
        _, first, same = np.unique(keys, axis=0, return_index=True, return_inverse=True)
        faces = same.ravel()[joined.faces]
        self.mesh = Mesh(joined.vertices[first], faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)])
        self.owner: Array = owners[first][self.mesh.faces[:, 0]]
        self.normals = self.mesh.normals
        self._vectors, self._triangles = self.mesh.area_vectors, self.mesh.triangles
        odd = edge_groups(self.mesh)[1] % 2 == 1
        self.closed: Array = np.bincount(np.repeat(self.owner, 3)[odd], minlength=len(meshes)) == 0

    def facings(self, axis: int, chosen: Array, signed: bool) -> list[Facing]:
        """The facings among the chosen faces. With `signed`, faces that look opposite ways are kept apart."""
        faces = np.flatnonzero(chosen)
        if not len(faces):
            return []
        forward = (self.normals[faces, axis] > 0) & signed
        corners = self.mesh.faces[faces] * 2 + forward[:, None]
        groups = components(corners[:, [0, 1, 1, 2]], 2 * len(self.mesh.vertices))[corners[:, 0]]
        order = np.argsort(groups, kind="stable")
        faces, starts = faces[order], np.flatnonzero(np.diff(groups[order], prepend=-1))
        triangles, vectors = self._triangles[faces], self._vectors[faces]
        low, high = np.minimum.reduceat(triangles.min(1), starts), np.maximum.reduceat(triangles.max(1), starts)
        seen, net = np.add.reduceat(np.abs(vectors[:, axis]), starts), np.add.reduceat(vectors[:, axis], starts)
        stretch = np.add.reduceat(np.linalg.norm(vectors, axis=1), starts) / np.maximum(seen, 1e-300)
        shapes = shapely.box(*low[:, view_axes(axis)].T, *high[:, view_axes(axis)].T)
        pieces = np.split(triangles, starts[1:])
        for number in np.flatnonzero(np.abs(shapely.area(shapes) - np.abs(net)) + seen - np.abs(net) > 1e-7):
            shapes[number] = _outline(pieces[number], axis, seen[number])
        owners, bounds = self.owner[faces[starts]].tolist(), np.stack([low, high], axis=1)
        return [
            Facing(owners[n], axis, 1 if net[n] > 0 else -1, pieces[n], shapes[n], bounds[n], float(stretch[n]))
            for n in np.flatnonzero(shapely.area(shapes) > 1e-5)
        ]


def _outline(triangles: Array, axis: int, area: float) -> Geometry:
    try:
        shape = shapely.coverage_union_all(shapely.polygons(triangles[:, :, view_axes(axis)]))
    except shapely.errors.GEOSException:
        shape = None
    if shape is None or not shape.is_valid or abs(shape.area - area) > 1e-6:
        shape = outline(Mesh.from_triangles(triangles), axis)
    return shape.simplify(_FAIRING)


def overlapping(boxes: Array, others: Array) -> tuple[Array, Array]:
    """The pairs of boxes, one from each array of shape (n, 2, 3), that meet. Sorted by the first."""
    if not len(boxes) or not len(others):
        return np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64)
    entries = ((number, box, None) for number, box in enumerate(others.reshape(-1, 6).tolist()))
    tree = index.Index(entries, properties=index.Property(dimension=3))
    found, counts = tree.intersection_v(np.ascontiguousarray(boxes[:, 0]), np.ascontiguousarray(boxes[:, 1]))
    which = np.repeat(np.arange(len(boxes)), counts.astype(np.int64))
    return which, found[np.lexsort((found, which))].astype(np.int64)


def grown(boxes: Sequence[Array], margin: Array | float) -> Array:
    return np.reshape(boxes, (-1, 2, 3)) + np.array([[-1.0], [1.0]]) * margin
