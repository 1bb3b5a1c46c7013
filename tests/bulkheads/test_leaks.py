import pytest
import shapely
from pytest import approx

from keelcheck.geometry import Mesh, box, cylinder, prism
from tests.bulkheads.ships import SECTION, divided, flat, leaf, plate, section_of, shaped, surface

DOORWAY = shapely.box(-0.4, 0.5, 0.4, 2.4)
LOWER, UPPER = shapely.box(-4, 0, 4, 2.5), shapely.box(-4, 2.5, 4, 4)


def with_plating(shape, draw=plate, others=()):
    return divided(others).add("bulkhead", "B", draw(20, shape), watertight=True)


def tight(ship):
    return ship.check("gl-yacht.bulkheads.bulkhead-tight").about("B")


@pytest.mark.parametrize("draw", [plate, surface])
@pytest.mark.parametrize(
    ("shape", "words", "area", "middle"),
    [
        (shapely.box(-4, 0, 4, 3.7), "reach the deck", 2.4, (0, 3.85)),
        (shapely.box(-4, 0, 4, 3.97), "reach the deck", 0.24, (0, 3.985)),
        (shapely.box(-4, 0, 3.9, 4), "reach the shell", 0.4, (3.95, 2)),
        (shapely.box(-4, 0.2, 4, 4), "reach the shell", 1.6, (0, 0.1)),
        (SECTION - DOORWAY, "hole", 1.52, (0, 1.45)),
        (SECTION - shapely.box(1, 1, 1.03, 1.03), "hole", 0.0009, (1.015, 1.015)),
    ],
)
def test_gaps_are_found_and_located(draw, shape, words, area, middle):
    finding = tight(with_plating(shape, draw)).one()
    assert finding.status == "fail"
    assert words in finding.message
    assert finding.measured == approx(area, abs=1e-4)
    assert finding.location == approx((20, *middle), abs=0.005)


@pytest.mark.parametrize("shape", [SECTION, SECTION.buffer(-0.02), SECTION.buffer(1)])
def test_inexact_drawing_is_no_leak(shape):
    assert tight(with_plating(shape)).statuses == ["pass"]


@pytest.mark.parametrize("book", ["unece-inland", "uk-passenger", "rbna"])
def test_every_book_finds_a_hole(book):
    assert with_plating(SECTION - DOORWAY).check(f"{book}.bulkheads.bulkhead-tight").statuses == ["fail"]


def test_each_hole_has_its_own_finding():
    findings = tight(with_plating(SECTION - DOORWAY - shapely.box(2, 1, 2.5, 1.5)))
    assert [finding.measured for finding in findings] == approx([1.52, 0.25])


def test_a_flat_top_under_a_cambered_deck():
    ship = shaped()
    ship.add("bulkhead", "B", plate(30, section_of(ship, 30)), watertight=True)
    assert tight(ship).statuses == ["pass"]
    ship["B"].mesh = plate(30, section_of(ship, 30) & shapely.box(-9, 0, 9, 4.5))
    finding = tight(ship).one()
    assert "reach the deck" in finding.message
    assert finding.measured == approx(6 * 0.2 / 2, rel=0.02)


@pytest.mark.parametrize(("door", "status"), [(leaf(20), "pass"), (leaf(20.1), "pass"), (leaf(20, width=0.6), "fail")])
def test_a_door_closes_what_it_covers(door, status):
    assert set(tight(with_plating(SECTION - DOORWAY).add("door", "D", door)).statuses) == {status}


def test_a_pipe_fills_its_hole():
    ship = with_plating(SECTION - shapely.Point(1, 1).buffer(0.105))
    assert tight(ship.add("pipe", "P", cylinder((15, 1, 1), (25, 1, 1), 0.1))).statuses == ["pass"]


