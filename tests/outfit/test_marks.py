"""gl-yacht D.6 and uk-passenger Schedule 5, on a box 40 m long at a draught of 2 m."""

import pytest

from keelcheck.testing import box, box_ship, cylinder
from tests.outfit.ships import check, status


def marked(role, *, x=20.0, top=2.0, size=(0.23, 0.025), sides=(4, -4), ship=None, **attributes):
    book = "uk-passenger" if role == "subdivision_mark" else "gl-yacht"
    ship = ship or box_ship(rulebooks=[book], length=40, passenger_class="I")
    for y in sides:
        mesh = box((x - size[0] / 2, y - 0.002, top - size[1]), (x + size[0] / 2, y + 0.002, top))
        ship.add(role, f"Mark {len(ship.parts)}", mesh, **attributes)
    return ship


@pytest.mark.parametrize(
    ("role", "slug"), [("load_line_mark", "load-line-mark"), ("subdivision_mark", "subdivision-marks")]
)
@pytest.mark.parametrize(
    ("place", "expected"),
    [
        ({"top": 2.013}, "pass"),
        ({"top": 2.015}, "fail"),
        ({"top": 1.985}, "fail"),
        ({"x": 21.0}, "pass"),
        ({"x": 18.99}, "fail"),
        ({"sides": (4,)}, "fail"),
        ({"sides": (4, -3)}, "fail"),
        ({"sides": ()}, "missing"),
    ],
)
def test_place_of_a_load_line(role, slug, place, expected):
    assert status(marked(role, **place), slug) == expected


def test_a_ring_is_read_at_its_centre():
    ship = marked("load_line_mark", sides=(4,))
    ship.add("load_line_mark", "Ring", cylinder((20, -4, 2), (20, -4.002, 2), 0.15, 24))
    assert status(ship, "load-line-mark") == "pass"


def test_the_fresh_water_line_does_not_stand_in_for_the_other():
    assert status(marked("load_line_mark", label="F"), "load-line-mark") == "fail"
    assert (
        status(marked("load_line_mark", top=2.05, label="F", ship=marked("load_line_mark")), "load-line-mark") == "pass"
    )


@pytest.mark.parametrize(
    ("bow", "expected"),
    [
        ({"top": 3.025}, "pass"),
        ({"top": 3.1}, "manual"),
        ({"top": 3.2}, "fail"),
        ({"top": 1.99}, "fail"),
        ({"top": 3.9, "size": (0.2, 3.5)}, "pass"),
        ({"top": 2.5, "x": 29.9}, "fail"),
        ({"top": 2.5, "sides": (4,)}, "fail"),
    ],
)
def test_draught_marks(bow, expected):
    stern = marked("draught_mark", x=1, top=2.5)
    assert status(marked("draught_mark", ship=stern, **{"x": 39} | bow), "draught-marks") == expected


@pytest.mark.parametrize(
    ("size", "expected"),
    [((0.23, 0.025), "pass"), ((0.228, 0.025), "fail"), ((0.23, 0.027), "fail"), ((0.025, 0.23), "fail")],
)
def test_size_of_a_subdivision_line(size, expected):
    assert status(marked("subdivision_mark", size=size), "subdivision-mark-size") == expected


@pytest.mark.parametrize(
    ("passenger_class", "labels", "expected"),
    [
        ("I", ["C1", "c.2"], "pass"),
        ("II", ["C2", "C1"], "fail"),
        ("II", ["C"], "fail"),
        ("II(A)", ["C"], "pass"),
        ("II(A)", ["CA"], "fail"),
        ("II(A)", ["CA", "CB"], "pass"),
        ("I", [None], "missing"),
        (None, ["C1"], "missing"),
    ],
)
def test_labels_run_from_the_deepest_line(passenger_class, labels, expected):
    ship = box_ship(rulebooks=["uk-passenger"], passenger_class=passenger_class)
    for number, label in enumerate(labels):
        marked("subdivision_mark", top=2 - 0.2 * number, label=label, ship=ship)
    assert status(ship, "subdivision-mark-labels") == expected


@pytest.mark.parametrize(
    ("material", "finish", "expected"),
    [
        ("steel", {"background": "dark", "colour": "yellow", "marking": "punched"}, ["pass", "pass"]),
        ("steel", {"background": "light", "colour": "white", "marking": "bonded"}, ["fail", "fail"]),
        ("composite", {"background": "light", "colour": "black", "marking": "bonded"}, ["pass", "pass"]),
        ("composite", {"background": "dark", "colour": "black", "marking": "painted"}, ["fail", "fail"]),
        ("wood", {"marking": "cut", "cut_depth_mm": 3}, ["pass", "missing"]),
        ("wood", {"marking": "cut", "cut_depth_mm": 2.9}, ["fail", "missing"]),
        (None, {"marking": "cut"}, ["missing", "missing"]),
    ],
)
def test_finish(material, finish, expected):
    ship = marked("subdivision_mark", sides=(4,), **finish).set("Hull", material=material)
    assert check(ship, "subdivision-mark-finish").statuses == expected
