"""Each footnote of each table, and the areas and uses that decide a category."""

import datetime

import pytest

from keelcheck.testing import box
from tests.divisions.ships import (
    CARGO,
    INLAND,
    LARGE_YACHT,
    OVER_36,
    SMALL_CARGO,
    UP_TO_36,
    add_room,
    demanded,
    hull_for,
    judged,
    pair,
    row,
    stair_tower,
    status,
    wall,
    with_door,
)

TABLE = "fire-integrity*"
ZONE = {"main_zone": True}
SPECIAL = {"use": "lounge", "special_outfit": True}
QUIET, RISKY = ({"use": "machinery", "negligible_fire_risk": value} for value in (True, False))
MUSTER = {"use": "lounge", "muster_station": True, "restricted_furniture": True}
OPEN_STATION = {"use": "open_deck", "muster_station": True}
OLD, NEW = datetime.date(2010, 1, 1), datetime.date(2020, 1, 1)


@pytest.mark.parametrize(
    ("book", "one", "other", "more", "needed"),
    [
        (LARGE_YACHT, "galley", "galley", {}, None),  # b
        (LARGE_YACHT, "galley", "paint_store", {}, "A-0"),
        (LARGE_YACHT, "machinery", "machinery", {}, None),
        (LARGE_YACHT, "wheelhouse", "wheelhouse", {}, "B-0"),  # c
        (LARGE_YACHT, "wheelhouse", "radio_room", {}, "A-0"),
        (LARGE_YACHT, {**SPECIAL, "use": "stairway"}, "cabin", {}, "A-30"),  # f
        (LARGE_YACHT, {**SPECIAL, "use": "lift"}, SPECIAL, {}, "A-30"),
        (LARGE_YACHT, "wheelhouse", QUIET, {}, "A-0"),  # g
        (LARGE_YACHT, "engine_room", "void", {"deck": True}, "A-0"),
        (LARGE_YACHT, QUIET, SPECIAL, {"deck": True}, "A-0"),
        (LARGE_YACHT, {"use": "pantry", "cooking": True}, "cabin", {}, "A-0"),
        (LARGE_YACHT, {"use": "machinery", "power_kw": 375}, "cabin", {}, "A-60"),
        (LARGE_YACHT, {"use": "machinery", "power_kw": 374}, "cabin", {}, "A-0"),
        (LARGE_YACHT, {"use": "machinery", "oil_fired_boiler": True}, "cabin", {}, "A-60"),
        (LARGE_YACHT, "store", "cabin", {"size": (2.0, 2.0)}, "A-0"),
        (LARGE_YACHT, "store", "cabin", {"size": (1.99, 2.0)}, "B-0"),
        (LARGE_YACHT, "paint_store", "cabin", {"size": (1.0, 2.0)}, "A-0"),
        (UP_TO_36, "galley", "galley", {}, None),  # b
        (UP_TO_36, "wheelhouse", "wheelhouse", {}, "B-0"),  # c
        (UP_TO_36, "galley", "cabin", {"sprinklers": True}, "A-0"),  # d
        (UP_TO_36, "galley", {"use": "cabin", "sprinklers": False}, {"sprinklers": True}, "A-15"),
        (UP_TO_36, "galley", "cabin", {"sprinklers": True, "deck": True}, "A-0"),
        (UP_TO_36, "engine_room", QUIET, {"deck": True}, "A-0"),  # f
        (UP_TO_36, "corridor", "vehicle", {}, "A-30"),  # g, without a date
        (CARGO, "cabin", "cabin", {"fire_method": "IIC"}, None),  # a
        (CARGO, "cabin", "cabin", {"fire_method": "IIIC", "size": (12.4, 4.0)}, None),  # b
        (CARGO, "cabin", "cabin", {"fire_method": "IIIC", "size": (12.5, 4.0)}, "B-0"),
        (CARGO, "galley", "galley", {}, None),  # d
        (CARGO, "wheelhouse", "radio_room", {}, "B-0"),  # e
        (CARGO, "engine_room", "vehicle", {"dangerous_goods": False}, "A-0"),  # f
        (CARGO, "engine_room", QUIET, {"deck": True}, "A-0"),  # i
        (CARGO, "battery_room", "cabin", {}, "A-60"),
        (CARGO, {"use": "refrigerated", "lining": "mineral"}, "cabin", {}, "B-0"),
        (CARGO, {"use": "refrigerated", "lining": "plastic"}, "cabin", {}, "A-0"),
        (OVER_36, "galley", "engine_room", {}, "A-0"),  # a
        (OVER_36, "galley", {**OPEN_STATION, "liferafts_only": True}, {}, "A-30"),  # b
        (OVER_36, {"use": "lounge", "restricted_furniture": True}, "wheelhouse", {"size": (12.4, 4.0)}, "A-60"),
        (OVER_36, {"use": "lounge", "restricted_furniture": True}, "cargo", {"size": (12.4, 4.0)}, "A-0"),
        (OVER_36, {"use": "lounge", "restricted_furniture": True}, "cargo", {"size": (12.5, 4.0)}, "A-15"),
        (OVER_36, "lounge", "cargo", {"size": (12.5, 4.0)}, "A-30"),
        (OVER_36, {"use": "machinery", "power_kw": 110}, "corridor", {}, "A-15"),
        (OVER_36, {"use": "machinery", "power_kw": 111}, "corridor", {}, "A-30"),
        (OVER_36, {"role": "tank", "content": "fuel"}, "corridor", {"deck": True}, "A-60"),
        (OVER_36, {"role": "tank", "content": "ballast"}, "corridor", {"deck": True}, "A-0"),
        (INLAND, "wheelhouse", {"use": "corridor", "muster_station": True}, {"sprinklers": True}, "A-0"),  # 5
        (INLAND, "lounge", MUSTER, {"sprinklers": True}, "A-30"),  # 6
        (INLAND, MUSTER, MUSTER, {}, None),
        (INLAND, "cabin", "cabin", {"sprinklers": False}, "B-15"),  # 7
        (INLAND, "cabin", "corridor", {"sprinklers": True}, "B-0"),
        (INLAND, "cabin", "sauna", {"sprinklers": False}, "A-0"),
        (INLAND, "cabin", "sauna", {"sprinklers": True}, "B-15"),
        (INLAND, "lounge", "dining", {"plate": ZONE}, "B-15"),
        (INLAND, "lounge", "corridor", {}, None),
        (INLAND, "engine_room", {"use": "machinery", "oil_machinery": True}, {}, "A-0"),  # 8
        (INLAND, "engine_room", "emergency_generator", {}, "A-60"),
        (INLAND, "wheelhouse", "paint_store", {"sprinklers": False}, "A-60"),  # 9
        (INLAND, OPEN_STATION, "paint_store", {"sprinklers": True}, "A-30"),
        (INLAND, "galley", "refrigerated", {"sprinklers": False}, "B-15"),  # 10
        (INLAND, "galley", {"use": "store", "food_store": True}, {"sprinklers": True}, "B-15"),
        (INLAND, "engine_room", "void", {}, None),
    ],
)
def test_footnotes_and_categories(book, one, other, more, needed):
    assert demanded(pair(book, one, other, **more), TABLE) == needed


