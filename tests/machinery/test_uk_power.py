import datetime

import pytest
from pytest import approx

from keelcheck.testing import box
from tests.machinery.findings import assert_limit, saying
from tests.machinery.ships import before, item, ship


def check(builder, slug):
    return builder.check(f"uk-passenger.machinery.{slug}")


def powered(at=(32, 0, 6), role="emergency_generator", **particulars):
    return ship(**particulars).add(role, "Source", item(*at))


def battery(**particulars):
    return powered(role="emergency_battery", **particulars)


def bridged():
    return powered().add("transitional_battery", "Bridging", item(36, 0, 6))


@pytest.mark.parametrize(
    "row",
    [
        (powered, "emergency-endurance", "Source", "endurance_h", 36, 35.9),
        (lambda: battery(short_voyage_endurance_h=18), "emergency-endurance", "Source", "endurance_h", 18, 17.9),
        (lambda: battery(short_voyage_endurance_h=6), "emergency-endurance", "Source", "endurance_h", 12, 11.9),
        (powered, "emergency-fuel", "Source", "flash_point_c", 43, 42),
        (lambda: powered(emergency_load_kw=80), "emergency-output", "Source", "power_kw", 80, 79),
        (powered, "emergency-generator-start", "Source", "start_time_s", 45, 46),
        (powered, "emergency-generator-start", "Source", "start_temperature_c", 0, 1),
        (powered, "emergency-generator-start", "Source", "stored_starts", 3, 2),
        (powered, "emergency-generator-start", "Source", "reserve_starts", 3, 2),
        (powered, "emergency-generator-start", "Source", "start", "automatic", "remote"),
        (bridged, "transitional-source", "Bridging", "endurance_h", 0.5, 0.49),
        (bridged, "transitional-source", "Bridging", "voltage_drop_percent", 12, 12.1),
        (battery, "emergency-battery", "Source", "voltage_drop_percent", 12, 12.1),
        (battery, "emergency-battery", "Source", "start", "automatic", "local"),
    ],
    ids=lambda row: f"{row[1]}-{row[3]}-{row[4]}",
)
def test_declared_value_on_both_sides_of_its_limit(row):
    build, slug, *rest = row
    assert_limit(build(), f"uk-passenger.machinery.{slug}", *rest)


def test_what_does_not_apply():
    old = powered(constructed=before(1984, 9, 1))
    assert check(old, "emergency-generator-start").statuses == ["not_applicable"]
    for slug in ("emergency-generator-start", "transitional-source", "emergency-fuel", "emergency-power-together"):
        assert check(battery(), slug).statuses == ["not_applicable"]
    by_hand = powered().set("Source", hand_start=True, reserve_starts=0)
    assert "fail" not in check(by_hand, "emergency-generator-start").statuses


def test_there_must_be_a_source_and_beside_a_generator_a_transitional_battery():
    none = ship().absent("emergency_generator", "emergency_battery")
    assert [check(one, "emergency-source").one().status for one in (powered(), none, ship())] == [
        "pass",
        "fail",
        "missing",
    ]
    assert check(powered(), "transitional-source").statuses == ["missing"]
    assert check(powered().absent("transitional_battery"), "transitional-source").statuses == ["fail"]


def test_a_measured_tank_overrides_a_declared_endurance():
    builder = powered().add("tank", "Day tank", item(33, 2, 6, 1.0), content="fuel")
    builder.set("Source", fuel_tank="day tank", fuel_l_h=40, endurance_h=48)
    finding = check(builder, "emergency-endurance").one()
    assert (finding.status, finding.measured) == ("fail", approx(25))
    assert check(builder.set("Source", fuel_tank="Other"), "emergency-endurance").statuses == ["missing"]


def test_a_battery_lasts_its_capacity_over_the_load():
    builder = battery(emergency_load_kw=10).set("Source", capacity_kwh=360)
    assert check(builder, "emergency-endurance").one().measured == approx(36)


