"""The list of openings, and what flooding, fire and escape make of it."""

import pytest

from keelcheck.arrangement import (
    Extent,
    boundaries,
    breach,
    damage_cases,
    flooding_openings,
    openings,
    walking_map,
)
from keelcheck.testing import box, box_ship
from tests.rooms.ships import DECK, ROOF, deck, house, hull, outer_door, sheet, space, stair, use, wall, with_lids

WELL = (14, -0.5, 17, 0.5)


def flooding(ship, tight="weathertight"):
    return [part.name for part in flooding_openings(ship.build(), tight).parts]


def saloon(closure="weathertight", plan=(10, -3, 30, 3), **attributes):
    ship = stair(house(hull(10, 20, 30, holes=[WELL]), plan), (13, 17))
    use(use(ship, (10, -4, 0), (20, 4, DECK), "Cabin", use="cabin"), (10, -4, DECK), (30, 4, ROOF), "Saloon")
    return outer_door(ship, closure=closure, **attributes)


def test_each_opening_has_its_two_sides_and_its_closure():
    found = {way.kind: way for way in openings(saloon().build())}
    assert {kind: ([side and side.name for side in way.sides], way.closure) for kind, way in found.items()} in [
        {"door": (sides, "weathertight"), "stair_well": (["Saloon", "Cabin"], "open")}
        for sides in (["Saloon", None], [None, "Saloon"])
    ]
    assert found["stair_well"].rim.min(axis=0) == pytest.approx((14, -0.5, DECK), abs=0.01)


@pytest.mark.parametrize("hole", [(30, 2, 31, 3), (22, -3, 30, 3)])
def test_a_bare_hole_in_the_weather_deck_floods_until_a_hatch_covers_it(hole):
    ship = hull(10, holes=[hole])
    assert flooding(ship) == ["Hole in Main deck"]
    ship.add("hatch", "Hatch", box((*hole[:2], DECK), (*hole[2:], DECK + 0.6)), closure="weathertight")
    assert flooding(ship) == []


def test_a_hole_in_the_shell_floods_until_a_window_fills_it():
    lid = sheet((20, 4, 3), (20.4, 4, 3), (20.4, 4, 3.4), (20, 4, 3.4))
    points = flooding_openings(with_lids(box_ship(), lid), "weathertight").points
    assert points.min(axis=0) == pytest.approx((20, 4, 3), abs=0.002)
    glazed = box_ship().add("window", "Port", box((20, 3.98, 3), (20.4, 4.02, 3.4)), closure="watertight")
    assert not flooding_openings(with_lids(glazed, lid), "weathertight").parts


def test_an_open_boat_floods_over_its_gunwale():
    top = sheet((0, -4, DECK), (40, -4, DECK), (40, 4, DECK), (0, 4, DECK))
    for ship in (with_lids(box_ship(), top), box_ship(open_vessel=True).build()):
        assert [way.kind for way in openings(ship)] == ["gunwale"]
        assert flooding_openings(ship, "weathertight").points.max(axis=0) == pytest.approx((40, 4, DECK), abs=0.002)


def test_a_house_shields_its_stair_well_while_it_is_closed():
    assert flooding(saloon()) == []
    assert flooding(saloon(), "watertight") == flooding(saloon("open")) == ["Door"]
    assert flooding(saloon("open", leads_below=False)) == ["Well of Stair in Main deck"]


def test_an_inner_door_does_not_close_a_house():
    assert flooding(outer_door(saloon().remove("Door"), x=25, closure="weathertight")) == ["Well of Stair in Main deck"]


def test_water_that_must_come_through_the_roof_floods_there():
    assert flooding(deck(saloon(), "Roof", (10, -3, 30, 3), ROOF, [(20, 0, 22, 1)])) == ["Hole in Roof"]


@pytest.mark.parametrize(("half_breadth", "exposed"), [(4, ["Well of Stair in Main deck"]), (2, [])])
def test_a_house_that_the_damage_reaches_shields_nothing(half_breadth, exposed):
    ship = saloon(plan=(10, -half_breadth, 30, half_breadth)).build()
    [case] = [case for case in damage_cases(ship, Extent(3.0, 1.6)) if case.name == "Compartment 3"]
    found = breach(ship, case.compartments, lambda _: 0.95, torn=case.torn)
    assert [part.name for part in found.unprotected.parts] == exposed


def test_a_hole_in_the_skin_is_a_gap_to_fire_and_a_way_for_a_stair():
    lid = sheet((14, -0.5, DECK), (17, -0.5, DECK), (17, 0.5, DECK), (14, 0.5, DECK))
    builder = stair(space(box_ship(), "Cabin", "cabin", (10, 20)), (14, 17))
    closed, holed = builder.build(), with_lids(builder, lid)
    assert [
        sum(gap.area for each in boundaries(ship) if each.outside for gap in each.gaps) for ship in (closed, holed)
    ] == [
        0,
        pytest.approx(3),
    ]
    assert [len(walking_map(ship).links) for ship in (closed, holed)] == [0, 1]


def test_one_walks_through_a_doorway_that_has_no_door():
    ship = wall(hull(10, 20), "Partition", 15, hole=(0, -1, 0.8, 2))
    use(use(ship, (10, -4, 0), (15, 4, DECK), use="cabin"), (15, -4, 0), (20, 4, DECK), use="corridor")
    [link] = walking_map(ship.build()).links
    assert (link.kind, {floor.use for floor in link.floors}) == ("opening", {"cabin", "corridor"})
    assert link.width == pytest.approx(0.8, abs=0.005)
