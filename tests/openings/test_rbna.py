import datetime

import pytest

from keelcheck.testing import box
from tests.openings.ships import (
    assert_least,
    block,
    coaster,
    end_door,
    found,
    housed,
    reshaped,
    ring,
    side_leaf,
    status,
)


def on_deck(role, x, rise, particulars=(), **attributes):
    def build(mm):
        ship = coaster(**dict(particulars))
        if rise:
            housed(ship, "superstructure", (0, 80), rise, 6)
        return ship.add(role, "Part", block(x, 0, 4 + rise + mm / 1000, 4 + rise), **attributes)

    return build


# At 80 m the standard height is 1.05 + 0.8 = 1.85 m, and the forward quarter begins at x = 60.
@pytest.mark.parametrize(
    ("x", "rise", "limit"),
    [
        (20, 0, 600),
        (20, 1.84, 600),
        (20, 1.85, 450),
        (59.5, 2.5, 450),
        (59.6, 2.5, 600),
        (70, 3.69, 600),
        (70, 3.7, 450),
    ],
)
def test_hatch_coamings(x, rise, limit):
    assert_least(on_deck("hatch", x, rise, closed_at_sea=True), "hatch-coaming", limit)


@pytest.mark.parametrize(("rise", "covered", "bare", "air"), [(0, 900, 4500, 760), (2.5, 760, 2300, 450)])
def test_ventilators_and_air_pipes(rise, covered, bare, air):
    assert_least(on_deck("ventilator", 20, rise, closure="weathertight"), "ventilator-coaming", covered)
    assert_least(on_deck("air_pipe", 20, rise), "air-pipe-height", air)
    for closure in ("open", None):
        build = on_deck("ventilator", 20, rise, closure=closure)
        assert [status(build(mm), "ventilator-coaming") for mm in (bare + 1, bare)] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("particulars", "height", "national"),
    [
        ({"gross_tonnage": 500, "brazilian_flag": True}, "fail", "not_applicable"),
        ({"gross_tonnage": 499, "brazilian_flag": True}, "not_applicable", "manual"),
        ({"gross_tonnage": 499, "brazilian_flag": False}, "fail", "not_applicable"),
        ({"gross_tonnage": 499, "brazilian_flag": False, "national_load_line": True}, "not_applicable", "manual"),
        ({"gross_tonnage": 499}, "missing", "missing"),
        ({"gross_tonnage": None}, "missing", "missing"),
    ],
)
def test_tonnage_and_flag_decide_whose_heights_apply(particulars, height, national):
    ship = on_deck("hatch", 20, 0, particulars)(100)
    assert (status(ship, "hatch-coaming"), status(ship, "national-load-line")) == (height, national)


def with_door(mm, role="deckhouse", use="corridor", **attributes):
    ship = housed(coaster(), role).add("space", "Room", box((10, -3, 4), (35, 3, 6.5)), use=use)
    return ship.add("door", "Door", end_door(10, mm / 1000), **attributes)


@pytest.mark.parametrize(
    ("options", "limit"),
    [
        ({}, 600),
        ({"access_from_above": True}, 380),
        ({"role": "superstructure"}, 380),
        ({"role": "superstructure", "use": "engine_room"}, 600),
        ({"leads_below": False, "use": "machinery"}, 600),
    ],
)
def test_door_sills(options, limit):
    low = found(with_door(limit - 1, **options), "door-sill").one()
    assert (low.status, low.required) == ("fail", limit)
    assert status(with_door(limit, **options), "door-sill") == "pass"


def test_a_sill_in_position_2():
    def build(mm):
        ship = housed(coaster(), "superstructure").add("deckhouse", "Upper", box((15, -2, 6.5), (30, 2, 9)))
        return ship.add("door", "Door", end_door(15, mm / 1000, 6.5))

    assert_least(build, "door-sill", 380)


