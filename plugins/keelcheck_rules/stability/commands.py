"""The command `limiting-kg`."""

from __future__ import annotations

import math
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

import keelcheck
from keelcheck import InputError, MissingData, cli

if TYPE_CHECKING:
    from keelcheck import Chart, Ship
    from keelcheck_rules.stability.limiting_kg import Limit

_COLUMNS = {
    "draught": ("Draught (m)", ".3f"),
    "trim": ("Trim (°)", ".2f"),
    "displacement": ("Displacement (t)", ".6g"),
    "kg": ("Greatest KG (m)", ".4f"),
    "gm": ("Least GM (m)", ".3f"),
    "rule": ("Governing rule", ""),
    "case": ("Case", ""),
}


def add_commands(app: typer.Typer) -> None:
    app.command()(limiting_kg)


def limiting_kg(
    models: cli.Models,
    ship: cli.ShipFile = None,
    rules: cli.Rulebooks = None,
    draught: Annotated[
        str | None, typer.Option(metavar="T[,T...]", help="In m. Default: five, from the lightest to the deepest.")
    ] = None,
    trim: Annotated[str, typer.Option(metavar="DEGREES,...", help="Positive by the head.")] = "-0.25,0,0.25",
    intact_only: Annotated[bool, typer.Option("--intact-only", help="Leave out the damage criteria.")] = False,
    as_json: cli.JsonFlag = False,
    as_csv: cli.CsvFlag = False,
    plot: cli.PlotFile = None,
    plugin: cli.PluginFiles = None,
) -> None:
    """Print the highest KG that meets every intact and damage criterion, by draught and trim."""
    from keelcheck.arrangement import require_openings
    from keelcheck_rules.stability.limiting_kg import RULEBOOKS, limiting_curve, service_draughts

    trims = cli.numbers(trim, "--trim")
    if max(map(abs, trims)) > 10:
        raise InputError("--trim", f"'{trim}' is no trim for service", "Give degrees, between -10 and 10.")
    loaded = cli.open_ship(models, ship, plugin, max(cli.numbers(draught, "--draught")) if draught else None)
    named = [word.strip().casefold() for text in rules or () for word in text.split(",")]
    books = named or [book for book in loaded.file.rulebooks if book in RULEBOOKS]
    if not books or set(books) - set(RULEBOOKS):
        remedy = f"Name one of {', '.join(RULEBOOKS)} with --rules or in the ship file."
        raise InputError(loaded.file.path or models[0], "that needs rulebooks with stability criteria", remedy)
    draughts = cli.numbers(draught, "--draught") if draught else service_draughts(loaded)
    bottom, top = loaded.hull.bounds[:, 2]
    if not all(bottom < each < top for each in draughts):
        raise InputError("--draught", "a draught misses the hull", f"Give draughts between {bottom:g} and {top:g} m.")
    warnings = []
    try:
        require_openings(loaded)
    except MissingData as lack:
        warnings.append(f"The limits may be too high. {lack}")
        cli.warn(warnings[-1])

    limits = limiting_curve(loaded, books, draughts, trims, damage=not intact_only)
    rows = [asdict(limit) for limit in limits]
    if plot:
        cli.save_plot(_chart(loaded, limits), plot)
    if as_json:
        cli.print_json({"rulebooks": books, "intact_only": intact_only, "warnings": warnings, "rows": rows})
    else:
        against = f"the {'intact ' * intact_only}criteria of {' and '.join(books)}"
        cli.print_rows(_COLUMNS, rows, as_csv, f"{loaded.name}: KG with its free surface correction, against {against}")


def _chart(ship: Ship, limits: list[Limit]) -> Chart:
    series = []
    for trim in dict.fromkeys(limit.trim for limit in limits):
        line = [limit for limit in limits if limit.trim == trim]
        heights = [math.nan if limit.kg is None else limit.kg for limit in line]
        series.append(keelcheck.Series(f"Trim {trim:g}°", [limit.draught for limit in line], heights))
    return keelcheck.Chart(f"Limiting KG: {ship.name}", "Draught (m)", "Greatest KG (m)", tuple(series))
