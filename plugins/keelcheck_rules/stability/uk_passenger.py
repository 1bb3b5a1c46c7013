"""uk-passenger Schedule 1: the intact stability standard."""

from __future__ import annotations

from dataclasses import replace

from keelcheck import Result, RuleSet, Ship
from keelcheck.arrangement import loadings
from keelcheck_rules.stability import criteria
from keelcheck_rules.stability.criteria import OPENING_DATA, WorseSide
from keelcheck_rules.stability.measure import Heeling

rules = RuleSet("uk-passenger", "stability")
worse_side = WorseSide("weathertight")


@rules.rule("area-to-30", "Schedule 1, 1(1)(a)", "Area under the GZ curve up to 30°", each=loadings)
@worse_side
def area_to_30(ship: Ship, heeling: Heeling) -> Result:
    """Free to trim, with the liquids shifting, on the worse side. All three areas of 1(1) are required."""
    return criteria.area(heeling, 0, 30, 0.055)


@rules.rule("area-to-40", "Schedule 1, 1(1)(b)", "Area under the GZ curve up to 40°", each=loadings, reads=OPENING_DATA)
@worse_side
def area_to_40(ship: Ship, heeling: Heeling) -> Result:
    """Ends earlier where an opening that is not weathertight goes under."""
    return criteria.area(heeling, 0, 40, 0.090, until_flooded=True)


@rules.rule(
    "area-30-to-40", "Schedule 1, 1(1)(c)", "Area under the GZ curve from 30° to 40°", each=loadings, reads=OPENING_DATA
)
@worse_side
def area_30_to_40(ship: Ship, heeling: Heeling) -> Result:
    """Ends earlier where an opening that is not weathertight goes under, and is nil if one does before 30°."""
    return criteria.area(heeling, 30, 40, 0.030, until_flooded=True)


@rules.rule("righting-lever", "Schedule 1, 1(2)", "Righting lever at 30° or more", each=loadings, reads=OPENING_DATA)
@worse_side
def righting_lever(ship: Ship, heeling: Heeling) -> Result:
    """The greatest lever between 30° and the downflooding angle."""
    return criteria.greatest_lever(heeling, 30, 0.20)


@rules.rule(
    "peak-angle",
    "Schedule 1, 1(3)",
    "Heel of the greatest righting lever",
    each=loadings,
    reads=["ship.low_peak_angle_permitted"],
)
@worse_side
def peak_angle(ship: Ship, heeling: Heeling) -> Result:
    """30°, or 25° where the ship file says that the authority has permitted it for this design."""
    permitted = ship.get("low_peak_angle_permitted")
    result = criteria.peak_angle(heeling, 25 if permitted else 30)
    could_be = permitted is None and heeling.peak.angle >= 25
    return replace(result, relaxed_by=["low_peak_angle_permitted"]) if could_be else result


@rules.rule("metacentric-height", "Schedule 1, 1(4)", "Initial metacentric height", each=loadings)
@worse_side
def metacentric_height(ship: Ship, heeling: Heeling) -> Result:
    """Upright at the condition's own trim, less the free surfaces of its slack tanks."""
    return criteria.metacentric_height(heeling, 0.15)


CRITERIA = tuple(rules)


@rules.rule(
    "flooding-points",
    "Schedule 1, 1(1)(b)",
    "Openings that set the downflooding angle",
    reads=OPENING_DATA,
    part_left="Other criteria, which paragraph 2 lets the authority accept, need a waiver",
)
def flooding_points(ship: Ship) -> Result:
    """Hatches, ventilators, air pipes, doors and windows must each be modelled or declared absent."""
    return criteria.openings_known(ship, "weathertight")
