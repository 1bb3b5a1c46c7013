import pytest

from keelcheck.geometry import from_solid, to_solid
from keelcheck.testing import box
from tests.divisions.ships import (
    LARGE_YACHT,
    SMALL_YACHT,
    demanded,
    judged,
    pair,
    row,
    stair_tower,
    status,
    wall,
    with_door,
)
from tests.divisions.test_footnotes import island

RULE = "machinery-boundary"


@pytest.mark.parametrize("deck", [False, True])
@pytest.mark.parametrize("hazard", ["engine_room", "wheelhouse", {"use": "machinery", "oil_machinery": True}])
@pytest.mark.parametrize(
    ("service", "enough", "short"),
    [("unrestricted", "A-60", "A-30"), ("restricted", "A-30", "A-15"), ("protected", "A-0", "B-15")],
)
def test_class_follows_the_service(deck, hazard, service, enough, short):
    assert status(pair(SMALL_YACHT, hazard, "cabin", enough, deck, service=service), RULE) == "pass"
    finding = judged(pair(SMALL_YACHT, "cabin", hazard, short, deck, service=service), RULE).one()
    assert (finding.status, finding.measured, finding.required) == ("fail", short, enough)
    assert finding.elements[0].name == "Plate"


@pytest.mark.parametrize(
    ("beyond", "needed"),
    [
        ("void", "A-0"),
        ("sanitary", "A-0"),
        ({"role": "tank", "content": "fresh_water"}, "A-0"),
        ({"role": "tank", "content": "fuel"}, "A-60"),
        ({"role": "tank", "content": "fuel", "negligible_fire_risk": True}, "A-0"),
        ({"use": "store", "negligible_fire_risk": True}, "A-0"),
        ({"use": "void", "negligible_fire_risk": False}, "A-60"),
        ("store", "A-60"),
        ({"use": "engine_room", "negligible_fire_risk": True}, "A-60"),
        ("open_deck", None),
    ],
)
def test_a_neighbour_of_negligible_risk_needs_only_a0(beyond, needed):
    assert demanded(pair(SMALL_YACHT, "engine_room", beyond), RULE) == needed


def test_a_control_station_is_shielded_from_a_fuel_tank_but_not_from_water():
    needs = [
        demanded(pair(SMALL_YACHT, "wheelhouse", {"role": "tank", "content": c}), RULE) for c in ("fuel", "ballast")
    ]
    assert needs == ["A-60", "A-0"]


@pytest.mark.parametrize(
    "rooms",
    [("cabin", "galley"), ({"use": "machinery", "oil_machinery": False}, "cabin"), ("wheelhouse", "radio_room")],
)
def test_other_boundaries_are_not_concerned(rooms):
    assert status(pair(SMALL_YACHT, *rooms, "none"), RULE) == "not_applicable"


def test_a_cofferdam_keeps_the_cabin_out_of_it():
    assert status(row(SMALL_YACHT, ["engine_room", "void", "cabin"], [4, 0.6, 4], ["A-0", "none"]), RULE) == "pass"


def test_one_bulkhead_fails_only_where_it_must():
    ship = pair(SMALL_YACHT, "engine_room", "void", "A-0")
    ship["Two"].mesh = box((4, -2, 0), (8, 1, 2.5))
    findings = judged(ship.add("space", "Cabin", box((4, 1, 0), (8, 2, 2.5)), use="cabin"), RULE)
    assert (findings.about("Two").statuses, findings.about("Cabin").statuses) == (["pass"], ["fail"])
    assert findings.about("Cabin").one().location == pytest.approx((4, 1.5, 1.25))


def test_the_best_layer_counts():
    assert status(pair(SMALL_YACHT, "engine_room", "cabin").add("bulkhead", "Lining", wall(4.1)), RULE) == "pass"


def test_a_gap_fails_and_weak_plating_is_named_with_it():
    ship = pair(SMALL_YACHT, "engine_room", "cabin", "A-0")
    ship["Plate"].mesh = wall(4.0, z=(0, 2.25))
    finding = judged(ship, RULE).one()
    assert (finding.status, finding.measured) == ("fail", "no division")
    assert "over 1 m², and the rest of Plate falls short" in finding.message


def test_a_boundary_without_any_bulkhead():
    ship = pair(SMALL_YACHT, "engine_room", "cabin").remove("Plate")
    assert status(ship, RULE) == "missing"
    assert status(ship.absent("bulkhead"), RULE) == "fail"


