import numpy as np
import pytest

from keelcheck.geometry import Mesh
from keelcheck.testing import box, cylinder, prism
from tests.openings.ships import (
    assert_least,
    block,
    curved_deck,
    end_door,
    found,
    housed,
    pipe,
    reshaped,
    ring,
    side_leaf,
    status,
    turned,
    without,
    yacht,
)

MAIN, ROOF = 4.0, 6.5


def standing(role, x, deck, service="unrestricted", **attributes):
    def build(height):
        ship = housed(yacht(service=service))
        return ship.add(role, "Part", block(x, 0, deck + height / 1000, deck - 0.1), **attributes)

    return build


@pytest.mark.parametrize(
    ("x", "deck", "extra", "limit"),
    [
        (5, MAIN, {}, 600),
        (20, ROOF, {}, 450),
        (29.5, ROOF, {}, 450),
        (29.6, ROOF, {}, 600),
        (5, MAIN, {"service": "restricted"}, 600),
        (5, MAIN, {"service": "shallow"}, 50),
        (32, ROOF, {"motion": "sliding"}, 150),
        (5, MAIN, {"motion": "sliding"}, 600),
    ],
)
def test_hatch_coamings(x, deck, extra, limit):
    assert_least(standing("hatch", x, deck, **extra), "hatch-coaming", limit)


@pytest.mark.parametrize(
    ("x", "deck", "extra"),
    [
        (5, MAIN, {"closed_at_sea": True}),
        (5, MAIN, {"leads_below": False}),
        (5, MAIN, {"closed_at_sea": True, "service": "shallow"}),
        (20, ROOF, {"motion": "sliding"}),
    ],
)
def test_hatches_that_may_be_flush(x, deck, extra):
    finding = found(standing("hatch", x, deck, **extra)(0), "hatch-coaming").one()
    assert (finding.status, finding.required) == ("pass", 0)


def test_a_low_hatch_names_only_what_is_undeclared():
    finding = found(standing("hatch", 5, MAIN, leads_below=True)(450), "hatch-coaming").one()
    assert finding.fix == "Raise it by 150 mm"
    assert "closed_at_sea" in finding.message
    assert "leads_below" not in finding.message


@pytest.mark.parametrize(("role", "limit"), [("superstructure", 600), ("deckhouse", 450)])
def test_a_raised_quarterdeck_is_position_1(role, limit):
    ship = housed(yacht(), role, (0, 12), 1.2).add("hatch", "Hatch", ring(5, 0, 5.7, 5.2))
    assert found(ship, "hatch-coaming").one().required == limit


def test_sheer_and_camber_take_from_the_height():
    top = curved_deck(36, 0) + 0.6
    finding = found(reshaped(yacht()).add("hatch", "Hatch", ring(36, 0, top, size=2)), "hatch-coaming").one()
    assert (finding.status, finding.measured) == ("fail", pytest.approx(600 - 2 * (17**2 - 16**2), abs=1))
    assert finding.location == pytest.approx((37, 0, top), abs=0.03)


@pytest.mark.parametrize(
    ("role", "slug"),
    [
        ("hatch", "hatch-coaming"),
        ("hatch", "deck-closure"),
        ("ventilator", "ventilator-coaming"),
        ("ventilator", "ventilator-closure"),
        ("ventilator", "ventilator-thickness"),
        ("air_pipe", "air-pipe-height"),
    ],
)
def test_none_modelled_is_missing_and_indoors_does_not_apply(role, slug):
    assert status(yacht(), slug) == "missing"
    assert status(yacht().absent(role, "air_pipe"), slug) == "not_applicable"
    assert status(standing(role, 20, MAIN)(100).absent(*{"hatch", "air_pipe"} - {role}), slug) == "not_applicable"


def test_a_house_that_cannot_be_closed_is_no_shelter():
    assert status(standing("hatch", 20, MAIN)(100).set("House", weathertight=False), "hatch-coaming") == "fail"


