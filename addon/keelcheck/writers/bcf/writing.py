"""issues.bcf."""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
from typing import Any

from lxml import etree

from keelcheck.readers.model import stable_uuid
from keelcheck.writers.bcf.review import review
from keelcheck.writers.bcf.topics import Issues, Topic, element, to_xml
from keelcheck.writers.bcf.updating import updated_topics
from keelcheck.writers.bcf.versions import markup_xml, viewpoint_xml
from keelcheck.writers.report import Report
from keelcheck.writers.wording import visible

# Each list of choices: its name in 3.0's extensions.xml, and where markup uses its values.
_CHOICES = {
    "TopicType": ("TopicTypes", "Topic/@TopicType"),
    "TopicStatus": ("TopicStatuses", "Topic/@TopicStatus"),
    "Priority": ("Priorities", "Topic/Priority/text()"),
    "TopicLabel": ("TopicLabels", "Topic/Labels/text()"),
    "User": ("Users", "//CreationAuthor/text() | //ModifiedAuthor/text() | //AssignedTo/text() | //Author/text()"),
    "SnippetType": ("SnippetTypes", "Topic/BimSnippet/@SnippetType"),
    "Stage": ("Stages", "Topic/Stage/text()"),
}
_ALWAYS = {"TopicType": ["Error", "Issue"], "TopicStatus": ["Open", "In Progress", "Closed"]}
_SCHEMA = "http://www.w3.org/2001/XMLSchema"
_DOCUMENT = re.compile(r"Documents/([0-9a-f-]{36})/([^/]+)")


def bcf_files(report: Report) -> dict[str, bytes]:
    reviewed = report.review or review(report, Issues())
    previous, version = reviewed.previous, report.bcf_version
    topics = updated_topics(report, reviewed)
    files = dict(previous.files)
    for topic in topics:
        files |= {f"{topic.guid}/{name}": data for name, data in topic.files.items()}
    attached = _as_documents(topics, files) if version == "3.0" else {}
    markups = {
        f"{topic.guid}/markup.bcf": markup_xml(topic.markup, version, attached.get(topic.guid, {})) for topic in topics
    }
    files = {name: viewpoint_xml(data, version) if name.endswith(".bcfv") else data for name, data in files.items()}
    files = {**_project_files(report, previous, topics), **markups, **files}
    return {"issues.bcf": _zipped(files, report)}


def _as_documents(topics: list[Topic], files: dict[str, bytes]) -> dict[str, dict[str, str]]:
    """Stores attachments under their GUIDs, as 3.0 wants, and gives each topic's references to them."""
    guids = {name: found[1] for name in files if (found := _DOCUMENT.fullmatch(name))}
    attached: dict[str, dict[str, str]] = {}
    for topic in topics:
        for reference in topic.markup.xpath("Topic/DocumentReference/ReferencedDocument/text()"):
            name = posixpath.normpath(posixpath.join(topic.guid, reference.strip().replace("\\", "/")))
            if name in files:
                attached.setdefault(topic.guid, {})[reference] = guids.setdefault(name, str(stable_uuid(name)))
    listing = element("Documents")
    for name, guid in guids.items():
        files[f"Documents/{guid}"] = files.pop(name) if _DOCUMENT.fullmatch(name) else files[name]
        listing.append(element("Document", element("Filename", text=visible(posixpath.basename(name))), Guid=guid))
    if guids:
        files["documents.xml"] = to_xml(element("DocumentInfo", listing))
    return attached


def _project_files(report: Report, previous: Issues, topics: list[Topic]) -> dict[str, bytes]:
    guid, name = previous.project or ("", "")
    project = element(
        "Project",
        element("Name", text=name.strip() or visible(report.ship.name)),
        ProjectId=guid.strip() or str(stable_uuid("project", report.ship.name)),
    )
    choices = {}
    for kind, (_, path) in _CHOICES.items():
        used = [str(value) for topic in topics for value in topic.markup.xpath(path)]
        values = dict.fromkeys([*previous.choices.get(kind, ()), *_ALWAYS.get(kind, ()), *used])
        choices[kind] = [value for value in values if value.strip()]
    if report.bcf_version == "3.0":
        lists = (
            element(_CHOICES[kind][0], *(element(kind, text=v) for v in values)) for kind, values in choices.items()
        )
        return {
            "bcf.version": to_xml(element("Version", VersionId="3.0")),
            "project.bcfp": to_xml(element("ProjectInfo", project)),
            "extensions.xml": to_xml(element("Extensions", *(entry for entry in lists if len(entry)))),
        }
    return {
        "bcf.version": to_xml(element("Version", element("DetailedVersion", text="2.1"), VersionId="2.1")),
        "project.bcfp": to_xml(element("ProjectExtension", project, element("ExtensionSchema", text="extensions.xsd"))),
        "extensions.xsd": to_xml(_extension_schema(choices, previous)),
    }


def _extension_schema(choices: dict[str, list[str]], previous: Issues) -> Any:
    schema = etree.Element(f"{{{_SCHEMA}}}schema", nsmap={None: _SCHEMA})
    redefined = etree.SubElement(schema, f"{{{_SCHEMA}}}redefine", schemaLocation="markup.xsd")
    for kind, values in choices.items():
        # A list of users would shut out everyone who is not on it, so there is one only if the project had one.
        if values and kind != "SnippetType" and (kind != "User" or previous.choices.get(kind)):
            name = "UserIdType" if kind == "User" else kind
            simple = etree.SubElement(redefined, f"{{{_SCHEMA}}}simpleType", name=name)
            allowed = etree.SubElement(simple, f"{{{_SCHEMA}}}restriction", base=name)
            allowed.extend(element(f"{{{_SCHEMA}}}enumeration", value=value) for value in values)
    return schema


def _zipped(files: dict[str, bytes], report: Report) -> bytes:
    stream = io.BytesIO()
    stamp = max(report.created.timetuple()[:6], (1980, 1, 1, 0, 0, 0))
    with zipfile.ZipFile(stream, "w") as archive:
        for name in sorted(files, key=lambda name: ("/" in name, name)):
            entry = zipfile.ZipInfo(name, stamp)
            entry.create_system, entry.external_attr = 3, 0o644 << 16
            archive.writestr(entry, files[name], zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED)
    return stream.getvalue()