@pytest.mark.parametrize(
    ("book", "one", "other", "deck", "needed"),
    [
        (LARGE_YACHT, "cabin", "galley", False, "A-30"),  # d
        (LARGE_YACHT, "galley", "cabin", True, "A-30"),
        (LARGE_YACHT, SPECIAL, SPECIAL, False, "A-30"),
        (LARGE_YACHT, SPECIAL, QUIET, False, "A-30"),
        (LARGE_YACHT, "cabin", "corridor", False, "A-0"),  # e
        (LARGE_YACHT, "cabin", "cabin", False, "A-0"),
        (LARGE_YACHT, "cabin", "cabin", True, "A-0"),  # the asterisk
        (LARGE_YACHT, "cabin", "wheelhouse", False, "A-60"),
        (UP_TO_36, "cabin", "corridor", False, "A-0"),  # e
        (UP_TO_36, "cabin", "cabin", True, "A-0"),
        (UP_TO_36, "cargo", "cargo", True, "steel"),
        (OVER_36, "cabin", "corridor", False, "A-60"),
        (OVER_36, "cabin", "void", False, "A-0"),
        (OVER_36, "cabin", "sanitary", False, "A-0"),
    ],
)
def test_main_vertical_zone_boundaries(book, one, other, deck, needed):
    assert demanded(pair(book, one, other, deck=deck, plate=ZONE), "zone-boundary") == needed
    assert status(pair(book, one, other, "A-60", deck=deck, plate=ZONE), "zone-boundary") == "pass"


