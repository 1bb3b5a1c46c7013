"""unece-inland 15-4: safety clearance and freeboard at the deepest draught."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from keelcheck import Part, Result, RuleSet, Ship, at_least, only_if
from keelcheck.arrangement import deck_edge, flooding_openings, require_openings
from keelcheck.geometry import Array
from keelcheck.hydro import ShipLost
from keelcheck_rules.rulebooks import is_up_to_25_m
from keelcheck_rules.stability.criteria import OPENING_DATA, lost_ship
from keelcheck_rules.stability.measure import heelings
from keelcheck_rules.stability.unece_inland import (
    MOMENT_DATA,
    RESIDUAL_CLEARANCE,
    RESIDUAL_FREEBOARD,
    capsized,
    worse_side,
)
from keelcheck_rules.stability.unece_loading import inland_loadings
from keelcheck_rules.stability.unece_moments import moments

rules = RuleSet("unece-inland", "stability")

# In mm, by zone.
_OPEN_VESSEL_CLEARANCE = {1: 1900, 2: 1000, 3: 500}
_FREEBOARD = {1: 600, 2: 400, 3: 300}


def _at_greatest_heel(ship: Ship, judge: Callable[[float], Result]) -> Result:
    """Judge at the greatest heel of 15-3.3 (v) in any condition, or fail if there is a capsize instead."""
    heels = []
    for loading in inland_loadings(ship):
        try:
            sides = heelings(ship, loading, worse_side.tight, worse_side.stop)
        except ShipLost as lost:
            return lost_ship(ship, loading, lost)
        for heeling in sides:
            forces = moments(ship, heeling)
            heel = forces.heel(forces.greater_pair)
            if heel is None:
                result = capsized(ship, heeling, forces.greater_pair, "The heeling moments")
                return replace(result, case=loading.name, elements=[ship.hull])
            heels.append((heel, loading.name))
    heel, case = max(heels)
    result = judge(heel)
    return replace(result, case=case, relaxed_by=[*result.relaxed_by, *forces.relaxed_by])


def _against_immersion(ship: Ship, what: str, points: Array, heel: float, residual: float) -> tuple[Result, int]:
    """The point with the least to spare over the side's immersion at its station, and its index."""
    edges = (deck_edge(ship, side) for side in (-1, 1))
    half_breadths = np.max([np.interp(points[:, 0], edge[:, 0], np.abs(edge[:, 1])) for edge in edges], axis=0)
    needed = half_breadths * math.tan(math.radians(min(heel, 89.0))) + residual
    found = points[:, 2] - ship.draught
    index = int((found - needed).argmin())
    why = f"a heel of {heel:.1f}° with {1000 * residual:g} mm to spare"
    fix = "Raise it by {gap}, or lessen the draught or the heel"
    found, needed = 1000 * found[index], 1000 * needed[index]
    return at_least(what, found, needed, "mm", why=why, fix=fix, drawn=True, location=points[index]), index


def _by_zone(ship: Ship, what: str, points: Array, table: dict[int, int], parts: list[Part]) -> Result:
    zone, index = ship.get("zone"), int(points[:, 2].argmin())
    return at_least(
        what,
        1000 * (points[index, 2] - ship.draught),
        table[zone or 1],
        "mm",
        why=f"zone {zone or 1}",
        fix="Raise it, or lessen the draught, by {gap}",
        drawn=True,
        elements=[parts[index]],
        location=points[index],
        relaxed_by=[] if zone else ["zone"],
    )


def _not_watertight(ship: Ship) -> tuple[Array, list[Part]]:
    """Where the ship stops being watertight, and the part at each point."""
    openings = flooding_openings(ship, "watertight")
    return openings.points, [openings.part_at(index) for index in range(len(openings.points))]


@rules.rule("safety-clearance", "15-4.1", "Safety clearance", reads=["ship.open_vessel", *OPENING_DATA, *MOMENT_DATA])
def safety_clearance(ship: Ship) -> Result:
    """From the deepest waterline up to each opening that is not watertight.

    It must cover the side's immersion there at the greatest heel found for 15-3.3 (v), and 100 mm more.
    """
    points, parts = _not_watertight(ship)
    if not parts:
        require_openings(ship)
    only_if(parts, "Every outside opening is watertight")

    def judge(heel: float) -> Result:
        result, index = _against_immersion(ship, "Safety clearance", points, heel, RESIDUAL_CLEARANCE)
        part = parts[index]
        undeclared = part is not ship.hull and part.get("closure") is None
        message = f"{part.name}: {result.message}"
        return replace(result, message=message, elements=[part], relaxed_by=["closure"] if undeclared else [])

    return _at_greatest_heel(ship, judge)


def _open_vessel(ship: Ship) -> None:
    only_if(ship.get("open_vessel"), "The hull's top is a bulkhead deck; open_vessel = true says that it is not")
    only_if(not is_up_to_25_m(ship), "15-15.9 (i) frees a vessel up to 25 m on the waterline")


@rules.rule(
    "open-vessel-clearance",
    "15-4.1, 15-15.9 (i)",
    "Least safety clearance without a bulkhead deck",
    applies=_open_vessel,
    reads=["ship.open_vessel", "ship.zone", *OPENING_DATA],
)
def open_vessel_clearance(ship: Ship) -> Result:
    """From the deepest waterline up to the gunwale, or to a lower opening that is not watertight."""
    points, parts = _not_watertight(ship)
    return _by_zone(ship, "Safety clearance", points, _OPEN_VESSEL_CLEARANCE, parts)


@rules.rule("freeboard", "15-4.2", "Freeboard", reads=MOMENT_DATA)
def freeboard(ship: Ship) -> Iterator[Result]:
    """From the deepest waterline up to the deck edge, upright.

    It must reach the zone's least value, and cover the side's immersion at the greatest heel found for
    15-3.3 (v) with 200 mm to spare.
    """
    edge = deck_edge(ship)
    yield replace(_by_zone(ship, "Freeboard", edge, _FREEBOARD, [ship.hull] * len(edge)), key="zone")
    heeled = _at_greatest_heel(
        ship, lambda heel: _against_immersion(ship, "Freeboard", edge, heel, RESIDUAL_FREEBOARD)[0]
    )
    yield replace(heeled, key="heeled", elements=[ship.hull])


rules.manual(
    "deepest-draught",
    "15-4.3, 15-4.4",
    "Deepest draught",
    "the authority sets it, and may ask for more clearance or freeboard; the declared draught is what is checked",
)
