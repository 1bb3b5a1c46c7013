import numpy as np
import pytest

from keelcheck.testing import box
from tests.openings.ships import coaster, flat, found, housed, rail, reshaped, wall, yacht


def sheered(share, length):
    """That share of the standard sheer: a parabola to 25 (L/3 + 10) mm aft and to twice that forward."""

    def deck(x, y):
        along = 2 * x / length - 1
        return 4 + share * along**2 * np.where(along > 0, 0.05, 0.025) * (length / 3 + 10)

    return deck


def well(ship, x, deck=flat, **shape):
    """A bulwark to port between two houses that span the ship, so that water has no way round it."""
    length, breadth, _ = ship["Hull"].mesh.size
    reshaped(ship, deck, (int(length), 2)).absent("freeing_port", "hatch")
    for name, aft, fore in (("Poop", 0, x[0]), ("Forecastle", x[1], length)):
        ship.add("superstructure", name, box((aft, -breadth / 2, 3.9), (fore, breadth / 2, 8)))
    return ship.add("bulwark", "Side", wall(x, breadth / 2, deck=deck, **shape))


def area(ship, slug="freeing-port-area"):
    return found(ship, slug).one()


@pytest.mark.parametrize(
    ("x", "share", "height", "required"),
    [
        ((10, 30), 1.01, 1.0, 1.4),
        ((10, 30), 0, 1.0, 2.1),
        ((10, 30), 0.5, 1.0, 1.75),
        ((2, 38), 1.01, 1.0, 0.07 * 28),
        ((10, 30), 1.01, 1.4, 1.4 + 0.004 * 20 * 2),
        ((10, 30), 1.01, 0.75, 1.4 - 0.004 * 20 * 1.5),
    ],
)
def test_the_area_that_a_yacht_needs(x, share, height, required):
    deck = sheered(share, 40)
    for spare, expected in ((0.01, "pass"), (-0.01, "fail")):
        finding = area(well(yacht(), x, deck, height=height, ports=[(14, 14 + (required + spare) / 0.2)]))
        assert finding.status == expected
        assert (finding.measured, finding.required) == pytest.approx((required + spare, required), abs=0.004)


def test_excess_sheer_aft_does_not_make_up_for_none_forward():
    deck = lambda x, y: np.where(x < 20, sheered(3, 40)(x, y), 4)  # noqa: E731
    assert area(well(yacht(), (10, 30), deck)).required == pytest.approx(1.4 * (1 + 0.5 * 2 / 3), abs=0.003)


@pytest.mark.parametrize(("height", "required"), [(2.5, 1.05), (1.2, 2.1)])
def test_a_superstructure_deck_needs_half_but_a_raised_quarterdeck_does_not(height, required):
    ship = housed(yacht(), "superstructure", (0, 20), height, 4).absent("freeing_port")
    top = 4 + height
    ship.add("bulwark", "Side", wall((0, 20), 4, deck=lambda x, y: top + 0 * x))
    for x in (0, 19.99):
        ship.add("bulwark", f"End {x}", box((x, 0, top), (x + 0.01, 4, top + 1)))
    assert area(ship).required == pytest.approx(required, abs=0.003)


def test_ports_may_be_parts_and_count_once():
    ship = well(yacht(), (10, 30), ports=[(12, 14)])
    ship.add("freeing_port", "Cut", box((12, 3.9, 4), (14, 4.1, 4.2)))
    ship.add("freeing_port", "Marked", box((20, 3.9, 4), (23, 4.1, 4.2)))
    ship.add("freeing_port", "Other side", box((20, -4.1, 4), (23, -3.9, 4.2)))
    assert area(ship).measured == pytest.approx(1.0, abs=0.002)


@pytest.mark.parametrize(("sill", "counted"), [(0.15, 1.0), (0.16, 0.0)])
def test_a_hole_high_in_the_bulwark_is_no_freeing_port(sill, counted):
    assert area(well(yacht(), (10, 30), ports=[(12, 17)], sill=sill)).measured == pytest.approx(counted, abs=0.002)


