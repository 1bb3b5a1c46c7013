import pytest
from pytest import approx

from keelcheck.geometry import from_solid, to_solid
from keelcheck.testing import box, cylinder
from tests.machinery.findings import assert_limit, saying
from tests.machinery.rudders import FORCE, RECTANGLE, X, bar, check, on_sole_piece, plate, semi_spade, spade


def plated():
    return spade().set("Rudder", panel_width_m=0.6, panel_length_m=0.9)


def wide_panels():
    return spade().set("Rudder", panel_width_m=3.0, panel_length_m=0.8)


def single_plate():
    return spade().set("Rudder", single_plate=True, arm_spacing_m=0.8)


def coupled(kind, **attributes):
    flange = box((X - 0.4, -0.3, 2.9), (X + 0.4, 0.3, 3.1))
    bolts = {"bolts": 8, "bolt_radius_mm": 300, "bolt_yield_mpa": 235, "yield_mpa": 235, "bolt_diameter_mm": 90}
    return spade().add("rudder_coupling", "Coupling", flange, coupling=kind, **{**bolts, **attributes})


def horizontal():
    return coupled("horizontal_flange")


def twelve_strong_bolts():
    return coupled("horizontal_flange", bolts=12, bolt_yield_mpa=355, bolt_tensile_mpa=600)


def twelve_bolts():
    return coupled("horizontal_flange", bolts=12)


def vertical():
    return coupled("vertical_flange")


def cone():
    return coupled("cone", hydraulic_fit=False, taper=10, cone_length_mm=500, thread_mm=196)


def thick_thread():
    return cone().set("Coupling", thread_mm=220)


def hydraulic_cone():
    return coupled("cone", hydraulic_fit=True)


def pintle():
    return on_sole_piece().set("Pintle", hydraulic_fit=False, taper=10, cone_length_mm=100, thread_mm=70)


def hydraulic_pintle():
    return pintle().set("Pintle", hydraulic_fit=True)


def bronze():
    return spade().set("Neck", bush="bronze")


def synthetic():
    return spade().set("Neck", bush="synthetic")


def nozzle(bore=2.0):
    ring = to_solid(cylinder((-1, 0, 1.5), (0, 0, 1.5), bore / 2 + 0.2, 24))
    ring -= to_solid(cylinder((-2, 0, 1.5), (1, 0, 1.5), bore / 2, 24))
    return spade().add("propeller_nozzle", "Nozzle", from_solid(ring))


def h36_nozzle():
    return nozzle().set("Nozzle", steel="h36")


def trunk(top):
    return lambda: spade().add("rudder_trunk", "Trunk", bar(3.1, top, 500))


def geared():
    return spade().add("steering_gear", "Gear", box((1, -1, 5), (2, 1, 6)))


