import pytest

from keelcheck.testing import box, box_ship
from tests.machinery.ships import ship


@pytest.mark.parametrize(
    ("name", "role"),
    [
        ("Rudder PS", "rudder"),
        ("Rudder stock", "rudder_stock"),
        ("Rudder stock bearing 2", "rudder_bearing"),
        ("Lenzpumpe 1", "bilge_pump"),
        ("Emergency generator set", "emergency_generator"),
        ("Emergency generator room", "space"),
        ("Emergency generator fuel tank", "tank"),
        ("Emergency switchboard room", "space"),
        ("Steering gear room", "space"),
        ("Rudder room", "space"),
        ("Main engine room", "space"),
        ("Main engine", "propulsion_engine"),
        ("Generator 2", "generator"),
        ("Emergency generator", "emergency_generator"),
        ("Boiler", "boiler"),
        ("Steering gear", "steering_gear"),
        ("Boiler room", "space"),
        ("Main engine exhaust", "hot_surface"),
    ],
)
def test_a_machine_does_not_claim_what_is_named_after_it(name, role):
    built = box_ship().add(None, name, box((2, -1, 1), (4, 1, 3))).build()
    assert [part.role for part in built.all_parts if part.name == name] == [role]


@pytest.mark.parametrize(
    ("name", "role"),
    [
        ("Emergency generator fuel tank", "tank"),
        ("Day tank generator", "tank"),
        ("Ventilator generator room", "ventilator"),
        ("Rudder angle indicator", "other"),
    ],
)
def test_nor_what_is_small(name, role):
    built = box_ship().add(None, name, box((2, 0, 1), (2.8, 0.8, 1.8))).build()
    assert [part.role for part in built.all_parts if part.name == name] == [role]


def test_a_bare_hull_passes_nothing_and_crashes_nothing():
    assert set(box_ship().check("machinery").statuses) == {"missing", "manual", "not_applicable"}


def test_rooms_without_attributes_give_no_failure():
    builder = ship(constructed=None, passenger_class=None, passengers=None)
    for part in builder.parts:
        part.attributes.clear()
    assert builder.check("machinery").with_status("fail", "error", "pass") == []
