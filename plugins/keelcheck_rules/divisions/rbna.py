"""rbna E5, E8, E9, E11 and E14.500: structural fire protection of ships from 500 GT."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from keelcheck import Part, Result, RuleSet, Ship, manual, only_if
from keelcheck.arrangement import Zone
from keelcheck_rules.divisions import areas, closures, ducts, enclosures, materials, runs, solas
from keelcheck_rules.divisions.plating import READS, judge_plating, on_topic
from keelcheck_rules.divisions.rbna_scope import KINDS, any_ship, for_cargo, for_kinds, for_passengers
from keelcheck_rules.divisions.rbna_tables import DEMAND_READS, METHOD_IIIC_AREA, by_tables, kind_of_ship
from keelcheck_rules.divisions.spaces import ACCOMMODATION, KIND_READS, STAIRWAYS, has_use, living_spaces
from keelcheck_rules.divisions.stairs import Tower
from keelcheck_rules.rulebooks import MOST_GUESTS, chapter_e, is_passenger_ship
from keelcheck_rules.space_kinds import PUBLIC

rules = RuleSet("rbna", "divisions")


rule = partial(rules.rule, applies=any_ship)
_TABLE_READS = (*READS, *DEMAND_READS)

for _slug, _clause, _kind in (
    ("cargo", "E9.402, E9.403, E9.404, T.E9.403.1, T.E9.403.2", "cargo"),
    ("passenger", "E9.302, E9.304 to E9.306, E9.803, T.E9.304.1, T.E9.304.2", "up_to_36"),
    ("large-passenger", "E9.302, E9.303, E9.703, T.E9.303.1, T.E9.303.2", "over_36"),
):
    rules.rule(
        f"fire-integrity-{_slug}",
        _clause,
        f"Fire class of bulkheads and decks, for {KINDS[_kind]}",
        each=on_topic(by_tables),
        applies=for_kinds(_kind),
        reads=_TABLE_READS,
        part_left="What continuous ceilings and linings add to a division, and seals in decks that need only steel"
        + "; the ship's side below survival craft, and outside stairs" * (_kind == "over_36"),
    )(judge_plating)

rule(
    "zone-boundary",
    "E9.301",
    "Fire class of main vertical zone boundaries",
    each=on_topic(by_tables, "zone"),
    applies=for_passengers,
    reads=_TABLE_READS,
)(judge_plating)

rule(
    "vehicle-boundary",
    "E14.501, E9.803",
    "Fire class round vehicle spaces",
    each=on_topic(by_tables, "vehicle"),
    applies=for_kinds("over_36"),
    reads=_TABLE_READS,
)(judge_plating)


@rule(
    "zone-size",
    "E9.301, E3.132",
    "Length and width of main vertical zones",
    each=areas.main_zones,
    applies=for_passengers,
    reads=["bulkhead.main_zone", "deck.main_zone", "bulkhead.watertight", "space.use"],
    part_left="Whether the zone bulkheads line up with the watertight ones as far as is practicable",
)
def zone_size(ship: Ship, zone: Zone) -> Iterator[Result]:
    """Its greatest length and width on any deck: of all spaces with over 36 passengers, else of the living ones.

    Vehicle spaces are horizontal zones of their own and are left out.
    """
    return areas.judge_zone_size(ship, zone, whole_ship=kind_of_ship(ship) == "over_36")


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
    return areas.undivided(ship, rooms, "B-0")


@rule(
    "method-iiic-area",
    "E9.401, E9.402",
    "Largest area inside A or B class divisions",
    each=_accommodation_areas,
    applies=for_cargo,
    reads=["ship.fire_method", "space.use", "bulkhead.fire_rating", *closures.READS],
)
def method_iiic_area(ship: Ship, group: Zone) -> Result:
    """Joins the accommodation spaces that no A or B class bulkhead parts. A larger public space goes to a surveyor."""
    result = areas.judge_undivided_area(ship, group, METHOD_IIIC_AREA, "method IIIC", "Divide it with B-0 at least")
    if result.status == "fail" and all(has_use(space, *PUBLIC) for space in group.spaces):
        return manual(f"{result.message}, but the society may allow a public space more", elements=result.elements)
    return result


@rule(
    "pipe-penetration",
    "E9.601, E9.602",
    "Pipes through fire divisions",
    each=runs.passages(by_tables, "pipe"),
    reads=[*solas.PIPE_READS, *DEMAND_READS],
    part_left="Cables and other fittings, and the clearance in a sleeve",
)
def pipe_penetration(ship: Ship, passage: runs.Passage) -> Result:
    """A tested seal, or enough steel. In an A class division that is 900 mm on each side, as the book prints it."""
    return runs.judge_pipe(ship, passage, each_side=True)


@rule(
    "duct-material",
    "E9.901, E9.904",
    "Material of ducts",
    basis="declared",
    each="duct",
    reads=ducts.MATERIAL_READS,
    part_left="Whether a small vertical duct serves several decks, which calls for steel with over 36 passengers",
)
def duct_material(ship: Ship, duct: Part) -> Result:
    """Non-combustible but for short end pieces; with over 36 passengers, steel from 0.075 m²."""
    return ducts.judge_material(ship, duct, by_tables, large_of_steel=kind_of_ship(ship) == "over_36")


rule(
    "structure-material",
    "E11.201, E11.301 to E11.303",
    "Material of the structure",
    basis="declared",
    each=materials.structure,
    applies=chapter_e,
    reads=materials.STRUCTURE_READS,
    part_left="The insulation that keeps aluminium cool",
)(materials.judge_steel)


@rule(
    "casing-material",
    "E11.401",
    "Crowns and casings of category A machinery spaces",
    each=materials.crowns_and_casings,
    applies=chapter_e,
    reads=[*READS, *KIND_READS],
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
    reads=["space.lining", "space.use", "ship.fire_method"],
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
    DEMAND_READS,
    any_ship,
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
    ducts.Hazards(),
)


def _tanker(ship: Ship) -> None:
    chapter_e(ship)
    unknown = "passenger" if ship.get("passengers", 0) > MOST_GUESTS else "tanker"
    only_if(ship.get("type", unknown) == "tanker", "It is not a tanker")


for _slug, _clause, _title, _reason, _applies in (
    (
        "tanker",
        "E9.500, E9.803, E11.600",
        "A tanker's divisions and tank venting",
        "if it is a tanker, they need Title 32",
        _tanker,
    ),
    (
        "balconies-and-atriums",
        "E9.308, E9.309, E9.803, E5.606",
        "Balconies, atriums, vehicle deck door indicators and stairway furniture",
        "they are details that a model seldom shows",
        for_passengers,
    ),
    ("heat-bridges", "E9.604", "Insulation carried 450 mm past joints", "a model does not show its ends", chapter_e),
    (
        "machinery-openings",
        "E9.802, E11.402, E11.501",
        "Machinery skylights, door controls, floor plates and overboard outlets",
        "their number, controls and materials need a surveyor",
        chapter_e,
    ),
    (
        "finishes",
        "E5.501, E5.601, E5.602, E5.605",
        "Insulation and exposed surfaces",
        "flame spread and combustibility are matters of certificates",
        chapter_e,
    ),
    (
        "ventilation-systems",
        "E9.901, E9.902, E9.904, E9.905",
        "Separate systems, damper tests and galley exhausts",
        "they rest on the system diagrams and on tests",
        chapter_e,
    ),
):
    rules.manual(_slug, _clause, _title, _reason, applies=_applies)
