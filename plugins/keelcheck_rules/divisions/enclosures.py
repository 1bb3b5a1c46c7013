"""Stairway enclosures, the size of zones and undivided areas, and draught stops."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np
import shapely
from shapely import Geometry

from keelcheck import Layer, Part, Plan, Result, Ship, at_most, listed, measurement, only_if, verdict
from keelcheck.arrangement import (
    Boundary,
    Level,
    Zone,
    boundaries_of,
    level_of,
    main_bulkheads,
    parts_near,
    space_groups,
    vertical_zones,
)
from keelcheck.geometry import polygons
from keelcheck_rules.divisions.demands import NONE, rank
from keelcheck_rules.divisions.figures import class_plan
from keelcheck_rules.divisions.spaces import LIVING, PUBLIC, VEHICLE, has_use, living_spaces, use_of
from keelcheck_rules.divisions.stairs import Landing, Tower, towers

ZONE_LENGTH, LONGEST_ZONE, LARGEST_ZONE = 40.0, 48.0, 1600.0
DRAUGHT_STOP_SPACING = 14.0
_IN_LINE = 0.3


def stair_towers(ship: Ship) -> list[Tower]:
    ship.parts("space")
    found = [tower for tower in towers(ship) if tower.decks >= 1 and len(tower.landings) > 1]
    if not found:
        ship.parts("stair")
    return found


def judge_enclosure(
    ship: Ship, tower: Tower, self_closing: bool = False, open_in_public: int = 0, one_level: bool = False
) -> Result:
    """With `self_closing`, a level counts as shut off only if its doors shut by themselves.

    A stair through at most `open_in_public` decks may stand open if it stays within public spaces.
    """
    for space in (*tower.spaces, *(room for landing in tower.landings for room in landing.open_to)):
        use_of(space)
    in_public = all(has_use(space, *PUBLIC) for space in tower.spaces) and tower.decks <= open_in_public
    only_if(not in_public, "It lies wholly within a public space")
    needed = 1 if one_level or (tower.decks == 1 and not tower.is_lift) else len(tower.landings)
    shut = [landing for landing in tower.landings if not landing.open_to]
    faults = [f"open to {listed(room.name for room in each.open_to)}" for each in tower.landings if each.open_to]
    culprits = [room for landing in tower.landings for room in landing.open_to]
    if self_closing and len(shut) >= needed:
        sure = [landing for landing in shut if all(door.get("self_closing") for door in landing.doors)]
        if len(sure) < needed:
            loose = [door for landing in shut for door in landing.doors if door.get("self_closing") is False]
            if sum(not set(loose) & set(landing.doors) for landing in shut) >= needed:
                loose = [door for landing in shut for door in landing.doors if not door["self_closing"]]
            faults, culprits = [f"{listed(door.name for door in loose)} not self-closing"], loose
        shut = sure
    kind, name = "lift" if tower.is_lift else "stair", listed((space.name for space in tower.spaces), 2)
    met = len(shut) >= needed
    faulty = next((landing for landing in tower.landings if landing not in shut), tower.landings[0])
    return verdict(
        met,
        f"The {kind} in {name} is shut off at {len(shut)} of its {len(tower.landings)} levels"
        + ("" if met else f" ({'; '.join(faults)})")
        + f"; it needs {'one' if needed == 1 else 'all'}",
        fix=f"Enclose it with bulkheads and self-closing doors at {'one level' if needed == 1 else 'every level'}",
        measured=len(shut),
        required=needed,
        limit="min",
        elements=[*([] if met else culprits), *tower.spaces],
        figure=None if met else lambda: _landing_plan(ship, tower, faulty),
    )


def _landing_plan(ship: Ship, tower: Tower, landing: Landing) -> Plan:
    rooms = [landing.level.rooms[space] for space in tower.spaces if space in landing.level.rooms]
    fault = shapely.union_all(rooms).boundary if rooms else shapely.MultiLineString()
    return class_plan(ship, landing.level, "a stair that is not shut off", "Stairway", fault, landing.open_to)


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
                max(ship.find("bulkhead"), key=lambda part: part.size[1] * part.size[2])["main_zone"]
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


def is_rated(boundary: Boundary, least: str) -> bool:
    """Whether plating that is declared to be of this class at least closes it all over."""
    return all(
        any(rank(part.get("fire_rating", NONE)) >= rank(least) for part in patch.divisions)
        for patch in boundary.patches
    )


def undivided(ship: Ship, spaces: list[Part], least: str) -> list[Zone]:
    """The groups of these spaces, deck by deck, that no bulkhead of that class parts."""
    return space_groups(ship, spaces, lambda boundary: boundary.is_deck or is_rated(boundary, least))


def plan_of(ship: Ship, group: Zone) -> tuple[Level, Geometry]:
    levels = {space: level_of(ship, space) for space in group.spaces}
    rooms = [level.rooms.get(space) or space.footprint for space, level in levels.items()]
    return levels[group.spaces[0]], shapely.union_all(rooms)


def judge_undivided_area(ship: Ship, group: Zone, most: float, why: str, fix: str) -> Result:
    level, shape = plan_of(ship, group)
    if shape.area > most + 0.001:
        require_ratings(ship, group)
    return at_most(
        f"The undivided area of {listed((space.name for space in group.spaces), 3)}",
        round(shape.area, 3),
        most,
        "m²",
        why=why,
        fix=fix,
        elements=group.spaces[:20],
        figure=area_plan(ship, level, shape, "an undivided area"),
    )


def require_ratings(ship: Ship, group: Zone) -> None:
    """A group may be too large only because the bulkheads inside it have no declared class."""
    inside = set(group.spaces)
    for space in group.spaces:
        use_of(space)
        for wall in boundaries_of(ship, space):
            if not wall.is_deck and not wall.gaps and wall.across(space) in inside:
                for part in wall.divisions:
                    part["fire_rating"]


def lined_rooms(ship: Ship) -> list[Zone]:
    """Accommodation, service spaces and control stations; those that are open to each other share one ceiling."""
    return space_groups(ship, living_spaces(ship), lambda boundary: boundary.is_deck or not boundary.gaps)


def judge_draught_stops(ship: Ship, room: Zone) -> Result:
    """Cuts the room's plan along its draught stops, and takes the greatest length or breadth of any piece.

    Bulkheads are taken to reach the deck above. A stop that leaves more than 0.1 m open at an end stops nothing.
    """
    only_if(any(space.get("lining") != "none" for space in room.spaces), "It has no ceiling or lining")
    level, shape = plan_of(ship, room)
    pieces, stops = [shape], shapely.MultiPolygon()
    if max(span(shape, 0), span(shape, 1)) > DRAUGHT_STOP_SPACING + 0.0005:
        for space in room.spaces:
            use_of(space)
        ship.parts("draught_stop")
        near = {stop for space in room.spaces for stop in parts_near(ship, space.bounds, "draught_stop", within=0.3)}
        top = max(space.bounds[1, 2] for space in room.spaces)
        lines = [_middle_line(stop) for stop in near if stop.bounds[1, 2] > top - 1.0]
        stops = shapely.union_all(shapely.buffer(lines, 1e-5))
        pieces = polygons(shape.buffer(0.05, join_style="mitre").buffer(-0.05, join_style="mitre").difference(stops))
    worst = max(pieces, key=lambda piece: max(span(piece, 0), span(piece, 1)))
    spot = worst.point_on_surface()

    def figure() -> Plan:
        layers = [Layer("Too long", worst, "fault", False), Layer("Draught stops", stops.buffer(0.08), "good")]
        base = [Layer(*each) for each in level.layers]
        return Plan(f"{level.name}: draught stops", (*base, *(x for x in layers if x.shape)), level.labels())

    return at_most(
        f"The longest air space behind the ceiling of {listed((space.name for space in room.spaces), 2)}",
        max(span(worst, 0), span(worst, 1)),
        DRAUGHT_STOP_SPACING,
        "m",
        fix="Add a draught stop right across it",
        drawn=True,
        elements=room.spaces[:20],
        location=(spot.x, spot.y, room.spaces[0].bounds[1, 2]),
        relaxed_by=[] if all(space.get("lining") for space in room.spaces) else ["lining"],
        figure=figure,
    )


def _middle_line(stop: Part) -> Geometry:
    """The stop as a line in plan, a little longer at each end."""
    points = stop.mesh.vertices[:, :2]
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    along = np.linalg.svd(points - middle, full_matrices=False)[2][0]
    reach = (points - middle) @ along
    return shapely.LineString([middle + along * (reach.min() - 0.1), middle + along * (reach.max() + 0.1)])
