"""The size of main vertical zones, and of the areas that no fire division parts."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator

import shapely
from shapely import Geometry

from keelcheck import Part, Plan, Result, Ship, at_most, listed, measurement, only_if
from keelcheck.arrangement import (
    Level,
    Zone,
    boundaries_of,
    level_of,
    main_bulkheads,
    space_groups,
    vertical_zones,
)
from keelcheck_rules.divisions.demands import NONE, higher, is_rated, is_tight_steel_door, lack_of, rank
from keelcheck_rules.divisions.figures import class_plan
from keelcheck_rules.divisions.spaces import LIVING, has_use, use_of
from keelcheck_rules.space_kinds import PUBLIC, VEHICLE

ZONE_LENGTH, LONGEST_ZONE, LARGEST_ZONE = 40.0, 48.0, 1600.0
_IN_LINE = 0.3


@measurement
def main_zones(ship: Ship) -> tuple[Zone, ...]:
    ship.parts("space")
    plating = frozenset(part for part in ship.find("bulkhead", "deck") if part.get("main_zone"))
    return vertical_zones(ship, plating, VEHICLE)


def judge_zone_size(ship: Ship, zone: Zone, whole_ship: bool = False) -> Iterator[Result]:
    """Takes the zone's greatest length and width on each deck, in way of accommodation and service spaces.

    Up to 48 m passes where the area allows it and both ends lie on watertight bulkheads or on the ends of the ship
    or house, or where one public space runs the whole length.
    """

    def counts(space: Part) -> bool:
        return whole_ship or has_use(space, *LIVING) or space.get("use") is None

    plans = zone.plans(ship, counts)
    only_if(plans, "It has no accommodation or service spaces")
    for word, axis in (("length", 0), ("width", 1)):
        level = max(plans, key=lambda level: span(plans[level], axis))
        size = span(plans[level], axis)
        may_extend = size > ZONE_LENGTH and _may_extend(ship, zone, plans, axis)
        limit = LONGEST_ZONE if may_extend else ZONE_LENGTH
        if size > limit + 0.001:
            for space in zone.spaces:
                use_of(space)
            if all(part.get("main_zone") is None for part in ship.parts("bulkhead")) and ship.find("bulkhead"):
                raise lack_of(max(ship.find("bulkhead"), key=lambda part: part.size[1] * part.size[2]), "main_zone")
        aft, fore = zone.extent
        yield at_most(
            f"The {word} of the zone from x = {aft:.1f} to {fore:.1f} m, on {level.name},",
            size,
            limit,
            "m",
            why="an extended zone" if may_extend else "the rule",
            fix="Divide it with an A class bulkhead through every deck, and mark that main_zone",
            drawn=True,
            key=word,
            elements=[space for space in zone.spaces if space in level.rooms][:20],
            figure=area_plan(ship, level, plans[level], "a main vertical zone"),
        )


def span(shape: Geometry, axis: int) -> float:
    return float(shape.bounds[axis + 2] - shape.bounds[axis])


def _may_extend(ship: Ship, zone: Zone, plans: dict[Level, Geometry], axis: int) -> bool:
    if max(plan.area for plan in plans.values()) > LARGEST_ZONE + 0.01:
        return False
    size = max(span(plan, axis) for plan in plans.values())
    if size > LONGEST_ZONE + 0.001:
        return True
    if any(has_use(space, *PUBLIC) and space.size[axis] >= size - _IN_LINE for space in zone.spaces):
        return True
    if axis == 1:
        return False
    stations = [bulkhead.station for bulkhead in main_bulkheads(ship)]
    on_bulkhead = [any(abs(end - station) <= _IN_LINE for station in stations) for end in zone.extent]
    ends = [space.bounds[:, 0] for space in ship.find("space") if not has_use(space, "open_deck", "void")]
    outermost = [zone.extent[0] <= min(end[0] for end in ends), zone.extent[1] >= max(end[1] for end in ends)]
    return any(on_bulkhead) and all(map(max, on_bulkhead, outermost))


def area_plan(ship: Ship, level: Level, shape: Geometry, what: str) -> Callable[[], Plan]:
    return lambda: class_plan(ship, level, what, "Its outline", shape.boundary)


def undivided(ship: Ship, spaces: list[Part], least: str) -> list[Zone]:
    """The groups of these spaces, deck by deck, that no bulkhead of that class parts."""
    return space_groups(ship, spaces, lambda boundary: boundary.is_deck or is_rated(boundary, least))


def plan_of(ship: Ship, group: Zone) -> tuple[Level, Geometry]:
    levels = {space: level_of(ship, space) for space in group.spaces}
    rooms = [level.rooms.get(space) or space.footprint for space, level in levels.items()]
    return levels[group.spaces[0]], shapely.union_all(rooms)


def judge_undivided_area(ship: Ship, group: Zone, most: float, why: str, fix: str, closers: bool = False) -> Result:
    """Where the group has rooms on several decks, their areas add up."""
    level, shape = plan_of(ship, group)
    storeys: dict[Level, list[Part]] = defaultdict(list)
    for space in group.spaces:
        storeys[level_of(ship, space)].append(space)
    area = sum(plan_of(ship, Zone(tuple(spaces)))[1].area for spaces in storeys.values())
    if area > most + 0.001:
        require_ratings(ship, group, closers)
    return at_most(
        f"The undivided area of {listed((space.name for space in group.spaces), 3)}",
        round(area, 3),
        most,
        "m²",
        why=why,
        fix=fix,
        elements=group.spaces[:20],
        figure=area_plan(ship, level, shape, "an undivided area"),
    )


def require_ratings(ship: Ship, group: Zone, closers: bool = False) -> None:
    """A group may be too large only because the bulkheads in it have no declared class, or their doors no closers."""
    inside = set(group.spaces)
    for space in group.spaces:
        use_of(space)
        for wall in boundaries_of(ship, space):
            if wall.is_deck or wall.gaps or wall.across(space) not in inside:
                continue
            best = higher(NONE, *(part["fire_rating"] for part in wall.divisions))
            for part in wall.openings if rank(best) >= rank("B-0") else ():
                needed = ["fire_rating"] * (not is_tight_steel_door(part))
                for name in needed + ["self_closing"] * (closers and part.role == "door"):
                    if part.get(name) is None:
                        raise lack_of(part, name)
