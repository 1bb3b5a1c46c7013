"""Runs a rulebook's damage criteria over every case, stage and side, and keeps the worst of each."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass
from functools import partial
from typing import Literal, NamedTuple

from keelcheck import KeelcheckError, NotApplicable, Part, Ship, measurement, progress
from keelcheck.arrangement import (
    Breach,
    DamageCase,
    Flooding,
    Loading,
    Permeability,
    Residual,
    Stage,
    breach,
    require_watertightness,
)
from keelcheck.geometry import Array
from keelcheck.hydro import ShipLost, map_cases


class Reading(NamedTuple):
    """One value against its limit. `residual` is the curve that it was read from; `opening` is what is to blame.

    With `or_more` the curve was left off while the value was still growing. `let_in` are the openings whose
    rooms were taken as flooded as well.
    """

    measured: float
    required: float
    residual: Residual | None = None
    opening: Part | None = None
    location: Array | None = None
    why: str = "the rule"
    or_more: bool = False
    let_in: tuple[Part, ...] = ()


class Situation(NamedTuple):
    ship: Ship
    loading: Loading
    case: DamageCase
    stage: Stage


@dataclass(frozen=True, eq=False)
class Criterion:
    """`read` measures one stage of one case. `needs` raises `MissingData` for data without which a pass is unsafe.

    `nothing` is the reason given where no case has anything to read; `working` explains the limit.
    """

    slug: str
    clause: str
    title: str
    read: Callable[[Situation], Iterable[Reading]]
    _: KW_ONLY
    unit: str
    fix: str
    method: str
    limit: Literal["min", "max"] = "min"
    stages: Literal["final", "intermediate", "all"] = "final"
    applies: Callable[[Ship], None] | None = None
    needs: Callable[[Ship], object] | None = None
    nothing: str = "No damage case comes under it"
    working: Callable[[Ship, Loading], list[str]] | None = None
    relaxed_by: Callable[[Ship], list[str]] | None = None
    reads: tuple[str, ...] = ()
    part_left: str = ""


@dataclass(frozen=True, eq=False)
class Standard:
    """What a rulebook asks of a damaged ship.

    `doubt` raises `MissingData` for a case that is only in the list because something is not declared.
    """

    rulebook: str
    applies: Callable[[Ship], None]
    loadings: Callable[[Ship], list[Loading]]
    cases: Callable[[Ship], list[DamageCase]]
    permeability: Permeability
    criteria: tuple[Criterion, ...]
    gross_surface: bool = False
    credits_foam: bool = False
    doubt: Callable[[Ship, DamageCase], None] | None = None


class Outcome(NamedTuple):
    """The worst that one criterion finds in one case: a reading, a lost ship, or whatever stopped the sum."""

    situation: Situation
    found: Reading | KeelcheckError
    margin: float

    @property
    def fails(self) -> bool:
        return self.margin < -1e-9 and isinstance(self.found, Reading | ShipLost)


@measurement
def criteria_for(ship: Ship, standard: Standard) -> list[Criterion]:
    """Those that apply, or might; the ones for the final stage first, since they govern most often."""
    kept = []
    for criterion in standard.criteria:
        try:
            if criterion.applies:
                criterion.applies(ship)
        except NotApplicable:
            continue
        except KeelcheckError:
            pass
        kept.append(criterion)
    return sorted(kept, key=lambda criterion: criterion.stages != "final")


def require_data(ship: Ship, *criteria: Criterion) -> None:
    """Raises `MissingData` for whatever is not declared and could turn a pass of these criteria into a failure."""
    require_watertightness(ship)
    for criterion in criteria:
        if criterion.needs:
            criterion.needs(ship)


@measurement
def breaches(ship: Ship, standard: Standard) -> dict[DamageCase, Breach]:
    ducts = tuple(ship.find("cross_flooding_duct"))
    dry = tuple(ship.find("buoyancy_foam")) if standard.credits_foam else ()
    return {
        case: breach(ship, case.compartments, standard.permeability, ducts=ducts, dry=dry, torn=case.torn)
        for case in standard.cases(ship)
    }


def flooding_in(ship: Ship, standard: Standard, loading: Loading, case: DamageCase) -> Flooding:
    return Flooding(loading.vessel, breaches(ship, standard)[case], standard.gross_surface)


def worst(criterion: Criterion, ship: Ship, loading: Loading, case: DamageCase, flooding: Flooding) -> Outcome | None:
    """Over the criterion's stages and both sides. None if it has nothing to read in this case."""
    situation = Situation(ship, loading, case, flooding.final)
    sign, found = (1 if criterion.limit == "min" else -1), []
    try:
        stages = [] if criterion.stages == "intermediate" else [flooding.final]
        for stage in stages + ([] if criterion.stages == "final" else flooding.intermediate):
            situation = Situation(ship, loading, case, stage)
            found += [Outcome(situation, r, sign * (r.measured - r.required)) for r in criterion.read(situation)]
    except KeelcheckError as stop:
        if isinstance(stop, ShipLost) or not any(outcome.fails for outcome in found):
            return Outcome(situation, stop.with_traceback(None), -float("inf"))
    return min(found, key=lambda outcome: outcome.margin, default=None)


def _judge(ship: Ship, standard: Standard, loading: Loading, case: DamageCase) -> list[Outcome | None]:
    flooding = flooding_in(ship, standard, loading, case)
    return [worst(criterion, ship, loading, case, flooding) for criterion in criteria_for(ship, standard)]


@measurement
def study(ship: Ship, standard: Standard, loading: Loading) -> dict[Criterion, list[Outcome]]:
    """For each criterion, its outcome in every case that it concerns."""
    cases, criteria = list(breaches(ship, standard)), criteria_for(ship, standard)
    ticks = iter(progress(cases, f"Damage cases, {loading.name}"))
    rows = map_cases(partial(_judge, ship, standard, loading), cases, progress=lambda: next(ticks))
    next(ticks, None)
    return {criterion: [found for row in rows if (found := row[index])] for index, criterion in enumerate(criteria)}
