"""Rooms that the model does not draw."""

import pytest

from keelcheck.arrangement import walking_map
from keelcheck.enclosure.room_names import rooms_named
from keelcheck.testing import box, prism
from tests.rooms.ships import DECK, ROOF, deck, house, hull, rooms, sheet, space, stair, use, wall


def test_rooms_are_found_beside_those_that_are_drawn():
    found = rooms(space(house(hull(10, 20)), "Engine room", "engine_room", (10.1, 19.9), (-3.8, 3.8), (0.6, 3.5)))
    assert {name: round(room.solid.volume()) for name, room in found.items() if not room.sources} == {
        "Space x 0 to 10 centre z 0": 320,
        "Space x 20 to 40 centre z 0": 640,
        "Space x 10 to 30 centre z 4": 300,
    }
    assert len(found) == 4


def test_what_a_space_leaves_of_its_compartment_is_a_room_only_if_a_box_says_so():
    ship = space(hull(10), "Aft hold", "cargo", (10, 25))
    assert len(rooms(ship)) == 2
    found = rooms(use(ship, (30, -1, 1), (35, 1, 3), "Store", use="store"))
    assert found["Store"].solid.volume() == pytest.approx(15 * 8 * 4, rel=1e-3)


def test_slivers_and_tanks_are_no_rooms():
    ship = deck(deck(hull(10, 20), "Tank top", (10, -4, 20, 4), 1.0), "Sole", (10, -4, 20, 4), 1.2)
    ship.add("tank", "Fuel", box((10, -4, 0), (20, 4, 1))).add("tank", "Ballast", box((0, -4, 0), (10, 4, 1)))
    found = rooms(use(ship, (10, -4, 0), (20, 4, 4), use="cabin"))
    assert [round(room.solid.volume()) for room in found.values()] == [240, 224, 640]


def test_a_tank_that_stands_in_a_room_leaves_it_whole():
    found = rooms(hull(10).add("tank", "Day tank", box((4, 0, 1), (5, 1, 2))))
    assert found["Space x 0 to 10 centre z 0"].solid.volume() == pytest.approx(320, rel=1e-3)


def test_a_wall_that_stops_at_the_ceiling_parts_two_rooms():
    ship = wall(hull(10, 20), "Partition", 15, (-3.9, 3.9), (0, DECK - 0.4))
    assert [round(room.solid.volume()) for room in rooms(ship).values()] == [320, 160, 160, 640]
    ship.table("map", match={"name": "Space x 10 to 20 centre z 0"}, set={"use": "cabin"})
    assert [room.get("use") for room in ship.build().find("space")] == [None, "cabin", "cabin", None]


def engine_room_under_house(hole):
    ship = house(hull(10, 20, holes=[hole]))
    use(ship, (10, -3, DECK), (30, 3, ROOF), use="lounge")
    return use(ship, (10, -4, 0), (20, 4, DECK), "Engine room", use="engine_room", power_kw=500)


def test_a_casing_is_part_of_its_engine_room():
    ship = wall(engine_room_under_house((10.1, -2.9, 12, 2.9)), "Casing", 12, (-3, 3), (DECK, ROOF))
    room = rooms(ship)["Engine room"]
    assert (room["use"], room["power_kw"]) == ("engine_room", 500)
    assert room.solid.volume() == pytest.approx(320 + 2 * 6 * 2.5, rel=1e-3)


def test_a_stair_well_does_not_join_two_rooms():
    found = rooms(stair(engine_room_under_house((14, -0.5, 17, 0.5)), (13, 17)))
    assert sorted(filter(None, (room.get("use") for room in found.values()))) == ["engine_room", "lounge"]


def test_a_saloon_with_no_floor_does_not_vanish_into_the_engine_room():
    ship = use(house(hull(10, 20, holes=[(11, -2, 19, 2)]), (11, -2, 19, 2)), (11, -2, 4), (19, 2, 7), use="lounge")
    found = rooms(use(ship, (10, -4, 0), (20, 4, DECK), use="engine_room"))
    assert sorted(filter(None, (room.get("use") for room in found.values()))) == ["engine_room", "lounge"]


