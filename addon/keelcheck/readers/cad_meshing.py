"""Meshes of OpenCASCADE shapes, which are in millimetres."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.BRepGProp import BRepGProp
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.GProp import GProp_GProps
from OCP.TopAbs import TopAbs_Orientation, TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Compound

from keelcheck.geometry import Array, Mesh

METRES = 0.001
# Chords lose volume in step with their sag, so the sag is tied to the body's size, whatever its scale.
_SAG_OF_GIRTH = 2e-4
_LEAST_SAG_MM = 0.05
_TURN = 0.35
# A small solid adds nothing to the displacement, so it needs only to be measured well.
_FITTING, _FITTING_SAG, _FITTING_SAG_MM, _FITTING_TURN = 0.1, 0.004, 0.5, 0.5
_SEAM_OF_SIZE = 1e-5
_SLIVER = 1e-4


def sub_shapes(shape: Any, kind: Any, outside: Any = TopAbs_ShapeEnum.TopAbs_SHAPE) -> Iterator[Any]:
    explorer = TopExp_Explorer(shape, kind, outside)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def identity(shape: Any) -> int:
    """The same for a shape wherever it is placed."""
    return hash(shape.Located(TopLoc_Location()))


def compound_of(shapes: Iterable[Any]) -> Any:
    compound, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(compound)
    for shape in shapes:
        builder.Add(compound, shape)
    return compound


def matrix_of(location: Any) -> Array:
    """A placement as a 4 × 4 matrix that works on metres."""
    matrix = np.eye(4)
    if not location.IsIdentity():
        move = location.Transformation()
        matrix[:3] = [[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
        matrix[:3, 3] *= METRES
    return matrix


def size_of(shape: Any) -> Array:
    box = Bnd_Box()
    BRepBndLib.Add_s(shape, box)
    return np.zeros(3) if box.IsVoid() else np.subtract(box.CornerMax().Coord(), box.CornerMin().Coord())


def sewn(faces: Any) -> list[Any]:
    """The shells that loose faces make, and the faces that join none."""
    sewing = BRepBuilderAPI_Sewing(_SEAM_OF_SIZE * float(size_of(faces).max()))
    sewing.Add(faces)
    sewing.Perform()
    shape = faces if sewing.SewedShape().IsNull() else sewing.SewedShape()
    shell, face = TopAbs_ShapeEnum.TopAbs_SHELL, TopAbs_ShapeEnum.TopAbs_FACE
    return [*sub_shapes(shape, shell), *sub_shapes(shape, face, shell)]


def mesh_of(shape: Any, model_size: float) -> tuple[Mesh, str | None]:
    """The mesh in metres, and what went wrong if any face of some size has none."""
    if shape is None:
        return Mesh([], []), "it has no shape"
    faces = [TopoDS.Face(face) for face in sub_shapes(shape, TopAbs_ShapeEnum.TopAbs_FACE)]
    if not all(BRep_Tool.Triangulation_s(face, TopLoc_Location()) is not None for face in faces):
        size = sorted(size_of(shape))
        sag, turn = max(_LEAST_SAG_MM, _SAG_OF_GIRTH * size[1]), _TURN
        if shape.ShapeType() == TopAbs_ShapeEnum.TopAbs_SOLID and size[2] < _FITTING * model_size:
            sag, turn = max(sag, min(_FITTING_SAG_MM, _FITTING_SAG * size[0])), _FITTING_TURN
        BRepMesh_IncrementalMesh(shape, sag, False, turn, len(faces) > 20)
    meshes = [_face_mesh(face) for face in faces]
    mesh = Mesh.join(filter(None, meshes)).welded()
    lost = sum(_area(face) for face, own in zip(faces, meshes, strict=True) if own is None)
    return mesh, "some of its faces could not be meshed" if lost and lost > _SLIVER * mesh.areas.sum() else None


def _area(face: Any) -> float:
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(face, properties)
    return abs(float(properties.Mass())) * METRES**2


def _face_mesh(face: Any) -> Mesh | None:
    location = TopLoc_Location()
    found = BRep_Tool.Triangulation_s(face, location)
    if found is None or not found.NbTriangles():
        return None
    vertices = np.array([found.Node(number).Coord() for number in range(1, found.NbNodes() + 1)]) * METRES
    mesh = Mesh(vertices, np.array([found.Triangle(n).Get() for n in range(1, found.NbTriangles() + 1)]) - 1)
    mesh = mesh if location.IsIdentity() else mesh.transformed(matrix_of(location))
    return mesh.flipped() if face.Orientation() == TopAbs_Orientation.TopAbs_REVERSED else mesh