@pytest.mark.parametrize(("z", "status"), [(6, "pass"), (5.9, "pass"), (5.8, "fail"), (0, "fail")])
def test_above_the_deck(z, status):
    assert check(powered((32, 0, z)), "emergency-power-height").statuses == [status]


@pytest.mark.parametrize(("length", "z", "status"), [(53, 6, "pass"), (55, 6, "fail"), (55, 9, "pass")])
def test_a_long_superstructure_raises_the_uppermost_continuous_deck(length, z, status):
    builder = powered((10, 0, z)).add("superstructure", "Aft tier", box((0, -5, 6), (20, 5, 9)))
    builder.add("superstructure", "Fore tier", box((20, -5, 6), (length, 5, 9)))
    assert check(builder, "emergency-power-height").statuses == [status]


def test_the_room_stands_for_a_source_that_is_not_modelled():
    assert check(ship(), "emergency-power-height").one().elements[0].name == "Emergency room"
    assert check(ship().set("Emergency room", use="store"), "emergency-power-height").statuses == ["missing"]


@pytest.mark.parametrize(("x", "status"), [(54.6, "pass"), (54.62, "fail")])
def test_abaft_the_collision_bulkhead(x, status):
    assert check(powered((x, 0, 6)), "emergency-power-station").statuses == [status]


def test_access_from_the_open_deck():
    builder = powered()
    assert check(builder, "emergency-power-access").statuses == ["manual"]
    builder.add("door", "Door", box((29.97, -0.4, 6.2), (30.03, 0.4, 8.2)))
    assert check(builder, "emergency-power-access").statuses == ["pass"]


def test_not_with_the_main_machinery():
    slug = "emergency-power-room"
    assert check(powered(), slug).statuses == ["pass"]
    assert check(powered((10, 0, 0)), slug).statuses == ["fail"]
    assert check(powered().add("main_switchboard", "Board", item(33, 2, 6)), slug).statuses == ["fail"]
    assert check(powered().set("Emergency room", use=None), slug).one().needs == "use"
    assert check(powered().remove("Emergency room"), slug).statuses == ["missing"]
    assert check(powered((20, 0, 0)), slug).one().needs == "parts with the role generator"


@pytest.mark.parametrize(
    ("below", "built", "status"),
    [
        ({}, datetime.date(1980, 5, 25), "pass"),
        ({"power_kw": 372}, datetime.date(1980, 5, 25), "pass"),
        ({"power_kw": 373}, datetime.date(1980, 5, 25), "fail"),
        ({"main_switchboard": True}, datetime.date(1980, 5, 25), "fail"),
        ({"use": None}, datetime.date(1980, 5, 25), "missing"),
        ({"power_kw": 373}, before(1980, 5, 25), "not_applicable"),
    ],
)
def test_not_next_to_the_main_machinery(below, built, status):
    assert check(powered(constructed=built).set("Store", **below), "emergency-power-neighbours").statuses == [status]


@pytest.mark.parametrize(("board", "cells", "statuses"), [(33, 36, ["pass", "pass"]), (36, 33, ["fail", "fail"])])
def test_switchboard_with_the_generator_and_batteries_apart(board, cells, statuses):
    builder = powered().add("emergency_switchboard", "Board", item(board, 2, 6))
    builder.add("transitional_battery", "Cells", item(cells, -2, 6))
    assert check(builder, "emergency-power-together").statuses == statuses
    assert saying(check(builder.remove("Board"), "emergency-power-together"), "Missing").status == "missing"


def test_emergency_lighting():
    assert check(ship(), "emergency-lighting").statuses == ["manual"]
    builder = ship().add("emergency_light", "Lamp", item(10, 0, 5.7, 0.2)).add("fire_pump", "Pump", item(45))
    findings = check(builder.set("Store", use=None), "emergency-lighting")
    assert {finding.elements[0].name: finding.status for finding in findings} == {
        "Engine room": "pass",
        **dict.fromkeys(("Steering", "Auxiliaries", "Emergency room", "Void"), "fail"),
        "Store": "missing",
    }
