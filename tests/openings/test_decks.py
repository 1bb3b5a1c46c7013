import numpy as np
import pytest

from keelcheck import MissingData
from keelcheck.arrangement import (
    deck_at_side,
    deck_below,
    deck_edge,
    enclosure_of,
    footing,
    load_line_position,
    margin_line,
    shelter_of,
)
from keelcheck.arrangement.rims import rim_of
from keelcheck.geometry import Mesh, from_solid, to_solid, union
from keelcheck.testing import box, cylinder, prism
from tests.openings.ships import block, curved_deck, reshaped, ring, sleeve, turned, without, yacht


def stand(builder, mesh):
    ship = builder.add("hatch", "Hatch", mesh).build()
    return ship, ship.find("hatch")[0]


def height(builder, mesh):
    return footing(*stand(builder, mesh)).height


def fused(*meshes):
    return from_solid(union(map(to_solid, meshes)))


def with_house(role="deckhouse"):
    return yacht().add(role, "House", box((10, -3, 4), (35, 3, 6.5)))


@pytest.mark.parametrize("shape", [block, ring, sleeve])
def test_the_least_height_is_at_the_highest_point_of_the_deck(shape):
    found = footing(*stand(reshaped(yacht()), shape(34, 0, 5.2, size=2)))
    assert found.height == pytest.approx(5.2 - curved_deck(35, 0), abs=0.001)
    assert found.foot == pytest.approx([35, 0, curved_deck(35, 0)], abs=0.03)


@pytest.mark.parametrize("angle", [10, 45, 77])
def test_a_turned_coaming_off_the_centreline(angle):
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    along = np.linspace(-1, 1, 401)
    u, v = np.r_[along, along, 0 * along - 1, 0 * along + 1], np.r_[0 * along - 1, 0 * along + 1, along, along]
    expected = 5.2 - curved_deck(33 + u * cos - v * sin, 2 + u * sin + v * cos).max()
    assert height(reshaped(yacht()), turned(ring(33, 2, 5.2, size=2), angle)) == pytest.approx(expected, abs=0.001)


@pytest.mark.parametrize("shape", [block, ring, sleeve])
def test_a_coaming_that_follows_the_sheer_keeps_its_height(shape):
    level = shape(30, 0, 0.6, 0.0, size=3)
    sloped = Mesh(level.vertices + np.outer(3 + 0.1 * level.vertices[:, 0], [0, 0, 1]), level.faces)
    assert height(reshaped(yacht(), lambda x, y: 3 + 0.1 * x, (2, 2)), sloped) == pytest.approx(0.6, abs=1e-6)


def test_what_hangs_below_the_deck_does_not_count():
    assert height(yacht(), ring(20, 0, 4.45, bottom=3.5)) == pytest.approx(0.45)


def test_a_notch_counts():
    notched = without(ring(20, 0, 4.6), box((20.1, 0.3, 4.4), (20.2, 0.7, 5)))
    assert height(yacht(), notched) == pytest.approx(0.4)


def test_stays_and_flanges_do_not_count():
    stay = prism([(20.49, 4), (20.9, 4), (20.49, 4.5)], -0.005, 0.005, axis=1)
    flange = ring(20, 0, 4.02, size=1.2, wall=0.105)
    assert height(yacht(), fused(ring(20, 0, 4.6), stay, flange)) == pytest.approx(0.6)


def test_a_flush_hatch_has_no_height():
    lid = Mesh([(19, -1, 4), (21, -1, 4), (21, 1, 4), (19, 1, 4)], [(0, 1, 2), (0, 2, 3)])
    assert height(yacht(), lid) == 0
    assert height(yacht(), block(20, 0, 3.99, bottom=3.8)) == 0


def test_a_deck_plate_with_a_hole_is_measured_from_its_upper_face():
    plate = without(box((0, -4, 4), (40, 4, 4.02)), block(20, 0, 5, 3, size=1.004))
    found = footing(*stand(yacht().add("deck", "Plate", plate), ring(20, 0, 4.6)))
    assert (found.deck.name, found.height) == ("Plate", pytest.approx(0.58))


def test_a_pipe_through_a_house_stands_on_its_roof():
    assert height(with_house(), cylinder((20, 0, 3), (20, 0, 7.2), 0.2)) == pytest.approx(0.7)


def test_a_tall_trunk_beside_a_house_stands_on_the_deck():
    assert height(with_house(), block(9.5, 0, 8.5)) == pytest.approx(4.5)


def test_a_coaming_across_a_step_is_measured_from_the_higher_side():
    ship = yacht().add("superstructure", "Quarterdeck", box((0, -4, 4), (10, 4, 4.5)))
    assert height(ship, ring(10.5, 0, 4.8, size=2)) == pytest.approx(0.3)


