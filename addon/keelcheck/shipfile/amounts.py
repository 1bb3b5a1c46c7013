"""The numbers in a schedule's cells, with their units. One that could be read two ways is refused."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from keelcheck.errors import InputError
from keelcheck.shipfile.attributes import parse_number
from keelcheck.shipfile.headings import Column
from keelcheck.shipfile.sheets import Row, Sheet
from keelcheck.shipfile.units import is_unit, size_of

_AMOUNT = re.compile(r"([-+]?\s?[.,]?\d(?:[\d.,]|[\s'’](?=\d{3}))*(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)
_TWO_WAYS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")


class Amount(NamedTuple):
    """`rounding` is half of the last digit that was written."""

    value: float
    rounding: float = 0.0


def split(text: str) -> tuple[str, str]:
    """A cell's number and what follows it; no number if it starts otherwise."""
    text = re.sub("^[−–‒]", "-", unicodedata.normalize("NFKC", text))
    # Accountants' ways with a minus.
    text = re.sub(r"^\(([\d.,\s]+)\)|^([\d.,]+)-$", lambda found: f"-{found[1] or found[2]}", text)
    found = _AMOUNT.fullmatch(text)
    return (re.sub(r"^([-+])\s", r"\1", found[1]), found[2].strip()) if found else ("", text)


class Amounts:
    def __init__(self, sheet: Sheet, columns: Iterable[Column], decimal: str | None) -> None:
        self._sheet = sheet
        cells = [(column, row[column]) for column in columns for row in sheet.rows]
        typed = [split(cell.text)[0] for _, cell in cells if cell.number is None]
        self._mark = decimal or _decimal_mark(typed, sheet.grid.separator)
        self._own_units: dict[str, set[str]] = {}
        for column in columns:
            units = (self._own_unit(row, column, strict=False) for row in sheet.rows)
            self._own_units[column.key] = {unit for unit in units if size_of(unit, column.kind)}

    def units_in(self, column: Column) -> set[str]:
        """Those that its rows give."""
        return self._own_units[column.key]

    def of(self, row: Row, column: Column, default: float | None, text: str | None = None) -> Amount:
        """In tonnes, metres and the like. `default` is the size of the unit where none is written."""
        digits, unit = split(row[column].text if text is None else text)
        number = row[column].number
        if number is None:
            number, digits = self._parsed(row, column, digits)
        size = self._size(row, column, unit or self._own_unit(row, column, strict=True, typed=False), default)
        decimals = re.search(r"\.(\d*)", digits)
        return Amount(number * size, 0.5 * 10.0 ** -len(decimals[1] if decimals else "") * size)

    def _refusal(self, row: Row, column: Column, cause: str, remedy: str) -> InputError:
        return self._sheet.refusal(f"line {row.line}, column {column.heading}{cause}", remedy)

    def _parsed(self, row: Row, column: Column, digits: str) -> tuple[float, str]:
        written, mark = row[column].text, self._mark
        if not mark and _TWO_WAYS.fullmatch(digits):
            cause = f": in {written!r} the mark could be for decimals or for thousands"
            remedy = 'Say which is the decimal mark beside the file in the ship file: decimal = "," or decimal = ".".'
            raise self._refusal(row, column, cause, remedy)
        mark = mark or _decimal_mark([digits], "") or "."
        grouping = "," if mark == "." else "."
        if re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}(\{grouping}\d{{3}})+(\{mark}\d*)?", digits):
            digits = digits.replace(grouping, "")
        if (number := parse_number(digits := digits.replace(",", "."))) is not None:
            return number, digits
        if written.startswith("="):
            cause = f": the formula {written} was saved without its result"
            raise self._refusal(row, column, cause, "Open the file in a spreadsheet and save it again.")
        raise self._refusal(row, column, f": {written!r} is not a number", "Write one number, and at most its unit.")

    def _own_unit(self, row: Row, column: Column, strict: bool, typed: bool = True) -> str:
        """The unit beside the number, or else in the nearest column of units that has one of its kind."""
        digits, unit = split(row[column].text)
        if (typed and unit) or not digits or column.kind == "count":
            return unit if digits else ""
        for units in sorted(self._sheet.unit_columns, key=lambda units: abs(units.place - column.place - 0.1)):
            unit, is_next = row[units].text, units.place == column.place + 1
            if size_of(unit, column.kind) and (is_next or self._reaches(units, column)):
                if strict and column.unit and size_of(unit, column.kind) != size_of(column.unit, column.kind):
                    cause = f": the heading says {column.unit}, but the column {units.heading} says {unit}"
                    raise self._refusal(row, column, cause, "Keep the unit in one of them.")
                return unit
            is_counted = any(other.kind == "count" for other in self._sheet.columns.values())
            if (
                strict
                and is_next
                and re.search(r"\w", unit)
                and not size_of(unit, "count")
                and not (is_counted and is_unit(unit))
            ):
                return unit
        return ""

    def _reaches(self, units: Column, column: Column) -> bool:
        """One column of units may serve those just before it, or a mass anywhere. "12 m" of chain is no LCG's unit."""
        kinds = {other.place: other.kind for other in self._sheet.columns.values()}
        between = [kinds.get(place) for place in range(column.place, units.place)]
        return column.kind == "mass" or (not column.unit and set(between) == {column.kind})

    def _size(self, row: Row, column: Column, unit: str, default: float | None) -> float:
        if unit := unit or column.unit:
            if size := size_of(unit, column.kind):
                return size
            cause = f": {row[column].text!r} is not a number with a unit of {column.kind} ({unit!r} is none)"
            raise self._refusal(row, column, cause, "Write one number, and a unit that docs/schedules.md lists.")
        if column.kind == "count":
            return 1.0
        others = sorted(unit for unit in self.units_in(column) if size_of(unit, column.kind) != default)
        if default is None or (others and split(row[column].text)[0].strip("0.,")):
            cause = f": {row[column].text!r} has no unit, while other rows are in {', '.join(others)}"
            raise self._refusal(row, column, cause, "Write its unit beside it, or in the heading.")
        return default


def _decimal_mark(numbers: Iterable[str], separator: str) -> str | None:
    """The mark that the numbers which can be read only one way agree on."""
    marks, doubtful = set(), set()
    for number in numbers:
        if either := _TWO_WAYS.fullmatch(number):
            doubtful.add(either[1])
        elif signs := re.findall("[.,]", number):
            marks.add(signs[-1] if signs.count(signs[-1]) == 1 else {".": ",", ",": "."}[signs[-1]])
    if not marks and separator == "," and "," not in doubtful:
        return "."
    return marks.pop() if len(marks) == 1 else None
