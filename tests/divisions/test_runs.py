import pytest

from keelcheck.testing import box, cylinder
from tests.divisions.ships import CARGO, INLAND, LARGE_YACHT, OVER_36, SMALL_CARGO, judged, pair, row, status

A_CLASS, B_CLASS = ("engine_room", "machinery"), ("corridor", "cabin")
STEEL = {"material": "steel", "thickness_mm": 3.0, "sleeve_length_mm": 0}
PLASTIC = {"material": "plastic", "sleeve_thickness_mm": 1.8}


def piped(book, rooms, aft=1.0, fore=1.0, diameter=0.1, **attributes):
    run = cylinder((4 - aft, 0, 2), (4 + fore, 0, 2), diameter / 2)
    return pair(book, *rooms).add("pipe", "Pipe", run, **attributes)


def ducted(ship, width=0.5, height=0.2, x=(3.0, 5.0), **attributes):
    return ship.add("duct", "Duct", box((x[0], 0, 2), (x[1], width, 2 + height)), **attributes)


def damped(ship, x=4.2, y=0.0, name="Damper", automatic=True):
    return ship.add("fire_damper", name, box((x - 0.1, y - 0.02, 1.98), (x + 0.1, y + 0.52, 2.22)), automatic=automatic)


@pytest.mark.parametrize(
    ("book", "rooms", "pipe", "expected"),
    [
        (LARGE_YACHT, A_CLASS, {**STEEL, "aft": 0.3, "fore": 0.6}, "pass"),
        (LARGE_YACHT, A_CLASS, {**STEEL, "aft": 0.3, "fore": 0.59}, "fail"),
        (LARGE_YACHT, A_CLASS, {**STEEL, "thickness_mm": 2.9}, "fail"),
        (LARGE_YACHT, A_CLASS, {"material": "plastic", "approved_penetrations": True}, "pass"),
        (LARGE_YACHT, A_CLASS, {"material": "copper", "sleeve_length_mm": 900, "sleeve_thickness_mm": 3}, "pass"),
        (LARGE_YACHT, A_CLASS, {"material": "steel"}, "missing"),
        (LARGE_YACHT, A_CLASS, {"material": "plastic", "sleeve_length_mm": 900, "sleeve_thickness_mm": 3}, "fail"),
        (CARGO, A_CLASS, {**STEEL, "aft": 0.9, "fore": 0.9}, "pass"),
        (CARGO, A_CLASS, {**STEEL, "aft": 0.89, "fore": 2.0}, "fail"),
        (CARGO, B_CLASS, {"material": "copper"}, "pass"),
        (CARGO, B_CLASS, {**PLASTIC, "diameter": 0.149, "sleeve_length_mm": 600}, "pass"),
        (CARGO, B_CLASS, {**PLASTIC, "diameter": 0.149, "sleeve_length_mm": 599}, "fail"),
        (CARGO, B_CLASS, {**PLASTIC, "diameter": 0.15, "sleeve_length_mm": 899}, "fail"),
        (CARGO, B_CLASS, {**PLASTIC, "diameter": 0.15, "sleeve_length_mm": 900}, "pass"),
        (CARGO, B_CLASS, {**PLASTIC, "sleeve_length_mm": 900, "sleeve_thickness_mm": 1.7}, "fail"),
        (CARGO, B_CLASS, {}, "missing"),
        (CARGO, ("cabin", None), {}, "missing"),
        (CARGO, ("cabin", "cabin"), {"material": "plastic"}, "not_applicable"),
        (SMALL_CARGO, A_CLASS, {"material": "steel"}, "pass"),
        (SMALL_CARGO, A_CLASS, {"material": "plastic"}, "fail"),
        (SMALL_CARGO, A_CLASS, {}, "missing"),
    ],
)
def test_pipes(book, rooms, pipe, expected):
    assert status(piped(book, rooms, **pipe), "*pipe-penetration") == expected


def test_a_model_without_pipes_must_say_so():
    ship = pair(CARGO, *A_CLASS)
    assert (status(ship, "pipe-penetration"), status(ship.absent("pipe"), "pipe-penetration")) == (
        "missing",
        "not_applicable",
    )


