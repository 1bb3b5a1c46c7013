"""What each kind of space is to someone who has to get out."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from keelcheck import Part, Ship, for_each
from keelcheck_rules import space_kinds

T = TypeVar("T")

PUBLIC = frozenset({"lounge", "dining", "accommodation"})
# The heart of a group of spaces: what its rooms open onto.
HUBS = PUBLIC | {"corridor"}
SHAFTS = frozenset({"stairway", "escape_trunk"})
WAYS = HUBS | SHAFTS | {"open_deck"}
CONTROL = frozenset(space_kinds.MANNED_CONTROL)
OCCUPIED = PUBLIC | CONTROL | {"cabin", "office", "hospital", "pantry", "sauna", "galley", "laundry", "workshop"}
STORES = frozenset(space_kinds.STORES)
ROOMS = OCCUPIED | STORES | {"sanitary"}
MACHINERY = frozenset(space_kinds.MAIN_MACHINERY)
VEHICLE = frozenset(space_kinds.VEHICLE)

# On a ship no route may count on a cabin or a store, which can be locked. On a yacht one often leads through a cabin.
SHIP_PASSAGE = WAYS | CONTROL | VEHICLE | {"galley", "pantry", "laundry", "workshop"}
YACHT_PASSAGE = WAYS | ROOMS | VEHICLE | (MACHINERY - {"engine_room"})
ANY_PASSAGE = YACHT_PASSAGE | MACHINERY | {"emergency_generator", "cargo"}


def holds_flammables(space: Part) -> bool:
    return bool(space.get("flammable_liquids", space.get("use") == "paint_store"))


def is_for_passengers(space: Part) -> bool:
    """Public rooms and cabins are, unless they say otherwise."""
    return bool(space.get("passenger_area", space.get("use") in PUBLIC | {"cabin"}))


def spaces_used_as(ship: Ship, uses: Iterable[str]) -> list[Part]:
    wanted = frozenset(uses)
    return [space for space in ship.parts("space") if space.get("use") in wanted]


def require_uses(spaces: Iterable[Part]) -> None:
    """Raises `MissingData` for the first space that has no use."""
    for space in spaces:
        space["use"]


def judged(ship: Ship, things: Iterable[T], judge: Callable[[T], Any]) -> Iterator[Any]:
    """Judges each thing, and asks for the use of every space that has none: it might belong among them."""
    yield from for_each(things, judge)
    yield from for_each([space for space in ship.parts("space") if space.get("use") is None], lambda one: one["use"])
