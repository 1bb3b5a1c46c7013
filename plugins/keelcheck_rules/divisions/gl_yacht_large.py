"""gl-yacht B.3: structural fire protection of yachts from 500 GT and over 48 m."""

from __future__ import annotations

from functools import partial

from keelcheck import Part, Result, RuleSet, Ship, only_if, verdict
from keelcheck.arrangement import Boundary, boundaries_of
from keelcheck_rules.divisions import areas, closures, ducts, enclosures, materials, runs, solas
from keelcheck_rules.divisions.gl_yacht_tables import DEMAND_READS, by_tables
from keelcheck_rules.divisions.plating import READS, judge_plating, on_topic
from keelcheck_rules.divisions.spaces import KIND_READS, LIVING, STAIRWAYS, has_sprinklers, is_open_air, use_of
from keelcheck_rules.divisions.stairs import Tower
from keelcheck_rules.rulebooks import large_yachts
from keelcheck_rules.space_kinds import VEHICLE

_COOLED_CASINGS_BELOW = 1000

rules = RuleSet("gl-yacht", "divisions")


rule, manual = partial(rules.rule, applies=large_yachts), partial(rules.manual, applies=large_yachts)
_TABLE_READS = (*READS, *DEMAND_READS)
# A garage is a service space here, and no hazard of its own.
_HAZARDS = ducts.Hazards(("machinery", "galley"), ("machinery", "galley"), (*LIVING, *VEHICLE))

rule(
    "fire-integrity",
    "B.3.4.2 to B.3.4.4, B.3.4.9, B.3.9.3, Table 3.1, Table 3.2",
    "Fire class of bulkheads and decks",
    each=on_topic(by_tables),
    reads=_TABLE_READS,
    part_left="What continuous ceilings and linings add to a division, and seals in decks that need only steel",
)(judge_plating)

rule(
    "zone-boundary",
    "B.3.3.1, B.3.3.3, B.3.3.4, B.3.9.4, Table 3.1, Table 3.2",
    "Fire class of main vertical zone boundaries",
    each=on_topic(by_tables, "zone"),
    reads=_TABLE_READS,
)(judge_plating)

rule(
    "zone-size",
    "B.3.3.1, B.3.3.2",
    "Length and width of main vertical zones",
    each=areas.main_zones,
    reads=["bulkhead.main_zone", "deck.main_zone", "bulkhead.watertight", "space.use"],
    part_left="Whether the zone bulkheads line up with the watertight ones as far as is practicable",
)(areas.judge_zone_size)


@rule(
    "stairway-enclosure",
    "B.3.4.8",
    "Enclosure of stairways and lifts",
    each=enclosures.stair_towers,
    reads=["space.use"],
)
def stairway_enclosure(ship: Ship, tower: Tower) -> Result:
    """Follows each stair through the decks, and finds the levels at which bulkheads and doors shut it off."""
    return enclosures.judge_enclosure(ship, tower)


_DOOR_PLACE = (*KIND_READS, "bulkhead.main_zone")
_closes_itself = closures.doors_of(*STAIRWAYS, main_zones=True)


@rule(
    "door-self-closing",
    "B.3.4.8, B.3.6.1, B.3.6.2",
    "Doors that must shut by themselves",
    each="door",
    reads=["door.self_closing", "door.normally_locked", "door.powered", "door.closure", *_DOOR_PLACE],
    part_left="Whether machinery space doors are reasonably gastight",
)
def door_self_closing(ship: Ship, door: Part) -> Result:
    """Those of category A machinery spaces, stairways and main vertical zone bulkheads."""
    if closures.is_machinery_door(ship, door):
        return closures.judge_without_exception(door)
    why = closures.why_concerned(ship, door, _closes_itself)
    excused = {"normally_locked": door.get("normally_locked"), "powered": closures.is_power_watertight(door)}
    return closures.judge_self_closing(door, why, excused)


@rule(
    "door-hold-back",
    "B.3.6.3",
    "Hold-backs on self-closing doors",
    each="door",
    reads=[*closures.HOLD_BACK_READS, *_DOOR_PLACE],
)
def door_hold_back(ship: Ship, door: Part) -> Result:
    """A door that must shut by itself may be held open only by a fail-safe device with remote release."""
    if not closures.is_machinery_door(ship, door):
        closures.why_concerned(ship, door, _closes_itself)
    return closures.judge_hold_back(door)


@rule(
    "pipe-penetration",
    "B.3.5.1, B.3.5.2",
    "Pipes through fire divisions",
    each=runs.passages(by_tables, "pipe"),
    reads=[*solas.PIPE_READS, *DEMAND_READS],
    part_left="Cables and other fittings, and the clearance in a sleeve",
)
def pipe_penetration(ship: Ship, passage: runs.Passage) -> Result:
    """An approved seal, or enough steel: the pipe's own wall as drawn, or a declared sleeve."""
    return runs.judge_pipe(ship, passage)


