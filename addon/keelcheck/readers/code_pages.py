"""Text whose bytes do not say what code page they are in."""

from __future__ import annotations

import codecs
import re
from itertools import islice
from typing import NamedTuple

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows writes supersets of the standards that the detector names.
_AS_WINDOWS_WRITES = {"shift_jis": "cp932", "euc_kr": "cp949", "big5": "cp950"}
_LATIN = ("cp1250", "cp1252", "cp1254", "cp1257", "cp1258", "iso8859-2", "iso8859-4", "iso8859-13")
_EAST_ASIAN = ("gb18030", "cp950", "cp932", "euc_jp", "cp949")
_SIGNS = "Øø°º²³½¼¾±×÷–—“”„‘’«»…€£§µ·•©®™´\u00a0\u00ad"
# No Western language has a word of accented letters alone, five in a row, or other signs than those.
_NOT_WESTERN = re.compile(
    rf"(?<![A-Za-zÀ-ÿ])(?![{_SIGNS}]+(?![^\0-\x7f]))[^\0-\x7f]{{2,}}(?![A-Za-zÀ-ÿ])|[¡-ÿ]{{5}}|[^\0-\x7fÀ-žª{_SIGNS}]"
)
_SIGN_IN_WORD = re.compile(r"[A-Za-z][¡-¬¯±-³¹-¿][a-z]")
_STRAY = "[\udc80-\udcff]"
_LETTERS_TO_BE_SURE = 6


class Decoded(NamedTuple):
    """`guess` names the code page, unless the bytes left no doubt. `is_likely` is false for too few letters."""

    text: str
    guess: str | None = None
    is_likely: bool = True

    @property
    def doubt(self) -> str:
        """The guess in words, with some of the text, so that a person can tell whether it is right."""
        name = re.sub(r"^cp(?=125)", "Windows-", self.guess or "")
        return f"is not UTF-8, so it was read in the code page {name}, as in '{sample(self.text)}'"


def sample(text: str) -> str:
    """The first words that are not plain ASCII."""
    at = found.start() if (found := re.search(r"[^\0-\x7f]", text)) else 0
    before = re.split(r"[^\w ]", text[max(0, at - 12) : at])[-1]
    return (before + re.split(r"""[\n\r\t,;|'"]""", text[at : at + 20])[0]).strip()


def marked(data: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of plain letters in UTF-16."""
    even, odd = data[0:400:2], data[1:400:2]
    bare = "utf-16-le" if odd.count(0) > len(odd) / 2 else "utf-16-be" if even.count(0) > len(even) / 2 else None
    return next((name for mark, name in _MARKS if data.startswith(mark)), bare)


def decode(data: bytes) -> Decoded:
    """Never fails: bytes that fit no code page become the replacement character."""
    codec = marked(data) or "utf-8"
    if not codec.startswith("utf-8"):
        return Decoded(data.decode(codec, "replace"))
    try:
        return Decoded(data.decode(codec))
    except UnicodeError:
        return _guessed(data.removeprefix(codecs.BOM_UTF8))


def _guessed(data: bytes) -> Decoded:
    from chardetng_py import detect

    if _is_mostly_utf8(data):
        return Decoded(_mixed(data), "cp1252")
    runs = islice(re.finditer(rb"[\x80-\xff][\x40-\xff ]{0,200}", data), 2000)
    words = b"\n".join(
        re.split(rb"[^A-Za-z]", data[max(0, run.start() - 20) : run.start()])[-1] + run[0] for run in runs
    )
    codec = codecs.lookup(detect(words + b"\n").replace("windows-", "cp").replace("-I", "")).name
    codec = _AS_WINDOWS_WRITES.get(codec, codec)
    western, other = _mixed(words), words.decode(codec, "replace")
    letters = {letter for letter in other if not letter.isascii()}
    if codec in _LATIN:
        is_central = len(letters - set(words.decode("cp1252", "replace"))) > 2 or _SIGN_IN_WORD.search(western)
        if not is_central or codec == "cp1252" or western != words.decode("cp1252", "replace"):
            return Decoded(_mixed(data), "cp1252", not _NOT_WESTERN.search(western))
        is_likely = bool(re.search(r"[A-Za-z][^\0-\x7f]|[^\0-\x7f][A-Za-z]", other))
    elif not _NOT_WESTERN.search(western):
        return Decoded(_mixed(data), "cp1252")
    else:
        is_likely = len(letters) >= (_LETTERS_TO_BE_SURE if codec in _EAST_ASIAN else _LETTERS_TO_BE_SURE - 1)
    text = data.decode(codec, "replace")
    return Decoded(text, codec, is_likely and "\ufffd" not in text)


def _mixed(data: bytes) -> str:
    """UTF-8 where the bytes are that, and Windows-1252 elsewhere, as in a file that two programs have edited."""
    text = data.decode("utf-8", errors="surrogateescape")
    mixed = re.sub(_STRAY, lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), text)
    # A pair such as Ø½ is UTF-8 only by chance.
    return data.decode("cp1252", "replace") if _NOT_WESTERN.search(mixed) and not _is_mostly_utf8(data) else mixed


def _is_mostly_utf8(data: bytes) -> bool:
    letters = re.sub(r"[\0-\x7f]+", "", data.decode("utf-8", errors="surrogateescape"))
    return len(letters) > 4 * len(re.findall(_STRAY, letters))


def model_text(data: bytes, warnings: list[str]) -> str:
    """A model's text. Its shapes do not depend on the code page, so a doubt is only a warning."""
    decoded = decode(data)
    if decoded.guess:
        warnings.append(f"It {decoded.doubt}. If its names are garbled, save or export it as UTF-8.")
    return decoded.text
