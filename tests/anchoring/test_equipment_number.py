import numpy as np
import pytest
from manifold3d import Manifold

from keelcheck.geometry import Mesh, from_solid, to_solid
from keelcheck.testing import ShipBuilder, box, prism
from keelcheck_rules.anchoring.equipment import equipment, profile_figure
from tests.anchoring.ships import LAUNCH, bare, bare_number, check, numbered, status

HULL_AREA = 0.97 * 80 * 3.5


def house(ship, x, half, z, name="House", role="deckhouse"):
    return ship.add(role, name, box((x[0], -half, z[0]), (x[1], half, z[1])))


def added(ship):
    """What stands on the box hull adds to the height and to the side area."""
    measured = equipment(ship.build())
    return pytest.approx((measured.height - 3.5, measured.area - HULL_AREA), abs=2e-3)


def test_a_worked_example():
    ship = house(house(bare(draught=5.0), (5, 25), 5, (7, 9.5)), (8, 18), 4, (9.5, 12), "Bridge")
    finding = check(ship, "equipment-number").one()
    # Δ = 4920 t, h = 2 + 2.5 + 2.5, A = 77.6 × 2 + 50 + 25
    assert finding.measured == pytest.approx(4920 ** (2 / 3) + 2 * 7 * 12 + 23.02, abs=1e-3)
    assert (finding.status, finding.required) == ("pass", 500)
    assert "Bridge, 8.00 m wide, adds 2.500 m" in finding.working
    assert profile_figure(ship.build()).layers[1].shape.area == pytest.approx(230.2)


def test_fresh_water_lightens_the_displacement():
    assert equipment(bare(water_density=1.0).build()).displacement == pytest.approx(80 * 12 * 3.5)


@pytest.mark.parametrize(("half", "expected"), [(1.5, (0, 0)), (1.505, (3, 30))])
def test_only_a_house_wider_than_a_quarter_of_the_breadth_counts(half, expected):
    assert added(house(bare(), (10, 20), half, (7, 10))) == expected


def test_a_wide_house_counts_above_a_narrow_one_that_does_not():
    assert added(house(house(bare(), (10, 20), 1, (7, 10)), (10, 20), 4, (10, 12), "Top")) == (2, 20)


def test_one_body_is_cut_at_its_ledges():
    tiers = [box((10, -4, 7), (20, 4, 9.5)), box((12, -1, 9.5), (16, 1, 12.5)), box((11, -3, 12.5), (17, 3, 14.5))]
    whole = from_solid(to_solid(tiers[0]) + to_solid(tiers[1]) + to_solid(tiers[2]))
    assert added(bare().add("deckhouse", "House", whole)) == (4.5, 25 + 12)


def test_houses_on_one_deck_add_their_areas_but_one_height():
    ship = house(house(bare(), (70, 80), 6, (7, 10), "Forecastle", "superstructure"), (5, 20), 6, (7, 9.4))
    assert added(house(ship, (8, 18), 4, (9.4, 11.8), "Bridge")) == (4.8, 30 + 36 + 24)


def test_tiers_drawn_into_each_other_count_once():
    assert added(house(house(bare(), (10, 30), 5, (6, 9.5)), (15, 25), 4, (5, 12), "Tower")) == (5, 50 + 25)


def test_a_wide_house_is_not_shortened_by_a_narrow_one_drawn_into_it():
    assert added(house(house(bare(), (8, 14), 1, (7, 9), "Trunk"), (10, 20), 4, (7, 12))) == (5, 50)


def test_two_narrow_halves_are_one_house_but_two_funnels_are_not():
    def two(gap):
        port = box((10, gap, 7), (20, gap + 2, 10))
        return bare().add("deckhouse", "Port", port).add("deckhouse", "Starboard", port.mirrored())

    assert added(two(0.0)) == (3, 30)
    assert added(two(1.0)) == (0, 0)


def test_a_house_of_loose_surfaces_without_a_floor():
    whole = box((10, -4, 7), (20, 4, 10))
    walls = Mesh.from_triangles(whole.triangles[whole.normals[:, 2] > -0.5][:, ::-1])
    assert added(bare().add("deckhouse", "House", walls)) == (3, 30)


def test_masts_and_hatches_are_left_out():
    ship = house(house(bare(), (10, 20), 4, (7, 12), "Crane", "other"), (30, 60), 4, (7, 9), "Hatch", "hatch")
    assert added(ship) == (0, 0)


