"""How the columns of a weight list are to be read: which gives the quantity, in what units, from where."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import pairwise, product

from keelcheck.shipfile.amounts import Amounts, split
from keelcheck.shipfile.attributes import slug
from keelcheck.shipfile.headings import NAME_COLUMNS, Column, words_for
from keelcheck.shipfile.sheets import Sheet
from keelcheck.shipfile.units import size_of, spelling
from keelcheck.shipfile.weight_headings import CENTRE, MASSES, WAYS, remarks, resembles, speaks_of
from keelcheck.shipfile.weight_notes import noted_remarks, noted_units

Point = tuple[float, float, float]
_FEET = {"ft", "foot", "feet", "in", "inch", "inches"}
_POUNDS = {"lb", "lbs", "pound", "pounds", "lt", "longton", "longtons", "shortton", "shorttons"}
_ELSEWHERE = {"other station", "other side", "other height"}


def _numbers(sheet: Sheet, column: Column) -> list[str]:
    return [digits for row in sheet.rows if (digits := split(row[column].text)[0]).strip("0.,")]


def _choice(column: Column, key: str) -> str:
    return f'columns = {{ "{column.heading}" = "{key}" }}'


def with_quantity(sheet: Sheet) -> Sheet:
    """ "Units" over numbers is a quantity. "No." may be one, or may only number the rows."""
    keys = sheet.columns.keys()
    if "quantity" in keys or "total_mass" in keys or keys >= {"mass", "unit_mass"}:
        return sheet
    first_name = min((sheet.columns[key].place for key in NAME_COLUMNS if key in keys), default=0)
    for column in (*sheet.unit_columns, *sheet.unused[::-1]):
        numbers = _numbers(sheet, column)
        if not numbers or (column.key != "unit" and slug(column.heading) not in words_for("number")):
            continue
        if column.key != "unit":
            counts = [int(number) for number in numbers if number.isdigit()]
            is_rising = all(one < other for one, other in pairwise(counts))
            is_serial = all(other in (1, one + 1) and other != one for one, other in pairwise(counts))
            is_label = column.place <= first_name and (1, 1) not in pairwise(counts) and (is_serial or is_rising)
            is_label |= column.place <= first_name and 1 not in counts
            if is_label or ("mass" in keys and (set(numbers) == {"1"} or counts == [*range(1, len(numbers) + 1)])):
                continue
            if "mass" in keys or is_rising:
                remedy = f"If it is, set {_choice(column, 'quantity')}. If not, set {_choice(column, '')}."
                raise sheet.refusal(f"the column {column.heading!r} could be a quantity", remedy)
        return replace(
            sheet,
            columns={**sheet.columns, "quantity": column._replace(key="quantity", kind="count")},
            unit_columns=tuple(other for other in sheet.unit_columns if other != column),
            unused=tuple(other for other in sheet.unused if other != column),
        )
    return sheet


def with_signs(sheet: Sheet) -> Sheet:
    """A row such as "+fwd, +stbd, +up" under the headings is a note on its columns."""
    for row in sheet.rows[:1]:
        texts = [f"{key} {text}" for key in CENTRE if (text := row[sheet.columns[key]].text)]
        if texts and all(map(noted_remarks, texts)) and not any(split(cell.text)[0] for cell in row.cells):
            return replace(sheet, rows=sheet.rows[1:], notes={**sheet.notes, row.line: "; ".join(texts)})
    return sheet


def row_units(sheet: Sheet, amounts: Amounts, told: list[str]) -> dict[int, dict[str, float]]:
    """By line, the units of cells that have none. Those in a section's heading hold up to the next heading."""
    sections: list[tuple[dict[int, str], list[int]]] = [({}, [])]
    for row in sheet.rows:
        if row.line not in sheet.notes:
            sections[-1][1].append(row.line)
        elif sections[-1][1]:
            sections.append(({row.line: sheet.notes[row.line]}, []))
        else:
            sections[-1][0][row.line] = sheet.notes[row.line]
    own = {line for notes, lines in sections for line in notes if lines and not re.match(r"(?i)\W*all", notes[line])}
    general = {line: note for line, note in sheet.notes.items() if line not in own}
    found: dict[int, dict[str, float]] = {}
    for notes, lines in (section for section in sections if section[1]):
        named = [(line, unit) for line in notes if line in own for unit in noted_units(notes[line])]
        for (line, unit), column in product(named, sheet.columns.values()):
            if column.unit and size_of(unit, column.kind) not in (None, size_of(column.unit, column.kind)):
                cause = f"line {line} says {unit}, but the column {column.heading!r} says {column.unit}"
                raise sheet.refusal(cause, f"Write the unit beside each number there, and set skip = [{line}].")
        said: list[str] = []
        found |= dict.fromkeys(lines, _default_units(replace(sheet, notes=general | notes), amounts, said))
        where = f"in lines {lines[0]} to {lines[-1]}, " if named else ""
        told += [where + text for text in said if where + text not in told]
    return found


