"""Makes one topic of two copies that people edited apart. Where only one value can stand, a comment keeps the other."""

from __future__ import annotations

import hashlib
from typing import Any

from keelcheck.readers.model import stable_uuid
from keelcheck.writers.bcf.descriptions import has_our_title, stated, statements, typed
from keelcheck.writers.bcf.topics import AUTHOR, Issues, Topic, element, moment
from keelcheck.writers.bcf.views import make_room, relink, target_of, unique_name

OTHER_COPY = "In another copy of this topic"
_FIELDS = {"Title": "title", "Priority": "priority", "DueDate": "due date", "AssignedTo": "assignee", "Stage": "stage"}
# What we set, and so what a reviewer who did not touch it hands back.
_UNTOUCHED = {"TopicStatus": "Open", "TopicType": "Error"}


def merge_into(issues: Issues, more: Issues, is_review: bool) -> None:
    """`is_review` says that `more` is another reviewer's copy, and not the output folder's."""
    for name, data in more.files.items():
        if issues.files.setdefault(name, data) != data and not name.endswith(".xsd"):
            issues.files[fresh := unique_name(name, data)] = data
            for topic in more.topics.values():
                relink(topic, f"../{name}", f"../{fresh}")
    for topic in more.topics.values():
        add_topic(issues, topic, is_review)
    for kind, values in more.choices.items():
        issues.choices[kind] = list(dict.fromkeys(issues.choices.get(kind, []) + values))
    issues.project, issues.was_read = issues.project or more.project, True


def add_topic(issues: Issues, topic: Topic, is_review: bool = True) -> None:
    if (first := issues.topics.setdefault(topic.guid, topic)) is topic:
        return
    # Our own runs change the date too, so only a person's later edit comes first.
    is_later = topic.touched > first.touched and topic.get("ModifiedAuthor") != AUTHOR
    newer, older = (topic, first) if is_later else (first, topic)
    make_room(older, newer)
    newer.files = older.files | newer.files
    _merge_fields(newer, older, is_review)
    _merge_description(newer, older)
    _merge_comments(newer, older)
    for parent, source in ((newer.markup, older.markup), (newer.head, older.head), *_headers(newer, older)):
        have = {_likeness(child, newer, issues) for child in parent}
        for child in list(source):
            if (likeness := _likeness(child, newer, issues)) not in have:
                have.add(likeness)
                if child.tag == "DocumentReference" and parent.xpath("*[@Guid = $guid]", guid=child.get("Guid", "")):
                    child.set("Guid", str(stable_uuid(*likeness)))
                parent.append(child)
    newer.markup.extend(sorted(newer.markup.findall("Comment"), key=lambda comment: moment(comment.findtext("Date"))))
    issues.topics[topic.guid] = newer


def _headers(newer: Topic, older: Topic) -> list[tuple[Any, Any]]:
    return list(zip(newer.markup.findall("Header"), older.markup.findall("Header"), strict=False))


def _merge_fields(newer: Topic, older: Topic, is_review: bool) -> None:
    lost = []
    for tag, name in _FIELDS.items():
        kept, other = newer.get(tag).strip(), older.get(tag).strip()
        is_same = kept == other or (tag == "DueDate" and moment(kept) == moment(other) != moment(None))
        if not other or is_same or (tag == "Title" and (has_our_title(older) or other in kept)):
            continue
        if not kept or (tag == "Title" and (has_our_title(newer) or kept in other)):
            newer.set(tag, other)
        else:
            lost.append(f"the {name} was '{other}'")
    for attribute, usual in _UNTOUCHED.items():
        kept, other = newer.head.get(attribute) or usual, older.head.get(attribute) or usual
        if other in (kept, usual) or (
            attribute == "TopicStatus" and older.get("ModifiedAuthor") == AUTHOR and older.is_settled
        ):
            continue
        if kept == usual and (is_review or newer.touched <= older.touched or attribute == "TopicType"):
            newer.head.set(attribute, other)
        elif is_review or older.get("ModifiedAuthor") != AUTHOR:
            lost.append(f"the {attribute.removeprefix('Topic').lower()} was '{other}'")
    for words in lost:
        text = f"{OTHER_COPY}, {words}."
        fields = {"Date": older.touched.isoformat(), "Author": AUTHOR, "Comment": text}
        children = (element(tag, text=value) for tag, value in fields.items())
        older.markup.append(element("Comment", *children, Guid=str(stable_uuid(newer.guid, text))))


def _merge_description(newer: Topic, older: Topic) -> None:
    text = newer.get("Description")
    if older.get("Description").split() == text.split():
        return
    lines = typed(older, statements(newer)) if stated(older, "Key") else older.get("Description").splitlines()
    have = " ".join(" ".join([text, *typed(newer, statements(older))]).split())
    if added := [line for line in lines if f" {' '.join(line.split())} " not in f" {have} " and line.strip()]:
        newer.set("Description", "\n".join([text, *added]).strip())


def _merge_comments(newer: Topic, older: Topic) -> None:
    """Of two wordings of one comment the later stands. The earlier stays too, unless it plainly led to the later."""
    known = {comment.get("Guid", "").lower(): comment for comment in newer.markup.findall("Comment")}
    for comment in older.markup.findall("Comment"):
        twin = known.get(guid := comment.get("Guid", "").lower())
        if twin is None or _words(twin) == _words(comment):
            continue
        first, last = sorted((comment, twin), key=lambda each: moment(each.findtext("ModifiedDate")))
        newer.markup.append(last)
        older.markup.append(first)
        editor = last.findtext("ModifiedAuthor") or last.findtext("Author")
        is_reworded = moment(last.findtext("ModifiedDate")) > moment(first.findtext("ModifiedDate"))
        if not is_reworded or (first.findtext("ModifiedAuthor") or first.findtext("Author")) not in (editor, AUTHOR):
            first.set("Guid", str(stable_uuid(guid, _words(first))))


def _words(comment: Any) -> str:
    return " ".join((comment.findtext("Comment") or "").split())


def _likeness(child: Any, topic: Topic, issues: Issues) -> tuple[str, ...]:
    if child.tag in ("Comment", "Viewpoints", "RelatedTopic"):
        return child.tag, child.get("Guid", "").lower() or "".join(child.itertext())
    if child.tag == "DocumentReference" and (link := child.find("ReferencedDocument")) is not None:
        # Each version of BCF stores an attachment in another place.
        data = topic.files.get(name := target_of(link)) or issues.files.get(name.removeprefix("../"))
        return child.tag, hashlib.sha256(data).hexdigest() if data else name, child.findtext("Description") or ""
    if child.tag in ("Labels", "ReferenceLink", "DocumentReference", "File"):
        return child.tag, "".join("".join(child.itertext()).split())
    return (child.tag,)
