import numpy as np
import pytest
from scipy.optimize import fsolve

from ifc_samples.builders.ferry.structure import DRAUGHT, STATIONS
from ifc_samples.builders.lines import faired_hull
from keelcheck.arrangement import body_from, margin_line
from keelcheck.geometry import box, from_solid, to_solid
from keelcheck.hydro import Space
from keelcheck.testing import ShipBuilder
from keelcheck_rules.stability.subdivision_factor import factor, floodable_together
from keelcheck_rules.stability.subdivision_lengths import at_draught, floodable_lengths
from keelcheck_rules.stability.subdivision_volumes import permeability, portions
from tests.damage.barges import ferry, finding, wall, with_rooms

DEPTH, MARGIN = 5.076, 5.0
# Amidships in the machinery space of the 60 m box at a draught of 3 m.
FLOODABLE = 60 * (1 - 3 / MARGIN) / 0.85


def subdivided(frames, uses=None, length=60.0, **changes):
    """The compartment amidships is the engine room, and the rest are stores unless `uses` says otherwise."""
    middle = sum(x < length / 2 for x in frames)
    kinds = ["engine_room" if index == middle else (uses or {}).get(index, "store") for index in range(len(frames) + 1)]
    return with_rooms(ferry(depth=DEPTH, frames=frames, length=length, **changes), kinds, frames, length, depth=DEPTH)


def around_midships(half, *more):
    return (*sorted((30 - half, 30 + half, *more)),)


def between(ship, slug, x):
    found = ship.check(f"uk-passenger.stability.{slug}")
    return min(found, key=lambda finding: abs(finding.location[0] - x) if finding.location else 0)


def box_floodable(centre, share, length=60.0):
    """By trapezoids, with the bow at the margin line and G in the intact waterline."""

    def unbalanced(unknowns):
        lost, slope = unknowns
        x = np.linspace(0, length, 2001), np.linspace(centre - lost / 2, centre + lost / 2, 2001)
        depth = [MARGIN - slope * (length - xs) for xs in x]

        def net(f):
            return np.trapezoid(f(x[0], depth[0]), x[0]) - share * np.trapezoid(f(x[1], depth[1]), x[1])

        return net(lambda _, d: d) - 3 * length, net(lambda xs, d: d * (xs - length / 2 + slope * (d / 2 - 3)))

    return fsolve(unbalanced, (10, 0.04))[0]


def test_floodable_length_of_a_box():
    ship = ferry(depth=DEPTH).build()
    found = floodable_lengths(ship, 3.0, [30, 45, 15], 0.85)
    assert found == pytest.approx([FLOODABLE, *[box_floodable(45, 0.85)] * 2], abs=1e-3)


def test_flooding_the_floodable_length_of_a_faired_hull_wets_the_margin_line():
    ship = ShipBuilder(draught=DRAUGHT).add("hull", "Hull", faired_hull(STATIONS, DRAUGHT, camber=0.2)).build()
    for centre in (25.0, 48.0, 70.0):
        half = float(floodable_lengths(ship, DRAUGHT, centre, 0.8)) / 2
        lost = ship.hull.solid ^ to_solid(box((centre - half, -20, -1), (centre + half, 20, 20)))
        plane = at_draught(ship, DRAUGHT).flood([Space(body_from(lost), 0.8)]).at(0).waterplane
        assert plane.heights(margin_line(ship, 0.076)).min() == pytest.approx(0, abs=1e-4)


def test_what_juts_past_the_end_is_not_counted():
    lengths = floodable_lengths(ferry(depth=DEPTH).build(), 3.0, [57.0, 60.0], 0.85)
    assert lengths[0] == pytest.approx(lengths[1]) and lengths[0] == pytest.approx(
        box_floodable(60 - lengths[0] / 2, 0.85), abs=1e-3
    )


