"""Turns a damage study into rules: one finding for each criterion and loading condition."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from keelcheck import (
    MissingData,
    NotApplicable,
    Result,
    RuleSet,
    Ship,
    amount,
    at_least,
    at_most,
    listed,
    verdict,
)
from keelcheck.arrangement import Loading, parts_near
from keelcheck.hydro import ShipLost
from keelcheck_rules.stability.criteria import OPENING_DATA
from keelcheck_rules.stability.damage_figures import flooded_profile, residual_chart
from keelcheck_rules.stability.damage_study import Criterion, Outcome, Reading, Situation, Standard, require_data, study

_DATA = ("bulkhead.watertight", "deck.watertight", "space.use", "space.permeability", "tank.density", *OPENING_DATA)
_MOST_LISTED = 8
_INSIDE = 0.05
_REMEDIES = {
    "sinks": "Add a watertight bulkhead in this length, or raise the bulkhead deck",
    "upends": "Shorten these compartments with another watertight bulkhead, or raise the bulkhead deck",
    "capsizes": "Lower the centre of gravity, or shorten these compartments",
}


def rules_for(standard: Standard) -> RuleSet:
    rules = RuleSet(standard.rulebook, "stability")
    for criterion in standard.criteria:
        rules.rule(
            criterion.slug,
            criterion.clause,
            criterion.title,
            each=standard.loadings,
            applies=_both(standard.applies, criterion.applies),
            reads=(*_DATA, *criterion.reads),
            part_left=criterion.part_left,
        )(_judge(standard, criterion))
    return rules


def _both(first: Callable[[Ship], None], second: Callable[[Ship], None] | None) -> Callable[[Ship], None]:
    def applies(ship: Ship) -> None:
        first(ship)
        if second:
            second(ship)

    return applies


def _judge(standard: Standard, criterion: Criterion) -> Callable[[Ship, Loading], Result]:
    def judge(ship: Ship, loading: Loading) -> Result:
        outcomes = sorted(study(ship, standard, loading)[criterion], key=_severity)
        failing = [outcome for outcome in outcomes if outcome.fails]
        doubts = {outcome.situation.case: _doubt(standard, outcome.situation) for outcome in failing}
        sure = [outcome for outcome in failing if doubts[outcome.situation.case] is None]
        if not sure:
            stops = [outcome.found for outcome in outcomes if not isinstance(outcome.found, Reading | ShipLost)]
            for stop in filter(None, [*stops, *doubts.values()]):
                raise stop
            require_data(ship, criterion)
            if not outcomes:
                raise NotApplicable(criterion.nothing)
        return _result(criterion, (sure or outcomes)[0], sure, len(outcomes))

    judge.__doc__ = criterion.method
    return judge


def _severity(outcome: Outcome) -> tuple[float, int]:
    """Of cases that are as bad as each other, the simplest shows the cause best."""
    return round(outcome.margin, 6), len(outcome.situation.case.compartments)


def _doubt(standard: Standard, situation: Situation) -> MissingData | None:
    try:
        if standard.doubt:
            standard.doubt(situation.ship, situation.case)
    except MissingData as missing:
        return missing
    return None


def _result(criterion: Criterion, outcome: Outcome, failing: list[Outcome], total: int) -> Result:
    ship, loading, case, stage = situation = outcome.situation
    found, breach = outcome.found, stage.breach
    if isinstance(found, ShipLost):
        message = f"the ship {str(found).removeprefix('The ship ')}"
        result = verdict(False, message, fix=_REMEDIES[found.fate], measured=found.fate, required="floats")
        result = replace(result, figure=lambda: flooded_profile(situation))
    else:
        assert isinstance(found, Reading)
        result = _compared(criterion, situation, found)
    tally = f"{len(failing)} of {total} cases fail" if failing else f"This is the worst of {total} cases"
    message = f"{case.name} flooded ({stage.name}): {result.message}. {tally}"
    fix = result.fix
    if failing and breach.leaks:
        leaks = listed(part.name for part in breach.leaks)
        message, fix = f"{message}. The water spreads through {leaks}", f"Make {leaks} watertight. Failing that: {fix}"
    inside = [cell for cell in breach.compartments if not cell.above_deck] or breach.compartments
    blamed = [*(breach.leaks if failing else ()), *result.elements]
    undeclared = [part for part in blamed if part.role not in ("stair", "ladder") and part.get("closure") is None]
    lacking = [*(["closure"] if undeclared else []), *(criterion.relaxed_by(ship) if criterion.relaxed_by else [])]
    plating = (p for cell in inside for p in parts_near(ship, cell.part.bounds, "bulkhead", within=-_INSIDE))
    lacking += ["watertight"] if any(part.get("watertight", part.get("collision")) is None for part in plating) else []
    return replace(
        result,
        message=message,
        fix=fix,
        case=f"{loading.name}: {case.name}",
        elements=[*blamed, *(part for cell in inside for part in cell.parts)],
        working=[*_working(criterion, situation), *result.working, *map(_line, failing[1:_MOST_LISTED])],
        relaxed_by=lacking,
    )


def _compared(criterion: Criterion, situation: Situation, reading: Reading) -> Result:
    compare = at_least if criterion.limit == "min" else at_most
    what = criterion.title[0].lower() + criterion.title[1:]
    result = compare(what, reading.measured, reading.required, criterion.unit, fix=criterion.fix, why=reading.why)
    residual, opening, location, working = reading.residual, reading.opening, reading.location, []
    if opening is not None:
        result = replace(result, message=f"{result.message}. The lowest is {opening.name}")
    if reading.or_more:
        result = replace(result, message=result.message.replace(";", " or more;", 1))
    if reading.let_in:
        ways = listed(part.name for part in reading.let_in)
        result = replace(result, message=f"{result.message}. What lies behind {ways} is taken as flooded too")
    if residual is not None and residual.immersion and residual.opening:
        working.append(f"{residual.opening.name} floods at {residual.end:.1f}°, which ends the curve")
        if result.status == "fail" and criterion.limit == "min":
            opening, location = residual.opening, residual.openings.points[residual.immersion.point]
            result = replace(
                result,
                message=f"{result.message}. {opening.name} floods at {amount(residual.end, '°', 3)}",
                fix=f"Raise {opening.name}, move it inboard or make it weathertight. Failing that: {result.fix}",
            )
    blamed = [*([opening] if opening else []), *(reading.let_in if result.status == "fail" else ())]
    result = replace(result, elements=blamed, location=location, working=working)
    if result.status != "fail" or reading.opening is not None:
        return result
    if residual is None:
        return replace(result, figure=lambda: flooded_profile(situation, location))
    return replace(result, figure=lambda: residual_chart(situation, residual))


def _working(criterion: Criterion, situation: Situation) -> list[str]:
    ship, loading, _, stage = situation
    lines = [f"Flooded: {listed((part.name for cell in stage.breach.compartments for part in cell.parts), 12)}"]
    lines.append("Permeabilities: " + ", ".join(sorted({f"{100 * s.permeability:g} %" for s in stage.breach.spaces})))
    if stage.vessel.fate == "floats":
        rest = stage.rests[0]
        lines.append(
            f"At rest: draught {rest.draught:.3f} m, heel {abs(rest.heel):.2f}° to "
            f"{'port' if rest.heel < 0 else 'starboard'}, trim {abs(rest.trim):.2f}° by the "
            f"{'head' if rest.trim > 0 else 'stern'}, GM {rest.gm:.3f} m"
        )
    return lines + (criterion.working(ship, loading) if criterion.working else [])


def _line(outcome: Outcome) -> str:
    found, (_, _, case, stage) = outcome.found, outcome.situation
    value = amount(found.measured, "", 3) if isinstance(found, Reading) else getattr(found, "fate", "")
    return f"Also failing: {case.name} ({stage.name}): {value}"
