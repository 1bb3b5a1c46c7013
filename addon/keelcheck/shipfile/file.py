"""The ship file: what the model cannot say about the ship."""

from __future__ import annotations

import re
import tomllib
import typing
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from pydantic import BaseModel, Field, ValidationError

from keelcheck.errors import InputError
from keelcheck.readers.model import Model
from keelcheck.shipfile.attributes import Attribute, slug, suggestion
from keelcheck.shipfile.frame import Frame
from keelcheck.shipfile.loading import LoadingTables
from keelcheck.shipfile.matching import Match
from keelcheck.shipfile.schedules import Schedule, ScheduleRow, fitted, read_attributes
from keelcheck.shipfile.sheets import located
from keelcheck.shipfile.table import Table
from keelcheck.shipfile.text import read_text
from keelcheck.shipfile.vocabulary import Vocabulary
from keelcheck.shipfile.weights import WeightList, read_weights


class MapEntry(Table):
    """`name` names a space that was cut from the hull."""

    match: Match
    name: str | None = None
    role: str | None = None
    set: dict[str, Any] = Field(default_factory=dict)


class Waiver(Table):
    rule: str
    element: str | None = None
    case: str | None = None
    reason: str = Field(pattern=r"\S")


class Tables(LoadingTables):
    ship: dict[str, Any] = Field(default_factory=dict)
    frame: Frame = Frame()
    map: tuple[MapEntry, ...] = ()
    schedule: tuple[Schedule, ...] = ()
    waiver: tuple[Waiver, ...] = ()


@dataclass(frozen=True)
class ShipFile:
    """`tables` is the file as written; `particulars` and `rows` are its `[ship]` and schedules, read.

    `from_aft` holds the weight lists that measure from the aft perpendicular, which was taken as x = 0.
    """

    path: Path | None = None
    tables: Tables = field(default_factory=Tables)
    particulars: Mapping[str, Any] = field(default_factory=dict)
    rulebooks: tuple[str, ...] = ()
    absent: tuple[str, ...] = ()
    rows: tuple[ScheduleRow, ...] = ()
    schedules: tuple[Path, ...] = ()
    warnings: tuple[str, ...] = ()
    from_aft: tuple[Path, ...] = ()

    def for_models(self, models: Sequence[Model]) -> ShipFile:
        """With each schedule row under the name or mark by which these models know its part."""
        return replace(self, rows=tuple(fitted(self.rows, (each for model in models for each in model.elements))))


def read_ship_file(path: Path, vocabulary: Vocabulary) -> ShipFile:
    warnings: list[str] = []
    text = read_text(path, warnings)
    try:
        data = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(path, f"it is not valid TOML: {error}", _toml_remedy(text, str(error))) from error
    return parse_ship_file(data, vocabulary, path, warnings)


def _toml_remedy(text: str, complaint: str) -> str:
    place = re.search(r"line (\d+)", complaint)
    line = text.split("\n")[int(place[1]) - 1] if place else ""
    for pattern, remedy in (
        (r"[“”‘’„]", 'Use straight quotes ("), not curly ones.'),
        (r"=\s*-?\d+,\d", "Write decimals with a point: 2.5, not 2,5."),
        (r"(?i)=\s*(true|false|yes|no)\b", "Write true or false, in lower case."),
        (r"\\", "Write paths with / instead of \\, or put them in single quotes."),
        (r"[\u00a0\u202f]", "Replace the no-break space in that line with a plain one."),
        (r"=\s*[A-Za-z]", 'Put text in quotes: type = "motor_yacht".'),
    ):
        if re.search(pattern, line):
            return remedy
    return "Correct that line; text goes in quotes, and each key stands once."


def parse_ship_file(
    data: dict[str, Any], vocabulary: Vocabulary, path: Path | None = None, warnings: list[str] | None = None
) -> ShipFile:
    warnings = list(warnings or [])
    folder = path.parent if path else Path()
    schedules: list[Path] = []
    from_aft: list[Path] = []
    data = _folded(data, Tables, path)
    for load in _loads(data):
        listed, load["weights"] = load["weights"], []
        for item in [listed] if isinstance(listed, str | dict) else listed:
            if options := _weight_list(item, path):
                schedules.append(located(folder, options.schedule))
                weights = read_weights(schedules[-1], options, warnings)
                from_aft += schedules[-1:] * weights.from_aft
            load["weights"] += weights.items if options else [item]
    try:
        tables = Tables.model_validate(data)
    except ValidationError as error:
        raise _explained(error, path) from error
    _check_map(tables, vocabulary, path)
    _check_conditions(tables, path)
    given = {slug(key): value for key, value in tables.ship.items()}
    rulebooks = _names(given.pop("rulebooks", ()))
    absent = tuple(_role(name, vocabulary, path, "[ship] absent") for name in _names(given.pop("absent", ())))
    particulars = dict(_particulars(given, vocabulary, path, warnings))
    rows: list[ScheduleRow] = []
    for schedule in tables.schedule:
        role = schedule.role and _role(schedule.role, vocabulary, path, "[[schedule]] role")
        schedules.append(located(folder, schedule.file))
        rows += read_attributes(schedules[-1], schedule, role, vocabulary, warnings)
    read = tuple(rows), tuple(schedules), tuple(dict.fromkeys(warnings)), tuple(from_aft)
    return ShipFile(path, tables, particulars, rulebooks, absent, *read)