LIMITS = [
    # β = √(1.1 − 0.5 × 4/9) = 0.93690; t = 5.5 × 0.6 × β × √(4 + 2.43936) + 2.5 = 10.346
    (plated, "blade-plating", "Rudder", "thickness_mm", 10.35, 10.34, ""),
    # β stops at 1: t = 5.5 × 0.8 × 2.53759 + 2.5 = 13.665, and 70 % of it is 9.566
    (wide_panels, "blade-plating", "Rudder", "thickness_mm", 13.67, 13.66, ""),
    (wide_panels, "blade-webs", "Rudder", "web_thickness_mm", 9.57, 9.56, ""),
    (plated, "blade-webs", "Rudder", "web_thickness_mm", 8, 7.9, ""),
    # tb = 1.5 × 0.8 × 12 + 2.5 = 16.9; Za = 0.5 × 0.8 × 1.5² × 12² = 129.6
    (single_plate, "single-plate", "Rudder", "thickness_mm", 16.9, 16.8, "Plate thickness"),
    (single_plate, "single-plate", "Rudder", "arm_thickness_mm", 16.9, 16.8, "Arm thickness"),
    (single_plate, "single-plate", "Rudder", "arm_modulus_cm3", 129.7, 129.5, "modulus"),
    (single_plate, "single-plate", "Rudder", "arm_spacing_m", 1.0, 1.01, "Spacing"),
    # db = 0.62 √(292.93³ / (8 × 300)) = 63.45; 0.67 db = 42.51
    (horizontal, "horizontal-coupling", "Coupling", "bolt_diameter_mm", 63.5, 63.4, "Bolt diameter"),
    (horizontal, "horizontal-coupling", "Coupling", "flange_thickness_mm", 63.5, 63.4, "Flange"),
    (horizontal, "horizontal-coupling", "Coupling", "edge_width_mm", 42.6, 42.4, "Width"),
    (horizontal, "horizontal-coupling", "Coupling", "bolts", 6, 5, "number of bolts"),
    # Kb = 0.73389: db = 63.45 √(Kb × 8/12) = 44.38
    (twelve_strong_bolts, "horizontal-coupling", "Coupling", "bolt_diameter_mm", 44.4, 44.3, "Bolt diameter"),
    # The flange is still sized on eight bolts.
    (twelve_bolts, "horizontal-coupling", "Coupling", "flange_thickness_mm", 63.5, 63.4, "Flange"),
    (vertical, "vertical-coupling", "Coupling", "flange_thickness_mm", 90, 89.9, "Flange"),
    (vertical, "vertical-coupling", "Coupling", "edge_width_mm", 60.3, 60.2, "Width"),
    (vertical, "vertical-coupling", "Coupling", "bolts", 8, 7, "number of bolts"),
    # do = 300 and du = 300 − 500/10 = 250
    (cone, "cone-coupling", "Coupling", "taper", 8, 7.9, "taper"),
    (cone, "cone-coupling", "Coupling", "taper", 12, 12.1, "taper"),
    (hydraulic_cone, "cone-coupling", "Coupling", "taper", 12, 11.9, "taper"),
    (hydraulic_cone, "cone-coupling", "Coupling", "taper", 20, 20.1, "taper"),
    (cone, "cone-coupling", "Coupling", "cone_length_mm", 450, 449, "Cone length"),
    (cone, "cone-coupling", "Coupling", "thread_mm", 195, 194, "Thread"),
    (cone, "cone-coupling", "Coupling", "nut_length_mm", 117.6, 117.5, "Length of the nut"),
    (cone, "cone-coupling", "Coupling", "nut_diameter_mm", 300, 299, "Outer diameter"),
    (thick_thread, "cone-coupling", "Coupling", "nut_diameter_mm", 330, 329, "Outer diameter"),
    (pintle, "pintle-fit", "Pintle", "taper", 8, 7.9, "taper"),
    (hydraulic_pintle, "pintle-fit", "Pintle", "taper", 12, 11.9, "taper"),
    (pintle, "pintle-fit", "Pintle", "housing_length_mm", 100, 99, "Length of the housing"),
    (pintle, "pintle-fit", "Pintle", "housing_wall_mm", 25, 24.9, "Wall"),
    (pintle, "pintle-fit", "Pintle", "thread_mm", 65, 64.9, "Thread"),
    (pintle, "pintle-fit", "Pintle", "nut_diameter_mm", 108, 107, "Outer diameter"),
    (bronze, "bearing-clearance", "Neck", "clearance_mm", 1.3, 1.29, ""),
    (synthetic, "bearing-clearance", "Neck", "clearance_mm", 1.5, 1.49, ""),
    # SM = 2² × 1 × 12² × 0.7 = 403.2, and 0.72 of that in H36
    (nozzle, "nozzle-modulus", "Nozzle", "section_modulus_cm3", 403.3, 403.1, ""),
    (h36_nozzle, "nozzle-modulus", "Nozzle", "section_modulus_cm3", 290.4, 290.2, ""),
    (spade, "rudder-steel", "Stock", "yield_mpa", 200, 199, ""),
    (pintle, "rudder-steel", "Pintle", "yield_mpa", 200, 199, ""),
    (horizontal, "rudder-steel", "Coupling", "bolt_yield_mpa", 200, 199, ""),
    (trunk(4.01), "rudder-trunk-seals", "Trunk", "seals", 1, 0, ""),
    (trunk(3.99), "rudder-trunk-seals", "Trunk", "seals", 2, 1, ""),
    (geared, "steering-drives", "Gear", "power_units", 2, 1, ""),
]


