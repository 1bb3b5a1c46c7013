from math import radians, tan

import pytest

from keelcheck.testing import box, cylinder
from tests.escape.layouts import cabin_deck, dead_end, stair_up, through_corridor, verdicts
from tests.escape.ships import DECK, LOWER, UPPER, Layout


def vessel(passengers=200, cabin_vessel=False, short=False, **particulars):
    ends = (15, 40) if short else (0, 60)
    return Layout(ends, rulebooks=["unece-inland"], passengers=passengers, cabin_vessel=cabin_vessel, **particulars)


def saloon(ship=None, doors=(0.9, 0.9), height=2.0, **attributes):
    ship = (ship or vessel()).room("Saloon", "lounge", (20, -3, 30, 3), **attributes)
    for name, x, width in zip(("Aft door", "Fore door"), (20, 30), doors, strict=False):
        ship.door(name, x, 0, "x", width=width, height=height)
    return ship


def upstairs(width=1.0, run=3.3, y=0.0, passengers=40, **stair):
    ship = saloon(reduced_mobility=False).room("Upper saloon", "lounge", (20, -6, 30, 6), UPPER, passengers=passengers)
    return ship.stair("Stair", 22, 22 + run, (y, y + width), **stair)


def mustered(ship, plan=(35, -5, 42, 5), z=DECK, name="Muster", **attributes):
    return ship.add("muster_area", name, box((*plan[:2], z), (*plan[2:], z + 0.01)), **attributes)


def check(ship, slug):
    return ship.check(f"unece-inland.escape.{slug}")


def test_nothing_passes_without_spaces():
    assert set(vessel().check("escape").statuses) == {"missing", "not_applicable", "manual"}


@pytest.mark.parametrize(("berths", "status"), [(20, "pass"), (19, "fail"), (None, "missing")])
def test_a_berth_for_every_passenger(berths, status):
    ship = through_corridor(vessel(20, True)).set("Cabin", passenger_area=True, berths=berths)
    ship.room("Crew cabin", "cabin", (24, -3, 28, 0), passenger_area=False, berths=4)
    assert check(ship, "berths").one().status == status


@pytest.mark.parametrize(
    ("x", "z", "status"),
    [
        ((40, 55), DECK, "pass"),
        ((40, 55.1), DECK, "fail"),
        ((4, 9), DECK, "pass"),
        ((5, 9), LOWER, "pass"),
        ((4.9, 9), LOWER, "fail"),
    ],
)
def test_passenger_rooms_keep_clear_of_the_peaks(x, z, status):
    ship = vessel().room("Saloon", "lounge", (x[0], -3, x[1], 3), z, walls=False)
    assert check(ship, "room-position").one().status == "missing"
    for station in (5, 55):
        ship.wall(f"Bulkhead at {station}", (station, -8), (station, 8), 0, DECK, watertight=True)
    # The bulkheads close off rooms below, which could hold passengers until they have a use.
    ship.table("map", match={"box": [[0, -8, 0], [60, 8, 2.1]]}, set={"use": "void"})
    assert check(ship, "room-position").one().status == status


@pytest.mark.parametrize(
    ("use", "closure", "status"),
    [
        ("engine_room", "weathertight", "pass"),
        ("engine_room", "open", "fail"),
        ("engine_room", None, "missing"),
        ("paint_store", "weathertight", "fail"),
        ("store", None, "pass"),
    ],
)
def test_what_may_open_into_a_passenger_room(use, closure, status):
    ship = saloon().room("Next", use, (30, -3, 34, 3)).set("Fore door", closure=closure)
    assert check(ship, "room-neighbours").one().status == status


@pytest.mark.parametrize(
    ("passengers", "windows", "cabin_vessel", "status"),
    [
        (29, 1, True, "pass"),
        (29, 0, False, "fail"),
        (30, 1, False, "fail"),
        (30, 2, False, "pass"),
        (30, 2, True, "fail"),
        (None, 1, False, "missing"),
        (None, 2, False, "pass"),
    ],
)
def test_one_exit_needs_emergency_exits(passengers, windows, cabin_vessel, status):
    ship = saloon(vessel(cabin_vessel=cabin_vessel), doors=[0.9], passengers=passengers)
    for number in range(windows):
        ship.door(f"Window {number}", 24 + 3 * number, 3, "y", DECK + 1, 0.7, 0.7, "window", emergency_exit=True)
    assert check(ship, "exits").one().status == status


@pytest.mark.parametrize(("berths", "status"), [(11, "pass"), (12, "fail")])
def test_twelve_berths_need_two_exits(berths, status):
    ship = stair_up(cabin_deck(vessel(cabin_vessel=True), LOWER)).set("Cabin", berths=berths).ladder("Ladder", 31, 0.6)
    assert check(ship, "exits").one().status == "fail"
    assert check(ship.set("Ladder hatch", emergency_exit=True), "exits").one().status == status


