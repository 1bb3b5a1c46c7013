import pytest

from keelcheck.testing import box
from tests.escape.layouts import through_corridor, verdicts
from tests.escape.ships import DECK, LOWER, Layout


def yacht():
    return Layout((0, 40), type="motor_yacht", rulebooks=["gl-yacht"])


def check(ship, slug):
    return ship.check(f"gl-yacht.escape.{slug}")


def saloon(sill):
    return yacht().room("Saloon", "lounge", (20, 0, 26, 4), height=3.5).door("Door", 20, 2, "x", DECK + sill)


@pytest.mark.parametrize(("sill", "status"), [(0.6, "pass"), (1.1, "missing"), (1.42, "missing")])
def test_a_high_door_with_no_steps_is_no_way_out(sill, status):
    assert verdicts(check(saloon(sill), "way-out")) == verdicts(check(saloon(sill), "two-means")) == [status]


def test_a_stair_a_ladder_or_a_landing_leads_up_to_a_high_door():
    for ship in (
        saloon(1.1).stair("Steps", 21.2, 20.1, (1.5, 2.5), rise=0.8, steps=4),
        saloon(1.1).ladder("Ladder", 20.15, 2, DECK, DECK + 1.1, hatch=0),
        saloon(1.1).add("deck", "Landing", box((20, 1.5, DECK + 0.39), (21, 2.5, DECK + 0.4))),
    ):
        assert verdicts(check(ship, "way-out")) == ["pass"]
    assert verdicts(check(saloon(1.1).ladder("Ladder", 25, 2, DECK, DECK + 1.1, hatch=0), "way-out")) == ["missing"]


def shut_in(use):
    return through_corridor(yacht()).room("Room", use, (2, -2, 6, 2), LOWER).absent("stair", "ladder")


def test_a_working_space_with_no_way_out_goes_to_a_surveyor():
    assert check(shut_in("steering_gear"), "way-out").about("Room").one().status == "manual"
    assert verdicts(check(shut_in("steering_gear").ladder("Ladder", 4, 0), "way-out")) == ["pass", "pass"]


def test_a_cabin_with_no_route_at_all_is_not_blamed_on_watertight_doors():
    assert check(shut_in("cabin"), "way-out").about("Room").one().status == "fail"
    assert verdicts(check(shut_in("cabin"), "watertight-doors")) == []
