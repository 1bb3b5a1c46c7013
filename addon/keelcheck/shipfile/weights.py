"""Weights from a weight list. Whatever in it is not counted is named."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from keelcheck.errors import InputError
from keelcheck.shipfile.amounts import Amount, Amounts, split
from keelcheck.shipfile.attributes import slug
from keelcheck.shipfile.sheets import Column, Row, Sheet, SheetOptions, read_sheet, words_for
from keelcheck.shipfile.totals import Entry, mark_totals, span, total_by_name
from keelcheck.shipfile.units import size_of, spelling
from keelcheck.shipfile.weight_headings import CENTRE, MASSES, meaning, remarks, resembles

_NEEDS = "the columns `mass`, `lcg`, `tcg` and `vcg`"
_NOTED_UNIT = re.compile(
    r"(?:\b(?:in|em|en|i|в)\s+|[(\[]|\b[Uu]nits?:\s*)(kg|KG|t|tonnes|lbs?|mm|cm|m|ft|кг|мм)\b(?![./·²³\d]\S)"
)
_NOTHING = re.compile(r"[-–—]*|n/?a", re.IGNORECASE)


class WeightList(SheetOptions):
    """`origin` is the point of the ship frame that the list measures from."""

    schedule: str
    origin: tuple[float, float, float] | None = None


@dataclass
class Weights:
    """`from_aft` says that lengths are from the aft perpendicular, which was taken to lie at x = 0."""

    items: list[dict[str, Any]] = field(default_factory=list)
    from_aft: bool = False


def read_weights(path: Path, options: WeightList, warnings: list[str]) -> Weights:
    sheet = read_sheet(
        path, options, meaning, lambda keys: keys >= {*CENTRE} and bool(keys & {*MASSES}), _NEEDS, warnings
    )
    reading = _Reading(sheet, options)
    entries = [entry for row in sheet.rows if (entry := reading.entry(row))]
    mark_totals(entries)
    items = [entry for entry in entries if reading.is_item(entry, entries)]
    if not items:
        raise sheet.refusal("it lists no weights", "Add a row for each weight under the headings.")
    warnings += [f"{sheet.label}: {note}" for note in reading.notes(items)]
    return Weights([reading.weight(entry) for entry in items], reading.from_aft)


class _Reading:
    def __init__(self, sheet: Sheet, options: WeightList) -> None:
        self._sheet, self._origin = sheet, options.origin
        self._rows = {row.line: row for row in sheet.rows}
        self._skipped: dict[int, str] = {}
        self._notes: list[str] = []
        self._multiplied: dict[int, float] = {}
        self._columns = {key: column for key, column in sheet.columns.items() if column.kind}
        self._amounts = Amounts(sheet, list(self._columns.values()), options.decimal)
        self._defaults = {key: self._default_unit(column) for key, column in self._columns.items()}
        self._remarks = {key: remarks(self._columns[key]) for key in CENTRE}
        self.from_aft = "aft perpendicular" in self._remarks["lcg"] and options.origin is None
        self._check_headings()

    def _check_headings(self) -> None:
        refusal, columns = self._sheet.refusal, self._columns
        for heading in self._sheet.ignored:
            if resembles(heading, "fsm") and "fsm" not in columns:
                remedy = f'Give it in t·m as "FSM", or pass it over with columns = {{ "{heading}" = "" }}.'
                raise refusal(f"the column {heading!r} is not a free-surface moment that can be read", remedy)
        if "other station" in self._remarks["lcg"] and self._origin is None:
            remedy = "Say where that lies in the ship frame, beside the file in the ship file: origin = [x, 0, 0]."
            raise refusal(f"the column {columns['lcg'].heading!r} is not measured from x = 0", remedy)
        for key, ways in (("lcg", {"forward", "aft"}), ("tcg", {"port", "starboard"})):
            if ways <= self._remarks[key]:
                raise refusal(f"the column {columns[key].heading!r} could count either way", "Name only the plus side.")
        units = {
            spelling(unit) for column in columns.values() for unit in (column.unit, *self._amounts.units_in(column))
        }
        if units & {"ton", "tons"} and units & {"ft", "foot", "feet", "in", "inch", "inches"}:
            raise refusal("beside feet or inches, tons could be long, short or metric", "Write t, LT or short tons.")
        if units & {"ton", "tons"}:
            self._notes.append("tons are taken as tonnes of 1000 kg. Write LT for long tons.")

    def _default_unit(self, column: Column) -> float:
        """A title or a footnote may give it: "All weights in kg"."""
        notes = [*self._sheet.titles, *(row for row in self._sheet.rows if sum(bool(c.text) for c in row.cells) == 1)]
        found = (unit for row in notes for cell in row.cells for unit in _NOTED_UNIT.findall(cell.text))
        units = {size: unit for unit in found if not column.unit and (size := size_of(unit, column.kind))}
        if len(units) > 1:
            cause = f"the column {column.heading!r} has no unit, and its notes name {' and '.join(units.values())}"
            raise self._sheet.refusal(cause, "Put the unit in the heading.")
        if column.key == "fsm" and not column.unit and not self._amounts.units_in(column):
            others = (other for other in self._columns.values() if other.kind in ("mass", "length"))
            if any((size_of(other.unit, other.kind) or self._default_unit(other)) != 1 for other in others):
                cause = f"the column {column.heading!r} has no unit, and the list is not all in t and m"
                raise self._sheet.refusal(cause, 'Put the unit in the heading: "FSM (t.m)" or "FSM (kg.m)".')
        size = next(iter(units), 1.0)
        if size != 1:
            self._notes.append(f"{column.heading!r} is read in {units[size]}, as a note in the list says.")
        return size

    def _amount(self, row: Row, key: str) -> Amount | None:
        column = self._columns.get(key)
        if column is None or _NOTHING.fullmatch(row[column].text) or (row[column].is_repeat and key not in CENTRE):
            return None
        return self._amounts.of(row, column, self._defaults[key])

    def _absent(self, line: int, key: str) -> InputError:
        cause = f"line {line}, column {self._columns[key].heading} is empty"
        return self._sheet.refusal(cause, "Fill it in, with 0 where that is meant.")

    def _name(self, row: Row) -> str:
        names = [*self._sheet.names_in(row).values()]
        words = [
            text
            for text in names or (cell.text for cell in row.cells)
            if text and text[0] not in "=#" and not split(text)[0]
        ]
        return next(iter(words or names), "")

    def entry(self, row: Row) -> Entry | None:
        name = self._name(row)
        try:
            mass, fsm = self._mass(row), self._amount(row, "fsm")
            centre = [self._coordinate(row, key) for key in CENTRE]
        except InputError:
            is_sum = any(re.match(r"=(SUM|SUBTOTAL)\(", row[self._columns.get(key)].text) for key in MASSES)
            if total_by_name(name) not in ("surely", "likely") and not (
                is_sum and (not name or total_by_name(name) != "no")
            ):
                raise
            self._skipped[row.line] = f"{name!r}, a total"
            return None
        moment = fsm.value * self._multiplied.get(row.line, 1.0) if fsm else 0.0
        if not moment and not (mass and mass.value) and (mass or not any(centre)):
            self._skipped[row.line] = f"{name!r}, without a mass"
            return None
        if mass is None and any(centre):
            raise self._absent(row.line, next(key for key in MASSES if key in self._columns))
        if (mass and mass.value < 0) or moment < 0:
            cause = f"line {row.line} has a negative {'mass' if moment >= 0 else 'free-surface moment'}"
            raise self._sheet.refusal(cause, "Take it off the item that it reduces.")
        return Entry(row.line, name, mass or Amount(0.0), centre, moment)

    def _mass(self, row: Row) -> Amount | None:
        """The row's whole mass. A plain `mass` is that of one piece, unless another column gives that."""
        each_key = "unit_mass" if "unit_mass" in self._columns else "mass"
        whole_key = "total_mass" if "total_mass" in self._columns or each_key == "mass" else "mass"
        is_formula = row[self._columns.get(whole_key)].text.startswith("=") and row[self._columns.get(each_key)].text
        each, whole = self._amount(row, each_key), None if is_formula else self._amount(row, whole_key)
        count = self._amount(row, "quantity")
        if each is None or (whole and count is None):
            return whole
        times = count.value if count else 1.0
        if whole is None:
            if times != 1:
                self._multiplied[row.line] = times
            return Amount(each.value * times, each.rounding * times)
        if (
            abs(each.value * times - whole.value)
            > min(each.rounding * times + whole.rounding, 0.05 * whole.value) + 1e-9
        ):
            cause = f"line {row.line}: {times:g} × {each.value:.6g} t is not its total of {whole.value:.6g} t"
            if not self._sheet.ignored:
                raise self._sheet.refusal(cause, "Correct one of them.")
            self._notes.append(f"{cause}. The total is used.")
        return whole

    def _coordinate(self, row: Row, key: str) -> Amount | None:
        sign = -1 if self._remarks[key] & {"aft", "starboard"} else 1
        text = row[self._columns[key]].text
        if key == "tcg" and slug(text) in words_for("centreline"):
            return Amount(0.0)
        side = re.fullmatch(r"([\d.,].*?)\s*([A-Za-z]+)\.?", text) if key == "tcg" else None
        if side and slug(side[2]) in words_for("port") | words_for("starboard"):
            amount: Amount | None = self._amounts.of(row, self._columns[key], self._defaults[key], side[1])
            sign = 1 if slug(side[2]) in words_for("port") else -1
        else:
            amount = self._amount(row, key)
        return amount and amount._replace(value=sign * amount.value + 0.0)

    def is_item(self, entry: Entry, entries: list[Entry]) -> bool:
        where, called = f"line {entry.line} ({entry.name!r})", entry.called_total
        if entry.sums:
            if entry.fsm > 1.01 * sum(item.fsm for item in entry.sums) + 0.5:
                cause = f"{where} is a total, but has more free-surface moment than its items"
                raise self._sheet.refusal(cause, "Put that moment in a row of its own.")
            self._skipped[entry.line] = f"{entry.name!r}, the sum of {span(entry.sums)}"
            return False
        is_alone = len(entries) == 1
        if not is_alone and (called == "surely" or (called == "likely" and not any(entry.centre))):
            self._check_quantities(entry, entries)
            self._skipped[entry.line] = (
                f"{entry.name!r}, a total of {entry.mass.value:.6g} t that the rows do not add up to"
            )
            return False
        if called != "no" and entry.doubt:
            remedy = (
                'If it is a total, correct it or name it just "Total". If it is an item, name it without that word.'
            )
            raise self._sheet.refusal(f"{where} could be a total or an item: it {entry.doubt}", remedy)
        if entry.doubt or (called != "no" and not is_alone):
            self._check_quantities(entry, entries)
            reason = entry.doubt or "is not the sum of other rows"
            self._notes.append(f'{where} {reason}, and is counted as an item. If it is a total, name it just "Total".')
        return True

    def _check_quantities(self, total: Entry, entries: list[Entry]) -> None:
        above = [entry for entry in entries if entry.line < total.line and not entry.sums]
        once = sum(entry.mass.value / self._multiplied.get(entry.line, 1.0) for entry in above)
        is_multiplied = any(entry.line in self._multiplied for entry in above) and "unit_mass" not in self._columns
        if is_multiplied and abs(once - total.mass.value) <= 1e-3 * once:
            cause = f"line {total.line} adds up the masses without their quantity, so each could be for one or for all"
            raise self._sheet.refusal(cause, 'Head that column "Unit mass" or "Total mass".')

    def weight(self, entry: Entry) -> dict[str, Any]:
        for key, amount in zip(CENTRE, entry.centre, strict=True):
            if amount is None and entry.mass.value:
                raise self._absent(entry.line, key)
        origin = self._origin or (0.0, 0.0, 0.0)
        cog = [
            round(start + (amount.value if amount else 0.0), 9)
            for start, amount in zip(origin, entry.centre, strict=True)
        ]
        return {"name": entry.name, "mass": round(entry.mass.value, 12), "cog": cog, "fsm": entry.fsm}

    def notes(self, items: list[Entry]) -> Iterator[str]:
        sheet = self._sheet
        if sheet.ignored:
            yield f"these columns are not used: {', '.join(map(repr, sheet.ignored))}. `columns` says what one means."
        above = [row for row in sheet.titles if sum(bool(split(cell.text)[0]) for cell in row.cells) > 2]
        if skipped := self._skipped | {row.line: "above the headings" for row in above}:
            yield "not counted: " + "; ".join(f"line {line} ({skipped[line]})" for line in sorted(skipped)) + "."
        if "unit_mass" not in self._columns and any(item.line in self._multiplied for item in items):
            heading = self._columns["mass"].heading
            yield f'{heading!r} is multiplied by the quantity. Head it "Unit mass" if so, or else "Total mass".'
        if "quantity" in self._columns and "total_mass" not in self._columns:
            lines = [str(item.line) for item in items if not self._amount(self._rows[item.line], "quantity")]
            yield from [f"rows without a quantity count once (line {', '.join(lines)})."] * bool(lines)
        yield from self._notes
