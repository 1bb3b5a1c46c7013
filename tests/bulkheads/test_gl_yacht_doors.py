import pytest
from pytest import approx

from keelcheck.geometry import box
from tests.bulkheads.ships import HAND_DOOR, POWER_DOOR, divided, leaf, statuses, with_door

judged = statuses("gl-yacht")


@pytest.mark.parametrize(
    ("slug", "change", "status"),
    [
        ("door-type", {}, "pass"),
        ("door-type", {"motion": "vertical_sliding"}, "fail"),
        ("door-type", {"powered": False, "motion": None}, "fail"),
        ("door-type", {"motion": None}, "missing"),
        ("door-controls", {}, "pass"),
        ("door-controls", {"hand_gear": "one_side"}, "fail"),
        ("door-controls", {"indicator": "local"}, "fail"),
        ("door-controls", {"remote_closing": False}, "fail"),
        ("door-controls", {"closing_alarm": None}, "missing"),
        ("door-controls", HAND_DOOR, "not_applicable"),
        ("door-control-height", {"control_height_m": 1.6}, "pass"),
        ("door-control-height", {"control_height_m": 1.59}, "fail"),
        ("door-control-height", {"control_height_m": None}, "missing"),
        ("door-control-height", HAND_DOOR, "not_applicable"),
    ],
)
def test_declared_equipment(slug, change, status):
    assert judged(with_door(POWER_DOOR | change), slug) == status


def test_only_doors_in_watertight_bulkheads_count():
    assert judged(divided().add("door", "D", leaf(25)), "door-type") == "not_applicable"
    assert judged(divided().add("door", "D", leaf(25)), "door-system") == "not_applicable"
    assert judged(divided(), "door-type") == "missing"


def with_controls(*places):
    ship = with_door(POWER_DOOR, floor=0.3)
    for number, (x, z) in enumerate(places):
        ship.add("door_control", f"Handle {number}", box((x - 0.04, 0.6, z - 0.05), (x + 0.04, 0.7, z + 0.05)))
    return ship.check("gl-yacht.bulkheads.door-control-height").one()


def test_modelled_controls_override_the_declared_height():
    assert with_controls((17.9, 1.9), (18.1, 1.9)).status == "pass"
    finding = with_controls((17.9, 1.9), (18.1, 1.89))
    assert (finding.status, finding.measured, finding.elements[0].name) == ("fail", approx(1.59), "Handle 1")
    assert "declared as 1.7 m" in finding.message


def test_controls_are_needed_on_both_sides():
    assert with_controls((17.9, 2.0)).status == "fail"
