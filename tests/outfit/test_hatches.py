"""rbna H, worked by hand.

The ship is a box of 100 × 20 × 10 m at a draught of 5 m, so CB is held to 0.8 and Cw = 10.75 − 2^1.5 = 7.92157.
The hatch is 10 × 10 m from x = 40, with a coaming 1 m high and a cover 0.5 m high. Then pH = 9.81 × 3.5 = 34.335,
and on the front, at x'/L = 0.5: fn = 28.3333, fc = 0.65, fb = 1.00375, and

    coaming, z = 5.5:  pA = 18.41667 × (7.95128 − 5.5) = 45.144
    cover, z = 6.25:   pA = 31.33, raised to the least of 35
"""

import datetime

import numpy as np
import pytest
import shapely
from trimesh.transformations import rotation_matrix

from keelcheck.geometry import from_solid, to_solid, union
from keelcheck.testing import box, prism
from tests.outfit.ships import check, cube, needs, one, seagoing, status

COVER = {
    "material": "steel",
    "cover_type": "single_skin",
    "yield_mpa": 235,
    "cargo_pressure_kn_m2": 0,
    "stiffener_spacing_mm": 700,
    "stiffener_span_m": 3,
    "flange_stress_mpa": 100,
}
COAMING = {"yield_mpa": 235, "stiffener_spacing_mm": 600, "stay_spacing_mm": 2000, "sniped_stiffeners": False}


def hatched(length=100, aft=40, rise=0.0, height=1.0, wall=None, side=10, **particulars):
    ship, deck = seagoing((length, 20, 10), **particulars), 10 + rise
    if rise:
        ship.add("superstructure", "House", box((aft - 1, -10, 10), (aft + side + 1, 10, deck)))
    plan = shapely.box(aft, -side / 2, aft + side, side / 2)
    ring = plan - plan.buffer(-wall, join_style="mitre") if wall else plan
    ship.add("hatch", "Hatch", prism(ring, deck, deck + height), cargo_hatch=True, **COAMING)
    return ship.add("hatch_cover", "Cover", prism(plan, deck + height, deck + height + 0.5), **COVER)


def assert_limit(ship, slug, part, attribute, limit, most=False):
    """The rule's limit is the hand-worked one; it passes just inside, fails just outside, and asks for the value."""
    inside, outside = (0.999, 1.001) if most else (1.001, 0.999)
    passed = check(ship.set(part, **{attribute: limit * inside}), slug).with_status("pass")
    assert [finding.required for finding in passed] == [pytest.approx(limit, rel=3e-4)]
    assert status(ship.set(part, **{attribute: limit * outside}), slug) == "fail"
    assert attribute in needs(ship.set(part, **{attribute: None}), slug)


@pytest.mark.parametrize(
    ("ship", "tonnes"),
    [
        ({}, 3.5),
        ({"aft": 85}, 4.4),  # 3.5 + 1.5 × 0.15/0.25
        ({"aft": 85, "rise": 2.05}, 3.5),
        ({"aft": 85, "rise": 2.0}, 4.4),
        ({"aft": 85, "rise": 4.1}, 2.6),
        ({"rise": 2.05}, 2.6),
        ({"rise": 2.0}, 3.5),
        ({"increased_freeboard": True}, 2.6),
        ({"length": 24, "aft": 2}, 2.0),
        ({"length": 24, "aft": 2, "rise": 1.8}, 1.5),
        ({"length": 62, "aft": 10}, 2.75),  # halfway from 24 m to 100 m
        ({"length": 200, "rise": 2.3}, 2.6),
        ({"length": 200, "aft": 170, "reduced_freeboard": False}, 4.62),  # halfway from 3.5 to 5 + 0.74
        ({"length": 200, "aft": 170, "reduced_freeboard": True}, 6.065),  # halfway from 3.5 to 5 + 3.63
    ],
)
def test_vertical_load_is_that_of_the_load_line_convention(ship, tonnes):
    finding = one(hatched(**ship).set("Cover", design_pressure_kn_m2=99, panels=1), "hatch-cover-load")
    assert finding.required == pytest.approx(9.81 * tonnes, abs=0.011)


