import pytest
import shapely

from keelcheck.testing import box
from tests.escape.layouts import cabin_deck, dead_end, engine_room, stair_up, through_corridor, trunk, verdicts
from tests.escape.ships import DECK, LOWER, STOREY, Layout


def cargo(tonnage=1000):
    return Layout(type="cargo", rulebooks=["rbna"], gross_tonnage=tonnage, passengers=0)


def liner(tonnage=1000):
    return Layout(type="passenger", rulebooks=["rbna"], gross_tonnage=tonnage, passengers=100)


def ro_ro():
    return liner().room("Car deck", "vehicle", (40, -5, 56, 5))


def check(ship, slug):
    return ship.check(f"rbna.escape.{slug}")


def below(ship):
    return stair_up(cabin_deck(ship, LOWER))


@pytest.mark.parametrize("ship", [cargo, liner, lambda: cargo(400)])
def test_nothing_passes_without_spaces(ship):
    assert set(ship().check("escape").statuses) == {"missing", "not_applicable"} | (
        {"manual"} if ship in (cargo, liner) else set()
    )


def test_the_tonnage_decides_the_chapter():
    assert check(through_corridor(cargo(None)), "two-means").one().needs == "gross_tonnage"
    assert check(below(cargo(500)), "past-fire-hazards").one().status == "not_applicable"
    assert verdicts(check(below(cargo(499)), "past-fire-hazards")) == ["pass", "pass"]


def test_way_out():
    assert verdicts(check(below(cargo()), "way-out")) == ["pass", "pass"]
    assert verdicts(check(below(cargo()).remove("Stairway door"), "way-out")) == ["fail", "fail"]


def test_a_route_through_a_cabin_is_no_second_means():
    ship = through_corridor(cargo()).remove("Fore door").door("Cabin outer door", 22, -3, "y")
    assert check(ship, "two-means").one().status == "fail"
    assert check(ship.set("Cabin", use="wheelhouse").door("Second", 23.4, 0, "y"), "two-means").one().status == "pass"


def test_a_watertight_door_is_a_second_means_only_on_a_passenger_ship():
    def ship(kind):
        layout = stair_up(below(kind), "Far stair", 32).room("Next", "corridor", (32, 0, 38, 1.2), LOWER)
        return layout.door("Watertight door", 32, 0.6, "x", LOWER, closure="watertight")

    assert check(ship(liner()), "two-means").about("Cabin").one().status == "pass"
    assert check(ship(cargo()), "two-means").about("Cabin").one().status == "fail"


def test_a_main_zone_door_bounds_a_group():
    ship = through_corridor(liner()).room("Saloon", "lounge", (32, -3, 40, 3)).door("Saloon door", 40, 0, "x")
    ship.remove("Aft door").door("Second saloon door", 36, 3, "y")
    assert check(ship, "two-means").one().status == "pass"
    ship.set("Corridor wall 0", main_zone=True).set("Saloon wall 2", main_zone=True)
    assert check(ship, "two-means").about("Cabin").one().status == "fail"


@pytest.mark.parametrize(
    ("tonnage", "marked", "status"), [(499, True, "pass"), (499, None, "fail"), (500, True, "fail")]
)
def test_under_500_gt_a_window_may_be_the_second_means(tonnage, marked, status):
    ship = through_corridor(cargo(tonnage)).remove("Fore door")
    ship.door("Window", 32, 0.6, "x", DECK + 1, 0.7, 0.7, "window", emergency_exit=marked)
    assert check(ship, "two-means").one().status == status


def test_the_main_escape_from_below_is_a_stair():
    assert check(below(cargo()), "main-stairway").one().status == "pass"
    ladders = cabin_deck(cargo(), LOWER).ladder("Aft", 21, 0.6).ladder("Fore", 31, 0.6)
    assert [check(ladders, slug).one().status for slug in ("two-means", "main-stairway")] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("ship", "length", "status"),
    [
        (cargo, 7, "pass"),
        (cargo, 7.02, "fail"),
        (lambda: liner(499), 7, "pass"),
        (liner, 1.2, "pass"),
        (liner, 1.22, "fail"),
    ],
)
def test_dead_ends(ship, length, status):
    assert check(dead_end(ship(), length), "dead-ends").one().status == status


def test_a_supply_corridor_may_be_a_dead_end():
    assert (
        check(dead_end(liner(), 5).set("Corridor", supply_corridor=True), "dead-ends").one().status == "not_applicable"
    )


