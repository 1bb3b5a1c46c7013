"""Stair towers: the spaces that stairs and lifts join from deck to deck, and where each is shut off."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

from keelcheck import Part, Ship, measurement
from keelcheck.arrangement import (
    Boundary,
    Level,
    boundaries,
    boundaries_of,
    deck_levels,
    level_at,
    parts_near,
    space_groups,
)
from keelcheck_rules.divisions.spaces import LIVING, STAIRWAYS, has_use, is_open_air
from keelcheck_rules.space_kinds import PUBLIC

_HEADROOM = 0.5


@dataclass(frozen=True)
class Landing:
    """A tower on one level. `walls` enclose it there; `open_to` holds the rooms that nothing shuts it off from."""

    level: Level
    walls: tuple[Boundary, ...]
    open_to: tuple[Part, ...]

    @property
    def doors(self) -> list[Part]:
        return [part for wall in self.walls for part in wall.openings if part.role == "door"]


@dataclass(frozen=True, eq=False)
class Tower:
    """`decks` counts the decks that it passes, the one to the open air included."""

    spaces: tuple[Part, ...]
    landings: tuple[Landing, ...]
    decks: int

    @property
    def identity(self) -> str:
        return min(space.identity for space in self.spaces)

    @property
    def is_shut_off(self) -> bool:
        """At one level if it is a stair through one deck (the open air will do), and otherwise at all."""
        shut = [not landing.open_to for landing in self.landings]
        shut += [True] * (self.decks == len(self.landings) == 1)
        return any(shut) if self.decks == 1 and not self.is_lift else all(shut)

    @property
    def is_lift(self) -> bool:
        return any(has_use(space, "lift") for space in self.spaces)


@measurement
def is_well(ship: Ship, boundary: Boundary) -> bool:
    """Whether a stair or a lift goes through this deck, be a hole drawn for it or not."""
    if not boundary.is_deck or any(part.role == "hatch" for part in boundary.openings):
        return False
    trunk = [has_use(side, *STAIRWAYS) for side in boundary.sides]
    plated = any(part.role == "deck" for part in boundary.divisions)
    if (boundary.gaps and any(trunk)) or (boundary.other is not None and all(trunk) and not plated):
        return True
    for patch in boundary.gaps or boundary.patches:
        level = patch.point[2]
        for flight in parts_near(ship, patch.bounds, "stair", "ladder", within=0.3):
            reaches = flight.bounds[0, 2] < level - _HEADROOM and flight.bounds[1, 2] > level - 0.3
            if reaches and patch.shadow(flight.bounds).intersection(patch.shape).area > flight.size[:2].prod() / 3:
                return True
    return False


def _joins(ship: Ship, boundary: Boundary) -> bool:
    if boundary.is_deck:
        return is_well(ship, boundary)
    return bool(boundary.gaps) and all(has_use(side, *STAIRWAYS) for side in boundary.sides)


@measurement
def towers(ship: Ship) -> tuple[Tower, ...]:
    """Those that serve accommodation, service spaces or control stations. Stairs inside machinery spaces are not."""
    wells = [each for each in boundaries(ship) if is_well(ship, each) and not is_open_air(each)]
    members = {side for well in wells for side in well.sides if any(has_use(s, *LIVING) for s in well.sides)}
    spaces = [space for space in ship.find("space") if space in members or has_use(space, *STAIRWAYS)]
    levels: dict[Part, list[Level]] = defaultdict(list)
    for level in deck_levels(ship):
        for space in level.spaces:
            levels[space].append(level)
    groups = space_groups(ship, spaces, lambda boundary: not _joins(ship, boundary))
    return tuple(_tower(ship, group.spaces, levels) for group in groups)


def _tower(ship: Ship, spaces: tuple[Part, ...], levels: dict[Part, list[Level]]) -> Tower:
    trunks = [space for space in spaces if has_use(space, *STAIRWAYS)]
    walls: dict[Level, list[Boundary]] = {level: [] for space in trunks for level in levels[space]}
    open_to: dict[Level, list[Part]] = defaultdict(list)
    to_open_air = False
    for space in spaces:
        to_open_air |= any(
            is_open_air(each) and each.direction == "up" and each.space is space and is_well(ship, each)
            for each in boundaries_of(ship, space)
        )
        if space not in trunks:
            for well in (each for each in boundaries_of(ship, space) if each.across(space) in spaces):
                if is_well(ship, well):
                    height = well.patches[0].point[2] if well.patches else space.bounds[0, 2]
                    open_to[level_at(ship, height - 1.5 * (well.space is space))].append(space)
            continue
        for each in boundaries_of(ship, space):
            beyond = each.across(space)
            if each.is_deck or is_open_air(each) or beyond is None or _joins(ship, each):
                continue
            for level in {level_at(ship, patch.point[2] - 0.6) for patch in each.patches} & walls.keys():
                walls[level].append(each)
            for level in {level_at(ship, gap.point[2] - 0.6) for gap in each.gaps}:
                open_to[level].append(beyond)
    ordered = sorted({*walls, *open_to}, key=lambda level: level.floor)
    landings = tuple(
        Landing(level, tuple(walls.get(level, ())), tuple(dict.fromkeys(open_to[level]))) for level in ordered
    )
    return Tower(spaces, landings, len(landings) - 1 + to_open_air)


@measurement
def _by_space(ship: Ship) -> dict[Part, Tower]:
    return {space: tower for tower in towers(ship) for space in tower.spaces}


def tower_of(ship: Ship, space: Part) -> Tower | None:
    return _by_space(ship).get(space)


def rooms_shared(ship: Ship, stairway: Part) -> tuple[tuple[Part, ...], bool]:
    """The rooms that a stairway shut off at only one level is part of, and whether this piece of it is shut off."""
    tower = tower_of(ship, stairway)
    if tower is None or tower.decks != 1 or tower.is_lift or not has_use(stairway, *STAIRWAYS):
        return (), True
    rooms = tuple(dict.fromkeys(room for landing in tower.landings for room in landing.open_to))
    return rooms, any(not landing.open_to for landing in tower.landings if stairway in landing.level.rooms)


def stair_towers_at(ship: Ship, boundary: Boundary) -> list[Tower]:
    return [tower for side in boundary.sides if has_use(side, *STAIRWAYS) and (tower := tower_of(ship, side))]


def may_be_open(ship: Ship, boundary: Boundary, stair_rule: bool) -> bool:
    """Whether its gaps are just the way through a stair tower.

    With `stair_rule`, a tower that is not shut off as it should be is left to that rule.
    """
    if boundary.is_deck and not is_well(ship, boundary):
        return False
    rooms = [side for side in boundary.sides if not has_use(side, *STAIRWAYS)]
    trunk = next((side for side in boundary.sides if side not in rooms), None)
    tower = tower_of(ship, trunk or boundary.space)
    if tower is None or tower.decks < 1 or (trunk is None and not boundary.is_deck):
        return False
    if trunk is None or not tower.is_shut_off:
        return stair_rule and (trunk is not None or all(has_use(room, *LIVING) for room in rooms))
    # It is part of one room only, and must not lay that open to a second.
    shared = next((landing.open_to for landing in tower.landings if landing.open_to), ())
    return not rooms or rooms[0] in shared[:1] or all(has_use(room, "corridor", *PUBLIC) for room in shared)
