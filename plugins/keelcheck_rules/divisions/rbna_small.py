"""rbna F3: structural fire protection of ships below 500 GT."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from keelcheck import Part, Result, RuleSet, Ship, only_if, verdict
from keelcheck.arrangement import Boundary
from keelcheck_rules.divisions import closures, ducts, enclosures, materials, runs
from keelcheck_rules.divisions.categories import WORDS, of_eleven, sides_of
from keelcheck_rules.divisions.cells import Side, named, over_categories
from keelcheck_rules.divisions.demands import A0, A60, NONE, Demand, Doubt, higher
from keelcheck_rules.divisions.plating import READS, judge_plating, on_topic
from keelcheck_rules.divisions.spaces import KIND_READS, has_use, is_open_air
from keelcheck_rules.divisions.stairs import Tower
from keelcheck_rules.rulebooks import chapter_f

_SHIELDED = ("accommodation", "control", "corridor", "stairway", "service_high")
# What rows 3 to 8 of the garbled table seem to say.
_APPARENT = {"service_high": "B-15", "corridor": "B-0", "stairway": "B-0", "cargo": A0, "vehicle": A0}

rules = RuleSet("rbna", "divisions")


rule = partial(rules.rule, applies=chapter_f)


def _by_table(ship: Ship, boundary: Boundary, _: bool) -> Demand:
    if is_open_air(boundary):
        return Demand(NONE)

    def demand(one: Side, other: Side) -> Demand:
        categories = {one.category, other.category}
        least, why = "C", "any division"
        if "machinery_a" in categories:
            least, why = A0 if categories.isdisjoint(_SHIELDED) else A60, named(one, other, WORDS, boundary.is_deck)
        galley = any(has_use(side.space, "galley") for side in (one, other))
        apparent = higher(least, A0 if galley else NONE, *(_APPARENT.get(each, NONE) for each in categories))
        if "vehicle" in categories and categories & {"control", "machinery_a"}:
            apparent = A60
        doubt = Doubt(f"it is below the {apparent} that the garbled T.F3.201.1 seems to ask for", apparent)
        return Demand(
            least, why, doubt=doubt if apparent != least else None, stair_rule="machinery_a" not in categories
        )

    return over_categories(boundary, lambda space: sides_of(ship, space, of_eleven), "open_deck", demand)


rule(
    "small-fire-integrity",
    "F3.201, F3.202, T.F3.201.1",
    "Fire class of bulkheads and decks, below 500 GT",
    each=on_topic(_by_table),
    reads=[*READS, *KIND_READS],
)(judge_plating)


@rule(
    "small-closure-class",
    "F3.205",
    "Doors, windows and hatches in A class divisions",
    each=closures.closures_in(_by_table),
    reads=[*closures.READS, *KIND_READS],
)
def closure_class(ship: Ship, closure: closures.Closure) -> Result:
    """Each must reach the class demanded of its division. A watertight door needs no insulation."""
    demand = closure.division.demand
    settled = demand.doubt.settled_by if demand.doubt else None
    only_if((settled or demand.least).startswith("A"), "Its division is not A class")
    return closures.judge_class(ship, closure)


@rule(
    "small-structure-material",
    "F3.203",
    "Material of the structure",
    basis="declared",
    each=materials.structure,
    reads=materials.STRUCTURE_READS,
)
def structure_material(ship: Ship, part: Part) -> Result:
    """Hull, houses, decks and watertight bulkheads. Any material but steel goes to a surveyor."""
    return materials.judge_steel(ship, part, others_considered=True)


@rule(
    "small-stairway-enclosure",
    "F3.204",
    "Enclosure of stairways",
    each=enclosures.stair_towers,
    reads=["space.use", "door.self_closing"],
)
def stairway_enclosure(ship: Ship, tower: Tower) -> Result:
    """However many decks a stair passes, one level that is shut off with self-closing doors is enough.

    The enclosure is only recommended, so a stair with none goes to a surveyor; the closers are demanded.
    """
    result = enclosures.judge_enclosure(ship, tower, self_closing=True, one_level=True)
    if result.status == "fail" and all(landing.open_to for landing in tower.landings):
        return replace(result, status="manual", message=f"{result.message}, but only as a recommendation")
    return result


rule("small-stair-material", "F3.206", "Material of inner stairs", each="stair", reads=["stair.material", "space.use"])(
    materials.judge_inner_stair
)


@rule(
    "small-door-self-closing",
    "F3.207",
    "Doors of category A machinery spaces and galleys",
    each="door",
    reads=["door.self_closing", "door.normally_locked", *KIND_READS],
)
def door_self_closing(ship: Ship, door: Part) -> Result:
    """They shut by themselves, unless they are kept shut."""
    why = "a door of a category A machinery space"
    if not closures.is_machinery_door(ship, door):
        why = closures.why_concerned(ship, door, closures.doors_of("galley"))
    return closures.judge_self_closing(door, why, {"normally_locked": door.get("normally_locked")})


@rule(
    "small-pipe-penetration",
    "F3.303",
    "Pipes through A and B class divisions",
    each=runs.passages(_by_table, "pipe"),
    reads=["pipe.material", "pipe.approved_penetrations", "pipe.sleeve_length_mm", *KIND_READS],
)
def pipe_penetration(ship: Ship, passage: runs.Passage) -> Result:
    """The pipe is of steel, or has a steel sleeve or an approved seal."""
    pipe, doubt = passage.part, passage.division.demand.doubt
    only_if(passage.fire_class[0] in "AB" or doubt, "Its division is neither A nor B class")
    found = "sealed" if pipe.get("approved_penetrations") else "sleeved" if pipe.get("sleeve_length_mm") else None
    found = found or pipe["material"]
    result = verdict(
        found in ("sealed", "sleeved", "steel"),
        f"{passage.name} is {found}; it must be of steel, sleeved with steel or sealed in an approved way",
        fix="Fit a steel penetration piece",
        measured=found,
        required="steel",
        relaxed_by=[name for name in ("approved_penetrations", "sleeve_length_mm") if pipe.get(name) is None],
    )
    return passage.placed(result)


@rule(
    "small-foreign-duct",
    "F3.502, F3.503",
    "Ducts between hazardous and living spaces",
    each="duct",
    reads=["duct.serves", "duct.material", *KIND_READS],
    part_left="How they keep the divisions whole",
)
def foreign_duct(ship: Ship, duct: Part) -> Result:
    """A machinery or vehicle space's duct in a living space is of steel, as is theirs in machinery or a galley."""
    return ducts.judge_foreign_steel(ship, duct, ducts.Hazards(("machinery", "vehicle"), ("machinery", "galley")))


