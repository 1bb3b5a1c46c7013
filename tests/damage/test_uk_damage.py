import datetime
import math
from itertools import pairwise

import pytest

from keelcheck.arrangement import loadings
from keelcheck.hydro import PORT, STARBOARD
from keelcheck.testing import box
from keelcheck_rules.stability.damage_moments import crowding, launching, wind
from keelcheck_rules.stability.limiting_kg import limits_at, trials_for
from tests.damage.barges import B, Flooded, L, T, ferry, finding, kg_at_which, with_opening, with_rooms, with_wings

EITHER_SIDE = pytest.mark.parametrize(("sign", "status"), [(1, "pass"), (-1, "fail")])
OLD = datetime.date(1990, 4, 28)


def test_a_sound_ship_meets_every_criterion():
    found = ferry().check("uk-passenger.stability.damage-*", "uk-passenger.stability.intermediate-*")
    checked = [each.status for each in found if each.rule != "uk-passenger.stability.damage-assumptions"]
    assert checked == ["pass"] * 10 + ["not_applicable"] * 2


@pytest.mark.parametrize(
    ("built", "statuses"),
    [
        (OLD, ["not_applicable", "manual"]),
        (datetime.date(1990, 4, 29), ["pass", "not_applicable"]),
        (None, ["missing"] * 2),
    ],
)
def test_the_build_date_picks_the_section(built, statuses):
    assert ferry(constructed=built).check("uk-passenger.stability.damage-range*").statuses == statuses


@pytest.mark.parametrize(("section", "cases"), [(2, 7), (3, 13)])
def test_section_3_ships_lose_two_compartments(section, cases):
    ship = ferry(passenger_class="II", subdivision_section=section, depth=11.0)
    assert f"of {cases} cases" in finding(ship, "damage-survival").message


@pytest.mark.parametrize(("depth", "status"), [(11.0, "pass"), (6.0, "missing"), (4.2, "fail")])
def test_the_section_is_asked_for_only_where_it_decides(depth, status):
    assert finding(ferry(passenger_class="II", depth=depth), "damage-margin-line").status == status


@pytest.mark.parametrize(
    ("use", "own", "share"),
    [
        ("vehicle", None, 0.9),
        ("cargo", None, 0.6),
        ("machinery", None, 0.85),
        ("cargo", 0.7, 0.7),
        ("cabin", 0.7, 0.95),
    ],
)
def test_permeability(use, own, share):
    ship = with_rooms(ferry(), ["store"] * 3 + [use] + ["store"] * 3).set("Room 4", permeability=own)
    assert finding(ship, "damage-gm").measured == pytest.approx(Flooded(share=share).gm, abs=1e-4)


def with_stores_at_the_ends(depth, **changes):
    return with_rooms(ferry(depth=depth, kg=2.0, **changes), ["store"] * 3 + ["void"] + ["store"] * 3, depth=depth)


@EITHER_SIDE
def test_margin_line(sign, status):
    found = finding(with_stores_at_the_ends(Flooded().draught + 0.076 + sign * 0.002), "damage-margin-line")
    assert (found.status, found.measured) == (status, pytest.approx(2 * sign, abs=0.1))


@EITHER_SIDE
def test_gm(sign, status):
    assert finding(ferry(kg=Flooded(0).gm - 0.05 - sign * 0.001, constructed=OLD), "damage-gm").status == status


@EITHER_SIDE
def test_heel(sign, status):
    kg = kg_at_which(lambda kg: Flooded(kg, width=2.5).lever(7), 0) - sign * 0.005
    assert finding(with_wings(ferry(kg=kg), 2.5, "PS"), "damage-heel").status == status


@EITHER_SIDE
@pytest.mark.parametrize(("built", "most"), [(OLD, 7), (datetime.date(2000, 1, 1), 12)])
def test_heel_with_two_compartments(built, most, sign, status):
    kg = kg_at_which(lambda kg: Flooded(kg, width=2.5).lever(most), 0) - sign * 0.005
    ship = ferry(
        kg=kg,
        frames=(5, 10, 15, 20, 30, 40, 45, 50, 55),
        passenger_class="II",
        subdivision_section=3,
        constructed=built,
    )
    # Only the damage across the bulkhead opens as much as 20 m of wing.
    for y in (-6, 3.5):
        for aft, fore in pairwise((20, 30, 40)):
            ship.add("tank", f"Wing {y} {aft}", box((aft, y, 0), (fore, y + 2.5, 8)))
    found = finding(ship, "damage-heel")
    assert (found.status, found.required) == (status, most)


@pytest.mark.parametrize(
    ("angle", "spare", "status", "required"),
    [
        (15.05, 0.2, "pass", 15),
        (14.95, -0.005, "fail", 15),
        (12, 0.005, "pass", 10),
        (12, -0.005, "fail", 15),
        (9.95, 1, "fail", 15),
    ],
)
def test_a_shorter_range_needs_more_area(angle, spare, status, required):
    kg = kg_at_which(lambda kg: Flooded(kg).area(angle) - 0.015 * 15 / angle) - spare
    found = finding(with_opening(ferry(kg=kg), Flooded().side_draught(angle)), "damage-range")
    assert (found.status, found.required) == (status, required)


