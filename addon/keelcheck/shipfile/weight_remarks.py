"""Words in a weight list that say that its numbers are not the whole of it."""

from __future__ import annotations

import re

from keelcheck.shipfile.sheets import Row, Sheet
from keelcheck.shipfile.weight_headings import speaks_of
from keelcheck.shipfile.weight_notes import noted_remarks

_AMOUNT = re.compile(r"\d\s*(%|per ?cent|(mm|m|t|kg)\b)", re.IGNORECASE)
_INCLUDED = re.compile(r"(?<!not )(?<!nicht )\b(in[ck]l|contain|enth)", re.IGNORECASE)
_EACH = re.compile(r"\b(each|apiece|per (piece|unit|item|stuk)|(je|pro) stück|chacun|cada)\b", re.IGNORECASE)


def check_remarks(sheet: Sheet) -> None:
    for line, note in sheet.notes.items():
        if _adds_margin(note):
            remedy = f"Put the margin into the rows' masses and centres, then set skip = [{line}]."
            raise sheet.refusal(f"line {line} ({note!r}) speaks of a margin that is not counted", remedy)
    for column in (column for column in sheet.unused if not column.key and column.heading):
        for row in (row for row in sheet.rows if row.line not in sheet.notes):
            if change := _change_asked(sheet, row, text := row[column].text):
                remedy = f'If so, {change}. Then, or if not, set columns = {{ "{column.heading}" = "" }}.'
                raise sheet.refusal(f"the remark {text!r} in line {row.line} may bear on the weights", remedy)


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
    if _EACH.search(text) and not has("quantity", "total_mass"):
        return "put the number of pieces in a column `quantity`"
    if _adds_margin(text):
        return "put the margin into the row's mass and centre"
    if any(remark.startswith("other") for _, remark in noted_remarks(text)):
        return "measure the row's centre from where the others are"
    return ""
