"""The openings through which the sea gets in as the ship heels, and the points at which it does."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from keelcheck.arrangement.rims import buoyant_skin
from keelcheck.arrangement.ways import Opening, openings
from keelcheck.errors import MissingData
from keelcheck.geometry import Array, contains
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

Tightness = Literal["weathertight", "watertight"]
_KINDS = ("hatch", "ventilator", "air_pipe", "door", "window")


@dataclass(frozen=True, eq=False)
class Openings:
    """Some openings, and for each the corners of its rim."""

    parts: tuple[Part, ...]
    rims: tuple[Array, ...]

    @cached_property
    def points(self) -> Array:
        return np.concatenate([np.empty((0, 3)), *self.rims])

    @cached_property
    def _owners(self) -> Array:
        return np.repeat(np.arange(len(self.parts)), [len(rim) for rim in self.rims])

    def part_at(self, point: int) -> Part:
        """The opening to which a row of `points` belongs."""
        return self.parts[self._owners[point]]

    @property
    def undeclared(self) -> list[Part]:
        """Those that count as open only because they have no `closure`."""
        return [part for part in self.parts if part.get("closure") is None]

    def without(self, parts: Iterable[Part]) -> Openings:
        dropped = set(parts)
        kept = [index for index, part in enumerate(self.parts) if part not in dropped]
        return Openings(tuple(self.parts[index] for index in kept), tuple(self.rims[index] for index in kept))


def flooding_openings(ship: Ship, tight: Tightness) -> Openings:
    """The outside openings that cannot be shut this tight. One without a `closure` counts as open.

    A house that gives no buoyancy shields what is in it only while it is closed to the weather. Its own doors and
    windows then count instead, but for those whose `leads_below` is false.
    """
    return flooding_openings_with(ship, tight, frozenset())


@measurement
def flooding_openings_with(ship: Ship, tight: Tightness, torn: frozenset[Part]) -> Openings:
    """The same once the sea has got into these houses."""
    below, outer, between = ([way for way in ways if way.is_looser_than(tight)] for ways in _sorted_out(ship))
    counted = {way for way in outer if not way.is_bare and way.part.get("leads_below", True)}
    doors = [way.shelter for way in _sorted_out(ship)[1] if way.kind == "door"]
    closed = _joined(doors, _sorted_out(ship)[2]) - _joined(torn, between)
    excused = {side for way in outer if not way.is_bare and way not in counted for side in way.sides}
    holes = [(hole, _joined([hole.shelter], between)) for hole in outer if hole.is_bare]
    for way in below:
        house, room = way.shelters[_outer_side(ship)[way]], way.sides[_outer_side(ship)[way]]
        if house is None or house not in closed or _is_open_sided(house) or room in excused:
            # A flight under a closed deck leads nowhere.
            counted |= set() if way.kind == "flight" and house is None else {way}
            continue
        # The water has to pass both the hole in the house and the opening in it, so the higher one decides.
        for hole in (hole for hole, houses in holes if house in houses):
            counted.add(max(way, hole, key=lambda each: each.rim[:, 2].min()))
    rims = {way.part: way.rim for way in openings(ship) if way in counted}
    return Openings(tuple(rims), tuple(rims.values()))


def require_openings(ship: Ship) -> None:
    """Raises `MissingData` unless every kind of opening is either in the model or declared absent."""
    unknown = [role for role in _KINDS if not ship.find(role) and role not in ship.file.absent]
    if unknown:
        fix = "Model them with their closure. List the kinds that the ship really has none of under [ship] absent."
        raise MissingData(f"openings that could flood ({', '.join(unknown)})", fix)


def _is_open_sided(house: Part) -> bool:
    return "weathertight" in house.values and not house.get("weathertight")


def _joined(houses: Iterable[Part | None], links: list[Opening]) -> set[Part | None]:
    """These houses, and those to which the links lead from them."""
    found = set(houses)
    while onward := [way for way in links if (way.shelters[0] in found) != (way.shelters[1] in found)]:
        found.update(shelter for way in onward for shelter in way.shelters)
    return found


@measurement
def _buoyant_sides(ship: Ship) -> dict[Opening, Array]:
    ways = [way for way in openings(ship) if way.kind != "light_plating"]
    inside = contains(buoyant_skin(ship), [way.probes[0] for way in ways]).reshape(-1, 2)
    return dict(zip(ways, inside, strict=True))


@measurement
def _outer_side(ship: Ship) -> dict[Opening, int]:
    """For each opening into the hull or a buoyant house, the side from which water could enter it."""
    sides = {way: int(inside[0]) for way, inside in _buoyant_sides(ship).items() if inside.sum() == 1}
    return {way: side for way, side in sides.items() if side == 0 or not way.stands}


@measurement
def _sorted_out(ship: Ship) -> tuple[list[Opening], list[Opening], list[Opening]]:
    """Those into the buoyancy, those from the weather into another house, and those between two such houses."""
    above = [way for way, inside in _buoyant_sides(ship).items() if not inside.any() and way.kind != "flight"]
    outer = [way for way in above if way.shelters[0] is None or (way.shelters[1] is None and not way.stands)]
    flights = [way for way, inside in _buoyant_sides(ship).items() if not inside.any() and way.kind == "flight"]
    between = [way for way in above + flights if None not in way.shelters and way.shelters[0] is not way.shelters[1]]
    return list(_outer_side(ship)), outer, between
