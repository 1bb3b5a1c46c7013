import pytest

from ifc_samples import builders
from keelcheck.rules.selection import DOMAINS
from tests.samples.ships import assert_exactly, failures_in, findings_of

CASES = [(name, domain) for name in builders.SHIPS for domain in DOMAINS]


def with_status(findings, *statuses):
    return [f"{f.status} {f.rule}: {f.message}" for f in findings if f.status in statuses]


@pytest.mark.parametrize(("name", "domain"), CASES)
def test_sound_ship_has_nothing_to_mend_or_supply(name, domain):
    assert with_status(findings_of(name, False, domain), "fail", "missing", "error") == []


@pytest.mark.parametrize(("name", "domain"), CASES)
def test_faulty_ship_gives_exactly_its_listed_failures(name, domain):
    findings = findings_of(name, True, domain)
    assert_exactly([fault for fault in builders.faults(name) if f".{domain}." in fault.rule], failures_in(findings))
    assert with_status(findings, "missing", "error") == []
