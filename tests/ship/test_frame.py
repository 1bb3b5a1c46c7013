import tomllib

import numpy as np
import pytest

import keelcheck
from ifc_samples.builders.lines import faired_hull
from ifc_samples.builders.yacht.structure import STATIONS
from keelcheck.testing import ShipBuilder, box_ship
from tests.host.barge import run
from tests.host.shells import open_top, port_half

HULL = faired_hull(STATIONS, 2.4)


def turned(degrees):
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return HULL.transformed(np.array([[cos, -sin, 0, 0], [sin, cos, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]))


def built(mesh, frame):
    ship = ShipBuilder(draught=2.4).add("hull", "Hull", mesh)
    ship.tables["frame"] = frame
    return ship.build()


WRONG = {
    "millimetres": (HULL.transformed(np.diag([1e3, 1e3, 1e3, 1])), "45.0 km long"),
    "beam along x": (turned(90), "x is its beam"),
    "bow to -y": (turned(-90), "x is its beam"),
    "askew": (turned(30), "30.0° to the x axis"),
    "centreline": (HULL.moved((0, 4.3, 0)), "centreline is at y = 4.300"),
    "centreline of a half": (port_half(open_top(HULL)).moved((0, 7, 0)), "centreline is at y = 7.000"),
    "draught above the deck": (HULL.moved((0, 0, -5)), "above the deck"),
    "draught below the keel": (HULL.moved((0, 0, 50)), "below the keel"),
}


@pytest.mark.parametrize(("mesh", "cause"), WRONG.values(), ids=WRONG)
def test_impossible_frame_stops_and_the_offered_fix_works(mesh, cause):
    with pytest.raises(keelcheck.InputError, match=cause) as refusal:
        built(mesh, {})
    setting = refusal.value.remedy.split("under [frame], set ")[1].removesuffix(".").split(", or correct")[0]
    assert built(mesh, tomllib.loads(setting)).hull.bounds == pytest.approx(HULL.bounds, abs=0.01)


def test_origin_is_taken_off_before_the_scale():
    model = HULL.transformed(np.array([[0, 0.1, 0, 7], [0, 0, 0.1, 8], [0.1, 0, 0, 9], [0, 0, 0, 1]]))
    ship = built(model, {"origin": [7, 8, 9], "bow": "+z", "up": "+y", "scale": 10})
    assert ship.hull.mesh.vertices == pytest.approx(HULL.vertices)
    assert ship.hull.mesh.transformed(ship.to_model).vertices == pytest.approx(model.vertices)


Y_UP = np.array([[1, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0], [0, 0, 0, 1.0]])
DRAWN = {
    "as is": HULL,
    "millimetres, bow to -x": turned(180).transformed(np.diag([1e3, 1e3, 1e3, 1])),
    "far and turned": turned(37).moved((5000, 3000, 12)),
    "y up": HULL.transformed(Y_UP),
    "half off the centreline": port_half(open_top(HULL)).moved((0, 7, -2.4)),
}


@pytest.mark.parametrize("mesh", DRAWN.values(), ids=DRAWN)
def test_init_guesses_the_frame(tmp_path, mesh):
    (tmp_path / "a.obj").write_text(mesh.trimesh.export(file_type="obj"))
    assert run("init", tmp_path / "a.obj") == 0
    hull = keelcheck.load_ship(tmp_path / "a.obj").hull
    assert hull.bounds[:, 1:] == pytest.approx(HULL.bounds[:, 1:], abs=0.01)
    stem = hull.mesh.vertices[hull.mesh.vertices[:, 0].argmax()]
    assert stem[1:] == pytest.approx([0, 5.95], abs=0.01)


def test_init_does_not_take_a_tankers_blunt_bow_for_a_transom(shared_data, tmp_path):
    assert run("init", shared_data / "hulls" / "optiwise.step", "--ship", tmp_path / "a.toml") == 0
    assert '# bow = "+x"' in (tmp_path / "a.toml").read_text()


def test_dimensions_are_measured():
    ship = built(HULL, {})
    assert (ship.length, ship.breadth, ship.depth) == pytest.approx((42, 8.6, 4.6), abs=0.005)
    assert (ship.forward_perpendicular, ship.amidships) == pytest.approx((42, 21), abs=0.005)


def test_declared_length_stands_where_definitions_allow_it():
    ship = box_ship(length=38.4).build()
    assert (ship.length, ship.aft_perpendicular, ship.notes) == (38.4, pytest.approx(1.6), ())


@pytest.mark.parametrize(("key", "declared", "measured"), [("length", 30, 40), ("breadth", 10, 8), ("depth", 3, 4)])
def test_declared_dimension_never_overrides_the_hull(key, declared, measured):
    ship = box_ship(**{key: declared}).build()
    assert ship[key] == measured
    assert f"{key} of {declared} m" in ship.notes[0].message