def check_unused(sheet: Sheet) -> None:
    """A column that could make the ship heavier or less stable is never passed over unasked."""
    keys = sheet.columns.keys()
    has_whole = "total_mass" in keys or keys >= {"mass", "unit_mass"}
    for column in (column for column in sheet.unused if not column.key):
        heading, is_filled = column.heading, bool(_numbers(sheet, column))
        if resembles(heading, "fsm") or (is_filled and speaks_of(heading, "fsm", "slack")):
            if "fsm" not in keys:
                remedy = (
                    f"If it is one in t·m, set {_choice(column, 'fsm (t.m)')}. If it is in m⁴, add a column FSM that "
                    f"holds it times the density. If it is neither, set {_choice(column, '')}."
                )
                raise sheet.refusal(f"the column {heading!r} is not a free-surface moment that can be read", remedy)
            continue
        if speaks_of(heading, "margin"):
            key = "" if _holds_margin(sheet) and not speaks_of(heading, *CENTRE) else "total_mass"
        elif speaks_of(heading, "derived", "lcg", "tcg") or re.search(r"(?i)%|/\s*(m|ft)|vcg|[*×]", heading):
            key = ""
        elif speaks_of(heading, "mass", "mass each", "mass in all"):
            key = "total_mass"
        else:
            key = "quantity" if speaks_of(heading, "quantity") and not has_whole and "quantity" not in keys else ""
        if key and is_filled and "%" in heading:
            remedy = f'Add a last column "Total weight" that holds it. If the weights do, set {_choice(column, "")}.'
            raise sheet.refusal(f"the column {heading!r} bears on the weights, but is not understood", remedy)
        if key and is_filled:
            holds = "quantity" if key == "quantity" else "whole mass, with any margin"
            remedy = (
                f"If a column gives each row's {holds}, name it as in {_choice(column, key)}. "
                f"If this one adds nothing, set {_choice(column, '')}."
            )
            raise sheet.refusal(f"the column {heading!r} bears on the weights, but is not understood", remedy)


def _holds_margin(sheet: Sheet) -> bool:
    """A total that stands after the margin has it in it."""
    whole = sheet.columns.get("total_mass")
    if whole is None or whole.rank < 0:
        return whole is not None
    margins = (column.place for column in sheet.unused if speaks_of(column.heading, "margin"))
    return max(margins) < whole.place and len(sheet.columns.keys() & {*MASSES}) > 1


