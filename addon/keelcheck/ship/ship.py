"""The ship as rules see it: read-only, in the ship frame, in metres."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, wraps
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar

from keelcheck.errors import KeelcheckError, MissingData

if TYPE_CHECKING:
    from keelcheck.geometry import Array, Mesh
    from keelcheck.readers.model import Model
    from keelcheck.recognition.part import Part
    from keelcheck.ship.dimensions import Dimensions
    from keelcheck.ship.notes import Note
    from keelcheck.shipfile.file import ShipFile
    from keelcheck.shipfile.vocabulary import Vocabulary

P = ParamSpec("P")
T = TypeVar("T")

SEA_WATER = 1.025


@dataclass(frozen=True, eq=False, repr=False)
class Ship:
    """`ship["passengers"]` reads a particular and raises `MissingData` if it is absent; `ship.get` does not.

    `hull` is the one closed envelope. `to_model` takes ship coordinates back to the model's frame.
    `bare_hull` is what bulkheads divide: the hull without the skegs, fins and bulbs that are bodies of their own.
    `freeboard` is the hull up to the freeboard deck, if that lies above the bulkhead deck.
    """

    hull: Part
    bare_hull: Part
    _parts: tuple[Part, ...]
    file: ShipFile
    dimensions: Dimensions
    vocabulary: Vocabulary
    models: tuple[Model, ...]
    to_model: Array
    notes: tuple[Note, ...] = ()
    _build_others: Callable[[], list[Part]] = list
    freeboard: Mesh | None = None
    _measured: dict[Any, Any] = field(default_factory=dict)

    def __getitem__(self, name: str) -> Any:
        value = self.get(name)
        if value is None:
            attribute = self.vocabulary.particulars[name]
            raise MissingData(
                name,
                f"Add {name} ({attribute.expected}) under [ship] in the ship file. {attribute.description}.",
            )
        return value

    def get(self, name: str, default: Any = None) -> Any:
        if name not in self.vocabulary.particulars:
            raise KeyError(f"no plugin declares the particular '{name}'")
        if name in ("length", "breadth", "depth"):
            return getattr(self.dimensions, name)
        return self.file.particulars.get(name, default)

    @property
    def name(self) -> str:
        return str(self.get("name") or self.models[0].stem)

    @property
    def draught(self) -> float:
        return float(self["draught"])

    @property
    def length(self) -> float:
        """The rule length. It belongs to a waterline, so it needs the draught unless it is declared."""
        if "length" not in self.file.particulars:
            self["draught"]
        return self.dimensions.length

    @property
    def breadth(self) -> float:
        return self.dimensions.breadth

    @property
    def depth(self) -> float:
        return self.dimensions.depth

    @property
    def water_density(self) -> float:
        return float(self.get("water_density", SEA_WATER))

    @property
    def waterline_length(self) -> float:
        return self.forward_perpendicular - self.dimensions.waterline[0]

    @property
    def forward_perpendicular(self) -> float:
        """The x of the fore end of the deepest waterline."""
        self["draught"]
        return self.dimensions.waterline[1]

    @property
    def aft_perpendicular(self) -> float:
        return self.forward_perpendicular - self.length

    @property
    def amidships(self) -> float:
        """Halfway between the perpendiculars; without a draught, halfway along the hull."""
        if self.get("draught") is None:
            return float(self.hull.centre[0])
        return self.forward_perpendicular - self.length / 2

    def parts(self, *roles: str) -> list[Part]:
        """The parts with these roles. If there are none, raises `MissingData` unless `absent` lists them all."""
        found = self.find(*roles)
        unknown = [role for role in roles if role not in self.file.absent]
        if unknown and not found:
            raise MissingData(
                f"parts with the role {' or '.join(unknown)}",
                f'Model them and give them the role, with [[map]] role = "{unknown[0]}" if need be. '
                f"If the ship has none, list {', '.join(unknown)} under [ship] absent.",
            )
        return found

    def find(self, *roles: str) -> list[Part]:
        """The parts with these roles, possibly none. Finding none proves nothing about the real ship."""
        for role in roles:
            if role not in self.vocabulary.roles:
                raise KeyError(f"no plugin declares the role '{role}'")
        found = [part for role in roles for part in self._by_role.get(role, ())]
        return [*found, *self._others] if "other" in roles else found

    @property
    def all_parts(self) -> tuple[Part, ...]:
        """In a partial check this builds the shapes of stiffeners and the like, so prefer `find`."""
        return (*self._parts, *self._others)

    @property
    def parts_at_hand(self) -> tuple[Part, ...]:
        """`all_parts`, without those whose shapes nothing has needed so far."""
        return self.all_parts if "_others" in vars(self) else self._parts

    @cached_property
    def _others(self) -> list[Part]:
        return self._build_others()

    @cached_property
    def _by_role(self) -> Mapping[str | None, list[Part]]:
        return group_by_role(each for part in self._parts for each in (part, *part.covers))


def group_by_role(parts: Iterable[Part]) -> dict[str | None, list[Part]]:
    groups: dict[str | None, list[Part]] = {}
    for part in parts:
        groups.setdefault(part.role, []).append(part)
    return groups


def measurement(function: Callable[Concatenate[Ship, P], T]) -> Callable[Concatenate[Ship, P], T]:
    """Work out `function(ship, ...)` once for each ship and set of arguments, which must be hashable."""

    @wraps(function)
    def once(ship: Ship, /, *args: P.args, **kwargs: P.kwargs) -> T:
        key = (function, args, tuple(sorted(kwargs.items())))
        if key not in ship._measured:
            try:
                ship._measured[key] = function(ship, *args, **kwargs)
            except KeelcheckError as error:
                ship._measured[key] = error
        result: T = ship._measured[key]
        if isinstance(result, KeelcheckError):
            raise result.with_traceback(None)
        return result

    return once
