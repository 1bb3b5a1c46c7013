"""The corridors and stairs that people escape by, and verdicts on their dead ends, widths and handrails."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

import shapely

from keelcheck import Part, Result, Ship, at_least, at_most, measurement, only_if, verdict
from keelcheck.arrangement import (
    Clearance,
    Corridor,
    DeadEnd,
    Floor,
    Link,
    floor_clearance,
    independent_routes,
    space_of,
    walking_map,
)
from keelcheck_rules.escape.figures import deck_plan
from keelcheck_rules.escape.network import Terms, refuges, require_whole_model, with_a_way_out
from keelcheck_rules.escape.uses import MACHINERY, OCCUPIED, STORES, WAYS, spaces_used_as


@measurement
def exits_of(ship: Ship, corridor: Corridor, terms: Terms) -> list[Link]:
    """The links from which the open deck can be reached without coming back through the corridor."""
    walk, goals = walking_map(ship), refuges(ship)
    away = replace(terms, shut=terms.shut | set(corridor.floors))
    leaving = [(link, link.floors[1 - corridor.side_of(link)]) for link in corridor.links]
    return [
        link
        for link, beyond in leaving
        if away(link, beyond) and (beyond in goals or independent_routes(walk, [beyond], goals, away, most=1))
    ]


def dead_ends(
    ship: Ship, corridor: Corridor, terms: Terms, limit: Callable[[DeadEnd], float], why: str
) -> Iterator[Result]:
    """One result for each dead end that is too long, or else one for the longest."""
    exits = exits_of(ship, corridor, terms)
    ends = corridor.dead_ends(exits)
    if not exits:
        require_whole_model(ship, corridor.floors, terms)
        message, fix = f"{corridor.spaces[0].name} has no exit at all", "Give it a route to the open deck at each end"
        yield verdict(False, message, fix=fix, measured=0, required=1, limit="min", elements=corridor.spaces, key="")
        return
    long = [end for end in ends if end.length > limit(end)]
    if long:
        require_whole_model(ship, corridor.floors, terms)
    if not ends:
        message = f"{corridor.spaces[0].name} has no dead end"
        nothing = DeadEnd(corridor.area, corridor.floors[0].middle, 0.0, 0.0)
        yield Result("pass", message, "", 0.0, limit(nothing), "max", "m", corridor.spaces, key="")
    for end in long or ends[:1]:
        tip = shapely.Point(end.tip[:2])
        floor = min(corridor.floors, key=lambda floor: floor.area.distance(tip))
        last = min(corridor.links, key=lambda link: tip.distance(shapely.Point(link.ends[0, :2])))
        yield at_most(
            f"The dead end in {floor.name}",
            end.length,
            limit(end),
            "m",
            why=why,
            fix="Shorten it by {gap}, or add an exit near its far end",
            elements=[floor.on, *corridor.spaces],
            location=end.tip,
            key=last.name if long else "",
            working=[f"Exits: {', '.join(link.name for link in exits)}"],
            figure=deck_plan(
                ship, f"dead end in {floor.name}", corridor.floors, exits, ("Dead end", end.area), met=not long
            ),
        )


def corridor_spaces(ship: Ship) -> list[Part]:
    return spaces_used_as(ship, ["corridor"])


def tightest(ship: Ship, space: Part) -> tuple[Floor, Clearance]:
    """The floor of a corridor that is narrowest, with what was measured on it."""
    walk = walking_map(ship)
    floors = [floor for floor in walk.floors_of(space) if walk.links_of(floor)] or walk.floors_of(space)
    only_if(floors, "It has no floor")
    return min(((floor, floor_clearance(ship, floor)) for floor in floors), key=lambda pair: pair[1].width)


def corridor_width(ship: Ship, space: Part, least_mm: float, why: str) -> Result:
    floor, clearance = tightest(ship, space)
    neck = shapely.Point(clearance.spot[:2]).buffer(max(clearance.width / 2, 0.15))
    return at_least(
        f"The clear width of {space.name}",
        clearance.width * 1000,
        least_mm,
        "mm",
        why=why,
        fix="Widen it by {gap} at its narrowest place",
        drawn=True,
        location=clearance.spot,
        figure=deck_plan(
            ship,
            f"narrowest place in {space.name}",
            [floor],
            fault=("Narrowest place", neck),
            met=clearance.width * 1000 >= least_mm - 0.5,
        ),
    )


def handrails(ship: Ship, part: Part, clearance: Clearance, sides: int, why: str) -> Result:
    if clearance.railed_sides < sides:
        ship.parts("railing")
    found = ("no handrail", "a handrail on one side", "handrails on both sides")
    return verdict(
        clearance.railed_sides >= sides,
        f"{part.name} has {found[clearance.railed_sides]}; {why} needs {found[sides]}",
        fix=f"Fit {found[sides]} along its whole length",
        measured=clearance.railed_sides,
        required=sides,
        limit="min",
        elements=[part, *clearance.rails],
    )


@measurement
def _links_by_part(ship: Ship) -> dict[Part, list[Link]]:
    found: dict[Part, list[Link]] = {}
    for link in walking_map(ship).links:
        for part in link.parts:
            found.setdefault(part, []).append(link)
    return found


def links_through(ship: Ship, part: Part) -> list[Link]:
    return _links_by_part(ship).get(part, [])


def spaces_at(ship: Ship, stair: Part) -> list[Part]:
    """The spaces at the ends of a stair, or the one that it stands in."""
    ends = [floor.space for link in links_through(ship, stair) for floor in link.floors] or [space_of(ship, stair)]
    return [space for space in ends if space is not None]


def in_machinery(ship: Ship, stair: Part) -> bool:
    return any(space["use"] in MACHINERY for space in spaces_at(ship, stair))


def only_escape_stairs(ship: Ship, stair: Part) -> None:
    """Leaves out the stairs of machinery spaces, stores, holds and voids."""
    uses = {space["use"] for space in spaces_at(ship, stair)}
    only_if(
        uses <= WAYS | OCCUPIED | {"sanitary", "vehicle", "garage"}, "It serves a machinery space, a store or a hold"
    )


def only_indoor_stairs(ship: Ship, stair: Part) -> None:
    uses = {space["use"] for space in spaces_at(ship, stair)} - {"open_deck"}
    only_if(
        uses and uses <= WAYS | OCCUPIED | STORES | {"sanitary"}, "It is not in the accommodation or a service space"
    )


def is_only_way(ship: Ship, rooms: list[Floor], terms: Terms, way: frozenset[Part | Floor]) -> bool:
    """Whether one of these rooms has a route out, and loses it when `way` is shut."""
    walk, goals, shut = walking_map(ship), refuges(ship), replace(terms, shut=terms.shut | way)
    rooms = [room for room in rooms if room in with_a_way_out(ship, terms) and not room.outside]
    return any(not independent_routes(walk, [room], goals, shut, most=1) for room in rooms)
