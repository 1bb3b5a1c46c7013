"""Finds the table in a schedule: its sheet, its headings among title rows, and what each column means."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from typing import Literal, NamedTuple

from pydantic import Field

from keelcheck.errors import InputError
from keelcheck.package_data import read_table
from keelcheck.shipfile.attributes import slug, squeezed, suggestion
from keelcheck.shipfile.grids import Cell, Grid, csv_grids
from keelcheck.shipfile.table import Table
from keelcheck.shipfile.text import read_bytes, read_text
from keelcheck.shipfile.units import is_unit
from keelcheck.shipfile.workbooks import is_workbook, workbook_grids

_TITLE_ROWS = 60


def words_for(meaning: str) -> frozenset[str]:
    """The words of all languages for one thing in a heading, as slugs."""
    rows = (row for row in read_table("keelcheck.shipfile", "headings.csv") if row["meaning"] == meaning)
    return frozenset(slug(word) for row in rows for word in row["words"].split(";"))


NAME_COLUMNS = ("name", "mark", "tag", "element", "part", "item", "description")
_NAMES = {word.replace("_", ""): key for key in NAME_COLUMNS for word in (key, *words_for(key))}
_UNIT = words_for("unit")


def name_column(heading: str) -> str | None:
    return _NAMES.get(squeezed(heading))


class SheetOptions(Table):
    """How to read a schedule's file. `columns` gives headings their meaning, or "" to pass one over."""

    sheet: int | str | None = None
    columns: dict[str, str] = Field(default_factory=dict)
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None


class Column(NamedTuple):
    """`kind` is the kind of quantity, for numbers. Of columns with one key, that of the lowest `rank` is read."""

    key: str
    kind: str = ""
    unit: str = ""
    rank: int = 0
    heading: str = ""
    place: int = 0


@dataclass(frozen=True)
class Row:
    line: int
    cells: Sequence[Cell]

    def __getitem__(self, column: Column | None) -> Cell:
        return self.cells[column.place] if column and column.place < len(self.cells) else Cell()


@dataclass(frozen=True)
class Sheet:
    """`titles` are the rows above the headings, and `unit_columns` give each row's units."""

    path: Path
    grid: Grid
    columns: Mapping[str, Column]
    unit_columns: tuple[Column, ...]
    ignored: tuple[str, ...]
    titles: tuple[Row, ...]
    rows: tuple[Row, ...]

    @property
    def label(self) -> str:
        return f"{self.path.name}, sheet '{self.grid.name}'" if self.grid.name else self.path.name

    def refusal(self, cause: str, remedy: str) -> InputError:
        return InputError(self.path, f"sheet '{self.grid.name}', {cause}" if self.grid.name else cause, remedy)

    def names_in(self, row: Row) -> dict[str, str]:
        return {key: text for key in NAME_COLUMNS if (text := row[self.columns.get(key)].text)}


# Takes a heading, and the name that `columns` gives it, if any.
Meaning = Callable[[str, str | None], Column | None]


def located(folder: Path, name: str) -> Path:
    return folder / name.replace("\\", "/")


def read_sheet(
    path: Path,
    options: SheetOptions,
    meaning: Meaning,
    is_header: Callable[[set[str]], bool],
    needs: str,
    warnings: list[str],
) -> Sheet:
    """The header is the first row whose keys `is_header` accepts."""
    headings = _Headings(meaning, options.columns)
    found: list[tuple[Grid, int, int, list[Column]]] = []
    nearest: list[Column] = []
    for grid in _grids(path, options, warnings):
        for index in range(min(len(grid.lines), _TITLE_ROWS)):
            columns, size = headings.at(grid, index)
            if is_header({column.key for column in columns if column.key}):
                found.append((grid, index, index + size, columns))
                break
            nearest = max(nearest, columns, key=lambda row: sum(bool(column.key) for column in row))
        if found and grid.separator:
            break
    found = [entry for entry in found if not entry[0].is_hidden] or found
    if len(found) > 1:
        names = ", ".join(repr(grid.name) for grid, *_ in found)
        remedy = f'Choose one beside its file in the ship file: sheet = "{found[0][0].name}".'
        raise InputError(path, f"several of its sheets have such a list: {names}", remedy)
    if not found:
        unknown = ", ".join(repr(column.heading) for column in nearest if column.heading and not column.key)
        hint = f" Not understood: {unknown}." if unknown else ""
        remedy = f'It needs {needs}.{hint} In the ship file, columns = {{ "A heading" = "..." }} says what one means.'
        raise InputError(path, "no row of headings was found in it", remedy)
    return _sheet(path, *found[0], warnings)


