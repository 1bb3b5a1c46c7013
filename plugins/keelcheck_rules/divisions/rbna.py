"""rbna E5, E8, E9, E11 and E14.500: structural fire protection of ships from 500 GT."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

from keelcheck import Part, Result, RuleSet, Ship, manual, measurement, only_if
from keelcheck.arrangement import Boundary, Zone, boundaries_of
from keelcheck_rules.divisions import closures, ducts, enclosures, materials, runs, solas
from keelcheck_rules.divisions.plating import READS, judge_plating, on_topic
from keelcheck_rules.divisions.rbna_tables import METHOD_IIIC_AREA, by_tables, kind_of_ship
from keelcheck_rules.divisions.schemes import divisions
from keelcheck_rules.divisions.spaces import (
    ACCOMMODATION,
    PUBLIC,
    STAIRWAYS,
    has_use,
    living_spaces,
)
from keelcheck_rules.divisions.stairs import Tower
from keelcheck_rules.rulebooks import is_passenger_ship

CHAPTER_E_TONNAGE = 500
_CLOSING_SECONDS, _CLOSING_SPEED = (10.0, 40.0), (0.1, 0.2)
_KINDS = {"cargo": "cargo ships", "up_to_36": "ships with 13 to 36 passengers", "over_36": "over 36 passengers"}

rules = RuleSet("rbna", "divisions")


def _chapter_e(ship: Ship) -> None:
    only_if(ship["gross_tonnage"] >= CHAPTER_E_TONNAGE, "Below 500 GT, chapter F takes the place of chapter E")


def _for(*kinds: str) -> Callable[[Ship], None]:
    """A tanker's tables are in another title of the rules."""

    def applies(ship: Ship) -> None:
        _chapter_e(ship)
        passenger_ship = is_passenger_ship(ship)
        fits = ("cargo" in kinds) if not passenger_ship else kinds != ("cargo",) and kind_of_ship(ship) in kinds
        only_if(fits, f"It is for {' and '.join(_KINDS[kind] for kind in kinds)}")
        only_if(ship.get("type") != "tanker", "A tanker's divisions come under Title 32")

    return applies


_any_ship, _passenger_ship, _cargo_ship = _for(*_KINDS), _for("up_to_36", "over_36"), _for("cargo")
rule = partial(rules.rule, applies=_any_ship)
_TABLE_READS = (*READS, *solas.SPACE_READS, "ship.passengers", "ship.constructed")

for _slug, _clause, _kind, _reads in (
    (
        "cargo",
        "E9.402, E9.403, E9.404, T.E9.403.1, T.E9.403.2",
        "cargo",
        ["ship.fire_method", "ship.dangerous_goods", "ship.two_direct_escapes"],
    ),
    (
        "passenger",
        "E9.302, E9.304 to E9.306, E9.803, T.E9.304.1, T.E9.304.2",
        "up_to_36",
        ["ship.sprinklers", "space.sprinklers"],
    ),
    (
        "large-passenger",
        "E9.302, E9.303, E9.703, T.E9.303.1, T.E9.303.2",
        "over_36",
        ["space.restricted_furniture", "space.muster_station", "space.liferafts_only", "tank.content"],
    ),
):
    rules.rule(
        f"fire-integrity-{_slug}",
        _clause,
        f"Fire class of bulkheads and decks, for {_KINDS[_kind]}",
        each=on_topic(by_tables),
        applies=_for(_kind),
        reads=[*_TABLE_READS, *_reads],
        part_left="What continuous ceilings and linings add to a division"
        + "; the ship's side below survival craft, and outside stairs" * (_kind == "over_36"),
    )(judge_plating)

rule(
    "zone-boundary",
    "E9.301",
    "Fire class of main vertical zone boundaries",
    each=on_topic(by_tables, "zone"),
    applies=_passenger_ship,
    reads=[*_TABLE_READS, "bulkhead.main_zone", "deck.main_zone"],
)(judge_plating)

rule(
    "vehicle-boundary",
    "E14.501, E9.803",
    "Fire class round vehicle spaces",
    each=on_topic(by_tables, "vehicle"),
    applies=_for("over_36"),
    reads=[*READS, "tank.content", "space.negligible_fire_risk"],
)(judge_plating)


@rule(
    "zone-size",
    "E9.301, E3.132",
    "Length and width of main vertical zones",
    each=enclosures.main_zones,
    applies=_passenger_ship,
    reads=["bulkhead.main_zone", "deck.main_zone", "space.use"],
    part_left="Whether the zone bulkheads line up with the watertight ones as far as is practicable",
)
def zone_size(ship: Ship, zone: Zone) -> Iterator[Result]:
    """Its greatest length and width on any deck: of all spaces with over 36 passengers, else of the living ones.

    Vehicle spaces are horizontal zones of their own and are left out.
    """
    return enclosures.judge_zone_size(ship, zone, whole_ship=kind_of_ship(ship) == "over_36")


