"""What the ferry's subdivision and damage stability rest on, and the faults in them."""

from __future__ import annotations

from ifc_samples.builders.ferry.structure import FRAMES, UPPER
from ifc_samples.builders.kit import PLATE, Fault, SampleShip, around, block

FAULTS = [
    Fault("uk-passenger.stability.forward-subdivision", "Bulkhead 12", "It stands 1.5 m too far aft"),
    Fault("uk-passenger.stability.damage-range", "Store hatch", "A hatch at the side of the car deck leaks"),
]


def fit(ship: SampleShip) -> None:
    ship.particulars["subdivision_section"] = 3
    ship.hatch("Store hatch", "Main deck", around(81.0, 0.8), around(-6.8, 0.8), 0.15, closure="watertight")
    for lounge in ("Aft lounge", "Forward lounge"):
        ship.set(lounge, muster_station=True)
    for side, y in (("P", 8.1), ("S", -8.1)):
        for number, x in enumerate((32.0, 46.0), start=1):
            ship.fitting(
                "survival_craft",
                f"Lifeboat {number} {side}",
                (x, y, UPPER + 0.6),
                (8.5, 1.7, 2.0),
                davit_launched=True,
                mass_kg=4200,
                persons=60,
                launch_offset_m=10.6,
            )


def spoil(ship: SampleShip) -> None:
    ship.set("Store hatch", closure="sprayproof")
    wall = FRAMES[-2] - 1.5
    ship["Bulkhead 12"].mesh = ship.trimmed(block(around(wall, PLATE)))
    ship["Bosun's store"].mesh = ship.trimmed(block((FRAMES[-3], wall)))
    ship["Bow thruster room"].mesh = ship.trimmed(block((wall, FRAMES[-1])))
