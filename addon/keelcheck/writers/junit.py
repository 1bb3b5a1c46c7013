"""junit.xml: one suite a domain, one test case a finding."""

from __future__ import annotations

from collections import Counter, defaultdict

from lxml import etree

from keelcheck.rules.finding import Finding
from keelcheck.writers.report import Report
from keelcheck.writers.wording import details, heading, visible

# Missing data is an error, not a skip: a CI server shows skipped tests as green.
_OUTCOMES = {
    "fail": "failure",
    "missing": "error",
    "error": "error",
    "waived": "skipped",
    "manual": "skipped",
    "not_applicable": "skipped",
}


def junit_files(report: Report) -> dict[str, bytes]:
    by_domain: dict[str, list[Finding]] = defaultdict(list)
    for finding in report.findings:
        by_domain[f"{finding.rulebook}.{finding.domain}"].append(finding)
    root = etree.Element("testsuites", name=visible(f"Keelcheck: {report.ship.name}"), **_counts(report.findings))
    for name, findings in by_domain.items():
        stamp = report.created.replace(tzinfo=None).isoformat()
        suite = etree.SubElement(root, "testsuite", name=name, timestamp=stamp, **_counts(findings))
        seen: Counter[tuple[str, str]] = Counter()
        for finding in findings:
            title = visible(heading(finding))
            seen[finding.rule, title] += 1
            title += f" ({seen[finding.rule, title]})" if seen[finding.rule, title] > 1 else ""
            case = etree.SubElement(suite, "testcase", classname=finding.rule, name=title)
            outcome = etree.SubElement(case, _OUTCOMES.get(finding.status, "system-out"))
            outcome.text = "\n".join(f"{label}: {text}" for label, text in details(finding, report).items())
            if finding.status != "pass":
                outcome.set("message", visible(f"{finding.status}: {finding.waiver or finding.message}"))
    return {"junit.xml": etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)}


def _counts(findings: list[Finding]) -> dict[str, str]:
    outcomes = Counter(_OUTCOMES.get(finding.status) for finding in findings)
    totals = {"failures": outcomes["failure"], "errors": outcomes["error"], "skipped": outcomes["skipped"]}
    return {key: str(count) for key, count in {"tests": len(findings), **totals}.items()}
