"""STEP and IGES, through OpenCASCADE."""

from __future__ import annotations

import mmap
import re
import tempfile
from pathlib import Path
from typing import Any

from keelcheck.errors import InputError
from keelcheck.readers.exchange import declared_schema
from keelcheck.readers.model import Model
from keelcheck.readers.step_assemblies import with_light_assemblies


def read_step(path: Path) -> Model:
    if declared_schema(path, "STEP").startswith("IFC"):
        raise InputError(path, "it is an IFC file", "Give it the ending .ifc.")
    has_references = _check_references(path)
    _start_kernel(path)
    from OCP.Interface import Interface_Static
    from OCP.STEPCAFControl import STEPCAFControl_Reader

    reader = STEPCAFControl_Reader()
    Interface_Static.SetIVal_s("read.stepcaf.subshapes.name", 1)
    with tempfile.TemporaryDirectory() as folder:
        # A copy elsewhere would not find the files that it refers to.
        source = path if has_references else with_light_assemblies(path, Path(folder) / path.name)
        document = _transfer(reader, source, reader.Reader().WS)
    # The parsed text takes more memory than the shapes, and is no longer needed.
    del reader
    return _model(path, document)


def read_iges(path: Path) -> Model:
    with path.open("rb") as stream:
        first = stream.read(200)
        stream.seek(max(0, path.stat().st_size - 400))
        last = stream.read()
    if first[72:73] not in (b"S", b"G"):
        raise InputError(path, "it is not an IGES file", "Export the model as IGES or STEP.")
    if not re.search(rb"S[ \d]{7}G[ \d]{7}D[ \d]{7}P", last):
        raise InputError(path, "it is cut short: its closing line is absent", "Copy or export it again.")
    _start_kernel(path)
    from OCP.IGESCAFControl import IGESCAFControl_Reader

    reader = IGESCAFControl_Reader()
    return _model(path, _transfer(reader, path, reader.WS))


def _check_references(path: Path) -> bool:
    """Whether there are any. OpenCASCADE reads an assembly whose files are absent as a success."""
    with path.open("rb") as stream, mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as text:
        names = re.findall(rb"DOCUMENT_FILE\s*\(\s*'([^']+\.(?i:ste?p))'", text)
    folder = path.parent.resolve()
    for name in dict.fromkeys(name.decode("utf-8", "replace").replace("\n", "").replace("\\", "/") for name in names):
        found = [file for file in (folder / name, folder / Path(name).name) if file.is_file()]
        if not found or not found[0].resolve().is_relative_to(folder):
            cause = f"it refers to the file {name}, which is absent from its folder"
            raise InputError(path, cause, "Put that file beside it, or export the assembly as one file.")
    return bool(names)


def _start_kernel(path: Path) -> None:
    try:
        from OCP.Message import Message
    except ImportError as error:
        remedy = "It needs libGL and libX11; on Debian or Ubuntu run: apt-get install libgl1 libx11-6"
        raise InputError(path, f"OpenCASCADE, which reads it, does not load ({error})", remedy) from error
    # Its messages go to standard output, where they would break --json.
    Message.DefaultMessenger_s().ChangePrinters().Clear()


def _transfer(reader: Any, path: Path, session: Any) -> Any:
    from OCP.IFSelect import IFSelect_ReturnStatus
    from OCP.TCollection import TCollection_ExtendedString
    from OCP.TDocStd import TDocStd_Document
    from OCP.XCAFDoc import XCAFDoc_DocumentTool

    document = TDocStd_Document(TCollection_ExtendedString("XCAF"))
    # OpenCASCADE's tolerances suit millimetres, so the shapes are scaled only as meshes.
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    reader.SetNameMode(True)
    reader.SetLayerMode(True)
    reader.SetColorMode(False)
    if reader.ReadFile(str(path)) != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise InputError(path, "it is damaged and cannot be parsed", "Export it again.")
    check = session().Model().GlobalCheck(True)
    if check.HasFailed():
        raise InputError(path, f"it is damaged ({check.CFail(1)}), so parts could be lost", "Export it again.")
    reader.Transfer(document)
    return document


def _model(path: Path, document: Any) -> Model:
    from keelcheck.readers.cad_tree import elements_of

    elements = elements_of(document, path)
    if all(element.mesh.is_empty for element in elements):
        raise InputError(path, "it holds no surfaces or solids", "Export the model's 3D geometry into the one file.")
    return Model(path, tuple(elements))
