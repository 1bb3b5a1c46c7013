"""Brings the topics up to date with this run, leaving what people added as it is."""

from __future__ import annotations

import copy
import re

from keelcheck.readers.model import GUID, stable_guid, stable_uuid
from keelcheck.rules.finding import Finding
from keelcheck.writers.annotated_ifc import annotated_names
from keelcheck.writers.bcf.review import LABELS, Review, key_of, stated
from keelcheck.writers.bcf.topics import AUTHOR, Topic, element
from keelcheck.writers.bcf.viewpoints import viewpoint
from keelcheck.writers.pictures.snapshots import Snapshot, shown_parts, snapshots
from keelcheck.writers.report import Report
from keelcheck.writers.wording import details, heading, visible

# Viewers look for the first viewpoint under these names.
_FILES = {"Viewpoint": "viewpoint.bcfv", "Snapshot": "snapshot.png"}


def updated_topics(report: Report, review: Review) -> list[Topic]:
    topics = {guid: Topic(copy.deepcopy(old.markup), dict(old.files)) for guid, old in review.previous.topics.items()}
    by_id = {finding.id: finding for finding in report.findings}
    failures = report.with_status("fail")
    pictures = snapshots(report, failures)
    header = _header(report)
    for finding in failures:
        is_new = finding.id not in topics
        topic = topics.setdefault(finding.id, _blank(finding, report))
        before, message = stated(topic, "Finding"), visible(finding.message)
        _describe(topic, finding, report)
        topic.markup[:] = [copy.deepcopy(header), *(child for child in topic.markup if child.tag != "Header")]
        view = _show(topic, finding, pictures[finding.id], report)
        if is_new:
            topic.comment(f"{message}. {visible(finding.fix)}", report.created, view)
        elif topic.is_settled:
            text = f"Reopened, because it fails in this export: {message}. Only a waiver in the ship file accepts it."
            _change(topic, "Open", text, report, view)
        elif before.split() != message.split():
            _change(topic, None, f"Still fails, with a change: {message}.", report, view)
    for guid in review.changes["mended"]:
        how = by_id[guid].message if guid in by_id else "the rule was checked again and no longer finds this fault"
        _change(topics[guid], "Closed", f"Mended: {visible(how)}.", report)
    for guid in review.changes["waived"]:
        _change(topics[guid], "Closed", f"Waived in the ship file: {visible(by_id[guid].waiver)}", report)
    return list(topics.values())


def _blank(finding: Finding, report: Report) -> Topic:
    topic = Topic(element("Markup", element("Topic", Guid=finding.id, TopicType="Error", TopicStatus="Open")))
    topic.head.extend(element("Labels", text=label) for label in (finding.domain, finding.rule))
    topic.set("CreationDate", report.created.isoformat())
    topic.set("CreationAuthor", AUTHOR)
    return topic


def _header(report: Report) -> object:
    header = element("Header")
    for model, name in annotated_names(report.ship.models).items():
        file = element("File", element("Filename", text=visible(name)), isExternal="true")
        guids = [project.GlobalId for project in model.ifc.by_type("IfcProject")] if model.ifc else []
        for guid in filter(GUID.fullmatch, filter(None, guids or [stable_guid("IfcProject", model.stem)])):
            file.set("IfcProject", guid)
        header.append(file)
    return header


def _describe(topic: Topic, finding: Finding, report: Report) -> None:
    if topic.get("Title").endswith(visible(finding.title)) or not topic.get("Title"):
        topic.set("Title", visible(heading(finding)))
    lines = {**details(finding, report), "Rule": finding.rule, "Key": key_of(finding)}
    ours = rf"(?:{'|'.join(LABELS)}): "
    added = re.sub(
        r"Finding: .*?Key: \S+ \S+", lambda old: _foreign(old[0], ours), topic.get("Description"), flags=re.S
    )
    text = "\n".join(f"{label}: {visible(line)}" for label, line in lines.items())
    topic.set("Description", "\n\n".join(filter(None, [text, added.strip()])))


def _foreign(block: str, ours: str) -> str:
    """The lines that someone typed in among ours."""
    return "\n".join(line for line in block.splitlines() if line.strip() and not re.match(ours, line.strip()))


def _show(topic: Topic, finding: Finding, snapshot: Snapshot, report: Report) -> str:
    guid = str(stable_uuid(finding.id, "viewpoint"))
    for entry in topic.markup.findall("Viewpoints"):
        is_ours = entry.get("Guid", "").lower() == guid
        for file in [file for tag in _FILES for file in entry.findall(tag) if file.text in topic.files]:
            if is_ours:
                topic.files.pop(file.text, None)
            elif file.text in _FILES.values():
                data, file.text = topic.files[file.text], f"{stable_uuid(entry.get('Guid', ''))}-{file.text}"
                topic.files[file.text] = data
        if is_ours:
            topic.markup.remove(entry)
    topic.markup.insert(0, element("Viewpoints", *(element(tag, text=name) for tag, name in _FILES.items()), Guid=guid))
    topic.files[_FILES["Viewpoint"]] = viewpoint(
        guid, snapshot.view, shown_parts(finding, report), report.ship.to_model
    )
    topic.files[_FILES["Snapshot"]] = snapshot.png
    return guid


def _change(topic: Topic, status: str | None, comment: str, report: Report, view: str | None = None) -> None:
    if status:
        topic.head.set("TopicStatus", status)
    topic.set("ModifiedDate", report.created.isoformat())
    topic.set("ModifiedAuthor", AUTHOR)
    topic.comment(comment, report.created, view)
