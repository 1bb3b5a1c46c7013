from math import radians, tan

import pytest

from keelcheck.testing import box
from tests.escape.layouts import cabin_deck, dead_end, engine_room, stair_up, through_corridor, trunk, verdicts
from tests.escape.ships import DECK, LOWER, UPPER, Layout


def yacht(tonnage=1000, length=60):
    return Layout((0, length), type="motor_yacht", rulebooks=["gl-yacht"], gross_tonnage=tonnage)


def small():
    return yacht(None, 40)


def check(ship, slug):
    return ship.check(f"gl-yacht.escape.{slug}")


def below(ship=None, **stair):
    return stair_up(cabin_deck(ship or yacht(), LOWER), **stair)


def test_every_rule_asks_for_spaces_when_there_are_none():
    findings = yacht().check("escape")
    assert set(findings.statuses) == {"missing", "not_applicable"}
    assert [finding.rule for finding in findings.with_status("not_applicable")] == [
        "gl-yacht.escape.as-far-as-practicable"
    ]


@pytest.mark.parametrize(
    ("tonnage", "length", "status"),
    [(500, 48.1, "fail"), (499, 60, "not_applicable"), (900, 48, "not_applicable"), (None, 60, "missing")],
)
def test_the_large_yacht_rules_start_at_500_gt_and_over_48_m(tonnage, length, status):
    assert check(through_corridor(yacht(tonnage, length), 0.6), "corridor-width").one().status == status


def test_a_room_needs_a_route_to_the_open_deck():
    assert verdicts(check(through_corridor(small()), "way-out")) == ["pass", "pass"]
    assert check(through_corridor(small()).remove("Cabin door"), "way-out").about("Cabin").one().status == "fail"
    assert verdicts(check(cabin_deck(small()).remove("Cabin door"), "way-out")) == ["missing"]


def test_a_lift_is_no_way_out():
    ship = through_corridor(small()).set("Corridor", use="lift")
    assert check(ship, "way-out").one().status == "fail"


def test_a_space_of_unknown_use_is_asked_about_and_fails_nothing():
    findings = through_corridor(small()).set("Corridor", use=None).check("escape")
    assert not findings.with_status("fail", "pass")
    assert {finding.needs for finding in findings.with_status("missing")} == {"use"}


def test_a_door_into_a_part_of_the_ship_with_no_space_is_missing_data():
    ship = cabin_deck(small(), LOWER).door("End door", 32, 0.6, "x", LOWER).absent("stair", "ladder")
    assert check(ship, "two-means").about("End door").one().status == "missing"


def test_a_balcony_is_not_the_open_deck():
    ship = small().room("Cabin", "cabin", (20, 0, 24, 3), UPPER).door("Door", 24, 1.5, "x", UPPER)
    ship.add("deck", "Balcony", box((24, 0, UPPER - 0.01), (26, 3, UPPER)))
    assert check(ship, "way-out").one().status == "fail"
    assert check(ship.stair("Stair", 29, 26, (0, 1)), "way-out").one().status == "pass"


def test_two_means_of_escape():
    assert check(through_corridor(yacht()), "two-means").one().status == "pass"
    finding = check(through_corridor(yacht()).remove("Fore door"), "two-means").one()
    assert (finding.status, finding.measured, finding.required) == ("fail", 1, 2)
    assert finding.figure().layers


def test_two_doors_into_one_stairway_are_one_means():
    ship = below().door("Second door", 24.9, 1.2, "y", LOWER)
    assert check(ship, "two-means").one().status == "fail"
    assert check(ship.ladder("Ladder", 31, 0.6), "two-means").one().status == "pass"


def test_exits_side_by_side_go_to_a_surveyor():
    ship = through_corridor(yacht()).remove("Fore door").door("Side door", 21, 1.2, "y")
    assert check(ship, "two-means").one().status == "manual"


def test_a_route_through_the_engine_room_is_no_second_means():
    ship = below().room("Engine room", "engine_room", (32, -3, 38, 3), LOWER).ladder("Ladder", 36, 0)
    assert check(ship.door("Engine room door", 32, 0.6, "x", LOWER), "two-means").one().status == "fail"


