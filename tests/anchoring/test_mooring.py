"""At equipment number 520 the table gives four lines of 160 m and 123 kN, and a towline of 190 m and 306 kN."""

import pytest

from keelcheck.testing import box
from tests.anchoring.ships import bare, check, numbered, pair, put, status


@pytest.mark.parametrize(
    ("slug", "particular", "limit"),
    [
        ("mooring-line-count", "mooring_lines", 4),
        ("mooring-line-length", "mooring_line_length_m", 160),
        ("towline-length", "towline_length_m", 190),
        ("fitting-corrosion", "fitting_corrosion_mm", 2),
    ],
)
def test_least_particulars(slug, particular, limit):
    assert status(numbered(**{particular: limit}), slug) == "pass"
    assert status(numbered(**{particular: limit - (1 if particular == "mooring_lines" else 0.1)}), slug) == "fail"


def lofty(ratio, **particulars):
    """A long, slim hull with a house 9 m high, just so long as to give this A/EN."""
    rest = (1.025 * 120 * 8 * 2) ** (2 / 3) + 2 * 11 * 8
    length = (ratio * rest / (1 - ratio / 10) - 0.97 * 120 * 2) / 9
    ship = bare((120, 8, 4), mooring_lines=4, **particulars)
    return ship.add("superstructure", "House", box((10, -4, 4), (10 + length, 4, 13)))


@pytest.mark.parametrize(("ratio", "lines"), [(0.9, 4), (0.901, 5), (1.1, 5), (1.101, 6), (1.2, 6), (1.201, 7)])
def test_a_lofty_passenger_ship_needs_more_lines(ratio, lines):
    finding = check(lofty(ratio, type="passenger"), "mooring-line-count").one()
    assert finding.required == lines
    assert "Common Structural Rules" in finding.working[-1]


@pytest.mark.parametrize(("kind", "expected"), [("ro_ro", "fail"), ("cargo", "pass"), (None, "missing")])
def test_extra_lines_depend_on_the_kind_of_ship(kind, expected):
    assert status(lofty(1.0, type=kind), "mooring-line-count") == expected


@pytest.mark.parametrize(
    ("shortest", "others", "expected"),
    [
        (148.8, {"mooring_lines_total_m": 640}, "pass"),
        (148.7, {"mooring_lines_total_m": 700}, "fail"),
        (148.8, {"mooring_lines_total_m": 639}, "fail"),
        (150, {"mooring_lines": 4}, "fail"),
        (150, {"mooring_lines": 5}, "pass"),
    ],
)
def test_a_line_may_be_short_if_the_total_is_made_up(shortest, others, expected):
    assert status(numbered(mooring_line_length_m=shortest, **others), "mooring-line-length") == expected


def roped(number=520, **both):
    return numbered(number, **{f"{rope}_{k}": v for rope in ("mooring_line", "towline") for k, v in both.items()})


@pytest.mark.parametrize(
    ("material", "factor"), [("steel_wire", 1.0), ("polypropylene", 1.3), ("other_fibre", 1.2), (None, 1.3)]
)
@pytest.mark.parametrize(("less", "expected"), [(0, "pass"), (0.1, "fail")])
def test_strength_by_material(material, factor, less, expected):
    ship = roped(material=material)
    ship.particulars.update(mooring_line_breaking_kn=factor * 123 - less, towline_breaking_kn=factor * 306 - less)
    assert check(ship, "line-strength").statuses == [expected] * 2


@pytest.mark.parametrize(("number", "expected"), [(910, "pass"), (910.1, "manual")])
def test_lines_beyond_the_known_rows_are_left_to_the_surveyor(number, expected):
    ship = roped(number, breaking_kn=900, length_m=300)
    ship.particulars["mooring_lines"] = 6
    put(ship.absent("fairlead"), "bollard", "Bitt", purpose="mooring_escort", design_load_kn=900)
    for slug in ("line-strength", "mooring-line-*", "towline-length", "mooring-design-load", "escort-design-load"):
        assert status(ship, slug) == expected


@pytest.mark.parametrize(
    ("material", "diameter", "expected"),
    [("other_fibre", 20, "pass"), ("polypropylene", 19.9, "fail"), ("steel_wire", 12, "not_applicable")],
)
def test_fibre_rope_diameter(material, diameter, expected):
    assert status(roped(material=material, diameter_mm=diameter), "fibre-rope-diameter") == expected


@pytest.mark.parametrize(("load", "wires"), [(216, 72), (217, 144), (490, 144), (491, 216)])
def test_wires_in_a_rope(load, wires):
    rope = {"material": "steel_wire", "breaking_kn": load, "wire_strength_mpa": 1770}
    assert status(roped(wires=wires, **rope), "rope-construction") == "pass"
    assert len(check(roped(wires=wires - 1, **rope), "rope-construction").with_status("fail")) == 2


