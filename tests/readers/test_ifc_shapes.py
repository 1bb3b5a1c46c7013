"""Which shapes of an IFC part are measured, and what a malformed one costs."""

import os
import signal

import ifcopenshell.geom
import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

import keelcheck
from keelcheck.geometry import Mesh
from keelcheck.readers import apart
from keelcheck.readers.ifc_direct import DirectShapes
from keelcheck.readers.ifc_placements import complete
from tests.host.reading import named, read
from tests.inputs.small_files import HATCH, Ifc, triangles

TALL = (34, -1, 4), (36, 1, 6)


def hatch(ifc, folder):
    model = read(ifc.save(folder))
    assert named(model, "Hull").mesh.volume == pytest.approx(1280)
    return named(model, "Fore hatch")


@pytest.mark.parametrize("identifier", ["Clearance", "Reference", "Surface", "Insulation", "Box"])
def test_other_representation_is_no_body(tmp_path, identifier):
    ifc = Ifc()
    assert "Body" in hatch(ifc.with_hatch(ifc.shape(ifc.extruded(*TALL), identifier=identifier)), tmp_path).fault


@pytest.mark.parametrize("how", ["extruded", "polygonal"])
def test_all_bodies_are_measured_once_and_nothing_else(tmp_path, how):
    ifc = Ifc()
    draw = getattr(ifc, how)
    clearance = ifc.shape(ifc.extruded(*TALL), identifier="Clearance")
    halves = [ifc.shape(draw((x, -1, 4), (x + 0.5, 1, 4.1)), identifier="body") for x in (34, 35, 35)]
    assert hatch(ifc.with_hatch(clearance, *halves), tmp_path).mesh.volume == pytest.approx(0.2)


def cut(ifc, tool):
    return ifc.add(f"IFCBOOLEANRESULT(.DIFFERENCE.,{ifc.extruded(*TALL)},{tool})")


def without_a_face(ifc):
    item = ifc.polygonal(*TALL)
    ifc.lines[-3] = ifc.lines[-3].partition("=")[0] + "=IFCINDEXEDPOLYGONALFACE((1,2,1));"
    return item


BROKEN = {
    "no depth": lambda ifc: ifc.extruded((0, 0, 0), (1, 1, 0)),
    "cut that fails": lambda ifc: cut(ifc, ifc.extruded(*HATCH, direction=(0, 0, 0))),
    "cut by itself": lambda ifc: ifc.add("IFCBOOLEANRESULT(.DIFFERENCE.,#{0},#{0})".format(len(ifc.lines) + 1)),
    "lost face": without_a_face,
    "map of nothing": lambda ifc: ifc.add("IFCMAPPEDITEM($,$)"),
}


@pytest.mark.parametrize("item", BROKEN.values(), ids=BROKEN)
def test_part_that_is_built_only_in_part_is_not_measured(tmp_path, item):
    ifc = Ifc()
    part = hatch(ifc.with_hatch(ifc.shape(ifc.polygonal(*HATCH), item(ifc))), tmp_path)
    assert part.mesh.is_empty and "built" in part.fault


MISPLACED = {
    "absent": lambda ifc: "#9999",
    "a point": lambda ifc: ifc.point((0, 0, 0)),
    "no point": lambda ifc: ifc.add("IFCAXIS2PLACEMENT3D($,$,$)"),
    "absent direction": lambda ifc: ifc.add(f"IFCAXIS2PLACEMENT3D({ifc.point((0, 0, 0))},#9999,$)"),
    "no length": lambda ifc: ifc.add(f"IFCAXIS2PLACEMENT3D({ifc.point((0, 0, 0))},{ifc.direction((0, 0, 0))},$)"),
    "parallel": lambda ifc: ifc.add(
        "IFCAXIS2PLACEMENT3D({0},{1},{1})".format(ifc.point((0, 0, 0)), ifc.direction((0, 0, 1)))
    ),
}


@pytest.mark.parametrize("axes", MISPLACED.values(), ids=MISPLACED)
def test_malformed_placement_costs_that_part(tmp_path, axes):
    ifc = Ifc()
    assert "placement" in hatch(ifc.with_hatch(ifc.shape(ifc.polygonal(*HATCH)), axes=axes(ifc)), tmp_path).fault


def test_placement_that_is_relative_to_itself(tmp_path):
    ifc = Ifc().with_hatch()
    at = max(at for at, line in enumerate(ifc.lines) if "IFCLOCALPLACEMENT" in line)
    ifc.lines[at] = ifc.lines[at].replace("($", f"(#{at + 1}")
    assert "placement" in hatch(ifc, tmp_path).fault


def test_broken_hull_is_named_as_the_cause(tmp_path):
    ifc = Ifc()
    ifc.lines = [line.replace("(1,", "(99,") if "FACESET" in line else line for line in ifc.lines]
    with pytest.raises(keelcheck.InputError, match="'Hull' was not measured"):
        keelcheck.load_ship(ifc.save(tmp_path))


