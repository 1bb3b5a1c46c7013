import errno
import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

import ifcopenshell
import ifctester.ids
import lxml.html
import pytest
import xmlschema
from lxml import etree

import keelcheck
from keelcheck.cli import print_rows
from tests.host.barge import PLUGIN, barge, finding, markups, run, run_check, saved
from tests.host.reading import read

HOSTILE = "=1+1 <b>[red]&'\"\\X2\\ $x^$ {gap} {{7*7}}\x1b[2J\x07\u202e ø"
SHOWN = "=1+1 <b>[red]&'\"\\X2\\ $x^$ {gap} {{7*7}}\\x1b[2J\\x07\\u202e ø"


def test_report_json_is_as_the_interface_says(tmp_path):
    _, report = run_check(barge(), tmp_path)
    assert report["format"] == 1
    assert report["ship"] == {"name": "Barge", "length": 40, "breadth": 8, "depth": 4, "draught": 2}
    assert report["summary"] == dict(fail=2, missing=0, not_applicable=0, waived=0, manual=0, error=0, **{"pass": 1})
    low = finding(report, "Hatch 2")
    expected = {"rule": "yard.openings.coaming", "rulebook": "yard", "domain": "openings", "clause": "1.1"}
    expected |= {"basis": "geometry", "status": "fail", "fix": "Raise it by 150 mm", "measured": 450, "required": 600}
    expected |= {"limit": "min", "unit": "mm", "location": [31, 0, 4.225], "case": None}
    assert {key: low[key] for key in expected} == expected
    assert low["elements"][0]["role"] == "hatch"
    assert report["inputs"][0]["sha256"] == hashlib.sha256((tmp_path / "barge.ifc").read_bytes()).hexdigest()


def test_junit_shows_missing_data_as_an_error(tmp_path):
    run_check(barge().set("Hatch 1", closure=None), tmp_path)
    root = etree.parse(tmp_path / "out" / "junit.xml").getroot()
    assert [root.get(key) for key in ("tests", "failures", "errors")] == ["3", "2", "1"]
    assert [case[0].tag for case in root.iter("testcase")] == ["failure", "error", "failure"]


