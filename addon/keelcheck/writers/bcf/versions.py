"""Between the layouts of BCF 2.1 and 3.0."""

from __future__ import annotations

import copy
from typing import Any

from keelcheck.readers.model import stable_uuid
from keelcheck.writers.bcf.topics import MARKUP_ORDER, TOPIC_ORDER, element, in_order, parse_xml, to_xml

ASPECT_RATIO = 1.5
# The list element of 3.0, its items, and what 2.1 calls each item.
_LISTS = (
    ("ReferenceLinks", "ReferenceLink", "ReferenceLink"),
    ("Labels", "Label", "Labels"),
    ("DocumentReferences", "DocumentReference", "DocumentReference"),
    ("RelatedTopics", "RelatedTopic", "RelatedTopic"),
    ("Comments", "Comment", "Comment"),
    ("Viewpoints", "ViewPoint", "Viewpoints"),
)
_CAMERAS = ("OrthogonalCamera", "PerspectiveCamera")
_VIEW_ORDER = ("Components", *_CAMERAS, "Lines", "ClippingPlanes", "Bitmap", "Bitmaps")


def _rename_attribute(root: Any, old: str, new: str) -> None:
    for node in root.iter():
        if old in node.attrib:
            node.set(new, node.attrib.pop(old))


def _unwrap(parent: Any, wrapper: str, item: str, renamed: str, into: Any = None) -> None:
    for box in parent.findall(wrapper):
        if box.find(item) is not None or not (box.text or "").strip():
            parent.remove(box)
            for child in box.findall(item):
                child.tag = renamed
                (parent if into is None else into).append(child)


def _wrap(parent: Any, items: list[Any], wrapper: str, renamed: str) -> None:
    if items:
        box = element(wrapper)
        if items[0].getparent() is parent:
            items[0].addprevious(box)
        else:
            parent.append(box)
        for item in items:
            item.tag = renamed
            box.append(item)


def _drop_blanks(root: Any) -> None:
    """3.0 allows no empty text."""
    for node in reversed(list(root.iter())):
        if not len(node) and not node.attrib and not (node.text or "").strip() and node.getparent() is not None:
            node.getparent().remove(node)


def flat_markup(markup: Any, documents: dict[str, str]) -> Any:
    """3.0 markup in the layout of 2.1. `documents` gives the archive path of each attached document."""
    topic = markup.find("Topic")
    for header in markup.findall("Header"):
        _unwrap(header, "Files", "File", "File")
    for wrapper, item, flat in _LISTS:
        _unwrap(topic, wrapper, item, flat, markup if flat in MARKUP_ORDER else None)
    _rename_attribute(markup, "IsExternal", "isExternal")
    for reference in topic.findall("DocumentReference"):
        for target in reference.findall("Url") + reference.findall("DocumentGuid"):
            if target.tag == "Url":
                reference.set("isExternal", "true")
            else:
                target.text = "../" + documents.get((target.text or "").strip().lower(), f"Documents/{target.text}")
            target.tag = "ReferencedDocument"
    return markup


def markup_xml(flat: Any, version: str, documents: dict[str, str]) -> bytes:
    """`documents` gives, for 3.0, the GUID of each attachment by the path that the markup names."""
    markup = copy.deepcopy(flat)
    topic = markup.find("Topic")
    in_order(markup, MARKUP_ORDER)
    in_order(topic, TOPIC_ORDER)
    for header in markup.findall("Header"):
        if not len(header):
            markup.remove(header)
    if version == "2.1":
        topic.attrib.pop("ServerAssignedId", None)
        for comment in markup.findall("Comment"):
            if comment.find("Comment") is None:
                comment.insert(2, element("Comment", text=""))
        return to_xml(markup)
    _drop_blanks(markup)
    for name, default in (("TopicType", "Issue"), ("TopicStatus", "Open")):
        topic.set(name, (topic.get(name) or "").strip() or default)
    for number, reference in enumerate(topic.findall("DocumentReference")):
        reference.attrib.pop("isExternal", None)
        reference.set("Guid", reference.get("Guid") or str(stable_uuid(topic.get("Guid"), "document", str(number))))
        for target in reference.findall("ReferencedDocument"):
            target.tag = "DocumentGuid" if target.text in documents else "Url"
            target.text = documents.get(target.text, target.text)
    for header in markup.findall("Header"):
        _wrap(header, header.findall("File"), "Files", "File")
    for wrapper, item, name in _LISTS:
        _wrap(topic, (markup if name in MARKUP_ORDER else topic).findall(name), wrapper, item)
    _rename_attribute(markup, "isExternal", "IsExternal")
    for node in markup.iterfind(".//*[@Guid]"):
        node.set("Guid", node.get("Guid").lower())
    return to_xml(markup)


