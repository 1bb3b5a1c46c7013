import pytest
import trimesh

from keelcheck import MissingData
from keelcheck.arrangement import Extent, Flooding, breach, compartments, damage_cases, loadings
from keelcheck.geometry import Mesh, from_solid, to_solid, union
from keelcheck.testing import ShipBuilder, box, box_ship
from tests.damage.barges import B, Flooded, wall, with_wings, yacht

SIDE = Extent(4.8, 2.4, 1)


def names(builder, *extents):
    return {case.name: case.span for case in damage_cases(builder.build(), *extents)}


def all_water(_):
    return 1.0


def flooding(builder, *flooded, permeability=all_water, **options):
    ship = builder.build()
    cells = [cell for cell in compartments(ship) if cell.name in flooded]
    assert len(cells) == len(flooded)
    found = {key: tuple(ship.find(role)) for key, role in options.items()}
    return Flooding(loadings(ship)[0].vessel, breach(ship, cells, permeability, **found))


def test_compartments_need_no_spaces_and_fill_the_hull():
    ship = with_wings(yacht(frames=(20, 40)), 2.0)
    ship.add("deck", "Tank top", box((0, -6, 0.995), (20, 6, 1.005)), watertight=True)
    ship.add("bulkhead", "Partition", wall(50), watertight=False)
    volumes = {cell.name: cell.solid.volume() for cell in compartments(ship.build())}
    expected = {"Compartment 1 (lower)": 240, "Compartment 1 (upper)": 1680, "Compartment 2": 1600}
    assert volumes == pytest.approx(expected | {"Wing S": 320, "Compartment 3": 1920}, rel=1e-5)


def test_without_a_word_on_watertightness_there_are_no_compartments():
    with pytest.raises(MissingData, match="watertight"):
        compartments(box_ship().add("bulkhead", "Wall", wall(20)).build())


def test_one_and_two_compartments():
    one = {"Compartment 1": 1, "Compartment 2": 1, "Compartment 3": 1}
    two = {"Compartment 1 + Compartment 2": 2, "Compartment 2 + Compartment 3": 2}
    assert names(yacht(frames=(20, 40)), SIDE) == one
    assert names(yacht(frames=(20, 40)), Extent(4.8, 2.4, 2)) == one | two


@pytest.mark.parametrize(("spacing", "joined"), [(4.8, False), (4.79, True)])
def test_a_compartment_shorter_than_the_damage_floods_with_either_neighbour(spacing, joined):
    found = names(yacht(frames=(20, 20 + spacing)), SIDE)
    assert ("Compartment 1 + Compartment 2" in found, "Compartment 2 + Compartment 3" in found) == (joined, joined)
    assert "Compartment 1 + Compartment 2 + Compartment 3" not in found


def test_a_stretched_damage_takes_in_two_bulkheads_however_far_apart():
    found = names(yacht(frames=(15, 30, 45)), Extent(4.8, 2.4, 3, stretch=True))
    assert [name.count("+") for name, span in found.items() if span == 3] == [2, 2]


@pytest.mark.parametrize(("width", "pierced"), [(2.4, False), (2.39, True)])
def test_a_wing_as_wide_as_the_damage_shields_what_is_behind_it(width, pierced):
    found = names(with_wings(yacht(frames=(20, 40)), width, "PS"), SIDE)
    assert {"Wing P", "Wing S"} <= found.keys()
    behind = {"Compartment 2 + Wing P", "Compartment 2 + Wing S", "Compartment 2"}
    assert found.keys() & behind == (behind if pierced else set())


def test_a_gap_between_tank_and_shell_lets_no_water_past():
    ship = yacht(frames=(20, 40))
    for name, sign in (("P", 1), ("S", -1)):
        ship.add("tank", name, box((20.005, sign * 5.99, 0.01), (39.995, sign * 3, 7.99)))
    assert "Compartment 2" not in " ".join(names(ship, SIDE))


