"""Text files as people save them."""

from __future__ import annotations

from pathlib import Path

from keelcheck.errors import InputError
from keelcheck.readers.code_pages import decode, marked, sample

_LARGEST = 64 * 2**20
_CODE_PAGES = {
    "gb18030": "Chinese",
    "cp950": "traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
    "cp1251": "Cyrillic",
    "cp1252": "Western",
    "cp850": "MS-DOS",
}


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > _LARGEST:
            raise InputError(path, "it is over 64 MiB, too large for a ship file or schedule", "Check the name.")
        return path.read_bytes()
    except (OSError, ValueError) as error:
        cause = f"it cannot be read ({getattr(error, 'strerror', error)})"
        raise InputError(path, cause, "Check the name and folder.") from error


def read_text(path: Path, warnings: list[str], encoding: str | None = None, *, has_setting: bool = False) -> str:
    """The file's text with plain line ends. A code page that had to be guessed is named in `warnings`.

    With `has_setting` the user can name the code page, so a weak guess is refused.
    """
    data = read_bytes(path)
    if codec := marked(data) or encoding:
        try:
            text = data.decode(codec)
        except LookupError as error:
            raise InputError(path, f"'{codec}' is not an encoding", "Use one such as utf-8 or cp1252.") from error
        except ValueError as error:
            raise InputError(path, f"it is not valid {codec} text", "Save it again as UTF-8.") from error
    else:
        text, guess, is_likely = decoded = decode(data)
        if has_setting and not is_likely and "\0" not in text:
            raise InputError(path, "it is not UTF-8, and its few letters fit several code pages", _choices(data))
        if guess:
            setting = f', or name its code page beside its file in the ship file: encoding = "{guess}"' * has_setting
            warnings.append(f"{path.name} {decoded.doubt}. To be sure, save it as UTF-8{setting}.")
    if "\0" in text:
        raise InputError(path, "it is not a text file", "Save it as plain text in UTF-8; a schedule as CSV or .xlsx.")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _choices(data: bytes) -> str:
    texts = {codec: data.decode(codec, "replace") for codec in _CODE_PAGES}
    offers = ", ".join(
        f"encoding = \"{codec}\" ({_CODE_PAGES[codec]}) for '{sample(text)}'"
        for codec, text in texts.items()
        if "\ufffd" not in text
    )
    return f"Save it as UTF-8, or name its code page beside its file in the ship file: {offers}."
