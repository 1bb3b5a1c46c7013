"""What the headings of a weight list mean, such as "Weight (tonne)" or "TCG [mm] + to starboard"."""

from __future__ import annotations

import functools
import re
import unicodedata

from keelcheck.shipfile.attributes import slug
from keelcheck.shipfile.headings import Column, name_column, words_for
from keelcheck.shipfile.units import size_of

CENTRE = ("lcg", "tcg", "vcg")
MASSES = ("total_mass", "mass", "unit_mass")
_KINDS = {**dict.fromkeys(MASSES, "mass"), **dict.fromkeys(CENTRE, "length"), "fsm": "moment", "quantity": "count"}
# The way of the ship frame comes first.
WAYS = {"lcg": ("forward", "aft"), "tcg": ("port", "starboard"), "vcg": ("up", "down")}
_REMARKS = {
    "lcg": ("aft perpendicular", "other station", "forward", "aft"),
    "tcg": ("centreline", "port", "starboard"),
    "vcg": ("baseline", "other height", "up", "down"),
}
# For each key: what a heading must say, and what else it may.
_READINGS = (
    *((key, {key}, (*_REMARKS[key], "minus")) for key in CENTRE),
    ("fsm", {"fsm"}, ("total",)),
    ("quantity", {"quantity"}, ()),
    ("mass", {"mass"}, ()),
    ("unit_mass", {"mass", "each"}, ()),
    ("unit_mass", {"mass each"}, ()),
    ("total_mass", {"total"}, ("mass",)),
    ("total_mass", {"mass in all"}, ()),
    ("total_mass", {"with margin"}, ("mass", "total", "mass in all")),
)
_LONGEST_PHRASE = 3
MIDSHIPS_SIGN = re.compile("[⊗⦻⨂⊕⨷⦼☒⌧¤]|\\)[Oo0]\\(")


@functools.cache
def _phrases(meanings: tuple[str, ...]) -> dict[str, str]:
    return {phrase: meaning for meaning in reversed(meanings) for phrase in words_for(meaning)}


def _parsed(heading: str, meanings: tuple[str, ...], kind: str) -> tuple[set[str], str] | None:
    """The meanings of its words, and its unit; None if any word is left over."""
    text = re.sub(r"/\s*(pc|pcs|piece|unit|item|ea|stk)\b", " each", unicodedata.normalize("NFKC", heading), flags=re.I)
    text = re.sub(r"[(\[]\s*in\.?\s*[)\]]|(?<=\s)in\.?$", " inch", text, flags=re.I)
    text = MIDSHIPS_SIGN.sub(" midships ", text)
    said: set[str] = set()
    words, phrases, unit = slug(text).split("_"), _phrases((*meanings, "filler")), ""
    while words:
        for count in range(min(_LONGEST_PHRASE, len(words)), 0, -1):
            phrase = "_".join(words[:count])
            # "KG" is a height, but after "Weight" it is a unit.
            if (
                said - {"filler"}
                and phrase not in ("in", "m_m")
                and size_of(phrase, kind)
                and size_of(unit or phrase, kind) == size_of(phrase, kind)
            ):
                unit = " ".join(words[:count])
            elif phrase in phrases:
                said.add(phrases[phrase])
            else:
                continue
            del words[:count]
            break
        else:
            return None
    return said, unit


def meaning(heading: str, renamed: str | None) -> Column | None:
    if renamed:
        column = meaning(renamed, None)
        units = re.findall(r"[(\[]([^)\]]*)", heading) or heading.split()[1:][-1:]
        unit = next((unit for unit in units if column and column.kind and size_of(unit, column.kind)), "")
        return column and column._replace(unit=column.unit or unit, rank=-2, given=renamed)
    if key := name_column(heading):
        return Column(key, rank=int(key != slug(heading)))
    if "%" in heading and not speaks_of(heading, "with margin"):
        return None
    for key, required, allowed in _READINGS:
        found = _parsed(heading, (*sorted(required), *allowed), _KINDS[key])
        if found and required <= found[0]:
            is_letter = key in CENTRE and len(slug(heading).partition("_")[0]) == 1
            is_foreign = found[1] and (size_of(found[1], _KINDS[key]) or 1) not in (1, 0.1, 0.01, 0.001)
            return Column(key, _KINDS[key], found[1], is_letter + bool(is_foreign) - ("with margin" in required))
    return None


def remarks(heading: str, key: str) -> set[str]:
    """Where a coordinate is measured from and which way, as far as its heading says."""
    found = _parsed(heading, (key, *_REMARKS[key], "minus"), "length")
    said = found[0] if found else set()
    if "minus" in said:
        # The words of a note tell "port negative" from "port positive, starboard negative".
        return set()
    # Of two ways, the one beside the plus counts.
    for ways in map(set, WAYS.values()):
        if (
            ways & said and re.search(r"[-−]\s*(ve\b|[,;)\]]|$)|[(\[,;]\s*[-−]", re.sub(r"\+-?ve", "+", heading))
        ) or ways <= said:
            said = said - ways | _positive(heading, ways)
    return said


def _positive(heading: str, ways: set[str]) -> set[str]:
    for piece in re.split(r"[,;/()\[\]]", re.sub(r"\+-?ve", "+", heading)):
        named = {way for way in ways if words_for(way) & set(slug(piece).split("_"))}
        if len(named) == 1 and re.search(r"[-+−]", piece):
            return named if "+" in piece else ways - named
    return ways


def speaks_of(heading: str, *meanings: str) -> bool:
    """Long words count inside compounds too, as do those of scripts without spaces."""
    text = f"_{slug(heading)}_"
    words = (word for meaning in meanings for word in words_for(meaning))
    return any((word if len(word) > 6 or word[0] > "\u1000" else f"_{word}_") in text for word in words)


def resembles(heading: str, key: str) -> bool:
    return any(f"{slug(heading)}_".startswith(f"{word}_") for word in words_for(key))
