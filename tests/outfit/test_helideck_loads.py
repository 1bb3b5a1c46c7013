"""gl-yacht F.3, worked by hand for G = 30 kN."""

import pytest

from keelcheck.testing import box_ship
from tests.outfit.ships import needs, status, with_helideck


@pytest.mark.parametrize(("design", "expected"), [(96.86, "pass"), (96.8, "fail"), (None, "missing")])
def test_horizontal_load(design, expected):
    """0.6 × (30 + 98.1) + 20."""
    ship = with_helideck(mass_kg=10000, wind_load_kn=20, design_horizontal_kn=design)
    assert status(ship, "helideck-horizontal-load") == expected


@pytest.mark.parametrize("slug", ["helideck-parked-load", "helideck-plating"])
def test_damaged_formulas_are_left_to_a_surveyor(slug):
    assert status(with_helideck(), slug) == "manual"
    assert status(box_ship(rulebooks=["gl-yacht"]), slug) == "not_applicable"


def test_loads_need_the_helicopter():
    ship = with_helideck(design_landing_kn=99)
    ship.particulars["helicopter_mass_kg"] = None
    assert needs(ship, "helideck-landing-load") == {"helicopter_mass_kg"}
