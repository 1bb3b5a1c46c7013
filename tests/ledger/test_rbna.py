import re
from pathlib import Path

import pytest

from keelcheck.plugins import Registry
from tests.host.needs import need
from tests.ledger.rbna_citations import rows_cited

TEXT = Path(__file__).resolve().parents[3] / "shared" / "rulebooks" / "rbna.txt"
# These subchapters are one line that points elsewhere.
UNDIVIDED = ["D1", "D3", "F2"]


@pytest.fixture(scope="module")
def registry():
    return Registry()


@pytest.fixture(scope="module")
def ledger(registry):
    return registry.rulebooks["rbna"].ledger


def test_rows_are_the_subsections_of_the_text_in_its_order(ledger):
    need(TEXT.is_file(), "the rulebooks are not at ../shared/rulebooks")
    subchapters, subsections = [], []
    for line in TEXT.read_text(encoding="utf-8").splitlines():
        if heading := re.match(r"\s*([A-HT]\d{1,2})\.\s+[A-Z]{3}", line):
            subchapters.append(heading[1])
        elif heading := re.match(r"\s*([1-9]00)\.\s", line):
            subsections.append(f"{subchapters[-1]}.{heading[1]}")
    numbers = [clause.number for clause in ledger]
    assert [number for number in numbers if number not in UNDIVIDED] == subsections
    assert {number.split(".")[0] for number in numbers} == set(subchapters)


def test_each_rule_is_in_exactly_the_rows_that_it_cites(registry, ledger):
    numbers = [clause.number for clause in ledger]
    rules = [rule for rule in registry.rules if rule.rulebook == "rbna"]
    cited = {(number, rule.id) for rule in rules for number in rows_cited(rule.clause, numbers)}
    assert {(clause.number, rule) for clause in ledger for rule in clause.rules} == cited


@pytest.mark.parametrize(
    ("clause", "rows"),
    [
        ("D2.204 a, D2.608 a", ["D2.200", "D2.600"]),
        ("D2.205 to D2.601", ["D2.200", "D2.300", "D2.600"]),
        ("Tables T.D2.301.1 and T.D2.603.1-A", ["D2.300", "D2.600"]),
        ("D1", ["D1"]),
        ("E10", ["E10.300", "E10.700"]),
        ("E1.201 b", ["E1.200"]),
        ("Table T.E1.701.3", ["E10.700"]),
    ],
)
def test_citations_are_read_as_the_book_numbers_them(clause, rows):
    numbers = ["D1", "D2.200", "D2.300", "D2.600", "D10.100", "E1.200", "E10.300", "E10.700"]
    assert rows_cited(clause, numbers) == rows


def test_a_citation_of_no_subsection_is_refused():
    with pytest.raises(AssertionError, match=r"no row for D2\.901"):
        rows_cited("D2.901", ["D2.200"])