@rule(
    "stairway-enclosure",
    "E9.307, E9.404, E9.405",
    "Enclosure of stairways and lifts",
    each=enclosures.stair_towers,
    reads=["space.use", "door.self_closing"],
    part_left="Lift machinery, and the spaces that lifts open into",
)
def stairway_enclosure(ship: Ship, tower: Tower) -> Result:
    """Follows each stair through the decks, and finds the levels at which bulkheads and doors shut it off.

    On a cargo ship those doors must be self-closing; a passenger ship's come under their own rule.
    """
    if is_passenger_ship(ship):
        return enclosures.judge_enclosure(ship, tower, open_in_public=tower.decks)
    return enclosures.judge_enclosure(ship, tower, self_closing=True)


def _accommodation_areas(ship: Ship) -> list[Zone]:
    only_if(ship["fire_method"] == "IIIC", "The ship does not follow method IIIC")
    rooms = [space for space in living_spaces(ship) if space.get("use") is None or has_use(space, *ACCOMMODATION)]
    return enclosures.undivided(ship, rooms, "B-0")


@rule(
    "method-iiic-area",
    "E9.401, E9.402",
    "Largest area inside A or B class divisions",
    each=_accommodation_areas,
    applies=_cargo_ship,
    reads=["ship.fire_method", "bulkhead.fire_rating"],
)
def method_iiic_area(ship: Ship, group: Zone) -> Result:
    """Joins the accommodation spaces that no A or B class bulkhead parts. A larger public space goes to a surveyor."""
    result = enclosures.judge_undivided_area(
        ship, group, METHOD_IIIC_AREA, "method IIIC", "Divide it with B-0 at least"
    )
    if result.status == "fail" and all(has_use(space, *PUBLIC) for space in group.spaces):
        return manual(f"{result.message}, but the society may allow a public space more", elements=result.elements)
    return result


_passenger_fire_door = closures.doors_of(*STAIRWAYS, "galley", main_zones=True)


def _is_cabin_door(ship: Ship, door: Part) -> bool:
    return not _b_class_cabin_walls(ship).isdisjoint(boundaries_of(ship, door))


@measurement
def _b_class_cabin_walls(ship: Ship) -> set[Boundary]:
    walls = (each.boundary for each in divisions(ship, by_tables) if each.demand.least.startswith("B"))
    return {wall for wall in walls if any(has_use(side, "cabin") for side in wall.sides)}


@rule(
    "door-self-closing",
    "E9.701, E9.702, E9.704, E9.802",
    "Doors that must shut by themselves",
    each="door",
    reads=["door.self_closing", "door.normally_locked", "door.powered"],
    part_left="Gastightness, remote release, indication, power operation and hose ports",
)
def door_self_closing(ship: Ship, door: Part) -> Result:
    """Those of category A machinery spaces; on a passenger ship also of stairways, galleys, zones and cabins."""
    machinery = closures.is_machinery_door(ship, door)
    if not is_passenger_ship(ship):
        if not machinery:
            closures.why_concerned(ship, door, closures.doors_of())
        return closures.judge_without_exception(door)
    excused = {"powered": closures.is_power_watertight(door)}
    if machinery:
        return closures.judge_self_closing(door, "a door of a category A machinery space", excused)
    if _is_cabin_door(ship, door):
        return closures.judge_self_closing(door, "a cabin door in a B class division")
    why = closures.why_concerned(ship, door, _passenger_fire_door)
    return closures.judge_self_closing(door, why, {**excused, "normally_locked": door.get("normally_locked")})


@rule(
    "door-hold-back",
    "E9.701, E9.702, E9.705",
    "Hold-backs on self-closing doors",
    each="door",
    reads=["door.hold_back"],
)
def door_hold_back(ship: Ship, door: Part) -> Result:
    """A door that must shut by itself may be held open only by a fail-safe device with remote release."""
    passengers = is_passenger_ship(ship)
    if not closures.is_machinery_door(ship, door) and not (passengers and _is_cabin_door(ship, door)):
        closures.why_concerned(ship, door, _passenger_fire_door if passengers else closures.doors_of(*STAIRWAYS))
    return closures.judge_hold_back(door)


@rule(
    "door-closing-time",
    "E9.701",
    "Closing time of fire doors",
    each="door",
    applies=_passenger_ship,
    reads=["door.closing_time_s", "door.motion"],
)
def door_closing_time(ship: Ship, door: Part) -> Result:
    """A hinged door's declared time; for any other, its measured travel divided by that time."""
    closures.why_concerned(ship, door, _passenger_fire_door)
    exempt = door.get("normally_locked") or closures.is_power_watertight(door) or door.get("self_closing") is False
    only_if(not exempt, "It is kept locked, is a power-operated watertight door, or has no closer")
    return closures.judge_closing_speed(ship, door, _CLOSING_SECONDS, _CLOSING_SPEED)


