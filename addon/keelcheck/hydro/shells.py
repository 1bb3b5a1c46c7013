"""From any closed triangle mesh to triangles that face outward. Open meshes are refused."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from keelcheck.hydro._records import Floats, Integers
from keelcheck.hydro.results import MeshError

# Vertices closer than this share of the mesh's size are one: a few roundings of single precision.
WELD = 1e-6
_HASH = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9], dtype=np.uint64)


def outward_triangles(vertices: ArrayLike, faces: ArrayLike) -> Floats:
    """The mesh as an (n, 3, 3) array, wound anticlockwise seen from outside the solid."""
    points, corners = _checked(vertices, faces)
    corners = _proper(corners)
    # Trust the mesh's own indices where they close it: they keep solids that touch apart.
    shells = _shells(points, corners, None) if len(points) < 3 * len(corners) else ""
    if isinstance(shells, str):
        corners = _proper(_same_points(points)[corners])
        shells = _shells(points, corners, 0.0)
    if isinstance(shells, str):
        tolerance = WELD * float(np.linalg.norm(np.ptp(points[corners.ravel()], axis=0)))
        corners = _proper(_near_points(points, tolerance)[corners])
        shells = _shells(points, corners, tolerance)
    if isinstance(shells, str):
        raise MeshError(shells)
    corners, shell = shells
    return _face_outward(points.take(corners, axis=0), shell)


def _checked(vertices: ArrayLike, faces: ArrayLike) -> tuple[Floats, Integers]:
    # Adding zero turns -0.0 into 0.0, so that equal points have equal bits.
    points = np.ascontiguousarray(vertices, dtype=np.float64) + 0.0
    corners = np.asarray(faces)
    if points.ndim != 2 or points.shape[1] != 3 or corners.ndim != 2 or corners.shape[1] != 3:
        raise MeshError("A mesh needs vertices of shape (n, 3) and triangles of shape (m, 3)")
    if not len(corners):
        raise MeshError("The mesh has no triangles")
    if corners.dtype.kind not in "iu" or corners.min() < 0 or corners.max() >= len(points):
        raise MeshError("The mesh's triangles must be whole numbers that index its vertices")
    if not np.isfinite(points).all():
        raise MeshError("The mesh has a vertex that is not a finite number")
    return points, corners.astype(np.int64)


def _proper(corners: Integers) -> Integers:
    a, b, c = corners.T
    keep = (a != b) & (b != c) & (c != a)
    if not keep.any():
        raise MeshError("The mesh encloses no volume")
    return corners if keep.all() else corners[keep]


def _same_points(points: Floats) -> Integers:
    """For each point, one index that it shares with its exact copies. Sorting a hash beats sorting rows."""
    bits = points.view(np.uint64)
    mixed = (bits ^ (bits >> np.uint64(32))) * _HASH
    mixed ^= mixed >> np.uint64(29)
    order = np.argsort(mixed[:, 0] + mixed[:, 1] + mixed[:, 2])
    x, y, z = points.take(order, axis=0).T
    fresh = np.concatenate([[True], (x[1:] != x[:-1]) | (y[1:] != y[:-1]) | (z[1:] != z[:-1])])
    same = np.empty_like(order)
    same[order] = order[fresh][np.cumsum(fresh) - 1]
    return same


def _near_points(points: Floats, tolerance: float) -> Integers:
    from scipy.spatial import KDTree

    pairs = KDTree(points).query_pairs(tolerance, output_type="ndarray")
    return _groups(len(points), pairs[:, 0], pairs[:, 1])[0]


def _groups(count: int, first: Integers, second: Integers, opposed: ArrayLike = 0) -> tuple[Integers, Integers]:
    from keelcheck.hydro._build import join

    group, flip = np.arange(count, dtype=np.int64), np.zeros(count, dtype=np.int64)
    a, b, odd = (np.array(x, dtype=np.int64) for x in np.broadcast_arrays(first, second, opposed))
    join(a, b, odd, group, flip)
    return group, flip


def _shells(points: Floats, corners: Integers, tolerance: float | None) -> tuple[Integers, Integers] | str:
    """The faces wound alike within each closed shell, and each face's shell; or why that cannot be.

    Without a `tolerance`, every edge must have exactly two faces.
    """
    tail, head = corners.ravel(), corners[:, [1, 2, 0]].ravel()
    keys = np.minimum(tail, head) * len(points) + np.maximum(tail, head)
    order = np.argsort(keys)
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1, append=-1))
    plain = np.diff(starts) == 2
    if tolerance is None and not plain.all():
        return "The mesh is not closed"
    pairs = starts[:-1][plain]
    one, other = order[pairs], order[pairs + 1]
    opposed = tail[one] == tail[other]
    one, other = one // 3, other // 3
    patch, flip = _groups(len(corners), one, other, opposed)
    if opposed.any():
        if (flip[one] ^ flip[other] != opposed).any():
            return "The mesh has no inside: its faces cannot all be turned the same way"
        # Most of a patch's faces decide its direction, which matters where it meets other patches.
        flip ^= (np.bincount(patch, 2 * flip - 1) > 0)[patch]
        corners = np.where(flip[:, None] == 1, corners[:, ::-1], corners)
    if plain.all():
        return corners, patch

    # Some edges have one face, or more than two: a hole, a T-junction, or solids that touch.
    edges = np.stack([corners.ravel(), corners[:, [1, 2, 0]].ravel()], axis=1)
    rims = _unmatched(np.column_stack([edges, np.repeat(patch, 3)]))
    free = _unmatched(rims[:, :2])
    if len(free) and tolerance:
        free = _unmatched(_split_at_vertices(points, free, tolerance))
    if len(free):
        x, y, z = points[free[0]].mean(axis=0)
        return (
            f"The mesh is not closed: {len(free)} edges have a face on one side only, "
            f"one of them at ({x:.3f}, {y:.3f}, {z:.3f})"
        )
    # Patches whose rims meet make one shell.
    count = len(corners)
    joined, _ = _groups(count + len(points), np.tile(rims[:, 2], 2), count + rims[:, :2].T.ravel())
    shell = joined[patch]
    if _overlaps(points[corners], patch, shell):
        return "The mesh has no clear inside: it has doubled faces, or touching solids wound opposite ways"
    return corners, shell


def _overlaps(triangles: Floats, patch: Integers, shell: Integers) -> bool:
    """Whether a shell covers the space beside its larger patches twice, or both positively and negatively."""
    areas = np.linalg.norm(np.cross(*(triangles[:, 1:] - triangles[:, :1]).transpose(1, 0, 2)), axis=1)
    order = np.argsort(-areas)
    largest = order[np.sort(np.unique(patch[order], return_index=True)[1])[:24]]
    for label in np.unique(shell[largest]):
        own = triangles[shell == label]
        faces = triangles[largest[(shell[largest] == label) & (areas[largest] > 0)]]
        turns = [0.0] + [_winding(own, _beside(face, way)) for face in faces for way in (1, -1)]
        if np.ptp(turns) > 1.75:
            return True
    return False


def _unmatched(edges: Integers) -> Integers:
    """The directed edges that no opposite edge cancels. Columns after the first two must match as well."""
    if not len(edges):
        return edges
    rows = np.column_stack([np.sort(edges[:, :2], axis=1), edges[:, 2:]])
    order = np.lexsort(rows.T)
    rows = rows[order]
    starts = np.flatnonzero(np.concatenate([[True], (rows[1:] != rows[:-1]).any(axis=1)]))
    net = np.add.reduceat(np.sign(edges[:, 1] - edges[:, 0])[order], starts)
    rows = rows[starts]
    rows[net < 0, :2] = rows[net < 0, 1::-1]
    return np.repeat(rows, np.abs(net), axis=0)


def _split_at_vertices(points: Floats, edges: Integers, tolerance: float) -> Integers:
    """The edges in pieces, broken wherever the end of another lies on them."""
    from scipy.spatial import KDTree

    ends = np.unique(edges)
    tree = KDTree(points[ends])
    pieces: list[tuple[int, int]] = []
    for tail, head in edges:
        along = points[head] - points[tail]
        length = np.linalg.norm(along)
        near = ends[tree.query_ball_point(points[tail] + along / 2, length / 2 + tolerance)]
        offsets = points[near] - points[tail]
        share = offsets @ along / length**2
        on = np.linalg.norm(offsets - np.outer(share, along), axis=1) <= tolerance
        on &= (near != tail) & (near != head)
        pieces += pairwise([tail, *near[on][np.argsort(share[on])], head])
    return np.array(pieces, dtype=np.int64)


def _face_outward(triangles: Floats, shell: Integers) -> Floats:
    """Turn each shell outward. One inside another is a cavity if wound against it, or else dropped."""
    (ax, ay, az), (bx, by, bz), (cx, cy, cz) = (triangles - triangles[0, 0]).transpose(1, 2, 0)
    cones = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)
    volumes = np.bincount(shell, cones)
    size = max(np.ptp(ax), np.ptp(ay), np.ptp(az), np.ptp(bx), np.ptp(by), np.ptp(bz))
    solid = np.flatnonzero(np.abs(volumes) > 1e-13 * size**3)
    if not len(solid):
        raise MeshError("The mesh encloses no volume")
    if not shell.any():
        return triangles if volumes[0] > 0 else triangles[:, ::-1]

    placed: list[tuple[Floats, Floats, Floats, float, bool]] = []
    kept = []
    for label in solid[np.argsort(-np.abs(volumes[solid]))]:
        sign = np.sign(volumes[label])
        own = triangles[shell == label][:, :: int(sign)]
        low, high = own.min(axis=(0, 1)), own.max(axis=(0, 1))
        cavity = False
        for outer, outer_low, outer_high, outer_sign, outer_cavity in reversed(placed):
            if (low >= outer_low).all() and (high <= outer_high).all() and _encloses(outer, own):
                cavity = not outer_cavity
                if cavity and sign == outer_sign:
                    own = own[:0]
                break
        if len(own):
            placed.append((own, low, high, sign, cavity))
            kept.append(own[:, ::-1] if cavity else own)
    return np.concatenate(kept)


def _encloses(outer: Floats, inner: Floats) -> bool:
    """Whether the outer shell winds round the inner one's extremes and a sample of its other faces."""
    centres = inner.mean(axis=1)
    sample = {*centres.argmin(axis=0), *centres.argmax(axis=0), *range(0, len(inner), len(inner) // 12 + 1)}
    # Probe just inside the inner shell, in case the two share a face.
    probes = [_beside(inner[index], -1) for index in sample]
    return all(_winding(outer, probe) > 0.5 for probe in probes if np.isfinite(probe).all())


def _beside(triangle: Floats, way: int) -> Floats:
    """A point just in front of a triangle, or behind it for -1. NaN if it has no area."""
    normal = np.cross(triangle[1] - triangle[0], triangle[2] - triangle[0])
    return triangle.mean(axis=0) + way * 1e-4 * normal / (np.sqrt(np.linalg.norm(normal)) or np.nan)


def _winding(triangles: Floats, point: Floats) -> float:
    """How often a closed surface wraps a point: 1 inside it, 0 outside."""
    rays = triangles - point
    a, b, c = (rays / np.linalg.norm(rays, axis=2, keepdims=True)).transpose(1, 0, 2)
    angles = np.arctan2((a * np.cross(b, c)).sum(axis=1), 1 + (a * b + b * c + c * a).sum(axis=1))
    return float(angles.sum() / (2 * np.pi))
