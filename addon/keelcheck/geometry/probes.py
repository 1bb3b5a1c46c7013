"""Questions about points and a mesh."""

from __future__ import annotations

from collections.abc import Iterator
from weakref import WeakKeyDictionary

import numpy as np
import shapely
from numpy.typing import ArrayLike

from keelcheck.geometry.mesh import Array, Mesh
from keelcheck.geometry.views import view_axes

_ON_EDGE = 1e-7
_FEW_PAIRS = 30_000
_POINTS_AT_ONCE = 200
_locators: WeakKeyDictionary[Mesh, _Locator] = WeakKeyDictionary()
_indexes: WeakKeyDictionary[Mesh, dict[int, tuple[shapely.STRtree, Array]]] = WeakKeyDictionary()


def crossings(mesh: Mesh, points: ArrayLike, axis: int = 2) -> tuple[Array, Array, Array]:
    """Where lines along `axis` meet the mesh. `points` holds their other two coordinates.

    Returns three arrays with an entry for each hit: the point's index, the coordinate along the axis, and
    the face. A line through an edge hits both of its faces.
    """
    flat = np.asarray(points, dtype=np.float64).reshape(-1, 2)
    tree, faces = _index(mesh, axis)
    which, near = tree.query(shapely.points(flat))
    corners = mesh.vertices[mesh.faces[faces[near]]]
    spokes = corners[:, :, view_axes(axis)] - flat[which][:, None]
    one, two = np.roll(spokes, -1, axis=1), np.roll(spokes, -2, axis=1)
    weights = one[..., 0] * two[..., 1] - one[..., 1] * two[..., 0]
    weights /= weights.sum(axis=1, keepdims=True)
    hit = (weights >= -_ON_EDGE).all(axis=1)
    return which[hit], (weights * corners[:, :, axis]).sum(axis=1)[hit], faces[near][hit]


def _index(mesh: Mesh, axis: int) -> tuple[shapely.STRtree, Array]:
    known = _indexes.setdefault(mesh, {})
    if axis not in known:
        faces = np.flatnonzero(np.abs(mesh.area_vectors[:, axis]) > 1e-12)
        flat = mesh.triangles[faces][:, :, view_axes(axis)]
        boxes = shapely.box(*(flat.min(axis=1) - _ON_EDGE).T, *(flat.max(axis=1) + _ON_EDGE).T)
        known[axis] = shapely.STRtree(boxes), faces
    return known[axis]


def contains(mesh: Mesh, points: ArrayLike) -> Array:
    """Whether each point lies inside a closed mesh."""
    # An odd nudge keeps the test line off the edges, which drawn models place at round numbers.
    nudged = np.asarray(points, dtype=np.float64).reshape(-1, 3) + np.array([1.3719e-5, 0.7331e-5, 0.0])
    which, level, _ = crossings(mesh, nudged[:, :2])
    return np.bincount(which[level > nudged[which, 2]], minlength=len(nudged)) % 2 == 1


def distances(mesh: Mesh, points: ArrayLike) -> Array:
    """From each point to the nearest place on the mesh's surface."""
    from trimesh.triangles import closest_point

    places = np.asarray(points, dtype=np.float64).reshape(-1, 3)
    nearest = np.full(len(places), np.inf)
    for corners, which, face in _nearby_faces(mesh, places):
        gaps = np.linalg.norm(closest_point(corners[face], places[which]) - places[which], axis=1)
        np.fmin.at(nearest, which, gaps)
    return nearest


def _nearby_faces(mesh: Mesh, places: Array) -> Iterator[tuple[Array, Array, Array]]:
    """In batches: the triangles, and pairs of a point and a face among which is each point's nearest face."""
    if len(mesh.faces) * len(places) <= _FEW_PAIRS and mesh not in _locators:
        corners = mesh.triangles[mesh.areas > 0]
        if len(corners) and len(places):
            batch = places[:, None]
            at_least = np.linalg.norm(batch - np.clip(batch, corners.min(axis=1), corners.max(axis=1)), axis=2)
            at_most = np.linalg.norm(batch - corners[:, 0], axis=2).min(axis=1, keepdims=True)
            which, face = np.nonzero(at_least <= at_most + 1e-9)
            yield corners, which, face
        return
    if mesh not in _locators:
        _locators[mesh] = _Locator(mesh.triangles[mesh.areas > 0])
    locator = _locators[mesh]
    for start in range(0, len(places) if len(locator.corners) else 0, _POINTS_AT_ONCE):
        which, face = locator.pairs(places[start : start + _POINTS_AT_ONCE])
        yield locator.corners, start + which, face


class _Locator:
    """The face with the nearest middle gives a distance, within which a tree of boxes finds all its rivals."""

    def __init__(self, corners: Array) -> None:
        from scipy.spatial import KDTree

        self.corners, self._low, self._high = corners, corners.min(axis=1), corners.max(axis=1)
        self._middles = KDTree(corners.mean(axis=1))
        self._view = view_axes(int(np.ptp(corners.reshape(-1, 3), axis=0).argmin())) if len(corners) else [0, 1]
        self._boxes = shapely.STRtree(shapely.box(*self._low[:, self._view].T, *self._high[:, self._view].T))

    def pairs(self, places: Array) -> tuple[Array, Array]:
        from trimesh.triangles import closest_point

        apart, guess = self._middles.query(places)
        reach = np.fmin(apart, np.linalg.norm(closest_point(self.corners[guess], places) - places, axis=1)) + 1e-9
        flat = places[:, self._view]
        which, face = self._boxes.query(shapely.box(*(flat - reach[:, None]).T, *(flat + reach[:, None]).T))
        gaps = np.linalg.norm(places[which] - np.clip(places[which], self._low[face], self._high[face]), axis=1)
        return which[gaps <= reach[which]], face[gaps <= reach[which]]
