"""The reach of hoses and jets, against distances and areas worked by hand."""

import math
import re

import numpy as np
import pytest

from keelcheck.testing import box, prism
from tests.firefighting.ships import DECK, cargo, inland, liner, yacht

REACH = "hydrant-reach"


def deck_covered(ship, length=40):
    """Hydrants enough for the open deck, which no way joins to the rooms below."""
    for x in np.arange(2, length, 6):
        ship.put("hydrant", x, 3, DECK + 0.5, hose_length_m=20)
    return ship


def bare_deck(ship):
    return ship.room("Bottom", "void", (0, 5))


@pytest.mark.parametrize(("length", "from_end", "status"), [(40, 24.6, "pass"), (40, 24.75, "fail")])
def test_a_small_yacht_has_15_m_of_hose_and_10_of_jet(length, from_end, status):
    # The far corners lie at hypot(x, 4), which is 25 m at x = 24.68.
    assert bare_deck(yacht(length)).put("hydrant", from_end, 0, DECK).status(REACH) == status


@pytest.mark.parametrize(("from_end", "status"), [(29.65, "pass"), (29.8, "fail")])
def test_a_large_yacht_has_20_m_of_hose(from_end, status):
    assert bare_deck(yacht(50)).put("hydrant", from_end, 0, DECK).status(REACH) == status


@pytest.mark.parametrize(
    ("length", "room", "status"), [(40, 19.5, "pass"), (40, 19.7, "fail"), (50, 24.6, "pass"), (50, 24.75, "fail")]
)
def test_hoses_in_a_yachts_machinery_spaces_are_5_m_shorter(length, room, status):
    ship = deck_covered(yacht(length), length).room("Engines", "engine_room", (0, room + 1))
    assert ship.put("hydrant", 1, 0, hose_length_m=20).status(REACH) == status


def test_a_short_hose_and_a_declared_throw_count():
    ship = bare_deck(yacht()).put("hydrant", 20, 0, DECK, name="Hydrant", hose_length_m=10)
    assert "jet_throw_m" in ship.failure(REACH).message
    ship.particulars["jet_throw_m"] = 10.5
    assert "10.5 m, as declared" in ship.judge(REACH).with_status("pass").one().message


def test_the_area_not_reached_and_its_worst_point():
    finding = bare_deck(yacht()).put("hydrant", 5, 0, DECK).failure(REACH)
    within_circle = 4 * math.sqrt(25**2 - 4**2) + 25**2 * math.asin(4 / 25)
    assert finding.measured == pytest.approx(35 * 8 - within_circle, abs=1.0)
    assert (finding.location[0], abs(finding.location[1]), finding.location[2]) == pytest.approx(
        (40, 4, DECK), abs=0.01
    )
    assert f"{math.hypot(35, 4):.1f} m" in finding.message


def l_shaped(leg):
    """A corridor 1 m wide that runs 14 m forward from the hydrant to its inner corner, then `leg` to port."""
    ship = deck_covered(yacht(breadth=24), 40)
    for x in (5, 20, 35):
        ship.put("hydrant", x, -8, DECK)
    plan = [(0, -11), (16, -11), (16, leg - 10), (15, leg - 10), (15, -10), (0, -10)]
    return ship.add("space", "Corridor", prism(plan, 1, DECK), use="corridor")


@pytest.mark.parametrize(("leg", "status"), [(10.8, "pass"), (11.1, "fail")])
def test_the_hose_goes_round_a_corner_and_the_jet_straight_on(leg, status):
    # hypot(14, 0.5) + hypot(leg, 1) is 25 m for a leg of 10.95 m.
    assert l_shaped(leg).put("hydrant", 1, -10.5).status(REACH) == status


def test_the_jet_does_not_bend():
    # The whole corridor lies within a walk of 25 m, but a 10 m hose ends 4 m short of the corner.
    finding = l_shaped(8).put("hydrant", 1, -10.5, hose_length_m=10).failure(REACH)
    assert finding.measured == pytest.approx(8, abs=0.5)


def u_shaped():
    """Two rooms side by side, joined by a door at their fore ends."""
    ship = deck_covered(yacht()).room("Near", "lounge", (0, 14), (-4, 0)).room("Far", "lounge", (0, 14), (0, 4))
    return ship.wall("Wall", (0, 14), 0).door("Door", 13, 0, facing="y").put("hydrant", 0.5, -0.5)


