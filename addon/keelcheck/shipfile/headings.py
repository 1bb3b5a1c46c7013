"""What the headings of a schedule mean, where they take two rows or have a row of units too."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable, Mapping
from itertools import zip_longest
from typing import NamedTuple

from keelcheck.package_data import read_table
from keelcheck.shipfile.attributes import slug, squeezed
from keelcheck.shipfile.grids import Cell, Grid
from keelcheck.shipfile.units import is_unit, size_of


@functools.cache
def words_for(meaning: str) -> frozenset[str]:
    """The words of all languages for one thing in a heading, as slugs."""
    rows = (row for row in read_table("keelcheck.shipfile", "headings.csv") if row["meaning"] == meaning)
    return frozenset(slug(word) for row in rows for word in row["words"].split(";"))


NAME_COLUMNS = ("name", "mark", "tag", "element", "part", "item", "description")
_NAMES = {word.replace("_", ""): key for key in NAME_COLUMNS for word in (key, *words_for(key))}
_UNIT = words_for("unit")


def name_column(heading: str) -> str | None:
    return _NAMES.get(squeezed(heading))


class Column(NamedTuple):
    """`kind` is the kind of quantity, for numbers. Of columns with one key, that of the lowest `rank` is read."""

    key: str
    kind: str = ""
    unit: str = ""
    rank: int = 0
    heading: str = ""
    place: int = 0
    given: str = ""


# Takes a heading, and the name that `columns` gives it, if any.
Meaning = Callable[[str, str | None], Column | None]


class Headings:
    def __init__(self, meaning: Meaning, renamed: Mapping[str, str]) -> None:
        self._meaning = meaning
        self._renamed = {squeezed(heading) or heading: name for heading, name in renamed.items()}

    def at(self, grid: Grid, index: int) -> tuple[list[Column], int]:
        """A row as headings, with the row above where they take two. Also how many rows it takes with its units."""
        above, row, below = (
            grid.lines[at][1] if 0 <= at < len(grid.lines) else [] for at in range(index - 1, index + 2)
        )
        above = above if sum(bool(cell.text) for cell in above) > 1 or any(is_unit(cell.text) for cell in above) else []
        cells = [
            ("" if own.is_repeat else upper.text, own.text, "" if lower.is_repeat else lower.text)
            for upper, own, lower in zip_longest(above, row, below[: len(row)], fillvalue=Cell())
        ]
        keys = [self._column(upper, own, "", 0).key for upper, own, _ in cells]
        # An empty heading takes the one above it only where that adds a column.
        cells = [
            texts if texts[1] or keys.count(key) == 1 else ("", "", "") for texts, key in zip(cells, keys, strict=True)
        ]
        plain = [self._column(upper, own, "", place) for place, (upper, own, _) in enumerate(cells)]
        named = any(
            column.key in (*NAME_COLUMNS, "guid") and slug(unit) and slug(unit) not in _UNIT and unit[0] not in "(["
            for column, (*_, unit) in zip(plain, cells, strict=True)
        )
        units = [unit for *_, unit in cells if unit]
        has_units = any(unit[0] in "([" or is_unit(unit) or is_unit(unit.split()[0]) for unit in units)
        has_units |= any(slug(unit) in ("yes_no", "y_n") for unit in units)
        if named or not has_units or any(re.match(r"[-+−]?[.,]?\d", unit) for unit in units):
            return plain, 1
        return [self._column(*texts, place) for place, texts in enumerate(cells)], 2

    def _column(self, upper: str, own: str, unit: str, place: int) -> Column:
        both = " ".join(f"{upper} {own}".split())
        # A title's word above a heading must not make it another, so two rows are read as one only for numbers.
        joined = self._of(both, "") if upper else None
        is_joined = joined and (not own or (joined.kind and (is_unit(own) or joined.unit or not self._of(own, ""))))
        heading = both if is_joined else " ".join(own.split())
        column = self._of(heading, "")
        # The row of units may stand above the headings.
        if column and column.kind not in ("", "count") and not (unit or is_joined):
            unit = upper if any(size_of(text, column.kind) for text in (upper, upper.partition(" ")[0])) else ""
        if (slug(unit) or is_unit(unit)) and (column is None or column.kind):
            column, heading = self._of(heading, unit), f"{heading} {_bracketed(unit)}".strip()
        column = column or Column("")
        return column._replace(heading=heading, place=place)

    def _of(self, heading: str, unit: str) -> Column | None:
        whole = f"{heading} {_bracketed(unit)}".strip()
        bare = re.sub(r"\s*[(\[].*", "", heading, flags=re.DOTALL)
        keys = (squeezed(text) or text for text in (whole, heading, bare))
        renamed = next((self._renamed[key] for key in keys if key in self._renamed), None)
        if renamed == "":
            return Column("-")
        if slug(renamed or heading) in _UNIT:
            return Column("unit")
        return self._meaning(whole, renamed) if heading else None


def _bracketed(unit: str) -> str:
    return unit if not unit or unit[0] in "([" else f"({unit})"