@pytest.mark.parametrize(("panels", "tonnes"), [(None, 4.7), (5, 4.64), (1, 4.4)])
def test_a_cover_drawn_as_one_part_takes_the_load_of_its_foremost_panel(panels, tonnes):
    """3.5 + 6 (x/L − 0.75), at x = 95, 94 and 90."""
    finding = one(hatched(aft=85).set("Cover", design_pressure_kn_m2=43, panels=panels), "hatch-cover-load")
    assert (finding.status, finding.required) == ("fail", pytest.approx(9.81 * tonnes, abs=0.011))
    assert ("panels" in finding.message + finding.fix) == (panels is None)


def test_scantlings_take_the_load_on_the_foremost_plate_field():
    """At x = 94.65, pH = 9.81 × 4.679 = 45.901: Z = 45.901 × 700 × 9 / (12 × 188)."""
    ship = hatched(aft=85).set("Cover", panels=1)
    assert_limit(ship, "hatch-cover-stiffeners", "Cover", "stiffener_modulus_cm3", 128.18)


def test_a_coaming_that_is_not_of_steel_is_left_to_the_society():
    ship = hatched().set("Hatch", material="aluminium", thickness_mm=20)
    assert (status(ship, "coaming-plating"), status(ship, "hatch-special-design")) == ("not_applicable", "manual")


def test_a_deck_above_the_lowest_of_position_2_has_less_load():
    ship = hatched(200, rise=4.6).add("superstructure", "Poop", box((0, -10, 10), (20, 10, 12.3)))
    assert one(ship.set("Cover", design_pressure_kn_m2=99), "hatch-cover-load").required == pytest.approx(20.6)


def test_the_kind_of_freeboard_is_asked_for_only_forward_on_a_long_ship():
    assert needs(hatched(200, 170), "hatch-cover-load") == {"reduced_freeboard"}
    assert needs(hatched(200), "hatch-cover-load") == {"design_pressure_kn_m2"}


@pytest.mark.parametrize(
    ("slug", "given", "attribute", "limit"),
    [
        ("cover-load", {}, "design_pressure_kn_m2", 34.335),
        ("cover-plating", {}, "thickness_mm", 9.0),  # 1 % of 700, + 2
        ("cover-plating", {"stiffener_spacing_mm": 500}, "thickness_mm", 8.0),
        ("cover-plating", {"cover_type": "double_skin"}, "thickness_mm", 8.5),
        ("cover-plating", {"flange_stress_mpa": 188}, "thickness_mm", 10.241),  # 11.06 × 1.9 × 0.392168 + 2
        ("cover-plating", {"cargo_pressure_kn_m2": 100}, "thickness_mm", 13.103),  # 16.59 × 0.669274 + 2
        ("cover-plating", {"cargo_pressure_kn_m2": 100, "yield_mpa": 460}, "thickness_mm", 11.034),  # as 355
        ("cover-stiffeners", {}, "stiffener_modulus_cm3", 95.882),  # 34.335 × 700 × 9 / (12 × 188)
        ("cover-stiffeners", {}, "stiffener_shear_area_cm2", 3.3367),  # 8.7 × 34.335 × 0.7 × 3 / 188
        ("cover-flat-bars", {"stiffener_profile": "flat_bar", "stiffener_height_mm": 120}, "stiffener_web_mm", 10),
        ("cover-bottom", {"cover_type": "double_skin"}, "bottom_mm", 6.5),
        ("cover-bottom", {"cover_type": "double_skin", "stiffener_spacing_mm": 1000}, "bottom_mm", 8),
        ("cover-webs", {}, "girder_web_mm", 7),
        ("cover-webs", {"cover_type": "double_skin", "stiffener_spacing_mm": 1000}, "girder_web_mm", 7.5),
        ("cover-skirt", {}, "skirt_mm", 7.95),  # 8.5 × 0.7 + 2
        ("cleats", {"securing": "rod"}, "cleat_diameter_mm", 19),
        ("stoppers", {"mass_kg": 20000, "lashed_cargo_t": 180}, "stopper_transverse_kn", 981),
        ("stoppers", {"mass_kg": 20000, "lashed_cargo_t": 180}, "stopper_longitudinal_kn", 392.4),
        ("stoppers", {"mass_kg": 2000, "lashed_cargo_t": 0}, "stopper_longitudinal_kn", 175),  # 35 × 10 × 0.5
    ],
)
def test_least_values_of_a_cover(slug, given, attribute, limit):
    assert_limit(hatched().set("Cover", **given), f"hatch-{slug}", "Cover", attribute, limit)


