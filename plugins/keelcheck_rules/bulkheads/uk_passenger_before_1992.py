"""uk-passenger Schedule 4, section 3: watertight doors of ships built before 1 February 1992."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, for_each, manual, measurement, only_if
from keelcheck.arrangement import above_freeboard_deck
from keelcheck_rules.bulkheads import uk_passenger as shared
from keelcheck_rules.bulkheads.closures import bulkhead_doors, has_bulkhead_doors
from keelcheck_rules.bulkheads.doors import (
    NO,
    SLIDING,
    YES,
    Needs,
    any_passenger_area,
    equipped,
    meets,
    opens_into,
    proved,
    sill_level,
    underside_of_deck,
)
from keelcheck_rules.bulkheads.families import family
from keelcheck_rules.bulkheads.uk_passenger import is_cargo_door
from keelcheck_rules.rulebooks import FEBRUARY_1992, SEPTEMBER_1984

rules = RuleSet("uk-passenger", "bulkheads")

_HINGED_ABOVE_WATER_M = 2.13
_POWER: Needs = {"powered": YES, "remote_closing": YES}
_MACHINERY = ("engine_room", "machinery")


def _built_then(ship: Ship) -> None:
    only_if(ship["constructed"] < FEBRUARY_1992, "It concerns ships built before 1 February 1992")


_SCOPE = ("ship.constructed", "bulkhead.watertight")
ship_rule = family(rules, (*_SCOPE, "door.powered"), basis="declared", applies=_built_then)
door_rule = family(rules, _SCOPE, basis="declared", each=bulkhead_doors, applies=_built_then)
_EXEMPTIONS = ("door.motion", "space.use", "ship.draught", "ship.passenger_class", "ship.subdivision_section")


def _before_1984(ship: Ship) -> bool:
    return bool(ship["constructed"] < SEPTEMBER_1984)


def _under_section_3(ship: Ship) -> bool:
    return ship.get("passenger_class") != "I" and bool(ship["subdivision_section"] == 3)


def _only_sliding(door: Part) -> None:
    only_if(door["motion"] in SLIDING, "It is not a sliding door")


def _may_swing(ship: Ship, door: Part) -> bool:
    if not _before_1984(ship):
        return is_cargo_door(ship, door)
    if door["motion"] != "hinged" or _under_section_3(ship):
        return False
    clear = underside_of_deck(ship, door) - ship.draught >= _HINGED_ABOVE_WATER_M - 0.0005
    return (clear and not opens_into(ship, door, "cargo")) or is_cargo_door(ship, door)


@door_rule(
    "older-door-type",
    "Schedule 4, 7, Schedule 4, 9, Schedule 4, 21",
    "Watertight doors slide, unless their place allows otherwise",
    basis="geometry",
    reads=["door.quick_acting", *_EXEMPTIONS],
)
def door_type(ship: Ship, door: Part) -> Result:
    """Quick-acting doors of other types may join cargo spaces between decks.

    Before September 1984, hinged ones may also stand on a deck whose underside is 2.13 m above the waterline.
    """
    exempt, relaxed_by = proved(lambda: door["motion"] not in SLIDING and _may_swing(ship, door))
    if exempt:
        return equipped(door, {"quick_acting": YES}, "a door that does not slide", "Fit quick-acting catches")
    return equipped(door, {"motion": SLIDING}, "a door in this place", "Fit a sliding door", relaxed_by)


@door_rule(
    "older-cargo-door",
    "Schedule 4, 10",
    "Doors between cargo spaces are worked on the spot and can be locked",
    reads=["space.use", "door.remote_closing", "door.lockable", "ship.constructed"],
    part_left="Doors fitted under regulation 19(1), which the Schedule does not describe",
)
def cargo_door(ship: Ship, door: Part) -> Result:
    """Concerns ships built from September 1984."""
    shared.from_1984(ship)
    only_if(is_cargo_door(ship, door), "It does not join two cargo spaces between decks")
    needs = {"remote_closing": NO, "lockable": YES}
    return equipped(door, needs, "a door between cargo spaces", "Take away its remote control and fit a lock")


@measurement
def _sliding_doors(ship: Ship) -> list[Part]:
    return [door for door in bulkhead_doors(ship) if door.get("motion", "sliding") in SLIDING]


def _opened_below_water(ship: Ship, door: Part) -> bool:
    return sill_level(ship, door) < ship.draught and door.get("use_at_sea") != "permanently_closed"


@measurement
def _low_doors_may_be_hand_worked(ship: Ship) -> bool:
    """Paragraph 18, which goes by the number of doors below the waterline."""
    low = [door for door in _sliding_doors(ship) if _opened_below_water(ship, door)]
    counted = low if len(low) <= 1 else [door for door in low if not opens_into(ship, door, "shaft_tunnel")]
    if len(counted) > 5:
        return False
    if len(counted) <= 1 or (len(counted) == 2 and all(opens_into(ship, door, *_MACHINERY) for door in counted)):
        return True
    spaces = ship.parts("space")
    below = above_freeboard_deck(ship, [space.centre for space in spaces]) < 0
    return not any_passenger_area([space for space, inside in zip(spaces, below, strict=True) if inside])


def _may_be_hand_worked(ship: Ship, door: Part) -> bool:
    if not _before_1984(ship):
        return is_cargo_door(ship, door)
    if _under_section_3(ship):
        return len(_sliding_doors(ship)) == 1 and opens_into(ship, door, *_MACHINERY)
    return not _opened_below_water(ship, door) or _low_doors_may_be_hand_worked(ship)


@door_rule(
    "older-door-power",
    "Schedule 4, 18, Schedule 4, 20, Schedule 4, 23",
    "Sliding doors close by power from the bridge",
    basis="geometry",
    reads=[
        "door.powered",
        "door.remote_closing",
        "door.use_at_sea",
        "space.passenger_area",
        *_EXEMPTIONS,
    ],
)
def door_power(ship: Ship, door: Part) -> Result:
    """Before September 1984 it depends on the subdivision, and on how many doors have sills below the waterline."""
    _only_sliding(door)
    exempt, relaxed_by = (False, ()) if meets(door, _POWER) else proved(lambda: _may_be_hand_worked(ship, door))
    only_if(not exempt, "It may be worked by hand alone")
    return equipped(door, _POWER, "a sliding door here", "Fit a power drive that the bridge controls", relaxed_by)


ship_rule(
    "older-doors-together",
    "Schedule 4, 13(1), Schedule 4, 13(2)",
    "Time to close all doors from the bridge",
    reads=["ship.all_doors_closing_time_s", "door.closing_time_s"],
)(shared.closing_together)


@ship_rule(
    "older-door-supply",
    "Schedule 4, 13(1), Schedule 4, 13(2)",
    "Two sources of power for the doors, and stored pressure",
    reads=["door.powered", "door.stored_strokes", "ship.door_power_sources", "ship.door_power"],
)
def door_supply(ship: Ship) -> Iterator[object]:
    """Accumulators are asked of hydraulic systems only."""
    doors = [door for door in bulkhead_doors(ship) if door.get("powered") is not False]
    only_if(doors, "No watertight door is worked by power")
    yield from for_each(["sources"], lambda _: shared.power_sources(ship, doors))
    if ship["door_power"] != "electric":
        yield from for_each(doors, shared.stored_strokes)


@door_rule(
    "older-door-controls",
    "Schedule 4, 14, Schedule 4, 22, Schedule 4, 26, Schedule 4, 27",
    "Hand gear, indicator and warning signal of sliding doors",
    reads=[
        "door.motion",
        "door.powered",
        "door.hand_gear",
        "door.indicator",
        "door.closing_alarm",
        "door.remote_closing",
        "space.use",
    ],
)
def door_controls(ship: Ship, door: Part) -> Result:
    """Doors between cargo spaces, which may have no remote control, are left out from September 1984."""
    _only_sliding(door)
    only_if(_before_1984(ship) or not proved(lambda: is_cargo_door(ship, door))[0], "It is worked on the spot only")
    one_side = _before_1984(ship) and door.get("hand_gear") == "one_side_and_above"
    shown = ("bridge", "bridge_and_local", *(() if door.get("remote_closing", True) else ("remote",)))
    needs: Needs = {
        **({} if one_side else {"hand_gear": ("both_sides_and_above",)}),
        "indicator": shown,
        **({} if door.get("powered") is False else {"closing_alarm": YES}),
    }
    result = equipped(door, needs, "a sliding door", "Fit what it lacks")
    if one_side and result.status == "pass":
        return manual(f"{door.name} has hand gear on one side only", "Check that the layout leaves no room for more")
    return result


@door_rule(
    "older-door-hand-time",
    "Schedule 4, 15(1)",
    "Time to close a sliding door by hand",
    reads=["door.motion", "door.hand_closing_time_s"],
)
def door_hand_time(ship: Ship, door: Part) -> Result:
    """With the ship upright."""
    _only_sliding(door)
    return shared.hand_closing_time(door)


@door_rule("older-door-list", "Schedule 4, 17", "Doors close against a list", reads=["door.closing_list_deg"])
def door_list(ship: Ship, door: Part) -> Result:
    """Concerns every watertight door, however it is worked."""
    return shared.closing_list(door)


def _has_doors(ship: Ship) -> None:
    _built_then(ship)
    has_bulkhead_doors(ship)


rules.manual(
    "older-door-operation",
    "Schedule 4, 11, Schedule 4, 12, Schedule 4, 15(2), Schedule 4, 16, Schedule 4, 19, Schedule 4, 24 to 26",
    "Working of the watertight doors",
    "securing, bunker and trunk doors, control logic, the place of gear and cables, the warning's lead and the "
    "link to the bridge show in the diagrams and in a trial",
    applies=_has_doors,
)
