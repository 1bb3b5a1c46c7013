"""Bulwarks that are drawn in one piece with the hull or a house, and holes in a deck."""

import pytest

from keelcheck.arrangement import deck_at_side
from keelcheck.testing import box
from tests.host.shells import open_top
from tests.openings.ships import assert_least, block, found, rail, status, without, yacht

SIZE = (12.0, 4.0, 4.0)
WELL = box((4, -0.5, 6), (6.5, 0.5, 7))


def carved(height=1.0, thickness=0.1, ports=()):
    """The deck is at z = 4. Each port is 0.2 m high, on both sides."""
    ship, inside = yacht(SIZE), box((thickness, thickness - 2, 4), (12 - thickness, 2 - thickness, 9))
    holes = [box((aft, -3, 4), (fore, 3, 4.2)) for aft, fore in ports]
    ship["Hull"].mesh = without(box((0, -2, 0), (12, 2, 4 + height)), inside, *holes)
    return ship


def shell(height=1.0, half=False):
    ship, skin = yacht(SIZE), open_top(box((0, 0 if half else -2, 0), (12, 2, 4 + height)))
    ship["Hull"].mesh = skin.select(skin.triangles[:, :, 1].any(axis=1))
    return ship.add("deck", "Deck", box((0, -2, 3.99), (12, 2, 4))).absent("space")


KINDS = {
    "thin": lambda height: carved(height, 0.01),
    "thick": lambda height: carved(height, 0.35),
    "shell": shell,
    "half shell": lambda height: shell(height, half=True),
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_bulwark_in_the_hull_is_measured(kind):
    assert_least(lambda mm: KINDS[kind](mm / 1000), "guard-height", 1000)
    ship = KINDS[kind](1.0).absent("railing", "bulwark", "freeing_port")
    assert deck_at_side(ship.build(), 6.0) == pytest.approx(4)
    assert found(ship, "guard-extent").with_status("pass", "fail", "missing").statuses == ["pass"]
    # 0.07 m² for each metre of 0.7 L, and half as much again for no sheer.
    wanted = ("fail", 0, pytest.approx(1.5 * 0.07 * 0.7 * ship.build().length, abs=0.002))
    assert [(f.status, f.measured, f.required) for f in found(ship, "freeing-port-area")] == [wanted] * 2


def test_ports_through_a_bulwark_in_the_hull_count():
    findings = found(carved(ports=[(2, 4.5), (7, 9.5)]), "freeing-port-area")
    assert [(f.status, f.measured) for f in findings] == [("pass", pytest.approx(1.0, abs=0.005))] * 2


def test_a_toe_rail_or_a_step_in_the_hull_is_no_bulwark():
    assert status(carved(0.1), "guard-height") == "missing"
    ship = yacht(SIZE)
    ship["Hull"].mesh = without(box((0, -2, 0), (12, 2, 4.8)), box((-1, -3, 4), (8, 3, 9)))
    assert status(ship, "guard-height") == "missing"


def test_a_wide_raised_margin_is_a_deck_that_needs_a_rail():
    assert "fail" in found(carved(0.4, thickness=0.6).absent("railing"), "guard-extent").statuses


def test_a_bulwark_in_a_house_is_measured():
    house = without(box((2, -2, 4), (10, 2, 7.3)), box((2.1, -1.9, 6.5), (9.9, 1.9, 9)))
    finding = found(yacht(SIZE).add("superstructure", "House", house), "guard-height").one()
    assert (finding.status, finding.measured) == ("fail", pytest.approx(800))


@pytest.mark.parametrize("deck", [False, True])
def test_a_hull_that_is_closed_at_the_rail_does_not_hide_its_hatches(deck):
    ship = yacht((12, 4, 5)).add("hatch", "Hatch", block(6, 0, 4.2))
    if deck:
        ship.add("deck", "Deck", box((0, -2, 3.99), (12, 2, 4)))
    assert status(ship, "hatch-coaming") == "missing"


def sun_deck():
    """A railed plate at z = 6.5 with a stair well in it."""
    ship = yacht(SIZE).add("deck", "Sun deck", without(box((1, -2, 6.49), (11, 2, 6.5)), WELL))
    return ship.add("railing", "Outer", around((1.05, 10.95), 1.95))


def around(x, half, sides=4, **shape):
    corners = [(x[0], half), (x[1], half), (x[1], -half), (x[0], -half), (x[0], half)]
    return rail(corners[: sides + 1], lambda x, y: 6.5 + 0 * x, **shape)


def extent(ship):
    return found(ship, "guard-extent").about("Sun deck").one()


def test_a_hole_in_a_deck_needs_a_rail_or_a_hatch():
    finding = extent(sun_deck())
    assert (finding.status, finding.measured) == ("fail", pytest.approx(7, abs=0.15))
    assert extent(sun_deck().add("hatch", "Hatch", box((4, -0.5, 6.5), (6.5, 0.5, 7)))).status == "pass"


@pytest.mark.parametrize("gap", [0.05, 0.45])
def test_the_rail_round_a_hole_is_measured(gap):
    def build(mm):
        return sun_deck().add("railing", "Inner", around((4 - gap, 6.5 + gap), 0.5 + gap, courses=(mm / 1000 - 0.01,)))

    assert extent(build(1000)).status == "pass"
    assert [found(build(mm), "guard-height").about("Inner").one().status for mm in (1000, 999)] == ["pass", "fail"]


def test_a_stair_well_may_be_open_where_the_stair_arrives():
    ship = sun_deck().add("railing", "Inner", around((3.95, 6.55), 0.55, sides=3))
    assert extent(ship).status == "fail"
    assert extent(ship.add("stair", "Top step", box((4, -0.5, 6.25), (4.3, 0.5, 6.3)))).status == "pass"


def test_a_hole_does_not_free_a_well():
    ship = carved().absent("freeing_port")
    ship["Hull"].mesh = without(ship["Hull"].mesh, box((3, -0.5, 3), (9, 0.5, 5)))
    assert [(f.status, f.measured) for f in found(ship, "freeing-port-area")] == [("fail", 0)] * 2
