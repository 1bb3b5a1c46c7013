"""An IFC file's relations, indexed in one pass so that no part has to search for its own."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

import ifcopenshell.util.unit

from keelcheck.readers.model import RESULT_SET

_LENGTHS = ("IfcLengthMeasure", "IfcPositiveLengthMeasure")
_PIECES = ("IfcBuildingElementPart", "IfcBuildingElementProxy", "IfcPlate")


class Relations:
    def __init__(self, file: Any) -> None:
        self._metres = ifcopenshell.util.unit.calculate_unit_scale(file) if file.by_type("IfcProject") else 1.0
        self._values: dict[int, dict[str, Any]] = {}
        self._sets: dict[int, list[Any]] = defaultdict(list)
        for relation in file.by_type("IfcRelDefinesByProperties"):
            definition = relation.RelatingPropertyDefinition
            several = definition if isinstance(definition, tuple) else getattr(definition, "wrappedValue", [definition])
            for product in relation.RelatedObjects or ():
                self._sets[product.id()] += filter(None, several)
        self._types = _targets(file, "IfcRelDefinesByType", "RelatedObjects", "RelatingType")
        self._parents = _targets(file, "IfcRelAggregates", "RelatedObjects", "RelatingObject")
        self._containers = _targets(file, "IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure")
        self._layers = _targets(file, "IfcPresentationLayerAssignment", "AssignedItems", "Name")
        self._openings = _targets(file, "IfcRelFillsElement", "RelatedBuildingElement", "RelatingOpeningElement")
        self._hosts = _targets(file, "IfcRelVoidsElement", "RelatedOpeningElement", "RelatingBuildingElement")
        self._with_pieces = {parent.id() for parent in self._parents.values()}

    def has_pieces(self, product: Any) -> bool:
        return product.id() in self._with_pieces

    def whole(self, product: Any) -> Any:
        """The element that this is a piece of, if that is one thing and not just a group."""
        parent = self._parents.get(product.id())
        if parent is None or not parent.is_a("IfcElement"):
            return None
        is_group = parent.is_a("IfcElementAssembly") or parent.is_a("IfcBuildingElementProxy")
        return None if is_group and "Role" not in self._own_properties(parent).get("ShipSafety", {}) else parent

    def takes_class_of_whole(self, product: Any) -> bool:
        return product.is_a() in _PIECES or (product.is_a("IfcSlab") and self.whole(product).is_a("IfcStair"))

    def predefined_type(self, product: Any) -> str:
        kinds = (getattr(source, "PredefinedType", None) for source in (product, self._types.get(product.id())))
        return next((kind for kind in kinds if kind and kind != "NOTDEFINED"), "")

    def type_name(self, product: Any) -> str:
        return getattr(self._types.get(product.id()), "Name", None) or product.ObjectType or ""

    def layers(self, product: Any) -> tuple[str, ...]:
        if not self._layers:
            return ()
        shapes = getattr(product.Representation, "Representations", None) or ()
        drawn = [thing for shape in shapes for thing in (shape, *(getattr(shape, "Items", None) or ()))]
        return tuple(dict.fromkeys(self._layers[thing.id()] for thing in drawn if thing.id() in self._layers))

    def path(self, product: Any) -> tuple[str, ...]:
        """The assemblies above it. Storeys and rooms say where a part is, not what it is, and so stay out."""
        above: dict[int, str] = {}
        while (product := self._parents.get(product.id())) and product.is_a("IfcElement") and product.id() not in above:
            above[product.id()] = product.Name or ""
        return tuple(reversed(above.values()))

    def host_key(self, product: Any) -> str | None:
        opening = self._openings.get(product.id())
        host = opening and self._hosts.get(opening.id())
        return str(host.id()) if host else None

    def properties(self, product: Any) -> dict[str, dict[str, Any]]:
        """Its own, over those of its type, over those of the whole that it is a piece of."""
        whole = self.whole(product)
        own = self._own_properties(product)
        if whole is None or "Role" in own.get("ShipSafety", {}):
            return own
        if not self.takes_class_of_whole(product) and not whole.is_a("IfcElementAssembly"):
            return own
        inherited = self._own_properties(whole)
        return {name: inherited.get(name, {}) | own.get(name, {}) for name in inherited | own}

    def _own_properties(self, product: Any) -> dict[str, dict[str, Any]]:
        of_type = getattr(self._types.get(product.id()), "HasPropertySets", None) or ()
        merged: dict[str, dict[str, Any]] = {}
        for group in (*of_type, *self._sets.get(product.id(), ())):
            if group.is_a("IfcPropertySet") and group.Name != RESULT_SET:
                merged[group.Name or ""] = merged.get(group.Name or "", {}) | self._values_of(group)
        return merged

    def _values_of(self, group: Any) -> dict[str, Any]:
        if group.id() not in self._values:
            standard = (group.Name or "").startswith("Pset_")
            values = {item.Name: self._value(item, standard) for item in group.HasProperties or () if item.Name}
            self._values[group.id()] = {name: value for name, value in values.items() if value is not None}
        return self._values[group.id()]

    def _value(self, item: Any, in_project_units: bool) -> Any:
        if not item.is_a("IfcPropertySingleValue"):
            several = getattr(item, "EnumerationValues", None) or getattr(item, "ListValues", None) or ()
            values = [value.wrappedValue for value in several]
            return values[0] if len(values) == 1 else values or None
        value = item.NominalValue
        if value is None:
            return None
        if in_project_units and value.is_a() in _LENGTHS:
            return value.wrappedValue * self._metres
        return value.wrappedValue


def _targets(file: Any, relation: str, sources: str, target: str) -> dict[int, Any]:
    found = {}
    for link in file.by_type(relation):
        related, value = getattr(link, sources), getattr(link, target)
        for source in related if isinstance(related, tuple) else [related]:
            if source is not None and value is not None:
                found[source.id()] = value
    return found
