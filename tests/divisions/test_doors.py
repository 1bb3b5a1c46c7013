import pytest

from keelcheck.testing import box
from tests.divisions.ships import CARGO, INLAND, LARGE_YACHT, OVER_36, SMALL_CARGO, judged, pair, status, with_door
from tests.divisions.test_footnotes import island

ZONE = {"main_zone": True}


@pytest.mark.parametrize("book", [LARGE_YACHT, CARGO, SMALL_CARGO, INLAND])
@pytest.mark.parametrize(
    ("door", "expected"),
    [
        ({"fire_rating": "A-60"}, "pass"),
        ({"fire_rating": "A-30"}, "fail"),
        ({"closure": "watertight", "fire_rating": "A-0"}, "pass"),
        ({"closure": "watertight", "material": "composite", "fire_rating": "none"}, "fail"),
        ({}, "missing"),
    ],
)
def test_a_door_matches_its_division(book, door, expected):
    assert status(with_door(pair(book, "engine_room", "cabin"), **door), "*closure-class") == expected


def test_above_the_bulkhead_deck_a_watertight_door_needs_its_fire_test():
    ship = with_door(pair(CARGO, "engine_room", "cabin"), closure="watertight", material="steel")
    assert status(ship, "closure-class") == "pass"
    ship.add("deckhouse", "House", ship["Hull"].mesh)["Hull"].mesh = box((0, -2, -3), (20, 2, 0))
    ship.particulars["draught"] = -1.0
    assert judged(ship, "closure-class").one().needs == "fire_rating"


def test_only_rbna_spares_the_hatches_between_stores():
    ship = pair(LARGE_YACHT, "store", "garage", deck=True).absent("door")
    assert (
        status(ship.add("hatch", "Hatch", box((1, 0, 2.5), (2, 1, 2.7)), fire_rating="none"), "closure-class") == "fail"
    )


def test_a_door_need_not_match_a_division_that_is_better_than_demanded():
    assert status(with_door(pair(CARGO, "corridor", "cabin", "A-60"), fire_rating="B-0"), "closure-class") == "pass"


def test_windows_and_hatches_count_but_outer_doors_and_cargo_hatches_do_not():
    window = with_door(pair(CARGO, "wheelhouse", "cabin"), role="window", fire_rating="A-0").absent("door")
    assert status(window, "closure-class") == "fail"
    for rooms, expected in ((("engine_room", "corridor"), "fail"), (("cargo", "store"), "not_applicable")):
        ship = pair(CARGO, *rooms, deck=True).absent("door")
        assert (
            status(ship.add("hatch", "Hatch", box((1, 0, 2.5), (2, 1, 2.7)), fire_rating="none"), "closure-class")
            == expected
        )
    assert (
        status(with_door(pair(CARGO, "galley", "cabin"), x=0.0, fire_rating="none"), "closure-class")
        == "not_applicable"
    )


@pytest.mark.parametrize(
    ("book", "room", "plate", "concerned"),
    [
        (LARGE_YACHT, "engine_room", {}, True),
        (LARGE_YACHT, "stairway", {}, True),
        (LARGE_YACHT, "lounge", ZONE, True),
        (LARGE_YACHT, "galley", {}, False),
        (CARGO, "engine_room", {}, True),
        (CARGO, "cabin", {}, False),
        (OVER_36, "galley", {}, True),
        (OVER_36, "cabin", {}, True),
        (OVER_36, "engine_room", {}, True),
        (OVER_36, "store", {}, False),
        (SMALL_CARGO, "galley", {}, True),
        (SMALL_CARGO, "engine_room", {}, True),
        (SMALL_CARGO, "cabin", {}, False),
        (INLAND, "engine_room", {}, True),
        (INLAND, "galley", {}, True),
        (INLAND, "stairway", {}, True),
        (INLAND, "lounge", ZONE, True),
        (INLAND, "cabin", {}, False),
    ],
)
def test_which_doors_shut_by_themselves(book, room, plate, concerned):
    ship = with_door(pair(book, room, "corridor", plate=plate))
    found = [status(ship.set("Door", self_closing=value), "*door-self-closing") for value in (True, False, None)]
    assert found == (["pass", "fail", "missing"] if concerned else ["not_applicable"] * 3)


@pytest.mark.parametrize(
    ("book", "room", "door", "expected"),
    [
        (LARGE_YACHT, "stairway", {"normally_locked": True}, "not_applicable"),
        (LARGE_YACHT, "engine_room", {"normally_locked": True}, "fail"),
        (LARGE_YACHT, "engine_room", {"closure": "watertight"}, "manual"),
        (OVER_36, "engine_room", {"closure": "watertight", "powered": True}, "not_applicable"),
        (OVER_36, "engine_room", {"closure": "watertight", "powered": False}, "fail"),
        (SMALL_CARGO, "galley", {"normally_locked": True}, "not_applicable"),
        (INLAND, None, {}, "missing"),
    ],
)
def test_exceptions_to_self_closing(book, room, door, expected):
    assert status(with_door(pair(book, room, "corridor"), self_closing=False, **door), "*door-self-closing") == expected


@pytest.mark.parametrize("book", [LARGE_YACHT, CARGO, OVER_36, INLAND])
def test_hold_backs(book):
    ship = with_door(pair(book, "stairway", "corridor"))
    found = [status(ship.set("Door", hold_back=kind), "door-hold-back") for kind in ("remote_release", "hook", None)]
    assert found == ["pass", "fail", "missing"]


@pytest.mark.parametrize("book", [LARGE_YACHT, CARGO, SMALL_CARGO])
def test_ventilation_openings(book):
    ship = with_door(pair(book, "cabin", "corridor"))
    found = [status(ship.set("Door", vent_area_m2=area), "*door-vents") for area in (0.05, 0.051, None)]
    assert found == ["pass", "fail", "missing"]


@pytest.mark.parametrize(
    ("motion", "seconds", "expected"),
    [
        *(("hinged", time, "pass") for time in (10, 40)),
        *(("hinged", time, "fail") for time in (9.9, 40.1)),
        *(("sliding", time, "pass") for time in (4, 8)),
        *(("sliding", time, "fail") for time in (3.9, 8.2)),
        ("hinged", None, "missing"),
    ],
)
def test_closing_time_of_a_door_800_mm_wide(motion, seconds, expected):
    ship = with_door(pair(OVER_36, "stairway", "corridor"), motion=motion, closing_time_s=seconds)
    assert status(ship, "door-closing-time") == expected


@pytest.mark.parametrize("book", [CARGO, SMALL_CARGO])
def test_windows_of_machinery_spaces(book):
    ships = [
        pair(book, "engine_room", "workshop"),
        island(book, "engine_room", "control_station"),
        pair(book, "cabin", "cabin"),
    ]
    found = [judged(with_door(ship, role="window"), "*machinery-window").statuses[0] for ship in ships]
    assert found == ["fail", "pass", "not_applicable"]
