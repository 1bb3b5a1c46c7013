"""unece-inland 15-3.7 to 15-3.13: damage stability, with the derogations of 15-15."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from keelcheck import Declared, Part, RuleSet, Ship, measurement, only_if
from keelcheck.arrangement import Compartment, DamageCase, Extent, Loading, Residual, compartments, damage_cases
from keelcheck_rules.rulebooks import INLAND_LONGEST_RECESS, INLAND_MARGIN_LINE, is_small_inland_vessel, on_foam_floats
from keelcheck_rules.stability import damage_readings as readings
from keelcheck_rules.stability.criteria import AREA
from keelcheck_rules.stability.damage_gl_yacht import has_cross_flooding
from keelcheck_rules.stability.damage_progressive import Settled, settled
from keelcheck_rules.stability.damage_readings import LESS_HEEL, MORE_FREEBOARD, STIFFEN
from keelcheck_rules.stability.damage_study import Criterion, Reading, Situation, Standard, study
from keelcheck_rules.stability.damage_uses import OPEN, PASSENGER_AND_CREW, declared, tabled, use_of
from keelcheck_rules.stability.measure import GRAVITY
from keelcheck_rules.stability.unece_loading import inland_loadings
from keelcheck_rules.stability.unece_moments import CROWD_DATA, crowding_moment

rules = RuleSet("unece-inland", "stability")

_SHALLOW_DAMAGE = 0.59
_LAST_HEEL = 25.0
# Bulkheads hold only if they are further apart than the damage is long.
_FURTHER = 0.001


def _needs_two_compartments(ship: Ship) -> bool:
    """15-15.3 frees vessels up to 45 m overall with up to 250 passengers; an authority may free any other."""
    if ship.get("two_compartment_waived"):
        return False
    return bool(round(ship.hull.size[0], 3) > 45 or ship["passengers"] > 250)


def _one_compartment(ship: Ship) -> tuple[Extent, ...]:
    """Longitudinal bulkheads within B/3 of the side do not count, so side damage reaches that far."""
    side = Extent(max(0.10 * ship.waterline_length, 4.0) + _FURTHER, ship.breadth / 3, 1, step=INLAND_LONGEST_RECESS)
    return side, replace(side, depth=_SHALLOW_DAMAGE, bottom_width=ship.breadth / 5, weak_wings=ship.breadth / 3)


def _cases(ship: Ship) -> list[DamageCase]:
    side = Extent(max(0.05 * ship.waterline_length, 2.25), _SHALLOW_DAMAGE)
    two = (side, replace(side, bottom_width=ship.breadth / 5)) if _needs_two_compartments(ship) else ()
    return damage_cases(ship, *_one_compartment(ship), *two)


def _permeability(part: Part | None) -> float:
    """95 %, or a calculated value down to the least that 15-3.9 (iv) allows for the use."""
    own, use = declared(part), use_of(part)
    if own is None:
        return OPEN
    least = tabled(part, machinery=0.85, stores=0.75, vehicles=0.75)
    return max(own, least) if least < OPEN or use is None or use in PASSENGER_AND_CREW else own


def _crowding_lever(ship: Ship, displacement: float) -> float:
    return crowding_moment(ship) / GRAVITY / displacement


def _crowded(at: Situation) -> Iterator[Settled]:
    return settled(at, _LAST_HEEL, partial(_crowding_lever, at.ship))


def _crowding_working(ship: Ship, loading: Loading) -> list[str]:
    lever = _crowding_lever(ship, loading.vessel.displacement)
    return [f"Crowding: {crowding_moment(ship):.1f} kNm, a lever of {lever:.4f} m on the intact displacement"]


def _crowding_unknowns(ship: Ship) -> list[str]:
    return ["cabin_vessel"] if ship.get("cabin_vessel") is None and not ship.get("crowding_by_area") else []


def _with_crowding(criterion: Criterion) -> Criterion:
    reads = (*criterion.reads, *CROWD_DATA)
    return replace(criterion, working=_crowding_working, relaxed_by=_crowding_unknowns, reads=reads)


def _stage_lever(at: Situation) -> Iterator[Reading]:
    return (Reading(r.lever(_LAST_HEEL), 0.02, r) for r in at.stage.residuals(_LAST_HEEL))


def _final(measure: Callable[[Residual], float], limit: float) -> readings.Read:
    return lambda at: (Reading(measure(residual), limit, residual, let_in=ways) for residual, _, ways in _crowded(at))


def _final_openings(at: Situation) -> Iterator[Reading]:
    for residual, breach, ways in _crowded(at):
        for reading in readings.lowest_opening(breach.leaky, residual.waterplane, 0.0):
            yield reading._replace(let_in=ways)


def _swampings(ship: Ship) -> list[DamageCase]:
    """The whole hull; or over 15 m, the whole breadth of each length that one damage can open."""
    cells = [cell for cell in compartments(ship) if not cell.is_tank]
    if round(ship.hull.size[0], 3) <= 15:
        return [DamageCase(tuple(cells), 1)]
    swamped: dict[tuple[Compartment, ...], None] = {}
    for case in damage_cases(ship, *_one_compartment(ship)):
        lengths = [cell.part.bounds[:, 0] for cell in case.compartments if not cell.above_deck]
        aft, fore = min((ends[0] for ends in lengths), default=0), max((ends[1] for ends in lengths), default=0)
        swamped[tuple(c for c in cells if c in case.compartments or aft < c.part.centre[0] < fore)] = None
    return [DamageCase(flooded, 1) for flooded in swamped if flooded]


def _swamped_gm(at: Situation) -> Iterator[Reading]:
    if at.stage.rests:
        yield Reading(at.stage.vessel.at(0.0).gm, 0.10)


@measurement
def _relies_on_floats(ship: Ship) -> bool:
    """Whether the vessel may use 15-15.1 and meets it."""
    if not ship.find("buoyancy_foam") or not is_small_inland_vessel(ship):
        return False
    found = [study(ship, FLOATS, loading).values() for loading in inland_loadings(ship)]
    return all(outcome.margin >= 0 for criteria in found for outcomes in criteria for outcome in outcomes)


def _by_floats(ship: Ship) -> None:
    on_foam_floats(ship)
    only_if(_relies_on_floats(ship), "The floats are not enough for 15-15.1, so 15-3.7 to 15-3.13 apply")


def _by_subdivision(ship: Ship) -> None:
    only_if(not _relies_on_floats(ship), "The vessel meets 15-15.1 with its floats instead")


_SWAMPED = "The hull is flooded right across, all of it or over 15 m a compartment at a time, but for its floats."
FLOATS = Standard(
    "unece-inland",
    _by_floats,
    inland_loadings,
    _swampings,
    _permeability,
    (
        Criterion(
            "swamped-margin-line",
            "15-15.1 (i)",
            "Height of the margin line when swamped",
            readings.freeboard(INLAND_MARGIN_LINE),
            unit="mm",
            fix="Add floats",
            method=_SWAMPED,
            part_left="Buoyancy of the hull's own material, and how the floats are fixed",
        ),
        Criterion(
            "swamped-gm",
            "15-15.1 (ii)",
            "Residual GM when swamped",
            _swamped_gm,
            unit="m",
            fix="Add floats at the sides",
            method=_SWAMPED,
        ),
    ),
    credits_foam=True,
)

_IN_STAGES = "With 25, 50 and 75 % of the floodwater, whose free surface is that of the empty compartments."
_UNTIL = "What crowding leaves, up to 25°, the end of the levers or an opening that is not weathertight."
STANDARD = Standard(
    "unece-inland",
    _by_subdivision,
    inland_loadings,
    _cases,
    _permeability,
    (
        replace(
            readings.survival("15-3.7 to 15-3.9, 15-15.3, 15-15.11 (i)"),
            reads=("ship.passengers", "ship.two_compartment_waived"),
            part_left="Flooding through pipes and ducts",
        ),
        Criterion(
            "damage-deck",
            "15-3.9 (iii)",
            "Height of the bulkhead deck after damage",
            readings.freeboard(0.0),
            unit="mm",
            fix=MORE_FREEBOARD,
            method="The lowest point of the deck edge in the final stage, without crowding.",
        ),
        readings.clearance(
            "damage-openings",
            "15-3.9 (iii)",
            "Height of openings above the damaged waterline",
            readings.openings_clear_by(100.0),
            "In the final stage, without crowding. Doors, windows and hatches of flooded compartments are left out.",
        ),
        Criterion(
            "intermediate-heel",
            "15-3.10 (i), 15-3.10 (iv)",
            "Heel while flooding",
            readings.heel(15.0),
            unit="°",
            limit="max",
            stages="intermediate",
            fix=LESS_HEEL,
            method=_IN_STAGES,
        ),
        Criterion(
            "intermediate-lever",
            "15-3.10 (ii)",
            "Greatest lever while flooding",
            _stage_lever,
            unit="m",
            stages="intermediate",
            fix=STIFFEN,
            method=f"{_IN_STAGES} Levers count up to 25° or an opening that is not weathertight.",
        ),
        replace(
            readings.clearance(
                "intermediate-openings",
                "15-3.10 (iii)",
                "Height of openings while flooding",
                readings.openings_clear_by(0.0),
                _IN_STAGES,
            ),
            stages="intermediate",
        ),
        *map(
            _with_crowding,
            (
                Criterion(
                    "damage-heel",
                    "15-3.11 (i)",
                    "Heel under crowding after damage",
                    _final(lambda residual: abs(residual.heel), 10.0),
                    unit="°",
                    limit="max",
                    fix=f"{LESS_HEEL}; or carry fewer passengers",
                    method="The moment of 15-3.4 is applied to each side in turn, and does not ease with heel.",
                ),
                Criterion(
                    "damage-lever",
                    "15-3.11 (ii)",
                    "Greatest residual lever",
                    _final(lambda residual: residual.lever(_LAST_HEEL), 0.02),
                    unit="m",
                    fix=STIFFEN,
                    method=_UNTIL,
                ),
                Criterion(
                    "damage-area",
                    "15-3.11 (ii)",
                    "Area under the residual levers",
                    _final(lambda residual: residual.area(_LAST_HEEL), 0.0025),
                    unit=AREA,
                    fix=STIFFEN,
                    method=_UNTIL,
                ),
                replace(
                    readings.clearance(
                        "crowded-openings",
                        "15-3.11 (iii)",
                        "Height of openings under crowding after damage",
                        _final_openings,
                        "The compartment behind a door, window or hatch that goes under is flooded too, and 15-3.11 "
                        "tried again. Any other opening that goes under fails.",
                    ),
                    part_left="The room that an immersed pipe or ventilator leads to, which a model does not show",
                ),
            ),
        ),
    ),
    gross_surface=True,
    credits_foam=True,
)

rules.manual("shut-off-marking", "15-3.12", "Marking of watertight closures", "markings are not in the model")
rules.declared(
    Declared(
        "cross-flooding-self-acting",
        "15-3.13 (ii)",
        "Cross-flooding acts by itself",
        "cross_flooding_duct",
        "self_acting",
        one_of=(True,),
        fix="Make the duct self-acting",
        applies=has_cross_flooding,
    ),
    Declared(
        "cross-flooding-open",
        "15-3.13 (iii)",
        "Cross-flooding cannot be shut off",
        "cross_flooding_duct",
        "shut_off",
        one_of=(False,),
        fix="Remove its valve",
        applies=has_cross_flooding,
    ),
    Declared(
        "cross-flooding-time",
        "15-3.13 (i), 15-3.13 (iv)",
        "Time to equalise",
        "cross_flooding_duct",
        "equalising_time_min",
        most=15.0,
        unit="min",
        fix="Enlarge the duct",
        applies=has_cross_flooding,
        part_left="The calculation behind the declared time",
    ),
)
