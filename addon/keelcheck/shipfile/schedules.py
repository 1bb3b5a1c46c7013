"""Attributes from schedules, which is where yards keep their lists of doors, hatches and the like."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from keelcheck.readers.model import Element
from keelcheck.shipfile.amounts import Amounts
from keelcheck.shipfile.attributes import Attribute, is_in_doubt, squeezed, suggestion
from keelcheck.shipfile.headings import NAME_COLUMNS, Column, name_column
from keelcheck.shipfile.matching import plain
from keelcheck.shipfile.sheets import Row, Sheet, SheetOptions, read_sheet
from keelcheck.shipfile.units import size_of, unit_in
from keelcheck.shipfile.vocabulary import Vocabulary

_GUID_HEADINGS = ("guid", "globalid", "ifcguid", "ifcglobalid")
_KEYS = {*NAME_COLUMNS, "guid"}
_WITH_UNIT = re.compile(r"(.+?)\s*[(\[]([^(\[]+)[)\]]|(.+?)(?:\s+in)?[\s,]+(\S+)")
_STATED, _CONVERTED, _WITHOUT_UNIT = range(3)


class Schedule(SheetOptions):
    file: str
    role: str | None = None


@dataclass(frozen=True)
class ScheduleRow:
    """`name` is what the row fits parts by, and `marks` is what else it calls its part."""

    path: Path
    line: int
    name: str
    guid: str
    role: str | None
    values: Mapping[str, Any]
    marks: tuple[str, ...] = ()


class _Meanings:
    """A heading is an attribute's name, or that name with another unit or none: "Mass (t)" gives `mass_kg`."""

    def __init__(self, vocabulary: Vocabulary, role: str | None) -> None:
        self._vocabulary, self._role = vocabulary, role
        self._by_stem: dict[str, list[str]] = defaultdict(list)
        for name in vocabulary.attribute_names:
            self._by_stem[squeezed(unit_in(name)[0])].append(name)

    def __call__(self, heading: str, renamed: str | None) -> Column | None:
        wanted = renamed or heading
        if squeezed(wanted) in ("role", *_GUID_HEADINGS):
            return Column("role" if squeezed(wanted) == "role" else "guid")
        found = _WITH_UNIT.fullmatch(heading)
        stem, unit = (found[1] or found[3], found[2] or found[4]) if found else (heading, "")
        named = self._vocabulary.attribute(stem, self._role) if not renamed and found and found[2] else None
        if named and named.kind == "number" and (own := unit_in(named.name))[0] != named.name:
            # The unit is given twice, and "length_m (m)" must not become length_mm.
            return _column(named, unit, _STATED) if size_of(unit, own[1]) == own[2] else None
        if attribute := self._vocabulary.attribute(wanted, self._role):
            column = _column(attribute, "", _STATED)
            return column._replace(unit=unit) if column.kind and size_of(unit, column.kind) else column
        if key := name_column(wanted):
            return Column(key, rank=int(key != squeezed(wanted)))
        for words, written in ((renamed or stem, unit), (wanted, "")):
            names = [*self._by_stem.get(squeezed(words), ()), words]
            names.sort(key=lambda name: not self._vocabulary.has_attribute(name, self._role or ""))
            for attribute in filter(None, (self._vocabulary.attribute(name, self._role) for name in names)):
                column = _column(attribute, written, _CONVERTED if written else _WITHOUT_UNIT)
                if column.kind and (not written or size_of(written, column.kind)):
                    return column
                if not column.kind and found and found[2]:
                    return column._replace(unit="")
        return None

    def attributes(self, column: Column, role: str | None) -> list[Attribute]:
        """One role may have `length_m` and another `length_mm`, and the row may not tell its part's role."""
        stem, kind, _ = unit_in(column.key)
        kin = [name for name in self._by_stem[squeezed(stem)] if column.kind and unit_in(name)[1] == kind]
        own = [name for name in kin if self._vocabulary.has_attribute(name, role or "")]
        names = (
            [column.key] if column.rank == _STATED and (column.key in own or not own) else own or kin or [column.key]
        )
        return [attribute for name in names if (attribute := self._vocabulary.attribute(name, role))]


def _column(attribute: Attribute, unit: str, rank: int) -> Column:
    kind = {"number": unit_in(attribute.name)[1], "count": "count"}.get(attribute.kind, "")
    return Column(attribute.name, kind, unit, rank)