@pytest.mark.parametrize(
    ("slug", "attribute", "limit"), [("deflection", "deflection_mm", 50.4), ("girder-spacing", "girder_spacing_m", 3)]
)
def test_greatest_values_of_a_cover(slug, attribute, limit):
    assert_limit(hatched().set("Cover", girder_span_m=9), f"hatch-cover-{slug}", "Cover", attribute, limit, most=True)


def test_a_low_skirt_near_the_bow_is_sized_by_the_sea():
    """x'/L = 0.95: fb = 1.375 and z = 2.25, so pA = 18.41667 × 8.64216 = 159.160, and t = 11.06 × 0.844347 + 2."""
    assert_limit(hatched(aft=85, draught=9), "hatch-cover-skirt", "Cover", "skirt_mm", 11.3385)


def test_a_cover_keeps_its_front_where_the_coaming_is_drawn_with_stays():
    ship = hatched(aft=85, draught=9)
    ship["Hatch"].mesh = box((84.2, -5, 10), (95.8, 5, 11))
    assert_limit(ship, "hatch-cover-skirt", "Cover", "skirt_mm", 11.3385)


@pytest.mark.parametrize(
    ("slug", "given", "attribute", "limit"),
    [
        ("plating", {}, "thickness_mm", 9),  # 6 + 1 + 2
        ("plating", {"longitudinal_strength": False}, "thickness_mm", 8.5),
        ("plating", {"stiffener_spacing_mm": 1200}, "thickness_mm", 9.6626),  # 17.04 × 0.449682 + 2
        ("stiffeners", {}, "stiffener_modulus_cm3", 38.421),  # 45.144 × 600 × 4 / (12 × 235)
        ("stiffeners", {"sniped_stiffeners": True}, "stiffener_modulus_cm3", 51.868),
        ("stiffeners", {}, "stiffener_shear_area_cm2", 2.3052),  # 45.144 × 600 × 2 / 23500
        ("stay-modulus", {}, "stay_modulus_cm3", 202.21),  # 45.144 × 2000 / (1.9 × 235)
        ("stay-modulus", {"protected_front": True}, "stay_modulus_cm3", 83.264),  # fn = 11.6667: pA = 18.589
        ("stay-web", {"stay_depth_mm": 200}, "stay_web_mm", 5.3421),  # 2 × 45.144 × 2000 / (200 × 235) + 1.5
    ],
)
def test_least_values_of_a_coaming(slug, given, attribute, limit):
    assert_limit(hatched().set("Hatch", **given), f"coaming-{slug}", "Hatch", attribute, limit)


@pytest.mark.parametrize(("draught", "pressure"), [(9, 35.169), (8, 30)])
def test_the_load_on_a_short_ship(draught, pressure):
    """L = 50: cL Cw = 4.54667, fn = 24.16667 and fc = 0.475. With z = 1.5, pA = 11.47917 × 3.06372; the least is 30."""
    ship = hatched(50, aft=20, side=5, draught=draught)
    assert_limit(ship, "coaming-stay-modulus", "Hatch", "stay_modulus_cm3", pressure * 2000 / 446.5)


