import pytest
import shapely
from pytest import approx

from keelcheck import MissingData
from keelcheck.arrangement import (
    collision_bulkhead,
    inboard_area,
    inboard_distances,
    main_bulkheads,
    watertight_bulkheads,
    wet_breadth,
)
from keelcheck.geometry import Mesh, box
from tests.bulkheads.ships import SECTION, divided, plate, shaped, surface

LOWER, UPPER = shapely.box(-4, 0, 4, 2.5), shapely.box(-4, 2.5, 4, 4)


def stations(ship):
    return [bulkhead.station for bulkhead in main_bulkheads(ship.build())]


@pytest.mark.parametrize("mesh", [plate(20), plate(20, thickness=0.002), plate(20, thickness=0.3), surface(20)])
def test_the_station_is_the_middle_of_the_plating(mesh):
    assert stations(divided([30, 5]).add("bulkhead", "B", mesh, watertight=True)) == approx([5, 20, 30])


def test_stiffeners_do_not_move_the_station():
    bars = [box((20.005, y, 0), (20.15, y + 0.08, 4)) for y in range(-3, 4)]
    ship = divided([]).add("bulkhead", "B", Mesh.join([plate(20), *bars]), watertight=True)
    assert main_bulkheads(ship.build())[0].extent == approx((20, 20), abs=0.005)


def test_stiffeners_drawn_as_parts_are_no_bulkheads():
    ship = divided([20]).add("bulkhead", "Web", box((20.005, 1, 0.1), (20.2, 1.01, 3.9)), watertight=True)
    assert [bulkhead.station for bulkhead in watertight_bulkheads(ship.build())] == approx([20])


def test_strakes_in_one_plane_are_one_bulkhead():
    ship = divided([])
    for z in range(4):
        ship.add("bulkhead", f"Strake {z}", plate(20, shapely.box(-4, z, 4, z + 1)), watertight=True)
    (bulkhead,) = main_bulkheads(ship.build())
    assert bulkhead.shape.area == approx(32)


@pytest.mark.parametrize("one_part", [True, False])
def test_a_stepped_bulkhead_is_one_with_two_ends(one_part):
    ship, plates = divided([18]), [plate(20, LOWER), plate(21.5, UPPER)]
    for number, mesh in enumerate([Mesh.join(plates)] if one_part else plates):
        ship.add("bulkhead", f"B{number}", mesh, watertight=True)
    flat, stepped = main_bulkheads(ship.build())
    assert flat.extent == approx((18, 18))
    assert (stepped.station, *stepped.extent) == approx((20, 20, 21.5))


def test_a_raked_bulkhead_has_two_ends():
    upright = surface(20)
    raked = Mesh(upright.vertices + upright.vertices[:, [2]] * (0.25, 0, 0), upright.faces)
    ship = divided([]).add("bulkhead", "B", raked, watertight=True)
    assert main_bulkheads(ship.build())[0].extent == approx((20, 21))


def test_tank_ends_partitions_and_longitudinal_plating_are_not_main_bulkheads():
    ship = divided([37])
    ship.add("bulkhead", "Tank end", plate(12, shapely.box(-4, 0, 4, 2)), watertight=True)
    ship.add("tank", "Deep tank", box((12, -4, 0), (15, 4, 2)))
    ship.add("bulkhead", "Locker", plate(39, shapely.box(-1, 2, 1, 4)), watertight=True)
    ship.add("bulkhead", "Wash plate", plate(38), watertight=False)
    ship.add("bulkhead", "Wing", box((5, 2.99, 0), (30, 3.01, 4)), watertight=True)
    assert stations(ship) == approx([37])
    assert collision_bulkhead(ship.build()).name == "WTB 37"
    (wing,) = [bulkhead for bulkhead in watertight_bulkheads(ship.build()) if not bulkhead.transverse]
    assert wing.station == approx(3)


def test_a_bulkhead_that_stops_half_way_up_is_still_a_main_one():
    assert stations(divided([]).add("bulkhead", "B", plate(12, shapely.box(-4, 0, 4, 2)), watertight=True)) == [12]


def test_the_marked_collision_bulkhead_comes_before_the_foremost():
    assert collision_bulkhead(divided([35, 38]).set("WTB 35", collision=True).build()).name == "WTB 35"
    assert collision_bulkhead(divided([35, 38]).set("WTB 35", collision=True, watertight=False).build()) is None


def test_absent_data():
    with pytest.raises(MissingData, match="role bulkhead"):
        stations(divided([]))
    with pytest.raises(MissingData, match="watertight"):
        stations(divided([]).add("bulkhead", "B", plate(20, SECTION)))
    assert stations(divided([]).absent("bulkhead")) == []


def test_distances_inboard_are_taken_at_the_waterline():
    ship = shaped().build()
    points = [(10, 2, 3.9), (10, -3.8, 3.9), (30, 1, 0), (41, 0, 2)]
    assert inboard_distances(ship, points) == approx([1.5, -0.3, 1.625, 0])
    assert wet_breadth(ship) == approx(7)
    assert inboard_area(ship, 1.4).area == approx(20 * 4.2 + 20 * (4.2 + 0.7) / 2)
