"""uk-passenger Schedule 3, sections 1 to 3: stability in the damaged condition."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from keelcheck import MissingData, Part, RuleSet, Ship, only_if
from keelcheck.arrangement import (
    DamageCase,
    Extent,
    Loading,
    Residual,
    damage_cases,
    deck_at_side,
    loadings,
    wet_breadth,
)
from keelcheck.hydro import PORT, STARBOARD, ShipLost
from keelcheck_rules.rulebooks import UK_MARGIN_LINE
from keelcheck_rules.space_kinds import VEHICLE
from keelcheck_rules.stability import damage_readings as readings
from keelcheck_rules.stability.criteria import AREA
from keelcheck_rules.stability.damage_moments import known_moments, muster_stations, require_moments
from keelcheck_rules.stability.damage_progressive import carried_on
from keelcheck_rules.stability.damage_readings import LESS_HEEL, MORE_FREEBOARD, STIFFEN
from keelcheck_rules.stability.damage_study import Criterion, Reading, Situation, Standard
from keelcheck_rules.stability.damage_uses import declared, tabled, use_of
from keelcheck_rules.stability.subdivision_factor import damage_length, floodable_together, sections

rules = RuleSet("uk-passenger", "stability")

_NEW_FROM = datetime.date(1990, 4, 29)
_RANGE, _SHORTEST_RANGE, _LEAST_AREA = 15.0, 10.0, 0.015
_STAGE_LEVER, _STAGE_RANGE = 0.05, 7.0
# How far beyond the equilibrium the levers are followed, in degrees.
_FINAL_REACH, _STAGE_REACH = 27.0, 10.0
_MOST_SPAN = 3
# Progressive flooding that takes this much off the lever, in m, ends the curve.
_MAJOR_FLOODING = 0.04


def _is_new(ship: Ship) -> bool:
    return bool(ship["constructed"] >= _NEW_FROM)


def _new(ship: Ship) -> None:
    only_if(_is_new(ship), "It was constructed before 29 April 1990")


def _old(ship: Ship) -> None:
    only_if(not _is_new(ship), "It was constructed on or after 29 April 1990")


def _span(ship: Ship) -> int:
    """The most that the factor of subdivision could ask for, on what is declared."""
    with suppress(MissingData):
        return max(floodable_together(ship, section) for section in sections(ship))
    return _MOST_SPAN


def _cases(ship: Ship) -> list[DamageCase]:
    span = _span(ship)
    return damage_cases(ship, Extent(damage_length(ship), 0.2 * wet_breadth(ship), span, stretch=span == _MOST_SPAN))


def _doubt(ship: Ship, case: DamageCase) -> None:
    if case.span > 1 and case.span > min(floodable_together(ship, section) for section in sections(ship)):
        ship["subdivision_section"]


def _permeability(part: Part | None) -> float:
    """The table of 1(2)(a). A space's own value counts only where it is higher, as 1(2)(b) asks."""
    return max(tabled(part, machinery=0.85, stores=0.60, vehicles=0.90), declared(part) or 0.0)


def _area_stop(case: DamageCase) -> float:
    return 22.0 if case.span == 1 else 27.0


def _past_minor_flooding(read: Callable[[Situation, Residual], Reading]) -> readings.Read:
    """A value that is too small where the first opening floods may be made up beyond it, if that costs little."""

    def read_sides(at: Situation) -> Iterator[Reading]:
        for residual in at.stage.residuals(_FINAL_REACH):
            reading = read(at, residual)
            if reading.measured < reading.required:
                longer, _, ways = carried_on(at, residual, _MAJOR_FLOODING)
                reading = read(at, longer)._replace(let_in=ways)
            yield reading

    return read_sides


@_past_minor_flooding
def _range(at: Situation, residual: Residual) -> Reading:
    short = _SHORTEST_RANGE <= residual.range < _RANGE
    if short and residual.area(_area_stop(at.case)) >= _LEAST_AREA * _RANGE / residual.range:
        return Reading(residual.range, _SHORTEST_RANGE, residual, why="with this much area the rule")
    return Reading(residual.range, _RANGE, residual, or_more=residual.goes_on)


