"""uk-passenger Schedule 7, paragraphs 1 and 9: where the emergency power plant stands."""

from __future__ import annotations

import datetime
from collections.abc import Iterator

import shapely

from keelcheck import (
    Part,
    Result,
    RuleSet,
    Ship,
    at_least,
    at_most,
    listed,
    manual,
    verdict,
)
from keelcheck.arrangement import above_freeboard_deck, boundaries_of, parts_in, parts_near
from keelcheck.geometry import crossings
from keelcheck_rules.machinery.power import (
    MAIN_POWER,
    emergency_generators,
    emergency_plant,
    holds_main_power,
    outside_of,
    plant_rooms,
)
from keelcheck_rules.machinery.rooms import (
    CATEGORY_A,
    counts_as_category_a,
    foot_of,
    neighbours,
    place_name,
    room_of,
)
from keelcheck_rules.machinery.tanks import beyond_collision_bulkhead
from keelcheck_rules.rulebooks import built_from
from keelcheck_rules.verdicts import separately

rules = RuleSet("uk-passenger", "machinery")

# The share of the waterline over which superstructures make a continuous deck.
_CONTINUOUS = 0.9
# A flat seat on a cambered deck, or a room drawn to the middle of the plating, reaches this far below it.
_SEATING = 0.15


def _is_continuous(ship: Ship, tier: Part) -> bool:
    level = tier.centre[2]
    beside = parts_near(ship, [[-1e4, -1e4, level], [1e4, 1e4, level]], "superstructure")
    spans = shapely.union_all([shapely.LineString([(x, 0) for x in other.bounds[:, 0]]) for other in beside])
    return bool(spans.length >= _CONTINUOUS * ship.waterline_length)


def _over_continuous_deck(ship: Ship, item: Part) -> float:
    foot = foot_of(item)
    tiers = [tier for tier in ship.find("superstructure") if _is_continuous(ship, tier)]
    tops = [top for tier in tiers for top in crossings(tier.mesh, foot[:2])[1]]
    return float(foot[2] - max(tops) if tops else above_freeboard_deck(ship, foot)[0])


@rules.rule(
    "emergency-power-height",
    "Schedule 7, 1(1)",
    "Emergency power above the uppermost continuous deck",
    each=emergency_plant,
    reads=["space.use", "ship.draught"],
)
def power_height(ship: Ship, item: Part) -> Result:
    """That deck is the hull's top, or the top of superstructures that cover 90 % of the waterline or more. Where no
    source is modelled, the emergency generator's room is judged."""
    height = _over_continuous_deck(ship, item)
    height = 0.0 if -_SEATING <= height < 0 else height
    what, fix = "Its height over the uppermost continuous deck", "Move it {gap} up, onto that deck or above"
    return at_least(what, height, 0, "m", fix=fix)


@rules.rule(
    "emergency-power-access",
    "Schedule 7, 1(2)",
    "Emergency power within reach of the open deck",
    each=emergency_plant,
    reads=["space.use"],
)
def power_access(ship: Ship, item: Part) -> Result:
    """A door or a hatch from its room to the open air passes. Any longer way is left to a surveyor."""
    room = room_of(ship, item)
    outer = [
        opening
        for boundary in (boundaries_of(ship, room) if room else ())
        if boundary.outside or any(side.get("use") == "open_deck" for side in boundary.sides)
        for opening in boundary.openings
        if opening.role != "window"
    ]
    if room and not outer:
        return manual(f"{room.name} has no door to the open deck: judge whether the way to it is short enough")
    message = f"{outer[0].name} leads to it from the open deck" if outer else "It stands on the open deck"
    return verdict(True, message, fix="", measured="direct", required="direct")


@rules.rule(
    "emergency-power-station",
    "Schedule 7, 1(3)",
    "Emergency power abaft the collision bulkhead",
    each=emergency_plant,
    reads=["space.use", "bulkhead.watertight", "bulkhead.collision"],
)
def power_station(ship: Ship, item: Part) -> Result:
    """Above its top, the bulkhead is carried on upwards."""
    reach, point = beyond_collision_bulkhead(ship, item)
    what = "Its distance abaft the collision bulkhead"
    return at_least(what, -reach, 0, "m", fix="Move it {gap} aft", drawn=True, location=point)


def _is_hazard(ship: Ship, space: Part) -> bool:
    """The emergency generator's own engine does not make its room one."""
    if space.role != "space":
        return False
    if parts_in(ship, space, "generator"):
        return True
    return (space["use"] != "emergency_generator" and counts_as_category_a(ship, space)) or holds_main_power(
        ship, space
    )


@rules.rule(
    "emergency-power-room",
    "Schedule 7, 1(4)",
    "Emergency power outside the main machinery spaces",
    each=emergency_plant,
    reads=[*CATEGORY_A, *MAIN_POWER],
    part_left="The routes of the emergency cables",
)
def power_room(ship: Ship, item: Part) -> Result:
    """Not in a space of category A, nor with a main generator or the main switchboard."""
    room = room_of(ship, item)
    return outside_of(ship, item, bool(room and _is_hazard(ship, room)), "a space of category A or of the main power")


@rules.rule(
    "emergency-power-neighbours",
    "Schedule 7, 1(5)",
    "Emergency power not next to the main machinery spaces",
    each=plant_rooms,
    applies=built_from(datetime.date(1980, 5, 25)),
    reads=[*CATEGORY_A, *MAIN_POWER, "ship.constructed"],
)
def power_neighbours(ship: Ship, room: Part) -> Result:
    """No bulkhead or deck in common with such a space. The clause yields where that is impracticable, which a
    waiver records."""
    hazards = list(dict.fromkeys(other for other, _ in neighbours(ship, room) if _is_hazard(ship, other)))
    return verdict(
        not hazards,
        f"{room.name} adjoins {listed(s.name for s in hazards) or 'no space of category A or of the main power'}",
        fix="Move it, or put a cofferdam between them; if neither is practicable, record a waiver",
        measured=len(hazards),
        required=0,
        limit="max",
        elements=[room, *hazards],
    )


@rules.rule(
    "emergency-power-together",
    "Schedule 7, 9",
    "Switchboard with the emergency generator, and batteries apart from it",
    each=emergency_generators,
    part_left="That the switchboard of a battery is as near to it as it can be",
    reads=["space.use"],
)
def power_together(ship: Ship, generator: Part) -> Iterator[object]:
    """Compares the spaces that they stand in. A generator's starting battery is not meant: give it another role."""
    room = room_of(ship, generator)

    def beside(*roles: str) -> list[Part]:
        return [part for part in ship.parts(*roles) if room_of(ship, part) is room]

    def switchboard() -> Result:
        fix = "Move the switchboard to the generator; if it could not work there, record a waiver"
        boards = beside("emergency_switchboard")
        return at_least(f"The number of emergency switchboards in {place_name(room)}", len(boards), 1, "", fix=fix)

    def batteries() -> Result:
        found = beside("transitional_battery", "emergency_battery") if room else []
        what, fix = f"The number of emergency batteries in {place_name(room)}", "Move them to a space of their own"
        return at_most(what, len(found), 0, "", fix=fix, elements=[*found, generator])

    return separately(switchboard=switchboard, batteries=batteries)
