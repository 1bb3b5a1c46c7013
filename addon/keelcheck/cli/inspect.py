"""`keelcheck inspect` and `keelcheck init`: the first look at an export."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from keelcheck.cli.common import JsonFlag, Models, PluginFiles, Rulebooks, ShipFile, print_json, say, warn
from keelcheck.errors import InputError, KeelcheckError
from keelcheck.plugins import Registry

if TYPE_CHECKING:
    from keelcheck.recognition.part import Part

_MOST_GROUPS = 30


def add_commands(cli: typer.Typer) -> None:
    cli.command()(inspect)
    cli.command()(init)


def inspect(
    models: Models,
    ship: ShipFile = None,
    json: JsonFlag = False,
    parts: Annotated[bool, typer.Option("--parts", help="List every part with its attributes.")] = False,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the picture goes.")] = Path("keelcheck-out"),
    plugin: PluginFiles = None,
) -> None:
    """Show what was recognised, why, and what was not, and draw the ship as the rules will see it."""
    from keelcheck import pipeline
    from keelcheck.arrangement import openings
    from keelcheck.ship.build import frame_problems, name_groups, ship_from
    from keelcheck.ship.doubts import doubts as questions_about
    from keelcheck.ship.survey import survey
    from keelcheck.writers.folder import write_whole
    from keelcheck.writers.pictures.overview import overview_png

    registry, paths = Registry(plugin or ()), pipeline.model_paths(models)
    file = pipeline.ship_file_for(paths, ship, registry)
    read = pipeline.read_models(paths, registry)
    found = survey(read, file.for_models(read), registry.vocabulary)
    doubts = frame_problems(found.hull, file) if found.hull else ()
    problems = [str(found.obstacle)] if found.obstacle else [str(InputError(None, *doubt)) for doubt in doubts]
    picture, ways, questions = None, [], []
    if found.hull and not problems:
        vessel = ship_from(found, read, file, registry.vocabulary)
        questions = [f"{note.message}. {note.fix}" for note in questions_about(found, file)]
        try:
            ways = list(openings(vessel))
        except KeelcheckError as error:
            found.warnings.append(f"The openings could not be listed: {error}")
    try:
        [picture] = write_whole({out / f"{read[0].stem}.roles.png": overview_png(found.parts, ways)})
    except InputError as error:
        found.warnings.append(str(error))
    for warning in found.warnings:
        warn(warning)
    unknown = name_groups([part for part in found.parts if part.role is None])
    data = {
        "roles": _roles(found.parts),
        "unrecognised": [{"name": name, "count": count} for name, count in unknown.most_common()],
        "hull": found.hull and {"bounds": found.hull.bounds.round(4), "volume": round(found.hull.mesh.volume, 6)},
        "repairs": found.repairs,
        "openings": [
            {
                "name": way.name,
                "kind": way.kind,
                "closure": way.closure,
                "sides": [side and side.name for side in way.sides],
            }
            for way in ways
        ],
        "questions": questions,
        "problems": problems,
        "picture": picture and str(picture),
        "parts": [_described(part) for part in found.parts],
    }
    if json:
        print_json(data)
    else:
        _print_survey(data, parts)


def _roles(parts: list[Part]) -> dict[str, dict[str, Any]]:
    from keelcheck.ship.ship import group_by_role

    roles = {role: group for role, group in group_by_role(parts).items() if role}
    return {
        role: {
            "count": len(roles[role]),
            "evidence": dict(Counter(f"{part.origin}: {part.evidence}" for part in roles[role]).most_common()),
            "attributes": dict(Counter(f"{k} ({v.origin})" for part in roles[role] for k, v in part.values.items())),
        }
        for role in sorted(roles, key=lambda role: (role != "hull", role))
    }


def _described(part: Part) -> dict[str, Any]:
    element = part.sources[0].element if part.sources else None
    return {
        **{key: getattr(part, key) for key in ("name", "guid", "role", "origin", "evidence")},
        "attributes": {
            key: {"value": value if isinstance(value, bool | int | float | tuple) else str(value), "origin": origin}
            for key, (value, origin) in part.values.items()
        },
        "unreadable": dict(part.unreadable),
        "bounds": None if part.mesh.is_empty else part.bounds.round(4),
        "elements": len(part.sources),
        "file": part.sources[0].model.path.name if part.sources else None,
        "class": element and element.ifc_class,
        "type": element and element.type_name,
        "layers": element.layers if element else (),
        "path": element and "/".join(element.path),
        "fault": next((source.element.fault for source in part.sources if source.element.fault), None),
    }


def _print_survey(data: dict[str, Any], every_part: bool) -> None:
    say("Recognised", "bold")
    for role, about in data["roles"].items():
        evidence = [f"{text} ({count})" for text, count in about["evidence"].items()]
        say(f"{role:<22}{about['count']:>6}  {'; '.join(evidence[:4])}{'; ...' * (len(evidence) > 4)}", indent=2)
        if about["attributes"]:
            say(", ".join(f"{name} on {count}" for name, count in about["attributes"].items()), "dim", 32)
        for part in data["parts"] if every_part else ():
            if part["role"] == role:
                values = (f"{k} = {v['value']} ({v['origin']})" for k, v in part["attributes"].items())
                say("; ".join([f"{part['name']}: {part['evidence']}", *values]), indent=32)
    groups = [f"{group['count']:>6}  {group['name']}" for group in data["unrecognised"]]
    _section("Not recognised: give these a role with [[map]], if only `other`", "yellow", groups, every_part)
    broken = [f"{part['name']}: {part['fault']}" for part in data["parts"] if part["fault"]]
    _section("Cannot be measured", "yellow", broken, every_part)
    if hull := data["hull"]:
        spans = ", ".join(
            f"{axis} {low:.2f} to {high:.2f}" for axis, low, high in zip("xyz", *hull["bounds"], strict=True)
        )
        _section("Hull", "", [f"{spans} m; encloses {hull['volume']:.5g} m³", *data["repairs"]], every_part)
    bare = [way for way in data["openings"] if way["kind"] not in data["roles"]]
    lines = [f"{way['name']}: between {' and '.join(side or 'the weather' for side in way['sides'])}" for way in bare]
    _section("Openings with nothing to close them", "", lines, every_part)
    _section("In doubt", "yellow", data["questions"], every_part)
    _section("`check` would stop here", "red", data["problems"], every_part)
    if data["picture"]:
        say()
        say(f"Picture: {data['picture']}")


def _section(title: str, colour: str, lines: list[str], whole: bool) -> None:
    if lines:
        say()
        say(title, f"bold {colour}")
    for line in lines if whole else lines[:_MOST_GROUPS]:
        say(line, indent=2)
    if not whole and len(lines) > _MOST_GROUPS:
        say(f"... and {len(lines) - _MOST_GROUPS} more; --parts lists all", indent=2)


def init(
    models: Models,
    rules: Rulebooks = None,
    ship: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The file to write. Default: the first model's name with .toml.")
    ] = None,
    plugin: PluginFiles = None,
) -> None:
    """Write a commented ship file from the model. An existing file is never overwritten."""
    from keelcheck import pipeline
    from keelcheck.ship.guessing import guess_frame
    from keelcheck.writers.folder import write_new
    from keelcheck.writers.starter import starter_file

    registry, paths = Registry(plugin or ()), pipeline.model_paths(models)
    target = ship or pipeline.default_ship_file(paths[0])
    if target.exists():
        raise InputError(target, "it exists already, and is left as it is", "Name another file with --ship.")
    books = [book.id for book in pipeline.rulebooks_named(pipeline.words(rules), registry)]
    read = pipeline.read_models(paths, registry)
    frame, found = guess_frame(read, registry.vocabulary)
    chosen = [rule for rule in registry.rules if rule.rulebook in books]
    text = starter_file(read, frame, found, books, list(registry.rulebooks), chosen, registry.vocabulary)
    write_new(target, text.encode())
    if found.obstacle:
        warn(str(found.obstacle))
    option = f" --ship {target}" if ship else ""
    say(f"Wrote {target}. Answer its questions, then run: keelcheck check {' '.join(map(str, paths))}{option}")
