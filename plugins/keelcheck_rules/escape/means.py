"""Verdicts on the means of escape from accommodation, which several rulebooks share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from keelcheck import Part, Result, Ship, amount, listed, manual, only_if, verdict
from keelcheck.arrangement import Floor, connected, doorway, parts_near, walking_map
from keelcheck_rules.escape.figures import deck_plan
from keelcheck_rules.escape.groups import Group, groups
from keelcheck_rules.escape.network import (
    Route,
    Terms,
    floors_in,
    is_below_deck,
    links_from,
    require_whole_model,
    routes_out,
    separation,
    watertight_doors,
    with_a_way_out,
)
from keelcheck_rules.escape.uses import ANY_PASSAGE, HUBS, OCCUPIED, PUBLIC, judged, spaces_used_as

# The books give no figure for "widely separated". Exits closer than this go to a surveyor.
SIDE_BY_SIDE = 2.0
SECOND_WAY = "Add a second door, stair or escape hatch, far from the first, with its own route to the open deck"


def counted(
    ship: Ship, group: Group, routes: Sequence[Route], required: int, what: str, fix: str, extra: Sequence[Part] = ()
) -> Result:
    """A verdict on a number of routes; `extra` holds escape windows that count besides."""
    number = len(routes) + len(extra)
    names = [route[0].name for route in routes] + [part.name for part in extra]
    through = f" ({listed(names)})" if names else ""
    return verdict(
        number >= required,
        f"{group.name} has {number or 'no'} {what}{through}; the rule needs {required}",
        fix=fix,
        measured=number,
        required=required,
        limit="min",
        elements=[*group.spaces[:1], *(part for route in routes for part in route[0].parts), *extra, *group.spaces[1:]],
        location=group.core[0].middle,
        working=[f"Route {n}: {' → '.join(link.name for link in route)}" for n, route in enumerate(routes, start=1)],
        figure=deck_plan(ship, f"ways out of {group.spaces[0].name}", group.floors, [route[0] for route in routes]),
    )


def to_surveyor(result: Result, reason: str) -> Result:
    """The same finding, as a matter for a surveyor."""
    return replace(result, status="manual", message=f"{result.message}. {reason}")


def eased(result: Result, because: str) -> Result:
    """A failure for want of a second route, turned into a pass by an exception in the rule."""
    message = f"{result.message.rpartition(';')[0]}, which is enough because {because}"
    return replace(result, status="pass", required=1, fix="", message=message)


def two_routes(ship: Ship, group: Group, terms: Terms, extra: Sequence[Part] = (), one_will_do: str = "") -> Result:
    """`one_will_do` gives the reason, where an exception in the rule holds."""
    routes = routes_out(ship, group.core, terms)
    if len(routes) == 2 and separation(routes) < SIDE_BY_SIDE:
        routes = routes_out(ship, group.core, terms, most=6)
    result = counted(ship, group, routes, 2, "means of escape", SECOND_WAY, extra)
    apart = separation(routes)
    if one_will_do and routes and apart < SIDE_BY_SIDE:
        return eased(result, one_will_do)
    if result.status == "fail":
        require_whole_model(ship, group.floors, terms, len(routes))
    elif not extra and apart < SIDE_BY_SIDE:
        return to_surveyor(result, f"They are only {amount(apart, 'm', 2)} apart: confirm that they count as separate")
    return result


def two_means(ship: Ship, group: Group, terms: Terms, extra: Sequence[Part] = ()) -> Result:
    """Two routes, with the easings that the seagoing books leave to the class society."""
    result = two_routes(ship, group, terms, extra)
    if result.status != "fail" or not result.measured:
        return result
    if not group.occupied and routes_out(ship, group.core, replace(terms, shut=watertight_doors(ship)), most=1):
        return to_surveyor(result, "Nobody normally works there, so the second may be dispensed with")
    lone = len(group.core) == 1 and all(floor.use == "sanitary" for floor in group.rooms)
    if group.core[0].use not in PUBLIC and lone and any(beyond.outside for _, beyond in links_from(ship, group.core)):
        return to_surveyor(result, "It is one room that opens onto the open deck: confirm that this is accepted")
    return result


def living_groups(ship: Ship) -> list[Group]:
    """Those with a corridor, or a room in which people stay. A store by itself is no group."""
    return [group for group in groups(ship) if any(floor.use in OCCUPIED | HUBS for floor in group.floors)]


def way_out(
    ship: Ship, space: Part, terms: Terms, what: str, fix: str, goals: frozenset[Floor] | None = None
) -> Result:
    floors = floors_in(ship, space)
    trapped = [floor for floor in floors if floor not in with_a_way_out(ship, terms, goals)]
    if trapped:
        require_whole_model(ship, trapped, terms)
        if goals:
            # The way to a muster area may go on by an outside stair.
            walking_map(ship).require_climbs(connected(walking_map(ship), trapped, terms))
    return verdict(
        not trapped,
        f"{space.name} has {'no' if trapped else 'a'} route {what}",
        fix=fix,
        measured=int(not trapped),
        required=1,
        limit="min",
        location=(trapped or floors)[0].middle,
        figure=deck_plan(ship, f"no route from {space.name}", trapped, fault=("Cut off", trapped[0].area))
        if trapped
        else None,
    )


def to_open_deck(ship: Ship, space: Part) -> Result:
    fix = "Give it a door, stair or ladder that leads on to the open deck"
    return way_out(ship, space, Terms(ANY_PASSAGE), "to the open deck", fix)


def ways_out(ship: Ship) -> Iterator[Any]:
    return judged(ship, spaces_used_as(ship, OCCUPIED | HUBS), lambda space: to_open_deck(ship, space))


def is_shut_in(ship: Ship, floors: Sequence[Floor]) -> bool:
    """Whether no route of any kind leads from any of them to the open deck."""
    return with_a_way_out(ship, Terms(ANY_PASSAGE)).isdisjoint(floors)


def without_watertight_doors(ship: Ship, group: Group, terms: Terms, has_way_out_rule: bool = True) -> Result:
    """A group with no route at all is left to the rulebook's `way-out` rule, if it has one."""
    only_if(is_below_deck(ship, group.core[0]), "It lies above the hull's deck")
    doors = watertight_doors(ship)
    routes = routes_out(ship, group.core, replace(terms, shut=doors), most=1)
    if not routes:
        require_whole_model(ship, group.floors, terms)
        only_if(not (has_way_out_rule and is_shut_in(ship, group.floors)), "It has no route at all: see way-out")
        declared = frozenset(door for door in doors if isinstance(door, Part) and door.get("closure"))
        for route in routes_out(ship, group.core, replace(terms, shut=declared), most=1):
            next(part for link in route for part in link.parts if part in doors)["closure"]
    fix = "Add a stair or an escape hatch within this watertight compartment"
    return counted(ship, group, routes, 1, "route that needs no watertight door", fix)


def escape_windows(ship: Ship, group: Group) -> list[Part]:
    """The windows of the group that are marked as emergency exits and give onto the open air."""
    spaces = {floor.on for floor in group.core}
    near = dict.fromkeys(
        pane for space in group.spaces for pane in parts_near(ship, space.bounds, "window", within=0.3)
    )
    marked = [pane for pane in near if pane.get("emergency_exit") and pane.size[2] > 0.2]
    return [
        pane
        for pane in marked
        if any(side in spaces for side in doorway(ship, pane).sides)
        and any(side is None or side.get("use") == "open_deck" for side in doorway(ship, pane).sides)
    ]


def steel(part: Part, what: str, equivalent: bool = False) -> Result:
    """With `equivalent`, the class society may accept another non-combustible material."""
    material = part["material"]
    message = f"{part.name} is of {material}; {what} must be of steel"
    if equivalent and material in ("aluminium", "composite"):
        return manual(f"{message}, unless the class society accepts the material as equivalent", elements=[part])
    fix = "Make it of steel"
    return verdict(material == "steel", message, fix=fix, measured=material, required="steel", elements=[part])
