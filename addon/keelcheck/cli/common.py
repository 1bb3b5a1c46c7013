"""Arguments and output that the commands share. Imports no geometry library until a command needs one."""

from __future__ import annotations

import csv
import json
import math
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from keelcheck.errors import InputError
from keelcheck.writers.wording import csv_cell, visible

if TYPE_CHECKING:
    from keelcheck.rules.figures import Figure
    from keelcheck.ship.ship import Ship

Models = Annotated[
    list[Path],
    typer.Argument(metavar="MODEL...", help="IFC, STEP, IGES, 3DM, glTF, DAE, STL or OBJ files of one ship."),
]
ShipFile = Annotated[
    Path | None,
    typer.Option("--ship", metavar="FILE", help="The ship file. Default: the first model's name with .toml."),
]
Rulebooks = Annotated[list[str] | None, typer.Option("--rules", metavar="ID,...", help="Rulebooks, such as gl-yacht.")]
PluginFiles = Annotated[
    list[Path] | None,
    typer.Option("--plugin", metavar="FILE.py", help="Load a Python file as a plugin. May be repeated."),
]
JsonFlag = Annotated[bool, typer.Option("--json", help="Print JSON.")]
CsvFlag = Annotated[bool, typer.Option("--csv", help="Print CSV.")]
PlotFile = Annotated[Path | None, typer.Option("--plot", metavar="FILE.png", help="Also draw the result.")]

_MOST_STEPS = 100_000
_PIPED_WIDTH = 10_000


def console(stderr: bool = False) -> Console:
    """Lines are wrapped only on a terminal, so that a log can be searched."""
    is_terminal = (sys.stderr if stderr else sys.stdout).isatty()
    return Console(
        stderr=stderr, markup=False, highlight=False, emoji=False, width=None if is_terminal else _PIPED_WIDTH
    )


def say(text: str = "", style: str = "", indent: int = 0) -> None:
    """One line of a result, on standard output."""
    out = console()
    for line in Text(visible(text), style).wrap(out, max(20, out.width - indent)):
        line.rstrip()
        out.print(" " * indent, line, sep="")


def warn(text: str) -> None:
    """One warning, on standard error."""
    console(stderr=True).print(Text.assemble(("warning: ", "yellow"), visible(text)))


def open_ship(
    models: Sequence[Path], ship: Path | None, plugins: Iterable[Path] | None = None, waterline: float | None = None
) -> Ship:
    """`load_ship`, with its warnings and the hull's repairs shown."""
    from keelcheck.pipeline import load_ship

    warnings: list[str] = []
    loaded = load_ship(models, ship, plugins=plugins or (), warnings=warnings, waterline=waterline)
    for text in (*warnings, *(f"{note.message}." for note in loaded.notes if note.slug != "spaces-cut")):
        warn(text)
    return loaded


def numbers(text: str, option: str) -> list[float]:
    """The numbers in "1,2.5,4" or in FROM:TO:STEP, which includes both ends."""
    remedy = "Give numbers with commas between them, or FROM:TO:STEP."
    try:
        values = [float(word) for word in text.split(":" if ":" in text else ",")]
    except ValueError:
        values = [math.nan]
    if not all(map(math.isfinite, values)) or (":" in text and len(values) != 3):
        raise InputError(option, f"'{text}' cannot be read", remedy)
    if ":" not in text:
        return values
    start, stop, step = values
    if not step or not 0 <= (stop - start) / step <= _MOST_STEPS:
        raise InputError(option, f"steps of {step:g} do not lead from {start:g} to {stop:g}", remedy)
    return [round(start + step * index, 9) for index in range(math.ceil((stop - start) / step - 1e-9))] + [stop]


def print_json(data: Mapping[str, Any]) -> None:
    """Adds `format`. A number that is not finite becomes null."""
    plain = json.loads(
        json.dumps({"format": 1, **data}, default=lambda value: value.tolist()), parse_constant=lambda _: None
    )
    sys.stdout.write(json.dumps(plain, indent=1) + "\n")


def print_rows(
    columns: Mapping[str, tuple[str, str]], rows: Iterable[Mapping[str, Any]], as_csv: bool = False, title: str = ""
) -> None:
    """A table, or CSV. `columns` gives each key its heading and its format, such as ("KB (m)", ".3f")."""
    if as_csv:
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(map(csv_cell, columns))
        writer.writerows([csv_cell(row[key]) for key in columns] for row in rows)
        return
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading, spec in columns.values():
        lines = "\n".join(map(visible, heading.replace(" (", "\n(").split("\n")))
        table.add_column(Text(lines), justify="right" if spec else "left", no_wrap=bool(spec), overflow="fold")
    for row in rows:
        table.add_row(*(Text(_cell(row[key], spec)) for key, (_, spec) in columns.items()))
    if title:
        say(title, "bold")
    out = console()
    if all(spec for _, spec in columns.values()):
        # Cutting digits off to fit a narrow terminal would be worse than a long line.
        out.width = _PIPED_WIDTH
    out.print(table)


def _cell(value: Any, spec: str) -> str:
    if value is None or isinstance(value, str) or not spec:
        return "-" if value is None else visible(value)
    return format(value, f"z{spec}" if spec.startswith(".") else spec) if math.isfinite(value) else "-"


def save_plot(figure: Figure, path: Path) -> None:
    """Write a `Chart` or `Plan` as PNG, whole or not at all."""
    from keelcheck.writers.figures import figure_png
    from keelcheck.writers.folder import write_whole

    if path.suffix.lower() != ".png":
        raise InputError(path, "plots are written as PNG", "Give --plot a name that ends in .png.")
    write_whole({path: figure_png(figure)})
