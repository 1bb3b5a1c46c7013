"""rbna E10.203 and E10.211 to E10.214: fire pumps."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from keelcheck import MissingData, Part, Result, RuleSet, Ship, at_least, for_each, manual, only_if, verdict
from keelcheck.arrangement import Boundary, boundaries_of
from keelcheck_rules.firefighting.counting import qualifying, surely
from keelcheck_rules.firefighting.entrances import ways_in
from keelcheck_rules.firefighting.pumps import (
    Rooms,
    emergency_pumps,
    enough_pumps,
    independently_powered,
    main_pumps,
    rooms_of,
    survive_a_fire,
)
from keelcheck_rules.firefighting.spaces import room_of
from keelcheck_rules.rulebooks import chapter_e, is_passenger_ship
from keelcheck_rules.space_kinds import CATEGORY_A_DATA, is_category_a
from keelcheck_rules.verdicts import separately

rules = RuleSet("rbna", "firefighting")

_LEAST_CAPACITY, _MOST_FOR_CARGO_SHIPS = 25.0, 180.0
_CLASSES = ("none", "C", "B-0", "B-15", "A-0", "A-15", "A-30", "A-60")


def _pumps_needed(ship: Ship) -> int:
    return 3 if is_passenger_ship(ship) and ship["gross_tonnage"] >= 4000 else 2


@rules.rule(
    "fire-pumps",
    "E10.211",
    "Number of fire pumps",
    basis="declared",
    applies=chapter_e,
    reads=["fire_pump.emergency", "fire_pump.independent_drive", "ship.passengers"],
)
def fire_pumps(ship: Ship) -> Iterator[Result]:
    """The emergency pump does not count. On a cargo ship under 1000 GT the main engine may drive one of the two."""
    pumps, needed = main_pumps(ship), _pumps_needed(ship)
    if not is_passenger_ship(ship) and ship["gross_tonnage"] < 1000:
        yield enough_pumps(pumps, needed, "main fire pumps")
        needed = 1
    yield enough_pumps(pumps, needed, "main fire pumps with their own drive", lambda pump: pump["independent_drive"])


@rules.rule(
    "pump-capacity",
    "E10.214",
    "Capacity of fire pumps",
    basis="declared",
    applies=chapter_e,
    reads=["fire_pump.capacity_m3_h", "ship.bilge_rule_capacity_m3_h", "ship.passengers", "fire_pump.emergency"],
    part_left="Whether each pump can feed two jets; the capacity of the emergency pump",
)
def pump_capacity(ship: Ship) -> Iterator[object]:
    """The largest main pumps are taken as the required ones. The bilge rule that sets the total is in another
    section, so its result must be declared, unless a cargo ship's pumps meet the cap of 180 m³/h."""
    pumps, number = main_pumps(ship), _pumps_needed(ship)
    try:
        pumps = sorted(surely(pumps, lambda pump: pump["capacity_m3_h"] >= 0), key=lambda pump: -pump["capacity_m3_h"])
        capacities = [pump["capacity_m3_h"] for pump in pumps[:number]]
        total = _total_needed(ship, capacities)
    except MissingData:
        # Whatever the total is, these are too small.
        weak = [pump for pump in pumps if pump.get("capacity_m3_h", _LEAST_CAPACITY) < _LEAST_CAPACITY]
        yield from for_each(weak, lambda pump: _capacity(pump, _LEAST_CAPACITY))
        raise
    subject, fix = f"The capacity of the {number} largest fire pumps", "Raise it by {gap}"
    yield at_least(subject, sum(capacities), total, "m³/h", fix=fix, elements=pumps[:number], key="total")
    each = max(_LEAST_CAPACITY, 0.8 * total / number)
    yield from for_each(pumps, lambda pump: _capacity(pump, each if pump in pumps[:number] else _LEAST_CAPACITY))


def _total_needed(ship: Ship, capacities: list[float]) -> float:
    if is_passenger_ship(ship):
        return float(ship["bilge_rule_capacity_m3_h"]) * 2 / 3
    ample = sum(capacities) >= _MOST_FOR_CARGO_SHIPS and min(capacities) >= 0.4 * _MOST_FOR_CARGO_SHIPS
    if ample and ship.get("bilge_rule_capacity_m3_h") is None:
        return _MOST_FOR_CARGO_SHIPS
    return min(float(ship["bilge_rule_capacity_m3_h"]) * 4 / 3, _MOST_FOR_CARGO_SHIPS)


def _capacity(pump: Part, least: float) -> Result:
    return at_least("Its capacity", pump["capacity_m3_h"], least, "m³/h", fix="Choose a pump that gives {gap} more")


def _weakest(boundary: Boundary) -> str:
    """The lowest fire class over a boundary. Where plates lie one behind the other, the best counts."""
    ratings = [
        max((plate["fire_rating"] for plate in patch.divisions), key=_CLASSES.index, default="none")
        for patch in boundary.patches
    ]
    return str(min(ratings, key=_CLASSES.index))


def _burn_together(ship: Ship, rooms: Rooms) -> bool:
    """Two rooms are apart if they share nothing, or just one bulkhead or deck of class A."""

    def apart(one: Part | None, other: Part | None) -> bool:
        shared = [boundary for boundary in boundaries_of(ship, one) if other in boundary.sides] if one else []
        planes = {patch.axis for boundary in shared for patch in boundary.patches}
        return len(planes) < 2 and all(_weakest(boundary).startswith("A") for boundary in shared)

    return not any(apart(*pair) for pair in combinations(rooms, 2))


