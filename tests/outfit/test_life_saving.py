"""unece-inland 15-9 and 15-15.12."""

import pytest

from keelcheck.testing import box, box_ship
from tests.outfit.ships import check, cube, needs, one, status


def vessel(length=80, **particulars):
    return box_ship((length, 10, 3), rulebooks=["unece-inland"], **{"passengers": 100, "crew": 4} | particulars)


def with_buoys(*stations, y=4.8, z=3.8, fore=60, **attributes):
    """An open deck from x = 0, well equipped to starboard."""
    ship = vessel().add("space", "Deck", box((0, -5, 3), (fore, 5, 5)), use="open_deck", **attributes)
    for x in range(10, fore, 15):
        cube(ship, "lifebuoy", f"S{x}", (x, -4.8, 3.8))
    for x in stations:
        cube(ship, "lifebuoy", f"P{x}", (x, y, z))
    return ship


@pytest.mark.parametrize(
    ("stations", "longest", "expected"),
    [((10, 30, 50), 20, "pass"), ((10, 30.01, 50), 20.01, "fail"), ((10, 30), 30, "fail"), ((20, 40), 20, "pass")],
)
def test_spacing_along_a_side(stations, longest, expected):
    port, starboard = check(with_buoys(*stations), "lifebuoy-spacing")
    assert (port.status, port.measured, starboard.status) == (expected, pytest.approx(longest), "pass")


@pytest.mark.parametrize(
    ("y", "z", "expected"),
    [(5.3, 3.8, "pass"), (2.6, 3.8, "pass"), (0.5, 3.8, "fail"), (4.8, 6.0, "fail"), (4.8, 2.0, "fail")],
)
def test_a_lifebuoy_serves_its_own_side_and_deck(y, z, expected):
    assert status(with_buoys(10, 30, 50, y=y, z=z), "lifebuoy-spacing") == expected


def test_spaces_that_meet_are_one_deck():
    ship = with_buoys(10, 30, 50).add("space", "Bow deck", box((60, -5, 3), (64, 5, 5)), use="open_deck")
    assert check(ship, "lifebuoy-spacing").statuses == ["pass", "pass"]


def test_a_deck_is_for_passengers_unless_declared_otherwise():
    assert "passenger_area" in check(with_buoys(), "lifebuoy-spacing")[0].message
    assert status(with_buoys(passenger_area=False), "lifebuoy-spacing") == "not_applicable"


def test_a_space_out_of_doors_must_have_its_use():
    assert needs(with_buoys().set("Deck", use=None), "lifebuoy-spacing") == {"use"}


def test_a_deck_without_lifebuoys():
    ship = with_buoys(fore=8)
    assert status(ship, "lifebuoy-spacing") == "missing"
    assert check(ship.absent("lifebuoy"), "lifebuoy-spacing").statuses == ["fail", "fail"]


def test_an_open_deck_without_a_space_is_not_passed_over():
    ship = vessel().add("deckhouse", "House", box((20, -3, 3), (40, 3, 5.5)))
    ship.add("space", "Saloon", box((20, -3, 3), (40, 3, 5.5)), use="lounge")
    ship.add("door", "Door", box((19.98, 0, 3.1), (20.02, 1, 5.1)))
    finding = one(ship, "lifebuoy-spacing")
    assert (finding.status, [part.name for part in finding.elements]) == ("manual", ["Hull"])


LINE, LIGHT = {"line_length_m": 30, "line_diameter_mm": 8}, {"light": True}


@pytest.mark.parametrize(
    ("buoys", "expected"),
    [
        ([LINE, LIGHT], "pass"),
        ([LINE | {"line_diameter_mm": 11}, LIGHT, LIGHT], "pass"),
        ([LINE | LIGHT, LINE | LIGHT], "pass"),
        ([LINE | {"line_length_m": 29.9}, LIGHT], "fail"),
        ([LINE | {"line_diameter_mm": 7.9}, LIGHT], "fail"),
        ([LINE | {"line_diameter_mm": 11.1}, LIGHT], "fail"),
        ([LINE, LINE], "fail"),
        ([LIGHT, LIGHT], "fail"),
        ([LINE | LIGHT, {"line_length_m": 0, "light": False}], "fail"),
        ([LINE, {}], "missing"),
        ([{"line_length_m": 30}, LIGHT], "missing"),
    ],
)
def test_lines_and_lights(buoys, expected):
    ship = vessel()
    for number, attributes in enumerate(buoys):
        cube(ship, "lifebuoy", f"Buoy {number}", (number, 4, 4), **attributes)
    assert status(ship, "lifebuoy-fittings") == expected


@pytest.mark.parametrize(
    ("slug", "name", "least"), [("lifejackets", "lifejackets", 104), ("stretcher", "stretchers", 1)]
)
def test_counted_gear(slug, name, least):
    assert [status(vessel(**{name: count}), slug) for count in (least, least - 1, None)] == ["pass", "fail", "missing"]


def with_craft(craft, ship=None, **attributes):
    return cube(
        ship or vessel(), "survival_craft", f"The {craft}", (5, 3, 3.5), 1, craft=craft, persons=10, **attributes
    )


@pytest.mark.parametrize(
    ("slug", "craft", "attribute", "least"),
    [
        ("buoyancy", "raft", "buoyancy_n", 7500),
        ("buoyancy", "buoyant_apparatus", "buoyancy_n", 1000),
        ("visibility", "raft", "fluorescent_cm2", 100),
        ("compartments", "buoyant_apparatus", "air_compartments", 2),
    ],
)
def test_rafts(slug, craft, attribute, least):
    found = [status(with_craft(craft, **{attribute: value}), f"raft-{slug}") for value in (least, least - 1, None)]
    assert found == ["pass", "fail", "missing"]
    assert status(with_craft("boat"), f"raft-{slug}") == "not_applicable"


@pytest.mark.parametrize(
    ("draught", "boarding", "expected"),
    [(2.0, "none", "not_applicable"), (1.99, "none", "fail"), (1.99, "slide", "pass"), (1.99, None, "missing")],
)
def test_boarding_from_over_a_metre(draught, boarding, expected):
    ship = with_craft("raft", vessel(draught=draught), boarding=boarding)
    assert status(ship.add("muster_area", "Muster", box((10, -3, 3), (20, 3, 3.01))), "raft-boarding") == expected


def afloat(length=25, **particulars):
    return cube(vessel(length, **particulars), "buoyancy_foam", "Float", (5, 0, 1), 1)


@pytest.mark.parametrize(
    ("length", "passengers", "expected"),
    [(25, 20, "pass"), (25, 21, "fail"), (25, 51, "not_applicable"), (25.1, 21, "not_applicable")],
)
def test_collective_places_for_half_the_passengers(length, passengers, expected):
    ship = with_craft("buoyant_apparatus", with_craft("raft", afloat(length, passengers=passengers)))
    assert status(ship, "collective-places") == expected


def test_collective_places_may_be_declared_but_do_not_override_the_model():
    assert needs(afloat(passengers=40), "collective-places") == {"parts with the role survival_craft"}
    ship = afloat(passengers=40, collective_lifesaving_persons=20)
    assert status(ship, "collective-places") == "pass"
    assert "20 is not what is modelled" in one(with_craft("raft", ship), "collective-places").message
