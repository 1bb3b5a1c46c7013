"""IFC 2X3, 4 and 4X3."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from keelcheck.geometry import Mesh
from keelcheck.readers.ifc_bodies import bodies_of
from keelcheck.readers.ifc_opening import open_whole
from keelcheck.readers.ifc_relations import Relations
from keelcheck.readers.ifc_shapes import tessellate
from keelcheck.readers.model import DERIVED_SPACE, GUID, Element, Model

_UNBUILT = Mesh([], [])
_NO_BODY = "it has no 3D shape as its Body representation"
_NOT_PARTS = ("IfcFeatureElement", "IfcVirtualElement", "IfcAnnotation", "IfcGrid", "IfcPort", "IfcStructuralItem")


def read_ifc(path: Path) -> Model:
    warnings: list[str] = []
    file, lost_places = open_whole(path, warnings)
    relations = Relations(file)
    products = sorted(filter(_may_be_part, file.by_type("IfcProduct")), key=lambda product: product.id())
    bodies = {product.id(): bodies_of(product) for product in products}
    elements = tuple(_element(p, relations) for p in products if bodies[p.id()] or _should_have_body(p, relations))

    def build(wanted: Sequence[Element]) -> list[Element]:
        drawn = {key: bodies[key] for element in wanted if bodies[key := int(element.key)]}
        shapes = tessellate(file, drawn, path, lost_places)
        return [_with_shape(element, shapes.get(int(element.key), _NO_BODY)) for element in wanted]

    counts = Counter(element.guid for element in elements)
    unusable = sum(count for guid, count in counts.items() if count > 1 or not GUID.fullmatch(guid))
    if unusable:
        warnings.append(f"{unusable} GlobalIds repeat or are malformed. A viewer may select the wrong part for them.")
    return Model(path, elements, warnings=tuple(warnings), ifc=file, build=build)


def _may_be_part(product: Any) -> bool:
    return not any(map(product.is_a, _NOT_PARTS)) and product.ObjectType != DERIVED_SPACE


def _should_have_body(product: Any, relations: Relations) -> bool:
    return (product.is_a("IfcElement") or product.is_a("IfcSpace")) and not relations.has_pieces(product)


def _with_shape(element: Element, shape: Mesh | str) -> Element:
    return replace(element, fault=shape) if isinstance(shape, str) else replace(element, mesh=shape)


def _element(product: Any, relations: Relations) -> Element:
    whole = relations.whole(product)
    classed = whole if whole is not None and relations.takes_class_of_whole(product) else product
    return Element(
        key=str(product.id()),
        name=product.Name or getattr(product, "LongName", None) or "",
        mesh=_UNBUILT,
        guid=product.GlobalId or "",
        ifc_class=classed.is_a(),
        predefined_type=relations.predefined_type(classed),
        type_name=relations.type_name(product),
        tag=getattr(product, "Tag", None) or "",
        long_name=getattr(product, "LongName", None) or "",
        layers=relations.layers(product),
        path=relations.path(product),
        properties=relations.properties(product),
        host_key=relations.host_key(product),
        whole_key=None if whole is None else str(whole.id()),
    )