@pytest.mark.parametrize("row", LIMITS, ids=lambda row: f"{row[1]}-{row[3]}-{row[4]}")
def test_declared_size_on_both_sides_of_its_limit(row):
    build, slug, *rest = row
    assert_limit(build(), f"rbna.machinery.{slug}", *rest)


@pytest.mark.parametrize(
    ("build", "slug"),
    [
        *((single_plate, slug) for slug in ("blade-plating", "blade-webs", "blade-stress")),
        *((spade, slug) for slug in ("single-plate", "pintle-diameter", "pintle-fit", "sole-piece", "rudder-horn")),
        *((spade, slug) for slug in ("nozzle-modulus", "rudder-trunk-seals", "rudder-beam-calculation")),
        (cone, "horizontal-coupling"),
        (horizontal, "vertical-coupling"),
        (vertical, "cone-coupling"),
        (lambda: spade().absent("rudder_coupling"), "cone-coupling"),
    ],
)
def test_rules_for_another_kind_of_rudder_do_not_apply(build, slug):
    assert check(build(), slug).statuses == ["not_applicable"]


def test_an_auxiliary_gear_is_the_second_drive():
    ship = geared().add("steering_gear", "Hand gear", box((3, -1, 5), (4, 1, 6)), auxiliary=True)
    assert check(ship, "steering-drives").statuses == ["pass"]


def test_a_coupling_that_is_not_modelled_is_missing():
    assert check(spade(), "horizontal-coupling").statuses == ["missing"]


def test_a_single_plate_is_no_thicker_than_it_is_drawn():
    ship = single_plate().set("Rudder", thickness_mm=20)
    ship["Rudder"].mesh = plate(RECTANGLE, 0.015)
    finding = saying(check(ship, "single-plate"), "as drawn")
    assert (finding.status, finding.measured) == ("fail", 15)


@pytest.mark.parametrize(("thickness", "status"), [(57.0, "fail"), (57.2, "manual"), (200, "manual")])
def test_a_flange_of_another_steel_than_its_bolts_can_fail_but_not_pass(thickness, status):
    # 0.9 db = 57.11
    ship = coupled("horizontal_flange", yield_mpa=355, tensile_mpa=600, flange_thickness_mm=thickness)
    assert saying(check(ship, "horizontal-coupling"), "Flange").status == status


def test_the_bolts_of_a_vertical_coupling_are_left_to_a_surveyor():
    assert saying(check(vertical(), "vertical-coupling"), "diameter of the bolts").status == "manual"


def test_first_moment_of_the_bolts():
    # m = 0.00043 × 292.93³ = 10,808 cm³, and eight bolts of 90 mm have 508.94 cm²: 212.4 mm from the centre.
    ships = [vertical().set("Coupling", bolt_radius_mm=radius) for radius in (213, 212)]
    assert [saying(check(ship, "vertical-coupling"), "First moment").status for ship in ships] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("modulus", "web", "statuses"),
    [
        # M = 1.5 CR = 219,542 Nm needs 1,995.8 cm³; Q = CR needs 2,927.2 mm².
        (1996, 9000, ["pass", "pass", "pass"]),
        (1995, 9000, ["fail", "pass", "pass"]),
        (9000, 2928, ["pass", "pass", "pass"]),
        (9000, 2927, ["pass", "fail", "pass"]),
        # With σ = 100, τ may be √(4,400 / 3) = 38.297: 3,821.7 mm².
        (2195.424, 3823, ["pass", "pass", "pass"]),
        (2195.424, 3820, ["pass", "pass", "fail"]),
        (None, 2927, ["fail", "missing"]),
    ],
)
def test_stresses_in_a_spade(modulus, web, statuses):
    assert (
        check(spade().set("Rudder", section_modulus_cm3=modulus, web_area_mm2=web), "blade-stress").statuses == statuses
    )


def test_a_blade_on_a_sole_piece_bends_most_at_its_middle():
    finding = saying(check(on_sole_piece().set("Rudder", section_modulus_cm3=1000), "blade-stress"), "Bending")
    assert (finding.measured, finding.required) == approx((FORCE * (3 / 8 + 0.2 / 2) / 1000, 110))