@pytest.mark.parametrize(("aft", "pressure"), [(2, 36.366), (85, 17.5)])
def test_the_load_on_an_aft_end(aft, pressure):
    """z = 2.25. At the stern fn = 7.84 and fb = 1.1849; at the bow fn = 2.6 gives 12.8, below the least."""
    ship = hatched(aft=aft, draught=9).set("Cover", mass_kg=1000, lashed_cargo_t=0)
    ship["Cover"].mesh = box((aft, -5, 11), (aft + 5, 5, 11.5))
    ship.add("hatch_cover", "Fore panel", box((aft + 5, -5, 11), (aft + 10, 5, 11.5)), material="aluminium")
    assert_limit(ship, "hatch-stoppers", "Cover", "stopper_longitudinal_kn", pressure * 10 * 0.5)


def test_stays_on_a_sheered_deck_take_each_faces_own_height():
    """The deck rises 2 % and is at z = 10 under the front; the level rim is 1.2 m over it aft."""
    ship = hatched()
    ship["Hull"].mesh = prism([(0, 0), (100, 0), (100, 11), (0, 9)], -10, 10, axis=1)
    ship["Hatch"].mesh = box((40, -5, 9.8), (50, 5, 11))
    finding = one(ship.set("Hatch", stay_modulus_cm3=300), "coaming-stay-modulus")
    assert finding.required == pytest.approx(202.21, rel=2e-3)


@pytest.mark.parametrize(("height", "expected"), [(1.59, "pass"), (1.6, "manual"), (0.02, "not_applicable")])
def test_high_stays_need_a_direct_calculation(height, expected):
    assert status(hatched(height=height).set("Hatch", stay_modulus_cm3=999), "coaming-stay-modulus") == expected


@pytest.mark.parametrize(
    ("spacing", "cargo", "expected"),
    [(1500, None, "pass"), (1501, True, "fail"), (1501, None, "missing"), (1501, False, "not_applicable")],
)
def test_stay_spacing(spacing, cargo, expected):
    ship = hatched(carries_deck_cargo=cargo).set("Hatch", stay_spacing_mm=spacing)
    assert status(ship, "coaming-stay-spacing") == expected


def test_a_drawn_coaming_overrides_the_declared_one_even_when_turned():
    ship = hatched(wall=0.008).set("Hatch", thickness_mm=12)
    ship["Hatch"].mesh = ship["Hatch"].mesh.transformed(rotation_matrix(np.radians(20), (0, 0, 1), (45, 0, 0)))
    finding = one(ship, "coaming-plating")
    assert (finding.status, finding.measured) == ("fail", 8)
    assert "12 mm is not what is drawn" in finding.message


def test_a_cover_drawn_as_plates_is_measured():
    """Webs of 10 mm at 625 mm and 2.5 m, under a top plate of 7 mm."""
    plates = [box((40, -5, 11.493), (50, 5, 11.5))]
    plates += [box((x - 0.005, -5, 11.2), (x + 0.005, 5, 11.495)) for x in np.linspace(40, 50, 17)]
    plates += [box((40, y - 0.005, 11), (50, y + 0.005, 11.495)) for y in np.linspace(-5, 5, 5)]
    ship = hatched().set("Cover", stiffener_modulus_cm3=99)
    ship["Cover"].mesh = from_solid(union(map(to_solid, plates)))
    plating = one(ship, "hatch-cover-plating")
    assert (plating.measured, plating.required) == (7, pytest.approx(8.25, abs=0.011))
    assert "700 mm is not what is drawn" in plating.message
    modulus = check(ship, "hatch-cover-stiffeners")[0]
    assert modulus.required == pytest.approx(34.335 * 625 * 2.5**2 / (12 * 188), rel=3e-3)


@pytest.mark.parametrize(("thickness", "expected"), [(10.3, "pass"), (9.5, "missing"), (8.9, "fail")])
def test_the_flange_stress_is_asked_for_only_where_it_decides(thickness, expected):
    assert (
        status(hatched().set("Cover", flange_stress_mpa=None, thickness_mm=thickness), "hatch-cover-plating")
        == expected
    )


@pytest.mark.parametrize(("thickness", "expected"), [(20, "missing"), (8, "fail")])
def test_a_cover_does_not_pass_without_its_cargo_load(thickness, expected):
    ship = hatched().set("Cover", cargo_pressure_kn_m2=None, thickness_mm=thickness)
    assert status(ship, "hatch-cover-plating") == expected


