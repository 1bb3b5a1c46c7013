"""The inland vessel's rails, boarding gates and windows."""

from __future__ import annotations

from ifc_samples.builders.inland.structure import HOUSE, HOUSE_AFT, MAIN
from ifc_samples.builders.kit import Fault, SampleShip, Span, around, block
from ifc_samples.builders.rails import COURSES, edge_of, rail, side_window, sidescuttle, zone
from keelcheck.geometry import Mesh

FAULTS = [
    Fault("unece-inland.openings.guard-height", "Sun deck rail", "The sun deck's rail is 915 mm high"),
    Fault("unece-inland.openings.gate-width", "Boarding gate P", "The gate for wheelchairs is 1.2 m wide"),
]

_SIDES = {"P": 1, "S": -1}
_GATE: Span = (9.0, 10.6)
_SIDE = 4.4


def _sun_deck_rail(ship: SampleShip, *courses: float) -> Mesh:
    return rail(ship, HOUSE, edge_of(ship, HOUSE, 0.06, [zone(around(HOUSE_AFT, 0.4), (1.3, 2.6))]), 2.0, courses)


def _gate(x: Span, side: int) -> Mesh:
    return block(x, around(side * _SIDE, 0.06), (MAIN, MAIN + 1.1))


def fit(ship: SampleShip) -> None:
    paths = edge_of(ship, "Hull", 0.08, [zone((_GATE[0] - 0.02, _GATE[1] + 0.02))])
    ship.add("railing", "Main deck rail", rail(ship, "Hull", paths, 2.0, (0.3, 0.7, 1.1)), infill="pipe")
    ship.add("railing", "Sun deck rail", _sun_deck_rail(ship, *COURSES), infill="pipe")
    ship.set("Sun deck area", reduced_mobility=False)
    for letter, side in _SIDES.items():
        ship.add("gate", f"Boarding gate {letter}", _gate(_GATE, side), reduced_mobility=True)
        pane = {"glazing": "toughened", "opens": False}
        ship.add(
            "window",
            f"Thruster room light {letter}",
            sidescuttle(ship, 41.0, 2.45, side, 0.3),
            closure="watertight",
            **pane,
        )
        for name, x in (("Aft", (13.0, 21.0)), ("Forward", (30.0, 37.0))):
            mesh = side_window(ship, HOUSE, x, (MAIN + 0.9, MAIN + 2.0), side)
            ship.add("window", f"{name} saloon window {letter}", mesh, closure="weathertight", **pane)


def spoil(ship: SampleShip) -> None:
    ship["Sun deck rail"].mesh = _sun_deck_rail(ship, 0.23, 0.57, 0.9)
    ship["Boarding gate P"].mesh = _gate((_GATE[0] + 0.2, _GATE[1] - 0.2), 1)