def test_a_semi_spade_bends_most_at_its_pintle_and_has_lower_limits():
    findings = check(semi_spade().set("Rudder", section_modulus_cm3=1000, web_area_mm2=9000), "blade-stress")
    # Below the pintle: 3 m² at 0.95 m and 0.3 m² at 0.1 m.
    assert findings[0].measured == approx(128_066.4 / 5.25 * 2.88 / 1000, rel=1e-4)
    assert [finding.required for finding in findings] == [75, 50, 100]


def test_pintle_diameter():
    # dp = 0.35 √73,180.8 = 94.68 on the sole piece, and 0.35 √149,919 = 135.52 on the horn.
    assert [check(on_sole_piece(size), "pintle-diameter").one().status for size in (94.7, 94)] == ["pass", "fail"]
    assert check(semi_spade(), "pintle-diameter").one().required == approx(135.52, abs=0.01)
    assert check(semi_spade().set("Pintle", force_kn=90), "pintle-diameter").one().required == approx(105)
    assert check(semi_spade().remove("Pintle"), "pintle-diameter").statuses == ["missing"]
    assert check(semi_spade().remove("Heel"), "pintle-diameter").one().needs == "a bearing"


def test_reactions_in_the_bearings():
    ship = spade().set("Neck", bush="bronze").set("Upper", bush="bronze")
    assert [f.measured for f in check(ship, "bearing-pressure")] == approx([2 * FORCE / 90_000, FORCE / 60_000])
    ship = on_sole_piece().set("Rudder", neck_moment_knm=37)
    for name in ("Neck", "Upper", "Heel"):
        ship.set(name, bush="bronze")
    expected = [(FORCE / 2 + 10_000 + 18_500) / 90_000, 18_500 / 60_000, FORCE / 2 / 11_000]
    assert [finding.measured for finding in check(ship, "bearing-pressure")] == approx(expected, abs=1e-6)
    assert check(ship.set("Neck", force_kn=45), "bearing-pressure")[0].measured == approx(0.5)


@pytest.mark.parametrize(
    ("bush", "allowed"), [("lignum_vitae", 2.5), ("white_metal", 4.5), ("synthetic", 5.5), ("steel", 7), ("bronze", 7)]
)
def test_bearing_pressure(bush, allowed):
    shortest = FORCE / 300 / allowed
    ships = [spade().set("Upper", bush=bush, length_mm=shortest + step) for step in (0.1, -0.1)]
    assert [check(ship, "bearing-pressure").about("Upper").one().status for ship in ships] == ["pass", "fail"]
    assert check(ships[0], "bearing-pressure").about("Neck").one().needs == "bush"


def test_a_makers_proof_eases_pressure_and_clearance():
    ship = synthetic().set("Neck", length_mm=100, clearance_mm=1.0)
    assert check(ship, "bearing-[pc]*").about("Neck").statuses == ["fail", "fail"]
    ship.set("Neck", tested_pressure_mpa=10, proven_clearance_mm=1.0)
    assert check(ship, "bearing-[pc]*").about("Neck").statuses == ["pass", "pass"]


@pytest.mark.parametrize(
    ("name", "level", "length", "status"),
    [
        *(("Neck", 3.5, *row) for row in ((360, "pass"), (362, "fail"), (100, "pass"))),
        *(("Heel", -0.2, *row) for row in ((120, "pass"), (122, "fail"), (100, "pass"), (98, "fail"))),
    ],
)
def test_bearing_length(name, level, length, status):
    ship = on_sole_piece()
    ship[name].mesh = bar(level - length / 2000, level + length / 2000, 450)
    assert check(ship, "bearing-length").about(name).statuses == [status]


def test_a_drawn_bore_is_the_diameter_of_the_liner():
    ship = spade().set("Neck", diameter_mm=400)
    ship["Neck"].mesh = from_solid(to_solid(ship["Neck"].mesh) - to_solid(bar(3, 4, 330)))
    assert check(ship, "bearing-length").about("Neck").one().required == approx(396)


