"""The sheets of .xlsx, .xls and .ods files, with what a plain reader of values would miss.

A cell's format may show its unit, a formula may have no result, and a merged cell holds for all its rows.
"""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from lxml import etree

from keelcheck.errors import InputError
from keelcheck.readers.limits import check_unpacked
from keelcheck.shipfile.cell_formats import formatted
from keelcheck.shipfile.grids import Cell, Grid

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_ROWS, _MOST_COLUMNS = 200_000, 256
_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)
Cells = dict[tuple[int, int], Cell]
# A merged cell's first row, its last row and its column, counted from 1.
Merge = tuple[int, int, int]


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND))


def workbook_grids(path: Path, data: bytes) -> list[Grid]:
    """The kind is told by the content, since files get renamed."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if data.startswith(_COMPOUND):
                return list(_xls(data))
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                check_unpacked(path, len(data), sum(member.file_size for member in archive.infolist()))
                return list(_ods(archive.read("content.xml")) if "content.xml" in archive.namelist() else _xlsx(data))
    except InputError:
        raise
    except Exception as error:
        cause = f"it is not a workbook that can be read: it is damaged, or has a password ({str(error)[:120]})"
        raise InputError(path, cause, "Save it again as .xlsx or CSV, without a password.") from error


def _grid(name: str, is_hidden: bool, cells: Cells, merges: Iterable[Merge], hidden_lines: Iterable[int]) -> Grid:
    rows: dict[int, dict[int, Cell]] = {}
    for (row, column), cell in cells.items():
        if cell.text and column <= _MOST_COLUMNS:
            rows.setdefault(row, {})[column] = cell
    for (row, column), cell in cells.items():
        if cell.comment and row in rows and column <= _MOST_COLUMNS:
            rows[row][column] = cell
    for first, last, column in merges:
        for row in range(first + 1, min(last, _MOST_ROWS) + 1):
            if row in rows and column in rows.get(first, ()):
                rows[row][column] = rows[first][column]._replace(is_repeat=True)
    width = max((max(row) for row in rows.values()), default=0)
    lines = [(line, [rows[line].get(column, Cell()) for column in range(1, width + 1)]) for line in sorted(rows)]
    return Grid(lines, name, is_hidden=is_hidden, hidden_lines=frozenset(hidden_lines))


def _xlsx(data: bytes) -> Iterator[Grid]:
    import openpyxl

    results, formulas = (openpyxl.load_workbook(io.BytesIO(data), data_only=only) for only in (True, False))
    for sheet in results.worksheets:
        # Walking its rows would make a cell for every place up to the last one that was ever formatted.
        cells = {place: formatted(cell.value, cell.number_format or "") for place, cell in sheet._cells.items()}
        for place, cell in sheet._cells.items():
            if cells[place].text and cell.font.strike:
                cells[place] = cells[place]._replace(is_struck=True)
            if cell.comment:
                cells[place] = cells[place]._replace(comment=cell.comment.text or "")
        for place, cell in formulas[sheet.title]._cells.items():
            if cell.data_type == "f" and sheet._cells[place].value is None and sheet._cells[place].data_type == "n":
                cells[place] = Cell(str(getattr(cell.value, "text", cell.value)))
        merges = [(area.min_row, area.max_row, area.min_col) for area in sheet.merged_cells.ranges]
        hidden = [line for line, row in sheet.row_dimensions.items() if row.hidden]
        yield _grid(sheet.title, sheet.sheet_state != "visible", cells, merges, hidden)


def _xls(data: bytes) -> Iterator[Grid]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())

    def read(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return formatted(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return Cell(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        value = bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
        font = book.font_list[book.xf_list[cell.xf_index].font_index]
        return formatted(value, style.format_str if style else "")._replace(is_struck=bool(font.struck_out))

    for sheet in book.sheets():
        cells = {
            (at + 1, column): read(cell) for at in range(sheet.nrows) for column, cell in enumerate(sheet.row(at), 1)
        }
        for (at, column), note in sheet.cell_note_map.items():
            cells[at + 1, column + 1] = cells.get((at + 1, column + 1), Cell())._replace(comment=note.text)
        merges = [(first + 1, last, column + 1) for first, last, column, _ in sheet.merged_cells]
        hidden = [at + 1 for at, row in sheet.rowinfo_map.items() if row.hidden]
        yield _grid(sheet.name, bool(sheet.visibility), cells, merges, hidden)


def _ods(content: bytes) -> Iterator[Grid]:
    root = etree.fromstring(content, etree.XMLParser(resolve_entities=False, no_network=True))
    for note in root.iter(f"{_OFFICE}annotation"):
        note.getparent().set("comment", " ".join("".join(line.itertext()) for line in note.iter(f"{_TEXT}p")))
    etree.strip_elements(root, f"{_OFFICE}annotation", with_tail=False)
    for gap in root.iter(f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        gap.text = " "
    unseen = root.xpath("//*[@*[local-name()='display']='false']/../@*[local-name()='name']")
    struck = root.xpath("//*[@*[local-name()='text-line-through-style']!='none']/../@*[local-name()='name']")
    for table in root.iterfind(f".//{_OFFICE}spreadsheet/{_TABLE}table"):
        cells: Cells = {}
        hidden: list[int] = []
        merges, line = [], 1
        for row in table.iter(f"{_TABLE}table-row"):
            times, column = int(row.get(f"{_TABLE}number-rows-repeated", 1)), 1
            lines = range(line, min(line + times, _MOST_ROWS))
            for entry in row:
                cell, width = _ods_cell(entry), int(entry.get(f"{_TABLE}number-columns-repeated", 1))
                cell = cell._replace(comment=entry.get("comment", ""))
                if (cell.text or cell.comment) and entry.tag == f"{_TABLE}table-cell":
                    if line + times > _MOST_ROWS:
                        raise ValueError(f"it has over {_MOST_ROWS:,} rows")
                    cell = cell._replace(is_struck=entry.get(f"{_TABLE}style-name") in struck)
                    cells |= {
                        (at, across): cell
                        for at in lines
                        for across in range(column, min(column + width, _MOST_COLUMNS))
                    }
                    merges.append((line, line + int(entry.get(f"{_TABLE}number-rows-spanned", 1)) - 1, column))
                column += width
            hidden += lines if row.get(f"{_TABLE}visibility", "visible") != "visible" else ()
            line += times
        yield _grid(table.get(f"{_TABLE}name", ""), table.get(f"{_TABLE}style-name") in unseen, cells, merges, hidden)


def _ods_cell(entry: Any) -> Cell:
    kind = entry.get(f"{_OFFICE}value-type")
    shown = "\n".join("".join(paragraph.itertext()) for paragraph in entry.iter(f"{_TEXT}p"))
    if kind in ("float", "percentage", "currency") and not re.match(r"#[A-Z]|Err:", shown):
        value, unit = float(entry.get(f"{_OFFICE}value")), re.sub(r"^[-−(\d\s.,']*|[\s)]*$", "", shown)
        section = f'0{"," * _is_in_thousands(value, shown)}"{unit}"'
        style = f"{section};{'-' if '-' in shown else ' '}{section}"
        return formatted(
            value, "%" if kind == "percentage" else "0" * len(shown) if re.fullmatch(r"0\d+", shown) else style
        )
    stored = entry.get(f"{_OFFICE}{kind}-value") if kind in ("date", "boolean") or not shown else None
    return formatted(stored or shown or ("" if kind else entry.get(f"{_TABLE}formula", "").removeprefix("of:")))


def _is_in_thousands(value: float, shown: str) -> bool:
    """Whether the number is shown a thousand times smaller, whichever its decimal mark is."""
    found = re.match(r"[-−(]?(\d[\d\s.,']*)(?![\d.,]*[eE][-+\d])", shown)
    pieces = re.findall(r"\d+", found[1]) if found else ["0"]
    readings = float("".join(pieces)), float(f"{''.join(pieces[:-1])}.{pieces[-1]}") * (len(pieces) > 1)
    is_plain, is_scaled = (any(abs(abs(value) / by - each) <= 0.5 for each in readings if each) for by in (1, 1000))
    return is_scaled and not is_plain
