"""rbna E14."""

import pytest

from keelcheck.testing import box
from tests.outfit.ships import check, cube, needs, one, seagoing, status


def garage(passengers=0, floor=5, length=30, **attributes):
    """30 × 20 × 5 m makes 3000 m³. The bulkhead deck is at z = 10."""
    ship = seagoing(passengers=passengers)
    if floor >= 10:
        ship.add("superstructure", "House", box((10, -10, 10), (10 + length, 10, floor + 5)))
    return ship.add(
        "space", "Garage", box((10, -10, floor), (10 + length, 10, floor + 5)), **{"use": "vehicle"} | attributes
    )


@pytest.mark.parametrize(
    ("passengers", "public", "changes"),
    [(12, None, 6), (36, False, 6), (36, True, 10), (37, False, 10), (37, None, 10)],
)
def test_air_changes(passengers, public, changes):
    flows = (3000 * changes, 3000 * changes - 1, None)
    found = [
        status(garage(passengers, passenger_area=public, ventilation_m3_h=flow), "vehicle-ventilation")
        for flow in flows
    ]
    assert found == ["pass", "fail", "missing"]


def test_ventilation_asks_only_for_what_decides():
    assert needs(garage(36, ventilation_m3_h=20000), "vehicle-ventilation") == {"passenger_area"}
    assert needs(garage(use=None), "vehicle-ventilation") == {"use"}
    assert status(garage(open_sided=True), "vehicle-ventilation") == "not_applicable"


def test_nothing_applies_without_vehicles_or_under_500_gt():
    small = garage()
    small.particulars["gross_tonnage"] = 499
    for ship in (small, garage(use="cargo")):
        assert set(check(ship, "vehicle-*").statuses) == {"not_applicable"}


@pytest.mark.parametrize(
    ("kind", "floor", "public", "flow", "expected"),
    [
        ("explosion_proof", 5, True, None, "pass"),
        ("ordinary", 10, False, 30000, "fail"),
        ("enclosed", 5, True, 30000, "fail"),
        ("enclosed", 5, False, 30000, "pass"),
        ("enclosed", 10, True, 30000, "pass"),
        ("enclosed", 10, True, 29999, "fail"),
        (None, 5, True, 30000, "missing"),
    ],
)
def test_electrical_equipment(kind, floor, public, flow, expected):
    ship = garage(100, floor, electrical_protection=kind, passenger_area=public, ventilation_m3_h=flow)
    assert status(ship, "vehicle-electrical") == expected


def two_decks(top, main_zone=None, **attributes):
    ship = garage(100).add("superstructure", "House", box((10, -10, 10), (40, 10, top)))
    ship.add("deck", "Main deck", box((0, -10, 9.99), (100, 10, 10)), main_zone=main_zone)
    return ship.add("space", "Upper garage", box((10, -10, 10), (40, 10, top)), use="vehicle", **attributes)


def test_height_of_a_horizontal_zone():
    assert status(two_decks(15), "vehicle-zone-height") == "pass"
    assert one(two_decks(15.01), "vehicle-zone-height").status == "fail"
    assert status(two_decks(15.5, clear_height_m=4.9), "vehicle-zone-height") == "pass"
    assert status(two_decks(16, main_zone=True), "vehicle-zone-height") == "not_applicable"


@pytest.mark.parametrize(
    ("passengers", "aft", "duct", "expected"),
    [
        (100, 12, {"material": "steel"}, "pass"),
        (0, 12, {"material": "aluminium"}, "fail"),
        (0, 12, {"material": "aluminium", "serves": "accommodation"}, "not_applicable"),
        (0, 12, {}, "missing"),
        (100, 5, {"material": "steel", "fire_rating": "A-60"}, "pass"),
        (100, 5, {"material": "steel", "fire_rating": "A-30"}, "fail"),
        (0, 5, {"material": "steel", "fire_rating": "A-30"}, "pass"),
    ],
)
def test_ducts(passengers, aft, duct, expected):
    ship = garage(passengers).add("space", "Engine room", box((0, -10, 5), (10, 10, 10)), use="engine_room")
    ship.add("bulkhead", "Wall", box((9.995, -10, 5), (10.005, 10, 10)))
    assert status(ship.add("duct", "Duct", box((aft, 0, 9), (20, 0.4, 9.4)), **duct), "vehicle-ducts") == expected


