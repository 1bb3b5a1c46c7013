"""`keelcheck rules`, `plugins` and `ids`: what is installed, and what it needs."""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from keelcheck.cli.common import JsonFlag, PluginFiles, Rulebooks, print_json, print_rows, say, warn
from keelcheck.errors import InputError
from keelcheck.plugins import Registry
from keelcheck.writers.wording import ledger_line

if TYPE_CHECKING:
    from keelcheck.rules.rule import Rule, Rulebook


def add_commands(cli: typer.Typer) -> None:
    for command in (rules, plugins, ids):
        cli.command()(command)


def _rules_of(registry: Registry, books: list[str] | None) -> list[Rule]:
    from keelcheck.pipeline import rulebooks_named, words

    named = [book.id for book in rulebooks_named(words(books), registry)] or list(registry.rulebooks)
    for info in registry.broken():
        warn(f"The plugin {info.name}: {'; '.join(info.problems)}.")
    return [rule for name in named for rule in registry.rules if rule.rulebook == name]


def rules(
    rule: Annotated[str | None, typer.Argument(metavar="[RULE]", help="A rule id to explain, or a selector.")] = None,
    rules: Rulebooks = None,
    json: JsonFlag = False,
    ledger: Annotated[bool, typer.Option("--ledger", help="Account for every subsection of each rulebook.")] = False,
    plugin: PluginFiles = None,
) -> None:
    """List the rules, or explain one."""
    from keelcheck.rules.selection import picks
    from keelcheck.shipfile.attributes import suggestion

    registry = Registry(plugin or ())
    known = _rules_of(registry, rules)
    chosen = [each for each in known if rule is None or picks(rule, each)]
    if rule is not None and not chosen:
        near = suggestion(rule, (each.id for each in known))
        raise InputError(
            None, f"No rule fits '{rule}'", near if near.startswith("Did") else "Leave it out to list all."
        )
    books = [registry.rulebooks[name] for name in dict.fromkeys(each.rulebook for each in chosen)]
    if json:
        ledgers = {book.id: [asdict(clause) for clause in book.ledger] for book in books if rule is None}
        print_json({"rules": [_described(each) for each in chosen], "ledger": ledgers})
    elif rule is not None and len(chosen) == 1:
        _explain(chosen[0], registry)
    else:
        for book in books:
            _print_book(book, [each for each in chosen if each.rulebook == book.id], ledger)


def _print_book(book: Rulebook, chosen: list[Rule], ledger: bool) -> None:
    if ledger:
        headings = {"number": "Clause", "title": "Subject", "status": "How", "note": "Left to a surveyor"}
        rows = [asdict(clause) for clause in book.ledger]
    else:
        headings = {key: key.capitalize() for key in ("id", "clause", "basis", "title")}
        rows = [_described(each) for each in chosen]
    columns = {key: (heading, "") for key, heading in headings.items()}
    print_rows(columns, rows, title=f"{book.id}: {book.title} ({book.edition})")
    if book.ledger:
        say(ledger_line(book) + ("" if ledger else ". --ledger lists them"))
    say()


def _described(rule: Rule) -> dict[str, Any]:
    keys = ("id", "rulebook", "domain", "clause", "title", "basis", "explanation", "reads", "part_left")
    return {key: getattr(rule, key) for key in keys}


def _explain(rule: Rule, registry: Registry) -> None:
    from keelcheck.rules.needs import needs_of

    book = registry.rulebooks[rule.rulebook]
    say(f"{rule.id}: {rule.title}", "bold")
    say(f"{book.title} ({book.edition}), {rule.clause}")
    basis = {"geometry": "Measured from geometry", "declared": "Checked on declared data", "manual": "For a surveyor"}
    say(f"{basis[rule.basis]}. {rule.explanation}")
    if rule.part_left:
        say(f"Not checked: {rule.part_left}")
    for role, needs in needs_of([rule], registry.vocabulary).items():
        for need in needs:
            say(f"{role}.{need.attribute.name}: {need.attribute.description} ({need.attribute.expected})", indent=2)


def plugins(json: JsonFlag = False, plugin: PluginFiles = None) -> None:
    """List the plugins. Exits with 3 if one of them has a problem."""
    registry = Registry(plugin or ())
    broken = registry.broken()
    if json:
        print_json({"plugins": [asdict(info) for info in registry.plugins.values()]})
    else:
        rows = (
            {**asdict(info), "hooks": ", ".join(hook.removeprefix("register_") for hook in info.hooks)}
            for info in registry.plugins.values()
        )
        headings = {"name": "Plugin", "version": "Version", "source": "From", "hooks": "Registers"}
        print_rows({key: (heading, "") for key, heading in headings.items()}, rows)
        for info in broken:
            say(f"{info.name}: {'; '.join(info.problems)}", "red")
    raise typer.Exit(3 if broken else 0)


def ids(
    rules: Rulebooks = None,
    out: Annotated[Path, typer.Option(metavar="FILE.ids", help="Where to write it.")] = Path("keelcheck.ids"),
    plugin: PluginFiles = None,
) -> None:
    """Write an IDS file of the data that the rulebooks need from a model."""
    from keelcheck.writers.folder import write_whole
    from keelcheck.writers.ids import ids_xml

    registry = Registry(plugin or ())
    chosen = _rules_of(registry, rules)
    books = [registry.rulebooks[name] for name in dict.fromkeys(rule.rulebook for rule in chosen)]
    write_whole({out: ids_xml(books, chosen, registry.vocabulary)})
    say(f"Wrote {out} for {', '.join(book.id for book in books)}")
