"""Two saloons sunk into the hull under one trunk, with a lobby that rises through its roof."""

import pytest

from keelcheck.arrangement import walking_map
from keelcheck.geometry import Mesh, from_solid, to_solid
from keelcheck.testing import box
from tests.rooms.ships import DECK, deck, hull, rooms, sheet, stair, use, wall

SOLE, SUN, LOBBY = 2.8, 5.2, 6.25


def boat(top=3.82, joinery=False, sill=0.05):
    ship = hull(10, 30, holes=[(10, -3, 30, 3)], rulebooks=["unece-inland"], type="passenger", passengers=100)
    trunk = [((10, -3, DECK), (30, 3, SUN)), ((10, -1, DECK), (13, 1, LOBBY)), ((27, -3, DECK), (30, 3, LOBBY))]
    one, *others = (to_solid(box(*corners)) for corners in trunk)
    ship.add("deckhouse", "Trunk", from_solid(sum(others, one)))
    plans = [(10, -3, 13, -1), (10, 1, 13, 3), (13, -3, 27, 3)]
    roof = Mesh.join(sheet((a, b, SUN), (c, b, SUN), (c, d, SUN), (a, d, SUN)) for a, b, c, d in plans)
    deck(ship.add("deck", "Roof", roof), "Sole", (10, -4, 30, 4), SOLE)
    wall(wall(ship, "Frame 20", 20, z=(0, top)), "Partition", 20, (-3, 3), (DECK, SUN))
    if joinery:
        ship.add("other", "Strip", box((19.99, -4, top), (20.01, 4, DECK)))
    ship.add("door", "Fore door", box((29.98, -0.45, DECK + sill), (30.02, 0.45, DECK + 2.1)))
    stair(ship, (27.2, 29.2), (-0.425, 0.425), (SOLE, DECK), "Fore stair")
    use(ship, (10, -4, SOLE), (20, 4, SUN), "Aft saloon", use="lounge", passengers=20)
    return use(ship, (20, -4, SOLE), (30, 4, SUN), "Fore saloon", use="lounge", passengers=40)


@pytest.mark.parametrize(("top", "joinery"), [(3.82, False), (3.3, True)])
def test_each_saloon_reaches_from_its_sole_to_the_roof_of_its_lobby(top, joinery):
    found = [room for room in rooms(boat(top, joinery)).values() if room.bounds[1, 2] > DECK + 0.1]
    assert [room.name for room in found] == ["Aft saloon", "Fore saloon"]
    for room, aft in zip(found, (10, 20), strict=True):
        assert room.bounds[:, [0, 2]].ravel() == pytest.approx((aft, SOLE, aft + 10, LOBBY), abs=0.02)


def test_the_side_decks_and_the_roof_over_a_sunk_saloon_are_walked_on():
    walk = walking_map(boat().build())
    for point in ((20, 3.5, DECK), (22, 0, SUN)):
        floor = walk.floor_at(point)
        assert floor.outside and floor.level == pytest.approx(point[2], abs=0.02)


@pytest.mark.parametrize("sill", [0.05, 0.6])
def test_a_stair_up_to_a_door_is_the_only_stair_to_its_saloon(sill):
    finding = boat(sill=sill).check("unece-inland.escape.stair-width").one()
    assert (finding.status, finding.measured, finding.required) == ("fail", pytest.approx(850), 1000)


def test_a_loose_stair_outside_does_not_hold_back_the_count_of_exits():
    ship = stair(boat(), (22, 24), (3.05, 3.95), (DECK, 7.5), "Stair to nowhere")
    finding = ship.check("unece-inland.escape.exits").about("Fore saloon").one()
    assert (finding.status, finding.measured, finding.required) == ("fail", 1, 2)


@pytest.mark.parametrize(("climbed", "area"), [(False, 17 * 6 - 3 * 2), (True, 17 * 6)])
def test_a_deck_box_takes_a_higher_roof_only_if_a_stair_leads_there(climbed, area):
    ship = use(boat(), (10, -3, SUN), (27, 3, SUN + 2), "Sun deck", use="open_deck")
    if climbed:
        stair(ship, (14.5, 13), z=(SUN, LOBBY), name="Roof stair")
    assert rooms(ship)["Sun deck"].footprint.area == pytest.approx(area, rel=0.01)


def test_a_wall_parts_a_house_where_it_narrows():
    wide, narrow = to_solid(box((10, -3, DECK), (20.002, 3, 6))), to_solid(box((20, -2, DECK), (25, 2, 7)))
    ship = hull(10).add("deckhouse", "House", from_solid(wide + narrow))
    ship.add("bulkhead", "Wall", sheet((19.99, -2, DECK), (19.99, 2, DECK), (19.99, 2, 7), (19.99, -2, 7)))
    volumes = [room.solid.volume() for room in rooms(ship).values() if room.centre[2] > DECK]
    assert volumes == pytest.approx([10 * 6 * 2, 5 * 4 * 3], rel=0.01)