@pytest.mark.parametrize(
    ("service", "closed", "expected"),
    [
        ("shallow", False, "pass"),
        ("restricted", True, "pass"),
        ("restricted", False, "manual"),
        ("restricted", None, "missing"),
    ],
)
def test_cockpit_hatches(service, closed, expected):
    ship = standing("hatch", 5, MAIN, service, closed_at_sea=closed)(0).add("cockpit", "Well", block(5, 0, 4.6, size=3))
    assert status(ship, "hatch-coaming") == expected


def test_sliding_covers_belong_on_houses():
    cases = [(5, MAIN, "sliding"), (20, ROOF, "sliding"), (5, MAIN, "hinged")]
    statuses = [status(standing("hatch", x, z, motion=motion)(600), "sliding-cover") for x, z, motion in cases]
    assert statuses == ["fail", "pass", "not_applicable"]


@pytest.mark.parametrize(
    ("x", "deck", "serves", "extra", "limit"),
    [
        (5, MAIN, "accommodation", {}, 900),
        (20, ROOF, "accommodation", {}, 760),
        (5, MAIN, "accommodation", {"leads_below": False}, 150),
        (5, MAIN, "accommodation", {"service": "shallow"}, 150),
        (5, MAIN, "machinery", {"closure": "weathertight"}, 900),
        (20, ROOF, "machinery", {"closure": "weathertight"}, 760),
        (5, MAIN, "machinery", {"closure": "open"}, 4500),
        (20, ROOF, "machinery", {"closure": "sprayproof"}, 2300),
        (5, MAIN, "machinery", {}, 4500),
        (5, MAIN, "machinery", {"closure": "weathertight", "leads_below": False}, 760),
        (5, MAIN, "machinery", {"closure": "weathertight", "service": "shallow"}, 760),
        (5, MAIN, None, {"closure": "weathertight"}, 900),
    ],
)
def test_ventilator_coamings(x, deck, serves, extra, limit):
    assert_least(standing("ventilator", x, deck, serves=serves, **extra), "ventilator-coaming", limit)


def test_what_a_ventilator_serves_is_asked_only_where_it_decides():
    build = standing("ventilator", 5, MAIN)
    assert [status(build(height), "ventilator-coaming") for height in (800, 1000, 4500)] == ["fail", "missing", "pass"]
    assert "closure" in found(build(1000).set("Part", serves="machinery"), "ventilator-coaming").one().message


def test_a_louvre_in_a_wall_is_measured_to_its_lower_edge():
    def build(mm):
        louvre = box((19, 2.95, 4 + mm / 1000), (20, 3.05, 5.6))
        return housed(yacht()).add("ventilator", "Louvre", louvre, serves="accommodation")

    assert_least(build, "ventilator-coaming", 900)
    assert status(build(900), "ventilator-thickness") == "not_applicable"
    assert status(build(900).remove("House"), "ventilator-coaming") == "missing"


def test_a_trunk_that_starts_inside_a_house_is_measured_from_the_roof():
    ship = housed(yacht()).add("ventilator", "Trunk", block(20, 2.45, 7.0, 5.5), serves="accommodation")
    assert found(ship, "ventilator-coaming").one().measured == pytest.approx(500)


def test_a_gooseneck_is_measured_to_the_inside_of_its_bend():
    side = [(5, 4), (5.2, 4), (5.2, 4.8), (5.4, 4.8), (5.4, 4.6), (5.6, 4.6), (5.6, 5), (5, 5)]
    ship = yacht().add("ventilator", "Neck", prism(side, -0.1, 0.1, axis=1), serves="accommodation")
    assert found(ship, "ventilator-coaming").one().measured == pytest.approx(800, abs=0.5)


@pytest.mark.parametrize(("x", "deck", "limit"), [(5, MAIN, 760), (20, ROOF, 450)])
def test_a_low_air_pipe_is_for_a_surveyor(x, deck, limit):
    build = standing("air_pipe", x, deck)
    assert [status(build(height), "air-pipe-height") for height in (limit, limit - 1)] == ["pass", "manual"]


