"""Groups of spaces: the rooms on one deck that share their means of escape."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from keelcheck import Part, Ship, measurement
from keelcheck.arrangement import Floor, Link, connected, walking_map
from keelcheck_rules.escape.network import floors_in, watertight_doors, zone_doors
from keelcheck_rules.escape.uses import HUBS, OCCUPIED, ROOMS, spaces_used_as


@dataclass(frozen=True, eq=False)
class Group:
    """Routes are counted from the `core`: the corridors and public rooms, or else what the `rooms` open onto."""

    core: tuple[Floor, ...]
    rooms: tuple[Floor, ...] = ()

    @property
    def floors(self) -> tuple[Floor, ...]:
        return self.core + self.rooms

    @cached_property
    def spaces(self) -> list[Part]:
        """The one that names the group comes first: its largest corridor, or its largest core space."""
        core = sorted(self.core, key=lambda floor: (floor.use != "corridor", -floor.area.area))
        return list(dict.fromkeys(floor.on for floor in (*core, *self.rooms)))

    @property
    def name(self) -> str:
        others = len(self.spaces) - 1
        return self.spaces[0].name + (f" with its {others} other space{'s' * (others > 1)}" if others else "")

    @property
    def identity(self) -> str:
        return min(floor.on.identity for floor in self.core)

    @property
    def occupied(self) -> bool:
        """Whether anyone lives or normally works in it."""
        return any(floor.use in OCCUPIED and not floor.on.get("occasional") for floor in self.floors)


def clusters(ship: Ship, floors: Iterable[Floor], joins: Callable[[Link], bool]) -> list[tuple[Floor, ...]]:
    """These floors, gathered where a link that `joins` runs between two of them."""
    left = dict.fromkeys(floors)
    found = []
    for first in list(left):
        if first in left:
            found.append(tuple(connected(walking_map(ship), [first], lambda link, onto: onto in left and joins(link))))
            for floor in found[-1]:
                del left[floor]
    return found


def floors_used_as(ship: Ship, uses: Iterable[str]) -> list[Floor]:
    walk = walking_map(ship)
    return [floor for space in spaces_used_as(ship, uses) if walk.floors_of(space) for floor in floors_in(ship, space)]


def open_plan(ship: Ship, uses: Iterable[str]) -> list[Group]:
    """Each room with one of these uses, where spaces with no wall between them make one room."""
    return [Group(floors) for floors in clusters(ship, floors_used_as(ship, uses), lambda link: link.kind == "opening")]


@measurement
def groups(ship: Ship) -> tuple[Group, ...]:
    """Stairs, stairways, watertight doors and the doors of main vertical zones bound a group."""
    walk = walking_map(ship)
    bounds = watertight_doors(ship) | zone_doors(ship)

    def level(link: Link) -> bool:
        return link.kind in ("door", "opening") and bounds.isdisjoint(link.parts)

    left = dict.fromkeys(floors_used_as(ship, ROOMS - HUBS))
    found = []

    def gather(cores: list[tuple[Floor, ...]]) -> list[Group]:
        owners = {floor: core for core in cores for floor in core}
        rooms: dict[tuple[Floor, ...], list[Floor]] = {core: [] for core in cores}
        queue = list(owners)
        for floor in queue:
            for link in walk.links_of(floor):
                if (room := link.beyond(floor)) in left and level(link):
                    del left[room]
                    owners[room] = owners[floor]
                    rooms[owners[room]].append(room)
                    queue.append(room)
        return [Group(core, tuple(served)) for core, served in rooms.items()]

    found += gather(clusters(ship, floors_used_as(ship, HUBS), level))
    found += [group for group in gather([(floor,) for floor in walk.floors if floor.use == "stairway"]) if group.rooms]
    found += [Group(core) for core in clusters(ship, left, level)]
    return tuple(found)


@measurement
def group_of_floor(ship: Ship) -> dict[Floor, Group]:
    return {floor: group for group in groups(ship) for floor in group.floors}