def test_no_jet_passes_through_a_bulkhead():
    finding = u_shaped().failure(REACH)
    assert finding.elements[0].name == "Far"
    assert finding.location[:2] == pytest.approx((0, 4), abs=0.05)


def test_the_suggested_hydrant_mends_the_fault_and_the_topic_keeps_its_id():
    ship = u_shaped()
    first = ship.failure(REACH)
    ship.set(ship.parts[-1].name, hose_length_m=14)
    finding = ship.failure(REACH)
    assert finding.id == first.id and finding.measured > first.measured
    x, y, z = map(float, re.findall(r"= (-?[\d.]+)", finding.fix))
    assert "100%" in finding.fix
    assert ship.put("hydrant", x, y, z + 0.5).status(REACH) == "pass"


def test_the_plan_shows_the_area_not_reached():
    finding = u_shaped().failure(REACH)
    layers = {layer.label: layer.shape for layer in finding.figure().layers}
    assert layers["Not reached"].area == pytest.approx(finding.measured, abs=1.5)
    assert layers["Not reached"].area + layers["Reached with a jet"].area == pytest.approx(14 * 8, abs=0.5)
    assert {"Hydrant", "Suggested hydrant", "Worst point"} <= set(layers)


def test_a_jet_goes_through_a_doorway_that_the_hose_does_not_get_to():
    ship = deck_covered(yacht()).room("Corridor", "corridor", (0, 18), (-0.5, 0.5))
    ship.room("Locker", "store", (18, 20), (-0.35, 0.35)).wall("Wall", 18).door("Door", 18).put("hydrant", 1, 0)
    assert ship.status(REACH) == "pass"


@pytest.mark.parametrize(("end", "status"), [(19.5, "pass"), (21.5, "fail")])
def test_the_hose_goes_down_a_ladder(end, status):
    # 5 m on deck and 3 m down leave 17 m of hose and jet from x = 4, with about 0.5 m lost round the coaming.
    ship = yacht(22, breadth=2).room("Store", "store", (2, end), (-1, 1))
    ship.add("hatch", "Hatch", box((3.6, -0.4, DECK), (4.4, 0.4, DECK + 0.1)))
    ship.add("ladder", "Ladder", box((3.97, -0.2, 1), (4.03, 0.2, DECK)))
    assert ship.put("hydrant", 9, 0, DECK).status(REACH) == status


def test_the_reach_does_not_depend_on_the_heading_of_the_rooms():
    turn = np.eye(4)
    turn[:2, :2] = [[math.cos(0.1), -math.sin(0.1)], [math.sin(0.1), math.cos(0.1)]]
    turn[0, 3] = 3
    straight, turned = (l_shaped(14).put("hydrant", 1, -10.5) for _ in range(2))
    for part in turned.parts[-2:]:
        part.mesh = part.mesh.transformed(turn)
    assert turned.failure(REACH).measured == pytest.approx(3.0, abs=0.4)
    assert straight.failure(REACH).measured == pytest.approx(3.0, abs=0.4)


def test_voids_and_house_tops_without_a_way_up_need_no_jet():
    ship = deck_covered(yacht()).room("Void", "void", (0, 40))
    assert ship.add("deckhouse", "House", box((10, -2, DECK), (20, 2, 7))).status(REACH) == "pass"


def test_absent_data_is_no_pass():
    assert bare_deck(yacht()).needs(REACH) == "parts with the role hydrant"
    assert deck_covered(yacht()).needs(REACH) == "parts with the role space"
    assert deck_covered(yacht()).room("Cabin", "cabin", (0, 5)).needs(REACH) == "a way from a hydrant"
    assert deck_covered(yacht()).room("Room", None, (0, 5)).needs(REACH) == "use"
    assert bare_deck(yacht()).absent("hydrant").status(REACH) == "fail"


@pytest.mark.parametrize(("second", "status"), [((25.6, 0), "pass"), ((25.8, 0), "fail"), ((21, 1), "fail")])
def test_an_inland_vessel_needs_two_hydrants_in_different_places(second, status):
    # 20 m of hose and 6 m of jet get to the aft corners from x = 25.69.
    assert bare_deck(inland()).put("hydrant", 20, 0, DECK).put("hydrant", *second, DECK).status(REACH) == status


