"""Text files as people save them."""

from __future__ import annotations

import codecs
from pathlib import Path

from keelcheck.errors import InputError
from keelcheck.readers.exchange import decode_mixed

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LARGEST = 64 * 2**20


def read_text(path: Path, warnings: list[str], encoding: str | None = None) -> str:
    """The file's text with plain line ends. A code page that had to be guessed is named in `warnings`."""
    try:
        if path.stat().st_size > _LARGEST:
            raise InputError(path, "it is over 64 MiB, too large for a ship file or schedule", "Check the name.")
        data = path.read_bytes()
    except OSError as error:
        raise InputError(path, f"it cannot be read ({error.strerror})", "Check the name and folder.") from error
    codec = next((name for mark, name in _MARKS if data.startswith(mark)), encoding or _unmarked(data))
    try:
        text = data.decode(codec)
    except LookupError as error:
        raise InputError(path, f"'{codec}' is not an encoding", "Use one such as utf-8 or cp1252.") from error
    except UnicodeError as error:
        if codec != "utf-8" or encoding:
            raise InputError(path, f"it is not valid {codec} text", "Save it again as UTF-8.") from error
        text = decode_mixed(data)
        warnings.append(f"{path.name} is not UTF-8, so it was read as Windows-1252. Save it as UTF-8 to be sure.")
    if "\0" in text:
        raise InputError(path, "it is not a text file", "Save it as plain text in UTF-8; a schedule as CSV.")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _unmarked(data: bytes) -> str:
    """UTF-16 without a mark shows in the zero bytes of its plain letters."""
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > len(odd) / 2:
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 else "utf-8"
