"""The scantlings of the coaster's cargo hatches. It has no helideck."""

from __future__ import annotations

from ifc_samples.builders.coaster.structure import HATCHES
from ifc_samples.builders.kit import Fault, SampleShip

FAULTS = [
    Fault("rbna.outfit.hatch-cover-plating", "Hatch 1 cover", "The forward cover's top plate is 7 mm thick"),
    Fault("rbna.outfit.coaming-stay-modulus", "Hatch 1", "The forward hatch has stays sized for a sheltered place"),
]

_COAMING = {
    "yield_mpa": 235,
    "protected_front": False,
    "longitudinal_strength": False,
    "stiffener_spacing_mm": 550,
    "stiffener_modulus_cm3": 90,
    "stiffener_shear_area_cm2": 8,
    "sniped_stiffeners": False,
    "stay_spacing_mm": 1200,
    "stay_modulus_cm3": 650,
    "stay_depth_mm": 400,
    "stay_web_mm": 9,
}
_COVER = {
    "material": "steel",
    "cover_type": "single_skin",
    "yield_mpa": 235,
    "thickness_mm": 9,
    "design_pressure_kn_m2": 35,
    "cargo_pressure_kn_m2": 0,
    "stiffener_profile": "angle",
    "stiffener_spacing_mm": 600,
    "stiffener_span_m": 2.4,
    "stiffener_modulus_cm3": 65,
    "stiffener_shear_area_cm2": 6,
    "girder_spacing_m": 3.0,
    "girder_span_m": 9.2,
    "girder_web_mm": 8,
    "deflection_mm": 32,
    "skirt_mm": 10,
    "securing": "rod",
    "cleat_diameter_mm": 24,
    "mass_kg": 28000,
    "lashed_cargo_t": 0,
    "stopper_longitudinal_kn": 700,
    "stopper_transverse_kn": 500,
}


def fit(ship: SampleShip) -> None:
    ship.absent("helideck")
    for name in HATCHES:
        ship.set(name, **_COAMING).set(f"{name} cover", **_COVER)


def spoil(ship: SampleShip) -> None:
    ship.set("Hatch 1 cover", thickness_mm=7).set("Hatch 1", stay_modulus_cm3=300)
