"""gl-yacht F.6."""

import pytest

from keelcheck.testing import box
from tests.outfit.ships import check, cube, needs, status, with_helideck


def with_tank(low=(30, -1, 1), high=(32, 1, 3), **attributes):
    return with_helideck().add("tank", "Jet fuel", box(low, high), content="fuel", aviation_fuel=True, **attributes)


@pytest.mark.parametrize(("refuelling", "expected"), [(False, "not_applicable"), (True, "missing"), (None, "missing")])
def test_a_helideck_without_a_marked_tank(refuelling, expected):
    ship = with_helideck()
    ship.particulars["helicopter_refuelling"] = refuelling
    assert set(check(ship, "aviation-tank-*").statuses) == {expected}


@pytest.mark.parametrize(("fore", "expected"), [(60, "pass"), (60.1, "fail")])
def test_abaft_the_collision_bulkhead(fore, expected):
    ship = with_tank((58, -1, 1), (fore, 1, 3))
    assert status(ship, "aviation-tank-forepeak") == "missing"
    ship.add("bulkhead", "Collision", box((59.995, -8, 0), (60.005, 8, 6)), watertight=True)
    assert status(ship, "aviation-tank-forepeak") == expected


@pytest.mark.parametrize(
    ("low", "high", "expected"),
    [
        ((30, 6, 1), (32, 7.95, 6), "pass"),
        ((30, 6, 1), (32, 7.99, 3), "fail"),
        ((30, 6, 1), (32, 8.5, 3), "fail"),
        ((30, -1, 0), (32, 1, 3), "fail"),
        ((30, 6, 6), (32, 8, 7), "not_applicable"),
    ],
)
def test_away_from_the_shell(low, high, expected):
    assert status(with_tank(low, high), "aviation-tank-shell") == expected


@pytest.mark.parametrize(
    ("corner", "jet", "expected"),
    [((32.01, -1), None, "fail"), ((32.6, -1), None, "pass"), ((32, 1), None, "pass"), ((32, -1), True, "pass")],
)
def test_no_boundary_with_another_tank(corner, jet, expected):
    ship = with_tank().add("tank", "Other", box((*corner, 1), (35, 4, 3)), aviation_fuel=jet)
    assert status(ship, "aviation-tank-neighbours") == expected


@pytest.mark.parametrize(
    ("aft", "use", "expected"),
    [
        (32, "engine_room", "fail"),
        (25, "engine_room", "fail"),
        (32.1, "engine_room", "manual"),
        (32.6, "engine_room", "missing"),
        (32, "void", "pass"),
        (32, "store", "manual"),
        (32, None, "missing"),
    ],
)
def test_cofferdams(aft, use, expected):
    ship = with_tank().add("space", "Room", box((aft, -8, 0), (40, 8, 6)), use=use)
    assert status(ship, "aviation-tank-cofferdams") == expected


def test_a_modelled_cofferdam_passes():
    ship = with_tank().add("space", "Cofferdam", box((29.4, -1.6, 0), (32.6, 1.6, 3.6)), use="void")
    ship.add("space", "Room", box((32.6, -8, 0), (40, 8, 6)), use="engine_room")
    assert status(ship, "aviation-tank-cofferdams") == "pass"


@pytest.mark.parametrize(
    ("flash_point", "gap", "expected"),
    [(38, 3.0, "pass"), (38, 2.99, "fail"), (60, 1, "not_applicable"), (None, 1, "missing")],
)
def test_clearance_round_the_vent(flash_point, gap, expected):
    ship = with_tank(flash_point_c=flash_point)
    ship.add("air_pipe", "Vent", box((30.95, -0.05, 6), (31.05, 0.05, 7)), aviation_fuel=True)
    ship.add("ventilator", "Intake", box((31 + gap, -0.2, 6), (31.4 + gap, 0.2, 7)))
    assert status(ship, "aviation-tank-vent") == expected


def test_a_volatile_fuel_needs_its_vent_modelled():
    assert needs(with_tank(flash_point_c=38), "aviation-tank-vent") == {"an air pipe with aviation_fuel"}


def with_pump_room(rating="A-60", **attributes):
    """A room of 30 m³ at the aft end of a house, with a cabin ahead of it."""
    ship = with_tank().add("deckhouse", "House", box((30, -2.5, 6), (40, 2.5, 9)))
    ship.add("space", "Pump room", box((30, -2.5, 6), (32, 2.5, 9)), use="machinery", aviation_fuel=True, **attributes)
    ship.add("space", "Cabin", box((32, -2.5, 6), (40, 2.5, 9)), use="cabin")
    ship.add("bulkhead", "Wall", box((31.995, -2.5, 6), (32.005, 2.5, 9)), fire_rating=rating)
    ship.add("deck", "Floor", box((30, -2.5, 5.99), (40, 2.5, 6)), fire_rating="A-60")
    return ship.add("door", "Outer door", box((30.5, 2.48, 6.3), (31.3, 2.52, 8.3)))


@pytest.mark.parametrize(("rating", "expected"), [("A-60", "pass"), ("A-30", "fail"), (None, "missing")])
def test_pump_room_boundaries(rating, expected):
    assert status(with_pump_room(rating), "aviation-pump-room-boundaries") == expected


def test_a_pump_room_opens_only_to_the_deck():
    ship = with_pump_room().add("door", "Inner door", box((31.98, 0, 6), (32.02, 0.8, 8)), fire_rating="A-60")
    assert check(ship, "aviation-pump-room-boundaries").about("Inner door").statuses == ["fail"]


def test_pump_room_systems():
    sound = cube(with_pump_room(ventilation_m3_h=600, fixed_system="co2"), "detector", "Detector", (31, 0, 8.8))
    poor = with_pump_room(ventilation_m3_h=599, fixed_system="none", detection="none")
    for ship, expected in ((sound, "pass"), (poor, "fail"), (with_pump_room(), "missing")):
        assert check(ship, "aviation-pump-room-systems").statuses == [expected] * 3


@pytest.mark.parametrize(("gap", "expected"), [(3.0, "pass"), (2.99, "fail")])
def test_clearance_round_the_pump_room_door(gap, expected):
    ship = with_pump_room().add("door", "Cabin door", box((31.3 + gap, 2.48, 6.3), (32.1 + gap, 2.52, 8.3)))
    assert status(ship, "aviation-pump-room-openings") == expected
