import io
import itertools

import bcf.bcfxml
import numpy as np
import pytest
from lxml import etree
from PIL import Image

from keelcheck.writers.pictures.snapshots import FAULT
from tests.host.barge import barge, finding, markups, run_check, unzipped
from tests.host.reading import named, read
from tests.writers.schemas import assert_valid_bcf

COS, SIN = np.cos(np.radians(37)), np.sin(np.radians(37))
FAR = np.array([[COS, -SIN, 0, 500_000], [SIN, COS, 0, 6_000_000], [0, 0, 1, 30], [0, 0, 0, 1]])


@pytest.fixture(scope="module", params=["2.1", "3.0"])
def written(request, tmp_path_factory):
    """The barge in millimetres, turned and 6,000 km from the origin."""
    folder, ship = tmp_path_factory.mktemp("bcf"), barge()
    for part in ship.parts:
        part.mesh = part.mesh.transformed(FAR)
    ship.tables["frame"] = {"origin": FAR[:3, 3].tolist(), "bow": FAR[:3, 0].tolist()}
    _, report = run_check(ship, folder, "--bcf-version", request.param, millimetres=True)
    return folder / "out", request.param, report


def vector(node, path):
    return np.array([float(axis.text) for axis in node.find(path)])


def test_valid_against_the_official_schemas(written, shared_data):
    assert_valid_bcf(written[0] / "issues.bcf", written[1], shared_data)


def test_a_topic_for_each_failure_with_clause_value_limit_and_remedy(written):
    out, _, report = written
    topics = markups(out / "issues.bcf")
    assert set(topics) == {entry["id"] for entry in report["findings"] if entry["status"] == "fail"}
    markup = topics[finding(report, "Hatch 2")["id"]]
    for words in ("yard (2026) 1.1", "450 mm", "at least 600 mm", "Raise it by 150 mm"):
        assert words in markup.findtext("Topic/Description")
    [view] = markup.xpath("//*[Snapshot]")
    assert (view.findtext("Viewpoint"), view.findtext("Snapshot")) == ("viewpoint.bcfv", "snapshot.png")
    assert markup.xpath("//Comment/Viewpoint/@Guid") == [view.get("Guid")]
    assert markup.findtext("Topic/CreationDate").endswith("+00:00")


def test_bcf_client_recovers_topic_selection_and_camera(written):
    out, _, report = written
    with bcf.bcfxml.load(out / "issues.bcf") as loaded:
        topic = loaded.topics[finding(report, "Hatch 2")["id"]]
        [view] = topic.viewpoints.values()
        assert topic.topic.title == "Hatch 2: Coaming height"
        assert view.get_selected_guids() == [finding(report, "Hatch 2")["elements"][0]["guid"]]
        assert view.visualization_info.perspective_camera.camera_view_point.y == pytest.approx(6_000_000, abs=60)
        assert view.snapshot.startswith(b"\x89PNG")


@pytest.mark.parametrize(("name", "is_hidden"), [("Hatch 2", False), ("Extinguisher", True)])
def test_element_projects_into_the_frame_and_shows_in_the_snapshot(written, name, is_hidden):
    out, _, report = written
    files, guid = unzipped(out / "issues.bcf"), finding(report, name)["id"]
    view = etree.fromstring(files[f"{guid}/viewpoint.bcfv"])
    camera = view.find("PerspectiveCamera")
    eye, ahead, up = (vector(camera, f"Camera{tag}") for tag in ("ViewPoint", "Direction", "UpVector"))
    corners = named(read(out / "barge.annotated.ifc"), name).mesh.vertices
    angles = np.degrees(
        np.arctan2((corners - eye) @ np.array([np.cross(ahead, up), up]).T, ((corners - eye) @ ahead)[:, None])
    )
    assert 45 <= float(camera.findtext("FieldOfView")) <= 60
    assert 2 < np.abs(angles).max() < float(camera.findtext("FieldOfView")) / 2
    planes = view.findall("ClippingPlanes/ClippingPlane")
    assert bool(planes) == is_hidden
    for plane in planes:
        assert ((corners - vector(plane, "Location")) @ vector(plane, "Direction") <= 0).all(), "the element is kept"
        assert (eye - vector(plane, "Location")) @ vector(plane, "Direction") > 0, "what hides it is cut away"
    assert view.xpath("//Color/@Color") == [bytes(FAULT).hex().upper()]
    picture = np.asarray(Image.open(io.BytesIO(files[f"{guid}/snapshot.png"]))).astype(int)
    assert max(picture.shape) <= 1500
    assert ((picture[..., 0] > 100) & (picture[..., 1] < 60)).sum() > 500


CASES = ["2.1-maximum", "2.1-minimum", "2.1-perspective", "2.1-selection"]
CASES += ["3.0-minimum", "3.0-perspective", "3.0-selection", "3.0-visible-space"]


@pytest.mark.parametrize(("case", "version"), list(itertools.product(CASES, ["2.1", "3.0"])))
def test_official_cases_survive_whole(shared_data, tmp_path, case, version):
    source, result = shared_data / "bcf" / "cases" / f"{case}.bcf", tmp_path / "out" / "issues.bcf"
    assert run_check(barge(0.6, 5), tmp_path, "--previous", source, "--bcf-version", version)[0] == 0
    assert_valid_bcf(result, version, shared_data)
    after = markups(result)
    for guid, markup in markups(source).items():
        assert {text.strip() for text in markup.itertext()} - {"../markup.xsd"} <= {
            text.strip() for text in after[guid].itertext()
        } | {""}
        assert set(markup.xpath("//@Guid")) <= set(after[guid].xpath("//@Guid"))
    kept = unzipped(result)
    for name, data in unzipped(source).items():
        if name.endswith(".bcfv"):
            assert set(etree.fromstring(data).xpath("//@IfcGuid")) == set(
                etree.fromstring(kept[name]).xpath("//@IfcGuid")
            )
        elif name.endswith((".png", ".ifc", ".json", "markup.xsd")):
            assert kept[name] == data


def test_attachment_survives_from_2_to_3_and_back(shared_data, tmp_path):
    source, result = shared_data / "bcf" / "cases" / "2.1-maximum.bcf", tmp_path / "out" / "issues.bcf"
    run_check(barge(0.6, 5), tmp_path, "--previous", source, "--bcf-version", "3.0")
    run_check(barge(0.6, 5), tmp_path)
    assert_valid_bcf(result, "2.1", shared_data)
    [path] = [
        p for markup in markups(result).values() for p in markup.xpath("//ReferencedDocument/text()") if "xsd" in p
    ]
    assert unzipped(result)[path.removeprefix("../")] == unzipped(source)["markup.xsd"]