def _loads(data: dict[str, Any]) -> list[dict[str, Any]]:
    conditions = data.get("condition")
    loads = [data.get("lightship"), *(conditions if isinstance(conditions, list) else ())]
    return [load for load in loads if isinstance(load, dict) and isinstance(load.get("weights"), str | dict | list)]


def _weight_list(item: Any, path: Path | None) -> WeightList | None:
    if not isinstance(item, str) and not (isinstance(item, dict) and "schedule" in item):
        return None
    try:
        return WeightList.model_validate({"schedule": item} if isinstance(item, str) else item)
    except ValidationError as error:
        raise _explained(error, path, WeightList, "a weight list") from error


def _names(value: object) -> tuple[str, ...]:
    return tuple(name.casefold() for name in Attribute("", "names", "").parse(value) or ())


def _particulars(
    given: Mapping[str, Any], vocabulary: Vocabulary, path: Path | None, warnings: list[str]
) -> Iterator[tuple[str, Any]]:
    for key, raw in given.items():
        attribute = vocabulary.particulars.get(key)
        if attribute is None:
            known = [*vocabulary.particulars, "rulebooks", "absent"]
            raise InputError(path, f"[ship] has no key '{key}'", suggestion(key, known))
        try:
            value = attribute.parse(raw)
        except ValueError as error:
            if not attribute.open_ended:
                raise InputError(path, f"[ship] {key}: {error}", f"{attribute.description}.") from error
            warnings.append(f"[ship] {key}: {error}, so it counts as not given.")
            continue
        if value is not None:
            yield key, value


def _role(name: str, vocabulary: Vocabulary, path: Path | None, where: str) -> str:
    role = vocabulary.role_named(name)
    if role is None:
        raise InputError(path, f"{where}: '{name}' is not a role", suggestion(name, vocabulary.roles))
    return role


def _check_map(tables: Tables, vocabulary: Vocabulary, path: Path | None) -> None:
    for number, entry in enumerate(tables.map, 1):
        where = f"[[map]] number {number}"
        role = None if entry.role is None else _role(entry.role, vocabulary, path, where)
        for key in entry.set:
            if vocabulary.attribute(key, role) is None:
                remedy = suggestion(key, vocabulary.attribute_names)
                raise InputError(path, f"{where} sets '{key}', which is not an attribute", remedy)


def _check_conditions(tables: Tables, path: Path | None) -> None:
    seen = set()
    for condition in tables.condition:
        if condition.name.casefold() in seen:
            raise InputError(path, f"two conditions are named '{condition.name}'", "Rename one of them.")
        seen.add(condition.name.casefold())


def _table_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_table_in, typing.get_args(annotation))), None)


def _keys(table: type[BaseModel]) -> dict[str, type[BaseModel] | None]:
    return {info.alias or name: _table_in(info.annotation) for name, info in table.model_fields.items()}


def _folded(data: Any, table: type[BaseModel] | None, path: Path | None) -> Any:
    """The data with the keys of its tables in lower case."""
    if table and isinstance(data, list):
        return [_folded(item, table, path) for item in data]
    if not table or not isinstance(data, dict):
        return data
    folded = {slug(key): _folded(value, _keys(table).get(slug(key)), path) for key, value in data.items()}
    if len(folded) < len(data):
        raise InputError(path, f"two of the keys {', '.join(data)} differ only in spelling", "Keep one.")
    return folded


def _explained(
    error: ValidationError, path: Path | None, table: type[BaseModel] = Tables, whole: str = "the file"
) -> InputError:
    # A misspelt key also shows as a missing one; the misspelling is the cause.
    problem = min(error.errors(), key=lambda item: item["type"] != "extra_forbidden")
    words = []
    for step in problem["loc"][:-1]:
        words.append(f"number {step + 1}" if isinstance(step, int) else step)
        table = _keys(table).get(str(step)) or table
    last = problem["loc"][-1]
    inside = " ".join(words) or whole
    if problem["type"] == "extra_forbidden":
        return InputError(path, f"{inside} has no key '{last}'", suggestion(str(last), _keys(table)))
    if problem["type"] == "missing" and isinstance(last, str):
        return InputError(path, f"{inside} lacks '{last}'", "Add it; see docs/ship-file.md.")
    if problem["type"] == "tuple_type" and isinstance(problem["input"], dict) and not words:
        return InputError(path, f"[{last}] may stand several times", f"Write it as [[{last}]].")
    place = " ".join([*words, f"number {last + 1}" if isinstance(last, int) else last])
    complaint = problem["msg"].removeprefix("Value error, ")
    return InputError(path, f"{place}: {complaint} (found {problem['input']!r})", "Correct the value.")
