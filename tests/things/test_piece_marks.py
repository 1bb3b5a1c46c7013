"""Fittings that have only piece marks and trade layers, on a deck with sheer and camber."""

from itertools import pairwise

import numpy as np
import pytest
from manifold3d import CrossSection, Manifold

from keelcheck.arrangement import footing
from keelcheck.geometry import box, cylinder, from_solid, prism
from tests.things import drawing as draw
from tests.things.drawing import drawn, less, ship_of, tube


def deck(x, y):
    return 4 + 0.05 * (x - 20) - 0.03 * abs(y)


def sheered(*solids, **particulars):
    ship = ship_of(*solids, **particulars)
    corners = [(x, y, z) for x in (0, 40) for y in (-4, 0, 4) for z in (0, deck(x, y))]
    ship["Hull"].mesh = from_solid(Manifold.hull_points(corners))
    return ship


def marked(meshes, mark="4110.1", layer="OUTFIT-STEEL", *, assembly=False):
    return drawn(meshes, (mark,) if assembly else (), (layer,), mark + "-{:03d}")


def roles(ship):
    return sorted((str(part.role), len(part.sources)) for part in ship.all_parts if part.role != "hull")


def skirted_hatch(x0, y0, size, height):
    """A level rim, `height` over the highest corner of the deck."""
    x1, y1, wall = x0 + size, y0 + size, 0.008
    levels = [deck(x, y) for x in (x0, x1) for y in (y0, y1)]
    low, top = min(levels) - 0.08, max(levels) + height
    plates = [box((x0, y, low), (x1, y + wall, top)) for y in (y0, y1 - wall)]
    plates += [box((x, y0 + wall, low), (x + wall, y1 - wall, top)) for x in (x0, x1 - wall)]
    lid = box((x0 - 0.03, y0 - 0.03, top - 0.04), (x1 + 0.03, y1 + 0.03, top + wall))
    lid = less(lid, box((x0 - 0.022, y0 - 0.022, low), (x1 + 0.022, y1 + 0.022, top)))
    return [*plates, lid, *(box((x1, y, top - 0.1), (x1 + 0.07, y + 0.05, top + 0.03)) for y in (y0 + 0.15, y1 - 0.2))]


@pytest.mark.parametrize(("size", "height"), [(0.7, 0.62), (1.0, 0.585), (0.6, 0.1), (2.4, 0.585), (1.4, 1.1)])
def test_a_hatch_with_a_skirted_lid_is_measured_at_its_lowest_corner(size, height):
    ship = sheered(marked(skirted_hatch(26, 0.9, size, height), assembly=True)).build()
    assert roles(ship) == [("hatch", 7)]
    assert footing(ship, ship.find("hatch")[0]).height == pytest.approx(height, abs=0.001)


def test_the_ladder_in_a_hatch_takes_none_of_its_plates():
    ladder = [mesh.moved((15.65, 0.2, -2)) for mesh in draw.ladder()]
    assert roles(ship_of(marked(draw.hatch() + ladder)).build()) == [("hatch", 7), ("ladder", 9)]


def curved_rail(missing=None):
    feet = [(28, 3.9), (29.5, 3.7), (31, 3.2), (32.5, 2.5), (34, 1.6), (35.7, 0.2)]
    feet = [np.array([x, y, deck(x, y)]) for x, y in feet]
    bars = [cylinder(foot, foot + np.array([0, 0, 1.03]), 0.02) for foot in feet]
    for bay, ends in enumerate(pairwise(feet)):
        heights = [height for height in (0.22, 0.5, 0.77, 1.03) if (bay, height) != missing]
        bars += [cylinder(*np.add(ends, (0, 0, height)), 0.02 if height > 1 else 0.012) for height in heights]
    return bars


def test_a_run_takes_in_all_the_bars_of_a_curved_and_sheered_rail():
    bars = curved_rail(missing=(2, 0.5))
    assert roles(sheered(marked(bars)).build()) == [("railing", len(bars))]


def swan_neck(x=20.0, y=2.0, height=0.69):
    """80 mm, with `height` to the inside of its bend."""
    z = 4 + height - 0.06
    ring = (CrossSection.circle(0.04, 8) - CrossSection.circle(0.034, 8)).translate((0.1, 0))
    bend = from_solid(Manifold.revolve(ring, 12, 180).rotate((90, 0, 0)).translate((x + 0.1, y, z)))
    return [tube(x, y, 0.04, z - 1.1, z, 0.006), bend, cylinder((x + 0.2, y, z - 0.08), (x + 0.2, y, z), 0.055)]


def test_a_gooseneck_on_the_piping_layer_is_an_air_pipe():
    ship = ship_of(marked(swan_neck(), layer="PIPING")).build()
    assert roles(ship) == [("air_pipe", 3)]
    assert footing(ship, ship.find("air_pipe")[0]).height == pytest.approx(0.69, abs=0.003)