def test_nested_copies_of_a_kernel_shape_meet_the_limit(tmp_path):
    ifc = Ifc()
    shape = ifc.shape(ifc.polygonal(*HATCH))
    for _ in range(4):
        shape = ifc.reused(shape, [(at, 0, 0) for at in range(60)])
    with pytest.raises(keelcheck.InputError, match="triangles"):
        read(ifc.with_hatch(shape).save(tmp_path))


@pytest.mark.skipif(not apart.FORKS, reason="only a fork inherits the stand-in for a crash")
@pytest.mark.parametrize("step", ["ifcopenshell.open", "ifcopenshell.geom.iterator"])
def test_crash_in_the_library_is_an_error_that_names_the_file(tmp_path, monkeypatch, step):
    ifc, caller = Ifc(), os.getpid()
    monkeypatch.setattr(step, lambda *_, **__: os.getpid() == caller or os.kill(os.getpid(), signal.SIGSEGV))
    with pytest.raises(keelcheck.InputError, match=r"ship\.ifc: ifcopenshell crashed"):
        read(ifc.with_hatch(ifc.shape(ifc.polygonal(*HATCH))).save(tmp_path))


def test_kernel_without_a_fork(tmp_path, monkeypatch):
    monkeypatch.setattr(apart, "FORKS", False)
    ifc = Ifc()
    assert hatch(ifc.with_hatch(ifc.shape(ifc.polygonal(*HATCH))), tmp_path).mesh.volume == pytest.approx(0.4)


SIZE = st.sampled_from([0.25, 1.0, 2.5])
POINT = st.tuples(*[st.integers(-5, 5)] * 3)
WAY = st.tuples(*[st.integers(-1, 1)] * 3).filter(any)


def drawn_axes(ifc, draw):
    place, up, forward = ifc.point(draw(POINT)), draw(st.none() | WAY), draw(st.none() | WAY)
    assume(forward or up != (-1, 0, 0))  # The kernel fails on that.
    return ifc.add(f"IFCAXIS2PLACEMENT3D({place},{ifc.direction(up)},{ifc.direction(forward)})")


def drawn_item(ifc, draw, depth):
    kind = draw(st.sampled_from(["rectangle", "circle", "outline", "triangles", *["mapped"] * 2 * depth]))
    if kind == "triangles":
        return ifc.triangulated(*triangles((0, 1, 2), (1, 3, 5)))
    if kind == "mapped":
        source = ifc.add(f"IFCREPRESENTATIONMAP({ifc.origin},{ifc.shape(drawn_item(ifc, draw, depth - 1))})")
        x, y, z = (ifc.direction(draw(st.none() | WAY)) for _ in range(3))
        scales = [draw(st.just("$") | SIZE) for _ in range(draw(st.sampled_from([1, 3])))]
        values = ",".join(map(str, [x, y, ifc.point(draw(POINT)), scales[0], z, *scales[1:]]))
        target = ifc.add(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D{'NONUNIFORM' * (len(scales) > 1)}({values})")
        return ifc.add(f"IFCMAPPEDITEM({source},{target})")
    turn = ifc.direction(draw(st.sampled_from([None, (0, 1), (-1, 1)])))
    place = ifc.add(f"IFCAXIS2PLACEMENT2D({ifc.point(draw(POINT)[:2])},{turn})")
    ring = [ifc.point(corner) for corner in ((0, 0), (3, 0), (1, 1), (0, 2))][:: draw(st.sampled_from([1, -1]))]
    line = ifc.add(f"IFCPOLYLINE(({','.join([*ring, ring[0]])}))")
    profile = {
        "rectangle": f"IFCRECTANGLEPROFILEDEF(.AREA.,$,{place},{draw(SIZE)},{draw(SIZE)})",
        "circle": f"IFCCIRCLEPROFILEDEF(.AREA.,$,{place},{draw(SIZE)})",
        "outline": f"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{line})",
    }[kind]
    return ifc.add(
        f"IFCEXTRUDEDAREASOLID({ifc.add(profile)},{drawn_axes(ifc, draw)},{ifc.direction(draw(WAY))},{draw(SIZE)})"
    )


@settings(max_examples=150, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.data())
def test_our_own_shapes_are_the_kernels(tmp_path_factory, data):
    ifc = Ifc()
    ifc.with_hatch(ifc.shape(drawn_item(ifc, data.draw, 2)), axes=drawn_axes(ifc, data.draw))
    file = ifcopenshell.open(ifc.save(tmp_path_factory.getbasetemp()))
    product = file.by_type("IfcProduct")[-1]
    for target in file.by_type("IfcCartesianTransformationOperator"):
        complete(target)
    try:
        ours = DirectShapes(file).of(product, product.Representation.Representations)
    except ValueError:
        ours = None
    assume(ours is not None)
    options = ifcopenshell.geom.settings()
    options.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(options, product)
    theirs = Mesh(shape.geometry.verts, shape.geometry.faces)
    assert ours.bounds == pytest.approx(theirs.bounds, abs=0.005 * theirs.size.max())
    assert ours.volume == pytest.approx(abs(theirs.volume), rel=0.02)