def test_a_bulkhead_may_stand_on_a_tank_or_an_inner_bottom():
    above = shapely.box(-4, 1, 4, 4)
    assert tight(with_plating(above).add("tank", "T", box((15, -4, 0), (20, 4, 1)))).statuses == ["pass"]
    assert tight(flat(with_plating(above), 1, watertight=True)).statuses == ["pass"]
    assert tight(flat(with_plating(above), 1, watertight=False)).statuses == ["fail"]
    assert tight(flat(with_plating(above), 1, aft=20, watertight=True)).statuses == ["fail"]


def test_a_bulkhead_that_ends_at_a_lower_deck():
    low = shapely.box(-4, 0, 4, 3.2)
    assert tight(flat(with_plating(low, others=[5, 37]), 3.2, watertight=True)).statuses == ["fail"]
    ship = flat(with_plating(low, others=[37]), 3.2, watertight=True)
    assert tight(ship.add("bulkhead", "Aft", plate(5, low), watertight=True)).statuses == ["manual"]


@pytest.mark.parametrize(("watertight", "status"), [(False, "fail"), (None, "missing"), (True, "pass")])
def test_the_upper_strake_must_be_watertight_too(watertight, status):
    ship = with_plating(LOWER).add("bulkhead", "Upper", plate(20, UPPER), watertight=watertight)
    assert ship.check("gl-yacht.bulkheads.bulkhead-tight").statuses == [status]


def test_a_step_needs_its_flat():
    ship = with_plating(LOWER).add("bulkhead", "Upper", plate(21, UPPER), watertight=True)
    assert set(tight(ship).statuses) == {"fail"}
    assert tight(flat(ship, 2.5, 20, 21, watertight=True)).statuses == ["pass"]
    whole = Mesh.join([plate(20, LOWER), plate(21, UPPER), box((20, -4, 2.495), (21, 4, 2.505))])
    assert tight(divided([]).add("bulkhead", "B", whole, watertight=True)).statuses == ["pass"]


@pytest.mark.parametrize(("fore", "status"), [(18, "pass"), (17.5, "fail")])
def test_a_longitudinal_bulkhead_must_meet_the_transverse_ones(fore, status):
    finding = tight(divided().add("bulkhead", "B", box((10, 2.995, 0), (fore, 3.005, 4)), watertight=True)).one()
    assert finding.status == status
    if status == "fail":
        assert (finding.measured, *finding.location) == approx((4, 17.5, 3, 2), abs=0.06)


def test_seams_between_strakes_are_no_edges():
    strakes = Mesh.join([box((10, 2.995, 0), (18, 3.005, 1.998)), box((10, 2.995, 2.002), (18, 3.005, 4))])
    assert tight(divided().add("bulkhead", "B", strakes, watertight=True)).statuses == ["pass"]


@pytest.mark.parametrize(("closure", "status"), [("watertight", "pass"), ("weathertight", "fail"), (None, "missing")])
def test_doors_in_watertight_bulkheads_are_watertight(closure, status):
    ship = divided().add("door", "D", leaf(18), closure=closure).add("door", "Cabin door", leaf(25))
    assert ship.check("gl-yacht.bulkheads.closure-tight").statuses == [status]


def test_a_fire_door_beside_a_watertight_one_is_left_alone():
    ship = divided().add("door", "D", leaf(18), closure="watertight").add("door", "Fire door", leaf(18.15))
    assert ship.check("gl-yacht.bulkheads.closure-tight").statuses == ["pass"]


@pytest.mark.parametrize(("top", "expected"), [(4, "pass"), (3.9, "fail")])
def test_a_bulwark_in_the_hull_needs_no_bulkhead(top, expected):
    ship = divided(()).add("bulkhead", "WTB", plate(20, shapely.box(-4, 0, 4, top)), watertight=True)
    ship["Hull"].mesh = prism(shapely.box(-4, 0, 4, 5) - shapely.box(-3.8, 4, 3.8, 6), 0, 40, axis=0)
    assert ship.check("gl-yacht.bulkheads.bulkhead-tight").statuses == [expected]
