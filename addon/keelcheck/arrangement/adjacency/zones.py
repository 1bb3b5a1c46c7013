"""The zones into which chosen bulkheads and decks divide the ship's spaces, such as main vertical zones."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate

import numpy as np
import shapely
from shapely import Geometry

from keelcheck.arrangement.adjacency.boundary import Boundary
from keelcheck.arrangement.adjacency.neighbours import boundaries
from keelcheck.arrangement.adjacency.sightlines import OVERLAP
from keelcheck.arrangement.decks.shelter import shelter_of
from keelcheck.arrangement.places import parts_near
from keelcheck.arrangement.plans import Level, deck_levels
from keelcheck.geometry.mesh import components
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement


@dataclass(frozen=True, eq=False)
class Zone:
    """Spaces that hang together, the largest first."""

    spaces: tuple[Part, ...]

    @property
    def identity(self) -> str:
        return min(space.identity for space in self.spaces)

    @property
    def extent(self) -> tuple[float, float]:
        """From its aft end to its fore end."""
        ends = np.array([space.bounds[:, 0] for space in self.spaces])
        return float(ends.min()), float(ends.max())

    def plans(self, ship: Ship, only: Callable[[Part], bool] = lambda _: True) -> dict[Level, Geometry]:
        """Its outline on each level where it has spaces of which `only` is true."""
        plans = {}
        for level in deck_levels(ship):
            rooms = [level.rooms[space] for space in self.spaces if space in level.rooms and only(space)]
            if rooms:
                plans[level] = shapely.union_all(rooms)
        return plans


def space_groups(ship: Ship, spaces: Iterable[Part], divides: Callable[[Boundary], bool]) -> list[Zone]:
    """The groups, from aft, in which these spaces adjoin across boundaries of which `divides` is false."""
    spaces = list(spaces)
    return _joined(spaces, _adjoining(ship, set(spaces), divides))


def _adjoining(ship: Ship, spaces: set[Part], divides: Callable[[Boundary], bool]) -> list[tuple[Part, ...]]:
    between = (each for each in boundaries(ship) if each.space in spaces and each.other in spaces)
    return [boundary.sides for boundary in between if not divides(boundary)]


def _joined(spaces: list[Part], pairs: Iterable[tuple[Part, ...]]) -> list[Zone]:
    number = {space: n for n, space in enumerate(spaces)}
    links = [(number[one], number[other]) for one, other in pairs]
    groups: dict[int, list[Part]] = defaultdict(list)
    for space, group in zip(number, components(np.array(links), len(number)) if number else (), strict=True):
        groups[group].append(space)
    found = [Zone(tuple(sorted(group, key=lambda space: -space.size.prod()))) for group in groups.values()]
    return sorted(found, key=lambda zone: zone.extent)


@measurement
def vertical_zones(ship: Ship, plating: frozenset[Part], without: tuple[str, ...] = ()) -> tuple[Zone, ...]:
    """The main vertical zones that these bulkheads, and the decks that step them, make of the enclosed spaces.

    Plating that does not reach right across, or from deck to deck all the way up, divides nothing; nor does a
    cofferdam, a tank, or a stretch for which no space is drawn. Spaces with the uses in `without`, such as vehicle
    decks, belong to no zone.
    """

    def divides(boundary: Boundary) -> bool:
        return all(not plating.isdisjoint(patch.divisions) for patch in boundary.patches)

    enclosed = [space for space in ship.find("space") if space.get("use") not in ("open_deck", "void", *without)]
    pairs = _adjoining(ship, set(enclosed), divides)
    for level in deck_levels(ship):
        pairs += _across_blanks(ship, level, plating, without)
    return tuple(_joined(enclosed, pairs))


def _across_blanks(
    ship: Ship, level: Level, plating: frozenset[Part], without: tuple[str, ...]
) -> Iterator[tuple[Part, Part]]:
    """The rooms before and abaft each indoor stretch of the level that has neither rooms nor zone plating."""
    rooms = [space for space in level.spaces if space.get("use") not in ("open_deck", "void")]
    rooms.sort(key=lambda space: space.bounds[0, 0])
    foremost: Iterator[Part] = accumulate(rooms, lambda one, other: max(one, other, key=_fore_end))
    for aft, fore in zip(foremost, rooms[1:], strict=False):
        start, end = aft.bounds[1, 0], fore.bounds[0, 0]
        if end - start <= OVERLAP or aft.get("use") in without or fore.get("use") in without:
            continue
        across, height = (aft.centre[1] + fore.centre[1]) / 2, max(aft.bounds[0, 2], fore.bounds[0, 2]) + 1.0
        line = np.linspace((start - OVERLAP, across, height), (end + OVERLAP, across, height), 12)
        parted = not plating.isdisjoint(parts_near(ship, line[[0, -1]], "bulkhead"))
        if not parted and all(shelter_of(ship, line)):
            yield aft, fore


def _fore_end(space: Part) -> float:
    return float(space.bounds[1, 0])
