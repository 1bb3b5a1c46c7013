"""Opens an IFC file whole or not at all. Left to itself, ifcopenshell drops what it cannot read without a word."""

from __future__ import annotations

import codecs
import mmap
import re
import tempfile
import weakref
from pathlib import Path
from typing import Any

import ifcopenshell

from keelcheck.errors import InputError
from keelcheck.readers.exchange import declared_schema, decode_mixed

_ESCAPE = r"\\\\|\\X[24]\\[0-9A-Fa-f]*\\X0\\|\\X\\[0-9A-Fa-f]{2}|\\S\\.|\\P[A-I]\\"
_HARMLESS = re.compile(r"non-unique GlobalId|for header entity")
# Exporters make such slips here and there. Many of them mean that the header names the wrong schema.
_SLIP = re.compile(r"enumeration literal|attribute values")
_SLIPS_ALLOWED, _SLIPS_PER_ENTITY = 3, 1e-3


def open_whole(path: Path, warnings: list[str]) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        plain = _escaped(path, Path(folder) / "model.ifc", warnings)
        schema = declared_schema(plain, "IFC")
        if not schema.startswith("IFC"):
            remedy = "If it is a STEP file, give it the ending .step."
            raise InputError(path, f"its schema is '{schema}', which is not IFC", remedy)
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
        return file
    losses = [complaint for complaint in complaints if not _SLIP.search(complaint)]
    cause = f"it does not follow its schema {schema} in {len(complaints)} places"
    example = f"(such as: {(losses or complaints)[0][:200]})"
    if losses or len(complaints) > max(_SLIPS_ALLOWED, _SLIPS_PER_ENTITY * len(file.entity_names())):
        remedy = "Export it again; if the schema in its header was edited, put the original back."
        raise InputError(path, f"{cause}, so parts could be lost {example}", remedy)
    warnings.append(f"{cause} {example}. Every part was read.")
    return file


def _escaped(path: Path, copy: Path, warnings: list[str]) -> Path:
    """The file with raw letters such as ø, and the bare backslashes of Windows paths, written as IFC escapes."""
    with path.open("rb") as stream:
        is_ascii = all(block.isascii() for block in iter(lambda: stream.read(2**24), b""))
        with mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as data:
            if is_ascii and b"\\" not in re.findall(rf"{_ESCAPE}|\\".encode(), data):
                return path
    raw = path.read_bytes()
    try:
        text = raw.decode("utf-16" if raw[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig")
    except UnicodeError:
        text = decode_mixed(raw)
        warnings.append("Its names are neither escaped nor UTF-8, so they were read as Windows-1252.")
    copy.write_bytes(re.sub(rf"({_ESCAPE})|[^\x00-\x5b\x5d-\x7f]", _escape, text).encode("ascii", "replace"))
    return copy


def _escape(found: re.Match[str]) -> str:
    if found[1] or found[0] == "\\":
        return found[1] or "\\\\"
    code = ord(found[0])
    return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"