@pytest.mark.parametrize(
    ("one", "other", "needed"),
    [
        ("cabin", "vehicle", "A-60"),
        ("vehicle", "sanitary", "A-0"),
        ({"role": "tank", "content": "fuel"}, "vehicle", "A-0"),
        ("vehicle", {"role": "tank", "content": "fuel"}, "A-60"),
    ],
)
def test_vehicle_spaces_with_over_36_passengers(one, other, needed):
    assert demanded(pair(OVER_36, one, other, deck=True), "vehicle-boundary") == needed


@pytest.mark.parametrize("book", [LARGE_YACHT, CARGO, OVER_36])
@pytest.mark.parametrize(("other", "needed"), [("cabin", "A-60"), ("sanitary", "A-0"), (QUIET, "A-0"), (RISKY, "A-60")])
def test_saunas(book, other, needed):
    assert demanded(pair(book, "sauna", other), "sauna-boundary") == needed


def test_a_changing_room_may_lie_inside_the_saunas_perimeter():
    ship = row(LARGE_YACHT, ["sauna", {"use": "sanitary", "sauna_area": True}, "cabin"], rating="A-30")
    assert judged(ship, "sauna-boundary").one().elements[0].name == "W2"


@pytest.mark.parametrize("book", [LARGE_YACHT, CARGO])
@pytest.mark.parametrize(
    ("levels", "use", "more", "expected"),
    [
        (2, "stairway", {}, "pass"),
        (2, "lift", {}, "fail"),
        (3, "stairway", {}, "fail"),
        (3, "stairway", {"passengers": 4, "crew": 8, "two_direct_escapes": True}, "pass"),
        (3, "stairway", {"passengers": 5, "crew": 8, "two_direct_escapes": True}, "fail"),
        (3, "stairway", {"passengers": 4, "crew": 8}, "fail"),
    ],
)
def test_b0_round_a_stair(book, levels, use, more, expected):
    findings = judged(stair_tower(book, [True] * levels, use=use, rating="B-0", **more), TABLE)
    assert findings.about("S0").about("R0").statuses == [expected]


@pytest.mark.parametrize(("ratings", "expected"), [(["B-0", "A-0"], []), (["B-0", "B-0"], ["S0", "S1"])])
def test_a_passenger_stair_needs_a_class_at_one_of_its_two_levels(ratings, expected):
    failures = judged(stair_tower(UP_TO_36, [True, True], rating=ratings), TABLE).with_status("fail")
    assert [finding.elements[1].name for finding in failures] == expected


def test_a_stair_shut_off_at_one_level_takes_the_category_of_the_room_that_it_is_open_to():
    failure = judged(stair_tower(CARGO, [False, True], ["engine_room", "corridor"]), TABLE).with_status("fail").one()
    assert (failure.elements[0].name, failure.required) == ("W1", "A-60")


def island(book, outer, inner, **particulars):
    """A small room with walls of "Plate" all round, inside a large one."""
    ship = add_room(hull_for((10, 10, 2.5), book, particulars), "Outer", outer, (0, -5, 0), (10, 5, 2.5))
    return add_room(ship, "Inner", inner, (4, -1, 0), (6, 1, 2.5)).add("bulkhead", "Plate", open_box())


def open_box():
    mesh = box((4, -1, 0), (6, 1, 2.5))
    return mesh.select(abs(mesh.normals[:, 2]) < 0.5)


