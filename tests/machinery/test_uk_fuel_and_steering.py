import datetime

import pytest
from pytest import approx

from keelcheck.geometry import Mesh, from_solid, to_solid
from keelcheck.testing import box, cylinder
from tests.machinery.findings import assert_limit
from tests.machinery.ships import before, item, run, ship

OLD = before(1984, 9, 1)


def check(builder, slug):
    return builder.check(f"uk-passenger.machinery.{slug}")


def with_tank(low, high, content="fuel", **particulars):
    return ship(**particulars).add("tank", "Tank", box(low, high), content=content, flash_point_c=60)


@pytest.mark.parametrize("cut_out", [False, True])
@pytest.mark.parametrize(
    ("low", "high", "statuses"),
    [
        ((10, -1, 2), (12, 1, 4), ["fail", "pass"]),
        ((14, -1, 2), (16, 1, 4), ["pass", "pass"]),
        ((10, 3, 2), (12, 5, 4), ["pass", "pass"]),
        ((16, -1, 2), (18, 1, 4), ["pass"]),
        ((15.5, -1, 2), (19, 1, 4), ["pass", "pass"]),
        ((10, -1, 0), (12, 1, 1), ["pass"]),
        ((10, -1, 0.8), (12, 1, 1.8), ["fail", "pass"]),
    ],
)
def test_fuel_in_an_engine_room(low, high, statuses, cut_out):
    builder = with_tank(low, high)
    if cut_out:
        builder["Engine room"].mesh = from_solid(to_solid(builder["Engine room"].mesh) - to_solid(box(low, high)))
    assert check(builder, "fuel-in-machinery-space").statuses == statuses


def test_flash_point_in_an_engine_room():
    builder = with_tank((14, -1, 2), (16, 1, 4))
    assert_limit(builder, "*.fuel-in-machinery-space", "Tank", "flash_point_c", 60, 59, "flash")
    assert check(builder.set("Tank", content=None), "fuel-in-machinery-space").one().needs == "content"


@pytest.mark.parametrize(
    ("low", "high", "content", "status"),
    [
        ((10.35, -1, 3), (12, 1, 4), "fuel", "fail"),
        ((10.4, -1, 3), (12, 1, 4), "fuel", "pass"),
        ((9, -1, 3), (12, 1, 4), "lube_oil", "fail"),
        ((9, -1, 3), (12, 1, 4), None, "missing"),
        ((9, -1, 3), (12, 1, 4), "fresh_water", "not_applicable"),
        ((9, -1, 0), (12, 1, 1), "fuel", "pass"),
        ((9, -1, 6), (12, 1, 7), "fuel", "fail"),
        ((9, -1, 6.6), (12, 1, 7), "fuel", "pass"),
    ],
)
def test_oil_above_a_boiler(low, high, content, status):
    builder = with_tank(low, high, content).add("boiler", "Boiler", item(10, 0, 1))
    assert check(builder, "oil-over-hot-surface").statuses == [status]


def test_a_platform_in_the_same_space_does_not_shield():
    builder = with_tank((9, -1, 4), (12, 1, 5)).add("boiler", "Boiler", item(10, 0, 1))
    builder.add("deck", "Grating", box((8, -2, 3), (13, 2, 3.01)))
    assert check(builder, "oil-over-hot-surface").statuses == ["fail"]


def test_a_machinery_space_under_a_tank_must_show_its_machines():
    assert check(with_tank((9, -1, 3), (12, 1, 4)), "oil-over-hot-surface").statuses == ["missing"]
    assert check(with_tank((44, -1, 3), (46, 1, 4)), "oil-over-hot-surface").statuses == ["pass"]


@pytest.mark.parametrize(
    ("fore", "content", "status"),
    [(55.0, "fuel", "pass"), (55.1, "fuel", "fail"), (55.1, None, "missing"), (59, "ballast", "not_applicable")],
)
def test_fuel_in_the_fore_peak(fore, content, status):
    assert check(with_tank((52, -5, 0), (fore, 5, 3), content), "fuel-in-fore-peak").statuses == [status]


def test_a_stepped_collision_bulkhead_is_followed():
    builder = with_tank((53, -2, 0), (56, 2, 2))
    steps = [box((56, -5, 0), (56.008, 5, 2.5)), box((55, -5, 2.5), (56, 5, 2.508)), box((55, -5, 2.5), (55.008, 5, 6))]
    builder["Frame 55"].mesh = Mesh.join(steps)
    assert check(builder, "fuel-in-fore-peak").statuses == ["pass"]
    builder["Tank"].mesh = box((53, -2, 3), (56, 2, 4))
    assert check(builder, "fuel-in-fore-peak").one().measured == approx(0.992)


@pytest.mark.parametrize("slug", ["fuel-in-*", "oil-*", "sounding-pipe-end", "steering-pressures", "steering-backup-*"])
def test_older_ships_are_left_out(slug):
    assert set(check(with_tank((56, -1, 0), (58, 1, 3), constructed=OLD), slug).statuses) == {"not_applicable"}


