"""Holds this run's findings against the topics of earlier ones: what is new, unchanged, back, mended or unknown."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from keelcheck.readers.model import stable_uuid
from keelcheck.rules.finding import MODEL_DOMAIN, Finding
from keelcheck.writers.bcf.descriptions import stated
from keelcheck.writers.bcf.ships import Kinship, ship_line, ship_of
from keelcheck.writers.bcf.topics import AUTHOR, Issues, Topic
from keelcheck.writers.wording import visible

if TYPE_CHECKING:
    from keelcheck.writers.report import Report

CHANGES = ("new", "reopened", "unchanged", "mended", "waived", "not_evaluated")
# How far a fault may move and still be the same one, where nothing else tells.
_NEAR = 1.5


@dataclass
class Review:
    """`changes` holds topic GUIDs for each of `CHANGES`. `findings` carry the GUIDs of their earlier topics.

    `joined` leads from each further topic about a member of one failing thing to the topic of that thing.
    """

    previous: Issues
    findings: list[Finding]
    changes: dict[str, list[str]] = field(default_factory=lambda: {change: [] for change in CHANGES})
    warnings: list[str] = field(default_factory=list)
    joined: dict[str, str] = field(default_factory=dict)

    @property
    def has_previous(self) -> bool:
        return self.previous.was_read


def key_of(finding: Finding) -> str:
    """What the finding is about and its first element's GlobalId, as the topic records them."""
    return f"{stable_uuid(finding.subject).hex[:12]} {finding.elements[0].guid if finding.elements else '-'}"


def _rule_of(topic: Topic) -> str:
    if topic.get("CreationAuthor") != AUTHOR and not stated(topic, "Key"):
        return ""
    labels = [label.text or "" for label in topic.head.findall("Labels")]
    return stated(topic, "Rule") or next((label for label in labels if label.count(".") == 2), "")


def review(report: Report, previous: Issues) -> Review:
    ours = {guid: rule for guid, topic in previous.topics.items() if (rule := _rule_of(topic))}
    kinship = Kinship(report)
    kin = {guid: kinship.of(previous.topics[guid]) for guid in ours}
    # Two ships that share a name, or have none, give the same fault the same id.
    findings = [
        replace(each, id=str(stable_uuid(each.id, ship_line(report.ship)))) if kin.get(each.id) == "other" else each
        for each in report.findings
    ]
    findings, joined = _with_earlier_ids(findings, previous, ours, kin)
    result = Review(previous, findings, joined=joined)
    by_id = {finding.id: finding for finding in findings}
    for finding in findings:
        if finding.status == "fail":
            topic = previous.topics.get(finding.id)
            result.changes["new" if topic is None else "reopened" if topic.is_settled else "unchanged"].append(
                finding.id
            )
    unsure = {finding.rule for finding in findings if finding.status in ("missing", "error")}
    # A part that lost its role, or its shape, drops out of a rule's sight without having been mended.
    blind = any(finding.domain == MODEL_DOMAIN and finding.status in ("missing", "error") for finding in findings)
    blind |= any(note.status == "missing" for note in report.ship.notes)
    sure = set() if blind else {rule.id for rule in report.rules} - unsure
    strangers: Counter[str] = Counter()
    for guid, topic in previous.topics.items():
        status = by_id[guid].status if guid in by_id else None
        if (guid not in ours and status is None) or status == "fail" or topic.is_settled or guid in joined:
            continue
        if kin.get(guid, "same") != "same":
            strangers[stated(topic, "Ship") or ship_of(topic) or "unnamed"] += 1
            result.changes["not_evaluated"].append(guid)
            continue
        mended = status == "pass" or (status is None and ours[guid] in sure)
        result.changes["waived" if status == "waived" else "mended" if mended else "not_evaluated"].append(guid)
    result.warnings = [
        f"The earlier issues have open topics about another ship ({ship}: {count}), which are left as they are. "
        "Give each ship its own --out folder. If this is that ship renamed, close them in the viewer."
        for ship, count in strangers.items()
    ]
    return result


