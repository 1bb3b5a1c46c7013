"""gl-yacht F.3, worked by hand for L = 64 m, 16 kn and G = 30 kN: F = 0.11 × 16/8 = 0.22 and m0 = 1.72."""

import pytest

from keelcheck.testing import box
from tests.outfit.ships import needs, one, status, with_helideck


def placed(aft, fore, **attributes):
    ship = with_helideck(**attributes)
    ship["Pad"].mesh = box((aft, -5, 6), (fore, 5, 6.01))
    return ship


@pytest.mark.parametrize(
    ("aft", "fore", "force"),
    [
        (20, 30, 18.3),  # m = 1: 15 × 1.22
        (6.4, 16.4, 19.488),  # m = 1.72 − 5 × 0.72 × 0.1 = 1.36
        (44.4, 54.4, 22.788),  # m = 1 + 2.72/0.3 × 0.15 = 2.36
    ],
)
def test_parked_load(aft, fore, force):
    finding = one(placed(aft, fore, design_parked_kn=force + 0.001), "helideck-parked-load")
    assert (finding.status, finding.required) == ("pass", pytest.approx(force))
    assert status(placed(aft, fore, design_parked_kn=force - 0.01), "helideck-parked-load") == "fail"


def test_a_slow_yacht_is_taken_at_the_root_of_its_length():
    ship = placed(20, 30, design_parked_kn=20)
    ship.particulars["speed_kn"] = 5
    assert one(ship, "helideck-parked-load").required == pytest.approx(15 * 1.11)


@pytest.mark.parametrize(("design", "expected"), [(96.86, "pass"), (96.8, "fail"), (None, "missing")])
def test_horizontal_load(design, expected):
    """0.6 × (30 + 98.1) + 20."""
    ship = with_helideck(mass_kg=10000, wind_load_kn=20, design_horizontal_kn=design)
    assert status(ship, "helideck-horizontal-load") == expected


@pytest.mark.parametrize(
    ("spacing", "span", "factor"),
    [
        (600, 0.6, 1.11171),  # f/F = 0.25, square: 1.87 − √(0.25 × 2.3)
        (500, 0.5, 1.056),  # f/F = 0.36, square: 1.2 − 0.144
        (500, 1.8, 1.33067),  # f/F = 0.1, long: 2 − √(0.1 × 4.48)
        (300, 0.75, 0.9932),  # f/F = 0.4, long: 1.2 − 0.2068
        (300, 0.6, 0.961),  # f/F = 0.5, b/a = 2: two thirds of the way from 1.0 to 0.9415
    ],
)
def test_plating(spacing, span, factor):
    """The landing load of 22.5 kN governs; with k = 0.78, √(P k) = 4.18927."""
    required = factor * 4.18927 + 1.5
    panel = {"stiffener_spacing_mm": spacing, "stiffener_span_m": span, "material_factor": 0.78, "corrosion_mm": 1.5}
    finding = one(placed(20, 30, thickness_mm=required + 0.01, **panel), "helideck-plating")
    assert (finding.status, finding.required) == ("pass", pytest.approx(required, abs=1e-3))
    assert status(placed(20, 30, thickness_mm=required - 0.01, **panel), "helideck-plating") == "fail"


def test_loads_need_the_helicopter():
    ship = with_helideck(design_parked_kn=99)
    ship.particulars["helicopter_mass_kg"] = None
    assert needs(ship, "helideck-parked-load") == needs(ship, "helideck-plating") == {"helicopter_mass_kg"}
