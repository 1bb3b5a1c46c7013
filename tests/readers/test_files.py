"""Meshes, packed files, and input that is damaged or too large."""

import gzip
import struct

import pytest

import keelcheck
from keelcheck.readers import limits
from keelcheck.testing import box
from tests.host.barge import PLUGIN, barge, run, saved, zipped
from tests.host.reading import named, read

HULL = box((0, -4, 0), (40, 4, 4))


@pytest.mark.parametrize(("suffix", "kind"), [("stl", "stl"), ("STL", "stl_ascii"), ("obj", "obj")])
def test_lone_mesh_is_the_hull(tmp_path, suffix, kind):
    data = HULL.trimesh.export(file_type=kind)
    (tmp_path / f"a.{suffix}").write_bytes(data.encode() if isinstance(data, str) else data)
    assert keelcheck.load_ship(tmp_path / f"a.{suffix}").hull.mesh.volume == pytest.approx(1280)


def test_obj_objects_keep_their_names(tmp_path):
    text = "v 0 0 0\nv 2 0 0\nv 2 3 0\nv 0 3 0\no Main deck\nf 1/1 2/1 3/1 4/1\ng Half\nf -4 -3 -2\n"
    (tmp_path / "a.obj").write_text(text)
    model = read(tmp_path / "a.obj")
    assert [named(model, name).mesh.areas.sum() for name in ("Main deck", "Half")] == [6, 3]


@pytest.mark.parametrize("name", ["barge.ifc.gz", "barge.ifczip", "barge.IFCZIP", "barge.zip"])
def test_packed_model_reads_like_the_plain_one(tmp_path, name):
    data, path = saved(barge(), tmp_path).read_bytes(), tmp_path / name
    path.write_bytes(gzip.compress(data)) if name.endswith(".gz") else zipped(path, {"export/model.ifc": data})
    report = keelcheck.check(path, plugins=[PLUGIN])
    assert report.summary["fail"] == 2
    assert "barge.annotated.ifc" in [file.name for file in report.write(tmp_path / "out")]


def test_path_in_an_archive_is_never_used(tmp_path):
    (folder := tmp_path / "a" / "b").mkdir(parents=True)
    data = saved(barge(), tmp_path).read_bytes()
    assert len(read(zipped(folder / "x.ifczip", {"../../escaped.ifc": data})).elements) == 4
    assert not list(tmp_path.parent.rglob("escaped.ifc"))


DAMAGE = {
    "half": ("a.ifc", lambda good: good[: len(good) // 2], "cut short"),
    "no footer": ("a.ifc", lambda good: good[: good.rindex(b"ENDSEC")], "cut short"),
    "wrong schema": ("a.ifc", lambda good: good.replace(b"'IFC4'", b"'IFC2X3'"), "does not follow its schema"),
    "draft schema": ("a.ifc", lambda good: good.replace(b"'IFC4'", b"'IFC4X3_RC3'"), "not a released edition"),
    "lost line": (
        "a.ifc",
        lambda good: good.replace(b"=IFCCARTESIANPOINTLIST3D", b"0000=IFCCARTESIANPOINTLIST3D", 1),
        "lost",
    ),
    "empty": ("a.ifc", lambda good: b"", "empty"),
    "letter": ("a.ifc", lambda good: b"Dear Sirs", "not IFC"),
    "xml": ("a.ifc", lambda good: b"<?xml version='1.0'?><ifcXML/>", "XML"),
    "ifc as step": ("a.step", lambda good: good, "ending .ifc"),
    "half a step": ("a.stp", lambda good: b"ISO-10303-21;\nHEADER;", "cut short"),
    "not iges": ("a.igs", lambda good: good, "not an IGES"),
    "half an stl": ("a.stl", lambda good: HULL.trimesh.export(file_type="stl")[:300], "cut short"),
    "stl of nothing": ("a.stl", lambda good: b" " * 80 + struct.pack("<I", 0), "no triangles"),
    "not obj": ("a.obj", lambda good: b"hello", "no triangles"),
    "half an obj": ("a.obj", lambda good: b"v 0 0 0\nf 1 2 3", "vertices that it does not hold"),
    "half a gzip": ("a.ifc.gz", lambda good: gzip.compress(good)[:200], "cannot be unpacked"),
    "not a zip": ("a.ifczip", lambda good: good, "not one"),
    "drawing": ("a.dwg", lambda good: good, "no reader"),
}


@pytest.mark.parametrize(("name", "spoil", "cause"), DAMAGE.values(), ids=DAMAGE)
def test_damaged_model_exits_2_and_leaves_earlier_output_alone(tmp_path, capfd, name, spoil, cause):
    (tmp_path / name).write_bytes(spoil(saved(barge(), tmp_path).read_bytes()))
    (out := tmp_path / "out").mkdir()
    (out / "report.json").write_text("earlier")
    assert run("check", tmp_path / name, "--rules", "gl-yacht", "--out", out) == 2
    printed = capfd.readouterr()
    assert name in printed.err and cause in printed.err and "Traceback" not in printed.err
    assert not printed.out
    assert {file.name: file.read_text() for file in out.iterdir()} == {"report.json": "earlier"}


def test_absent_file_and_folder(tmp_path):
    for path, cause in ((tmp_path / "none.ifc", "cannot be read"), (tmp_path, "folder")):
        with pytest.raises(keelcheck.InputError, match=cause):
            read(path)


@pytest.mark.parametrize(("limit", "value", "cause"), [("FILE_BYTES", 1000, "larger"), ("TRIANGLES", 20, "triangles")])
def test_limits(tmp_path, monkeypatch, limit, value, cause):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(keelcheck.InputError, match=cause):
        read(saved(barge(), tmp_path))


def test_file_that_unpacks_without_bound_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "PACKING_GRACE_BYTES", 2**20)
    (tmp_path / "a.ifc.gz").write_bytes(gzip.compress(bytes(2**23)))
    for path in (tmp_path / "a.ifc.gz", zipped(tmp_path / "a.ifczip", {"a.ifc": bytes(2**23)})):
        with pytest.raises(keelcheck.InputError, match="unpacks to"):
            read(path)


def test_release_candidate_file_is_refused_with_its_cause(shared_data):
    with pytest.raises(keelcheck.InputError, match=r"IFC4X3_RC3.*IFC4X3_ADD2"):
        read(shared_data / "ifc" / "MarineFurniture-2-2.ifc")
