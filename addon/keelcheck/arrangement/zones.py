"""The zones into which chosen bulkheads and decks divide the ship's spaces, such as main vertical zones."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from keelcheck.arrangement.adjacency import boundaries
from keelcheck.arrangement.boundary import Boundary
from keelcheck.arrangement.plans import Level, deck_levels
from keelcheck.geometry.mesh import components
from keelcheck.ship.part import Part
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
    number = {space: n for n, space in enumerate(spaces)}
    links = [
        (number[boundary.space], number[boundary.other])
        for boundary in boundaries(ship)
        if boundary.space in number and boundary.other in number and not divides(boundary)
    ]
    groups: dict[int, list[Part]] = defaultdict(list)
    for space, group in zip(number, components(np.array(links), len(number)) if number else (), strict=True):
        groups[group].append(space)
    found = [Zone(tuple(sorted(group, key=lambda space: -space.size.prod()))) for group in groups.values()]
    return sorted(found, key=lambda zone: zone.extent)


@measurement
def vertical_zones(ship: Ship, plating: frozenset[Part], without: tuple[str, ...] = ()) -> tuple[Zone, ...]:
    """The main vertical zones that these bulkheads, and the decks that step them, make of the enclosed spaces.

    Plating that does not reach right across, or from deck to deck all the way up, divides nothing. Spaces with
    the uses in `without`, such as vehicle decks, belong to no zone.
    """

    def divides(boundary: Boundary) -> bool:
        return all(not plating.isdisjoint(patch.divisions) for patch in boundary.patches)

    enclosed = [space for space in ship.find("space") if space.get("use") not in ("open_deck", "void", *without)]
    return tuple(space_groups(ship, enclosed, divides))
