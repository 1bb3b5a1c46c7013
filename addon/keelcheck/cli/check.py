"""`keelcheck check`."""

from __future__ import annotations

import enum
from pathlib import Path
from typing import Annotated

import typer

from keelcheck.cli.common import Models, PluginFiles, Rulebooks, ShipFile, warn

_SELECTORS = "a domain, a rule id or glob, geometry or declared"


class Version(enum.StrEnum):
    V2 = "2.1"
    V3 = "3.0"


def add_commands(cli: typer.Typer) -> None:
    cli.command()(check)


def check(
    models: Models,
    ship: ShipFile = None,
    rules: Rulebooks = None,
    only: Annotated[list[str] | None, typer.Option(metavar="SEL,...", help=f"Check only these: {_SELECTORS}.")] = None,
    skip: Annotated[list[str] | None, typer.Option(metavar="SEL,...", help="Leave these out.")] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the reports go.")] = Path("keelcheck-out"),
    previous: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE.bcf", help="Issues edited in a viewer, to carry on from. May be repeated."),
    ] = None,
    bcf_version: Annotated[Version, typer.Option(help="More viewers read 2.1.")] = Version.V2,
    allow_incomplete: Annotated[
        bool, typer.Option("--allow-incomplete", help="Exit with 0 where data is missing but nothing failed.")
    ] = False,
    exit_zero: Annotated[bool, typer.Option("--exit-zero", help="Exit with 0 whatever the findings are.")] = False,
    plugin: PluginFiles = None,
) -> None:
    """Check a ship, and write reports, BCF issues and annotated IFC.

    Exits with 0 if all passed, 1 if a rule failed, 2 for bad input, and 3 if data is missing or a rule crashed.
    """
    from keelcheck import pipeline
    from keelcheck.cli.summary import print_summary
    from keelcheck.writers.bcf.reading import read_bcf

    for path in previous or ():
        read_bcf(path)  # A wrong name should stop the run now, not after the check.
    report = pipeline.check(models, ship, rules=rules, only=only, skip=skip, plugins=plugin or ())
    files = report.write(out, previous=previous, bcf_version="3.0" if bcf_version is Version.V3 else "2.1")
    for warning in report.warnings:
        warn(warning)
    print_summary(report, files)
    raise typer.Exit(0 if exit_zero else report.exit_code(allow_incomplete))