@pytest.mark.parametrize("mesh", [block(20, 0, 7.0, bottom=6.5), block(20, 9, 4.6)])
def test_a_part_in_the_air_has_no_height(mesh):
    with pytest.raises(MissingData, match="a deck to stand on"):
        height(yacht(), mesh)


def test_a_house_with_mixed_normals_still_has_a_roof():
    ship = with_house()
    mesh = ship["House"].mesh
    ship["House"].mesh = Mesh(mesh.vertices, np.where(np.arange(12)[:, None] % 2, mesh.faces, mesh.faces[:, ::-1]))
    assert deck_below(ship.build(), [(20, 1, 9), (20, 1, 5), (5, 0, 9)]) == pytest.approx([6.5, 4, 4])


@pytest.mark.parametrize(
    ("mesh", "shelter"),
    [
        (block(20, 0, 4.1), "House"),
        (block(20, 0, 4.0, bottom=3.9), "House"),
        (block(20, 0, 2.2, bottom=2), "Hull"),
        (block(5, 0, 4.0, bottom=3.9), None),
        (block(10, 0, 4.3), None),
        (block(9.5, 0, 4.3), None),
        (block(20, 0, 6.5, bottom=6.4), None),
    ],
)
def test_what_encloses_a_hatch(mesh, shelter):
    found = enclosure_of(*stand(with_house(), mesh))
    assert (found and found.name) == shelter


def test_a_roof_shelters_only_with_walls_all_round():
    ship = yacht().add("deck", "Roof", box((10, -3, 6.5), (20, 3, 6.51)))
    for name, corner, opposite in [
        ("Fore", (20, -3, 4), (20.01, 3, 6.5)),
        ("Port", (10, 3, 4), (20, 3.01, 6.5)),
        ("Starboard", (10, -3.01, 4), (20, -3, 6.5)),
        ("Far aft", (2, -3, 4), (2.01, 3, 6.5)),
    ]:
        ship.add("bulkhead", name, box(corner, opposite))
    assert shelter_of(ship.build(), (15, 0, 4.1)) == [None]
    ship.add("bulkhead", "Aft", box((9.99, -3, 4), (10, 3, 6.5)))
    assert shelter_of(ship.build(), (15, 0, 4.1))[0].role == "deckhouse"


@pytest.mark.parametrize(
    ("z", "foremost", "standard", "position"),
    [
        (4.0, 5, None, 1),
        (6.5, 30, None, 2),
        (6.5, 30.01, None, 1),
        (9.0, 35, None, 1),
        (5.79, 5, 1.8, 1),
        (5.8, 5, 1.8, 2),
        (7.59, 35, 1.8, 1),
        (7.6, 35, 1.8, 2),
    ],
)
def test_positions(z, foremost, standard, position):
    assert load_line_position(yacht().build(), np.array([foremost, 0, z]), foremost, standard) == position


def test_the_deck_edge_follows_the_sheer_and_not_the_camber():
    ship = reshaped(yacht()).build()
    edge = deck_edge(ship)
    assert np.abs(edge[:, 1]) == pytest.approx(4)
    assert edge[:, 2] == pytest.approx(curved_deck(edge[:, 0], 4), abs=1e-4)
    assert (deck_edge(ship, 1)[:, 1] > 0).all()
    assert deck_at_side(ship, [0, 20, 35]) == pytest.approx([4.8, 4, 4.45], abs=1e-4)
    assert margin_line(ship, 0.076)[:, 2].min() == pytest.approx(3.924)


def test_the_deck_edge_passes_over_bulbs_and_strakes_and_keeps_a_step():
    ship = yacht()
    extras = box((39, -1, 0), (43, 1, 1.5)), box((5, -4.1, 3), (35, 4.1, 3.1)), box((30, -4, 3), (40, 4, 5))
    ship["Hull"].mesh = fused(ship["Hull"].mesh, *extras)
    built = ship.build()
    assert set(deck_edge(built)[:, 2].round(6)) == {4, 5}
    assert deck_at_side(built, [29.99, 30.01]) == pytest.approx([4, 5])


@pytest.mark.parametrize(
    ("low", "high", "expected"), [(4.1, 4.25, 0.1), (3.7, 4.2, 0.0), (3.85, 3.95, 0.62), (4.1, 4.103, 0.62)]
)
def test_a_coaming_is_as_high_as_the_lowest_way_through_its_walls(low, high, expected):
    holed = to_solid(ring(20, 0, 4.62, 3.8)) - to_solid(box((19.8, 0.4, low), (20, 0.6, high)))
    ship, hatch = stand(yacht(), from_solid(holed))
    assert footing(ship, hatch).height == pytest.approx(expected, abs=1e-4)
    assert rim_of(ship, hatch)[:, 2].min() == pytest.approx(4 + expected, abs=1e-4)
