import numpy as np
import pytest
import shapely
from pytest import approx
from trimesh.transformations import rotation_matrix

from keelcheck.geometry import Mesh, from_solid, to_solid
from keelcheck.testing import box
from keelcheck_rules.machinery.blades import blade_of
from keelcheck_rules.machinery.rudder_loads import loads_on, material_factor
from tests.machinery.rudders import (
    DC,
    DT,
    FORCE,
    RECTANGLE,
    TORQUE,
    X,
    bar,
    check,
    on_sole_piece,
    plate,
    semi_spade,
    spade,
)


def measured(builder, measure=loads_on):
    ship = builder.build()
    return measure(ship, ship.find("rudder")[0])


def test_force_and_torque_of_the_worked_example():
    loads = measured(spade())
    assert (loads.force, loads.torque) == approx((FORCE, TORQUE))


def test_a_tapered_blade_gives_its_mean_breadth_and_balance():
    # Chords of 1.2 m below and 2 m above, with 0.3 m and 0.5 m of them ahead of the stock.
    (piece,) = measured(spade(shape=[(-0.9, 0), (0.3, 0), (0.5, 3), (-1.5, 3)]), blade_of).pieces
    assert (piece.area, piece.height, piece.breadth, piece.balance) == approx((4.8, 3.0, 1.6, 0.25))


def test_a_sloping_top_gives_the_mean_of_the_two_edges():
    (piece,) = measured(spade(shape=[(-1.5, 0), (0.5, 0), (0.5, 2.4), (-1.5, 3)]), blade_of).pieces
    assert (piece.height, piece.breadth) == approx((2.7, 2.0))


def test_rounded_corners_hardly_change_the_height():
    outline = shapely.Polygon(RECTANGLE).buffer(-0.25).buffer(0.25)
    assert measured(spade(shape=outline.exterior.coords), blade_of).height == approx(3.0, rel=0.03)


@pytest.mark.parametrize(("axis", "degrees"), [((0, 0, 1), 35), ((1, 0, 0), 12), ((0, 1, 0), -15)])
def test_a_rudder_put_over_canted_or_raked_measures_the_same(axis, degrees):
    ship = spade()
    for part in ship.parts[1:]:
        part.mesh = part.mesh.transformed(rotation_matrix(np.radians(degrees), axis, (X, 0, 3)))
    finding = check(ship, "stock-bending").one()
    assert (finding.measured, finding.required) == approx((300, DC), abs=0.05)


def test_a_blade_drawn_as_a_surface_or_in_two_parts_measures_the_same():
    sheet = spade()
    sheet["Rudder"].mesh = Mesh([(X + x, 0, z) for x, z in RECTANGLE], [(0, 1, 2), (0, 3, 2)])
    halves = spade(shape=[(-1.5, 1), (0.5, 1), (0.5, 3), (-1.5, 3)])
    halves.add("rudder", "Rudder foot", plate([(-1.5, 0), (0.5, 0), (0.5, 1), (-1.5, 1)]))
    for ship in (sheet, halves):
        assert check(ship, "stock-torsion").one().required == approx(DT, abs=0.01)


def test_twin_rudders_each_take_their_own_stock():
    ship = spade()
    for part in ship.parts[1:]:
        ship.add(part.role, f"{part.name} port", part.mesh.moved((0, 3, 0)), **part.attributes)
    ship["Stock port"].mesh = bar(3, 6, 280).moved((0, 3, 0))
    findings = check(ship, "stock-bending")
    assert findings.about("Stock").statuses + findings.about("Stock port").statuses == ["pass", "fail"]


@pytest.mark.parametrize(
    ("attributes", "factor"),
    [
        ({"profile": "hollow"}, 1.35 / 1.1),
        ({"profile": "flat_side"}, 1.0),
        ({"profile": "fish_tail"}, 1.4 / 1.1),
        ({"profile": "flap"}, 1.7 / 1.1),
        ({"profile": "steering_nozzle"}, 1.9 / 1.1),
        ({"propeller_jet": "outside"}, 0.8),
        ({"propeller_jet": "nozzle"}, 1.15),
        ({"thrust_factor": 1.2}, 1.2),
    ],
)
def test_factors_of_the_force(attributes, factor):
    assert measured(spade().set("Rudder", **attributes)).force == approx(FORCE * factor)


