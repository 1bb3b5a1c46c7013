from math import atan, degrees

import pytest

from keelcheck.testing import box
from tests.damage.barges import B, Flooded, L, T, finding, inland, kg_at_which, with_opening, with_rooms, with_wings

EITHER_SIDE = pytest.mark.parametrize(("sign", "status"), [(1, "pass"), (-1, "fail")])
CROWDING = 1.1 * 100 * 0.075 * B / 2 / (L * B * T)


def one_compartment(**changes):
    return inland(two_compartment_waived=True, **changes)


def test_a_sound_vessel_meets_every_criterion():
    found = with_opening(inland(kg=3.0, depth=11.0), 10.5).check(
        *(f"unece-inland.stability.{word}-*" for word in ("damage", "intermediate", "crowded"))
    )
    assert found.statuses == ["pass"] * 10


@pytest.mark.parametrize(
    ("length", "passengers", "waived", "cases"),
    [(45.0, 250, None, 5), (45.1, 250, None, 9), (45.0, 251, None, 9), (45.1, 251, True, 5)],
)
def test_who_needs_two_compartment_status(length, passengers, waived, cases):
    ship = inland(length=length, frames=(9, 18, 27, 36), passengers=passengers, two_compartment_waived=waived)
    assert f"{cases} cases" in finding(ship, "damage-survival").message


@pytest.mark.parametrize(("spacing", "cases"), [(6.01, 3), (6.0, 5)])
def test_bulkheads_must_be_further_apart_than_the_damage_is_long(spacing, cases):
    assert f"of {cases} cases" in finding(one_compartment(frames=(27, 27 + spacing)), "damage-survival").message


@pytest.mark.parametrize(("width", "pierced"), [(4.0, False), (3.9, True)])
def test_longitudinal_bulkheads_count_from_a_third_of_the_breadth(width, pierced):
    ship = with_wings(one_compartment(), width, "PS")
    ship.add("tank", "Bottom", box((20, width - 6, 0), (40, 6 - width, 0.7)))
    found = ship.check("unece-inland.stability.damage-survival").one()
    assert ("Compartment 4" in found.case) == pierced


@pytest.mark.parametrize(
    ("use", "own", "share"),
    [
        ("store", None, 0.95),
        ("store", 0.8, 0.8),
        ("store", 0.6, 0.75),
        ("engine_room", 0.7, 0.85),
        ("lounge", 0.8, 0.95),
    ],
)
def test_permeability_may_be_calculated_down_to_a_floor(use, own, share):
    ship = with_opening(with_rooms(one_compartment(), ["void"] * 3 + [use] + ["void"] * 3), 6.0)
    found = finding(ship.set("Room 4", permeability=own), "damage-openings")
    assert found.measured == pytest.approx(1000 * (6 - Flooded(share=share).draught), abs=0.1)


@EITHER_SIDE
def test_the_deck_stays_dry(sign, status):
    # Foam at the ends keep the trimmed cases from governing.
    depth = Flooded().draught + sign * 0.002
    ship = one_compartment(depth=depth, kg=1.0)
    for aft, fore in ((0, 20), (40, 60)):
        ship.add("buoyancy_foam", f"Foam {aft}", box((aft, -6, 0), (fore, 6, 3)))
    found = finding(ship, "damage-deck")
    assert found.status == status
    assert status == "fail" or found.measured == pytest.approx(2, abs=0.1)


@EITHER_SIDE
def test_openings_stay_100_mm_clear(sign, status):
    ship = with_opening(one_compartment(), Flooded().draught + 0.1 + sign * 0.002, "weathertight")
    assert finding(ship, "damage-openings").status == status


@EITHER_SIDE
def test_heel_under_crowding(sign, status):
    kg = kg_at_which(lambda kg: Flooded(kg).lever(10) - CROWDING) - sign * 0.005
    found = finding(one_compartment(kg=kg), "damage-heel")
    assert (found.status, found.measured) == (status, pytest.approx(Flooded(kg).heel(CROWDING), abs=0.03))


def test_crowding_needs_the_number_of_passengers():
    assert finding(one_compartment(passengers=None), "damage-heel").status == "missing"
    assert finding(one_compartment(passengers=None), "damage-deck").status == "pass"


@EITHER_SIDE
def test_lever_left_by_crowding(sign, status):
    kg = kg_at_which(lambda kg: Flooded(kg).lever(8) - CROWDING - 0.02) - sign * 0.01
    found = finding(with_opening(one_compartment(kg=kg), Flooded().side_draught(8)), "damage-lever")
    assert (found.status, found.measured) == (status, pytest.approx(Flooded(kg).lever(8) - CROWDING, abs=5e-4))


