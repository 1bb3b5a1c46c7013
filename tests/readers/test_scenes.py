"""Rhino, glTF and COLLADA."""

import base64
import ctypes
import json
import struct

import numpy as np
import pytest
import rhino3dm as rh
import trimesh

import keelcheck
from ifc_samples.export.meshes import rhino_mesh, write_3dm, write_glb
from keelcheck.arrangement import buoyant_body
from keelcheck.geometry import Mesh
from keelcheck.readers import apart, rhino_meshes
from keelcheck.testing import box
from tests.host.barge import barge
from tests.host.reading import named, read

CUBE = box((0, 0, 0), (1, 2, 3))


def bounds(element):
    return element.mesh.bounds.round(5).tolist()


def rhino(unit="Meters"):
    file = rh.File3dm()
    file.Settings.ModelUnitSystem = getattr(rh.UnitSystem, unit)
    file.Layers.AddLayer("Default", (0, 0, 0, 255))
    return file


def about(name="", layer=0, groups=(), **texts):
    attributes = rh.ObjectAttributes()
    attributes.Name, attributes.LayerIndex = name, layer
    for group in groups:
        attributes.AddToGroup(group)
    for key, text in texts.items():
        attributes.SetUserString(key, text)
    return attributes


def saved(file, folder, version=7):
    assert file.Write(str(folder / "a.3dm"), version)
    return folder / "a.3dm"


def given_away(mesh):
    """SetMesh takes the mesh over without telling Python, which would free it a second time."""
    ctypes.pythonapi.Py_IncRef(ctypes.py_object(made := rhino_mesh(mesh)))
    return made


def brep(mesh=CUBE, meshed=6):
    """A box, whose faces carry render meshes as Rhino saves them."""
    solid = rh.Brep.CreateFromBoundingBox(rh.BoundingBox(*mesh.bounds.ravel()))
    for index, normal in enumerate(np.unique(mesh.normals.round() + 0.0, axis=0)[:meshed]):
        solid.Faces[index].SetMesh(given_away(mesh.select(mesh.normals @ normal > 0.9)), rh.MeshType.Render)
    return solid


@pytest.mark.parametrize(("unit", "metres"), [("Millimeters", 0.001), ("Feet", 0.3048), ("Inches", 0.0254)])
@pytest.mark.parametrize("version", [4, 5, 8])
def test_rhino_units_and_versions(tmp_path, unit, metres, version):
    (file := rhino(unit)).Objects.AddBrep(brep(), about("Tür"))
    file.Objects.AddLine(rh.Point3d(0, 0, 0), rh.Point3d(9, 9, 9))
    [door] = read(saved(file, tmp_path, version)).elements
    assert (door.name, door.mesh.volume) == ("Tür", pytest.approx(6 * metres**3))


def test_rhino_file_without_a_unit_takes_the_frames(tmp_path):
    (file := rhino("None")).Objects.AddMesh(rhino_mesh(CUBE))
    assert not read(saved(file, tmp_path)).has_units


def test_rhino_extrusion_quads_layers_and_user_text(tmp_path):
    file, layer = rhino(), rh.Layer()
    outer = file.Layers.AddLayer("Outfit", (0, 0, 0, 255))
    layer.Name, layer.ParentLayerId, layer.Visible = "Hatches", file.Layers[outer].Id, False
    extrusion = rh.Extrusion.CreateBoxExtrusion(rh.Box(rh.BoundingBox(0, 0, 0, 1, 2, 3)), True)
    extrusion.SetMesh(given_away(CUBE), rh.MeshType.Render)
    file.Objects.AddExtrusion(
        extrusion, about("H1", file.Layers.Add(layer), **{"ShipSafety.Role": "hatch", "Lot": "7"})
    )
    dart = rhino_mesh(Mesh([(0, 0, 0), (2, 1, 0), (4, 0, 0), (2, 3, 0)], []))
    dart.Faces.AddFace(0, 1, 2, 3)
    file.Objects.AddMesh(dart, about("Dart"))
    model = read(saved(file, tmp_path))
    assert named(model, "H1").layers == ("Hatches", "Outfit", "Outfit::Hatches")
    assert named(model, "H1").properties == {"ShipSafety": {"Role": "hatch"}, "UserText": {"Lot": "7"}}
    assert (named(model, "H1").mesh.volume, named(model, "Dart").mesh.areas.sum()) == pytest.approx((6, 4))
    assert "Outfit::Hatches (1)" in model.warnings[0]


def block(file, name, *members):
    shapes, attributes = zip(*members, strict=True)
    return file.InstanceDefinitions[
        file.InstanceDefinitions.Add(name, "", "", "", rh.Point3d(0, 0, 0), shapes, attributes)
    ].Id


