import pytest

from keelcheck.testing import box
from tests.divisions.ships import (
    CARGO,
    INLAND,
    LARGE_YACHT,
    OVER_36,
    SMALL_CARGO,
    UP_TO_36,
    hull_for,
    judged,
    pair,
    row,
    stair_tower,
    status,
    with_door,
)

STAIRS = "*stairway-enclosure"


@pytest.mark.parametrize("book", [LARGE_YACHT, CARGO, OVER_36, INLAND])
@pytest.mark.parametrize(
    ("shut", "use", "expected"),
    [
        ([False, True], "stairway", "pass"),
        ([False, False], "stairway", "fail"),
        ([False, True], "lift", "fail"),
        ([True, True, True], "stairway", "pass"),
        ([True, False, True], "stairway", "fail"),
    ],
)
def test_at_which_levels_a_stair_is_shut_off(book, shut, use, expected):
    assert status(stair_tower(book, shut, use=use), STAIRS) == expected


def test_an_open_stair_is_one_failure_and_not_also_a_gap():
    ship = stair_tower(LARGE_YACHT, [True, False, True])
    assert "fail" not in judged(ship, "fire-integrity").statuses
    assert "open to R1" in judged(ship, STAIRS).one().message


def test_a_stair_must_not_lay_the_engine_room_open_to_a_cabin():
    ship = stair_tower(CARGO, [False, True], ["engine_room", "corridor"], rating="A-60")
    ship["Hull"].mesh = box((-4, -2, 0), (20, 2, 5))
    ship.add("space", "Cabin", box((-4, -2, 0), (0, 2, 2.5)), use="cabin")
    assert "no division" in [finding.measured for finding in judged(ship, "fire-integrity-cargo")]


@pytest.mark.parametrize("book", [CARGO, SMALL_CARGO])
@pytest.mark.parametrize(("closes", "expected"), [(False, "fail"), (None, "missing")])
def test_a_cargo_ships_stair_needs_self_closing_doors(book, closes, expected):
    assert status(stair_tower(book, [False, True], door={"self_closing": closes}), STAIRS) == expected


def test_one_level_is_enough_below_500_gt():
    assert status(stair_tower(SMALL_CARGO, [False, True, False]), STAIRS) == "pass"
    assert status(stair_tower(SMALL_CARGO, [False, False]), STAIRS) == "manual"


@pytest.mark.parametrize(
    ("book", "levels", "more", "expected"),
    [
        (LARGE_YACHT, 2, {}, "fail"),
        (UP_TO_36, 3, {}, "not_applicable"),
        (INLAND, 2, {}, "not_applicable"),
        (INLAND, 3, {}, "fail"),
        (INLAND, 3, {"sprinklers": True}, "manual"),
    ],
)
def test_an_open_stair_in_a_lounge(book, levels, more, expected):
    assert status(stair_tower(book, [False] * levels, "lounge", use="lounge", **more), STAIRS) == expected


def test_a_stair_through_a_deck_with_no_hole_drawn():
    ship = pair(LARGE_YACHT, "cabin", "corridor", deck=True)
    assert status(ship, STAIRS) == "missing"
    assert status(ship.add("stair", "Stair", box((1, 0, 0), (3, 0.8, 2.5))), STAIRS) == "fail"


def zoned(book, lengths, breadth=8.0, use="cabin", watertight=False):
    ship = row(book, [use] * len(lengths), lengths, breadth=breadth)
    for number in range(1, len(lengths)):
        ship.set(f"W{number}", main_zone=True, watertight=watertight)
    return ship


def longest(ship):
    finding = max(judged(ship, "zone-size"), key=lambda finding: finding.measured or 0)
    return finding.status, finding.required


@pytest.mark.parametrize("book", [LARGE_YACHT, OVER_36])
@pytest.mark.parametrize(
    ("length", "more", "expected"),
    [
        (40.0, {}, ("pass", 40)),
        (40.01, {"watertight": True}, ("pass", 48)),
        (48.0, {"watertight": True}, ("pass", 48)),
        (48.01, {"watertight": True}, ("fail", 48)),
        (44.0, {"use": "lounge"}, ("pass", 48)),
        (48.0, {"use": "lounge", "breadth": 33.3}, ("pass", 48)),
        (48.0, {"use": "lounge", "breadth": 33.4}, ("fail", 40)),
    ],
)
def test_zone_length(book, length, more, expected):
    assert longest(zoned(book, [length, 20.0], **more)) == expected


def test_a_zone_over_40_m_needs_its_reason():
    assert longest(zoned(LARGE_YACHT, [10.0, 40.01, 20.0]).set("W1", watertight=True)) == ("fail", 40)


def test_a_long_ship_must_say_which_bulkheads_bound_its_zones():
    assert judged(row(LARGE_YACHT, ["cabin"] * 3, [20.0] * 3), "zone-size").one().needs == "main_zone"


