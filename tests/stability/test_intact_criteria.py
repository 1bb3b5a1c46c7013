"""The criteria that gl-yacht D.7.2.2 and uk-passenger Schedule 1 have in common."""

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar

from keelcheck.testing import box, box_ship
from tests.stability.barges import OPENING_ROLES, area, barge, gz, with_port, with_vent

both_books = pytest.mark.parametrize("book", ["gl-yacht", "uk-passenger"])


def one(ship, slug):
    return ship.check(f"*.stability.{slug}").one()


def peak(kg, start=0, **shape):
    best = minimize_scalar(lambda heel: -gz(kg, heel, **shape), bounds=(start, 89), options={"xatol": 1e-8})
    return best.x, -best.fun


@both_books
@pytest.mark.parametrize(
    ("slug", "least", "exact"),
    [
        ("area-to-30", 0.055, lambda kg: area(kg, 0, 30)),
        ("area-to-40", 0.09, lambda kg: area(kg, 0, 40)),
        ("area-30-to-40", 0.03, lambda kg: area(kg, 30, 40)),
        ("righting-lever", 0.2, lambda kg: peak(kg, 30)[1]),
    ],
)
def test_each_side_of_the_limit(book, slug, least, exact):
    limit = brentq(lambda kg: exact(kg) - least, 1.5, 2.8)
    inside, outside = (one(barge(book, limit + step), slug) for step in (-0.001, 0.001))
    assert (inside.status, outside.status) == ("pass", "fail")
    assert (outside.measured, outside.required) == pytest.approx((exact(limit + 0.001), least), abs=2e-5)
    assert outside.case == "Departure"
    assert outside.figure().series


@pytest.mark.parametrize(("book", "least"), [("gl-yacht", 0.35), ("uk-passenger", 0.15)])
def test_metacentric_height(book, least):
    assert one(barge(book, 2.5 - least), "metacentric-height").status == "pass"
    found = one(barge(book, 2.51 - least), "metacentric-height")
    assert (found.status, found.fix) == ("fail", "Lower the centre of gravity by 0.01 m")


def test_the_remedy_for_an_area_is_enough():
    drop = float(one(barge("gl-yacht", 2.4), "area-to-30").fix.split()[-2])
    assert area(2.4 - drop, 0, 30) == pytest.approx(0.055, abs=1e-3)


@pytest.mark.parametrize(
    ("book", "least", "extra"),
    [("gl-yacht", 25, {}), ("uk-passenger", 30, {}), ("uk-passenger", 25, {"low_peak_angle_permitted": True})],
)
def test_angle_of_the_greatest_lever(book, least, extra):
    limit = brentq(lambda kg: peak(kg, size=(40, 10, 4))[0] - least, 1, 4.5)
    ships = (barge(book, limit + step, size=(40, 10, 4), **extra) for step in (-0.03, 0.03))
    inside, outside = (one(ship, "peak-angle") for ship in ships)
    assert (inside.status, outside.status) == ("pass", "fail")
    assert ("low_peak_angle_permitted" in outside.message) == (least == 30)


@both_books
@pytest.mark.parametrize("side", [-1, 1])
def test_an_open_port_ends_the_areas(book, side):
    ship = with_port(barge(book, 1.9), 31.5, side, closure="sprayproof")
    assert one(ship, "area-to-40").measured == pytest.approx(area(1.9, 0, 31.5), abs=1e-5)
    found = one(ship, "area-30-to-40")
    assert (found.status, found.measured) == ("fail", pytest.approx(area(1.9, 30, 31.5), abs=1e-5))
    assert found.elements[0].name == "Port"
    assert found.message.startswith("To port: Area" if side > 0 else "To starboard: Area")
    assert found.case == "Departure" and found.case not in found.message
    assert "relax" not in found.message


def test_flooding_before_30_degrees_leaves_no_area_beyond():
    found = one(with_port(barge("gl-yacht", 1.0), 20, closure="open"), "area-30-to-40")
    assert (found.status, found.measured) == ("fail", 0)


def test_an_opening_without_a_closure_counts_as_open():
    assert "Declaring closure" in one(with_port(barge("gl-yacht", 1.9), 31), "area-30-to-40").message
    assert one(with_vent(barge("gl-yacht", 1.9), 45), "area-30-to-40").status == "pass"


