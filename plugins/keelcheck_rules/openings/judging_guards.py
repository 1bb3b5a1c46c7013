"""The verdicts on rails and bulwarks that several rulebooks share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
import shapely

from keelcheck import Layer, Part, Plan, Result, Ship, amount, at_least, at_most, only_if, verdict
from keelcheck.arrangement import WeatherDeck, require_whole_run
from keelcheck.geometry import Array
from keelcheck_rules.openings.edges import SPACING, edges_of
from keelcheck_rules.openings.guards import Spot, unguarded, widest_gaps


def guarded_all_round(ship: Ship, deck: WeatherDeck, area: shapely.Geometry | None = None) -> Iterator[Result]:
    edges = edges_of(ship, deck)
    only_if(edges, "Nothing shows that anyone walks on it")
    gaps = unguarded(ship, deck, area)
    if gaps:
        ship.parts("railing")
    for number, gap in enumerate(gaps or [np.empty((0, 3))], 1):
        length = round(float(np.linalg.norm(np.diff(gap, axis=0), axis=1).sum()) + SPACING, 1) if len(gap) else 0.0
        message = f"Every open edge of {deck.part.name} has a rail or a bulwark"
        if len(gap):
            message = f"{amount(length, 'm')} of the edge of {deck.part.name} has no rail or bulwark, {_where(gap)}"
        yield verdict(
            not len(gap),
            message,
            fix="Fit a rail or a bulwark there; if it is a boarding opening, model its gate",
            measured=length,
            required=0.0,
            limit="max",
            unit="m",
            elements=[deck.part],
            location=gap[len(gap) // 2] if len(gap) else None,
            key=f"{deck.identity} {number}",
            figure=partial(_edge_plan, ship, deck, gap) if len(gap) else None,
        )


def _where(gap: Array) -> str:
    low, high = gap.min(axis=0), gap.max(axis=0)
    side = "to port " if low[1] > 0 else "to starboard " if high[1] < 0 else ""
    return side + (f"from x = {low[0]:.1f} to {high[0]:.1f} m" if high[0] - low[0] > 0.2 else f"at x = {low[0]:.1f} m")


def _edge_plan(ship: Ship, deck: WeatherDeck, gap: Array) -> Plan:
    tops = [edge.sections.top[edge.sections.owner >= 0, :2] for edge in edges_of(ship, deck)]
    guarded = shapely.multipoints(np.concatenate(tops)).buffer(0.08, quad_segs=2)
    layers = (
        Layer("Open deck", deck.area, "faint"),
        Layer("Rail or bulwark", guarded, "good"),
        Layer("Unguarded", shapely.LineString(gap[:, :2]).buffer(0.15), "fault"),
    )
    return Plan(f"Edge of {deck.part.name}", layers)


def guard_high_enough(guard: Part, spot: Spot, required: float, why: str, relaxed_by: Sequence[str] = ()) -> Result:
    return at_least(
        f"{'Rail' if guard.role == 'railing' else 'Bulwark'} height",
        spot.mm,
        required,
        "mm",
        why=why,
        fix="Raise it by {gap}" + ", or fit a rail on top" * (guard.role != "railing"),
        drawn=True,
        elements=[guard],
        location=spot.at,
        relaxed_by=relaxed_by,
    )


def gaps_small_enough(ship: Ship, rail: Part, working: Sequence[str] = ()) -> Iterator[Result]:
    """230 mm below the lowest course and 380 mm between the others, as in the load line convention."""
    lowest, upper = widest_gaps(ship, rail)
    results = []
    for key, what, spot, limit, fix in (
        ("lowest", "The gap below the lowest course", lowest, 230, "Lower that course by {gap}, or add one"),
        ("upper", "The widest gap between courses", upper, 380, "Close it by {gap}, or add a course"),
    ):
        if spot.mm:
            results.append(
                at_most(what, spot.mm, limit, "mm", fix=fix, drawn=True, location=spot.at, key=key, working=working)
            )
    if all(result.status == "pass" for result in results):
        require_whole_run(ship, rail)
    yield from results
