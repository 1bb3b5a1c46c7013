"""unece-inland 15-2.13: pipes and ducts that could carry floodwater past a bulkhead."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from keelcheck import Result, RuleSet, Ship, amount, at_least, listed, manual, only_if, verdict
from keelcheck_rules.bulkheads.piping import (
    Run,
    above_bottom,
    above_floodwater,
    open_compartments,
    points_outside,
    runs_through_bulkheads,
)
from keelcheck_rules.bulkheads.structure import inboard_of_a_fifth

rules = RuleSet("unece-inland", "bulkheads")

_OVER_BOTTOM_M = 0.50
_READS = ["bulkhead.watertight", "ship.damage_waterline_m"]


@rules.rule(
    "pipe-through-bulkhead",
    "15-2.13",
    "Open-ended pipes carry no floodwater past a bulkhead",
    each=partial(runs_through_bulkheads, role="pipe"),
    reads=["pipe.open_ended", "pipe.open_in", "pipe.remote_shut_off", *_READS],
)
def pipe_through_bulkhead(ship: Ship, run: Run) -> Iterator[Result]:
    """Pipes that touch are one run. It must pass above the worst floodwater, or have remote valves at the bulkheads.

    A run that opens into one compartment only may instead keep, everywhere else, inboard of B/5 and more than
    0.5 m above the bottom.
    """
    if set(run.declared("remote_shut_off")) == {True}:
        message = f"{run.part.name} can be shut off at the bulkheads from above the deck"
        yield verdict(True, message, fix="", measured="true", required="true", elements=run.parts, key="height")
        return
    height = _height(ship, run)
    compartments = open_compartments(ship, run) if height.status != "pass" else set()
    if len(compartments) == 1:
        yield from _protected(ship, run, *compartments)
        return
    relaxed_by = [name for name in ("remote_shut_off", "open_in") if not run.declared(name)]
    fix = f"{height.fix}, or fit valves at the bulkheads that are worked from above the deck" if height.fix else ""
    yield replace(height, fix=fix, relaxed_by=[*height.relaxed_by, *relaxed_by])


@rules.rule(
    "duct-through-bulkhead",
    "15-2.13 (i)",
    "Ventilation ducts carry no floodwater past a bulkhead",
    each=partial(runs_through_bulkheads, role="duct"),
    reads=["duct.open_ended", *_READS],
)
def duct_through_bulkhead(ship: Ship, run: Run) -> Result:
    """Ducts that touch are one run, which is open-ended unless declared otherwise."""
    return _height(ship, run)


def _height(ship: Ship, run: Run) -> Result:
    """The lowest point at which a run passes a bulkhead, against the worst floodwater."""
    points = np.array(list(run.passes.values()))
    heights, declared = above_floodwater(ship, points), ship.get("damage_waterline_m") is not None
    water = "the worst damage waterline" if declared else "the bulkhead deck"
    least, walls = float(heights.min()), listed(wall.name for wall in run.passes)
    result = verdict(
        least >= -0.0005,
        f"{run.part.name} passes {walls} {amount(abs(least), 'm', 3)} {'below' if least < 0 else 'above'} {water}",
        fix="Lead it above the worst damage waterline between its outlets",
        measured=least,
        required=0,
        limit="min",
        unit="m",
        elements=[*run.parts, list(run.passes)[heights.argmin()].part],
        location=points[heights.argmin()],
        key="height",
        relaxed_by=[] if declared or points[:, 2].min() <= ship.draught else ["damage_waterline_m"],
    )
    if result.status == "pass":
        return result
    if run.part.role == "pipe" and not run.declared("open_ended") and not run.declared("open_in"):
        run.part["open_ended"]
    only_if(set(run.declared("open_ended")) != {False} or run.declared("open_in"), "Its system is closed")
    if above_floodwater(ship, run.mesh.vertices).max() > run.depth:
        message = f"{result.message}, but rises above that elsewhere"
        fix = "Check that the high point lies between its outlets"
        return manual(message, fix, elements=run.parts, location=result.location, key="height")
    return replace(result, message=f"{result.message}, and could carry floodwater through")


def _protected(ship: Ship, run: Run, compartment: int) -> Iterator[Result]:
    points = points_outside(ship, run, compartment)
    only_if(len(points), "Outside the compartment that it opens into, it runs above the deck")
    yield replace(inboard_of_a_fifth(ship, run.part.name, points, list(run.parts)), key="side")
    heights = above_bottom(ship, points)
    yield at_least(
        f"The height of {run.part.name} above the bottom",
        float(heights.min()),
        _OVER_BOTTOM_M,
        "m",
        fix="Raise it by more than {gap}",
        strict=True,
        elements=run.parts,
        location=points[heights.argmin()],
        key="bottom",
    )
