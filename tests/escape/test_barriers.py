"""Decks and railings that bar a way, and what the rules say when the model leaves a way unfinished."""

from math import hypot, inf

import pytest
import shapely

from keelcheck.arrangement import walking_map
from keelcheck.testing import box, prism
from tests.escape.layouts import cabin_deck, engine_room, stair_up, through_corridor, verdicts
from tests.escape.ships import DECK, LOWER, UPPER, Layout, turn


def walked(layout, start, end):
    return walking_map(layout.build()).distance(start, end)


def plate(z, well=None):
    return prism(shapely.box(10, -3, 25, 3) - (shapely.box(*well) if well else shapely.Polygon()), z - 0.01, z)


def two_storeys(**particulars):
    layout = Layout(**particulars).room("Below", "lounge", (10, -3, 25, 3))
    return layout.room("Above", "lounge", (10, -3, 25, 3), UPPER)


def rbna(kind="cargo", tonnage=1000):
    return Layout(type=kind, rulebooks=["rbna"], gross_tonnage=tonnage)


@pytest.mark.parametrize("steps", [None, 12])
@pytest.mark.parametrize(
    ("well", "expected"),
    [((15, -0.5, 18, 0.5), 8 + hypot(3, 2.5)), (None, inf), ((17.6, -0.5, 18, 0.5), inf), ((15, 1, 18, 2), inf)],
)
def test_a_stair_needs_a_well_over_it(steps, well, expected):
    layout = two_storeys().stair("Stair", 15, 18, (-0.5, 0.5), steps=steps).add("deck", "Deck", plate(UPPER, well))
    assert walked(layout, (11, 0, DECK), (22, 0, UPPER)) == pytest.approx(expected, abs=0.05)


def test_a_stair_under_a_closed_deck_is_missing_data():
    ship = two_storeys(rulebooks=["gl-yacht"]).door("Door", 10, 0, "x").stair("Stair", 15, 18, (-0.5, 0.5))
    assert verdicts(ship.check("gl-yacht.escape.way-out")) == ["pass", "pass"]
    finding = ship.add("deck", "Deck", plate(UPPER)).check("gl-yacht.escape.way-out").about("Stair").one()
    assert finding.status == "missing"
    assert "well" in finding.fix


def test_a_stair_comes_up_through_the_top_of_the_hull_only_by_a_hatch():
    ship = stair_up(cabin_deck(rbna(), LOWER))
    assert verdicts(ship.check("rbna.escape.way-out")) == ["pass", "pass"]
    assert verdicts(ship.remove("Stair hatch").check("rbna.escape.way-out")) == ["missing"]


def test_a_ladder_does_not_pass_the_plating_of_a_platform():
    layout = Layout().room("Engine room", "engine_room", (10, -3, 25, 3), height=5.0)
    layout.ladder("Ladder", 15, 0, DECK, UPPER, hatch=None).add("deck", "Platform", plate(UPPER))
    assert walked(layout, (11, 0, DECK), (19, 0, UPPER)) == inf
    layout["Platform"].mesh = plate(UPPER, (14.4, -0.3, 15.02, 0.3))
    assert walked(layout, (11, 0, DECK), (19, 0, UPPER)) == pytest.approx(8 + 2.5, abs=0.01)


@pytest.mark.parametrize("slug", ["way-out", "two-means", "enclosed-stairway"])
def test_a_stairway_drawn_empty_is_never_a_pass(slug):
    ship = cabin_deck(rbna("passenger"), UPPER).door("Upper door", 21, 1.2, "y", UPPER).door("Out", 21, 3.6, "y")
    ship.room("Upper", "stairway", (20, 1.2, 25, 3.6), UPPER).room("Lower", "stairway", (20, 1.2, 25, 3.6))
    finding = ship.check(f"rbna.escape.{slug}").one()
    assert (finding.status, finding.needs) == ("missing", "the stair in it")
    assert set(ship.absent("stair").check(f"rbna.escape.{slug}").statuses) == {"fail"}


