"""Roles from what parts, their types, layers and assemblies are called."""

from __future__ import annotations

import functools
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from keelcheck.recognition.forms import could_be, is_sizeable
from keelcheck.recognition.part import Part
from keelcheck.shipfile.attributes import slug
from keelcheck.shipfile.vocabulary import Vocabulary

# What follows one of these says where the part is or what it serves: "door to engine room".
_LINKS = frozenset(
    {"to", "in", "on", "at", "for", "of", "with", "under", "over", "between", "de", "da", "do", "para"}
    | {"zum", "zur", "im", "am", "fur", "mit", "naar", "van", "met", "til", "med", "ved"}
)
# These words also tell where a fitting is: "hatch main deck" is a hatch, though "stair bulkhead" is a bulkhead.
# Size decides, except for the fittings that are large plates themselves.
_LEAVES = frozenset({"door", "window", "hatch", "hatch_cover", "railing", "bulwark"})
_PLACES = frozenset({"hull", "superstructure", "deckhouse", "deck", "bulkhead", "space", "tank"})
_LETTERS = str.maketrans({"ø": "o", "æ": "ae"})
_SHORTEST_STEM = 2


@functools.lru_cache(maxsize=65536)
def words_of(name: str) -> tuple[str, ...]:
    """Split at signs, digits and inner capitals: "MainDeck_03" gives ("main", "deck")."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|\d", " ", name)
    return tuple(filter(None, slug(spaced).translate(_LETTERS).split("_")))


@functools.lru_cache(maxsize=8)
def _indexed(
    roles: tuple[tuple[str, tuple[str, ...]], ...],
) -> tuple[dict[tuple[str, ...], list[str]], dict[str, list[str]]]:
    """The roles that each phrase suggests, and those that each ending of a compound word does."""
    phrases, endings = defaultdict(list), defaultdict(list)
    for role, known in roles:
        for phrase in known:
            words = words_of(phrase.lower())
            phrases[words].append(role)
            if phrase.startswith("*"):
                endings[words[-1]].append(role)
    return dict(phrases), dict(endings)


class Namer:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._phrases, self._endings = _indexed(tuple((role.name, role.words) for role in vocabulary.roles.values()))
        self._longest = max(map(len, self._phrases), default=1)
        self._suggested: dict[tuple[str, ...], list[tuple[str, str]]] = {}

    def with_role(self, part: Part) -> Part:
        """The first role that a name suggests and the shape allows."""
        for kind, text in _labels(part):
            fitting = [(role, words) for role, words in self.suggested(text) if could_be(role, part.mesh)]
            if not fitting:
                continue
            role, words = fitting[0]
            named = next((entry for entry in fitting if entry[0] not in _PLACES), None)
            if named and (named[0] in _LEAVES or role == "hull" or not is_sizeable(part.mesh)):
                role, words = named
            return replace(part, role=role, origin="name", evidence=f"'{words}' in its {kind}")
        return part

    def suggested(self, text: str) -> list[tuple[str, str]]:
        """(role, the words that suggest it), the last in the name first."""
        words = words_of(text)
        if words not in self._suggested:
            self._suggested[words] = self._ranked(words)
        return self._suggested[words]

    def _ranked(self, words: tuple[str, ...]) -> list[tuple[str, str]]:
        found = list(self._found(words))
        found = [hit for hit in found if not any(_within(hit, other) for other in found)]
        inside = {at for start, stop, _ in found for at in range(start, stop)}
        links = [at for at, word in enumerate(words) if word in _LINKS and at not in inside]
        head = next((at for at in links if any(stop <= at for _, stop, _ in found)), len(words))
        found = [hit for hit in found if hit[1] <= head]
        last = max((stop for _, stop, _ in found), default=0)
        # Taking a part for `other` hides it from every rule, so that word must be the name's last.
        found = [hit for hit in found if hit[2] != "other" or hit[1] == last]
        found.sort(key=lambda hit: -hit[1])
        roles = [role for _, _, role in found]
        if "hatch" in roles and "cover" in words[found[roles.index("hatch")][1] : head]:
            found.insert(0, (found[roles.index("hatch")][0], words.index("cover") + 1, "hatch_cover"))
        return [(role, " ".join(words[start:stop])) for start, stop, role in found]

    def _found(self, words: tuple[str, ...]) -> Iterator[tuple[int, int, str]]:
        for start, word in enumerate(words):
            for stop in range(start + 1, min(len(words), start + self._longest) + 1):
                phrase = words[start:stop]
                singular = (*phrase[:-1], phrase[-1].removesuffix("s"))
                for role in self._phrases.get(phrase) or self._phrases.get(singular, []):
                    yield start, stop, role
            if (word,) not in self._phrases:
                endings = (word[at:] for at in range(_SHORTEST_STEM, len(word)) if word[at:] in self._endings)
                for role in self._endings.get(next(endings, ""), ()):
                    yield start, start + 1, role


def _within(hit: tuple[int, int, str], other: tuple[int, int, str]) -> bool:
    return other[0] <= hit[0] and hit[1] <= other[1] and hit[:2] != other[:2]


def _labels(part: Part) -> Iterator[tuple[str, str]]:
    yield "name", part.name
    for _, element in part.sources[:1]:
        yield "name", element.long_name
        yield "type", element.type_name
        for layer in element.layers:
            yield f"layer '{layer}'", layer
        for assembly in reversed(element.path):
            yield f"assembly '{assembly}'", assembly
