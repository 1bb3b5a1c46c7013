"""Widths, heights, handrails and dead ends against drawn sizes."""

from math import atan2, degrees

import pytest
import shapely

from keelcheck import MissingData
from keelcheck.arrangement import corridors, flight, floor_clearance, headroom, stair_clearance, walking_map
from keelcheck.testing import box
from tests.escape.ships import DECK, UPPER, Layout, named

TURNS = pytest.mark.parametrize("turn", [0, 33])


def passage(plan=(15, 0, 25, 1.2)):
    return Layout().room("Corridor", "corridor", plan).door("Aft", 15, 0.6, "x").door("Fore", 25, 0.6, "x")


def measured(layout, measure):
    ship = layout.build()
    return measure(ship, walking_map(ship).floors_of(named(ship, "Corridor"))[0])


def dead_ends(layout):
    (corridor,) = corridors(layout.build())
    exits = [link for link in corridor.links if link.kind == "stair" or any(floor.outside for floor in link.floors)]
    return [end.length for end in corridor.dead_ends(exits)]


@TURNS
def test_the_width_is_that_of_the_narrowest_place(turn):
    assert measured(passage().turned(turn), floor_clearance).width == pytest.approx(1.2, abs=4e-4)
    narrowed = passage().add("other", "Locker", box((19, 0.75, DECK), (20, 1.2, DECK + 2)))
    assert measured(narrowed.turned(turn), floor_clearance).width == pytest.approx(0.75, abs=4e-4)


def test_the_narrowest_place_is_located_and_an_alcove_is_not_it():
    plan = shapely.box(15, 0, 25, 1.2) - shapely.box(19, 0.8, 20, 2) | shapely.box(22, 1, 22.5, 3)
    clearance = measured(passage(plan), floor_clearance)
    assert clearance.width == pytest.approx(0.8, abs=4e-4)
    assert clearance.spot[:2] == pytest.approx((19.5, 0.4), abs=0.1)


@TURNS
def test_handrails_narrow_a_corridor_and_are_counted_by_side(turn):
    def railed(*plans):
        layout = passage()
        for number, plan in enumerate(plans):
            layout.rail(f"Rail {number}", plan)
        clearance = measured(layout.turned(turn), floor_clearance)
        return pytest.approx(clearance.width, abs=4e-4), clearance.railed_sides

    assert railed((15.2, 0.04, 24.8, 0.08)) == (1.12, 1)
    assert railed((15.2, 0.04, 24.8, 0.08), (15.2, 1.12, 24.8, 1.16)) == (1.04, 2)
    assert railed((15.2, 0.04, 19, 0.08), (15.2, 1.12, 19, 1.16)) == (1.04, 0)


def test_headroom_is_under_the_lowest_thing_overhead():
    assert measured(passage(), headroom)[0] == pytest.approx(2.5)
    height, spot = measured(passage().add("duct", "Duct", box((20.05, -1, DECK + 1.95), (20.15, 2, UPPER))), headroom)
    assert (height, spot[0]) == pytest.approx((1.95, 20.1), abs=0.05)


@TURNS
@pytest.mark.parametrize("steps", [None, 13])
def test_a_stair_gives_its_pitch_width_and_handrails(turn, steps):
    layout = Layout().stair("Stair", 22, 19, (0, 0.9), steps=steps).stair_rail("Rail", 22, 19, (0.04, 0.08))
    ship = layout.wall("Wall", (18, 0.85), (23, 0.85), height=5).turned(turn).build()
    stair = named(ship, "Stair")
    assert flight(ship, stair).angle == pytest.approx(degrees(atan2(2.5, 3)), abs=0.01)
    clearance = stair_clearance(ship, stair)
    assert (clearance.width, clearance.railed_sides) == pytest.approx((0.77, 1), abs=1e-4)


def test_a_block_has_a_width_but_no_pitch():
    ship = Layout().add("stair", "Stair", box((20, 0, DECK), (23, 0.8, UPPER))).build()
    assert stair_clearance(ship, named(ship, "Stair")).width == pytest.approx(0.8)
    with pytest.raises(MissingData, match="slope"):
        _ = flight(ship, named(ship, "Stair")).angle


@TURNS
def test_dead_ends_start_at_the_last_exit(turn):
    assert dead_ends(passage().turned(turn)) == []
    assert dead_ends(passage().remove("Fore").turned(turn)) == [10]
    assert dead_ends(passage().remove("Fore").door("Side", 21, 0, "y").turned(turn)) == [3.55]
    assert dead_ends(passage().remove("Fore").remove("Aft").door("Side", 21, 0, "y").turned(turn)) == [5.55, 3.55]


@TURNS
def test_a_branch_is_measured_from_the_wall_of_the_main_corridor(turn):
    tee = shapely.box(15, 0, 25, 1.2) | shapely.box(19, 0, 20, 4.2)
    assert dead_ends(passage(tee).turned(turn)) == [3]
    # 2 m to the inner corner, then to the far corner of the last leg.
    assert dead_ends(passage(tee | shapely.box(19, 3.2, 24, 4.2)).turned(turn)) == pytest.approx(
        [2 + 17**0.5], abs=0.01
    )


def test_a_ring_is_no_dead_end_unless_it_has_one_exit():
    ring = shapely.box(15, 0, 25, 6) - shapely.box(16.2, 1.2, 23.8, 4.8)
    layout = passage(ring).add("deckhouse", "Casing", box((16.2, 1.2, DECK), (23.8, 4.8, UPPER)))
    assert dead_ends(layout) == []
    assert dead_ends(layout.remove("Fore"))[0] > 11


def test_a_dead_end_runs_on_through_a_door_between_corridors():
    layout = passage().room("Beyond", "corridor", (25, 0, 29, 1.2)).door("Side", 21, 0, "y")
    assert dead_ends(layout) == pytest.approx([7.55], abs=0.02)
