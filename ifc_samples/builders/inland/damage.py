"""The opening that decides the inland vessel's damage stability, and its fault."""

from __future__ import annotations

from ifc_samples.builders.inland.structure import MAIN
from ifc_samples.builders.kit import Fault, SampleShip

VENT = "Steering gear vent"
_SIZE = (0.15, 0.15, 0.5)
_WHAT = "The vent ends in the transom, under the waterline with both engine rooms flooded"

FAULTS = [
    Fault("unece-inland.stability.damage-openings", VENT, _WHAT, 4),
    Fault("unece-inland.stability.intermediate-openings", VENT, _WHAT, 4),
    Fault("unece-inland.stability.crowded-openings", VENT, _WHAT, 4),
]


def fit(ship: SampleShip) -> None:
    ship.fitting("ventilator", VENT, (0.6, -1.0, MAIN), _SIZE, closure="weathertight", serves="machinery")


def spoil(ship: SampleShip) -> None:
    ship[VENT].mesh = ship[VENT].mesh.moved((-0.6 - _SIZE[0] / 2, 0.0, -0.9))