@pytest.mark.parametrize(("strength", "failures"), [(1419, 1), (1420, 0), (1960, 0), (1961, 1)])
def test_strength_of_the_wires(strength, failures):
    ship = roped(material="steel_wire", breaking_kn=200, wires=144, wire_strength_mpa=strength)
    assert check(ship, "rope-construction").statuses.count("pass") == 3 - failures
    assert status(roped(material="polypropylene"), "rope-construction") == "not_applicable"


@pytest.mark.parametrize(
    ("slug", "attributes", "expected"),
    [
        ("winch-brake", {"brake_load_kn": 144}, "pass"),
        ("winch-brake", {"brake_load_kn": 143.9}, "fail"),
        ("winch-brake", {"brake_load_kn": 144, "rope_breaking_kn": 200}, "fail"),
        ("winch-pull", {"hauling_load_kn": 39.9}, "fail"),
        ("winch-pull", {"hauling_load_kn": 40}, "pass"),
        ("winch-pull", {"hauling_load_kn": 60}, "pass"),
        ("winch-pull", {"hauling_load_kn": 60.1}, "fail"),
        ("winch-pull", {"drive": "hand"}, "not_applicable"),
        ("winch-rendering", {"drive": "automatic", "hauling_load_kn": 40, "rendering_load_kn": 41.9}, "fail"),
        ("winch-rendering", {"drive": "automatic", "hauling_load_kn": 40, "rendering_load_kn": 42}, "pass"),
        ("winch-rendering", {"drive": "automatic", "hauling_load_kn": 40, "rendering_load_kn": 60}, "pass"),
        ("winch-rendering", {"drive": "automatic", "hauling_load_kn": 40, "rendering_load_kn": 60.1}, "fail"),
        ("winch-rendering", {"drive": "powered"}, "not_applicable"),
        ("winch-foundation", {"brake_load_kn": 160, "design_load_kn": 200}, "pass"),
        ("winch-foundation", {"brake_load_kn": 160, "design_load_kn": 199.9}, "fail"),
    ],
)
def test_winch_for_a_rope_of_180_kn(slug, attributes, expected):
    ship = put(numbered(mooring_line_breaking_kn=180).absent("capstan"), "mooring_winch", "Winch", **attributes)
    assert status(ship, slug) == expected


@pytest.mark.parametrize(("load", "expected"), [(50, "pass"), (49.9, "fail")])
def test_foundation_of_a_capstan(load, expected):
    ship = put(numbered().absent("mooring_winch"), "capstan", "Capstan", hauling_load_kn=40, design_load_kn=load)
    assert status(ship, "winch-foundation") == expected


@pytest.mark.parametrize(
    ("along", "purpose", "expected"), [(0.33, None, "pass"), (0.34, None, "fail"), (0.1, "towing", "fail")]
)
def test_two_bitts_at_each_end(along, purpose, expected):
    ship = put(pair(numbered(), "bollard"), "bollard", "Aft P", 0.05)
    assert check(put(ship, "bollard", "Aft S", along, purpose=purpose), "bitt-count").statuses == ["pass", expected]


def test_a_ship_without_bitts_fails():
    ship = numbered().absent("bollard")
    assert status(ship, "bitt-count") == status(ship, "tow-bitt") == "fail"


def with_bitt(role="bollard", **attributes):
    ship = numbered(mooring_line_breaking_kn=140, towline_breaking_kn=320, towing_load_kn=200)
    return put(ship.absent("fairlead" if role == "bollard" else "bollard"), role, "Bitt", **attributes)


@pytest.mark.parametrize(
    ("slug", "role", "purpose", "limit", "otherwise"),
    [
        ("bitt-strength", "bollard", "mooring", 140, ("towing", "not_applicable")),
        ("tow-bitt", "bollard", "mooring_towing", 640, ("mooring", "fail")),
        ("mooring-design-load", "fairlead", "mooring", 153.75, ("towing", "not_applicable")),
        ("towing-design-load", "bollard", "towing_escort", 250, ("escort", "not_applicable")),
        ("escort-design-load", "bollard", "towing_escort", 306, ("mooring_towing", "not_applicable")),
    ],
)
def test_design_loads(slug, role, purpose, limit, otherwise):
    assert status(with_bitt(role, purpose=purpose, design_load_kn=limit), slug) == "pass"
    assert status(with_bitt(role, purpose=purpose, design_load_kn=limit - 0.1), slug) == "fail"
    assert status(with_bitt(role, purpose=purpose), slug) == "missing"
    assert status(with_bitt(role, purpose=otherwise[0], design_load_kn=limit), slug) == otherwise[1]


@pytest.mark.parametrize(("purpose", "most"), [("mooring", 160), ("towing_escort", 160), ("escort", 200), (None, 160)])
def test_safe_working_load(purpose, most):
    assert status(with_bitt(purpose=purpose, design_load_kn=200, swl_kn=most), "safe-working-load") == "pass"
    assert status(with_bitt(purpose=purpose, design_load_kn=200, swl_kn=most + 0.1), "safe-working-load") == "fail"


def test_common_structural_rules_set_their_own_corrosion_addition():
    assert status(numbered(common_structural_rules=True), "fitting-corrosion") == "not_applicable"
