import os
import signal
import subprocess
import sys

import numpy as np
import pytest
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCylinder
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.STEPControl import STEPControl_StepModelType
from OCP.TCollection import TCollection_ExtendedString as Words
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool

import keelcheck
from keelcheck.readers import apart, cad, step_assemblies
from tests.host.barge import run
from tests.host.reading import named, read
from tests.inputs import small_files as files


def placed(x, y, z, turn=0.0):
    move = gp_Trsf()
    move.SetRotation(gp_Ax1(gp_Pnt(0, 0, 0), gp_Dir(0, 0, 1)), np.radians(turn))
    move.SetTranslationPart(gp_Vec(x, y, z))
    return TopLoc_Location(move)


def write_assembly(path, external=False):
    """A hull, and a turned assembly "Ventilators" that uses one cylinder called SOLID twice. In millimetres."""
    document = TDocStd_Document(Words("XCAF"))
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    ship, group = shapes.NewShape(), shapes.NewShape()
    hull = shapes.AddShape(BRepPrimAPI_MakeBox(40000, 8000, 4000).Shape(), False)
    cowl = shapes.AddShape(BRepPrimAPI_MakeCylinder(200, 900).Shape(), False)
    for label, name in (
        (ship, "Ship"),
        (group, "Ventilators"),
        (hull, "Skrøg" if not external else "Hull"),
        (cowl, "SOLID"),
    ):
        TDataStd_Name.Set_s(label, Words(name, True))
    XCAFDoc_DocumentTool.LayerTool_s(document.Main()).SetLayer(hull, Words("Shell"))
    shapes.AddComponent(ship, hull, placed(0, -4000, 0))
    for x in (1000, 3000):
        shapes.AddComponent(group, cowl, placed(x, 0, 0))
    shapes.AddComponent(ship, group, placed(10000, 0, 4000, turn=90))
    shapes.UpdateAssemblies()
    writer = STEPCAFControl_Writer()
    writer.Transfer(document, STEPControl_StepModelType.STEPControl_AsIs, *(["part"] if external else []))
    writer.Write(str(path))
    return path


def test_assembly_gives_names_layers_paths_and_instance_places(tmp_path):
    model = read(write_assembly(tmp_path / "ship.step"))
    assert named(model, "Skrøg").layers == ("Shell",)
    assert named(model, "Skrøg").mesh.bounds == pytest.approx(np.array([[0, -4, 0], [40, 4, 4]]))
    cowls = [element for element in model.elements if element.path == ("Ship", "Ventilators")]
    assert np.array([cowl.mesh.centre for cowl in cowls]) == pytest.approx(
        np.array([[10, 1, 4.45], [10, 3, 4.45]]), abs=1e-3
    )
    assert len({element.guid for element in model.elements}) == 3
    assert cowls[0].mesh.volume == pytest.approx(np.pi * 0.2**2 * 0.9, rel=2e-3)


def test_large_assembly_means_the_same_once_it_is_lightened(tmp_path, monkeypatch):
    path = write_assembly(tmp_path / "ship.step")
    plain = read(path).elements
    monkeypatch.setattr(step_assemblies, "MANY_INSTANCES", 2)
    assert step_assemblies.with_light_assemblies(path, tmp_path / "copy.step").stat().st_size > path.stat().st_size
    for before, after in zip(plain, read(path).elements, strict=True):
        assert (after.name, after.path, after.layers) == (before.name, before.path, before.layers)
        assert after.mesh.vertices == pytest.approx(before.mesh.vertices)


def test_leaves_called_solid_take_their_role_from_the_assembly(tmp_path):
    assert len(keelcheck.load_ship(write_assembly(tmp_path / "ship.step")).find("ventilator")) == 2


def test_external_references_are_followed_and_a_missing_one_is_named(tmp_path):
    path = write_assembly(tmp_path / "ship.step", external=True)
    assert len(read(path).elements) == 3
    [lost] = tmp_path.glob("*SOLID*")
    lost.unlink()
    with pytest.raises(keelcheck.InputError, match=f"{lost.name}.*absent"):
        read(path)


def test_lost_entities_are_refused(tmp_path):
    path = write_assembly(tmp_path / "ship.step")
    lines = path.read_text(encoding="utf-8").splitlines()
    path.write_text("\n".join(line for line in lines if "= PLANE(" not in line), encoding="utf-8")
    with pytest.raises(keelcheck.InputError, match="damaged"):
        read(path)


@pytest.mark.parametrize("unit", ["m", "mm", "in"])
def test_one_cube_in_three_units(shared_data, unit):
    [cube] = read(shared_data / "step" / f"cube-{unit}.step").elements
    assert cube.mesh.size == pytest.approx([1, 1, 1], rel=1e-5)


def test_the_kernel_prints_nothing(shared_data):
    code = "import sys, keelcheck; keelcheck.load_ship(sys.argv[1])"
    done = subprocess.run([sys.executable, "-c", code, shared_data / "hulls" / "wigley.iges"], capture_output=True)
    assert (done.returncode, done.stdout) == (0, b"")


