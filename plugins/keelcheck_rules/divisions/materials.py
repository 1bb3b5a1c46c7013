"""What the structure, the stairs and the linings are made of."""

from __future__ import annotations

from keelcheck import Part, Result, Ship, manual, only_if, verdict
from keelcheck.arrangement import boundaries_of, deck_at_side, space_of
from keelcheck_rules.divisions.demands import A0, A60, NONE, rank
from keelcheck_rules.divisions.plating import READS
from keelcheck_rules.divisions.spaces import LIVING, counts_as_category_a, has_use, use_of

STRUCTURE_READS = (*READS, "bulkhead.watertight", "bulkhead.main_zone")
_BURNING_LININGS = ("wood", "plastic")


def structure(ship: Ship) -> list[Part]:
    """Hull, houses, decks, and the bulkheads that are watertight or bound a main zone."""
    bulkheads = [part for part in ship.find("bulkhead") if part.get("watertight") or part.get("main_zone")]
    return [ship.hull, *ship.find("superstructure", "deckhouse", "deck"), *bulkheads]


def judge_steel(ship: Ship, part: Part, others_considered: bool = False) -> Result:
    """An A class rating shows steel or its equivalent. Aluminium goes to a surveyor, since that rests on insulation."""
    a_class = part.role != "stair" and rank(part.get("fire_rating", NONE)) >= rank(A0)
    material = part.get("material", "steel or equivalent") if a_class else part["material"]
    if material == "aluminium":
        return manual(f"{part.name} is of aluminium: it is equivalent to steel only if its insulation keeps it cool")
    met = material.startswith("steel")
    if not met and others_considered:
        return manual(f"{part.name} is of {material}, which needs special precautions against fire")
    return verdict(
        met,
        f"{part.name} is of {material}; it must be of steel or an equivalent",
        fix="Build it of steel",
        measured=material,
        required="steel or equivalent",
    )


def judge_inner_stair(ship: Ship, stair: Part) -> Result:
    """Stairs that stand in a space other than a hold. Aluminium goes to a surveyor."""
    ship.parts("space")
    space = space_of(ship, stair)
    only_if(space is not None and not has_use(space, "open_deck", "cargo"), "It is outside, or in a hold")
    return judge_steel(ship, stair)


def crowns_and_casings(ship: Ship) -> list[Part]:
    """The plating over a category A machinery space, and round it above the bulkhead deck."""
    found = [
        part
        for space in ship.parts("space")
        if space.get("use") and counts_as_category_a(space)
        for boundary in boundaries_of(ship, space)
        for patch in boundary.patches
        if (boundary.direction == "up" and boundary.space is space)
        or (not boundary.is_deck and patch.point[2] > deck_at_side(ship, patch.point[0]))
        for part in patch.divisions
    ]
    for space in () if found else ship.parts("space"):
        use_of(space)
    return list(dict.fromkeys(found))


def judge_casing(ship: Ship, part: Part, cooling_below_tonnage: float = 0.0) -> Result:
    """Below `cooling_below_tonnage`, A-60 with boundary cooling does instead of steel."""
    material = part["material"]
    may_cool = material != "steel" and cooling_below_tonnage and ship["gross_tonnage"] < cooling_below_tonnage
    may_cool = may_cool and part.get("fire_rating") in (A60, None)
    cooled = bool(may_cool and ship.get("boundary_cooling") and part["fire_rating"] == A60)
    return verdict(
        material == "steel" or cooled,
        f"{part.name}, a crown or casing of a category A machinery space, is of {material}; "
        + ("it is A-60 and cooled, which does instead of steel" if cooled else "it must be of steel"),
        fix="Build it of steel",
        measured=material,
        required="steel",
        relaxed_by=["boundary_cooling"] if may_cool and ship.get("boundary_cooling") is None else [],
    )


def only_living(space: Part, *left_out: str) -> None:
    only_if(use_of(space) in LIVING, "It is no accommodation, service space or control station")
    only_if(use_of(space) not in left_out, "The clause leaves out spaces of this use")


def judge_lining(space: Part, relaxed_by: tuple[str, ...] = ()) -> Result:
    lining = space["lining"]
    return verdict(
        lining not in _BURNING_LININGS,
        f"The ceiling and linings of {space.name} are: {lining}; they must not be combustible",
        fix="Use non-combustible panels and grounds, with no more than a facing that can burn",
        measured=lining,
        required="non-combustible",
        relaxed_by=relaxed_by,
    )