@pytest.mark.parametrize(("spare", "status"), [(0.01, "pass"), (-0.01, "fail")])
def test_permissible_length(spare, status):
    found = between(subdivided(around_midships((FLOODABLE - spare) / 2, 8, 52)), "permissible-length", 30)
    assert (found.status, found.required) == (status, pytest.approx(FLOODABLE, abs=1e-3))


def test_permeabilities_by_formula_and_in_detail():
    builder = subdivided((10, 20, 40, 50), {0: "cabin", 3: "void"})
    builder.add("space", "Mess", box((20, -6, 3), (25, 6, DEPTH)), use="dining")
    builder.add("space", "Spares", box((25, -6, 3), (40, 6, DEPTH)), use="store")
    builder["Room 3"].mesh = box((20, -6, 0), (40, 6, 3))
    builder.add("tank", "Bunker", box((40, -6, 0), (45, 6, 4)), content="fuel")
    builder.add("tank", "Bottom", box((45, -6, 0), (50, 6, 1)), content="fuel")
    ship = builder.build()
    found = {section: [100 * permeability(ship, part, section)[0] for part in portions(ship)] for section in (2, 3)}
    assert found[2] == pytest.approx([63 + 35 / 2, 85 + 10 * (120 - 360) / 1200, 63])
    assert found[3] == pytest.approx([95 - 35 / 2, found[2][1], 95 - 35 * (600 + 240) / 1200])
    builder.particulars["detailed_permeability"] = True
    ship = builder.build()
    detailed = [100 * permeability(ship, part, 2)[0] for part in portions(ship)]
    assert detailed == pytest.approx([77.5, (85 * 720 + 95 * 120 + 60 * 360) / 1200, 77.5])


def test_unused_room_beside_a_cabin_counts_as_accommodation():
    builder = subdivided((20, 40))
    builder["Room 1"].mesh = box((0, -6, 0), (20, 6, 3))
    ship = builder.add("space", "Cabin", box((0, 0, 3), (5, 6, DEPTH)), use="cabin").build()
    assert permeability(ship, portions(ship)[0], 2)[0] == pytest.approx(0.63 + 0.35 * 2 / 5)


def long_ship(length, passengers, **changes):
    """With a fifth of its volume given to machinery and no accommodation."""
    return subdivided((0.4 * length, 0.6 * length), length=length, passengers=passengers, **changes)


def numeral(length, p1):
    volume = length * 12 * MARGIN
    return 72 * (volume / 5 + 2 * p1) / (volume + p1)


@pytest.mark.parametrize(("length", "passengers"), [(78.9, 3000), (100.0, 15), (200.0, 50), (100.0, 300)])
def test_a_factor_of_one(length, passengers):
    assert factor(long_ship(length, passengers).build(), 2).value == 1


def test_factor_under_131_m():
    b, s, cs = 30.3 / 78 + 0.18, (3574 - 3000) / 13, numeral(120, 0.056 * 120 * 1000)
    assert factor(long_ship(120.0, 1000).build(), 2).value == pytest.approx(1 - (1 - b) * (cs - s) / (123 - s))


@pytest.mark.parametrize(("passengers", "halved", "together"), [(200, False, 1), (400, True, 2), (9000, False, 2)])
def test_factor_from_131_m(passengers, halved, together):
    a, b = 58.2 / 110 + 0.18, 30.3 / 128 + 0.18
    expected = a - (a - b) * (min(123, numeral(170, 0.056 * 170 * passengers)) - 23) / 100
    ship = long_ship(170.0, passengers).build()
    assert factor(ship, 2)[:2] == pytest.approx((0.5 if halved else expected, expected))
    assert floodable_together(ship, 2) == together


def test_three_compartments_from_a_factor_of_a_third():
    assert floodable_together(long_ship(250.0, 9000).build(), 2) == 3


@pytest.mark.parametrize(("height", "p1"), [(10.0, 6000), (1.0, 0.037 * 120 * 1000)])
def test_small_accommodation_lessens_the_numeral(height, p1):
    ship = long_ship(120.0, 1000).add("space", "Lounge", box((0, -6, 6), (50, 6, 6 + height)), use="lounge").build()
    assert f"Cs = {numeral(120, p1):.2f}" in factor(ship, 2).working[0]