@EITHER_SIDE
def test_area_left_by_crowding(sign, status):
    def left(kg):
        heel = Flooded(kg).heel(CROWDING)
        return Flooded(kg).area(8) - Flooded(kg).area(heel) - CROWDING * (8 - heel) / 57.29578

    kg = kg_at_which(lambda kg: left(kg) - 0.0025, high=4.6) - sign * 0.01
    found = finding(with_opening(one_compartment(kg=kg), Flooded().side_draught(8)), "damage-area")
    assert (found.status, found.measured) == (status, pytest.approx(left(kg), abs=3e-5))


@EITHER_SIDE
def test_openings_under_crowding(sign, status):
    height = Flooded().side_draught(Flooded().heel(CROWDING)) + sign * 0.003
    assert finding(with_opening(one_compartment(), height, "weathertight"), "crowded-openings").status == status


@EITHER_SIDE
def test_openings_while_flooding(sign, status):
    height = T + 0.75 * (Flooded().draught - T) + sign * 0.002
    found = finding(with_opening(one_compartment(), height, "weathertight"), "intermediate-openings")
    assert found.status == status and "75 % stage" in found.message


def stage_lever(kg, share, heel):
    """Added weight in the wall-sided barge, per tonne of intact displacement, with the gross free surface."""
    intact, water = L * B * T, share * L * B * (Flooded().draught - T)
    draught, level = (intact + water) / (L * B), water / (0.95 * 20 * B)
    bm = (L - 0.95 * 20) * B**3 / 12 / intact
    gm = ((intact + water) * draught / 2 - water * level / 2) / intact + bm - kg - 0.05 * 20 * B**3 / 12 / intact
    ship = Flooded()
    ship.gm, ship.bm = gm, bm
    return ship.lever(heel)


@EITHER_SIDE
def test_lever_while_flooding_with_the_gross_free_surface(sign, status):
    # The pipe is low enough to flood at 3° in the last stage; the earlier ones, with more freeboard, have less GM.
    draughts = {share: T + share * (Flooded().draught - T) for share in (0.25, 0.5, 0.75)}
    height = draughts[0.75] + 6 * 0.0524078

    def least(kg):
        return min(stage_lever(kg, share, degrees(atan((height - at) / 6))) for share, at in draughts.items())

    kg = kg_at_which(lambda kg: least(kg) - 0.02) - sign * 0.01
    found = finding(with_opening(one_compartment(kg=kg), height), "intermediate-lever")
    assert (found.status, found.measured) == (status, pytest.approx(least(kg), abs=3e-4))


@EITHER_SIDE
def test_heel_before_cross_flooding(sign, status):
    kg = kg_at_which(lambda kg: Flooded(kg, width=4.0).lever(15), 0) - sign * 0.005
    ship = with_wings(one_compartment(kg=kg), 4.0, "PS")
    ship.add("tank", "Bottom", box((20, -2, 0), (40, 2, 0.7)))
    ship.add("cross_flooding_duct", "Duct", box((29, -2, 1), (30, 2, 1.5)))
    found = finding(ship, "intermediate-heel")
    assert found.status == status and "before cross-flooding" in found.message


@pytest.mark.parametrize(
    ("slug", "name", "good", "bad"),
    [
        ("self-acting", "self_acting", True, False),
        ("open", "shut_off", False, True),
        ("time", "equalising_time_min", 15, 15.1),
    ],
)
def test_cross_flooding_ducts(slug, name, good, bad):
    ship = inland().add("cross_flooding_duct", "Duct", box((29, -4, 0), (30, 4, 0.5)))
    statuses = [
        finding(ship.set("Duct", **{name: value}), f"cross-flooding-{slug}").status for value in (good, bad, None)
    ]
    assert statuses == ["pass", "fail", "missing"]


def launch(floats, passengers=50):
    """14 m by 4 m and undivided, with a float `floats` wide along each side."""
    ship = inland(length=14.0, breadth=4.0, depth=1.5, draught=0.5, kg=0.8, frames=(13.5,), passengers=passengers)
    for sign in (1, -1):
        ship.add("buoyancy_foam", f"Float {sign}", box((0, sign * 2, 0), (14, sign * (2 - floats), 1.5)))
    return ship


def test_a_small_vessel_may_rely_on_floats():
    found = finding(launch(0.7), "swamped-margin-line")
    assert found.measured == pytest.approx(1000 * (1.4 - 0.5 * 4 / (1.4 + 0.05 * 2.6)), abs=0.1)
    assert [finding(launch(0.7), slug).status for slug in ("swamped-gm", "damage-deck")] == ["pass", "not_applicable"]


@pytest.mark.parametrize("ship", [launch(0.6), launch(0.7, passengers=51)])
def test_otherwise_the_full_criteria_apply(ship):
    assert finding(ship, "swamped-margin-line").status == "not_applicable"
    assert finding(ship, "damage-deck").status in ("pass", "fail")
