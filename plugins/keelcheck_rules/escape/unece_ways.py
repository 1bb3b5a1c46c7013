"""Corridors, escape routes and stairs of inland vessels: 15-6.5 to 15-6.7, 15-6.9, 15-6.14 and 15-6.18."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from keelcheck import Part, Result, RuleSet, Ship, amount, at_least, at_most, only_if, verdict
from keelcheck.arrangement import (
    Corridor,
    Floor,
    Link,
    above_freeboard_deck,
    connected,
    corridors,
    flight,
    headroom,
    inboard_distances,
    parts_in,
    stair_clearance,
    walking_map,
    wet_breadth,
)
from keelcheck_rules.escape import means, occupancy, passages
from keelcheck_rules.escape.groups import Group, group_of_floor
from keelcheck_rules.escape.network import floors_in, links_from
from keelcheck_rules.escape.occupancy import CROWD, LIVING, TERMS, WIDTH_EACH_MM
from keelcheck_rules.escape.unece_doors import clear_height
from keelcheck_rules.escape.uses import PUBLIC, is_for_passengers, judged, spaces_used_as

WIDTH_MM, SOLE_MM, ACCESSIBLE_CORRIDOR_MM, ACCESSIBLE_STAIR_MM = 800, 1000, 1300, 900
TWO_RAILS, LONGEST_DEAD_END, STEEPEST = 1.5, 2.0, 38.0
# A change of level up to the highest sill that 15-6.14 allows is no step.
_STEP_MM = 25
_USE = ["space.use"]
_CROWDS = [*_USE, "space.passengers", "ship.passengers", "space.passenger_area"]

rules = RuleSet("unece-inland", "escape")


@rules.rule(
    "corridor-width",
    "15-6.5 (i), 15-6.5 (iii), 15-6.5 (iv), 15-6.14",
    "Clear width of corridors",
    reads=[*_CROWDS, "space.reduced_mobility"],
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
        accessible = passages.corridor_width(ship, space, ACCESSIBLE_CORRIDOR_MM, "reduced mobility")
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
    reads=_USE,
    part_left="That the signed route is the shortest",
)
def escape_route(ship: Ship) -> Iterator[Any]:
    """It must reach a muster area, or the open deck if none is modelled."""
    walk = walking_map(ship)
    goals = [floor for floor in walk.floors if floor.space and floor.on.get("muster_station")]
    goals += filter(None, map(walk.floor_at, ship.find("muster_area")))
    what = (
        f"to {'a muster area' if goals else 'the open deck'} that passes no ladder, galley, engine room or private room"
    )
    fix = "Give it a route by corridors, stairs and open decks"
    spaces = [space for space in ship.parts("space") if space.get("use") in LIVING or is_for_passengers(space)]
    return judged(ship, spaces, lambda space: means.way_out(ship, space, TERMS, what, fix, frozenset(goals) or None))


def _passenger_stair(ship: Ship, stair: Part) -> None:
    only_if(stair.get("passenger_area") is not False, "Passengers do not use it")
    passages.only_escape_stairs(ship, stair)


def _far_end(ship: Ship, link: Link) -> list[Floor]:
    """What a stair leads to: the floors on the level of its end that is farther from the main deck."""
    end = link.floors[int(np.abs(above_freeboard_deck(ship, link.ends)).argmax())]

    def level(way: Link, floor: Floor) -> bool:
        return way.kind in ("door", "opening") and (floor.outside or floor.use == "stairway")

    floors = connected(walking_map(ship), [end], level)
    beside = [beyond for way, beyond in links_from(ship, floors) if way.kind in ("door", "opening")]
    groups = dict.fromkeys(filter(None, map(group_of_floor(ship).get, [*floors, *beside])))
    return list(dict.fromkeys([*floors, *(floor for group in groups for floor in group.floors)]))


def _stairs_to(ship: Ship, floors: list[Floor]) -> list[Part]:
    links = [link for link, _ in links_from(ship, floors) if link.kind == "stair" and link.parts]
    return [link.parts[0] for link in links if _far_end(ship, link)[0] in floors]


@rules.rule(
    "stair-width",
    "15-6.9 (ii), 15-6.9 (iii), 15-6.9 (v)",
    "Clear width of stairs",
    each="stair",
    reads=[*_CROWDS, "stair.passenger_area", "stair.reduced_mobility"],
)
def stair_width(ship: Ship, stair: Part) -> Result:
    """800 mm, 900 mm for reduced mobility, 1000 mm if it is the only stair to passenger rooms, and 10 mm a passenger
    where it leads to more than 80. If several stairs give that width only together, a surveyor decides."""
    _passenger_stair(ship, stair)
    clear = stair_clearance(ship, stair)
    floors = [floor for link in passages.links_through(ship, stair) for floor in _far_end(ship, link)]
    stairs = _stairs_to(ship, floors)
    least, why = (ACCESSIBLE_STAIR_MM, "reduced mobility") if stair.get("reduced_mobility") else (WIDTH_MM, "a stair")
    if len(stairs) == 1 and any(floor.space and is_for_passengers(floor.on) for floor in floors):
        least, why = SOLE_MM, "the only stair to a passenger room"

    def for_crowd(passengers: int) -> Result:
        crowd = WIDTH_EACH_MM * passengers * (passengers > CROWD)
        reason = f"a place for {passengers} passengers" if crowd > least else why
        what, width = f"The clear width of {stair.name}", clear.width * 1000
        result = at_least(
            what, width, max(least, crowd), "mm", why=reason, fix="Widen it by {gap}", drawn=True, location=clear.spot
        )
        together = 1000 * sum(stair_clearance(ship, one).width for one in stairs)
        if result.status == "fail" and width + 0.5 >= max(least, crowd / 2) and together + 0.5 >= crowd:
            return means.to_surveyor(
                result, f"The stairs to it give {amount(together, 'mm')} together: confirm that this counts"
            )
        return result

    return occupancy.by_passengers(ship, [floor.on for floor in floors if floor.space], for_crowd)


@rules.rule(
    "stair-position",
    "15-6.9 (iv)",
    "Stairs in the safe area, unless there is one on each side",
    each="stair",
    reads=[*_USE, "stair.passenger_area", "ship.draught"],
)
def stair_position(ship: Ship, stair: Part) -> Result:
    """The safe area lies more than B/5 inboard of the shell at the deepest waterline."""
    _passenger_stair(ship, stair)
    ends = [floor for link in passages.links_through(ship, stair) for floor in link.floors]
    rooms = connected(walking_map(ship), ends, lambda link, _: link.kind == "opening")
    twins = [
        link.parts[0]
        for floor in rooms
        for link in walking_map(ship).links_of(floor)
        if link.kind == "stair" and link.parts
    ]
    level = [twin for twin in twins if abs(twin.centre[2] - stair.centre[2]) < 1.0]
    only_if(not any(twin.centre[1] * stair.centre[1] < 0 for twin in level), "The room has a stair on each side")
    corners = shapely.get_coordinates(shapely.multipoints(stair.mesh.vertices[:, :2]).convex_hull)
    inboard = float(inboard_distances(ship, np.column_stack([corners, np.zeros(len(corners))])).min())
    what, fix = f"The distance of {stair.name} from the side", "Move it {gap} inboard, or add a stair on the other side"
    return at_least(what, inboard, wet_breadth(ship) / 5, "m", why="the safe area", fix=fix, drawn=True)


@rules.rule(
    "accessible-stairs",
    "15-6.9 (v)",
    "Slope and direction of stairs for reduced mobility",
    each="stair",
    reads=["stair.reduced_mobility", "space.reduced_mobility"],
    part_left="Handrails that run on 300 mm beyond the ends, and the colour marking",
)
def accessible_stairs(ship: Ship, stair: Part) -> Iterator[Result]:
    """At most 38°, no spiral, and no flight nearer to athwartships than to fore and aft."""
    only_if(
        stair.get("reduced_mobility") or occupancy.is_accessible(ship, stair), "It is not meant for reduced mobility"
    )
    shape = flight(ship, stair)
    what, fix = f"The angle of {stair.name}", "Lengthen its run to make it {gap} less steep"
    yield at_most(what, round(shape.angle, 2), STEEPEST, "°", why="reduced mobility", fix=fix, key="angle")
    steps = np.abs(np.diff(shape.line, axis=0))
    athwart = steps[steps[:, 1] > steps[:, 0], 2].sum() > 0.25 * steps[:, 2].sum()
    found = "spiral" if shape.spiral else "athwartships" if athwart else "fore and aft"
    message, fix = (
        f"{stair.name} is {found}; reduced mobility needs straight flights fore and aft",
        "Turn or straighten it",
    )
    yield verdict(found == "fore and aft", message, fix=fix, measured=found, required="fore and aft", key="run")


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
        for space in ship.parts("space"):
            space["use"]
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
