"""Failures that the ship file accepts, with a reason."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from keelcheck.rules.finding import Finding
from keelcheck.shipfile.file import Waiver
from keelcheck.shipfile.matching import name_matches


def apply_waivers(
    findings: Iterable[Finding], waivers: Sequence[Waiver], not_run: Sequence[str], warnings: list[str]
) -> list[Finding]:
    """`not_run` holds the ids of deselected rules, whose waivers cannot be told to be stale."""
    used: set[Waiver] = set()
    settled = []
    for finding in findings:
        covering = [waiver for waiver in waivers if finding.status == "fail" and _covers(waiver, finding)]
        used.update(covering)
        settled.append(replace(finding, status="waived", waiver=covering[-1].reason) if covering else finding)
    for number, waiver in enumerate(waivers, 1):
        if waiver not in used and not any(name_matches(waiver.rule, rule) for rule in not_run):
            target = waiver.rule + (f", {waiver.element}" if waiver.element else "")
            warnings.append(f"[[waiver]] number {number} ({target}) matches no failure. Correct or remove it.")
    return settled


def _covers(waiver: Waiver, finding: Finding) -> bool:
    if not name_matches(waiver.rule, finding.rule):
        return False
    if waiver.case is not None and not name_matches(waiver.case, finding.case or ""):
        return False
    return waiver.element is None or any(
        name_matches(waiver.element, name) for part in finding.elements for name in (*part.names, part.guid)
    )
