from itertools import pairwise

import numpy as np
import pytest
import shapely

from keelcheck.geometry import Mesh, box, cylinder, from_solid, prism, section, to_solid
from keelcheck.geometry.cells import cut_cells

BODY = box((0, -4, 0), (40, 4, 4))


def wall(x, thickness=0.01, short=0.0):
    return box((x - thickness / 2, short - 4, short), (x + thickness / 2, 4 - short, 4 - short))


def quad(*corners):
    return Mesh(corners, [[0, 1, 2], [0, 3, 2]])


def surface(height, xs, ys):
    points = [(x, y, height(x, y)) for x in xs for y in ys]
    n = len(ys)
    starts = [i * n + j for i in range(len(xs) - 1) for j in range(n - 1)]
    return Mesh(points, [face for a in starts for face in ((a, a + n, a + n + 1), (a, a + n + 1, a + 1))])


def volumes(plates, body=BODY):
    cells = cut_cells(body, plates)
    assert all(to_solid(cell) is not None for cell in cells)
    return [cell.volume for cell in cells]


def near(*expected):
    return pytest.approx(list(expected), rel=2e-4)


def test_no_plates_leave_the_body_whole():
    assert volumes([]) == near(1280)


@pytest.mark.parametrize("thickness", [0.006, 0.3])
def test_cells_meet_at_the_middles_of_plates(thickness):
    assert volumes([wall(10, thickness), wall(25, thickness)]) == near(320, 480, 480)


def test_a_surface_with_mixed_normals_cuts_like_a_plate():
    assert volumes([quad((10, -4, 0), (10, 4, 0), (10, 4, 4), (10, -4, 4))]) == near(320, 960)


def test_a_plate_may_end_just_short_but_no_more():
    assert volumes([wall(10, short=0.049)]) == near(320, 960)
    assert volumes([wall(10, short=0.08)]) == near(1280)


def test_doorways_and_pipe_holes_are_closed():
    holes = shapely.box(-0.4, -1, 0.4, 2) | shapely.Point(2, 3).buffer(0.1)
    assert volumes([prism(shapely.box(-4, 0, 4, 4) - holes, 9.995, 10.005, axis=0)]) == near(320, 960)


def test_a_wide_well_in_a_deck_stays_open():
    deck = prism(shapely.box(0, -4, 40, 4) - shapely.box(10, -2.5, 20, 2.5), 2, 2.01)
    assert volumes([deck]) == near(1280)


def test_strakes_of_different_thickness_make_one_wall():
    strakes = [box((10, -4, 0), (10.012, 4, 2)), box((10, -4, 2.003), (10.006, 4, 4))]
    assert volumes(strakes) == pytest.approx([320.14, 959.86], abs=0.06)


@pytest.mark.parametrize("solid", [True, False])
def test_a_stepped_bulkhead(solid):
    line = [(10, 0), (10, 2), (13, 2), (13, 4)]
    if solid:
        plates = [prism(shapely.LineString(line).buffer(0.005, cap_style="flat", join_style="mitre"), -4, 4, axis=1)]
    else:
        pairs = pairwise(line)
        plates = [Mesh.join(quad((a, -4, b), (a, 4, b), (c, 4, d), (c, -4, d)) for (a, b), (c, d) in pairs)]
    assert volumes(plates) == near(368, 912)


def test_a_sheered_and_cambered_deck():
    xs, ys = np.linspace(0, 40, 21), np.linspace(-4, 4, 9)
    deck = surface(lambda x, y: 2 + 0.002 * (x - 20) ** 2 - 0.01 * y * y, xs, ys)
    below = 640 + 8 * np.trapezoid(0.002 * (xs - 20) ** 2, xs) - 40 * np.trapezoid(0.01 * ys**2, ys)
    assert sorted(volumes([deck, wall(20)])) == near(*[(1280 - below) / 2] * 2, *[below / 2] * 2)


def test_a_skewed_wall():
    plate = prism(shapely.LineString([(6, -4), (14, 4)]).buffer(0.01), 0, 4)
    assert volumes([plate]) == near(320, 960)


def test_a_round_trunk_and_a_free_standing_room():
    ring = shapely.Point(20, 0).buffer(1.005, 6) - shapely.Point(20, 0).buffer(0.995, 6)
    trunk = 4 * shapely.Point(20, 0).buffer(1, 6).area
    assert sorted(volumes([prism(ring, 0, 4)])) == pytest.approx([trunk, 1280 - trunk], rel=2e-3)
    assert sorted(volumes([box((5, -1, 1), (8, 1, 3))])) == near(12, 1268)


def test_a_deck_on_top_of_the_body_cuts_nothing_off():
    assert volumes([box((0, -4, 3.99), (40, 4, 4)), wall(10)]) == near(320, 960)


def test_partitions_leave_no_slit_in_the_corridor_behind_them():
    plates = [box((0, 0.995, 0), (40, 1.005, 4)), *(box((x, 1.005, 0), (x + 0.01, 4, 4)) for x in (10, 20))]
    corridor = max(cut_cells(BODY, [*plates, box((30, -4, 0), (30.01, -2, 4))]), key=lambda cell: cell.volume)
    assert section(corridor, 1.0).length == pytest.approx(90, abs=0.002)


def test_a_curved_body_is_shared_out_whole():
    body = cylinder((0, 0, 2), (40, 0, 2), 2, sides=48)
    deck = from_solid(to_solid(box((0, -3, 1.995), (40, 3, 2.005))) ^ to_solid(body))
    assert volumes([deck, wall(20)], body) == near(*[body.volume / 4] * 4)


def test_an_open_body_is_refused():
    with pytest.raises(ValueError, match="closed"):
        cut_cells(BODY.select(np.arange(10)), [])


def test_a_flat_that_runs_out_on_a_gently_rising_bottom():
    body = prism([(0, 1), (40, 0), (40, 4), (0, 4)], -4, 4, axis=1)
    flat = from_solid(to_solid(box((0, -4, 0.495), (40, 4, 0.505))) ^ to_solid(body))
    assert sorted(volumes([flat], body)) == near(40, 1080)


def test_a_weather_deck_parts_the_hull_from_the_house_on_it():
    body = from_solid(to_solid(BODY) + to_solid(box((10, -2, 4), (20, 2, 6))))
    assert sorted(volumes([box((0, -4, 3.99), (40, 4, 4))], body)) == pytest.approx([80, 1280], abs=0.03)
