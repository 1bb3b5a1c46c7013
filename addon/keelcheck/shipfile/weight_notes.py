"""What a title or a footnote of a weight list says of its units, and of where and which way it measures."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterator
from itertools import pairwise

from keelcheck.shipfile.attributes import slug
from keelcheck.shipfile.headings import words_for
from keelcheck.shipfile.weight_headings import CENTRE, MIDSHIPS_SIGN, WAYS

_UNIT = (
    r"(?:kgs?|KG|t|LT|kN|lbs?|mm|cm|m|ft|кг|мм|(?i:(?:long|short|metric)[ -]tons?|tonnes|tons|pounds|kilo(?:gram)?s"
    r"|feet|inches|(?:milli|centi)?met(?:re|er)s))\b(?![.·²³\d]\S|/(?!ft|feet)\S)"
)
_UNITS = re.compile(
    rf"(?:\b(?i:in|em|en|i|в|units?|are|weights?|mass(?:es)?|lengths?)\s+|[(\[:=]\s*|^(?=\S+(?: \S{{1,3}})*$))"
    rf"({_UNIT}(?:\s*(?:[,;&/]|and|und|en|og|e|и)\s*{_UNIT})*)"
)
_AXIS = {way: key for key, ways in WAYS.items() for way in ways}
_DATUMS = {"aft perpendicular": "lcg", "other station": "lcg", "other height": "vcg", "baseline": "", "centreline": ""}
_MEANINGS = ("datum", "centres", "measured", "floating", "plus", "minus", "from", *CENTRE, *_DATUMS, *_AXIS, "filler")
_SIGNS = {"+": "plus", "-": "dash"}
_OTHER = {"lcg": "other station", "tcg": "other side", "vcg": "other height"}


def noted_units(note: str) -> list[str]:
    return [unit for listed in _UNITS.findall(note) for unit in re.findall(rf"\b{_UNIT}", listed)]


@functools.cache
def _phrases() -> dict[str, str]:
    return {phrase: meaning for meaning in reversed(_MEANINGS) for phrase in words_for(meaning)}


def _meanings(note: str) -> list[str]:
    """Of its words in turn, without fillers: "" for an unknown word, and "," between clauses."""
    text = re.sub(r"\+\s*/\s*-|±|(?<=\w)-(?=\w)|(?<=\d)[.,](?=\d)", " ", re.sub("[−–]", "-", note))
    text = re.sub(r"\b([LTV])\.C\.G\b\.?", r"\1CG", text)
    text = MIDSHIPS_SIGN.sub(" midships ", text)
    words = [slug(word) or word for word in re.findall(r"[^\W_]+|[-+,;\n]|\.\s", text)]
    found: list[str] = []
    at = 0
    while at < len(words):
        count = next((n for n in (3, 2) if "_".join(words[at : at + n]) in _phrases() and at + n <= len(words)), 1)
        word = "_".join(words[at : at + count])
        meaning = _phrases().get(word) or _SIGNS.get(word) or ("" if word[0].isalnum() else ",")
        is_amount = found[-1:] == ["number"]
        if word.isdigit() or (is_amount and word in ("m", "mm", "ft", "x", "kg")):
            meaning = "number"
        elif (word == "kg" and words[at - 1 : at] == ["in"]) or (word in ("p", "s") and "tcg" not in found):
            meaning = ""
        elif word in ("at", "about") and not is_amount:
            meaning = "at"
        found += [meaning] * (meaning != "filler")
        at += count
    return found


def noted_remarks(note: str) -> set[tuple[str, str]]:
    """Each coordinate with a datum or a plus side that the note gives it. "Items above deck" gives none."""
    said = _meanings(note)
    is_signed = any({one, other} & {"plus", "minus"} and {one, other} & {*_AXIS} for one, other in pairwise(said))
    is_general = {"datum", "centres", "measured"} & {*said} and "floating" not in said
    is_midships = words_for("midships") & {*slug(MIDSHIPS_SIGN.sub(" midships ", note)).split("_")}
    if is_midships and ("from", "other station") in pairwise(said) and "floating" not in said:
        return {*_datums(said), *_ways(said)}
    is_only_signs = is_signed and ("" not in said or re.search(r"(?i)positi|negati|\+ve", note))
    return {*_datums(said), *_ways(said)} if {*CENTRE} & {*said} or is_general or is_only_signs else set()


def _datums(said: list[str]) -> Iterator[tuple[str, str]]:
    key, is_awaited, is_origin = "", False, False
    for at, meaning in enumerate(said):
        if meaning in CENTRE or meaning == ",":
            key, is_awaited = meaning if meaning in CENTRE else key, False
        elif meaning in _DATUMS and (is_awaited or is_origin or said[at - 1 : at] == [key]):
            is_awaited = False
            if _DATUMS[meaning]:
                yield _DATUMS[meaning], meaning
        elif meaning in ("from", "at", "datum", *_AXIS):
            is_awaited, is_origin = True, is_origin or meaning == "datum"
            rest = said[at + 1 : [*said, ","].index(",", at)]
            is_stated = said[at - 1 : at] == ["measured"] or (meaning == "up" and said[at - 1 : at] == ["vcg"])
            known = {*_DATUMS, "datum"}
            if key == "lcg" and rest[:2] == ["centreline", ""]:
                rest = rest[1:]
            if key and (is_stated or meaning == "from") and rest[:1] == [""] and not {*rest} & known:
                yield key, _OTHER[key]


def _ways(said: list[str]) -> Iterator[tuple[str, str]]:
    carried: list[str] = []
    for clause in (piece.split("|") for piece in "|".join(said).split(",")):
        ways = [at for at, meaning in enumerate(clause) if meaning in _AXIS]
        signs = [meaning for meaning in clause if meaning in ("plus", "minus", "dash")]
        # The way in "aft of midships" takes no sign that another way needs.
        placing = [at for at in ways if {*clause[at + 1 : at + 2]} & {*_DATUMS}]
        if len(signs) != len(ways) or (placing and "plus" not in signs):
            signs = [sign for sign in signs if sign != "dash"]
        if signs and len(ways) > len(signs):
            ways = [at for at in ways if at not in placing] or ways
        carried = signs or (carried[-1:] if {*clause} <= {"", *_AXIS} else [])
        for index, at in enumerate(ways):
            way, key = clause[at], _AXIS[clause[at]]
            is_bare = "number" not in clause[:at] and not {"plus", "minus"} & {*said[said.index(way) :][:5]}
            if carried:
                is_plus = carried[min(index, len(carried) - 1)] == "plus"
                yield key, way if is_plus else next(other for other in WAYS[key] if other != way)
            elif is_bare and (clause[at - 1 : at] == ["measured"] or (at in placing and clause[at - 1 : at] == [key])):
                yield key, way