def test_stair_material_and_door_swing():
    ship = below(cargo()).set("Stair", material="wood").set("Stairway door", opens_into="Corridor")
    assert [verdicts(check(ship, slug)) for slug in ("stair-material", "door-swing")] == [["fail"], ["fail"]]
    ship.set("Stair", material="steel").set("Stairway door", opens_into="Stairway")
    assert [verdicts(check(ship, slug)) for slug in ("stair-material", "door-swing")] == [["pass"], ["pass"]]


def test_radio_room():
    ship = through_corridor(cargo()).set("Cabin", use="radio_room")
    assert check(ship, "radio-room").one().status == "fail"
    ship.door("Window", 22, -3, "y", DECK + 1, 0.7, 0.7, "window", emergency_exit=True)
    assert check(ship, "radio-room").one().status == "pass"
    assert (
        check(ship.remove("Window").remove("Cabin door").door("Out", 22, -3, "y"), "radio-room").one().status == "pass"
    )


@pytest.mark.parametrize(("force", "status"), [(150, "pass"), (151, "fail"), (None, "missing")])
def test_escape_hatch_force(force, status):
    assert check(engine_room(cargo()).set("Ladder hatch", opening_force_n=force), "hatch-force").one().status == status
    assert check(engine_room(cargo(), "cargo"), "hatch-force").one().status == "not_applicable"


@pytest.mark.parametrize("hazard", [{"use": "machinery"}, {"use": "store", "flammable_liquids": True}])
def test_under_500_gt_the_way_up_passes_no_fire_hazard(hazard):
    assert verdicts(check(below(cargo(400)).set("Stairway", **hazard), "past-fire-hazards")) == ["fail", "fail"]


@pytest.mark.parametrize(
    ("ship", "space", "status"),
    [
        (lambda: cargo(1000), {}, "fail"),
        (lambda: cargo(999), {}, "manual"),
        (lambda: cargo(499), {}, "fail"),
        (lambda: cargo(499), {"small_space": True}, "manual"),
        (cargo, {"use": "machinery"}, "fail"),
        (cargo, {"use": "machinery", "occasional": True}, "pass"),
        (cargo, {"use": "machinery", "occasional": True, "power_kw": 375}, "fail"),
        (liner, {"occasional": True}, "fail"),
        (liner, {"use": "machinery"}, "fail"),
        (liner, {"use": "machinery", "occasional": True}, "manual"),
        (lambda: liner(999), {}, "manual"),
    ],
)
def test_a_machinery_space_with_one_ladder(ship, space, status):
    assert check(engine_room(ship(), **space), "machinery-routes").one().status == status


@pytest.mark.parametrize("ship", [cargo, liner])
def test_a_machinery_space_with_a_ladder_and_a_trunk(ship):
    slugs = ("machinery-routes", "machinery-shelter", "escape-trunk", "machinery-ladders")
    assert {status for slug in slugs for status in check(trunk(engine_room(ship())), slug).statuses} == {"pass"}
    assert verdicts(check(trunk(engine_room(ship()), 0.79), "escape-trunk")) == ["fail", "pass"]
    assert verdicts(check(engine_room(ship()).set("Ladder", material="wood"), "machinery-ladders")) == ["fail"]
    assert check(engine_room(ship()).ladder("Second", 14, 0), "machinery-shelter").one().status == "fail"


def test_a_control_room_has_a_route_clear_of_the_machinery():
    ship = engine_room(liner()).ladder("Second", 14, 0).room("Control", "control_station", (15, -4, 18, 4), LOWER)
    ship.door("Port door", 15, 3, "x", LOWER).door("Starboard door", 15, -3, "x", LOWER)
    assert check(ship, "control-room").one().status == "fail"
    assert check(ship.ladder("Own ladder", 17, 0), "control-room").one().status == "pass"


def test_a_machinery_route_avoids_the_vehicle_deck():
    ship = engine_room(liner()).room("Car deck", "vehicle", (4, -5, 12, 5)).door("Door", 4, 0, "x")
    assert check(ship, "clear-of-vehicles").one().status == "fail"
    assert check(trunk(ship), "clear-of-vehicles").one().status == "pass"


