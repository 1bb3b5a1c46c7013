"""Reads a rule's `clause` as ranges of subsection numbers, for the three books that number their text simply."""

import re

BOOKS = ("gl-yacht", "unece-inland", "uk-passenger")


def number(text):
    """The levels of a number: "D.2.5" is ("D", 2, 5), "15-3.3 (iv)" is (15, 3, 3), "Schedule 3, 2" is (3, 2)."""
    levels = re.findall(r"^[A-G](?=\.)|\d+", text.split("(")[0])
    return tuple(int(level) if level.isdigit() else level for level in levels)


def cited(clause):
    """The first and last number of each citation. Tables belong to the text that is cited beside them."""
    schedule = ()
    for item in clause.split(", "):
        if item.startswith("Schedule"):
            schedule = number(item)
        elif not item.startswith(("Table", "Fig")):
            first, _, last = item.partition(" to ")
            yield schedule + number(first), schedule + (number(last) or number(first))


def lies_in(clause, row):
    """Whether the clause cites this subsection, a part of it, or a range that runs through it."""
    key = number(row)
    return any(first[: len(key)] <= key <= last[: len(key)] and len(first) >= len(key) for first, last in cited(clause))


def touches(clause, row):
    """Also true where the clause cites the whole heading above this subsection."""
    return lies_in(clause, row) or any(number(row)[: len(first)] == first for first, _ in cited(clause))
