"""rbna F3.600: where a ship under 500 GT keeps its oil."""

from __future__ import annotations

from keelcheck import NotApplicable, Part, Result, RuleSet, Ship
from keelcheck_rules.machinery.oil import abaft_fore_peak, category_a_around, flash_point_in, fuel_tanks, oil_tanks
from keelcheck_rules.machinery.rooms import CATEGORY_A
from keelcheck_rules.rulebooks import chapter_f
from keelcheck_rules.space_kinds import CATEGORY_A_KW

rules = RuleSet("rbna", "machinery")

_OIL = ("ship.gross_tonnage", "tank.content")


@rules.rule(
    "fuel-in-machinery-space",
    "F3.602",
    "Flash point of fuel in a machinery space of category A",
    each=fuel_tanks,
    applies=chapter_f,
    reads=[*_OIL, *CATEGORY_A, "tank.flash_point_c"],
)
def fuel_in_machinery_space(ship: Ship, tank: Part) -> Result:
    """60 °C or more, in a tank above the double bottom that lies within the outline of such a space."""
    room = category_a_around(ship, tank, CATEGORY_A_KW)
    if room is None:
        raise NotApplicable("It lies in the double bottom or outside the spaces of category A")
    return flash_point_in(tank, room)


rules.rule(
    "oil-in-fore-peak",
    "F3.603",
    "No oil in the fore peak",
    each=oil_tanks,
    applies=chapter_f,
    reads=[*_OIL, "bulkhead.watertight", "bulkhead.collision"],
)(abaft_fore_peak)
