import math

import numpy as np
import pytest
import shapely
from manifold3d import Manifold

from keelcheck.arrangement import silhouette, windage
from keelcheck.geometry import Mesh, from_solid
from keelcheck.testing import box, box_ship, prism


def test_area_and_centre_of_a_hull_with_a_house():
    wind = windage(box_ship().add("deckhouse", "House", box((5, -2, 4), (15, 2, 7))).build(), 2.0)
    assert wind.area == pytest.approx(80 + 30)
    assert wind.x == pytest.approx((80 * 20 + 30 * 10) / 110)
    assert wind.z == pytest.approx((80 * 3 + 30 * 5.5) / 110)
    assert wind.height == pytest.approx(wind.z - 2)


def test_what_hides_behind_something_else_counts_once():
    ship = box_ship().add("other", "Port funnel", box((5, 1, 3), (8, 2, 7)))
    ship.add("other", "Starboard funnel", box((6, -2, 4), (9, -1, 7))).add("tank", "FO", box((1, -1, 1), (4, 1, 3)))
    assert windage(ship.build(), 2.0).area == pytest.approx(80 + 4 * 3)


def test_open_air_and_the_roles_left_out_catch_no_wind():
    ship = box_ship().add("space", "Sun deck", box((0, -4, 4), (10, 4, 6)), use="open_deck")
    ship.add("space", "Saloon", box((10, -4, 4), (20, 4, 6)), use="lounge")
    ship.add("other", "Mast", box((30, 0, 4), (31, 1, 9)))
    assert windage(ship.build(), 2.0).area == pytest.approx(80 + 20 + 5)
    assert windage(ship.build(), 2.0, without=("other",)).area == pytest.approx(80 + 20)


def test_trim_by_the_bow_moves_the_centre_aft():
    wind = windage(box_ship().build(), 2.0, math.degrees(math.atan(1 / 20)))
    assert wind.area == pytest.approx(80)
    assert wind.x == pytest.approx(40 * (3 + 2 * 1) / (3 * (3 + 1)))


def test_a_sunken_ship_shows_nothing():
    assert windage(box_ship().build(), 5.0).area == 0


def test_a_fine_solid_keeps_its_holes():
    ring = shapely.Point(20, 8).buffer(3, 64).difference(shapely.Point(20, 8).buffer(1, 64))
    ship = box_ship().add("other", "Ring", prism(ring, -1, 1, axis=1)).build()
    assert silhouette(ship, ship.find("other")[0]).symmetric_difference(ring).area < 1e-4


@pytest.mark.parametrize("opened", [False, True])
def test_a_dome_shows_a_half_disc(opened):
    dome = from_solid(Manifold.sphere(3, 64).translate((20, 0, 4)))
    mesh = Mesh(dome.vertices, dome.faces[np.arange(len(dome.faces)) > 0]) if opened else dome
    wind = windage(box_ship().add("deckhouse", "Dome", mesh).build(), 4.0)
    assert wind.area == pytest.approx(math.pi * 9 / 2, rel=3e-3)
    assert wind.height == pytest.approx(4 / math.pi, rel=3e-3)