def test_on_a_small_yacht_one_means_will_do_if_it_leads_straight_out():
    assert check(below(small()), "two-means").one().status == "pass"
    indoors = below(small()).room("Saloon", "lounge", (18, -3, 30, 4)).door("Saloon door", 18, 0, "x")
    assert check(indoors, "two-means").about("Corridor").one().status == "fail"


def test_stores_with_one_means_may_be_dispensed():
    assert check(below().set("Cabin", use="store"), "two-means").one().status == "manual"


@pytest.mark.parametrize(("closure", "status"), [("watertight", "fail"), ("open", "pass"), (None, "missing")])
def test_one_escape_from_below_needs_no_watertight_door(closure, status):
    ship = below(small()).set("Stairway door", closure=closure)
    ship.set("Corridor wall 1", watertight=True).set("Stairway wall 3", watertight=True)
    assert check(ship, "watertight-doors").one().status == status
    assert check(through_corridor(small()), "watertight-doors").one().status == "not_applicable"


@pytest.mark.parametrize(("length", "status"), [(7.0, "pass"), (7.02, "fail")])
def test_dead_ends_up_to_7_m(length, status):
    finding = check(dead_end(small(), length), "dead-ends").one()
    assert (finding.status, finding.measured) == (status, length)


@pytest.mark.parametrize(("width", "status"), [(0.7, "pass"), (0.698, "fail")])
def test_corridors_and_stairs_from_700_mm(width, status):
    assert check(through_corridor(yacht(), width), "corridor-width").one().status == status
    ship = below(width=width + 0.08).stair_rail("Rail", 21.2, 24.2, (1.44, 1.48), LOWER)
    assert check(ship, "stair-width").one().status == status


@pytest.mark.parametrize(("clear", "status"), [(1.79, "pass"), (1.8, "fail")])
def test_a_second_handrail_from_1800_mm(clear, status):
    ship = through_corridor(yacht(), clear + 0.08).rail("Rail", (20, clear, 32, clear + 0.04)).absent("stair")
    assert check(ship, "handrails").one().status == status


def test_a_stair_needs_a_handrail():
    assert verdicts(check(below(), "handrails")) == ["missing"]
    assert verdicts(check(below().absent("railing"), "handrails")) == ["fail", "fail"]
    assert check(below().stair_rail("Rail", 21.2, 24.2, (1.44, 1.48), LOWER), "handrails").about("Stair").statuses == [
        "pass"
    ]


@pytest.mark.parametrize(
    ("angle", "space", "status"),
    [
        (50, {}, "pass"),
        (50.2, {}, "fail"),
        *(
            (angle, eased, status)
            for eased in ({"small_space": True}, {"use": "machinery"})
            for angle, status in ((60, "pass"), (60.2, "fail"))
        ),
    ],
)
def test_stair_angle(angle, space, status):
    assert check(below(run=2.5 / tan(radians(angle))).set("Stairway", **space), "stair-angle").one().status == status


@pytest.mark.parametrize(("door", "status"), [(0.9, "pass"), (0.89, "fail")])
def test_a_stairway_door_is_as_wide_as_the_stair(door, status):
    assert verdicts(check(below(door=door), "stairway-doors")) == [status]


@pytest.mark.parametrize(
    ("material", "status"), [("steel", "pass"), ("wood", "fail"), ("aluminium", "manual"), (None, "missing")]
)
def test_stair_material(material, status):
    assert check(below(material=material), "stair-material").one().status == status


@pytest.mark.parametrize(
    ("door", "expected"),
    [
        ({"opens_into": "stairway"}, ["pass"]),
        ({"opens_into": "both"}, ["pass"]),
        ({"opens_into": "Corridor"}, ["fail"]),
        ({"opens_into": "Galley"}, ["missing"]),
        ({}, ["missing"]),
        ({"motion": "sliding"}, []),
    ],
)
def test_doors_on_the_route_open_with_it_and_cabin_doors_are_free(door, expected):
    assert verdicts(check(below().set("Stairway door", **door), "door-swing")) == expected