@pytest.mark.parametrize(("short", "status"), [(False, "fail"), (True, "pass")])
def test_only_a_small_vessel_may_have_its_second_exit_through_the_galley(short, status):
    ship = saloon(vessel(short=short)).room("Galley", "galley", (30, -3, 34, 3)).door("Galley door", 34, 0, "x")
    assert check(ship, "exits").one().status == status


def test_an_exit_from_below_is_no_watertight_door():
    ship = stair_up(cabin_deck(vessel(), LOWER))
    assert check(ship, "exit-below-deck").one().status == "pass"
    assert check(ship.set("Stairway door", closure="watertight"), "exit-below-deck").one().status == "fail"


@pytest.mark.parametrize(
    ("passengers", "doors", "status"),
    [
        (180, (0.9, 0.9), "pass"),
        (181, (0.9, 0.9), "fail"),
        (162, (0.8, 1.6), "fail"),
        (160, (0.8, 1.6), "pass"),
        (81, (0.8,), "fail"),
        (80, (0.7,), "not_applicable"),
        (None, (0.9, 0.9), "missing"),
        (None, (1, 1), "pass"),
    ],
)
def test_exit_width_for_a_crowd(passengers, doors, status):
    assert check(saloon(doors=doors, passengers=passengers), "exit-capacity").one().status == status


@pytest.mark.parametrize(
    ("least", "space", "door"),
    [
        (0.8, {"reduced_mobility": False}, {}),
        (0.7, {"reduced_mobility": False, "use": "cabin"}, {}),
        (0.7, {"reduced_mobility": False, "small_space": True}, {}),
        (0.9, {"reduced_mobility": True}, {}),
        (1.5, {"reduced_mobility": True}, {"embarkation": True}),
    ],
)
def test_exit_width(least, space, door):
    ship = saloon(doors=(least, least - 0.002)).set("Saloon", **space).set("Aft door", **door).set("Fore door", **door)
    assert check(ship, "exit-width").statuses == ["pass", "fail"]


def test_reduced_mobility_is_asked_for_only_where_it_decides():
    assert check(saloon(doors=(0.9, 0.85)), "exit-width").statuses == ["pass", "missing"]


@pytest.mark.parametrize(
    ("height", "passengers", "short", "status"),
    [
        (2.0, 50, False, "pass"),
        (1.998, 50, False, "fail"),
        (1.9, 50, True, "manual"),
        (1.898, 50, True, "fail"),
        (1.9, 51, True, "fail"),
    ],
)
def test_clear_height(height, passengers, short, status):
    assert check(saloon(vessel(passengers, short=short), [0.9], height), "exit-height").one().status == status
    ship = through_corridor(vessel(passengers, short=short))
    ship.add("duct", "Duct", box((25, -1, DECK + height), (25.3, 2, UPPER)))
    assert check(ship, "corridor-height").one().status == status


@pytest.mark.parametrize(("shortfall", "status"), [(0, "pass"), (0.002, "fail")])
def test_emergency_exit_size(shortfall, status):
    ship = saloon().door("Window", 24, 3, "y", DECK + 1, 0.9, 0.6 - shortfall, "window", emergency_exit=True)
    ship.add("hatch", "Square", box((40, 0, DECK), (40.6 - shortfall, 0.8, DECK + 0.3)), emergency_exit=True)
    ship.add("hatch", "Round", cylinder((45, 0, DECK), (45, 0, DECK + 0.3), 0.35 - shortfall, 24), emergency_exit=True)
    findings = check(ship, "emergency-exit-size")
    assert (findings.statuses, [finding.required for finding in findings]) == ([status] * 3, [600, 700, 600])


def test_doors_open_outward_unless_they_lead_to_a_corridor():
    ship = saloon().set("Aft door", opens_into="outside").set("Fore door", opens_into="Saloon")
    assert check(ship, "door-swing").statuses == ["pass", "fail"]
    assert verdicts(check(ship.room("Corridor", "corridor", (30, -1, 36, 1)), "door-swing")) == ["pass"]
    assert verdicts(check(ship.set("Aft door", opens_into=None), "door-swing")) == ["missing"]


@pytest.mark.parametrize(("sill", "status"), [(0.025, "pass"), (0.027, "fail")])
def test_sills_for_reduced_mobility(sill, status):
    ship = saloon(doors=(), reduced_mobility=True).door("Door", 20, 0, "x", DECK + sill)
    assert check(ship, "accessible-sills").one().status == status
    assert check(ship.set("Door", reduced_mobility=False), "accessible-sills").one().status == "not_applicable"


