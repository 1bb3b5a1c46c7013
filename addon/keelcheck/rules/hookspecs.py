"""The hooks that a plugin may implement. Each returns what it adds; none is required."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

import pluggy

if TYPE_CHECKING:
    from typer import Typer

    from keelcheck.arrangement import Loading
    from keelcheck.readers.model import Reader
    from keelcheck.rules.rule import Rule, Rulebook
    from keelcheck.ship.ship import Ship
    from keelcheck.shipfile.attributes import Attribute
    from keelcheck.shipfile.vocabulary import Role
    from keelcheck.writers.report import Writer

API_VERSION = 1

hookspec = pluggy.HookspecMarker("keelcheck")
hookimpl = pluggy.HookimplMarker("keelcheck")


@hookspec
def register_rules() -> Iterable[Rule]:
    """Rules to check. A `RuleSet` will do."""
    return ()


@hookspec
def register_rulebooks() -> Iterable[Rulebook]:
    """Rulebooks that a ship file or `--rules` can name."""
    return ()


@hookspec
def register_roles() -> Iterable[Role]:
    """New roles, or more attributes, IFC classes and words for known ones."""
    return ()


@hookspec
def register_particulars() -> Iterable[Attribute]:
    """More keys for the ship file's `[ship]` table."""
    return ()


@hookspec
def register_readers() -> Iterable[Reader]:
    """File formats to read models from."""
    return ()


@hookspec
def register_writers() -> Iterable[Writer]:
    """Further files for the output folder."""
    return ()


@hookspec
def register_conditions() -> Iterable[Callable[[Ship], Iterable[Loading]]]:
    """Functions that build a rulebook's own loading conditions, so that `gz --condition` can name them."""
    return ()


@hookspec
def register_commands(cli: Typer) -> None:
    """Add commands to the command line. It runs for `--help` too, so import heavy modules inside the command."""
