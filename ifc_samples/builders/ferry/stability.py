"""The ferry's tank vents, and the engine room ventilators that set its downflooding angle."""

from __future__ import annotations

from ifc_samples.builders.ferry.structure import BOAT, UPPER
from ifc_samples.builders.kit import Fault, SampleShip

FAULTS: list[Fault] = []


def fit(ship: SampleShip) -> None:
    for side, y in (("P", 5.0), ("S", -5.0)):
        ship.fitting("air_pipe", f"Tank air pipe {side}", (78.2, y, UPPER), (0.15, 0.15, 0.8), closure="weathertight")
        name = f"Engine room ventilator {side}"
        ship.fitting("ventilator", name, (24.0, y, BOAT), (1.2, 1.2, 2.4), closure="open", serves="machinery")


def spoil(ship: SampleShip) -> None:
    """Its stability faults show only after damage."""