@pytest.mark.parametrize(
    ("x", "deck", "extra", "limit"),
    [
        (10, MAIN, {}, 600),
        (15, ROOF, {}, 450),
        (32, ROOF, {}, 600),
        (10, MAIN, {"leads_below": False}, 150),
        (10, MAIN, {"closed_at_sea": True}, 50),
        (10, MAIN, {"service": "shallow"}, 50),
    ],
)
def test_door_sills(x, deck, extra, limit):
    def build(sill):
        ship = housed(yacht(service=extra.get("service"))).add("deckhouse", "Upper", box((15, -2, 6.5), (32, 2, 9)))
        attributes = {name: value for name, value in extra.items() if name != "service"}
        return ship.add("door", "Door", end_door(x, sill / 1000, deck), **attributes)

    assert_least(build, "door-sill", limit)


def test_a_sill_in_a_turned_house_is_measured_at_its_uphill_end():
    ship = reshaped(yacht(), lambda x, y: 3 + 0.05 * x, (2, 2))
    both = turned(Mesh.join([box((18, -2, 3.5), (22, 2, 7)), box((19.6, 1.98, 4.7), (20.4, 2.02, 6.4))]), 30)
    house, door = both.pieces()
    ship.add("deckhouse", "House", house).add("door", "Door", door)
    uphill = door.centre[0] + 0.4 * np.cos(np.radians(30))
    assert found(ship, "door-sill").one().measured == pytest.approx((4.7 - 3 - 0.05 * uphill) * 1000, abs=2)


@pytest.mark.parametrize(("x", "expected"), [(20, "not_applicable"), (5, "missing")])
def test_doors_that_are_not_in_an_outer_wall(x, expected):
    ship = housed(yacht()).add("door", "Door", end_door(x, 0))
    assert status(ship, "door-sill") == status(ship, "door-closure") == expected


@pytest.mark.parametrize(("service", "limit"), [("protected", 500), ("shallow", 50)])
@pytest.mark.parametrize(("role", "other"), [("window", "door"), ("door", "window")])
def test_openings_in_the_hull(role, other, service, limit):
    def build(height):
        return yacht(service=service).absent(other).add(role, "Leaf", side_leaf(20, 2 + height / 1000))

    if (role, service) == ("window", "shallow"):
        statuses = [status(build(height), "shell-opening-height") for height in (49, 50, 499, 500)]
        assert statuses == ["fail", "manual", "manual", "pass"]
    else:
        assert_least(build, "shell-opening-height", limit)


def test_a_sidescuttle_drawn_as_a_plug_is_in_the_hull():
    ship = yacht().absent("door").add("window", "Port", cylinder((20, 3.8, 2.5), (20, 4.2, 2.5), 0.1))
    assert found(ship, "shell-opening-height").one().measured == pytest.approx(400, abs=4)


def test_a_window_in_a_house_is_not_in_the_hull():
    ship = housed(yacht()).absent("door").add("window", "Pane", side_leaf(20, 5, y=3))
    assert status(ship, "shell-opening-height") == "not_applicable"


@pytest.mark.parametrize(
    ("mesh", "closure", "expected"),
    [
        (end_door(10, 0.6), "weathertight", "pass"),
        (end_door(10, 0.6), "sprayproof", "fail"),
        (end_door(10, 0.6), None, "missing"),
        (side_leaf(20, 2.6, size=1), "weathertight", "fail"),
        (side_leaf(20, 2.6, size=1), "watertight", "pass"),
    ],
)
def test_door_closures(mesh, closure, expected):
    assert status(housed(yacht()).add("door", "Door", mesh, closure=closure), "door-closure") == expected


@pytest.mark.parametrize(
    ("closure", "expected"),
    [("watertight", "pass"), ("weathertight", "pass"), ("sprayproof", "fail"), (None, "missing")],
)
def test_hatch_closures(closure, expected):
    assert status(standing("hatch", 5, MAIN, closure=closure)(600).absent("air_pipe"), "deck-closure") == expected


