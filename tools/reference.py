"""Writes the reference pages from the code: `python -m tools.reference`. A test holds them current."""

from __future__ import annotations

import importlib
import inspect
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from keelcheck.plugins import Registry
from keelcheck.rules import hookspecs
from keelcheck.rules.needs import SHIP, needs_of
from keelcheck.rules.rule import Rulebook
from keelcheck.shipfile.attributes import Attribute
from keelcheck.writers.wording import ledger_counts, ledger_line

ROOT = Path(__file__).resolve().parents[1]
PUBLIC = ("keelcheck", *(f"keelcheck.{name}" for name in ("testing", "geometry", "hydro", "arrangement", "cli")))
_INTERNAL = {
    "Finding": ("subject", "figure"),
    "Part": ("sources", "unreadable", "vocabulary"),
    "Report": ("drawn", "review", "writers", "bcf_version"),
    "Ship": ("dimensions", "models", "notes", "parts_at_hand"),
}
_NOTICE = "Generated from the code by `make docs`."


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> Iterator[str]:
    yield from ("", f"| {' | '.join(headings)} |", "|---" * len(headings) + "|")
    yield from ("| " + " | ".join(str(cell).replace("|", "\\|") for cell in row) + " |" for row in rows)


def rulebook_page(book: Rulebook, registry: Registry) -> Iterator[str]:
    yield from (f"# {book.id}", "", f"{book.title}. Edition: {book.edition}. {_NOTICE}", "")
    yield f"A rule's id is `{book.id}.<domain>.<rule>`. `keelcheck rules ID` says how it measures and what it reads."
    if book.ledger:
        yield f"{ledger_line(book)}; `keelcheck rules --rules {book.id} --ledger` lists them."
    rules = [rule for rule in registry.rules if rule.rulebook == book.id]
    for domain in sorted({rule.domain for rule in rules}):
        yield from ("", f"## {domain}")
        rows = ((f"`{r.slug}`", r.clause, r.basis, r.title, r.part_left) for r in rules if r.domain == domain)
        yield from table(("Rule", "Clause", "Basis", "Subject", "Not checked"), rows)


def attributes_page(registry: Registry) -> Iterator[str]:
    yield from ("# Roles and attributes", "", _NOTICE, "")
    yield "In the property set `ShipSafety` an attribute is written in PascalCase: `fire_rating` is `FireRating`."
    yield "A **bold** one is needed on every part of its role; a finding asks for the others where they matter."
    needs = needs_of(registry.rules, registry.vocabulary)

    def rows(role: str, attributes: Iterable[Attribute]) -> Iterator[Sequence[object]]:
        read = {need.attribute.name: need for need in needs.get(role, ())}
        for attribute in attributes:
            need = read.get(attribute.name)
            name = f"**`{attribute.name}`**" if need and need.required else f"`{attribute.name}`"
            books = sorted({rule.rulebook for rule in need.rules}) if need else ()
            yield name, attribute.description, attribute.expected, ", ".join(books)

    headings = ("Attribute", "Meaning", "Value", "Read by")
    yield from ("", "## The `[ship]` table", *table(headings, rows(SHIP, registry.vocabulary.particulars.values())))
    for name, role in sorted(registry.vocabulary.roles.items()):
        classes = f" IFC classes: {', '.join(role.ifc_classes)}." if role.ifc_classes else ""
        yield from ("", f"## {name}", "", f"{role.description.rstrip('.')}.{classes}")
        if role.attributes:
            yield from table(headings, rows(name, role.attributes))


def _signature(thing: Any) -> str:
    try:
        parameters = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return ""
    bare = inspect.Signature([p.replace(annotation=p.empty) for p in parameters if p.name != "self"])
    return re.sub(r"<[^>]*>", "...", str(bare))


def _summary(thing: Any) -> str:
    own = thing.__dict__.get("__doc__") if inspect.isclass(thing) else inspect.getdoc(thing)
    text = " ".join((own or "").split("\n\n")[0].split())
    return "" if text.startswith(f"{getattr(thing, '__name__', '')}(") else text


def api_page() -> Iterator[str]:
    yield from ("# Python API", "", _NOTICE, "")
    yield "These names are public and keep working; any other module or member is internal."
    yield "`help(name)` gives the full text."
    yield from ("", "## Hooks")
    hooks = [hook for name, hook in vars(hookspecs).items() if name.startswith("register_")]
    rows = ((f"`{h.__name__}{_signature(h)}`", f"`{h.__annotations__['return']}`", _summary(h)) for h in hooks)
    yield from table(("Hook", "Returns", "Purpose"), rows)
    for name in PUBLIC:
        module = importlib.import_module(name)
        yield from ("", f"## {name}", "", _summary(module), "")
        for key in sorted(module.__all__, key=str.casefold):
            thing = getattr(module, key)
            if inspect.isclass(thing):
                members = [
                    member for member in (*vars(thing).get("__annotations__", ()), *vars(thing)) if member[0] != "_"
                ]
                members = [member for member in members if member not in _INTERNAL.get(key, ())]
                listing = " " + ", ".join(f"`.{member}`" for member in dict.fromkeys(members)) if members else ""
                yield f"- `{key}`: {_summary(thing)}{listing}".rstrip(": ")
            elif inspect.isfunction(inspect.unwrap(thing)):
                yield f"- `{key}{_signature(thing)}`: {_summary(thing)}".rstrip(": ")
            else:
                yield f"- `{key}`"


def coverage_table(registry: Registry) -> str:
    keys = ("geometry", "declared", "partly", "surveyor", "none")
    headings = (
        "Rulebook",
        "Edition",
        "From geometry",
        "From declared data",
        "Of those, in part",
        "Surveyor",
        "No demand",
    )
    rows = (
        (f"[{book.id}](docs/rules/{book.id}.md)", book.edition, *(ledger_counts(book)[key] for key in keys))
        for book in registry.rulebooks.values()
    )
    return "\n".join(table(headings, rows)).lstrip()


def pages() -> dict[Path, str]:
    registry = Registry()
    texts = {f"rules/{book.id}.md": rulebook_page(book, registry) for book in registry.rulebooks.values()}
    texts |= {"attributes.md": attributes_page(registry), "api.md": api_page()}
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    readme = re.sub(
        r"\| Rulebook \| Edition .*?(?=\n\n)", lambda _: coverage_table(registry), readme, count=1, flags=re.S
    )
    return {ROOT / "docs" / name: "\n".join(lines) + "\n" for name, lines in texts.items()} | {
        ROOT / "README.md": readme
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")
