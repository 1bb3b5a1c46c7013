"""rbna E9.700 and E9.800: how fire doors shut, and windows of machinery spaces."""

from __future__ import annotations

from functools import partial

from keelcheck import Part, Result, RuleSet, Ship, measurement, only_if
from keelcheck.arrangement import Boundary, boundaries_of
from keelcheck_rules.divisions import closures
from keelcheck_rules.divisions.rbna_scope import any_ship, for_passengers
from keelcheck_rules.divisions.rbna_tables import DEMAND_READS, by_tables
from keelcheck_rules.divisions.schemes import divisions
from keelcheck_rules.divisions.spaces import KIND_READS, STAIRWAYS, has_use
from keelcheck_rules.rulebooks import chapter_e, is_passenger_ship

_CLOSING_SECONDS, _CLOSING_SPEED = (10.0, 40.0), (0.1, 0.2)

rules = RuleSet("rbna", "divisions")
rule = partial(rules.rule, applies=any_ship)

_passenger_fire_door = closures.doors_of(*STAIRWAYS, "galley", main_zones=True)


def _is_cabin_door(ship: Ship, door: Part) -> bool:
    return not _b_class_cabin_walls(ship).isdisjoint(boundaries_of(ship, door))


@measurement
def _b_class_cabin_walls(ship: Ship) -> set[Boundary]:
    walls = (each.boundary for each in divisions(ship, by_tables) if each.demand.least.startswith("B"))
    return {wall for wall in walls if any(has_use(side, "cabin") for side in wall.sides)}


@rule(
    "door-self-closing",
    "E9.701, E9.702, E9.704, E9.802",
    "Doors that must shut by themselves",
    each="door",
    reads=["door.self_closing", "door.normally_locked", "door.powered", "door.closure", *DEMAND_READS],
    part_left="Gastightness, remote release, indication, power operation and hose ports",
)
def door_self_closing(ship: Ship, door: Part) -> Result:
    """Those of category A machinery spaces; on a passenger ship also of stairways, galleys, zones and cabins."""
    machinery = closures.is_machinery_door(ship, door)
    if not is_passenger_ship(ship):
        if not machinery:
            closures.why_concerned(ship, door, closures.doors_of())
        return closures.judge_without_exception(door)
    excused = {"powered": closures.is_power_watertight(door)}
    if machinery:
        return closures.judge_self_closing(door, "a door of a category A machinery space", excused)
    if _is_cabin_door(ship, door):
        return closures.judge_self_closing(door, "a cabin door in a B class division")
    why = closures.why_concerned(ship, door, _passenger_fire_door)
    return closures.judge_self_closing(door, why, {**excused, "normally_locked": door.get("normally_locked")})


@rule(
    "door-hold-back",
    "E9.701, E9.702, E9.705",
    "Hold-backs on self-closing doors",
    each="door",
    reads=[*closures.HOLD_BACK_READS, *DEMAND_READS],
)
def door_hold_back(ship: Ship, door: Part) -> Result:
    """A door that must shut by itself may be held open only by a fail-safe device with remote release."""
    passengers = is_passenger_ship(ship)
    if not closures.is_machinery_door(ship, door) and not (passengers and _is_cabin_door(ship, door)):
        closures.why_concerned(ship, door, _passenger_fire_door if passengers else closures.doors_of(*STAIRWAYS))
    return closures.judge_hold_back(door)


@rule(
    "door-closing-time",
    "E9.701",
    "Closing time of fire doors",
    each="door",
    applies=for_passengers,
    reads=[
        *(
            f"door.{name}"
            for name in ("closing_time_s", "motion", "normally_locked", "self_closing", "powered", "closure")
        ),
        "space.use",
        "bulkhead.main_zone",
    ],
)
def door_closing_time(ship: Ship, door: Part) -> Result:
    """A hinged door's declared time; for any other, its measured travel divided by that time."""
    closures.why_concerned(ship, door, _passenger_fire_door)
    exempt = door.get("normally_locked") or closures.is_power_watertight(door) or door.get("self_closing") is False
    only_if(not exempt, "It is kept locked, is a power-operated watertight door, or has no closer")
    return closures.judge_closing_speed(ship, door, _CLOSING_SECONDS, _CLOSING_SPEED)


rule(
    "machinery-window",
    "E9.802",
    "No windows in machinery space boundaries",
    each="window",
    applies=chapter_e,
    reads=KIND_READS,
)(closures.judge_machinery_window)