def test_section_3_halves_the_factor_unless_cargo_forbids():
    assert factor(long_ship(100.0, 300).build(), 3).value == 0.5
    ship = long_ship(100.0, 1500, cargo_precludes_half_factor=True, berthed_passengers=500).build()
    bb, s1, cs = 17.6 / 67 + 0.2, (3712 - 2500) / 19, numeral(100, 5.6 * 500 + 3.5 * 1000)
    assert factor(ship, 3).value == pytest.approx(1 - (1 - bb) * (cs - s1) / (123 - s1))
    assert factor(long_ship(54.0, 1500, cargo_precludes_half_factor=True).build(), 3).value == 1


def class_2(frames, **changes):
    return subdivided(frames, **{"passenger_class": "II", "subdivision_section": 3, **changes})


def test_a_long_compartment_between_short_ones_is_allowed():
    found = between(class_2(around_midships(7.5, 17.5, 42.5)), "permissible-length", 30)
    assert found.status == "pass" and "over its permissible length" in found.message
    assert between(class_2(around_midships(7.5, 10, 42.5)), "permissible-length", 30).status == "fail"


@pytest.mark.parametrize(("spare", "status"), [(0.02, "pass"), (-0.02, "fail")])
def test_adjacent_compartments_use_the_mean_permeability(spare, status):
    half = (60 * (1 - 3 / MARGIN) / ((0.85 + 0.60) / 2) - spare) / 2
    ship = class_2(around_midships(half, 30.5))
    assert between(ship, "adjacent-compartments", 30).status == status
    assert finding(subdivided((20, 40)), "adjacent-compartments").status == "not_applicable"


def test_the_section_is_asked_for_only_where_it_decides():
    found = class_2((5, 10, 20, 40, 46), subdivision_section=None).check("uk-passenger.stability.permissible-length")
    assert "subdivision_section" in found.with_status("missing").one().message
    assert found.with_status("fail").one().elements[0].name == "Frame 46"
    assert found.with_status("pass")


@pytest.mark.parametrize(("spacing", "count"), [(4.8, 4), (4.79, 3)])
def test_of_two_close_bulkheads_only_one_counts(spacing, count):
    found = subdivided((20, 20 + spacing, 40)).check("uk-passenger.stability.permissible-length")
    assert len(found) == count
    assert any("does not count" in finding.message for finding in found) == (count == 3)


@pytest.mark.parametrize(("spare", "status"), [(0.05, "pass"), (-0.05, "fail")])
def test_the_bulkhead_abaft_the_collision_bulkhead(spare, status):
    (most,) = fsolve(lambda lost: box_floodable(100 - lost[0] / 2, 0.63, 100.0) - lost[0], 15)
    found = finding(subdivided((40, 60, 100 - most + spare, 95), length=100.0, passengers=15), "forward-subdivision")
    assert found.status == status
    assert finding(subdivided((40, 60), length=99.9), "forward-subdivision").status == "not_applicable"


def stepped(half, y=6.0, level=3.0):
    """The bulkhead amidships stands 2 m further forward above `level`, out to `y` on each side."""
    ship = subdivided(around_midships(half, 30.0))
    lower = to_solid(ship["Frame 30"].mesh) - to_solid(box((29, -y, level), (31, y, 6)))
    ship["Frame 30"].mesh = from_solid(lower)
    return ship.add("bulkhead", "Step", box((31.995, -y, level), (32.005, y, DEPTH)), watertight=True)


@pytest.mark.parametrize(("spare", "status"), [(0.02, "pass"), (-0.02, "fail")])
def test_a_step_joins_two_compartments(spare, status):
    half = (60 * (1 - 3 / MARGIN) / ((0.85 + 0.63) / 2) - spare) / 2
    assert finding(stepped(half), "stepped-bulkhead").status == status


