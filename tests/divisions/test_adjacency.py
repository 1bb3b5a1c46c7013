import math

import numpy as np
import pytest
import shapely
import trimesh

import keelcheck
from ifc_samples.builders.yacht import structure as yacht
from keelcheck.arrangement import boundaries, boundaries_of, deck_levels, level_at, vertical_zones
from keelcheck.geometry import Mesh, from_solid, to_solid
from keelcheck.testing import box, box_ship, cylinder, prism
from tests.divisions.ships import SMALL_YACHT, pair, row, wall, with_door


def inner(builder):
    found = boundaries(builder.build())
    return {frozenset(side.name for side in each.sides): each for each in found if each.other is not None}


def only(builder):
    (boundary,) = inner(builder).values()
    return boundary


def names(parts):
    return sorted(part.name for part in parts)


def less(mesh, hole):
    return from_solid(to_solid(mesh) - to_solid(hole))


def surface(x, y=(-2, 2), z=(0, 2.5)):
    return Mesh([(x, y[0], z[0]), (x, y[1], z[0]), (x, y[1], z[1]), (x, y[0], z[1])], [(0, 1, 2), (0, 3, 2)])


@pytest.mark.parametrize("inset", [0.0, 0.004, 0.1, -0.003], ids=["middle", "faces", "lining", "overlap"])
@pytest.mark.parametrize("plate", [wall(4.0), surface(4.0)], ids=["plate", "surface"])
def test_spaces_adjoin_however_they_are_drawn(inset, plate):
    ship = pair(SMALL_YACHT, "cabin", "cabin")
    ship["One"].mesh, ship["Two"].mesh = box((0, -2, 0), (4 - inset, 2, 2.5)), box((4 + inset, -2, 0), (8, 2, 2.5))
    ship["Plate"].mesh = plate
    boundary = only(ship)
    assert (boundary.area, names(boundary.divisions), boundary.gaps) == (pytest.approx(10), ["Plate"], ())
    assert boundary.patches[0].point[0] == pytest.approx(4.0)


def test_inside_out_and_unwelded_spaces_are_read_alike():
    ship = pair(SMALL_YACHT, "cabin", "cabin")
    triangles = ship["Two"].mesh.triangles.copy()
    triangles[::3] = triangles[::3, ::-1]
    ship["One"].mesh, ship["Two"].mesh = ship["One"].mesh.flipped(), Mesh.from_triangles(triangles)
    assert only(ship).area == pytest.approx(10)


def test_spaces_that_meet_at_an_edge_or_across_a_void_do_not_adjoin():
    ship = row(SMALL_YACHT, ["engine_room", "void", "cabin"], [4, 0.3, 4])
    ship.add("space", "Diagonal", box((4, 2, 0), (4.3, 3, 2.5)))
    assert set(inner(ship)) == {frozenset(each) for each in (("R0", "R1"), ("R1", "R2"), ("R1", "Diagonal"))}


def test_a_room_in_the_notch_of_an_l_shaped_one_adjoins_only_where_it_touches():
    ship = box_ship((10, 10, 2.5))
    ship.add("space", "L", prism([(0, -5), (10, -5), (10, -2), (3, -2), (3, 5), (0, 5)], 0, 2.5))
    ship.add("space", "Touching", box((3, -2, 0), (5, 0, 2.5))).add("space", "Clear", box((7, 2, 0), (10, 5, 2.5)))
    assert only(ship).area == pytest.approx(2 * 2 * 2.5)


def test_one_bulkhead_serves_several_boundaries_with_their_own_areas():
    ship = pair(SMALL_YACHT, "engine_room", "cabin")
    ship["Two"].mesh = box((4, -2, 0), (8, 1, 2.5))
    built = ship.add("space", "Three", box((4, 1, 0), (8, 2, 2.5))).build()
    served = boundaries_of(built, built.find("bulkhead")[0])
    assert {each.name: each.area for each in served} == pytest.approx({"One and Two": 7.5, "One and Three": 2.5})


def test_two_plates_side_by_side_are_two_patches():
    ship = pair(SMALL_YACHT, "cabin", "cabin")
    ship["Plate"].mesh = surface(4, y=(-2, 0.5))
    ship.add("bulkhead", "Rest", surface(4, y=(0.5, 2)))
    areas = {patch.divisions[0].name: patch.area for patch in only(ship).patches}
    assert areas == pytest.approx({"Plate": 6.25, "Rest": 3.75})


@pytest.mark.parametrize(("top", "gap"), [(2.495, 0.0), (2.3, 0.8)])
def test_a_bulkhead_that_stops_short_leaves_a_gap(top, gap):
    ship = pair(SMALL_YACHT, "cabin", "cabin")
    ship["Plate"].mesh = wall(4.0, z=(0, top))
    assert sum(patch.area for patch in only(ship).gaps) == pytest.approx(gap)


