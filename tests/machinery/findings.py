"""Picking one finding out of several, and trying a declared value on both sides of its limit."""

import pytest

from keelcheck.testing import Findings


def saying(findings, words):
    return Findings(finding for finding in findings if words in finding.message).one()


def assert_limit(ship, rule, part, attribute, limit, beyond, words=""):
    """Passes at `limit`, fails at `beyond`, and is missing without the attribute."""
    for value, status in ((limit, "pass"), (beyond, "fail")):
        findings = ship.set(part, **{attribute: value}).check(rule).about(part)
        finding = saying(findings.with_status("pass", "fail"), words)
        assert (finding.status, finding.measured) == (status, pytest.approx(value)), finding.message
    missing = ship.set(part, **{attribute: None}).check(rule).with_status("missing")
    assert attribute in [finding.needs for finding in missing]
