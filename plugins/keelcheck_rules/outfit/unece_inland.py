"""unece-inland 15-9 and its derogations: life-saving appliances."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from keelcheck import (
    Declared,
    Part,
    Result,
    RuleSet,
    Ship,
    amount,
    at_least,
    for_each,
    listed,
    manual,
    only_if,
    verdict,
)
from keelcheck_rules.outfit.open_decks import lifebuoys_on, passenger_decks, unassigned_decks, unnamed_outdoor_spaces
from keelcheck_rules.outfit.spacing import Stretch, spread_along
from keelcheck_rules.rulebooks import on_foam_floats

rules = RuleSet("unece-inland", "outfit")

_NEWTONS_EACH = {"raft": 750, "buoyant_apparatus": 100}
_CRAFT = ["survival_craft.craft"]


@rules.rule(
    "lifebuoy-spacing",
    "15-9.1",
    "Lifebuoys along open passenger decks",
    reads=["space.use", "space.passenger_area"],
    part_left="The lifebuoys that chapter 10 asks for, and their standard",
)
def lifebuoy_spacing(ship: Ship) -> Iterator[object]:
    """Each side of each open deck needs a lifebuoy, and no run of over 20 m without one, up to the deck's ends. The
    decks are the `open_deck` spaces; one that can be reached but has no such space is left to a surveyor."""

    def judge(place: tuple[Stretch, str]) -> Result:
        deck, side = place
        result = spread_along(deck, side, lifebuoys_on(ship, deck), 20, "lifebuoy")
        unsure = all(space.get("passenger_area") is None for space in deck.parts)
        return replace(result, relaxed_by=["passenger_area"] * unsure)

    yield from for_each([(deck, side) for deck in passenger_decks(ship) for side in deck.sides], judge)
    yield from for_each(unnamed_outdoor_spaces(ship), lambda space: space["use"])
    if parts := list(dict.fromkeys(deck.part for deck in unassigned_decks(ship))):
        yield manual(
            f"Nothing says whether passengers use the open deck on {listed(part.name for part in parts)}, so its"
            " lifebuoys are not checked",
            "Draw a space with use = open_deck there, and set passenger_area on it.",
            elements=parts,
            key="unassigned",
        )


def _has_line(buoy: Part) -> bool:
    return bool(buoy["line_length_m"] >= 30 and 8 <= buoy["line_diameter_mm"] <= 11)


@rules.rule(
    "lifebuoy-fittings",
    "15-9.1",
    "Lines and lights on the lifebuoys",
    basis="declared",
    reads=["lifebuoy.line_length_m", "lifebuoy.line_diameter_mm", "lifebuoy.light"],
)
def lifebuoy_fittings(ship: Ship) -> Result:
    """Shares the lifebuoys out into a half with a line, 30 m long and 8 to 11 mm thick, and a half with a light.
    An odd one may have either. All that are modelled count as prescribed."""
    buoys = ship.parts("lifebuoy")
    only_if(buoys, "The ship file says that the vessel has no lifebuoy")

    def judge(lined: list[Part], lit: list[Part]) -> Result:
        fitted, half = {*lined, *lit}, len(buoys) // 2
        bare = [buoy for buoy in buoys if buoy not in fitted]
        short = max(len(bare), max(half - len(lined), 0) + max(half - len(lit), 0))
        wanted = "light" if len(lit) < len(lined) else "line 30 m long and 8 to 11 mm thick"
        return verdict(
            not short,
            f"Of {len(buoys)} lifebuoys, {len(lined)} have a proper line, {len(lit)} a light and {len(bare)} neither;"
            " half need a line, and the other half a light",
            fix=f"Fit {short} more with a {wanted}",
            measured=len(buoys) - short,
            required=len(buoys),
            limit="min",
            elements=bare or buoys,
        )

    described = [buoy for buoy in buoys if buoy.get("line_length_m") and buoy.get("line_diameter_mm")]
    sure = judge(list(filter(_has_line, described)), [buoy for buoy in buoys if buoy.get("light")])
    if sure.status == "pass":
        return sure
    # A lifebuoy that is declared to have one of the two is taken not to have the other.
    lit = [buoy for buoy in buoys if (buoy.get("light") if buoy.get("line_length_m") else buoy["light"])]
    return judge([buoy for buoy in buoys if (buoy.get("line_length_m") or buoy not in lit) and _has_line(buoy)], lit)


rules.declared(
    Declared(
        "lifejackets",
        "15-9.2, 15-9.4",
        "The number of lifejackets",
        "ship",
        "lifejackets",
        least=lambda ship: ship["passengers"] + ship["crew"],
        fix="Carry {gap} more, so that each passenger and each of the crew has one",
        reads=("ship.passengers", "ship.crew"),
        part_left="Their kind, and that the crew's are within reach",
    ),
    Declared("stretcher", "15-9.11", "The number of stretchers", "ship", "stretchers", least=1, fix="Carry one"),
)


def _floats(ship: Ship) -> list[Part]:
    """This chapter asks for none, so a model that shows none is not held up."""
    only_if(craft := ship.find("survival_craft"), "The model shows no life raft or buoyant apparatus")
    return craft


craft_rule = partial(rules.rule, basis="declared", each=_floats)


def _kind(craft: Part) -> str:
    only_if(craft["craft"] != "boat", "A ship's boat comes under chapter 10")
    return str(craft["craft"])


@craft_rule(
    "raft-buoyancy",
    "15-9.5 (iii), 15-9.6 (ii)",
    "Buoyancy of life rafts and buoyant apparatus",
    reads=[*_CRAFT, "survival_craft.persons", "survival_craft.buoyancy_n"],
)
def raft_buoyancy(ship: Ship, craft: Part) -> Result:
    """750 N for each person in a raft, and 100 N for each one who holds on to other apparatus."""
    each, persons = _NEWTONS_EACH[_kind(craft)], craft["persons"]
    fix = f"Approve it for {int(craft['buoyancy_n'] // each)} persons at most, or give it {{gap}} more"
    why = f"{each} N for each of {persons} persons"
    return at_least("Its buoyancy", craft["buoyancy_n"], each * persons, "N", why=why, fix=fix)


@craft_rule(
    "raft-visibility",
    "15-9.5 (vii), 15-9.6 (v)",
    "Fluorescent surfaces of life rafts and buoyant apparatus",
    reads=[*_CRAFT, "survival_craft.fluorescent_cm2"],
)
def raft_visibility(ship: Ship, craft: Part) -> Result:
    """For one that is fluorescent orange all over, declare its whole side."""
    _kind(craft)
    return at_least("Its fluorescent surface", craft["fluorescent_cm2"], 100, "cm²", fix="Add {gap} on every side")


@craft_rule(
    "raft-compartments",
    "15-9.7 (i)",
    "Air compartments of inflatable appliances",
    reads=[*_CRAFT, "survival_craft.air_compartments"],
)
def raft_compartments(ship: Ship, craft: Part) -> Result:
    """One with no air compartments is rigid."""
    _kind(craft)
    only_if(count := craft["air_compartments"], "It is not inflatable")
    return at_least("The number of its air compartments", count, 2, "", fix="Choose one with two or more")


@craft_rule(
    "raft-boarding",
    "15-9.5 (ix)",
    "Means of boarding life rafts",
    basis="geometry",
    reads=[*_CRAFT, "survival_craft.boarding", "ship.draught", "space.muster_station"],
    part_left="Whether the means suits the height and the passengers",
)
def raft_boarding(ship: Ship, craft: Part) -> Result:
    """Measures the highest muster area above the deepest waterline."""
    only_if(_kind(craft) == "raft", "It is not a life raft")
    stations = [space for space in ship.find("space") if space.get("muster_station")]
    areas = stations + (ship.find("muster_area") if stations else ship.parts("muster_area"))
    only_if(areas, "The ship file says that the vessel has no muster area")
    area = max(areas, key=lambda part: part.bounds[0, 2])
    height = float(area.bounds[0, 2]) - ship.draught
    only_if(height > 1.0005, "No muster area is more than 1 m above the water")
    means = craft["boarding"]
    message = f"{area.name} is {amount(height, 'm')} above the water; the means of boarding the raft is: {means}"
    fix = "Provide a slide, stairs or the like from the muster area into the raft"
    return verdict(means != "none", message, fix=fix, measured=means, required="a means", elements=[craft, area])


@rules.rule(
    "collective-places",
    "15-15.12",
    "Collective life-saving equipment of a small vessel with floats",
    basis="declared",
    applies=on_foam_floats,
    reads=[*_CRAFT, "survival_craft.persons", "ship.passengers", "ship.collective_lifesaving_persons"],
)
def collective_places(ship: Ship) -> Result:
    """Adds up the places in the boats and rafts of the model. Where it shows none, the declared number counts."""
    declared = ship.get("collective_lifesaving_persons")
    craft = ship.parts("survival_craft") if declared is None else ship.find("survival_craft")
    counted = [part for part in craft if part["craft"] != "buoyant_apparatus"]
    places = sum(part["persons"] for part in counted) if craft else declared or 0
    why, fix = f"half of {ship['passengers']} passengers", "Carry boats or rafts for {gap} more"
    what = "The number of places in boats and rafts"
    result = at_least(what, places, (ship["passengers"] + 1) // 2, "", why=why, fix=fix, elements=counted)
    differs = declared not in (None, places)
    return replace(result, message=result.message + f". The declared {declared} is not what is modelled" * differs)


rules.manual(
    "raft-details",
    "15-9.5, 15-9.6, 15-9.7 (ii), 15-9.7 (iii)",
    "Life rafts and buoyant apparatus",
    "the type approval shows their marking, seating, materials, trim, inflation and release, and of any that are not"
    " modelled, nothing is checked",
)
rules.manual(
    "life-saving-arrangements",
    "15-9.3, 15-9.8 to 15-9.10, 15-15.4, 15-15.5",
    "Transfer, stowage and upkeep of life-saving equipment, and the ship's boat",
    "the means of getting people ashore, access to the gear, its servicing, the boat's engine and searchlight, and"
    " any consent to do without a boat are seen on board",
)
