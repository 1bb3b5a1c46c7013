"""Opens an IFC file whole or not at all. Left to itself, ifcopenshell drops what it cannot read without a word."""

from __future__ import annotations

import re
import tempfile
import weakref
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import ifcopenshell

from keelcheck.errors import InputError
from keelcheck.readers.apart import apart
from keelcheck.readers.exchange import ESCAPE, declared_schema, local_text, mapped

_HARMLESS = re.compile(r"non-unique GlobalId|for header entity")
# Exporters make such slips here and there. Many of them mean that the header names the wrong schema.
_SLIP = re.compile(r"enumeration literal|attribute values")
_LOST = re.compile(r"used by instance #(\d+) at attribute index (\d+) not found")
_SLIPS_ALLOWED, _SLIPS_PER_ENTITY = 3, 1e-3


def open_whole(path: Path, warnings: list[str]) -> tuple[Any, set[int]]:
    """The file, and the entities whose placement refers to a line that is absent."""
    with tempfile.TemporaryDirectory() as folder:
        plain = _escaped(path, Path(folder) / "model.ifc", warnings)
        schema = declared_schema(plain, "IFC")
        if not schema.startswith("IFC"):
            remedy = "If it is a STEP file, give it the ending .step."
            raise InputError(path, f"its schema is '{schema}', which is not IFC", remedy)
        list(apart("ifcopenshell", _try_opening, plain))
        log = ifcopenshell.logger()
        log.output_format(log.FMT_INMEMORY)
        try:
            file = ifcopenshell.open(plain, ".ifc", logger=log)
        except ifcopenshell.SchemaError as error:
            cause = f"its schema {schema} is not a released edition of IFC"
            raise InputError(path, cause, "Export it as IFC2X3, IFC4 or IFC4X3_ADD2.") from error
        except ifcopenshell.Error as error:
            detail = next((entry.message[:200] for entry in log.log_messages()), error)
            raise InputError(path, f"it is damaged ({detail})", "Export it again.") from error
    # The file goes on logging when it is changed, but does not keep its logger alive.
    weakref.finalize(file, log.log_messages).atexit = False
    complaints = [entry.message for entry in log.log_messages() if not _HARMLESS.search(entry.message)]
    if not complaints:
        return file, set()
    places = {complaint: _lost_place(file, complaint) for complaint in complaints}
    losses = [complaint for complaint in complaints if not _SLIP.search(complaint) and not places[complaint]]
    cause = f"it does not follow its schema {schema} in {len(complaints)} places"
    example = f"(such as: {(losses or complaints)[0][:200]})"
    if losses or len(complaints) > max(_SLIPS_ALLOWED, _SLIPS_PER_ENTITY * len(file.entity_names())):
        remedy = "Export it again; if the schema in its header was edited, put the original back."
        raise InputError(path, f"{cause}, so parts could be lost {example}", remedy)
    warnings.append(f"{cause} {example}. Every part was read.")
    return file, set(filter(None, places.values()))


def _try_opening(path: Path) -> Iterator[str]:
    """The open file cannot be handed back, so this only shows that opening it will not kill us."""
    with suppress(ifcopenshell.Error):
        yield ifcopenshell.open(path, ".ifc").schema


def _lost_place(file: Any, complaint: str) -> int | None:
    if not (found := _LOST.search(complaint)):
        return None
    user = file.by_id(int(found[1]))
    is_own = user.is_a("IfcProduct") and user.attribute_name(int(found[2])) == "ObjectPlacement"
    return user.id() if is_own or user.is_a("IfcLocalPlacement") or _only_places_parts(file, user) else None


def _only_places_parts(file: Any, axes: Any) -> bool:
    return axes.is_a("IfcPlacement") and all(user.is_a("IfcLocalPlacement") for user in file.get_inverse(axes))


def _escaped(path: Path, copy: Path, warnings: list[str]) -> Path:
    """The file with raw letters such as ø, and the bare backslashes of Windows paths, written as IFC escapes."""
    if (text := local_text(path, warnings)) is None:
        with mapped(path) as data:
            if b"\\" not in re.findall(rf"{ESCAPE}|\\".encode(), data):
                return path
            text = data[:].decode()
    copy.write_bytes(re.sub(rf"({ESCAPE})|[^\x00-\x5b\x5d-\x7f]", _escape, text).encode("ascii", "replace"))
    return copy


def _escape(found: re.Match[str]) -> str:
    if found[1] or found[0] == "\\":
        return found[1] or "\\\\"
    code = ord(found[0])
    return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"
