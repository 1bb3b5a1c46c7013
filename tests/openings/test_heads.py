"""Ventilators drawn with their heads. Every stem ends 700 mm above the deck, and every part is over 900 mm high."""

import numpy as np
import pytest
import shapely

from keelcheck.geometry import Mesh, cylinder, from_solid, to_solid, union
from keelcheck.testing import box
from tests.openings.ships import coaster, curved_deck, found, pipe, reshaped, turned, without, yacht


def post(low, high, radius, x=5.0, y=0.0):
    return cylinder((x, y, low), (x, y, high), radius, 16)


def fused(*meshes):
    return from_solid(union(map(to_solid, meshes)))


def skin(mesh, keep=lambda mesh: np.abs(mesh.normals[:, 2]) < 0.5):
    return mesh.select(keep(mesh))


STEM = pipe(5, 0, 4.7, bore=0.2)
HOOD = without(post(4.6, 4.95, 0.25), post(4.5, 4.94, 0.24))
STAYS = [post(4.7, 4.94, 0.005, 5 + side) for side in (-0.1, 0.1)]
TRUNK = box((4.8, -0.2, 4), (5.2, 0.2, 5.2))
HEADS = {
    "solid mushroom": fused(post(4, 4.8, 0.1), post(4.7, 4.95, 0.25)),
    "stem up in a solid head": Mesh.join([post(4, 4.7, 0.1), post(4.6, 4.95, 0.25)]),
    "stem right through a solid head": Mesh.join([post(4, 4.95, 0.1), post(4.7, 4.95, 0.25)]),
    "hollow mushroom": Mesh.join([STEM, HOOD]),
    "lid on stays": Mesh.join([STEM, *STAYS, post(4.94, 5.05, 0.25)]),
    "lid on a spindle": fused(post(4, 4.7, 0.1), post(4.6, 4.95, 0.01), post(4.9, 4.95, 0.1)),
    "surfaces": Mesh.join([skin(post(4, 4.7, 0.1)), skin(post(4.6, 4.95, 0.25), lambda m: m.normals[:, 2] > -0.5)]),
    "solid cowl": fused(post(4, 4.8, 0.1), box((4.9, -0.1, 4.7), (5.3, 0.1, 5.0))),
    "hollow cowl": without(TRUNK, box((4.81, -0.19, 3), (5.19, 0.19, 5.19)), box((5, -0.15, 4.7), (6, 0.15, 5.1))),
}
PLAIN = {
    "tube with a top flange": fused(pipe(5, 0, 4.9), pipe(5, 0, 4.9, bottom=4.888, wall=0.06)),
    "post with a bolted joint": fused(post(4, 4.9, 0.1), post(4.4, 4.42, 0.16)),
    "post on a plinth": fused(post(4, 4.9, 0.1), post(4, 4.3, 0.2)),
}


def coaming(ship, mesh):
    ship.add("ventilator", "Vent", mesh, serves="accommodation", closure="weathertight")
    return found(ship, "ventilator-coaming").one()


@pytest.mark.parametrize("head", HEADS)
def test_a_head_is_no_coaming(head):
    finding = coaming(yacht(), turned(HEADS[head], 25))
    assert (finding.status, finding.measured) == ("fail", pytest.approx(700, abs=0.5))
    assert "its head" in finding.message


@pytest.mark.parametrize("shape", PLAIN)
def test_flanges_and_feet_are_no_heads(shape):
    finding = coaming(yacht(), PLAIN[shape])
    assert (finding.status, finding.measured) == ("pass", pytest.approx(900))


@pytest.mark.parametrize(("height", "expected"), [(0.9, "pass"), (0.899, "fail")])
def test_a_stem_at_the_limit_under_its_head(height, expected):
    assert coaming(coaster(), Mesh.join([pipe(5, 0, 4 + height), HOOD.moved((0, 0, 0.2))])).status == expected


def test_the_deck_is_taken_at_the_stem_and_not_under_the_head():
    mesh = Mesh.join([post(4, 5.2, 0.1, y=3), post(5.2, 5.5, 0.5, y=3)])
    highest = curved_deck(*shapely.get_coordinates(shapely.Point(5, 3).buffer(0.1)).T).max()
    assert coaming(reshaped(yacht()), mesh).measured == pytest.approx(1000 * (5.2 - highest), abs=2)


def test_a_rim_that_follows_the_deck_is_no_head():
    def sloping(x, y):
        return 4 + 0.08 * (y + 4)

    tube = pipe(5, 0, 0.9, bottom=0, bore=1.0)
    mesh = Mesh(tube.vertices + np.outer(sloping(*tube.vertices[:, :2].T), (0, 0, 1)), tube.faces)
    assert coaming(reshaped(yacht(), sloping, (2, 2)), mesh).measured == pytest.approx(900, abs=0.5)


def test_the_head_of_an_air_pipe_is_left_out_too():
    ship = coaster().add("air_pipe", "Pipe", HEADS["solid mushroom"])
    assert found(ship, "air-pipe-height").one().measured == pytest.approx(700, abs=0.5)
