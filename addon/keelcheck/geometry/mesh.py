"""A triangle mesh, light enough to hold one for each of 200,000 parts."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    from trimesh import Trimesh

# A numpy array of any shape and type.
Array: TypeAlias = NDArray[Any]

WELD = 1e-6
_FEW_LINKS = 200


class Mesh:
    """Vertices in metres and the triangles between them. Never changed once made."""

    def __init__(self, vertices: ArrayLike, faces: ArrayLike) -> None:
        self.vertices: Array = np.asarray(vertices, dtype=np.float64).reshape(-1, 3)
        self.faces: Array = np.asarray(faces, dtype=np.int64).reshape(-1, 3)

    @staticmethod
    def join(meshes: Iterable[Mesh]) -> Mesh:
        """The meshes side by side in one, not fused."""
        pieces = list(meshes)
        if len(pieces) == 1:
            return pieces[0]
        if not pieces:
            return Mesh([], [])
        starts = np.cumsum([0] + [len(piece.vertices) for piece in pieces[:-1]])
        return Mesh(
            np.concatenate([piece.vertices for piece in pieces]),
            np.concatenate([piece.faces + start for piece, start in zip(pieces, starts, strict=True)]),
        )

    @staticmethod
    def from_triangles(triangles: ArrayLike) -> Mesh:
        corners = np.asarray(triangles, dtype=np.float64).reshape(-1, 3)
        return Mesh(corners, np.arange(len(corners)))

    @property
    def is_empty(self) -> bool:
        return not len(self.faces)

    @cached_property
    def bounds(self) -> Array:
        """The lowest and the highest corner of the bounding box, as two rows."""
        return np.array([self.vertices.min(axis=0), self.vertices.max(axis=0)])

    @property
    def size(self) -> Array:
        return self.bounds[1] - self.bounds[0]

    @property
    def centre(self) -> Array:
        """The middle of the bounding box."""
        return self.bounds.mean(axis=0)

    @property
    def triangles(self) -> Array:
        return self.vertices[self.faces]

    @property
    def area_vectors(self) -> Array:
        """Each triangle's normal, as long as its area."""
        corners = self.triangles
        one, two = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
        # Spelt out, because np.cross takes longer to set up than a fitting's few triangles take to multiply.
        return (one[:, [1, 2, 0]] * two[:, [2, 0, 1]] - one[:, [2, 0, 1]] * two[:, [1, 2, 0]]) / 2

    @property
    def areas(self) -> Array:
        return np.linalg.norm(self.area_vectors, axis=1)

    @property
    def normals(self) -> Array:
        return self.area_vectors / np.maximum(self.areas, 1e-300)[:, None]

    @property
    def volume(self) -> float:
        """Signed, and meaningful only if the mesh is closed."""
        return float(((self.triangles[:, 0] - self.centre) * self.area_vectors).sum() / 3)

    @property
    def edges(self) -> Array:
        """Three directed edges for each face, in the faces' order."""
        return self.faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)

    @cached_property
    def trimesh(self) -> Trimesh:
        from trimesh import Trimesh

        return Trimesh(self.vertices, self.faces, process=False)

    def transformed(self, matrix: Array) -> Mesh:
        """Moved by a 4 × 4 matrix. A mirror keeps the outside out."""
        (a, b, c), (d, e, f), (g, h, i) = matrix[:3, :3].tolist()
        mirrors = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g) < 0
        faces = self.faces[:, ::-1] if mirrors else self.faces
        return Mesh(self.vertices @ matrix[:3, :3].T + matrix[:3, 3], faces)

    def moved(self, offset: ArrayLike) -> Mesh:
        return Mesh(self.vertices + np.asarray(offset), self.faces)

    def mirrored(self) -> Mesh:
        """The same shape on the other side of y = 0."""
        return self.transformed(np.diag([1.0, -1.0, 1.0, 1.0]))

    def flipped(self) -> Mesh:
        return Mesh(self.vertices, self.faces[:, ::-1])

    def select(self, faces: ArrayLike) -> Mesh:
        """The faces picked by a mask or by indices, with only the vertices that they use."""
        used, renumbered = np.unique(self.faces[np.asarray(faces)], return_inverse=True)
        return Mesh(self.vertices[used], renumbered)

    def welded(self, tolerance: float = WELD) -> Mesh:
        """With vertices that lie within `tolerance` made one, and the triangles that this collapses dropped."""
        from scipy.spatial import cKDTree

        if self.is_empty:
            return self
        order = np.lexsort(self.vertices.T[::-1])
        ranked = self.vertices[order]
        is_new = np.concatenate([[True], (ranked[1:] != ranked[:-1]).any(axis=1)])
        points, index = ranked[is_new], np.empty_like(order)
        index[order] = np.cumsum(is_new) - 1
        groups = components(cKDTree(points).query_pairs(tolerance, output_type="ndarray"), len(points))
        first = np.unique(groups, return_index=True)[1]
        faces = groups[index][self.faces]
        return Mesh(points[first], faces).select((faces != faces[:, [2, 0, 1]]).all(axis=1))

    def pieces(self) -> list[Mesh]:
        """The groups of triangles that share vertices."""
        groups = components(self.edges, len(self.vertices))[self.faces[:, 0]]
        order = np.argsort(groups, kind="stable")
        cuts = np.flatnonzero(np.diff(groups[order])) + 1
        return [self.select(faces) for faces in np.split(order, cuts) if len(faces)]


def components(pairs: Array, count: int) -> Array:
    """A group number for each of `count` nodes, where `pairs` lists the nodes that are linked."""
    pairs = np.asarray(pairs, dtype=np.int64).reshape(-1, 2)
    if len(pairs) <= _FEW_LINKS:
        return _few_components(pairs, count)
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = coo_array((np.ones(len(pairs), dtype=bool), (pairs[:, 0], pairs[:, 1])), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1], dtype=np.int64)


def _few_components(pairs: Array, count: int) -> Array:
    """The same numbering by union-find. scipy's takes half a millisecond to start, which adds up over parts."""
    parents: dict[int, int] = {}

    def root(node: int) -> int:
        while node in parents:
            node = parents[node]
        return node

    for one, other in pairs.tolist():
        low, high = sorted((root(one), root(other)))
        if low != high:
            parents[high] = low
    roots = np.arange(count)
    roots[list(parents)] = [root(node) for node in parents]
    return (np.cumsum(roots == np.arange(count)) - 1)[roots]
