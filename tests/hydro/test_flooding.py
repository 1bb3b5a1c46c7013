import numpy as np
import pytest

from keelcheck.hydro import Liquid, Space, Vessel, floodable_length
from tests.hydro.reference import SEA, body, box, box_mesh, float_at, round_hull, solid, to_mesh, turn

BARGE = Vessel(box((0, -3, 0), (40, 3, 4)), 480 * SEA, (20, 0, 1.9))
HOLD = Space(box((15, -3, 0), (25, 3, 4)))
HULL = solid(round_hull())


def inside(low, high):
    return HULL ^ solid(box_mesh(low, high))


def test_textbook_empty_compartment():
    rest = BARGE.flood([HOLD]).equilibrium()
    assert (rest.draught, rest.gm) == pytest.approx((2.667, 0.558), abs=5e-4)


def test_textbook_permeability():
    vessel = Vessel(box((0, -10, 0), (150, 10, 9)), 15000 * SEA, (75, 0, 5))
    hold = Space(box((67.5, -10, 0), (82.5, 10, 9)), 1 / 6)
    assert vessel.flood([hold]).equilibrium().draught == pytest.approx(5.085, abs=5e-4)


def test_asymmetric_flooding_with_a_slack_tank_against_added_weight():
    wing, tank = inside((17, -9, -1), (23, -0.8, 9)), inside((8, -2, -1), (12, 3, 2))
    oil = Liquid.in_tank(body(to_mesh(tank)), 0.4, 0.85)
    vessel = Vessel(body(to_mesh(HULL)), 150, (14, 0, 1.8), liquids=[oil])
    damaged = vessel.flood([Space(body(to_mesh(wing)), 0.85)])
    rest = damaged.equilibrium()
    assert rest.heel > 3
    for found in (rest, damaged.at(-20), damaged.at(50)):
        expected = float_at(
            HULL, 150, (14, 0, 1.8), found.heel, [(tank, oil.volume, 0.85)], [(wing, 0.85)], trims=(-4, 4)
        )
        assert (found.gz, found.trim, found.waterplane.offset) == pytest.approx(expected, abs=1e-5)


def test_stages_of_a_box():
    for share, stage in zip((0, 0.25, 1), BARGE.stages([HOLD], (0, 0.25, 1)), strict=True):
        water = share * 60 * 8 / 3
        volume, rest = 480 + water, stage.equilibrium()
        kg = (480 * 1.9 + water * water / 120) / volume
        gm = volume / 480 + (720 - (180 if share else 0)) / volume - kg
        assert (rest.draught, rest.gm) == pytest.approx((volume / 240, gm * volume / 480))


@pytest.mark.parametrize("common", [True, False])
def test_the_last_stage_floats_like_the_flooded_ship(common):
    tank = box((25, -3, 0), (29, -1, 3))
    vessel = Vessel(BARGE.hull, 450, (20, 0, 1.5), liquids=[Liquid.in_tank(tank, 0.5, 0.85)])
    spaces = [Space(HOLD.body, 0.6), Space(box((25, -1, 0), (29, 3, 1)), 0.95), Space(tank, 0.95)]
    first, last = vessel.stages(spaces, [0, 1], common=common)
    final = vessel.flood(spaces)
    assert final.displacement == 450
    for stage, same in ((first, vessel), (last, final)):
        a, b = stage.equilibrium(), same.equilibrium()
        assert (a.draught, a.heel, a.trim) == pytest.approx((b.draught, b.heel, b.trim), abs=1e-6)


def test_flooding_that_sinks_or_upends():
    assert BARGE.flood([Space(box((9, -3, 0), (31, 3, 4)))]).fate == "sinks"
    assert BARGE.flood([Space(box((24, -3, 0), (40, 3, 4)))]).fate == "upends"


@pytest.mark.parametrize("permeability", [1, 0.6])
def test_floodable_length_of_a_box_amidships(permeability):
    found = floodable_length(BARGE, [(0, 3, 3.924), (40, 3, 3.924)], [20], permeability)
    assert found == pytest.approx([40 * (1 - 2 / 3.924) / permeability])


def test_flooding_the_floodable_length_reaches_the_margin_line():
    margin = np.array([(x, 0, 3.5 + 0.002 * (x - 15) ** 2) for x in np.linspace(0.5, 29.5, 30)])
    centres = [6, 14, 23]
    lengths = floodable_length(Vessel(body(to_mesh(HULL)), 150, (14, 0, 1.8)), margin, centres, 0.85)
    for centre, length in zip(centres, lengths, strict=True):
        lost = inside((centre - length / 2, -9, -9), (centre + length / 2, 9, 9))
        _, trim, level = float_at(HULL, 150, (14, 0, 1.8), 0, flooded=[(lost, 0.85)], trims=near(centre, length))
        assert (margin @ turn(0, trim)[2]).min() == pytest.approx(level, abs=1e-5)


def near(centre, length):
    """A bracket for the reference's trim, which fails if the ship is held far from it."""
    lost = inside((centre - length / 2, -9, -9), (centre + length / 2, 9, 9))
    vessel = Vessel(body(to_mesh(HULL)), 150, (14, 0, 1.8), flooded=[Space(body(to_mesh(lost)), 0.85)])
    return vessel.at(0).trim + np.array([-0.5, 0.5])


def test_no_floodable_length_with_the_margin_line_already_under():
    assert floodable_length(BARGE, [(0, 3, 1.9)], [10, 20]).tolist() == [0, 0]