@pytest.mark.parametrize(("depth", "expected"), [(9.5, []), (4, ["fail"])])
def test_a_door_halfway_between_two_exits_may_open_either_way(depth, expected):
    ship = (
        through_corridor(yacht())
        .room("Saloon", "lounge", (32, -3, 32 + depth + 1, 3))
        .set("Fore door", opens_into="Corridor")
    )
    ship.door("Saloon door", 33 + depth, 0.6, "x")
    assert verdicts(check(ship, "door-swing").about("Fore door")) == expected


@pytest.mark.parametrize(("tonnage", "status"), [(1000, "fail"), (999, "manual")])
def test_an_engine_room_with_one_ladder(tonnage, status):
    assert check(engine_room(yacht(tonnage)), "engine-room-routes").one().status == status
    assert check(trunk(engine_room(yacht(tonnage))), "engine-room-routes").one().status == "pass"


def test_two_ladders_to_one_platform_with_one_door_are_one_route():
    ship = yacht().room("Machinery", "engine_room", (5, -4, 15, 4), LOWER, height=5).door("Door", 5, 0, "x")
    ship.add("deck", "Platform", box((5, -4, DECK - 0.01), (8, 4, DECK)))
    ship.ladder("Port", 8.05, 3, hatch=None).ladder("Starboard", 8.05, -3, hatch=None)
    assert check(ship, "engine-room-routes").one().status == "fail"
    assert check(ship.door("Second door", 6, 4, "y"), "engine-room-routes").one().status == "pass"


def test_one_of_the_engine_room_routes_is_sheltered():
    assert check(trunk(engine_room(yacht())), "engine-room-shelter").one().status == "pass"
    assert check(engine_room(yacht()).ladder("Second", 14, 0), "engine-room-shelter").one().status == "fail"
    assert (
        check(engine_room(yacht(999)).ladder("Second", 14, 0), "engine-room-shelter").one().status == "not_applicable"
    )


@pytest.mark.parametrize(
    ("side", "closes", "expected"),
    [
        (0.8, True, ["pass", "pass"]),
        (0.798, True, ["fail", "pass"]),
        (0.8, False, ["fail", "pass"]),
        (0.8, None, ["missing", "pass"]),
    ],
)
def test_the_escape_trunk(side, closes, expected):
    assert verdicts(check(trunk(engine_room(yacht()), side, self_closing=closes), "escape-trunk")) == expected


@pytest.mark.parametrize(("material", "status"), [("steel", "pass"), ("aluminium", "fail"), (None, "missing")])
def test_engine_room_ladders_are_of_steel(material, status):
    findings = check(trunk(engine_room(yacht())).set("Trunk ladder", material=material), "engine-room-ladders")
    assert findings.about("Trunk ladder").one().status == status
    assert len(findings) == 3


def pump_room(depth, use="machinery", **attributes):
    """Its door fills one end wall, so the longest walk is its depth."""
    ship = through_corridor(yacht()).room("Pumps", use, (25, -depth, 25.9, 0), **attributes)
    return ship.door("Pump room door", 25.45, 0, "y")


@pytest.mark.parametrize(
    ("depth", "occasional", "status"), [(5, None, "pass"), (5.05, None, "fail"), (5.05, True, "pass")]
)
def test_one_route_from_a_small_or_unmanned_machinery_space(depth, occasional, status):
    assert check(pump_room(depth, occasional=occasional), "machinery-routes").one().status == status


@pytest.mark.parametrize(("emergency", "status"), [(True, "fail"), (False, "pass"), (None, "missing")])
def test_the_emergency_steering_position_needs_two_routes_or_a_direct_one(emergency, status):
    assert check(pump_room(3, "steering_gear", emergency_steering=emergency), "machinery-routes").one().status == status
    direct = engine_room(yacht(), "steering_gear", emergency_steering=emergency)
    assert check(direct, "machinery-routes").one().status == "pass"
