"""What a weight list holds beside its weights. A number that could bear on them is never passed over unasked."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from keelcheck.shipfile.amounts import split
from keelcheck.shipfile.attributes import slug
from keelcheck.shipfile.headings import NAME_COLUMNS, Column, words_for
from keelcheck.shipfile.sheets import Row, Sheet
from keelcheck.shipfile.totals import Entry
from keelcheck.shipfile.units import size_of
from keelcheck.shipfile.weight_headings import speaks_of

_SIDES = {**dict.fromkeys(words_for("port"), 1), **dict.fromkeys(words_for("starboard"), -1)}
_NO_SIDE = words_for("centreline") | {"", "c", "m", "centre", "center", "p_s", "both"}
_CODE = re.compile(r"0\d+|\d+(\.\d{1,2}){2,}(\d\d)?")
# A moment or a unit mass may be in other units than t and m.
_SCALES = (1, 1e3, 1e6, 9.80665, 2204.62, 2204.62 / 0.3048, 0.984207 / 0.3048)


def sides(sheet: Sheet) -> tuple[Column | None, dict[int, int]]:
    """The column of P and S, and by line the sign that it gives to the TCG."""
    for column in (column for column in sheet.unused if not column.key):
        said = {row.line: slug(row[column].text) for row in sheet.rows if row.line not in sheet.notes}
        signs = {line: _SIDES[word] for line, word in said.items() if word in _SIDES}
        if signs and sum(word not in _NO_SIDE for word in said.values()) < 2 * len(signs):
            return column, signs
    return None, {}


def check_massless(sheet: Sheet, row: Row) -> None:
    text = " ".join(cell.text for cell in row.cells if cell.text)
    for found in re.finditer(r"(?<![\w.,])(?<!in )(?<![x×(])\d[\d.,]*\s*([^\W\d_]+)([-.·*]m\b)?", text):
        if found[1] not in ("g", "G") and (size_of(found[1], "mass") or size_of(found[1], "moment")):
            remedy = f"If it counts, put it in its column, such as `mass` or `fsm`. If not, set skip = [{row.line}]."
            raise sheet.refusal(f"line {row.line} is not counted, but speaks of {found[0]!r}", remedy)


def check_harmless(sheet: Sheet, entries: Sequence[Entry], counts: Mapping[int, float]) -> None:
    """Any unused column of numbers could be a quantity, a factor or a free-surface moment."""
    items = [entry for entry in entries if not entry.sums]
    totals = {entry.line for entry in entries if entry.sums}
    for column in (column for column in sheet.unused if not column.key and not _is_told_harmless(sheet, column)):
        numbers = {row.line: number for row in sheet.rows if (number := _number(row, column)) is not None}
        own = {line: number for line, number in numbers.items() if line not in totals} or numbers
        values = [*own.values()]
        if not any(values) or {*values} == {1} or _is_serial(sheet, column, [*numbers.values()], len(items)):
            continue
        if _is_serial(sheet, column, values, len(items)) or _is_derived(own, items, counts):
            continue
        line = next((line for line, number in own.items() if number not in (0, 1)), next(iter(own)))
        cause = f"line {line} has a number in the column {column.heading or column.place + 1!r}, of unknown meaning"
        remedy = (
            f'Say what it is, as in columns = {{ "{column.heading or "A heading"}" = "quantity" }}, "total_mass" or '
            '"fsm (t.m)", or give "" if it does not bear on the weights.'
        )
        raise sheet.refusal(cause, remedy if column.heading else f"Give the column a heading. {remedy}")


def _number(row: Row, column: Column) -> float | None:
    """None for words and codes, and for an amount of another kind, such as a volume."""
    digits, unit = split(row[column].text)
    is_other = unit and not any(size_of(unit, kind) for kind in ("mass", "moment", "count", "ratio"))
    if not digits or is_other or _CODE.fullmatch(digits):
        return None
    if row[column].number is not None:
        return row[column].number
    plain = re.sub(r"[\s'’]|[.,](?=.*[.,])", "", digits)
    return float(plain.replace(",", "."))


def _is_told_harmless(sheet: Sheet, column: Column) -> bool:
    heading = column.heading
    units = [*re.findall(r"[(\[]([^)\]]*)", heading), *heading.split()[1:][-1:]]
    # Those that speak of a margin, or of rows' numbers, have been judged with the masses and the quantity.
    if speaks_of(heading, "margin") and "total_mass" in sheet.columns:
        return True
    if "%" in heading or any(size_of(unit, kind) for unit in units for kind in ("mass", "moment")):
        return False
    return (
        slug(heading) in words_for("number")
        or speaks_of(heading, "harmless")
        or bool(re.search("[$€£¥]", heading))
        or any(size_of(unit, kind) for unit in units for kind in ("volume", "area", "density"))
    )


def _is_serial(sheet: Sheet, column: Column, values: list[float], rows: int) -> bool:
    """Before the names, the numbers of rows may have gaps and start again."""
    if len(values) < max(rows, 2):
        return False
    if column.place <= min((sheet.columns[key].place for key in NAME_COLUMNS if key in sheet.columns), default=0):
        return all(other > one or other == 1 < one - 1 for one, other in pairwise(values))
    return values[0] == 1 and all(other == one + 1 for one, other in pairwise(values))


def _is_derived(numbers: Mapping[int, float], items: Sequence[Entry], counts: Mapping[int, float]) -> bool:
    """A moment, the mass of one piece, or a share of the whole."""
    whole = sum(item.mass.value for item in items) or 1.0
    ways = [{item.line: item.mass.value * item.place[axis] for item in items} for axis in range(3)]
    ways += [{item.line: item.mass.value / (counts.get(item.line) or 1.0) for item in items}] * bool(counts)
    ways = [{line: value * scale for line, value in way.items()} for way in ways for scale in _SCALES]
    ways += [{item.line: scale * item.mass.value / whole for item in items} for scale in (1, 100)]
    return any(all(_agrees(number, way.get(line, 0.0)) for line, number in numbers.items()) for way in ways)


def _agrees(written: float, exact: float) -> bool:
    rounding = 0.5 * 10.0 ** -len(f"{written:.6f}".rstrip("0").partition(".")[2])
    return abs(abs(written) - abs(exact)) <= rounding + 0.01 * abs(exact)
