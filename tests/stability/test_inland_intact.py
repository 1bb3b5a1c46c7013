"""unece-inland 15-3.2 to 15-3.6 and 15-4, on a box of 40 × 6 × 4 m at a draught of 2 m."""

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar

from keelcheck.testing import box, box_ship
from keelcheck_rules.stability.unece_loading import standard_loadings
from keelcheck_rules.stability.unece_moments import crowding_moment
from tests.stability.barges import OPENING_ROLES, area, barge, gz, with_port

PARTICULARS = {"type": "passenger", "passengers": 150, "speed_kn": 10, "zone": 3, "cabin_vessel": False}
PERSONS = 9.81 * 1.1 * 150 * 0.075 * 3
WIND = 0.15 * 80 * (1 + 1)


def vessel(kg, **particulars):
    return barge("unece-inland", kg, **{**PARTICULARS, **particulars})


def one(ship, slug):
    return ship.check(f"*.stability.{slug}").one()


def turning(kg, draught=2.0):
    return 0.45 * (10 * 1852 / 3600) ** 2 * 246 * draught / 40 * (kg - draught / 2)


def heel(kg, moment, draught=2.0):
    return brentq(lambda angle: gz(kg, angle, draught) - moment / 9.81 / (246 * draught), 0, 30)


@pytest.mark.parametrize(("slug", "other"), [("heel-in-wind", lambda kg: WIND), ("heel-in-turn", turning)])
def test_heel_each_side_of_12_degrees(slug, other):
    limit = brentq(lambda kg: heel(kg, PERSONS + other(kg)) - 12, 1.2, 2.3)
    inside, outside = (one(vessel(limit + step), slug) for step in (-0.002, 0.002))
    assert (inside.status, outside.status) == ("pass", "fail")
    assert inside.measured == pytest.approx(heel(limit - 0.002, PERSONS + other(limit - 0.002)), abs=0.005)


def test_absent_particulars_take_the_strict_values():
    found = one(vessel(2.1, zone=None, cabin_vessel=None), "heel-in-wind")
    assert found.measured == pytest.approx(heel(2.1, PERSONS * 1.5 / 1.1 + WIND * 0.25 / 0.15), abs=0.005)
    assert "cabin_vessel or zone could relax" in found.message
    assert one(vessel(1.5, speed_kn=None), "heel-in-turn").status == "missing"
    assert one(vessel(1.5, speed_kn=None), "heel-in-wind").status == "pass"
    assert one(vessel(1.5, passengers=None), "heel-in-wind").status == "missing"


@pytest.mark.parametrize("slug", ["heel-in-wind", "peak-angle", "downflooding-angle", "residual-freeboard"])
def test_moments_that_capsize_fail(slug):
    found = one(vessel(2.0, passengers=3000), slug)
    assert (found.status, found.measured) == ("fail", "capsizes")


def test_crowding_from_deck_areas():
    ship = vessel(2, crowding_by_area=True, crew=0)
    ship.add("space", "Saloon", box((10, -3, 4), (30, 3, 6)), use="lounge")
    width = 150 / 3.75 / 20
    assert crowding_moment(ship.build()) == pytest.approx(9.81 * 0.075 * 150 * (3 - width / 2))
    assert one(vessel(2, crowding_by_area=True, crew=0), "heel-in-wind").status == "missing"


@pytest.mark.parametrize(("spare", "status"), [(3.05, "pass"), (2.95, "fail")])
def test_a_weathertight_port_sets_the_downflooding_angle(spare, status):
    ship = with_port(vessel(1.8), heel(1.8, PERSONS + turning(1.8)) + spare, closure="weathertight")
    found = one(ship, "downflooding-angle")
    assert (found.status, found.elements[0].name) == (status, "Port")


def test_angle_of_the_greatest_lever():
    found = one(vessel(1.8), "peak-angle")
    best = minimize_scalar(lambda angle: -gz(1.8, angle), bounds=(0, 89)).x
    assert (found.measured, found.required) == pytest.approx((best, heel(1.8, PERSONS + turning(1.8)) + 3), abs=0.05)


@pytest.mark.parametrize(("step", "status"), [(0.05, "pass"), (-0.05, "fail")])
def test_lever_at_the_downflooding_angle(step, status):
    angle = brentq(lambda angle: gz(1.8, angle) - 0.2, 0, 30) + step
    assert one(with_port(vessel(1.8), angle, closure="open"), "righting-lever").status == status


@pytest.mark.parametrize(("flooding", "stop", "least"), [(12, 12, 0.05), (22, 22, 0.043), (32, 30, 0.035)])
def test_area_by_case(flooding, stop, least):
    found = one(with_port(vessel(1.8), flooding, closure="open"), "area")
    assert (found.measured, found.required) == pytest.approx((area(1.8, 0, stop), least), abs=1e-5)


def test_area_up_to_an_early_greatest_lever():
    shape = {"size": (40, 10, 2), "draught": 1.0}
    best = minimize_scalar(lambda angle: -gz(2.0, angle, **shape), bounds=(0, 60)).x
    assert 15 < best < 30
    found = one(vessel(2.0, **shape), "area")
    assert (found.measured, found.required) == pytest.approx((area(2, 0, best, **shape), 0.065 - best / 1000), rel=2e-3)


