from datetime import date

import pytest
import shapely

from keelcheck.geometry import box
from tests.bulkheads.ships import HAND_DOOR, POWER_DOOR, SECTION, divided, flat, leaf, plate, room, statuses, with_door

judged = statuses("uk-passenger")
FIRST_DAY = date(1992, 2, 1)
CARGO = {"uses": ("cargo", "cargo"), "floor": 2, "size": (40, 8, 6), "draught": 2}


def ferry(door=POWER_DOOR, mesh=None, constructed=FIRST_DAY, **more):
    return with_door(door, mesh, constructed=constructed, **more)


@pytest.mark.parametrize(
    ("slug", "attribute", "met", "broken"),
    [
        ("door-test-head", "test_head_m", 3.5, 3.49),
        ("door-type", "motion", "vertical_sliding", "rolling"),
        ("door-type", "powered", True, False),
        ("door-type", "remote_closing", True, False),
        ("door-controls", "hand_gear", "both_sides_and_above", "both_sides"),
        ("door-controls", "emergency_power", True, False),
        ("door-hand-time", "hand_closing_time_s", 90, 90.1),
        ("door-closing-time", "closing_time_s", 20, 19.9),
        ("door-closing-time", "closing_time_s", 40, 40.1),
        ("door-alarm-lead", "alarm_lead_s", 5, 4.9),
        ("door-alarm-lead", "alarm_lead_s", 10, 10.1),
        ("door-list", "closing_list_deg", 15, 14.9),
        ("door-supply", "stored_strokes", 3, 2),
        ("door-control-height", "control_height_m", 1.6, 1.59),
    ],
)
def test_door_limits(slug, attribute, met, broken):
    for value, status in ((met, "pass"), (broken, "fail"), (None, "missing")):
        assert judged(ferry(POWER_DOOR | {attribute: value}, door_power="electric"), slug) == status
    assert judged(ferry(constructed=date(1984, 8, 31)), slug) == "not_applicable"


def test_the_date_decides_which_section_applies():
    assert judged(ferry(constructed=date(1992, 1, 31)), "door-type") == "not_applicable"
    assert judged(ferry(), "older-door-type") == "not_applicable"
    assert judged(ferry(constructed=None), "door-type") == "missing"


@pytest.mark.parametrize(("material", "status"), [("steel", "pass"), ("aluminium", "fail"), (None, "missing")])
def test_steel(material, status):
    assert judged(divided([18]).set("WTB 18", material=material), "bulkhead-steel") == status


@pytest.mark.parametrize(
    ("together", "alone", "status"), [(60, 30, "pass"), (60.1, 30, "fail"), (None, 30, "missing"), (None, 61, "fail")]
)
def test_closing_all_doors(together, alone, status):
    ship = ferry(POWER_DOOR | {"closing_time_s": alone}, all_doors_closing_time_s=together)
    assert judged(ship, "doors-together") == status


@pytest.mark.parametrize(("pumps", "status"), [(2, "pass"), (1, "fail"), (None, "missing")])
def test_a_central_system_needs_two_pumps(pumps, status):
    assert judged(ferry(door_power="central_hydraulic", door_power_sources=pumps), "door-supply") == f"pass {status}"


@pytest.mark.parametrize(
    ("width", "y", "use", "status"),
    [
        (1.2, 0, "used", "pass"),
        (1.205, 0, "used", "fail"),
        (1.205, 0, None, "fail"),
        (1.4, 1.7, "normally_closed", "manual"),
        (1.4, 1.71, "normally_closed", "fail"),
        (1.4, 0, "permanently_closed", "not_applicable"),
    ],
)
def test_width(width, y, use, status):
    assert judged(ferry(POWER_DOOR | {"use_at_sea": use}, leaf(18, y, width=width)), "door-width") == status


def test_the_width_is_that_of_the_opening_not_the_leaf():
    ship = ferry(mesh=leaf(18.04, width=1.35))
    ship["WTB 18"].mesh = plate(18, SECTION - shapely.box(-0.6, 0.5, 0.6, 2.4))
    assert judged(ship, "door-width") == "pass"


def two_doors(use="store", width=0.8, use_at_sea="used", **more):
    ship = ferry(uses=("engine_room", use), **more)
    return ship.add("door", "Second", leaf(18, 2, width=width), **POWER_DOOR | {"use_at_sea": use_at_sea})


def test_one_door_in_a_machinery_bulkhead():
    assert judged(ferry(), "machinery-doors") == "pass pass"
    assert judged(two_doors(), "machinery-doors") == "pass fail"
    assert judged(two_doors("shaft_tunnel"), "machinery-doors") == "pass pass"
    assert judged(two_doors(width=1.5, use_at_sea="permanently_closed"), "machinery-doors") == "pass pass"
    assert judged(ferry(uses=()), "machinery-doors") == "missing"


@pytest.mark.parametrize(("shafts", "status"), [(2, "fail"), (3, "pass"), (None, "fail")])
def test_tunnel_doors(shafts, status):
    assert judged(two_doors("shaft_tunnel", shafts=shafts), "tunnel-doors") == status
    assert judged(two_doors(shafts=shafts), "tunnel-doors") == "not_applicable"


@pytest.mark.parametrize(
    ("y", "change", "expected"),
    [(2, {}, "pass pass"), (2.01, {}, "fail pass"), (0, {"remote_closing": True}, "pass fail")],
)
def test_cargo_doors(y, change, expected):
    ship = ferry(HAND_DOOR | {"use_at_sea": "permanently_closed"} | change, leaf(18, y, 2.2), **CARGO)
    assert judged(ship, "cargo-door") == expected
    assert judged(ship, "door-type") == "not_applicable"


def test_a_door_on_the_tank_top_is_not_between_decks():
    ship = ferry(HAND_DOOR, uses=("cargo", "cargo"))
    assert (judged(ship, "cargo-door"), judged(ship, "door-type")) == ("not_applicable", "fail")


@pytest.mark.parametrize(("use", "status"), [("engine_room", "pass"), ("store", "fail"), (None, "missing")])
def test_portable_plates(use, status):
    ship = ferry(uses=(use, "store")).add("portable_plate", "Plate", leaf(18, 2))
    assert judged(ship, "portable-plate") == status


def test_plates_that_are_not_modelled_are_for_a_surveyor():
    assert judged(ferry(), "unmodelled-plates") == "manual"
    assert judged(ferry().absent("portable_plate"), "unmodelled-plates") == "not_applicable"


def test_no_tunnel_through_the_bulkhead_abaft_the_collision_bulkhead():
    ship = room(divided(constructed=FIRST_DAY), "All", 0, 40, "store")
    assert judged(ship, "tunnel-forward") == "pass"
    ship["WTB 18"].mesh = plate(18, SECTION - shapely.box(-0.5, 0, 0.5, 2))
    flat(ship, 2, 10, 37, 0.5, watertight=True)
    for y in (-0.5, 0.5):
        ship.add("bulkhead", f"Side {y}", box((10, y - 0.005, 0), (37, y + 0.005, 2)), watertight=True)
    assert judged(ship, "tunnel-forward") == "fail"
    assert set(ship.check("uk-passenger.bulkheads.bulkhead-tight").statuses) == {"pass"}
