"""uk-passenger Schedule 10: openings in the shell below the bulkhead deck."""

from __future__ import annotations

import datetime

from keelcheck import Part, Result, RuleSet, Ship, only_if, verdict
from keelcheck.arrangement import deck_at_side, wet_breadth
from keelcheck_rules.openings.judging import (
    cannot_open,
    one_of,
    shut_from_above,
    sill_above_line,
    tight_enough,
    waterline_clearance,
)
from keelcheck_rules.openings.leaves import above_sheer_line, below_margin_line, hull_leaf, room_behind
from keelcheck_rules.verdicts import left_to_surveyor, undeclared

rules = RuleSet("uk-passenger", "openings")

_MARGIN = 0.076
_FIXED_SINCE = datetime.date(1984, 9, 1)
_ACCOMMODATION = ("cabin", "lounge", "dining", "accommodation")


@rules.rule(
    "sidescuttle-fixed",
    "Schedule 10, 1(1)",
    "Sidescuttles do not open",
    each="window",
    reads=["window.opens", "window.lockable", "ship.constructed"],
)
def sidescuttle_fixed(ship: Ship, window: Part) -> Result:
    """On a ship begun before September 1984 an opening one will do if it can be locked."""
    hull_leaf(ship, window)
    if window["opens"] and ship["constructed"] < _FIXED_SINCE:
        kind = "lockable" if window["lockable"] else "not lockable"
        message = f"It opens and is {kind}; on a ship of this age it must be fixed or lockable"
        return verdict(window["lockable"], message, fix="Fit a lock", measured=kind, required="lockable")
    return cannot_open(window, "below the bulkhead deck")


@rules.rule(
    "sidescuttle-sill",
    "Schedule 10, 1(2)",
    "Height of sidescuttles",
    each="window",
    reads=["ship.draught", "ship.summer_load_line"],
)
def sidescuttle_sill(ship: Ship, window: Part) -> Result:
    """Holds the sill against a line that follows the deck at side, with its lowest point 2.5 % of the breadth above
    the deepest waterline; on a ship with a summer load line, at least 500 mm."""
    hull_leaf(ship, window)
    clearance = 25 * wet_breadth(ship)
    if ship.get("summer_load_line") is False or clearance >= 500:
        return sill_above_line(ship, window, clearance, "a sidescuttle")
    why = "a ship with a summer load line"
    return sill_above_line(ship, window, 500, why, undeclared(ship, "summer_load_line"))


@rules.rule(
    "sidescuttle-deadlight",
    "Schedule 10, 1(3)",
    "Deadlights",
    each="window",
    reads=["window.deadlight", "space.use", "space.passenger_area"],
)
def sidescuttle_deadlight(ship: Ship, window: Part) -> Result:
    """Each needs a hinged one. The paragraph both demands that and allows portable ones in passenger accommodation
    abaft the forward eighth and high enough, subject to the load line convention: those are left to a surveyor."""
    leaf = hull_leaf(ship, window)
    result = one_of(window, "deadlight", ["hinged"], "a sidescuttle", "Fit a hinged inside deadlight")
    aft_enough = window.bounds[1, 0] <= ship.forward_perpendicular - ship.waterline_length / 8 + 5e-4
    if window["deadlight"] == "portable" and aft_enough and above_sheer_line(ship, window)[0] >= 25 * wet_breadth(ship):
        room = room_behind(ship, leaf)
        if room["use"] in _ACCOMMODATION and room["passenger_area"]:
            return left_to_surveyor(result, "A portable one may do here, if the load line convention allows it")
    return result


@rules.rule(
    "cargo-sidescuttle",
    "Schedule 10, 1(4)",
    "No sidescuttles in cargo spaces",
    each="window",
    reads=["space.use", "space.passenger_area", "window.lockable"],
)
def cargo_sidescuttle(ship: Ship, window: Part) -> Result:
    """Looks at the space behind each sidescuttle below the margin line. A cargo space that passengers may use
    instead can have them, if their deadlights lock."""
    room = room_behind(ship, below_margin_line(ship, window, _MARGIN))
    if room["use"] == "cargo" and room.get("passenger_area"):
        kind = "lockable" if window["lockable"] else "not lockable"
        message = f"Its deadlight is {kind}; {room.name} is for cargo or passengers, so it must be lockable"
        return verdict(window["lockable"], message, fix="Fit a lock", measured=kind, required="lockable")
    message = f"It opens into {room.name} ({room['use']}); a space for cargo alone may not have one"
    met, required = room["use"] != "cargo", "not a cargo space"
    return verdict(met, message, fix="Plate it over", measured=room["use"], required=required, elements=[window, room])


