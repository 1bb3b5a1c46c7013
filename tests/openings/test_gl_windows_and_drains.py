import numpy as np
import pytest

from keelcheck.testing import box
from tests.openings.ships import assert_least, block, found, housed, pipe, side_leaf, status, turned, yacht

IN_HULL, IN_HOUSE, INDOORS = side_leaf(20, 3), side_leaf(20, 5, y=3), side_leaf(20, 5, y=0)


def glazed(mesh, use="cabin", role="window", **attributes):
    ship = housed(yacht()).add(role, "Pane", mesh, **attributes).absent("skylight" if role == "window" else "window")
    ship.add("space", "Below", box((10, -3.9, 2), (30, 3.9, 4)), use=use)
    return ship.add("space", "Above", box((10, -3, 4), (35, 3, 6.5)), use=use)


@pytest.mark.parametrize(
    ("mesh", "closure", "expected"),
    [
        (IN_HULL, "watertight", "pass"),
        (IN_HULL, "weathertight", "fail"),
        (IN_HOUSE, "weathertight", "pass"),
        (IN_HOUSE, "sprayproof", "fail"),
        (IN_HOUSE, None, "missing"),
        (INDOORS, "open", "not_applicable"),
    ],
)
def test_window_closures(mesh, closure, expected):
    assert status(glazed(mesh, closure=closure), "window-closure") == expected


def test_a_weathertight_window_is_told_which_note_allows_it():
    assert "note to Table 3.5" in found(glazed(IN_HOUSE, closure="weathertight"), "window-closure").one().message


@pytest.mark.parametrize(
    ("mesh", "use", "expected"),
    [
        (IN_HULL, "cabin", "pass"),
        (IN_HULL, "engine_room", "fail"),
        (IN_HULL, None, "missing"),
        (side_leaf(5, 3), "cabin", "missing"),
        (IN_HOUSE, "engine_room", "not_applicable"),
    ],
)
def test_hull_windows_in_machinery_spaces(mesh, use, expected):
    assert status(glazed(mesh, use), "machinery-window") == expected


@pytest.mark.parametrize(
    ("mesh", "deadlight", "expected"),
    [
        (IN_HULL, "portable", "pass"),
        (IN_HULL, "none", "fail"),
        (IN_HULL, None, "missing"),
        (IN_HOUSE, "hinged", "pass"),
        (IN_HOUSE, "portable", "fail"),
        (IN_HOUSE, "equivalent", "manual"),
    ],
)
def test_deadlights(mesh, deadlight, expected):
    ship = glazed(mesh, deadlight=deadlight).add("stair", "Down", box((15, 0, 2), (17, 1, 4)))
    assert status(ship, "deadlights") == expected


def test_a_house_with_no_open_way_below_needs_no_deadlights():
    ship = glazed(IN_HOUSE, deadlight="none")
    assert status(ship, "deadlights") == "missing"
    ship.add("stair", "Up", box((15, 0, 4), (17, 1, 6.5))).add("ladder", "Down", box((25, 0, 2), (25.1, 0.4, 4)))
    assert status(ship, "deadlights") == "fail"
    assert status(ship.add("hatch", "Lid", block(25, 0, 4.1), closure="weathertight"), "deadlights") == "not_applicable"


@pytest.mark.parametrize(
    ("use", "glazing", "deadlight", "expected"),
    [
        ("cabin", "laminated", None, "pass"),
        ("cabin", "acrylic", None, "manual"),
        ("cabin", None, None, "missing"),
        ("engine_room", "toughened", None, "pass"),
        ("engine_room", "laminated", "hinged", "fail"),
        ("engine_room", "laminated", "external", "pass"),
    ],
)
def test_glazing(use, glazing, deadlight, expected):
    assert status(glazed(IN_HOUSE, use, glazing=glazing, deadlight=deadlight), "glazing") == expected


@pytest.mark.parametrize(
    ("mesh", "role", "limit"),
    [
        (IN_HULL, "window", 20),
        (turned(box((19, 2.99, 4.8), (21, 3.01, 5.8)), 10, (0, 1, 0)), "window", 30),
        (turned(box((19, -0.4, 6.5), (21, 0.4, 6.6)), 30), "skylight", 24),
    ],
)
def test_bearing_width(mesh, role, limit):
    assert_least(lambda mm: glazed(mesh, role=role, bearing_width_mm=mm), "pane-bearing", limit, 0.2)
    assert status(glazed(mesh, role=role), "pane-bearing") == "missing"