@_past_minor_flooding
def _area(at: Situation, residual: Residual) -> Reading:
    return Reading(residual.area(_area_stop(at.case)), _LEAST_AREA, residual)


@_past_minor_flooding
def _lever(at: Situation, residual: Residual) -> Reading:
    moments = known_moments(at.ship, at.loading, residual.curve.side)
    cause = max(moments, key=moments.__getitem__)
    least = moments[cause] / at.stage.vessel.displacement + 0.04
    why = f"the moment of {cause}" if least > 0.10 else "the rule"
    return Reading(residual.lever(residual.heel + _RANGE), max(least, 0.10), residual, why=why)


def _moments_working(ship: Ship, loading: Loading) -> list[str]:
    with suppress(ShipLost):
        return [
            f"Moments to {name}: "
            + ", ".join(f"{k} {v:.1f} t·m" for k, v in known_moments(ship, loading, side).items())
            for side, name in ((STARBOARD, "starboard"), (PORT, "port"))
        ]
    return []


def _stage_lever(at: Situation) -> Iterator[Reading]:
    residuals = at.stage.residuals(_STAGE_REACH)
    if any(residual.goes_on and residual.lever() < _STAGE_LEVER for residual in residuals):
        residuals = at.stage.residuals()
    return (Reading(r.lever(), _STAGE_LEVER, r, or_more=r.goes_on) for r in residuals)


def _stage_range(at: Situation) -> Iterator[Reading]:
    return (Reading(r.range, _STAGE_RANGE, r, or_more=r.goes_on) for r in at.stage.residuals(_STAGE_REACH))


def _carries_vehicles_on_deck(ship: Ship) -> bool:
    garages = [space for space in ship.find("space") if use_of(space) in VEHICLE]
    on_deck = [space for space in garages if space.bounds[1, 2] > deck_at_side(ship, space.centre[0]) + 1.0]
    return bool(on_deck) or ship.get("type") == "ro_ro"


def _may_wet_the_deck(ship: Ship) -> bool:
    return bool(ship.get("partial_subdivision")) and not _carries_vehicles_on_deck(ship)


def _could_be_eased(ship: Ship) -> list[str]:
    undecided = ship.get("partial_subdivision") is None and not _carries_vehicles_on_deck(ship)
    return ["partial_subdivision"] if undecided else []


_margin_line = readings.freeboard(UK_MARGIN_LINE)


def _heel_with_wet_deck(at: Situation) -> Iterator[Reading]:
    if any(reading.measured < 0 for reading in _margin_line(at)):
        yield from readings.heel(15.0 if _is_new(at.ship) else 20.0)(at)


def _final_heel(at: Situation) -> Iterator[Reading]:
    return readings.heel(7.0, 12.0 if at.case.span > 1 and _is_new(at.ship) else None)(at)


_ENDS = (
    "The curve ends where the levers vanish or an opening that is not weathertight floods, "
    "unless flooding the compartment behind that opening costs less than 0.04 m of lever."
)
_IN_STAGES = "With 25, 50 and 75 % of the floodwater under one free surface, and before any cross-flooding."
_DATE = ("ship.constructed",)

