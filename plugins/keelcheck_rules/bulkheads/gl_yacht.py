"""gl-yacht D.8.1: the watertight bulkheads that every yacht needs."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from keelcheck import Part, Result, RuleSet, Ship, at_least, listed, only_if, verdict
from keelcheck.arrangement import Bulkhead, Loading, Residual, collision_bulkhead, loadings, require_openings
from keelcheck.hydro import ShipLost
from keelcheck_rules.bulkheads import structure
from keelcheck_rules.bulkheads.bow_damage import bow_breaches, residual_chart, residuals_after
from keelcheck_rules.bulkheads.layout import (
    LINING,
    MachineryEnd,
    afterpeak_bulkhead,
    machinery_ends,
    plating_between,
)

rules = RuleSet("gl-yacht", "bulkheads")

_NEAREST = 0.035
_OPENINGS = ("door", "window", "hatch", "ventilator", "air_pipe")
_CRITERIA: tuple[tuple[str, Callable[[Residual], float], float, str], ...] = (
    ("range of stability", lambda left: left.range, 15.0, "°"),
    ("area under the levers", Residual.area, 0.015, "m·rad"),
    ("greatest lever", Residual.lever, 0.1, "m"),
)
# The text gives no place for the afterpeak bulkhead. These shares of the hull's length are our reading.
_AFTERPEAK, _AFTERPEAK_AT_MACHINERY, _AFTERPEAK_MARKED = 0.25, 0.15, 0.5


def _fitted(bulkhead: Bulkhead, duty: str, *also: Part) -> Result:
    message = f"{bulkhead.name}, at x = {bulkhead.station:.2f} m, is the watertight {duty}"
    return verdict(True, message, fix="", measured=1, required=1, limit="min", elements=[*bulkhead.parts, *also])


@rules.rule(
    "collision-bulkhead",
    "D.8.1.1",
    "A collision bulkhead is fitted",
    reads=["bulkhead.watertight", "bulkhead.collision"],
)
def collision_fitted(ship: Ship) -> Result:
    """It is the main bulkhead marked `collision`, or else the foremost, and must stand in the fore body."""
    bulkhead, middle, bow = collision_bulkhead(ship), ship.hull.centre[0], ship.hull.bounds[1, 0]
    if bulkhead and bulkhead.station > middle:
        return _fitted(bulkhead, "collision bulkhead")
    fix = "Fit a watertight bulkhead near the bow, from the shell up to the bulkhead deck"
    unsure = plating_between(ship, middle, bow)
    return structure.lacking("collision bulkhead", fix, ship, bow - 0.1 * ship.hull.size[0], unsure)


@rules.rule(
    "afterpeak-bulkhead",
    "D.8.1.1",
    "An afterpeak bulkhead is fitted",
    reads=["bulkhead.watertight", "bulkhead.afterpeak", "space.use"],
)
def afterpeak_fitted(ship: Ship) -> Result:
    """The aftmost main bulkhead counts if it stands in the after quarter of the hull.

    If it is also the engine room's aft bulkhead it must stand in the after 15 %, and with the engine room abaft it,
    it does not count. One that is marked `afterpeak` counts anywhere in the after half.
    """
    bulkhead, stern, length = afterpeak_bulkhead(ship), ship.hull.bounds[0, 0], ship.hull.size[0]
    if bulkhead and bulkhead.station - stern < _afterpeak_share(ship, bulkhead) * length:
        return _fitted(bulkhead, "afterpeak bulkhead")
    fix = "Fit a watertight bulkhead near the stern, abaft the machinery space"
    unsure = plating_between(ship, stern, stern + _AFTERPEAK * length)
    result = structure.lacking("afterpeak bulkhead", fix, ship, stern + 0.07 * length, unsure)
    if bulkhead is None or bulkhead.station - stern >= _AFTERPEAK_MARKED * length:
        return result
    message = f"{result.message}: the aftmost, {bulkhead.name}, is {bulkhead.station - stern:.2f} m from the stern"
    return replace(result, message=message, fix=f"{fix}, or set afterpeak = true on {bulkhead.name} if it serves")


def _afterpeak_share(ship: Ship, bulkhead: Bulkhead) -> float:
    if any(part.get("afterpeak") for part in bulkhead.parts):
        return _AFTERPEAK_MARKED
    starts = [space.bounds[0, 0] for space in ship.find("space") if space.get("use") == "engine_room"]
    if starts and min(starts) < bulkhead.extent[0] - LINING:
        return 0.0
    return _AFTERPEAK_AT_MACHINERY if starts and min(starts) <= bulkhead.extent[1] + LINING else _AFTERPEAK


@rules.rule(
    "machinery-bulkheads",
    "D.8.1.1",
    "A bulkhead closes each end of the machinery space",
    reads=["bulkhead.watertight", "space.use"],
)
def machinery_bulkheads(ship: Ship) -> Iterator[Result]:
    """A main bulkhead must stand within 0.35 m of each end of each engine room.

    Workshops, control rooms, other machinery spaces and tanks that adjoin the room count as part of it.
    """
    for end in machinery_ends(ship):
        yield replace(_machinery_end(ship, end), key=f"{end.room.identity} {end.name}")


def _machinery_end(ship: Ship, end: MachineryEnd) -> Result:
    duty = f"bulkhead at the {end.name} end of {end.room.name}"
    if end.bulkhead:
        return _fitted(end.bulkhead, duty, end.room)
    unsure = plating_between(ship, end.x - LINING, end.x + LINING)
    fix = f"Fit a watertight bulkhead at x = {end.x:.2f} m, from the shell up to the bulkhead deck"
    return replace(structure.lacking(duty, fix, ship, end.x, unsure), elements=[*unsure, end.room])


@rules.rule(
    "collision-position",
    "D.8.1.2",
    "Distance of the collision bulkhead from the forward perpendicular",
    reads=["bulkhead.watertight", "bulkhead.collision", "ship.draught", "ship.collision_by_damage"],
)
def collision_position(ship: Ship) -> Result:
    """Measured from the fore end of the deepest waterline to the middle of the plating, steps included."""
    result = _position(ship)
    if result.status == "pass" or collision_bulkhead(ship) is None:
        return result
    only_if(not ship.get("collision_by_damage"), "The damage calculation of D.8.1.3 takes its place")
    return replace(result, fix=f"{result.fix}. If that is impractical, set collision_by_damage = true to try D.8.1.3")


def _position(ship: Ship) -> Result:
    least, most = _NEAREST * ship.length, 0.05 * ship.length + 3
    working = [f"L = {ship.length:.3f} m", f"0.035 L = {least:.3f} m", f"0.05 L + 3 = {most:.3f} m"]
    return structure.collision_position(ship, least, most, working)


def _by_damage(ship: Ship) -> None:
    only_if(ship.get("collision_by_damage"), "The ship file does not ask for this alternative")
    only_if(_position(ship).status != "pass", "The collision bulkhead stands within its limits")


@rules.rule(
    "bow-damage",
    "D.8.1.3, D.8.3.3.1",
    "Survival with the bow flooded, in place of the collision bulkhead's limits",
    each=loadings,
    applies=_by_damage,
    reads=[
        "ship.collision_by_damage",
        "bulkhead.watertight",
        "space.use",
        "space.permeability",
        "ship.draught",
        "ship.water_density",
        *(f"{role}.closure" for role in _OPENINGS),
    ],
    part_left="Whether meeting D.8.1.2 is impractical, and the time for cross-flooding",
)
def bow_damage(ship: Ship, loading: Loading) -> Iterator[Result]:
    """Floods together every compartment that reaches forward of 0.035 L abaft the forward perpendicular.

    Tanks are taken both flooding and unchanged. The curve counts up to the first opening that is not weathertight.
    """
    x = ship.forward_perpendicular - _NEAREST * ship.length
    flooded = [cell.part for cell in bow_breaches(ship, x)[0].compartments]
    fix = "Move the collision bulkhead within its limits, divide the bow further, or lower the centre of gravity"
    shown: dict[str, Any] = {"fix": fix, "case": loading.name, "elements": [ship.hull], "location": flooded[0].centre}
    shown["working"] = [f"Flooded: {listed(part.name for part in flooded)}"]
    try:
        residuals = residuals_after(ship, loading, x)
    except ShipLost as lost:
        message = f"With the bow flooded in {loading.name}, the yacht {lost.fate}"
        yield verdict(False, message, measured=lost.fate, required="floats", key="fate", **shown)
        return
    for name, measure, least, unit in _CRITERIA:
        worst = min(residuals, key=measure)
        what, chart = (
            f"With the bow flooded in {loading.name}, the {name}",
            partial(residual_chart, worst, loading.name),
        )
        yield at_least(what, measure(worst), least, unit, key=name, figure=chart, **shown)
    require_openings(ship)


structure.add_tightness_rules(rules, "D.8.1.1", "D.8.1.1")

rules.manual(
    "damage-control-plan",
    "D.8.4",
    "Damage control plan on the bridge",
    "it is a document on board, which the model cannot show",
)
