"""The inland vessel's tank vents. Its loading conditions are the rulebook's standard ones."""

from __future__ import annotations

from ifc_samples.builders.inland.structure import HOUSE_FORE, MAIN
from ifc_samples.builders.kit import Fault, SampleShip

FAULTS: list[Fault] = []


def fit(ship: SampleShip) -> None:
    for side, y in (("P", 2.4), ("S", -2.4)):
        foot = (HOUSE_FORE + 0.1, y, MAIN)
        ship.fitting("air_pipe", f"Tank air pipe {side}", foot, (0.08, 0.08, 0.8), closure="weathertight")


def spoil(ship: SampleShip) -> None:
    """Its stability faults show only after damage."""
