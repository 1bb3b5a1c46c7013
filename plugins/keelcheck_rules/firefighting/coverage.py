"""The parts of each floor that get too few jets, and where another hydrant would do most good."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely
from scipy.cluster.hierarchy import DisjointSet
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from keelcheck import Part, Ship, amount, measurement
from keelcheck.arrangement import Floor, walking_map
from keelcheck.geometry import Array, contains
from keelcheck_rules.firefighting.drawings import SPACING
from keelcheck_rules.firefighting.jets import Hose, decks_over
from keelcheck_rules.firefighting.travel import Shut

_NEVER_ENTERED = ("void", "chain_locker", "lift")
_GOOD_SITES = ("corridor", "stairway", "open_deck", "engine_room", "vehicle")
_OFF_THE_WALL = 0.2
_FLOORS_TRIED = 5
_POINTS_TRIED = 400


class Throw(NamedTuple):
    """How far a jet goes, and the words in which every finding says so."""

    metres: float
    statement: str


def throw_of(ship: Ship, assumed: float, clause: str = "") -> Throw:
    """`clause` is where the rulebook names the `assumed` throw, if it does."""
    if (declared := ship.get("jet_throw_m")) is not None:
        return Throw(float(declared), f"a jet throws {amount(declared, 'm')}, as declared")
    source = f"from {clause}" if clause else "as the rulebook names no throw and jet_throw_m is not declared"
    return Throw(assumed, f"a jet is assumed to throw {amount(assumed, 'm')}, {source}")


@dataclass(frozen=True, eq=False)
class Demand:
    """What a rulebook asks: `jets` from different hydrants at every point, each with this `throw`.

    `longest` gives the longest hose for a hydrant on a floor. `shortest` is what may be relied on at a hydrant
    that declares none; None if the rulebook fixes the length. `coupled` tells the floors where all jets but one
    may come through two hoses joined. Hydrants within `apart` of each other count as one. A floor that
    meets a `stricter` demand, which another rule surveys anyway, is not surveyed again.
    """

    jets: int
    throw: Throw
    longest: Callable[[Floor], float]
    shortest: float | None = None
    coupled: Callable[[Floor], bool] = lambda _: False
    apart: float = 0.0
    shut: Shut = frozenset()
    only: Callable[[Floor], bool] = lambda _: True
    stricter: Demand | None = None


@dataclass(frozen=True, eq=False)
class Gap:
    """The sample points of a floor that get too few jets, and how many each does get."""

    floor: Floor
    points: Array
    jets: Array

    @cached_property
    def weights(self) -> Array:
        """The area that each point stands for. Points on the edge count only where there are no others."""
        inner = ~shapely.dwithin(self.floor.area.boundary, shapely.points(self.points[:, :2]), 1e-4)
        return inner * SPACING**2 if inner.any() else np.full(len(inner), SPACING**2 / 4)

    @property
    def area(self) -> float:
        whole = len(self.points) == len(self.floor.samples(SPACING))
        return float(self.floor.area.area if whole else min(self.weights.sum(), self.floor.area.area))


@measurement
def accessible_floors(ship: Ship) -> list[Floor]:
    """All but voids, lockers for chain, lift shafts, and house tops to which no way leads."""
    walk = walking_map(ship)
    fitted = {walk.floor_at(hydrant) for hydrant in ship.find("hydrant")}

    def is_accessible(floor: Floor) -> bool:
        if floor.space is not None:
            return floor.use not in _NEVER_ENTERED
        return bool(walk.links_of(floor) or floor in fitted or contains(ship.hull.mesh, floor.middle - (0, 0, 0.3))[0])

    return [floor for floor in walk.floors if not floor.assumed and is_accessible(floor)]


@measurement
def _hose(ship: Ship, hydrant: Part, length: float, shut: Shut) -> Hose:
    return Hose.laid(ship, hydrant, length, shut)


class Survey:
    """Tests floors against a demand. With `doubting`, a hydrant that declares no hose gets the shortest."""

    def __init__(self, ship: Ship, demand: Demand, doubting: bool) -> None:
        self.ship, self.demand = ship, demand
        self._stricter = survey(ship, demand.stricter, doubting) if demand.stricter else None
        self._gaps: dict[Floor, Gap | None] = {}
        walk = walking_map(ship)
        floors = {hydrant: walk.floor_at(hydrant) for hydrant in ship.parts("hydrant")}
        self.lost = [hydrant for hydrant, floor in floors.items() if floor is None]
        # Where no hose is kept, one is fetched from another hydrant.
        fetched = min(filter(None, (hydrant.get("hose_length_m") for hydrant in floors)), default=None)
        self.lengths: dict[Part, float] = {}
        for hydrant, floor in floors.items():
            if floor is not None:
                kept = hydrant.get("hose_length_m")
                length = (fetched if kept == 0 else kept) or (doubting and demand.shortest) or np.inf
                self.lengths[hydrant] = min(length, demand.longest(floor))
        self.hydrants = list(self.lengths)
        self._centres = np.array([hydrant.centre for hydrant in self.hydrants]).reshape(-1, 3)
        self._tree = KDTree(self._centres)
        self._places = DisjointSet(self.hydrants)
        for one, other in self._tree.query_pairs(demand.apart) if demand.apart else ():
            if floors[self.hydrants[one]] is floors[self.hydrants[other]]:
                self._places.merge(self.hydrants[one], self.hydrants[other])

    def gap(self, floor: Floor) -> Gap | None:
        if floor not in self._gaps:
            covered = self._stricter and self._stricter.demand.only(floor) and self._stricter.gap(floor) is None
            self._gaps[floor] = None if covered else self._measure(floor)
        return self._gaps[floor]

    def in_straight_range(self, gap: Gap) -> bool:
        """Whether hydrants would cover a gap if nothing at all stood in their way."""
        hoses = 1 + self.demand.coupled(gap.floor)
        ranges = hoses * np.array(list(self.lengths.values())) + self.demand.throw.metres
        return bool(((cdist(gap.points, self._centres) <= ranges).sum(axis=1) >= self.demand.jets).all())

    def _measure(self, floor: Floor) -> Gap | None:
        """Tries the cheap ways first, nearest hydrant first, and stops as soon as the floor is covered."""
        demand, points = self.demand, floor.samples(SPACING)
        jets = np.zeros(len(points), dtype=int)
        wetted: dict[Part, Array] = {}
        low, high = points.min(axis=0), points.max(axis=0)
        for throw, hoses in product((0.0, demand.throw.metres), (1, 2) if demand.coupled(floor) else (1,)):
            # A joined hose may only add to a jet that came through a single one.
            wanting = (jets < demand.jets) & (jets >= hoses - 1)
            for hydrant, length in self._in_range(low, high, hoses, throw):
                wet = wetted.setdefault(self._places[hydrant], np.zeros(len(points), dtype=bool))
                wanted = np.flatnonzero(wanting & ~wet)
                if len(wanted) and (hose := _hose(self.ship, hydrant, length, demand.shut)).comes_near(floor, throw):
                    wet[wanted] = hose.reaches(floor, points[wanted], throw)
                    jets[wanted] += wet[wanted]
                    wanting &= jets < demand.jets
                if not wanting.any():
                    break
            if jets.min() >= demand.jets:
                return None
        short = jets < demand.jets
        return Gap(floor, points[short], jets[short])

    def _in_range(self, low: Array, high: Array, hoses: int, throw: float) -> Iterator[tuple[Part, float]]:
        """The hydrants that might get to a box, and the length of their hoses."""
        radius = np.linalg.norm(high - low) / 2 + hoses * max(self.lengths.values(), default=0) + throw + 2
        near = np.array(self._tree.query_ball_point((low + high) / 2, radius), dtype=int)
        offsets = self._centres[near] - np.clip(self._centres[near], low, high + np.array([0, 0, 2.0]))
        # A hydrant on another deck is a stair's length further than it looks.
        for number in np.argsort(np.linalg.norm(offsets * (1, 1, 10), axis=1), kind="stable"):
            hydrant = self.hydrants[near[number]]
            if math.hypot(*offsets[number, :2]) <= hoses * self.lengths[hydrant] + throw + 0.01:
                yield hydrant, hoses * self.lengths[hydrant]


@measurement
def survey(ship: Ship, demand: Demand, doubting: bool) -> Survey:
    return Survey(ship, demand, doubting)


def best_site(ship: Ship, demand: Demand, gaps: Sequence[Gap], worst: Array) -> tuple[Floor, Array, float] | None:
    """A place by a wall from which one more hose would wet the largest share of the gaps, and that share."""
    step = 1 + sum(len(gap.points) for gap in gaps) // _POINTS_TRIED

    def share(floor: Floor, spot: Array) -> float:
        hose = Hose.laid(ship, spot, demand.longest(floor), demand.shut)
        wetted = sum(gap.area * hose.reaches(gap.floor, gap.points[::step], demand.throw.metres).mean() for gap in gaps)
        return float(wetted / sum(gap.area for gap in gaps))

    scored = [(floor, spot, share(floor, spot)) for floor, spot in _sites(ship, demand, gaps, worst)]
    return max(scored, key=lambda site: site[2] + 0.02 * (site[0].use in _GOOD_SITES), default=None)


def _sites(ship: Ship, demand: Demand, gaps: Sequence[Gap], worst: Array) -> Iterator[tuple[Floor, Array]]:
    walk = walking_map(ship)
    floors = [gap.floor for gap in gaps]
    floors += [link.beyond(floor) for floor in floors for link in walk.links_of(floor)]
    floors += [deck for gap in gaps if gap.floor.use == "cargo" for deck in decks_over(ship, gap.floor)]
    floors = [floor for floor in dict.fromkeys(floors) if floor.use not in ("cargo", *_NEVER_ENTERED)]
    points = np.concatenate([gap.points for gap in gaps])
    around_worst = points[np.linalg.norm(points - worst, axis=1) < demand.longest(gaps[0].floor) + demand.throw.metres]
    for aim in shapely.points([points.mean(axis=0)[:2], around_worst.mean(axis=0)[:2], worst[:2]]):
        nearest = sorted(floors, key=lambda floor: floor.area.distance(aim) - 3 * (floor.use in _GOOD_SITES))
        for floor in nearest[:_FLOORS_TRIED]:
            walls = floor.area.buffer(-_OFF_THE_WALL, join_style="mitre").boundary
            if not walls.is_empty:
                yield floor, floor.raised(shapely.get_coordinates(shapely.shortest_line(walls, aim))[0])[0]