def test_a_weathertight_opening_does_not_flood():
    found = one(with_port(barge("gl-yacht", 1.9), 10, closure="weathertight"), "area-to-40")
    assert found.measured == pytest.approx(area(1.9, 0, 40), abs=1e-5)


def test_a_lever_reached_only_after_flooding_does_not_count():
    found = one(with_port(barge("gl-yacht", 2.45), 31, closure="open"), "righting-lever")
    assert peak(2.45, 30)[1] > 0.2
    assert (found.status, found.measured) == ("fail", pytest.approx(gz(2.45, 31), abs=1e-4))


@pytest.mark.parametrize("tcg", [-0.05, 0.05])
def test_a_list_counts_on_its_own_side(tcg):
    found = one(barge("gl-yacht", 1.9, tcg=tcg), "area-to-30")
    assert found.measured == pytest.approx(area(1.9, 0, 30) - 0.05 * np.sin(np.radians(30)), abs=1e-5)


def test_a_slack_tank_lowers_gm():
    ship = barge("gl-yacht", 2.0).add("tank", "FO 1", box((15, -2, 0), (25, 2, 2)), density=0.9)
    ship.tables["condition"][0].update(weights=[{"mass": 456, "cog": [20, 0, 2]}], tanks={"fo*": 0.5})
    gm = 2.5 - (456 * 2 + 36 * 0.5) / 492 - 0.9 * 10 * 4**3 / 12 / 492
    assert one(ship, "metacentric-height").measured == pytest.approx(gm, abs=1e-6)


@both_books
def test_a_ship_that_sinks_or_capsizes_fails(book):
    sunk = barge(book, 2.0)
    sunk.tables["condition"][0]["weights"][0]["mass"] = 1000
    found = one(sunk, "area-to-30")
    assert (found.status, found.measured) == ("fail", "sinks")
    for slug in ("area-to-30", "righting-lever", "peak-angle", "metacentric-height"):
        found = one(barge(book, 3.5), slug)
        assert found.status == "fail"
        assert "capsizes" in found.message


@both_books
def test_no_condition_is_missing(book):
    assert one(box_ship(rulebooks=[book], type="motor_yacht"), "area-to-30").status == "missing"


@both_books
def test_openings_must_be_modelled_or_declared_absent(book):
    assert one(barge(book, 2), "flooding-points").status == "missing"
    assert one(barge(book, 2).absent(*OPENING_ROLES), "flooding-points").status == "pass"


def test_motor_criteria_leave_sailing_yachts_alone():
    assert one(barge("gl-yacht", 2, type="sailing_yacht"), "area-to-30").status == "not_applicable"
    assert one(barge("gl-yacht", 2, type=None), "area-to-30").status == "missing"


@pytest.mark.parametrize(
    ("name", "fuel", "status"), [("Arrival", 0.5, "pass"), ("LC 2", 0.1, "pass"), ("LC 2", 0.5, "manual")]
)
def test_departure_and_arrival(name, fuel, status):
    ship = barge("gl-yacht", 2).add("tank", "FO", box((18, -1, 0), (22, 1, 1)), content="fuel", density=0.85)
    assert one(ship, "loading-conditions").status == "missing"
    ship.table("condition", name=name, weights=[{"mass": 400, "cog": [20, 0, 2]}], tanks={"FO": fuel})
    assert one(ship, "loading-conditions").status == status


def test_icing():
    assert one(barge("gl-yacht", 2), "icing").status == "not_applicable"
    ship = barge("gl-yacht", 2, ice_class=True)
    assert one(ship, "icing").status == "missing"
    ship.tables["icing"] = {"deck_kg_m2": 30, "side_kg_m2": 7.5}
    deck, sides = 240 * 0.03, 2 * 80 * 0.0075
    assert one(ship, "icing").measured == pytest.approx(deck + sides)
    mass = 492 + deck + sides
    draught, kg = mass / 1.025 / 240, (492 * 2 + deck * 4 + sides * 3) / mass
    iced = ship.check("*.stability.metacentric-height")[1]
    assert (iced.case, iced.measured) == ("Departure, iced", pytest.approx(draught / 2 + 3 / draught - kg, abs=1e-6))