@rules.rule(
    "pump-separation",
    "E10.213 a",
    "A fire pump survives any one fire",
    applies=chapter_e,
    reads=["fire_pump.emergency", "bulkhead.fire_rating", "ship.passengers"],
    part_left="The separation of sea connections, cables and sources of power; the further pump of E10.213 c",
)
def pump_separation(ship: Ship) -> Result:
    """Main pumps are separated if their spaces share no more than one bulkhead or deck, of class A. If they are
    not, an emergency pump elsewhere will do, except on a passenger ship from 1000 GT."""
    pumps = main_pumps(ship)
    if is_passenger_ship(ship) and ship["gross_tonnage"] >= 1000:
        fix = "Move a main pump to a space that shares at most one A class bulkhead or deck with the others"
        return survive_a_fire(ship, pumps, _burn_together, fix)
    rooms = rooms_of(ship, pumps)
    backed_up = any(room_of(ship, pump) not in rooms for pump in emergency_pumps(ship))
    fix = "Fit an emergency fire pump outside the space of the main pumps"
    return survive_a_fire(ship, ship.parts("fire_pump"), lambda *_: not backed_up and _burn_together(ship, rooms), fix)


@rules.rule(
    "emergency-pump-room",
    "E10.213 a, E10.213 b",
    "The emergency fire pump and its space",
    each=emergency_pumps,
    applies=chapter_e,
    reads=[
        "fire_pump.independent_power",
        *CATEGORY_A_DATA,
        "bulkhead.fire_rating",
        "door.closure",
        "fire_pump.emergency",
        "space.use",
    ],
    part_left="Airlocks, the ventilation of the space, and the boundaries of a space that is its only access",
)
def emergency_pump_room(ship: Ship, pump: Part) -> Iterator[object]:
    """A boundary with a machinery space of category A must be A-60. With another space that holds a main pump,
    less than that is left to the surveyor, and so is a watertight door between them."""
    yield from separately(power=lambda: independently_powered(pump))
    room, mains = room_of(ship, pump), rooms_of(ship, main_pumps(ship))
    if room is None:
        return

    def is_hazard(space: Part | None) -> bool:
        return space is not None and space.role == "space" and (space in mains or is_category_a(space))

    if is_hazard(room):
        message = f"It stands in {room.name}, with the main pumps or machinery of category A"
        yield verdict(
            False, message, fix="Move it to another space", measured="inside", required="outside", key="place"
        )
        return
    yield from for_each(
        boundaries_of(ship, room), lambda boundary: _wall(room, boundary) if is_hazard(boundary.across(room)) else ()
    )
    for way in ways_in(ship, room):
        if is_hazard(way.outside.space):
            message, parts = f"{way.link.name} leads straight from {way.outside.name} to {room.name}", way.link.parts
            if any(part.role == "door" and part.get("closure") == "watertight" for part in parts):
                fix = "It needs remote control, a second way into the space, and the society's consent."
                yield manual(message, fix, elements=parts, key=way.identity)
            else:
                fix = "Close that way, and enter from another space or through an airlock"
                yield verdict(
                    False,
                    message,
                    fix=fix,
                    measured="direct",
                    required="none",
                    elements=[*parts, room],
                    key=way.identity,
                )


def _wall(room: Part, boundary: Boundary) -> Result:
    rating, other = _weakest(boundary), boundary.across(room)
    message = f"The boundary between {boundary.name} is {rating}"
    elements = [*boundary.divisions, room]
    if rating != "A-60" and rating.startswith("A") and other and not is_category_a(other):
        return manual(message, "Compare it with the class that a control station would need.", elements=elements)
    return verdict(
        rating == "A-60",
        f"{message}; beside the emergency fire pump it needs A-60",
        fix="Insulate it to A-60, or move the pump to a space that does not adjoin",
        measured=rating,
        required="A-60",
        limit="min",
        elements=elements,
        location=boundary.patches[0].point,
    )


@rules.rule(
    "pump-start",
    "E10.203",
    "Water is ready at once",
    basis="declared",
    applies=chapter_e,
    reads=["fire_pump.start", "space.unattended", *CATEGORY_A_DATA, "ship.passengers", "fire_pump.emergency"],
    part_left="The sea valves, and whether a passenger ship's main is kept full",
)
def pump_start(ship: Ship) -> Result:
    """A pump that keeps the main under pressure counts as automatic."""
    pumps, large = main_pumps(ship), ship["gross_tonnage"] >= 1000
    if is_passenger_ship(ship) and large:
        what, fix = "main fire pumps that start automatically", "Make one start when the pressure drops"
        return enough_pumps(pumps, 1, what, lambda pump: pump["start"] == "automatic", fix=fix)
    if not is_passenger_ship(ship) and all(pump.get("start", "local") == "local" for pump in pumps):
        unattended = qualifying(ship.parts("space"), lambda space: is_category_a(space) and space["unattended"], 1)
        only_if(unattended, "The machinery spaces are manned")
    what, fix = "main fire pumps that start automatically or from the bridge", "Give one a starter on the bridge"
    if not is_passenger_ship(ship) and ship["gross_tonnage"] < 1600:
        fix += ", or have the society waive this, as it may under 1600 GT"
    return enough_pumps(pumps, 1, what, lambda pump: pump["start"] != "local", fix=fix)