def test_absent_data_is_never_a_pass():
    assert judged(pair(SMALL_YACHT, "engine_room", "cabin", None), RULE).one().needs == "fire_rating"
    assert judged(pair(SMALL_YACHT, None, "cabin", "A-0"), RULE).one().needs == "use"
    undrawn = pair(SMALL_YACHT, "engine_room", "cabin", "A-0").remove("Two")
    assert judged(undrawn, RULE).one().status == "fail"  # as for any neighbour without a use
    assert judged(undrawn.absent("space"), RULE).one().needs == "the adjoining space"
    assert status(pair(SMALL_YACHT, "engine_room", "cabin").remove("One").remove("Two"), RULE) == "missing"


def test_no_door_passes_between_spaces_of_unknown_use():
    ship = with_door(pair(SMALL_YACHT, None, None), closure="watertight", material="steel", fire_rating="A-60")
    assert judged(ship, f"{RULE}-closure").one().needs == "use"


def test_an_open_space_mesh_is_reported():
    ship = pair(SMALL_YACHT, "engine_room", "cabin")
    ship["One"].mesh = ship["One"].mesh.select(range(2, 12))
    assert "a closed shape" in [finding.needs for finding in judged(ship, RULE)]


@pytest.mark.parametrize(
    ("beyond", "absent", "named"),
    [
        ("cabin", {"service": None}, "service"),
        (None, {}, "use"),
        ({"role": "tank"}, {}, "content"),
        ({"role": "tank", "content": "fuel"}, {}, "negligible_fire_risk"),
    ],
)
def test_absent_data_that_could_only_relax_the_limit(beyond, absent, named):
    assert status(pair(SMALL_YACHT, "engine_room", beyond, "A-60", **absent), RULE) == "pass"
    finding = judged(pair(SMALL_YACHT, "engine_room", beyond, "A-30", **absent), RULE).one()
    assert (finding.status, f"Declaring {named}" in finding.message) == ("fail", True)


def test_less_than_a0_fails_whatever_lies_behind():
    assert status(pair(SMALL_YACHT, "engine_room", "cabin", "B-15").remove("Two"), RULE) == "fail"


def test_watertight_steel_has_no_class_until_one_is_declared():
    ship = pair(SMALL_YACHT, "engine_room", "void", None, plate={"material": "steel", "watertight": True})
    assert judged(ship, RULE).one().needs == "fire_rating"


def test_a_machinery_space_must_say_whether_it_burns_oil_unless_it_is_insulated_as_if_it_did():
    assert judged(pair(SMALL_YACHT, "machinery", "cabin", "A-30"), RULE).one().needs == "oil_machinery"
    assert status(pair(SMALL_YACHT, "machinery", "cabin", "A-60"), RULE) == "pass"
    assert status(pair(SMALL_YACHT, "machinery", "void", "A-0"), RULE) == "pass"


def test_an_engine_room_burns_oil_even_if_it_is_not_of_category_a():
    assert demanded(pair(SMALL_YACHT, {"use": "engine_room", "category_a": False}, "cabin"), RULE) == "A-60"


def test_a_generator_room_is_not_one_room_with_a_fan_room_that_it_lies_open_to():
    rooms = [{"use": "machinery", "oil_machinery": burns, "category_a": False} for burns in (True, False)]
    assert judged(row(SMALL_YACHT, rooms, rating=False).absent("bulkhead"), RULE).one().measured == "no division"


def test_a_control_room_inside_the_engine_room_is_part_of_it():
    ships = [
        island(SMALL_YACHT, outer, "control_station").set("Plate", fire_rating="B-0")
        for outer in ("engine_room", "lounge")
    ]
    assert [status(ship, RULE) for ship in ships] == ["not_applicable", "fail"]


def test_a_deck_does_not_pass_with_a_stair_through_it():
    ship = pair(SMALL_YACHT, "engine_room", "lounge", deck=True)
    assert status(ship.add("stair", "Stair", box((1, 0, 0), (3, 0.8, 2.5))), RULE) == "manual"


def test_a_stairway_open_to_the_engine_room_is_part_of_it():
    beside = ["engine_room", "corridor"]
    assert status(stair_tower(SMALL_YACHT, [False, True], beside, rating="A-60"), RULE) == "pass"
    assert judged(stair_tower(SMALL_YACHT, [False, True], beside), RULE).about("W1").statuses == ["fail"]
    assert "fail" in judged(stair_tower(SMALL_YACHT, [False, False], beside).absent("bulkhead"), RULE).statuses