def _with_earlier_ids(
    findings: list[Finding], previous: Issues, ours: dict[str, str], kin: Mapping[str, str]
) -> tuple[list[Finding], dict[str, str]]:
    """A renamed or moved element gives a new id, but is still the topic that people have been discussing."""
    ids = {finding.id for finding in findings}
    topics = {guid: previous.topics[guid] for guid in ours if guid not in ids and kin[guid] != "other"}
    judged = [f for f in findings if f.status in ("fail", "waived", "pass", "manual") and f.id not in previous.topics]
    adopted: dict[str, str] = {}

    def pair(
        of_topic: Callable[[Topic], Hashable], of_finding: Callable[[Finding], Hashable], near: bool = False
    ) -> None:
        waiting: dict[Hashable, list[Topic]] = defaultdict(list)
        for guid, topic in topics.items():
            waiting[ours[guid], of_topic(topic)].append(topic)
        groups: dict[Hashable, list[Finding]] = defaultdict(list)
        for finding in judged:
            if finding.id not in adopted and (finding.status != "pass" or not near):
                groups[finding.rule, of_finding(finding)].append(finding)
        for key in groups.keys() & waiting.keys():
            for finding, topic in _couples(groups[key], waiting[key], near):
                if kin[topic.guid] == "same" or finding.status == "fail":
                    adopted[finding.id] = topic.guid
                    del topics[topic.guid]

    pair(lambda topic: stated(topic, "Key")[:12], lambda finding: key_of(finding)[:12])
    pair(lambda t: (stated(t, "Key")[13:], stated(t, "Case")), lambda f: (key_of(f)[13:], visible(f.case or "")))
    # An earlier run may have judged each solid of a thing by itself.
    wholes, joined = _by_member(findings), {}
    for guid, topic in list(topics.items()):
        about = wholes.get((ours[guid], stated(topic, "Key")[13:], stated(topic, "Case")), [])
        if len(about) != 1 or kin[guid] != "same":
            continue
        del topics[guid]
        if (whole := about[0]).status != "fail":
            continue
        if whole.id in adopted or whole.id in previous.topics:
            joined[guid] = adopted.get(whole.id, whole.id)
        else:
            adopted[whole.id] = guid
    pair(lambda topic: stated(topic, "Case"), lambda finding: visible(finding.case or ""), near=True)
    return [replace(each, id=adopted[each.id]) if each.id in adopted else each for each in findings], joined


def _by_member(findings: list[Finding]) -> dict[tuple[str, str, str], list[Finding]]:
    """The verdicts on fittings and runs of several solids, by rule, each solid's GlobalId and case."""
    found = defaultdict(list)
    for finding in findings:
        if finding.status in ("fail", "pass") and finding.elements and finding.elements[0].solids:
            for _, element in finding.elements[0].sources:
                found[finding.rule, element.guid, visible(finding.case or "")].append(finding)
    return found


def _couples(findings: list[Finding], topics: list[Topic], near: bool) -> Iterable[tuple[Finding, Topic]]:
    if not near and len(findings) == len(topics) == 1:
        return [(findings[0], topics[0])]
    from scipy.spatial import KDTree

    placed = [(finding, finding.location) for finding in findings if finding.location]
    earlier = [(topic, place) for topic in topics if (place := _place(topic))]
    if not placed or not earlier:
        return []
    here, there = [place for _, place in placed], [place for _, place in earlier]
    gaps, nearest = KDTree(there).query(here)
    back = KDTree(here).query(there)[1]
    mutual = [at for at in range(len(here)) if gaps[at] <= _NEAR and back[nearest[at]] == at]
    return [(placed[at][0], earlier[nearest[at]][0]) for at in mutual]


def _place(topic: Topic) -> list[float] | None:
    numbers = [float(number) for number in re.findall(r"-?\d+\.\d+", stated(topic, "Location"))]
    return numbers if len(numbers) == 3 and all(map(math.isfinite, numbers)) else None
