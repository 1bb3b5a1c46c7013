"""Corridors and escape routes of inland vessels: 15-6.5 to 15-6.7, 15-6.14 and 15-6.18."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from keelcheck import Part, Result, RuleSet, Ship, at_least, at_most, only_if
from keelcheck.arrangement import (
    Corridor,
    Floor,
    corridors,
    headroom,
    parts_in,
    walking_map,
)
from keelcheck_rules.escape import means, occupancy, passages
from keelcheck_rules.escape.groups import Group
from keelcheck_rules.escape.network import floors_in, links_from, muster_floors
from keelcheck_rules.escape.occupancy import CROWD, LIVING, TERMS, WIDTH_EACH_MM
from keelcheck_rules.escape.unece_doors import clear_height
from keelcheck_rules.escape.uses import PUBLIC, is_for_passengers, judged, require_uses, spaces_used_as

WIDTH_MM, SOLE_MM, ACCESSIBLE_MM = 800, 1000, 1300
TWO_RAILS, LONGEST_DEAD_END = 1.5, 2.0
# A change of level up to the highest sill that 15-6.14 allows is no step.
_STEP_MM = 25
_USE = ["space.use"]

rules = RuleSet("unece-inland", "escape")


@rules.rule(
    "corridor-width",
    "15-6.5 (i), 15-6.5 (iii), 15-6.5 (iv), 15-6.14",
    "Clear width of corridors",
    reads=[*occupancy.CROWD_DATA, "space.reduced_mobility"],
)
def corridor_width(ship: Ship) -> Iterator[Any]:
    """The narrowest place between its doors. It needs 800 mm, 1000 mm if a passenger room has no other way out, and
    1300 mm for reduced mobility. By a room for over 80 it needs the width that the room's exit into it must have."""
    rooms = {floor: room for room in occupancy.rooms_and_groups(ship) for floor in room.core if _is_room(room)}

    def judge(space: Part) -> Result:
        floors = floors_in(ship, space)
        beside = [beyond for _, beyond in links_from(ship, floors) if beyond.space and is_for_passengers(beyond.on)]
        sole = passages.is_only_way(ship, beside, TERMS, frozenset(floors))
        least, why = (SOLE_MM, "the only corridor to a passenger room") if sole else (WIDTH_MM, "a corridor")
        results = [passages.corridor_width(ship, space, least, why)]
        accessible = passages.corridor_width(ship, space, ACCESSIBLE_MM, "reduced mobility")
        undecided = accessible.status != results[0].status
        if space.get("reduced_mobility") or (undecided and occupancy.is_accessible(ship, space)):
            results.append(accessible)
        for room in dict.fromkeys(rooms[floor] for floor in beside if floor in rooms):
            if all(result.status == "pass" for result in results):
                results.append(_for_room(ship, space, floors, room))
        return max(results, key=lambda result: result.required or 0)

    return judged(ship, passages.corridor_spaces(ship), judge)


def _is_room(place: Group) -> bool:
    return all(floor.use in PUBLIC for floor in place.core)


def _for_room(ship: Ship, space: Part, floors: list[Floor], room: Group) -> Result:
    links = occupancy.exits(ship, room).links
    elsewhere = 1000 * np.nansum([link.width for link in links if not set(link.floors) & set(floors)])

    def for_crowd(passengers: int) -> Result:
        total = WIDTH_EACH_MM * passengers * (passengers > CROWD)
        why = f"{room.spaces[0].name}, for {passengers} passengers,"
        return passages.corridor_width(ship, space, round(max(total / 2, total - elsewhere)), why)

    return occupancy.by_passengers(ship, room.spaces, for_crowd)


@rules.rule("corridor-height", "15-6.5 (ii), 15-15.2", "Clear height of corridors", reads=_USE)
def corridor_height(ship: Ship) -> Iterator[Any]:
    """Under the top of the space and any deck, duct, pipe or beam, more than 150 mm from the walls."""

    def judge(space: Part) -> Result:
        height, spot = min((headroom(ship, floor) for floor in floors_in(ship, space)), key=lambda pair: pair[0])
        return clear_height(ship, space, height, location=spot)

    return judged(ship, passages.corridor_spaces(ship), judge)


