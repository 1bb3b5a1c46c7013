"""A drawn ship's ship file, and its attributes as a map or a schedule."""

from __future__ import annotations

import csv
import datetime
import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from keelcheck.testing import Sketch


def write_ship_file(path: Path, tables: Mapping[str, Any]) -> Path:
    blocks = []
    for name, table in tables.items():
        for entry in table if isinstance(table, list) else [table]:
            heading = f"[[{name}]]" if isinstance(table, list) else f"[{name}]"
            blocks.append("\n".join([heading, *(f"{key} = {_toml(value, True)}" for key, value in entry.items())]))
    path.write_text("\n\n".join(blocks) + "\n", encoding="utf-8", newline="\n")
    return path


def _toml(value: Any, outermost: bool = False) -> str:
    if isinstance(value, dict):
        pairs = (f"{key if key.isidentifier() else _toml(key)} = {_toml(item)}" for key, item in value.items())
        return "{ " + ", ".join(pairs) + " }"
    if isinstance(value, list | tuple):
        line = "[" + ", ".join(map(_toml, value)) + "]"
        return "[\n" + "".join(f"  {_toml(item)},\n" for item in value) + "]" if outermost and len(line) > 100 else line
    if isinstance(value, float):
        return repr(round(float(value), 9))
    return value.isoformat() if isinstance(value, datetime.date) else json.dumps(value, ensure_ascii=False)


def _declared(part: Sketch) -> dict[str, Any]:
    return {key: value for key, value in part.attributes.items() if value is not None}


def map_of(parts: Iterable[Sketch]) -> list[dict[str, Any]]:
    """One entry for all the parts that share a role and attributes."""
    entries: dict[str, dict[str, Any]] = {}
    for part in parts:
        stated = {"role": part.role} | ({"set": _declared(part)} if _declared(part) else {})
        entries.setdefault(repr(stated), {"match": {"name": []}, **stated})["match"]["name"].append(part.name)
    return list(entries.values())


def write_schedule(path: Path, parts: Iterable[Sketch], with_roles: bool = False) -> Path:
    rows = [{"name": part.name, **({"role": part.role} if with_roles else {}), **_declared(part)} for part in parts]
    with path.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.DictWriter(stream, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(
            {k: "; ".join(v) if isinstance(v, list | tuple) else v for k, v in row.items()} for row in rows
        )
    return path
