"""gl-yacht D.8.1: the watertight bulkheads that every yacht needs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from keelcheck import Part, Result, RuleSet, Ship, verdict
from keelcheck.arrangement import Bulkhead, collision_bulkhead
from keelcheck_rules.bulkheads import structure
from keelcheck_rules.bulkheads.layout import (
    LINING,
    MachineryEnd,
    afterpeak_bulkhead,
    machinery_ends,
    undeclared_bulkheads,
)

rules = RuleSet("gl-yacht", "bulkheads")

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
    unsure = undeclared_bulkheads(ship, middle, bow)
    return structure.lacking("collision bulkhead", fix, ship, bow - 0.1 * ship.hull.size[0], unsure)


@rules.rule(
    "afterpeak-bulkhead",
    "D.8.1.1",
    "An afterpeak bulkhead is fitted",
    reads=["bulkhead.watertight", "bulkhead.afterpeak"],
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
    unsure = undeclared_bulkheads(ship, stern, stern + _AFTERPEAK * length)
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
    unsure = undeclared_bulkheads(ship, end.x - LINING, end.x + LINING)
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
    least, most = 0.035 * ship.length, 0.05 * ship.length + 3
    working = [f"L = {ship.length:.3f} m", f"0.035 L = {least:.3f} m", f"0.05 L + 3 = {most:.3f} m"]
    return structure.collision_position(ship, least, most, working)


structure.add_tightness_rules(rules, "D.8.1.1", "D.8.1.1")
