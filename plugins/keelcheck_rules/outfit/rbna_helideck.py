"""rbna E18: helidecks, hangars and refuelling."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, only_if, verdict
from keelcheck_rules.outfit.aviation_fuel import marked, refuels
from keelcheck_rules.outfit.helideck_fire import Clauses, add_fire_rules
from keelcheck_rules.outfit.helidecks import has_helideck, helidecks, unseen_helideck
from keelcheck_rules.outfit.judging import air_changes
from keelcheck_rules.rulebooks import chapter_e, is_passenger_ship
from keelcheck_rules.verdicts import separately

rules = RuleSet("rbna", "outfit")


def _with_helideck(ship: Ship) -> None:
    has_helideck(ship)
    chapter_e(ship)


def _without_helideck(ship: Ship) -> None:
    only_if(not helidecks(ship), "The ship has a helideck")
    chapter_e(ship)


def _hangars(ship: Ship) -> list[Part]:
    spaces = [space for space in ship.find("space") if space.get("hangar")]
    return [space for space in dict.fromkeys([*spaces, *marked(ship, "space")]) if space.get("use") != "open_deck"]


def _with_facilities(ship: Ship) -> None:
    if not _hangars(ship):
        refuels(ship)
    chapter_e(ship)


rules.rule("helideck-fitted", "E18.201", "Whether the ship has a helideck", basis="manual", applies=chapter_e)(
    unseen_helideck
)
# The book numbers the paragraph under E18.500 as 401, like the one before it.
add_fire_rules(
    rules,
    Clauses(
        structure="E18.301, E18.302",
        insulation="E18.301",
        escape="E18.401",
        extinguishers="E18.500 a, E18.500 b",
        foam="E18.500 c",
        hoses="E18.500 e",
        outfits="E18.500 f",
        categories=3,
        structure_left="Consent for another material than steel, and its analysis after a fire",
    ),
    _with_helideck,
    _with_helideck,
)


@rules.rule(
    "hangar",
    "E18.701 k, E18.701 l",
    "Hangars and enclosed refuelling spaces",
    each=_hangars,
    applies=_with_facilities,
    reads=[
        *("ship.helicopter_refuelling", "space.hangar", "space.aviation_fuel"),
        *("space.category_a", "space.ventilation_m3_h"),
    ],
    part_left="Non-sparking fans",
)
def hangar(ship: Ship, space: Part) -> Iterator[object]:
    """Six air changes an hour of the measured volume. The space must be declared as of category A, so that the
    rules on divisions and firefighting treat it as one."""

    def category() -> Result:
        treated = space["category_a"]
        return verdict(
            treated,
            f"{space.name} is {'' if treated else 'not '}treated as a machinery space of category A",
            fix="Set category_a = true, and meet what the fire rules then ask",
            measured="category A" if treated else "other",
            required="category A",
        )

    return separately(ventilation=lambda: air_changes(space, 6, "a hangar or refuelling space"), category=category)


def _may_winch(ship: Ship) -> None:
    _without_helideck(ship)
    has_vehicles = any(space.get("use") == "vehicle" for space in ship.find("space"))
    only_if(is_passenger_ship(ship) and has_vehicles, "It is not a ro-ro passenger ship")


rules.manual(
    "helicopter-winching",
    "E18.202",
    "Occasional landing or winching without a helideck",
    "where that is done, the crew must have firefighting gear ready at the spot",
    applies=_without_helideck,
)
rules.manual(
    "helicopter-pick-up-area",
    "E18.203",
    "Helicopter pick-up area of a ro-ro passenger ship",
    "its demands are in SOLAS III/28, which this text does not reproduce",
    applies=_may_winch,
)
rules.manual(
    "helideck-equipment",
    "E18.500 d, E18.500 g, E18.601, E18.801 to E18.805",
    "Foam agent, rescue tools, drainage and operation of the helideck",
    "the model does not show the agent's standard, the tools, where the drains discharge, the manual or the manning",
    applies=_with_helideck,
)
rules.manual(
    "helicopter-fuel-system",
    "E18.701 a to E18.701 j, E18.701 m",
    "Helicopter fuel storage and refuelling",
    "the clause gives no distances; judge the tanks' place and protection, the pumps, bonding and electrical"
    " equipment from the drawings",
    applies=_with_facilities,
)
