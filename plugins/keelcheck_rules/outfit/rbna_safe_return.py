"""rbna E13 and E15 to E17: alternative designs, safe return to port, and the safety centre."""

from __future__ import annotations

import datetime

from keelcheck import MissingData, Part, Result, RuleSet, Ship, amount, manual, only_if, verdict
from keelcheck.arrangement import boundaries_of, vertical_zones
from keelcheck_rules.rulebooks import LONGEST_ZONE, chapter_e, is_passenger_ship
from keelcheck_rules.space_kinds import VEHICLE

rules = RuleSet("rbna", "outfit")

_READS = ["ship.gross_tonnage", "ship.passengers", "ship.constructed"]
_ZONES = [*_READS, "ship.draught", "bulkhead.main_zone", "deck.main_zone", "space.use"]


def _recent_passenger_ship(ship: Ship) -> None:
    only_if(is_passenger_ship(ship), "It is not a passenger ship")
    chapter_e(ship)
    only_if(ship["constructed"] >= datetime.date(2010, 7, 1), "It was begun before July 2010")


def _why_it_must_return(ship: Ship) -> str:
    length = round(ship.length, 3)
    if length >= 120:
        return f"The ship is {amount(length, 'm')} long"
    plates = ship.find("bulkhead", "deck")
    if length > LONGEST_ZONE and all(plate.get("main_zone") is None for plate in plates):
        raise MissingData("main_zone", "Set main_zone = true on the bulkheads that bound the main vertical zones.")
    dividing = frozenset(plate for plate in plates if plate.get("main_zone"))
    if dividing:
        ship.parts("space")
    # Rooms that stand apart, such as a forecastle store, make no zone without a bulkhead to bound it.
    bulkheads = sum(plate.role == "bulkhead" for plate in dividing)
    zones = min(len(vertical_zones(ship, dividing, VEHICLE)), bulkheads + 1) if dividing else 1
    only_if(zones >= 3, f"It is shorter than 120 m and has {zones} main vertical zone{'s' * (zones != 1)}")
    return f"The ship has {zones} main vertical zones"


@rules.rule(
    "safe-return",
    "E15.301 to E15.601",
    "Safe return to port, and safe areas",
    basis="manual",
    applies=_recent_passenger_ship,
    reads=_ZONES,
)
def safe_return(ship: Ship) -> Result:
    """Settles whether the subchapter applies, from the length and the number of main vertical zones."""
    return manual(
        f"{_why_it_must_return(ship)}, so after a fire it must be able to shelter everyone and return to port",
        "Submit a study of the systems that must keep working, and of the safe areas.",
    )


@rules.rule(
    "evacuation-systems",
    "E16.301 to E16.304",
    "Systems that outlast the loss of a main vertical zone",
    basis="manual",
    applies=_recent_passenger_ship,
    reads=_ZONES,
)
def evacuation_systems(ship: Ship) -> Result:
    """Applies to the same ships as safe return to port."""
    return manual(
        f"{_why_it_must_return(ship)}, so the systems for an orderly evacuation must run for 3 h with any zone lost",
        "Submit a study of the fire main, communications, bilge system, lighting and guidance.",
    )


def _safety_centres(ship: Ship) -> list[Part]:
    if not (centres := [space for space in ship.parts("space") if space.get("safety_centre")]):
        fix = "Set safety_centre = true on the space that holds it, which may be the wheelhouse."
        raise MissingData("a space with safety_centre", fix)
    return centres


@rules.rule(
    "safety-centre",
    "E17.101, E17.301",
    "Place of the safety centre",
    each=_safety_centres,
    applies=_recent_passenger_ship,
    reads=[*_READS, "space.safety_centre", "space.use"],
)
def safety_centre(ship: Ship, centre: Part) -> Result:
    """It must be the wheelhouse, or share a wall with it that has a door or an opening of at least 1 m²."""
    bridges = [space for space in ship.parts("space") if space.get("use") == "wheelhouse"]
    if not bridges:
        raise MissingData("a wheelhouse", "Give the navigation bridge's space use = wheelhouse.")
    walls = [each for each in boundaries_of(ship, centre) if not each.is_deck and each.across(centre) in bridges]
    door = any(part.role == "door" for wall in walls for part in wall.openings)
    if centre in bridges:
        place, fix = "part of the bridge", ""
    elif door or any(gap.area >= 1.0 for wall in walls for gap in wall.gaps):
        place, fix = "next to the bridge, with direct access", ""
    elif walls:
        ship.parts("door")
        place, fix = "next to the bridge, without direct access", "Fit a door between them"
    else:
        place, fix = "away from the bridge", "Move it onto the bridge, or into a room that opens onto it"
    return verdict(
        not fix,
        f"The safety centre, {centre.name}, is {place}",
        fix=fix,
        measured=place,
        required="on the bridge, or with direct access",
        elements=[centre, *bridges],
    )


rules.manual(
    "safety-centre-equipment",
    "E17.401, E17.501, E17.601",
    "Layout, communications and controls of the safety centre",
    "the model does not show which systems can be watched and worked from there",
    applies=_recent_passenger_ship,
)
rules.manual(
    "alternative-fire-design",
    "E13.201 to E13.402, E13.601",
    "Alternative design for fire safety",
    "any departure from chapter E needs an approved engineering analysis; enter what it covers as waivers",
    applies=chapter_e,
)