def test_same_input_gives_the_same_bytes_in_another_process(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    run_check(barge(), tmp_path)
    command = [sys.executable, "-m", "keelcheck", "check", "barge.ifc", "--plugin", PLUGIN, "--out", "again"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 1
    for file in (tmp_path / "out").iterdir():
        assert file.read_bytes() == (tmp_path / "again" / file.name).read_bytes(), file.name


def test_names_stay_text_in_every_output(tmp_path, capsys):
    model = saved(barge(), tmp_path)
    file = ifcopenshell.open(model)
    next(product for product in file.by_type("IfcProduct") if product.Name == "Hatch 2").Name = HOSTILE
    file.write(model)
    out = tmp_path / "out"
    assert run("check", model, "--plugin", PLUGIN, "--out", out) == 1
    assert run("inspect", model, "--parts", "--out", out) == 0
    printed = capsys.readouterr().out
    assert printed.count(SHOWN) == 2 and "\x1b" not in printed
    page = lxml.html.parse(out / "report.html")
    assert any(SHOWN in title for title in page.xpath("//h3/text()")) and not page.xpath("//h3/b")
    assert any(SHOWN in name for name in etree.parse(out / "junit.xml").xpath("//testcase/@name"))
    assert any(SHOWN in markup.findtext("Topic/Title") for markup in markups(out / "issues.bcf").values())
    assert HOSTILE in [element.name for element in read(out / "barge.annotated.ifc").elements]
    print_rows({"name": ("", ""), "trim": ("", ".1f")}, [{"name": HOSTILE, "trim": -1.5}], as_csv=True)
    assert capsys.readouterr().out.splitlines()[1].startswith("\"'=1+1")


@pytest.fixture
def rewriting(tmp_path):
    """A folder with an earlier run in it, a report to write over that, and a check that nothing changed."""
    keelcheck.check(saved(barge(0.6, 5), tmp_path), plugins=[PLUGIN]).write(out := tmp_path / "out")
    before = {file.name: file.read_bytes() for file in out.iterdir()}
    report = keelcheck.check(saved(barge(0.7, 6), tmp_path), plugins=[PLUGIN])
    return out, report, lambda: {file.name: file.read_bytes() for file in out.iterdir()} == before


@pytest.mark.parametrize("stop", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_full_disk_or_ctrl_c_leaves_the_earlier_files_whole(rewriting, monkeypatch, stop):
    out, report, is_untouched = rewriting
    calls = []

    def third_fails(_):
        calls.append(1)
        if len(calls) == 3:
            raise stop

    monkeypatch.setattr(os, "fsync", third_fails)
    with pytest.raises(keelcheck.InputError if isinstance(stop, OSError) else KeyboardInterrupt):
        report.write(out)
    assert is_untouched()


def test_ctrl_c_while_files_are_swapped_waits_for_the_last(rewriting, monkeypatch):
    out, report, _ = rewriting
    swap, swapped = Path.replace, []

    def interrupted(self, target):
        signal.raise_signal(signal.SIGINT)
        swapped.append(swap(self, target))

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        report.write(out)
    assert sorted(swapped) == sorted(out.iterdir())


def test_kill_during_writing_loses_nothing(rewriting):
    out, _, _ = rewriting
    before = {file: file.read_bytes() for file in out.iterdir()}
    code = "import os, sys, keelcheck; os.fsync = lambda _: os._exit(9); "
    code += "keelcheck.check(sys.argv[1], plugins=sys.argv[3:]).write(sys.argv[2])"
    assert subprocess.run([sys.executable, "-c", code, out.parent / "barge.ifc", out, PLUGIN]).returncode == 9
    assert {file: file.read_bytes() for file in before} == before


def test_folder_that_cannot_be_made(tmp_path, capsys):
    (tmp_path / "taken").write_text("a file")
    assert run_check(barge(0.6, 5), tmp_path, out="taken/out")[0] == 2
    assert "cannot be written" in capsys.readouterr().err


def test_ids_is_valid_and_finds_what_a_model_lacks(shared_data, tmp_path):
    assert run("ids", "--rules", "gl-yacht", "--out", tmp_path / "all.ids") == 0
    plugin = tmp_path / "more.py"
    plugin.write_text(PLUGIN.read_text().replace('"hatch.closure"', '"hatch.closure", "extinguisher.mass_kg"'))
    assert run("ids", "--rules", "yard", "--plugin", plugin, "--out", tmp_path / "yard.ids") == 0

    # The schema imports the W3C's own, which xmlschema carries with it.
    xmlschema.XMLSchema(shared_data / "ids" / "ids.xsd", allow="local").validate(tmp_path / "all.ids")

    def unmet(ship):
        specification = ifctester.ids.open(str(tmp_path / "yard.ids"), validate=True)
        specification.validate(ifcopenshell.open(saved(ship, tmp_path)))
        return [entry.name for entry in specification.specifications if not entry.status]

    assert unmet(barge()) == []
    assert unmet(barge().set("Hatch 1", closure=None)) == ["Data for the role hatch"]
    assert unmet(barge().set("Hatch 1", closure="shut")) == ["Data for the role hatch"]
    spelt = barge().set("Hatch 1", closure="Weather-tight").set("Extinguisher", mass_kg="6,5")
    spelt["Hull"].role = "HULL"
    assert unmet(spelt) == unmet(barge().set("Extinguisher", mass_kg=6)) == []
    assert unmet(barge().set("Extinguisher", mass_kg=-6.0)) == ["No MassKg is below 0"]
    assert unmet(barge().remove("Hull")) == ["The model has a hull"]