@pytest.mark.parametrize(("outer", "inner"), [("stairway", "sanitary"), (MUSTER, "office")], ids=["c", "d"])
def test_a_small_room_wholly_inside_a_stairway_or_an_assembly_station(outer, inner):
    assert demanded(island(OVER_36, outer, inner), TABLE) == "B-0"


def test_a_control_room_inside_the_engine_room_is_part_of_it():
    assert demanded(island(CARGO, "engine_room", "control_station"), TABLE) == "steel"


def test_a_private_bathroom_is_part_of_its_cabin():
    assert demanded(with_door(pair(OVER_36, "cabin", "sanitary")), TABLE) is None
    assert demanded(pair(OVER_36, "cabin", "sanitary"), TABLE) == "C"


def test_a_room_drawn_in_two_pieces_is_one_room_with_one_area():
    ship = row(CARGO, ["store", "store", "cabin"], [1.0, 1.0, 4.0], [False, "B-0"], breadth=2.0)
    assert judged(ship, TABLE).one().required == "A-0"


def test_cabins_without_a_bulkhead_between_them_fail():
    ship = row(CARGO, ["cabin", "cabin", "cabin"], rating=[False, "C"], fire_method="IC")
    assert judged(ship, TABLE).statuses == ["fail", "pass"]


@pytest.mark.parametrize(
    ("book", "one", "other", "rating", "more", "expected"),
    [
        (CARGO, "engine_room", "cargo", "A-0", {"dangerous_goods": False}, "pass"),  # g
        (CARGO, "engine_room", "cargo", "A-0", {"dangerous_goods": True}, "manual"),
        (CARGO, "engine_room", "cargo", "A-0", {}, "missing"),
        (CARGO, "vehicle", "vehicle", "none", {"constructed": OLD, "plate": {"material": "steel"}}, "manual"),  # h
        (CARGO, "vehicle", "vehicle", "A-0", {"constructed": OLD}, "pass"),
        (CARGO, "vehicle", "vehicle", "A-60", {"constructed": NEW, "deck": True}, "manual"),
        (CARGO, "cabin", "cabin", "C", {"size": (12.5, 4.0)}, "missing"),
        (CARGO, "cabin", "cabin", "none", {"deck": True, "plate": {"material": "steel"}}, "pass"),  # the asterisk
        (CARGO, "cabin", None, "A-30", {}, "missing"),
        (CARGO, "cabin", None, "A-60", {}, "missing"),
        (CARGO, "cabin", "corridor", None, {}, "missing"),
        (CARGO, "cabin", "corridor", "B-0", {"gross_tonnage": None}, "missing"),
        (CARGO, "cabin", "corridor", "B-0", {"type": "tanker"}, "not_applicable"),
        (OVER_36, "cargo", "cargo", "A-0", {}, "pass"),  # a
        (UP_TO_36, "corridor", "vehicle", "A-15", {"constructed": OLD}, "pass"),
        (UP_TO_36, "cabin", "corridor", "B-0", {"passengers": None, "type": "passenger"}, "missing"),
        (INLAND, "lounge", "galley", "A-60", {}, "pass"),
        (SMALL_CARGO, "engine_room", "cabin", "A-60", {}, "pass"),
        (SMALL_CARGO, "engine_room", "galley", "A-30", {}, "fail"),
        (SMALL_CARGO, "engine_room", "machinery", "A-0", {}, "pass"),
        (SMALL_CARGO, "engine_room", "machinery", "B-15", {}, "fail"),
        (SMALL_CARGO, "cabin", "cabin", "C", {}, "pass"),
        (SMALL_CARGO, "cabin", "cabin", "none", {}, "fail"),
        (SMALL_CARGO, "cabin", "galley", "B-15", {}, "manual"),
        (SMALL_CARGO, "cabin", "galley", "A-0", {}, "pass"),
    ],
)
def test_verdicts(book, one, other, rating, more, expected):
    assert status(pair(book, one, other, rating, **more), f"*{TABLE}") == expected


