"""A finding's viewpoint, in the model's own frame and in metres."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from keelcheck.geometry import Array
from keelcheck.readers.model import GUID
from keelcheck.recognition.part import Part
from keelcheck.writers.bcf.topics import element, to_xml
from keelcheck.writers.bcf.versions import vector
from keelcheck.writers.pictures.scene import Colour, View
from keelcheck.writers.pictures.snapshots import FAULT, RELATED

# Viewers slow down on longer lists.
_MOST_COMPONENTS = 900


def viewpoint(guid: str, view: View, parts: Sequence[Part], to_model: Array) -> bytes:
    """As BCF 2.1. A clipping plane's direction points at what is cut away."""

    def point(tag: str, place: Array) -> Any:
        return vector(tag, (to_model @ (*place, 1.0))[:3])

    def way(tag: str, direction: Array) -> Any:
        turned = to_model[:3, :3] @ direction
        return vector(tag, turned / np.linalg.norm(turned))

    spaces = str(any(part.role == "space" for part in parts)).lower()
    colours = [_coloured(group, colour) for group, colour in ((parts[:1], FAULT), (parts[1:], RELATED)) if group]
    components = element(
        "Components",
        element("ViewSetupHints", SpacesVisible=spaces, SpaceBoundariesVisible="false", OpeningsVisible="false"),
        element("Selection", *_components(parts)),
        element("Visibility", DefaultVisibility="true"),
        element("Coloring", *colours),
    )
    camera = element(
        "PerspectiveCamera",
        point("CameraViewPoint", view.eye),
        way("CameraDirection", view.direction),
        way("CameraUpVector", -view.axes[1]),
        element("FieldOfView", text=view.field_of_view),
    )
    root = element("VisualizationInfo", components, camera, Guid=guid)
    if view.cuts:
        planes = (element("ClippingPlane", point("Location", at), way("Direction", away)) for at, away in view.cuts)
        root.append(element("ClippingPlanes", *planes))
    return to_xml(root)


def _coloured(parts: Sequence[Part], colour: Colour) -> Any:
    return element("Color", *_components(parts), Color=bytes(colour).hex().upper())


def _components(parts: Sequence[Part]) -> list[Any]:
    ids = [(source.element.guid, source.element.key) for part in parts for source in part.sources]
    ids += [(part.guid, "") for part in parts if not part.sources]
    return [
        element("Component", IfcGuid=guid)
        if GUID.fullmatch(guid)
        else element("Component", element("AuthoringToolId", text=key))
        for guid, key in ids[:_MOST_COMPONENTS]
    ]