def test_sole_piece_against_the_worked_example():
    # B1 = 73,180.8 N over 2 m. The section has Zz = 3,000 cm³, Zy = 2,000 cm³ and 60,000 mm².
    findings = check(on_sole_piece(), "sole-piece")
    assert [f.measured for f in findings] == approx([3000, 2000, 60_000, 48.833], rel=1e-3)
    assert [f.required for f in findings] == approx([1829.5, 914.8, 1524.6, 115], rel=1e-3)


@pytest.mark.parametrize(
    ("width", "depth", "failed"),
    [(0.235, 0.2, []), (0.234, 0.2, ["sideways"]), (0.5, 0.105, []), (0.5, 0.104, ["vertical"])],
)
def test_sole_piece_moduli(width, depth, failed):
    findings = check(on_sole_piece(width=width, depth=depth), "sole-piece").with_status("fail", "missing")
    assert [finding.message.split()[3] for finding in findings] == failed


@pytest.mark.parametrize(("wall", "status"), [(0.77, "pass"), (0.76, "fail")])
def test_sole_piece_area_counts_only_the_plating(wall, status):
    ship = on_sole_piece(width=0.6, depth=0.4).set("Sole", solid_section=None, wall_mm=wall)
    assert saying(check(ship, "sole-piece"), "area").status == status


@pytest.mark.parametrize(("width", "status"), [(0.196, "pass"), (0.195, "fail")])
def test_sole_piece_equivalent_stress(width, status):
    # At 195.5 mm: Z = 1,274 cm³, σ = 114.9 and τ = 1.9 N/mm².
    assert saying(check(on_sole_piece(width=width), "sole-piece"), "Equivalent").status == status


def test_a_sole_piece_drawn_full_can_fail_but_not_pass_until_it_says_that_it_is_solid():
    assert check(on_sole_piece().set("Sole", solid_section=None), "sole-piece").one().needs == "wall_mm"
    assert "fail" in check(on_sole_piece(width=0.2).set("Sole", solid_section=None), "sole-piece").statuses


def test_a_sole_piece_is_judged_only_as_far_as_the_hull():
    ship = on_sole_piece()
    ship["Sole"].mesh = box((X - 0.2, -0.15, 0.05), (3, 0.15, 0.25))
    assert check(ship, "sole-piece")[0].required == approx(1829.5, rel=3e-3)


def test_horn_against_the_worked_example():
    # A box of 500 × 400 × 25: I = (500 × 400³ − 450 × 350³) / 12, Zx = 5,294.3 cm³. M = 149,919 × 1.5 Nm.
    # τ = B1 / (2 × 25 × 400) = 7.496; τT = B1 × 250 / (2 × 475 × 375 × 25) = 4.208; σ = 42.476.
    findings = check(semi_spade(), "rudder-horn")
    assert [f.measured for f in findings] == approx([5294.3, 7.496, 45.01], rel=1e-3)
    assert [f.required for f in findings] == approx([3356.4, 48, 120], rel=1e-3)


@pytest.mark.parametrize(
    ("wall", "words", "status"),
    [
        *((14.9, "modulus", "pass"), (14.6, "modulus", "fail")),
        *((3.95, "Shear", "pass"), (3.85, "Shear", "fail")),
        *((8.6, "Equivalent", "pass"), (8.3, "Equivalent", "fail")),
    ],
)
def test_horn_limits(wall, words, status):
    assert saying(check(semi_spade().set("Horn", wall_mm=wall), "rudder-horn"), words).status == status


def test_a_horn_needs_its_plating_and_its_steel():
    assert check(semi_spade().set("Horn", wall_mm=None), "rudder-horn").one().needs == "wall_mm"
    assert check(semi_spade().set("Horn", yield_mpa=None), "rudder-horn").one().needs == "yield_mpa"


def test_a_post_on_a_sole_piece_and_a_nozzle_over_5_m_are_left_to_a_surveyor():
    ship = on_sole_piece().add("rudder_horn", "Post", box((X + 0.5, -0.1, -0.1), (X + 0.8, 0.1, 3.2)))
    assert check(ship, "rudder-horn").statuses == ["manual"]
    assert [check(nozzle(bore), "nozzle-modulus").one().status for bore in (5.0, 5.01)] == ["missing", "manual"]
