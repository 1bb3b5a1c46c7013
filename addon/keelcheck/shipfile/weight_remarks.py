"""Words in a weight list that say that its numbers are not the whole of it."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Sequence

from keelcheck.shipfile.attributes import slug
from keelcheck.shipfile.headings import words_for
from keelcheck.shipfile.sheets import Row, Sheet
from keelcheck.shipfile.totals import Entry
from keelcheck.shipfile.units import size_of
from keelcheck.shipfile.weight_headings import speaks_of
from keelcheck.shipfile.weight_notes import noted_remarks

_AMOUNT = re.compile(r"\d\s*(%|per ?cent|(mm|m|t|kg)\b)", re.IGNORECASE)
_MULTIPLE = re.compile(r"(\d+)\s*[x×@]\s*(\d+(?:[.,]\d+)?)\s*([^\W\d_]+)")
_INCLUDED = re.compile(r"(?<!not )(?<!nicht )\b(in[ck]l|contain|enth)", re.IGNORECASE)
_TIMES = re.compile(r"(?<![\w.,])(?<!\d )([x×] ?[2-9]\d?|[2-9]\d? ?[x×])(?! ?\d)(?![\w.,])", re.IGNORECASE)
_EACH = re.compile(
    r"\b((?!1\s*\D)\d+\s*(off|pcs|stk|stück)|each|apiece|per (piece|unit|item|side|stuk)|(je|pro) stück|chacun|cada)\b",
    re.IGNORECASE,
)


def check_remarks(sheet: Sheet) -> None:
    for line, note in sheet.notes.items():
        if speaks_of(note, "half"):
            remedy = f"List the weights of both sides, then set skip = [{line}]."
            raise sheet.refusal(f"line {line} ({note!r}) says that the weights are for one side", remedy)
        if _adds_margin(note):
            remedy = f"Put the margin into the rows' masses and centres, then set skip = [{line}]."
            raise sheet.refusal(f"line {line} ({note!r}) speaks of a margin that is not counted", remedy)
    for column in (column for column in sheet.unused if not column.key and column.heading):
        for row in (row for row in sheet.rows if row.line not in sheet.notes):
            if change := _change_asked(sheet, row, text := row[column].text):
                remedy = f'If so, {change}. Then, or if not, set columns = {{ "{column.heading}" = "" }}.'
                raise sheet.refusal(f"the remark {text!r} in line {row.line} may bear on the weights", remedy)
    for row in sheet.rows:
        for comment in (cell.comment for cell in row.cells if cell.comment):
            if change := _change_asked(sheet, row, comment):
                cause = f"the comment {comment!r} in line {row.line} may bear on the weights"
                raise sheet.refusal(cause, f"If so, {change}. Then, or if not, delete the comment.")


def check_deductions(sheet: Sheet, items: Sequence[Entry], kept: Collection[int]) -> None:
    """A weight that is to come off, or is left out, would be added."""
    lines = {item.line: item.name for item in items if item.mass.value and item.line not in kept}
    remedy = "Take such a weight off the item that holds it, and put its line under `skip`."
    for line, note in sheet.notes.items():
        if speaks_of(note, "taken off") and line < max(lines, default=0):
            cause = f"line {line} ({note!r}) may head weights that come off, but all rows are added"
            raise sheet.refusal(cause, f"{remedy} Then, or if they do count, add {line} to `skip`.")
    for row in (row for row in sheet.rows if row.line in lines):
        said = [lines[row.line], *(row[c].text for c in sheet.unused if not c.key), *(c.comment for c in row.cells)]
        words = [text for text in said if speaks_of(text, "taken off") or _is_less(text)]
        words += [
            f"{column.heading}: {row[column].text}"
            for column in sheet.unused
            if not column.key and speaks_of(column.heading, "counted") and _is_no(row[column].text)
        ]
        if words:
            cause = f"line {row.line} says {words[0]!r}, but would be added"
            raise sheet.refusal(cause, f"{remedy} If it does count, set keep = [{row.line}].")


def check_multiples(sheet: Sheet, items: Sequence[Entry], kept: Collection[int]) -> None:
    """ "Liferaft (2 x 200 kg)" with a mass of 0.2 t has the mass of one."""
    for item in (item for item in items if item.line not in kept):
        found = _MULTIPLE.search(item.name)
        each = float(found[2].replace(",", ".")) * (size_of(found[3], "mass") or 0.0) if found else 0.0
        if found and each and int(found[1]) > 1 and math.isclose(each, item.mass.value, rel_tol=0.05):
            cause = f"line {item.line} ({item.name!r}) has the mass of one piece"
            raise sheet.refusal(cause, f"Give the mass of all, or set keep = [{item.line}] if it is right.")


def _is_less(text: str) -> bool:
    return slug(text).partition("_")[0] in words_for("less")


def _is_no(text: str) -> bool:
    return text == "✗" or slug(text) in words_for("not counted")


def _adds_margin(text: str) -> bool:
    return speaks_of(text, "margin") and bool(_AMOUNT.search(text)) and not _INCLUDED.search(text)


def _change_asked(sheet: Sheet, row: Row, text: str) -> str:
    def has(*keys: str) -> bool:
        return any(row[sheet.columns.get(key)].text.strip("0.,-") for key in keys)

    if not re.search(r"[^\W\d_]", text):
        return ""
    has_number = any(map(str.isdigit, text))
    if has_number and speaks_of(text, "fsm", "slack") and not has("fsm"):
        return "put the free-surface moment in a column `fsm`"
    if (_EACH.search(text) or _TIMES.search(text)) and not has("quantity", "total_mass"):
        return "put the number of pieces in a column `quantity`"
    if _adds_margin(text):
        return "put the margin into the row's mass and centre"
    if any(remark.startswith("other") for _, remark in noted_remarks(text)):
        return "measure the row's centre from where the others are"
    return ""