def test_lesser_heights_spare_the_double_bottom_or_the_hold():
    ship = yacht(frames=(20, 40)).add("deck", "Tank top", box((20, -6, 0.995), (40, 6, 1.005)), watertight=True)
    lower, upper = "Compartment 2 (lower)", "Compartment 2 (upper)"
    found = [set(name.split(" + ")) for name in names(ship, SIDE) if "2" in name]
    assert sorted(found, key=sorted) == [{lower}, {lower, upper}, {upper}]


@pytest.mark.parametrize(("height", "pierced"), [(0.6, False), (0.58, True)])
def test_bottom_damage_stops_under_a_high_enough_tank_top(height, pierced):
    ship = yacht(frames=(20, 40))
    for name, y in (("P", (2, 6)), ("C", (-2, 2)), ("S", (-6, -2))):
        ship.add("tank", name, box((20, y[0], 0), (40, y[1], height)))
    found = [set(name.split(" + ")) for name in names(ship, Extent(4.8, 0.59, 1, bottom_width=2.4))]
    assert {"P", "C"} in found
    assert not any({"P", "S"} <= case for case in found)
    assert any("Compartment 2 (upper)" in case for case in found) == pierced


def test_weak_wings_join_everything_near_the_side():
    ship = yacht(frames=(20, 40))
    for name, y in (("Outer", (5.5, 6)), ("Middle", (2.5, 5.5)), ("Inner", (-6, 2.5))):
        ship.add("tank", name, box((20, y[0], 0), (40, y[1], 1)))
    sizes = [
        max(name.count("+") for name in names(ship, Extent(4.8, 0.59, 1, bottom_width=2.4, weak_wings=wings)))
        for wings in (0.0, 4.0)
    ]
    assert sizes == [1, 2]


@pytest.mark.parametrize(("half_breadth", "opened"), [(6.0, True), (3.0, False)])
def test_a_buoyant_house_is_opened_if_it_stands_near_the_side(half_breadth, opened):
    ship = yacht(frames=(20, 40))
    ship.add("superstructure", "Bridge", box((25, -half_breadth, 8), (35, half_breadth, 10)), buoyant=True)
    assert ("Compartment 2 + Bridge" in names(ship, SIDE)) == opened


def test_textbook_box_with_an_empty_compartment_amidships():
    ship = yacht(length=40.0, breadth=6.0, draught=2.0, depth=4.0, kg=1.9, frames=(15, 25))
    rest = flooding(ship, "Compartment 2").final.rests[0]
    assert (rest.draught, rest.gm) == pytest.approx((2.667, 0.558), abs=6e-4)


def test_textbook_box_with_a_low_permeability():
    ship = yacht(length=150.0, breadth=20.0, draught=5.0, frames=(67.5, 82.5))
    rest = flooding(ship, "Compartment 2", permeability=lambda _: 1 / 6).final.rests[0]
    assert rest.draught == pytest.approx(5.085, abs=5e-4)


def test_each_space_floods_with_its_own_permeability():
    ship = yacht().add("space", "Store", box((20, -6, 0), (40, 6, 2)), use="store")
    rest = flooding(ship, "Store", permeability=lambda part: 0.6 if part else 1.0).final.rests[0]
    # 60 T - 20 × (0.6 × 2 + T - 2) = 60 × 3
    assert rest.draught == pytest.approx(4.1, abs=1e-4)


def test_foam_keeps_its_buoyancy():
    ship = yacht().add("buoyancy_foam", "Foam", box((20, -6, 0), (40, 6, 1)))
    assert flooding(ship, "Compartment 4", dry="buoyancy_foam").final.rests[0].draught == pytest.approx(4, abs=1e-4)


def test_a_wing_heels_the_ship_as_the_wall_sided_formula_says():
    flooded = flooding(with_wings(yacht(), 2.0), "Wing S")
    assert not flooded.breach.symmetrical
    assert flooded.final.rests[0].heel == pytest.approx(Flooded(share=1.0, width=2.0).heel(), abs=1e-4)


def test_stages_hold_shares_of_the_final_floodwater():
    stages = flooding(yacht(), "Compartment 4").intermediate
    assert [stage.rests[0].draught for stage in stages] == pytest.approx([3.375, 3.75, 4.125], abs=1e-4)


