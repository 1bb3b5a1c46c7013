import json

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.validate
import numpy as np
import pytest

import keelcheck
from ifc_samples.export.ifc import write_ifc
from ifc_samples.export.ship_file import write_ship_file
from keelcheck.testing import box
from tests.host.barge import PLUGIN, barge, run, saved
from tests.host.reading import named, read


def errors(path, express_rules=True):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), log, express_rules=express_rules)
    return {(entry["message"], str(entry.get("instance"))) for entry in log.statements}


def results(path, name):
    file = ifcopenshell.open(path)
    [product] = [product for product in file.by_type("IfcProduct") if product.Name == name]
    return ifcopenshell.util.element.get_pset(product, "Keelcheck_Results")


def annotate(model, out, ship=None, **options):
    files = keelcheck.check(model, ship, plugins=[PLUGIN], **options).write(out)
    return next(file for file in files if file.suffix == ".ifc")


def with_cut_spaces():
    ship = barge().add("bulkhead", "WTB", box((10, -4, 0), (10.01, 4, 4)))
    ship.particulars["rulebooks"] = ["yard", "gl-yacht"]
    return ship


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_input_is_kept_results_are_added_and_a_second_run_replaces_them(tmp_path, schema):
    only = "yard,gl-yacht.divisions.*"
    model = saved(with_cut_spaces(), tmp_path, schema=schema, millimetres=True)
    original = model.read_bytes()
    first = annotate(model, tmp_path / "one", only=only)
    assert model.read_bytes() == original
    before, after = ifcopenshell.open(model), ifcopenshell.open(first)
    assert all(str(entity) == str(after.by_id(entity.id())) for entity in before)
    assert len(after.by_type("IfcSpace")) == 2, "spaces cut from the hull are added, for issues to point at"
    assert not errors(first)
    assert [results(first, name)["Status"] for name in ("Hatch 1", "Hatch 2")] == ["pass", "fail"]
    assert "Raise it by 150 mm" in results(first, "Hatch 2")["yard.openings.coaming"]

    second = annotate(first, tmp_path / "two", tmp_path / "barge.toml", only=only)
    assert len(list(ifcopenshell.open(second))) == len(list(after))
    third = annotate(second, tmp_path / "three", tmp_path / "barge.toml", only="yard.*.charge")
    assert results(third, "Hatch 2") is None
    assert not errors(third, express_rules=False)


def test_real_export_keeps_every_entity(shared_data, tmp_path):
    source = shared_data / "ifc" / "bcf-Architectural.ifc"
    write_ifc(tmp_path / "hull.ifc", barge().parts)
    models = [source, tmp_path / "hull.ifc"]
    keelcheck.check(models, write_ship_file(tmp_path / "a.toml", barge().ship_file), plugins=[PLUGIN]).write(tmp_path)
    before, after = ifcopenshell.open(source), ifcopenshell.open(tmp_path / "bcf-Architectural.annotated.ifc")
    assert all(str(entity) == str(after.by_id(entity.id())) for entity in before)
    assert any(group.Name == "Keelcheck_Results" for group in after.by_type("IfcPropertySet"))
    log, earlier = ifcopenshell.validate.json_logger(), ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(after, log)
    ifcopenshell.validate.validate(before, earlier)
    assert len(log.statements) == len(earlier.statements)


def test_mesh_in_millimetres_is_converted_in_metres_beside_an_ifc_of_the_same_stem(tmp_path):
    ship = barge()
    hull = ship["Hull"].mesh.transformed(np.diag([1e3, 1e3, 1e3, 1]))
    (tmp_path / "barge.stl").write_bytes(hull.trimesh.export(file_type="stl"))
    ship.tables["frame"] = {"unit": "mm"}
    model = saved(ship.remove("Hull"), tmp_path)
    assert run("check", tmp_path / "barge.stl", model, "--plugin", PLUGIN, "--out", tmp_path / "out") == 1
    converted = tmp_path / "out" / "barge.stl.annotated.ifc"
    assert named(read(converted), "barge").mesh.volume == pytest.approx(1280)
    assert not errors(converted, express_rules=False)
    assert results(tmp_path / "out" / "barge.annotated.ifc", "Hatch 2")["Status"] == "fail"
    assert json.loads((tmp_path / "out" / "report.json").read_text())["ship"]["length"] == 40