@pytest.mark.parametrize(
    ("material", "insulation", "expected"),
    [("copper", None, "pass"), ("aluminium", None, "fail"), ("aluminium", "A-60", "pass"), (None, None, "missing")],
)
def test_bare_metal_pipes(material, insulation, expected):
    assert status(piped(CARGO, A_CLASS, material=material, fire_rating=insulation), "bare-pipe") == expected


@pytest.mark.parametrize(
    ("rooms", "width", "sleeve", "expected"),
    [
        (A_CLASS, 0.1, (200, 3), "pass"),
        (A_CLASS, 0.1, (199, 3), "fail"),
        (A_CLASS, 0.1, (200, 2.9), "fail"),
        (A_CLASS, 0.101, (899, 3), "fail"),
        (A_CLASS, 0.101, (900, 3), "pass"),
        (A_CLASS, 0.1, (None, None), "missing"),
        (B_CLASS, 0.1, (0, None), "not_applicable"),
        (B_CLASS, 0.101, (899, None), "fail"),
        (B_CLASS, 0.101, (900, None), "pass"),
    ],
)
def test_sleeves_of_a_duct_200_mm_high(rooms, width, sleeve, expected):
    ship = ducted(
        pair(CARGO, *rooms), width, material="aluminium", sleeve_length_mm=sleeve[0], sleeve_thickness_mm=sleeve[1]
    )
    assert status(ship, "duct-sleeve") == expected


def test_a_steel_duct_is_its_own_sleeve():
    assert status(ducted(pair(LARGE_YACHT, *B_CLASS), material="steel"), "duct-sleeve") == "pass"
    assert status(ducted(pair(LARGE_YACHT, *A_CLASS), **STEEL), "duct-sleeve") == "pass"


@pytest.mark.parametrize(("rating", "expected"), [("A-60", "pass"), ("A-30", "fail"), (None, "missing")])
def test_duct_insulation(rating, expected):
    assert status(ducted(pair(CARGO, "engine_room", "cabin"), fire_rating=rating), "duct-insulation") == expected


@pytest.mark.parametrize(("book", "largest_free"), [(CARGO, 0.375), (LARGE_YACHT, 0.375), (INLAND, 0.1)])
def test_the_size_from_which_a_duct_needs_a_damper(book, largest_free):
    ships = [
        ducted(pair(book, "engine_room", "cabin"), largest_free + more).absent("fire_damper") for more in (0, 0.001)
    ]
    assert [status(ship, "fire-damper") for ship in ships] == ["not_applicable", "fail"]


@pytest.mark.parametrize(
    ("damper", "expected"),
    [
        ({}, "pass"),
        ({"x": 3.2}, "pass"),
        ({"x": 5.6}, "fail"),
        ({"y": -0.9}, "fail"),
        ({"automatic": False}, "fail"),
        ({"automatic": None}, "missing"),
    ],
)
def test_the_damper_must_be_automatic_near_and_on_that_duct(damper, expected):
    assert status(damped(ducted(pair(CARGO, *A_CLASS), x=(2, 7)), **damper), "fire-damper") == expected


def test_any_duct_through_a_main_zone_needs_a_damper():
    ship = ducted(pair(LARGE_YACHT, *B_CLASS, plate={"main_zone": True}), 0.05)
    assert (status(ship, "fire-damper"), status(ship.absent("fire_damper"), "fire-damper")) == ("missing", "fail")


@pytest.mark.parametrize(("crossed", "expected"), [(["R1"], "not_applicable"), (None, "fail")])
def test_a_duct_that_only_crosses_an_a_class_space(crossed, expected):
    ship = row(CARGO, ["cabin", "machinery", "cabin"], rating="A-0").absent("fire_damper")
    assert status(ducted(ship, x=(2, 10), fire_rating="A-0", passes_through=crossed), "fire-damper") == expected


