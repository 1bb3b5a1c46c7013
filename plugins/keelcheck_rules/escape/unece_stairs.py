"""Stairs in the passenger areas of inland vessels: 15-6.9."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from keelcheck import Part, Result, RuleSet, Ship, amount, at_least, at_most, only_if, verdict
from keelcheck.arrangement import (
    Floor,
    Link,
    above_freeboard_deck,
    connected,
    flight,
    inboard_distances,
    stair_clearance,
    walking_map,
    wet_breadth,
)
from keelcheck_rules.escape import means, occupancy, passages
from keelcheck_rules.escape.groups import group_of_floor
from keelcheck_rules.escape.network import leads_nowhere, links_from
from keelcheck_rules.escape.occupancy import CROWD, WIDTH_EACH_MM
from keelcheck_rules.escape.uses import is_for_passengers

WIDTH_MM, SOLE_MM, ACCESSIBLE_MM = 800, 1000, 900
STEEPEST = 38.0

rules = RuleSet("unece-inland", "escape")


def _passenger_stair(ship: Ship, stair: Part) -> None:
    only_if(stair.get("passenger_area") is not False, "Passengers do not use it")
    passages.only_escape_stairs(ship, stair)


def _is_accessible(ship: Ship, stair: Part) -> bool:
    declared = stair.get("reduced_mobility")
    return occupancy.is_accessible(ship, stair) if declared is None else bool(declared)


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
    links = [link for link, _ in links_from(ship, floors) if link.kind == "stair"]
    return [link.parts[0] for link in links if _far_end(ship, link)[0] in floors]


@rules.rule(
    "stair-width",
    "15-6.9 (ii), 15-6.9 (iii), 15-6.9 (v)",
    "Clear width of stairs",
    each="stair",
    reads=[*occupancy.CROWD_DATA, "stair.passenger_area", "stair.reduced_mobility"],
)
def stair_width(ship: Ship, stair: Part) -> Result:
    """800 mm, 900 mm for reduced mobility, 1000 mm if it is the only stair to passenger rooms, and 10 mm a passenger
    where it leads to more than 80. If several stairs give that width only together, a surveyor decides."""
    _passenger_stair(ship, stair)
    clear = stair_clearance(ship, stair)
    floors = [floor for link in passages.links_through(ship, stair) for floor in _far_end(ship, link)]
    stairs = _stairs_to(ship, floors)
    millimetres = clear.width * 1000 + 0.5
    if not floors and millimetres >= WIDTH_MM:
        raise leads_nowhere(stair)
    least, why = WIDTH_MM, "a stair"
    if len(stairs) == 1 and any(floor.space and is_for_passengers(floor.on) for floor in floors):
        least, why = SOLE_MM, "the only stair to a passenger room"
    elif stair.get("reduced_mobility") or (WIDTH_MM <= millimetres < ACCESSIBLE_MM and _is_accessible(ship, stair)):
        least, why = ACCESSIBLE_MM, "reduced mobility"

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
    reads=["space.use", "stair.passenger_area", "ship.draught"],
)
def stair_position(ship: Ship, stair: Part) -> Result:
    """The safe area lies more than B/5 inboard of the shell at the deepest waterline."""
    _passenger_stair(ship, stair)
    ends = [floor for link in passages.links_through(ship, stair) for floor in link.floors]
    rooms = connected(walking_map(ship), ends, lambda link, _: link.kind == "opening")
    twins = [link.parts[0] for floor in rooms for link in walking_map(ship).links_of(floor) if link.kind == "stair"]
    level = [twin for twin in twins if abs(twin.centre[2] - stair.centre[2]) < 1.0]
    opposite = [twin for twin in level if (twin.bounds[:, 1] * stair.centre[1] < 0).all()]
    only_if(not opposite, "The room has a stair on each side")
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
    only_if(_is_accessible(ship, stair), "It is not meant for reduced mobility")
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
