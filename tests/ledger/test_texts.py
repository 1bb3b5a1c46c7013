"""Holds the rows of the three smaller ledgers against the numbers that the texts themselves print."""

import re

import pytest

from keelcheck.plugins import Registry
from tests.conftest import SHARED_DATA
from tests.host.needs import need
from tests.ledger.citations import number

TEXTS = SHARED_DATA.parent / "rulebooks"


def gl_yacht(lines):
    """A heading goes on with a capital, unlike a reference that a line break has brought to the margin."""
    found, chapter = [], None
    for line in lines:
        if match := re.match(r"([A-G])\. [A-Z]", line):
            chapter = match[1]
        elif match := re.match(r"(\d+\.\d*) [A-Z]", line):
            found.append(f"{chapter}.{match[1].rstrip('.')}")
    return [heading for heading in found if not any(other.startswith(f"{heading}.") for other in found)]


def unece_inland(lines):
    """Where the draft shows an old and a new number, as in "15-11.8.9" or "15-14-15.3 4", the last one stands."""
    starts = (re.match(r"\**15-(?:14-)?(\d+)\.(?:\d+[. ])?(\d+)\b", line) for line in lines)
    return sorted({f"15-{match[1]}.{match[2]}" for match in starts if match}, key=number)


def uk_passenger(lines):
    found, schedule = [], None
    for line in lines:
        if match := re.fullmatch(r"SCHEDULE (\d+)", line):
            schedule = match[1]
        elif match := re.match(r"(\d+)\. ", line):
            found.append(f"Schedule {schedule}, {match[1]}")
    lost_from_the_text = [f"Schedule 10, {paragraph}" for paragraph in (3, 4, 5)]
    return sorted(found + lost_from_the_text, key=number)


@pytest.mark.parametrize(
    ("book", "subsections"), [("gl-yacht", gl_yacht), ("unece-inland", unece_inland), ("uk-passenger", uk_passenger)]
)
def test_the_rows_are_the_subsections_of_the_text_in_order(book, subsections):
    need(TEXTS.is_dir(), "the rulebooks are not at ../shared/rulebooks")
    lines = [" ".join(line.split()) for line in (TEXTS / f"{book}.txt").read_text(encoding="utf-8").splitlines()]
    assert [row.number for row in Registry().rulebooks[book].ledger] == subsections(lines)
