import pytest

from keelcheck.testing import box
from tests.machinery.findings import assert_limit
from tests.machinery.ships import item, ship


def with_tank(aft, fore, content="fuel", tonnage=499):
    return ship(gross_tonnage=tonnage).add("tank", "Tank", box((aft, -1, 2), (fore, 1, 4)), content=content)


def test_flash_point_in_an_engine_room():
    rule = "rbna.machinery.fuel-in-machinery-space"
    assert_limit(with_tank(8, 10), rule, "Tank", "flash_point_c", 60, 59.9)
    assert with_tank(30, 32).check(rule).statuses == ["not_applicable"]


@pytest.mark.parametrize(
    ("fore", "content", "tonnage", "status"),
    [
        (55, "fuel", 499, "pass"),
        (55.1, "fuel", 499, "fail"),
        (55.1, "lube_oil", 499, "fail"),
        (55.1, None, 499, "missing"),
        (55.1, "fresh_water", 499, "not_applicable"),
        (55.1, "fuel", 500, "not_applicable"),
    ],
)
def test_no_oil_in_the_fore_peak(fore, content, tonnage, status):
    assert with_tank(53, fore, content, tonnage).check("rbna.machinery.oil-in-fore-peak").statuses == [status]


@pytest.mark.parametrize(
    ("machine", "room", "status"),
    [
        (None, {}, "not_applicable"),
        ("boiler", {}, "missing"),
        ("generator", {}, "missing"),
        ("generator", {"power_kw": 374}, "not_applicable"),
        ("generator", {"power_kw": 375}, "fail"),
        ("propulsion_engine", {"category_a": True}, "fail"),
        ("propulsion_engine", {"category_a": False}, "not_applicable"),
    ],
)
def test_another_room_with_a_machine_may_be_of_category_a(machine, room, status):
    builder = with_tank(20, 22).set("Tank", flash_point_c=43).set("Auxiliaries", **room)
    if machine:
        builder.add(machine, "Machine", item(25))
    assert builder.check("rbna.machinery.fuel-in-machinery-space").statuses == [status]
