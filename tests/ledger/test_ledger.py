"""Ties each rulebook's ledger to the registered rules."""

import pytest

from keelcheck.plugins import Registry
from tests.ledger import citations

REGISTRY = Registry()
RULES = {rule.id: rule for rule in REGISTRY.rules}

every_book = pytest.mark.parametrize("book", [*citations.BOOKS, "rbna"])
# test_rbna.py holds rbna's citations against its rows.
simply_numbered = pytest.mark.parametrize("book", citations.BOOKS)


def ledger(book):
    rows = REGISTRY.rulebooks[book].ledger
    assert rows, f"{book} has no ledger"
    return rows


def rules_of(book):
    return [rule for rule in RULES.values() if rule.rulebook == book]


def rules_in(row):
    return [RULES[name] for name in row.rules if name in RULES]


def leaves_something(row):
    return any(rule.basis == "manual" or rule.part_left for rule in rules_in(row))


@every_book
def test_each_subsection_has_one_row_with_a_subject(book):
    rows = ledger(book)
    assert len({row.number for row in rows}) == len(rows)
    assert [row.number for row in rows if not row.title or len(set(row.rules)) < len(row.rules)] == []


@every_book
def test_the_ledger_names_only_registered_rules(book):
    assert [(row.number, name) for row in ledger(book) for name in row.rules if name not in RULES] == []


@every_book
def test_every_registered_rule_is_in_the_ledger(book):
    entered = {name for row in ledger(book) for name in row.rules}
    assert [(rule.id, rule.clause) for rule in rules_of(book) if rule.id not in entered] == []


def statuses_that_fit(row):
    bases = {rule.basis for rule in rules_in(row)}
    checked = [basis for basis in ("geometry", "declared") if basis in bases]
    # A manual rule's range of clauses may take in one that demands nothing.
    return checked[:1] or (["surveyor", "none"] if bases else ["none"])


@every_book
def test_each_status_agrees_with_the_bases_of_its_rules(book):
    assert [(row.number, row.status) for row in ledger(book) if row.status not in statuses_that_fit(row)] == []


@every_book
def test_a_row_that_leaves_something_says_what(book):
    assert [row.number for row in ledger(book) if leaves_something(row) and not row.note] == []


@every_book
def test_what_a_note_leaves_reaches_the_report(book):
    noted = [row for row in ledger(book) if row.note and row.status != "none"]
    assert [row.number for row in noted if not leaves_something(row)] == []


@simply_numbered
def test_a_rule_stands_only_in_rows_that_it_cites(book):
    entries = [(row.number, rule) for row in ledger(book) for rule in rules_in(row)]
    assert [(number, rule.id) for number, rule in entries if not citations.touches(rule.clause, number)] == []


@simply_numbered
def test_a_rule_stands_in_every_row_that_it_cites(book):
    rules = rules_of(book)
    cited = [(row, rule) for row in ledger(book) for rule in rules if citations.lies_in(rule.clause, row.number)]
    assert [(row.number, rule.id) for row, rule in cited if rule.id not in row.rules] == []


@simply_numbered
def test_every_cited_subsection_has_a_row(book):
    rows = [citations.number(row.number) for row in ledger(book)]
    ends = {(rule.id, end) for rule in rules_of(book) for span in citations.cited(rule.clause) for end in span}
    assert [(name, end) for name, end in ends if not any(row[: len(end)] == end[: len(row)] for row in rows)] == []


@pytest.mark.parametrize(
    ("clause", "row", "expected"),
    [
        ("D.2.3.2.1, Table 3.5", "D.2.3", True),
        ("B.3.10.1", "B.3.1", False),
        ("G.2.4 to G.2.10", "G.2.9", True),
        ("G.2.4 to G.2.10", "G.2.3", False),
        ("B.2, B.3", "B.3.1", False),
        ("15-6.11 (ii) to (iv)", "15-6.11", True),
        ("15-6.11 (ii) to (iv)", "15-6.12", False),
        ("15-3.7 to 15-3.9, 15-15.3", "15-3.8", True),
        ("Schedule 7, 4, 6(3) to 6(5), 10", "Schedule 7, 10", True),
        ("Schedule 7, 4, 6(3) to 6(5), 10", "Schedule 7, 5", False),
        ("Schedule 3, 1, Schedule 4, 2 to 5", "Schedule 3, 2", False),
    ],
)
def test_reading_of_citations(clause, row, expected):
    assert citations.lies_in(clause, row) is expected
