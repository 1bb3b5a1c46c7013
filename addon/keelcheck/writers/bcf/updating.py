"""Brings the topics up to date with this run, leaving what people added as it is."""

from __future__ import annotations

import copy
from typing import Any

from keelcheck.readers.model import GUID, stable_guid, stable_uuid
from keelcheck.rules.finding import Finding
from keelcheck.writers.annotated_ifc import annotated_names
from keelcheck.writers.bcf.descriptions import has_our_title, sealed, stated, typed
from keelcheck.writers.bcf.merging import OTHER_COPY
from keelcheck.writers.bcf.review import Review, key_of
from keelcheck.writers.bcf.ships import ship_line
from keelcheck.writers.bcf.topics import AUTHOR, Topic, element
from keelcheck.writers.bcf.viewpoints import viewpoint
from keelcheck.writers.bcf.views import show
from keelcheck.writers.pictures.snapshots import Snapshot, shown_parts, snapshots
from keelcheck.writers.report import Report
from keelcheck.writers.wording import details, heading, visible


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
        _set_header(topic, copy.deepcopy(header))
        view = _show(topic, finding, pictures[finding.id], report)
        if is_new:
            topic.comment(f"{message}. {visible(finding.fix)}", report.created, view)
        elif topic.is_settled:
            text = f"Reopened, because it fails in this export: {message}. Only a waiver in the ship file accepts it."
            _change(topic, "Open", text, report, view)
        elif before.split() != message.split():
            _change(topic, None, f"Still fails, with a change: {message}.", report, view)
    for guid, whole in review.joined.items():
        _carry_over(topics[guid], topics[whole], report)
    for guid in review.changes["mended"]:
        how = by_id[guid].message if guid in by_id else "the rule was checked again and no longer finds this fault"
        _change(topics[guid], "Closed", f"Mended: {visible(how)}.", report)
    for guid in review.changes["waived"]:
        _change(topics[guid], "Closed", f"Waived in the ship file: {visible(by_id[guid].waiver)}", report)
    return list(topics.values())


def _carry_over(topic: Topic, whole: Topic, report: Report) -> None:
    """The topic keeps all that it has, and what people said in it is repeated where the fault now stands."""
    said = {comment.get("Guid") for comment in whole.markup.findall("Comment")}
    for comment in topic.markup.xpath("Comment[Author != $us]", us=AUTHOR):
        if (guid := str(stable_uuid(whole.guid, comment.get("Guid", "")))) not in said:
            fields = (copy.deepcopy(child) for child in comment if child.tag != "Viewpoint")
            whole.markup.append(element("Comment", *fields, Guid=guid))
    if not topic.is_settled:
        text = f"Not mended. This is a piece of one thing, whose fault stands in the topic '{whole.get('Title')}'."
        _change(topic, "Closed", text, report)


def _blank(finding: Finding, report: Report) -> Topic:
    topic = Topic(element("Markup", element("Topic", Guid=finding.id, TopicType="Error", TopicStatus="Open")))
    topic.head.extend(element("Labels", text=label) for label in (finding.domain, finding.rule))
    topic.set("CreationDate", report.created.isoformat())
    topic.set("CreationAuthor", AUTHOR)
    return topic


def _header(report: Report) -> Any:
    header = element("Header")
    for model, name in annotated_names(report.ship.models).items():
        file = element("File", element("Filename", text=visible(name)), isExternal="true")
        guids = [project.GlobalId for project in model.ifc.by_type("IfcProject")] if model.ifc else []
        for guid in filter(GUID.fullmatch, filter(None, guids or [stable_guid("IfcProject", model.stem)])):
            file.set("IfcProject", guid)
        header.append(file)
    return header


def _set_header(topic: Topic, header: Any) -> None:
    """The files that people added to it stay."""
    added = (
        file
        for file in topic.markup.findall("Header/File")
        if not file.findtext("Filename", "").endswith(".annotated.ifc")
    )
    header.extend(list(added))
    topic.markup[:] = [header, *(child for child in topic.markup if child.tag != "Header")]


def _describe(topic: Topic, finding: Finding, report: Report) -> None:
    facts = {**details(finding, report), "Ship": ship_line(report.ship), "Rule": finding.rule, "Key": key_of(finding)}
    lines, title = {label: visible(line) for label, line in facts.items()}, visible(heading(finding))
    subjects = (stated(topic, "Elements").partition(", ")[0], stated(topic, "Case"))
    plain_titles = ("", *(visible(f"{subject}: {finding.title}") for subject in subjects))
    if has_our_title(topic) or topic.get("Title") in plain_titles:
        topic.set("Title", title)
    topic.set("Description", "\n\n".join(filter(None, [sealed(title, lines), "\n".join(typed(topic, lines))])))


def _show(topic: Topic, finding: Finding, snapshot: Snapshot, report: Report) -> str:
    parts = shown_parts(finding, report)
    return show(topic, lambda guid: viewpoint(guid, snapshot.view, parts, report.ship.to_model), snapshot.png)


def _change(topic: Topic, status: str | None, comment: str, report: Report, view: str | None = None) -> None:
    if status:
        topic.head.set("TopicStatus", status)
    topic.set("ModifiedDate", report.created.isoformat())
    topic.set("ModifiedAuthor", AUTHOR)
    # A pipeline may hand in the same stale review run after run.
    said = [text for text in topic.our_comments() if not text.startswith(OTHER_COPY)]
    if said[-1:] != [comment] or status == "Open":
        topic.comment(comment, report.created, view)
