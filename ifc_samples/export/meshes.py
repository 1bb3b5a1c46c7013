"""A drawn ship as Rhino and Blender save one: names and shapes, and nothing else."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from keelcheck.geometry import Mesh
from keelcheck.testing import Sketch


def write_3dm(path: Path, parts: Iterable[Sketch]) -> Path:
    """In millimetres."""
    import rhino3dm

    file = rhino3dm.File3dm()
    file.Settings.ModelUnitSystem = rhino3dm.UnitSystem.Millimeters
    file.Layers.AddLayer("Default", (0, 0, 0, 255))
    for part in parts:
        attributes = rhino3dm.ObjectAttributes()
        attributes.Name = part.name
        file.Objects.AddMesh(rhino_mesh(Mesh(part.mesh.vertices * 1000, part.mesh.faces)), attributes)
    file.Write(str(path), 7)
    return path


def rhino_mesh(mesh: Mesh) -> Any:
    import rhino3dm

    made = rhino3dm.Mesh()
    for point in mesh.vertices.tolist():
        made.Vertices.AddPoint3d(*point)
    for face in mesh.faces.tolist():
        made.Faces.AddFace(*face)
    return made


def write_glb(path: Path, parts: Iterable[Sketch]) -> Path:
    """In metres with y up, each part placed by its node."""
    import trimesh

    scene = trimesh.Scene()
    for part in parts:
        points = part.mesh.vertices[:, [0, 2, 1]] * (1, 1, -1)
        place = np.eye(4)
        place[:3, 3] = points.min(axis=0).round(2)
        mesh = trimesh.Trimesh(points - place[:3, 3], part.mesh.faces, process=False)
        scene.add_geometry(mesh, node_name=part.name, geom_name=part.name, transform=place)
    path.write_bytes(scene.export(file_type="glb"))
    return path
