"""Surfaces with one height over each point in plan, such as a deck, and the cuts that they make."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from manifold3d import Manifold
from numpy.typing import ArrayLike

from keelcheck.geometry.mesh import Array, Mesh
from keelcheck.geometry.probes import crossings
from keelcheck.geometry.sheets import plain_solid
from keelcheck.geometry.topology import free_edges
from keelcheck.geometry.views import GRID, polygons

# The upward share of a face's normal from which it is a deck and not a wall.
FLAT = 0.7
_STATIONS = 60


def turned_up(mesh: Mesh) -> Mesh:
    return Mesh(mesh.vertices, np.where(mesh.area_vectors[:, 2:] > 0, mesh.faces, mesh.faces[:, ::-1]))


@dataclass(frozen=True, eq=False)
class Surface:
    """Its faces all look up. Where they overlap, the highest counts."""

    mesh: Mesh

    @cached_property
    def plan(self) -> shapely.Geometry:
        # Cutting the plane by the rims alone is far quicker than uniting every triangle.
        cells = _tiles(shapely.linestrings(self.mesh.vertices[free_edges(self.mesh)][:, :, :2]))
        covered = np.isfinite(self._over(shapely.get_coordinates(shapely.point_on_surface(cells))))
        return shapely.union_all(cells[covered])

    @cached_property
    def _inland(self) -> shapely.Geometry:
        inland = self.plan.buffer(-1e-4, join_style="mitre")
        return self.plan if inland.is_empty else inland

    def heights(self, points: ArrayLike) -> Array:
        """Its z at points in plan; beyond its edge, that of the nearest place on it."""
        flat = np.asarray(points, dtype=float).reshape(-1, 2)
        z = self._over(flat)
        if (off := np.isnan(z)).any():
            shapely.prepare(self._inland)
            nearest = shapely.get_coordinates(shapely.shortest_line(self._inland, shapely.points(flat[off])))[::2]
            z[off] = self._over(nearest)
        for lost in np.flatnonzero(np.isnan(z)):
            z[lost] = self.mesh.vertices[np.abs(self.mesh.vertices[:, :2] - flat[lost]).sum(axis=1).argmin(), 2]
        return z

    def _over(self, flat: Array) -> Array:
        which, levels, _ = crossings(self.mesh, flat)
        z = np.full(len(flat), np.nan)
        np.fmax.at(z, which, levels)
        return z

    def spread_over(self, region: shapely.Geometry) -> Surface:
        """The same faces within a region, carried across their holes and out to its edge."""
        edges = np.unique(np.sort(self.mesh.edges, axis=1), axis=0)
        rim = shapely.segmentize(region, region.length / _STATIONS / 2).boundary
        tiles = _tiles(np.append(shapely.linestrings(self.mesh.vertices[edges][:, :, :2]), rim))
        shapely.prepare(region)
        mesh = triangulated(tiles[shapely.contains(region, shapely.point_on_surface(tiles))])
        return Surface(self.laid(mesh))

    def laid(self, mesh: Mesh) -> Mesh:
        """A flat mesh with its corners lifted onto the surface."""
        return Mesh(np.column_stack([mesh.vertices[:, :2], self.heights(mesh.vertices[:, :2])]), mesh.faces)

    def all_above(self, sky: float, lift: float = 0.0) -> Manifold:
        """The solid from `lift` over a surface without overlaps up to the level `sky`."""
        floor, count = self.mesh.vertices + np.array([0.0, 0.0, lift]), len(self.mesh.vertices)
        here, onward = free_edges(self.mesh).T
        walls = np.column_stack([here, onward, onward + count, here, onward + count, here + count]).reshape(-1, 3)
        roof = np.column_stack([floor[:, :2], np.full(count, max(sky, floor[:, 2].max() + 1.0))])
        faces = np.concatenate([self.mesh.faces[:, ::-1], self.mesh.faces + count, walls])
        return plain_solid(Mesh(np.concatenate([floor, roof]), faces))


def _tiles(lines: Array) -> Array:
    return np.array(polygons(shapely.polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=GRID)))))


def triangulated(areas: ArrayLike) -> Mesh:
    """Areas that do not overlap as one mesh at z = 0, looking up."""
    triangles = shapely.orient_polygons(shapely.get_parts(shapely.constrained_delaunay_triangles(areas)))
    corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3].reshape(-1, 2)
    flat, index = np.unique(corners, axis=0, return_inverse=True)
    return Mesh(np.column_stack([flat, np.zeros(len(flat))]), index.reshape(-1, 3))


def clipped(mesh: Mesh, values: Array) -> Mesh:
    """The part of a mesh where a value, given at its vertices and linear between them, is positive."""
    kept = values[mesh.faces] > 0
    cut = kept.any(axis=1) & ~kept.all(axis=1)
    if not cut.any():
        return mesh.select(kept.all(axis=1))
    faces, lone = mesh.faces[cut], kept[cut].sum(axis=1) == 1
    first = (kept[cut] == lone[:, None]).argmax(axis=1)
    tip, left, right = np.take_along_axis(faces, (first[:, None] + np.arange(3)) % 3, axis=1).T
    edges, index = np.unique(
        np.sort([[tip, left], [tip, right]], axis=1).transpose(0, 2, 1).reshape(-1, 2), axis=0, return_inverse=True
    )
    share = (values[edges[:, 0]] / (values[edges[:, 0]] - values[edges[:, 1]]))[:, None]
    points = mesh.vertices[edges[:, 0]] * (1 - share) + mesh.vertices[edges[:, 1]] * share
    on_left, on_right = index.reshape(2, -1) + len(mesh.vertices)
    pieces = (
        mesh.faces[kept.all(axis=1)],
        np.column_stack([tip, on_left, on_right])[lone],
        np.column_stack([on_left, left, right])[~lone],
        np.column_stack([on_left, right, on_right])[~lone],
    )
    whole = Mesh(np.concatenate([mesh.vertices, points]), np.concatenate(pieces))
    return whole.select(whole.areas > 0)