def hooded(height, x=25.0, y=2.0):
    """The spindle stands on a bar across the bore, which is level with the lip of the hood."""
    top = 4 + height
    hood = less(cylinder((x, y, top - 0.03), (x, y, top + 0.2), 0.25), cylinder((x, y, 4), (x, y, top + 0.19), 0.245))
    bar = box((x - 0.145, y - 0.01, top - 0.05), (x + 0.145, y + 0.01, top - 0.03))
    spindle = from_solid(draw.to_solid(bar) + draw.to_solid(cylinder((x, y, top - 0.05), (x, y, top + 0.26), 0.012)))
    wheel = cylinder((x, y, top + 0.26), (x, y, top + 0.275), 0.08)
    return [tube(x, y, 0.15, 3.9, top, 0.0105), hood, spindle, wheel]


@pytest.mark.parametrize("height", [0.82, 0.93])
def test_a_stem_counts_to_its_end_whatever_crosses_its_bore(height):
    ship = ship_of(marked(hooded(height), layer="HVAC")).build()
    assert [footing(ship, part).height for part in ship.find("ventilator")] == [pytest.approx(height, abs=0.001)]


def test_a_rail_does_not_pass_without_a_bar_that_touches_it():
    rail, bar = drawn(draw.railing(), role="railing"), cylinder((5.5, -3.9, 5), (7, -3.9, 5), 0.02)
    rules = {"rulebooks": ["gl-yacht"], "type": "motor_yacht"}
    assert {finding.status for finding in ship_of(rail, **rules).check("*rail-gaps")} == {"pass"}
    findings = ship_of(rail, drawn([bar], name="Gizmo"), **rules).check("*rail-gaps")
    assert {finding.status for finding in findings} == {"missing"}


def test_the_pipe_that_leads_to_an_air_pipe_stays_a_pipe():
    lead = cylinder((14, 2, 3.47), (20, 2, 3.47), 0.04), cylinder((20, 2, 3.43), (20, 2, 3.53), 0.04)
    ship = ship_of(marked([*lead, *swan_neck()], layer="PIPING")).build()
    assert [role for role, _ in roles(ship)] == ["air_pipe", "pipe"]
    assert footing(ship, ship.find("air_pipe")[0]).height == pytest.approx(0.69, abs=0.003)


@pytest.mark.parametrize(
    "solids",
    [
        [tube(20, 2, 0.04, 3, 4.7), cylinder((20, 2, 4.7), (20, 2, 4.72), 0.09)],
        [mesh.moved((0, 0, -2)) for mesh in swan_neck()],
        [tube(20, 2, 0.04, 3, 4.7), cylinder((20, 2, 4.7), (26, 2, 4.7), 0.04)],
    ],
    ids=["blanked", "below deck", "along the deck"],
)
def test_other_pipes_stay_pipes(solids):
    assert {role for role, _ in roles(ship_of(marked(solids, layer="PIPING")).build())} == {"pipe"}


def test_a_ladder_and_the_rail_at_its_head_stay_apart():
    levels = (5.52, 5.78, 6.04, 6.3)
    posts = [cylinder((15.2, y, 5.3), (15.2, y, 6.3), 0.02) for y in (0.5, 0.95, 2.4)]
    courses = [cylinder((15.2, a, z), (15.2, b, z), 0.012) for a, b in ((0.5, 0.95), (0.95, 2.4)) for z in levels]
    ship = ship_of(marked(draw.ladder(), "4320.5"), marked(posts + courses, "4410.4")).build()
    assert roles(ship) == [("ladder", len(draw.ladder())), ("railing", 11)]


def handrails():
    ends = [((5, y, 4.2), (5, y, 5.05), (7.5, y, 6.9), (7.5, y, 6)) for y in (-0.005, 0.805)]
    return [cylinder(start, end, 0.02) for side in ends for start, end in pairwise(side)]


@pytest.mark.parametrize("sunk", [0, 3.5])
def test_a_nameless_handrail_along_a_stair_is_a_railing(sunk):
    solids = [mesh.moved((0, 0, -sunk)) for mesh in draw.stair() + handrails()]
    assert roles(ship_of(marked(solids, assembly=True)).build()) == [("railing", 3), ("railing", 3), ("stair", 12)]


def test_stays_and_the_floors_of_a_fine_bow_are_other():
    stay = prism([(4, 4), (3.78, 4), (3.93, 5), (4, 5)], 12, 12.008, axis=0)
    ship = ship_of(marked([stay], "B6")).add("bulwark", "Bulwark", box((0, 4, 4), (40, 4.008, 5.05)))
    bow = [(40, y, z) for y, z in ((0, 0), (1.7, 4), (-1.7, 4))]
    ship["Hull"].mesh = from_solid(Manifold.hull_points([*box((0, -4, 0), (30, 4, 4)).vertices, *bow]))
    floor = from_solid(draw.to_solid(ship["Hull"].mesh) ^ draw.to_solid(box((39.8, -4, -1), (39.808, 4, 0.7))))
    ship.parts += marked([floor], "S3")
    assert [role for role, _ in roles(ship.build())] == ["bulwark", "other", "other"]
