"""Flat views of a mesh as shapely geometry.

`axis` is the direction of view. The other two coordinates keep their order, so along z (the default) a
view is in (x, y), along y in (x, z), and along x in (y, z).
"""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Geometry, Polygon

from keelcheck.geometry.mesh import Array, Mesh

GRID = 1e-6


def view_axes(axis: int) -> list[int]:
    return [other for other in range(3) if other != axis]


def polygons(shape: Geometry) -> list[Polygon]:
    """The separate areas in any geometry, without its stray lines and points."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if isinstance(part, Polygon) and not part.is_empty]


def outline(mesh: Mesh, axis: int = 2) -> Geometry:
    """The mesh's shadow, holes included. Empty for a surface seen edge on."""
    seen = np.abs(mesh.area_vectors[:, axis]) > 1e-12
    shadows = shapely.polygons(mesh.triangles[seen][:, :, view_axes(axis)])
    shadows = shadows[shapely.is_valid(shadows)]
    return shapely.MultiPolygon(polygons(shapely.union_all(shadows, grid_size=GRID)))


def section_lines(mesh: Mesh, level: float, axis: int = 2) -> Array:
    """Where a plane cuts the mesh, as segments of shape (n, 2, 3). A face in the plane counts as above it."""
    above = (mesh.vertices[:, axis] >= level)[mesh.faces]
    cut = above.any(axis=1) & ~above.all(axis=1)
    corners, above = mesh.vertices[mesh.faces[cut]], above[cut]
    following, next_above = np.roll(corners, -1, axis=1), np.roll(above, -1, axis=1)
    ends = []
    # Interpolating from the lower end gives two neighbours the very same point on their shared edge.
    for low, high in (
        (corners[~above & next_above], following[~above & next_above]),
        (following[above & ~next_above], corners[above & ~next_above]),
    ):
        share = ((level - low[:, axis]) / (high[:, axis] - low[:, axis]))[:, None]
        ends.append(low * (1 - share) + high * share)
    return np.stack(ends, axis=1)


def section(mesh: Mesh, level: float, axis: int = 2) -> Geometry:
    """The area that a closed mesh encloses on a plane."""
    segments = section_lines(mesh, level, axis)[:, :, view_axes(axis)]
    if not len(segments):
        return shapely.MultiPolygon()
    lines = shapely.union_all(shapely.linestrings(segments), grid_size=GRID)
    cells = polygons(shapely.polygonize(shapely.get_parts(lines)))
    filled = [cell for cell in cells if _winding(segments, cell.point_on_surface().coords[0])]
    return shapely.MultiPolygon(polygons(shapely.union_all(filled)))


def _winding(segments: Array, point: tuple[float, float]) -> int:
    start, end = segments[:, 0] - point, segments[:, 1] - point
    turn = start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]
    return round(np.arctan2(turn, (start * end).sum(axis=1)).sum() / (2 * np.pi))
