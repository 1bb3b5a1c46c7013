import pytest
from pytest import approx

from keelcheck.geometry import box, prism
from tests.bulkheads.ships import HAND_DOOR, POWER_DOOR, leaf, room, shaped, statuses, with_door

judged = statuses("unece-inland")


@pytest.mark.parametrize(
    ("use", "public", "status"),
    [
        ("store", None, "pass"),
        ("cabin", False, "fail"),
        ("lounge", None, "fail"),
        ("corridor", True, "fail"),
        ("corridor", False, "manual"),
        ("corridor", None, "missing"),
        (None, None, "missing"),
    ],
)
def test_engine_room_door(use, public, status):
    ship = with_door({}, uses=("engine_room", use)).set("Fore", passenger_area=public)
    assert judged(ship, "engine-room-door") == status


def test_an_engine_room_door_to_the_open_air_or_to_an_unknown_place():
    assert judged(with_door({}, uses=("engine_room",)), "engine-room-door") == "missing"
    ship = with_door({}, box((12, 3.97, 2.1), (12.8, 4.03, 3.9)))
    assert judged(ship, "engine-room-door") == "not_applicable"


def test_other_doors_are_no_engine_room_doors():
    assert judged(with_door({}, leaf(25)), "engine-room-door") == "not_applicable"


@pytest.mark.parametrize(
    ("door", "use", "status"),
    [
        (HAND_DOOR, "store", "pass"),
        (HAND_DOOR, "lounge", "fail"),
        (HAND_DOOR, "corridor", "missing"),
        (POWER_DOOR, "lounge", "not_applicable"),
        ({}, "lounge", "missing"),
    ],
)
def test_manual_door_place(door, use, status):
    assert judged(with_door(door, uses=("store", use), passengers=100), "manual-door-place") == status


def small_vessel(sill=0.3, to_exit=9.5, alarms=(15, 25), **particulars):
    """A saloon whose stair comes out on deck after a walk of about `to_exit` from the door."""
    particulars = {"passengers": 40, "single_deck": True, **particulars}
    ship = with_door(HAND_DOOR, leaf(18, sill=1 + sill), ("store", "lounge"), floor=1, **particulars)
    foot = 18 + to_exit - 3
    ship.add("ladder", "Ladder", box((foot - 0.03, -0.25, 1), (foot + 0.03, 0.25, 4)))
    ship.add("hatch", "Hatch", box((foot - 0.4, -0.4, 4), (foot + 0.4, 0.4, 4.3)))
    for x in alarms:
        ship.add("bilge_alarm", f"Alarm {x}", box((x, 0, 0.1), (x + 0.1, 0.1, 0.2)))
    return ship


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, "pass pass pass"),
        ({"to_exit": 11}, "fail pass pass"),
        ({"sill": 0.295}, "pass fail pass"),
        ({"alarms": (15, 16)}, "pass pass fail"),
        ({"alarms": ()}, "pass pass missing"),
        ({"passengers": 41}, "fail"),
        ({"single_deck": False}, "fail"),
        ({"single_deck": None}, "fail"),
        ({"size": (45.1, 8, 4)}, "fail"),
    ],
)
def test_derogation_for_small_vessels(change, expected):
    assert judged(small_vessel(**change), "manual-door-place") == expected


def test_the_derogation_goes_by_the_length_overall():
    ship = small_vessel()
    ship["Hull"].mesh = prism([(0, 0), (43, 0), (45.1, 4), (0, 4)], -4, 4, axis=1)
    assert judged(ship, "manual-door-place") == "fail"


@pytest.mark.parametrize(
    ("slug", "door", "status"),
    [
        ("manual-door", HAND_DOOR, "pass"),
        ("manual-door", HAND_DOOR | {"use_at_sea": "used"}, "fail"),
        ("manual-door", HAND_DOOR | {"quick_acting": False}, "fail"),
        ("manual-door", HAND_DOOR | {"closing_notice": None}, "missing"),
        ("manual-door", POWER_DOOR, "not_applicable"),
        ("open-door", POWER_DOOR, "pass"),
        ("open-door", POWER_DOOR | {"emergency_power": False}, "fail"),
        ("open-door", POWER_DOOR | {"remote_closing": False, "hand_gear": "both_sides"}, "fail"),
        ("open-door", POWER_DOOR | {"use_at_sea": None}, "missing"),
        ("open-door", HAND_DOOR, "not_applicable"),
        *(("door-closing-time", POWER_DOOR | {"closing_time_s": time}, "pass") for time in (30, 60)),
        *(("door-closing-time", POWER_DOOR | {"closing_time_s": time}, "fail") for time in (29.9, 60.1)),
        ("door-closing-time", POWER_DOOR | {"closing_time_s": None}, "missing"),
        ("door-closing-time", HAND_DOOR, "not_applicable"),
        ("door-indicator", HAND_DOOR, "pass"),
        ("door-indicator", {"indicator": "none"}, "fail"),
        ("door-indicator", {}, "missing"),
    ],
)
def test_declared_equipment(slug, door, status):
    assert judged(with_door(door), slug) == status


@pytest.mark.parametrize(("y", "status"), [(2.0, "pass"), (2.005, "fail"), (-2.005, "fail")])
def test_safe_area(y, status):
    assert judged(with_door({}, leaf(18, y)), "door-safe-area") == status


def test_an_actuator_outside_the_safe_area():
    ship = with_door({}, leaf(18, 1.9)).add("door_control", "Ram", box((18.05, 2.3, 2), (18.15, 2.5, 2.1)))
    assert judged(ship, "door-safe-area") == "pass fail"


def test_a_door_in_a_skewed_bulkhead_of_a_narrowing_hull():
    def skewed(mesh):
        return type(mesh)(mesh.vertices + (mesh.vertices[:, [1]] * (0.25, 0, 0)), mesh.faces)

    ship = shaped().add("bulkhead", "B", skewed(box((29.995, -4, 0), (30.005, 4, 5))), watertight=True)
    room(ship.add("door", "D", skewed(leaf(30, 0.8))), "All", 20, 40, "store")
    found = ship.check("unece-inland.bulkheads.door-safe-area").one()
    assert found.measured == approx(3.5 - 1.75 * 10.3 / 20 - 1.2, abs=0.01)