def test_rhino_blocks_nest_and_groups_gather(tmp_path):
    file = rhino()
    hatch = block(file, "Hatch 600", (rhino_mesh(CUBE), about("Coaming")), (brep(CUBE.moved((0, 0, 3))), about("Lid")))
    deck = block(file, "Deck gear", (rh.InstanceReference(hatch, rh.Transform.Translation(10, 0, 0)), about("Fore")))
    mirror = rh.Transform.Mirror(rh.Point3d(0, 0, 0), rh.Vector3d(0, 1, 0))
    file.Objects.AddInstanceObject(rh.InstanceReference(deck, mirror), about())
    file.Objects.AddInstanceObject(rh.InstanceReference(hatch, rh.Transform.Translation(0, 0, 0)), about())
    for name in ("Vent", "Outfit"):
        (group := rh.Group()).Name = name
        file.Groups.Add(group)
    for name, groups in (("Stem", [0, 1]), ("Cowl", [0, 1]), ("Bollard", [1])):
        file.Objects.AddMesh(rhino_mesh(CUBE), about(name, groups=groups))
    elements = read(saved(file, tmp_path)).elements
    assert [(*each.path, each.name) for each in elements] == [
        *(("Deck gear", "Fore", name) for name in ("Coaming", "Lid")),
        *(("Hatch 600", name) for name in ("Coaming", "Lid")),
        *(("Outfit", "Vent", name) for name in ("Stem", "Cowl")),
        ("Outfit", "Bollard"),
    ]
    keys = [each.whole_key for each in elements]
    assert [keys.index(key) for key in keys] == [0, 0, 2, 2, 4, 4, 6]
    assert (bounds(elements[1]), elements[1].mesh.volume) == ([[10, -2, 3], [11, 0, 6]], pytest.approx(6))


def test_rhino_file_saved_small_gets_the_remedy(tmp_path):
    (file := rhino()).Objects.AddBrep(brep(meshed=0), about("Hull"))
    with pytest.raises(keelcheck.InputError, match=r"a\.3dm.*without render meshes.*Save Small"):
        read(saved(file, tmp_path))


def test_rhino_part_with_an_unmeshed_face_is_not_measured(tmp_path):
    (file := rhino()).Objects.AddBrep(brep(meshed=5), about("Hatch"))
    file.Objects.AddMesh(rhino_mesh(box((0, -4, 0), (40, 4, 4))), about("Hull"))
    hatch = named(read(saved(file, tmp_path)), "Hatch")
    assert hatch.mesh.is_empty and "Shaded" in hatch.fault


def test_subd_is_subdivided_before_its_cage_is_taken(monkeypatch):
    # rhino3dm cannot draw a SubD, so this one only counts.
    class Cage(rh.SubD):
        FaceCount, IsSolid = 6, True

        def Subdivide(self, times):
            self.FaceCount *= 4**times
            return True

    monkeypatch.setattr(
        rh.Mesh, "CreateFromSubDControlNet", lambda cage, _: rhino_mesh(CUBE.moved((cage.FaceCount, 0, 0)))
    )
    assert rhino_meshes.mesh_of(Cage(), 0.001).bounds[0, 0] == 6 * 4**5


@pytest.mark.parametrize(("name", "write"), [("a.3dm", write_3dm), ("a.glb", write_glb)])
def test_file_that_is_cut_short(tmp_path, name, write):
    path = write(tmp_path / name, barge().parts)
    assert bounds(named(read(path), "Hatch 2")) == [[30, -1, 4], [32, 1, 4.45]]
    path.write_bytes(path.read_bytes()[:-200])
    with pytest.raises(keelcheck.InputError, match="cut short"):
        read(path)


def test_reading_without_a_fork(tmp_path, monkeypatch):
    monkeypatch.setattr(apart, "FORKS", False)
    assert named(read(write_3dm(tmp_path / "a.3dm", barge().parts)), "Hull").mesh.volume == pytest.approx(1280)


def test_tanker_gives_its_published_volume(shared_data, tmp_path):
    (tmp_path / "a.toml").write_text("[frame]\norigin = [0, 0, -10]\n")
    ship = keelcheck.load_ship(shared_data / "hulls" / "tanker.3dm", tmp_path / "a.toml")
    assert buoyant_body(ship).hydrostatics(9.9999).volume == pytest.approx(92_312, rel=2e-3)


