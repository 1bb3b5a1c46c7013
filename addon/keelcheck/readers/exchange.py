"""The text envelope that IFC and STEP share (ISO 10303-21). Both libraries read half of one without a word."""

from __future__ import annotations

import mmap
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from keelcheck.errors import InputError
from keelcheck.readers.code_pages import decode, marked, model_text

ESCAPE = r"\\\\|\\X[24]\\[0-9A-Fa-f]*\\X0\\|\\X\\[0-9A-Fa-f]{2}|\\S\\.|\\P[A-I]\\"
_HEADER_BYTES = 65536
_FOOTER_BYTES = 16384
_BYTE = rb"\\X\\([89A-Fa-f][0-9A-Fa-f])"


@contextmanager
def mapped(path: Path) -> Iterator[mmap.mmap]:
    with path.open("rb") as stream, mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as data:
        yield data


def declared_schema(path: Path, kind: str) -> str:
    """The schema that the header names, once the file is known to be whole."""
    with path.open("rb") as stream:
        head = stream.read(_HEADER_BYTES)
        stream.seek(max(0, path.stat().st_size - _FOOTER_BYTES))
        tail = stream.read()
    if b"ISO-10303-21" not in head:
        found = "it is XML" if head.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"<") else "it has no ISO-10303-21 header"
        raise InputError(path, f"it is not {kind}: {found}", f"Export the model as {kind} in its usual text form.")
    if b"END-ISO-10303-21" not in tail:
        raise InputError(
            path, "it is cut short: its closing line END-ISO-10303-21 is absent", "Copy or export it again."
        )
    schema = re.search(rb"FILE_SCHEMA\s*\(\s*(?:/\*.*?\*/\s*)?\(\s*'([^']*)'", head, re.DOTALL)
    return schema[1].decode("latin-1").strip().upper() if schema else ""


def local_text(path: Path, warnings: list[str]) -> str | None:
    """The file's text, unless it is the plain ASCII that the standard asks for."""
    with mapped(path) as data:
        is_ascii = all(data[at : at + 2**24].isascii() for at in range(0, len(data), 2**24)) and not marked(data[:400])
        if is_ascii and not re.search(_BYTE * 3, data):
            return None
        raw = data[:]
    # These escapes stand for Latin-1, but exporters put the bytes of their own code page into them.
    unescaped = re.sub(_BYTE, lambda byte: bytes.fromhex(byte[1].decode()), raw) if is_ascii else raw
    if is_ascii and decode(unescaped).guess == "cp1252":
        return None
    return model_text(unescaped, warnings)


def unescaped(text: str) -> str:
    """What a string of the file stands for. A backslash that starts no escape is itself."""

    def meaning(escape: re.Match[str]) -> str:
        kind, *digits = escape[0].split("\\")[1:]
        if kind in ("X", "X2", "X4"):
            codec = {"X": "latin-1", "X2": "utf-16-be", "X4": "utf-32-be"}[kind]
            return bytes.fromhex(digits[0][: len(digits[0]) // 2 * 2]).decode(codec, "replace")
        return chr(ord(escape[0][-1]) + 128) if kind == "S" else "" if kind else "\\"

    return re.sub(ESCAPE, meaning, re.sub("[\r\n]", "", text).replace("''", "'"))