def _grids(path: Path, options: SheetOptions, warnings: list[str]) -> Iterable[Grid]:
    if not is_workbook(data := read_bytes(path)):
        text = read_text(path, warnings, options.encoding, has_setting=True)
        if re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
            raise InputError(path, "it is a web page or XML", "Open it in a spreadsheet and save it as .xlsx.")
        return csv_grids(path, text)
    grids = workbook_grids(path, data)
    if options.sheet is None:
        return grids
    wanted = str(options.sheet).strip().casefold()
    named = [grid for grid in grids if grid.name.strip().casefold() == wanted]
    if chosen := named or [grid for number, grid in enumerate(grids, 1) if str(number) == wanted]:
        return chosen[:1]
    names = [grid.name for grid in grids]
    cause = f"it has no sheet '{options.sheet}', only {', '.join(map(repr, names))}"
    raise InputError(path, cause, suggestion(wanted, names))


class _Headings:
    def __init__(self, meaning: Meaning, renamed: Mapping[str, str]) -> None:
        self._meaning = meaning
        self._renamed = {squeezed(heading) or heading: name for heading, name in renamed.items()}

    def at(self, grid: Grid, index: int) -> tuple[list[Column], int]:
        """A row as headings, with the row above where they take two. Also how many rows it takes with its units."""
        above, row, below = (
            grid.lines[at][1] if 0 <= at < len(grid.lines) else [] for at in range(index - 1, index + 2)
        )
        above = above if sum(bool(cell.text) for cell in above) > 1 else []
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


def _sheet(path: Path, grid: Grid, header: int, start: int, found: list[Column], warnings: list[str]) -> Sheet:
    columns: dict[str, Column] = {}
    for column in sorted(found, key=lambda column: column.rank):
        if column.key not in ("", "-", "unit"):
            first = columns.setdefault(column.key, column)
            if first is not column and first.rank == column.rank:
                cause = f"two columns both give {column.key}: {first.heading!r} and {column.heading!r}"
                raise InputError(
                    path, cause, f'Keep one, or pass one over with columns = {{ "{column.heading}" = "" }}.'
                )
    repeats = [[cell.text for cell in cells] for _, cells in grid.lines[header:start]]
    rows = []
    for line, cells in grid.lines[start:]:
        texts = [cell.text for cell in cells]
        if texts in repeats or (texts[0].startswith("# ") and not any(texts[1:])):
            continue
        if grid.separator:
            _check_split(path, line, texts, len(found), grid.separator)
        rows.append(Row(line, cells))
    used = [*columns.values(), *(column for column in found if column.key in ("-", "unit"))]
    ignored = tuple(
        column.heading or f"column {column.place + 1}, without a heading"
        for column in found
        if column not in used and (column.heading or any(row[column].text for row in rows))
    )
    titles = tuple(Row(*line) for line in grid.lines[:header])
    units = tuple(column for column in found if column.key == "unit")
    sheet = Sheet(path, grid, columns, units, ignored, titles, tuple(rows))
    if hidden := [str(row.line) for row in rows if row.line in grid.hidden_lines]:
        warnings.append(f"{sheet.label}: hidden rows are read like the others (line {', '.join(hidden)}).")
    return sheet


def _check_split(path: Path, line: int, texts: list[str], width: int, separator: str) -> None:
    if any("\n" in text and text.count(separator) >= max(1, width - 1) for text in texts):
        raise InputError(path, f"a quote opened before line {line} swallows other rows", "Close or remove it.")
    if any(texts[width:]):
        cause = f"line {line} has more cells than there are headings"
        raise InputError(path, cause, f"Put values that contain {separator!r} in quotes.")
