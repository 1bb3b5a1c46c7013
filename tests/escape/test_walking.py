"""Distances against cases worked by hand."""

from math import hypot, inf

import numpy as np
import pytest
import shapely
from scipy.sparse.csgraph import dijkstra
from shapely.affinity import rotate

from keelcheck import MissingData
from keelcheck.arrangement import flight, independent_routes, walking_map
from keelcheck.geometry import Mesh, from_solid, to_solid
from keelcheck.testing import box, prism
from tests.escape.ships import DECK, LOWER, UPPER, Layout, named, turn

L_SHAPE = shapely.box(15, -4, 25, -3) | shapely.box(24, -4, 25, 4)
U_SHAPE = L_SHAPE | shapely.box(15, 3, 25, 4)


def walked(layout, start, end, shut=()):
    ship = layout.build()
    return walking_map(ship).distance(start, end, [named(ship, name) for name in shut])


def two_rooms(**door):
    layout = Layout().room("A", "lounge", (10, -3, 15, 3)).room("B", "lounge", (15, -3, 20, 3))
    return layout.door("Door", 15, 2, "x", width=1.0, **door)


@pytest.mark.parametrize("degrees", [0, 27])
def test_round_the_corner_of_an_l(degrees):
    layout = Layout().room("L", "corridor", L_SHAPE).turned(degrees)
    start, end = turn((15.5, -3.5, DECK), degrees), turn((24.5, 3.5, DECK), degrees)
    assert walked(layout, start, end) == pytest.approx(hypot(8.5, 0.5) + hypot(0.5, 6.5), abs=0.01)


@pytest.mark.parametrize("degrees", [0, 27])
def test_round_both_corners_of_a_u(degrees):
    layout = Layout().room("U", "corridor", U_SHAPE).turned(degrees)
    start, end = turn((15.5, -3.5, DECK), degrees), turn((15.5, 3.5, DECK), degrees)
    assert walked(layout, start, end) == pytest.approx(2 * hypot(8.5, 0.5) + 6, abs=0.01)


def test_through_the_door_and_never_through_the_bulkhead():
    assert walked(two_rooms(), (14, -2, DECK), (16, -2, DECK)) == pytest.approx(2 * hypot(1, 3.5), abs=0.01)
    assert walked(two_rooms(), (14, -2, DECK), (16, -2, DECK), shut=["Door"]) == inf
    assert walked(two_rooms().remove("Door"), (14, -2, DECK), (16, -2, DECK)) == inf


def test_any_line_through_a_door_is_within_tolerance():
    walk = walking_map(two_rooms().build())
    crossing = np.linspace(1.5, 2.5, 2001)
    for x0, y0, x1, y1 in np.random.default_rng(1).uniform((13.5, 0, 15.01, 0), (14.99, 2.9, 16.5, 2.9), (40, 4)):
        exact = (np.hypot(15 - x0, crossing - y0) + np.hypot(x1 - 15, crossing - y1)).min()
        assert exact - 0.01 <= walk.distance((x0, y0, DECK), (x1, y1, DECK)) <= exact + 0.2


@pytest.mark.parametrize("steps", [None, 12])
def test_two_decks_by_a_stair(steps):
    layout = Layout().room("Below", "lounge", (10, -3, 25, 3)).room("Above", "lounge", (10, -3, 25, 3), UPPER)
    layout.stair("Stair", 15, 18, (-0.5, 0.5), steps=steps)
    assert walked(layout, (11, 0, DECK), (22, 3, UPPER)) == pytest.approx(4 + hypot(3, 2.5) + 5, abs=0.05)
    assert walked(layout, (11, 0, DECK), (22, 3, UPPER), shut=["Stair"]) == inf
    # Back past the well, which is not floor.
    assert walked(layout, (15, 0, DECK), (14, 0, UPPER)) == pytest.approx(
        hypot(3, 2.5) + 0.5 + 3 + hypot(1, 0.5), abs=0.05
    )


def test_two_flights_meet_on_a_landing_that_is_not_modelled():
    layout = Layout().room("Tower", "stairway", (10, -1, 15, 1), height=5.0).door("Top", 10, 0.5, "x", UPPER)
    layout.room("Above", "lounge", (5, -1, 10, 1), UPPER)
    layout.stair("First", 11, 13, (-1, 0), rise=1.25).stair("Second", 13, 11, (0, 1), DECK + 1.25, rise=1.25)
    assert walked(layout, (11, -0.5, DECK), (8, 0.5, UPPER)) == pytest.approx(2 * hypot(2, 1.25) + 1 + 3, abs=0.1)


def test_a_platform_within_a_space_is_a_floor_of_its_own():
    layout = Layout().room("Engine room", "engine_room", (10, -3, 20, 3), height=5.0)
    layout.add("deck", "Platform", box((15, -3, UPPER - 0.01), (20, 3, UPPER)))
    assert walked(layout, (11, 0, DECK), (19, 0, UPPER)) == inf
    layout.ladder("Ladder", 14.95, 0, DECK, UPPER, hatch=None)
    assert walked(layout, (11, 0, DECK), (19, 0, UPPER)) == pytest.approx(8 + 2.5, abs=0.01)