def test_a_thick_deck_that_the_spaces_reach_into_is_no_gap():
    ship = pair(SMALL_YACHT, "cabin", "cabin")
    ship["Plate"].mesh = wall(4.0, z=(0, 2.35))
    assert only(ship.add("deck", "Deck", box((0, -2, 2.35), (8, 2, 2.65)))).gaps == ()


def test_the_end_of_a_crossing_wall_is_no_division():
    ship = pair(SMALL_YACHT, "cabin", "cabin").remove("Plate")
    boundary = only(ship.add("bulkhead", "Along", box((4, -0.1, 0), (8, 0.1, 2.5))))
    assert boundary.divisions == ()
    assert sum(gap.area for gap in boundary.gaps) == pytest.approx(9.5)


@pytest.mark.parametrize("hole", [False, True])
def test_a_door_is_found_and_fills_its_hole(hole):
    ship = with_door(pair(SMALL_YACHT, "cabin", "cabin"))
    with_door(ship, "Elsewhere", x=2.0)
    if hole:
        ship["Plate"].mesh = less(wall(4.0), box((3, -0.43, 0), (5, 0.43, 2.05)))
    boundary = only(ship)
    assert (names(boundary.openings), boundary.gaps) == (["Door"], ())


def test_a_doorway_without_a_door_is_a_gap():
    ship = pair(SMALL_YACHT, "cabin", "cabin")
    ship["Plate"].mesh = less(wall(4.0), box((3, -0.4, 0), (5, 0.4, 2.0)))
    assert only(ship).gaps[0].area == pytest.approx(1.6)


def test_runs_that_cross_or_end_on_the_plating_penetrate_and_those_along_it_do_not():
    ship = pair(SMALL_YACHT, "cabin", "cabin")
    ship["Plate"].mesh = less(wall(4.0), box((3, 0.98, 1.98), (5, 1.42, 2.22)))
    ship.add("duct", "Through", box((2, 1, 2), (6, 1.4, 2.2))).add("duct", "Ending", box((2, 0, 2), (4, 0.2, 2.2)))
    ship.add("duct", "Along", box((3.8, -1.9, 1), (4, 1.9, 1.2))).add(
        "pipe", "Short", cylinder((1, 0, 1), (3, 0, 1), 0.1)
    )
    boundary = only(ship)
    assert {each.part.name: each.area for each in boundary.penetrations} == pytest.approx(
        {"Through": 0.08, "Ending": 0.04}
    )
    assert boundary.gaps == ()


