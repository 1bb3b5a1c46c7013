"""Marks on the ship's sides."""

from __future__ import annotations

import numpy as np

from keelcheck import Part, Result, Ship, at_most, verdict
from keelcheck.geometry import distances
from keelcheck_rules.outfit.spacing import SIDES

# Half a line's breadth, so that the waterline may run along its top or through its middle.
LEVEL_MM = 13
_BROADEST_LINE = 0.06
_OFF_THE_SHELL = 0.1


def on_side(ship: Ship, role: str, side: str) -> list[Part]:
    """The marks that lie on one side of the hull or of a superstructure."""
    shells = [ship.hull, *ship.find("superstructure")]
    marks = [mark for mark in ship.parts(role) if SIDES[side] * mark.centre[1] > 0]
    return [
        mark
        for mark in marks
        if any(distances(shell.mesh, mark.mesh.vertices[::8]).min() <= _OFF_THE_SHELL for shell in shells)
    ]


def level_of_mark(mark: Part) -> float:
    """The upper edge of a line, or the centre of a ring."""
    return float(mark.bounds[1, 2] if mark.size[2] <= _BROADEST_LINE else mark.centre[2])


def length_of_mark(mark: Part) -> float:
    return float(np.hypot(*mark.size[:2]) if mark.size[1] > _BROADEST_LINE else mark.size[0])


def unmarked(ship: Ship, what: str, where: str) -> Result:
    message, fix = f"There is no {what} {where}", "Mark the hull there"
    return verdict(False, message, fix=fix, measured=0, required=1, limit="min", elements=[ship.hull], key="fitted")


def at_waterline(ship: Ship, mark: Part) -> Result:
    offset = round(1000 * (level_of_mark(mark) - ship.draught), 1)
    return at_most(
        f"The distance of {mark.name} {'above' if offset > 0 else 'below'} the deepest waterline",
        abs(offset),
        LEVEL_MM,
        "mm",
        why="the breadth of a line",
        fix=f"{'Lower' if offset > 0 else 'Raise'} it by {abs(offset):.0f} mm, or correct the draught in the ship file",
        drawn=True,
        elements=[mark],
        key="level",
    )


def amidships(ship: Ship, mark: Part) -> Result:
    """Load lines stand beside the ring and not on it, so a metre or a hundredth of the length is allowed."""
    offset = round(float(mark.centre[0]) - ship.amidships, 4)
    return at_most(
        f"The distance of {mark.name} from amidships",
        abs(offset),
        max(1.0, 0.01 * ship.length),
        "m",
        why="a mark amidships",
        fix=f"Move it {'aft' if offset > 0 else 'forward'} to x = {ship.amidships:.2f} m",
        drawn=True,
        elements=[mark],
        key=f"amidships {mark.identity}",
    )
