"""The one list of openings: every way between two rooms, or a room and the weather, with what closes it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from keelcheck.arrangement.decks.shelter import shelter_of
from keelcheck.arrangement.places import parts_near, rooms_at
from keelcheck.arrangement.rims import PROBE, either_side, rim_of, stands
from keelcheck.arrangement.subdivision.holes import bare_holes
from keelcheck.geometry import Array, Mesh, contains
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

_TIGHTNESS = ("open", "sprayproof", "weathertight", "watertight")
# Spaces drawn to their linings begin some way from the plating.
_PAST_LINING = (0.0, 0.15, 0.4)


@dataclass(frozen=True, eq=False, repr=False)
class Opening:
    """`part` is what closes it, or else stands for it in findings.

    `kind` is that part's role, or for what nothing closes: `hole`, `stair_well`, `gunwale`, `flight` (a stair or
    ladder through a deck in which no hole is drawn) or `light_plating` (in a hole in watertight plating).

    Each of its two `sides` is a room; the hull or house, where no room is known; or None for the weather.
    `shelters` gives the hull or house on each side. `probes` holds pairs of points, one on each side. One that
    `stands` on a deck has its top on the first side.
    """

    part: Part
    kind: str
    sides: tuple[Part | None, Part | None]
    shelters: tuple[Part | None, Part | None]
    probes: Array
    stands: bool
    _rim: Callable[[], Array] = field(repr=False)

    def __repr__(self) -> str:
        return f"<{self.kind} {self.name!r} between {self.sides[0]} and {self.sides[1]}>"

    @property
    def name(self) -> str:
        return self.part.name

    @property
    def mesh(self) -> Mesh:
        return self.part.mesh

    @cached_property
    def rim(self) -> Array:
        """The points at which water begins to get through."""
        return self._rim()

    @property
    def is_bare(self) -> bool:
        return self.kind != self.part.role

    @property
    def closure(self) -> str | None:
        """How tight it is when shut; None if that is not declared."""
        return "open" if self.is_bare else self.part.get("closure")

    def is_looser_than(self, tight: str) -> bool:
        """One without a `closure` counts as open."""
        return _TIGHTNESS.index(self.closure or "open") < _TIGHTNESS.index(tight)

    @property
    def shelter(self) -> Part | None:
        """The hull or house that an opening to the weather leads into."""
        return self.shelters[0] or self.shelters[1]


class _Draft(NamedTuple):
    part: Part
    kind: str
    probes: Array
    stands: bool
    rim: Callable[[], Array]


@measurement
def openings(ship: Ship) -> tuple[Opening, ...]:
    """A hole that lies across several rooms is listed once for each pair of them."""
    return (*fitted_openings(ship).values(), *bare_openings(ship))


@measurement
def fitted_openings(ship: Ship) -> dict[Part, Opening]:
    """Those with a door, window, hatch or the like. A plugin's own kind is known by having a closure."""
    roles = [role for role in ship.vocabulary.roles if ship.vocabulary.has_attribute("closure", role)]
    drafts = [
        _Draft(part, role, either_side(ship, part)[None], stands(ship, part), partial(rim_of, ship, part))
        for role in roles
        for part in ship.find(role)
    ]
    return {way.part: way for way in _placed(ship, drafts)}


@measurement
def bare_openings(ship: Ship) -> list[Opening]:
    """Those that nothing closes."""
    holes = list(bare_holes(ship))
    drafts = [_Draft(hole.part, hole.kind, hole.probes, False, hole.rim.copy) for hole in holes]
    in_wells = {flight for hole in holes for flight in hole.flights}
    drafts += [
        draft for flight in ship.find("stair", "ladder") if flight not in in_wells for draft in _uncut(ship, flight)
    ]
    notches = {hole.part for hole in holes if hole.is_notch and not hole.flights}
    # The outline of a plate that lines a closed body tells nothing of that body.
    return [
        way
        for way in _placed(ship, drafts)
        if way.shelter and (way.part not in notches or way.shelters[0] is way.shelters[1] or _is_doorway(way))
    ]


def _is_doorway(way: Opening) -> bool:
    return way.part.role == "bulkhead" and all(side is None or side.role != "hull" for side in way.shelters)


def _uncut(ship: Ship, flight: Part) -> Iterator[_Draft]:
    corners = flight.mesh.vertices
    top = corners[corners[:, 2] > flight.bounds[1, 2] - 0.01]
    if not parts_near(ship, top, "hatch", within=PROBE):
        probes = np.array([[top.mean(axis=0) + np.array([0.0, 0.0, PROBE]), flight.centre]])
        yield _Draft(flight, "flight", probes, False, top.copy)


def _placed(ship: Ship, drafts: Sequence[_Draft]) -> Iterator[Opening]:
    if not drafts:
        return
    pairs = np.concatenate([draft.probes for draft in drafts])
    points = pairs.reshape(-1, 3)
    # Under a flare, a point outside the shell has the hull over it.
    shelters = [
        ship.hull if inside else None if shelter is ship.hull else shelter
        for inside, shelter in zip(contains(ship.hull.mesh, points), shelter_of(ship, points), strict=True)
    ]
    away = (pairs - pairs[:, ::-1]).reshape(-1, 3)
    away /= np.maximum(np.linalg.norm(away, axis=1, keepdims=True), 1e-9)
    rooms = np.full(len(points), None, dtype=object)
    waiting = np.flatnonzero([shelter is not None for shelter in shelters])
    for step in _PAST_LINING:
        rooms[waiting] = rooms_at(ship, points[waiting] + step * away[waiting])
        waiting = waiting[[room is None for room in rooms[waiting]]] if len(waiting) else waiting
    sides = [room or shelter for room, shelter in zip(rooms, shelters, strict=True)]
    start = 0
    for part, kind, probes, upright, rim in drafts:
        alike: dict[tuple[tuple[Part | None, Part | None], tuple[Part | None, Part | None]], list[int]] = {}
        for n in range(start, start + len(probes)):
            alike.setdefault(((sides[2 * n], sides[2 * n + 1]), (shelters[2 * n], shelters[2 * n + 1])), []).append(n)
        start += len(probes)
        for (between, sheltered), numbers in alike.items():
            yield Opening(part, kind, between, sheltered, pairs[numbers], upright, rim)