def _only_if_below_deck(ship: Ship, fitting: Part) -> None:
    only_if(fitting.bounds[0, 2] < deck_at_side(ship, fitting.centre[0]), "It is above the bulkhead deck")


@rules.rule(
    "shell-valves",
    "Schedule 10, 2(1), 2(2), 2(5)",
    "Valves on inlets and discharges",
    each="discharge",
    reads=["discharge.valve", "discharge.serves", "discharge.inlet", "discharge.closed_from_above"],
    part_left="Access to the valves, their indicators, and the height of the inner of two non-return valves",
)
def shell_valves(ship: Ship, fitting: Part) -> Result:
    """An inlet, or anything for machinery, needs a valve that can be shut. Any other discharge needs two non-return
    valves, or one that can be shut from above the bulkhead deck; it is taken to come from below that deck."""
    _only_if_below_deck(ship, fitting)
    valve = fitting["valve"]
    serves_all = valve == "screw_down_non_return" and fitting.get("closed_from_above")
    if not serves_all and (fitting.get("inlet") or (valve != "none" and fitting["serves"] == "machinery")):
        allowed = ["shut_off", "screw_down_non_return"]
        return one_of(
            fitting, "valve", allowed, "an inlet or a machinery discharge", "Fit a shut-off valve at the shell"
        )
    fix = "Fit a screw-down non-return valve worked from above the bulkhead deck, or two non-return valves"
    if valve == "screw_down_non_return":
        return shut_from_above(fitting, fix)
    return one_of(fitting, "valve", ["screw_down_non_return", "two_non_return"], "a discharge", fix)


@rules.rule(
    "shell-valve-material",
    "Schedule 10, 2(4), 2(5)",
    "Material of shell valves",
    each="discharge",
    basis="declared",
    reads=["discharge.valve_material"],
    part_left="The protection of steel valves against corrosion",
)
def shell_valve_material(ship: Ship, fitting: Part) -> Result:
    """For inlets and discharges below the bulkhead deck."""
    _only_if_below_deck(ship, fitting)
    only_if(fitting.get("valve") != "none", "It has no valve")
    allowed = ["steel", "bronze", "equivalent"]
    return one_of(fitting, "valve_material", allowed, "a shell valve", "Fit a steel or bronze valve")


@rules.rule("shell-door-closure", "Schedule 10, 6(1)", "Tightness of shell doors", each="door", reads=["door.closure"])
def shell_door_closure(ship: Ship, door: Part) -> Result:
    """For gangway and cargo doors in the shell below the bulkhead deck."""
    hull_leaf(ship, door)
    return tight_enough(door, "watertight", "a door in the shell")


@rules.rule(
    "shell-door-sill",
    "Schedule 10, 6(2)",
    "Height of shell doors",
    each="door",
    reads=["ship.draught", "ship.summer_load_line"],
    part_left="Load lines that lie above the declared draught, such as the tropical one",
)
def shell_door_sill(ship: Ship, door: Part) -> Result:
    """The lower edge must not be below the deepest waterline; on a ship with a summer load line, not below a line
    that follows the deck at side and touches that waterline."""
    leaf = hull_leaf(ship, door)
    if ship.get("summer_load_line") is False:
        return waterline_clearance(ship, leaf, 0, "a shell door")
    return sill_above_line(ship, door, 0, "a shell door", undeclared(ship, "summer_load_line"))


rules.manual(
    "shell-opening-details",
    "Schedule 10, 1(1), 2(3), 3 to 5, 6(1)",
    "Other demands on shell openings",
    "check the standard of sidescuttles, discharges from above the bulkhead deck, the strength of shell doors, and "
    "paragraphs 3 to 5, which are not in the text that these rules were written from",
)
