"""Attributes and weights from CSV schedules, which is where yards keep door lists and weight estimates."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import Field

from keelcheck.errors import InputError
from keelcheck.shipfile.attributes import Attribute, slug, squeezed, suggestion
from keelcheck.shipfile.sheets import Row, Sheet, read_sheet
from keelcheck.shipfile.table import Table
from keelcheck.shipfile.vocabulary import Vocabulary

_NAME_HEADINGS = ("name", "mark", "tag", "element", "part", "item", "description")
_GUID_HEADINGS = ("guid", "globalid", "ifcguid")
_COG = {"lcg": ("lcg", "x"), "tcg": ("tcg", "y"), "vcg": ("vcg", "kg", "z")}
_TONNES = {"": 1.0, "t": 1.0, "tonnes": 1.0, "kg": 0.001}
_METRES = {"": 1.0, "m": 1.0, "mm": 0.001}
_SUMS = re.compile(r"(sub|grand)?_?(totals?|totaal|totalt|sum|summe|gesamt|soma)(_|$)")


class Schedule(Table):
    """`columns` maps the file's own headings to attribute names."""

    file: str
    role: str | None = None
    columns: dict[str, str] = Field(default_factory=dict)
    encoding: str | None = None

    def located(self, folder: Path) -> Path:
        return _located(folder, self.file)


@dataclass(frozen=True)
class ScheduleRow:
    path: Path
    line: int
    name: str
    guid: str
    role: str | None
    values: Mapping[str, Any]


def _located(folder: Path, name: str) -> Path:
    return folder / name.replace("\\", "/")


def read_attributes(
    path: Path, schedule: Schedule, role: str | None, vocabulary: Vocabulary, warnings: list[str]
) -> list[ScheduleRow]:
    renamed = {squeezed(heading): name for heading, name in schedule.columns.items()}

    def meaning(heading: str) -> str | None:
        key = squeezed(renamed.get(squeezed(heading), heading))
        attribute = vocabulary.attribute(key, role)
        if key in (*_NAME_HEADINGS, "role"):
            return key
        return "guid" if key in _GUID_HEADINGS else attribute.name if attribute else None

    keys = {*_NAME_HEADINGS, "guid"}
    needs = "a column `name` or `guid`, and one for each attribute"
    sheet = read_sheet(
        path, meaning, lambda found: bool(found & keys and found - keys), needs, warnings, schedule.encoding
    )
    if sheet.ignored:
        warnings.append(
            f"{path.name}: no attribute is called {', '.join(map(repr, sheet.ignored))}, so that data is not used. "
            "[[schedule]] columns gives a heading its attribute."
        )
    rows = []
    for row in sheet.rows:
        name, guid = _name(row), row.cells.get("guid", "")
        filled = {key: text for key, text in row.cells.items() if text and key not in keys}
        if not filled:
            continue
        if not name and not guid:
            raise InputError(path, f"line {row.line} has values but no name", "Name the part, or delete the row.")
        given = filled.pop("role", role)
        own_role = given and vocabulary.role_named(given)
        if given and not own_role:
            raise InputError(path, f"line {row.line}: '{given}' is not a role", suggestion(given, vocabulary.roles))
        values = {key: _value(sheet, row, key, vocabulary.attribute(key, own_role)) for key in filled}
        rows.append(ScheduleRow(path, row.line, name, guid, own_role, values))
    return rows


def _name(row: Row) -> str:
    return next((row.cells[key] for key in _NAME_HEADINGS if key in row.cells), "")


def _value(sheet: Sheet, row: Row, key: str, attribute: Attribute | None) -> object:
    numeric = attribute is not None and attribute.kind in ("number", "count")
    if numeric and re.search(r"\d", row.cells[key]):
        return sheet.number(row, key)
    return row.cells[key]


def with_scheduled_weights(data: Any, folder: Path, read: list[Path], warnings: list[str]) -> Any:
    """The ship file's data with each `{ schedule = "x.csv" }` in a list of weights replaced by that file's rows."""
    if isinstance(data, list):
        return [with_scheduled_weights(item, folder, read, warnings) for item in data]
    if not isinstance(data, dict):
        return data
    expanded = {key: with_scheduled_weights(value, folder, read, warnings) for key, value in data.items()}
    listed = expanded.get("weights")
    if isinstance(listed, str):
        listed = [listed]
    if isinstance(listed, list):
        expanded["weights"] = []
        for item in listed:
            name = item.get("schedule") if isinstance(item, dict) and len(item) == 1 else item
            if isinstance(name, str):
                read.append(_located(folder, name))
            expanded["weights"] += read_weights(read[-1], warnings) if isinstance(name, str) else [item]
    return expanded


def read_weights(path: Path, warnings: list[str]) -> list[dict[str, Any]]:
    factors: dict[str, float] = {}

    def meaning(heading: str) -> str | None:
        word, _, unit = slug(heading).partition("_")
        unit = unit.removeprefix("in_")
        column = "mass" if word in ("mass", "weight") else next((c for c in _COG if word in _COG[c]), None)
        units = _TONNES if column == "mass" else _METRES
        if column and unit in units:
            factors[column] = units[unit]
            return column
        if word in ("qty", "quantity"):
            return "quantity"
        return word if word in _NAME_HEADINGS and not unit else None

    needs = "the columns `mass` (t or kg), `lcg`, `tcg` and `vcg` (m or mm)"
    sheet = read_sheet(path, meaning, {"mass", *_COG}.issubset, needs, warnings)
    weights: list[dict[str, Any]] = []
    for row in sheet.rows:
        if not any(row.cells[key] for key in ("mass", *_COG)) or _SUMS.match(slug(_name(row) or row.first)):
            continue
        if row.cells.get("quantity") and sheet.number(row, "quantity") != 1:
            cause = f"line {row.line} has a quantity, so its mass could be for one or for all"
            raise InputError(path, cause, "Give each row's whole mass and remove the quantity column.")
        mass, *cog = (sheet.number(row, key) * factors[key] for key in ("mass", *_COG))
        if mass < 0:
            raise InputError(path, f"line {row.line} has a negative mass", "Take it off the item that it reduces.")
        weights.append({"name": _name(row), "mass": mass, "cog": cog})
    if not weights:
        raise InputError(path, "it lists no weights", "Add a row for each weight under the headings.")
    return weights
