"""uk-passenger Schedule 4, section 4: watertight doors of ships built from 1 February 1992."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from keelcheck import Part, Result, RuleSet, Ship, at_most, between, for_each, manual, only_if, verdict
from keelcheck.arrangement import Bulkhead, collision_bulkhead, doorway, main_bulkheads
from keelcheck_rules.bulkheads import uk_passenger as shared
from keelcheck_rules.bulkheads.closures import (
    all_closures,
    bulkhead_doors,
    closures_below_deck,
    closures_of,
    has_bulkhead_doors,
)
from keelcheck_rules.bulkheads.doors import (
    KEPT_SHUT,
    NO,
    ON_BRIDGE,
    SLIDING,
    YES,
    alarm_lead,
    control_height,
    corners,
    equipped,
    opens_into,
    proved,
)
from keelcheck_rules.bulkheads.families import family
from keelcheck_rules.bulkheads.layout import machinery_bulkheads
from keelcheck_rules.bulkheads.leaks import tunnels_through
from keelcheck_rules.bulkheads.structure import inboard_of_a_fifth
from keelcheck_rules.bulkheads.uk_passenger import is_cargo_door
from keelcheck_rules.rulebooks import from_1992
from keelcheck_rules.verdicts import is_modelled

rules = RuleSet("uk-passenger", "bulkheads")

_WIDEST_M = 1.2


def _ordinary_doors(ship: Ship) -> list[Part]:
    """All but those that are shown to join cargo spaces between decks."""
    return [door for door in bulkhead_doors(ship) if not proved(partial(is_cargo_door, ship, door))[0]]


def _powered_doors(ship: Ship) -> list[Part]:
    return [door for door in _ordinary_doors(ship) if door.get("powered") is not False]


_SCOPE = ("ship.constructed", "bulkhead.watertight")
_KIND = ("door.powered", "space.use", "ship.draught")
ship_rule = family(rules, _SCOPE, applies=from_1992)
door_rule = family(rules, (*_SCOPE, *_KIND), basis="declared", each=_powered_doors, applies=from_1992)


def _stands_for_a_plate(ship: Ship, door: Part) -> bool:
    """Whether it is the one large door, shut at sea, that paragraph 35 allows in a machinery bulkhead."""
    bulkhead = all_closures(ship)[door].bulkhead
    large = [
        other
        for other in _doors_in(ship, bulkhead)
        if other.get("use_at_sea") == "permanently_closed" and doorway(ship, other).width > _WIDEST_M + 0.0005
    ]
    return large == [door] and bulkhead in machinery_bulkheads(ship)


def _doors_in(ship: Ship, bulkhead: Bulkhead) -> list[Part]:
    ship.parts("door")
    return [each.part for each in closures_of(ship, bulkhead) if each.below_deck and each.part.role == "door"]


@ship_rule(
    "machinery-doors",
    "Schedule 4, 29",
    "One door in each machinery bulkhead",
    each=machinery_bulkheads,
    reads=["space.use", "door.use_at_sea"],
)
def machinery_doors(ship: Ship, bulkhead: Bulkhead) -> Result:
    """Counts the doors from machinery spaces, apart from those to shaft tunnels and the large door of paragraph 35."""
    doors = [door for door in _doors_in(ship, bulkhead) if not _stands_for_a_plate(ship, door)]
    if len(doors) > 1:
        doors = [door for door in doors if opens_into(ship, door, "engine_room", "machinery")]
        doors = [door for door in doors if not opens_into(ship, door, "shaft_tunnel")]
    what, fix = f"The number of machinery space doors in {bulkhead.name}", "Plate over all but one"
    return at_most(what, len(doors), 1, "", fix=fix, elements=[*doors, bulkhead.part])


@ship_rule("tunnel-doors", "Schedule 4, 29", "Number of doors to the shaft tunnels", reads=["space.use", "ship.shafts"])
def tunnel_doors(ship: Ship) -> Result:
    """One door between the machinery space and the tunnels, or two with more than two shafts."""
    doors = [door for door in bulkhead_doors(ship) if opens_into(ship, door, "shaft_tunnel")]
    doors = [door for door in doors if opens_into(ship, door, "engine_room", "machinery")]
    only_if(doors, "No door joins the machinery space to a shaft tunnel")
    return at_most(
        "The number of doors from the machinery space to the shaft tunnels",
        len(doors),
        2 if ship.get("shafts", 0) > 2 else 1,
        "",
        fix="Join the tunnels by a passage, and plate over {gap} of the doors",
        elements=doors,
        relaxed_by=["shafts"] if ship.get("shafts") is None and len(doors) == 2 else [],
    )


@door_rule(
    "door-type",
    "Schedule 4, 30(1), Schedule 4, 31(1)(a)",
    "Watertight doors slide under power and close from the bridge",
    each=_ordinary_doors,
    reads=["door.motion", "door.powered", "door.remote_closing", "space.use", "ship.constructed"],
)
def door_type(ship: Ship, door: Part) -> Result:
    """Doors that join cargo spaces between decks come under paragraph 34 instead."""
    needs = {"motion": SLIDING, "powered": YES, "remote_closing": YES}
    fix = "Fit a powered sliding door that the bridge controls"
    return equipped(door, needs, "a watertight door", fix, proved(lambda: is_cargo_door(ship, door))[1])


ship_rule(
    "doors-together",
    "Schedule 4, 30(1)",
    "Time to close all doors from the bridge",
    basis="declared",
    reads=["ship.all_doors_closing_time_s", "door.powered", "door.closing_time_s"],
)(shared.closing_together)


@door_rule(
    "door-width",
    "Schedule 4, 31(1)(b), Schedule 4, 35",
    "Clear width of watertight doors",
    basis="geometry",
    each=_ordinary_doors,
    reads=["door.use_at_sea", "ship.draught"],
)
def door_width(ship: Ship, door: Part) -> Result:
    """A wider door that is inboard of B/5 and kept shut at sea is left to the authority, which may permit it."""
    what, width = f"The clear width of {door.name}", doorway(ship, door).width
    result = at_most(what, width, _WIDEST_M, "m", fix="Make it {gap} narrower", drawn=True)
    if result.status == "pass":
        return result
    only_if(not proved(lambda: _stands_for_a_plate(ship, door))[0], "It stands in for a portable plate")
    inboard = inboard_of_a_fifth(ship, door.name, corners(ship, door), [door])
    if inboard.status == "fail":
        return replace(
            result, message=f"{result.message}, and it reaches outboard of the B/5 line", figure=inboard.figure
        )
    if door.get("use_at_sea") in KEPT_SHUT:
        message = f"{result.message}, unless permitted. It is inboard of the B/5 line and kept shut at sea"
        return manual(message, "Show that the ship needs so wide a door, and that it is strong enough")
    return replace(result, relaxed_by=[] if door.get("use_at_sea") else ["use_at_sea"])


@door_rule(
    "door-controls",
    "Schedule 4, 30(4), Schedule 4, 31(1)(d), Schedule 4, 31(1)(f), Schedule 4, 31(2)",
    "Hand gear, indicator, alarm and emergency power of powered doors",
    reads=["door.hand_gear", "door.indicator", "door.closing_alarm", "door.emergency_power"],
)
def door_controls(ship: Ship, door: Part) -> Result:
    """Holds the door's declared equipment against the list that the paragraphs give."""
    needs = {
        "hand_gear": ("both_sides_and_above",),
        "indicator": ON_BRIDGE,
        "closing_alarm": YES,
        "emergency_power": YES,
    }
    return equipped(door, needs, "a powered door", "Fit what it lacks")


