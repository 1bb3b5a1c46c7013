import json
import os
import subprocess
import sys
import tomllib

import pytest
from PIL import Image

from keelcheck.testing import box
from tests.host.barge import PLUGIN, barge, run, run_check, saved

CRASH = PLUGIN.read_text().replace("hatch.size[2]", "1 / 0").replace('"yard"', '"other"')


def incomplete():
    return barge(0.6, 5).set("Hatch 1", closure=None)


@pytest.mark.parametrize(
    ("ship", "options", "code"),
    [
        (barge(0.6, 5), [], 0),
        (barge(0.5, 5), [], 1),
        (barge(0.5, 5), ["--allow-incomplete"], 1),
        (barge(0.5, 5), ["--exit-zero"], 0),
        (barge(0.5, 5), ["--only", "declared"], 0),
        (barge(0.5, 5), ["--skip", "geometry"], 0),
        (barge(0.5, 5), ["--only", "openings", "--skip", "yard.*.coam*"], 0),
        (incomplete(), [], 3),
        (incomplete(), ["--allow-incomplete"], 0),
        (incomplete(), ["--exit-zero"], 0),
        (barge(0.6, 5).add(None, "Thing", box((1, 1, 4), (2, 2, 5))), ["--only", "declared"], 3),
        (barge(0.6, 5), ["--only", "opennings", "--exit-zero"], 2),
        (barge(0.6, 5), ["--only", "anchoring"], 2),
        (barge(0.6, 5), ["--rules", "gl"], 2),
        (barge(0.6, 5), ["--ship", "none.toml"], 2),
        (barge(0.6, 5), ["--previous", "none.bcf"], 2),
        (barge(0.6, 5), ["--bcf-version", "4"], 2),
        (barge(0.6, 5, rulebooks=[]), [], 2),
    ],
)
def test_exit_codes(tmp_path, ship, options, code):
    assert run_check(ship, tmp_path, *options)[0] == code


def test_crash_is_not_excused_by_allow_incomplete_and_other_rules_still_run(tmp_path):
    (tmp_path / "crash.py").write_text(CRASH)
    options = ["--plugin", tmp_path / "crash.py", "--rules", "yard,other", "--allow-incomplete"]
    code, report = run_check(barge(0.6, 5), tmp_path, *options)
    assert (code, report["summary"]["error"], report["summary"]["pass"]) == (3, 1, 4)


def test_results_go_to_standard_output_and_progress_to_standard_error(tmp_path, capsys):
    run_check(barge(charge=5).table("map", match={"name": "x"}, role="other"), tmp_path)
    printed = capsys.readouterr()
    for words in ("Hatch 2", "yard (2026) 1.1", "450 mm", "Raise it by 150 mm", "Does not comply: 1 failure"):
        assert words in printed.out
    assert "Checking rules...\n" in printed.err and "warning: [[map]]" in printed.err
    assert "\x1b" not in printed.out + printed.err


def on_a_terminal(folder, **environment):
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "keelcheck", "check", saved(barge(0.6, 5), folder), "--plugin", PLUGIN]
    variables = {key: value for key, value in os.environ.items() if key != "NO_COLOR"} | {
        "TERM": "xterm",
        **environment,
    }
    with subprocess.Popen(command, cwd=folder, stdout=theirs, stderr=theirs, env=variables):
        os.close(theirs)
        shown = b""
        try:
            while block := os.read(ours, 65536):
                shown += block
        except OSError:
            os.close(ours)
    return shown.decode()


def test_terminal_gets_a_bar_and_colour_unless_no_color_is_set(tmp_path):
    assert "━" in (shown := on_a_terminal(tmp_path)) and "32m" in shown
    assert "32m" not in on_a_terminal(tmp_path, NO_COLOR="1")


def test_help_imports_no_geometry_library():
    code = "import sys; from keelcheck.cli import main; main(['--help']); print(*sys.modules)"
    words = set(subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split())
    assert {"check", "inspect", "init", "rules", "plugins", "hydrostatics", "gz"} <= words
    assert not words & {
        "numpy",
        "scipy",
        "numba",
        "shapely",
        "trimesh",
        "manifold3d",
        "ifcopenshell",
        "OCP",
        "matplotlib",
    }


def test_rules_lists_and_explains(capsys):
    assert run("rules", "--rules", "gl-yacht", "--json") == 0
    listed = json.loads(capsys.readouterr().out)
    assert listed["format"] == 1 and {rule["rulebook"] for rule in listed["rules"]} == {"gl-yacht"}
    assert all({"id", "rulebook", "domain", "clause", "title", "basis"} <= set(rule) for rule in listed["rules"])
    assert run("rules", "yard.openings.coaming", "--plugin", PLUGIN) == 0
    assert "hatch.closure" in capsys.readouterr().out
    assert run("rules", "gl-yacht.openings.hatch-coming") == 2
    assert "hatch-coaming" in capsys.readouterr().err