def gltf(folder, nodes, mode=4, corners=None, **more):
    """The cube's points lie between other data, as they do beside normals."""
    corners = np.asarray(CUBE.faces if corners is None else corners, "<u2").ravel()
    points = np.column_stack([CUBE.vertices, np.ones((8, 3))]).astype("<f4").tobytes()
    (folder / "Süll 1.bin").write_bytes(points + corners.tobytes())
    tree = {
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": nodes,
        "meshes": [{"name": "Cube", "primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "mode": mode}]}],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": 8, "type": "VEC3"},
            {"bufferView": 1, "componentType": 5123, "count": len(corners), "type": "SCALAR"},
        ],
        "bufferViews": [
            {"buffer": 0, "byteLength": len(points), "byteStride": 24},
            {"buffer": 0, "byteOffset": len(points), "byteLength": 2 * len(corners)},
        ],
        "buffers": [{"uri": "S%C3%BCll%201.bin", "byteLength": len(points) + 2 * len(corners)}],
    }
    (folder / "a.gltf").write_text(json.dumps(tree | more))
    return folder / "a.gltf"


NODES = [
    {"name": "Outfit", "children": [1, 2, 3], "translation": [10, 0, 0], "rotation": [0, 0.5**0.5, 0, 0.5**0.5]},
    {"name": "Hatch", "mesh": 0, "scale": [-2, 1, 1], "extras": {"ShipSafety": {"Role": "hatch"}}},
    {"name": "Hatch", "mesh": 0, "matrix": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 5, 0, 1]},
    {"name": "Locker", "children": [4]},
    {"mesh": 0},
]


def test_gltf_hierarchy_transforms_and_up_axis(tmp_path):
    one, two, locker = read(gltf(tmp_path, NODES)).elements
    assert [(each.path, each.name) for each in (one, two, locker)] == [
        (("Outfit",), n) for n in ("Hatch", "Hatch", "Locker")
    ]
    # A quarter turn about y takes the cube's z to x, and its x to -z, which is to port.
    assert (bounds(one), one.mesh.volume) == ([[10, -2, 0], [13, 0, 2]], pytest.approx(12))
    assert (bounds(two), two.type_name) == ([[10, 0, 5], [13, 1, 7]], "Cube")
    assert one.properties == {"ShipSafety": {"Role": "hatch"}} and one.guid != two.guid


@pytest.mark.parametrize(("mode", "faces"), [(5, [(0, 1, 2), (2, 1, 3)]), (6, [(0, 1, 2), (0, 2, 3)])])
def test_gltf_strips_and_fans(tmp_path, mode, faces):
    [element] = read(gltf(tmp_path, [{"mesh": 0}], mode, [0, 1, 2, 3])).elements
    x, y, z = Mesh(CUBE.vertices, faces).area_vectors.sum(axis=0)
    assert element.mesh.area_vectors.sum(axis=0) == pytest.approx([x, -z, y])


def test_gltf_with_its_data_inside_and_instances(tmp_path):
    copies = {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}}
    tree = json.loads(gltf(tmp_path, [{"name": "Seat", "mesh": 0, "extensions": copies}]).read_text())
    tree["buffers"][0]["uri"] = "data:;base64," + base64.b64encode((tmp_path / "Süll 1.bin").read_bytes()).decode()
    text = json.dumps(tree).encode()
    (tmp_path / "a.glb").write_bytes(struct.pack("<4s3I4s", b"glTF", 2, 20 + len(text), len(text), b"JSON") + text)
    seats = read(tmp_path / "a.glb").elements
    assert [seat.name for seat in seats] == ["Seat"] * 8 and Mesh.join(s.mesh for s in seats).size == pytest.approx(
        [2, 6, 4]
    )


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"extensionsRequired": ["KHR_draco_mesh_compression"]}, "without compression"),
        ({"buffers": [{"uri": "gone.bin"}]}, r"gone\.bin, which is absent"),
        ({"asset": {"version": "1.0"}}, "not 2.0"),
        ({"nodes": [{"mesh": 0, "children": [0]}]}, "contain themselves"),
        ({"nodes": [{"mesh": 4}]}, "number 4 of its meshes"),
        ({"nodes": [{"name": "Camera"}]}, "no surfaces"),
        ({"nodes": [*({"children": [at + 1] * 400} for at in range(3)), {"mesh": 0}]}, "triangles"),
    ],
)
def test_gltf_that_cannot_be_read_whole(tmp_path, change, cause):
    with pytest.raises(keelcheck.InputError, match=cause):
        read(gltf(tmp_path, **{"nodes": NODES} | change))


def collada(
    folder, nodes, asset="<up_axis>Z_UP</up_axis>", points=CUBE.vertices, faces=None, library="", encoding="utf-8"
):
    inputs = '<input semantic="NORMAL" source="#n" offset="0"/><input semantic="VERTEX" source="#v" offset="1"/>'
    faces = faces or f'<triangles count="12">@<p>{" ".join(f"0 {at}" for at in CUBE.faces.ravel())}</p></triangles>'
    text = f"""<?xml version="1.0" encoding="utf-8"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1"><asset>{asset}</asset>
<library_geometries><geometry id="g"><mesh>
<source id="p"><float_array id="a">{" ".join(map(str, np.ravel(points)))}</float_array>
<technique_common><accessor source="#a" count="{len(points)}" stride="3"/></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
{faces.replace("@", inputs)}
</mesh></geometry></library_geometries><library_nodes>{library}</library_nodes>
<library_visual_scenes><visual_scene id="s">
{nodes}
</visual_scene></library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>"""
    (folder / "a.dae").write_bytes(text.encode(encoding))
    return folder / "a.dae"


