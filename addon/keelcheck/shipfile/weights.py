"""Weights from a weight list. Whatever in it is not counted is named."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from keelcheck.errors import InputError
from keelcheck.shipfile.amounts import Amount, Amounts, split
from keelcheck.shipfile.attributes import is_in_doubt, slug
from keelcheck.shipfile.headings import NAME_COLUMNS, words_for
from keelcheck.shipfile.sheets import Row, Sheet, SheetOptions, read_sheet
from keelcheck.shipfile.totals import Entry, mark_totals, span, total_by_name
from keelcheck.shipfile.weight_columns import check_unused, conventions, row_units, with_quantity, with_signs
from keelcheck.shipfile.weight_extras import check_harmless, check_massless, sides
from keelcheck.shipfile.weight_headings import CENTRE, MASSES, WAYS, meaning, speaks_of
from keelcheck.shipfile.weight_remarks import check_deductions, check_multiples, check_remarks
from keelcheck.shipfile.weight_sums import check_chance_sums, check_summary, check_total_heights

_NEEDS = "the columns `mass`, `lcg`, `tcg` and `vcg`"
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
    sheet = read_sheet(path, options, meaning, _is_header, _NEEDS, warnings, _is_akin, is_sole=True)
    sheet = with_quantity(with_signs(sheet))
    check_unused(sheet)
    reading = _Reading(sheet, options)
    entries = [entry for row in sheet.rows if (entry := reading.entry(row))]
    mark_totals(entries, options.keep)
    check_summary(sheet, entries, options.keep)
    check_total_heights(sheet, entries, options.keep)
    items = [entry for entry in entries if reading.is_item(entry, entries)]
    if not items:
        raise sheet.refusal("it lists no weights", "Add a row for each weight under the headings.")
    check_chance_sums(sheet, entries)
    check_harmless(sheet, entries, reading.counts)
    check_remarks(sheet)
    check_multiples(sheet, items, options.keep)
    check_deductions(sheet, items, options.keep)
    warnings += [f"{sheet.label}: {note}" for note in reading.notes(items)]
    return Weights([reading.weight(entry) for entry in items], reading.from_aft)


def _is_header(keys: set[str]) -> bool:
    return keys >= {*CENTRE} and bool(keys & {*MASSES})


def _is_akin(keys: set[str]) -> bool:
    return len(keys & {*CENTRE}) + bool(keys & {*MASSES}) > 1 or bool(keys & {*MASSES} and keys & {*NAME_COLUMNS})


class _Reading:
    def __init__(self, sheet: Sheet, options: WeightList) -> None:
        self._sheet, self._origin, self._kept = sheet, options.origin, options.keep
        self._rows = {row.line: row for row in sheet.rows}
        self._skipped: dict[int, str] = {}
        self._notes: list[str] = []
        self._multiplied: dict[int, float] = {}
        self._columns = {key: column for key, column in sheet.columns.items() if column.kind}
        self._amounts = Amounts(sheet, list(self._columns.values()), options.decimal)
        self._defaults = row_units(sheet, self._amounts, self._notes)
        self._side_column, self._sides = sides(sheet)
        self.counts: dict[int, float] = {}
        self._remarks = conventions(sheet, options.origin, self._notes)
        self._uncounted: set[int] = set()
        self.from_aft = "aft perpendicular" in self._remarks["lcg"] and options.origin is None

    def _amount(self, row: Row, key: str) -> Amount | None:
        column = self._columns.get(key)
        if column is None or _NOTHING.fullmatch(row[column].text) or (row[column].is_repeat and key not in CENTRE):
            return None
        return self._amounts.of(row, column, self._default(row, key))

    def _default(self, row: Row, key: str) -> float:
        # A lone cell among the numbers belongs to no section.
        return self._defaults.get(row.line, {}).get(key, 1.0)

    def _absent(self, line: int, key: str) -> InputError:
        cause = f"line {line}, column {self._columns[key].heading} is empty"
        return self._sheet.refusal(cause, f"Fill it in, with 0 where that is meant, or set skip = [{line}].")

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
        is_weightless = not moment and not (mass and mass.value)
        is_correction = speaks_of(name, "fsm", "margin", "corrected") or (mass is None and speaks_of(name, "slack"))
        if (
            is_weightless
            and is_correction
            and centre[2]
            and centre[2].value
            and not any(at and at.value for at in centre[:2])
        ):
            remedy = f"See that the items' `fsm` or `vcg` hold it, then set skip = [{row.line}]."
            raise self._sheet.refusal(f"line {row.line} ({name!r}) is a correction, which is not counted", remedy)
        if is_weightless and (mass or not any(centre)):
            if mass is None:
                check_massless(self._sheet, row)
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
        if count:
            self.counts[row.line] = count.value
        # A column that is named as the total, but holds only a part, must not replace the mass.
        is_part = each and whole and whole.value < each.value and self._columns[whole_key].given
        if each is None or (whole and count is None and not is_part):
            return whole
        times = count.value if count else 1.0
        if whole is None:
            if count is None and each_key == "unit_mass":
                self._uncounted.add(row.line)
            if times != 1:
                self._multiplied[row.line] = times
            return Amount(each.value * times, each.rounding * times)
        if (
            abs(each.value * times - whole.value)
            > min(each.rounding * times + whole.rounding, 0.05 * whole.value) + 1e-9
        ):
            cause = f"line {row.line}: {times:g} × {each.value:.6g} t is not its total of {whole.value:.6g} t"
            has_margin = self._columns[whole_key].rank < 0
            if whole.value < each.value * times or not (self._sheet.unused or has_margin):
                passed = f'columns = {{ "{self._columns[each_key].heading}" = "" }}'
                raise self._sheet.refusal(cause, f"Correct one of them, or use the totals alone with {passed}.")
            self._notes += [f"{cause}. The total is used."] * (not has_margin)
        return whole

    def _coordinate(self, row: Row, key: str) -> Amount | None:
        sign = -1 if WAYS[key][1] in self._remarks[key] else 1
        text = row[self._columns[key]].text
        if key == "tcg" and slug(text) in words_for("centreline") and not is_in_doubt(text):
            return Amount(0.0)
        side = re.fullmatch(r"([\d.,].*?)\s*([A-Za-z]+)\.?", text) if key == "tcg" else None
        if side and slug(side[2]) in words_for("port") | words_for("starboard"):
            amount: Amount | None = self._amounts.of(row, self._columns[key], self._default(row, key), side[1])
            sign = 1 if slug(side[2]) in words_for("port") else -1
        else:
            amount = self._amount(row, key)
            if amount and key == "tcg" and row.line in self._sides:
                amount, sign = amount._replace(value=abs(amount.value)), self._sides[row.line]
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
        if entry.line in self._kept:
            return True
        either = f"set skip = [{entry.line}] if it is a total, or keep = [{entry.line}] if it is an item."
        if not is_alone and (called == "surely" or (called == "likely" and not any(entry.centre))):
            self._check_quantities(entry, entries)
            others = sum(other.mass.value for other in entries if not other.sums and other.called_total != "surely")
            cause = f"{where} is a total of {entry.mass.value:.6g} t that the rows do not add up to"
            remedy = f"Look for a lost row and correct the list. If the rows are right, set skip = [{entry.line}]."
            raise self._sheet.refusal(
                f"{cause} (all of them give {others:.6g} t)" if called == "surely" else cause, remedy
            )
        if entry.doubt and (called != "no" or entry.is_open):
            cause = f"{where} could be a total or an item: it {entry.doubt}"
            raise self._sheet.refusal(cause, f"Correct the list, or beside the file in the ship file {either}")
        if entry.doubt or (called != "no" and not is_alone):
            self._check_quantities(entry, entries)
            reason = entry.doubt or "is not the sum of other rows"
            self._notes.append(
                f"{where} {reason}, and is counted as an item. If it is a total, set skip = [{entry.line}]."
            )
        return True

    def _check_quantities(self, total: Entry, entries: list[Entry]) -> None:
        above = [entry for entry in entries if entry.line < total.line and not entry.sums]
        once = sum(entry.mass.value / self._multiplied.get(entry.line, 1.0) for entry in above)
        is_multiplied = any(entry.line in self._multiplied for entry in above) and "unit_mass" not in self._columns
        if is_multiplied and abs(once - total.mass.value) <= 1e-3 * once:
            cause = f"line {total.line} adds up the masses without their quantity, so each could be for one or for all"
            raise self._sheet.refusal(cause, 'Head that column "Unit mass" or "Total mass".')

    def weight(self, entry: Entry) -> dict[str, Any]:
        if entry.line in self._uncounted:
            heading = self._columns["unit_mass"].heading
            remedy = (
                'Fill in the quantity, or name its column with columns = { "A heading" = "quantity" }. '
                f'If such a row is one piece, set columns = {{ "{heading}" = "mass" }}.'
            )
            raise self._sheet.refusal(f"line {entry.line} has a unit weight, but no quantity and no total", remedy)
        for key, amount in zip(CENTRE, entry.centre, strict=True):
            if amount is None and entry.mass.value:
                raise self._absent(entry.line, key)
        if self._side_column and entry.line not in self._sides and abs(entry.place[1]) > 0:
            heading = self._side_column.heading
            remedy = f'Write P or S there. If the TCG has its own sign, set columns = {{ "{heading}" = "" }}.'
            cause = f"line {entry.line} lies off the centreline, but the column {heading!r} gives it no side"
            raise self._sheet.refusal(cause, remedy if heading else "Write P or S beside it.")
        origin = self._origin or (0.0, 0.0, 0.0)
        cog = [
            round(start + (amount.value if amount else 0.0), 9)
            for start, amount in zip(origin, entry.centre, strict=True)
        ]
        return {"name": entry.name, "mass": round(entry.mass.value, 12), "cog": cog, "fsm": entry.fsm}

    def notes(self, items: list[Entry]) -> Iterator[str]:
        sheet = replace(self._sheet, unused=tuple(each for each in self._sheet.unused if each != self._side_column))
        if self._side_column:
            yield f"column {self._side_column.place + 1} gives the side of each TCG."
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