def untagged(folder):
    ship = barge().add(None, "WTB 1", box((10, -4, 0), (10.01, 4, 4)))
    for x in (2, 4, 6):
        ship.add(None, f"Gizmo [{x}]", box((x, 2, 4), (x + 0.5, 2.5, 4.5)))
    ship.add(None, "Gizmo room hatch", box((14, 2, 4), (15, 3, 4.7)))
    model = saved(ship, folder, tagged=False)
    model.with_suffix(".toml").unlink()
    return model


def test_inspect_gives_roles_evidence_groups_and_a_picture(tmp_path, capsys):
    assert run("inspect", untagged(tmp_path), "--json", "--out", tmp_path) == 0
    seen = json.loads(capsys.readouterr().out)
    assert seen["roles"]["hatch"]["count"] == 3
    assert seen["roles"]["bulkhead"]["evidence"] == {"name: 'wtb' in its name": 1}
    assert seen["unrecognised"] == [{"name": "Gizmo*", "count": 3}]
    colours = Image.open(seen["picture"]).crop((0, 0, 1200, 840)).getcolors(2**24)
    assert any(red > 150 and green < 30 and blue > 100 for _, (red, green, blue) in colours), "unrecognised is magenta"


def test_init_asks_the_rulebooks_questions_and_its_suggestions_work(tmp_path, capsys):
    model, path = untagged(tmp_path), tmp_path / "barge.toml"
    assert run("init", model, "--rules", "gl-yacht") == 0
    text = path.read_text(encoding="utf-8")
    assert tomllib.loads(text)["ship"] == {"name": "barge", "rulebooks": ["gl-yacht"]}
    for words in ("# draught = ?", "# service = ?", "# breadth = 8.00", "# set = { watertight = true }"):
        assert words in text
    assert run("init", model) == 2 and path.read_text(encoding="utf-8") == text
    answered = (
        text.replace("role = ?", 'role = "other"')
        .replace("use = ?", 'use = "void"')
        .replace("closure = ?", 'closure = "open"')
    )
    lines = (
        line[2:] if line.startswith(("# [[map]]", "# match", "# role", "# set")) else line
        for line in answered.splitlines()
    )
    path.write_text(
        "\n".join(lines).replace("agent = ?", 'agent = "foam"').replace("kg = ?", "kg = 9"), encoding="utf-8"
    )
    capsys.readouterr()
    assert run("inspect", model, "--json", "--out", tmp_path) == 0
    printed = capsys.readouterr()
    seen = json.loads(printed.out)
    assert "warning" not in printed.err and not seen["unrecognised"]
    assert seen["roles"]["other"]["count"] == 3, "the entry for the gizmos leaves their namesake hatch alone"
    assert seen["roles"]["space"]["attributes"] == {"use (map)": 2}


def test_building_is_inspected_but_never_passes(shared_data, tmp_path, capsys):
    duplex = shared_data / "ifc" / "duplex.ifc"
    assert run("inspect", duplex, "--json", "--out", tmp_path) == 0
    assert json.loads(capsys.readouterr().out)["roles"]["door"]["count"] == 14
    assert run("check", duplex, "--rules", "gl-yacht", "--out", tmp_path / "out") == 2
    assert "no hull found" in (error := capsys.readouterr().err) and 'role = "hull"' in error


@pytest.mark.parametrize(
    ("name", "draught", "weight"),
    [("dtmb5415.stl", 6.15, "8635, cog = [71.67, 0, 7.555]"), ("optiwise.step", 3, "35000, cog = [155, 0, 6]")],
)
def test_check_runs_on_public_hulls(shared_data, tmp_path, name, draught, weight):
    text = f'[ship]\ntype = "motor_yacht"\nrulebooks = ["gl-yacht", "rbna"]\ndraught = {draught}\n'
    (tmp_path / "a.toml").write_text(text + f'[[condition]]\nname = "Full"\nweights = [{{ mass = {weight} }}]')
    assert run("check", shared_data / "hulls" / name, "--ship", tmp_path / "a.toml", "--out", tmp_path) in (1, 3)
    report = json.loads((tmp_path / "report.json").read_text())
    assert [entry["message"] for entry in report["findings"] if entry["status"] == "error"] == []
    assert any(entry["domain"] == "stability" and entry["status"] == "pass" for entry in report["findings"])
    assert any("mirrored" in entry["message"] for entry in report["findings"]) == (name == "optiwise.step")
