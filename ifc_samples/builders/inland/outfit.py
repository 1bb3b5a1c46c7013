"""The inland vessel's lifebuoys, lifejackets and life raft."""

from __future__ import annotations

from ifc_samples.builders.inland.structure import MAIN, SUN
from ifc_samples.builders.kit import Fault, SampleShip
from ifc_samples.builders.marks import SIDES

FAULTS = [
    Fault(
        "unece-inland.outfit.lifebuoy-spacing", "Sun deck area", "Both starboard lifebuoys of the sun deck are missing"
    ),
    Fault("unece-inland.outfit.raft-buoyancy", "Life raft", "The raft is approved for more people than it can carry"),
]

_LINE = {"line_length_m": 30, "line_diameter_mm": 10, "light": False}
_LIGHT = {"line_length_m": 0, "light": True}


def fit(ship: SampleShip) -> None:
    ship.particulars.update(lifejackets=210, stretchers=1)
    for letter, side in SIDES.items():
        for end, x, gear in (("aft", 15.0, _LINE), ("forward", 30.0, _LIGHT)):
            foot = (x, side * 3.15, SUN + 0.25)
            ship.fitting("lifebuoy", f"Sun deck lifebuoy {end} {letter}", foot, (0.72, 0.1, 0.72), **gear)
    raft = {"craft": "raft", "persons": 12, "buoyancy_n": 11000, "fluorescent_cm2": 4000, "air_compartments": 2}
    ship.fitting(
        "survival_craft",
        "Life raft",
        (1.2, -2.8, MAIN),
        (1.2, 0.6, 0.6),
        boarding="stairs",
        davit_launched=False,
        **raft,
    )


def spoil(ship: SampleShip) -> None:
    ship.remove("Sun deck lifebuoy aft S").remove("Sun deck lifebuoy forward S")
    ship.set("Life raft", persons=16)