def test_a_ladder_reaches_the_open_deck_only_through_a_hatch():
    layout = Layout().room("Store", "store", (10, -3, 15, 3), LOWER).ladder("Ladder", 12, 0)
    assert walked(layout, (11, 0, LOWER), (30, 0, DECK)) == pytest.approx(1 + 2.5 + 18, abs=0.01)
    assert walked(layout, (11, 0, LOWER), (30, 0, DECK), shut=["Ladder hatch"]) == inf
    assert walked(layout.remove("Ladder hatch"), (11, 0, LOWER), (30, 0, DECK)) == inf


def test_a_ladder_inside_a_house_does_not_lead_through_its_side():
    layout = Layout().room("Store", "store", (10, -3, 15, 3), LOWER).ladder("Ladder", 14.8, 0, hatch=0.3)
    layout.add("deckhouse", "House", box((10, -3, DECK), (15, 3, UPPER)))
    assert walked(layout, (11, 0, LOWER), (30, 0, DECK)) == inf


def test_a_door_to_nowhere_is_loose_unless_it_is_in_the_shell():
    layout = Layout().room("Store", "store", (10, 4, 15, 8), LOWER)
    layout.door("Shell door", 12, 8, "y", LOWER).door("Inner door", 12, 4, "y", LOWER)
    assert [part.name for part in walking_map(layout.build()).loose] == ["Inner door"]


def test_an_empty_stairway_leads_nowhere_and_its_stair_is_asked_for():
    layout = Layout().room("Low", "stairway", (10, 0, 12, 2)).room("High", "stairway", (10, 0, 12, 2), UPPER)
    assert walked(layout, (11, 1, DECK), (11, 1, UPPER)) == inf
    walk = walking_map(layout.build())
    with pytest.raises(MissingData, match="the stair in it"):
        walk.require_climbs(walk.floors)


def test_across_the_open_deck_round_a_house():
    layout = Layout().room("Room", "lounge", (20, -3, 30, 3), walls=False).door("Door", 20, 0, "x", width=1.0)
    layout.add("deckhouse", "House", box((20, -3, DECK), (30, 3, UPPER)))
    assert walked(layout, (16, 0, DECK), (34, 0, DECK)) == pytest.approx(5 + 10 + 5, abs=0.01)
    assert walked(layout, (21, 0.5, DECK), (34, 0, DECK)) == pytest.approx(1 + 2.5 + 10 + 5, abs=0.01)
    assert walked(layout, (16, 0, DECK), (25, 0, UPPER)) == inf


def test_the_open_deck_follows_its_sheer():
    layout = Layout().room("Hold", "cargo", (10, -3, 15, 3), 0.5)
    layout["Hull"].mesh = prism([(0, 0), (60, 0), (60, 5.5), (30, 4), (0, 4.6)], -8, 8, axis=1)
    walk = walking_map(layout.build())
    assert walk.floor_at((50, 0, 5.5)).heights([(50, 0), (0, 0)]) == pytest.approx([5.0, 4.6])
    assert walk.distance((5, 0, 4.5), (50, 0, 5)) == pytest.approx(45, abs=0.2)


@pytest.mark.parametrize("role", ["tank", "other"])
def test_round_an_obstacle(role):
    layout = Layout().room("Room", "lounge", (10, -5, 22, 5)).add(role, "Block", box((15, -3, DECK), (17, 3, DECK + 1)))
    assert walked(layout, (11, 0, DECK), (21, 0, DECK)) == pytest.approx(12, abs=0.01)


@pytest.mark.parametrize(("gap", "expected"), [(2.0, 2 * hypot(1, 3)), (0.05, inf)])
def test_a_bulkhead_within_a_space_is_passed_only_where_there_is_room(gap, expected):
    layout = Layout().room("Room", "lounge", (10, -3, 20, 3)).wall("Screen", (15, -3), (15, 3 - gap))
    assert walked(layout, (14, -2, DECK), (16, -2, DECK)) == pytest.approx(expected, abs=0.01)


def test_an_archway_joins_rooms_and_a_window_does_not():
    layout = (
        Layout().room("A", "lounge", (10, -3, 15, 3), walls=False).room("B", "dining", (15, -3, 20, 3), walls=False)
    )
    wall = to_solid(box((14.99, -3, DECK), (15.01, 3, UPPER))) - to_solid(box((14, 1, DECK - 1), (16, 2.2, DECK + 2)))
    layout.add("bulkhead", "Wall", from_solid(wall))
    assert walked(layout, (14, -2, DECK), (16, -2, DECK)) == pytest.approx(2 * hypot(1, 3), abs=0.2)
    assert [link.width for link in walking_map(layout.build()).links] == pytest.approx([1.2], abs=0.002)
    assert walked(layout.door("Pane", 15, 1.6, "x", width=1.2, role="window"), (14, -2, DECK), (16, -2, DECK)) == inf


