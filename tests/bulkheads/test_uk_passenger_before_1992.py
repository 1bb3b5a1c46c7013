from datetime import date

import pytest

from tests.bulkheads.ships import HAND_DOOR, POWER_DOOR, flat, leaf, room, statuses, with_door

judged = statuses("uk-passenger")
OLD, NEWER = date(1984, 8, 31), date(1984, 9, 1)
HAND_SLIDING = POWER_DOOR | {"powered": False, "remote_closing": False}
TALL = {"size": (40, 8, 8), "draught": 2}


def ferry(door=POWER_DOOR, constructed=OLD, section=2, **more):
    return with_door(door, constructed=constructed, subdivision_section=section, **more)


@pytest.mark.parametrize(
    ("deck", "constructed", "section", "status"),
    [
        (4.14, OLD, 2, "pass"),
        (4.135, OLD, 2, "fail"),
        (4.14, OLD, 3, "fail"),
        (4.14, OLD, None, "fail"),
        (4.14, NEWER, 2, "fail"),
    ],
)
def test_hinged_doors_on_a_deck_whose_underside_is_2_13_m_above_the_water(deck, constructed, section, status):
    ship = flat(ferry(HAND_DOOR, constructed, section, uses=("cabin", "lounge"), floor=deck, **TALL), deck)
    assert judged(ship, "older-door-type") == status


@pytest.mark.parametrize(
    ("constructed", "change", "status"),
    [
        (OLD, {}, "pass"),
        (OLD, {"motion": "rolling"}, "fail"),
        (NEWER, {"motion": "rolling"}, "pass"),
        (NEWER, {"quick_acting": False}, "fail"),
        (NEWER, {"motion": None}, "missing"),
    ],
)
def test_types_between_cargo_spaces(constructed, change, status):
    ship = ferry(HAND_DOOR | change, constructed, uses=("cargo", "cargo"), floor=2, **TALL)
    assert judged(ship, "older-door-type") == status


@pytest.mark.parametrize(
    ("constructed", "change", "status"),
    [
        (NEWER, {}, "pass"),
        (NEWER, {"lockable": False}, "fail"),
        (NEWER, {"lockable": None}, "missing"),
        (OLD, {}, "not_applicable"),
    ],
)
def test_cargo_doors_are_locked(constructed, change, status):
    ship = ferry(HAND_DOOR | change, constructed, uses=("cargo", "cargo"), floor=2, **TALL)
    assert judged(ship, "older-cargo-door") == status


def with_low_doors(count, uses, **more):
    ship = ferry(HAND_SLIDING, uses=uses, **more)
    for y in (-3, -2, -1, 1, 2)[: count - 1]:
        ship.add("door", f"D {y}", leaf(18, y), **HAND_SLIDING)
    return ship


@pytest.mark.parametrize(
    ("count", "uses", "passengers_below", "more", "status"),
    [
        (5, ("store", "store"), False, {}, "not_applicable"),
        (6, ("store", "store"), False, {}, "fail"),
        (6, ("store", "shaft_tunnel"), False, {}, "not_applicable"),
        (6, ("store", "store"), False, {"draught": 0.5}, "not_applicable"),
        (1, ("store", "store"), True, {}, "not_applicable"),
        (2, ("store", "store"), True, {}, "fail"),
        (2, ("engine_room", "store"), True, {}, "not_applicable"),
        (3, ("engine_room", "store"), True, {}, "fail"),
        (1, ("engine_room", "store"), False, {"section": 3}, "not_applicable"),
        (1, ("store", "store"), False, {"section": 3}, "fail"),
        (2, ("engine_room", "store"), False, {"section": 3}, "fail"),
        (1, ("engine_room", "store"), False, {"constructed": NEWER}, "fail"),
    ],
)
def test_when_hand_working_is_enough(count, uses, passengers_below, more, status):
    ship = room(with_low_doors(count, uses, **more), "Other", 3, 10, "lounge" if passengers_below else "store")
    # The peaks are rooms too, and could hold passengers for all that the model says.
    room(room(ship, "Aft peak", 0, 3, "void"), "Forepeak", 37, 40, "void")
    assert set(judged(ship, "older-door-power").split()) == {status}


@pytest.mark.parametrize(
    ("slug", "attribute", "met", "broken"),
    [
        ("older-door-power", "remote_closing", True, False),
        ("older-door-controls", "hand_gear", "both_sides_and_above", "one_side_and_above"),
        ("older-door-controls", "closing_alarm", True, False),
        ("older-door-controls", "indicator", "bridge", "remote"),
        ("older-door-hand-time", "hand_closing_time_s", 90, 90.1),
        ("older-door-list", "closing_list_deg", 15, 14.9),
    ],
)
def test_door_limits(slug, attribute, met, broken):
    for value, status in ((met, "pass"), (broken, "fail"), (None, "missing")):
        assert judged(ferry(POWER_DOOR | {attribute: value}, NEWER), slug) == status


def test_hand_gear_on_one_side_may_be_permitted_before_1984():
    assert judged(ferry(POWER_DOOR | {"hand_gear": "one_side_and_above"}), "older-door-controls") == "manual"


@pytest.mark.parametrize(
    ("sources", "power", "strokes", "expected"),
    [(2, "central_hydraulic", 3, "pass pass"), (1, "central_hydraulic", 2, "fail fail"), (2, "electric", 0, "pass")],
)
def test_power_supply(sources, power, strokes, expected):
    ship = ferry(POWER_DOOR | {"stored_strokes": strokes}, door_power_sources=sources, door_power=power)
    assert judged(ship, "older-door-supply") == expected


def test_closing_all_doors():
    assert judged(ferry(all_doors_closing_time_s=60), "older-doors-together") == "pass"
    assert judged(ferry(all_doors_closing_time_s=61), "older-doors-together") == "fail"
    assert judged(ferry(HAND_SLIDING), "older-doors-together") == "not_applicable"
