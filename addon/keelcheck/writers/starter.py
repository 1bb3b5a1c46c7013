"""A first ship file: what could be measured, and every question left as a comment to answer."""

from __future__ import annotations

import glob
import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from keelcheck.package_data import read_table
from keelcheck.readers.model import Model
from keelcheck.recognition.labels import is_by_place, is_default, words_of
from keelcheck.recognition.merging import stem_of
from keelcheck.recognition.part import Part
from keelcheck.rules.needs import SHIP, Need, needs_of
from keelcheck.rules.rule import Rule
from keelcheck.ship.dimensions import measure
from keelcheck.ship.survey import Survey
from keelcheck.shipfile.attributes import Attribute
from keelcheck.shipfile.frame import Frame
from keelcheck.shipfile.matching import plain
from keelcheck.shipfile.standard import PARTICULARS
from keelcheck.shipfile.vocabulary import Vocabulary
from keelcheck.writers.wording import visible

_MOST_ENTRIES = 200
_MEASURED = ("name", "length", "breadth", "depth")
_BOX = 0.05


def starter_file(
    models: Sequence[Model],
    frame: Frame,
    found: Survey,
    books: Sequence[str],
    installed: Sequence[str],
    rules: Sequence[Rule],
    vocabulary: Vocabulary,
) -> str:
    needs = needs_of(rules, vocabulary)
    sections = (
        [
            f"# Ship file for {', '.join(model.path.name for model in models)}. Metres, tonnes and degrees.",
            "# A line with ? is a question: answer it and take away its #. `keelcheck check` says what still lacks.",
        ],
        _ship(models[0].stem, found, books, installed, needs.get(SHIP, []), vocabulary),
        _absent(found, rules),
        _frame(frame),
        _unrecognised(found),
        _questions(found, needs),
        _loading(found),
    )
    return "\n\n".join(filter(None, ("\n".join(map(visible, lines)) for lines in sections))) + "\n"


def _toml(value: Any) -> str:
    return json.dumps(visible(value) if isinstance(value, str) else value, ensure_ascii=False)


def _ship(
    name: str, found: Survey, books: Sequence[str], installed: Sequence[str], needs: list[Need], vocabulary: Vocabulary
) -> Iterator[str]:
    yield from ("[ship]", f"name = {_toml(name)}")
    yield f"rulebooks = {_toml(list(books))}  # any of {', '.join(installed)}"
    if found.hull:
        size = measure(found.hull.mesh, {})
        yield f"# length = {size.length:.2f}  # measured overall; left out, it is measured on the waterline"
        yield f"# breadth = {size.breadth:.2f}  # measured; left out, it follows the model"
        yield f"# depth = {size.depth:.2f}  # measured amidships, at the side"
    asked = dict.fromkeys(["type", "draught", *(need.attribute.name for need in needs)])
    questions = {key: vocabulary.particulars[key] for key in asked if key not in _MEASURED}
    lines = {key: f"# {key} = ?  # {each.description}: {each.expected}" for key, each in questions.items()}
    common = {attribute.name for attribute in PARTICULARS} - {"water_density"}
    yield from (line for key, line in lines.items() if key in common)
    if rare := [line for key, line in lines.items() if key not in common]:
        yield from ("", "# Only where they apply. A check asks for any that it needs.", *rare)


def _absent(found: Survey, rules: Sequence[Rule]) -> Iterator[str]:
    each = [[rule.each] if isinstance(rule.each, str) else rule.each for rule in rules]
    wanted = {role for roles in each if isinstance(roles, list | tuple) for role in roles}
    wanted |= {entry.partition(".")[0] for rule in rules for entry in rule.reads} - {SHIP}
    if lacking := sorted(wanted - {each.role for part in found.parts for each in (part, *part.covers)}):
        yield "# The model shows none of these roles. Prune the list to those that the real ship lacks too."
        yield f"# absent = {_toml(lacking)}"


def _frame(frame: Frame) -> Iterator[str]:
    yield "# Ship frame: x forward, y to port, z up from the baseline. `keelcheck inspect` draws it."
    yield "[frame]"
    for key, value in frame.model_dump(mode="json").items():
        yield f"{key} = {_toml(value)}  # likely" if key in frame.model_fields_set else f"# {key} = {_toml(value)}"


