"""The faulty yacht gives the same failures however a yard exports it."""

import copy
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

import ifc_samples
import keelcheck
from ifc_samples import builders
from ifc_samples.__main__ import fault_list
from ifc_samples.export.ifc import write_ifc
from ifc_samples.export.meshes import write_3dm, write_glb
from ifc_samples.export.ship_file import write_schedule, write_ship_file
from ifc_samples.export.step import write_step
from keelcheck.geometry import to_solid
from keelcheck.testing import Sketch
from keelcheck.writers.wording import requests
from tests.host.barge import markups
from tests.host.reading import read
from tests.host.shells import cut_up, open_top, patches, port_half, without_transom
from tests.samples.ships import assert_exactly, drawn, failures_in
from tests.writers.schemas import assert_valid_bcf

SAMPLES = Path(ifc_samples.__file__).parent


def assert_listed_failures_only(report, name="yacht"):
    assert [finding.message for finding in report.with_status("missing", "error")] == []
    assert_exactly(builders.faults(name), failures_in(report.findings))


@pytest.mark.parametrize("name", builders.SHIPS)
def test_committed_sound_sample_exits_0_with_everything_selected(name):
    report = keelcheck.check(SAMPLES / f"{name}.ifc")
    assert [finding.message for finding in report.with_status("fail", "missing", "error")] == []
    assert (report.exit_code(), report.warnings) == (0, [])


@pytest.mark.parametrize("name", builders.SHIPS[1:])
def test_committed_faulty_sample(name):
    assert_listed_failures_only(keelcheck.check(SAMPLES / f"{name}-faulty.ifc"), name)


def test_committed_faulty_yacht_from_step_with_a_map():
    assert_listed_failures_only(keelcheck.check(SAMPLES / "yacht-faulty-step.step"))


def test_committed_faulty_yacht_from_ifc_with_its_issues(yacht_output, shared_data):
    report, out = yacht_output
    assert_listed_failures_only(report)
    assert set(markups(out / "issues.bcf")) == {finding.id for finding in report.with_status("fail")}
    assert_valid_bcf(out / "issues.bcf", "2.1", shared_data)


@pytest.mark.parametrize("name", builders.SHIPS)
@pytest.mark.parametrize("ending", ["", "-faulty"])
def test_committed_sample_is_what_its_builder_draws(tmp_path, name, ending):
    ship = drawn(name, bool(ending))
    fresh, committed = read(write_ifc(tmp_path / "a.ifc", ship.parts)), read(SAMPLES / f"{name}{ending}.ifc")
    for new, old in zip(fresh.elements, committed.elements, strict=True):
        assert (new.name, new.properties) == (old.name, old.properties), "run `make samples`"
        assert new.mesh.bounds == pytest.approx(old.mesh.bounds, abs=1e-4), "run `make samples`"
    assert (
        write_ship_file(tmp_path / "a.toml", ship.ship_file).read_bytes()
        == (SAMPLES / f"{name}{ending}.toml").read_bytes()
    )


def test_list_of_faults_is_current():
    assert (SAMPLES / "FAULTS.md").read_text(encoding="utf-8") == fault_list()


@pytest.fixture
def yacht():
    return copy.deepcopy(drawn("yacht", True).parts)


def checked(folder, models, parts, **tables):
    """No role is mapped; the attributes come from a schedule."""
    write_schedule(folder / "parts.csv", parts)
    ship_file = {**drawn("yacht", True).ship_file, "schedule": [{"file": "parts.csv"}], **tables}
    return keelcheck.check(models, write_ship_file(folder / "yacht.toml", ship_file))


def test_ifc2x3_proxies_in_millimetres_known_only_by_name(tmp_path, yacht):
    model = write_ifc(tmp_path / "a.ifc", yacht, schema="IFC2X3", millimetres=True, tagged=False)
    report = checked(tmp_path, model, yacht)
    found = [each for part in report.ship.all_parts for each in (part, *part.covers)]
    assert {part.name: part.role for part in found} == {part.name: part.role for part in yacht}
    assert_listed_failures_only(report)


