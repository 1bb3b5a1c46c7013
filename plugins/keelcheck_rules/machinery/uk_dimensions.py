"""What uk-passenger Schedule 6 works from: the rule bores, and what is known of the ship's subdivision."""

from __future__ import annotations

import math
from collections.abc import Callable

import shapely

from keelcheck import MissingData, Part, Result, Ship, measurement
from keelcheck.arrangement import (
    MainCompartment,
    above_freeboard_deck,
    buoyant_body,
    deck_edge,
    main_compartments,
    wet_breadth,
)
from keelcheck.hydro import PORT, STARBOARD, Vessel
from keelcheck_rules.machinery.rooms import foot_of, scuppers_in
from keelcheck_rules.rulebooks import FEBRUARY_1992, UK_MARGIN_LINE

RULE_BORE = ("ship.draught", "ship.constructed", "space.use", "scupper.drains_to")

_CARGO = ("cargo", "vehicle", "garage")
_ON_DECK = 0.5
# Standard pipe sizes follow each other within this ratio, so a much larger bore is not the next one.
_WIDEST_STEP = 1.35


@measurement
def deck_cargo_spaces(ship: Ship) -> list[Part]:
    """The enclosed cargo spaces on the bulkhead deck, and any space there whose use is unknown."""
    cargo = [space for space in ship.parts("space") if space.get("use") in (None, *_CARGO)]
    return [space for space in cargo if abs(above_freeboard_deck(ship, foot_of(space))[0]) < _ON_DECK]


@measurement
def deck_edge_angle(ship: Ship) -> float:
    """The heel at which the edge of the bulkhead deck dips at the deepest draught; 15° stands for any more."""
    body = buoyant_body(ship)
    level = body.hydrostatics(ship.draught)
    vessel = Vessel(body, level.displacement, (level.lcb, level.tcb, ship.draught))
    dips = [vessel.curve(side, 15.0).immersion(deck_edge(ship), 0.0, 15.0) for side in (STARBOARD, PORT)]
    return min((dip[0] for dip in dips if dip), default=15.0)


def _drained_inboard(ship: Ship, space: Part) -> bool:
    scuppers = scuppers_in(ship, space)
    if space["use"] in _CARGO and not scuppers and "scupper" not in ship.file.absent:
        raise MissingData("scuppers", "Model the drains of this space with the role scupper.", [space])
    return any(scupper["drains_to"] == "bilge" for scupper in scuppers)


def _added_depth(ship: Ship, spaces: list[Part]) -> float:
    """l h / L. Spaces side by side count their length once."""
    views = [shapely.box(*space.bounds[:, ::2].ravel()) for space in spaces]
    tallest = max((float(space.size[2]) for space in spaces), default=0.0)
    return min(tallest, shapely.union_all(views).area / ship.waterline_length)


def with_rule_depth(ship: Ship, judge: Callable[[float], Result]) -> Result:
    """Judges with D, which from 1992 takes in cargo spaces on deck that drain inboard.

    The date and the drains are asked for only if the verdict turns on them.
    """
    spaces = deck_cargo_spaces(ship)
    try:
        counted = spaces if spaces and ship["constructed"] >= FEBRUARY_1992 else []
        counted = [space for space in counted if _drained_inboard(ship, space)]
    except MissingData:
        if (strict := judge(ship.depth + _added_depth(ship, spaces))).status == "pass":
            return strict
        if (lenient := judge(ship.depth)).status == "fail":
            return lenient
        raise
    return judge(ship.depth + _added_depth(ship, counted))


def rule_bore(ship: Ship, depth: float, compartment: float | None = None) -> tuple[float, str]:
    """Of the main in mm, or of the branch to a compartment of some length, with its sum."""
    name, factor, length = ("dm", 1.68, ship.waterline_length) if compartment is None else ("db", 2.15, compartment)
    bore = 25 + factor * math.sqrt(length * (wet_breadth(ship) + depth))
    return bore, f"{name} = 25 + {factor} √({length:.2f} × ({wet_breadth(ship):.2f} + {depth:.2f})) = {bore:.1f} mm"


def nearest_size(pipe: Part, rule: float) -> float:
    """The least bore that is as near to the rule's as the next standard size, where the pipe declares that."""
    larger = pipe.get("next_bore_mm")
    return rule if larger is None else float(min(rule, max(2 * rule - larger, larger / _WIDEST_STEP)))


def main_compartment_at(ship: Ship, x: float) -> MainCompartment:
    mains = main_compartments(ship)
    return next((main for main in mains if x <= main.fore), mains[-1])


def least_criterion_numeral(ship: Ship) -> float:
    """A value that Schedule 2 cannot go below: from the engine rooms alone, and the least volume for passengers."""
    engines = [space for space in ship.find("space") if space.get("use") == "engine_room"]
    mains = {main_compartment_at(ship, space.centre[0]) for space in engines if space.bounds[0, 2] < ship.draught}
    below = ship.hull.solid.trim_by_plane((0, 0, -1), UK_MARGIN_LINE - deck_edge(ship)[:, 2].min())
    machinery = sum(below.trim_by_plane((1, 0, 0), m.aft).trim_by_plane((-1, 0, 0), -m.fore).volume() for m in mains)
    people = min(0.037 * ship.waterline_length, 3.5) * ship.get("passengers", 0)
    return float(72 * (machinery + 2 * people) / (ship.hull.solid.volume() + people))


def _compartments_for(factor: float) -> int:
    return 3 if factor <= 0.33 else 2 if factor <= 0.5 else 1


def flooded_together(ship: Ship) -> tuple[int, int]:
    """The fewest and the most adjacent compartments that the ship may have to withstand losing.

    A declared factor can raise both, but lowers neither. From 131 m, no factor lies below curve B or BB.
    """
    section = 2 if ship.get("passenger_class") == "I" else ship.get("subdivision_section")
    cargo, length = ship.get("cargo_precludes_half_factor"), round(ship.waterline_length, 3)
    fewest = max(2 if section == 3 and not cargo else 1, _compartments_for(ship.get("subdivision_factor", 1.0)))
    if length < 131:
        return fewest, max(fewest, 1 if section == 2 else 2)
    lowest = 17.6 / (length - 33) + 0.20 if cargo and section != 2 else 30.3 / (length - 42) + 0.18
    return fewest, max(fewest, 2, _compartments_for(lowest))
