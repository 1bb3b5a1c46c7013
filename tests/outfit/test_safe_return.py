"""rbna E15 to E17."""

import datetime

import pytest

from keelcheck.testing import box
from tests.outfit.ships import seagoing, status


def liner(length=100, zones=2, **particulars):
    ship, step = seagoing((length, 20, 10), **{"passengers": 400} | particulars), length / 4
    for number in range(4):
        x = number * step
        ship.add("space", f"Room {number}", box((x, -10, 0), (x + step, 10, 10)), use="lounge")
        if number:
            main_zone = None if zones is None else number < zones
            ship.add(
                "bulkhead", f"Wall {'ABCD'[number]}", box((x - 0.005, -10, 0), (x + 0.005, 10, 10)), main_zone=main_zone
            )
    return ship


@pytest.mark.parametrize("slug", ["safe-return", "evacuation-systems"])
@pytest.mark.parametrize(
    ("ship", "expected"),
    [
        ({"length": 120}, "manual"),
        ({"length": 119.9}, "not_applicable"),
        ({"zones": 3}, "manual"),
        ({"zones": None}, "missing"),
        ({"zones": None, "length": 48}, "not_applicable"),
        ({"zones": 3, "passengers": 12}, "not_applicable"),
        ({"zones": 3, "constructed": datetime.date(2010, 7, 1)}, "manual"),
        ({"zones": 3, "constructed": datetime.date(2010, 6, 30)}, "not_applicable"),
        ({"zones": 3, "constructed": None}, "missing"),
    ],
)
def test_whether_it_applies(slug, ship, expected):
    assert status(liner(**ship), slug) == expected


@pytest.mark.parametrize(
    ("room", "door_x", "expected"),
    [(0, 50, "pass"), (1, 25, "pass"), (1, 50, "fail"), (2, 50, "fail"), (None, 25, "missing")],
)
def test_the_safety_centre(room, door_x, expected):
    ship = (
        liner().set("Room 0", use="wheelhouse").add("door", "Door", box((door_x - 0.02, 0, 0), (door_x + 0.02, 1, 2)))
    )
    if room is not None:
        ship.set(f"Room {room}", safety_centre=True)
    assert status(ship, "safety-centre") == expected


def test_a_cargo_ship_needs_no_safety_centre():
    assert status(liner(passengers=0), "safety-centre") == "not_applicable"
