"""The rows and pictures behind the `damage` and `floodable-length` commands."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

import numpy as np

from keelcheck import Chart, InputError, MissingData, Plan, Ship, SolverError, listed, progress
from keelcheck.arrangement import Stage, deck_edge
from keelcheck.hydro import ShipLost
from keelcheck_rules.stability.damage import STANDARDS, standard_of
from keelcheck_rules.stability.damage_figures import flooded_profile, residual_chart
from keelcheck_rules.stability.damage_study import (
    Reading,
    Situation,
    Standard,
    criteria_for,
    flooding_in,
    require_data,
    worst,
)
from keelcheck_rules.stability.subdivision_factor import sections
from keelcheck_rules.stability.subdivision_lengths import (
    Span,
    ends_of,
    floodable_lengths,
    length_chart,
    spans_of,
    subdivision,
)

Row = dict[str, Any]

_USUAL_PERMEABILITY = 0.95
_BOOKS = tuple(dict.fromkeys(standard.rulebook for standard in STANDARDS))
_VALUES = ("draught", "heel", "trim", "gm", "freeboard", "range", "gz_max")


class DamageTable(NamedTuple):
    rulebook: str
    rows: list[Row]
    figure: Callable[[], Chart | Plan]


class LengthTable(NamedTuple):
    draught: float
    rows: list[Row]
    compartments: list[Row]
    chart: Chart


def damage_table(ship: Ship, rulebook: str | None, condition: str, case: str) -> DamageTable:
    """`condition` and `case` are patterns; a case is kept if its name or that of any space in it fits."""
    standard = _standard(ship, rulebook)
    loadings = [loading for loading in standard.loadings(ship) if _fits(condition, loading.name)]
    if not loadings:
        names = listed((loading.name for loading in standard.loadings(ship)), 10)
        raise InputError("--condition", f"no condition is called '{condition}'", f"There are: {names}.")
    cases = [
        found
        for found in standard.cases(ship)
        if _fits(case, found.name, *(part.name for cell in found.compartments for part in cell.parts))
    ]
    if not cases:
        raise InputError("--case", f"no damage floods '{case}'", "Leave out --case to see them all.")
    rows, situations = [], []
    for loading, damage in progress([(loading, damage) for loading in loadings for damage in cases], "Damage cases"):
        flooding = flooding_in(ship, standard, loading, damage)
        outcomes = {c.slug: worst(c, ship, loading, damage, flooding) for c in criteria_for(ship, standard)}
        fails = [slug for slug, outcome in outcomes.items() if outcome and outcome.fails]
        stops = [o.found for o in outcomes.values() if o and not isinstance(o.found, Reading | ShipLost)]
        gave_up = any(isinstance(stop, SolverError) for stop in stops)
        status = "fail" if fails else "error" if gave_up else "missing" if stops or _lacks(ship, standard) else "pass"
        row = {"condition": loading.name, "case": damage.name, "span": damage.span}
        rows.append(row | _final_state(ship, flooding.final) | {"status": status, "fails": fails})
        situations.append(Situation(ship, loading, damage, flooding.final))
    index = min(range(len(rows)), key=lambda at: (not rows[at]["fails"], rows[at]["gz_max"] or 0.0))
    return DamageTable(standard.rulebook, rows, lambda: _picture(situations[index]))


def _fits(pattern: str, *names: str) -> bool:
    return any(fnmatchcase(name.casefold(), pattern.casefold()) or name == pattern for name in names)


def _standard(ship: Ship, rulebook: str | None) -> Standard:
    books = [book for book in ([rulebook] if rulebook else ship.file.rulebooks) if book in _BOOKS]
    if len(books) != 1:
        raise InputError("--rules", "one rulebook must set the extent of damage", f"Give one of: {', '.join(_BOOKS)}.")
    # A ship that the book does not hold to its damage criteria can still be tried against them.
    return standard_of(ship, books[0]) or next(standard for standard in STANDARDS if standard.rulebook == books[0])


def _lacks(ship: Ship, standard: Standard) -> bool:
    try:
        require_data(ship, *criteria_for(ship, standard))
    except MissingData:
        return True
    return False


def _final_state(ship: Ship, stage: Stage) -> Row:
    """The range and the lever are those of the worse side, up to the first unprotected opening."""
    try:
        rest, residuals = stage.rests[0], stage.residuals()
    except (ShipLost, SolverError) as stop:
        return {"fate": getattr(stop, "fate", "unknown"), **dict.fromkeys(_VALUES)}
    freeboard = float(rest.waterplane.heights(deck_edge(ship)).min())
    left = min(residual.range for residual in residuals), min(residual.lever() for residual in residuals)
    values = rest.draught, rest.heel, rest.trim, rest.gm, freeboard, *left
    return {"fate": "floats", **{name: round(value, 6) for name, value in zip(_VALUES, values, strict=True)}}


def _picture(situation: Situation) -> Chart | Plan:
    with suppress(ShipLost):
        return residual_chart(situation, min(situation.stage.residuals(), key=lambda residual: residual.lever()))
    return flooded_profile(situation)


def length_table(ship: Ship, draught: float | None, share: float | None, margin: float, points: int) -> LengthTable:
    draught = ship.draught if draught is None else draught
    keel, deck = ship.hull.bounds[:, 2]
    if not keel < draught < deck:
        raise InputError("--draught", f"{draught:g} m is not on the hull", f"It reaches from {keel:g} to {deck:g} m.")
    if share is not None and not 0 < share <= 1:
        raise InputError("--permeability", f"{share:g} is not a share", "Give a number above 0, up to 1.")
    if not 0 <= margin < deck - keel:
        raise InputError("--margin", f"{margin:g} m does not put the margin line on the hull", "Give it in metres.")
    xs = np.linspace(*ends_of(ship, draught), points)
    shares, permissible = np.full(points, share or _USUAL_PERMEABILITY), None
    spans: list[Span] = []
    with suppress(MissingData):
        spans = spans_of(ship, draught)
    if share is None and "uk-passenger" in ship.file.rulebooks:
        plan = subdivision(ship, sections(ship)[0] if len(sections(ship)) == 1 else ship["subdivision_section"])
        shares, floodable, permissible = plan.curves(xs, draught, margin)
    else:
        floodable = floodable_lengths(ship, draught, xs, shares, margin)
    columns = (
        xs.tolist(),
        shares.tolist(),
        floodable.tolist(),
        [None] * points if permissible is None else permissible.tolist(),
    )
    rows = [
        dict(zip(("x", "permeability", "floodable", "permissible"), row, strict=True))
        for row in zip(*columns, strict=True)
    ]
    lengths = [{"name": span.name, "aft": span.aft, "fore": span.fore, "length": span.length} for span in spans]
    return LengthTable(draught, rows, lengths, length_chart(xs, floodable, permissible, spans))
