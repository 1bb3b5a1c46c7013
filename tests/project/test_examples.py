import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

import keelcheck
from keelcheck.testing import box, box_ship
from tests.host.barge import saved

ROOT = Path(__file__).resolve().parents[2]
PIPELINES = ROOT / "examples" / "pipelines"


@pytest.fixture
def project(tmp_path):
    """A repository whose ship has a hatch that is too low."""
    ship = box_ship(type="motor_yacht", rulebooks=["gl-yacht"], service="unrestricted")
    saved(ship.add("hatch", "Hatch", box((8, 0, 4), (9, 1, 4.1)), closure="weathertight"), tmp_path, "ship")
    return tmp_path


def test_ci_recipes_fail_the_job_and_keep_the_files_that_they_name(project):
    steps = yaml.safe_load((PIPELINES / "github-actions.yml").read_text())["jobs"]["check"]["steps"]
    job = yaml.safe_load((PIPELINES / "gitlab-ci.yml").read_text())["keelcheck"]
    [command] = [step["run"] for step in steps if step.get("name") == "Check"]
    assert job["script"] == [command]
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    assert subprocess.run(command, shell=True, cwd=project, env=os.environ | {"PATH": path}).returncode == 1
    for kept in (steps[-1]["with"]["path"], *job["artifacts"]["paths"], job["artifacts"]["reports"]["junit"]):
        assert (project / kept).exists()


def test_post_export_script(project):
    done = subprocess.run([sys.executable, PIPELINES / "after_export.py", project / "ship.ifc"], capture_output=True)
    assert done.returncode == 1 and b"fail gl-yacht.openings.hatch-coaming" in done.stdout
    assert (project / "keelcheck-out" / "issues.bcf").is_file()


def test_first_rule_of_the_guide(tmp_path):
    plugin = shutil.copy(ROOT / "examples" / "yard_rules.py", tmp_path)
    assert Path(plugin).read_text() in (ROOT / "docs" / "plugins.md").read_text(encoding="utf-8")
    ship = box_ship(plugins=[plugin]).add("hatch", "Hatch", box((8, 0, 4), (8.8, 1, 4.6)))
    assert ship.check("yard").one().fix == "Widen it by 100 mm"
    report = keelcheck.check(ROOT / "ifc_samples" / "yacht.ifc", rules="yard", plugins=[plugin])
    assert report.exit_code() == 1