@pytest.mark.parametrize("ship", [{"type": "container"}, {"type": "ro_ro", "car_or_paper_carrier": True}])
def test_some_ships_have_a_smaller_corrosion_addition(ship):
    assert_limit(hatched(**ship), "hatch-cover-plating", "Cover", "thickness_mm", 8)


@pytest.mark.parametrize(
    ("ship", "cover", "expected"),
    [
        ({"type": "bulk_carrier"}, {}, "not_applicable"),
        ({"constructed": datetime.date(2012, 6, 30)}, {}, "not_applicable"),
        ({"contracted": datetime.date(2012, 6, 30)}, {}, "not_applicable"),
        ({"contracted": datetime.date(2012, 7, 1)}, {}, "fail"),
        ({}, {"cover_type": "pontoon"}, "manual"),
        ({}, {"material": "aluminium"}, "manual"),
        ({}, {"material": None}, "missing"),
        ({"length": 23, "aft": 2}, {}, "manual"),
    ],
)
def test_scope(ship, cover, expected):
    findings = (
        hatched(**ship).set("Cover", design_pressure_kn_m2=1, **cover).check("*.hatch-cover-load", "*.hatch-special-*")
    )
    assert set(findings.statuses) - {"not_applicable"} == {expected} - {"not_applicable"}


@pytest.mark.parametrize(
    ("side", "use", "expected"),
    [(10, "cargo", "fail"), (10, "store", "not_applicable"), (10, None, "missing"), (1.5, "cargo", "not_applicable")],
)
def test_a_cargo_hatch_is_known_by_its_size_and_the_space_below(side, use, expected):
    ship = hatched(side=side).set("Hatch", cargo_hatch=None).set("Cover", design_pressure_kn_m2=1)
    ship.add("space", "Below", box((30, -10, 1), (60, 10, 10)), use=use)
    assert status(ship, "hatch-cover-load") == expected


def test_a_hatch_indoors_is_left_out_and_one_without_a_cover_is_missing():
    ship = hatched().add("deckhouse", "Shed", box((35, -8, 10), (55, 8, 14)))
    assert status(ship, "hatch-cover-load") == "not_applicable"
    assert needs(hatched().remove("Cover"), "hatch-cover-load") == {"a cover"}


@pytest.mark.parametrize(
    ("slug", "ship", "cover"),
    [
        ("cleats", {"side": 2.2}, {"securing": "rod"}),
        ("cleats", {}, {"securing": "wedge"}),
        ("cover-flat-bars", {}, {"stiffener_profile": "angle"}),
        ("cover-bottom", {}, {}),
        ("cover-girder-spacing", {}, {"finite_elements": True}),
    ],
)
def test_demands_that_do_not_apply(slug, ship, cover):
    assert status(hatched(**ship).set("Cover", **cover), f"hatch-{slug}") == "not_applicable"


@pytest.mark.parametrize(("height", "gap", "alarm_x", "expected"), [(0.6, 0.05, 45, "pass"), (0.598, 0.052, 5, "fail")])
def test_a_hatch_without_gaskets(height, gap, alarm_x, expected):
    ship, top = hatched(height=height).remove("Cover"), 10 + height
    assert status(ship.set("Hatch", closure="weathertight"), "hatch-without-gaskets") == "not_applicable"
    for number, (aft, fore) in enumerate([(40, 43), (43.01, 46), (46 + gap, 50)]):
        ship.add("hatch_cover", f"Panel {number}", box((aft, -5, top), (fore, 5, top + 0.5)))
    ship.set("Hatch", closure="sprayproof").add("space", "Hold", box((30, -10, 1), (60, 10, 10)), use="cargo")
    findings = check(cube(ship, "bilge_alarm", "Alarm", (alarm_x, 0, 1.2)), "hatch-without-gaskets")
    assert findings.statuses == [expected, "manual", expected, expected]
