"""Means of escape on passenger ships from 500 GT: E12.306, and E12.700 for those that carry vehicles."""

from __future__ import annotations

import heapq
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from keelcheck import Declared, Part, Result, RuleSet, Ship, at_least, at_most, measurement, only_if
from keelcheck.arrangement import Floor, connected, deck_levels, level_at, parts_in, walking_map
from keelcheck_rules.escape import means, passages, swing
from keelcheck_rules.escape.groups import Group
from keelcheck_rules.escape.neighbours import forbidden_neighbours, ways_from
from keelcheck_rules.escape.network import (
    Terms,
    floors_in,
    is_below_deck,
    links_from,
    muster_floors,
    refuges,
    require_whole_model,
    routes_out,
    watertight_doors,
    with_a_way_out,
)
from keelcheck_rules.escape.rbna import KIND, TERMS
from keelcheck_rules.escape.uses import PUBLIC, VEHICLE, WAYS, is_for_passengers, judged, require_uses, spaces_used_as
from keelcheck_rules.rulebooks import passenger_ships

BESIDE_STAIRWAYS = WAYS | VEHICLE | {"lift", "sanitary"}
LOBBY_AREA, LOBBY_WIDTH_MM = 4.5, 900
MOST_DECKS = 2
TWO_RAILS_ALONG, TWO_RAILS_ACROSS = 1.8, 1.0

rules = RuleSet("rbna", "escape")


def _ro_ro_passenger_ships(ship: Ship) -> None:
    passenger_ships(ship)
    if not spaces_used_as(ship, VEHICLE):
        require_uses(ship.parts("space"))
        only_if(False, "It has no vehicle space")


@rules.rule(
    "watertight-doors",
    "E12.306.a.1",
    "An escape from below the bulkhead deck that needs no watertight door",
    applies=passenger_ships,
    reads=[*KIND, "door.closure"],
)
def without_watertight_doors(ship: Ship) -> Iterator[Any]:
    """Shuts every watertight door and looks for a route from each group of spaces inside the hull."""
    return judged(ship, means.living_groups(ship), lambda group: means.without_watertight_doors(ship, group, TERMS))


@rules.rule(
    "enclosed-stairway",
    "E12.306.b, E12.306.d",
    "A stairway among the means of escape",
    applies=passenger_ships,
    reads=[*KIND, "door.closure", "space.occasional"],
    part_left="Which open deck is the embarkation deck; balconies and atriums",
)
def enclosed_stairway(ship: Ship) -> Iterator[Any]:
    """From below the bulkhead deck, a route must stay within stairways all the way to the open deck; one that goes on
    by a corridor goes to a surveyor. Above that deck, each group of spaces must open onto a stairway."""

    def judge(group: Group) -> Result:
        only_if(group.occupied, "Nobody normally works there")
        landings = [floor for floor in group.core if floor.use == "stairway"] or [
            beyond
            for link, beyond in links_from(ship, group.core)
            if beyond.use == "stairway" and link.kind != "stair" and watertight_doors(ship).isdisjoint(link.parts)
        ]
        walking_map(ship).require_climbs(landings)
        result = (_sheltered_ascent if is_below_deck(ship, group.core[0]) else _way_to_a_stair)(ship, group, landings)
        if result.status != "pass":
            require_whole_model(ship, group.floors, TERMS)
        return result

    return judged(ship, means.living_groups(ship), judge)


def _way_to_a_stair(ship: Ship, group: Group, landings: list[Floor]) -> Result:
    """The stairway must hold a stair, and lead on to the open deck."""
    shaft = connected(walking_map(ship), landings, lambda _, floor: floor.use == "stairway")
    stairs = [link for floor in shaft for link in walking_map(ship).links_of(floor) if link.kind == "stair"]
    onward = [[link] for link in stairs if not with_a_way_out(ship, TERMS).isdisjoint(link.floors)]
    fix = "Give it a door to an enclosed stairway that leads on to the open deck"
    result = means.counted(ship, group, onward[:1], 1, "way to an enclosed stair", fix)
    if not onward and any(beyond in refuges(ship) for _, beyond in links_from(ship, group.core)):
        return means.to_surveyor(result, "It opens onto the open deck: confirm that an outside stair serves")
    return result