@pytest.mark.parametrize(
    ("door", "expected"),
    [
        ({"fire_rating": "A-60"}, "pass"),
        ({"fire_rating": "A-30"}, "fail"),
        ({"closure": "watertight", "material": "steel"}, "pass"),
        ({"closure": "watertight"}, "missing"),
        ({}, "missing"),
    ],
)
def test_a_door_in_the_boundary(door, expected):
    assert status(with_door(pair(SMALL_YACHT, "engine_room", "cabin"), **door), f"{RULE}-closure") == expected


@pytest.mark.parametrize("room", ["machinery", "galley", "paint_store", {"use": "store", "flammable_liquids": True}])
def test_steel_round_hazardous_rooms(room):
    cases = [("none", "steel"), ("A-0", None), ("B-15", "composite"), ("B-15", None)]
    found = [
        status(pair(SMALL_YACHT, room, "cabin", rating, plate={"material": of}), "steel-boundary")
        for rating, of in cases
    ]
    assert found == ["pass", "pass", "fail", "missing"]


def test_a_plain_store_needs_no_steel():
    assert status(pair(SMALL_YACHT, "store", "cabin", "none"), "steel-boundary") == "not_applicable"


@pytest.mark.parametrize(("rating", "expected"), [("B-0", "pass"), ("C", "fail"), (None, "missing")])
def test_b_class_round_escape_routes(rating, expected):
    ship = with_door(pair(SMALL_YACHT, "corridor", "cabin", rating), fire_rating=rating)
    assert (status(ship, "escape-route-boundary"), status(ship, "escape-route-closure")) == (expected, expected)


def test_escape_routes_need_no_division_from_each_other():
    assert status(pair(SMALL_YACHT, "corridor", "stairway", "none"), "escape-route-boundary") == "not_applicable"


@pytest.mark.parametrize(
    ("length", "tonnage", "small", "large", "between"),
    [
        (48.0, 499, "pass", "not_applicable", "not_applicable"),
        (48.1, 500, "not_applicable", "pass", "not_applicable"),
        (48.0, 500, "pass", "not_applicable", "manual"),
        (48.1, 499, "pass", "not_applicable", "manual"),
        (48.1, None, "pass", "missing", "not_applicable"),
    ],
)
def test_which_section_applies(length, tonnage, small, large, between):
    ship = pair(LARGE_YACHT, "engine_room", "cabin", length=length, gross_tonnage=tonnage)
    assert [status(ship, slug) for slug in (RULE, "fire-integrity", "between-sizes")] == [small, large, between]


def test_a_yacht_between_the_sizes_can_ask_for_the_tables():
    ship = pair(LARGE_YACHT, "engine_room", "cabin", length=45.0, gross_tonnage=520, large_yacht=True)
    found = [status(ship, slug) for slug in (RULE, "fire-integrity", "between-sizes")]
    assert found == ["not_applicable", "pass", "not_applicable"]


@pytest.mark.parametrize(("rating", "expected"), [("A-60", "pass"), ("A-0", "fail"), (None, "missing")])
def test_a_tank_with_no_plating_drawn_is_its_own_division(rating, expected):
    tank = {"role": "tank", "content": "fuel", "fire_rating": rating}
    assert status(pair(SMALL_YACHT, "engine_room", tank).remove("Plate"), RULE) == expected


def test_a_tank_that_stands_in_the_engine_room_does_not_bound_it():
    ship, day_tank = row(SMALL_YACHT, ["engine_room"], [20.0]), box((1, 0, 0), (2, 1, 1))
    ship["R0"].mesh = from_solid(to_solid(ship["R0"].mesh) - to_solid(day_tank))
    assert status(ship.add("tank", "Day tank", day_tank, content="fuel"), RULE) == "not_applicable"


@pytest.mark.parametrize(
    ("door", "expected"),
    [
        ({"material": "steel"}, "pass"),
        ({"fire_rating": "A-0"}, "pass"),
        ({"material": "wood"}, "fail"),
        ({}, "missing"),
    ],
)
def test_a_galley_door_is_of_steel_too(door, expected):
    assert status(with_door(pair(SMALL_YACHT, "galley", "cabin"), **door), "steel-boundary-closure") == expected


def test_insulated_composite_in_place_of_steel_goes_to_a_surveyor():
    assert status(pair(SMALL_YACHT, "galley", "cabin", plate={"material": "composite"}), "steel-boundary") == "manual"