@pytest.mark.parametrize("saloon", [((10, -3, 3), (20, 3, 7)), ((14, -1, 4.7), (16, 1, 4.9))])
def test_a_sunk_saloon_is_one_room_with_one_floor(saloon):
    ship = deck(house(hull(10, 20, holes=[(10.1, -2.9, 19.9, 2.9)]), (10, -3, 20, 3)), "Sole", (10, -4, 20, 4), 3.1)
    use(use(ship, (0, -4, 0), (40, 4, DECK), use="void"), *saloon, "Saloon", use="lounge")
    built = ship.build()
    [room] = [room for room in built.find("space") if room["use"] == "lounge"]
    assert room.name == "Saloon"
    assert room.solid.volume() == pytest.approx(10 * 8 * 0.9 + 10 * 6 * 2.5, rel=0.01)
    assert [floor.level for floor in walking_map(built).floors_of(room)] == [pytest.approx(3.1, abs=0.01)]


def test_a_box_gives_the_open_deck_a_use_and_leaves_the_house_alone():
    ship = use(house(hull(10)), (10, -3, DECK), (30, 3, ROOF), "Saloon", use="lounge")
    found = rooms(use(ship, (0, -5, 3.9), (25, 5, 6), "Promenade", use="open_deck", passengers=20))
    assert found["Saloon"]["use"] == "lounge" and found["Saloon"].get("passengers") is None
    assert (found["Promenade"]["use"], found["Promenade"]["passengers"]) == ("open_deck", 20)
    assert found["Promenade"].footprint.area == pytest.approx(25 * 8 - 15 * 6, rel=1e-3)


@pytest.mark.parametrize(("stated", "uses"), [({"muster_station": True}, ["open_deck"]), ({"use": "cabin"}, [])])
def test_only_what_makes_sense_on_deck_marks_it_out(stated, uses):
    found = rooms(use(hull(10), (0, -4, DECK), (8, 4, 6), **stated))
    assert [room["use"] for room in found.values() if room.get("use")] == uses


def test_a_room_answers_to_a_name_from_slightly_other_bounds():
    name = "Space x 10.1 to 20 centre z 0.2"
    ship = hull(10, 20).table("map", match={"name": name}, set={"use": "engine_room"})
    built = ship.build()
    [room] = [room for room in built.find("space") if room.get("use")]
    assert (room.name, room.identity, room.centre[0]) == (name, f"space {name.lower()}", pytest.approx(15))
    assert [room.centre[0] for room in rooms_named("Space x 0 to 9.9 centre z 0.1", built.find("space"))] == [
        pytest.approx(5)
    ]
    assert not rooms_named("Space x 0 to 9 centre z 0", built.find("space"))


def test_a_raked_front_does_not_cut_a_floor_in_two():
    """There is 0.44 m between the console and the front at the waist, but only 0.25 m at the chest."""
    ship = hull(10).add("deckhouse", "House", prism([(13, DECK), (19, DECK), (18.2, 6.2), (13, 6.2)], -2, 2, axis=1))
    ship.add("bulkhead", "Front", sheet((19, -2, DECK), (19, 2, DECK), (18.2, 2, 6.2), (18.2, -2, 6.2)))
    ship.add("other", "Console", box((13, -1, DECK), (18.2, 1, DECK + 0.95)))
    built = use(ship, (13, -2, DECK), (19, 2, 6.2), use="wheelhouse").build()
    [room] = [room for room in built.find("space") if room.get("use")]
    [floor] = walking_map(built).floors_of(room)
    assert floor.area.area == pytest.approx((6 - 0.8 / 2.2) * 4 - 5.2 * 2, rel=0.01)
