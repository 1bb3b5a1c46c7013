"""The `damage` and `floodable-length` commands. Heavy modules load only when one runs."""

from __future__ import annotations

from typing import Annotated

import typer

from keelcheck.cli import (
    CsvFlag,
    JsonFlag,
    Models,
    PlotFile,
    PluginFiles,
    ShipFile,
    open_ship,
    print_json,
    print_rows,
    save_plot,
)

_DAMAGE_COLUMNS = {
    "condition": ("Condition", ""),
    "case": ("Flooded", ""),
    "fate": ("Fate", ""),
    "draught": ("Draught (m)", ".3f"),
    "heel": ("Heel (°)", ".2f"),
    "trim": ("Trim (°)", ".2f"),
    "gm": ("GM (m)", ".3f"),
    "freeboard": ("Freeboard (m)", ".3f"),
    "range": ("Range (°)", ".1f"),
    "gz_max": ("GZ max (m)", ".3f"),
    "status": ("Status", ""),
    "fails": ("Fails", ""),
}
_LENGTH_COLUMNS = {
    "x": ("Centre, x (m)", ".2f"),
    "permeability": ("Permeability", ".3f"),
    "floodable": ("Floodable (m)", ".3f"),
    "permissible": ("Permissible (m)", ".3f"),
}


def add_commands(cli: typer.Typer) -> None:
    cli.command("damage")(damage)
    cli.command("floodable-length")(floodable_length)


def damage(
    models: Models,
    ship: ShipFile = None,
    rules: Annotated[str | None, typer.Option(metavar="ID", help="The rulebook. Default: the ship file's.")] = None,
    condition: Annotated[str, typer.Option(metavar="NAME", help="Only conditions that fit this pattern.")] = "*",
    case: Annotated[str, typer.Option(metavar="NAME", help="Only cases that flood a compartment so named.")] = "*",
    as_json: JsonFlag = False,
    as_csv: CsvFlag = False,
    plot: PlotFile = None,
    plugin: PluginFiles = None,
) -> None:
    """List every damage case with how the ship ends up. The plot shows the worst."""
    from keelcheck_rules.stability.damage_tables import damage_table

    table = damage_table(open_ship(models, ship, plugin), rules, condition, case)
    if plot:
        save_plot(table.figure(), plot)
    if as_json:
        print_json({"rulebook": table.rulebook, "rows": table.rows})
    else:
        rows = [row | {"fails": ", ".join(row["fails"])} for row in table.rows]
        print_rows(_DAMAGE_COLUMNS, rows, as_csv, f"Final stage of each damage case, by {table.rulebook}")


def floodable_length(
    models: Models,
    ship: ShipFile = None,
    draught: Annotated[float | None, typer.Option(metavar="T", help="Default: the ship file's.")] = None,
    permeability: Annotated[
        float | None, typer.Option(metavar="SHARE", help="Default: Schedule 2 for uk-passenger, or else 0.95.")
    ] = None,
    margin: Annotated[float, typer.Option(metavar="M", help="The margin line's depth under the deck edge.")] = 0.076,
    points: Annotated[int, typer.Option(min=2, max=2001, help="How many centres to solve.")] = 41,
    as_json: JsonFlag = False,
    as_csv: CsvFlag = False,
    plot: PlotFile = None,
    plugin: PluginFiles = None,
) -> None:
    """The length that can flood at each point before the margin line goes under."""
    from keelcheck_rules.stability.damage_tables import length_table

    table = length_table(open_ship(models, ship, plugin, draught), draught, permeability, margin, points)
    if plot:
        save_plot(table.chart, plot)
    if as_json:
        print_json({"draught": table.draught, "rows": table.rows, "compartments": table.compartments})
    else:
        print_rows(_LENGTH_COLUMNS, table.rows, as_csv, f"Floodable length at a draught of {table.draught:g} m")
