"""D.8.1.3 on a box, 40 × 8 × 4 m, whose collision bulkhead stands outside the limits."""

import pytest
from pytest import approx

from keelcheck.geometry import box
from tests.bulkheads.ships import divided, statuses

judged = statuses("gl-yacht")
OPENINGS = ("hatch", "ventilator", "air_pipe", "door", "window")


def yacht(stations=(3, 34), kg=2.0, **particulars):
    ship = divided(stations, **{"collision_by_damage": True, **particulars}).absent(*OPENINGS)
    return ship.table("condition", name="Full", weights=[{"name": "All", "mass": 656.0, "cog": [20, 0, kg]}])


def test_survival_takes_the_place_of_the_limits():
    assert judged(yacht(), "bow-damage") == "pass pass pass"
    assert judged(yacht(), "collision-position") == "not_applicable"


def test_it_must_be_asked_for():
    ship = yacht(collision_by_damage=None)
    assert judged(ship, "bow-damage") == "not_applicable"
    assert "collision_by_damage" in ship.check("gl-yacht.bulkheads.collision-position").one().fix


def test_it_is_not_needed_within_the_limits():
    assert judged(yacht((3, 37)), "bow-damage") == "not_applicable"


def test_a_bulkhead_too_far_forward_lets_the_next_compartment_flood():
    assert judged(yacht((3, 15, 39)), "bow-damage") == "fail"
    assert judged(yacht((3, 35, 39)), "bow-damage") == "pass pass pass"


@pytest.mark.parametrize(("height", "status"), [(3.1, "fail"), (3.2, "pass")])
def test_the_range_ends_at_an_opening(height, status):
    # Losing 0.95 × 1.4 m of the length sinks the box to 2.07 m; at the side, 15° adds 4 tan 15° = 1.07 m.
    ship = yacht((38.6, 39))
    ship.particulars["absent"].remove("window")
    ship.add("window", "Port", box((19.9, -4.01, height), (20.1, -3.99, height + 0.3)), closure="open")
    finding = ship.check("gl-yacht.bulkheads.bow-damage")[0]
    assert (finding.status, finding.required) == (status, 15)
    assert finding.measured == approx(15, abs=1.2)


def test_a_tender_yacht_fails():
    assert "fail" in judged(yacht(kg=3.7), "bow-damage")


def test_absent_data():
    assert judged(divided((3, 34), collision_by_damage=True), "bow-damage") == "missing"
    ship = yacht()
    ship.particulars["absent"] = []
    assert judged(ship, "bow-damage").endswith("missing")
