import numpy as np
import pytest
import trimesh

from keelcheck.hydro import ShipLost
from keelcheck.hydro.floodable import between
from tests.hydro.reference import below, body, box, box_mesh, round_hull, solid, turn

BOX = box((0, -3, 0), (40, 3, 4))


def test_box():
    assert vars(BOX.hydrostatics(2)) == pytest.approx(
        {
            "draught": 2, "volume": 480, "displacement": 492, "lcb": 20, "tcb": 0, "kb": 1,
            "waterplane_area": 240, "lcf": 20, "kmt": 1 + 36 / 24, "kml": 1 + 1600 / 24, "wetted_area": 424,
        }
    )  # fmt: skip


def test_positive_heel_is_starboard_down_and_positive_trim_bow_down():
    assert BOX.hydrostatics(2, heel=10).tcb == pytest.approx(-1.5 * np.tan(np.radians(10)))
    assert BOX.hydrostatics(2, trim=1).lcb == pytest.approx(20 + 1600 / 24 * np.tan(np.radians(1)))


def test_plane_in_the_deck_gives_the_limit_from_below():
    row = BOX.hydrostatics(4)
    assert (row.volume, row.waterplane_area, row.wetted_area) == pytest.approx((960, 240, 608))


def test_plane_through_a_row_of_vertices():
    row = body(box_mesh((0, -3, 0), (40, 3, 4)).subdivide().subdivide()).hydrostatics(2)
    assert vars(row) == pytest.approx(vars(BOX.hydrostatics(2)))


def test_plane_through_two_edges():
    assert box((0, -2, 0), (10, 2, 4)).hydrostatics(2, heel=45).volume == pytest.approx(80)


def test_under_water_and_clear_of_it():
    row = BOX.hydrostatics(9)
    assert (row.volume, row.waterplane_area, row.kmt) == pytest.approx((960, 0, 2))
    with pytest.raises(ValueError, match="clear of the water"):
        BOX.hydrostatics(0)


@pytest.mark.parametrize(("heel", "trim"), [(0, 0), (25, 3), (-70, -8), (140, 20)])
def test_curved_hull_against_booleans(heel, trim):
    mesh = round_hull()
    up = turn(heel, trim)[2]
    volume, *moments = below(solid(mesh), up, up @ (15, 0, 2))
    row = body(mesh).hydrostatics(2, heel=heel, trim=trim)
    assert (row.volume, row.lcb, row.tcb, row.kb) == pytest.approx((volume, *moments / volume), abs=1e-8)


def test_draught_inverts_hydrostatics():
    hull = body(round_hull())
    assert hull.draught(hull.hydrostatics(1.7, trim=2).displacement, trim=2) == pytest.approx(1.7)
    with pytest.raises(ShipLost, match="sinks"):
        hull.draught(1e4)


def test_waterline():
    points = BOX.waterline(BOX.waterplane(1.5))
    assert [*points.min(axis=0), *points.max(axis=0)] == pytest.approx([0, -3, 1.5, 40, 3, 1.5])


def test_a_length_of_hull_against_booleans():
    mesh = round_hull()
    up = turn(20, 1)[2]
    slab = between(body(mesh), 4, 15)
    plane = body(mesh).waterplane(2, heel=20, trim=1)
    expected = below(solid(mesh) ^ solid(box_mesh((4, -9, -9), (15, 9, 9))), up, plane.offset)[0]
    assert slab.volume_below(plane) == pytest.approx(expected)
    assert between(body(mesh), 31, 35) is None


def test_dtmb5415(shared_data):
    row = body(trimesh.load(shared_data / "hulls/dtmb5415.stl", process=False)).hydrostatics(6.15)
    found = row.volume, row.lcb, row.kb, row.kmt, row.waterplane_area, row.wetted_area
    assert found == pytest.approx((8386.465, 70.282, 3.663, 9.4853, 2092.63, 2985.38), rel=1e-4)
