"""The inland vessel's engines, bilge pumps, alarms, emergency battery and waste water connections."""

from __future__ import annotations

from itertools import pairwise

from ifc_samples.builders.inland.structure import BULKHEADS, FLOOR, MAIN, SUN
from ifc_samples.builders.kit import Fault, SampleShip
from keelcheck.geometry import crossings

FAULTS = [
    Fault("unece-inland.machinery.bilge-alarm", "Void 4", "One compartment has no bilge alarm"),
    Fault("unece-inland.machinery.alarm-trigger-height", "Aft saloon alarm button", "A trigger is 1.4 m up the wall"),
    Fault("unece-inland.machinery.emergency-endurance", "Emergency battery", "The battery lasts 24 minutes"),
]

_TRIGGERS = {
    "Aft saloon": (21.9, -2.0, MAIN),
    "Forward saloon": (29.1, -2.0, MAIN),
    "Lobby": (25.0, 1.1, MAIN),
    "Galley": (25.4, -2.0, MAIN),
    "Toilets": (25.6, -2.0, MAIN),
    "Engine room": (8.9, 1.5, FLOOR),
    "Generator room": (9.1, 1.5, FLOOR),
}
_SMALL = (0.08, 0.08, 0.08)


def fit(ship: SampleShip) -> None:
    ship.fitting("propulsion_engine", "Main engine", (6.0, -0.8, FLOOR), (2.0, 1.0, 1.3))
    ship.fitting("propulsion_engine", "Pump-jet motor", (43.8, 0.0, FLOOR), (1.0, 1.0, 1.0))
    ship.fitting("generator", "Generator", (12.5, 0.5, FLOOR), (1.6, 0.8, 1.1))
    ship.fitting("main_switchboard", "Main switchboard", (13.9, -1.5, FLOOR), (0.4, 1.2, 1.7))
    for number, x in enumerate((4.2, 13.6), start=1):
        ship.fitting("bilge_pump", f"Bilge pump {number}", (x, 2.6, FLOOR), (0.4, 0.4, 0.5), drive="electric")
    ship.particulars["emergency_load_kw"] = 5
    battery = {"start": "automatic", "capacity_kwh": 6}
    ship.fitting("emergency_battery", "Emergency battery", (37.1, 1.3, SUN), (0.5, 0.7, 0.5), **battery)
    ship.fitting("emergency_switchboard", "Emergency switchboard", (37.2, -1.3, SUN), (0.3, 0.6, 1.2))
    for space, (x, y, floor) in _TRIGGERS.items():
        ship.fitting("alarm_button", f"{space} alarm button", (x, y, floor + 0.96), _SMALL)
    for number, ends in enumerate(pairwise([0.0, *BULKHEADS.values(), 47.0]), start=1):
        x = ends[0] + 0.4
        keel = float(crossings(ship["Hull"].mesh, [x, 0.0])[1].min())
        ship.fitting("bilge_alarm", f"Bilge alarm {number}", (x, 0.0, keel + 0.05), _SMALL)
    for letter, y in (("P", 3.45), ("S", -3.45)):
        ship.fitting("waste_connection", f"Waste water connection {letter}", (21.5, y, MAIN), (0.12, 0.12, 0.3))
    ship.set("Bilge main", system="bilge_main")


def spoil(ship: SampleShip) -> None:
    ship.remove("Bilge alarm 7")
    ship["Aft saloon alarm button"].mesh = ship["Aft saloon alarm button"].mesh.moved((0, 0, 0.4))
    ship.set("Emergency battery", capacity_kwh=2)
