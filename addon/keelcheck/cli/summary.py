"""The result of a check, for the terminal: what to fix, what to supply, then the verdict."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from keelcheck.cli.common import say
from keelcheck.rules.finding import MODEL_DOMAIN, Finding
from keelcheck.writers.report import Report
from keelcheck.writers.wording import (
    changes_line,
    citation,
    counted,
    counts_line,
    heading,
    headline,
    message_with_case,
    requests,
)

_MOST_FAILURES = 40
_MOST_REQUESTS = 15
_COLOURS = {"fail": "red", "incomplete": "yellow", "pass": "green"}


def print_summary(report: Report, files: Sequence[Path]) -> None:
    ship = report.ship
    sizes = ", ".join(f"{key} {ship[key]:.2f} m" for key in ("length", "breadth", "depth", "draught") if ship.get(key))
    say(f"{ship.name}: {sizes}", "bold")
    books = ", ".join(f"{book.id} ({book.edition})" for book in report.rulebooks)
    left_out = f"; {report.left_out} more were left out by --only or --skip" if report.left_out else ""
    say(f"{counted(len(report.rules), 'rule')} of {books}{left_out}")
    notes = [finding for finding in report.with_status("manual") if finding.domain == MODEL_DOMAIN]
    _findings("About the model", "cyan", notes, report)
    _findings("To fix", "red", report.with_status("fail"), report)
    _findings("Waived", "magenta", report.with_status("waived"), report)
    _findings("Could not be checked", "red", report.with_status("error"), report)
    if wanted := requests(report):
        _title("Data to supply", "yellow", len(wanted))
        for number, request in enumerate(wanted[:_MOST_REQUESTS], 1):
            waiting = f" ({len(request.rules)} rules wait for it)" if len(request.rules) > 1 else ""
            say(f"{number}. {request.message}{waiting}", indent=2)
            say(request.fix, "dim", 5)
        _more(len(wanted) - _MOST_REQUESTS)
    if left := [finding for finding in report.with_status("manual") if finding.domain != MODEL_DOMAIN]:
        _title("Left to a surveyor", "cyan", len(left))
        say("; ".join(dict.fromkeys(finding.title for finding in left)) + ". report.html gives the clauses.", "dim", 2)
    say()
    say(headline(report), f"bold {_COLOURS[report.verdict]}")
    say(counts_line(report))
    if changes := changes_line(report):
        say(changes)
    if files:
        say(f"Written to {files[0].parent}: {', '.join(file.name for file in files)}")


def _title(title: str, colour: str, count: int) -> None:
    say()
    say(f"{title} ({count})", f"bold {colour}")


def _more(count: int) -> None:
    if count > 0:
        say(f"... and {count} more in report.html", indent=2)


def _findings(title: str, colour: str, findings: Sequence[Finding], report: Report) -> None:
    if not findings:
        return
    _title(title, colour, len(findings))
    for finding in findings[:_MOST_FAILURES]:
        if finding.domain == MODEL_DOMAIN:
            say(finding.message, indent=2)
        else:
            say(f"{heading(finding)}  [{citation(finding, report)}]", "bold", 2)
            say(message_with_case(finding), indent=5)
        if finding.waiver or finding.fix:
            say(f"Waived: {finding.waiver}" if finding.waiver else finding.fix, "dim", 5)
    _more(len(findings) - _MOST_FAILURES)