@door_rule(
    "door-hand-time",
    "Schedule 4, 31(1)(d), Schedule 4, 35",
    "Time to close a door by hand",
    reads=["door.hand_closing_time_s", "door.use_at_sea"],
)
def door_hand_time(ship: Ship, door: Part) -> Result:
    """A large door that stands in for a portable plate is exempt."""
    only_if(not proved(lambda: _stands_for_a_plate(ship, door))[0], "It stands in for a portable plate")
    return shared.hand_closing_time(door)


@door_rule("door-closing-time", "Schedule 4, 31(1)(g)", "Time to close a door by power", reads=["door.closing_time_s"])
def door_closing_time(ship: Ship, door: Part) -> Result:
    """From when it starts to move, with the ship upright."""
    what = f"The closing time of {door.name}"
    return between(
        what, door["closing_time_s"], 20, 40, "s", fix_low="Slow it by {gap}", fix_high="Make it {gap} quicker"
    )


door_rule("door-alarm-lead", "Schedule 4, 31(1)(f)", "Warning before a door moves", reads=["door.alarm_lead_s"])(
    alarm_lead
)


@door_rule("door-list", "Schedule 4, 30(2)", "Doors close against a list", reads=["door.closing_list_deg"])
def door_list(ship: Ship, door: Part) -> Result:
    """The declared list must hold by power and by hand, with water flowing through the opening."""
    return shared.closing_list(door)


