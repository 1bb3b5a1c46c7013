import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

from keelcheck.geometry import Mesh
from keelcheck.testing import box
from tests.stability.barges import area, barge, gz, with_port, with_vent

MAINSAIL = Mesh([(10, 0, 5), (25, 0, 5), (25, 0, 35)], [(0, 1, 2)])


def yacht(kg, **particulars):
    return barge("gl-yacht", kg, type="sailing_yacht", **particulars)


def one(ship, slug):
    return ship.check(f"*.stability.{slug}").one()


def speed(lever, area_moment, displacement=492):
    return np.sqrt(lever * displacement * 9810 / area_moment / (0.5 * 1.225 * 1.2))


def cos2(heel):
    return np.cos(np.radians(heel)) ** 2


def test_metacentric_height():
    assert [one(yacht(kg), "sailing-metacentric-height").status for kg in (1.9, 1.901)] == ["pass", "fail"]


def test_greatest_lever():
    limit = brentq(lambda kg: minimize_scalar(lambda heel: -gz(kg, heel), bounds=(0, 89)).fun + 0.3, 2, 2.7)
    assert [one(yacht(limit + step), "sailing-lever").status for step in (-0.001, 0.001)] == ["pass", "fail"]


@pytest.mark.parametrize(("keel", "least"), [(True, 90), (None, 90), (False, 60)])
def test_range(keel, least):
    limit = brentq(lambda kg: gz(kg, least, size=(40, 10, 4)), 1, 4)
    inside, outside = (
        one(yacht(limit + step, size=(40, 10, 4), ballast_keel=keel), "sailing-range") for step in (-0.002, 0.002)
    )
    assert (inside.status, outside.status, outside.required) == ("pass", "fail", least)
    assert ("Declaring ballast_keel" in outside.message) == (keel is None)


def test_an_open_ventilator_ends_the_range():
    found = one(with_vent(yacht(1.5, ballast_keel=True), 50, closure="open"), "sailing-range")
    assert (found.status, found.elements[0].name) == ("fail", "Vent")
    assert found.measured == pytest.approx(50, abs=0.01)


def test_wind_for_each_sail_plan_when_the_heel_governs():
    ship = yacht(1.5).add("sail", "Main", MAINSAIL)
    ship.add("sail", "Trysail", box((20, -0.0001, 5), (24, 0.0001, 10)), storm_sail=True)
    hull, main, trysail = 80 * 2, 225 * 14, 20 * 6.5
    expected = [speed(gz(1.5, 20) / cos2(20), hull + sail) for sail in (main, main / 2, trysail)]
    found = ship.check("*.stability.sail-wind")
    assert [finding.measured for finding in found] == pytest.approx(expected, rel=1e-4)
    assert found.statuses == ["pass"] * 3
    assert len({finding.id for finding in found}) == 3
    assert "cos²" in found[0].message
    ship.particulars["full_sail_wind_kn"] = 1.01 * expected[0] * 3600 / 1852
    assert ship.check("*.stability.sail-wind").statuses == ["fail", "pass", "pass"]


def test_the_deck_edge_limits_the_heel():
    edge = np.degrees(np.arctan(0.8 / 3))
    lever = gz(1.5, edge, draught=3.2) / cos2(edge)
    found = one(yacht(1.5, draught=3.2), "bare-poles-wind")
    assert found.measured == pytest.approx(speed(lever, 32 * 2, 240 * 3.2 * 1.025), rel=1e-3)
    assert "deck edge" in found.message


def test_the_areas_limit_the_wind_where_a_port_floods_early():
    lever = area(1.5, 0, 25) / 1.4 / np.radians(quad(cos2, 0, 25)[0])
    found = one(with_port(yacht(1.5), 25, closure="open"), "bare-poles-wind")
    assert found.measured == pytest.approx(speed(lever, 160), rel=1e-3)
    assert found.elements[0].name == "Port"


@pytest.mark.parametrize(("share", "status"), [(0.99, "pass"), (1.01, "fail")])
def test_beaufort_12_under_bare_poles(share, status):
    borne = gz(1.8, 20) / cos2(20) * 492 * 9810 / (0.5 * 1.225 * 1.2 * 36.9**2)
    width = (share * borne - 160) / (30 * 18)
    ship = yacht(1.8).add("other", "Mast", box((20, -0.2, 4), (20 + width, 0.2, 34))).add("sail", "Main", MAINSAIL)
    assert one(ship, "bare-poles-wind").status == status


def test_sails_that_are_not_modelled_are_missing():
    assert yacht(1.5).check("*.stability.sail-wind").statuses == ["missing", "missing"]


def test_motor_yachts_are_left_alone():
    assert one(barge("gl-yacht", 2), "sailing-range").status == "not_applicable"
