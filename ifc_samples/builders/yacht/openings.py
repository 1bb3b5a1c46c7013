"""The yacht's bulwark, rails, windows, ventilators and scuppers."""

from __future__ import annotations

from ifc_samples.builders.kit import ALL, Fault, SampleShip, around, block
from ifc_samples.builders.rails import COURSES, add_vent, bulwark, edge_of, rail, side_window, sidescuttle, vent, zone
from ifc_samples.builders.yacht.structure import BRIDGE, ENGINE_FORE, HOUSE
from keelcheck.geometry import Mesh

FAULTS = [
    Fault("gl-yacht.openings.hatch-coaming", "Bosun's store hatch", "The foredeck hatch's coaming is 450 mm high"),
    Fault("gl-yacht.openings.ventilator-coaming", "Crew ventilator", "It has position 2's height, in position 1"),
    Fault("gl-yacht.openings.rail-gaps", "Upper deck rail", "The upper deck's rail has lost its middle course"),
]

_SIDES = {"P": 1, "S": -1}
_CREW_VENT = (33.5, -1.2)
_PANE = {"glazing": "toughened", "bearing_width_mm": 30, "opens": False}


def _upper_rail(ship: SampleShip, *courses: float) -> Mesh:
    return rail(ship, HOUSE, edge_of(ship, HOUSE, 0.05, [zone((ENGINE_FORE, ALL[1]))]), 2.0, courses)


def fit(ship: SampleShip) -> None:
    ports = [around(4.0 + 2.0 * number, 1.0) for number in range(15)]
    ship.add("bulwark", "Main deck bulwark", bulwark(ship, edge_of(ship, "Hull", 0.03)[0], 1.1, ports))
    ship.add("railing", "Upper deck rail", _upper_rail(ship, *COURSES), infill="pipe")
    for letter, side in _SIDES.items():
        for number, x in enumerate((17.5, 23.0, 28.5, 32.5), start=1):
            pane = sidescuttle(ship, x, 3.7, side)
            ship.add(
                "window", f"Sidescuttle {number} {letter}", pane, closure="watertight", deadlight="hinged", **_PANE
            )
        for name, house, length, height, deadlight in (
            ("Saloon", HOUSE, (10.5, 14.0), (5.6, 6.5), "external"),
            ("Wheelhouse", BRIDGE, (23.9, 25.5), (8.2, 9.1), "none"),
        ):
            pane = side_window(ship, house, length, height, side)
            ship.add("window", f"{name} window {letter}", pane, closure="weathertight", deadlight=deadlight, **_PANE)
        engine_vent = f"Engine room ventilator {letter}"
        add_vent(ship, "ventilator", engine_vent, "Hull", (8.6, side * 2.7), 0.95, 0.5, 0.011, serves="machinery")
        add_vent(ship, "air_pipe", f"FO 1 {letter} air pipe", "Hull", (17.0, side * 4.1), 0.8, 0.065, 0.006)
        foot = (19.0, side * 4.15, ship.top_of("Hull", 19.0, side * 4.15) - 0.1)
        ship.fitting("scupper", f"Scupper {letter}", foot, (0.1, 0.1, 0.1), drains_to="overboard", valve="none")
    add_vent(ship, "ventilator", "Guest ventilator", BRIDGE, (17.0, -1.5), 0.8, 0.25, serves="accommodation")
    add_vent(ship, "ventilator", "Crew ventilator", "Hull", _CREW_VENT, 0.92, 0.25, serves="accommodation")
    ship.absent("skylight", "cockpit", "cockpit_drain", "hose_sleeve")


def spoil(ship: SampleShip) -> None:
    hatch, cover = ship["Bosun's store hatch"], ship["Bosun's store hatch cover"]
    hatch.mesh = ship.trimmed(block(z=(ALL[0], hatch.mesh.bounds[1, 2] - 0.17)), hatch.name)
    cover.mesh = cover.mesh.moved((0, 0, -0.17))
    ship["Crew ventilator"].mesh = vent(ship, "Hull", _CREW_VENT, 0.76, 0.25)
    ship["Upper deck rail"].mesh = _upper_rail(ship, COURSES[0], COURSES[-1])