@pytest.mark.parametrize(
    ("port", "starboard", "status"), [(0.6, 0.6, "pass"), (0.59, 0.59, "fail"), (0.1, 0.6, "manual")]
)
def test_room_beside_the_lock(port, starboard, status):
    ship = vessel().room("Saloon", "lounge", (20, -0.45 - starboard, 30, 0.45 + port), reduced_mobility=True)
    assert check(ship.door("Door", 20, 0, "x", opens_into="Saloon"), "lock-side-clearance").one().status == status


@pytest.mark.parametrize(
    ("least", "cabin", "accessible"),
    [
        (0.8, {"passenger_area": False}, False),
        (1.0, {}, False),
        (1.3, {}, True),
        (1.5, {"use": "lounge", "passengers": 150}, False),
    ],
)
@pytest.mark.parametrize(("shortfall", "status"), [(0, "pass"), (0.002, "fail")])
def test_corridor_width(least, cabin, accessible, shortfall, status):
    ship = (
        through_corridor(vessel(), least - shortfall).set("Cabin", **cabin).set("Corridor", reduced_mobility=accessible)
    )
    finding = check(ship, "corridor-width").one()
    assert (finding.status, finding.required) == (status, least * 1000)


@pytest.mark.parametrize(
    ("clear", "accessible", "status"), [(1.5, False, "not_applicable"), (1.51, False, "fail"), (1.3, True, "fail")]
)
def test_corridor_handrails(clear, accessible, status):
    ship = through_corridor(vessel(), clear + 0.08).set("Corridor", reduced_mobility=accessible)
    assert check(ship.rail("Port", (20, clear, 32, clear + 0.04)), "corridor-handrails").one().status == status
    ship.rail("Starboard", (20, 0.0, 32, 0.04)).set("Corridor", reduced_mobility=True)
    assert check(ship, "corridor-handrails").one().status == "pass"


@pytest.mark.parametrize(("step", "status"), [(0.02, "pass"), (0.15, "fail")])
def test_no_steps_in_corridors(step, status):
    ship = through_corridor(vessel()).remove("Fore door").remove("Corridor wall 0")
    ship.room("Beyond", "corridor", (32, 0, 36, 1.2), DECK + step, walls=False)
    assert check(ship, "corridor-steps").one().status == status


@pytest.mark.parametrize(("length", "status"), [(2.0, "pass"), (2.02, "fail")])
def test_dead_ends_up_to_2_m(length, status):
    assert check(dead_end(vessel(), length), "dead-ends").one().status == status


@pytest.mark.parametrize(
    ("use", "status"), [("corridor", "pass"), ("galley", "fail"), ("engine_room", "fail"), (None, "missing")]
)
def test_no_route_through_a_galley_or_an_engine_room(use, status):
    assert check(through_corridor(vessel()).set("Corridor", use=use), "escape-route").one().status == status


def test_no_ladder_on_the_route_and_it_reaches_a_muster_area():
    assert check(cabin_deck(vessel(), LOWER).ladder("Ladder", 31, 0.6), "escape-route").one().status == "fail"
    ship = mustered(saloon().add("deckhouse", "House", box((40, -4, DECK), (50, 4, UPPER))), (41, -3, 49, 3), UPPER)
    ship.table("map", match={"box": [[40, -4, DECK], [50, 4, UPPER - 0.5]]}, set={"use": "void"})
    assert check(ship, "escape-route").one().status == "fail"
    assert check(ship.stair("Stair", 37, 40, (0, 1)), "escape-route").one().status == "pass"


@pytest.mark.parametrize(
    ("least", "passengers", "second", "accessible"),
    [(0.8, 80, True, None), (0.9, 80, True, True), (1.0, 80, False, None), (1.2, 120, False, None)],
)
@pytest.mark.parametrize(("shortfall", "status"), [(0, "pass"), (0.002, "fail")])
def test_stair_width(least, passengers, second, accessible, shortfall, status):
    ship = upstairs(least - shortfall, passengers=passengers, reduced_mobility=accessible)
    if second:
        ship.stair("Second", 22, 25, (-2, -1))
    finding = check(ship, "stair-width").about("Stair").one()
    assert (finding.status, finding.required) == (status, least * 1000)


def test_stairs_that_are_wide_enough_only_together_go_to_a_surveyor():
    assert verdicts(check(upstairs(passengers=150).stair("Second", 22, 25, (-2, -1)), "stair-width")) == ["manual"] * 2
    assert check(upstairs(passengers=None), "stair-width").one().status == "missing"


