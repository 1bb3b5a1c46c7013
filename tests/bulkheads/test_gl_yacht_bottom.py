import math

import pytest
from pytest import approx

from keelcheck.geometry import box, prism
from tests.bulkheads.ships import divided, flat, statuses

judged = statuses("gl-yacht")


def yacht(length=50):
    return divided((3, length - 3), size=(length, 8, 4))


def chined():
    """The bilge runs at 45° from (3, 0) to (4, 1), so the 25° diagonal meets it at z = t / (1 + t), t = tan 25°."""
    ship = yacht()
    ship["Hull"].mesh = prism([(-3, 0), (3, 0), (4, 1), (4, 4), (-4, 4), (-4, 1)], 0, 50, axis=0)
    return ship


PLANE = math.tan(math.radians(25)) / (1 + math.tan(math.radians(25)))


@pytest.mark.parametrize("slug", ["double-bottom", "double-bottom-bilge", "drain-sump"])
def test_only_beyond_48_m(slug):
    assert judged(yacht(48), slug) == "not_applicable"
    assert judged(yacht(48.1), slug) == "missing"


def test_extent():
    assert judged(flat(yacht(), 1, 3, 47, watertight=True), "double-bottom") == "pass"
    finding = flat(yacht(), 1, 3, 46.9, watertight=True).check("gl-yacht.bulkheads.double-bottom").one()
    assert (finding.status, finding.measured, finding.location[0]) == ("fail", approx(0.1), approx(46.95))
    assert judged(yacht().absent("deck", "tank"), "double-bottom") == "fail"


def test_a_deep_tank_stands_in():
    ship = flat(yacht(), 1, 3, 40, watertight=True).add("tank", "Deep", box((40, -4, 0), (47, 4, 4)))
    assert judged(ship, "double-bottom") == "pass"
    ship["Deep"].mesh = box((40, -4, 1), (47, 4, 4))
    assert judged(ship, "double-bottom") == "fail"


@pytest.mark.parametrize(("z", "watertight", "status"), [(1, False, "fail"), (1, None, "missing"), (3, True, "fail")])
def test_what_is_no_inner_bottom(z, watertight, status):
    assert judged(flat(yacht(), z, 0, 50, watertight=watertight), "double-bottom") == status


@pytest.mark.parametrize(("offset", "status"), [(0.005, "pass"), (-0.005, "fail")])
def test_turn_of_the_bilge(offset, status):
    ship = flat(chined(), PLANE + offset, 0, 50, watertight=True)
    finding = ship.check("gl-yacht.bulkheads.double-bottom-bilge").one()
    assert finding.status == status
    assert (finding.measured, finding.required) == approx((1000 * (PLANE + offset), 1000 * PLANE), abs=0.5)


def test_a_bulb_under_a_narrow_inner_bottom_is_covered():
    ship = yacht()
    port = [(1, 0), (1, 0.5), (0.6, 1), (0.6, 1.2), (4, 3), (4, 4)]
    ship["Hull"].mesh = prism([*port, *((-y, z) for y, z in reversed(port))], 0, 50, axis=0)
    finding = flat(ship, 1.1, 0, 50, 0.6, watertight=True).check("gl-yacht.bulkheads.double-bottom-bilge").one()
    assert finding.measured == approx(1100, abs=0.5)


def test_a_narrow_double_bottom_leaves_the_bilge_bare():
    ship = chined().add("tank", "T", box((3, -2, 0), (47, 2, 1)))
    assert judged(ship, "double-bottom-bilge") == "fail"


@pytest.mark.parametrize(
    ("y", "bottom", "status"), [(0, 0.46, "pass"), (0, 0.455, "fail"), (3.0, 0.35, "pass"), (2.9, 0.25, "fail")]
)
def test_drain_sump(y, bottom, status):
    ship = chined().add("bilge_well", "Well", box((20, y, bottom), (20.5, y + 0.35, 1)))
    assert judged(ship, "drain-sump") == status


def test_a_well_in_a_shaft_tunnel_is_for_the_society():
    ship = chined().add("bilge_well", "Well", box((20, 0, 0.2), (20.5, 0.5, 1)))
    ship.add("space", "Tunnel", box((10, -1, 1), (25, 1, 3)), use="shaft_tunnel")
    assert judged(ship, "drain-sump") == "manual"