def with_hoses(ship, *stations, z=DECK, hose=20):
    for x in stations:
        ship.put("hydrant", x, 0, z, hose_length_m=hose)
    return ship


@pytest.mark.parametrize(
    ("stations", "status"),
    [((25.6, 45.7), "pass"), ((25.8, 45.7), "fail"), ((25.6, 45.9), "fail"), ((30,), "fail")],
)
def test_rbna_allows_the_second_jet_two_hoses(stations, status):
    # From the aft corners, one hose and a jet get to x = 25.69, and two to x = 45.83.
    assert with_hoses(bare_deck(cargo(length=60)), *stations).status(REACH) == status


@pytest.mark.parametrize(("use", "status"), [("store", "pass"), ("vehicle", "fail")])
def test_in_a_vehicle_space_both_jets_come_through_one_hose(use, status):
    ship = deck_covered(cargo()).room("Space", use, (0, 40))
    assert with_hoses(ship, 5, 35, z=1.5).status(REACH) == status


def test_rbna_asks_for_the_hoses_only_where_they_matter():
    assert with_hoses(bare_deck(cargo()), 10, 30, hose=None).needs(REACH) == "hose_length_m"
    assert with_hoses(bare_deck(cargo()), 5, 15, 25, 35, hose=None).status(REACH) == "pass"
    assert with_hoses(bare_deck(cargo(499)), 10).status(REACH) == "not_applicable"


def test_a_hold_is_reached_through_its_open_hatch():
    ship = deck_covered(cargo()).room("Hold", "cargo", (5, 35))
    assert ship.needs(REACH) == "a way from a hydrant"
    assert ship.add("hatch", "Hatch", box((8, -2, DECK), (32, 2, DECK + 1))).status(REACH) == "pass"
    ship["Hatch"].mesh = box((5, -2, DECK), (7, 2, DECK + 1))
    assert ship.failure(REACH).elements[0].name == "Hold"


@pytest.mark.parametrize(
    ("wall", "door", "status"),
    [
        ({}, {}, "pass"),
        ({}, {"closure": "watertight"}, "fail"),
        ({"watertight": True}, {}, "fail"),
        ({"main_zone": True}, {}, "fail"),
    ],
)
def test_a_passenger_ship_is_covered_with_its_doors_shut(wall, door, status):
    ship = deck_covered(liner()).room("Aft", "lounge", (0, 10)).room("Fore", "lounge", (10, 20))
    with_hoses(ship.wall("Wall", 10, **wall).door("Door", 10, **door), 2, 8, 12, z=1.5)
    assert ship.status(REACH) == "pass"
    assert ship.status("hydrant-reach-doors-shut") == status
    assert with_hoses(ship, 18, z=1.5).status("hydrant-reach-doors-shut") == "pass"


def test_shut_doors_concern_passenger_ships_whose_zones_are_known():
    assert cargo().status("hydrant-reach-doors-shut") == "not_applicable"
    assert deck_covered(liner(length=60), 60).needs("hydrant-reach-doors-shut") == "main_zone"


def test_every_finding_says_that_rbna_names_no_throw():
    ship = bare_deck(cargo(length=24))
    stated = "a jet is assumed to throw 6 m, as the rulebook names no throw"
    assert stated in ship.put("hydrant", 2, 0, DECK).failure(REACH).message
    assert stated in ship.put("hydrant", 3, 0, DECK).judge(REACH).with_status("missing").one().fix
    assert stated in ship.put("hydrant", 20, 0, DECK).judge(REACH).with_status("pass").one().message


def test_a_gap_beside_an_empty_stairway_is_missing_data_only_if_a_stair_could_close_it():
    def ship(length):
        layout = deck_covered(yacht(60), 30).room("Stairway", "stairway", (0, 3)).room("Hall", "lounge", (3, length))
        return layout.wall("Wall", 3).door("Door", 3).put("hydrant", 1, 0, hose_length_m=5)

    assert ship(25).judge(REACH).with_status("missing").one().needs == "the stair in it"
    assert ship(60).judge(REACH).about("Hall").one().status == "fail"