def test_sills_that_need_more_data_or_none():
    assert status(with_door(400, "superstructure", None), "door-sill") == "missing"
    assert status(with_door(0, leads_below=False), "door-sill") == "not_applicable"


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ({"closure": "weathertight"}, "pass"),
        ({"closure": "sprayproof"}, "fail"),
        ({}, "missing"),
        ({"leads_below": False}, "not_applicable"),
    ],
)
def test_closures(attributes, expected):
    assert status(with_door(600, **attributes).absent("hatch", "air_pipe"), "weathertight-closure") == expected


@pytest.mark.parametrize(("coaming", "limit"), [(0.3, 4.5), (0.8, 8)])
def test_scuttle_covers(coaming, limit):
    def build(mm):
        ship = coaster().add("hatch", "Hatch", ring(20, 0, 4 + coaming))
        return ship.add("hatch_cover", "Cover", block(20, 0, 4 + coaming + mm / 1000, 4 + coaming))

    assert_least(build, "scuttle-cover", limit, 0.1)
    assert status(build(50), "scuttle-cover") == status(build(5).remove("Cover"), "scuttle-cover") == "missing"
    assert_least(lambda mm: build(50).set("Cover", thickness_mm=mm), "scuttle-cover", limit, 0.1)
    assert status(build(1).set("Cover", material="aluminium"), "scuttle-cover") == "not_applicable"


def test_a_cargo_hatch_is_no_scuttle():
    assert status(coaster().add("hatch", "Hatch", ring(20, 0, 5, size=4)), "scuttle-cover") == "not_applicable"


@pytest.mark.parametrize(
    ("length", "places", "expected"),
    [
        (6, [11], "pass"),
        (6, [30], "fail"),
        (6.01, [11], "fail"),
        (8, [11, 17], "pass pass"),
        (8, [11, 12], "pass manual"),
        (6, [], "missing"),
    ],
)
def test_manholes(length, places, expected):
    ship = coaster().add("tank", "Tank", box((10, -2, 0), (10 + length, 2, 1)))
    for x in places:
        ship.add("manhole", f"Manhole {x}", block(x, 0, 1.02, 1, 0.5))
    assert found(ship, "tank-manholes").statuses == expected.split()


@pytest.mark.parametrize(("breadth", "limit"), [(12, 500), (24, 600)])
def test_the_line_for_shell_openings(breadth, limit):
    def build(mm):
        return coaster((80, breadth, 4)).absent("door").add("window", "Port", side_leaf(40, 2 + mm / 1000, breadth / 2))

    assert_least(build, "shell-opening-height", limit)


def test_the_line_follows_the_sheer():
    def build(mm):
        ship = reshaped(coaster(), lambda x, y: 4 + 0.02 * abs(x - 40), (2, 2)).absent("window")
        return ship.add("door", "Pilot door", side_leaf(69.5, 2 + mm / 1000, 6, 1))

    assert_least(build, "shell-opening-height", 500 + 600)


@pytest.mark.parametrize(
    ("role", "attributes", "expected"),
    [
        ("door", {"closure": "watertight"}, "pass"),
        ("door", {"closure": "weathertight"}, "fail"),
        ("window", {"deadlight": "hinged", "glazing": "toughened"}, "pass"),
        ("window", {"deadlight": "none"}, "fail"),
        ("window", {"deadlight": "hinged", "glazing": "acrylic"}, "fail"),
        ("window", {"deadlight": "hinged"}, "missing"),
    ],
)
def test_closures_in_the_shell(role, attributes, expected):
    ship = (
        coaster().absent("door" if role == "window" else "window").add(role, "Leaf", side_leaf(40, 3, 6), **attributes)
    )
    assert status(ship, "shell-opening-closure") == expected


@pytest.mark.parametrize(
    ("day", "expected"), [(datetime.date(2003, 7, 1), "manual"), (datetime.date(2003, 6, 30), "not_applicable")]
)
def test_chain_lockers_since_july_2003(day, expected):
    assert status(coaster(constructed=day), "chain-locker-closure") == expected