@pytest.mark.parametrize(("material", "status"), [("steel", "pass"), ("copper", "manual"), (None, "missing")])
def test_oil_pipes(material, status):
    builder = ship().add("pipe", "Pipe", run(8, 12), system="fuel", material=material)
    assert check(builder, "oil-pipe-material").statuses == [status]


@pytest.mark.parametrize(
    ("x", "top", "closing", "built", "status"),
    [
        (10, 6.3, None, 1999, "pass"),
        (10, 2, None, 1999, "fail"),
        (10, 2, True, 1999, "manual"),
        (10, 2, None, 1991, "pass"),
        (36, 6.0, None, 1991, "fail"),
        (50, 2, None, 1999, "missing"),
    ],
)
def test_end_of_a_sounding_pipe(x, top, closing, built, status):
    builder = with_tank((6, -5, 0), (40, 5, 1), constructed=datetime.date(built, 1, 1))
    builder.add("sounding_pipe", "Pipe", cylinder((x, 0, 0.1), (x, 0, top), 0.02), self_closing=closing)
    assert check(builder, "sounding-pipe-end").statuses == [status]


def steered(x=3, **particulars):
    return ship(**{"gross_tonnage": 900, **particulars}).add("steering_gear", "Gear", item(x))


def auxiliary():
    return steered().set("Gear", auxiliary=True)


def hydraulic():
    return steered().set("Gear", working_pressure_bar=160, design_pressure_bar=200)


def large(tons):
    return lambda: steered(rudder_stock_rule_mm=230, gross_tonnage=tons)


@pytest.mark.parametrize(
    "row",
    [
        (steered, "main-steering", "rudder_angle_deg", 35, 34.9),
        (steered, "main-steering", "slewing_time_s", 28, 28.1),
        (auxiliary, "auxiliary-steering", "rudder_angle_deg", 15, 14.9),
        (auxiliary, "auxiliary-steering", "slewing_time_s", 60, 60.1),
        (steered, "steering-redundancy", "power_units", 2, 1),
        (hydraulic, "steering-pressures", "design_pressure_bar", 200, 199),
        (hydraulic, "steering-pressures", "relief_pressure_bar", 200, 201, "relief"),
        (large(9_999), "steering-backup-power", "backup_duration_min", 10, 9.9),
        (large(10_000), "steering-backup-power", "backup_duration_min", 30, 29.9),
        (large(900), "steering-backup-power", "backup_start_s", 45, 45.1),
    ],
    ids=lambda row: f"{row[1]}-{row[2]}-{row[3]}",
)
def test_steering_on_both_sides_of_its_limits(row):
    build, slug, *rest = row
    assert_limit(build(), f"uk-passenger.machinery.{slug}", "Gear", *rest)


@pytest.mark.parametrize(
    ("gear", "particulars", "status"),
    [
        ({"powered": True}, {}, "pass"),
        ({}, {}, "missing"),
        ({"powered": False}, {}, "missing"),
        ({"powered": False}, {"rudder_stock_rule_mm": 120}, "pass"),
        ({"powered": False}, {"rudder_stock_rule_mm": 121}, "fail"),
        ({"powered": False}, {"rudder_stock_rule_mm": 121, "constructed": OLD}, "not_applicable"),
        ({"powered": False, "auxiliary": True}, {"rudder_stock_rule_mm": 230}, "pass"),
        ({"powered": False, "auxiliary": True}, {"rudder_stock_rule_mm": 231, "constructed": OLD}, "fail"),
    ],
)
def test_steering_by_power(gear, particulars, status):
    assert check(steered(**particulars).set("Gear", **gear), "steering-by-power").statuses == [status]


@pytest.mark.parametrize(("diameter", "status"), [(0.22, "not_applicable"), (0.23, "missing")])
def test_a_thin_stock_shows_that_no_backup_power_is_needed(diameter, status):
    builder = steered().add("rudder_stock", "Stock", cylinder((1, 0, -1), (1, 0, 3), diameter / 2))
    assert check(builder, "steering-backup-power").statuses == [status]


@pytest.mark.parametrize(("tons", "status"), [(69_999, "pass"), (70_000, "fail")])
def test_an_auxiliary_gear_replaces_the_second_unit_only_under_70000_tons(tons, status):
    builder = (
        steered(gross_tonnage=tons).set("Gear", power_units=1).add("steering_gear", "Spare", item(5), auxiliary=True)
    )
    assert check(builder, "steering-redundancy").statuses == [status]


def test_steering_gear_has_its_own_compartment():
    builders = (steered(3), steered(10), steered(3).set("Steering", use=None))
    assert [check(one, "steering-compartment").one().status for one in builders] == ["pass", "fail", "missing"]
