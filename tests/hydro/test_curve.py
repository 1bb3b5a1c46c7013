"""Reading a curve between the angles that were solved."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

from keelcheck.hydro import PORT, STARBOARD, Liquid, Vessel
from tests.hydro.reference import body, box, box_gz, catamaran, round_hull

BOX = box((0, -3, 0), (40, 3, 4))
VESSEL = Vessel(BOX, 240 * 2.5 * 1.025, (20, 0, 2.2))


def exact(heel):
    return box_gz(6, 4, 2.5, 2.2, heel)


@pytest.fixture(params=[STARBOARD, PORT])
def curve(request):
    return VESSEL.curve(request.param)


def test_area_to_exact_angles(curve):
    expected = np.radians(quad(exact, 3.3, 37.77, points=[np.degrees(np.arctan(0.5))])[0])
    assert curve.area(3.3, 37.77) == pytest.approx(expected, abs=2e-6)
    assert curve.area(30, 25) == 0


def test_maximum(curve):
    best = minimize_scalar(lambda heel: -exact(heel), bounds=(0, 90))
    assert curve.maximum().angle == pytest.approx(best.x, abs=0.05)
    assert curve.maximum().lever == pytest.approx(-best.fun, abs=2e-5)
    assert curve.maximum(0, 12.5) == pytest.approx((12.5, exact(12.5)), abs=2e-5)


def test_range(curve):
    assert curve.equilibrium() == 0
    assert curve.range() == pytest.approx(brentq(exact, 45, 90), abs=0.005)
    assert VESSEL.curve(stop=30).vanishing() == 30


@pytest.mark.parametrize("power", [0, 1, 2])
def test_intercepts_of_a_heeling_lever(curve, power):
    def residual(heel):
        return exact(heel) - 0.1 * np.cos(np.radians(heel)) ** power

    left = curve.less(0.1, power)
    expected = brentq(residual, 0, 35), brentq(residual, 35, 90)
    assert (left.equilibrium(), left.vanishing()) == pytest.approx(expected, abs=0.005)


def test_a_lever_that_capsizes_leaves_no_equilibrium(curve):
    left = curve.less(2)
    assert (left.equilibrium(), left.vanishing(), left.range()) == (None, None, 0)


def test_immersion(curve):
    points = [(5, 3, 3.9), (5, -3, 3.9), (30, -3 * curve.side, 3.5), (20, 0, 30)]
    assert curve.immersion(points) == pytest.approx((np.degrees(np.arctan(1 / 3)), 2), abs=0.002)
    assert curve.immersion(points, stop=15) is None
    assert curve.immersion(points, start=20).angle == pytest.approx(20)
    assert curve.immersion(np.empty((0, 3))) is None
    near = curve.immersion(points, clearance=0.1).angle
    assert curve.waterplane(near).heights(points).min() == pytest.approx(0.1)


def test_reading_beyond_the_curve_is_refused(curve):
    with pytest.raises(ValueError, match="outside the curve"):
        curve.area(0, 91)


def test_a_list_shows_on_both_sides():
    vessel = Vessel(BOX, 492, (20, -0.05, 1.9))
    heel = vessel.equilibrium().heel
    assert vessel.curve(STARBOARD).equilibrium() == pytest.approx(heel, abs=0.002)
    assert vessel.curve(PORT).equilibrium() == pytest.approx(-heel, abs=0.002)


def test_loll_is_the_equilibrium():
    vessel = Vessel(BOX, 492, (20, 0, 2.6))
    assert vessel.curve(PORT).equilibrium() == pytest.approx(vessel.equilibrium().heel, abs=0.005)


def test_raising_g():
    assert VESSEL.curve().raised(0.1).lever(33) == pytest.approx(VESSEL.raised(0.1).at(33).gz, abs=2e-5)


@pytest.mark.parametrize(("mesh", "mass"), [(round_hull(), 150), (catamaran(), 25)])
@pytest.mark.parametrize("side", [STARBOARD, PORT])
def test_within_tolerance_everywhere(mesh, mass, side):
    hull = body(mesh)
    tank = Liquid.in_tank(box((8, -1, 1.9), (12, 2, 2.4)), 0.9, 1)
    vessel = Vessel(hull, mass, (hull.centroid[0] - 0.5, 0, 2), liquids=[tank])
    curve, heels = vessel.curve(side, 180), np.arange(0, 180, 0.37)
    assert [curve.lever(heel) for heel in heels] == pytest.approx(side * vessel.gz_curve(side * heels).gz, abs=1e-4)
    for heel in heels[::25]:
        solved = vessel.at(side * heel).waterplane.heights(hull.bounds)
        assert curve.waterplane(heel).heights(hull.bounds) == pytest.approx(solved, abs=1e-3)
