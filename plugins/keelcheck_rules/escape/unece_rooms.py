"""Passenger rooms of inland vessels and their exits: 15-5 and 15-6.1 to 15-6.4. Crew rooms follow by 15-6.20."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from keelcheck import MissingData, Part, Result, RuleSet, Ship, at_least, only_if
from keelcheck.arrangement import collision_bulkhead, main_bulkheads
from keelcheck_rules.escape import means, occupancy
from keelcheck_rules.escape.groups import Group
from keelcheck_rules.escape.neighbours import forbidden_neighbours, ways_from
from keelcheck_rules.escape.network import Terms, floors_in, is_below_deck, require_whole_model
from keelcheck_rules.escape.occupancy import CROWD, LIVING, TERMS, WIDTH_EACH_MM
from keelcheck_rules.escape.uses import WAYS, holds_flammables, is_for_passengers, judged, require_uses, spaces_used_as

TWO_EXITS_PASSENGERS, TWO_EXITS_BERTHS = 30, 12
_PLATING = 0.02
_SECOND = "Add an exit with its own route to the open deck; a smaller room may have a marked emergency exit instead"

rules = RuleSet("unece-inland", "escape")


def _cabin_vessels(ship: Ship) -> None:
    only_if(ship["cabin_vessel"], "It is a day trip vessel")


@rules.rule(
    "berths",
    "15-5.2 (iii)",
    "A berth for every passenger of a cabin vessel",
    basis="declared",
    applies=_cabin_vessels,
    reads=["ship.cabin_vessel", "ship.passengers", "space.berths", "space.passenger_area"],
)
def berths(ship: Ship) -> Result:
    """Adds up the cabins that are for passengers. Each must say whether it is, so that no crew berth is counted."""
    cabins = [cabin for cabin in spaces_used_as(ship, ["cabin"]) if cabin["passenger_area"]]
    count = occupancy.berths(cabins)
    if count < ship["passengers"]:
        require_uses(ship.parts("space"))
    fix = "Add {gap} berths, or carry fewer passengers overnight"
    return at_least("The number of passenger berths", count, ship["passengers"], "", fix=fix, elements=cabins)


def _passenger_rooms(ship: Ship) -> list[Part]:
    return [space for space in ship.parts("space") if is_for_passengers(space) and space.get("use") != "open_deck"]


@rules.rule(
    "room-position",
    "15-6.1 (i)",
    "Passenger rooms clear of the peaks",
    reads=["space.use", "space.passenger_area", "bulkhead.watertight", "bulkhead.collision", "bulkhead.afterpeak"],
)
def room_position(ship: Ship) -> Iterator[Any]:
    """On every deck abaft the collision bulkhead, and inside the hull ahead of the aft peak bulkhead."""

    def judge(room: Part) -> Result:
        collision, walls = collision_bulkhead(ship), main_bulkheads(ship)
        if collision is None:
            raise MissingData("a collision bulkhead", "Model it, with watertight = true.")
        margins = [(collision.extent[1] - room.bounds[1, 0], "abaft", collision)]
        if is_below_deck(ship, floors_in(ship, room)[0]):
            peak = next((wall for wall in walls if wall.part.get("afterpeak")), walls[0])
            if peak is collision:
                raise MissingData("an aft peak bulkhead", "Model it, with watertight = true.")
            margins.append((room.bounds[0, 0] - peak.extent[0], "ahead of", peak))
        margin, side, wall = min(margins, key=lambda each: each[0])
        what, fix = f"The distance of {room.name} {side} {wall.name}", "Move the room's end by {gap}"
        margin = 0.0 if abs(margin) < _PLATING else float(margin)
        return at_least(what, margin, 0, "m", fix=fix, drawn=True, elements=[room, wall.part])

    return judged(ship, _passenger_rooms(ship), judge)


@rules.rule(
    "room-neighbours",
    "15-6.1 (ii), 15-6.2",
    "No engine room or flammable store open to a passenger room",
    reads=["space.use", "space.passenger_area", "space.flammable_liquids", "door.closure", "window.closure"],
    part_left="The gas-tightness of the plating and of what passes through it; cupboards",
)
def room_neighbours(ship: Ship) -> Iterator[Any]:
    """Looks at every opening of each passenger room, bare holes too. One to an engine room must shut weathertight at
    least."""

    def judge(room: Part) -> Result:
        wrong = [
            way
            for way in ways_from(ship, room)
            if (holds_flammables(way.beyond) and not way.is_pane)
            or (way.beyond.get("use") == "engine_room" and not way.is_tight)
        ]
        fix = "Close the opening, and reach that space from elsewhere; a door to an engine room must be gas-tight"
        return forbidden_neighbours(ship, room, wrong, fix)

    return judged(ship, _passenger_rooms(ship), judge)


@rules.rule(
    "exits",
    "15-6.3 (i), 15-6.6 (i), 15-6.20, 15-15.7, 15-15.9 (ii)",
    "Number of exits from rooms and groups of rooms",
    reads=[
        *occupancy.CROWD_DATA,
        "ship.cabin_vessel",
        "ship.single_deck",
        "door.emergency_exit",
        "hatch.emergency_exit",
        "window.emergency_exit",
        "door.closure",
    ],
)
def exits(ship: Ship) -> Iterator[Any]:
    """An exit counts if it has its own route to the open deck with no ladder, galley or engine room. Two always do.
    One needs an emergency exit besides; from 30 passengers or 12 berths it needs two, and then only on a day trip
    vessel. A cabin by itself needs one exit."""

    def judge(place: Group) -> Result:
        found = occupancy.exits(ship, place)
        result = means.counted(ship, place, found.routes, 2, "exits" if len(found.routes) != 1 else "exit", _SECOND)
        if len(found.routes) > 1:
            return result

        def eased(passengers: int) -> Result:
            many = passengers >= TWO_EXITS_PASSENGERS or occupancy.berths(place.spaces) >= TWO_EXITS_BERTHS
            if many and (len(found.emergency) < 2 or ship["cabin_vessel"]):
                return result
            if not many and all(floor.use in ("cabin", "sanitary") for floor in place.floors):
                return means.counted(ship, place, found.routes, 1, "exit", _SECOND)
            return means.counted(
                ship, place, found.routes, 2 + many, "exits, emergency ones included", _SECOND, found.emergency
            )

        sure = not found.routes or (not found.emergency and any(floor.use in WAYS for floor in place.core))
        result = result if sure else occupancy.by_passengers(ship, place.spaces, eased)
        if result.status == "fail":
            require_whole_model(ship, place.floors, TERMS, len(found.routes))
        return result

    return judged(ship, occupancy.rooms_and_groups(ship), judge)


@rules.rule(
    "exit-below-deck",
    "15-6.3 (ii)",
    "An exit from below deck that is no watertight door",
    reads=["space.use", "door.closure"],
    part_left="That the compartment beyond a watertight door has its own direct way up",
)
def exit_below_deck(ship: Ship) -> Iterator[Any]:
    """Shuts every watertight door and looks for a route from each group of rooms inside the hull."""
    places = [group for group in means.living_groups(ship) if any(floor.use in LIVING for floor in group.floors)]
    return judged(
        ship, places, lambda group: means.without_watertight_doors(ship, group, Terms(WAYS), has_way_out_rule=False)
    )


@rules.rule(
    "exit-capacity",
    "15-6.3 (iv), 15-6.3 (v)",
    "Width of the exits for more than 80 passengers",
    reads=occupancy.CROWD_DATA,
)
def exit_capacity(ship: Ship) -> Iterator[Any]:
    """The exits together need 10 mm a passenger, and each needs 5 mm. The message gives the tighter of the two."""

    def judge(place: Group) -> Result:
        links = occupancy.exits(ship, place).links
        only_if(links, "It has no exit, which another rule reports")
        widths = np.array([link.width for link in links]) * 1000
        parts, narrowest = [part for link in links for part in link.parts], links[int(widths.argmin())]

        def for_crowd(passengers: int) -> Result:
            total, why = WIDTH_EACH_MM * passengers * (passengers > CROWD), f"a place for {passengers} passengers"
            both = (
                (
                    f"The total width of the exits of {place.name}",
                    widths.sum(),
                    total,
                    "Widen the exits by {gap} in all",
                ),
                (f"The width of {narrowest.name}", widths.min(), total / 2, "Widen it by {gap}"),
            )
            what, width, least, fix = min(both, key=lambda each: each[1] - each[2])
            return at_least(
                what, width, least, "mm", why=why, fix=fix, drawn=True, elements=[*place.spaces[:1], *parts]
            )

        result = occupancy.by_passengers(ship, place.spaces, for_crowd)
        only_if(result.required, "It is for no more than 80 passengers")
        return replace(result, location=place.core[0].middle)

    return judged(ship, occupancy.rooms_and_groups(ship), judge)


rules.manual(
    "passenger-number",
    "15-5.1, 15-5.2 (ii), 15-5.3, 15-5.4",
    "The certified number of passengers and its notices",
    "the administration sets the number; the muster and stability rules are checked for the one in the ship file",
)
rules.manual(
    "room-fittings",
    "15-6.1 (iv), 15-6.4 (ii), 15-6.4 (iii), 15-6.12, 15-6.15 to 15-6.17, 15-6.19",
    "Sight lines, locks, powered doors, barred crew areas, glass, drinking water and cabin ventilation",
    "a model does not show them, or they rest on chapters that the rulebook does not include",
)