def test_a_hairline_under_the_bulwark_is_no_freeing_port():
    ship = well(yacht(), (10, 30), ports=[(12, 17)])
    ship["Side"].mesh = ship["Side"].mesh.moved((0, 0, 0.004))
    assert area(ship).measured == pytest.approx(5 * 0.204, abs=0.003)


@pytest.mark.parametrize("kind", [yacht, coaster])
@pytest.mark.parametrize("slug", ["freeing-port-area", "freeing-port-spread", "freeing-port-bars"])
def test_absent_data_and_no_well(kind, slug):
    assert found(kind(), slug).statuses == ["missing"]
    assert found(kind().absent("bulwark"), slug).statuses == ["not_applicable"]
    assert found(well(kind(), (10, 30), height=0.3), slug).statuses == ["not_applicable"]
    uncut = well(kind(), (2, 38), sheered(3, 40 if kind is yacht else 80))
    uncut.particulars["absent"] = ["hatch"]
    assert found(uncut, slug).statuses == ["missing"]


def test_a_bow_bulwark_with_open_rails_abaft_it_forms_no_well():
    deck = sheered(1, 40)
    ship = reshaped(yacht(), deck, (40, 2)).add("bulwark", "Bow", wall((30, 40), 4, deck=deck))
    ship.add("railing", "Rail", rail([(0, 3.9), (30, 3.9)], deck, spacing=3))
    assert area(ship).status == "not_applicable"


@pytest.mark.parametrize(("length", "expected"), [(4.7, "pass"), (4.6, "fail")])
def test_two_thirds_lie_round_the_lowest_point(length, expected):
    ship = well(yacht(), (10, 30), sheered(1.01, 40), ports=[(10.5, 14.5), (18, 18 + length)])
    finding = area(ship, "freeing-port-spread")
    assert (finding.status, finding.required) == (expected, pytest.approx(1.4 * 2 / 3, abs=0.001))
    assert area(well(yacht(), (10, 30)), "freeing-port-spread").status == "not_applicable"


@pytest.mark.parametrize(
    ("kind", "height", "bars", "expected"),
    [
        (yacht, 0.23, None, "pass"),
        (yacht, 0.4, None, "missing"),
        (yacht, 0.4, 240, "manual"),
        (yacht, 0.4, 260, "fail"),
        (coaster, 0.4, 230, "pass"),
        (coaster, 0.4, 260, "fail"),
    ],
)
def test_bars(kind, height, bars, expected):
    ship = well(kind(), (10, 30), ports=[(12, 14)], port_height=height).set("Side", bar_spacing_mm=bars)
    assert area(ship, "freeing-port-bars").status == expected


@pytest.mark.parametrize("drawn_as", ["hole", "parts"])
def test_a_port_with_a_bar_across_it_is_one_port(drawn_as):
    ship = well(yacht(), (10, 30), ports=[(12, 14)] * (drawn_as == "hole"), port_height=0.4)
    bar = box((12, 3.98, 4.19), (14, 4, 4.21))
    if drawn_as == "hole":
        ship.add("bulwark", "Bar", bar)
    else:
        for mesh in (box((12, 3.98, 4), (14, 4, 4.19)), bar, box((12, 3.98, 4.21), (14, 4, 4.4))):
            ship.add("freeing_port", "", mesh)
        assert len(ship.build().find("freeing_port")) == 1
    assert area(ship).measured == pytest.approx(2 * 0.38, abs=0.002)
    assert area(ship, "freeing-port-bars").measured == pytest.approx(190, abs=1)


@pytest.mark.parametrize(
    ("x", "share", "required"),
    [((30, 46), 1.01, 0.7 + 0.035 * 16), ((20, 60), 1.01, 2.8), ((20, 60), 0, 4.2), ((5, 75), 1.01, 0.07 * 56)],
)
def test_the_area_that_a_ship_needs(x, share, required):
    for spare, expected in ((0.01, "pass"), (-0.01, "fail")):
        finding = area(well(coaster(), x, sheered(share, 80), ports=[(31, 31 + (required + spare) / 0.2)]))
        assert (finding.status, finding.required) == (expected, pytest.approx(required, abs=0.004))


