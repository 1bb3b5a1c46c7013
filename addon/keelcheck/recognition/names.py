"""Roles from what parts, their types, layers and assemblies are called."""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from keelcheck.recognition.forms import could_be, could_inherit, is_block_step, is_sizeable, is_wall
from keelcheck.recognition.labels import is_default, label_of, words_of
from keelcheck.recognition.part import Part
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
_ASSEMBLED = frozenset(
    {"hatch", "hatch_cover", "ventilator", "air_pipe", "door", "window", "stair", "ladder", "railing"}
)
_STATIONS = frozenset({"frame", "floor", "spant", "caverna"})
_VENTILATION = frozenset(
    {"ventilation", "hvac", "luftung", "lueftung", "beluftung", "ventilatie", "ventilacao", "ventilasjon"}
)
_FURNITURE = ("furni", "mob", "meub")
# Other plurals are in the tables: as endings they would fit too many English words.
_PLURALS = (("s", ""), ("es", ""), ("ies", "y"), ("en", ""), ("oes", "ao"), ("ene", ""))
_SHORTEST_STEM = 2
_DEEPEST_FRAME = 0.3


class _Reading(NamedTuple):
    role: str
    words: str
    where: str
    is_own: bool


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
        found = self._roles(part)
        best = next(found, None)
        if best is None:
            return part
        label = label_of(part.name)
        if best.is_own and label.kind and not label.title:
            # A "Frame", a "Stem" or a "Hinge" is a member of whatever fitting it is filed under.
            wholes = _ASSEMBLED | ({"bulkhead"} if label.kind == "frame" else set())
            above = next((each for each in found if not each.is_own), best)
            if above.role in wholes or (best.role in ("other", "hull") and above.role not in _PLACES):
                best = above if (best.role, above.role) != ("hatch_cover", "hatch") else best
        return replace(part, role=best.role, origin="name", evidence=f"'{best.words}' in its {best.where}")

    def _roles(self, part: Part) -> Iterator[_Reading]:
        for where, text in _labels(part):
            is_own = where in ("name", "type")
            suggested = self.suggested(text)
            fitting = [entry for entry in suggested if _allows(part, *entry, suggested, is_own=is_own)]
            if fitting:
                role, words = fitting[0]
                named = next((entry for entry in fitting if entry[0] not in _PLACES), None)
                if named and (named[0] in _LEAVES or role == "hull" or not is_sizeable(part.mesh)):
                    role, words = named
                yield _Reading(role, words, where, is_own)
            elif is_ventilation(text):
                return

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
        if "hatch" in roles:
            start, stop, _ = found[roles.index("hatch")]
            if lids := [at for at in range(stop, head) if label_of(words[at]).kind == "lid"]:
                found.insert(0, (start, lids[0] + 1, "hatch_cover"))
        return [(role, " ".join(words[start:stop])) for start, stop, role in found]

    def _found(self, words: tuple[str, ...]) -> Iterator[tuple[int, int, str]]:
        for start, word in enumerate(words):
            for stop in range(start + 1, min(len(words), start + self._longest) + 1):
                phrase = words[start:stop]
                forms = ((*phrase[:-1], form) for form in _singulars(phrase[-1]))
                for role in next((self._phrases[form] for form in forms if form in self._phrases), ()):
                    yield start, stop, role
            if not any((form,) in self._phrases for form in _singulars(word)):
                tails = (form[at:] for form in _singulars(word) for at in range(_SHORTEST_STEM, len(form)))
                for role in self._endings.get(next((tail for tail in tails if tail in self._endings), ""), ()):
                    yield start, start + 1, role


@functools.lru_cache(maxsize=65536)
def _singulars(word: str) -> tuple[str, ...]:
    """The word, and what it may be the plural of."""
    forms = [word.removesuffix(plural) + singular for plural, singular in _PLURALS if word.endswith(plural)]
    return (word, *(form for form in forms if len(form) > _SHORTEST_STEM or word == f"{form}s"))


def _allows(part: Part, role: str, words: str, suggested: list[tuple[str, str]], *, is_own: bool) -> bool:
    if role in ("deck", "bulkhead") and label_of(part.name).kind == "lid" and not is_sizeable(part.mesh):
        return False
    if role == "stair" and not part.mesh.is_empty and is_block_step(part.mesh):
        label = label_of(part.name)
        if words == "steps" or label.kind == "tread" or not label.title:
            return True
    if part.mesh.is_empty or role != "other":
        return could_be(role, part.mesh) and (is_own or could_inherit(role, part.mesh))
    if _STATIONS.isdisjoint(_singulars(words)):
        return is_own or not is_wall(part.mesh) or words.startswith(_FURNITURE)
    # "Frame 12" is also a place: "Bulkhead frame 12", "Shell frame 10 to 20".
    others = {other for other, _ in suggested if other != "other" and could_be(other, part.mesh)}
    if others - {"hull", "superstructure", "deckhouse"} or is_wall(part.mesh):
        return False
    return not others or bool(part.size[0] < _DEEPEST_FRAME)


def is_ventilation(text: str) -> bool:
    """Whether it names the trade, whose ducts and ventilators only their place tells apart."""
    return not _VENTILATION.isdisjoint(words_of(text))


def _within(hit: tuple[int, int, str], other: tuple[int, int, str]) -> bool:
    return other[0] <= hit[0] and hit[1] <= other[1] and hit[:2] != other[:2]


def _labels(part: Part) -> Iterator[tuple[str, str]]:
    yield "name", "" if is_default(part.name) else part.name
    for _, element in part.sources[:1]:
        yield "name", element.long_name
        yield "type", element.type_name
        for layer in element.layers:
            yield f"layer '{layer}'", layer
        for assembly in reversed(element.path):
            yield f"assembly '{assembly}'", assembly