def _groups(parts: Sequence[Part], everything: Sequence[Part]) -> Iterator[tuple[str, list[Part]]]:
    """A `match` for each family of names, the largest first. It fits no other part, which `other` would hide."""
    families: dict[str, list[Part]] = defaultdict(list)
    for part in parts:
        families[(stem_of(part.name) or part.name) if _is_named(part) else _box(part)].append(part)
    for key, family in sorted(families.items(), key=lambda item: -len(item[1]))[:_MOST_ENTRIES]:
        if not _is_named(family[0]):
            yield key, family
            continue
        names = sorted(
            {name for part in family for name in ([part.name] if part.anatomy else part.names) if not is_default(name)}
        )
        start, own = plain(key), set(family)
        strays = any(plain(name).startswith(start) for part in everything if part not in own for name in part.names)
        patterns = [glob.escape(name) for name in names] if strays or len(names) == 1 else [glob.escape(key) + "*"]
        yield f"name = {_toml(patterns[0] if len(patterns) == 1 else patterns)}", family


def _is_named(part: Part) -> bool:
    """Whether the model names it, be it by its assembly. A name by place changes as soon as the part is moved."""
    return bool(part.sources) and not is_default(part.name) and not is_by_place(part.name)


def _box(part: Part) -> str:
    if part.mesh.is_empty:
        return f"guid = {_toml(part.guid)}"
    centre = next(iter(part.solids), part).centre
    return f"box = {_toml((np.array([centre - _BOX, centre + _BOX]).round(2) + 0.0).tolist())}"


def _unrecognised(found: Survey) -> Iterator[str]:
    unknown = [part for part in found.parts if part.role is None]
    if found.obstacle:
        yield f"# A check would stop: {found.obstacle.cause}. {found.obstacle.remedy}"
    if unknown:
        yield '# These parts were not recognised. Give each its role, or "other" if no rule concerns it.'
    for match, family in _groups(unknown, found.parts):
        yield from ("", "# [[map]]", f"# match = {{ {match} }}  # {len(family)} of them", "# role = ?")


def _questions(found: Survey, needs: dict[str, list[Need]]) -> Iterator[str]:
    for role, wanted in needs.items():
        parts = [each for part in found.parts for each in (part, *part.covers) if each.role == role]
        required = [need.attribute for need in wanted if need.required]
        if not parts:
            continue
        yield from ("", f"# ---- {role}: {len(parts)} found ----")
        for need in wanted:
            when = "needed" if need.required else "where it applies"
            yield f"# {need.attribute.name} ({when}): {need.attribute.description}; {need.attribute.expected}"
        for match, family in _groups(
            [p for p in parts if any(p.get(each.name) is None for each in required)], found.parts
        ):
            answers = ", ".join(f"{each.name} = {_hint(family[0], each)}" for each in required)
            yield from ("", "# [[map]]", f"# match = {{ {match} }}" + _members(match, family))
            yield f"# set = {{ {answers} }}"


def _members(match: str, family: list[Part]) -> str:
    if len(family) > 1:
        return f"  # {family[0].name} and {len(family) - 1} more"
    return "" if match.startswith("name") else f"  # {family[0].name}"


def _hint(part: Part, attribute: Attribute) -> str:
    if (known := part.get(attribute.name)) is not None:
        return _toml(known)
    name = f" {' '.join(words_of(' '.join(part.names)))} "
    for row in read_table("keelcheck.shipfile", "hints.csv"):
        if row["attribute"] == attribute.name and any(f" {word} " in name for word in row["words"].split(";")):
            return _toml(attribute.parse(row["value"]))
    return "?"


def _loading(found: Survey) -> Iterator[str]:
    tanks = ", ".join(f"{_toml(name)} = ?" for name in dict.fromkeys(p.name for p in found.parts if p.role == "tank"))
    yield "# Attributes can also come from a CSV list with a column `name` and one for each attribute."
    yield from ("# [[schedule]]", '# file = "doors.csv"', "")
    yield "# Stability needs one of these for each loading condition. Tanks are filled by volume, from 0 to 1."
    yield from (
        "# [[condition]]",
        '# name = "Departure"',
        '# weights = [{ name = "Lightship", mass = ?, cog = [?, ?, ?] }]',
    )
    if tanks:
        yield f"# tanks = {{ {tanks} }}"
