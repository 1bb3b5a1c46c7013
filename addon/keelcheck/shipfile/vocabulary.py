"""The roles, attributes and particulars that the host and all plugins declare, merged."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from keelcheck.shipfile.attributes import Attribute, squeezed


@dataclass(frozen=True)
class Role:
    """What a part is to the rules. Declaring a known role again adds to its attributes, classes and words.

    `ifc_classes` holds entries such as `IfcDoor` or `IfcFireSuppressionTerminal.FIREHYDRANT`. `words` holds
    the words and phrases by which names reveal the role; a leading * also fits the end of a compound word.
    `required` names the attributes that every part of the role needs once a chosen rule reads them.
    """

    name: str
    description: str = ""
    attributes: tuple[Attribute, ...] = ()
    ifc_classes: tuple[str, ...] = ()
    words: tuple[str, ...] = ()
    required: tuple[str, ...] = ()


def _merged(attributes: Iterable[Attribute]) -> dict[str, Attribute]:
    known: dict[str, Attribute] = {}
    for attribute in attributes:
        first = known.setdefault(attribute.name, attribute)
        if first.kind != attribute.kind:
            raise ValueError(f"'{attribute.name}' is declared both as {first.kind} and as {attribute.kind}")
        known[attribute.name] = replace(first, choices=tuple(dict.fromkeys(first.choices + attribute.choices)))
    return known


class Vocabulary:
    def __init__(self, roles: Iterable[Role], particulars: Iterable[Attribute]) -> None:
        self.roles: dict[str, Role] = {}
        self.particulars = _merged(particulars)
        self._by_role: dict[str, dict[str, Attribute]] = {}
        self._anywhere: dict[str, Attribute] = {}
        self._role_names: dict[str, str] = {}
        for role in roles:
            self.add(role)

    def add(self, item: Role | Attribute) -> None:
        """Add a role, or a particular of the ship. Raises ValueError if it contradicts what is known."""
        if isinstance(item, Attribute):
            self.particulars = _merged([*self.particulars.values(), item])
            return
        known = self.roles.get(item.name, Role(item.name))
        attributes = _merged(known.attributes + item.attributes)
        self.roles[item.name] = Role(
            item.name,
            known.description or item.description,
            tuple(attributes.values()),
            known.ifc_classes + item.ifc_classes,
            known.words + item.words,
            known.required + item.required,
        )
        self._by_role[item.name] = {squeezed(name): attribute for name, attribute in attributes.items()}
        self._anywhere = self._by_role[item.name] | self._anywhere
        self._role_names[squeezed(item.name)] = item.name

    @property
    def attribute_names(self) -> list[str]:
        return sorted(attribute.name for attribute in self._anywhere.values())

    def role_named(self, text: str) -> str | None:
        """The role that `text` spells, in any case."""
        return self._role_names.get(squeezed(text))

    def attribute(self, name: str, role: str | None = None) -> Attribute | None:
        """The attribute that `name` spells: the role's own if it has one, or else any role's."""
        key = squeezed(name)
        return self._by_role.get(role or "", {}).get(key) or self._anywhere.get(key)

    def has_attribute(self, name: str, role: str) -> bool:
        return squeezed(name) in self._by_role.get(role, {})
