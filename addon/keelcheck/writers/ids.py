"""An IDS 1.0 file of the data that rules need, so that a modeller can check an export in any IDS tool."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from lxml import etree
from lxml.builder import ElementMaker

from keelcheck.recognition.tagging import PROPERTY_SET
from keelcheck.rules.needs import SHIP, Need, needs_of
from keelcheck.rules.rule import Rule, Rulebook
from keelcheck.shipfile.attributes import FIRE_CLASSES, Attribute
from keelcheck.shipfile.vocabulary import Vocabulary
from keelcheck.writers.wording import visible

_IDS, _XS = "http://standards.buildingsmart.org/IDS", "http://www.w3.org/2001/XMLSchema"
_SCHEMAS = "IFC2X3 IFC4 IFC4X3_ADD2"
_DATA_TYPES = {"flag": "IFCBOOLEAN", "number": "IFCREAL", "count": "IFCINTEGER"}
# The classes that reveal a role and that all three schemas have.
_CLASSES = {
    "space": ("IFCSPACE",),
    "bulkhead": ("IFCWALL", "IFCWALLSTANDARDCASE"),
    "deck": ("IFCSLAB", "IFCROOF"),
    "door": ("IFCDOOR",),
    "window": ("IFCWINDOW",),
}
ids = ElementMaker(namespace=_IDS, nsmap={None: _IDS, "xs": _XS})
xs = ElementMaker(namespace=_XS)


def ids_xml(books: Sequence[Rulebook], rules: Iterable[Rule], vocabulary: Vocabulary) -> bytes:
    proxy = ids.entity(ids.name(_simple("IFCBUILDINGELEMENTPROXY")))
    any_role = _property("Role", _one_of(vocabulary.roles), cardinality="required")
    specifications = [
        _specification("The model has a hull", _has_role("hull"), [], needed=True),
        _specification("Each proxy has a role", proxy, [any_role]),
    ]
    for role, needs in needs_of(rules, vocabulary).items():
        if role != SHIP:
            specifications.append(_specification(f"Data for the role {role}", _has_role(role), map(_demand, needs)))
        if role in _CLASSES:
            classes = ids.entity(ids.name(_one_of(_CLASSES[role])))
            specifications.append(_specification(f"Data for {role} by IFC class", classes, map(_demand, needs)))
    editions = ", ".join(f"{book.id} ({book.edition})" for book in books)
    about = "Data that Keelcheck reads from the model. The ship file's map and schedules can supply it instead."
    info = ids.info(ids.title(visible(f"Keelcheck: {editions}")), ids.description(about))
    root = ids.ids(info, ids.specifications(*specifications))
    return bytes(etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True))


def _specification(name: str, facet: Any, demands: Iterable[Any], needed: bool = False) -> Any:
    applies = ids.applicability(facet, minOccurs=str(int(needed)), maxOccurs="unbounded")
    return ids.specification(applies, ids.requirements(*demands), name=name, ifcVersion=_SCHEMAS)


def _simple(text: str) -> Any:
    return ids.simpleValue(text)


def _one_of(values: Iterable[str]) -> Any:
    return xs.restriction(*(xs.enumeration(value=value) for value in values), base="xs:string")


def _property(name: str, value: Any, **attributes: str) -> Any:
    values = [] if value is None else [ids.value(value)]
    return ids.property(ids.propertySet(_simple(PROPERTY_SET)), ids.baseName(_simple(name)), *values, **attributes)


def _has_role(role: str) -> Any:
    return _property("Role", _simple(role))


def _demand(need: Need) -> Any:
    attribute = need.attribute
    clauses = ", ".join(dict.fromkeys(f"{rule.rulebook} {rule.clause}" for rule in need.rules[:3]))
    return _property(
        attribute.property_name,
        _allowed(attribute),
        cardinality="required" if need.required else "optional",
        instructions=visible(f"{attribute.description}. Read by {clauses}."),
        **({"dataType": _DATA_TYPES[attribute.kind]} if attribute.kind in _DATA_TYPES else {}),
    )


def _allowed(attribute: Attribute) -> Any:
    if attribute.kind in ("choice", "fire_class"):
        return _one_of(attribute.choices or FIRE_CLASSES)
    if attribute.kind not in ("number", "count"):
        return None
    ends = ((xs.minInclusive, attribute.minimum), (xs.maxInclusive, attribute.maximum))
    limits = (end(value=f"{value:g}") for end, value in ends if math.isfinite(value))
    return xs.restriction(*limits, base="xs:double" if attribute.kind == "number" else "xs:integer")