@pytest.mark.parametrize(
    ("book", "rooms", "duct", "expected"),
    [
        (CARGO, B_CLASS, {"material": "aluminium"}, "pass"),
        (OVER_36, B_CLASS, {"material": "aluminium", "width": 0.375}, "fail"),
        (OVER_36, B_CLASS, {"material": "aluminium", "width": 0.374}, "pass"),
        (LARGE_YACHT, B_CLASS, {"material": "plastic", "width": 0.1, "x": (1, 3)}, "manual"),
        (LARGE_YACHT, B_CLASS, {"material": "plastic", "width": 0.1, "x": (0.9, 3)}, "fail"),
        (LARGE_YACHT, B_CLASS, {"material": "plastic", "width": 0.11, "x": (1, 3)}, "fail"),
        (LARGE_YACHT, B_CLASS, {"material": "plastic", "width": 0.1}, "fail"),
        (INLAND, B_CLASS, {"material": "plastic", "width": 0.1, "x": (1, 3)}, "fail"),
        (INLAND, B_CLASS, {}, "missing"),
    ],
)
def test_duct_material(book, rooms, duct, expected):
    assert status(ducted(pair(book, *rooms), **duct), "duct-material") == expected


@pytest.mark.parametrize(("width", "needed"), [(0.3, 3.0), (0.53, 4.0), (0.76, 5.0), (1.0, 5.0)])
@pytest.mark.parametrize("serves", ["machinery", "accommodation"])
def test_wall_of_a_duct_in_a_foreign_space(width, needed, serves):
    ship = ducted(pair(CARGO, "engine_room", "cabin"), width, material="steel", serves=serves)
    found = [status(ship.set("Duct", thickness_mm=wall), "foreign-duct-wall") for wall in (needed, needed - 0.1, None)]
    assert found == ["pass", "fail", "missing"]


def test_a_duct_that_keeps_to_its_own_spaces():
    assert status(ducted(pair(CARGO, "galley", "void"), serves="galley"), "foreign-duct-wall") == "not_applicable"
    assert judged(ducted(pair(CARGO, "galley", "cabin")), "foreign-duct-wall").one().needs == "serves"


@pytest.mark.parametrize(
    ("serves", "rating", "automatic", "beyond", "expected"),
    [
        ("machinery", "A-60", False, None, "pass"),
        ("machinery", "none", True, 5.0, "pass"),
        ("machinery", "none", True, 4.9, "fail"),
        ("machinery", "none", True, None, "missing"),
        ("accommodation", "none", True, None, "pass"),
        ("accommodation", "A-30", False, None, "fail"),
    ],
)
def test_protection_of_a_duct_in_a_foreign_space(serves, rating, automatic, beyond, expected):
    ship = ducted(
        pair(LARGE_YACHT, "engine_room", "cabin"), serves=serves, fire_rating=rating, insulated_length_m=beyond
    )
    assert status(damped(ship, automatic=automatic), "foreign-duct-protection") == expected


@pytest.mark.parametrize(("material", "expected"), [("steel", "pass"), ("aluminium", "fail"), (None, "missing")])
def test_a_small_ships_foreign_duct(material, expected):
    ship = ducted(pair(SMALL_CARGO, "engine_room", "cabin"), serves="machinery", material=material)
    assert status(ship, "small-foreign-duct") == expected


@pytest.mark.parametrize(
    ("book", "rooms", "serves", "expected"),
    [
        (LARGE_YACHT, ("engine_room", "garage"), "machinery", "fail"),
        (LARGE_YACHT, ("cabin", "garage"), "accommodation", "not_applicable"),
        (CARGO, ("cabin", "vehicle"), "accommodation", "fail"),
        (SMALL_CARGO, ("cabin", "vehicle"), "accommodation", "not_applicable"),
        (SMALL_CARGO, ("cabin", "vehicle"), "vehicle", "fail"),
        (SMALL_CARGO, ("cabin", "galley"), "galley", "not_applicable"),
    ],
)
def test_each_book_has_its_own_list_of_foreign_ducts(book, rooms, serves, expected):
    ship = ducted(pair(book, *rooms), serves=serves, material="aluminium")
    assert status(ship, "small-foreign-duct" if book is SMALL_CARGO else "foreign-duct-wall") == expected
