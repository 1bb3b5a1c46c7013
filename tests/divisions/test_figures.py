import pytest

from keelcheck.testing import box
from keelcheck.writers.figures import figure_png
from tests.divisions.ships import CARGO, INLAND, LARGE_YACHT, SMALL_YACHT, judged, pair, row, stair_tower


def drawn(ship, slug):
    figure = judged(ship, slug).with_status("fail").one().figure
    return figure() if callable(figure) else figure


def fault(plan):
    return next(layer.shape for layer in plan.layers if layer.colour == "fault")


def test_the_plan_shows_each_class_and_marks_the_weak_bulkhead():
    plan = drawn(row(SMALL_YACHT, ["cabin", "engine_room", "cabin"], rating=["A-60", "B-15"]), "machinery-boundary")
    places = {layer.label: layer.shape.centroid.x for layer in plan.layers if layer.label}
    assert places == pytest.approx({"A-60": 4, "B-15": 8, "Bulkhead: needs A-60": 8})
    assert {"R1", "R2"} <= {words for _, _, words in plan.texts}
    assert figure_png(plan).startswith(b"\x89PNG")


def test_a_weak_deck_is_shown_as_an_area():
    assert fault(
        drawn(pair(SMALL_YACHT, "engine_room", "cabin", "A-0", deck=True), "machinery-boundary")
    ).area == pytest.approx(16)


def test_the_plans_of_stairs_areas_and_air_spaces_outline_their_faults():
    hall = row(CARGO, ["corridor"], [20.0]).add("draught_stop", "Stop", box((4.99, -2, 2.2), (5.01, 2, 2.5)))
    plans = [
        drawn(stair_tower(LARGE_YACHT, [True, False, True]), "stairway-enclosure"),
        drawn(row(INLAND, ["lounge"], [90.0], breadth=10), "passenger-area"),
        drawn(hall, "draught-stops"),
    ]
    for plan, bounds in zip(plans, [(0, -2, 4, 2), (0, -5, 90, 5), (5, -2, 20, 2)], strict=True):
        assert fault(plan).bounds == pytest.approx(bounds, abs=0.001)