def _sheltered_ascent(ship: Ship, group: Group, landings: list[Floor]) -> Result:
    what, fix = "stairway that shelters people up to the open deck", "Give it a stairway enclosed up to the open deck"
    sheltered = Terms(frozenset({"stairway", "open_deck"}), False, watertight_doors(ship) | set(group.core))
    routes = routes_out(ship, landings, sheltered, most=1)
    result = means.counted(ship, group, routes, 1, what, fix)
    if not routes and routes_out(ship, landings, replace(sheltered, uses=sheltered.uses | {"corridor"}), most=1):
        return means.to_surveyor(result, "A corridor carries the route on: confirm that it is protected as a stairway")
    return result


@rules.rule(
    "stairway-access",
    "E12.306.c",
    "Spaces that may open onto a stairway enclosure",
    applies=passenger_ships,
    reads=KIND,
    part_left="Whether the enclosure is large enough, and what stands inside it; toilets are taken to be public",
)
def stairway_access(ship: Ship) -> Iterator[Any]:
    """Only corridors, public rooms, lifts, toilets, vehicle spaces, other stairways and the open deck may."""

    def judge(stairway: Part) -> Result:
        ways = [way for way in ways_from(ship, stairway) if not way.is_pane]
        wrong = [way for way in ways if way.beyond["use"] not in BESIDE_STAIRWAYS]
        return forbidden_neighbours(ship, stairway, wrong, "Close the opening, or move it to a corridor or a lobby")

    return judged(ship, spaces_used_as(ship, ["stairway"]), judge)


@rules.rule(
    "galley-lobby",
    "E12.306.c",
    "Lobbies between a stairway and a galley or laundry",
    applies=passenger_ships,
    reads=KIND,
)
def galley_lobby(ship: Ship) -> Iterator[Any]:
    """A corridor with doors to nothing but stairways, galleys and laundries needs 4.5 m², 900 mm and a hydrant."""

    def judge(lobby: Part) -> Iterator[Result]:
        floors = floors_in(ship, lobby)
        uses = {beyond.use for _, beyond in links_from(ship, floors)}
        separates = "stairway" in uses and len(uses) > 1 and uses <= {"stairway", "galley", "laundry"}
        only_if(separates, "It is no lobby between a stairway and a galley or laundry")
        area = round(sum(floor.area.area for floor in floors), 2)
        yield at_least(f"The area of {lobby.name}", area, LOBBY_AREA, "m²", fix="Enlarge it by {gap}", key="area")
        yield replace(passages.corridor_width(ship, lobby, LOBBY_WIDTH_MM, "such a lobby"), key="width")
        hydrants = len(parts_in(ship, lobby, "hydrant")) if ship.parts("hydrant") else 0
        yield at_least(f"The number of hydrants in {lobby.name}", hydrants, 1, "", fix="Fit one", key="hydrant")

    return judged(ship, passages.corridor_spaces(ship), judge)


def _latched_public_exit(ship: Ship, door: Part) -> None:
    link, onward = swing.on_escape_route(ship, door, Terms(WAYS))
    only_if(link.beyond(onward).use in PUBLIC, "It is not the exit of a public room")
    only_if(door["latched"], "It is not normally latched")


rules.declared(
    Declared(
        "release-bar-height",
        "E12.306.f.2, E12.306.f.3",
        "Height of the quick-release bar on a public room's exit",
        "door",
        "release_bar_height_mm",
        least=760,
        most=1120,
        unit="mm",
        fix="Move the bar by {gap}",
        applies=passenger_ships,
        where=_latched_public_exit,
        reads=("door.latched", *KIND),
        part_left="That the bar spans half the leaf",
    ),
    Declared(
        "release-force",
        "E12.306.f.4",
        "Force that frees the latch of a public room's exit",
        "door",
        "release_force_n",
        most=67,
        unit="N",
        fix="Fit a latch that needs {gap} less",
        applies=passenger_ships,
        where=_latched_public_exit,
        reads=("door.latched", *KIND),
    ),
)