def test_one_exit_fails_whatever_is_unfinished_beyond_it():
    ship = stair_up(cabin_deck(rbna(), LOWER)).room("Empty", "stairway", (25.5, 1.2, 28, 3.6), LOWER)
    assert ship.door("On", 25.5, 3, "x", LOWER).check("rbna.escape.two-means").one().status == "fail"


def test_a_model_without_doors_does_not_pass_for_what_opens_onto_a_stairway():
    ship = rbna("passenger").room("Stairway", "stairway", (20, 0, 23, 3)).room("Cabin", "cabin", (23, 0, 26, 3))
    assert ship.check("rbna.escape.stairway-access").one().status == "missing"


@pytest.mark.parametrize("degrees", [0, 27])
@pytest.mark.parametrize(("end", "expected"), [(1.0, 2 * hypot(1, 3)), (2.9, inf)])
def test_a_railing_is_walked_round(degrees, end, expected):
    layout = Layout().room("Room", "lounge", (15, -3, 25, 3)).rail("Rail", (19.99, -3, 20.01, end)).turned(degrees)
    assert walked(layout, turn((19, -2, DECK), degrees), turn((21, -2, DECK), degrees)) == pytest.approx(
        expected, abs=0.05
    )


@pytest.mark.parametrize(
    ("role", "top", "expected"), [("bulwark", 1.0, inf), ("railing", 2.2, inf), ("railing", 0.3, 2)]
)
def test_a_screen_across_the_deck_bars_it_unless_it_is_stepped_over(role, top, expected):
    layout = (
        Layout().room("Room", "lounge", (5, -3, 10, 3)).add(role, "Screen", box((30, -8, DECK), (30.02, 8, DECK + top)))
    )
    assert walked(layout, (29, 0, DECK), (31, 0, DECK)) == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("height", [1.0, 2.2])
def test_a_screen_bars_a_sheered_deck(height):
    layout = Layout().room("Hold", "cargo", (10, -3, 15, 3), 0.5)
    layout["Hull"].mesh = prism([(0, 0), (60, 0), (60, 5.5), (30, 4), (0, 4.6)], -8, 8, axis=1)
    layout.add("railing", "Screen", box((50, -8, 5), (50.02, 5, 5 + height)))
    assert walked(layout, (46, 2, 4.8), (54, 2, 5.2)) == pytest.approx(10, abs=0.05)


def test_a_railing_bars_a_door_an_open_boundary_and_the_head_of_a_stair():
    doorway = through_corridor(Layout()).remove("Fore door").rail("Rail", (20.05, 0, 20.09, 1.2))
    assert walked(doorway, (25, 0.6, DECK), (15, 0.6, DECK)) == inf
    rooms = Layout().room("A", "lounge", (10, -3, 15, 3), walls=False).room("B", "dining", (15, -3, 20, 3), walls=False)
    assert walked(rooms.rail("Rail", (14.98, -3, 15.02, 3)), (14, 0, DECK), (16, 0, DECK)) == inf
    stair = two_storeys().stair("Stair", 15, 18, (-0.5, 0.5)).rail("Rail", (18.05, -0.6, 18.09, 0.6), UPPER)
    assert walked(stair, (11, 0, DECK), (22, 0, UPPER)) == inf


def test_the_part_of_a_room_that_is_fenced_off_has_no_way_out():
    ship = Layout(rulebooks=["gl-yacht"]).room("Room", "lounge", (15, -3, 25, 3)).door("Door", 15, 0, "x")
    assert ship.rail("Near the wall", (24.3, -3, 24.34, 3)).check("gl-yacht.escape.way-out").one().status == "pass"
    assert ship.rail("Across", (20, -3, 20.04, 3)).check("gl-yacht.escape.way-out").one().status == "fail"


@pytest.mark.parametrize(("tonnage", "status"), [(999, "manual"), (1000, "fail")])
def test_the_lost_limit_for_an_enclosed_ladder_is_never_taken_as_met(tonnage, status):
    ship = engine_room(rbna(tonnage=tonnage)).ladder("Second", 14, 0)
    assert ship.check("rbna.escape.machinery-shelter").one().status == status
