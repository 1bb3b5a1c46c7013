"""A part of the ship: its role, its shape in the ship frame, and what is declared about it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from manifold3d import Manifold
from shapely import Geometry

from keelcheck.errors import MissingData
from keelcheck.geometry import Array, Mesh, outline, to_solid
from keelcheck.readers.model import Element, Model, stable_guid
from keelcheck.shipfile.vocabulary import Vocabulary

Origin = Literal["map", "schedule", "ShipSafety", "IFC", "name", "shape"]
INFERRED: tuple[Origin, ...] = ("name", "shape")
CONFLICT = "its members give different values"


class Value(NamedTuple):
    value: Any
    origin: Origin


class Source(NamedTuple):
    model: Model
    element: Element


@dataclass(frozen=True, eq=False, repr=False)
class Part:
    """`part["closure"]` reads an attribute and raises `MissingData` if it is absent; `part.get` does not.

    One part may stand for several elements of the model, such as the plates of a bulkhead, or for none, such
    as a space cut from the hull. `identity` survives a new export, which `guid` may not.

    A fitting drawn as several solids has them in `anatomy`, by what they are to it: "coaming", "lid", "leaf",
    "frame", "pane", "stem", "head", "tread", "body" or "trim". Its `mesh` holds only those that are measured.

    `lids` are the surfaces with which a hull or a house was closed where nothing is drawn, one across each hole.
    `members` are the spaces that make up a room of several, and `aliases` further names that it answers to.
    """

    name: str
    role: str | None
    mesh: Mesh
    vocabulary: Vocabulary
    origin: Origin | None = None
    evidence: str = ""
    values: Mapping[str, Value] = field(default_factory=dict)
    unreadable: Mapping[str, str] = field(default_factory=dict)
    sources: tuple[Source, ...] = ()
    identity: str = ""
    lids: tuple[Mesh, ...] = ()
    members: tuple[Part, ...] = ()
    aliases: tuple[str, ...] = ()
    anatomy: Mapping[str, tuple[Part, ...]] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<{self.role or 'part'} {self.name!r}>"

    def __getitem__(self, name: str) -> Any:
        value = self.get(name)
        if value is not None:
            return value
        attribute = self.vocabulary.attribute(name, self.role)
        assert attribute is not None
        fix = (
            f"Set {name} ({attribute.expected}) in a [[map]] entry or a schedule, "
            f"or as ShipSafety.{attribute.property_name} in the model."
        )
        if self.unreadable.get(name) == CONFLICT:
            fix = (
                f"Its members give different values of {name}. Make them agree, or set it for '{self.name}' as a whole."
            )
        raise MissingData(name, fix, [self])

    def get(self, name: str, default: Any = None) -> Any:
        if name in self.values:
            return self.values[name].value
        if self.vocabulary.attribute(name, self.role) is None:
            raise KeyError(f"no role declares the attribute '{name}'")
        return default

    @property
    def names(self) -> list[str]:
        """Its own name, and those of the elements that it stands for."""
        others = (name for _, element in self.sources for name in (element.name, element.long_name) if name)
        return list(dict.fromkeys([self.name, *others, *self.aliases]))

    @property
    def covers(self) -> tuple[Part, ...]:
        """The members of a hatch that have the role `hatch_cover`."""
        return self.anatomy.get("lid", ())

    @property
    def solids(self) -> list[Part]:
        """All its members; none if it was drawn in one piece."""
        return [member for group in self.anatomy.values() for member in group]

    @property
    def guid(self) -> str:
        return self.sources[0].element.guid if self.sources else stable_guid("derived", self.identity)

    @property
    def inferred(self) -> bool:
        """Whether the role is a guess from its name or shape."""
        return self.origin in INFERRED

    @property
    def bounds(self) -> Array:
        return self.mesh.bounds

    @property
    def size(self) -> Array:
        return self.mesh.size

    @property
    def centre(self) -> Array:
        return self.mesh.centre

    @cached_property
    def footprint(self) -> Geometry:
        """Its outline in plan, holes included."""
        return outline(self.mesh)

    @cached_property
    def is_solid(self) -> bool:
        return self._solid is not None

    @property
    def solid(self) -> Manifold:
        """Its volume, for booleans. Raises `MissingData` if the mesh is open."""
        if self._solid is None:
            raise MissingData("a closed shape", "Export it as a solid, not as loose surfaces.", [self])
        return self._solid

    @cached_property
    def _solid(self) -> Manifold | None:
        return to_solid(self.mesh)
