"""The coaster's spade rudder with its stock, bearings, coupling and steering gear."""

from __future__ import annotations

import numpy as np

from ifc_samples.builders.kit import Fault, SampleShip, around, block
from keelcheck.geometry import Mesh, cylinder, prism

FAULTS = [
    Fault("rbna.machinery.stock-bending", "Rudder stock", "The stock is 270 mm thick at the neck bearing"),
    Fault("rbna.machinery.blade-plating", "Rudder", "The rudder's plating is 9 mm thick"),
]

_STOCK_X, _TOP, _NECK, _CARRIER = 0.4, 3.2, 4.2, 6.7


def _round(low: float, high: float, diameter: float) -> Mesh:
    return cylinder((_STOCK_X, 0, low), (_STOCK_X, 0, high), diameter / 2)


def _blade() -> Mesh:
    """A NACA 0020 section with a chord of 2 m."""
    along = np.linspace(0, 1, 9) ** 2
    half = 0.2969 * np.sqrt(along) + np.polyval([-0.1015, 0.2843, -0.3516, -0.1260, 0], along)
    port = 2.0 * np.column_stack([0.5 - along, half])
    return prism(np.vstack([port, port[:0:-1] * (1, -1)]), 0.3, _TOP)


def fit(ship: SampleShip) -> None:
    ship.particulars["astern_speed_kn"] = 6
    ship.absent("propeller_nozzle")
    ship.add(
        "rudder",
        "Rudder",
        _blade(),
        profile="naca",
        propeller_jet="inside",
        thickness_mm=11,
        web_thickness_mm=9,
        panel_width_m=0.5,
        panel_length_m=0.7,
        section_modulus_cm3=2400,
        web_area_mm2=6400,
    )
    steel = {"yield_mpa": 315, "tensile_mpa": 520}
    ship.add("rudder_stock", "Rudder stock", _round(_TOP, 7.5, 0.3), **steel)
    ship.add(
        "rudder_coupling",
        "Rudder coupling",
        block(around(_STOCK_X, 0.8), around(0, 0.7), around(_TOP, 0.16)),
        coupling="horizontal_flange",
        bolts=8,
        bolt_diameter_mm=68,
        bolt_radius_mm=300,
        bolt_yield_mpa=315,
        bolt_tensile_mpa=520,
        flange_thickness_mm=80,
        edge_width_mm=50,
        **steel,
    )
    for name, z, bush in (("Neck bearing", _NECK, "synthetic"), ("Rudder carrier", _CARRIER, "bronze")):
        ship.add("rudder_bearing", name, _round(*around(z, 0.3), 0.4), bush=bush, clearance_mm=1.6)
    ship.add("rudder_trunk", "Rudder trunk", _round(_NECK + 0.15, _CARRIER - 0.15, 0.4), seals=1)
    ship.fitting(
        "steering_gear",
        "Steering gear",
        (0.6, 0.0, ship.top_of("Hull", 0.6, 0.0)),
        (0.9, 1.2, 0.7),
        powered=True,
        power_units=2,
        rudder_angle_deg=35,
        slewing_time_s=24,
    )


def spoil(ship: SampleShip) -> None:
    ship["Rudder stock"].mesh = _round(_TOP, 7.5, 0.27)
    ship.set("Rudder", thickness_mm=9)
