"""Spaces with nothing between them."""

import pytest

from keelcheck.arrangement import boundaries
from keelcheck.testing import box, box_ship
from tests.rooms.ships import DECK, hull, rooms, space, use, wall


def halves(ship, aft="engine_room", fore="engine_room", first=(), second=()):
    space(ship, "Aft", aft, (10, 16), **dict(first))
    return space(ship, "Fore", fore, (16, 20), **dict(second))


def drawn(ship):
    return [room for room in rooms(ship).values() if room.sources]


@pytest.mark.parametrize("kind", ["engine_room", "store", "corridor"])
def test_two_halves_are_one_room(kind):
    [room] = drawn(halves(hull(10, 20), kind, kind))
    assert (room.names, len(room.sources)) == (["Aft", "Fore"], 2)
    assert (room.solid.volume(), room.solid.surface_area()) == pytest.approx((320, 2 * (80 + 40 + 32)))


@pytest.mark.parametrize(("doors", "count"), [((10,), 1), ((10, 20), 2)])
def test_cabins_that_each_have_a_door_lack_their_partition(doors, count):
    ship = halves(hull(10, 20), "cabin", "cabin")
    for x in doors:
        ship.add("door", f"Door {x}", box((x - 0.02, 0, 0), (x + 0.02, 0.8, 2)))
    assert len(drawn(ship)) == count


def test_a_model_without_walls_shows_nothing_of_what_is_between_its_spaces():
    assert len(drawn(halves(box_ship()))) == 2


def test_cabins_with_no_wall_to_their_corridor_are_drawn_without_partitions():
    ship = space(hull(10, 20), "Corridor", "corridor", (10, 20), (-4, -3))
    space(space(ship, "One", "cabin", (10, 15), (-3, 4)), "Two", "cabin", (15, 20), (-3, 4))
    assert len(drawn(ship)) == 3


@pytest.mark.parametrize(
    ("plate", "count"),
    [({"y": (-4, -3.5)}, 1), ({}, 2), ({"hole": (0, 0, 1, 2)}, 2), ({"y": (-4, 0), "watertight": True}, 2)],
)
def test_a_stub_parts_nothing_but_a_wall_with_a_gap_does(plate, count):
    assert len(drawn(wall(halves(hull(10, 20)), "Plate", 16, **plate))) == count


def test_a_door_shows_that_there_is_a_wall():
    assert len(drawn(halves(hull(10, 20)).add("door", "Door", box((15.98, 0, 0), (16.02, 0.8, 2))))) == 2


def test_an_engine_room_open_to_a_corridor_keeps_its_gap():
    [boundary] = [each for each in boundaries(halves(hull(10, 20), fore="corridor").build()) if each.gaps]
    assert boundary.area == pytest.approx(8 * DECK)


def test_what_is_declared_is_pooled_to_the_strict_side():
    first = {"power_kw": 300, "fixed_system": "co2", "oil_fired_boiler": False, "sprinklers": True}
    second = {"power_kw": 200, "fixed_system": "none", "oil_fired_boiler": True}
    [room] = drawn(halves(hull(10, 20), first=first, second=second))
    assert [room.get(name) for name in first] == [500, "none", True, None]


def test_one_box_gives_its_power_to_the_room_once():
    [room] = drawn(use(halves(hull(10, 20)), (10, -4, 0), (20, 4, DECK), power_kw=300))
    assert room["power_kw"] == 300


def test_spaces_that_differ_in_what_has_no_strict_side_stay_apart():
    assert len(drawn(halves(hull(10, 20), "lounge", "lounge", {"muster_station": True}))) == 2
