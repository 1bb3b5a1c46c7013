import pytest
from pytest import approx

from tests.bulkheads.ships import HAND_DOOR, POWER_DOOR, leaf, plate, section_of, shaped, statuses, with_door

judged = statuses("rbna")
SEALED = {"motion": "hinged", "use_at_sea": "permanently_closed", "closing_notice": True}
POWER_HINGED = POWER_DOOR | {"motion": "hinged"}
HOLDS = ("cargo", "cargo")


def ship_with(door, passengers=0, above=False, level=3.0, **more):
    """The damage waterline is at 3 m; the sill is on it, or just above."""
    more = {"size": (40, 8, 6), "draught": 2, "damage_waterline_m": level, **more}
    return with_door(door, leaf(18, sill=3.01 if above else 3.0), passengers=passengers, **more)


@pytest.mark.parametrize(
    ("passengers", "above", "door", "status"),
    [
        (100, False, POWER_DOOR | {"use_at_sea": "normally_closed"}, "pass"),
        (100, False, POWER_DOOR, "manual"),
        (100, False, POWER_HINGED, "fail"),
        (100, False, HAND_DOOR, "fail"),
        (100, True, POWER_HINGED, "pass"),
        (100, True, HAND_DOOR, "pass"),
        (100, True, HAND_DOOR | {"use_at_sea": "normally_open"}, "fail"),
        (0, False, POWER_DOOR | {"motion": "rolling"}, "pass"),
        (0, False, POWER_DOOR | {"closing_alarm": False}, "fail"),
        (0, False, POWER_DOOR | {"use_at_sea": "normally_closed"}, "pass"),
        (0, True, POWER_HINGED, "fail"),
        (0, False, HAND_DOOR, "pass"),
        (0, False, HAND_DOOR | {"quick_acting": False}, "fail"),
        (0, False, HAND_DOOR | {"quick_acting": False, "motion": "sliding"}, "pass"),
        (0, True, HAND_DOOR | {"closing_notice": False}, "fail"),
        (0, True, HAND_DOOR | {"indicator": "bridge"}, "fail"),
        (0, False, HAND_DOOR | {"use_at_sea": None}, "missing"),
        (None, False, HAND_DOOR, "missing"),
    ],
)
def test_table(passengers, above, door, status):
    assert judged(ship_with(door, passengers, above), "door-table") == status


@pytest.mark.parametrize("passengers", [0, 100])
def test_permanently_closed_doors_are_for_cargo_spaces(passengers):
    assert judged(ship_with(SEALED, passengers, uses=HOLDS), "door-table") == "pass"
    assert judged(ship_with(SEALED | {"closing_notice": False}, passengers, uses=HOLDS), "door-table") == "fail"
    assert judged(ship_with(SEALED | {"indicator": "none"}, passengers), "door-table") == "fail"


def test_an_unknown_damage_waterline_could_relax_the_row():
    finding = ship_with(HAND_DOOR, 100, level=None).check("rbna.bulkheads.door-table").one()
    assert finding.status == "fail"
    assert "damage_waterline_m" in finding.message


def test_ships_outside_the_scheme():
    assert judged(ship_with(HAND_DOOR, high_speed_craft=True), "door-table") == "not_applicable"
    assert judged(ship_with(HAND_DOOR, damage_stability=False), "door-table") == "not_applicable"
    assert judged(ship_with(HAND_DOOR), "small-ship-door") == "not_applicable"
    for value, status in ((True, "pass"), (False, "fail"), (None, "missing")):
        door = HAND_DOOR | {"quick_acting": value}
        assert judged(ship_with(door, damage_stability=False), "small-ship-door") == status


@pytest.mark.parametrize(
    ("passengers", "heel", "status"),
    [(0, 30, "pass"), (0, 29.9, "fail"), (100, 15, "pass"), (100, 14.9, "fail"), (0, None, "missing")],
)
def test_working_by_hand(passengers, heel, status):
    assert judged(ship_with(HAND_DOOR | {"closing_list_deg": heel}, passengers), "door-by-hand") == f"pass {status}"
    assert judged(ship_with(SEALED, passengers), "door-by-hand") == "not_applicable"


@pytest.mark.parametrize(
    ("lead", "status"), [(4.9, "fail"), (5, "pass"), (10, "pass"), (10.1, "fail"), (None, "missing")]
)
def test_alarm_lead(lead, status):
    assert judged(ship_with(POWER_DOOR | {"alarm_lead_s": lead}, 100), "door-alarm-lead") == status
    assert judged(ship_with(POWER_DOOR | {"alarm_lead_s": lead}), "door-alarm-lead") == "not_applicable"


@pytest.mark.parametrize(
    ("head", "more", "status"),
    [
        (3.0, {}, "pass"),
        (2.99, {}, "fail"),
        (3.49, {"level": 6.5}, "fail"),
        (None, {}, "missing"),
        (0, {"above": True}, "not_applicable"),
    ],
)
def test_head(head, more, status):
    assert judged(ship_with({"test_head_m": head}, **more), "door-test-head") == status


def test_head_under_a_sheered_and_cambered_deck():
    ship = shaped(passengers=0)
    ship.add("bulkhead", "B", plate(30, section_of(ship, 30)), watertight=True)
    finding = ship.add("door", "D", leaf(30), test_head_m=4).check("rbna.bulkheads.door-test-head").one()
    assert (finding.status, finding.required) == ("fail", approx(4.7 - 0.5, abs=0.005))


# The door's perimeter is 5.4 m, so a head of 10 m allows 9.972 × 1000 / 6568 = 1.518 l/min.
@pytest.mark.parametrize(
    ("seal", "leakage", "head", "uses", "status"),
    [
        ("gasket", 0, 4, (), "pass"),
        ("gasket", 0.01, 4, ("store", "store"), "fail"),
        ("metal", 1, 4, (), "pass"),
        ("metal", 1.01, 4, HOLDS, "fail"),
        ("gasket", 0.375, 4, HOLDS, "manual"),
        ("gasket", 0.38, 4, HOLDS, "fail"),
        ("gasket", 0.37, 6.2, HOLDS, "fail"),
        ("gasket", 1.51, 10, HOLDS, "manual"),
        ("gasket", 1.52, 10, HOLDS, "fail"),
        ("gasket", None, 4, (), "missing"),
    ],
)
def test_leakage(seal, leakage, head, uses, status):
    door = {"seal": seal, "leakage_l_min": leakage, "test_head_m": head}
    assert judged(ship_with(door, uses=uses), "door-leakage") == status
