"""Triangles for the polygons of mesh formats, and meshes without the faces that exporters repeat."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from manifold3d import triangulate
from numpy.typing import ArrayLike

from keelcheck.geometry import Array, Mesh
from keelcheck.geometry.topology import consistently_wound, free_edges, is_closed

# Any direction along which different points seldom lie level.
_ASKEW = np.array([0.7390851332151607, 0.5671432904097838, 0.3183098861837907])


def mesh_of_polygons(points: Array, corners: ArrayLike, sizes: ArrayLike) -> Mesh:
    """`corners` numbers the points of one polygon after another. Raises ValueError if it reaches beyond them."""
    numbers, counts = np.asarray(corners, dtype=np.int64), np.asarray(sizes, dtype=np.int64)
    if counts.sum() != len(numbers) or (counts < 0).any() or ((numbers < 0) | (numbers >= len(points))).any():
        raise ValueError("its faces use vertices that it does not hold")
    if not np.isfinite(points[numbers]).all():
        raise ValueError("its coordinates are not all numbers")
    starts, faces = np.cumsum(counts) - counts, [np.empty((0, 3), dtype=np.int64)]
    for size in np.unique(counts[counts > 2]):
        rings = numbers[starts[counts == size, None] + np.arange(size)]
        rings, is_turned = _alike_if_twins(points, rings) if size > 3 else (rings, np.zeros(len(rings), dtype=bool))
        fans = np.stack([np.repeat(rings[:, :1], size - 2, axis=1), rings[:, 1:-1], rings[:, 2:]], axis=2)
        folded = _folds(points, fans) if size > 3 else np.zeros(len(rings), dtype=bool)
        fans[is_turned] = fans[is_turned, :, ::-1]
        faces.append(fans[~folded].reshape(-1, 3))
        faces += [triangles_in(points, [rings[at]])[:, :: -1 if is_turned[at] else 1] for at in np.flatnonzero(folded)]
    mesh = Mesh(points, np.concatenate(faces))
    return mesh.select(np.arange(len(mesh.faces)))


def _alike_if_twins(points: Array, rings: Array) -> tuple[Array, Array]:
    """A polygon that is written twice, or as a front and a back, must be split the same way both times."""
    marks = (points[rings] * _ASKEW).sum(axis=2)
    _, twin, uses = np.unique(np.sort(marks), axis=0, return_inverse=True, return_counts=True)
    has_twin, size, rows = uses[twin.ravel()] > 1, rings.shape[1], np.arange(len(rings))
    starts = marks.argmin(axis=1) * has_twin
    is_turned = has_twin & (marks[rows, (starts + 1) % size] > marks[rows, starts - 1])
    order = (starts[:, None] + np.where(is_turned, -1, 1)[:, None] * np.arange(size)) % size
    return np.take_along_axis(rings, order, axis=1), is_turned


def _folds(points: Array, fans: Array) -> Array:
    """Whether each fan doubles back on itself, as that of a concave polygon may."""
    spokes = points[fans[..., 1:]] - points[fans[..., :1]]
    areas = np.cross(spokes[:, :, 0], spokes[:, :, 1])
    return np.asarray((np.einsum("ijk,ik->ij", areas, areas.sum(axis=1)) < 0).any(axis=1))


def triangles_in(points: Array, rings: Sequence[Array]) -> Array:
    """The triangles that cover the first ring, less the holes that the others make."""
    outline = points[rings[0]] - points[rings[0][0]]
    normal = np.cross(outline, np.roll(outline, -1, axis=0)).sum(axis=0)
    axis = int(np.abs(normal).argmax())
    plane = [(axis + 1) % 3, (axis + 2) % 3][:: 1 if normal[axis] > 0 else -1]
    turned = [rings[0], *(hole[::-1] if _area(points[hole][:, plane]) > 0 else hole for hole in rings[1:])]
    flat = [np.ascontiguousarray((points[ring] - points[rings[0][0]])[:, plane]) for ring in turned]
    return np.asarray(np.concatenate(turned)[np.asarray(triangulate(flat), dtype=np.int64)]).reshape(-1, 3)


def _area(ring: Array) -> float:
    x, y = (ring - ring[0]).T
    return float(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


def without_repeats(mesh: Mesh) -> Mesh:
    """With each triangle once, where it was written twice or as a front and a back. Else it would count twice."""
    if len(mesh.faces) < 2:
        return mesh
    marks = np.sort(np.sort((mesh.vertices * _ASKEW).sum(axis=1)[mesh.faces]) @ _ASKEW)
    if not (np.diff(marks) <= 1e-12 * np.abs(marks[1:])).any():
        return mesh
    whole = mesh.welded(0.0)
    starts = whole.faces.argmin(axis=1)[:, None]
    rolled = np.take_along_axis(whole.faces, (starts + np.arange(3)) % 3, axis=1)
    once = whole.select(np.sort(np.unique(rolled, axis=0, return_index=True)[1]))
    _, first, uses = np.unique(np.sort(once.faces), axis=0, return_index=True, return_counts=True)
    if len(uses) and (uses > 1).all():
        single = consistently_wound(once.select(np.sort(first)))
        return Mesh.join(p.flipped() if is_closed(p) and p.volume < 0 else p for p in single.pieces())
    # Overlapping solids may share a triangle, and each needs its own to stay closed.
    is_sounder = len(free_edges(once)) < max(1, len(free_edges(whole)))
    return once if len(once.faces) < len(whole.faces) and is_sounder else mesh


def strip_corners(strip: Array, is_fan: bool) -> Array:
    """The corners of one triangle after another, for a strip or a fan of them."""
    at = np.arange(max(0, len(strip) - 2))
    picks = (0 * at, at + 1, at + 2) if is_fan else (at, at + 1 + at % 2, at + 2 - at % 2)
    return np.asarray(strip[np.column_stack(picks).ravel()])
