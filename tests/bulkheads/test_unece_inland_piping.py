from itertools import pairwise

import pytest

from keelcheck.geometry import box, cylinder
from tests.bulkheads.ships import divided, room, statuses

judged = statuses("unece-inland")
PIPE = "pipe-through-bulkhead"


def piped(y=0.0, z=1.0, role="pipe", level=None, **attributes):
    """A square pipe, 0.1 m across, with its port side at `y` and its underside at `z`."""
    ship = room(room(divided(damage_waterline_m=level), "Aft", 10, 18, "store"), "Fore", 18, 37, "store")
    return ship.add(role, "P", box((15, y - 0.1, z), (25, y, z + 0.1)), **attributes)


@pytest.mark.parametrize(
    ("attributes", "status"),
    [
        ({"open_ended": True}, "fail"),
        ({"open_in": ["Aft", "Fore"]}, "fail"),
        ({"open_ended": True, "remote_shut_off": True}, "pass"),
        ({"open_ended": False}, "not_applicable"),
        ({}, "missing"),
        ({"open_in": ["Nowhere"]}, "missing"),
    ],
)
def test_a_low_pipe(attributes, status):
    assert judged(piped(**attributes), PIPE) == status


@pytest.mark.parametrize("role", ["pipe", "duct"])
@pytest.mark.parametrize(("z", "status"), [(3.0, "pass"), (2.995, "fail")])
def test_passing_above_the_damage_waterline(role, z, status):
    assert judged(piped(z=z, role=role, level=3.0, open_ended=True), f"{role}-through-bulkhead") == status


def test_the_deck_stands_in_for_an_unknown_damage_waterline():
    finding = piped(z=3.5, role="duct").check("unece-inland.bulkheads.duct-through-bulkhead").one()
    assert (finding.status, finding.measured) == ("fail", -0.5)
    assert "damage_waterline_m" in finding.message


@pytest.mark.parametrize(
    ("y", "z", "expected"), [(2.4, 0.505, "pass pass"), (2.41, 0.505, "fail pass"), (2.4, 0.5, "pass fail")]
)
def test_a_pipe_with_outlets_in_one_compartment(y, z, expected):
    assert judged(piped(y, z, open_in=["Aft"]), PIPE) == expected


def segments(*points):
    ship = divided()
    for number, (start, end) in enumerate(pairwise(points)):
        ship.add("pipe", f"P{number}", cylinder(start, end, 0.05), open_ended=True)
    return ship


def test_segments_that_meet_at_the_bulkhead_are_one_run():
    assert judged(segments((15, 0, 1), (18, 0, 1), (25, 0, 1)), PIPE) == "fail"


def test_a_loop_above_the_deck_is_for_a_surveyor_to_trace():
    assert judged(segments((15, 0, 1), (19, 0, 1), (19, 0, 4.5), (20, 0, 4.5), (20, 0, 1)), PIPE) == "manual"


def test_pipes_that_pass_no_bulkhead():
    assert judged(segments((11, 0, 1), (18, 0, 1)), PIPE) == "not_applicable"
    assert judged(divided(), PIPE) == "missing"
