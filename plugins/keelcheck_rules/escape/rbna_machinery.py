"""Means of escape from machinery spaces and vehicle spaces: E12.400 to E12.600, and F3.903."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import shapely

from keelcheck import Result, RuleSet, Ship, only_if, verdict
from keelcheck_rules.escape import machinery, means
from keelcheck_rules.escape.groups import Group, open_plan
from keelcheck_rules.escape.network import Terms, is_below_deck, links_from, require_whole_model, routes_out
from keelcheck_rules.escape.rbna import KIND, SIZE, TERMS
from keelcheck_rules.escape.uses import MACHINERY, VEHICLE, judged, spaces_used_as
from keelcheck_rules.rulebooks import chapter_e, is_from_500_gt, is_passenger_ship, passenger_ships
from keelcheck_rules.space_kinds import CATEGORY_A_DATA, is_category_a

FULL_TONNAGE = 1000
_MAY_DISPENSE = "the class society may dispense with the second"
# The share of a vehicle space's length that counts as one of its ends.
_END = 0.25

rules = RuleSet("rbna", "escape")


@rules.rule(
    "machinery-routes",
    "E12.401.a to E12.401.c, E12.402, F3.903",
    "Means of escape from machinery spaces",
    reads=[*KIND, *CATEGORY_A_DATA, "space.occasional", "space.emergency_steering", "space.small_space"],
    part_left="Whether the two are widely separated, unless they are under 2 m apart",
)
def machinery_routes(ship: Ship) -> Iterator[Any]:
    """Counts independent routes from the lowest floor. Where the class society may dispense with the second, a single
    route goes to a surveyor. E12.402.b has lost its tonnage limit; the 1000 GT of E12.401.c is taken."""

    def judge(room: Group) -> Result:
        category_a = any(map(is_category_a, room.spaces))
        if is_from_500_gt(ship) and not is_passenger_ship(ship) and not category_a:
            return machinery.lesser_space(ship, room)
        result = means.two_routes(ship, room, machinery.TERMS)
        if result.status != "fail" or not result.measured:
            return result
        if not is_from_500_gt(ship):
            return _unless(room, "small_space", result, "Confirm that the space is too small for a second")
        if decided := machinery.steering_gear(ship, room, result):
            return decided
        if ship["gross_tonnage"] < FULL_TONNAGE:
            return means.to_surveyor(result, f"Under 1000 GT {_MAY_DISPENSE}")
        return result if category_a else _unless(room, "occasional", result, f"As it is unmanned, {_MAY_DISPENSE}")

    return judged(ship, machinery.machinery_spaces(ship), judge)


def _unless(room: Group, flag: str, failure: Result, reason: str) -> Result:
    if all(space.get(flag) for space in room.spaces):
        return means.to_surveyor(failure, reason)
    return replace(failure, relaxed_by=[flag] * any(space.get(flag) is None for space in room.spaces))


def _needing_shelter(ship: Ship) -> list[Group]:
    if is_passenger_ship(ship):
        return [room for room in machinery.machinery_spaces(ship) if is_below_deck(ship, room.core[0])]
    return machinery.of_category_a(ship)


@rules.rule(
    "machinery-shelter",
    "E12.401.a, E12.402.a",
    "An enclosed ladder or a low door in machinery spaces",
    applies=chapter_e,
    reads=[*KIND, *CATEGORY_A_DATA],
    part_left="That the low door works from both sides",
)
def machinery_shelter(ship: Ship) -> Iterator[Any]:
    """One of the independent routes must leave the lowest floor by a door, into a trunk or another space. E12.402.b
    lets small cargo ships off but has lost its tonnage limit, so under 1000 GT a lack goes to a surveyor."""

    def judge(room: Group) -> Result:
        result = machinery.sheltered_route(ship, room)
        if result.status == "fail" and not is_passenger_ship(ship) and ship["gross_tonnage"] < FULL_TONNAGE:
            return means.to_surveyor(result, "Confirm that the ship is small enough for the easing of E12.402.b")
        return result

    return judged(ship, _needing_shelter(ship), judge)


@rules.rule(
    "escape-trunk",
    "E12.401.a.1, E12.402.a.1",
    "Size and doors of a machinery space's escape trunk",
    applies=chapter_e,
    reads=[*KIND, *CATEGORY_A_DATA, "door.self_closing"],
    part_left="The trunk's emergency lighting and the insulation of the ladder's fixings",
)
def escape_trunk(ship: Ship) -> Iterator[Any]:
    """Measures the floor of each `escape_trunk` inside its walls. Its fire class is a matter for the divisions."""
    return judged(ship, _needing_shelter(ship), lambda room: machinery.trunks(ship, room))


@rules.rule(
    "machinery-ladders",
    "E12.401.a, E12.401.b, E12.402.a, F3.903",
    "Steel ladders and doors on the way out of machinery spaces",
    basis="declared",
    reads=[*KIND, *CATEGORY_A_DATA, "ladder.material", "stair.material", "door.material"],
)
def machinery_ladders(ship: Ship) -> Iterator[Any]:
    """Takes the ladders and stairs of each route within the space and its trunk, and from 500 GT the doors at floor
    level of a space inside the hull. On a cargo ship from 500 GT only category A spaces count."""
    large = is_from_500_gt(ship)
    rooms = machinery.of_category_a(ship) if large and not is_passenger_ship(ship) else machinery.machinery_spaces(ship)
    return judged(
        ship, rooms, lambda room: machinery.steel_ways(ship, room, large and is_below_deck(ship, room.core[0]))
    )


@rules.rule("control-room", "E12.401.d", "Ways out of a machinery control room", applies=passenger_ships, reads=KIND)
def control_room(ship: Ship) -> Iterator[Any]:
    """A control station with a door into a machinery space needs two routes, one of them through no such space."""

    def judge(room: Group) -> Result:
        inside = any(beyond.use in MACHINERY for _, beyond in links_from(ship, room.core))
        only_if(inside, "It does not open into a machinery space")
        result = means.two_routes(ship, room, machinery.TERMS)
        if result.status == "fail" or routes_out(ship, room.core, TERMS, most=1):
            return result
        fix = "Give it a door or a trunk that leads out of the machinery space"
        return means.counted(ship, room, [], 1, "route that stays clear of machinery spaces", fix)

    return judged(ship, open_plan(ship, ["control_station"]), judge)


@rules.rule(
    "clear-of-vehicles",
    "E12.502",
    "A way out of machinery spaces that avoids the vehicle deck",
    applies=passenger_ships,
    reads=[*KIND, "space.occasional"],
)
def clear_of_vehicles(ship: Ship) -> Iterator[Any]:
    """Looks for a route from each manned machinery space that passes no vehicle space."""
    terms = Terms(machinery.TERMS.uses - VEHICLE)

    def judge(room: Group) -> Result:
        only_if(spaces_used_as(ship, VEHICLE), "The ship has no vehicle space")
        only_if(not all(space.get("occasional") for space in room.spaces), "Nobody normally works there")
        routes = routes_out(ship, room.core, terms, most=1)
        if not routes:
            require_whole_model(ship, room.floors, terms)
        fix = "Lead a stairway or a trunk up past the vehicle space"
        return means.counted(ship, room, routes, 1, "route that avoids vehicle spaces", fix)

    return judged(ship, machinery.machinery_spaces(ship), judge)


@rules.rule(
    "vehicle-spaces",
    "E12.501, E12.601",
    "Means of escape at both ends of a vehicle space",
    applies=chapter_e,
    reads=[*SIZE, "space.occasional"],
    part_left="The 600 mm walkways between the vehicles",
)
def vehicle_spaces(ship: Ship) -> Iterator[Any]:
    """An exit in the outer quarter of the length is at that end. If each half has one, a surveyor decides."""

    def judge(room: Group) -> Result:
        seldom = all(space.get("occasional") and not space.get("passenger_area") for space in room.spaces)
        only_if(not seldom, "Nobody normally works there")
        result = means.two_routes(ship, room, TERMS)
        if result.status == "fail":
            return result
        aft, _, fore, _ = shapely.total_bounds([floor.area for floor in room.core])
        routes = routes_out(ship, room.core, TERMS, most=len(links_from(ship, room.core)))
        shares = [(route[0].ends[:, 0].mean() - aft) / (fore - aft) for route in routes]
        ends = int(min(shares) <= _END) + int(max(shares) >= 1 - _END)
        result = verdict(
            ends == 2,
            f"{room.name} has a means of escape at {('neither end', 'one end', 'both ends')[ends]}; it needs both",
            fix="Add a door or a stair at the end that has none",
            measured=ends,
            required=2,
            limit="min",
            elements=result.elements,
            figure=result.figure,
        )
        halves = ends < 2 and min(shares) < 0.5 < max(shares)
        return means.to_surveyor(result, "Each half has one: confirm that they are near enough") if halves else result

    return judged(ship, open_plan(ship, VEHICLE), judge)
