"""What `Body.from_mesh` takes and what it refuses."""

import copy
import pickle

import numpy as np
import pytest
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st

from keelcheck.hydro import Body, MeshError, Vessel
from tests.hydro.reference import body, box_mesh, round_hull

HULL = round_hull()
HEELS = np.arange(0, 181, 15)
COG = np.array([14.0, 0.1, 2.2])
LEVERS = body(HULL).gz_curve(150, COG, HEELS).gz


def soup(triangles):
    return Body.from_mesh(triangles.reshape(-1, 3), np.arange(3 * len(triangles)).reshape(-1, 3))


def inverted(mesh):
    return trimesh.Trimesh(mesh.vertices, mesh.faces[:, ::-1], process=False)


@settings(deadline=None, max_examples=25)
@given(st.tuples(*[st.floats(-1e6, 1e6)] * 3))
def test_moving_a_mesh_changes_nothing(shift):
    moved = Body.from_mesh(HULL.vertices + shift, HULL.faces)
    assert moved.gz_curve(150, COG + shift, HEELS).gz == pytest.approx(LEVERS, abs=1e-7)


@settings(deadline=None, max_examples=15)
@given(st.integers(0, 2**32 - 1))
def test_subdividing_shuffling_and_flipping_faces_changes_nothing(seed):
    random = np.random.default_rng(seed)
    triangles = random.permutation(HULL.subdivide().triangles)
    flip = random.random(len(triangles)) < random.random()
    triangles[flip] = triangles[flip, ::-1]
    assert soup(triangles).gz_curve(150, COG, HEELS).gz == pytest.approx(LEVERS, abs=1e-8)


@pytest.mark.parametrize("scale", [1e-3, 1e3])
def test_levers_scale_with_the_model(scale):
    scaled = Body.from_mesh(HULL.vertices * scale, HULL.faces)
    assert scaled.gz_curve(150 * scale**3, COG * scale, HEELS).gz / scale == pytest.approx(LEVERS, abs=1e-8)


def test_inside_out_mesh():
    assert body(inverted(HULL)).gz_curve(150, COG, HEELS).gz == pytest.approx(LEVERS, abs=1e-8)


def test_soup_whose_copies_of_a_vertex_differ_by_rounding():
    noise = np.random.default_rng(1).uniform(-1e-6, 1e-6, HULL.triangles.shape)
    assert soup(HULL.triangles + noise).gz_curve(150, COG, HEELS).gz == pytest.approx(LEVERS, abs=1e-5)


def test_t_junctions_are_closed():
    vertices, faces = trimesh.remesh.subdivide(HULL.vertices, HULL.faces, face_index=[0, 5, 90, 91])
    assert not trimesh.Trimesh(vertices, faces).is_watertight
    assert Body.from_mesh(vertices, faces).gz_curve(150, COG, HEELS).gz == pytest.approx(LEVERS, abs=1e-8)


def test_each_hull_of_a_catamaran_is_turned_outward_by_itself():
    pair = box_mesh((0, 2, 0), (10, 3, 2)) + inverted(box_mesh((0, -3, 0), (10, -2, 2)))
    assert body(pair).volume == pytest.approx(40)


@pytest.mark.parametrize("low", [(2, 0, 0), (2, 2, 0), (2, 2, 2)], ids=["face", "edge", "corner"])
@pytest.mark.parametrize("flipped", [False, True])
def test_solids_that_touch(low, flipped):
    other = box_mesh(low, np.add(low, (3, 2, 2)))
    pair = box_mesh((0, 0, 0), (2, 2, 2)) + (inverted(other) if flipped else other)
    assert body(pair).volume == pytest.approx(20)
    if not flipped:
        assert soup(pair.triangles).volume == pytest.approx(20)


def test_a_shell_inside_another_is_a_cavity_only_if_wound_against_it():
    outer, inner = box_mesh((0, 0, 0), (4, 4, 4)), box_mesh((1, 1, 1), (2, 2, 2))
    assert body(outer + inverted(inner)).volume == pytest.approx(63)
    assert body(inverted(outer) + inner).volume == pytest.approx(63)
    assert body(outer + inner).volume == pytest.approx(64)


def test_a_mesh_exported_twice_does_not_count_twice():
    assert body(HULL + HULL).volume == pytest.approx(HULL.volume)


def test_a_soup_with_no_clear_inside_is_refused():
    touching = box_mesh((0, 0, 0), (2, 2, 2)) + inverted(box_mesh((2, 0, 0), (5, 2, 2)))
    for mesh in (HULL + HULL, touching):
        with pytest.raises(MeshError, match="no clear inside"):
            soup(mesh.triangles)


def test_one_missing_face_is_refused_and_located():
    with pytest.raises(MeshError, match=r"not closed: 3 edges .* at \("):
        Body.from_mesh(HULL.vertices, HULL.faces[1:])


def test_a_hull_without_its_deck_is_refused():
    with pytest.raises(MeshError, match="not closed"):
        Body.from_mesh(HULL.vertices, HULL.faces[HULL.face_normals[:, 2] < 0.99])


@pytest.mark.parametrize(
    ("vertices", "faces", "why"),
    [
        (np.eye(3), [[0, 1, 2], [2, 1, 0]], "no volume"),
        (np.eye(3), [[0, 0, 1]], "no volume"),
        (np.eye(3), np.empty((0, 3), int), "no triangles"),
        (np.eye(3), [[0, 1, 3]], "index its vertices"),
        (np.eye(3), [[0, 1, 2, 0]], "shape"),
        (np.eye(3) * np.nan, [[0, 1, 2]], "finite"),
    ],
)
def test_nonsense_is_refused(vertices, faces, why):
    with pytest.raises(MeshError, match=why):
        Body.from_mesh(vertices, faces)


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda vessel: pickle.loads(pickle.dumps(vessel))])
def test_a_copy_reads_its_own_arrays(clone):
    original = Vessel(body(HULL), 150, COG)
    twin = clone(original)
    original.hull._rows[:] = np.nan
    assert twin.gz_curve(HEELS).gz == pytest.approx(LEVERS)
