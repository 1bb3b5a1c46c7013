import numpy as np
import pytest
from trimesh.transformations import rotation_matrix

from keelcheck import MissingData
from keelcheck.arrangement import doorway
from keelcheck.geometry import Mesh, from_solid, to_solid
from keelcheck.testing import box, box_ship


def opening(leaf, wall=None, turn=0.0):
    builder = box_ship((40, 30, 4))
    builder.add("space", "Aft", box((5, -2, 4), (9.95, 2, 6.5))).add(
        "space", "Fore", box((10.05, -2, 4.1), (15, 2, 6.5))
    )
    builder.add("bulkhead", "Wall", wall or box((9.95, -2, 4), (10.05, 2, 6.5))).add("door", "Door", leaf)
    for part in builder.parts[1:]:
        part.mesh = part.mesh.transformed(rotation_matrix(np.radians(turn), (0, 0, 1), (10, 0, 0)))
    ship = builder.build()
    return doorway(ship, ship.parts("door")[0])


@pytest.mark.parametrize("turn", [0, 30, 90, 200])
def test_a_plain_leaf_gives_its_size_sill_and_sides(turn):
    way = opening(box((9.98, -0.4, 4.3), (10.02, 0.4, 6.2)), turn=turn)
    assert (way.width, way.height, way.sill, max(way.sills)) == pytest.approx((0.8, 1.9, 0.2, 0.3))
    assert {space.name for space in way.sides} == {"Aft", "Fore"}


def test_a_leaf_that_overlaps_its_hole_is_as_wide_as_the_hole():
    wall = to_solid(box((9.95, -2, 4), (10.05, 2, 6.5))) - to_solid(box((9, -0.3, 4.4), (11, 0.4, 6.1)))
    way = opening(box((10.05, -0.4, 4.3), (10.07, 0.45, 6.2)), from_solid(wall))
    assert (way.width, way.height, way.threshold[1], way.threshold[2]) == pytest.approx((0.7, 1.7, 0.05, 4.4))


def test_the_frame_is_not_part_of_the_clear_opening():
    frame = to_solid(box((9.9, -0.45, 4.1), (10.1, 0.45, 6.15))) - to_solid(box((9, -0.39, 4), (11, 0.39, 6.1)))
    way = opening(Mesh.join([from_solid(frame), box((9.98, -0.4, 4.1), (10.02, 0.4, 6.11))]))
    assert (way.width, way.height) == pytest.approx((0.78, 2.0))


def test_an_outer_door_has_no_space_on_one_side_and_stands_on_the_hull():
    way = opening(box((4.98, -0.4, 4.6), (5.02, 0.4, 6.2)))
    assert [space and space.name for space in way.sides] == [None, "Aft"]
    assert way.floors == pytest.approx((4, 4))


def test_a_flat_door_is_missing_data():
    with pytest.raises(MissingData, match="upright"):
        opening(box((9, -0.4, 4), (10, 0.4, 4.02)))