def test_a_high_step_passes_by_its_own_margin_line():
    ship = stepped(17.0, level=4.9)
    ship.add("bulkhead", "Extra", box((39.995, -6, 0), (40.005, 6, DEPTH)), watertight=True)
    ship["Frame 13"].mesh = ship["Frame 13"].mesh.moved((-10, 0, 0))
    found = finding(ship, "stepped-bulkhead")
    assert found.status == "pass" and "margin line under the step" in found.message


@pytest.mark.parametrize(("y", "status"), [(3.6, "not_applicable"), (3.7, "fail")])
def test_a_recess_outside_a_fifth_of_the_breadth_is_a_step(y, status):
    assert finding(stepped(20.0, y), "stepped-bulkhead").status == status


def test_absent_data():
    assert finding(ferry(), "permissible-length").status == "missing"
    assert "use" in finding(subdivided((20, 40)).set("Room 1", use=None), "permissible-length").message
    assert "machinery" in finding(subdivided((20, 40)).set("Room 2", use="store"), "permissible-length").message


def with_low_bulkheads(ship, top, *frames):
    for x in frames:
        ship[f"Frame {x:g}"].mesh = wall(x, depth=top)
    return ship


def test_a_bulkhead_that_ends_lower_has_a_margin_line_of_its_own():
    frames = (6, 12, 20, 40, 48, 54)
    assert between(subdivided(frames), "permissible-length", 30).status == "pass"
    found = between(with_low_bulkheads(subdivided(frames), 4.076, 20), "permissible-length", 30)
    assert (found.status, found.required) == ("fail", pytest.approx(60 * (1 - 3 / 4) / 0.85, abs=1e-3))
    assert "margin line is at 4" in found.message


@pytest.mark.parametrize("tight", [True, False])
def test_but_not_an_after_peak_bulkhead_under_a_watertight_flat(tight):
    ship = with_low_bulkheads(subdivided((6, 12, 20, 40, 48, 54)), 4.076, 6)
    ship.add("deck", "Flat", box((0, -6, 4.07), (6, 6, 4.08)), watertight=tight)
    assert ("margin line is at" in between(ship, "permissible-length", 9).message) != tight


@pytest.mark.parametrize(("spare", "status"), [(0.01, "pass"), (-0.01, "fail")])
def test_the_pair_at_a_step_in_the_bulkhead_deck_goes_by_the_lower_margin_line(spare, status):
    half = 60 * (1 - 3 / 3.5) / 0.85 - spare
    frames = (8, 30 - half, 30, 30 + half, 52)
    ship = with_low_bulkheads(subdivided(frames, {3: "engine_room"}), 3.576, *frames[:2])
    found = finding(ship, "stepped-deck")
    assert (found.status, found.required) == (status, pytest.approx(2 * (half + spare), abs=1e-3))
    assert finding(subdivided(frames), "stepped-deck").status == "not_applicable"


@pytest.mark.parametrize(
    ("allowed", "centre", "status", "share"),
    [
        (True, (-3, 3), "pass", 0.5),
        (None, (-3, 3), "fail", 1),
        (False, (-3, 3), "fail", 1),
        (True, (0, 3), "fail", 1),
    ],
)
def test_local_subdivision_lengthens_a_compartment_in_proportion(allowed, centre, status, share):
    ship = subdivided((5, 10, 15, 45, 50, 55), local_subdivision_allowed=allowed)
    ship.add("tank", "Centre tank", box((15, centre[0], 0), (45, centre[1], DEPTH)), content="ballast")
    ship.add("cross_flooding_duct", "Duct", box((29, -3.2, 1), (30, 3.2, 1.5)))
    found = between(ship, "permissible-length", 30)
    assert (found.status, found.required) == (status, pytest.approx(FLOODABLE / share, abs=0.01))
    assert ("local_subdivision_allowed" in found.message) == (allowed is None)
