"""STEP and IGES, through OpenCASCADE."""

from __future__ import annotations

import codecs
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from keelcheck.errors import InputError
from keelcheck.readers.apart import apart
from keelcheck.readers.code_pages import decode
from keelcheck.readers.model import Element, Model
from keelcheck.readers.step_files import Staging


def read_step(path: Path) -> Model:
    with tempfile.TemporaryDirectory() as folder:
        staging = Staging(path, Path(folder))
        source = staging.ready(path)
        _start_kernel(path)
        elements = apart("OpenCASCADE", _step_elements, source, staging.marks)
        return _model(path, list(elements), staging.warnings)


def _step_elements(path: Path, marks: set[str]) -> Iterator[Element]:
    from OCP.Interface import Interface_Static
    from OCP.STEPCAFControl import STEPCAFControl_Reader

    from keelcheck.readers.cad_tree import elements_of
    from keelcheck.readers.step_losses import losses_of

    reader = STEPCAFControl_Reader()
    Interface_Static.SetIVal_s("read.stepcaf.subshapes.name", 1)
    document = _transfer(reader, path, reader.Reader().WS)
    losses = losses_of(reader, path)
    # The parsed text takes more memory than the shapes, and is no longer needed.
    del reader
    yield from elements_of(document, path, losses, marks)


def read_iges(path: Path) -> Model:
    with path.open("rb") as stream:
        first = stream.read(200)
        stream.seek(max(0, path.stat().st_size - 400))
        last = stream.read()
    if first.removeprefix(codecs.BOM_UTF8)[72:73] not in (b"S", b"G"):
        raise InputError(path, "it is not an IGES file", "Export the model as IGES or STEP.")
    if not re.search(rb"S[ \d]{7}G[ \d]{7}D[ \d]{7}P", last):
        raise InputError(path, "it is cut short: its closing line is absent", "Copy or export it again.")
    _start_kernel(path)
    data = path.read_bytes().removeprefix(codecs.BOM_UTF8)
    # Its columns are counted in bytes, so it cannot be rewritten in another code page.
    warnings = ["It is not UTF-8, so its names may be garbled. Export it as STEP if so."] if decode(data).guess else []
    with tempfile.TemporaryDirectory() as folder:
        (source := Path(folder) / "model.igs").write_bytes(data)
        del data
        return _model(path, list(apart("OpenCASCADE", _iges_elements, source)), warnings)


def _iges_elements(path: Path) -> Iterator[Element]:
    from OCP.IGESCAFControl import IGESCAFControl_Reader

    from keelcheck.readers.cad_tree import elements_of

    reader = IGESCAFControl_Reader()
    yield from elements_of(_transfer(reader, path, reader.WS), path)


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


def _model(path: Path, elements: list[Element], warnings: list[str]) -> Model:
    if all(element.mesh.is_empty for element in elements):
        raise InputError(path, "it holds no surfaces or solids", "Export the model's 3D geometry into the one file.")
    return Model(path, tuple(elements), warnings=tuple(warnings))