DRAWN = '<instance_geometry url="#g"/>'


@pytest.mark.parametrize(
    ("asset", "corners"),
    [
        ('<unit meter="0.0254"/><up_axis>Z_UP</up_axis>', [[0, 0, 0], [0.0254, 0.0508, 0.0762]]),
        ("", [[0, -3, 0], [1, 0, 2]]),
        ("<up_axis>X_UP</up_axis>", [[-2, -3, 0], [0, 0, 1]]),
    ],
)
def test_collada_unit_and_up_axis(tmp_path, asset, corners):
    [element] = read(collada(tmp_path, f'<node name="A">{DRAWN}</node>', asset)).elements
    assert bounds(element) == corners and element.mesh.volume > 0


def test_collada_components_as_sketchup_writes_them(tmp_path):
    moves = "<translate>10 0 0</translate><rotate>0 0 1 90</rotate><scale>2 1 1</scale>"
    uses = (
        f'<node name="{name}">{move}<instance_node url="#c"/></node>'
        for name, move in (("instance_0", moves), ("Люк носовой", ""))
    )
    both_sides = " ".join(f"0 {at}" for at in np.r_[CUBE.faces, CUBE.faces[:, ::-1]].ravel())
    path = collada(
        tmp_path,
        f'<node name="SketchUp"><node name="Outfit">{"".join(uses)}</node></node>',
        faces=f'<triangles count="24">@<p>{both_sides}</p></triangles>',
        library=f'<node id="c" name="Hatch">{DRAWN}</node>',
        encoding="cp1251",
    )
    one, two = read(path).elements
    assert [(e.path, e.name, e.type_name) for e in (one, two)] == [
        (("Outfit",), "Hatch", ""),
        (("Outfit",), "Люк носовой", "Hatch"),
    ]
    assert (bounds(one), one.mesh.volume) == ([[8, 0, 0], [10, 2, 3]], pytest.approx(12))


@pytest.mark.parametrize(
    ("faces", "area"),
    [
        ('<polylist count="1">@<vcount>4</vcount><p>0 0 0 4 0 1 0 2</p></polylist>', 8 - 2),
        ('<polygons count="1">@<ph><p>0 0 0 1 0 2 0 3</p><h>0 4 0 5 0 6</h></ph></polygons>', 16 - 0.5),
    ],
)
def test_collada_concave_and_pierced_polygons(tmp_path, faces, area):
    points = [(x, y, 0) for x, y in ((0, 0), (4, 0), (4, 4), (0, 4), (2, 1), (3, 1), (3, 2))]
    [plate] = read(collada(tmp_path, f"<node>{DRAWN}</node>", points=points, faces=faces)).elements
    assert plate.mesh.areas.sum() == pytest.approx(area)


@pytest.mark.parametrize(
    ("nodes", "cause"),
    [
        ('<node><instance_geometry url="#lost"/></node>', "'lost', which is absent"),
        ('<node><instance_node url="hull.dae#h"/></node>', r"hull\.dae"),
        ('<node id="n"><instance_node url="#n"/></node>', "contain themselves"),
        (f'<node><asset><unit meter="0.001"/></asset>{DRAWN}</node>', "unit or an up axis of its own"),
        ("<node>", "not valid XML"),
    ],
)
def test_collada_that_cannot_be_read_whole(tmp_path, nodes, cause):
    with pytest.raises(keelcheck.InputError, match=cause):
        read(collada(tmp_path, nodes))


def test_commando_is_what_trimesh_reads(shared_data):
    [ours] = read(path := shared_data / "vessels" / "commando.dae").elements
    theirs = trimesh.load_scene(path).to_mesh()
    assert ours.mesh.bounds == pytest.approx(theirs.bounds, abs=1e-5)
    assert ours.mesh.areas.sum() == pytest.approx(theirs.area, rel=1e-4)


def test_commando_gives_its_volume(shared_data, tmp_path):
    (tmp_path / "a.toml").write_text('[frame]\nbow = "-x"\n[ship]\ndraught = 0.6\n')
    ship = keelcheck.load_ship(shared_data / "vessels" / "commando.dae", tmp_path / "a.toml")
    assert buoyant_body(ship).hydrostatics(0.6).volume == pytest.approx(8.62, rel=0.02)
