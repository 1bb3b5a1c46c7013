import datetime

import pytest

from keelcheck.testing import box, box_ship
from tests.openings.ships import assert_least, found, reshaped, side_leaf, status

OLD, NEW = datetime.date(1984, 8, 31), datetime.date(1984, 9, 1)


def ferry(breadth=16, **particulars):
    return box_ship((80, breadth, 4), rulebooks=["uk-passenger"], **particulars)


def scuttle(x=40, sill=3, use="cabin", particulars=(), passenger_area=None, **attributes):
    ship = ferry(**dict(particulars)).add("window", "Port", side_leaf(x, sill, 8), **attributes)
    return ship.add("space", "Room", box((0, -8, 2), (80, 8, 4)), use=use, passenger_area=passenger_area)


@pytest.mark.parametrize(
    ("opens", "built", "lockable", "expected"),
    [
        (False, None, None, "pass"),
        (True, NEW, True, "fail"),
        (True, OLD, True, "pass"),
        (True, OLD, False, "fail"),
        (True, None, True, "missing"),
        (None, NEW, None, "missing"),
    ],
)
def test_opening_sidescuttles(opens, built, lockable, expected):
    ship = scuttle(particulars={"constructed": built}, opens=opens, lockable=lockable)
    assert status(ship, "sidescuttle-fixed") == expected


@pytest.mark.parametrize(
    ("breadth", "marked", "limit"), [(16, True, 500), (16, None, 500), (16, False, 400), (24, True, 600)]
)
def test_sidescuttle_sills(breadth, marked, limit):
    def build(mm):
        return ferry(breadth, summer_load_line=marked).add("window", "Port", side_leaf(40, 2 + mm / 1000, breadth / 2))

    assert_least(build, "sidescuttle-sill", limit)
    assert ("summer_load_line" in found(build(0), "sidescuttle-sill").one().message) == (marked is None)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"deadlight": "hinged"}, "pass"),
        ({}, "missing"),
        ({"deadlight": "none"}, "fail"),
        ({"deadlight": "portable", "x": 69.8, "passenger_area": True}, "manual"),
        ({"deadlight": "portable", "x": 69.9, "passenger_area": True}, "fail"),
        ({"deadlight": "portable", "sill": 2.39, "passenger_area": True}, "fail"),
        ({"deadlight": "portable", "passenger_area": False}, "fail"),
    ],
)
def test_deadlights(options, expected):
    assert status(scuttle(**options), "sidescuttle-deadlight") == expected


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, "pass"),
        ({"use": "cargo"}, "fail"),
        ({"use": None}, "missing"),
        ({"use": "cargo", "passenger_area": True, "lockable": True}, "pass"),
        ({"use": "cargo", "passenger_area": True, "lockable": False}, "fail"),
    ],
)
def test_sidescuttles_in_cargo_spaces(options, expected):
    assert status(scuttle(**options), "cargo-sidescuttle") == expected


@pytest.mark.parametrize(
    "slug",
    [
        "sidescuttle-fixed",
        "sidescuttle-sill",
        "sidescuttle-deadlight",
        "cargo-sidescuttle",
        "shell-door-closure",
        "shell-door-sill",
    ],
)
def test_openings_above_the_bulkhead_deck_are_left_alone(slug):
    assert status(ferry(), slug) == "missing"
    assert status(scuttle(sill=5).add("door", "Door", side_leaf(20, 4, 8, 2)), slug) == "not_applicable"


def discharge(z=2.5, **attributes):
    return ferry().add("discharge", "Outlet", side_leaf(40, z, 8, 0.1), **attributes)


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ({"valve": "screw_down_non_return", "closed_from_above": True}, "pass"),
        ({"valve": "screw_down_non_return", "closed_from_above": False, "serves": "accommodation"}, "fail"),
        ({"valve": "two_non_return", "serves": "accommodation"}, "pass"),
        ({"valve": "non_return", "serves": "accommodation"}, "fail"),
        ({"valve": "shut_off", "serves": "accommodation"}, "fail"),
        ({"valve": "shut_off", "serves": "machinery"}, "pass"),
        ({"valve": "non_return", "serves": "machinery"}, "fail"),
        ({"valve": "shut_off", "inlet": True}, "pass"),
        ({"valve": "none"}, "fail"),
        ({"valve": "shut_off"}, "missing"),
        ({"z": 4.1}, "not_applicable"),
    ],
)
def test_shell_valves(attributes, expected):
    assert status(discharge(**attributes), "shell-valves") == expected


@pytest.mark.parametrize(("material", "expected"), [("bronze", "pass"), ("cast_iron", "fail"), (None, "missing")])
def test_the_material_of_shell_valves(material, expected):
    assert status(discharge(valve_material=material), "shell-valve-material") == expected


@pytest.mark.parametrize(("marked", "limit"), [(True, 600), (False, 0)])
def test_shell_doors(marked, limit):
    def build(mm, closure=None):
        ship = reshaped(ferry(summer_load_line=marked), lambda x, y: 4 + 0.02 * abs(x - 40), (2, 2))
        return ship.add("door", "Gangway door", side_leaf(69.5, 2 + mm / 1000, 8, 1), closure=closure)

    assert_least(build, "shell-door-sill", limit)
    statuses = [status(build(700, closure), "shell-door-closure") for closure in ("watertight", "weathertight", None)]
    assert statuses == ["pass", "fail", "missing"]


@pytest.mark.parametrize(
    ("slug", "name", "good", "bad"),
    [
        ("low-window-closure", "closure", "watertight", "weathertight"),
        ("low-window-fixed", "opens", False, True),
        ("low-window-glazing", "glazing", "laminated", "annealed"),
    ],
)
def test_inland_windows_below_the_margin_line(slug, name, good, bad):
    def build(sill, value):
        return box_ship(rulebooks=["unece-inland"]).add(
            "window", "Pane", side_leaf(20, sill, size=0.08), **{name: value}
        )

    assert [status(build(3.899, value), slug) for value in (good, bad, None)] == ["pass", "fail", "missing"]
    assert status(build(3.9, bad), slug) == "not_applicable"
