"""Puts the commands together, and turns whatever stops one into a message and an exit code."""

from __future__ import annotations

import io
import os
import sys
import traceback
from collections.abc import Sequence
from importlib import metadata
from typing import Annotated

import typer
from rich.text import Text

from keelcheck.cli import catalogue, check, hydro, inspect
from keelcheck.cli.bars import Bars
from keelcheck.cli.common import console
from keelcheck.errors import InputError, MissingData, NotApplicable, SolverError
from keelcheck.plugins import Registry
from keelcheck.watching import watched_by
from keelcheck.writers.wording import visible

BAD_INPUT, INCOMPLETE, INTERRUPTED = 2, 3, 130


def _version(asked: bool) -> None:
    if asked:
        print(f"keelcheck {metadata.version('keelcheck')}")
        raise typer.Exit


def _about(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Checks a ship's CAD export against safety rules."""


def build_app() -> typer.Typer:
    cli = typer.Typer(
        callback=_about,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    for commands in (check, inspect, catalogue, hydro):
        commands.add_commands(cli)
    Registry().call("register_commands", cli=cli)
    return cli


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line, and give its exit code."""
    for stream in (sys.stdout, sys.stderr):
        # A console in a legacy code page must not stop the run at the first degree sign or foreign name.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    bars = Bars()
    try:
        with watched_by(bars):
            try:
                build_app()(arguments, prog_name="keelcheck")
            finally:
                bars.close()
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else int(stop.code is not None)
    except KeyboardInterrupt:
        return INTERRUPTED
    except (InputError, MissingData, NotApplicable) as error:
        return _stopped(str(error), BAD_INPUT)
    except SolverError as error:
        return _stopped(f"The calculation gave up: {error}", INCOMPLETE)
    except Exception as error:
        # Python's own exit code for this is 1, which a pipeline would read as a failed rule.
        if os.environ.get("KEELCHECK_DEBUG"):
            traceback.print_exc()
        advice = "This is a fault in Keelcheck or a plugin. Set KEELCHECK_DEBUG=1 for details, and please report it."
        return _stopped(f"{type(error).__name__}: {error}. {advice}", INCOMPLETE)
    return 0


def _stopped(message: str, code: int) -> int:
    console(stderr=True).print(Text.assemble(("error: ", "bold red"), visible(message)))
    return code
