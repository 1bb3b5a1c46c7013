import gc
import re
from collections import Counter

import ifcopenshell
import ifcopenshell.api.root
import ifcopenshell.geom
import numpy as np
import pytest

import keelcheck
from ifc_samples.export.ifc import write_ifc
from keelcheck.geometry import Mesh
from keelcheck.readers import ifc
from keelcheck.testing import box
from tests.host.barge import PLUGIN, barge, saved
from tests.host.reading import named, read


@pytest.fixture(scope="module")
def duplex(shared_data):
    return read(shared_data / "ifc" / "duplex.ifc")


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
@pytest.mark.parametrize("millimetres", [False, True])
def test_every_schema_and_unit_gives_metres_and_properties(tmp_path, schema, millimetres):
    model = read(write_ifc(tmp_path / "a.ifc", barge().parts, schema=schema, millimetres=millimetres))
    assert named(model, "Hatch 2").mesh.bounds == pytest.approx(np.array([[30, -1, 4], [32, 1, 4.45]]))
    assert named(model, "Hull").mesh.volume == pytest.approx(40 * 8 * 4)
    assert named(model, "Extinguisher").properties["ShipSafety"]["MassKg"] == 2.0


def edited(path, change):
    file = ifcopenshell.open(path)
    change(file, {product.Name: product for product in file.by_type("IfcProduct")})
    file.write(path)
    return path


def test_feet(tmp_path):
    def in_feet(file, _):
        metre = file.by_type("IfcSIUnit")[0]
        factor = file.createIfcMeasureWithUnit(file.createIfcLengthMeasure(0.3048), metre)
        foot = file.createIfcConversionBasedUnit(
            file.createIfcDimensionalExponents(1, *[0] * 6), "LENGTHUNIT", "FOOT", factor
        )
        file.by_type("IfcUnitAssignment")[0].Units = [foot]

    assert named(read(edited(saved(barge(), tmp_path), in_feet)), "Hull").mesh.size[0] == pytest.approx(40 * 0.3048)


@pytest.mark.parametrize("schema", ["IFC4", "IFC2X3"])
def test_mapped_item_in_nested_turned_placements(tmp_path, schema):
    def mapped(file, products):
        point, way = file.createIfcCartesianPoint, file.createIfcDirection
        hatch = products["Hatch 2"]
        shape = hatch.Representation.Representations[0]
        source = file.createIfcRepresentationMap(file.createIfcAxis2Placement3D(point((0.0, 0.0, 0.0))), shape)
        target = file.createIfcCartesianTransformationOperator3D(
            way((0.0, 1.0, 0.0)), None, point((5.0, 0.0, 0.0)), 2.0
        )
        item = file.createIfcMappedItem(source, target)
        hatch.Representation.Representations = [
            file.createIfcShapeRepresentation(shape.ContextOfItems, "Body", "MappedRepresentation", [item])
        ]
        about = file.createIfcAxis2Placement3D(point((0.0, 0.0, 1.0)), way((0.0, 0.0, 1.0)), way((-1.0, 0.0, 0.0)))
        hatch.ObjectPlacement.PlacementRelTo = file.createIfcLocalPlacement(None, about)

    path = edited(saved(barge(), tmp_path, schema=schema), mapped)
    mesh = named(read(path), "Hatch 2").mesh
    # Doubled and turned a quarter, moved 5 m, then turned half round and lifted 1 m.
    assert mesh.bounds[:, [0, 2]] == pytest.approx(np.array([[-7, 9], [-3, 9.9]]))
    assert np.sort(np.abs(mesh.bounds[:, 1])) == pytest.approx([60, 64])
    file, settings = ifcopenshell.open(path), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, next(p for p in file.by_type("IfcProduct") if p.Name == "Hatch 2"))
    points = np.reshape(shape.geometry.verts, (-1, 3))
    assert mesh.bounds == pytest.approx(np.array([points.min(axis=0), points.max(axis=0)]))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "latin-1", "utf-16"])
def test_raw_letters_are_kept(tmp_path, encoding):
    path = saved(barge(), tmp_path)
    path.write_bytes(path.read_text().replace("'Hatch 2'", "'Dør på dekk'").encode(encoding))
    assert named(read(path), "Dør på dekk").mesh.volume == pytest.approx(1.8)


def test_windows_path_with_bare_backslashes_beside_real_escapes(tmp_path):
    path = saved(barge(), tmp_path)
    path.write_text(path.read_text().replace("'Hatch 2'", r"'C:\Ships\Xena D\X2\00F8\X0\r \\ 2'"))
    assert named(read(path), r"C:\Ships\Xena Dør \ 2")


def test_one_slip_against_the_schema_is_a_warning(tmp_path):
    path = saved(barge(), tmp_path)
    path.write_text(path.read_text().replace(".ELEMENT.", ".WHOLE.", 1))
    model = read(path)
    assert len(model.elements) == 4 and "WHOLE" in model.warnings[0]


def test_older_schema_under_a_newer_label_is_refused(shared_data, tmp_path):
    (tmp_path / "a.ifc").write_bytes((shared_data / "ifc" / "duplex.ifc").read_bytes().replace(b"'IFC2X3'", b"'IFC4'"))
    with pytest.raises(keelcheck.InputError, match="does not follow its schema IFC4"):
        read(tmp_path / "a.ifc")


@pytest.mark.parametrize("guid", [None, "not a guid"])
def test_repeated_and_malformed_guids_lose_no_part(tmp_path, guid):
    path = saved(barge(), tmp_path)
    model = read(path)
    path.write_text(path.read_text().replace(named(model, "Hatch 2").guid, guid or named(model, "Hatch 1").guid))
    report = keelcheck.check(path, plugins=[PLUGIN], only="yard.*.coaming")
    assert [finding.status for finding in report] == ["pass", "fail"]
    assert any("GlobalIds" in warning for warning in report.warnings)
    assert len(report.write(tmp_path / "out")) == 5