def test_walls_that_are_not_modelled_are_not_walked_through():
    layout = (
        Layout().room("A", "lounge", (10, -3, 15, 3), walls=False).room("B", "lounge", (15, -3, 20, 3), walls=False)
    )
    assert walked(layout, (14, -2, DECK), (16, -2, DECK)) == pytest.approx(2, abs=0.05)
    layout.door("Door", 15, 2, "x", width=1.0)
    assert walked(layout, (14, -2, DECK), (16, -2, DECK)) == pytest.approx(2 * hypot(1, 3.5), abs=0.01)
    assert walked(layout.remove("Door").set("B", use="cabin"), (14, -2, DECK), (16, -2, DECK)) == inf


def test_a_spread_keeps_to_its_limit_and_traces_its_path():
    ship = two_rooms().build()
    walk = walking_map(ship)
    reach = walk.spread([(14, -2, DECK + 1.2), (14, 40, DECK)], limit=6)
    (far,) = walk.floors_of(named(ship, "B"))
    assert reach.lost == [(14, 40, DECK)]
    assert reach.on(far, [(16, 1.5), (16, -2)]) == pytest.approx([hypot(1, 3.5) + 1, inf], abs=0.01)
    path = walk.spread([(14, -2, DECK)]).path((16, -2, DECK))
    assert path[[0, 1, -1]] == pytest.approx(np.array([(14, -2, DECK), (15, 1.5, DECK), (16, -2, DECK)]), abs=0.01)
    assert walk.spread([(15.5, 2, DECK)]).farthest(far)[0] == pytest.approx(hypot(4.5, 5), abs=0.01)


def test_the_first_route_is_taken_up_again_if_it_blocks_a_second():
    layout = Layout()
    for name, use, plan in (
        ("Start", "lounge", (10, -4, 12, 4)),
        ("Port", "lounge", (12, 0, 14, 4)),
        ("Starboard", "lounge", (12, -4, 14, 0)),
        ("Shared", "stairway", (14, -2, 16, 2)),
        ("Long way", "lounge", (14, 2, 16, 4)),
        ("Longer way", "lounge", (16, 2, 18, 4)),
    ):
        layout.room(name, use, plan)
    for number, (x, y) in enumerate([(12, 3), (12, -3), (14, 1), (14, -1), (16, 0), (14, 3), (16, 3), (18, 3)]):
        layout.door(f"Door {number}", x, y, "x")
    ship = layout.build()
    walk = walking_map(ship)
    outside = {floor for floor in walk.floors if floor.outside}
    routes = independent_routes(walk, walk.floors_of(named(ship, "Start")), outside, lambda *_: True)
    assert sorted([link.name[-1] for link in route] for route in routes) == [list("0567"), list("134")]


@pytest.mark.parametrize("seed", range(3))
def test_among_scattered_furniture_it_matches_every_sight_line_tried_by_brute_force(seed):
    rng = np.random.default_rng(seed)
    spots = [(x, y) for x in (13, 16, 19, 22) for y in (-3, 0, 3)] + rng.uniform(-0.1, 0.1, (12, 2))
    blocks = [rotate(shapely.box(x - 1, y - 0.5, x + 1, y + 0.5), rng.uniform(0, 180)) for x, y in spots]
    layout = Layout().room("Room", "lounge", (10, -5, 25, 5))
    for number, block in enumerate(blocks):
        layout.add("other", f"Table {number}", prism(block, DECK, DECK + 0.8))
    start, ends = (10.5, rng.uniform(-4, 4)), np.column_stack([np.full(9, 24.5), np.linspace(-4, 4, 9)])
    points = np.vstack([start, ends, shapely.get_coordinates(blocks)])
    lines = shapely.linestrings(np.stack(np.broadcast_arrays(points[:, None], points), axis=2))
    blocked = shapely.intersects(lines, shapely.union_all(blocks).buffer(-1e-6))
    expected = dijkstra(np.where(blocked, 0, shapely.length(lines)), indices=0)[1:10]
    walk = walking_map(layout.build())
    assert walk.spread([(*start, DECK)]).on(walk.floor_at((*start, DECK)), ends) == pytest.approx(expected, abs=0.01)


def test_a_room_of_bare_plating_is_not_open_deck():
    layout = Layout().room("Shed", "store", (20, -3, 26, 3)).remove("Shed").room("Other", "store", (40, 0, 42, 2))
    walk = walking_map(layout.add("deck", "Roof", box((20, -3, UPPER), (26, 3, UPPER + 0.01))).build())
    assert not walk.floor_at((23, 0, DECK)).outside
    assert walk.floor_at((30, 0, DECK)).outside


def test_a_spiral_stair_is_known_by_its_turning():
    angles = np.radians(np.arange(0, 301, 25))
    rim = np.column_stack([20 + np.cos(angles), np.sin(angles)])
    treads = [prism([(20, 0), rim[n], rim[n + 1]], DECK + 0.2 * n + 0.16, DECK + 0.2 * n + 0.2) for n in range(12)]
    ship = Layout().add("stair", "Spiral", Mesh.join(treads)).build()
    assert flight(ship, named(ship, "Spiral")).spiral


def test_no_spaces_is_missing_data():
    with pytest.raises(MissingData, match="space"):
        walking_map(Layout().build())
