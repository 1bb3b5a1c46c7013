"""Water that gets past the plating, and plating that may or may not hold it."""

import pytest
import shapely

from keelcheck.arrangement import breach, compartments
from keelcheck.testing import box, cylinder, prism
from tests.damage.barges import B, Flooded, finding, with_opening, yacht

DOORWAY = shapely.box(-0.4, 1, 0.4, 3)


def holed(hole, surface=False, **changes):
    ship = yacht(**changes)
    plate = prism(shapely.box(-6, 0, 6, 8) - hole, 19.995, 20.005, axis=0)
    ship["Frame 20"].mesh = plate.select(plate.normals[:, 0] > 0.5) if surface else plate
    return ship


def spread(builder, start="Compartment 4"):
    ship = builder.build()
    return breach(ship, [cell for cell in compartments(ship) if cell.name == start], lambda _: 1.0)


@pytest.mark.parametrize("surface", [False, True])
@pytest.mark.parametrize(
    ("hole", "count"),
    [
        (DOORWAY, 2),
        (shapely.Point(2, 1).buffer(0.04), 2),
        (shapely.box(-1, -1, 1, 0.3), 2),
        (shapely.box(0, -1, 1, 9), 2),
        (shapely.box(-4, 2, 4, 2.04), 1),
        (shapely.box(-1, -1, 1, 0.04), 1),
    ],
)
def test_water_passes_a_hole_or_a_notch_but_not_a_seam(hole, count, surface):
    flooded = spread(holed(hole, surface)).compartments
    assert sum(cell.solid.volume() for cell in flooded) == pytest.approx(B * 8 * (20, 27)[count - 1], rel=1e-3)


@pytest.mark.parametrize(
    ("role", "mesh", "attributes", "count"),
    [
        ("door", box((19.97, -0.37, 1.03), (20.03, 0.37, 2.97)), {"closure": "watertight"}, 1),
        ("door", box((19.97, -0.4, 1), (20.03, 0.4, 2)), {"closure": "watertight"}, 2),
        ("other", box((18, -0.4, 1), (22, 0.4, 3)), {}, 1),
        ("other", box((20.01, -2, 0), (23, 2, 4)), {}, 2),
        ("other", cylinder((18, 0, 2), (22, 0, 2), 0.1), {}, 2),
        ("bulkhead", box((19.995, -0.4, 1), (20.005, 0.4, 3)), {"watertight": True}, 1),
        ("bulkhead", box((19.995, -0.4, 1), (20.005, 0.4, 3)), {"watertight": False}, 2),
        ("tank", box((18, -1, 0), (19.995, 1, 4)), {}, 1),
    ],
)
def test_only_what_fills_a_hole_shuts_it(role, mesh, attributes, count):
    assert len(spread(holed(DOORWAY).add(role, "Plug", mesh, **attributes)).compartments) == count


def test_a_hole_in_a_deck_needs_a_hatch():
    deck = prism(shapely.box(20, -6, 40, 6) - shapely.box(29, 0, 30, 1), 2, 2.01)
    ship = yacht().add("deck", "Flat", deck, watertight=True)
    assert [part.name for part in spread(ship, "Compartment 4 (lower)").leaks] == ["Hole in Flat"]
    ship.add("hatch", "Hatch", box((29, 0, 2.01), (30, 1, 2.6)), closure="watertight")
    assert len(spread(ship, "Compartment 4 (lower)").compartments) == 1


def test_a_recess_floods_with_its_compartment_and_is_not_blamed():
    shell = box((19, -0.4, 1), (20, 0.4, 3))
    recess = shell.select(shell.normals[:, 0] < 0.5)
    found = spread(holed(DOORWAY).add("bulkhead", "Recess", recess, watertight=True))
    assert sum(cell.solid.volume() for cell in found.compartments) == pytest.approx(1921.6, abs=0.1)
    assert not found.leaks


def test_a_hole_fails_a_ship_that_passes_without_it():
    height = Flooded().side_draught(16)
    assert finding(with_opening(yacht(), height), "damage-range").status == "pass"
    found = finding(with_opening(holed(DOORWAY), height), "damage-range")
    assert (found.status, found.elements[0].name) == ("fail", "Hole in Frame 20")
    assert found.elements[0].centre == pytest.approx((20, 0, 2), abs=0.01) and "Declaring" not in found.message


@pytest.mark.parametrize(("watertight", "status"), [(None, "missing"), (False, "pass"), (True, "fail")])
def test_a_centreline_bulkhead_must_say_whether_it_is_watertight(watertight, status):
    ship = yacht().add("bulkhead", "Centre", box((20, -0.005, 0), (40, 0.005, 8)), watertight=watertight)
    found = finding(ship, "damage-heel")
    assert found.status == status
    assert status != "missing" or [part.name for part in found.elements] == ["Centre"]


@pytest.mark.parametrize(
    ("role", "mesh", "status"),
    [
        ("deck", box((20, -6, 1), (40, 6, 1.01)), "missing"),
        ("deck", box((20, -6, 5), (40, 6, 5.01)), "pass"),
        ("bulkhead", box((25, 0, 0), (30, 0.01, 2)), "pass"),
        ("bulkhead", box((30, -6, 0), (30.01, 6, 8)), "pass"),
    ],
)
def test_other_plating_is_asked_about_only_if_it_could_do_harm(role, mesh, status):
    assert finding(yacht().add(role, "Plate", mesh), "damage-gm").status == status


def test_a_window_that_lies_flat_is_a_way_through_a_deck():
    ship = yacht().add("deck", "Flat", box((20, -6, 2), (40, 6, 2.01)), watertight=True)
    ship.particulars["absent"].remove("window")
    ship.add("window", "Glass floor", box((29, 0, 2), (30, 1, 2.02)), closure="weathertight")
    assert len(spread(ship, "Compartment 4 (lower)").compartments) == 2


def test_compartments_within_one_space_have_different_names():
    ship = yacht(frames=(20, 40))
    ship.particulars["absent"].remove("space")
    ship.add("space", "Hold", box((0, -6, 0), (40, 6, 8)), use="cargo")
    assert [cell.name for cell in compartments(ship.build())] == [f"Compartment {number}" for number in (1, 2, 3)]
