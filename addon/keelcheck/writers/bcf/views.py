"""A topic's viewpoints and attachments. Ours take their GUID from their content, which shows if anyone drew on them."""

from __future__ import annotations

import hashlib
import io
import posixpath
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from keelcheck.readers.model import stable_uuid
from keelcheck.writers.bcf.topics import Topic, element, parse_xml, to_xml
from keelcheck.writers.bcf.versions import viewpoint_xml

# Viewers look for the first viewpoint under these names.
_FIRST = {"Viewpoint": "viewpoint.bcfv", "Snapshot": "snapshot.png"}
_LINKS = "Viewpoints/Viewpoint | Viewpoints/Snapshot | Topic/*/ReferencedDocument | Topic/BimSnippet/Reference"


def show(topic: Topic, drawn: Callable[[str], bytes], snapshot: bytes) -> str:
    """Puts our viewpoint first, in place of our earlier one if that is as we left it. `drawn` takes its GUID."""
    content = _content(drawn(topic.guid), snapshot, {})
    guid = _our_guid(topic, content)
    for entry in topic.markup.findall("Viewpoints"):
        if is_ours(topic, entry) or (
            _guid(entry) == _our_guid(topic, "viewpoint") and _content_of(topic, entry) == content
        ):
            _remove(topic, entry, guid)
        elif _guid(entry) == guid:
            _set_apart(topic, entry)
    for name in _FIRST.values():
        if name in topic.files:
            rename_file(topic, name)
    topic.markup.insert(0, element("Viewpoints", *(element(tag, text=name) for tag, name in _FIRST.items()), Guid=guid))
    topic.files |= {_FIRST["Viewpoint"]: drawn(guid), _FIRST["Snapshot"]: snapshot}
    return guid


def is_ours(topic: Topic, entry: Any) -> bool:
    return _guid(entry) == _our_guid(topic, _content_of(topic, entry))


def make_room(topic: Topic, other: Topic) -> None:
    """Before two copies are merged: leaves no GUID or file name with two meanings, and no viewpoint twice."""
    theirs = {_guid(entry): entry for entry in other.markup.findall("Viewpoints")}
    for entry in topic.markup.findall("Viewpoints"):
        twin, content = theirs.get(_guid(entry)), _content_of(topic, entry)
        if (kept := _our_guid(topic, f"kept {content}")) in theirs:
            _remove(topic, entry, kept)
        elif twin is None:
            continue
        elif content == _content_of(other, twin) or is_ours(topic, entry):
            _remove(topic, entry, _guid(entry))
        else:
            _set_apart(topic, entry)
    for name in [name for name, data in topic.files.items() if other.files.get(name, data) != data]:
        rename_file(topic, name)


def rename_file(topic: Topic, name: str) -> None:
    """Two people's pictures may both be called photo.jpg."""
    data = topic.files.pop(name)
    topic.files[fresh := unique_name(name, data)] = data
    relink(topic, name, fresh)


def unique_name(name: str, data: bytes) -> str:
    folder, own = posixpath.split(name)
    return posixpath.join(folder, f"{hashlib.sha256(data).hexdigest()[:8]}-{own}")


def target_of(link: Any) -> str:
    """The path that an element names, from the topic's folder."""
    return posixpath.normpath((link.text or "").strip().replace("\\", "/"))


def relink(topic: Topic, old: str, new: str) -> None:
    for link in topic.markup.xpath(_LINKS):
        link.text = new if target_of(link) in (old, f"../{topic.guid}/{old}") else link.text
    for name, data in topic.files.items():
        if name.endswith(".bcfv") and b"Reference" in data:
            with suppress(ValueError):
                view = parse_xml(data)
                for link in (link for link in view.iter("Reference") if target_of(link) == old):
                    link.text = new
                    topic.files[name] = to_xml(view)


def _guid(entry: Any) -> str:
    return str(entry.get("Guid", "")).lower()


def _our_guid(topic: Topic, content: str) -> str:
    return str(stable_uuid(topic.guid, content))


def _content_of(topic: Topic, entry: Any) -> str:
    view, snapshot = (
        b"" if (link := entry.find(tag)) is None else topic.files.get(target_of(link), b"") for tag in _FIRST
    )
    return _content(view, snapshot, topic.files)


def _content(view: bytes, snapshot: bytes, files: dict[str, bytes]) -> str:
    """A checksum of what shows, which stays the same when a viewer saves it again in its own way."""
    from PIL import Image

    with suppress(ValueError):
        facts = []
        for node in parse_xml(viewpoint_xml(view, "2.1")).iter():
            text = (node.text or "").strip()
            with suppress(ValueError):
                text = f"{float(text):z.3f}"
            if node.tag == "Reference":
                text = hashlib.sha256(files.get(target_of(node), text.encode())).hexdigest()
            if fact := text + node.get("IfcGuid", "") + node.get("Color", "").upper()[-6:]:
                facts.append(f"{node.getparent() is not None and node.getparent().tag}/{node.tag} {fact}")
        view = "\n".join(sorted(facts)).encode()
    with suppress(Exception):
        snapshot = Image.open(io.BytesIO(snapshot)).convert("RGB").tobytes()
    return hashlib.sha256(view + snapshot).hexdigest()


def _point(topic: Topic, old: str, new: str) -> None:
    for link in topic.markup.findall("Comment/Viewpoint"):
        if _guid(link) == old:
            link.set("Guid", new)


def _remove(topic: Topic, entry: Any, successor: str) -> None:
    topic.markup.remove(entry)
    for name in {*map(target_of, entry)} - {*map(target_of, topic.markup.xpath(_LINKS))}:
        topic.files.pop(name, None)
    _point(topic, _guid(entry), successor)


def _set_apart(topic: Topic, entry: Any) -> None:
    guid = _our_guid(topic, f"kept {_content_of(topic, entry)}")
    if guid in map(_guid, topic.markup.findall("Viewpoints")):
        _remove(topic, entry, guid)
        return
    _point(topic, _guid(entry), guid)
    entry.set("Guid", guid)
    for name in {*map(target_of, entry.findall("Viewpoint"))} & topic.files.keys():
        with suppress(ValueError):
            (view := parse_xml(topic.files[name])).set("Guid", guid)
            topic.files[name] = to_xml(view)