def test_inner_panes_are_left_alone():
    assert status(glazed(INDOORS), "pane-bearing") == status(glazed(INDOORS), "glazing") == "not_applicable"


@pytest.mark.parametrize(
    ("use", "closure", "expected"),
    [("cabin", "weathertight", "pass"), ("machinery", "sprayproof", "fail"), (None, None, "missing")],
)
def test_skylights(use, closure, expected):
    ship = glazed(block(20, 0, 6.7, 6.5), use, "skylight", closure=closure)
    assert status(ship, "skylight-closure") == status(ship, "machinery-skylight") == expected


def cockpit(volume=4.0, service="unrestricted", floor=3.5):
    return yacht(service=service).add("cockpit", "Cockpit", box((4, -1, floor), (6, 1, floor + volume / 4)))


def test_the_cockpit_floor_is_above_the_water():
    assert [status(cockpit(floor=floor), "cockpit-floor") for floor in (2.002, 2.0)] == ["pass", "fail"]
    assert status(yacht(), "cockpit-floor") == "manual"
    assert status(yacht().absent("cockpit"), "cockpit-drains") == "not_applicable"


@pytest.mark.parametrize(
    ("volume", "service", "limit"),
    [
        (4, "unrestricted", 60),
        (1, "unrestricted", 30),
        (1, "restricted", 20.5),
        (1, "protected", 20.5),
        (0.8, "shallow", 15),
    ],
)
@pytest.mark.parametrize("hollow", [True, False])
def test_cockpit_drains(hollow, volume, service, limit):
    for area, expected in ((limit + 0.1, "pass"), (limit - 0.1, "fail")):
        ship, bore = cockpit(volume, service), np.sqrt(2 * area / np.pi) / 100
        for y in (-0.8, 0.8):
            mesh = turned(pipe(5, y, 3.55, 2.5, bore, 0.003), 20, (1, 0, 0)) if hollow else block(5, y, 3.5, 2.5, 0.08)
            ship.add("cockpit_drain", f"Drain {y}", mesh, bore_mm=None if hollow else bore * 1000)
        sides, size = found(ship, "cockpit-drains")
        assert (sides.status, size.status, size.required) == ("pass", expected, limit)
        assert size.measured == pytest.approx(area, abs=0.05)


def test_drains_on_one_side_or_of_unknown_bore():
    ship = cockpit().add("cockpit_drain", "Drain", block(5, 0.8, 3.5, 2.5, 0.08))
    assert found(ship, "cockpit-drains").statuses == ["fail", "missing"]


def test_a_cockpit_from_side_to_side_is_for_a_surveyor():
    ship = yacht().absent("cockpit_drain").add("cockpit", "Cockpit", box((4, -4, 3.5), (6, 4, 4)))
    assert status(ship, "cockpit-drains") == "manual"


@pytest.mark.parametrize(
    ("y", "height", "expected"),
    [(0.0, 0.1, "pass pass"), (0.0, 0.099, "fail pass"), (1.95, 0.538, "pass pass"), (-1.95, 0.534, "pass fail")],
)
def test_hose_sleeves(y, height, expected):
    # A box heels about its centreline, so 2 m out the water rises by 2 tan 15° = 0.536 m.
    ship = yacht().add("hose_sleeve", "Sleeve", block(20, y, 2.2 + height, 2 + height, 0.1))
    assert found(ship, "hose-sleeve").statuses == expected.split()


@pytest.mark.parametrize(
    ("x", "z", "attributes", "expected"),
    [
        (5, 4, {"drains_to": "overboard", "valve": "none"}, "pass"),
        (5, 4, {"drains_to": "overboard", "valve": "non_return"}, "fail"),
        (5, 4, {"drains_to": "bilge"}, "fail"),
        (5, 4, {}, "missing"),
        (20, 4, {"drains_to": "bilge"}, "pass"),
        (20, 4, {"drains_to": "overboard", "valve": "non_return"}, "fail"),
        (20, 4, {"drains_to": "overboard", "valve": "screw_down_non_return", "closed_from_above": True}, "pass"),
        (20, 4, {"drains_to": "overboard", "valve": "screw_down_non_return", "closed_from_above": False}, "fail"),
        (20, 1.9, {"drains_to": "overboard", "valve": "screw_down_non_return", "closed_from_above": True}, "fail"),
    ],
)
def test_scuppers(x, z, attributes, expected):
    ship = housed(yacht()).add("scupper", "Scupper", block(x, 2, z, z - 0.1, 0.1), **attributes)
    assert status(ship, "scupper-outlet") == expected