@pytest.mark.parametrize(("y", "kind", "expected"), [(0.9, "motor_yacht", "pass"), (-1.1, "motor_yacht", "fail")])
def test_a_sprayproof_hatch_must_stay_dry_when_heeled(y, kind, expected):
    # A box at half its depth heels about its middle, so a rim 2.5 m above it dips at 50° if 2.098 m out.
    ship = yacht(service="shallow", type=kind).absent("air_pipe")
    ship.add("hatch", "Hatch", block(20, y * 1.6, 4.5), closure="sprayproof")
    assert status(ship, "deck-closure") == "missing"
    ship.table("condition", name="Full", weights=[{"name": "All", "mass": 656.0, "cog": [20.0, 0.0, 2.0]}])
    assert status(ship, "deck-closure") == expected


@pytest.mark.parametrize(
    ("serves", "closure", "height", "expected"),
    [
        ("accommodation", "weathertight", 900, "pass"),
        ("accommodation", "open", 4500, "fail"),
        ("machinery", "open", 4499, "fail"),
        ("machinery", "open", 4500, "not_applicable"),
        ("machinery", None, 900, "missing"),
    ],
)
def test_ventilator_closures(serves, closure, height, expected):
    ship = standing("ventilator", 5, MAIN, serves=serves, closure=closure)(height)
    assert status(ship, "ventilator-closure") == expected


@pytest.mark.parametrize(("area", "limit"), [(200, 7.5), (950, 8.75), (2000, 10)])
@pytest.mark.parametrize("shape", ["round", "square", "raked"])
def test_ventilator_thickness(shape, area, limit):
    def build(mm):
        wall, bore = mm / 1000, 2 * np.sqrt(area / np.pi) / 100
        meshes = {
            "round": pipe(5, 0, 5, bore=bore, wall=wall, sides=12),
            "square": turned(ring(5, 0, 5, size=np.sqrt(area) / 100 + 2 * wall, wall=wall), 20),
            "raked": turned(pipe(5, 0, 5.4, 3.7, bore=bore, wall=wall), 15, (0, 1, 0)),
        }
        return yacht().add("ventilator", "Vent", meshes[shape])

    assert_least(build, "ventilator-thickness", limit, 0.1)


def test_a_solid_ventilator_needs_its_thickness_and_a_hollow_one_overrules_it():
    solid = yacht().add("ventilator", "Vent", block(5, 0, 5, size=0.15))
    assert status(solid, "ventilator-thickness") == "missing"
    assert_least(lambda mm: solid.set("Vent", thickness_mm=mm), "ventilator-thickness", 7.5, 0.1)
    hollow = yacht().add("ventilator", "Vent", pipe(5, 0, 5, wall=0.005), thickness_mm=9)
    finding = found(hollow, "ventilator-thickness").one()
    assert (finding.status, finding.measured) == ("fail", 5)
    assert "thickness_mm = 9" in finding.message
    assert status(hollow.set("Vent", material="aluminium"), "ventilator-thickness") == "manual"


def test_6_mm_will_do_inside_an_open_house():
    def build(mm):
        return housed(yacht(), weathertight=False).add("ventilator", "Vent", pipe(20, 0, 5, wall=mm / 1000))

    assert_least(build, "ventilator-thickness", 6, 0.1)


def test_a_transom_door_over_a_bathing_platform_is_in_the_hull():
    ship = yacht().add("door", "Garage door", box((1.98, -1, 2.6), (2.02, 1, 3.7)), closure="weathertight")
    ship["Hull"].mesh = without(ship["Hull"].mesh, box((-1, -5, 2.4), (2, 5, 5)))
    assert (status(ship, "door-closure"), status(ship, "door-sill")) == ("fail", "not_applicable")
    assert found(ship.absent("window"), "shell-opening-height").one().measured == pytest.approx(600)


def test_a_door_from_a_cockpit_is_measured_from_its_floor():
    ship = yacht().add("door", "Companionway", box((7.98, -0.4, 3.3), (8.02, 0.4, 3.95)))
    ship["Hull"].mesh = without(ship["Hull"].mesh, box((5, -1.5, 3), (8, 1.5, 5)))
    assert found(ship, "door-sill").one().measured == pytest.approx(300)