@pytest.mark.parametrize(
    ("role", "gap", "breadth", "required"),
    [
        ("hatch", 0, 4.8, 8.0),
        ("hatch", 0, 6.9, 6.0),
        ("deckhouse", 0, 4.8, 8.0),
        ("hatch", 4.2, 4.8, 8.0),
        ("hatch", 6, 4.8, 4.2 + 8 - 6),
        ("hatch", 8, 4.8, 4.2),
        ("hatch", 0, 9.5, 4.2),
    ],
)
def test_hatchways_and_trunks_that_block_the_flow(role, gap, breadth, required):
    ship = well(coaster(), (20, 60))
    ship.particulars["absent"] = ["freeing_port"] + ["hatch"] * (role != "hatch")
    trunk = {"trunk": True} if role == "deckhouse" else {}
    ship.add(role, "Long", box((20 + gap, -breadth / 2, 4), (60, breadth / 2, 5.2)), **trunk)
    assert area(ship).required == pytest.approx(required, abs=0.004)


@pytest.mark.parametrize(("half", "lengths"), [(4.8, [15, 25]), (4.7, [40])])
def test_a_wide_deckhouse_makes_two_wells(half, lengths):
    ship = housed(well(coaster(), (20, 60)), x=(30, 40), half=half)
    required = [1.5 * max(0.7 + 0.035 * length, 0.07 * length) for length in lengths]
    assert [finding.required for finding in found(ship, "freeing-port-area")] == pytest.approx(required, abs=0.004)


def test_a_screen_makes_two_wells():
    ship = well(coaster(), (20, 60)).add("bulkhead", "Screen", box((30, -6, 4), (30.01, 6, 6.5)))
    assert [f.required for f in found(ship, "freeing-port-area")] == pytest.approx([1.575, 3.15], abs=0.005)


@pytest.mark.parametrize(
    ("share", "ports", "statuses"),
    [
        (0, [(22, 36), (45, 52.1)], "pass pass"),
        (0, [(22, 37), (45, 51.9)], "pass fail"),
        (1.01, [(21, 25.7), (35, 44.4)], "pass pass"),
        (1.01, [(21, 25.6), (35, 45)], "pass fail"),
        (1.01, [(21, 27), (35, 44.3)], "fail pass"),
    ],
)
def test_the_spread_on_a_ship(share, ports, statuses):
    ship = well(coaster(), (20, 60), sheered(share, 80), ports=ports)
    assert found(ship, "freeing-port-spread").statuses == statuses.split()


@pytest.mark.parametrize(("x", "required"), [((30, 46), 0.03 * 16 + 0.6), ((20, 60), 2.4)])
def test_small_brazilian_ships_have_their_own_formula(x, required):
    for spare, expected in ((0.005, "pass"), (-0.005, "fail")):
        ship = well(coaster(gross_tonnage=499, brazilian_flag=True), x, ports=[(31, 31 + (required + spare) / 0.2)])
        assert area(ship, "freeing-port-area-small").status == expected
    assert area(ship).status == "not_applicable"


@pytest.mark.parametrize(
    ("x", "tonnage", "flag", "expected"),
    [
        ((62, 76), 499, True, "not_applicable"),
        ((20, 60), 500, True, "not_applicable"),
        ((20, 60), 499, None, "missing"),
    ],
)
def test_where_the_small_formula_does_not_apply(x, tonnage, flag, expected):
    ship = well(coaster(gross_tonnage=tonnage, brazilian_flag=flag), x)
    assert area(ship, "freeing-port-area-small").status == expected


def test_a_deckhouse_takes_from_the_gaps_between_hatchways():
    ship = housed(well(coaster(), (20, 60)), x=(22, 26), half=2)
    ship.particulars["absent"] = ["freeing_port"]
    assert area(ship.add("hatch", "Long", box((28, -2.4, 4), (60, 2.4, 5.2)))).required == pytest.approx(
        0.2 * 40, abs=0.004
    )
