"""To and from manifold3d's solids, which do the booleans."""

from __future__ import annotations

from collections.abc import Iterable

import manifold3d
import numpy as np
from manifold3d import Manifold

from keelcheck.geometry.mesh import Mesh
from keelcheck.geometry.topology import consistently_wound, is_closed


def to_solid(mesh: Mesh) -> Manifold | None:
    """The solid that the mesh encloses, or None if it is open. Overlapping pieces count once."""
    if mesh.is_empty:
        return None
    if not is_closed(mesh):
        mesh = consistently_wound(mesh.welded())
        if not is_closed(mesh):
            return None
    pieces = mesh.pieces()
    largest = max(pieces, key=lambda piece: abs(piece.volume))
    bodies: list[Manifold] = []
    cavities: list[Manifold] = []
    for piece in pieces:
        solid = _as_solid(piece if piece.volume >= 0 else piece.flipped())
        if solid is None:
            return None
        inside = (piece.bounds[0] > largest.bounds[0]).all() and (piece.bounds[1] < largest.bounds[1]).all()
        (cavities if inside and piece.volume * largest.volume < 0 else bodies).append(solid)
    return union(bodies) - union(cavities) if cavities else union(bodies)


def _as_solid(mesh: Mesh) -> Manifold | None:
    data = manifold3d.Mesh64(np.ascontiguousarray(mesh.vertices), np.ascontiguousarray(mesh.faces, dtype=np.uint64))
    try:
        solid = Manifold(data)
    except manifold3d.ManifoldError:
        return None
    return solid if solid.status() == manifold3d.Error.NoError else None


def from_solid(solid: Manifold) -> Mesh:
    """The surface of a solid."""
    data = solid.to_mesh64()
    return Mesh(np.array(data.vert_properties)[:, :3], np.array(data.tri_verts))


def union(solids: Iterable[Manifold]) -> Manifold:
    """One solid that takes in all of these."""
    return Manifold.batch_boolean(list(solids), manifold3d.OpType.Add)
