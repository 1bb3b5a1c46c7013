"""gl-yacht D.8.3: damage stability."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, at_most, only_if, verdict
from keelcheck.arrangement import DamageCase, Extent, damage_cases, loadings
from keelcheck_rules.rulebooks import over_48_m
from keelcheck_rules.stability import damage_readings as readings
from keelcheck_rules.stability.criteria import AREA
from keelcheck_rules.stability.damage_readings import LESS_HEEL, STIFFEN
from keelcheck_rules.stability.damage_study import Criterion, Reading, Situation, Standard
from keelcheck_rules.stability.damage_uses import declared, tabled

rules = RuleSet("gl-yacht", "stability")

_TWO_COMPARTMENTS_OVER = 85.0
_REACH = 60.0
_ENDS = "The curve ends where the levers vanish or an opening that is not weathertight floods."


def _cases(ship: Ship) -> list[DamageCase]:
    span = 2 if round(ship.length, 3) > _TWO_COMPARTMENTS_OVER else 1
    return damage_cases(ship, Extent(min(3 + 0.03 * ship.length, 11.0), ship.breadth / 5, span))


def _permeability(part: Part | None) -> float:
    """Table 3.7, unless the space has a calculated value of its own."""
    own = declared(part)
    return tabled(part, machinery=0.85, stores=0.60, vehicles=0.60) if own is None else own


def _range(at: Situation) -> Iterator[Reading]:
    return (Reading(r.range, 15.0, r, or_more=r.goes_on) for r in at.stage.residuals(_REACH))


def _area(at: Situation) -> Iterator[Reading]:
    return (Reading(r.area(), 0.015, r, or_more=r.goes_on) for r in at.stage.residuals(_REACH))


def _lever(at: Situation) -> Iterator[Reading]:
    return (Reading(residual.lever(), 0.1, residual) for residual in at.stage.residuals(_REACH))


STANDARD = Standard(
    "gl-yacht",
    over_48_m,
    loadings,
    _cases,
    _permeability,
    (
        readings.survival("D.8.3.1, D.8.3.2, Table 3.7"),
        Criterion("damage-range", "D.8.3.3.1", "Range of residual levers", _range, unit="°", fix=STIFFEN, method=_ENDS),
        Criterion(
            "damage-area", "D.8.3.3.1", "Area under the residual levers", _area, unit=AREA, fix=STIFFEN, method=_ENDS
        ),
        Criterion("damage-lever", "D.8.3.3.1", "Greatest residual lever", _lever, unit="m", fix=STIFFEN, method=_ENDS),
        readings.metacentric_height("D.8.3.4", 0.05),
        Criterion(
            "damage-heel",
            "D.8.3.4",
            "Heel after damage",
            readings.heel(7.0, 12.0),
            unit="°",
            limit="max",
            fix=LESS_HEEL,
            method="At rest after any cross-flooding. The 12° for adjacent compartments needs the society's consent.",
        ),
        readings.clearance(
            "damage-openings",
            "D.8.3.4",
            "Height of openings above the damaged waterline",
            readings.openings_clear_by(300.0),
            "Every opening that is not watertight counts, but for doors, windows and hatches of flooded compartments.",
        ),
    ),
    credits_foam=True,
)


def has_cross_flooding(ship: Ship) -> None:
    only_if(ship.find("cross_flooding_duct"), "No cross-flooding duct is modelled, so none is credited")


def _yacht_with_cross_flooding(ship: Ship) -> None:
    over_48_m(ship)
    has_cross_flooding(ship)


@rules.rule(
    "cross-flooding",
    "D.8.3.3.2",
    "Time to equalise",
    basis="declared",
    each="cross_flooding_duct",
    applies=_yacht_with_cross_flooding,
    reads=["cross_flooding_duct.self_acting", "cross_flooding_duct.equalising_time_min"],
    part_left="The calculation behind the declared time",
)
def cross_flooding(ship: Ship, duct: Part) -> Result:
    """A duct that needs someone's help must even out the levels within 15 minutes."""
    if duct.get("self_acting"):
        return verdict(True, f"{duct.name} acts by itself", fix="", measured="self-acting", required="self-acting")
    relaxed_by = ["self_acting"] if duct.get("self_acting") is None else []
    fix = "Enlarge the duct, or make it self-acting"
    return at_most("Time to equalise", duct["equalising_time_min"], 15.0, "min", fix=fix, relaxed_by=relaxed_by)


def _has_foam(ship: Ship) -> None:
    over_48_m(ship)
    only_if(ship.find("buoyancy_foam"), "No buoyancy foam is modelled, so none is credited")


rules.manual(
    "buoyancy-foam",
    "D.8.3.5",
    "Buoyancy foam",
    "it is credited in full, so a surveyor must accept its material, its fixing and how it comes out for inspection",
    applies=_has_foam,
)