@pytest.mark.parametrize(
    ("book", "one", "other", "rating", "named"),
    [
        (INLAND, "lounge", "galley", "A-30", "sprinklers"),
        (UP_TO_36, "corridor", "vehicle", "A-15", "constructed"),
        (OVER_36, "cabin", "galley", "A-30", "restricted_furniture"),
        (CARGO, "cabin", "cabin", "none", "fire_method"),
        (LARGE_YACHT, "wheelhouse", "machinery", "A-0", "negligible_fire_risk"),
    ],
)
def test_a_failure_names_what_could_relax_it(book, one, other, rating, named):
    assert f"Declaring {named} could" in judged(pair(book, one, other, rating), TABLE).with_status("fail").one().message


def test_a_finding_from_a_solas_table_names_its_source():
    assert "SOLAS II-2 table 9.6" in judged(pair(CARGO, "engine_room", "cabin", deck=True), TABLE).one().message


@pytest.mark.parametrize(("aft_end", "expected"), [(14.2, ["fail"]), (15.0, ["not_applicable"])])
def test_a_house_wall_beside_an_open_air_muster_area(aft_end, expected):
    house = box((10, -2, 2.5), (14, 2, 5))
    ship = hull_for((30, 8, 2.5), INLAND, {}).add("deckhouse", "House", house, fire_rating="A-0")
    ship.add("space", "Galley", house, use="galley").add(
        "muster_area", "Muster", box((aft_end, -2, 2.5), (20, 2, 2.51))
    )
    ship.add("space", "Void", ship["Hull"].mesh, use="void").add("bulkhead", "Peak", wall(29.0))
    assert judged(ship, TABLE).statuses == expected


def test_the_deck_between_two_lounges_keeps_its_class_round_an_open_stair():
    ship = stair_tower(OVER_36, [False, False], "lounge", use="lounge").set("Deck 1", fire_rating="A-0")
    assert {finding.required for finding in judged(ship, TABLE).with_status("fail")} == {"A-15"}


@pytest.mark.parametrize(
    ("book", "rooms", "sprinklers", "rating", "expected"),
    [
        (OVER_36, ("corridor", "cabin"), False, "A-0", "manual"),
        (OVER_36, ("corridor", "cabin"), False, "A-15", "pass"),
        (INLAND, ("cabin", "cabin"), False, "A-0", "manual"),
        (INLAND, ("cabin", "cabin"), True, "A-0", "pass"),
        (INLAND, ("cabin", "sauna"), True, "A-0", "pass"),
        (INLAND, ("galley", "refrigerated"), True, "A-0", "pass"),
        (INLAND, ("galley", "refrigerated"), False, "A-0", "manual"),
    ],
)
def test_a0_does_for_b15_only_where_the_book_offers_both(book, rooms, sprinklers, rating, expected):
    ship = with_door(pair(book, *rooms, rating, sprinklers=sprinklers), fire_rating=rating)
    assert judged(ship, "fire-integrity*").about("Plate").statuses == [expected]
    assert status(ship, "closure-class") == expected


def test_a_b15_lining_makes_up_for_bare_steel():
    ship = pair(INLAND, "cabin", "cabin", "A-0", sprinklers=False)
    assert status(ship.add("bulkhead", "Lining", wall(4.1), fire_rating="B-15"), "fire-integrity") == "pass"


@pytest.mark.parametrize(
    ("book", "room", "beyond", "needed"),
    [
        (CARGO, {"use": "emergency_generator", "power_kw": 400}, "engine_room", "A-60"),
        (CARGO, {"use": "machinery", "oil_machinery": True}, "cabin", "A-60"),
        (CARGO, {"use": "machinery", "oil_machinery": True, "power_kw": 374}, "cabin", "A-0"),
        (LARGE_YACHT, {"use": "machinery", "special_outfit": True}, "cabin", "A-0"),
    ],
)
def test_a_space_that_may_have_two_categories_takes_the_stricter(book, room, beyond, needed):
    assert demanded(pair(book, room, beyond), "fire-integrity*") == needed
