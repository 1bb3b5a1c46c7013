"""The command line, and what a plugin's own command needs to look and behave like ours.

The names in capitals annotate a command's parameters.
"""

from keelcheck.cli.app import main
from keelcheck.cli.common import (
    CsvFlag,
    JsonFlag,
    Models,
    PlotFile,
    PluginFiles,
    Rulebooks,
    ShipFile,
    numbers,
    open_ship,
    print_json,
    print_rows,
    save_plot,
    say,
    warn,
)

__all__ = [
    "CsvFlag",
    "JsonFlag",
    "Models",
    "PlotFile",
    "PluginFiles",
    "Rulebooks",
    "ShipFile",
    "main",
    "numbers",
    "open_ship",
    "print_json",
    "print_rows",
    "save_plot",
    "say",
    "warn",
]
