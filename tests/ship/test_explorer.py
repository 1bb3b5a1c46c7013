"""A yacht drawn the way it leaves a CAD program, with five planted faults. The values are from its drawing."""

from collections import Counter
from pathlib import Path

import pytest

import keelcheck
from tests.ship.test_hull import below

CASE = Path(__file__).resolve().parents[1] / "cases" / "explorer"


@pytest.fixture(scope="module")
def report():
    return keelcheck.check(CASE / "explorer.step.gz")


def failures(report, rule):
    return [finding for finding in report.with_status("fail") if finding.rule == f"gl-yacht.{rule}"]


def test_envelope(report):
    ship = report.ship
    assert (below(ship.hull.mesh, 2.3), ship.hull.mesh.volume) == pytest.approx((263.43, 521.1), rel=0.002)
    assert ship.depth == pytest.approx(3.61, abs=0.005)
    assert [bulwark.bounds[:, 0].tolist() for bulwark in ship.find("bulwark")] == [pytest.approx([0, 30], abs=0.005)]
    assert (report.warnings, report.with_status("error")) == ([], [])


def test_things(report):
    counts = Counter(part.role for part in report.ship.all_parts)
    wanted = {"hatch": 5, "door": 9, "window": 12 + 20, "ventilator": 4, "air_pipe": 3, "stair": 3, "deckhouse": 2}
    assert {role: counts[role] for role in wanted} == wanted
    assert {part.role for part in report.ship.all_parts if part.name in ("Galley", "Mast")} == {"other"}


@pytest.mark.parametrize(
    ("rule", "name", "measured"),
    [
        ("openings.hatch-coaming", "Hatch 700x700 crew escape", 422),
        ("openings.ventilator-coaming", "Mushroom DN200-1", 591),
        ("openings.shell-opening-height", "Portlight D300 PS-2", 300),
        ("bulkheads.collision-position", "Fr 46 WT", 5.0),
    ],
)
def test_planted_fault_is_found_once_and_its_twins_pass(report, rule, name, measured):
    [finding] = failures(report, rule)
    assert (finding.elements[0].name, finding.measured) == (name, pytest.approx(measured, rel=0.005))


def test_low_rail_and_low_bulwark(report):
    heights = {finding.elements[0].role: finding.measured for finding in failures(report, "openings.guard-height")}
    assert heights["railing"] == pytest.approx(850, abs=2) and 900 < heights["bulwark"] < 1000
    assert len(failures(report, "openings.guard-height")) == 2


def test_freeing_ports(report):
    areas = [(finding.measured, finding.required) for finding in failures(report, "openings.freeing-port-area")]
    assert areas == [pytest.approx((1.44, 1.55), abs=0.01)] * 2


@pytest.mark.parametrize("rule", ["bulkheads.bulkhead-tight", "openings.guard-extent"])
def test_what_is_sound_passes(report, rule):
    assert {f.status for f in report.findings if f.rule == f"gl-yacht.{rule}"} - {"not_applicable"} == {"pass"}
