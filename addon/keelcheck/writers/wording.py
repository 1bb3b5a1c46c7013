"""Phrases that every output shares, and making a model's names safe to show."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING

from keelcheck.rules.finding import HOST, Finding
from keelcheck.rules.result import amount, listed

if TYPE_CHECKING:
    from keelcheck.recognition.part import Part
    from keelcheck.rules.rule import Rulebook
    from keelcheck.writers.report import Report

DISCLAIMER = "This report is a design aid. It is no class approval, and the rulebooks are the dated editions named."

# Controls, the overrides that reverse a line of text, and what XML cannot hold.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_FORMULA = ("=", "+", "-", "@")


def visible(text: object) -> str:
    """One line of plain text, with each control character spelt out."""
    line = str(text)
    return line if line.isprintable() else _UNSAFE.sub(lambda found: found[0].encode("unicode_escape").decode(), line)


def csv_cell(value: object) -> object:
    """Text that a spreadsheet will not run as a formula. Numbers stay numbers."""
    if not isinstance(value, str):
        return value
    text = visible(value)
    return f"'{text}" if text.lstrip().startswith(_FORMULA) else text


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" + ("" if number == 1 else "s")


def headline(report: Report) -> str:
    counts = report.summary
    if report.verdict == "fail":
        return f"Does not comply: {counted(counts['fail'], 'failure')}"
    if report.verdict == "incomplete":
        causes = ["data is missing"] * bool(counts["missing"]) + ["a check crashed"] * bool(counts["error"])
        return f"Incomplete: nothing failed, but {' and '.join(causes)}"
    if not counts["pass"] and not counts["waived"]:
        return "Nothing was checked: no selected rule applies to this ship"
    waived = f", apart from {counted(counts['waived'], 'waived failure')}" if counts["waived"] else ""
    return f"Every rule that was checked is met{waived}"


def heading(finding: Finding) -> str:
    """What the finding is about, without its values, so that it stays the same from run to run."""
    about = finding.elements[0].name if finding.elements and finding.elements[0].role != "hull" else finding.case
    return f"{about}: {finding.title}" if about else finding.title


def message_with_case(finding: Finding) -> str:
    """The message, and as much of the case as it and the heading do not already tell."""
    said = heading(finding) + finding.message
    unsaid = [piece for piece in (finding.case or "").split(": ") if piece.partition(" (")[0] not in said]
    return f"{finding.message} ({': '.join(unsaid)})" if unsaid else finding.message


def citation(finding: Finding, report: Report) -> str:
    if finding.rulebook == HOST:
        return "model"
    edition = next((f" ({book.edition})" for book in report.rulebooks if book.id == finding.rulebook), "")
    return f"{finding.rulebook}{edition} {finding.clause}"


def _value(value: float | str | None, unit: str | None) -> str:
    return "" if value is None else value if isinstance(value, str) else amount(value, unit or "", 5)


def measured(finding: Finding) -> str:
    return _value(finding.measured, finding.unit)


def required(finding: Finding) -> str:
    word = {"min": "at least ", "max": "at most "}.get(finding.limit or "", "")
    return "" if finding.required is None else word + _value(finding.required, finding.unit)


def details(finding: Finding, report: Report) -> dict[str, str]:
    """A finding as labelled lines."""
    lines = {
        "Finding": finding.message,
        "Remedy": finding.fix,
        "Waived": finding.waiver,
        "Clause": citation(finding, report),
        "Measured": measured(finding),
        "Limit": required(finding),
        "Case": finding.case,
        "Elements": listed((part.name for part in finding.elements), 8),
        "Location": finding.location and "x {:.2f}, y {:.2f}, z {:.2f} m in the ship frame".format(*finding.location),
    }
    return {label: visible(text) for label, text in lines.items() if text}


@dataclass
class Request:
    """One piece of data to supply, with all the findings that wait for it."""

    what: str
    fix: str
    findings: list[Finding]

    @property
    def parts(self) -> list[Part]:
        return list(dict.fromkeys(part for finding in self.findings for part in finding.elements))

    @property
    def rules(self) -> list[str]:
        return list(dict.fromkeys(finding.rule for finding in self.findings))

    @property
    def message(self) -> str:
        if len(self.findings) == 1:
            return self.findings[0].message
        return f"Missing {self.what}" + (f" for {listed(part.name for part in self.parts)}" if self.parts else "")


def requests(report: Report) -> list[Request]:
    """What to supply: first what concerns the model itself, then what frees the most rules."""
    found: dict[tuple[str, str], Request] = {}
    for finding in report.with_status("missing"):
        what = finding.needs or finding.message
        role = finding.elements[0].role or "" if finding.elements else ""
        found.setdefault((what, role), Request(what, finding.fix, [])).findings.append(finding)
    return sorted(found.values(), key=lambda request: (request.findings[0].rulebook != HOST, -len(request.rules)))


STATUS_WORDS = {
    "fail": "failed",
    "missing": "missing data",
    "error": "crashed",
    "waived": "waived",
    "pass": "passed",
    "manual": "for a surveyor",
    "not_applicable": "not applicable",
}


def counts_line(report: Report) -> str:
    counts = report.summary
    shown = [status for status in STATUS_WORDS if counts[status] or status in ("fail", "pass")]
    return ", ".join(f"{counts[status]} {STATUS_WORDS[status]}" for status in shown)


def changes_line(report: Report) -> str:
    if not report.review or not report.review.has_previous:
        return ""
    changes = report.review.changes
    shown = [change for change, guids in changes.items() if guids or change in ("new", "unchanged", "mended")]
    return "Since the previous issues: " + ", ".join(f"{len(changes[c])} {c.replace('_', ' ')}" for c in shown)


def ledger_counts(book: Rulebook) -> dict[str, int]:
    """`partly` counts those among the checked subsections that leave something to a surveyor."""
    counts = Counter(str(clause.status) for clause in book.ledger)
    partly = sum(bool(clause.note) for clause in book.ledger if clause.status in ("geometry", "declared"))
    return {**{status: counts[status] for status in ("geometry", "declared", "surveyor", "none")}, "partly": partly}


def ledger_line(book: Rulebook) -> str:
    return (
        "Of {total} subsections, {geometry} are checked from geometry and {declared} from declared data "
        "({partly} of those only in part); {surveyor} are left to a surveyor, and there is no requirement in {none}"
    ).format(total=len(book.ledger), **ledger_counts(book))
