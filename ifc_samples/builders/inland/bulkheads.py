"""The inland vessel's plating, watertight door and bilge main, and their faults."""

from __future__ import annotations

from ifc_samples.builders.inland.structure import ENGINE_FORE, FLOOR, GENERATOR_FORE
from ifc_samples.builders.kit import Fault, SampleShip
from keelcheck.geometry import cylinder

DOOR = "Engine room watertight door"

FAULTS = [
    Fault("unece-inland.bulkheads.door-closing-time", DOOR, "The watertight door shuts in 20 s, too fast to get clear"),
    Fault(
        "unece-inland.bulkheads.pipe-through-bulkhead",
        "Bilge main",
        "The bilge main joins two compartments and has no valve that can be shut from the deck",
    ),
]


def fit(ship: SampleShip) -> None:
    ship.set("Hull", thickness_mm=5.0, frame_spacing_mm=500)
    ship.set(
        DOOR,
        motion="sliding",
        powered=True,
        use_at_sea="used",
        remote_closing=True,
        hand_gear="both_sides_and_above",
        indicator="bridge",
        closing_alarm=True,
        emergency_power=True,
        closing_time_s=40,
    )
    for name, side in (("aft", -1), ("forward", 1)):
        foot = (ENGINE_FORE + 0.08 * side, 0.6, FLOOR + 1.6)
        ship.fitting("door_control", f"{DOOR} {name} handle", foot, (0.1, 0.1, 0.15))
    ship.add(
        "pipe",
        "Bilge main",
        cylinder((GENERATOR_FORE + 0.5, 1.8, 0.3), (GENERATOR_FORE + 6.0, 1.8, 0.3), 0.04, sides=8),
        material="steel",
        open_ended=True,
        open_in=["Void 1", "Void 2"],
        remote_shut_off=True,
    )


def spoil(ship: SampleShip) -> None:
    ship.set(DOOR, closing_time_s=20)
    ship.set("Bilge main", remote_shut_off=False)