def viewpoint_xml(data: bytes, version: str) -> bytes:
    """A viewpoint of either version in the one wanted; the same bytes if it is that already."""
    try:
        root = parse_xml(data)
    except ValueError:
        return data
    is_3 = root.find("*/AspectRatio") is not None
    if is_3 == (version == "3.0"):
        return data
    (_view_as_2 if is_3 else _view_as_3)(root)
    in_order(root, _VIEW_ORDER)
    return to_xml(root)


def _view_as_2(root: Any) -> None:
    for ratio in root.findall("*/AspectRatio"):
        ratio.getparent().remove(ratio)
    for angle in root.findall("*/FieldOfView"):
        angle.text = _within_45_and_60(angle.text)
    for components in root.findall("Components"):
        components.extend(components.findall("Visibility/ViewSetupHints"))
        if components.find("Visibility") is None:
            components.append(element("Visibility", DefaultVisibility="true"))
        for colour in components.findall("Coloring/Color"):
            _unwrap(colour, "Components", "Component", "Component")
            colour.set("Color", colour.get("Color", "").upper())
        in_order(components, ("ViewSetupHints", "Selection", "Visibility", "Coloring"))
    _unwrap(root, "Bitmaps", "Bitmap", "Bitmap")
    for kind in root.findall("Bitmap/Format"):
        kind.tag, kind.text = "Bitmap", (kind.text or "").upper()
    for node in reversed(list(root.iter("Selection", "Exceptions", "Coloring", "Lines"))):
        if not len(node):
            node.getparent().remove(node)


def _within_45_and_60(text: str | None) -> str | None:
    try:
        return f"{min(60.0, max(45.0, float(text or ''))):g}"
    except ValueError:
        return text


def _view_as_3(root: Any) -> None:
    root.set("Guid", root.get("Guid", "").lower())
    cameras = [camera for name in _CAMERAS for camera in root.findall(name)]
    for spare in cameras[:-1]:
        root.remove(spare)
    if not cameras:
        # 3.0 demands a camera, where 2.1 allows a viewpoint that only selects.
        vectors = {"CameraViewPoint": (0, -50, 0), "CameraDirection": (0, 1, 0), "CameraUpVector": (0, 0, 1)}
        cameras = [element("PerspectiveCamera", *(vector(tag, xyz) for tag, xyz in vectors.items()))]
        cameras[0].append(element("FieldOfView", text=60))
        root.append(cameras[0])
    cameras[-1].append(element("AspectRatio", text=ASPECT_RATIO))
    for components in root.findall("Components"):
        for hints in components.findall("ViewSetupHints"):
            if components.find("Visibility") is None:
                hints.addnext(element("Visibility", DefaultVisibility="true"))
            components.find("Visibility").insert(0, hints)
        for colour in components.findall("Coloring/Color"):
            _wrap(colour, colour.findall("Component"), "Components", "Component")
    for kind in root.findall("Bitmap/Bitmap"):
        kind.tag, kind.text = "Format", (kind.text or "").lower()
    _wrap(root, root.findall("Bitmap"), "Bitmaps", "Bitmap")
    _drop_blanks(root)


def vector(tag: str, xyz: Any) -> Any:
    return element(
        tag, *(element(axis, text=round(float(value), 8) + 0.0) for axis, value in zip("XYZ", xyz, strict=True))
    )
