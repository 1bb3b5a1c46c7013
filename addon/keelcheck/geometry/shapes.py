"""Simple closed meshes."""

from __future__ import annotations

import numpy as np
import shapely
from manifold3d import Manifold, triangulate
from numpy.typing import ArrayLike

from keelcheck.geometry.mesh import Mesh
from keelcheck.geometry.solids import from_solid
from keelcheck.geometry.views import polygons, view_axes


def box(corner: ArrayLike, opposite: ArrayLike) -> Mesh:
    """The closed box along the axes that has these two corners."""
    low, high = np.sort(np.array([corner, opposite], dtype=np.float64), axis=0)
    unit = from_solid(Manifold.cube())
    return Mesh(np.where(unit.vertices > 0.5, high, low), unit.faces)


def prism(shape: shapely.Geometry | ArrayLike, low: float, high: float, axis: int = 2) -> Mesh:
    """A shapely area, or a ring of points, drawn out along `axis` from `low` to `high`."""
    area = shape if isinstance(shape, shapely.Geometry) else shapely.Polygon(shape)
    pieces = []
    for polygon in shapely.orient_polygons(polygons(area)):
        rings = [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(polygon)]
        flat, cap = np.concatenate(rings), np.asarray(triangulate(rings), dtype=np.int64)
        count = len(flat)
        here = np.arange(count)
        stops = np.cumsum([len(ring) for ring in rings])[:-1]
        onward = np.concatenate([np.roll(ring, -1) for ring in np.split(here, stops)])
        vertices = np.empty((2 * count, 3))
        vertices[:, view_axes(axis)] = np.tile(flat, (2, 1))
        vertices[:, axis] = np.repeat([low, high], count)
        walls = np.column_stack([here, onward, onward + count, here, onward + count, here + count])
        mesh = Mesh(vertices, np.concatenate([cap[:, ::-1], cap + count, walls.reshape(-1, 3)]))
        pieces.append(mesh if mesh.volume > 0 else mesh.flipped())
    return Mesh.join(pieces)


def cylinder(start: ArrayLike, end: ArrayLike, radius: float, sides: int = 12) -> Mesh:
    """A round bar between two points."""
    origin = np.asarray(start, dtype=np.float64)
    along = np.asarray(end) - origin
    across = np.cross(along, np.eye(3)[np.argmin(np.abs(along))])
    axes = [vector * radius / np.linalg.norm(vector) for vector in (across, np.cross(along, across))]
    angles = np.linspace(0, 2 * np.pi, sides, endpoint=False)
    unit = prism(np.column_stack([np.cos(angles), np.sin(angles)]), 0, 1)
    return Mesh(unit.vertices @ np.array([*axes, along]) + origin, unit.faces)