@measurement
def _decks_to_climb(ship: Ship) -> dict[Floor, int]:
    """The fewest decks between each floor and the open deck or an assembly station."""
    walk, numbers = walking_map(ship), {level: number for number, level in enumerate(deck_levels(ship))}
    queue = [(0, count, floor) for count, floor in enumerate([*refuges(ship), *muster_floors(ship)])]
    count = len(queue)
    found: dict[Floor, int] = {}
    while queue:
        decks, _, floor = heapq.heappop(queue)
        if floor not in found:
            found[floor] = decks
            for link in walk.links_of(floor):
                if TERMS(link, floor) and link.kind != "ladder":
                    lower, upper = (
                        (numbers[level_at(ship, z)] for z in link.ends[:, 2]) if link.kind == "stair" else (0, 0)
                    )
                    # The top deck may have no spaces, and so be no level.
                    climb = max(upper - lower, int(link.ends[1, 2] - link.ends[0, 2] > 2.0))
                    heapq.heappush(queue, (decks + climb, count := count + 1, link.beyond(floor)))
    return found


@rules.rule(
    "decks-to-climb",
    "E12.701.b",
    "Decks between a passenger space and the open deck or an assembly station",
    applies=_ro_ro_passenger_ships,
    reads=[*KIND, "space.passenger_area", "space.muster_station"],
    part_left="That routes from cabins are direct and do not cross the ship",
)
def decks_to_climb(ship: Ship) -> Iterator[Any]:
    """Counts the deck levels on the route by stairs that has the fewest, up and down alike."""

    def judge(space: Part) -> Result:
        decks = [_decks_to_climb(ship).get(floor) for floor in floors_in(ship, space)]
        if None in decks:
            terms = replace(TERMS, ladders=False)
            return means.way_out(ship, space, terms, "by stairs to the open deck", "Give it a route by stairs")
        what, fix = f"The number of decks to climb from {space.name}", "Add an assembly station or an open deck nearer"
        return at_most(what, max(filter(None, decks), default=0), MOST_DECKS, "", fix=fix)

    return judged(ship, filter(is_for_passengers, ship.parts("space")), judge)


@rules.rule(
    "corridor-handrails",
    "E12.703.a",
    "Handrails in the corridors of a ro-ro passenger ship",
    applies=_ro_ro_passenger_ships,
    reads=KIND,
    part_left="Their strength, and handholds across lobbies and large rooms",
)
def corridor_handrails(ship: Ship) -> Iterator[Any]:
    """Both sides need one in a fore-and-aft corridor wider than 1.8 m, and in a transverse one wider than 1 m."""

    def judge(space: Part) -> Result:
        clear = passages.tightest(ship, space)[1]
        kind, limit = (
            ("transverse", TWO_RAILS_ACROSS) if space.size[1] > space.size[0] else ("fore-and-aft", TWO_RAILS_ALONG)
        )
        wide = clear.width > limit + 0.0005
        why = f"a {kind} corridor wider than {limit:g} m" if wide else "the rule"
        return passages.handrails(ship, space, clear, 1 + wide, why)

    return judged(ship, passages.corridor_spaces(ship), judge)


rules.manual(
    "marking-and-locks",
    "E12.306.a.2, E12.306.e, E12.306.f.1, E12.306.f.5",
    "Low-level marking of escape routes, locks on their doors, and any single stair that has been dispensed",
    "a model does not show lighting strips, signs or locks; a sole stair needs 800 mm and two handrails",
    applies=passenger_ships,
)
rules.manual(
    "ro-ro-routes",
    "E12.701.a, E12.701.e to E12.701.g, E12.702, E12.703.b, E12.704",
    "Signs, secured furniture, walkable bulkheads and the evacuation analysis of a ro-ro passenger ship",
    "these are shown by documents and on board",
    applies=_ro_ro_passenger_ships,
)
