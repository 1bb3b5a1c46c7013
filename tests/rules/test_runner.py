import sys
import uuid

import pytest

import keelcheck
from keelcheck import Declared, RuleSet, at_least, at_most, between, for_each
from keelcheck.testing import box, box_ship
from tests.host.barge import PLUGIN, barge


def checked(judge, ship=None, **options):
    rules = RuleSet("yard", "trial")
    rules.rule("it", "9", "Trial", **options)(judge)
    return with_rules(rules, ship)


def with_rules(rules, ship=None):
    class Trial:
        @keelcheck.hookimpl
        def register_rules(self):
            return rules

    trial = barge(plugins=[PLUGIN, Trial()])
    if ship:
        trial.parts, trial.particulars = ship.parts, ship.particulars
    return trial.check("trial")


@pytest.mark.parametrize(("height", "status"), [(0.6, "pass"), (0.5996, "pass"), (0.5994, "fail")])
def test_drawn_length_is_allowed_half_a_millimetre(height, status):
    assert barge(coaming=height).check("yard.*.coaming").about("Hatch 2").one().status == status


def test_declared_value_is_allowed_nothing_and_the_message_shows_the_difference():
    finding = barge(charge=4.99999).check("declared").one()
    assert (finding.status, finding.message) == ("fail", "Charge is 4.99999 kg; the rule needs at least 5 kg")


def test_strict_limits():
    assert [at_most("x", value, 5, "", fix="", strict=True).status for value in (4.9, 5)] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("value", "expected"),
    [(0, ("fail", 1, "min")), (2, ("pass", 1, "min")), (4, ("pass", 5, "max")), (6, ("fail", 5, "max"))],
)
def test_two_ended_limit_reports_the_broken_or_nearer_end(value, expected):
    result = between("x", value, 1, 5, "m", fix_low="", fix_high="")
    assert (result.status, result.required, result.limit) == expected


def test_absent_attribute_is_one_finding_that_lists_the_elements_and_hides_no_other():
    ship = barge().set("Hatch 1", closure=None).add("hatch", "Hatch 3", box((1, 1, 4), (2, 2, 5)))
    findings = ship.check("yard.*.coaming")
    assert sorted(findings.statuses) == ["fail", "missing"]
    missing = findings.with_status("missing").one()
    assert [part.name for part in missing.elements] == ["Hatch 1", "Hatch 3"]
    assert "ShipSafety.Closure" in missing.fix


def test_absent_role_is_missing_until_the_ship_file_says_so():
    ship = barge().remove("Extinguisher")
    assert ship.check("declared").statuses == ["missing"]
    assert ship.absent("extinguisher").check("declared").statuses == ["not_applicable"]


def test_each_of_several_roles_is_accounted_for():
    findings = checked(lambda ship, part: at_least("x", 1, 1, "", fix=""), each=("extinguisher", "hydrant"))
    assert findings.statuses == ["pass", "missing"]


@pytest.mark.parametrize(
    "judge",
    [
        lambda ship: 1 / 0,
        lambda ship: None,
        lambda ship: [True],
        lambda ship: sys.exit(0),
        lambda ship: at_least("GM", float("nan"), 0.15, "m", fix=""),
        lambda ship: keelcheck.Result("fine", "Looks good"),
        lambda ship: keelcheck.Result("pass", "", elements=["not a part"]),
        lambda ship: ship["tonnage"],
    ],
)
def test_whatever_goes_wrong_in_a_rule_is_an_error(judge):
    assert checked(judge).statuses == ["error"]


def test_applies_that_returns_a_value_is_an_error_not_a_pass():
    assert checked(lambda ship: at_least("x", 1, 1, "", fix=""), applies=lambda ship: False).statuses == ["error"]


def test_a_crash_on_one_part_leaves_the_others_checked():
    def judge(ship):
        yield from for_each(
            ship.parts("hatch"), lambda part: at_least("x", 1 / (part.name != "Hatch 1"), 2, "", fix="")
        )

    assert [(f.status, f.elements[0].name) for f in checked(judge)] == [("fail", "Hatch 2"), ("error", "Hatch 1")]


def test_id_outlasts_a_change_of_value_and_of_order():
    low, high = barge(), barge(coaming=0.7)
    high.parts.reverse()
    assert low.check("openings").about("Hatch 2").one().id == high.check("openings").about("Hatch 2").one().id
    assert len({finding.id for finding in low.check()}) == 3


def test_recipe_for_ids_is_fixed_because_stored_topics_depend_on_it():
    words = "\x1f".join(["Barge", "yard.openings.coaming", "hatch hatch 2"])
    expected = uuid.uuid5(uuid.UUID("6f0c1f0e-5d0b-4c57-9d43-6b65656c636b"), words)
    assert barge().check("openings").about("Hatch 2").one().id == str(expected)


def test_finding_says_when_a_role_was_inferred():
    ship = barge()
    ship["Hatch 2"].role = None
    findings = ship.check("yard.*.coaming")
    assert ["inferred" in finding.message for finding in findings] == [False, True]


def test_measurement_is_made_once():
    calls = []

    @keelcheck.measurement
    def slow(ship, number):
        calls.append(number)
        return ship["crew"]

    ship = box_ship().build()
    for _ in range(2):
        with pytest.raises(keelcheck.MissingData):
            slow(ship, 1)
    assert calls == [1]


def test_declared_rows_and_manual_clauses():
    rules = RuleSet("yard", "trial")
    rules.declared(
        Declared(
            "mass", "2", "Charge", "extinguisher", "mass_kg", least=1, most=lambda ship: 1.5, unit="kg", fix="Swap"
        ),
        Declared("shut", "3", "Closure", "hatch", "closure", one_of=("weathertight",), fix="Gasket"),
        Declared("crew", "4", "Crew", "ship", "crew", least=2, fix="Hire"),
    )
    rules.manual("paint", "5", "Paint", "it is not modelled")
    assert with_rules(rules).statuses == ["fail", "pass", "pass", "missing", "manual"]
