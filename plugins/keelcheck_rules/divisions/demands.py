"""Fire classes in their order, and what a rulebook demands of one boundary."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from keelcheck import MissingData, Part, Ship
from keelcheck.arrangement import Boundary

NONE, STEEL, B15, A0, A60 = "none", "steel", "B-15", "A-0", "A-60"
# `steel` is the tables' asterisk: the material is demanded, but no class.
_ORDER = (NONE, "C", "B-0", B15, STEEL, A0, "A-15", "A-30", A60)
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


def lack_of(holder: Part | Ship, name: str) -> MissingData:
    """What reading this absent attribute or particular would raise."""
    try:
        holder[name]
    except MissingData as absent:
        return absent
    raise ValueError(f"{name} is declared")


@dataclass(frozen=True)
class Demand:
    """Below `least` a boundary fails. `topic` names the rule that reports it; `why` is worded to precede "needs".

    `stair_rule` says that another rule reports the stairs that are not shut off. `a0_will_do` says that the
    book itself offers its B-15 as a relief from A-0, and `free_hatches` that it asks nothing of hatches here.
    """

    least: str
    why: str = "the rule"
    topic: str = "table"
    relaxed_by: tuple[str, ...] = ()
    doubt: Doubt | None = None
    source: str = ""
    stair_rule: bool = False
    a0_will_do: bool = False
    free_hatches: bool = False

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
        return replace(self, least=fire_class, a0_will_do=self.least == A0)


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

    Steel does for `steel` and for C, which are demands on the material alone. Any other class must be declared.
    """
    rating = part.get("fire_rating", NONE)
    if needed == STEEL:
        return str(rating) if rank(rating) >= rank(A0) else STEEL if part["material"] == "steel" else NONE
    if needed == "C" and part.get("material") == "steel":
        return higher("C", rating)
    return str(part["fire_rating"])


def reservation(layers: Sequence[Part], demand: Demand) -> str | None:
    """Why layers that rank high enough are still for a surveyor to accept, worded to follow their name."""
    classed = [part for part in layers if rank(part.get("fire_rating", NONE)) >= rank(demand.least)]
    if demand.least == B15 and not demand.a0_will_do and all(part["fire_rating"] == A0 for part in classed):
        return "is A-0, which holds back flame for longer than B-15 but lacks its 15 minutes of insulation"
    of_steel = any(part.get("material") == "steel" for part in layers)
    if demand.least == STEEL and not of_steel and all(part.get("material") in BURNS for part in classed):
        return f"is {classed[0]['fire_rating']} but of {classed[0]['material']}, which is no plain equivalent of steel"
    return None


def is_rated(boundary: Boundary, least: str) -> bool:
    """Whether plating, doors and windows that are declared to be of this class at least close it all over."""

    def reaches(part: Part) -> bool:
        return rank(part.get("fire_rating", NONE)) >= rank(least) or is_tight_steel_door(part)

    plated = all(any(map(reaches, patch.divisions)) for patch in boundary.patches)
    return plated and all(map(reaches, boundary.openings))


def is_tight_steel_door(part: Part) -> bool:
    return part.role == "door" and part.get("closure") == "watertight" and part.get("material") == "steel"