def read_attributes(
    path: Path, schedule: Schedule, role: str | None, vocabulary: Vocabulary, warnings: list[str]
) -> list[ScheduleRow]:
    def is_header(found: set[str]) -> bool:
        return bool(found & _KEYS and found - _KEYS - {"unit", "-"})

    meanings, needs = _Meanings(vocabulary, role), "a column `name` or `guid`, and one for each attribute"
    sheet = read_sheet(path, schedule, meanings, is_header, needs, warnings)
    columns = [column for key, column in sheet.columns.items() if key not in (*_KEYS, "role")]
    amounts = Amounts(sheet, [column for column in columns if column.kind], schedule.decimal)
    bare = [
        column for column in columns if column.rank == _WITHOUT_UNIT and column.kind and not amounts.units_in(column)
    ]
    if sheet.ignored:
        warnings.append(
            f"{sheet.label}: no attribute is called {', '.join(map(repr, sheet.ignored))}, so that data is not used. "
            "[[schedule]] columns gives a heading its attribute."
        )
    for column in bare:
        warnings.append(f"{sheet.label}: {column.heading!r} has no unit, so it is not used. Put one in its heading.")
    rows = []
    for row in sheet.rows:
        filled = [column for column in columns if row[column].text and column not in bare]
        names, guid = list(sheet.names_in(row).values()), row[sheet.columns.get("guid")].text
        given = row[sheet.columns.get("role")].text
        if not filled and not given:
            continue
        if not names and not guid:
            raise sheet.refusal(f"line {row.line} has values but no name", "Name the part, or delete the row.")
        for cell in (sheet.columns.get("role"), *filled):
            if cell and is_in_doubt(row[cell].text):
                cause = f"line {row.line}, column {cell.heading}: {row[cell].text!r} is in doubt, by its question mark"
                raise sheet.refusal(cause, f"Settle the value, or leave the row out with skip = [{row.line}].")
        own_role = vocabulary.role_named(given) if given else role
        if given and not own_role:
            raise sheet.refusal(f"line {row.line}: '{given}' is not a role", suggestion(given, vocabulary.roles))
        values = {
            attribute.name: _value(sheet, row, column, attribute, amounts)
            for column in filled
            for attribute in meanings.attributes(column, own_role)
        }
        rows.append(ScheduleRow(path, row.line, names[0] if names else "", guid, own_role, values, tuple(names[1:])))
    return rows


def _value(sheet: Sheet, row: Row, column: Column, attribute: Attribute, amounts: Amounts) -> object:
    text = row[column].text
    if re.match(r"=\w|#(REF|VALUE|NAME|DIV|NUM|NULL)", text) and sheet.grid.name:
        cause = f"line {row.line}, column {column.heading}: the formula has no result ({text})"
        raise sheet.refusal(cause, "Open the file in a spreadsheet, mend the formula if need be, and save it.")
    if column.kind and re.search(r"\d", text):
        default = None if column.rank == _WITHOUT_UNIT else unit_in(column.key)[2]
        return float(f"{amounts.of(row, column, default).value / unit_in(attribute.name)[2]:.12g}")
    with suppress(ValueError):
        # So that a tick and "Yes" agree, and a tick and a cross do not.
        return attribute.parse(text) if attribute.kind == "flag" else text
    return text


def fitted(rows: Sequence[ScheduleRow], elements: Iterable[Element]) -> Iterator[ScheduleRow]:
    """The rows, each under its mark where its name is shared or is not in the models."""
    tags: dict[str, set[str]] = defaultdict(set)
    for element in elements if any(row.marks for row in rows) else ():
        for words in (element.name, element.long_name):
            tags[plain(words)].add(plain(element.tag))
    known = set(tags).union(*tags.values())
    told_apart = {
        (row.path, plain(row.name)) for row in rows if tags.get(plain(row.name), set()) & set(map(plain, row.marks))
    }
    shared = Counter((row.path, plain(row.name)) for row in rows)
    for row in rows:
        name = row.path, plain(row.name)
        marks = [mark for mark in row.marks if plain(mark) in tags.get(name[1], known)]
        marks = marks or [mark for mark in row.marks if plain(mark) in known and shared[name] > 1]
        if row.marks and (name in told_apart or (marks and (name[1] not in known or shared[name] > 1))):
            row = replace(row, name=(marks or row.marks)[0])
        yield row
