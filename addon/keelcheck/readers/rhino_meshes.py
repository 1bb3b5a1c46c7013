"""Meshes of Rhino's kinds of surface, in the file's unit."""

from __future__ import annotations

from typing import Any

import numpy as np
import rhino3dm

from keelcheck.geometry import Mesh
from keelcheck.geometry.topology import is_closed
from keelcheck.readers.polygons import mesh_of_polygons

SURFACES = (rhino3dm.Mesh, rhino3dm.Brep, rhino3dm.Surface, rhino3dm.SubD)
# Each level quarters both the faces and their distance from the smooth surface.
_SUBD_LEVELS, _SUBD_FACES = 5, 200_000


def mesh_of(geometry: Any, tolerance: float) -> Mesh | None:
    """None if Rhino saved no mesh for it, or for one of its faces."""
    if isinstance(geometry, rhino3dm.Mesh):
        saved = [geometry]
    elif isinstance(geometry, rhino3dm.SubD):
        saved = [_smoothed(geometry)]
    elif isinstance(geometry, rhino3dm.Brep):
        saved = [_saved(geometry.Faces[index]) for index in range(len(geometry.Faces))]
    else:
        saved = [_saved(geometry) if isinstance(geometry, rhino3dm.Extrusion) else None]
    if any(mesh is None for mesh in saved):
        return None
    mesh = Mesh.join(map(_plain, saved)).welded(0.0)
    if mesh.is_empty or not getattr(geometry, "IsSolid", False) or is_closed(mesh):
        return mesh
    # Each face has a mesh of its own, and their edges agree only to the file's tolerance.
    sewn = mesh.welded(tolerance)
    return sewn if is_closed(sewn) else mesh


def _saved(surface: Any) -> Any:
    kinds = (rhino3dm.MeshType.Render, rhino3dm.MeshType.Any)
    return next((mesh for kind in kinds if (mesh := surface.GetMesh(kind)) is not None), None)


def _smoothed(subd: Any) -> Any:
    """A file holds only a SubD's cage, which Rhino subdivides anew for its render mesh."""
    for _ in range(_SUBD_LEVELS):
        if not 0 < 4 * subd.FaceCount <= _SUBD_FACES or not subd.Subdivide(1):
            break
    return rhino3dm.Mesh.CreateFromSubDControlNet(subd, False)


def _plain(mesh: Any) -> Mesh:
    vertices, faces = mesh.Vertices, mesh.Faces
    points = np.array([(point.X, point.Y, point.Z) for point in vertices.ToPoint3dArray()]).reshape(-1, 3)
    quads = np.array([faces[index] for index in range(len(faces))], dtype=np.int64).reshape(-1, 4)
    # A triangle repeats its last corner.
    used = np.ones(quads.shape, dtype=bool)
    used[:, 3] = quads[:, 3] != quads[:, 2]
    return mesh_of_polygons(points, quads[used], used.sum(axis=1))