@rule("duct-material", "B.3.10.1", "Material of ducts", basis="declared", each="duct", reads=ducts.MATERIAL_READS)
def duct_material(ship: Ship, duct: Part) -> Result:
    """A combustible duct goes to a surveyor if it is short and small and passes no fire division; else it fails."""
    return ducts.judge_material(ship, duct, by_tables)


@rule(
    "structure-material",
    "B.3.2.1, B.3.2.2",
    "Material of the structure",
    each=materials.structure,
    basis="declared",
    reads=materials.STRUCTURE_READS,
)
def structure_material(ship: Ship, part: Part) -> Result:
    """Hull, houses, decks and watertight bulkheads. Any material but steel goes to a surveyor."""
    return materials.judge_steel(ship, part, others_considered=True)


@rule(
    "casing-material",
    "B.3.2.3",
    "Crowns and casings of category A machinery spaces",
    each=materials.crowns_and_casings,
    reads=[*READS, *KIND_READS, "ship.boundary_cooling", "ship.gross_tonnage"],
)
def casing_material(ship: Ship, part: Part) -> Result:
    """The plating over the space, and round it above the bulkhead deck."""
    return materials.judge_casing(ship, part, _COOLED_CASINGS_BELOW)


def _faced(attribute: str, ship: Ship, space: Part) -> None:
    materials.only_living(space, "sauna")
    only_if(not space.get("special_outfit"), "It is fitted out under B.3.9")
    sprinklers = attribute == "facing_mm" and has_sprinklers(ship, space)
    only_if(not sprinklers, "It has sprinklers")


@rule(
    "lining-material",
    "B.3.7.3",
    "Ceilings and linings",
    basis="declared",
    each="space",
    reads=["space.lining", "space.use", "space.special_outfit"],
)
def lining_material(ship: Ship, space: Part) -> Result:
    """Saunas and special outfit spaces are left out."""
    _faced("lining", ship, space)
    return materials.judge_lining(space, ("special_outfit",) * (space.get("special_outfit") is None))


def _special_outfit(ship: Ship) -> list[Part]:
    return [space for space in ship.parts("space") if space.get("special_outfit")]


@rule(
    "special-outfit-route",
    "B.3.9.5",
    "Corridors and stairways in special outfit areas",
    each=_special_outfit,
    reads=["space.special_outfit", "space.use"],
)
def special_outfit_route(ship: Ship, space: Part) -> Result:
    """One may be specially outfitted only if every room that it serves has a door of its own to the open deck."""
    only_if(use_of(space) in ("corridor", *STAIRWAYS), "It is no corridor or stairway")
    ship.parts("door")

    def ways_out(room: Part) -> list[Boundary]:
        ways = (each for each in boundaries_of(ship, room) if not each.is_deck)
        return [each for each in ways if each.gaps or any(part.role == "door" for part in each.openings)]

    served = [each.across(space) for each in ways_out(space) if not is_open_air(each)]
    rooms = [room for room in served if room is not None and use_of(room) not in ("corridor", *STAIRWAYS)]
    trapped = [room for room in rooms if not any(map(is_open_air, ways_out(room)))]
    return verdict(
        not trapped,
        f"{space.name} is specially outfitted and serves {len(trapped)} rooms with no exit straight to the open deck",
        fix="Fit it out in the ordinary way, or give those rooms such exits",
        measured=len(trapped),
        required=0,
        limit="max",
        elements=[space, *trapped],
    )


solas.add_shared(
    rules,
    by_tables,
    DEMAND_READS,
    large_yachts,
    {
        "sauna-boundary": "B.3.4.7",
        "closure-class": "B.3.6.1, B.3.6.5",
        "door-vents": "B.3.6.4",
        "bare-pipe": "B.3.5.3",
        "duct-sleeve": "B.3.10.5, B.3.10.6",
        "duct-insulation": "B.3.10.5",
        "fire-damper": "B.3.10.5, B.3.10.8",
        "foreign-duct-wall": "B.3.10.3, B.3.10.4",
        "foreign-duct-protection": "B.3.10.3, B.3.10.4",
        "draught-stops": "B.3.7.11",
        "facing-heat": "B.3.7.5",
        "facing-volume": "B.3.7.6",
    },
    _faced,
    _HAZARDS,
)

manual(
    "floors-and-outlets", "B.3.2.4, B.3.2.5", "Machinery floor plates and overboard outlets", "see that both stand heat"
)
manual(
    "heat-bridges", "B.3.5.4", "Insulation carried 450 mm past joints", "a model does not show where insulation ends"
)
manual(
    "finishes",
    "B.3.7.1, B.3.7.2, B.3.7.7 to B.3.7.10",
    "Insulation, surfaces and deck coverings",
    "flame spread, smoke and combustibility are matters of certificates",
)
manual(
    "special-outfit-access",
    "B.3.9.7",
    "Access to special outfit areas",
    "whether firefighters get in readily is a judgement",
)
manual(
    "ventilation-systems",
    "B.3.10.2, B.3.10.3, B.3.10.7, B.3.10.9 to B.3.10.14",
    "Separate systems, galley exhausts, fan stops and closures",
    "they rest on the system diagrams and on tests",
)
