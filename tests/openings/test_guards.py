import numpy as np
import pytest

from keelcheck.arrangement import weather_decks
from keelcheck.geometry import Mesh
from keelcheck.testing import box, prism
from tests.openings.ships import (
    assert_least,
    assert_most,
    coaster,
    curved_deck,
    end_door,
    found,
    housed,
    rail,
    reshaped,
    status,
    wall,
    yacht,
)

SIZE = (12.0, 4.0, 4.0)
SIDE = [(0.1, 1.9), (11.9, 1.9)]


def loop(inset=0.1, x=(0, 12), half=2):
    aft, fore, y = x[0] + inset, x[1] - inset, half - inset
    return [(aft, y), (fore, y), (fore, -y), (aft, -y), (aft, y)]


def railed(kind=yacht, path=SIDE, size=SIZE, **shape):
    return kind(size).add("railing", "Rail", rail(path, **shape))


def failures(ship, slug):
    return found(ship, slug).with_status("fail")


def test_open_decks_leave_out_houses_and_join_overhangs():
    ship = housed(yacht(), "superstructure", (10, 20), half=4).add("deck", "Overhang", box((7, -4, 6.49), (10, 4, 6.5)))
    ship.add("deck", "Tween deck", box((0, -4, 2), (40, 4, 2.01)))
    areas = [(deck.part.name, round(deck.area.area, 1)) for deck in weather_decks(ship.build())]
    assert sorted(areas) == [("Hull", 80), ("Hull", 160), ("Overhang", 104)]


@pytest.mark.parametrize(("kind", "inset"), [(yacht, 0.02), (coaster, 0.25), (yacht, 0.45)])
def test_a_closed_rail_guards_the_whole_edge(kind, inset):
    assert status(railed(kind, loop(inset)), "guard-extent") == "pass"


@pytest.mark.parametrize("kind", [yacht, coaster])
def test_a_break_in_the_rail_is_located_unless_a_gate_fills_it(kind):
    ship = railed(kind, [(7, 1.9), *loop()[1:], (5, 1.9)])
    finding = found(ship, "guard-extent").one()
    assert (finding.status, finding.measured) == ("fail", pytest.approx(2, abs=0.15))
    assert finding.location == pytest.approx((6, 2, 4), abs=0.1)
    assert status(ship.add("gate", "Gate", box((5, 1.88, 4), (7, 1.92, 5))), "guard-extent") == "pass"


def test_no_rails_is_missing_until_they_are_declared_absent():
    for slug in ("guard-extent", "guard-height", "rail-gaps", "rail-diameter", "stanchion-spacing"):
        assert status(yacht(SIZE), slug) == "missing"
    bare = yacht(SIZE).absent("railing", "bulwark")
    assert found(bare, "guard-extent").one().measured == pytest.approx(32, abs=0.1)
    assert status(bare, "guard-height") == status(bare, "rail-gaps") == "not_applicable"


@pytest.mark.parametrize(
    ("role", "ladder", "expected"), [("deckhouse", False, 0), ("deckhouse", True, 1), ("superstructure", False, 1)]
)
def test_a_roof_needs_rails_only_if_one_can_get_onto_it(role, ladder, expected):
    ship = housed(railed(path=loop()), role, (4, 8), half=1.2).add("door", "Door up to the roof", end_door(4, 0.88))
    if ladder:
        ship.add("ladder", "Ladder", box((8, -0.2, 4), (8.05, 0.2, 6.5)))
    assert len(failures(ship, "guard-extent").about("House")) == len(failures(ship, "guard-extent")) == expected


def test_a_rail_far_inboard_fences_off_the_rest_of_a_roof():
    ship = housed(yacht()).add("railing", "Rail", rail(loop(0, (18, 22), 1), lambda x, y: 6.5 + 0 * x))
    ship.add("ladder", "Ladder", box((20, -0.2, 4), (20.05, 0.2, 6.5)))
    assert found(ship, "guard-extent").about("House").statuses == ["pass"]
    assert found(ship, "guard-height").one().measured == pytest.approx(1000, abs=0.5)