@pytest.mark.parametrize("degrees", [20, 45, 70])
def test_an_oblique_bulkhead(degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    turn = np.array([[cos, -sin, 0, 10], [sin, cos, 0, -3], [0, 0, 1, 0], [0, 0, 0, 1]])
    ship = with_door(pair(SMALL_YACHT, "cabin", "cabin"))
    for part in ship.parts[1:]:
        part.mesh = part.mesh.transformed(turn)
    ship["Hull"].mesh = box((0, -10, 0), (25, 10, 2.5))
    boundary = only(ship)
    assert (boundary.area, names(boundary.openings), boundary.gaps) == (pytest.approx(10, abs=0.02), ["Door"], ())
    assert sum(patch.plan.length for patch in boundary.patches) == pytest.approx(4, abs=0.02)


def test_a_cambered_deck_is_partly_under_a_house_and_partly_in_the_open():
    y = np.linspace(4, -4, 17)
    crown = np.column_stack([y, 3 + 0.2 * (1 - (y / 4) ** 2)])
    hull = prism([(-4, 0), (4, 0), *crown], 0, 10, axis=0)
    house = less(box((2, -2, 2), (7, 2, 5.5)), hull)
    ship = box_ship().remove("Hull").add("hull", "Hull", hull).add("deckhouse", "House", house)
    ship.add("space", "Below", hull).add("space", "Above", house).add(
        "pipe", "Riser", cylinder((4, 1, 1), (4, 1, 5), 0.05)
    )
    built = ship.build()
    decks = {
        each.other and each.other.name: each
        for each in boundaries(built)
        if each.space.name == "Below" and each.direction == "up"
    }
    assert (decks["Above"].area, decks[None].area) == pytest.approx((20, 60), rel=0.003)
    assert (names(decks["Above"].divisions), decks[None].outside) == (["Hull"], True)
    assert decks["Above"].penetrations[0].point == pytest.approx((4, 1, 3.1875), abs=0.002)


def test_a_hole_in_a_deck_plate_is_not_closed_by_the_hull_under_it():
    ship = box_ship((4, 4, 2.5)).add("deckhouse", "House", box((0, -2, 2.5), (4, 2, 5)))
    ship.add("space", "Below", ship["Hull"].mesh).add("space", "Above", ship["House"].mesh)
    ship.add("deck", "Deck", less(box((0, -2, 2.49), (4, 2, 2.5)), box((1, 0, 2), (3, 1, 3))))
    boundary = only(ship)
    assert (boundary.space.name, boundary.direction, boundary.gaps[0].area) == ("Below", "up", pytest.approx(2))


def test_a_space_drawn_to_its_ceiling_still_adjoins_the_one_above():
    ship = pair(SMALL_YACHT, "cabin", "cabin", deck=True)
    ship["One"].mesh = box((0, -2, 0), (4, 2, 1.9))
    assert names(only(ship).divisions) == ["Plate"]


def test_a_room_drawn_inside_a_larger_one():
    ship = box_ship((10, 10, 2.5)).add("space", "Large", box((0, -5, 0), (10, 5, 2.5)))
    assert only(ship.add("space", "Small", box((2, 0, 0), (4, 1, 2.5)))).area == pytest.approx(15)


def test_what_lies_behind_a_bulkhead_without_a_space_is_not_the_outside():
    found = boundaries(pair(SMALL_YACHT, "cabin", "cabin").remove("Two").build())
    assert [(each.area, names(each.divisions)) for each in found if not each.outside] == [(10, ["Plate"])]


def test_two_houses_do_not_adjoin_across_the_open_air():
    ship = box_ship()
    for name, x in (("Aft", 5.0), ("Fore", 9.45)):
        ship.add("deckhouse", f"{name} house", box((x, -2, 4), (x + 4, 2, 6))).add(
            "space", name, box((x, -2, 4), (x + 4, 2, 6))
        )
    assert inner(ship) == {}


def test_spaces_drawn_out_through_the_shell_do_not_meet_there():
    ship = pair(SMALL_YACHT, "cabin", "cabin")
    section = shapely.Polygon([(0, 0), (2, 2.5), (-2, 2.5)])
    ship["Hull"].mesh, ship["Plate"].mesh = prism(section, 0, 8, axis=0), prism(section, 3.996, 4.004, axis=0)
    assert only(ship).gaps == ()


def test_levels_hold_their_rooms_and_the_taller_spaces_that_pass_them():
    ship = pair(SMALL_YACHT, "cabin", "lounge", deck=True)
    built = ship.add("space", "Casing", box((4, -1, 0), (5, 1, 5)), use="engine_room").build()
    lower, upper = deck_levels(built)
    assert (names(lower.spaces), names(upper.spaces), upper.name) == (["Casing", "One"], ["Casing", "Two"], "Plate")
    assert (level_at(built, 1.0), level_at(built, 2.5)) == (lower, upper)
    assert sorted(room.area for room in upper.rooms.values()) == pytest.approx([2, 16])


def test_only_plating_that_closes_the_whole_boundary_makes_zones():
    ship = row(SMALL_YACHT, ["cabin"] * 4)
    ship["W3"].mesh = wall(12.0, z=(0, 2.0))
    built = ship.build()
    zones = vertical_zones(built, frozenset(built.find("bulkhead")[1:]))
    assert [zone.extent for zone in zones] == [(0, 8), (8, 16)]


def test_the_duplex_doors_each_lie_in_one_boundary_and_its_dwellings_share_no_opening(shared_data, tmp_path):
    trimesh.creation.box(bounds=[(-6, -26, -4), (15, 8, -0.2)]).export(tmp_path / "hull.stl")
    ship = keelcheck.load_ship([shared_data / "ifc" / "duplex.ifc", tmp_path / "hull.stl"])
    placed = [boundaries_of(ship, door) for door in ship.parts("door")]
    assert [len(each) for each in placed] == [1] * 14
    assert sum(each[0].outside for each in placed) == 4
    party = [each for each in boundaries(ship) if {side.name[0] for side in each.sides} == {"A", "B"}]
    assert not any(each.gaps or each.openings for each in party)
    ceilings = [each for each in boundaries(ship) if each.other is not None and each.other.name.startswith("R")]
    assert sum(gap.area for each in ceilings for gap in each.gaps) < 0.05 * sum(each.area for each in ceilings)


def test_a_few_millimetres_of_misfit_change_no_boundary_of_the_yacht():
    def summary(builder):
        found = boundaries(builder.build())
        return {(each.identity, bool(each.gaps)) for each in found if not each.outside}

    shaken, random = yacht.build(), np.random.default_rng(1)
    for part in shaken.parts:
        if part.role in ("space", "bulkhead", "door", "tank"):
            part.mesh = part.mesh.moved(random.uniform(-0.004, 0.004, 3))
    assert summary(shaken) == summary(yacht.build())