def test_a_duct_floods_the_other_wing_after_a_stage_of_its_own():
    ship = with_wings(yacht(), 2.0, "PS").add("cross_flooding_duct", "Duct", box((29, -4, 0), (30, 4, 0.5)))
    flooded = flooding(ship, "Wing S", ducts="cross_flooding_duct")
    assert flooded.final.rests[0].heel == pytest.approx(0, abs=1e-6)
    assert flooded.intermediate[-1].rests[0].heel == pytest.approx(Flooded(share=1.0, width=2.0).heel(), abs=1e-4)


@pytest.mark.parametrize(("closure", "count"), [("watertight", 1), ("weathertight", 2), (None, 2)])
def test_water_passes_a_door_that_is_not_watertight(closure, count):
    ship = yacht().add("door", "Door", box((19.97, -0.4, 1), (20.03, 0.4, 3)), closure=closure)
    assert len(flooding(ship, "Compartment 4").breach.compartments) == count


def test_water_passes_an_open_stairwell_in_a_watertight_deck():
    ship = yacht().add("deck", "Flat", box((20, -6, 2), (40, 6, 2.01)), watertight=True)
    ship.add("ladder", "Ladder", box((30, 0, 0), (30.1, 0.4, 2.01)))
    assert len(flooding(ship, "Compartment 4 (lower)").breach.compartments) == 2
    ship.add("hatch", "Hatch", box((29.5, -0.2, 2.01), (30.2, 0.6, 2.2)), closure="watertight")
    assert len(flooding(ship, "Compartment 4 (lower)").breach.compartments) == 1


def test_a_window_counts_only_while_its_compartment_is_dry():
    ship = yacht().add("window", "Port", box((30, -B / 2 - 0.01, 5), (30.4, -B / 2 + 0.01, 5.4)), closure="open")
    assert not flooding(ship, "Compartment 4").breach.unprotected.parts
    assert [part.name for part in flooding(ship, "Compartment 3").breach.unprotected.parts] == ["Port"]


def test_a_hatch_inside_a_damaged_house_lets_water_below():
    ship = yacht().add("superstructure", "Garage", box((0, -6, 8), (60, 6, 11)), buoyant=True)
    ship.add("hatch", "Hatch", box((15, -5, 8), (16, -4, 8.2)), closure="open")
    assert [part.name for part in flooding(ship, "Compartment 4", "Garage").breach.unprotected.parts] == ["Hatch"]
    assert not flooding(ship, "Compartment 3", "Garage").breach.unprotected.parts


def test_each_hull_of_a_catamaran_floods_alone():
    hulls = [box((0, y, 0), (40, y + 3, 4)) for y in (-6, 3)]
    bridge = box((0, -6, 3), (40, 6, 4))
    ship = ShipBuilder(draught=1.0).add("hull", "Hull", from_solid(union(map(to_solid, [*hulls, bridge]))))
    ship.add("bulkhead", "Frame", wall(20), watertight=True)
    ship.add("deck", "Wet deck", box((0, -6, 2.99), (40, 6, 3)), watertight=True)
    found = names(ship, SIDE)
    assert {"Compartment 1 (lower port)", "Compartment 1 (lower starboard)"} <= found.keys()
    assert not any("port" in name and "starboard" in name for name in found)


def test_a_real_hull_with_bulkheads_drawn_as_oversized_surfaces(shared_data):
    hull = trimesh.load(shared_data / "hulls" / "dtmb5415.stl")
    ship = ShipBuilder(draught=6.15).add("hull", "Hull", Mesh(hull.vertices, hull.faces)).absent("space")
    for x in range(15, 140, 15):
        corners = [(x, -20, -5), (x, 20, -5), (x, 20, 30), (x, -20, 30)]
        ship.add("bulkhead", f"Frame {x}", Mesh(corners, [[0, 1, 2], [0, 2, 3]]), watertight=True)
    built = ship.build()
    assert sum(cell.solid.volume() for cell in compartments(built)) == pytest.approx(abs(hull.volume), rel=1e-5)
    assert [case.span for case in damage_cases(built, Extent(7.26, 3.8, 2))] == [1, 2] * 9 + [1]
