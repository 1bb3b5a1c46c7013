"""Reads the fire tables. A cell holds one class or two, each with its footnote marks after a space.

`*` demands steel, `-` nothing, and `?` is a cell whose value is not known.
"""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from typing import NamedTuple

from keelcheck import Part, read_table
from keelcheck.arrangement import Boundary
from keelcheck_rules.divisions.demands import NONE, STEEL, Demand, strictest
from keelcheck_rules.divisions.schemes import undrawn

UNKNOWN = "?"


class Cell(NamedTuple):
    classes: tuple[str, ...]
    notes: str


class Side(NamedTuple):
    """A category that a space may have. `undecided` is the absent attribute that would rule it in or out."""

    category: str
    space: Part | None
    undecided: str | None = None


def parse(text: str) -> Cell:
    values = [value.partition(" ") for value in text.split("/")]
    classes = tuple({"*": STEEL, "-": NONE}.get(name, name) for name, _, _ in values)
    return Cell(classes, "".join(notes for _, _, notes in values))


@functools.cache
def cell(table: str, row: str, column: str) -> Cell:
    rows = {line["space"]: line for line in read_table(__package__, f"{table}.csv")}
    return parse(rows[row][column] or rows[column][row])


def over_categories(
    boundary: Boundary,
    categories: Callable[[Part], Sequence[Side]],
    outside: str,
    demand: Callable[[Side, Side], Demand],
) -> Demand:
    """The strictest `demand(lower, upper)` over the categories that the two sides may have."""
    near, far = categories(boundary.space), [Side(outside, None)]
    if boundary.other is None and not boundary.outside:
        raise undrawn(boundary)
    if boundary.other is not None:
        far = list(categories(boundary.other))
    near, far = ([Side(outside, s.space) if s.category == "open_deck" else s for s in sides] for sides in (near, far))
    lower, upper = (far, near) if boundary.direction == "down" else (near, far)
    return strictest(
        (demand(one, other), [side.undecided for side in (one, other) if side.undecided])
        for one in lower
        for other in upper
    )


def named(side: Side, other: Side, words: dict[str, str], deck: bool) -> str:
    return f"{words[side.category]} {'under' if deck else 'next to'} {words[other.category]}"
