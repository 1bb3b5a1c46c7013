"""What several rulebooks read off a damaged ship, each against its own limit."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from keelcheck import Ship, measurement
from keelcheck.arrangement import Openings, margin_line, require_openings
from keelcheck.geometry import Array
from keelcheck.hydro import Waterplane
from keelcheck_rules.stability.damage_study import Criterion, Reading, Situation

Read = Callable[[Situation], Iterator[Reading]]

STIFFEN = "Lower the centre of gravity, or shorten these compartments"
LESS_HEEL = "Lower the centre of gravity, shorten these compartments or cross-connect any at the side"
MORE_FREEBOARD = "Shorten these compartments, reduce the draught or raise the bulkhead deck"
RAISE_OPENING = "Raise the opening by {gap}, or make it watertight"


def survival(clause: str) -> Criterion:
    return Criterion(
        "damage-survival",
        clause,
        "Reserve of buoyancy after damage",
        _reserve,
        unit="%",
        stages="all",
        fix=MORE_FREEBOARD,
        method="The ship must come to rest afloat and the right way up with 25, 50 and 75 % of the floodwater "
        "and in the end. The value is the buoyancy left above the water, as a share of the displacement.",
    )


def _reserve(at: Situation) -> Iterator[Reading]:
    vessel = at.stage.vessel
    if at.stage.rests:
        weight = vessel.displacement + sum(water.mass for water in vessel.floodwater)
        buoyancy = vessel.density * (vessel.hull.volume - sum(space.capacity for space in vessel.flooded))
        yield Reading(100 * (buoyancy - weight) / vessel.displacement, 0.0, why="staying afloat")


def metacentric_height(clause: str, least: float) -> Criterion:
    def read(at: Situation) -> Iterator[Reading]:
        if at.stage.breach.symmetrical and at.stage.rests:
            yield Reading(at.stage.vessel.at(0.0).gm, least)

    return Criterion(
        "damage-gm",
        clause,
        "Residual GM",
        read,
        unit="m",
        fix="Lower the centre of gravity by {gap}, or shorten these compartments",
        method="Upright and at constant displacement, wherever the flooded volume is centred on the centreline.",
        nothing="No damage floods the ship symmetrically",
    )


def heel(most: float, most_for_two: float | None = None) -> Read:
    """`most_for_two` is what an authority may allow where more than one main compartment floods."""

    def read(at: Situation) -> Iterator[Reading]:
        for rest in at.stage.rests:
            if at.case.span > 1 and most_for_two is not None:
                yield Reading(abs(rest.heel), most_for_two, why="for adjacent compartments, by permission, the rule")
            else:
                yield Reading(abs(rest.heel), most)

    return read


@measurement
def _line(ship: Ship, below: float) -> Array:
    return margin_line(ship, below)


def freeboard(below: float) -> Read:
    """The least height above the water, in mm, of a line `below` the deck at side."""

    def read(at: Situation) -> Iterator[Reading]:
        points = _line(at.ship, below)
        for rest in at.stage.rests:
            heights = rest.waterplane.heights(points)
            yield Reading(1000 * float(heights.min()), 0.0, location=points[heights.argmin()])

    return read


def lowest_opening(openings: Openings, plane: Waterplane, least_mm: float) -> Iterator[Reading]:
    if openings.parts:
        heights = plane.heights(openings.points)
        index = int(np.argmin(heights))
        yield Reading(1000 * float(heights[index]), least_mm, None, openings.part_at(index), openings.points[index])


def clearance(slug: str, clause: str, title: str, read: Read, method: str) -> Criterion:
    """A criterion on how high the openings that are not watertight stay."""
    return Criterion(
        slug,
        clause,
        title,
        read,
        unit="mm",
        fix=RAISE_OPENING,
        method=method,
        needs=require_openings,
        nothing="No opening is left that could let more water in",
    )


def openings_clear_by(least_mm: float) -> Read:
    def read(at: Situation) -> Iterator[Reading]:
        for rest in at.stage.rests:
            yield from lowest_opening(at.stage.breach.leaky, rest.waterplane, least_mm)

    return read
