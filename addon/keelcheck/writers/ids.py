"""An IDS 1.0 file of the data that rules need, so that a modeller can check an export in any IDS tool.

It allows every spelling and every data type that `check` reads.
"""

from __future__ import annotations

import copy
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from lxml import etree
from lxml.builder import ElementMaker

from keelcheck.recognition.tagging import PROPERTY_SET
from keelcheck.rules.needs import SHIP, Need, needs_of
from keelcheck.rules.rule import Rule, Rulebook
from keelcheck.shipfile.attributes import CYRILLIC_CLASSES, FIRE_CLASSES, FLAGS, PLACEHOLDERS, Attribute, squeezed
from keelcheck.shipfile.vocabulary import Vocabulary
from keelcheck.writers.wording import visible

_IDS, _XS = "http://standards.buildingsmart.org/IDS", "http://www.w3.org/2001/XMLSchema"
_SCHEMAS = "IFC2X3 IFC4 IFC4X3_ADD2"
_GAP = "[^0-9A-Za-z]*"
# IFC's standard property sets can give these, and IDS has no way to say "or".
_ALSO_STANDARD = ("fire_rating", "self_closing", "hose_length_m")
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
    roles = _matching(_spellings(vocabulary.roles))
    specifications = [
        _specification("The model has a hull", [_has_role("hull")], least=1),
        _specification("Each proxy has a role", [proxy], _demands("Role", roles, roles)),
    ]
    numbers: dict[str, Attribute] = {}
    for role, needs in needs_of(rules, vocabulary).items():
        if role == SHIP:
            continue
        numbers |= {need.attribute.name: need.attribute for need in needs if need.attribute.kind in ("number", "count")}
        specifications.append(_specification(f"Data for the role {role}", [_has_role(role)], _needed(needs)))
        if role in _CLASSES:
            classes = ids.entity(ids.name(_one_of(_CLASSES[role])))
            specifications.append(_specification(f"Data for {role} by IFC class", [classes], _needed(needs)))
    specifications += [limit for attribute in numbers.values() for limit in _limits(attribute)]
    editions = ", ".join(f"{book.id} ({book.edition})" for book in books)
    about = "Data that Keelcheck reads from the model. The ship file's map and schedules can supply it instead."
    info = ids.info(ids.title(visible(f"Keelcheck: {editions}")), ids.description(about))
    root = ids.ids(info, ids.specifications(*specifications))
    return bytes(etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True))


def _specification(
    name: str, facets: list[Any], demands: Iterable[Any] = (), least: int = 0, most: str = "unbounded"
) -> Any:
    applies = ids.applicability(*facets, minOccurs=str(least), maxOccurs=most)
    requirements = [] if most == "0" else [ids.requirements(*demands)]
    return ids.specification(applies, *requirements, name=name, ifcVersion=_SCHEMAS)


def _simple(text: str) -> Any:
    return ids.simpleValue(text)


def _one_of(values: Iterable[str]) -> Any:
    return xs.restriction(*(xs.enumeration(value=value) for value in values), base="xs:string")


def _matching(pattern: str) -> Any:
    return xs.restriction(xs.pattern(value=pattern), base="xs:string")


def _spellings(words: Iterable[str], twins: Mapping[str, str] | None = None) -> str:
    """A pattern for the words in any case, with any spaces and signs among their letters."""

    def either(letter: str) -> str:
        forms = letter + (twins or {}).get(letter, "")
        return f"[{forms.upper()}{forms}]" if letter.isalpha() else letter

    return f"{_GAP}({'|'.join(_GAP.join(map(either, squeezed(word))) for word in words)}){_GAP}"


def _property(name: Any, value: Any, **attributes: str) -> Any:
    values = [] if value is None else [ids.value(copy.deepcopy(value))]
    group = ids.propertySet(_matching(_spellings([PROPERTY_SET])))
    return ids.property(group, ids.baseName(name), *values, **attributes)


def _has_role(role: str) -> Any:
    return _property(_matching(_spellings(["Role"])), _matching(_spellings([role])))


def _demands(name: str, where_given: Any, where_required: Any, is_required: bool = True, **about: str) -> Iterator[Any]:
    """The first facet shows the property under its usual name, and the second finds it under any."""
    yield _property(_simple(name), where_given, cardinality="optional", **about)
    if is_required:
        yield _property(_matching(_spellings([name])), where_required, cardinality="required", **about)


def _needed(needs: Iterable[Need]) -> Iterator[Any]:
    for need in needs:
        attribute = need.attribute
        clauses = ", ".join(dict.fromkeys(f"{rule.rulebook} {rule.clause}" for rule in need.rules[:3]))
        about = f"{attribute.property_name}, {attribute.expected}. {attribute.description}. Read by {clauses}."
        yield from _demands(
            attribute.property_name,
            _allowed(attribute, (*PLACEHOLDERS, attribute.name, "")),
            _allowed(attribute, ()),
            need.required and attribute.name not in _ALSO_STANDARD,
            instructions=visible(about),
        )


def _allowed(attribute: Attribute, placeholders: Sequence[str]) -> Any:
    if attribute.kind == "flag":
        # A pattern would shut out true booleans.
        words = [*FLAGS, *(word.replace("_", "/") for word in placeholders if word), *("-?" if placeholders else "")]
        return _one_of(dict.fromkeys(form for word in words for form in (word, word.title(), word.upper())))
    if attribute.kind == "choice":
        return _matching(_spellings((*attribute.choices, *placeholders)))
    if attribute.kind == "fire_class":
        names = (
            f"{before}{name}{after}"
            for name in FIRE_CLASSES
            for before, after in (("", ""), ("class", ""), ("", "class"))
        )
        return _matching(_spellings((*names, *placeholders), CYRILLIC_CLASSES))
    return None


def _limits(attribute: Attribute) -> Iterator[Any]:
    """As prohibitions, since a demand for a range would shut out a number that is written as text, such as "6,5"."""
    for word, beyond, end in (
        ("below", xs.maxExclusive, attribute.minimum),
        ("above", xs.minExclusive, attribute.maximum),
    ):
        if math.isfinite(end):
            facet = _property(
                _simple(attribute.property_name), xs.restriction(beyond(value=f"{end:g}"), base="xs:double")
            )
            yield _specification(f"No {attribute.property_name} is {word} {end:g}", [facet], most="0")