def test_residual_freeboard():
    def left(draught):
        wind = 0.15 * 40 * (4 - draught) * 2
        angle = np.radians(heel(2.0, PERSONS + wind + turning(2.0, draught), draught))
        return (4 - draught) * np.cos(angle) - 3 * np.sin(angle)

    limit = brentq(lambda draught: left(draught) - 0.2, 3, 3.7)
    found = [one(vessel(2.0, draught=limit + step), "residual-freeboard") for step in (-0.002, 0.002)]
    assert [finding.status for finding in found] == ["pass", "fail"]
    assert found[0].measured == pytest.approx(1000 * left(limit - 0.002), abs=0.3)


@pytest.mark.parametrize(("clearance", "status"), [(0.102, "pass"), (0.098, "fail")])
def test_clearances_of_a_port(clearance, status):
    all_three = np.radians(heel(1.8, PERSONS + WIND + turning(1.8)))
    ship = with_port(vessel(1.8), np.degrees(np.arctan(np.tan(all_three) + clearance / 3 / np.cos(all_three))))
    assert one(ship, "residual-clearance").status == status
    greater_pair = np.radians(heel(1.8, PERSONS + turning(1.8)))
    ship = with_port(vessel(1.8), np.degrees(np.arctan(np.tan(greater_pair) + clearance / 3)))
    assert one(ship, "safety-clearance").status == status


@pytest.mark.parametrize("slug", ["residual-clearance", "safety-clearance"])
def test_no_openings_must_be_declared(slug):
    assert one(vessel(1.8), slug).status == "missing"
    assert one(vessel(1.8).absent(*OPENING_ROLES), slug).status == "not_applicable"


@pytest.mark.parametrize(("zone", "freeboard", "clearance"), [(1, 600, 1900), (2, 400, 1000), (3, 300, 500)])
def test_least_freeboard_and_clearance_by_zone(zone, freeboard, clearance):
    for short, status in ((0, "pass"), (2, "fail")):
        ship = vessel(1.5, zone=zone, draught=4 - (freeboard - short) / 1000)
        assert ship.check("*.stability.freeboard")[0].status == status
        ship = vessel(1.5, zone=zone, draught=4 - (clearance - short) / 1000, open_vessel=True)
        assert one(ship, "open-vessel-clearance").status == status
    assert one(vessel(1.5), "open-vessel-clearance").status == "not_applicable"


def test_freeboard_covers_the_heel():
    found = vessel(1.8).check("*.stability.freeboard")[1]
    needed = 3000 * np.tan(np.radians(heel(1.8, PERSONS + turning(1.8)))) + 200
    assert (found.measured, found.required) == pytest.approx((2000, needed), abs=0.3)


def with_tanks():
    ship = box_ship((40, 6, 4), rulebooks=["unece-inland"], **PARTICULARS)
    ship.tables["lightship"] = {"weights": [{"mass": 400, "cog": [20, 0, 1.8]}], "tanks": {"Ballast": 1.0}}
    for x, name, content, density in (
        (10, "Fuel", "fuel", 0.8),
        (15, "Water", "fresh_water", None),
        (20, "Sewage", "waste_water", 1.1),
        (25, "Ballast", "ballast", None),
    ):
        ship.add("tank", name, box((x, -1, 0), (x + 5, 1, 1)), content=content, density=density)
    return ship


def test_standard_conditions():
    masses = [loading.vessel.displacement for loading in standard_loadings(with_tanks().build())]
    rows = [(1, 0.98, 0.1), (1, 0.5, 0.5), (1, 0.1, 0.98), (0, 0.1, 0)]
    assert masses == pytest.approx([410.25 + 11.25 * laden + 18 * stores + 11 * waste for laden, stores, waste in rows])
    assert one(with_tanks(), "standard-conditions").status == "pass"
    assert len(with_tanks().check("*.stability.area")) == 4
    assert with_tanks().check("*.stability.metacentric-height")[4].case == "All tanks half full"


def test_passengers_fill_the_highest_deck_first():
    ship = with_tanks().add("deckhouse", "House", box((10, -2, 4), (30, 2, 6.5)))
    assert one(ship, "standard-conditions").status == "missing"
    ship.add("space", "Saloon", box((10, -2, 4), (30, 2, 6.5)), use="lounge")
    ship.add("space", "Sun deck", box((17, -2, 6.5), (23, 2, 8.5)), use="open_deck")
    solid = standard_loadings(ship.build())[0].vessel
    assert solid.mass * solid.cog[2] == pytest.approx(400 * 1.8 + 0.075 * (90 * 7.5 + 60 * 5))


def test_typed_conditions_do_not_stand_in_for_the_standard_ones():
    assert one(vessel(1.8), "standard-conditions").status == "missing"
    assert one(with_tanks().set("Fuel", content=None), "area").status == "missing"


def test_metacentric_height():
    assert [one(vessel(kg), "metacentric-height").status for kg in (2.35, 2.351)] == ["pass", "fail"]


@pytest.mark.parametrize(("length", "status"), [(25.0, "not_applicable"), (25.1, "fail")])
def test_a_short_open_vessel_needs_no_least_clearance(length, status):
    ship = box_ship((length, 5, 1.5), draught=1.2, rulebooks=["unece-inland"], zone=3, open_vessel=True)
    assert one(ship, "open-vessel-clearance").status == status
