"""Righting levers and equilibrium of the intact ship."""

import numpy as np
import pytest
import trimesh
from scipy.optimize import brentq

from keelcheck.errors import SolverError
from keelcheck.hydro import PORT, Body, Liquid, ShipLost, Vessel, evaluations, map_cases
from tests.hydro.reference import SEA, body, box, box_gz, catamaran, float_at, round_hull, solid, turn

BOX = box((0, -3, 0), (40, 3, 4))


@pytest.mark.parametrize("draught", [0.05, 0.8, 2.0, 3.1, 3.95])
def test_box_past_deck_edge_and_bilge(draught):
    heels = np.arange(0, 90.1, 1.5)
    curve = BOX.gz_curve(240 * draught * SEA, (20, 0, 1.9), [*heels, *(180 - heels[::-1])])
    upright = [box_gz(6, 4, draught, 1.9, heel) for heel in heels]
    capsized = [-box_gz(6, 4, draught, 4 - 1.9, heel) for heel in heels[::-1]]
    assert curve.gz == pytest.approx(upright + capsized, abs=1e-8)
    assert curve.trim == pytest.approx(0, abs=1e-7)


@pytest.mark.parametrize(("mesh", "mass", "cog"), [(round_hull(), 150, (13, 0.1, 2.2)), (catamaran(), 25, (9, 0, 2))])
def test_curved_hulls_against_booleans(mesh, mass, cog):
    heels = [-40, 0, 7, 20, 45, 70, 90, 130, 180]
    gz, trim, _ = np.transpose([float_at(solid(mesh), mass, cog, heel) for heel in heels])
    curve = body(mesh).gz_curve(mass, cog, heels)
    assert curve.gz == pytest.approx(gz, abs=1e-6)
    assert curve.trim == pytest.approx(trim, abs=1e-5)


def test_dtmb5415_against_the_quoted_curve_and_booleans(shared_data):
    mesh = trimesh.load(shared_data / "hulls/dtmb5415.stl")
    hull, cog = body(mesh), (71.67, 0, 7.555)
    quoted = [0, 0.171, 0.339, 0.505, 0.674, 0.848, 0.993, 1.069, 1.077, 1.025, 0.924, 0.789, 0.625]
    assert hull.gz_curve(8635, cog, range(0, 61, 5)).gz == pytest.approx(quoted, abs=0.03)
    expected = [float_at(solid(mesh), 8635, cog, heel, trims=(-1, 1))[0] for heel in (30, 90)]
    assert hull.gz_curve(8635, cog, [30, 90]).gz == pytest.approx(expected, abs=1e-6)


def assert_balanced_at_every_angle(hull, mass, cog):
    vessel = Vessel(hull, mass, cog)
    curve = vessel.gz_curve(range(181))
    assert np.isfinite(curve.gz).all()
    assert np.abs(curve.trim).max() < 90
    for heel in range(0, 181, 6):
        cold = vessel.at(heel)
        assert hull.volume_below(cold.waterplane) * SEA == pytest.approx(mass)
        assert turn(heel, cold.trim)[0] @ np.subtract(cold.cob, cog) == pytest.approx(0, abs=1e-7)
        assert cold.gz == pytest.approx(curve.gz[heel], abs=1e-7)


@pytest.mark.parametrize("share", [0.1, 0.3, 0.6, 0.9])
def test_fin_keel_converges(shared_data, share):
    mesh = trimesh.load(shared_data / "hulls/maximoop.stl", process=False)
    hull = Body.from_mesh(mesh.vertices / 1000, mesh.faces)
    assert hull.volume == pytest.approx(0.0649, abs=1e-4)
    assert_balanced_at_every_angle(hull, share * hull.volume * SEA, hull.centroid - (0, 0, 0.03))


@pytest.mark.parametrize("mass", [2, 25, 120])
def test_catamaran_converges(mass):
    assert_balanced_at_every_angle(body(catamaran()), mass, (9.3, 0, 1.8))


def test_list_and_trim_of_a_wall_sided_box():
    rest = Vessel(BOX, 492, (20, -0.1, 1.9)).equilibrium()
    tan = brentq(lambda t: t * (0.6 + 0.75 * t * t) - 0.1, 0, 1)
    assert (rest.heel, rest.draught) == pytest.approx((np.degrees(np.arctan(tan)), 2))
    rest = Vessel(BOX, 492, (21, 0, 1.9)).equilibrium()
    tan = brentq(lambda t: t * (200 / 3 - 0.9 + 100 / 3 * t * t) - 1, 0, 1)
    assert (rest.trim, rest.heel, rest.draught) == pytest.approx((np.degrees(np.arctan(tan)), 0, 2))