@pytest.mark.parametrize("between", ["void", {"role": "tank"}, "undrawn"])
def test_only_a_zone_bulkhead_ends_a_zone(between):
    ship = row(LARGE_YACHT, ["cabin", "void" if between == "undrawn" else between, "cabin"], [29.0, 2.0, 29.0])
    if between == "undrawn":
        ship.remove("R1").table("map", match={"box": [[29, -1, 0], [31, 1, 3]]}, set={"use": "void"})
    assert longest(ship.set("W1", main_zone=False))[0] == "fail"
    assert longest(ship.set("W1", main_zone=True))[0] == "pass"


def test_two_houses_with_open_deck_between_them_are_two_zones():
    ship = hull_for((60.0, 8.0, 2.5), LARGE_YACHT, {})
    for x in (0, 35):
        house = box((x, -3, 2.5), (x + 25, 3, 5))
        ship.add("deckhouse", f"House {x}", house).add("space", f"Lounge {x}", house, use="lounge")
    assert longest(ship) == ("pass", 40)


def test_holds_count_towards_a_zone_only_with_over_36_passengers():
    ships = [row(book, ["cabin", "cargo"], [10.0, 50.0]).set("W1", main_zone=False) for book in (UP_TO_36, OVER_36)]
    assert [longest(ship)[0] for ship in ships] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("use", "length", "rating", "expected"),
    [
        ("cabin", 6.25, "C", "pass"),
        ("cabin", 6.26, "C", "fail"),
        ("cabin", 12.5, "B-0", "pass"),
        ("cabin", 6.26, None, "missing"),
        ("lounge", 6.26, "C", "manual"),
    ],
)
def test_method_iiic_allows_50_square_metres(use, length, rating, expected):
    assert status(pair(CARGO, use, use, rating, size=(length, 4), fire_method="IIIC"), "method-iiic-area") == expected


def test_other_methods_have_no_such_limit():
    found = [status(pair(CARGO, "cabin", "cabin", fire_method=method), "method-iiic-area") for method in ("IC", None)]
    assert found == ["not_applicable", "missing"]


@pytest.mark.parametrize(
    ("length", "rating", "expected"), [(40.0, "C", "pass"), (40.1, "B-0", "fail"), (80.0, "B-15", "pass")]
)
def test_inland_passenger_area_of_800_square_metres(length, rating, expected):
    assert status(pair(INLAND, "lounge", "dining", rating, size=(length, 10)), "passenger-area") == expected


@pytest.mark.parametrize(("length", "expected"), [(40.0, []), (40.1, ["fail"])])
def test_inland_cabin_corridor_of_40_metres(length, expected):
    ship = with_door(row(INLAND, ["cabin", "corridor"], [4.0, length], "B-15"), self_closing=True, fire_rating="B-15")
    assert judged(ship, "passenger-area").with_status("fail", "missing").statuses == expected


@pytest.mark.parametrize(
    ("rating", "closes", "expected"),
    [("B-15", True, "pass"), ("none", True, "fail"), (None, True, "missing"), ("B-15", None, "missing")],
)
def test_a_partition_divides_only_if_its_door_does(rating, closes, expected):
    ship = with_door(pair(INLAND, "lounge", "dining", "B-15", size=(50, 10)), x=50, fire_rating=rating)
    assert status(ship.set("Door", self_closing=closes), "passenger-area") == expected


def test_a_long_area_of_unknown_use_may_hold_cabins():
    assert judged(row(INLAND, [None], [40.1]), "passenger-area").with_status("missing").one().needs == "use"


def test_the_decks_of_one_passenger_area_add_up():
    ship = pair(INLAND, "lounge", "lounge", deck=True, size=(41, 10))
    ship["Plate"].mesh = box((4, -5, 2.492), (41, 5, 2.5))
    assert judged(ship, "passenger-area").one().measured == pytest.approx(820)


def hall(book, length, *stops, reach=2.0, **attributes):
    ship = row(book, [{"use": "corridor", **attributes}], [length])
    for x in stops:
        ship.add("draught_stop", f"Stop at {x}", box((x - 0.01, -2, 2.2), (x + 0.01, reach, 2.5)))
    return ship


@pytest.mark.parametrize("book", [LARGE_YACHT, CARGO, INLAND])
@pytest.mark.parametrize(
    ("length", "stops", "more", "expected"),
    [
        (14.0, (), {}, "pass"),
        (14.01, (), {}, "missing"),
        (14.01, (), {"lining": "none"}, "not_applicable"),
        (28.0, (14.0,), {}, "pass"),
        (28.0, (13.99,), {}, "fail"),
        (20.0, (10.0,), {"reach": 1.0}, "fail"),
    ],
)
def test_draught_stops(book, length, stops, more, expected):
    assert status(hall(book, length, *stops, **more), "draught-stops") == expected


def test_corridors_that_are_open_to_each_other_share_one_air_space():
    ship = row(CARGO, ["corridor", "corridor"], [8.0, 8.0], False).absent("draught_stop")
    assert judged(ship, "draught-stops").one().measured == pytest.approx(16)