def test_a_slow_ship_is_given_a_higher_speed():
    assert measured(spade(speed_kn=7, astern_speed_kn=3)).force == approx(FORCE * 81 / 144)


def test_the_aspect_ratio_stops_at_two():
    narrow = spade(shape=[(-0.75, 0), (0.25, 0), (0.25, 3), (-0.75, 3)])
    assert measured(narrow).force == approx(132 * 4 / 3 * 1.1 * 3 * 144)


def test_astern_can_govern_the_torque():
    assert measured(spade(astern_speed_kn=8)).torque == approx(132 * 3.5 / 3 * 0.8 * 6 * 64 * 0.82)
    hollow = spade(astern_speed_kn=8).set("Rudder", profile="hollow")
    assert measured(hollow).torque == approx(132 * 3.5 / 3 * 0.9 * 6 * 64 * 2 * (0.75 - 0.25))


def test_the_speed_astern_is_at_least_half_that_ahead():
    assert "Astern at 6.00 kn, K2 = 0.8: CR = 26.61 kN" in measured(spade(astern_speed_kn=2)).working[-1]


def test_an_unbalanced_blade_has_the_whole_lever():
    assert measured(spade(shape=[(-2, 0), (0, 0), (0, 3), (-2, 3)])).torque == approx(FORCE * 0.66)


def test_a_semi_spade_is_split_at_the_foot_of_its_horn():
    # Ahead: (2.25 × 1.5 × 0.25 + 3 × 2 × 0.08) / 5.25 = 0.25214 m, against a least lever of 0.17857 m.
    loads = measured(semi_spade())
    assert (loads.force, loads.torque) == approx((128_066.4, 128_066.4 * 1.32375 / 5.25))
    # Astern at 10 knots: 132 × 3.5/3 × 0.8 × 5.25 × 100 × (2.25 × 1.5 × 0.55 + 3 × 2 × 0.41) / 5.25.
    fast = semi_spade()
    fast.particulars["astern_speed_kn"] = 10
    assert measured(fast).torque == approx(64_680 * 4.31625 / 5.25)


def test_a_blade_with_a_cut_out_asks_for_its_horn():
    assert check(semi_spade().remove("Horn"), "stock-torsion").one().needs == "parts with the role rudder_horn"


@pytest.mark.parametrize(
    ("steel", "factor"),
    [
        ({"yield_mpa": 200}, 1.175),
        ({"yield_mpa": 355, "tensile_mpa": 600}, 0.73389),
        ({"yield_mpa": 400, "tensile_mpa": 500}, 0.74174),
        ({"yield_mpa": 600, "tensile_mpa": 800}, 0.61432),
    ],
)
def test_material_factor(steel, factor):
    (stock,) = spade().set("Stock", **steel).build().find("rudder_stock")
    assert material_factor(stock) == approx(factor, abs=1e-5)


@pytest.mark.parametrize(("slug", "limit"), [("stock-torsion", DT), ("stock-bending", DC)])
def test_stock_diameter(slug, limit):
    findings = [check(spade(stock=size), slug).one() for size in (limit, limit - 1)]
    assert [finding.status for finding in findings] == ["pass", "fail"]
    assert findings[0].required == approx(limit, abs=0.01)


@pytest.mark.parametrize("sides", [6, 7, 12, 48])
def test_facets_do_not_thin_a_stock(sides):
    ship = spade()
    ship["Stock"].mesh = bar(3, 6, 300, sides)
    assert check(ship, "stock-torsion").one().measured == approx(300, abs=0.05)


def test_a_square_stock_counts_by_its_side_and_a_hollow_one_by_its_strength():
    ship = spade()
    ship["Stock"].mesh = box((X - 0.1, -0.1, 3), (X + 0.1, 0.1, 6))
    assert check(ship, "stock-torsion").one().measured == approx(200, abs=0.05)
    ship["Stock"].mesh = from_solid(to_solid(bar(3, 6, 300)) - to_solid(bar(2, 7, 200)))
    assert check(ship, "stock-torsion").one().measured == approx(300 * (65 / 81) ** (1 / 3), abs=0.05)


def stepped(level, upper):
    ship = spade()
    ship["Stock"].mesh = from_solid(to_solid(bar(3, level, 300)) + to_solid(bar(3, 6, upper)))
    return ship


