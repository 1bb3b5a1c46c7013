"""The text envelope that IFC and STEP share (ISO 10303-21). Both libraries read half of one without a word."""

from __future__ import annotations

import re
from pathlib import Path

from keelcheck.errors import InputError

_HEADER_BYTES = 65536
_FOOTER_BYTES = 16384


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


def decode_mixed(data: bytes) -> str:
    """UTF-8 where the bytes are that, and Windows-1252 elsewhere, as in a file that two programs have edited."""
    text = data.decode("utf-8", errors="surrogateescape")
    return re.sub("[\udc80-\udcff]", lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), text)
