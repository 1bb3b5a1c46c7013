"""gl-yacht F.2. With D = 12 m the zones have radii of 3, 6 and 7.8 m about (16, 0)."""

import numpy as np
import pytest
import shapely
from trimesh.transformations import rotation_matrix

from keelcheck.geometry import Mesh
from keelcheck.testing import box, prism
from tests.outfit.ships import check, needs, on_a_house, one, status, with_helideck


def with_post(distance, height, role="other", **attributes):
    return with_helideck().add(
        role, "Post", box((16 + distance, -0.1, 6), (16.2 + distance, 0.1, 6 + height)), **attributes
    )


@pytest.mark.parametrize(
    ("slug", "distance", "height", "expected"),
    [
        ("aiming-circle", 2.99, 0.1, "pass"),
        ("aiming-circle", 2.99, 0.102, "fail"),
        ("aiming-circle", 3.0, 0.2, "pass"),
        ("clear-zone", 5.99, 0.25, "pass"),
        ("clear-zone", 5.99, 0.252, "fail"),
        ("clear-zone", 6.0, 5.0, "pass"),
        ("manoeuvring-zone", 7.79, 0.25, "pass"),
        ("manoeuvring-zone", 7.79, 0.252, "manual"),
        ("manoeuvring-zone", 7.8, 5.0, "pass"),
    ],
)
def test_heights_in_each_zone(slug, distance, height, expected):
    assert status(with_post(distance, height), f"helideck-{slug}") == expected


def test_a_failure_points_at_the_obstacle_and_draws_the_zone():
    finding = one(with_post(5, 0.4), "helideck-clear-zone")
    assert (finding.measured, finding.required, finding.elements[0].name) == (400, 250, "Post")
    assert "150 mm" in finding.fix
    assert "Clear zone" in [layer.label for layer in finding.figure().layers]


def test_a_wall_without_thickness_and_with_no_corner_in_the_zone_is_found():
    wall = Mesh([(21, -20, 6), (21, 20, 6), (21, 20, 7), (21, -20, 7)], [(0, 1, 2), (0, 2, 3)])
    assert one(with_helideck().add("other", "Wall", wall), "helideck-clear-zone").measured == pytest.approx(1000)


def test_a_ramp_counts_only_as_high_as_it_is_at_the_rim():
    ramp = prism([(20, 6), (30, 6), (30, 8)], -9, 9, axis=1)
    assert one(with_helideck().add("other", "Ramp", ramp), "helideck-clear-zone").measured == pytest.approx(
        400, abs=0.2
    )


def test_a_roof_over_the_whole_zone_is_an_obstacle():
    ship = with_helideck().add("deck", "Awning", box((0, -8, 10), (40, 8, 10.01)))
    assert status(ship, "helideck-clear-zone") == "fail"


def test_heights_follow_a_sloping_helideck():
    ship = with_helideck(level=7.0).add("other", "Light", box((19, -0.1, 7), (19.2, 0.1, 7.2)))
    tilt = rotation_matrix(np.radians(-3), (0, 1, 0), (16, 0, 7))
    for name in ("Pad", "Light"):
        ship[name].mesh = ship[name].mesh.transformed(tilt)
    assert one(ship, "helideck-clear-zone").measured == pytest.approx(200 / np.cos(np.radians(3)), abs=0.1)


def test_folding_rails_and_the_helicopter_are_no_obstacles():
    assert "collapsible" in one(with_post(5, 1.0, "railing"), "helideck-clear-zone").message
    assert status(with_post(5, 1.0, "railing", collapsible=True), "helideck-clear-zone") == "pass"
    assert status(with_post(0, 3.0, "helicopter"), "helideck-aiming-circle") == "pass"


def test_a_larger_marked_zone_must_be_kept_clear_too():
    assert status(with_post(6.5, 1.0).set("Pad", clear_zone_m=14), "helideck-clear-zone") == "fail"


@pytest.mark.parametrize(
    ("size", "marked", "expected"), [(6.0, None, "pass"), (5.99, None, "fail"), (10, 12.01, "pass"), (10, 12, "fail")]
)
def test_size(size, marked, expected):
    assert status(with_helideck(size=size, clear_zone_m=marked), "helideck-size") == expected


def test_a_painted_ring_stands_for_the_area_inside_it():
    ship, centre = with_helideck(), shapely.Point(16, 0)
    ship["Pad"].mesh = prism(centre.buffer(4) - centre.buffer(3.8), 6, 6.002)
    assert one(ship, "helideck-size").measured == pytest.approx(8, abs=0.02)
    assert status(ship, "helideck-aiming-circle") == "pass"


@pytest.mark.parametrize(("x", "expected"), [(15.7, "manual"), (16.1, "pass")])
def test_approach_from_astern(x, expected):
    ship = with_helideck().add("other", "Staff", box((x, 7.8, 6), (x + 0.1, 7.9, 9)))
    assert status(ship, "helideck-approach") == "not_applicable"
    assert status(ship.add("deckhouse", "House", box((30, -5, 6), (40, 5, 9))), "helideck-approach") == expected


@pytest.mark.parametrize(
    ("use", "crash_zone", "expected"),
    [("store", None, "pass"), ("cabin", None, "fail"), ("cabin", True, "pass"), (None, None, "missing")],
)
def test_what_lies_directly_under_it(use, crash_zone, expected):
    ship = on_a_house(crash_zone=crash_zone).add("space", "Room", box((11, -5, 6), (21, 5, 9)), use=use)
    ship.add("space", "Cabin below", box((11, -5, 3), (21, 5, 6)), use="cabin")
    assert status(ship, "helideck-crash-zone") == expected


def test_the_zones_need_the_helicopter():
    ship = with_helideck()
    ship.particulars["helicopter_length_m"] = None
    assert needs(ship, "helideck-*-zone") == {"helicopter_length_m", "parts with the role space"}
    assert not check(ship, "helideck-*-zone").with_status("pass")


def test_a_fitting_named_after_the_helideck_is_an_obstacle_and_no_second_helideck():
    ship = with_helideck(friction=0.7).add(None, "Helideck windsock", box((20, 0, 6), (20.1, 0.1, 8)))
    assert one(ship, "helideck-clear-zone").elements[0].name == "Helideck windsock"
    assert status(ship, "helideck-friction") == "pass"


def test_a_house_in_the_zone_stands_for_what_is_in_it_but_not_for_what_is_on_it():
    ship = with_helideck().add("deckhouse", "House", box((21, -5, 6), (30, 5, 9)))
    ship.add("door", "Door", box((20.98, 0, 6.3), (21.02, 0.8, 8.3))).add(
        "other", "Sofa", box((21.2, -2, 6), (22, 0, 7))
    )
    ship.add("other", "Mast", box((21.5, 0, 9), (21.6, 0.1, 12)))
    assert [finding.elements[0].name for finding in check(ship, "helideck-clear-zone")] == ["Mast", "House"]
    assert one(ship, "helideck-manoeuvring-zone").measured == 6000
