"""The ferry's watertight doors, and their faults."""

from __future__ import annotations

from ifc_samples.builders.ferry.structure import TANK_TOP
from ifc_samples.builders.kit import Fault, SampleShip

WIDE, SLOW = "Watertight door at 28 m", "Watertight door at 36 m"

FAULTS = [
    Fault("uk-passenger.bulkheads.door-width", WIDE, "The door between the engine rooms is 1.4 m wide and left open"),
    Fault("uk-passenger.bulkheads.door-closing-time", SLOW, "A door takes 48 s to close"),
]


def fit(ship: SampleShip) -> None:
    ship.particulars.update(all_doors_closing_time_s=50, door_power="central_hydraulic", door_power_sources=2)
    ship.absent("portable_plate")
    for part in ship.parts:
        if part.role == "bulkhead" and part.attributes.get("watertight"):
            part.attributes["material"] = "steel"
        if part.role == "door" and part.attributes.get("closure") == "watertight":
            part.attributes.update(
                motion="sliding",
                powered=True,
                remote_closing=True,
                use_at_sea="used",
                hand_gear="both_sides_and_above",
                indicator="bridge_and_local",
                closing_alarm=True,
                emergency_power=True,
                alarm_lead_s=7,
                closing_time_s=30,
                hand_closing_time_s=80,
                closing_list_deg=15,
                control_height_m=1.65,
                stored_strokes=3,
                test_head_m=6.0,
            )


def spoil(ship: SampleShip) -> None:
    attributes = ship[WIDE].attributes
    ship.remove(WIDE)
    ship.door(WIDE, "Bulkhead 4", (28.0, 0.0, TANK_TOP + 0.2), "x", width=1.4, height=1.9, **attributes)
    ship.set(SLOW, closing_time_s=48)