STANDARD = Standard(
    "uk-passenger",
    lambda ship: None,
    loadings,
    _cases,
    _permeability,
    (
        replace(
            readings.survival("Schedule 3, 1, Schedule 3, 2(1)(a)"),
            reads=("ship.passenger_class", "ship.subdivision_section"),
            part_left="The permeabilities that the Regulations give for goods vehicles",
        ),
        Criterion(
            "damage-margin-line",
            "Schedule 3, 2(1)(c), Schedule 3, 2(2)(c), Schedule 3, 3(2)(c)",
            "Height of the margin line after damage",
            _margin_line,
            unit="mm",
            fix=MORE_FREEBOARD,
            method="The margin line runs 76 mm under the hull's deck edge, and counts along the whole ship.",
        ),
        readings.metacentric_height("Schedule 3, 2(1)(c), Schedule 3, 3(2)(a)", 0.05),
        Criterion(
            "damage-heel",
            "Schedule 3, 2(2)(c), Schedule 3, 3(2)(b)",
            "Heel after damage",
            _final_heel,
            unit="°",
            limit="max",
            fix=LESS_HEEL,
            method="At rest after any cross-flooding. A newer ship may be permitted 12° with adjacent compartments.",
            reads=_DATE,
        ),
        Criterion(
            "damage-range",
            "Schedule 3, 3(1)(a), Schedule 3, 3(3)",
            "Range of residual levers",
            _range,
            unit="°",
            fix=STIFFEN,
            method=f"{_ENDS} From 10° a shorter range will do if the area is greater in proportion.",
            applies=_new,
            reads=_DATE,
            part_left="Minor flooding through a pipe or ventilator, or in an intermediate stage: it ends the curve",
        ),
        Criterion(
            "damage-area",
            "Schedule 3, 3(1)(b)",
            "Area under the residual levers",
            _area,
            unit=AREA,
            fix=STIFFEN,
            method=f"Up to a heel of 22°, or 27° with adjacent compartments. {_ENDS}",
            applies=_new,
            reads=_DATE,
        ),
        Criterion(
            "damage-lever",
            "Schedule 3, 3(1)(c), Schedule 3, 3(1)(d)",
            "Greatest residual lever",
            _lever,
            unit="m",
            fix=STIFFEN,
            method="Within 15° of the equilibrium, against the greatest of the crowding, launching and wind moments.",
            applies=_new,
            needs=require_moments,
            working=_moments_working,
            relaxed_by=lambda ship: [] if muster_stations(ship) else ["muster_station"],
            reads=(
                *("ship.constructed", "ship.passengers", "space.muster_station"),
                *(f"survival_craft.{name}" for name in ("davit_launched", "mass_kg", "persons", "launch_offset_m")),
            ),
        ),
        Criterion(
            "intermediate-lever",
            "Schedule 3, 3(1)(e)",
            "Greatest lever while flooding",
            _stage_lever,
            unit="m",
            stages="intermediate",
            fix=STIFFEN,
            method=_IN_STAGES,
            applies=_new,
            reads=_DATE,
        ),
        Criterion(
            "intermediate-range",
            "Schedule 3, 3(1)(e)",
            "Range of levers while flooding",
            _stage_range,
            unit="°",
            stages="intermediate",
            fix=STIFFEN,
            method=_IN_STAGES,
            applies=_new,
            reads=_DATE,
        ),
        Criterion(
            "intermediate-margin-line",
            "Schedule 3, 2(1)(b), Schedule 3, 3(2)",
            "Height of the margin line while flooding",
            _margin_line,
            unit="mm",
            stages="intermediate",
            fix="Lower the centre of gravity, shorten these compartments or raise the bulkhead deck",
            method=f"{_IN_STAGES} Partial subdivision excuses it, but not with vehicles on the bulkhead deck.",
            applies=lambda ship: only_if(not _may_wet_the_deck(ship), "Partial subdivision holds water on deck"),
            relaxed_by=_could_be_eased,
            reads=("ship.partial_subdivision",),
        ),
        Criterion(
            "intermediate-heel",
            "Schedule 3, 2(1)(b), Schedule 3, 3(2)",
            "Heel with the margin line under water",
            _heel_with_wet_deck,
            unit="°",
            limit="max",
            stages="intermediate",
            fix=LESS_HEEL,
            method=f"{_IN_STAGES} The limit is 15°, or 20° for an older ship.",
            applies=lambda ship: only_if(_may_wet_the_deck(ship), "The margin line must stay dry at every stage"),
            nothing="The margin line stays dry at every stage",
            reads=("ship.constructed", "ship.partial_subdivision"),
            part_left="Whether the partial subdivision holds the water well enough",
        ),
    ),
    doubt=_doubt,
)

rules.manual(
    "damage-range-older-ships",
    "Schedule 3, 2(3)",
    "Residual stability of an older ship",
    "the book gives no figure for it; `keelcheck damage` lists the range and lever of every case",
    applies=_old,
)
