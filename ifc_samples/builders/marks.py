"""Marks on a sample ship's sides."""

from __future__ import annotations

from ifc_samples.builders.kit import SampleShip, around, block
from ifc_samples.builders.rails import shell_at
from keelcheck.geometry import Mesh

SIDES = {"P": 1, "S": -1}


def mark(ship: SampleShip, x: float, top: float, side: int, length: float = 0.23, breadth: float = 0.025) -> Mesh:
    """A horizontal line whose upper edge is at `top`."""
    return block(around(x, length), around(shell_at(ship, x, top, side), 0.01), (top - breadth, top))
