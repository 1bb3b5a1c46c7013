"""Means of escape from accommodation on all ships and on cargo ships: E12 from 500 GT, and F3.900 below."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from keelcheck import Declared, Part, Result, RuleSet, Ship, only_if
from keelcheck.arrangement import Corridor, corridors, walking_map
from keelcheck_rules.escape import means, passages, swing
from keelcheck_rules.escape.groups import Group, open_plan
from keelcheck_rules.escape.network import (
    Terms,
    floors_in,
    is_below_deck,
    links_from,
    require_whole_model,
    routes_out,
    watertight_doors,
)
from keelcheck_rules.escape.uses import (
    HUBS,
    OCCUPIED,
    SHIP_PASSAGE,
    VEHICLE,
    WAYS,
    YACHT_PASSAGE,
    holds_flammables,
    judged,
    spaces_used_as,
)
from keelcheck_rules.escape.uses import MACHINERY as MACHINERY_USES
from keelcheck_rules.rulebooks import chapter_e, chapter_e_divisions, chapter_f, is_from_500_gt, is_passenger_ship

TERMS = Terms(SHIP_PASSAGE)
LONGEST_DEAD_END = 7.0
SIZE = ["ship.gross_tonnage", "space.use"]
KIND = [*SIZE, "ship.passengers"]

rules = RuleSet("rbna", "escape")


def cargo_ships(ship: Ship) -> None:
    chapter_e(ship)
    only_if(not is_passenger_ship(ship), "It is a passenger ship")


@rules.rule(
    "way-out",
    "E12.202, E12.301, F3.902",
    "A route from every occupied space to the open deck",
    reads=["space.use"],
    part_left="The way across the open deck to the survival craft",
)
def way_out(ship: Ship) -> Iterator[Any]:
    """Follows doors, stairs and ladders, but no lift. A balcony is not the open deck."""
    return means.ways_out(ship)


@rules.rule(
    "two-means",
    "E12.201, E12.306.a, E12.306.b, E12.307.a to E12.307.c, E12.307.f, F3.903",
    "Two means of escape from each group of spaces",
    reads=[
        *KIND,
        "space.occasional",
        "door.closure",
        "bulkhead.main_zone",
        "window.emergency_exit",
        "bulkhead.watertight",
    ],
    part_left="Whether the two are widely separated, unless they are under 2 m apart; the size of an escape window",
)
def two_means(ship: Ship) -> Iterator[Any]:
    """Counts routes to the open deck that share no door, stair or stairway, and pass no cabin, store or machinery
    space. On a cargo ship watertight doors do not count, and ladders only from below deck. Under 500 GT a window that
    is marked as an emergency exit may be the second."""

    def judge(group: Group) -> Result:
        if not is_from_500_gt(ship):
            return means.two_means(ship, group, TERMS, means.escape_windows(ship, group)[:1])
        if is_passenger_ship(ship):
            return means.two_means(ship, group, TERMS)
        below = is_below_deck(ship, group.core[0])
        terms = replace(TERMS, ladders=below, shut=watertight_doors(ship) if below else frozenset())
        return means.two_means(ship, group, terms)

    return judged(ship, means.living_groups(ship), judge)


@rules.rule("main-stairway", "E12.307.b", "A stair as the main escape from below deck", applies=cargo_ships, reads=KIND)
def main_stairway(ship: Ship) -> Iterator[Any]:
    """Each occupied group of spaces inside the hull needs a route with no ladder and no watertight door."""

    def judge(group: Group) -> Result:
        only_if(is_below_deck(ship, group.core[0]), "It lies above the hull's deck")
        only_if(group.occupied, "Nobody normally works there")
        routes = routes_out(ship, group.core, Terms(SHIP_PASSAGE, False, watertight_doors(ship)), most=1)
        if not routes:
            require_whole_model(ship, group.floors, TERMS)
        return means.counted(ship, group, routes, 1, "route by stairs alone", "Replace a ladder with a stair")

    return judged(ship, means.living_groups(ship), judge)


@rules.rule(
    "dead-ends",
    "E12.302, E12.307.d, F3.903.c",
    "Dead-end corridors",
    reads=[*KIND, "space.supply_corridor"],
)
def dead_ends(ship: Ship) -> Iterator[Any]:
    """Walks from the far end to the last exit, or to the corridor that it branches from. A passenger ship from 500 GT
    may have only recesses, no deeper than they are wide, except in supply corridors. Other ships may have 7 m."""

    def judge(corridor: Corridor) -> Iterator[Result]:
        if not (is_from_500_gt(ship) and is_passenger_ship(ship)):
            return passages.dead_ends(ship, corridor, TERMS, lambda _: LONGEST_DEAD_END, "the rule")
        only_if(not all(space.get("supply_corridor") for space in corridor.spaces), "It is a supply corridor")
        return passages.dead_ends(ship, corridor, TERMS, lambda end: end.width, "a recess of its width")

    return judged(ship, corridors(ship), judge)


@rules.rule(
    "stair-material",
    "E12.303",
    "Steel frames for stairs indoors",
    basis="declared",
    each="stair",
    applies=chapter_e,
    reads=[*SIZE, "stair.material"],
)
def stair_material(ship: Ship, stair: Part) -> Result:
    """Aluminium and composite go to a surveyor, who may accept them as equivalent."""
    passages.only_indoor_stairs(ship, stair)
    return means.steel(stair, "a stair in the accommodation", equivalent=True)


@rules.rule(
    "radio-room",
    "E12.304",
    "Ways out of a radio room",
    applies=chapter_e,
    reads=[*SIZE, "window.emergency_exit"],
    part_left="Whether an escape window is large enough",
)
def radio_room(ship: Ship) -> Iterator[Any]:
    """It needs a door to the open deck, or two ways out of which one may be a window."""

    def judge(room: Group) -> Result:
        direct = "it opens onto the open deck" * any(beyond.outside for _, beyond in links_from(ship, room.core))
        return means.two_routes(ship, room, TERMS, means.escape_windows(ship, room)[:1], direct)

    return judged(ship, open_plan(ship, ["radio_room"]), judge)


@rules.rule(
    "door-swing",
    "E12.305",
    "Doors open the way that people escape",
    each="door",
    applies=chapter_e,
    reads=[*SIZE, "door.opens_into", "door.motion"],
)
def door_swing(ship: Ship, door: Part) -> Result:
    """The direction is that of the shortest route to the open deck. Doors of single rooms and into trunks are free."""
    return swing.opens_with_the_escape(ship, door, Terms(WAYS))


rules.rule(
    "sauna-door",
    "E9.303, E9.306, E9.403",
    "A sauna's door opens outwards",
    basis="declared",
    each="door",
    applies=chapter_e_divisions,
    reads=[*SIZE, "door.opens_into", "door.motion"],
)(swing.opens_out_of_the_sauna)


def _escape_hatch(ship: Ship, hatch: Part) -> None:
    below = {link.floors[0].use for link in passages.links_through(ship, hatch)}
    serves = bool(below & (OCCUPIED | WAYS | MACHINERY_USES))
    only_if(hatch.get("emergency_exit") or serves, "It is not on an escape route")


rules.declared(
    Declared(
        "hatch-force",
        "E12.103",
        "Force to open an escape hatch",
        "hatch",
        "opening_force_n",
        most=150,
        unit="N",
        fix="Fit a spring or a counterweight that takes off {gap}",
        applies=chapter_e,
        where=_escape_hatch,
        part_left="That its fastenings open from both sides",
        reads=("ship.gross_tonnage", "hatch.emergency_exit"),
    )
)


@rules.rule(
    "past-fire-hazards",
    "F3.903.a",
    "A way up from below deck that passes no fire hazard",
    applies=chapter_f,
    reads=[*SIZE, "space.flammable_liquids"],
)
def past_fire_hazards(ship: Ship) -> Iterator[Any]:
    """Looks for a route through no machinery space, galley, garage or store of flammable liquids."""
    hazards = frozenset(floor for floor in walking_map(ship).floors if floor.space and holds_flammables(floor.on))
    terms = Terms(YACHT_PASSAGE - MACHINERY_USES - VEHICLE - {"galley"}, shut=hazards)

    def judge(space: Part) -> Result:
        only_if(is_below_deck(ship, floors_in(ship, space)[0]), "It lies above the hull's deck")
        fix = "Give it a stair or a corridor that bypasses machinery spaces, galleys and flammable stores"
        return means.way_out(ship, space, terms, "to the open deck that passes no fire hazard", fix)

    return judged(ship, spaces_used_as(ship, OCCUPIED | HUBS), judge)


rules.manual(
    "route-sizes",
    "E12.102, E12.306.d.4, E12.307.e",
    "Width, number and continuity of escape routes",
    "the figures are in the Fire Safety Systems Code, which the rulebook cites but does not give",
    applies=chapter_e,
)