@pytest.mark.parametrize("how", ["no shape", "broken shape"])
def test_part_without_a_usable_shape_is_reported(tmp_path, how):
    def spoil(_, products):
        if how == "no shape":
            products["Hatch 2"].Representation = None
        else:
            products["Hatch 2"].Representation.Representations[0].Items[0].CoordIndex = [(1, 2, 99)]

    report = keelcheck.check(edited(saved(barge(charge=6), tmp_path), spoil), plugins=[PLUGIN])
    [broken] = report.with_status("missing")
    assert (broken.domain, [part.name for part in broken.elements]) == ("model", ["Hatch 2"])
    assert report.exit_code() == 3


def test_pieces_of_a_tagged_assembly_are_one_part(tmp_path):
    def assemble(file, products):
        whole = ifcopenshell.api.root.create_entity(file, "IfcElementAssembly", name="Hatch 9")
        [link] = products["Hatch 2"].IsDefinedBy
        link.RelatedObjects = [whole]
        file.createIfcRelAggregates("0" * 22, None, None, None, whole, [products["Hatch 2"], products["Top ring"]])

    ship = barge().add(None, "Top ring", box((30, -1, 4.45), (32, 1, 4.65)))
    report = keelcheck.check(edited(saved(ship, tmp_path), assemble), plugins=[PLUGIN], only="yard.*.coaming")
    assert sorted((finding.status, finding.measured) for finding in report) == [("pass", 650), ("pass", 700)]


def test_standard_sets_are_read_in_the_projects_unit(tmp_path):
    def hose(file, products):
        length = file.createIfcPropertySingleValue("HoseLength", None, file.createIfcPositiveLengthMeasure(15000.0))
        group = file.createIfcPropertySet("1" * 22, None, "Pset_FireSuppressionTerminalTypeHoseReel", None, [length])
        file.createIfcRelDefinesByProperties("2" * 22, None, None, None, [products["Reel"]], group)

    ship = barge().add("hydrant", "Reel", box((1, 1, 4), (1.3, 1.3, 5)))
    [reel] = keelcheck.load_ship(edited(saved(ship, tmp_path, millimetres=True), hose)).find("hydrant")
    assert reel.values["hose_length_m"] == (15.0, "IFC")


def test_coaming_exported_as_a_member_is_still_checked(tmp_path):
    path = saved(barge().add(None, "Deck beam", box((5, -4, 3.8), (5.1, 4, 4))), tmp_path, tagged=False)
    path.write_text(re.sub(r"IFCBUILDINGELEMENTPROXY(?=.*'(Hatch|Deck))", "IFCMEMBER", path.read_text()))
    ship = keelcheck.load_ship(path)
    assert [part.name for part in ship.find("hatch", "other")] == ["Hatch 1", "Hatch 2", "Deck beam"]


def test_partial_check_builds_other_parts_only_when_a_rule_asks(tmp_path, monkeypatch):
    built, tessellate = [], ifc.tessellate
    monkeypatch.setattr(ifc, "tessellate", lambda *given: built.append(len(given[1])) or tessellate(*given))
    ship = barge().add(None, "Mast", box((20, 0, 4), (21, 1, 9))).table("map", match={"name": "Mast"}, role="other")
    ship.tables["frame"] = {"origin": [-5, 0, 0]}
    report = keelcheck.check(saved(ship, tmp_path), plugins=[PLUGIN], only="declared")
    report.write(tmp_path / "out")
    assert (built, report.warnings) == ([4], [])
    assert report.ship.find("other")[0].bounds == pytest.approx(np.array([[25, 0, 4], [26, 1, 9]]))
    assert (built, len(report.ship.all_parts)) == ([4, 1], 5)


def test_port_classes_do_not_make_a_hull(tmp_path):
    def as_port(file, products):
        file.remove(products["Hull"])
        ifcopenshell.api.root.create_entity(file, "IfcMarineFacility", name="Ship")

    with pytest.raises(keelcheck.InputError, match="no hull found"):
        keelcheck.load_ship(edited(saved(barge(), tmp_path, schema="IFC4X3_ADD2"), as_port))


def test_duplex_is_read_whole(duplex):
    classes = Counter(element.ifc_class for element in duplex.elements)
    assert (classes["IfcDoor"], classes["IfcSpace"], classes["IfcWindow"]) == (14, 21, 24)
    assert not any(element.fault for element in duplex.elements)
    assert all(element.host_key for element in duplex.elements if element.ifc_class == "IfcDoor")


def test_entities_outlive_the_reader(duplex):
    gc.collect()
    assert len({door.GlobalId for door in duplex.ifc.by_type("IfcDoor")}) == 14


def test_allplan_export_is_read(shared_data):
    model = read(shared_data / "ifc" / "bcf-Architectural.ifc")
    assert sum(element.ifc_class == "IfcWallStandardCase" for element in model.elements) == 14


def test_shapes_built_without_the_kernel_agree_with_it(duplex):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for element in duplex.elements[::3]:
        geometry = ifcopenshell.geom.create_shape(settings, duplex.ifc.by_id(int(element.key)))
        theirs = Mesh(geometry.geometry.verts, geometry.geometry.faces)
        assert element.mesh.bounds == pytest.approx(theirs.bounds, abs=1e-3)
        assert element.mesh.volume == pytest.approx(theirs.volume, rel=0.01)
