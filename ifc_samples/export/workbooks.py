"""Tables as spreadsheets keep them."""

from __future__ import annotations

import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape, quoteattr

Sheets = Mapping[str, Sequence[Sequence[Any]]]


def write_workbook(path: Path, sheets: Sheets) -> Path:
    """As .xlsx, .xls or .ods, by the ending. A cell may be a pair of a number and the unit that its format shows."""
    {".xlsx": _xlsx, ".xls": _xls, ".ods": _ods}[path.suffix](path, sheets)
    return path


def _styled(cell: Any) -> tuple[Any, str]:
    return (cell[0], f'0.0 "{cell[1]}"') if isinstance(cell, tuple) else (cell, "General")


def _xlsx(path: Path, sheets: Sheets) -> None:
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for line, row in enumerate(rows, 1):
            for column, (value, style) in enumerate(map(_styled, row), 1):
                cell = sheet.cell(line, column, value)
                cell.number_format = cell.number_format if style == "General" else style
    book.save(path)


def _xls(path: Path, sheets: Sheets) -> None:
    import xlwt

    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for line, row in enumerate(rows):
            for column, (value, style) in enumerate(map(_styled, row)):
                sheet.write(line, column, value, xlwt.easyxf(num_format_str=style))
    book.save(str(path))


def _ods(path: Path, sheets: Sheets) -> None:
    def cell(value: Any) -> str:
        number, unit = value if isinstance(value, tuple) else (value, "")
        kind = '"string"' if isinstance(number, str | bool | None) else f'"float" office:value="{number}"'
        text = escape(f"{'' if number is None else number} {unit}".strip())
        return f"<table:table-cell office:value-type={kind}><text:p>{text}</text:p></table:table-cell>\n"

    tables = "".join(
        f"<table:table table:name={quoteattr(name)}>"
        + "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        + '<table:table-row table:number-rows-repeated="1048000"><table:table-cell/></table:table-row></table:table>'
        for name, rows in sheets.items()
    )
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", f"<office:document-content {spaces}>{body}</office:document-content>")