@pytest.mark.parametrize(("y", "status"), [(3.8, "pass"), (3.81, "fail")])
def test_a_lone_stair_lies_in_the_safe_area(y, status):
    ship = vessel().room("Lower", "lounge", (20, -6, 30, 6)).room("Upper", "lounge", (20, -6, 30, 6), UPPER)
    assert check(ship.stair("Stair", 22, 25, (y, y + 1)), "stair-position").one().status == status
    assert check(ship.stair("Twin", 22, 25, (-5.5, -4.5)), "stair-position").one().status == "not_applicable"


@pytest.mark.parametrize(
    ("angle", "turn", "expected"), [(38, 0, ["pass", "pass"]), (38.2, 0, ["fail", "pass"]), (38, 90, ["pass", "fail"])]
)
def test_stairs_for_reduced_mobility(angle, turn, expected):
    ship = upstairs(run=2.5 / tan(radians(angle)), reduced_mobility=True).turned(turn, (25, 0, 0))
    assert check(ship, "accessible-stairs").statuses == expected
    assert check(ship.set("Stair", reduced_mobility=None), "accessible-stairs").one().status == "not_applicable"


@pytest.mark.parametrize(
    ("saloon_is", "toilet_is", "status"),
    [(True, True, "pass"), (True, None, "fail"), (False, True, "fail"), (None, None, "missing")],
)
def test_a_toilet_for_reduced_mobility(saloon_is, toilet_is, status):
    ship = saloon(reduced_mobility=saloon_is).room("Toilet", "sanitary", (30, -1, 32, 1), reduced_mobility=toilet_is)
    assert check(ship, "accessible-toilet").one().status == status


@pytest.mark.parametrize(
    ("particulars", "seats", "required"),
    [
        ({}, None, 70),
        ({"cabin_vessel": True}, None, 90),
        ({}, 40, 56),
        ({"collective_lifesaving_persons": 60}, None, 49),
        ({"collective_lifesaving_persons": 150}, 40, 35),
    ],
)
@pytest.mark.parametrize(("shortfall", "status"), [(0, "pass"), (0.1, "fail")])
def test_total_muster_area(particulars, seats, required, shortfall, status):
    ship = mustered(saloon(vessel(**particulars)), (35, -5, 35 + (required - shortfall) / 10, 5), seats=seats)
    finding = check(ship, "muster-area-total").one()
    assert (finding.status, finding.required) == (status, required)


def test_furniture_and_overlaps_are_not_muster_area():
    ship = mustered(mustered(saloon()), (40, -5, 43, 5), name="Overlapping")
    ship.add("other", "Bench", box((36, 0, DECK), (38, 0.5, DECK + 0.45)))
    assert check(ship, "muster-area-total").one().measured == pytest.approx(79)
    assert check(saloon(), "muster-area-total").one().status == "missing"
    assert check(saloon().absent("muster_area"), "muster-area-total").one().status == "fail"


def test_seats_count_for_no_more_persons_than_the_area_holds():
    assert check(mustered(saloon(), (35, -5, 36.4, 5), seats=90), "muster-area-total").one().required == 56


@pytest.mark.parametrize(("length", "status"), [(5.01, "pass"), (5.0, "fail")])
def test_each_muster_area_is_larger_than_10_m2(length, status):
    assert check(mustered(saloon(), (35, 0, 35 + length, 2)), "muster-area-size").one().status == status


@pytest.mark.parametrize(("z", "status"), [(DECK - 0.09, "pass"), (DECK - 0.11, "fail")])
def test_muster_areas_lie_above_the_margin_line(z, status):
    assert check(saloon(z=z, muster_station=True), "muster-area-height").one().status == status


def test_both_sides_can_be_reached_from_a_muster_area():
    ship = mustered(saloon(), (35, 1, 42, 5))
    assert check(ship, "muster-area-sides").one().status == "pass"
    assert check(ship.wall("Screen", (0, 0.5), (60, 0.5)), "muster-area-sides").one().status == "fail"


def test_a_sick_bay_is_no_small_room_unless_it_says_so():
    ship = saloon(doors=(0.75,), reduced_mobility=False).set("Saloon", use="hospital")
    assert check(ship, "exit-width").one().status == "fail"
    assert check(ship.set("Saloon", small_space=True), "exit-width").one().status == "pass"


def test_a_stair_on_the_centreline_is_not_one_on_the_other_side():
    ship = upstairs(y=4.5).stair("Middle", 22, 25, (-0.6, 0.4))
    assert check(ship, "stair-position").about("Stair").one().status == "fail"


def test_the_width_of_a_stair_waits_for_the_data_that_could_raise_it():
    ship = upstairs(0.85).stair("Second", 22, 25, (-2, -1)).set("Saloon", reduced_mobility=None)
    assert verdicts(check(ship, "stair-width")) == ["missing", "pass"]
    assert check(upstairs().remove("Upper saloon"), "stair-width").one().status == "missing"
