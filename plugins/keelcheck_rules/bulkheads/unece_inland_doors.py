"""unece-inland 15-2.8 to 15-2.14 and 15-15.6: doors in bulkheads."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import compress

import numpy as np

from keelcheck import Part, Result, RuleSet, Ship, at_least, at_most, between, for_each, manual, only_if, verdict
from keelcheck.arrangement import doorway, parts_near
from keelcheck_rules.bulkheads.closures import bulkhead_doors, has_bulkhead_doors
from keelcheck_rules.bulkheads.doors import (
    BOTH_SIDES,
    KEPT_SHUT,
    ON_BRIDGE,
    YES,
    any_passenger_area,
    controls_of,
    corners,
    equipped,
    is_passenger_area,
    leads_outside,
    sides,
    sill_level,
    walk_to_open_deck,
)
from keelcheck_rules.bulkheads.layout import LINING, compartment_number, engine_rooms
from keelcheck_rules.bulkheads.structure import inboard_of_a_fifth

rules = RuleSet("unece-inland", "bulkheads")

_QUARTERS = ("cabin", "lounge", "dining", "accommodation", "sanitary", "sauna", "hospital", "office", "pantry")
_PASSAGES = ("corridor", "stairway", "galley", "laundry")
_DEROGATION_LENGTH_M, _TO_DECK_M, _SILL_MM = 45.0, 10.0, 300.0


def _engine_room_doors(ship: Ship) -> list[Part]:
    if not ship.parts("door"):
        return []
    rooms = {*engine_rooms(ship), *(space for space in ship.find("space") if space.get("use") == "engine_room")}
    near = {door for room in rooms for door in parts_near(ship, room.bounds, "door", within=LINING)}
    return [door for door in ship.find("door") if door in near and rooms & set(doorway(ship, door).sides)]


@rules.rule(
    "engine-room-door",
    "15-2.8",
    "No door leads from an engine room into passenger areas or accommodation",
    each=_engine_room_doors,
    reads=["space.use", "space.passenger_area"],
)
def engine_room_door(ship: Ship, door: Part) -> Result:
    """Looks at the space beyond each door of an engine room, in any bulkhead. The open deck is no such space."""
    only_if(not leads_outside(ship, door), "It leads to the open air")
    beyond, room = sorted(sides(ship, door), key=lambda space: space.get("use") == "engine_room")
    barred = beyond.get("use") in _QUARTERS or any_passenger_area([beyond])
    message = f"{door.name} leads from {room.name} into {beyond.name}"
    if not barred and beyond["use"] in _PASSAGES:
        return manual(message, "Check that this is no part of the crew's accommodation", elements=[door, beyond])
    return verdict(
        not barred,
        f"{message}, which is {'a' if barred else 'no'} passenger area or accommodation",
        fix="Plate the doorway over, and enter the engine room from the deck or a service space",
        measured=int(barred),
        required=0,
        limit="max",
        elements=[door, beyond],
    )


def _only_local(door: Part) -> None:
    remote = door.get("remote_closing") or door.get("hand_gear", "").endswith("above")
    only_if(not remote, "It can be closed by remote control")
    if door.get("powered") is not False:
        door["remote_closing"]


@rules.rule(
    "manual-door-place",
    "15-2.9, 15-15.6",
    "Doors without remote control are out of the passengers' reach",
    each=bulkhead_doors,
    reads=[
        "door.remote_closing",
        "door.hand_gear",
        "door.powered",
        "space.use",
        "space.passenger_area",
        "ship.passengers",
        "ship.single_deck",
    ],
    part_left="Whether such a door of a small vessel is reached directly from the deck",
)
def manual_door_place(ship: Ship, door: Part) -> Iterator[object]:
    """A small single-deck vessel may have one in the passenger area, subject to its distance, sill and alarms.

    The length that decides is the hull's overall, since the chapter names the waterline where it means that.
    """
    _only_local(door)
    known = [space for space in doorway(ship, door).sides if space and is_passenger_area(space)]
    public = bool(known) or any_passenger_area(sides(ship, door))
    length = round(float(ship.hull.size[0]), 3)
    small = length <= _DEROGATION_LENGTH_M and ship.get("passengers", 0) <= length
    if public and small and ship.get("single_deck") and ship["passengers"] is not None:
        yield from for_each(_DEROGATION, lambda condition: _DEROGATION[condition](ship, door))
        return
    yield verdict(
        not public,
        f"{door.name} has no remote control, and passengers {'can' if public else 'cannot'} reach it",
        fix="Fit remote control from above the bulkhead deck, or keep passengers away from both its sides",
        measured="passenger area" if public else "crew only",
        required="crew only",
        key="place",
        relaxed_by=["single_deck"] if small and ship.get("single_deck") is None else [],
    )


def _near_the_deck(ship: Ship, door: Part) -> Result:
    distance, fix = walk_to_open_deck(ship, door), "Fit remote control, or bring the exit {gap} nearer"
    return at_most(
        f"The way from {door.name} to the deck", distance, _TO_DECK_M, "m", fix=fix, drawn=True, why="15-15.6"
    )


def _high_sill(ship: Ship, door: Part) -> Result:
    opening = doorway(ship, door)
    public = [space is None or is_passenger_area(space) is not False for space in opening.sides]
    floors = [floor for floor in compress(opening.floors, public) if floor is not None]
    sill = sill_level(ship, door) - max(floors) if floors else opening.sill
    fix = "Raise it by {gap}, or fit remote control"
    return at_least(f"The sill of {door.name}", sill * 1000, _SILL_MM, "mm", fix=fix, drawn=True, why="15-15.6")


def _bilge_alarms(ship: Ship, door: Part) -> Result:
    opening = doorway(ship, door)
    wanted = {compartment_number(ship, opening.middle[0] + way * opening.normal[0] * LINING) for way in (-1, 1)}
    fitted = wanted & {compartment_number(ship, alarm.centre[0]) for alarm in ship.parts("bilge_alarm")}
    what = f"The number of compartments at {door.name} with a bilge alarm"
    return at_least(what, len(fitted), len(wanted), "", fix="Fit one on each side of the bulkhead", why="15-15.6")


_DEROGATION = {"distance": _near_the_deck, "sill": _high_sill, "alarms": _bilge_alarms}


@rules.rule(
    "manual-door",
    "15-2.9 (i), 15-2.9 (ii), 15-2.9 (iii)",
    "Doors without remote control are kept shut, close quickly and carry a notice",
    basis="declared",
    each=bulkhead_doors,
    reads=[
        "door.remote_closing",
        "door.hand_gear",
        "door.powered",
        "door.use_at_sea",
        "door.quick_acting",
        "door.closing_notice",
    ],
)
def manual_door(ship: Ship, door: Part) -> Result:
    """A door that power moves, but only from beside it, counts as closing quickly."""
    _only_local(door)
    needs = {"use_at_sea": KEPT_SHUT, "closing_notice": YES} | ({} if door.get("powered") else {"quick_acting": YES})
    return equipped(door, needs, "a door without remote control", "Put that right, or fit remote control")


def _only_left_open(door: Part) -> None:
    only_if(door["use_at_sea"] not in KEPT_SHUT, "It is not left open for long")


@rules.rule(
    "open-door",
    "15-2.10 (i), 15-2.10 (iv), 15-2.10 (v)",
    "Controls, alarm and power of doors that stay open",
    basis="declared",
    each=bulkhead_doors,
    reads=[
        "door.use_at_sea",
        "door.powered",
        "door.remote_closing",
        "door.hand_gear",
        "door.closing_alarm",
        "door.emergency_power",
    ],
)
def open_door(ship: Ship, door: Part) -> Result:
    """Concerns doors that are `used` or `normally_open`. Hand gear from above the deck counts as remote control."""
    _only_left_open(door)
    remote = {} if door.get("hand_gear") == "both_sides_and_above" else {"remote_closing": YES}
    local = {} if door.get("powered") and len(controls_of(ship, door)) > 1 else {"hand_gear": BOTH_SIDES}
    needs = remote | local | {"closing_alarm": YES, "emergency_power": YES}
    return equipped(door, needs, "a door that stays open", "Fit what it lacks, or keep the door shut under way")


@rules.rule(
    "door-closing-time",
    "15-2.10 (iii)",
    "Time to close a door by remote control",
    basis="declared",
    each=bulkhead_doors,
    reads=["door.use_at_sea", "door.powered", "door.closing_time_s", "door.hand_closing_time_s"],
)
def door_closing_time(ship: Ship, door: Part) -> Result:
    """The time under power, or by hand for a door that has no power."""
    _only_left_open(door)
    time = door["hand_closing_time_s" if door.get("powered") is False else "closing_time_s"]
    what = f"The closing time of {door.name}"
    return between(what, time, 30, 60, "s", fix_low="Slow it by {gap}", fix_high="Make it {gap} quicker")


@rules.rule(
    "door-safe-area",
    "15-2.11",
    "Doors and their actuators lie in the safe area",
    each=bulkhead_doors,
    reads=["ship.draught"],
)
def door_safe_area(ship: Ship, door: Part) -> Iterator[Result]:
    """The opening's edges, and each `door_control` beside it, must lie B/5 inboard of the shell at the waterline."""
    yield replace(inboard_of_a_fifth(ship, door.name, corners(ship, door), [door]), key="door")
    if controls := controls_of(ship, door):
        points = np.concatenate([control.mesh.vertices for control in controls])
        yield replace(inboard_of_a_fifth(ship, f"the controls of {door.name}", points, controls), key="controls")


@rules.rule(
    "door-indicator",
    "15-2.12, 15-2.10 (v)",
    "The wheelhouse shows which doors are open",
    basis="declared",
    each=bulkhead_doors,
    reads=["door.indicator"],
)
def door_indicator(ship: Ship, door: Part) -> Result:
    """Concerns every door in a watertight bulkhead below the bulkhead deck."""
    return equipped(door, {"indicator": ON_BRIDGE}, "a bulkhead door", "Show its position in the wheelhouse")


rules.manual(
    "door-operation",
    "15-2.10 (ii), 15-2.14",
    "Reopening of doors, and marking of the remote controls",
    "a trial on board shows that doors reopen and close freely, and that door and valve controls are marked",
    applies=has_bulkhead_doors,
)
