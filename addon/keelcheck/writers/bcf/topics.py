"""Topics in memory. Markup is kept as XML in the layout of BCF 2.1, so that nothing in it is lost."""

from __future__ import annotations

import datetime
from dataclasses import dataclass, field
from typing import Any

from lxml import etree

from keelcheck.readers.model import stable_uuid

AUTHOR = "Keelcheck"
TOPIC_ORDER = (
    *("ReferenceLink", "Title", "Priority", "Index", "Labels", "CreationDate", "CreationAuthor", "ModifiedDate"),
    *("ModifiedAuthor", "DueDate", "AssignedTo", "Stage", "Description", "BimSnippet", "DocumentReference"),
    "RelatedTopic",
)
MARKUP_ORDER = ("Header", "Topic", "Comment", "Viewpoints")
_SETTLED = (
    "closed",
    "resolved",
    "done",
    "solved",
    "approved",
    "rejected",
    "geschlossen",
    "gesloten",
    "fechado",
    "lukket",
)


def element(tag: str, *children: Any, text: object = None, **attributes: str) -> Any:
    made = etree.Element(tag, attributes)
    made.extend(children)
    made.text = None if text is None else str(text)
    return made


def in_order(parent: Any, order: tuple[str, ...]) -> None:
    parent[:] = sorted(parent, key=lambda child: order.index(child.tag) if child.tag in order else len(order))


def to_xml(root: Any) -> bytes:
    etree.indent(root)
    return bytes(etree.tostring(root, xml_declaration=True, encoding="UTF-8"))


def parse_xml(data: bytes) -> Any:
    """Raises ValueError for anything but plain XML: entities could reach outside the file."""
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True, remove_pis=True
    )
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        raise ValueError(f"it is not valid XML: {error}") from error
    if root.getroottree().docinfo.doctype:
        raise ValueError("it has a DOCTYPE, which BCF does not use")
    # BCF has no namespace, but some programs give it one.
    if (space := etree.QName(root).namespace) and etree.QName(root).localname != "schema":
        for element in root.iter(f"{{{space}}}*"):
            element.tag = etree.QName(element).localname
        etree.cleanup_namespaces(root)
    return root


@dataclass
class Topic:
    """`files` holds the rest of its folder, by name. `project` is the ship that we wrote its file for, if we did."""

    markup: Any
    files: dict[str, bytes] = field(default_factory=dict)
    project: str = ""

    @property
    def head(self) -> Any:
        return self.markup.find("Topic")

    @property
    def guid(self) -> str:
        return str(self.head.get("Guid")).lower()

    @property
    def is_settled(self) -> bool:
        return str(self.head.get("TopicStatus", "")).strip().casefold() in _SETTLED

    @property
    def touched(self) -> datetime.datetime:
        """When anyone last changed it."""
        dates = [self.head.findtext("CreationDate"), self.head.findtext("ModifiedDate")]
        return max(map(moment, dates))

    def get(self, tag: str) -> str:
        return str(self.head.findtext(tag) or "")

    def set(self, tag: str, text: str) -> None:
        if self.head.find(tag) is None:
            self.head.append(element(tag))
        self.head.find(tag).text = text

    def our_comments(self) -> list[str]:
        return list(self.markup.xpath("Comment[Author = $us]/Comment/text()", us=AUTHOR))

    def comment(self, text: str, when: datetime.datetime, viewpoint: str | None = None) -> None:
        guid = stable_uuid(self.guid, str(len(self.markup.findall("Comment"))), when.isoformat(), text)
        fields = {"Date": when.isoformat(), "Author": AUTHOR, "Comment": text}
        comment = element("Comment", *(element(tag, text=value) for tag, value in fields.items()), Guid=str(guid))
        comment.extend([element("Viewpoint", Guid=viewpoint)] if viewpoint else [])
        self.markup.append(comment)


def moment(text: str | None) -> datetime.datetime:
    try:
        when = datetime.datetime.fromisoformat((text or "").strip())
    except ValueError:
        when = datetime.datetime(1970, 1, 1)
    return when if when.tzinfo else when.replace(tzinfo=datetime.UTC)


@dataclass
class Issues:
    """`files` holds what lies outside the topics' folders; `choices` the project's lists of statuses and the like."""

    topics: dict[str, Topic] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
    choices: dict[str, list[str]] = field(default_factory=dict)
    project: tuple[str, str] | None = None
    was_read: bool = False
