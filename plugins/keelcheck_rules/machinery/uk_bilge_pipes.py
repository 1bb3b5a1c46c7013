"""uk-passenger Schedule 6, paragraphs 4 to 8: bilge pipes, and the drains of cargo spaces on deck."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from keelcheck import MissingData, Part, Result, RuleSet, Ship, at_least, only_if, verdict
from keelcheck.arrangement import MainCompartment, inboard_distances, parts_near, wet_breadth
from keelcheck_rules.machinery.rooms import MACHINERY, named, scuppers_in
from keelcheck_rules.machinery.runs import bore_of, each_pipe, kept_out, of_steel, passes_through, pipes_of, points_on
from keelcheck_rules.machinery.tanks import OILS, is_double_bottom
from keelcheck_rules.machinery.uk_dimensions import (
    RULE_BORE,
    deck_cargo_spaces,
    deck_edge_angle,
    main_compartment_at,
    nearest_size,
    rule_bore,
    with_rule_depth,
)
from keelcheck_rules.rulebooks import FEBRUARY_1992

rules = RuleSet("uk-passenger", "machinery")

_BILGE = ("bilge_main", "bilge_branch")
_BORE = ("pipe.system", "pipe.bore_mm", "pipe.next_bore_mm", *RULE_BORE)


def _each(ship: Ship, systems: tuple[str, ...], judge: Callable[[Part], Result]) -> Iterator[object]:
    if not pipes_of(ship, systems) and all(pipe.get("system") for pipe in ship.find("pipe")):
        fix = f"Model them with the role pipe, and set system = {' or '.join(systems)} on them."
        raise MissingData("the bilge pipes", fix)
    return each_pipe(ship, systems, judge, "bilge pipe")


def _bore(ship: Ship, pipe: Part, compartment: float | None) -> Result:
    def judge(depth: float) -> Result:
        rule, working = rule_bore(ship, depth, compartment)
        least = nearest_size(pipe, rule)
        bore, remarks = bore_of(pipe, least)
        why = "the main" if compartment is None else f"a compartment {compartment:.1f} m long"
        return at_least(
            "Its bore",
            bore,
            least,
            "mm",
            why=why if least == rule else f"{why}, to the nearest size,",
            fix="Choose a pipe {gap} wider or more",
            drawn=True,
            working=[working, *remarks],
            relaxed_by=[] if pipe.get("next_bore_mm") else ["next_bore_mm"],
        )

    return with_rule_depth(ship, judge)


@rules.rule("bilge-main-bore", "Schedule 6, 5", "Bore of the bilge main", reads=_BORE)
def main_bore(ship: Ship) -> Iterator[object]:
    """From the measured length and breadth at the waterline and the depth. A pipe drawn hollow is measured; one
    drawn full declares its bore. A bore under the formula's passes if it is nearer than the next standard size."""
    return _each(ship, ("bilge_main",), lambda pipe: _bore(ship, pipe, None))


def _drained(ship: Ship, pipe: Part) -> list[MainCompartment]:
    """The compartments that it is declared to open in, or else every one that it lies in."""
    if names := pipe.get("open_in"):
        return [main_compartment_at(ship, named(ship, pipe, "open_in", name).centre[0]) for name in names]
    return [main_compartment_at(ship, x) for x in {*points_on(ship, pipe)[:, 0].round(1)}]


@rules.rule(
    "bilge-branch-bore",
    "Schedule 6, 5",
    "Bore of a bilge branch",
    reads=["bulkhead.collision", *_BORE, "pipe.open_in", "bulkhead.watertight"],
    part_left="That every compartment has a branch",
)
def branch_bore(ship: Ship) -> Iterator[object]:
    """As for the main, with the length between the main bulkheads of the compartment that `open_in` names. Without
    that, the longest compartment that the pipe lies in counts."""
    return _each(ship, ("bilge_branch",), lambda pipe: _bore(ship, pipe, max(c.length for c in _drained(ship, pipe))))


@rules.rule(
    "bilge-pipe-material",
    "Schedule 6, 4(1)(b)",
    "Material of bilge pipes in machinery spaces and at fuel tanks",
    reads=["pipe.system", "pipe.material", "space.use", "tank.content"],
)
def pipe_material(ship: Ship) -> Iterator[object]:
    """Steel passes. Another material is left to a surveyor if the pipe lies in a machinery space, or in or under a
    fuel tank."""

    def judge(pipe: Part) -> Result:
        if pipe.get("material") != "steel":
            ship.parts("space")
            above = parts_near(ship, [pipe.bounds[0], [*pipe.bounds[1, :2], ship.hull.bounds[1, 2]]], "tank")
            exposed = any(space["use"] in MACHINERY for space in passes_through(ship, pipe, "space"))
            only_if(exposed or any(t["content"] == "fuel" for t in above), "It is clear of machinery and fuel tanks")
        return of_steel(pipe)

    return _each(ship, _BILGE, judge)


