import numpy as np
import pytest
import shapely
from pytest import approx

from keelcheck.geometry import Mesh, box, cylinder, prism
from tests.bulkheads.ships import SECTION, divided, flat, leaf, plate, section_of, shaped, statuses

judged = statuses("unece-inland")


def finding(ship, slug):
    return ship.check(f"unece-inland.bulkheads.{slug}").one()


@pytest.mark.parametrize(
    ("size", "spacing", "least"),
    [
        ((40, 8, 4), 600, 5.091),  # t1 = 0.006 × 600 × √2
        ((100, 8, 2), 600, 6.215),  # t2 = 1.13 × 0.55 × 10
        ((100, 8, 2), 300, 4.785),  # a = 400: t2 = 0.87 × 0.55 × 10
        ((16, 4, 2), 400, 3.0),
    ],
)
def test_plating(size, spacing, least):
    ship = divided([], size).set("Hull", material="steel", frame_spacing_mm=spacing)
    assert judged(ship.set("Hull", thickness_mm=least + 0.01), "plating") == "pass"
    found = finding(ship.set("Hull", thickness_mm=least - 0.01), "plating")
    assert (found.status, found.required) == ("fail", approx(least, abs=0.001))


@pytest.mark.parametrize(("proved", "thickness", "status"), [(4, 4, "pass"), (4, 3.9, "fail"), (2, 2.9, "fail")])
def test_a_strength_calculation_allows_less_but_never_under_3_mm(proved, thickness, status):
    ship = divided(proved_plating_mm=proved).set("Hull", material="steel", frame_spacing_mm=600, thickness_mm=thickness)
    assert judged(ship, "plating") == status


def test_plating_data():
    assert judged(divided().set("Hull", material="aluminium"), "plating") == "not_applicable"
    assert judged(divided().set("Hull", material="steel", thickness_mm=6), "plating") == "missing"
    assert judged(divided().set("Hull", material="steel", thickness_mm=2.5), "plating") == "fail"


def test_a_shell_plate_is_measured_at_any_angle():
    turn = np.eye(4)
    turn[1:3, 1:3] = [[0.8, -0.6], [0.6, 0.8]]
    ship = divided().set("Hull", material="steel", frame_spacing_mm=600)
    ship.add("shell_plate", "Bilge", box((10, 0, 0), (14, 1, 0.005)).transformed(turn), thickness_mm=7)
    found = finding(ship, "plating")
    assert (found.status, found.measured) == ("fail", approx(5))
    assert "declared as 7 mm" in found.message


@pytest.mark.parametrize(("distance", "status"), [(1.59, "fail"), (1.6, "pass"), (3.6, "pass"), (3.61, "fail")])
def test_collision_position_goes_by_the_waterline_length(distance, status):
    assert judged(divided([40 - distance], length=38), "collision-position") == status


def recessed(ship, x, back, y, whole=SECTION):
    opening = shapely.box(-1, 1, y, 3)
    return ship.add("bulkhead", "B", Mesh.join([plate(x, whole - opening), plate(back, opening)]), watertight=True)


@pytest.mark.parametrize(("y", "status"), [(2.4, "pass"), (2.41, "fail")])
def test_recess(y, status):
    assert judged(recessed(divided([]), 20, 21, y), "recess") == status


def test_a_recess_towards_a_narrowing_bow():
    ship = shaped()
    found = finding(recessed(ship, 30, 32, 1.1, section_of(ship, 30)), "recess")
    assert (found.status, found.measured, found.required) == ("fail", approx(2.45 - 1.1, abs=0.005), approx(1.4))


def test_a_recess_with_sloping_sides():
    line = shapely.LineString([(20, -4), (20, 1), (20.5, 1.5), (20.5, 2.2), (20, 2.7), (20, 4)])
    ship = divided([]).add("bulkhead", "B", prism(line.buffer(0.004, cap_style="flat"), 0, 4), watertight=True)
    assert finding(ship, "recess").measured == approx(1.3, abs=0.005)


def test_flat_and_corrugated_bulkheads_have_no_recess():
    line = shapely.LineString([(20 + 0.3 * (step // 2 % 2), -4 + 0.25 * step) for step in range(33)])
    ship = divided().add("bulkhead", "B", prism(line.buffer(0.004), 0, 4), watertight=True)
    assert judged(ship, "recess") == "not_applicable"
    assert set(ship.check("unece-inland.bulkheads.bulkhead-tight").statuses) == {"pass"}


@pytest.mark.parametrize(("top", "status"), [(4.1, "pass"), (4.095, "fail")])
def test_bulkhead_height_in_an_open_vessel(top, status):
    ship = divided([], open_vessel=True).add("bulkhead", "B", plate(20, shapely.box(-4, 0, 4, top)), watertight=True)
    assert judged(ship, "bulkhead-height") == status
    assert judged(divided(), "bulkhead-height") == "not_applicable"


def test_collision_bulkhead_openings():
    assert judged(divided(), "collision-openings") == "missing"
    assert judged(divided().add("door", "D", leaf(18)), "collision-openings") == "pass"
    assert judged(divided().add("door", "D", leaf(37), closure="watertight"), "collision-openings") == "fail"
    assert judged(divided().add("duct", "V", cylinder((35, 0, 3), (39, 0, 3), 0.1)), "collision-openings") == "fail"
    ship = divided().absent("door")
    ship["WTB 37"].mesh = plate(37, SECTION - shapely.box(0, 1, 0.5, 1.5))
    assert judged(ship, "collision-openings") == "fail"


@pytest.mark.parametrize(("height", "status"), [(0.6, "pass"), (0.595, "fail")])
def test_double_bottom(height, status):
    cell = box((10, -4, 0), (18, 4, height))
    assert judged(flat(divided(), height, watertight=True), "double-bottom") == status
    assert judged(divided().add("tank", "T", cell), "double-bottom") == status
    assert judged(divided().add("space", "V", cell, use="void"), "double-bottom") == status


def test_what_is_no_double_bottom():
    ship = flat(divided(), 0.4, watertight=False).add("space", "Bilge", box((10, -4, 0), (18, 4, 0.4)), use="void")
    ship.add("tank", "Loose", box((20, -2, 0.8), (22, 2, 1.2)))
    assert judged(ship, "double-bottom") == "not_applicable"
    assert judged(divided(), "double-bottom") == "missing"
    assert judged(flat(divided(), 0.4), "double-bottom") == "missing"


def test_a_rising_bottom_is_no_low_double_bottom():
    ship = flat(divided(), 0.7, watertight=True)
    ship["Hull"].mesh = prism([(0, 1), (10, 0), (40, 0), (40, 4), (0, 4)], -4, 4, axis=1)
    assert finding(ship, "double-bottom").measured == approx(0.7)


@pytest.mark.parametrize(("width", "status"), [(0.6, "pass"), (0.595, "fail")])
def test_wing_void(width, status):
    wall = box((5, 3.495 - width, 0), (18, 3.505 - width, 4))
    found = finding(shaped().add("bulkhead", "Wing", wall, watertight=True), "wing-void")
    assert (found.status, found.measured) == (status, approx(width, abs=0.0005))
    void = box((10, -4, 0), (18, width - 4, 4))
    assert judged(divided().add("space", "V", void, use="void"), "wing-void") == status


def test_what_is_no_wing_void():
    ship = divided().add("space", "Peak", box((37, -4, 0), (40, 4, 4)), use="void")
    ship.add("bulkhead", "Centre", box((10, -0.005, 0), (18, 0.005, 4)), watertight=True)
    assert judged(ship, "wing-void") == "not_applicable"
