"""The cells of a schedule, and CSV files as spreadsheets save them."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from keelcheck.errors import InputError

_SEPARATORS = ",;\t|"


class Cell(NamedTuple):
    """`number` is set where a workbook holds one. `is_repeat` marks the lower rows of a merged cell."""

    text: str = ""
    number: float | None = None
    is_repeat: bool = False
    is_struck: bool = False
    comment: str = ""


@dataclass(frozen=True)
class Grid:
    """A workbook's sheet, or a CSV file split at one separator. `lines` leaves out the empty ones."""

    lines: list[tuple[int, list[Cell]]]
    name: str = ""
    separator: str = ""
    is_hidden: bool = False
    hidden_lines: frozenset[int] = frozenset()


def csv_grids(path: Path, text: str) -> Iterator[Grid]:
    """The file split at each separator that it could have."""
    for separator in _SEPARATORS:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        if text.count('"') % 2 and re.search(f'(^|{re.escape(separator)})"[^"]*$', text.replace("\n", separator)):
            raise InputError(path, "a quote in it is never closed", "Close or remove it.")
        try:
            lines = [(reader.line_num, [Cell(trimmed(cell)) for cell in cells]) for cells in reader]
        except csv.Error as error:
            raise InputError(path, f"line {reader.line_num} is not CSV ({error})", "Save it again as CSV.") from error
        yield Grid([line for line in lines if any(cell.text for cell in line[1])], separator=separator)


def trimmed(cell: str) -> str:
    text = (cell if cell.isascii() else "".join(c for c in cell if unicodedata.category(c) != "Cf")).strip()
    # Spreadsheets write ="007" and '007 to keep a cell as text.
    forced = re.fullmatch(r'="(.*)"', text)
    return forced[1] if forced else text.removeprefix("'")