@pytest.mark.parametrize(("x", "status"), [(52.1, "pass"), (51.9, "manual"), (47, "fail")])
def test_a_vehicle_space_has_exits_at_both_ends(x, status):
    assert check(ro_ro().door("Aft", 40, 0, "x").door("Side", x, 5, "y"), "vehicle-spaces").one().status == status


def test_passengers_below_deck_need_no_watertight_door():
    assert check(below(liner()), "watertight-doors").one().status == "pass"
    assert check(below(liner()).set("Stairway door", closure="watertight"), "watertight-doors").one().status == "fail"


@pytest.mark.parametrize(("above", "status"), [("stairway", "pass"), ("corridor", "manual"), ("lounge", "fail")])
def test_the_stairway_shelters_people_up_to_the_open_deck(above, status):
    ship = below(liner()).room("Above", above, (20, 1.2, 25.5, 3.6)).door("Outer door", 25.5, 2, "x")
    assert check(ship, "enclosed-stairway").about("Cabin").one().status == status


@pytest.mark.parametrize(
    ("use", "status"), [("lounge", "pass"), ("cabin", "fail"), ("galley", "fail"), (None, "missing")]
)
def test_what_may_open_onto_a_stairway(use, status):
    ship = below(liner()).room("Room", use, (25.5, 1.2, 29, 3.6), LOWER).door("Door", 25.5, 3, "x", LOWER)
    assert check(ship, "stairway-access").one().status == status


@pytest.mark.parametrize(("width", "length", "failed"), [(0.9, 5.0, 0), (0.9, 4.98, 1), (0.898, 5.1, 1)])
def test_the_lobby_of_a_galley(width, length, failed):
    ship = stair_up(liner()).room("Lobby", "corridor", (20, 1.2 - width, 20 + length, 1.2), LOWER)
    ship.room("Galley", "galley", (20, -3, 25, 1.2 - width), LOWER).door("Galley door", 24, 1.2 - width, "y", LOWER)
    assert "missing" in check(ship, "galley-lobby").statuses
    ship.add("hydrant", "Hydrant", box((22, 1.0, LOWER + 1), (22.1, 1.1, LOWER + 1.1)))
    assert verdicts(check(ship, "galley-lobby")) == ["fail"] * failed + ["pass"] * (3 - failed)


@pytest.mark.parametrize(
    ("slug", "door", "status"),
    [
        *(
            ("release-bar-height", {"release_bar_height_mm": mm}, status)
            for mm, status in ((759, "fail"), (760, "pass"), (1120, "pass"), (1121, "fail"))
        ),
        ("release-force", {"release_force_n": 67}, "pass"),
        ("release-force", {"release_force_n": 68}, "fail"),
        ("release-force", {}, "missing"),
        ("release-force", {"latched": False}, "not_applicable"),
    ],
)
def test_quick_release_on_the_exit_of_a_public_room(slug, door, status):
    ship = liner().room("Saloon", "lounge", (20, -3, 30, 3)).door("Door", 20, 0, "x", **{"latched": True, **door})
    assert check(ship, slug).one().status == status


@pytest.mark.parametrize(("decks", "status"), [(2, "pass"), (3, "fail")])
def test_at_most_two_decks_to_climb(decks, status):
    ship = ro_ro().door("Outer door", 20, 2, "x")
    for number in range(decks + 1):
        ship.room(f"Saloon {number}", "lounge", (20, -3, 30, 3), DECK + number * STOREY)
        if number:
            ship.stair(f"Stair {number}", 22, 25, (number - 3, number - 2.2), DECK + (number - 1) * STOREY)
    finding = check(ship, "decks-to-climb").about(f"Saloon {decks}").one()
    assert (finding.status, finding.measured) == (status, decks)


@pytest.mark.parametrize(
    ("turn", "clear", "status"), [(0, 1.8, "pass"), (0, 1.81, "fail"), (90, 1.0, "pass"), (90, 1.01, "fail")]
)
def test_handrails_on_both_sides_of_wide_corridors(turn, clear, status):
    ship = liner().room("Corridor", "corridor", shapely.box(16, 0, 24, clear + 0.08)).rail("Rail", (16, 0.04, 24, 0.08))
    ship.door("Aft", 16, 0.55, "x").door("Fore", 24, 0.55, "x").turned(turn)
    assert check(ship, "corridor-handrails").one().status == "not_applicable"
    assert check(ship.room("Car deck", "vehicle", (40, -5, 56, 5)), "corridor-handrails").one().status == status
