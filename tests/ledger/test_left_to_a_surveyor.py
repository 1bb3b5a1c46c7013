"""Which ships are told of the leftover clauses of the three smaller books."""

from datetime import date

import pytest

from keelcheck.rules.runner import run_rules
from keelcheck.testing import box, box_ship
from keelcheck_rules.surveyor import gl_yacht, uk_passenger, unece_inland

LISTED, LEFT_OUT = "manual", "not_applicable"
RULES = [rule for book in (gl_yacht, unece_inland, uk_passenger) for rules in book.RULE_SETS for rule in rules]


def status(ship, slug):
    return ship.check(next(rule.id for rule in RULES if rule.slug == slug)).one().status


def test_a_ship_file_that_says_nothing_is_asked_for_nothing():
    findings = run_rules(box_ship((60, 10, 5), draught=None).build(), RULES)
    assert len(findings) == len(RULES)
    assert {finding.rule: finding.status for finding in findings if finding.status != LISTED} == {
        "gl-yacht.outfit.helideck-upkeep": LEFT_OUT
    }


@pytest.mark.parametrize(
    ("slug", "particulars", "expected"),
    [
        ("rig-access", {"type": "sailing_yacht"}, LISTED),
        ("rig-access", {"type": "motor_yacht"}, LEFT_OUT),
        ("detection-approval", {"gross_tonnage": 500}, LISTED),
        ("detection-approval", {"gross_tonnage": 499}, LEFT_OUT),
        ("detection-approval", {"gross_tonnage": 499, "large_yacht": True}, LISTED),
        ("cabin-notices", {"cabin_vessel": True}, LISTED),
        ("cabin-notices", {"cabin_vessel": False}, LEFT_OUT),
        ("sewage-plant", {"absent": ["sewage_plant"]}, LEFT_OUT),
        ("older-door-drive", {"constructed": date(1992, 1, 31)}, LISTED),
        ("older-door-drive", {"constructed": date(1992, 2, 1)}, LEFT_OUT),
        ("older-door-drive", {"absent": ["door"]}, LEFT_OUT),
        ("tunnels-and-logs", {"constructed": date(1992, 2, 1)}, LISTED),
        ("tunnels-and-logs", {"constructed": date(1992, 1, 31)}, LEFT_OUT),
        ("older-auxiliary-steering", {"constructed": date(1984, 8, 31)}, LISTED),
        ("older-auxiliary-steering", {"constructed": date(1984, 9, 1)}, LEFT_OUT),
        ("shell-doors-at-sea", {"absent": ["door"]}, LEFT_OUT),
    ],
)
def test_the_ship_file_decides(slug, particulars, expected):
    assert status(box_ship((60, 10, 5), **particulars), slug) == expected


@pytest.mark.parametrize(
    ("slug", "role", "attributes"),
    [
        ("helideck-upkeep", "helideck", {}),
        ("cabin-notices", "space", {"use": "cabin"}),
        ("sewage-plant", "sewage_plant", {}),
        ("shell-doors-at-sea", "door", {}),
    ],
)
def test_a_modelled_part_brings_its_clause_in(slug, role, attributes):
    ship = box_ship(cabin_vessel=False).add(role, "Part", box((10, -2, 1), (14, 2, 3)), **attributes)
    assert status(ship, slug) == LISTED


@pytest.mark.parametrize(("length", "expected"), [(48.0, LEFT_OUT), (48.1, LISTED)])
def test_detection_approval_begins_above_48_m(length, expected):
    assert status(box_ship((length, 10, 5), gross_tonnage=500), "detection-approval") == expected
