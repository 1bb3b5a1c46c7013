"""However a sample is drawn, it is the same ship, and must give the same failures."""

import copy
import functools
from collections import defaultdict

import pytest

from tests.samples.ships import drawn

_FIVE_MM = {"mm": 5.0, "m": 0.005}


def sample(name):
    """A faulty sample that may be changed."""
    original = drawn(name, True)
    ship = copy.copy(original)
    ship.parts = [copy.copy(part) for part in original.parts]
    for part in ship.parts:
        part.attributes = dict(part.attributes)
    ship.particulars, ship.tables = copy.deepcopy((original.particulars, original.tables))
    return ship


def _outcome(findings):
    failures = defaultdict(list)
    for finding in findings.with_status("fail"):
        failures[finding.rule].append(finding)
    return failures, [f"{finding.rule}: {finding.message}" for finding in findings.with_status("missing", "error")]


@functools.cache
def _as_first_drawn(name):
    return _outcome(drawn(name, True).check())[0]


def assert_same_failures(name, redrawn):
    """Lengths agree to 5 mm, and other figures to 1 %."""
    failures, undecided = _outcome(redrawn.check())
    expected = _as_first_drawn(name)
    assert undecided == []
    rules = [rule for rule in {*failures, *expected} if len(failures.get(rule, ())) != len(expected.get(rule, ()))]
    assert {rule: [finding.message for finding in failures.get(rule, ())] for rule in rules} == {}
    for rule, found in failures.items():
        for new, old in zip(sorted(found, key=_by_value), sorted(expected[rule], key=_by_value), strict=True):
            if isinstance(old.measured, int | float):
                within = {"abs": _FIVE_MM[old.unit]} if old.unit in _FIVE_MM else {"rel": 0.01, "abs": 1e-3}
                assert new.measured == pytest.approx(old.measured, **within), new.message
            else:
                assert new.measured == old.measured, new.message


def _by_value(finding):
    return (finding.measured, "") if isinstance(finding.measured, int | float) else (0, str(finding.measured))