rule("machinery-window", "E9.802", "No windows in machinery space boundaries", each="window", applies=_chapter_e)(
    closures.judge_machinery_window
)


@rule(
    "pipe-penetration",
    "E9.601, E9.602",
    "Pipes through fire divisions",
    each=runs.passages(by_tables, "pipe"),
    reads=solas.PIPE_READS,
    part_left="Cables and other fittings, and the clearance in a sleeve",
)
def pipe_penetration(ship: Ship, passage: runs.Passage) -> Result:
    """A tested seal, or enough steel. In an A class division that is 900 mm on each side, as the book prints it."""
    return runs.judge_pipe(ship, passage, each_side=True)


@rule("duct-material", "E9.901, E9.904", "Material of ducts", basis="declared", each="duct", reads=["duct.material"])
def duct_material(ship: Ship, duct: Part) -> Result:
    """Non-combustible but for short end pieces; with over 36 passengers, steel from 0.075 m²."""
    return ducts.judge_material(ship, duct, by_tables, large_of_steel=kind_of_ship(ship) == "over_36")


rule(
    "structure-material",
    "E11.201, E11.301 to E11.303",
    "Material of the structure",
    basis="declared",
    each=materials.structure,
    applies=_chapter_e,
    reads=["hull.material", "deck.material", "bulkhead.material"],
)(materials.judge_steel)


@rule(
    "casing-material",
    "E11.401",
    "Crowns and casings of category A machinery spaces",
    each=materials.crowns_and_casings,
    applies=_chapter_e,
    reads=["deck.material", "bulkhead.material"],
)
def casing_material(ship: Ship, part: Part) -> Result:
    """The plating over the space, and round it above the bulkhead deck, must be of steel itself."""
    return materials.judge_casing(ship, part)


@rule(
    "lining-material",
    "E5.502",
    "Ceilings and linings",
    basis="declared",
    each="space",
    reads=["space.lining", "ship.fire_method"],
)
def lining_material(ship: Ship, space: Part) -> Result:
    """On a cargo ship under method IIC or IIIC, only those of corridors and stairways."""
    if is_passenger_ship(ship):
        materials.only_living(space, "baggage", "sauna", "refrigerated")
        return materials.judge_lining(space)
    materials.only_living(space, "sauna")
    method, route = ship.get("fire_method"), has_use(space, "corridor", *STAIRWAYS)
    only_if(route or method in (None, "IC"), "Methods IIC and IIIC leave it free")
    return materials.judge_lining(space, ("fire_method",) * (method is None and not route))


def _faced(_: str, ship: Ship, space: Part) -> None:
    materials.only_living(space, "sauna")
    free = not is_passenger_ship(ship) and ship.get("fire_method") in ("IIC", "IIIC")
    only_if(not free or has_use(space, "corridor", *STAIRWAYS), "Methods IIC and IIIC leave it free")


solas.add_shared(
    rules,
    by_tables,
    _any_ship,
    {
        "sauna-boundary": "E9.303, E9.306, E9.403",
        "closure-class": "E9.701 to E9.704, E9.707",
        "door-vents": "E9.702, E9.706",
        "bare-pipe": "E9.603",
        "duct-sleeve": "E9.903",
        "duct-insulation": "E9.903",
        "fire-damper": "E9.701, E9.903",
        "foreign-duct-wall": "E9.902",
        "foreign-duct-protection": "E9.902",
        "draught-stops": "E8.401",
        "facing-heat": "E5.603",
        "facing-volume": "E5.604",
    },
    _faced,
)


def _tanker(ship: Ship) -> None:
    _chapter_e(ship)
    only_if(ship.get("type") == "tanker", "It is not declared to be a tanker")


for _slug, _clause, _title, _reason, _applies in (
    ("tanker", "E9.500, E9.803, E11.600", "A tanker's divisions and tank venting", "they need Title 32", _tanker),
    (
        "balconies-and-atriums",
        "E9.308, E9.309, E9.803, E5.606",
        "Balconies, atriums, vehicle deck door indicators and stairway furniture",
        "they are details that a model seldom shows",
        _passenger_ship,
    ),
    ("heat-bridges", "E9.604", "Insulation carried 450 mm past joints", "a model does not show its ends", _chapter_e),
    (
        "machinery-openings",
        "E9.802, E11.402, E11.501",
        "Machinery skylights, door controls, floor plates and overboard outlets",
        "their number, controls and materials need a surveyor",
        _chapter_e,
    ),
    (
        "finishes",
        "E5.501, E5.601, E5.602, E5.605",
        "Insulation and exposed surfaces",
        "flame spread and combustibility are matters of certificates",
        _chapter_e,
    ),
    (
        "ventilation-systems",
        "E9.901, E9.902, E9.904, E9.905",
        "Separate systems, damper tests and galley exhausts",
        "they rest on the system diagrams and on tests",
        _chapter_e,
    ),
):
    rules.manual(_slug, _clause, _title, _reason, applies=_applies)
