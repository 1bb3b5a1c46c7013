"""What the libraries alone take for a file: `python -m benchmarks.floor MODEL FOLDER`."""

from __future__ import annotations

import os
import sys
from pathlib import Path


def ifc_floor(model: Path, folder: Path) -> None:
    """Open, tessellate on every core, and write again."""
    import ifcopenshell
    import ifcopenshell.geom

    file = ifcopenshell.open(model)
    shapes = ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), file, os.cpu_count() or 1)
    print(sum(len(shape.geometry.faces_buffer) // 12 for shape in shapes), "triangles")
    file.write(folder / "floor.ifc")


def step_floor(model: Path) -> None:
    """Read with names, and mesh to 1 mm on every core."""
    from OCP.BRepMesh import BRepMesh_IncrementalMesh
    from OCP.STEPCAFControl import STEPCAFControl_Reader
    from OCP.TCollection import TCollection_ExtendedString
    from OCP.TDocStd import TDocStd_Document
    from OCP.XCAFDoc import XCAFDoc_DocumentTool

    document, reader = TDocStd_Document(TCollection_ExtendedString("XCAF")), STEPCAFControl_Reader()
    reader.ReadFile(str(model))
    reader.Transfer(document)
    BRepMesh_IncrementalMesh(XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetOneShape(), 1.0, False, 0.5, True)


if __name__ == "__main__":
    path = Path(sys.argv[1])
    if path.suffix == ".ifc":
        ifc_floor(path, Path(sys.argv[2]))
    else:
        step_floor(path)