def test_a_stock_may_thin_only_as_fast_as_its_moment_falls():
    # Halfway up M/QR = 5, so dc = dt × 34.33^(1/6) = 233.35 mm.
    findings = [check(stepped(4.5, upper), "stock-bending").one() for upper in (234, 232)]
    assert [finding.status for finding in findings] == ["pass", "fail"]
    assert findings[1].required == approx(233.35, abs=0.05)


def test_the_thread_above_a_tiller_is_left_out():
    ship = stepped(5.9, 100)
    assert check(ship, "stock-torsion").statuses == ["fail"]
    ship.add("tiller", "Tiller", box((X - 0.3, -0.3, 5.65), (X + 1, 0.3, 5.85)))
    assert check(ship, "stock-torsion").statuses == ["pass"]


def test_a_rudder_on_pintles_declares_its_neck_moment():
    ship = on_sole_piece()
    assert check(ship, "stock-bending").one().needs == "neck_moment_knm"
    ship.set("Rudder", neck_moment_knm=1.5 * TORQUE / 1000)
    assert check(ship, "stock-bending").one().required == approx(DT * 4 ** (1 / 6), abs=0.01)


def test_a_spade_is_not_let_off_by_a_declared_moment():
    assert check(spade(stock=200).set("Rudder", neck_moment_knm=1), "stock-bending").statuses == ["fail"]


def test_without_a_speed_astern_a_stock_can_fail_but_not_pass():
    assert check(spade(astern_speed_kn=None), "stock-torsion").one().needs == "astern_speed_kn"
    assert check(spade(stock=120, astern_speed_kn=None), "stock-torsion").statuses == ["fail"]


@pytest.mark.parametrize(
    ("spoil", "needs"),
    [
        (lambda ship: ship.set("Rudder", profile=None), "profile"),
        (lambda ship: ship.set("Rudder", propeller_jet=None), "propeller_jet"),
        (lambda ship: ship.set("Stock", yield_mpa=None), "yield_mpa"),
        (lambda ship: ship.set("Stock", yield_mpa=355), "tensile_mpa"),
        (lambda ship: ship.remove("Stock"), "parts with the role rudder_stock"),
        (lambda ship: ship.remove("Upper"), "the bearings of the stock"),
        (lambda ship: ship.remove("Rudder"), "parts with the role rudder"),
    ],
)
def test_absent_data(spoil, needs):
    assert check(spoil(spade()), "stock-bending").one().needs == needs


def test_chapter_g_leaves_out_csr_bulk_carriers_and_ships_without_a_rudder():
    findings = check(spade(type="bulk_carrier", common_structural_rules=True), "*")
    assert {finding.status for finding in findings if finding.clause.startswith("G")} == {"not_applicable"}
    assert check(spade(type="tanker", common_structural_rules=True), "stock-torsion").statuses == ["pass"]
    assert check(spade().remove("Rudder").absent("rudder"), "stock-torsion").statuses == ["not_applicable"]


def test_the_figure_shows_the_balance():
    plan = check(semi_spade(), "stock-torsion").one().figure()
    assert [layer.shape.area for layer in plan.layers] == approx([5.25, 0.75, 0.75, 0])


def test_a_stock_drawn_in_lengths_is_judged_whole():
    ship = spade()
    ship["Stock"].mesh = bar(3, 5.7, 300)
    ship.add("rudder_stock", "Stock head", bar(5.7, 6, 120), yield_mpa=235)
    finding = check(ship, "stock-torsion").one()
    assert (finding.status, finding.measured) == ("fail", approx(120, abs=0.05))


@pytest.mark.parametrize(("build", "slug"), [(semi_spade, "rudder-horn"), (on_sole_piece, "sole-piece")])
def test_a_horn_or_sole_piece_stays_fore_and_aft_when_the_blade_is_put_over(build, slug):
    ship = build()
    ship["Rudder"].mesh = ship["Rudder"].mesh.transformed(rotation_matrix(np.radians(35), (0, 0, 1), (X, 0, 0)))
    values = [[(f.measured, f.required) for f in check(one, slug)] for one in (ship, build())]
    np.testing.assert_allclose(*values, rtol=1e-4)
