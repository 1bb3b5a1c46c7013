"""What holds for all the rules at once."""

import pytest

from keelcheck.testing import box, box_ship
from keelcheck_rules.outfit.roles import ROLES
from tests.outfit.ships import cube, on_a_house

BOOKS = ["gl-yacht", "rbna", "unece-inland", "uk-passenger"]


def slugs(findings):
    return {finding.rule.rpartition(".")[2] for finding in findings}


@pytest.mark.parametrize("draught", [2.0, None])
def test_a_bare_hull_passes_nothing(draught):
    findings = box_ship(rulebooks=BOOKS, draught=draught).check("outfit")
    assert not findings.with_status("pass", "fail", "error")
    assert all(finding.fix for finding in findings.with_status("missing"))


def test_a_ship_declared_to_have_nothing_fails_only_for_its_marks():
    ship = box_ship(rulebooks=BOOKS, gross_tonnage=900, passengers=100, crew=5)
    findings = ship.absent(*(role.name for role in ROLES)).check("outfit")
    assert not findings.with_status("pass", "error")
    assert slugs(findings.with_status("fail")) == {"load-line-mark", "draught-marks", "subdivision-marks"}


def test_parts_without_attributes_pass_nothing():
    ship = on_a_house()
    ship.particulars.update(rulebooks=BOOKS, helicopter_length_m=None, helicopter_mass_kg=None)
    ship.add("hatch", "Hatch", box((40, -3, 6), (50, 3, 7)), cargo_hatch=True)
    ship.add("hatch_cover", "Cover", box((40, -3, 7), (50, 3, 7.3)))
    ship.add("space", "Hold", box((35, -8, 0), (55, 8, 6)))
    for number, role in enumerate(("extinguisher", "hydrant", "foam_monitor", "lifebuoy", "survival_craft")):
        cube(ship, role, role, (12 + number, 4.8, 9.1))
    findings = ship.check("outfit")
    assert not findings.with_status("pass", "error")
