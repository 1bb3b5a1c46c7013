"""What holds for all the rules at once."""

import pytest

from keelcheck_rules.anchoring.roles import ROLES
from tests.anchoring.ships import WORKBOAT, numbered, pair, status

MEASURED_ONLY = {"equipment-number", "anchor-count", "stopper-fitted", "windlass-fitted", "bitt-count"}


def slugs(findings):
    return {finding.rule.rpartition(".")[2] for finding in findings}


def test_a_model_without_gear_passes_nothing_but_its_number():
    findings = numbered().check("anchoring")
    assert slugs(findings.with_status("pass", "fail", "error")) == {"equipment-number"}
    assert slugs(findings.with_status("not_applicable")) == {
        *("stream-anchor", "stream-cable-length", "stream-cable-strength", "pusher-anchors", "single-point-mooring"),
    }


def test_gear_without_attributes_passes_only_what_is_counted():
    ship = numbered(120, WORKBOAT)
    for role in ROLES:
        if role.name not in ("space", "anchor_wire", "hawse_pipe"):
            pair(ship, role.name)
    findings = ship.check("anchoring")
    assert slugs(findings.with_status("pass", "fail", "error")) == MEASURED_ONLY
    assert all(finding.fix for finding in findings.with_status("missing"))


def test_a_ship_declared_to_have_no_gear_crashes_no_rule():
    findings = numbered().absent(*(role.name for role in ROLES)).check("anchoring")
    assert slugs(findings.with_status("pass", "error")) == {"equipment-number"}


def test_a_vessel_inside_a_convoy_needs_mooring_gear_but_no_anchors():
    findings = numbered(convoy="inner").check("anchoring")
    asked = slugs(findings.with_status("missing", "manual"))
    assert "bitt-count" in asked
    assert not any(slug.startswith(("anchor", "chain", "wire-a", "locker", "windlass", "stopper")) for slug in asked)


@pytest.mark.parametrize(
    ("particulars", "expected"),
    [
        ({"gross_tonnage": 500}, "missing"),
        ({"gross_tonnage": None}, "missing"),
        ({"gross_tonnage": 499}, "not_applicable"),
        ({"conventional": False}, "not_applicable"),
    ],
)
def test_d10_is_for_conventional_ships_from_500_tons(particulars, expected):
    ship = numbered(**particulars)
    for slug in ("*-design-load", "safe-working-load", "winch-foundation", "fitting-corrosion"):
        assert status(ship, slug) == expected


def test_single_point_mooring_is_put_to_tankers():
    assert status(numbered(type="tanker"), "single-point-mooring") == "manual"
