"""Finds the table in a schedule: its sheet, its headings among title rows, and what each column means."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from pydantic import Field

from keelcheck.errors import InputError
from keelcheck.shipfile.attributes import slug, suggestion
from keelcheck.shipfile.grids import Cell, Grid, csv_grids
from keelcheck.shipfile.headings import NAME_COLUMNS, Column, Headings, Meaning
from keelcheck.shipfile.table import Table
from keelcheck.shipfile.text import read_bytes, read_text
from keelcheck.shipfile.workbooks import is_workbook, workbook_grids

_TITLE_ROWS = 60


class SheetOptions(Table):
    """How to read a schedule's file. `columns` gives headings their meaning, or "" to pass one over.

    `lines` are the first and last of one table among several. `skip` and `keep` settle rows that are in doubt.
    """

    sheet: int | str | None = None
    columns: dict[str, str] = Field(default_factory=dict)
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
    lines: tuple[int, int] | None = None
    skip: tuple[int, ...] = ()
    keep: tuple[int, ...] = ()


@dataclass(frozen=True)
class Row:
    line: int
    cells: Sequence[Cell]

    def __getitem__(self, column: Column | None) -> Cell:
        return self.cells[column.place] if column and column.place < len(self.cells) else Cell()


@dataclass(frozen=True)
class Sheet:
    """`titles` are the rows above the headings, and `unit_columns` give each row's units.

    `notes` are the texts of titles, footnotes and comments, by line.
    """

    path: Path
    grid: Grid
    columns: Mapping[str, Column]
    unit_columns: tuple[Column, ...]
    unused: tuple[Column, ...]
    titles: tuple[Row, ...]
    rows: tuple[Row, ...]
    notes: Mapping[int, str]

    @property
    def ignored(self) -> list[str]:
        return [column.heading or f"column {column.place + 1}, without a heading" for column in self.unused]

    @property
    def label(self) -> str:
        return f"{self.path.name}, sheet '{self.grid.name}'" if self.grid.name else self.path.name

    def refusal(self, cause: str, remedy: str) -> InputError:
        return InputError(self.path, f"sheet '{self.grid.name}', {cause}" if self.grid.name else cause, remedy)

    def names_in(self, row: Row) -> dict[str, str]:
        return {key: text for key in NAME_COLUMNS if (text := row[self.columns.get(key)].text)}


IsHeader = Callable[[set[str]], bool]


def located(folder: Path, name: str) -> Path:
    return folder / name.replace("\\", "/")


def read_sheet(
    path: Path,
    options: SheetOptions,
    meaning: Meaning,
    is_header: IsHeader,
    needs: str,
    warnings: list[str],
    is_akin: IsHeader = lambda _: False,
    is_sole: bool = False,
) -> Sheet:
    """The header is the first row whose keys `is_header` accepts. `is_akin` tells one that only lacks something.

    With `is_sole`, no other visible sheet may hold a table of numbers.
    """
    headings = Headings(meaning, options.columns)
    found: list[tuple[Grid, int, int, list[Column]]] = []
    nearest: list[Column] = []
    akin: dict[str, int] = {}
    others: list[tuple[str, int]] = []
    for grid in (_within(grid, options.lines) for grid in _grids(path, options, warnings)):
        if is_sole and grid.name and not grid.is_hidden:
            others += [(grid.name, line) for line, cells in grid.lines if _is_record(cells)][:1]
        for index in range(min(len(grid.lines), _TITLE_ROWS)):
            columns, size = headings.at(grid, index)
            if is_header(keys := {column.key for column in columns if column.key}):
                found.append((grid, index, index + size, columns))
                akin.pop(grid.name, None)
                break
            if is_akin(keys) and grid.name and not grid.is_hidden and grid.lines[index + size :]:
                akin.setdefault(grid.name, grid.lines[index][0])
            nearest = max(nearest, columns, key=lambda row: sum(bool(column.key) for column in row))
        if found and grid.separator:
            break
    found = [entry for entry in found if not entry[0].is_hidden] or found
    if found and akin:
        name, line = next(iter(akin.items()))
        cause = f"sheet '{name}' seems to hold such a list too, but line {line} lacks one of {needs}"
        remedy = f'Give each sheet that counts an entry of its own in the ship file, as sheet = "{found[0][0].name}".'
        raise InputError(path, cause, remedy)
    if len(found) > 1:
        names = ", ".join(repr(grid.name) for grid, *_ in found)
        remedy = f'Give each sheet that counts an entry of its own in the ship file, as sheet = "{found[0][0].name}".'
        raise InputError(path, f"several of its sheets have such a list: {names}", remedy)
    if not found:
        unknown = ", ".join(repr(column.heading) for column in nearest if column.heading and not column.key)
        hint = f" Not understood: {unknown}." if unknown else ""
        remedy = f'It needs {needs}.{hint} In the ship file, columns = {{ "A heading" = "..." }} says what one means.'
        raise InputError(path, "no row of headings was found in it", remedy)
    grid, header, start, columns = found[0]
    if other := next((other for other in others if other[0] != grid.name), None):
        cause = f"sheet '{other[0]}' could hold such a list too: line {other[1]} has a name and numbers"
        remedy = f'Give each sheet that counts an entry of its own in the ship file, as sheet = "{grid.name}".'
        raise InputError(path, cause, remedy)
    body = _one_table(path, grid, header, start, columns, headings, is_header)
    return _sheet(path, body, header, start, columns, options, warnings)


def _within(grid: Grid, lines: tuple[int, int] | None) -> Grid:
    """Titles and footnotes may hold for all the tables of a sheet, so they stay."""
    first, last = lines or (0, math.inf)
    return replace(grid, lines=[line for line in grid.lines if first <= line[0] <= last or _is_note(line[1])])


def _is_record(cells: Sequence[Cell]) -> bool:
    numbers = sum(bool(re.fullmatch(r"[-+−]?\d[\d.,\s]*[^\d\s]{0,3}", c.text)) or c.number is not None for c in cells)
    return numbers > 2 and any(cell.number is None and re.search(r"[^\W\d]", cell.text) for cell in cells)


def _is_note(cells: Sequence[Cell]) -> bool:
    return sum(bool(cell.text) for cell in cells) == 1


def _one_table(
    path: Path, grid: Grid, header: int, start: int, columns: list[Column], headings: Headings, is_header: IsHeader
) -> Grid:
    """Without the rows that repeat its headings. Other headings further down start a table of their own."""
    repeats = [[cell.text for cell in cells] for _, cells in grid.lines[header:start]]
    firsts = {slug(text).partition("_")[0] for text in repeats[0]} - {""}
    lines = grid.lines[:start]
    for index, (line, cells) in enumerate(grid.lines[start:], start):
        if [cell.text for cell in cells] in repeats:
            continue
        if len(firsts & {slug(cell.text).partition("_")[0] for cell in cells}) > 1:
            again = headings.at(grid, index)[0]
            if is_header({column.key for column in again if column.key}):
                before, now = ([c for c in each if c.key and c.key not in NAME_COLUMNS] for each in (columns, again))
                if before == now:
                    continue
                first = grid.lines[header][0]
                cause = f"line {line} starts a second table, whose headings differ from those in line {first}"
                remedy = (
                    "Make them alike, or give the file once for each table in the ship file: "
                    f"with lines = [1, {line - 1}], and with lines = [{line}, {grid.lines[-1][0]}]."
                )
                raise InputError(path, f"sheet '{grid.name}', {cause}" if grid.name else cause, remedy)
        lines.append((line, cells))
    return replace(grid, lines=lines)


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


def _sheet(
    path: Path, grid: Grid, header: int, start: int, found: list[Column], options: SheetOptions, warnings: list[str]
) -> Sheet:
    columns: dict[str, Column] = {}
    for column in sorted(found, key=lambda column: column.rank):
        if column.key not in ("", "-", "unit"):
            first = columns.setdefault(column.key, column)
            if first is not column and first.rank == column.rank:
                cause = f"two columns both give {column.key}: {first.heading!r} and {column.heading!r}"
                raise InputError(
                    path, cause, f'Keep one, or pass one over with columns = {{ "{column.heading}" = "" }}.'
                )
    rows, notes = [], {line: _joined(cells) for line, cells in grid.lines[:header] if line not in options.skip}
    numeric = [column for column in columns.values() if column.kind]
    for line, cells in (entry for entry in grid.lines[start:] if entry[0] not in options.skip):
        texts = [cell.text for cell in cells]
        if _is_note(cells) or not any(Row(line, cells)[column].text for column in numeric):
            notes[line] = _joined(cells)
        if texts[0].startswith("# ") and not any(texts[1:]):
            continue
        if grid.separator:
            _check_split(path, line, texts, len(found), grid.separator)
        rows.append(Row(line, cells))
    used = [*columns.values(), *(column for column in found if column.key in ("-", "unit"))]
    unused = tuple(
        column for column in found if column not in used and (column.heading or any(row[column].text for row in rows))
    )
    titles = tuple(Row(*line) for line in grid.lines[:header])
    units = tuple(column for column in found if column.key == "unit")
    sheet = Sheet(path, grid, columns, units, unused, titles, tuple(rows), notes)
    struck = [row.line for row in rows if any(row[each].is_struck and row[each].text for each in columns.values())]
    if struck := [line for line in struck if line not in options.keep]:
        remedy = f"Delete what no longer holds, or set skip = {struck} to leave it out, or keep = {struck} to read it."
        raise sheet.refusal(f"line {', '.join(map(str, struck))} is struck through", remedy)
    if skipped := [f"line {line} ({_joined(cells)!r})" for line, cells in grid.lines if line in options.skip]:
        warnings.append(f"{sheet.label}: left out by `skip`: {'; '.join(skipped)}.")
    if hidden := [str(row.line) for row in rows if row.line in grid.hidden_lines]:
        warnings.append(f"{sheet.label}: hidden rows are read like the others (line {', '.join(hidden)}).")
    return sheet


def _joined(cells: Sequence[Cell]) -> str:
    return " ".join(cell.text for cell in cells if cell.text)


def _check_split(path: Path, line: int, texts: list[str], width: int, separator: str) -> None:
    if any("\n" in text and text.count(separator) >= max(1, width - 1) for text in texts):
        raise InputError(path, f"a quote opened before line {line} swallows other rows", "Close or remove it.")
    if any(texts[width:]):
        cause = f"line {line} has more cells than there are headings"
        raise InputError(path, cause, f"Put values that contain {separator!r} in quotes.")
