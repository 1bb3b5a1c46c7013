"""Fire classes in their order, and what a rulebook demands of one boundary."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from keelcheck import MissingData, Part

NONE, STEEL, A0, A60 = "none", "steel", "A-0", "A-60"
# `steel` is the tables' asterisk: the material is demanded, but no class.
_ORDER = (NONE, "C", "B-0", "B-15", STEEL, A0, "A-15", "A-30", A60)
BURNS = ("wood", "plastic", "composite")


def rank(fire_class: str) -> int:
    return _ORDER.index(fire_class)


def higher(*classes: str) -> str:
    return max(classes, key=rank)


@dataclass(frozen=True)
class Doubt:
    """What keeps a boundary from passing unless it reaches `settled_by`: absent data, or a surveyor's call."""

    cause: MissingData | str
    settled_by: str | None = A60


@dataclass(frozen=True)
class Demand:
    """Below `least` a boundary fails. `topic` names the rule that reports it; `why` is worded to precede "needs".

    `stair_rule` says that another rule reports the stairs that are not shut off.
    """

    least: str
    why: str = "the rule"
    topic: str = "table"
    relaxed_by: tuple[str, ...] = ()
    doubt: Doubt | None = None
    source: str = ""
    stair_rule: bool = False

    def at_least(self, fire_class: str, why: str, topic: str | None = None) -> Demand:
        """Raised to a class that another clause asks for, if that is no lower."""
        if rank(fire_class) < rank(self.least):
            return self
        return replace(self, least=fire_class, why=why, topic=topic or self.topic, relaxed_by=())

    def eased(self, fire_class: str, condition: bool | None, attribute: str) -> Demand:
        """Lowered where a condition holds. If it is not known, `attribute` is named as what could lower it."""
        if rank(fire_class) >= rank(self.least) or condition is False:
            return self
        if condition is None:
            return replace(self, relaxed_by=(*self.relaxed_by, attribute))
        return replace(self, least=fire_class)


def strictest(options: Iterable[tuple[Demand, Iterable[str]]]) -> Demand:
    """Of the demands that may hold, each with the absent data that would rule it in or out."""
    found = list(options)
    worst, undecided = max(found, key=lambda option: (rank(option[0].least), not tuple(option[1])))
    lower = any(rank(demand.least) < rank(worst.least) for demand, _ in found)
    doubt = worst.doubt or next((demand.doubt for demand, _ in found if demand.doubt), None)
    relaxed_by = dict.fromkeys([*worst.relaxed_by, *(undecided if lower else ())])
    return replace(worst, relaxed_by=tuple(relaxed_by), doubt=doubt)


def class_of(part: Part, needed: str) -> str:
    """The class that a plate or a leaf counts as, asking for no more data than `needed` calls for.

    Watertight steel is A-0 as it stands, unless it is declared otherwise. Any steel does for `steel` and for C.
    """
    rating, material = part.get("fire_rating"), part.get("material")
    if needed == STEEL:
        if rating is not None and rank(rating) >= rank(A0) and material not in BURNS:
            return str(rating)
        return STEEL if part["material"] == "steel" else NONE
    if needed == "C" and material == "steel":
        return higher("C", rating or NONE)
    tight = (
        part.role in ("hull", "superstructure", "deckhouse")
        or part.get("watertight")
        or part.get("closure") == "watertight"
    )
    if rating is None and material == "steel" and tight and rank(needed) <= rank(A0):
        return A0
    return str(part["fire_rating"])
