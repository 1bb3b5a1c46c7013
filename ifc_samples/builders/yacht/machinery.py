"""The yacht's hydraulic power unit and diving compressor."""

from __future__ import annotations

from ifc_samples.builders.kit import Fault, SampleShip
from ifc_samples.builders.yacht.structure import ENGINE_FLOOR, LOWER

FAULTS = [
    Fault("gl-yacht.machinery.gas-plant-ventilation", "Lazarette", "The compressor's room gets too little air"),
    Fault("gl-yacht.machinery.hydraulic-pumps", "Hydraulic power unit", "One pump works both the crane and the fins"),
]


def fit(ship: SampleShip) -> None:
    ship.fitting(
        "hydraulic_power_unit",
        "Hydraulic power unit",
        (13.0, -2.2, ENGINE_FLOOR),
        (0.9, 0.6, 0.9),
        pumps=2,
        covers=0,
        hoists=1,
        other_drives=2,
        working_pressure_bar=210,
        relief_pressure_bar=210,
        test_pressure_bar=315,
    )
    pressures = {"working_pressure_bar": 225, "relief_pressure_bar": 240, "test_pressure_bar": 340}
    ship.fitting(
        "breathing_gas_plant", "Diving compressor", (6.9, -1.6, LOWER), (0.8, 0.5, 0.6), gas="air", **pressures
    )
    ship.fitting("gas_bottle", "Dive bottles", (7.2, -0.8, LOWER), (0.3, 0.6, 1.5), gas="air", colour="white_and_black")
    ship.set("Lazarette", ventilation_m3_h=750)


def spoil(ship: SampleShip) -> None:
    ship.set("Lazarette", ventilation_m3_h=400)
    ship.set("Hydraulic power unit", pumps=1)