def _default_units(sheet: Sheet, amounts: Amounts, told: list[str]) -> dict[str, float]:
    """The size of each column's unit where a cell has none. A title or a footnote may give it."""
    columns = [column for column in sheet.columns.values() if column.kind]
    noted = [unit for note in sheet.notes.values() for unit in noted_units(note)]
    units: dict[str, str] = {}
    for column in columns:
        found = {size: unit for unit in noted if not column.unit and (size := size_of(unit, column.kind))}
        if len(found) > 1:
            cause = f"the column {column.heading!r} has no unit, and its notes name {' and '.join(found.values())}"
            raise sheet.refusal(cause, _unit_remedy(column, next(iter(found.values()))))
        units[column.key] = column.unit or next(iter(found.values()), "")
        if found and 1 not in found:
            told.append(f"{column.heading!r} is read in {units[column.key]}, as a note in the list says.")
    sizes = {column.key: size_of(units[column.key], column.kind) or 1.0 for column in columns}
    named = {spelling(unit) for column in columns for unit in (units[column.key], *amounts.units_in(column))}
    is_imperial = named & (_FEET | _POUNDS) or any(
        re.search(r"(?i)\b(imperial|english|us( customary)?) units|units\W+(imperial|english|us\b)", note)
        for note in sheet.notes.values()
    )
    for column in columns:
        if column.kind == "count" or units[column.key] or amounts.units_in(column):
            continue
        peers = {"length": CENTRE, "moment": (*CENTRE, *MASSES)}.get(column.kind, ())
        if is_imperial or any(sizes.get(key, 1) != 1 for key in peers):
            cause = f"the column {column.heading!r} has no unit, and the list is not all in t and m"
            raise sheet.refusal(cause, _unit_remedy(column, {"mass": "t", "length": "m"}.get(column.kind, "t.m")))
    if named & {"ton", "tons"}:
        if named & _FEET:
            mass = next(column for column in columns if column.kind == "mass")
            remedy = f"Write t, LT or short tons, or say which as in {_choice(mass, f'{mass.key} (LT)')}."
            raise sheet.refusal("beside feet or inches, tons could be long, short or metric", remedy)
        told.append("tons are taken as tonnes of 1000 kg. Write LT for long tons.")
    return sizes


def _unit_remedy(column: Column, unit: str) -> str:
    return f"Put its unit in the heading, or give it as in {_choice(column, f'{column.key} ({unit})')}."


def conventions(sheet: Sheet, origin: Point | None, told: list[str]) -> dict[str, set[str]]:
    """For each coordinate, where it is measured from and which way, by its heading and by the notes."""
    said: dict[str, dict[str, str]] = {key: {} for key in CENTRE}
    for line, note in sheet.notes.items():
        for key, remark in noted_remarks(note):
            said[key][remark] = f"line {line} ({note!r})"
    for key, ways in WAYS.items():
        column = sheet.columns[key]
        above = sheet.titles[-1][column].text if sheet.titles else ""
        own = remarks(column.heading, key) or {way for at, way in noted_remarks(f"{key} {column.heading}") if at == key}
        own |= {remark for at, remark in noted_remarks(f"{key} {above}") if at == key}
        said[key] |= dict.fromkeys(own, f"the column {column.heading!r}")
        if given := remarks(column.given, key) & {*ways}:
            said[key] = {word: at for word, at in said[key].items() if word not in ways} | dict.fromkeys(given, "")
        if re.search(r"(?i)[(\[]\s*(frames?|fr|spant|stations?)\b\.?\s*(no|nr)?\.?\s*[)\]]", column.heading):
            remedy = "Give it in a unit of length: multiply by the frame spacing, and head the column with that unit."
            raise sheet.refusal(f"the column {column.heading!r} counts frames, whose spacing is not known", remedy)
        if slug(column.heading).startswith("trans_arm") and not said[key].keys() & {*ways}:
            remedy = f"Set {_choice(column, 'tcg + starboard')}, as is usual in Maxsurf, or 'tcg + port'."
            raise sheet.refusal(f"the column {column.heading!r} does not say which side is positive", remedy)
        if said[key].keys() >= {*ways}:
            sources = " and ".join(dict.fromkeys(said[key][way] for way in ways))
            remedy = f"Name only the plus side, or give it as in {_choice(column, f'{key} + {ways[0]}')}."
            raise sheet.refusal(f"by {sources}, {key} could count either way", remedy)
        if said[key].get(ways[1], "").startswith("line"):
            told.append(f"{key} is read as positive {ways[1]}, by {said[key][ways[1]]}.")
    moved = {key: source for key in CENTRE for remark, source in said[key].items() if remark in _ELSEWHERE}
    # An origin that was set for midships alone says nothing of the deck.
    if moved and (origin is None or ("vcg" in moved and any(origin) and not origin[2])):
        letters = dict(zip(CENTRE, "xyz", strict=True))
        cause = "; ".join(
            f"by {source}, {key} is not measured from {letters[key]} = 0" for key, source in moved.items()
        )
        point = ", ".join(letters[key] if key in moved else "0" for key in CENTRE)
        remedy = f"Say where that lies in the ship frame, beside the file in the ship file: origin = [{point}]."
        raise sheet.refusal(cause, remedy)
    return {key: set(said[key]) for key in CENTRE}