@pytest.mark.parametrize(
    ("to", "use", "expected"),
    [
        (("overboard", None), "engine_room", "pass"),
        (("bilge", "below"), "engine_room", "fail"),
        (("bilge", "Below"), "void", "pass"),
        (("bilge", "Below"), "store", "manual"),
        (("bilge", "Nowhere"), "void", "missing"),
        (("bilge", None), "void", "missing"),
    ],
)
def test_where_scuppers_lead(to, use, expected):
    ship = garage().add("space", "Below", box((10, -10, 0), (40, 10, 5)), use=use)
    cube(ship, "scupper", "Scupper", (20, 9.8, 4.95), drains_to=to[0], drains_into=to[1])
    assert status(ship, "vehicle-scuppers") == expected


@pytest.mark.parametrize(
    ("passengers", "attributes", "expected"),
    [
        (0, {"detection": "smoke"}, "pass"),
        (0, {"detection": "none"}, "fail"),
        (0, {}, "missing"),
        (0, {"detection": "none", "fire_watch": True}, "fail"),
        (100, {"detection": "none", "fire_watch": True, "passenger_area": True}, "not_applicable"),
    ],
)
def test_detection(passengers, attributes, expected):
    assert status(garage(passengers, **attributes), "vehicle-detection") == expected


@pytest.mark.parametrize(("x", "expected"), [(22.7, "pass"), (22.6, "fail")])
def test_no_point_is_over_20_m_from_a_call_point(x, expected):
    """The forward corners are 20 m from x = 40 − √300 = 22.68."""
    ship = cube(garage(100, passenger_area=True), "call_point", "Button", (x, 0, 6.4), 0.1)
    assert status(ship, "vehicle-call-points") == expected
    assert status(ship.set("Garage", passenger_area=False), "vehicle-call-points") == "not_applicable"


@pytest.mark.parametrize(("x", "expected"), [(12.9, "pass"), (13.2, "fail")])
def test_a_call_point_at_each_exit(x, expected):
    ship = garage(100, length=15, passenger_area=True).add(
        "space", "Lobby", box((5, -10, 5), (10, 10, 10)), use="corridor"
    )
    ship.add("bulkhead", "Wall", box((9.995, -10, 5), (10.005, 10, 10)))
    ship.add("door", "Exit", box((9.98, -0.5, 5), (10.02, 0.5, 7)))
    assert status(ship, "vehicle-call-points") == "missing"
    cube(ship, "call_point", "Button", (x, 0, 6.4), 0.1)
    assert check(ship, "vehicle-call-points").about("Exit").statuses == [expected]


SPRAYED = {"fixed_system": "water_spray", "spray_l_min": 3000, "hose_flow_m3_h": 60}


@pytest.mark.parametrize(
    ("passengers", "flow", "expected"), [(0, 300, "pass"), (0, 299, "fail"), (100, 299, "manual"), (0, None, "missing")]
)
def test_drainage(passengers, flow, expected):
    """1.25 × (180 + 60) = 300 m³/h."""
    ship = garage(passengers, drainage_m3_h=flow, **SPRAYED)
    assert status(ship, "vehicle-drainage") == expected
    assert status(ship.set("Garage", fixed_system="co2"), "vehicle-drainage") == "not_applicable"


@pytest.mark.parametrize(("to", "expected"), [("overboard", "pass"), ("bilge", "fail")])
def test_scuppers_above_a_passenger_ships_bulkhead_deck(to, expected):
    ship = cube(garage(100, 10, **SPRAYED), "scupper", "Scupper", (20, 9.8, 10), drains_to=to)
    assert status(ship, "vehicle-drainage") == expected


@pytest.mark.parametrize(("apart", "expected"), [(40, "pass"), (40.01, "fail")])
def test_bilge_wells(apart, expected):
    ship = garage(length=60, **SPRAYED)
    assert status(ship, "vehicle-bilge-wells") == "missing"
    for x, y in ((15, 9), (15 + apart, 9), (20, -9), (50, -9)):
        cube(ship, "bilge_well", f"Well {x} {y}", (x, y, 4.75), 0.5)
    assert check(ship, "vehicle-bilge-wells").statuses == [expected, "pass"]
