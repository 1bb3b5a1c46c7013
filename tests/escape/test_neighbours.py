"""A room opens onto another by any opening, whether or not a person could get through."""

import pytest

from keelcheck.testing import box
from tests.rooms.ships import DECK, hull, space, wall


def verdict(ship):
    space(space(ship, "Engine room", "engine_room", (10, 20)), "Saloon", "lounge", (20, 30))
    ship.add("door", "Door", box((29.98, 0, 0), (30.02, 0.9, 2)))
    return ship.check("unece-inland.escape.room-neighbours").one()


def divided(**shape):
    ship = hull(10, 30, rulebooks=["unece-inland"], type="passenger").absent("space")
    return wall(ship, "Frame 20", 20, **shape)


@pytest.mark.parametrize(
    ("shape", "status"), [({}, "pass"), ({"hole": (1, 1, 1.12, 1.12)}, "fail"), ({"z": (0, DECK - 0.2)}, "fail")]
)
def test_a_hole_or_a_gap_to_the_engine_room(shape, status):
    finding = verdict(divided(**shape))
    assert finding.status == status
    assert ("Frame 20" in finding.message) == (status == "fail")


@pytest.mark.parametrize(("closure", "status"), [("weathertight", "pass"), ("open", "fail"), (None, "missing")])
def test_a_window_to_the_engine_room_must_be_tight(closure, status):
    ship = divided(hole=(1, 1, 2, 2)).add("window", "Window", box((19.98, 1, 1), (20.02, 2, 2)))
    assert verdict(ship.set("Window", closure=closure)).status == status
