"""A drawn ship as a STEP assembly in millimetres: names and shapes, and nothing else."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable
from pathlib import Path
from typing import Any

from OCP.BRep import BRep_Builder
from OCP.gp import gp_Pnt, gp_Trsf, gp_Vec
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.Poly import Poly_Triangle, Poly_Triangulation
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Face, TopoDS_Shell
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from keelcheck.geometry import Array, Mesh
from keelcheck.testing import Sketch


def write_step(path: Path, parts: Iterable[Sketch], name: str) -> Path:
    assembly = Assembly(name)
    for part in parts:
        origin = part.mesh.bounds[0].round(2)
        assembly.add(part.name or "SOLID", shell_of(part.mesh.moved(-origin)), origin)
    return assembly.write(path)


class Assembly:
    def __init__(self, name: str) -> None:
        Message.DefaultMessenger_s().ChangePrinters().Clear()
        self._document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._root = self._shapes.NewShape()
        self._products: dict[Hashable, Any] = {}
        _name(self._root, name)

    def add(self, name: str, shape: Any, origin: Array, repeated: Hashable = None) -> None:
        """`origin` is in metres. Parts with the same `repeated` key are instances of one product."""
        product = self._products.get(repeated)
        if product is None:
            product = self._shapes.NewShape()
            self._shapes.SetShape(product, shape)
            _name(product, name)
        if repeated is not None:
            self._products[repeated] = product
        move = gp_Trsf()
        move.SetTranslation(gp_Vec(*origin * 1000))
        _name(self._shapes.AddComponent(self._root, product, TopLoc_Location(move)), name)

    def write(self, path: Path) -> Path:
        self._shapes.UpdateAssemblies()
        STEPCAFControl_Writer()  # The first one registers the settings below.
        Interface_Static.SetCVal_s("write.step.schema", "AP242DIS")
        Interface_Static.SetCVal_s("write.step.tessellated", "OnNoBRep")
        writer = STEPCAFControl_Writer()
        writer.Transfer(self._document)
        writer.Write(str(path))
        text = path.read_text(encoding="utf-8")
        text = re.sub(r"'\d{4}-\d\d-\d\dT[\d:]+'", "'2026-01-01T00:00:00'", text, count=1)
        path.write_text(re.sub(r"\n {2,}", "", text), encoding="utf-8", newline="\n")
        return path


def _name(label: Any, name: str) -> None:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))


def shell_of(mesh: Mesh) -> Any:
    """An AP242 tessellation, which is a tenth the size of the same facets as a B-rep."""
    triangles = Poly_Triangulation(len(mesh.vertices), len(mesh.faces), False)
    for number, point in enumerate((mesh.vertices * 1000).round(3).tolist(), 1):
        triangles.SetNode(number, gp_Pnt(*point))
    for number, corners in enumerate((mesh.faces + 1).tolist(), 1):
        triangles.SetTriangle(number, Poly_Triangle(*corners))
    builder, face, shell = BRep_Builder(), TopoDS_Face(), TopoDS_Shell()
    builder.MakeFace(face, triangles)
    builder.MakeShell(shell)
    builder.Add(shell, face)
    return shell