def _cabin_to_corridor(boundary: Boundary) -> str | None:
    kinds = (("corridor",), ("cabin", "lounge", "dining"))
    return "a cabin door" if all(any(has_use(side, *uses) for side in boundary.sides) for uses in kinds) else None


@rule(
    "small-door-vents",
    "F3.507",
    "Ventilation openings in cabin and mess doors",
    each="door",
    reads=["door.vent_area_m2", "space.use"],
)
def door_vents(ship: Ship, door: Part) -> Result:
    """Holds the declared area against the limit, for doors between a corridor and a cabin, mess or day room."""
    closures.why_concerned(ship, door, _cabin_to_corridor)
    return closures.vent_area(door)


rule("small-machinery-window", "F3.703", "No windows in machinery space boundaries", each="window", reads=KIND_READS)(
    closures.judge_machinery_window
)

for _slug, _clause, _title, _reason in (
    (
        "heat-bridges",
        "F3.208",
        "Penetrations and insulation past joints",
        "a model does not show where insulation ends",
    ),
    (
        "finishes",
        "F3.301, F3.302, F3.304 to F3.307, F3.401",
        "Finishes, insulation and oil pipes",
        "they need certificates",
    ),
    ("ventilation", "F3.501, F3.504 to F3.506", "Fan stops and separate systems", "they rest on the system diagrams"),
    ("machinery-openings", "F3.701, F3.702, F3.704, F3.705", "Skylights and remote controls", "they need a survey"),
    ("domestic-fuel", "F3.801, F3.802", "Domestic gas and space heaters", "the society considers each case"),
):
    rules.manual(f"small-{_slug}", _clause, _title, _reason, applies=chapter_f)