@rules.rule(
    "bilge-pipe-through-tank",
    "Schedule 6, 4(2)",
    "Bilge pipes kept out of oil tanks and double bottom tanks",
    reads=["pipe.system", "pipe.in_trunk", "tank.content"],
    part_left="The gauge and the joints of pipes in deep ballast tanks",
)
def pipe_through_tank(ship: Ship) -> Iterator[object]:
    """A tight trunk excuses a passage through an oil tank, but not one through the double bottom."""

    def judge(pipe: Part) -> Result:
        ship.parts("tank")
        entered = passes_through(ship, pipe, "tank")
        what = "oil tank or double bottom tank"
        if low := {tank: point for tank, point in entered.items() if is_double_bottom(ship, tank)}:
            return kept_out(pipe, low, what, "Lead it above the double bottom")
        oily = {tank: at for tank, at in entered.items() if not pipe.get("in_trunk") and tank["content"] in OILS}
        return kept_out(pipe, oily, what, "Lead it round the tank, or through an oiltight trunk", "in_trunk")

    return _each(ship, _BILGE, judge)


@rules.rule(
    "bilge-pipe-near-side",
    "Schedule 6, 6(2)",
    "Non-return valves on bilge pipes within B/5 of the side",
    reads=["pipe.system", "pipe.non_return_valve", "ship.draught"],
    part_left="Pipes in a duct keel",
)
def pipe_near_side(ship: Ship) -> Iterator[object]:
    """The least distance of the pipe from the side, athwartships at the deepest waterline."""

    def judge(pipe: Part) -> Result:
        if pipe.get("non_return_valve"):
            return verdict(True, "Its suctions have non-return valves", fix="", measured="valve", required="valve")
        points = points_on(ship, pipe)
        inboard = inboard_distances(ship, points)
        return at_least(
            "Its distance from the side",
            float(inboard.min()),
            wet_breadth(ship) / 5,
            "m",
            why="a pipe without non-return valves",
            fix="Move it {gap} inboard, or fit a non-return valve in each compartment that it drains",
            drawn=True,
            location=points[inboard.argmin()],
            relaxed_by=["non_return_valve"] if pipe.get("non_return_valve") is None else [],
        )

    return _each(ship, _BILGE, judge)


@rules.rule(
    "cargo-deck-drainage",
    "Schedule 6, 7(1), 7(2)",
    "Drainage of enclosed cargo spaces on the bulkhead deck",
    each=deck_cargo_spaces,
    reads=["space.use", "scupper.drains_to", "ship.draught", "ship.constructed", "ship.summer_load_line"],
    part_left="The number and size of the scuppers, and the capacity, alarm and pumps of a drain tank",
)
def cargo_deck_drainage(ship: Ship, space: Part) -> Result:
    """Heels the ship at its deepest draught. If the deck edge dips by 5°, the scuppers must lead inboard; if not,
    on a ship from February 1992, overboard."""
    space["use"]
    new = ship["constructed"] >= FEBRUARY_1992
    only_if(new or ship.get("summer_load_line") is not False, "It is an older ship without a summer load line")
    ship.parts("scupper")
    scuppers, angle = scuppers_in(ship, space), deck_edge_angle(ship)
    low = round(angle, 2) <= 5
    wanted = "bilge" if low else "overboard"
    ways = {scupper["drains_to"] for scupper in scuppers}
    met = ways == {wanted} if low else wanted in ways or bool(ways and not new)
    dips = f"the deck edge dips at {angle:.1f}°" if angle < 15 else "the deck edge stays dry beyond 15°"
    said = {"bilge": "inboard", "overboard": "overboard"}
    measured = " and ".join(said[way] for way in sorted(ways)) or "none"
    return verdict(
        met,
        f"{space.name} {f'drains {measured}' if ways else 'has no scuppers'}; {dips}",
        fix="Lead its scuppers to a drain tank with an alarm" if low else "Fit scuppers that lead straight overboard",
        measured=measured,
        required=said[wanted] if low or new else "any",
        elements=[space, *scuppers],
    )


rules.manual(
    "bilge-system",
    "Schedule 6, 4(1)(a), 4(3), 6(1), 8(1), 8(2)",
    "Separation and valves of the bilge system",
    "its independence, the guards against back-flow and against pumping dangerous liquids, and the reach and marking"
    " of its valves are judged from the piping diagram",
)
