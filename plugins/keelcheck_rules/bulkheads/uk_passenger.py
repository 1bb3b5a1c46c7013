"""uk-passenger Schedule 4, sections 1 and 2, and what its two sections on doors have in common."""

from __future__ import annotations

from keelcheck import Part, Result, RuleSet, Ship, at_least, at_most, only_if, verdict
from keelcheck.arrangement import Bulkhead, collision_bulkhead
from keelcheck_rules.bulkheads import structure
from keelcheck_rules.bulkheads.closures import all_closures, bulkhead_doors
from keelcheck_rules.bulkheads.doors import (
    between_cargo_spaces,
    between_decks,
    bulkhead_deck_over,
    only_powered,
    tested_head,
)
from keelcheck_rules.rulebooks import from_1984

rules = RuleSet("uk-passenger", "bulkheads")


def is_cargo_door(ship: Ship, door: Part) -> bool:
    """Whether it joins two cargo spaces between decks, in a bulkhead other than the collision bulkhead."""
    if all_closures(ship)[door].bulkhead is collision_bulkhead(ship):
        return False
    return between_cargo_spaces(ship, door) and between_decks(ship, door)


def closing_together(ship: Ship) -> Result:
    """Reads the time for all doors together. One door that is slower by itself fails without it."""
    doors = [door for door in bulkhead_doors(ship) if door.get("powered") is not False]
    only_if(doors, "No watertight door is worked by power")
    slowest = max(door.get("closing_time_s", 0.0) for door in doors)
    time = max(slowest, ship.get("all_doors_closing_time_s", 0) if slowest > 60 else ship["all_doors_closing_time_s"])
    fix = "Make them {gap} quicker, with more pump capacity if need be"
    return at_most("The time to close all doors from the bridge", time, 60, "s", fix=fix, elements=doors)


def power_sources(ship: Ship, doors: list[Part]) -> Result:
    what, fix = "The number of power sources for the doors", "Fit a second, independent one"
    return at_least(what, ship["door_power_sources"], 2, "", fix=fix, elements=doors)


def stored_strokes(door: Part) -> Result:
    only_powered(door)
    what, fix = f"The number of movements stored for {door.name}", "Fit a larger accumulator or battery"
    return at_least(what, door["stored_strokes"], 3, "", fix=fix)


def hand_closing_time(door: Part) -> Result:
    what = f"The time to close {door.name} by hand"
    return at_most(what, door["hand_closing_time_s"], 90, "s", fix="Gear it to close {gap} quicker")


def closing_list(door: Part) -> Result:
    what, fix = f"The list against which {door.name} closes", "Strengthen its gear for {gap} more"
    return at_least(what, door["closing_list_deg"], 15, "°", fix=fix)


structure.add_tightness_rules(rules, "Schedule 4, 1(1)", "Schedule 4, 7, Schedule 4, 30(1)")


@rules.rule(
    "bulkhead-steel",
    "Schedule 4, 1(2)",
    "Watertight bulkheads are of steel",
    basis="declared",
    each=structure.bulkheads_in_hull,
    reads=["bulkhead.watertight", "bulkhead.material"],
)
def bulkhead_steel(ship: Ship, bulkhead: Bulkhead) -> Result:
    """Every part of the bulkhead must be."""
    others = [part for part in bulkhead.parts if part.get("material", "steel") != "steel"]
    materials = ", ".join(sorted({part["material"] for part in others or bulkhead.parts}))
    return verdict(
        not others,
        f"{bulkhead.name} is of {materials}",
        fix="Build it of steel",
        measured=materials,
        required="steel",
        elements=others or bulkhead.parts,
    )


rules.manual(
    "subdivision-strength",
    "Schedule 4, 1 to 5",
    "Strength and first tests of bulkheads, steps, trunks and tunnels",
    "the scantlings follow a certifying authority's rules, and the water tests are witnessed on board",
)


@rules.rule(
    "door-test-head",
    "Schedule 4, 6",
    "Head of water in the test of each watertight door",
    each=bulkhead_doors,
    applies=from_1984,
    reads=["door.test_head_m", "ship.constructed"],
)
def door_test_head(ship: Ship, door: Part) -> Result:
    """The declared head against the height from the sill to the hull's top straight above."""
    return tested_head(ship, door, bulkhead_deck_over(ship, door), "the bulkhead deck")
