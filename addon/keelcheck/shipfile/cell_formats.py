"""A workbook's cell as its author saw it: a number format may add a unit or a side, and may scale."""

from __future__ import annotations

import datetime
import re
from typing import Any

from keelcheck.shipfile.grids import Cell, trimmed
from keelcheck.shipfile.units import is_unit

_LITERAL = r'"([^"]*)"|\\(.)'
_SIDE = re.compile(r"p|ps|port|bb|s|sb|stb|stbd|starboard", re.IGNORECASE)


def formatted(value: Any, style: str = "") -> Cell:
    if isinstance(value, datetime.date):
        return Cell(value.isoformat().removesuffix("T00:00:00"))
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell("" if value is None else trimmed(str(value)))
    sections = re.findall(r'(?:^|;)((?:"[^"]*"|\\.|[^;])*)', style)
    section = _section(sections, value)
    words, code = _parts(section)
    shown = words.strip(" -−+().")
    if section != sections[0] and not shown and is_unit(first := _parts(sections[0])[0]) and not _SIDE.fullmatch(first):
        shown = first
    if "%" in code:
        value, shown = value * 100, "%"
    if (commas := re.search(r"[0#?](,+)(?![,0#?])", code)) and (not shown or is_unit(shown)):
        value /= 1000 ** len(commas[1])
    if _SIDE.fullmatch(shown) and section != sections[0] and "-" not in words + code:
        value = abs(value)
    # A length that counts aft keeps its word, so that it is not taken as counting forward.
    is_reversed = value and shown.lower() in (("a", "aft") if value > 0 else ("f", "fwd"))
    digits = f"{value:.15g}".zfill(len(code) if set(code) == {"0"} and not words else 0)
    is_said = is_unit(shown) or _SIDE.fullmatch(shown) or is_reversed
    return Cell(f"{digits} {shown}" if is_said else digits, float(value))


def _section(sections: list[str], value: float) -> str:
    """A format has one for numbers from zero up and one for those below, unless it states conditions."""
    tests = [re.search(r"\[([<>=]+)(-?\d+\.?\d*)]", section) for section in sections]
    if not any(tests):
        return sections[value < 0 and len(sections) > 1]
    for section, test in zip(sections, tests, strict=True):
        if not test or ("<" if value < float(test[2]) else ">" if value > float(test[2]) else "=") in test[1]:
            return section
    return ""


def _parts(section: str) -> tuple[str, str]:
    """The words that it shows, and the rest."""
    section = re.sub(r"\[[^]]*]|[_*].", "", section)
    words = "".join(quoted or escaped for quoted, escaped in re.findall(_LITERAL, section))
    return words.strip(), re.sub(_LITERAL, "", section)