@ship_rule(
    "door-supply",
    "Schedule 4, 31(3)",
    "Sources of power for the doors, and stored energy",
    basis="declared",
    reads=["door.stored_strokes", "ship.door_power", "ship.door_power_sources", *_KIND],
)
def door_supply(ship: Ship) -> Iterator[object]:
    """Every door needs energy for three movements. A central hydraulic system also needs two pumps."""
    doors = _powered_doors(ship)
    only_if(doors, "No watertight door is worked by power")
    yield from for_each(doors, shared.stored_strokes)
    if ship["door_power"] == "central_hydraulic":
        yield replace(shared.power_sources(ship, doors), key="sources")


door_rule(
    "door-control-height",
    "Schedule 4, 31(1)(e), Schedule 4, 31(5)",
    "Height of the controls at powered doors",
    basis="geometry",
    reads=["door.powered", "door.control_height_m"],
)(control_height)


@door_rule(
    "cargo-door",
    "Schedule 4, 34",
    "Doors between cargo spaces are inboard of B/5, shut at sea and worked on the spot",
    basis="geometry",
    each=bulkhead_doors,
    reads=["space.use", "door.remote_closing", "door.use_at_sea", "ship.draught"],
    part_left="Whether the door is essential, is as high as it can be, and needs a lock",
)
def cargo_door(ship: Ship, door: Part) -> Iterator[Result]:
    """Concerns a door between cargo or vehicle spaces that stands above the waterline or over another space."""
    only_if(is_cargo_door(ship, door), "It does not join two cargo spaces between decks")
    yield replace(inboard_of_a_fifth(ship, door.name, corners(ship, door), [door]), key="place")
    needs = {"remote_closing": NO, "use_at_sea": ("permanently_closed",)}
    fix = "Work it on the spot only, and shut it before each voyage"
    yield replace(equipped(door, needs, "a door between cargo spaces", fix), key="working")


def _portable_plates(ship: Ship) -> list[Part]:
    return closures_below_deck(ship, "portable_plate")


def _plates_unknown(ship: Ship) -> None:
    from_1992(ship)
    only_if(
        not is_modelled(ship, "portable_plate"),
        "They are modelled, or declared absent",
    )


@ship_rule(
    "portable-plate",
    "Schedule 4, 35",
    "Portable plates are in machinery spaces only",
    each=_portable_plates,
    reads=["space.use"],
)
def portable_plate(ship: Ship, plate: Part) -> Result:
    """A machinery space must lie on at least one side of it."""
    allowed = opens_into(ship, plate, "engine_room", "machinery")
    place = "in a machinery space" if allowed else "outside the machinery spaces"
    fix = "Weld the opening up, or fit a watertight door"
    return verdict(allowed, f"{plate.name} is {place}", fix=fix, measured=place, required="in a machinery space")


@ship_rule(
    "tunnel-forward",
    "Schedule 4, 36(1)",
    "No tunnel passes the first bulkhead abaft the collision bulkhead",
    reads=["bulkhead.watertight", "bulkhead.collision"],
)
def tunnel_forward(ship: Ship) -> Result:
    """A tunnel is an opening in that bulkhead, narrower than half the ship, that watertight plating walls in."""
    main, collision = main_bulkheads(ship), collision_bulkhead(ship)
    only_if(collision in main[1:], "No bulkhead stands abaft a collision bulkhead")
    bulkhead = next(aft for aft, fore in pairwise(main) if fore is collision)
    tunnels = tunnels_through(ship, bulkhead)
    return at_most(
        f"The number of tunnels through {bulkhead.name}",
        len(tunnels),
        0,
        "",
        fix="End the tunnel abaft this bulkhead",
        elements=bulkhead.parts,
        location=tunnels[0].location if tunnels else None,
    )


def _has_doors(ship: Ship) -> None:
    from_1992(ship)
    has_bulkhead_doors(ship)


rules.manual(
    "door-operation",
    "Schedule 4, 28 to 33",
    "Working of the watertight doors",
    "bunker doors, the height of sills, the place of gear and cables, circuits, the bridge console and which doors "
    "may stay open show in the diagrams and in a trial",
    applies=_has_doors,
)
rules.manual(
    "unmodelled-plates",
    "Schedule 4, 35",
    "Portable plates in watertight bulkheads",
    "none is modelled; if any is fitted, check that it is in a machinery space",
    applies=_plates_unknown,
)
rules.manual(
    "trunkways",
    "Schedule 4, 36",
    "Access to tunnels, and closing of trunks through bulkheads",
    "each tunnel needs approval, and the closures in refrigeration and ventilation trunks are shown in a trial",
    applies=from_1992,
)