def test_ifc4x3_turned_and_500_km_from_the_origin(tmp_path, yacht):
    cos, sin = np.cos(0.6), np.sin(0.6)
    place = np.array([[cos, -sin, 0, 300_000], [sin, cos, 0, 400_000], [0, 0, 1, -2.4], [0, 0, 0, 1]])
    for part in yacht:
        part.mesh = part.mesh.transformed(place)
    model = write_ifc(tmp_path / "a.ifc", yacht, schema="IFC4X3_ADD2")
    frame = {"origin": place[:3, 3].tolist(), "bow": place[:3, 0].tolist()}
    assert_listed_failures_only(checked(tmp_path, model, yacht, frame=frame))


@pytest.mark.parametrize(("name", "write"), [("a.3dm", write_3dm), ("a.glb", write_glb)])
def test_rhino_and_glb_known_only_by_name(tmp_path, yacht, name, write):
    assert_listed_failures_only(checked(tmp_path, write(tmp_path / name, yacht), yacht))


def in_loose_plates(parts):
    """The hull as the open faces of one side, and each watertight bulkhead in plates."""
    for part in parts:
        if part.role == "hull":
            faces = patches(port_half(without_transom(open_top(part.mesh))))
            yield from (Sketch("hull", f"Shell plate {n}", face, part.attributes) for n, face in enumerate(faces))
        elif part.role == "bulkhead" and part.attributes.get("watertight") and part.mesh.size[2] > 3:
            plates = cut_up(to_solid(part.mesh), [], [-1.3, 1.1], [2.55])
            yield from (Sketch(part.role, f"{part.name} plate {n}", m, part.attributes) for n, m in enumerate(plates))
        else:
            yield part


def test_step_with_a_half_hull_and_loose_plates(tmp_path, yacht):
    parts = list(in_loose_plates(yacht))
    report = checked(tmp_path, write_step(tmp_path / "a.step", parts, "Petrel"), parts)
    assert "mirrored" in report.findings[0].message
    assert_listed_failures_only(report)


def test_hull_in_step_with_outfit_in_ifc(tmp_path, yacht):
    hull = write_step(tmp_path / "hull.step", yacht[:1], "Petrel")
    outfit = write_ifc(tmp_path / "outfit.ifc", yacht[1:], tagged=False)
    assert_listed_failures_only(checked(tmp_path, [hull, outfit], yacht))


@pytest.mark.parametrize("loose", [False, True])
def test_without_any_name_hull_decks_and_bulkheads_are_found(tmp_path, yacht, loose):
    parts = [part for part in (in_loose_plates(yacht) if loose else yacht) if part.role not in ("space", "tank")]
    model = write_ifc(tmp_path / "a.ifc", [Sketch(None, "", part.mesh, {}) for part in parts])
    ship = keelcheck.load_ship(model)
    found = {element.key: part.role for part in ship.all_parts for _, element in part.sources}
    pairs = Counter(
        (part.role, found[element.key]) for part, element in zip(parts, ship.models[0].elements, strict=True)
    )
    for role in ("hull", "deck", "bulkhead", "deckhouse"):
        assert {pair for pair in pairs if role in pair} == {(role, role)}
    assert ship.hull.mesh.volume == pytest.approx(yacht[0].mesh.volume, rel=3e-3)


def test_geometry_without_attributes_gives_a_short_ordered_list(tmp_path, yacht):
    model = write_ifc(tmp_path / "a.ifc", yacht, tagged=False)
    report = keelcheck.check(
        model, write_ship_file(tmp_path / "a.toml", {"ship": drawn("yacht", True).ship_file["ship"]})
    )
    waiting = [len(request.rules) for request in requests(report) if request.findings[0].domain != "model"]
    assert [finding.message for finding in report.with_status("error")] == []
    assert 0 < len(waiting) <= 25 and waiting == sorted(waiting, reverse=True)