def test_absent_system_libraries_are_named(tmp_path, monkeypatch):
    path = write_assembly(tmp_path / "ship.step")
    monkeypatch.setitem(sys.modules, "OCP.Message", None)
    with pytest.raises(keelcheck.InputError, match="libGL and libX11"):
        read(path)


def reversed_links(path):
    files.swap_transformation_items(path)
    return files.edit(path, rb"(\( REPRESENTATION_RELATIONSHIP\('','',)\s*(#\d+),\s*(#\d+)", rb"\1\3,\2")


@pytest.mark.parametrize("change", [lambda path: path, files.swap_transformation_items, reversed_links])
@pytest.mark.parametrize("in_group", [False, True])
def test_lightening_changes_nothing_however_the_links_are_written(tmp_path, monkeypatch, change, in_group):
    path = change(files.step(tmp_path, lockers=3, in_group=in_group))
    plain = read(path).elements
    monkeypatch.setattr(step_assemblies, "MANY_INSTANCES", 2)
    for before, after in zip(plain, read(path).elements, strict=True):
        assert (after.key, after.whole_key) == (before.key, before.whole_key)
        assert after.mesh.vertices == pytest.approx(before.mesh.vertices)


@pytest.mark.parametrize(
    ("name", "written"),
    [
        ("Люк носовой", "Люк носовой".encode("cp1251")),
        ("Люк носовой", b"".join(b"\\\\X\\\\%02X" % byte for byte in "Люк носовой".encode("cp1251"))),
        ("船首ハッチ表", "船首ハッチ表".encode("cp932").replace(b"\\", b"\\\\")),
        ("Dør", "Dør".encode("cp1252")),
        ("Dør", rb"D\\X2\\00F8\\X0\\r"),
    ],
)
def test_names_in_code_pages_and_escapes(tmp_path, name, written):
    assert named(read(files.edit(files.step(tmp_path), b"Fore hatch", written)), name).mesh.volume == pytest.approx(0.4)


def test_utf_16(tmp_path):
    (path := files.step(tmp_path)).write_bytes(path.read_text().encode("utf-16"))
    assert len(read(path).elements) == 2


@pytest.mark.parametrize(("number", "name"), [(b"101", "101"), (b"1", "Fore hatch")])
def test_instance_named_by_a_number(tmp_path, number, name):
    path = files.edit(files.step(tmp_path), rb"(OCCURRENCE\('2',)'Fore hatch'", rb"\1'" + number + b"'")
    assert [element.name for element in read(path).elements] == ["Hull", name]


@pytest.mark.parametrize(
    ("file", "written"),
    [("parts/Hatch.stp", rb"parts\\\\Hatch.stp"), ("HATCH.STP", b"Hatch.stp"), ("Jo's.stp", b"Jo''s.stp")],
)
def test_references_as_windows_writes_them(tmp_path, file, written):
    path = files.step(tmp_path, name="Hatch", split=True)
    (tmp_path / "parts").mkdir()
    files.edit((tmp_path / "Hatch.stp").rename(tmp_path / file), rb"\A", b"\xef\xbb\xbf")
    assert named(read(files.edit(path, rb"Hatch\.stp", written)), "Hatch").mesh.volume == pytest.approx(0.4)


def test_referenced_file_that_is_cut_short(tmp_path):
    path = files.step(tmp_path, name="Hatch", split=True)
    files.edit(tmp_path / "Hatch.stp", b"END-ISO-10303-21;", b"")
    with pytest.raises(keelcheck.InputError, match=r"ship\.step: in Hatch\.stp.*cut short"):
        read(path)


@pytest.mark.parametrize(("whole", "broken"), [(rb"= PLANE\(", b"= FLAT("), (rb"= ADVANCED_FACE\(", b"= FACET(")])
def test_lost_face_is_laid_to_its_part(tmp_path, whole, broken):
    model = read(files.edit(files.step(tmp_path), whole, broken, last_only=True))
    assert [element.name for element in model.elements if element.fault] == ["Fore hatch"]


def test_broken_placement_is_refused(tmp_path):
    path = files.edit(files.step(tmp_path), rb"(ITEM_DEFINED_TRANSFORMATION\('','',#\d+,)#\d+", rb"\1$", last_only=True)
    with pytest.raises(keelcheck.InputError, match="placement"):
        read(path)


@pytest.mark.skipif(not apart.FORKS, reason="only a fork inherits the stand-in for a crash")
def test_crash_in_the_kernel_exits_2(tmp_path, monkeypatch, capfd):
    path, caller = files.step(tmp_path), os.getpid()
    monkeypatch.setattr(cad, "_transfer", lambda *_: os.getpid() == caller or os.kill(os.getpid(), signal.SIGSEGV))
    assert run("inspect", path) == 2
    assert "ship.step: OpenCASCADE crashed" in capfd.readouterr().err