@rules.rule(
    "corridor-handrails",
    "15-6.5 (iii), 15-6.14",
    "Handrails in wide corridors and in those for reduced mobility",
    reads=[*_USE, "space.reduced_mobility"],
    part_left="That the handrails are 900 mm above the floor; any from 700 to 1300 mm counts",
)
def corridor_handrails(ship: Ship) -> Iterator[Any]:
    """A side counts if a `railing` runs along three quarters of it."""

    def judge(space: Part) -> Result:
        clear = passages.tightest(ship, space)[1]
        wide = clear.width > TWO_RAILS + 0.0005
        only_if(wide or occupancy.is_accessible(ship, space), "It is no wider than 1.5 m and not for reduced mobility")
        return passages.handrails(ship, space, clear, 2, "a corridor wider than 1.5 m" if wide else "reduced mobility")

    return judged(ship, passages.corridor_spaces(ship), judge)


@rules.rule("corridor-steps", "15-6.5 (v)", "No steps in corridors", reads=_USE)
def corridor_steps(ship: Ship) -> Iterator[Any]:
    """Finds short flights in a corridor, jumps in its floor, and changes of level where two corridors meet."""

    def judge(corridor: Corridor) -> Result:
        walk = walking_map(ship)
        joints = [link for floor in corridor.floors for link in walk.links_of(floor) if link not in corridor.links]
        stairs = [stair for space in corridor.spaces for stair in parts_in(ship, space, "stair") if stair.size[2] < 1.7]
        steps = [abs(link.ends[1, 2] - link.ends[0, 2]) for link in joints] + [stair.size[2] for stair in stairs]
        for surface in (floor.surface for floor in corridor.floors if floor.surface is not None):
            steps.append(np.ptp([piece.centre[2] for piece in surface.welded(0.002).pieces()]))
        what, fix = f"The greatest step in {corridor.spaces[0].name}", "Make the floor level, or lay a ramp"
        step = 1000 * float(max(steps, default=0.0))
        return at_most(
            what, step, _STEP_MM, "mm", why="a level floor", fix=fix, drawn=True, elements=[*stairs, *corridor.spaces]
        )

    return judged(ship, corridors(ship), judge)


@rules.rule("dead-ends", "15-6.5 (vii)", "Length of dead ends in corridors", reads=_USE)
def dead_ends(ship: Ship) -> Iterator[Any]:
    """Walks from the far end to the last exit, or to the corridor that it branches from."""
    return judged(
        ship, corridors(ship), lambda one: passages.dead_ends(ship, one, TERMS, lambda _: LONGEST_DEAD_END, "the rule")
    )


@rules.rule(
    "escape-route",
    "15-6.6 (ii) to 15-6.6 (iv)",
    "A route from every room with no ladder, galley or engine room",
    reads=[*_USE, "space.muster_station", "space.passenger_area"],
    part_left="That the signed route is the shortest",
)
def escape_route(ship: Ship) -> Iterator[Any]:
    """It must reach a muster area, or the open deck if none is modelled."""
    goals = muster_floors(ship)
    what = (
        f"to {'a muster area' if goals else 'the open deck'} that passes no ladder, galley, engine room or private room"
    )
    fix = "Give it a route by corridors, stairs and open decks"
    spaces = [space for space in ship.parts("space") if space.get("use") in LIVING or is_for_passengers(space)]
    return judged(ship, spaces, lambda space: means.way_out(ship, space, TERMS, what, fix, frozenset(goals) or None))


@rules.rule(
    "accessible-toilet",
    "15-1.4, 15-6.18",
    "Areas and a toilet for persons with reduced mobility",
    reads=[*_USE, "space.reduced_mobility"],
    part_left="How the toilet is fitted out",
)
def accessible_toilet(ship: Ship) -> Result:
    """A `sanitary` space for reduced mobility must open off another such space."""
    accessible = set(occupancy.accessible_spaces(ship))
    toilets = [space for space in spaces_used_as(ship, ["sanitary"]) if space in accessible]
    usable = [
        toilet
        for toilet in toilets
        if any(
            link.kind == "door" and beyond.on in accessible
            for link, beyond in links_from(ship, floors_in(ship, toilet))
        )
    ]
    if not usable:
        ship.parts("door")
        require_uses(ship.parts("space"))
    what = "The number of toilets for reduced mobility that open off such an area"
    return at_least(
        what, len(usable), 1, "", fix="Fit one, and mark it and its approach as reduced_mobility", elements=toilets
    )


rules.manual(
    "route-fittings",
    "15-6.5 (vi), 15-6.6 (vi), 15-6.7, 15-6.9 (i), 15-6.10, 15-6.11 (iii), 15-6.11 (iv), 15-6.13",
    "Signs, the guidance system, the view of boarding points, and the standards for stairs, lifts and gangways",
    "a model does not show them, or the rulebook only cites a standard",
)
