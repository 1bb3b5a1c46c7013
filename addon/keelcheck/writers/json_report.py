"""report.json, format 1."""

from __future__ import annotations

import json
from typing import Any

from keelcheck.recognition.part import Part
from keelcheck.rules.finding import Finding
from keelcheck.writers.report import Report
from keelcheck.writers.wording import requests

FORMAT = 1


def json_files(report: Report) -> dict[str, bytes]:
    # Plain ASCII, so that it reads the same whatever encoding a script opens it with.
    return {"report.json": (json.dumps(report_data(report), indent=1, allow_nan=False) + "\n").encode()}


def report_data(report: Report) -> dict[str, Any]:
    ship = report.ship
    changes = report.review.changes if report.review and report.review.has_previous else None
    return {
        "format": FORMAT,
        "created": report.created.isoformat(),
        "ship": {
            "name": ship.name,
            **{key: round(ship[key], 4) for key in ("length", "breadth", "depth")},
            "draught": ship.get("draught"),
        },
        "verdict": report.verdict,
        "summary": report.summary,
        "changes": changes,
        "rulebooks": [{"id": book.id, "title": book.title, "edition": book.edition} for book in report.rulebooks],
        "rules_run": len(report.rules),
        "rules_left_out": report.left_out,
        "plugins": [plugin._asdict() for plugin in report.plugins],
        "inputs": [{"file": given.path.name, "sha256": given.sha256} for given in report.inputs],
        "warnings": report.warnings,
        "to_supply": [{"what": wanted.what, "fix": wanted.fix, "rules": wanted.rules} for wanted in requests(report)],
        "findings": [_finding(finding) for finding in report.findings],
    }


def _finding(finding: Finding) -> dict[str, Any]:
    keys = ("id", "rule", "rulebook", "domain", "clause", "title", "basis", "status", "message", "fix")
    return {
        **{key: getattr(finding, key) for key in (*keys, "measured", "required", "limit", "unit")},
        "elements": [_thing(part) for part in finding.elements],
        **{key: getattr(finding, key) for key in ("location", "case", "working", "waiver")},
    }


def _thing(part: Part) -> dict[str, Any]:
    elements = elements_of(part)
    members = [{key: element[key] for key in ("guid", "name", "file")} for element in elements]
    return elements[0] | {"name": part.name} | ({"members": members} if len(members) > 1 else {})


def elements_of(part: Part) -> list[dict[str, Any]]:
    """One entry for each element of the model that the part stands for."""
    own = {"role": part.role, "inferred": part.inferred}
    return [
        {"guid": element.guid, "name": element.name or part.name, **own, "file": model.path.name}
        for model, element in part.sources
    ] or [{"guid": part.guid, "name": part.name, **own, "file": None}]
