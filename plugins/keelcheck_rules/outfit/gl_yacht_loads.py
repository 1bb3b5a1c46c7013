"""gl-yacht F.3.1 and F.3.2: the design loads and the plating of a helideck."""

from __future__ import annotations

import math
from functools import partial

import numpy as np

from keelcheck import Declared, Part, Result, RuleSet, Ship, at_least
from keelcheck_rules.outfit.helidecks import has_helideck, helidecks, landing_area_only

rules = RuleSet("gl-yacht", "outfit")
rule = partial(rules.rule, each=helidecks, applies=has_helideck)

_GRAVITY = 9.81
_WHEEL_CM2 = 900.0
_MOTION = ["ship.helicopter_mass_kg", "ship.speed_kn", "ship.draught"]
_STRENGTHEN = "Design it for {gap} more"


def _weight(ship: Ship) -> float:
    return float(ship["helicopter_mass_kg"]) * _GRAVITY / 1000


def _parked_force(ship: Ship, helideck: Part) -> tuple[float, list[str]]:
    """P of load case 1, with the helicopter at the end of the helideck that moves the most."""
    length = ship.length
    factor = 0.11 * max(ship["speed_kn"] / math.sqrt(length), 1.0)
    ends = (helideck.bounds[:, 0] - ship.aft_perpendicular) / length
    spread = np.interp(ends, (0.0, 0.2, 0.7, 1.0), (1.5 + factor, 1.0, 1.0, 3.5 + factor))
    acceleration = factor * float(spread.max())
    force = 0.5 * _weight(ship) * (1 + acceleration)
    return force, [
        f"F = 0.11 v0/√L = {factor:.3f}; m = {spread.max():.3f} at x/L = {ends[spread.argmax()]:.3f}",
        f"P = 0.5 × {_weight(ship):.2f} × (1 + {acceleration:.3f}) = {force:.2f} kN",
    ]


@rule(
    "helideck-parked-load",
    "F.3.1.1",
    "Wheel load of a lashed helicopter",
    reads=[*_MOTION, "helideck.design_parked_kn"],
    part_left="That the deck's own weight is accelerated too",
)
def parked_load(ship: Ship, helideck: Part) -> Result:
    """P = 0.5 G (1 + av), with av from the helideck's place along the yacht. The speed is at least √L."""
    force, working = _parked_force(ship, helideck)
    design = helideck["design_parked_kn"]
    return at_least("The design wheel load", design, force, "kN", why="load case 1", fix=_STRENGTHEN, working=working)


@rule(
    "helideck-horizontal-load",
    "F.3.1.2",
    "Horizontal load on a helideck",
    basis="declared",
    reads=["ship.helicopter_mass_kg", "helideck.mass_kg", "helideck.wind_load_kn", "helideck.design_horizontal_kn"],
    part_left="The wind load itself, and the weights that act with it",
)
def horizontal_load(ship: Ship, helideck: Part) -> Result:
    """H = 0.6 (G + Me) + W."""
    deck, wind = helideck["mass_kg"] * _GRAVITY / 1000, helideck["wind_load_kn"]
    return at_least(
        "The design horizontal force",
        helideck["design_horizontal_kn"],
        0.6 * (_weight(ship) + deck) + wind,
        "kN",
        why="load case 2",
        fix=_STRENGTHEN,
        working=[f"H = 0.6 × ({_weight(ship):.2f} + {deck:.2f}) + {wind:g}"],
    )


def _print_factor(share: float, aspect: float) -> float:
    """c, for a wheel that covers `share` of a panel."""
    if share < 0.3:
        square, long = 1.87 - math.sqrt(share * (3.4 - 4.4 * share)), 2.0 - math.sqrt(share * (5.2 - 7.2 * share))
    else:
        square, long = 1.2 - 0.4 * share, 1.2 - 0.517 * share
    return float(np.interp(aspect, (1.0, 2.5), (square, long)))


@rule(
    "helideck-plating",
    "F.3.2.3",
    "Plating of a helideck",
    reads=[
        *_MOTION,
        "ship.helicopter_print_cm2",
        *(f"helideck.{name}" for name in ("stiffener_spacing_mm", "stiffener_span_m", "material_factor")),
        *("helideck.corrosion_mm", "helideck.thickness_mm"),
    ],
)
def plating(ship: Ship, helideck: Part) -> Result:
    """t = c √(P k) + tK under the greater wheel load of cases 1 and 3. The thickness is the declared one, since
    the helideck may be drawn as a marking."""
    parked, working = _parked_force(ship, helideck)
    force = max(parked, 0.75 * _weight(ship))
    short, long = sorted((helideck["stiffener_spacing_mm"] / 1000, helideck["stiffener_span_m"]))
    share = min(1.0, ship.get("helicopter_print_cm2", _WHEEL_CM2) / 1e4 / (short * long))
    factor, material, corrosion = (
        _print_factor(share, long / short),
        helideck["material_factor"],
        helideck["corrosion_mm"],
    )
    return at_least(
        "Plate thickness",
        helideck["thickness_mm"],
        factor * math.sqrt(force * material) + corrosion,
        "mm",
        why=f"a wheel load of {force:.1f} kN",
        fix="Make the plating {gap} thicker, or the panels smaller",
        working=[
            *working,
            f"f/F = {share:.3f} and b/a = {long / short:.2f} give c = {factor:.3f}",
            f"t = {factor:.3f} × √({force:.2f} × {material:g}) + {corrosion:g}",
        ],
    )


_row = partial(Declared, role="helideck", where=landing_area_only, applies=has_helideck, fix=_STRENGTHEN)
rules.declared(
    _row(
        "helideck-spread-load",
        "F.3.1.1",
        "The evenly spread design load of the helideck",
        attribute="design_pressure_kn_m2",
        least=2.0,
        unit="kN/m²",
    ),
    _row(
        "helideck-landing-load",
        "F.3.1.3",
        "The design wheel load on landing",
        attribute="design_landing_kn",
        least=lambda ship: 0.75 * _weight(ship),
        unit="kN",
        reads=("ship.helicopter_mass_kg",),
        part_left="The snow, wind and deck weight that act with it",
    ),
)
rules.manual(
    "helideck-stresses",
    "F.3.2.1, F.3.2.2, Table 3.8",
    "Stresses in the helideck's beams, girders and pillars",
    "they come from a direct calculation of the structure",
    applies=has_helideck,
)
