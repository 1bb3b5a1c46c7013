"""unece-inland 15-11: fire protection of inland passenger vessels."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from keelcheck import Part, Result, RuleSet, Ship, at_most, listed, only_if
from keelcheck.arrangement import Boundary, Zone, boundaries_of, space_groups
from keelcheck_rules.divisions import areas, closures, draught_stops, ducts, enclosures, materials, runs
from keelcheck_rules.divisions.demands import B15, is_rated
from keelcheck_rules.divisions.plating import READS, judge_plating, on_topic
from keelcheck_rules.divisions.schemes import bounds_main_zone
from keelcheck_rules.divisions.spaces import (
    ACCOMMODATION,
    KIND_READS,
    STAIRWAYS,
    has_sprinklers,
    has_use,
    living_spaces,
    sprinklered,
    use_of,
)
from keelcheck_rules.divisions.stairs import Tower
from keelcheck_rules.divisions.unece_tables import DEMAND_READS, by_tables, is_engine_room
from keelcheck_rules.space_kinds import PUBLIC

_LARGEST_AREA, _LONGEST_CABIN_AREA = 800.0, 40.0

rules = RuleSet("unece-inland", "divisions")

rules.rule(
    "fire-integrity",
    "15-11.2, 15-11.10",
    "Type of the partitions between rooms",
    each=on_topic(by_tables),
    reads=[*READS, *DEMAND_READS],
    part_left="Walls that end at a continuous ceiling",
)(judge_plating)

rules.rule(
    "closure-class",
    "15-11.9 (i), 15-11.9 (iv)",
    "Doors, windows and hatches match their partition",
    each=closures.closures_in(by_tables),
    reads=[*closures.READS, *DEMAND_READS],
)(closures.judge_class)

_enclosures = closures.doors_of("galley", *STAIRWAYS, main_zones=True)


def _closes_itself(boundary: Boundary) -> str | None:
    engines = boundary.other is not None and any(s.get("use") and is_engine_room(s) for s in boundary.sides)
    return "a door of an engine room" if engines else _enclosures(boundary)


@rules.rule(
    "door-self-closing",
    "15-11.9 (ii)",
    "Doors that must shut by themselves",
    each="door",
    reads=["door.self_closing", "door.closure", "bulkhead.main_zone", *KIND_READS],
)
def door_self_closing(ship: Ship, door: Part) -> Result:
    """The inner doors of engine rooms, galleys and stairwells, and those that divide the passenger areas."""
    why = closures.why_concerned(ship, door, _closes_itself)
    return closures.judge_without_exception(door, why)


@rules.rule(
    "door-hold-back",
    "15-11.9 (iii)",
    "Hold-backs on self-closing doors",
    each="door",
    reads=[*closures.HOLD_BACK_READS, "bulkhead.main_zone", *KIND_READS],
)
def door_hold_back(ship: Ship, door: Part) -> Result:
    """A self-closing door that is held open must be one that can be released from afar."""
    closures.why_concerned(ship, door, _closes_itself)
    return closures.judge_hold_back(door)


def _passenger_areas(ship: Ship) -> list[Zone]:
    def divides(boundary: Boundary) -> bool:
        if boundary.is_deck:
            return not boundary.gaps
        doors = [part for part in boundary.openings if part.role == "door"]
        shut = bounds_main_zone(boundary) or all(door.get("self_closing") for door in doors)
        return shut and is_rated(boundary, "B-0" if sprinklered(ship, boundary) else B15)

    spaces = [
        space
        for space in living_spaces(ship)
        if space.get("passenger_area") is not False
        and (space.get("use") is None or has_use(space, *ACCOMMODATION, "corridor"))
    ]
    return space_groups(ship, spaces, divides)


@rules.rule(
    "passenger-area",
    "15-11.11",
    "Size of undivided passenger areas",
    each=_passenger_areas,
    reads=["space.passenger_area", "bulkhead.fire_rating", "door.self_closing", *closures.READS, *DEMAND_READS],
    part_left="Whether the partitions are smoke-tight",
)
def passenger_area(ship: Ship, area: Zone) -> Iterator[Result]:
    """Joins the passenger rooms that no partition of the right type, with self-closing doors, parts.

    An area has cabins if a cabin lies in it or opens onto it. Rooms not declared otherwise count as passengers'.
    """
    fix = "Divide it from deck to deck with a B15 partition that has self-closing doors"
    yield replace(areas.judge_undivided_area(ship, area, _LARGEST_AREA, "the rule", fix, closers=True), key="area")
    ways = (each for space in area.spaces for each in boundaries_of(ship, space) if each.openings or each.gaps)
    rooms = dict.fromkeys([*area.spaces, *(side for each in ways for side in each.sides if side.role == "space")])
    if any(room.get("use") in ("cabin", None) for room in rooms):
        level, shape = areas.plan_of(ship, area)
        if (length := areas.span(shape, 0)) > _LONGEST_CABIN_AREA + 0.001:
            areas.require_ratings(ship, area, closers=True)
            for room in () if any(has_use(room, "cabin") for room in rooms) else rooms:
                use_of(room)
        yield at_most(
            f"The length of the cabin area of {listed((space.name for space in area.spaces), 2)}",
            length,
            _LONGEST_CABIN_AREA,
            "m",
            fix=fix,
            drawn=True,
            key="length",
            elements=area.spaces[:20],
            figure=areas.area_plan(ship, level, shape, "a cabin area"),
        )


rules.rule(
    "draught-stops",
    "15-11.12",
    "Spacing of draught stops",
    each=draught_stops.lined_rooms,
    reads=["space.use", "space.lining"],
    part_left="Hollows under floors, and what the stops are made of",
)(draught_stops.judge_spacing)

rules.rule(
    "stair-material", "15-11.13", "Material of stairs", basis="declared", each="stair", reads=["stair.material"]
)(materials.judge_steel)


@rules.rule(
    "stairway-enclosure",
    "15-11.14",
    "Enclosure of inner stairs and lifts",
    each=enclosures.stair_towers,
    reads=["space.use", "ship.sprinklers", "space.sprinklers"],
)
def stairway_enclosure(ship: Ship, tower: Tower) -> Result:
    """An open stair may stand in a lounge of two decks. In a taller one with sprinklers it goes to a surveyor."""
    result = enclosures.judge_enclosure(ship, tower, open_in_public=1)
    lounge = all(has_use(s, *PUBLIC) and has_sprinklers(ship, s) for s in tower.spaces)
    if result.status == "fail" and lounge:
        reason = "; it may stay open if the lounge has smoke extraction and a stairwell on every deck"
        return replace(result, status="manual", message=result.message + reason, fix="")
    return result


@rules.rule(
    "lining-material",
    "15-11.4",
    "Ceilings and wall linings of lounges",
    basis="declared",
    each="space",
    reads=["space.lining", "space.use", "ship.sprinklers", "space.sprinklers"],
    part_left="Their surfaces",
)
def lining_material(ship: Ship, space: Part) -> Result:
    """They must not be combustible, unless the room has sprinklers or is a sauna."""
    only_if(use_of(space) in (*ACCOMMODATION, "corridor"), "It does not count as a lounge")
    sprinklers = has_sprinklers(ship, space)
    only_if(not sprinklers, "It has sprinklers")
    return materials.judge_lining(space, ("sprinklers",) * (sprinklers is None))


@rules.rule(
    "duct-material", "15-11.15 (iii)", "Material of ducts", basis="declared", each="duct", reads=ducts.MATERIAL_READS
)
def duct_material(ship: Ship, duct: Part) -> Result:
    """Every duct is non-combustible, however short."""
    return ducts.judge_material(ship, duct)


@rules.rule(
    "fire-damper",
    "15-11.15 (iv)",
    "Fire dampers where ducts pass partitions",
    each=runs.passages(by_tables, "duct"),
    reads=["fire_damper.automatic", "duct.thickness_mm", *DEMAND_READS],
    part_left="Their remote operation",
)
def fire_damper(ship: Ship, passage: runs.Passage) -> Result:
    """For ducts of more than 0.02 m², in Type A partitions and in those that divide the passenger areas."""
    only_if(passage.free_area > runs.SMALL_DUCT, "The duct is no larger than 0.02 m²")
    zone = bounds_main_zone(passage.division.boundary)
    only_if(zone or passage.fire_class[0] == "A", "Its partition is not of Type A")
    return runs.judge_damper(ship, passage, "a partition of the passenger areas" if zone else "a Type A partition")


rules.manual(
    "finishes",
    "15-11.1, 15-11.3, 15-11.5 to 15-11.8",
    "Paints, textiles, furniture, insulation and awnings",
    "how they burn and smoke is a matter of certificates",
)
rules.manual(
    "ventilation-systems",
    "15-11.15, 15-11.16",
    "Separate systems, closures, fan stops and galley extraction",
    "they rest on the system diagrams and on tests",
)
rules.manual(
    "smoke-extraction",
    "15-11.17",
    "Smoke extraction from control centres, stairwells and evacuation areas",
    "its capacity and controls need a surveyor, and 15-15.11 lets an administration waive it",
)