@pytest.mark.parametrize(("length", "expected"), [(None, 77.6), (79.0, 77.6), (77.0, 77.0), (74.0, 76.8)])
def test_equipment_length_runs_aft_from_the_bow(length, expected):
    measured = equipment(house(bare(length=length), (0, 10), 4, (7, 9)).build())
    assert measured.length == pytest.approx(expected)
    assert measured.area == pytest.approx(expected * 3.5 + 2 * (expected - 70))


def bulwarks(side_view):
    port = prism(side_view, 5.99, 6.0, axis=1)
    return bare().add("bulwark", "Port", port).add("bulwark", "Starboard", port.mirrored())


@pytest.mark.parametrize(("height", "expected"), [(1.495, (0, 0)), (1.5, (1.5, 30))])
def test_a_bulwark_counts_from_one_and_a_half_metres(height, expected):
    assert added(bulwarks([(30, 7), (50, 7), (50, 7 + height), (30, 7 + height)])) == expected


def test_a_rising_bulwark_counts_over_its_high_stretch():
    measured = equipment(bulwarks([(60, 7), (80, 7), (80, 9), (60, 8)]).build())
    assert measured.area - HULL_AREA == pytest.approx(10 * 1.75, abs=0.02)


def test_two_low_bulwarks_joined_by_a_sweep_are_high_only_there():
    side = [(30, 7), (50, 7), (50, 8), (31, 8), (31, 9.5), (50, 9.5), (50, 10.5), (30, 10.5)]
    assert equipment(bulwarks(side).build()).area - HULL_AREA == pytest.approx(3.5, abs=0.01)


def test_a_bulwark_drawn_down_the_side_is_as_high_as_it_stands_above_deck():
    assert added(bulwarks([(30, 5), (50, 5), (50, 8.4), (30, 8.4)])) == (0, 0)


def test_a_flat_screen_across_the_top_of_a_house_adds_height():
    pane = Mesh([(19, -3, 10), (19, 3, 10), (19, 3, 11.6), (19, -3, 11.6)], [(0, 1, 2), (0, 2, 3)])
    assert added(house(bare(), (10, 20), 4, (7, 10)).add("screen", "Screen", pane)) == (4.6, 30)


@pytest.mark.parametrize(("height", "expected"), [(1.5, (0, 0)), (1.51, (1.51, 30.2))])
def test_deck_cargo_counts_above_one_and_a_half_metres(height, expected):
    assert added(house(bare(), (30, 50), 5, (8, 8 + height), "Timber", "deck_cargo")) == expected


def test_containers_count_as_their_stack():
    ship = bare(type="container")
    for y in (-2.5, 0.0):
        for z in (8.0, 10.62):
            ship.add("deck_cargo", f"Box {y} {z}", box((30, y, z), (42, y + 2.44, z + 2.6)))
    assert added(ship) == (5.22, 12 * 5.22)


def test_a_tug_takes_each_tier_at_its_own_breadth():
    ship = house(house(bare(type="tug"), (10, 30), 4, (7, 9.5)), (15, 25), 2, (9.5, 12), "Bridge")
    house(ship, (50, 55), 3, (7, 9.5), "Store")
    assert equipment(ship.build()).front == pytest.approx(3.5 * 12 + 2.5 * 8 + 2.5 * 4)


def sheered(rise=0.0):
    """Flat from x = 30 to 50, rising 1 m to each end, with 0.24 m of camber. `rise` lifts the after 20 m."""
    section = prism([(-6, 0), (6, 0), (6, 7), (0, 7.24), (-6, 7)], 0, 10, axis=0)
    hull = Manifold.batch_hull([to_solid(section)])
    slabs = [hull.translate((x, 0, 0)) for x in range(0, 80, 10)]

    def lifted(slab, step):
        def warp(points):
            sheer = np.maximum(0, np.abs(points[:, 0] - 40) - 10) / 30
            return points + np.outer((points[:, 2] > 1) * (sheer + step), (0, 0, 1))

        return slab.warp_batch(warp)

    whole = sum((lifted(slab, rise * (number < 2)) for number, slab in enumerate(slabs)), Manifold())
    return ShipBuilder(draught=3.5, rulebooks=["rbna"]).add("hull", "Hull", from_solid(whole))


