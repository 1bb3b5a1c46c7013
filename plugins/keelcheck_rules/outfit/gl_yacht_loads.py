"""gl-yacht F.3.1 and F.3.2: the design loads of a helideck."""

from __future__ import annotations

from functools import partial

from keelcheck import Declared, Part, Result, RuleSet, Ship, at_least
from keelcheck_rules.outfit.helidecks import has_helideck, helidecks, landing_area_only

rules = RuleSet("gl-yacht", "outfit")
rule = partial(rules.rule, each=helidecks, applies=has_helideck)

_GRAVITY = 9.81
_STRENGTHEN = "Design it for {gap} more"


def _weight(ship: Ship) -> float:
    return float(ship["helicopter_mass_kg"]) * _GRAVITY / 1000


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
    "helideck-parked-load",
    "F.3.1.1",
    "Wheel load of a lashed helicopter",
    "the formula for the yacht's acceleration is damaged in the text, and its speed is defined in another section",
    applies=has_helideck,
)
rules.manual(
    "helideck-plating",
    "F.3.2.3",
    "Plating of a helideck",
    "the formula for its thickness is damaged in the text, and two of its factors are defined in another section",
    applies=has_helideck,
)
rules.manual(
    "helideck-stresses",
    "F.3.2.1, F.3.2.2, Table 3.8",
    "Stresses in the helideck's beams, girders and pillars",
    "they come from a direct calculation of the structure",
    applies=has_helideck,
)