@pytest.mark.parametrize("gm", [-0.0002, -0.1])
def test_loll(gm):
    vessel = Vessel(BOX, 492, (20, 0, 2.5 - gm))
    loll = np.degrees(np.arctan(np.sqrt(-2 * gm / 1.5)))
    assert vessel.at(0).gm == pytest.approx(gm)
    assert (vessel.equilibrium().heel, vessel.equilibrium(PORT).heel) == pytest.approx((loll, -loll), abs=2e-3)


@pytest.mark.parametrize(
    ("mass", "cog", "fate"),
    [(985, (20, 0, 1), "sinks"), (492, (20, 0, 3.5), "capsizes"), (900, (30, 0, 2.5), "upends")],
)
def test_a_lost_ship_is_an_answer(mass, cog, fate):
    vessel = Vessel(BOX, mass, cog)
    assert vessel.fate == fate
    with pytest.raises(ShipLost, match=fate):
        vessel.equilibrium()


def test_a_solver_that_gives_up_is_an_error_not_a_fate():
    open_box = Body(BOX.triangles)
    open_box._rows[:] = np.nan
    with pytest.raises(SolverError, match="could not find"):
        _ = Vessel(open_box, 492, (20, 0, 2)).fate
    with pytest.raises(SolverError, match="at 10° of heel"):
        open_box.gz_curve(492, (20, 0, 2), [10, 20])


@pytest.mark.parametrize(
    ("mass", "cog", "heel"),
    [(0, (20, 0, 2), 0), (np.nan, (20, 0, 2), 0), (9, (20, 2), 0), (9, (20, 0, 2), np.inf)],
)
def test_bad_numbers_are_refused(mass, cog, heel):
    with pytest.raises(ValueError, match="must be"):
        BOX.gz_curve(mass, cog, [heel])


def test_kn():
    assert BOX.kn(492, [10, 50]) == pytest.approx([box_gz(6, 4, 2, 0, heel) for heel in (10, 50)])


def test_free_surface_and_shifting_liquid_in_a_wall_sided_tank():
    oil = Liquid.in_tank(box((15, -2, 0), (25, 2, 2)), 0.5, 0.9)
    vessel = Vessel(BOX, 492 - 36, (20, 0, 2), liquids=[oil])
    kg, loss = (456 * 2 + 36 * 0.5) / 492, 0.9 * 10 * 4**3 / 12 / 492
    upright = vessel.at(0)
    assert (upright.cog[2], upright.free_surface, upright.gm) == pytest.approx((kg, loss, 2.5 - kg - loss))
    sin, tan = np.sin(np.radians(20)), np.tan(np.radians(20))
    assert vessel.at(20).gz == pytest.approx(box_gz(6, 4, 2, kg, 20) - loss * sin * (1 + tan**2 / 2))


@pytest.mark.parametrize("filling", [0, 1])
def test_full_and_empty_tanks_are_solid(filling):
    vessel = Vessel(BOX, 400, (20, 0, 2), liquids=[Liquid.in_tank(box((15, -2, 0), (25, 2, 2)), filling, 1)])
    mass = 400 + 80 * filling
    assert vessel.at(0).free_surface == 0
    assert vessel.at(30).gz == pytest.approx(box_gz(6, 4, mass / SEA / 240, (800 + 80 * filling) / mass, 30))


def test_an_overfull_tank_is_refused():
    with pytest.raises(ValueError, match="does not go into"):
        Liquid.in_tank(BOX, 1.01, 1)


def test_few_cuts_an_angle_and_all_are_counted():
    hull, before = body(round_hull()), evaluations()
    curve = hull.gz_curve(150, (14, 0, 2), range(91))
    assert evaluations() - before == curve.evaluations < 3 * 91


def test_threads_share_a_vessel():
    vessel = Vessel(BOX, 400, (19, 0, 2), liquids=[Liquid.in_tank(box((15, -2, 0), (25, 2, 2)), 0.3, 1)])
    ticks = []
    found = map_cases(vessel.at, range(60), threads=4, progress=lambda: ticks.append(1))
    assert found == [vessel.at(heel) for heel in range(60)]
    assert len(ticks) == 60