def on_sheer(ship, name, x, half, foot, top):
    crown = [7.24 + (30 - end) / 30 for end in x]
    side = [(x[0], crown[0] + foot), (x[1], crown[1] + foot), (x[1], crown[1] + top), (x[0], crown[0] + top)]
    return ship.add("deckhouse", name, prism(side, -half, half, axis=1))


def test_sheer_and_camber_add_area_but_no_height():
    ship = on_sheer(on_sheer(sheered(), "Lower", (5, 25), 4, -0.2, 2.5), "Upper", (6, 12), 3, 2.5, 4.9)
    measured = equipment(ship.build())
    assert measured.height == pytest.approx(3.5 + 2.5 + 2.4, abs=1e-3)
    hull = 77.6 * 3.74 + 30 / 2 + 27.6 * 0.92 / 2
    assert measured.area == pytest.approx(hull + 20 * 2.5 + 6 * 2.4, abs=0.01)


def test_a_flat_topped_tier_on_sheer_counts_at_its_greatest_height():
    ship = house(house(sheered(), (3, 24), 4, (7, 10.5)), (4, 10), 3, (10.5, 13), "Bridge")
    assert equipment(ship.build()).height == pytest.approx(3.5 + (10.5 - 7.44) + 2.5, abs=1e-3)


def test_a_house_on_a_raised_quarterdeck_is_measured_from_the_notional_deck_line():
    ship = on_sheer(sheered(rise=1.2), "House", (5, 15), 4, 1.1, 3.7)
    assert equipment(ship.build()).height == pytest.approx(3.5 + 1.2 + 2.5, abs=1e-3)


def test_a_house_turned_in_plan_is_as_wide_as_it_shows():
    turned = from_solid(Manifold.cube((10, 2, 3), True).rotate((0, 0, 30)).translate((30, 0, 8.5)))
    assert added(bare().add("deckhouse", "House", turned)) == (3, 3 * (10 * np.cos(np.pi / 6) + 1))


def test_a_model_turned_and_moved_gives_the_same_number():
    ship = numbered(520.0)
    turn = np.array([[0, -1, 0, 100], [1, 0, 0, 50], [0, 0, 1, -3], [0, 0, 0, 1.0]])
    for part in ship.parts:
        part.mesh = part.mesh.transformed(turn)
    ship.tables["frame"] = {"origin": [100.0, 50.0, -3.0], "bow": "+y"}
    assert equipment(ship.build()).number == pytest.approx(520.0, abs=1e-3)


@pytest.mark.parametrize(
    ("number", "size", "expected"),
    [(16000, None, "pass"), (16000.1, None, "manual"), (30.1, (12, 3, 2), "pass"), (30, (12, 3, 2), "manual")],
)
def test_a_number_outside_the_tables_is_said_and_not_extrapolated(number, size, expected):
    finding = check(numbered(number, size) if size else numbered(number), "equipment-number").one()
    assert finding.status == expected
    assert f"{number:.0f}" in finding.message


def test_a_pusher_is_left_to_the_surveyor():
    assert status(numbered(60, LAUNCH, convoy="pusher"), "equipment-number") == "manual"


def test_a_bare_hull_is_incomplete_until_the_ship_file_says_so():
    findings = check(bare(), "equipment-number")
    assert sorted(findings.statuses) == ["missing", "pass"]
    assert findings.with_status("pass").one().measured == pytest.approx(bare_number(), abs=1e-3)
    assert status(bare().absent("superstructure", "deckhouse"), "equipment-number") == "pass"


def test_no_number_is_given_where_the_model_shows_that_it_is_incomplete():
    cabin = bare().add("space", "Cabin", box((5, -3, 7), (9, 3, 9.5)), use="cabin")
    for ship in (cabin, numbered(type="container"), numbered(draught=None)):
        assert status(ship, "equipment-number") == "missing"


@pytest.mark.parametrize("open_aft", [0.1, 30])
def test_a_bulwark_in_the_hull_neither_hides_a_house_nor_makes_a_tier(open_aft):
    ship = house(bare(draught=3.5), (35, 45), 4, (7, 10))
    cuts = [box((0.1, -5.9, 7), (79.9, 5.9, 9)), box((-1, -7, 7), (open_aft - 0.2, 7, 9))]
    ship["Hull"].mesh = from_solid(to_solid(box((0, -6, 0), (80, 6, 8))) - to_solid(cuts[0]) - to_solid(cuts[1]))
    assert equipment(ship.build()).height == pytest.approx(3.5 + 3)
