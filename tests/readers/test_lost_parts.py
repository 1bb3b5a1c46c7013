"""No part vanishes, and none is measured by a shape that is not its body."""

import pytest

from keelcheck.writers.bcf.topics import parse_xml
from tests.host.reading import named, read
from tests.inputs.small_files import Ifc
from tests.readers.test_ifc_shapes import TALL, hatch
from tests.readers.test_meshes import TEXT, obj, read_bytes
from tests.readers.test_scenes import DRAWN, collada, gltf

LOW = (34, -1, 4), (36, 1, 4.5)


@pytest.mark.parametrize("rest", ["o Hatch\nv 0 0 9\nv 1 0 9", "g Hatch\nl 1 2\ng", "o Hatch"])
def test_obj_object_without_faces(tmp_path, rest):
    model = read_bytes(tmp_path, "a.obj", f"{obj('g Hull')}\n{rest}".encode())
    assert [(each.name, bool(each.fault)) for each in model.elements] == [("Hull", False), ("Hatch", True)]


def test_obj_vertices_that_another_group_uses(tmp_path):
    text = "g Points\nv 0 0 0\nv 1 0 0\nv 0 1 0\ng Deck\nf 1 2 3\n"
    assert [each.name for each in read_bytes(tmp_path, "a.obj", text.encode()).elements] == ["Deck"]


def test_open_and_empty_solids_of_an_stl_keep_their_names(tmp_path):
    facet = b"facet normal 0 0 1\nouter loop\nvertex 0 0 9\nvertex 1 0 9\nvertex 0 1 9\nendloop\nendfacet\n"
    model = read_bytes(tmp_path, "a.stl", TEXT + b"\nsolid Hatch\n" + facet + b"endsolid\nsolid Door\nendsolid\n")
    assert {each.name: bool(each.fault) for each in model.elements} == {"hull": False, "Hatch": False, "Door": True}


def test_gltf_lines_and_second_scene(tmp_path):
    nodes = [{"name": "Hull", "mesh": 0}, {"name": "Hatch", "mesh": 1}, {"name": "Door", "mesh": 0}]
    meshes = [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1, "mode": mode}]} for mode in (4, 1)]
    model = read(gltf(tmp_path, nodes, meshes=meshes, scenes=[{"nodes": [0, 1]}, {"nodes": [0, 2]}]))
    assert [each.name for each in model.elements] == ["Hull", "Hatch", "Door"]
    assert "no faces" in named(model, "Hatch").fault and "default scene" in named(model, "Door").fault


def test_collada_lines_are_a_part_only_where_they_are_all_of_it(tmp_path):
    lines = '<node><instance_geometry url="#l"/></node>'
    path = collada(tmp_path, f'<node name="Hull">{DRAWN}{lines}</node><node name="Hatch">{lines}</node>')
    path.write_text(path.read_text().replace("</geometry>", '</geometry><geometry id="l"><mesh/></geometry>'))
    assert [(each.name, bool(each.fault)) for each in read(path).elements] == [("Hull", False), ("Hatch", True)]


@pytest.mark.parametrize(
    ("name", "view"), [("Body", "SKETCH_VIEW"), ("Body", "PLAN_VIEW"), ("Clearance", "MODEL_VIEW")]
)
def test_body_in_another_context_is_not_measured(tmp_path, name, view):
    ifc = Ifc()
    context = ifc.add(f"IFCGEOMETRICREPRESENTATIONSUBCONTEXT('{name}','Model',*,*,*,*,{ifc.model},$,.{view}.,$)")
    other = ifc.add(f"IFCSHAPEREPRESENTATION({context},'Body','SweptSolid',({ifc.extruded(*TALL)}))")
    assert hatch(ifc.with_hatch(other, ifc.shape(ifc.extruded(*LOW))), tmp_path).mesh.volume == pytest.approx(2)


@pytest.mark.parametrize("how", ["extruded", "polygonal"])
def test_mapped_clearance_is_not_measured(tmp_path, how):
    ifc = Ifc()
    target = ifc.add(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{ifc.point((0, 0, 0))},1.,$)")
    shapes = ifc.shape(getattr(ifc, how)(*LOW)), ifc.shape(ifc.extruded(*TALL), identifier="Clearance")
    maps = [ifc.add(f"IFCREPRESENTATIONMAP({ifc.origin},{shape})") for shape in shapes]
    body = ifc.shape(*[ifc.add(f"IFCMAPPEDITEM({each},{target})") for each in maps], kind="MappedRepresentation")
    assert hatch(ifc.with_hatch(body), tmp_path).mesh.volume == pytest.approx(2)


def test_opening_cuts_by_its_body(tmp_path):
    ifc = Ifc()
    ifc.with_hatch(ifc.shape(ifc.extruded(*TALL)))
    host = [line for line in ifc.lines if "'Fore hatch'" in line][-1].partition("=")[0]
    clearance = ifc.shape(ifc.extruded((33, -2, 5.5), (37, 2, 7)), identifier="Clearance")
    body = ifc.shape(ifc.extruded((33, -2, 4.5), (37, 2, 7)))
    drawn = ifc.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({clearance},{body}))")
    place = ifc.add(f"IFCLOCALPLACEMENT($,{ifc.origin})")
    opening = ifc.add(f"IFCOPENINGELEMENT({ifc.guid()},$,'Cut',$,$,{place},{drawn},$,$)")
    ifc.add(f"IFCRELVOIDSELEMENT({ifc.guid()},$,$,$,{host},{opening})")
    assert hatch(ifc, tmp_path).mesh.volume == pytest.approx(2)


def test_bcf_markup_with_a_default_namespace():
    markup = parse_xml(b'<Markup xmlns="urn:x"><Topic><Title>Hatch</Title></Topic></Markup>')
    assert markup.findtext("Topic/Title") == "Hatch" and not markup.nsmap


def test_step_product_of_curves_alone(tmp_path):
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
    from OCP.gp import gp_Pnt
    from OCP.STEPCAFControl import STEPCAFControl_Writer
    from OCP.TCollection import TCollection_ExtendedString as Text
    from OCP.TDataStd import TDataStd_Name
    from OCP.TDocStd import TDocStd_Document
    from OCP.XCAFDoc import XCAFDoc_DocumentTool

    document, writer = TDocStd_Document(Text("XmlOcaf")), STEPCAFControl_Writer()
    tool, ends = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()), (gp_Pnt(0, 0, 0), gp_Pnt(900, 900, 900))
    for name, make in (("Hull", BRepPrimAPI_MakeBox), ("Hatch", BRepBuilderAPI_MakeEdge)):
        TDataStd_Name.Set_s(tool.AddShape(make(*ends).Shape(), False), Text(name))
    writer.Perform(document, str(tmp_path / "a.step"))
    assert {each.name: bool(each.fault) for each in read(tmp_path / "a.step").elements} == {
        "Hull": False,
        "Hatch": True,
    }
