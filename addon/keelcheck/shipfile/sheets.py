"""CSV files as spreadsheets save them: any separator, title rows, decimal commas."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from keelcheck.errors import InputError
from keelcheck.shipfile.attributes import parse_number
from keelcheck.shipfile.text import read_text

_SEPARATORS = ",;\t|"
_TITLE_ROWS = 30


@dataclass(frozen=True)
class Row:
    line: int
    cells: Mapping[str, str]
    first: str


@dataclass(frozen=True)
class Sheet:
    path: Path
    separator: str
    rows: tuple[Row, ...]
    ignored: tuple[str, ...]

    @cached_property
    def _decimal_mark(self) -> str | None:
        """The mark that the sheet's unambiguous numbers use, if they agree on one."""
        marks = {
            found[1]
            for row in self.rows
            for key, text in row.cells.items()
            if key not in ("name", "mark", "tag", "item")
            and (found := re.fullmatch(r"[-+−]?[\d.,' ]*([.,])\d+", text))
            and not re.fullmatch(r"[-+−]?[1-9]\d{0,2}([.,]\d{3})", text)
            and text.count(found[1]) == 1
        }
        if not marks and self.separator == ",":
            return "."
        return marks.pop() if len(marks) == 1 else None

    def number(self, row: Row, key: str) -> float:
        text = written = row.cells[key]
        mark = self._decimal_mark
        where = f"line {row.line}, column {key}"
        if mark:
            grouping = "," if mark == "." else "."
            if re.fullmatch(rf"[-+−]?[1-9]\d{{0,2}}(\{grouping}\d{{3}})+(\{mark}\d*)?", text):
                text = text.replace(grouping, "")
            text = text.replace(mark, ".")
        elif re.fullmatch(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}", text):
            cause = f"{where}: in {written!r} the mark could be for decimals or for thousands"
            raise InputError(self.path, cause, "Write the number without a thousands mark, or with four decimals.")
        try:
            number = parse_number(text)
        except ValueError:
            number = None
        if number is None:
            cause = f"{where}: {written!r} is not a number" if written else f"{where} is empty"
            raise InputError(self.path, cause, "Write the bare number; its unit belongs in the heading.")
        return number


def read_sheet(
    path: Path,
    meaning: Callable[[str], str | None],
    is_header: Callable[[set[str]], bool],
    needs: str,
    warnings: list[str],
    encoding: str | None = None,
) -> Sheet:
    """`meaning` turns a heading into a column's key; the header is the first row whose keys `is_header` accepts."""
    text = read_text(path, warnings, encoding)
    for separator in _SEPARATORS:
        lines = _split(text, separator, path)
        for index, (_, headings) in enumerate(lines[:_TITLE_ROWS]):
            keys = [meaning(heading) if heading else None for heading in headings]
            if is_header({key for key in keys if key}):
                return _sheet(path, separator, headings, keys, lines[index + 1 :])
    raise InputError(path, "no row of headings was found in it", f"It needs {needs}.")


def _split(text: str, separator: str, path: Path) -> list[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        if text.count('"') % 2 and re.search(f'(^|{re.escape(separator)})"[^"]*$', text.replace("\n", separator)):
            raise InputError(path, "a quote in it is never closed", "Close or remove it.")
        return [(reader.line_num, [_trimmed(cell) for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise InputError(path, f"line {reader.line_num} is not CSV ({error})", "Save it again as CSV.") from error


def _trimmed(cell: str) -> str:
    text = "".join(c for c in cell if unicodedata.category(c) != "Cf").strip()
    # Spreadsheets write ="007" and '007 to keep a cell as text.
    forced = re.fullmatch(r'="(.*)"', text)
    return forced[1] if forced else text.removeprefix("'")


def _sheet(
    path: Path,
    separator: str,
    headings: list[str],
    keys: list[str | None],
    lines: list[tuple[int, list[str]]],
) -> Sheet:
    for key in filter(None, keys):
        if keys.count(key) > 1:
            raise InputError(path, f"two columns both give {key}", "Keep one of them.")
    rows = []
    for line, cells in lines:
        if not any(cells) or cells == headings or (cells[0].startswith("# ") and not any(cells[1:])):
            continue
        if any("\n" in cell and separator in cell for cell in cells):
            raise InputError(path, f"a quote opened before line {line} swallows other rows", "Close or remove it.")
        if any(cells[len(headings) :]):
            cause = f"line {line} has more cells than there are headings"
            raise InputError(path, cause, f"Put values that contain {separator!r} in quotes.")
        padded = cells + [""] * len(keys)
        rows.append(Row(line, {key: padded[i] for i, key in enumerate(keys) if key}, next(filter(None, cells))))
    ignored = tuple(heading for heading, key in zip(headings, keys, strict=True) if heading and not key)
    return Sheet(path, separator, tuple(rows), ignored)
