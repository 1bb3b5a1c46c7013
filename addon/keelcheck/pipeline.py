"""From files to a ship, and from a ship to a report."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from keelcheck.errors import InputError
from keelcheck.plugins import Registry
from keelcheck.readers.dispatch import read_model
from keelcheck.readers.model import Model
from keelcheck.rules.finding import MODEL_DOMAIN
from keelcheck.rules.rule import Rulebook
from keelcheck.rules.runner import model_findings, run_rules, scope_notes
from keelcheck.rules.selection import select
from keelcheck.rules.waivers import apply_waivers
from keelcheck.ship.build import build_ship
from keelcheck.ship.notes import Note
from keelcheck.ship.ship import Ship
from keelcheck.shipfile.attributes import suggestion
from keelcheck.shipfile.file import ShipFile, read_ship_file
from keelcheck.watching import progress
from keelcheck.writers.report import Input, Plugin, Report, now

File = str | PathLike[str]
Words = str | Iterable[str] | None
# How far a stern may reach abaft the aft perpendicular, as a share of the hull's length.
_OVERHANG = 0.2


def check(
    models: File | Iterable[File],
    ship: File | None = None,
    *,
    rules: Words = None,
    only: Words = None,
    skip: Words = None,
    plugins: Iterable[object] = (),
) -> Report:
    """Check the ship that the models form. Nothing is written until `report.write(folder)`.

    `rules` names rulebooks in place of the ship file's; `only` and `skip` hold selectors. `plugins` adds
    Python files, modules or objects to the installed ones. Raises `InputError` for input that cannot be used.
    """
    registry, created = Registry(plugins), now()
    paths = model_paths(models)
    file = ship_file_for(paths, ship, registry)
    books = rulebooks_named(words(rules) or file.rulebooks, registry, None if rules else file.path)
    in_books = [rule for rule in registry.rules if rule.rulebook in {book.id for book in books}]
    # With no rulebook named, a fault in the model is still the first thing worth hearing of.
    chosen = select(registry.rules, [book.id for book in books], words(only), words(skip)) if books else []
    warnings: list[str] = []
    # A whole check looks at every part: a stiffener can block a corridor or catch the wind.
    vessel = _built(read_models(paths, registry, on_demand=len(chosen) < len(in_books)), file, registry, warnings)
    if not books:
        remedy = f'Add rulebooks = ["..."] under [ship], or use --rules. There are: {", ".join(registry.rulebooks)}.'
        if file.path is None:
            remedy += " `keelcheck init` writes a ship file."
        raise InputError(file.path or paths[0], "no rulebook is named", remedy)
    notes = [] if MODEL_DOMAIN in words(skip) else [*vessel.notes, *scope_notes(vessel, books)]
    findings = model_findings(vessel, [*_plugin_notes(registry), *notes]) + run_rules(vessel, chosen)
    not_run = {rule.id for rule in registry.rules} - {rule.id for rule in chosen}
    return Report(
        ship=vessel,
        findings=apply_waivers(findings, file.tables.waiver, sorted(not_run), warnings),
        rules=tuple(chosen),
        left_out=len(in_books) - len(chosen),
        rulebooks=tuple(books),
        plugins=tuple(Plugin(info.name, info.version, info.source) for info in registry.plugins.values()),
        inputs=tuple(map(_hashed, dict.fromkeys([*paths, *filter(None, [file.path]), *file.schedules]))),
        warnings=warnings,
        writers=tuple(registry.writers),
        created=created,
    )


def load_ship(
    models: File | Iterable[File],
    ship: File | None = None,
    *,
    plugins: Iterable[object] = (),
    warnings: list[str] | None = None,
    waterline: float | None = None,
) -> Ship:
    """The ship alone, for measurements of your own. Doubts about its frame or its map go into `warnings`.

    A hole below the `waterline` is refused. That is the ship file's draught unless it is given.
    """
    registry, paths = Registry(plugins), model_paths(models)
    file = ship_file_for(paths, ship, registry)
    found = [] if warnings is None else warnings
    return _built(
        read_models(paths, registry, on_demand=True), file, registry, found, strict=False, waterline=waterline
    )


def _built(models: list[Model], file: ShipFile, registry: Registry, warnings: list[str], **options: Any) -> Ship:
    try:
        ship = build_ship(models, file.for_models(models), registry.vocabulary, warnings, **options)
    except InputError as error:
        if error.cause != "no hull found":
            raise
        read = (each for model in models for each in (model.build(model.elements) if model.build else model.elements))
        faults = [
            f" Note that '{element.name}' was not measured: {element.fault}." for element in read if element.fault
        ]
        raise InputError(error.file, error.cause, error.remedy + "".join(faults[:3])) from error
    stern, length = ship.hull.bounds[0, 0], ship.hull.size[0]
    if file.from_aft and not -_OVERHANG * length <= stern <= _OVERHANG / 4 * length:
        cause = f"it measures from the aft perpendicular, but that is not at x = 0: the stern is at x = {stern:.1f} m"
        remedy = "Say where it lies, beside the file in the ship file: origin = [x, 0, 0]."
        raise InputError(file.from_aft[0], cause, remedy)
    return ship


def words(given: Words) -> list[str]:
    listed = [given] if isinstance(given, str) else given or ()
    return [word.strip().casefold() for text in listed for word in text.split(",") if word.strip()]


def model_paths(models: File | Iterable[File]) -> list[Path]:
    paths = [Path(models)] if isinstance(models, str | PathLike) else [Path(model) for model in models]
    if not paths:
        raise InputError(None, "No model is named", "Name at least one CAD file, such as an IFC or STEP export.")
    return list({path.resolve(): path for path in paths}.values())


def default_ship_file(model: Path) -> Path:
    return model.parent / f"{Model(model, ()).stem}.toml"


def ship_file_for(models: Sequence[Path], ship: File | None, registry: Registry) -> ShipFile:
    if ship is None and not default_ship_file(models[0]).is_file():
        return ShipFile()
    try:
        return read_ship_file(default_ship_file(models[0]) if ship is None else Path(ship), registry.vocabulary)
    except InputError as error:
        raise _with_broken_plugins(error, registry) from error


def read_models(paths: Sequence[Path], registry: Registry, *, on_demand: bool = False) -> list[Model]:
    return [read_model(path, registry.readers, on_demand=on_demand) for path in progress(paths, "Reading models")]


def rulebooks_named(names: Iterable[str], registry: Registry, file: Path | None = None) -> list[Rulebook]:
    for name in names:
        if name not in registry.rulebooks:
            unknown = InputError(file, f"there is no rulebook '{name}'", suggestion(name, registry.rulebooks))
            raise _with_broken_plugins(unknown, registry)
    return [registry.rulebooks[name] for name in dict.fromkeys(names)]


def _with_broken_plugins(error: InputError, registry: Registry) -> InputError:
    """A word may be unknown only because the plugin that declares it did not load."""
    hints = [f" Note that the plugin {info.name} is not in use: {info.problems[0]}." for info in registry.broken()]
    return InputError(error.file, error.cause, error.remedy + "".join(hints))


def _plugin_notes(registry: Registry) -> list[Note]:
    fix = "Mend, update or uninstall the plugin. Until then some of its rules may not have run."
    return [
        Note(
            "plugin", "error", f"The plugin {info.name} ({info.source}): {'; '.join(info.problems)}", fix, key=info.name
        )
        for info in registry.broken()
    ]


def _hashed(path: Path) -> Input:
    with path.open("rb") as stream:
        return Input(path, hashlib.file_digest(stream, "sha256").hexdigest())