@pytest.mark.parametrize("kind", [yacht, coaster])
def test_guard_heights(kind):
    assert_least(lambda mm: railed(kind, courses=(0.2, 0.5, mm / 1000 - 0.01)), "guard-height", 1000)
    assert_least(lambda mm: kind(SIZE).add("bulwark", "Side", wall((0, 12), 2, mm / 1000)), "guard-height", 1000)


@pytest.mark.parametrize(("length", "accepted", "limit"), [(48, True, 600), (48.1, True, 1000), (48, None, 1000)])
def test_low_rails_are_an_exception_for_small_yachts(length, accepted, limit):
    def build(mm):
        return yacht((length, 4, 4), low_rails_accepted=accepted).add("bulwark", "Side", wall((0, 9), 2, mm / 1000))

    assert_least(build, "guard-height", limit)
    assert ("low_rails_accepted" in found(build(500), "guard-height").one().message) == (accepted is None)


def test_a_level_rail_on_a_sheered_deck_is_lowest_at_its_uphill_end():
    ship = reshaped(yacht(), cells=(40, 16)).add("railing", "Rail", rail([(22, 3.5), (36, 3.5)], courses=(0.7, 1, 1.3)))
    assert found(ship, "guard-height").one().measured == pytest.approx((5.31 - curved_deck(36, 3.5)) * 1000, abs=5)


def test_a_rail_that_follows_sheer_and_camber_at_an_angle():
    ship = reshaped(yacht(), cells=(40, 16))
    path = [(28, 3.9), (38, 0), (28, -3.9), (28, 3.9)]
    ship.add("railing", "Rail", rail(path, curved_deck, spacing=0.9))
    assert found(ship, "guard-height").one().measured == pytest.approx(1000, abs=5)
    assert [finding.measured for finding in found(ship, "rail-gaps")] == pytest.approx([230, 360], abs=5)
    assert found(ship, "stanchion-spacing").one().measured == pytest.approx(900, abs=5)


def test_a_rail_on_a_low_bulwark_counts_with_it_and_stays_do_not():
    stays = [prism([(1.99, 4), (1.7, 4), (1.99, 4.6)], x, x + 0.01, axis=0) for x in range(1, 12)]
    ship = coaster(SIZE).add("bulwark", "Side", Mesh.join([wall((0, 12), 2, 0.7, ports=[(3, 5)]), *stays]))
    assert found(ship, "guard-height").one().measured == pytest.approx(700)
    ship.add("railing", "Rail", rail([(0, 1.99), (12, 1.99)], lambda x, y: 4.7 + 0 * x, courses=(0.34,)))
    assert found(ship, "guard-height").one().measured == pytest.approx(1050)
    assert found(ship, "rail-gaps").one().measured == pytest.approx(330)
    assert status(ship, "rail-courses") == "pass"


@pytest.mark.parametrize("kind", [yacht, coaster])
@pytest.mark.parametrize(
    ("courses", "broken"),
    [((0.24, 0.64, 1.04), []), ((0.241, 0.64, 1.04), [(231, 230)]), ((0.24, 0.64, 1.041), [(381, 380)])],
)
def test_gaps_between_courses(kind, courses, broken):
    findings = found(railed(kind, courses=courses), "rail-gaps")
    assert len(findings) == 2
    assert [(round(f.measured), f.required) for f in findings.with_status("fail")] == broken


def test_a_rail_in_loose_pieces_is_read_as_one():
    ship = yacht(SIZE)
    for number, piece in enumerate(rail([(1, 1.9), (6, 1.9)], spacing=2.5, courses=(0.3, 0.65, 0.99)).pieces()):
        ship.add("railing", f"Piece {number}", piece)
    assert {round(f.measured) for f in failures(ship, "rail-gaps")} == {290}
    assert {round(f.measured) for f in failures(ship, "stanchion-spacing")} == {2500}


@pytest.mark.parametrize("slug", ["rail-gaps", "rail-diameter", "stanchion-spacing"])
def test_a_rail_drawn_as_a_slab_does_not_pass(slug):
    ship = yacht(SIZE).add("railing", "Rail", box((0, 1.9, 4), (12, 1.95, 5)))
    assert status(ship, slug) == "missing"
    assert status(ship.set("Rail", infill="panel"), slug) == "not_applicable"


