"""What a solid's name says of the thing that it belongs to, and a name for what has none."""

from __future__ import annotations

import functools
import re
from dataclasses import replace
from typing import NamedTuple

from keelcheck.package_data import read_table
from keelcheck.recognition.part import Part
from keelcheck.shipfile.attributes import slug
from keelcheck.shipfile.matching import plain

_LETTERS = str.maketrans({"ø": "o", "æ": "ae"})
_ROWS = [(row["kind"], row["words"].split(";")) for row in read_table("keelcheck.shipfile", "members.csv")]
_DEFAULTS = frozenset(word for kind, words in _ROWS if kind == "default" for word in words)
_KINDS = {word: kind for kind, words in _ROWS if kind != "default" for word in words}
_WHEREABOUTS = frozenset(
    {"fwd", "forward", "fore", "aft", "port", "stbd", "starboard", "ps", "sb", "bb", "stb", "left", "right", "side"}
    | {"top", "mid", "middle", "bottom", "upper", "lower", "inner", "outer", "front", "back", "end", "base", "flat"}
    | {"vorn", "hinten", "links", "rechts", "oben", "unten", "voor", "achter", "generic", "standard"}
)
_WORD = re.compile(r"[A-Z]+(?![^\W\d_A-Z])|[^\W\d_][^\W\d_A-Z]*")
_LONGEST_MARK = 3
_CENTRELINE = 0.25


class Label(NamedTuple):
    """ "Hatch 2 hinge" has the `title` "Hatch 2" and the `kind` "trim". A piece mark or a default name has neither."""

    title: str = ""
    kind: str = ""


@functools.lru_cache(maxsize=65536)
def words_of(name: str) -> tuple[str, ...]:
    """Split at signs, digits and inner capitals: "MainDeck_03" gives ("main", "deck")."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|\d", " ", name)
    return tuple(filter(None, slug(spaced).translate(_LETTERS).split("_")))


def _spelt(word: str) -> str:
    return "".join(words_of(word)) or word.casefold()


@functools.lru_cache(maxsize=65536)
def is_default(name: str) -> bool:
    """Whether it is empty, or a name that a CAD program gave: "Body12", "Volumenkörper7", "Boss-Extrude3"."""
    words = [_spelt(word) for word in _WORD.findall(name)]
    return all(word in _DEFAULTS for word in words) and (len("".join(words)) > 1 or not name.strip())


def _kind_of(word: str) -> str:
    return next((_KINDS[form] for form in (word, word.removesuffix("s"), word.removesuffix("n")) if form in _KINDS), "")


@functools.lru_cache(maxsize=65536)
def label_of(name: str) -> Label:
    if is_default(name):
        return Label()
    found = [(match, _spelt(match[0])) for match in _WORD.finditer(name)]
    members = [(match, kind) for match, word in found if (kind := _kind_of(word))]
    telling = [match for match, word in found if not (_kind_of(word) or word in _WHEREABOUTS or word in _DEFAULTS)]
    is_mark = all(len(match[0]) <= _LONGEST_MARK for match in telling) and any(map(str.isdigit, name))
    if not members:
        return Label("" if is_mark else name)
    kind = next((kind for _, kind in reversed(members) if kind != "body"), "body")
    if is_mark or all(len(match[0]) == 1 for match in telling):
        return Label("", kind)
    after = [match for match, _ in members if match.start() > telling[0].start()]
    title = name[: after[0].start()] if after else name[telling[0].start() :]
    return Label(title.strip(" -_.,:/"), kind)


def run_words(name: str) -> frozenset[str]:
    """What the name shares with those of the other pieces of its run."""
    return frozenset(word for word in words_of(label_of(name).title) if len(word) > 1)


def is_whereabouts(word: str) -> bool:
    return word in _WHEREABOUTS


def assemblies_of(part: Part) -> list[str]:
    """The assemblies above it that someone has named, innermost first."""
    return [name for _, element in part.sources[:1] for name in reversed(element.path) if not is_default(name)]


def is_inherited(part: Part) -> bool:
    """Whether its role comes only from its type, layer or assembly."""
    return part.origin == "name" and not part.evidence.endswith("name")


def name_by_place(part: Part) -> str:
    layers = [name for _, element in part.sources[:1] for name in element.layers if not is_default(name)]
    filed_under = next(iter(assemblies_of(part) + layers), "Part")
    what = filed_under if part.role in (None, "other") else str(part.role).replace("_", " ").capitalize()
    if part.mesh.is_empty:
        return f"Unnamed {what.lower()}"
    x, y, z = part.centre.round(1) + 0.0
    side = "" if abs(y) < _CENTRELINE else f", {abs(y):.1f} to {'port' if y > 0 else 'starboard'}"
    return f"{what} at x {x:.1f}{side}, z {z:.1f}"


def is_by_place(name: str) -> bool:
    return re.search(r" at( x -?\d| ?x? ?\*)|^unnamed ", name, re.IGNORECASE) is not None


def labelled(part: Part) -> Part:
    """With a name that helps to find it. Its identity stays with the name that it was drawn with."""
    if not is_default(part.name):
        return part
    role = part.role or "part"
    drawn_as = plain(part.name or f"Unnamed {role.replace('_', ' ')}")
    return replace(part, name=name_by_place(part), identity=part.identity or f"{role} {drawn_as}")
