"""The ways out of machinery spaces, and the verdicts on them that the seagoing books share."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from keelcheck import Part, Result, Ship, amount, at_least, for_each, measurement, only_if, verdict
from keelcheck.arrangement import Link, walking_map
from keelcheck.geometry import section
from keelcheck_rules.escape.groups import Group, clusters
from keelcheck_rules.escape.means import eased, steel, two_routes
from keelcheck_rules.escape.network import Route, Terms, floors_along, leads_straight_out, links_from, routes_out
from keelcheck_rules.escape.uses import MACHINERY, SHIP_PASSAGE, STORES, spaces_used_as
from keelcheck_rules.space_kinds import is_category_a

TERMS = Terms(SHIP_PASSAGE | MACHINERY | STORES)
SHORT_TRAVEL = 5.0
TRUNK_SIDE_MM = 800
_SAME_DECK = 1.7


@measurement
def machinery_spaces(ship: Ship) -> list[Group]:
    """Each with its lowest floor as the core, since the routes must start there. Spaces open to each other are one."""
    walk = walking_map(ship)
    floors = [floor for space in spaces_used_as(ship, MACHINERY) for floor in walk.floors_of(space)]

    def within(link: Link) -> bool:
        return link.kind == "opening" or (link.kind != "door" and link.floors[0].use == link.floors[1].use)

    found: list[Group] = []
    pieces = sorted(
        clusters(ship, floors, within),
        key=lambda piece: (min(f.level for f in piece) // _SAME_DECK, -piece[0].area.area),
    )
    seen: set[Part] = set()
    for piece in pieces:
        # A platform that nothing joins to the floor below is not a space of its own.
        if not seen.issuperset(floor.on for floor in piece):
            seen.update(floor.on for floor in piece)
            lowest = min(floor.level for floor in piece)
            low = tuple(floor for floor in piece if floor.level < lowest + _SAME_DECK)
            found.append(Group(low, tuple(floor for floor in piece if floor not in low)))
    return found


def of_category_a(ship: Ship, wanted: bool = True) -> list[Group]:
    return [room for room in machinery_spaces(ship) if any(map(is_category_a, room.spaces)) == wanted]


def all_routes(ship: Ship, room: Group) -> list[Route]:
    return routes_out(ship, room.core, TERMS, most=4)


def travel_to_exit(ship: Ship, room: Group) -> float:
    """The longest walk to the space's only door, or to the hatch over its ladder."""
    (route,) = routes_out(ship, room.core, TERMS, most=1)
    link, beyond = next(
        pair for pair in zip(route, floors_along(route, room.core), strict=True) if pair[1] not in room.floors
    )
    inner = link.beyond(beyond)
    spots = link.lanes[:, link.floors.index(inner)]
    # A little way in, so that each is found on this side of the door.
    inward = inner.raised(
        [
            shapely.get_coordinates(shapely.shortest_line(inner.area.buffer(-0.002), shapely.Point(spot)))[0]
            for spot in spots
        ]
    )
    reach = walking_map(ship).spread(inward)
    climb = 0.0 if link.kind in ("door", "opening") else link.length
    return round(max(reach.farthest(floor)[0] for floor in room.floors if not floor.assumed) + climb, 2)


def steering_gear(ship: Ship, room: Group, result: Result) -> Result | None:
    """The verdict on a steering gear space with one route, unless the general rule decides."""
    spaces = [space for space in room.spaces if space["use"] == "steering_gear"]
    if spaces and leads_straight_out(ship, room.core):
        return eased(result, "it leads straight to the open deck")
    if any(space["emergency_steering"] for space in spaces):
        return replace(result, message=f"{result.message}, as it holds the emergency steering position")
    return None


def lesser_space(ship: Ship, room: Group) -> Result:
    """Two routes, or one from a space that is seldom entered or is nowhere far from its door."""
    result = two_routes(ship, room, TERMS)
    if result.status != "fail" or not result.measured:
        return result
    if decided := steering_gear(ship, room, result):
        return decided
    if all(space.get("occasional") for space in room.spaces):
        return eased(result, "it is entered only occasionally")
    travel = travel_to_exit(ship, room)
    walk = f"the longest walk to its exit is {amount(travel, 'm')}"
    if travel <= SHORT_TRAVEL:
        return eased(result, walk)
    undeclared = ["occasional"] * any(space.get("occasional") is None for space in room.spaces)
    return replace(result, message=f"{result.message}, as {walk}, more than {SHORT_TRAVEL:g} m", relaxed_by=undeclared)


def sheltered_route(ship: Ship, room: Group) -> Result:
    """Of two routes, one must leave at the lower level: into a trunk, or by a door."""
    routes = all_routes(ship, room)
    only_if(len(routes) > 1, "It has fewer than two means of escape, which another rule reports")
    doors = [route[0] for route in routes if route[0].kind == "door"]
    found = f"a way out at its lower level ({doors[0].name})" if doors else "only open ladders and stairs"
    return verdict(
        doors,
        f"{room.name} has {found}; the rule needs an enclosed ladder or a door at that level",
        fix="Put one ladder in a fire-protected trunk, or add a steel door at floor level with its own route out",
        measured=len(doors),
        required=1,
        limit="min",
        elements=[*room.spaces, *(part for route in routes for part in route[0].parts)],
    )


def trunks(ship: Ship, room: Group) -> Iterator[Any]:
    """The size and the doors of each trunk that opens off the lower level."""
    entries = [(link, beyond) for link, beyond in links_from(ship, room.floors) if beyond.use == "escape_trunk"]
    only_if(entries, "It has no escape trunk")
    for trunk, floor in {beyond.on: beyond for _, beyond in entries}.items():
        inside = floor.area if not floor.assumed else section(trunk.mesh, floor.level + 1.0)
        sides = np.linalg.norm(np.diff(shapely.get_coordinates(inside.oriented_envelope), axis=0), axis=1)
        # The circle catches a trunk that is not a rectangle.
        side = min(sides.min(), 2 * shapely.maximum_inscribed_circle(inside, 0.005).length + 0.011)
        what, fix = f"The shorter side of {trunk.name}", "Enlarge the trunk by {gap}"
        yield at_least(what, side * 1000, TRUNK_SIDE_MM, "mm", fix=fix, drawn=True, elements=[trunk])
    yield from for_each([link.parts[0] for link, _ in entries if link.kind == "door"], _closes_itself)


def _closes_itself(door: Part) -> Result:
    closes = door["self_closing"]
    message = f"{door.name} {'closes' if closes else 'does not close'} by itself; the door of an escape trunk must"
    return verdict(closes, message, fix="Fit a closer", measured=str(closes).lower(), required="true")


def steel_ways(ship: Ship, room: Group, doors: bool = True) -> Iterator[Any]:
    """The ladders and stairs in the space and its trunks, and the doors at its lower level."""
    parts: list[Part] = []
    for route in all_routes(ship, room):
        parts += route[0].parts[:1] if doors and route[0].kind == "door" else ()
        for link, beyond in zip(route, floors_along(route, room.core), strict=True):
            parts += [part for part in link.parts if part.role in ("stair", "ladder")]
            if beyond not in room.floors and beyond.use != "escape_trunk":
                break
    return for_each(dict.fromkeys(parts), lambda part: steel(part, f"the ways out of {room.spaces[0].name}"))