@EITHER_SIDE
def test_area_counts_up_to_22_degrees(sign, status):
    kg = kg_at_which(lambda kg: Flooded(kg).area(22) - 0.015) - sign * 0.003
    found = finding(ferry(kg=kg), "damage-area")
    assert (found.status, found.measured) == (status, pytest.approx(Flooded(kg).area(22), abs=5e-5))


@EITHER_SIDE
@pytest.mark.parametrize(("passengers", "least"), [(100, 0.10), (600, 0.04 + 600 * 0.075 * 6 / (L * B * T))])
def test_lever_against_the_greatest_moment(passengers, least, sign, status):
    kg = kg_at_which(lambda kg: Flooded(kg).lever(15) - least) - sign * 0.005
    found = finding(ferry(kg=kg, passengers=passengers), "damage-lever")
    assert (found.status, found.required) == (status, pytest.approx(least))


def test_unknown_survival_craft_spoil_a_pass_but_not_a_failure():
    statuses = []
    for kg in (3.5, 4.8):
        ship = ferry(kg=kg)
        ship.particulars["absent"].remove("survival_craft")
        statuses.append(finding(ship, "damage-lever").status)
    assert statuses == ["missing", "fail"]


def test_the_three_moments():
    builder = ferry(passengers=160)
    builder.particulars["absent"].remove("survival_craft")
    builder.add("space", "Muster", box((10, -5, 5), (30, 4, 7)), use="lounge", muster_station=True)
    builder.add("space", "Other deck", box((10, -6, 1), (30, 6, 3)), use="lounge")
    craft = {"davit_launched": True, "mass_kg": 2000, "persons": 40, "launch_offset_m": 8}
    ship = builder.add("survival_craft", "Boat", box((20, -5.5, 6), (26, -4.5, 7)), **craft).build()
    # 160 people take 40 m², a strip 2 m wide.
    assert [crowding(ship, side) for side in (STARBOARD, PORT)] == pytest.approx([12 * 4, 12 * 3], rel=1e-4)
    assert [launching(ship, side) for side in (STARBOARD, PORT)] == pytest.approx([2 * 3 + 3 * 8, 0])
    assert wind(ship, loadings(ship)[0]) == pytest.approx(0.120 * 60 * 5 * (2.5 + 1.5) / 9.81)


def last_stage_draught():
    return T + 0.75 * (Flooded().draught - T)


@EITHER_SIDE
def test_range_while_flooding(sign, status):
    height = last_stage_draught() + 6 * math.tan(math.radians(7 + sign * 0.05))
    assert finding(with_opening(ferry(), height), "intermediate-range").status == status


@EITHER_SIDE
def test_lever_while_flooding(sign, status):
    water = L * B * (last_stage_draught() - T)
    stage = Flooded()

    def lever(kg):
        moment = L * B * last_stage_draught() ** 2 / 2 - water**2 / (0.95 * 20 * B) / 2
        stage.gm = moment / (L * B * T) + stage.bm - kg
        return stage.lever(3)

    kg = kg_at_which(lambda kg: lever(kg) - 0.05) - sign * 0.01
    ship = with_opening(ferry(kg=kg), last_stage_draught() + 6 * math.tan(math.radians(3)))
    found = finding(ship, "intermediate-lever")
    assert (found.status, found.measured) == (status, pytest.approx(lever(kg), abs=3e-4))


def listing_before_cross_flooding(heel, **changes):
    """The margin line of this shallow ship goes under at 13.9°, and only until the duct has worked."""
    kg = kg_at_which(lambda kg: Flooded(kg, width=2.5).lever(heel), 0)
    ship = with_wings(ferry(kg=kg, depth=4.85, **changes), 2.5, "PS")
    return ship.add("cross_flooding_duct", "Duct", box((29, -3.5, 1), (30, 3.5, 1.5)))


@pytest.mark.parametrize(("heel", "status"), [(13.7, "pass"), (14.1, "fail")])
def test_margin_line_while_flooding(heel, status):
    found = finding(listing_before_cross_flooding(heel), "intermediate-margin-line")
    assert found.status == status
    assert ("partial_subdivision" in found.message) == (status == "fail")


@pytest.mark.parametrize(("heel", "built", "status"), [(14.4, None, "pass"), (15.2, None, "fail"), (15.2, OLD, "pass")])
def test_partial_subdivision_allows_a_wet_deck_up_to_a_heel(heel, built, status):
    ship = listing_before_cross_flooding(heel, partial_subdivision=True, **({"constructed": built} if built else {}))
    assert finding(ship, "intermediate-margin-line").status == "not_applicable"
    assert finding(ship, "intermediate-heel").status == status


def test_but_not_with_vehicles_on_that_deck():
    ship = listing_before_cross_flooding(14.4, partial_subdivision=True)
    ship.add("space", "Car deck", box((0, -6, 4.85), (60, 6, 9)), use="vehicle")
    assert finding(ship, "intermediate-margin-line").status == "fail"


def test_at_the_limiting_kg_the_governing_criterion_has_no_margin():
    ship = ferry().build()
    (limit,) = limits_at(ship, trials_for(ship, ["uk-passenger"]), T, [0.0])
    assert (limit.rule, limit.case) == ("uk-passenger.stability.damage-lever", "Compartment 4")
    assert limit.kg == pytest.approx(kg_at_which(lambda kg: Flooded(kg).lever(15) - 0.1), abs=1e-3)
