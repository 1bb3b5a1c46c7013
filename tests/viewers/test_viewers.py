"""Programs that we did not write open what we write."""

import json
import shutil
import subprocess
from pathlib import Path

import bcf.bcfxml
import pytest

import keelcheck
from ifc_samples.export.ship_file import map_of, write_ship_file
from ifc_samples.export.step import write_step
from tests.host.barge import PLUGIN, barge, saved
from tests.host.needs import need

HERE = Path(__file__).parent


def from_step(folder):
    ship = barge()
    write_ship_file(folder / "a.toml", {**ship.ship_file, "map": map_of(ship.parts)})
    return write_step(folder / "a.step", ship.parts, "A")


MODELS = {
    "IFC2X3": lambda folder: saved(barge(), folder, schema="IFC2X3", millimetres=True),
    "IFC4X3": lambda folder: saved(barge(), folder, schema="IFC4X3_ADD2"),
    "STEP": from_step,
}


@pytest.mark.parametrize("source", ["yacht", *MODELS])
def test_web_ifc_thatopen_and_bcf_client(request, tmp_path, source):
    need(shutil.which("node") and (HERE / "node_modules").is_dir(), "run `npm ci` in tests/viewers")
    if source == "yacht":
        report, out = request.getfixturevalue("yacht_output")
    else:
        report, out = keelcheck.check(MODELS[source](tmp_path), plugins=[PLUGIN]), tmp_path / "out"
        report.write(out)
    done = subprocess.run(
        ["node", HERE / "open.mjs", out], capture_output=True, text=True, encoding="utf-8", timeout=300
    )
    assert done.returncode == 0, done.stderr[-2000:]
    opened = json.loads(done.stdout.splitlines()[-1])
    assert all(opened["triangles"].get(part.guid, 0) >= 4 for part in report.ship.all_parts)

    failures = {finding.id: finding for finding in report.with_status("fail")}
    assert {topic["guid"] for topic in opened["topics"]} == set(failures)
    with bcf.bcfxml.load(out / "issues.bcf") as issues:
        for topic in opened["topics"]:
            finding = failures[topic["guid"]]
            selected = {part.guid for part in finding.elements or [report.ship.hull]}
            [view] = issues.topics[finding.id].viewpoints.values()
            assert set(topic["selection"]) == set(view.get_selected_guids()) == selected
            assert finding.title in topic["title"]
            eye, theirs = (
                view.visualization_info.perspective_camera.camera_view_point,
                topic["camera"]["camera_view_point"],
            )
            # three.js has y up.
            assert (theirs["x"], -theirs["z"], theirs["y"]) == pytest.approx((eye.x, eye.y, eye.z))
