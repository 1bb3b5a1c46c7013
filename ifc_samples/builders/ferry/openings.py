"""The ferry's sidescuttles, pilot door, inlets, discharges and rails."""

from __future__ import annotations

from ifc_samples.builders.ferry.structure import GARAGE, TWEEN
from ifc_samples.builders.kit import Fault, SampleShip, around, block
from ifc_samples.builders.rails import edge_of, rail, shell_at, sidescuttle

FAULTS = [
    Fault("uk-passenger.openings.sidescuttle-sill", "Sidescuttle 1 P", "Its sill is 425 mm above the waterline"),
    Fault("uk-passenger.openings.sidescuttle-deadlight", "Sidescuttle 2 S", "A crew cabin's deadlight is portable"),
    Fault("uk-passenger.openings.shell-valves", "Sanitary discharge", "It has one plain non-return valve"),
]

_SCUTTLES = (61.5, 68.5)


def fit(ship: SampleShip) -> None:
    ship.particulars["summer_load_line"] = True
    ship.add("railing", "Upper deck rail", rail(ship, GARAGE, edge_of(ship, GARAGE, 0.06), 3.0), infill="pipe")
    pane = {"closure": "watertight", "opens": False, "deadlight": "hinged", "glazing": "toughened"}
    for letter, side in (("P", 1), ("S", -1)):
        for number, x in enumerate(_SCUTTLES, start=1):
            ship.add("window", f"Sidescuttle {number} {letter}", sidescuttle(ship, x, TWEEN + 1.6, side), **pane)
    for crew_space in ("Aft crew quarters", "Forward crew quarters"):
        ship.set(crew_space, passenger_area=False)
    ship.door("Stores door", None, (54.5, shell_at(ship, 54.5, 6.0, -1), 5.2), "y", 1.2, 1.8, closure="watertight")
    for name, x, z, attributes in (
        ("Main sea inlet", 32.0, 2.0, {"valve": "shut_off", "serves": "machinery", "inlet": True}),
        ("Cooling water discharge", 33.0, 4.0, {"valve": "shut_off", "serves": "machinery"}),
        ("Sanitary discharge", 63.0, 4.1, {"valve": "two_non_return", "serves": "accommodation"}),
    ):
        fitting = block(around(x, 0.25), around(shell_at(ship, x, z, 1) - 0.1, 0.25), around(z, 0.25))
        ship.add("discharge", name, fitting, valve_material="bronze", **attributes)


def spoil(ship: SampleShip) -> None:
    ship["Sidescuttle 1 P"].mesh = sidescuttle(ship, _SCUTTLES[0], 4.9, 1)
    ship.set("Sidescuttle 2 S", deadlight="portable")
    ship.set("Sanitary discharge", valve="non_return")
