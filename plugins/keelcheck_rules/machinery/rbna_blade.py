"""rbna G4: stresses and plating of the rudder blade."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from keelcheck import Part, Result, RuleSet, Ship, at_least, at_most, only_if
from keelcheck_rules.machinery.blades import blade_of, level_of, rudders
from keelcheck_rules.machinery.rbna import has_rudders
from keelcheck_rules.machinery.rudder_loads import (
    LOADS,
    SCOPE,
    bearing_of,
    confirmed,
    loads_on,
    overhang_moment,
    pintle_force,
    pintles_of,
    rule_speed,
)
from keelcheck_rules.verdicts import separately

rules = RuleSet("rbna", "machinery")

_PLATING = (*LOADS, "ship.draught", "rudder.single_plate", "rudder.panel_width_m", "rudder.panel_length_m")
_HIGHER_STEEL = "The allowance for higher tensile steel, whose factor is in another section"


def _double_plated(rudder: Part) -> None:
    only_if(not rudder.get("single_plate"), "It is a single plate")


def _sections(ship: Ship, rudder: Part) -> Iterator[tuple[float, float]]:
    """The bending moment in Nm and the shear force in N at many heights of the blade."""
    blade, force = blade_of(ship, rudder), loads_on(ship, rudder).force
    props = [(level_of(ship, bearing_of(ship, pin)), pintle_force(ship, pin)) for pin in pintles_of(ship, rudder)[:1]]
    beside = [at + step for at, _ in props for step in (-1e-6, 1e-6)]
    for level in np.clip([*np.linspace(blade.shape.bounds[1], blade.top, 41), *beside], None, blade.top):
        moment = overhang_moment(ship, rudder, level) - sum(held * (level - at) for at, held in props if at < level)
        shear = force * blade.below(level).area / blade.area - sum(held for at, held in props if at < level)
        yield abs(moment), abs(shear)


@rules.rule(
    "blade-stress",
    "G4.101",
    "Stresses in the rudder blade",
    each=rudders,
    applies=has_rudders,
    reads=[
        "rudder_bearing.force_kn",
        *LOADS,
        "rudder.single_plate",
        "rudder.section_modulus_cm3",
        "rudder.web_area_mm2",
        "pintle.force_kn",
    ],
)
def blade_stress(ship: Ship, rudder: Part) -> Iterator[object]:
    """The blade is a beam under an even pressure, propped by its lowest pintle if it has one. The declared
    section is taken to hold over the whole height."""
    _double_plated(rudder)
    moments, shears = np.array(list(_sections(ship, rudder))).T
    cut_out = blade_of(ship, rudder).has_cut_out
    why = "a blade with a cut-out" if cut_out else "a blade without a cut-out"
    working = [f"Greatest moment {moments.max() / 1000:.1f} kNm, greatest shear force {shears.max() / 1000:.1f} kN"]

    def judge(what: str, bending: bool, shear: bool, most: float, fix: str) -> Result:
        sigma = moments / rudder["section_modulus_cm3"] if bending else 0.0
        tau = shears / rudder["web_area_mm2"] if shear else 0.0
        stress = float(np.max(np.sqrt(sigma**2 + (3 if bending else 1) * tau**2)))
        return confirmed(ship, at_most(what, stress, most, "N/mm²", why=why, fix=fix, working=working))

    return separately(
        bending=lambda: judge("Bending stress", True, False, 75 if cut_out else 110, "Raise the section modulus"),
        shear=lambda: judge("Shear stress", False, True, 50, "Add to the vertical webs"),
        equivalent=lambda: judge("Equivalent stress", True, True, 100 if cut_out else 120, "Strengthen the section"),
    )


def _side_plating(ship: Ship, rudder: Part) -> tuple[float, list[str]]:
    _double_plated(rudder)
    loads, area = loads_on(ship, rudder), blade_of(ship, rudder).area
    short, long = sorted([rudder["panel_width_m"], rudder["panel_length_m"]])
    beta = min(1.0, math.sqrt(1.1 - 0.5 * (short / long) ** 2))
    thickness = 5.5 * short * beta * math.sqrt(ship.draught + loads.force * 1e-4 / area) + 2.5
    line = f"t = 5.5 × {short:g} × {beta:.3f} × √({ship.draught:g} + {loads.force * 1e-4 / area:.3f}) + 2.5"
    return thickness, [*loads.working, f"{line} = {thickness:.2f} mm"]


@rules.rule(
    "blade-plating",
    "G4.201",
    "Thickness of the rudder's plating",
    each=rudders,
    applies=has_rudders,
    reads=[*_PLATING, "rudder.thickness_mm"],
    part_left=_HIGHER_STEEL,
)
def blade_plating(ship: Ship, rudder: Part) -> Result:
    """From the draught, the pressure of the rudder force on the measured area, and the declared plate field."""
    required, working = _side_plating(ship, rudder)
    fix = "Thicken it by {gap}, or set the webs closer"
    return confirmed(ship, at_least("Plating", rudder["thickness_mm"], required, "mm", fix=fix, working=working))


@rules.rule(
    "blade-webs",
    "G4.202",
    "Thickness of the rudder's webs",
    each=rudders,
    applies=has_rudders,
    reads=[*_PLATING, "rudder.web_thickness_mm"],
    part_left="Thicker nose plates, which are at the society's discretion",
)
def blade_webs(ship: Ship, rudder: Part) -> Result:
    """70 % of the side plating that G4.201 requires, and 8 mm at least."""
    side, working = _side_plating(ship, rudder)
    webs, fix = rudder["web_thickness_mm"], "Thicken the webs by {gap}"
    return confirmed(ship, at_least("Web thickness", webs, max(0.7 * side, 8.0), "mm", fix=fix, working=working))


@rules.rule(
    "single-plate",
    "G4.302, G4.303",
    "Plate and arms of a single-plate rudder",
    each=rudders,
    applies=has_rudders,
    reads=[
        *SCOPE,
        *("ship.speed_kn", "rudder.single_plate", "rudder.thickness_mm"),
        *("rudder.arm_spacing_m", "rudder.arm_thickness_mm", "rudder.arm_modulus_cm3"),
    ],
    part_left=_HIGHER_STEEL,
)
def single_plate(ship: Ship, rudder: Part) -> Iterator[object]:
    """The plate is as thick as declared, but no thicker than it is drawn. The arms reach from the stock's axis
    to the aftmost point of the blade."""
    only_if(rudder.get("single_plate"), "It is not declared a single plate")
    spacing, speed, blade = rudder["arm_spacing_m"], rule_speed(ship), blade_of(ship, rudder)
    least, reach, drawn = 1.5 * spacing * speed + 2.5, -blade.shape.bounds[0], round(1000 * blade.thickness, 2)
    why, thicken = f"a spacing of {spacing:g} m at {speed:.1f} kn", "Thicken it by {gap}, or set the arms closer"

    def plate() -> Result:
        if 0 < drawn < least:
            return at_least("The plate as drawn", drawn, least, "mm", why=why, fix=thicken)
        return at_least("Plate thickness", rudder["thickness_mm"], least, "mm", why=why, fix=thicken)

    return separately(
        spacing=lambda: at_most("Spacing of the arms", spacing, 1.0, "m", fix="Add an arm"),
        plate=plate,
        arms=lambda: at_least("Arm thickness", rudder["arm_thickness_mm"], least, "mm", why=why, fix=thicken),
        modulus=lambda: at_least(
            "Section modulus of an arm",
            rudder["arm_modulus_cm3"],
            0.5 * spacing * reach**2 * speed**2,
            "cm³",
            why=f"{why}, reaching {reach:.2f} m aft,",
            fix="Deepen the arms at their root",
        ),
    )
