"""The highest centre of gravity at which a ship meets every stability criterion of its rulebooks."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from keelcheck import MissingData, NotApplicable, Result, Rule, Ship, progress
from keelcheck.arrangement import Loading, buoyant_body, loadings
from keelcheck.hydro import Vessel, map_cases
from keelcheck_rules.stability import gl_sailing, gl_yacht, uk_passenger, unece_inland
from keelcheck_rules.stability.damage import damage_trials
from keelcheck_rules.stability.trials import Trial
from keelcheck_rules.stability.unece_loading import inland_loadings

INTACT = "Intact"
# KG is searched on a grid, so that the answer does not depend on the order of the trials.
_STEP = 1e-4
_FIRST_STRIDE = 512
_CRITERIA = (*gl_yacht.CRITERIA, *gl_sailing.CRITERIA, *unece_inland.CRITERIA, *uk_passenger.CRITERIA)
RULEBOOKS = tuple(dict.fromkeys(rule.rulebook for rule in _CRITERIA))


@dataclass(frozen=True)
class Limit:
    """`kg` includes the free surface correction. It is None where even G at the keel fails `rule`."""

    draught: float
    trim: float
    displacement: float
    kg: float | None
    gm: float | None
    rule: str
    case: str


def trials_for(ship: Ship, rulebooks: Sequence[str], *, damage: bool = True) -> list[Trial]:
    """The intact criteria that apply to this ship, and then its damage cases."""
    rules = []
    for rule in _CRITERIA:
        with suppress(NotApplicable):
            if rule.rulebook in rulebooks:
                if rule.applies:
                    rule.applies(ship)
                rules.append(rule)
    cases = [trial for book in rulebooks if damage and book in RULEBOOKS for trial in damage_trials(ship, book)]
    return [Trial(INTACT, partial(_first_failure, ship, rules)), *cases]


def _first_failure(ship: Ship, rules: Iterable[Rule], loading: Loading) -> str | None:
    for rule in rules:
        judged = rule.judge(ship, loading)
        for result in [judged] if isinstance(judged, Result) else (outcome.result for outcome in judged):
            if isinstance(result, Exception):
                raise result
            if result.status == "fail":
                return rule.id
    return None


def service_draughts(ship: Ship) -> list[float]:
    """Five, from the lightest loading condition to the deepest load line. Without one, from 70 % of that."""
    afloat: list[float] = []
    with suppress(MissingData):
        conditions = inland_loadings(ship) if "unece-inland" in ship.file.rulebooks else loadings(ship)
        afloat = [each.vessel.at(0.0).draught for each in conditions if each.vessel.fate == "floats"]
    deepest = max([ship.draught, *afloat])
    lightest = min([0.95 * ship.draught, *afloat]) if afloat else 0.7 * deepest
    return [round(lightest + (deepest - lightest) * step / 4, 3) for step in range(5)]


def limiting_curve(
    ship: Ship, rulebooks: Sequence[str], draughts: Sequence[float], trims: Sequence[float], *, damage: bool = True
) -> list[Limit]:
    """The limit at every draught and trim, against the intact criteria and, with `damage`, every damage case."""
    trials = trials_for(ship, rulebooks, damage=damage)
    ticks = iter(progress(draughts, "Limiting KG"))
    rows = map_cases(lambda draught: limits_at(ship, trials, draught, trims), draughts, progress=lambda: next(ticks))
    next(ticks, None)
    return [limit for row in rows for limit in row]


def limits_at(ship: Ship, trials: Sequence[Trial], draught: float, trims: Iterable[float]) -> list[Limit]:
    """The limit at each trim. A trial that governed goes first next time, which spares the others a search."""
    order, limits = list(trials), []
    for trim in trims:
        limit, governing = _search(ship, order, draught, trim)
        order.sort(key=lambda trial: trial is not governing)
        limits.append(limit)
    return limits


def _search(ship: Ship, trials: Sequence[Trial], draught: float, trim: float) -> tuple[Limit, Trial]:
    """Each trial is tried at the best KG so far, and searched only if it fails there."""
    hull, density = buoyant_body(ship), ship.water_density
    upright = hull.hydrostatics(draught, trim=trim, density=density)

    def failure(trial: Trial, steps: int) -> str | None:
        kg = steps * _STEP
        cog = upright.lcb + (upright.kb - kg) * math.tan(math.radians(trim)), upright.tcb, kg
        return trial.failure(Loading(f"KG {kg:.4f} m", Vessel(hull, upright.displacement, cog, density=density)))

    # With G at the metacentre the intact ship fails every rulebook, so some trial always lowers this.
    best, keel = math.ceil(upright.kmt / _STEP), math.floor(hull.bounds[0, 2] / _STEP)
    rule, governing = "", trials[0]
    for trial in trials:
        failed = failure(trial, best)
        if failed is None:
            continue
        high, stride = best, _FIRST_STRIDE
        while also := failure(trial, best := max(keel, high - stride)):
            if best == keel:
                return Limit(draught, trim, upright.displacement, None, None, also, trial.case), trial
            high, stride, failed = best, 2 * stride, also
        while high - best > 1:
            middle = (high + best) // 2
            if also := failure(trial, middle):
                high, failed = middle, also
            else:
                best = middle
        rule, governing = failed, trial
    kg = round(best * _STEP, 4)
    gm = (upright.kmt - kg) / math.cos(math.radians(trim))
    return Limit(draught, trim, upright.displacement, kg, gm, rule, governing.case), governing