@pytest.mark.parametrize(
    ("diameter", "expected"), [(10, "pass pass"), (9.8, "fail pass"), (6, "fail pass"), (5.8, "fail fail")]
)
def test_wire_diameters(diameter, expected):
    assert found(railed(radius=diameter / 2000), "rail-diameter").statuses == expected.split()


def test_stanchions_on_a_yacht():
    assert_most(lambda mm: railed(path=loop(), spacing=mm / 1000), "stanchion-spacing", 2150)


def test_the_one_wide_bay_of_a_closed_rail_is_found():
    path = [(7, 1.9), *loop()[1:], (4, 1.9)]
    ship = yacht(SIZE).add("railing", "Rail", Mesh.join([rail(path), rail([(4, 1.9), (7, 1.9)], spacing=3)]))
    finding = found(ship, "stanchion-spacing").one()
    assert (finding.measured, finding.location[0]) == (pytest.approx(3000, abs=1), pytest.approx(5.5, abs=0.1))


def test_stanchions_on_a_ship():
    assert status(railed(coaster), "stanchion-frames") == "missing"
    assert_most(
        lambda mm: railed(coaster, spacing=mm / 1000).set("Hull", frame_spacing_mm=600), "stanchion-frames", 1800
    )
    statuses = [status(railed(coaster, spacing=spacing), "stanchion-spacing") for spacing in (1.5, 1.51, 1.66)]
    assert statuses == ["pass", "manual", "fail"]


def test_a_ship_s_rail_needs_three_courses():
    assert_least(lambda count: railed(coaster, courses=np.linspace(0.3, 1, int(count))), "rail-courses", 3)


def inland(height, **attributes):
    ship = yacht(SIZE, rulebooks=["unece-inland"]).add("bulwark", "Side", wall((0, 6), 2, height / 1000))
    ship.add("railing", "Crew rail", rail([(8, 1.9), (12, 1.9)], courses=(0.3, 0.8)))
    return ship.add("space", "Sun deck", box((0, -2, 4), (6, 2, 6)), use="open_deck", **attributes)


@pytest.mark.parametrize(("reduced", "limit"), [(False, 1000), (True, 1100)])
def test_guards_of_passenger_decks(reduced, limit):
    assert_least(lambda mm: inland(mm, reduced_mobility=reduced), "guard-height", limit)


def test_passenger_decks_without_data_or_without_passengers():
    assert [status(inland(mm), "guard-height") for mm in (999, 1050, 1100)] == ["fail", "missing", "pass"]
    for slug in ("guard-height", "guard-extent"):
        assert status(inland(500, passenger_area=False), slug) == "not_applicable"
        assert status(inland(500).set("Sun deck", use="void"), slug) == "missing"


def test_only_the_passengers_part_of_the_edge_counts():
    ship = inland(1100)
    assert found(ship, "guard-extent").one().measured == pytest.approx(10, abs=0.15)
    ship.add("railing", "Rest", rail([(0.1, 2), (0.1, -1.9), (6, -1.9)], courses=(0.3, 0.9)), standard="EN 711")
    assert status(ship.set("Sun deck", reduced_mobility=False), "guard-extent") == "pass"
    assert status(ship.remove("Side"), "guard-height") == "manual"


@pytest.mark.parametrize(("reduced", "limit"), [(False, 1.0), (True, 1.5)])
def test_gates(reduced, limit):
    def build(width):
        ship = yacht(SIZE, rulebooks=["unece-inland"]).add("bulwark", "Side", wall((0, 6 - width), 2))
        return ship.add("gate", "Gate", box((4, 1.95, 4), (6, 2, 5)), reduced_mobility=reduced)

    assert_least(build, "gate-width", limit, 0.002)
    assert status(build(1.2).set("Gate", reduced_mobility=None), "gate-width") == "missing"


@pytest.mark.parametrize("end", [8.0, 8.015, 8.03, 8.045])
def test_an_end_post_that_stands_proud_of_the_top_course_does_not_set_the_height(end):
    bars = [box((2, 1.88, 4.98), (end, 1.92, 5.0)), box((2, 1.88, 4), (2.04, 1.92, 4.98))]
    ship = yacht(SIZE).add("railing", "Rail", Mesh.join([*bars, box((end, 1.88, 4), (end + 0.04, 1.92, 4.98))]))
    assert found(ship, "guard-height").one().measured == pytest.approx(1000)
