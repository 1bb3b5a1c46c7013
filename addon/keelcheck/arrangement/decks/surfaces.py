"""The surfaces that things stand on, and the edge of the freeboard deck.

The hull ends at the bulkhead deck, which is mostly the freeboard deck too.
The tops of houses and of `deck` parts are decks too.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from keelcheck.errors import MissingData
from keelcheck.geometry import Array, Mesh, crossings, from_solid
from keelcheck.geometry.surfaces import FLAT, Surface, turned_up
from keelcheck.geometry.topology import free_edges
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

HOUSES = ("superstructure", "deckhouse")
# Plating or sheathing may lie this far above the body that it covers.
SHEATHING = 0.15
# A top that is no wider than this caps a bulwark, a strake or a fin.
WIDEST_BULWARK = 0.5
# A bathing platform lies within this height of the water, and at least as far below the deck.
_PLATFORM = 1.0
_EVEN_STATIONS = 41
_BESIDE = 1e-5


@dataclass(frozen=True, eq=False)
class Decking:
    """Every deck as one surface. `owners` gives each face's place in `parts`."""

    mesh: Mesh
    owners: Array
    parts: tuple[Part, ...]

    def below(self, points: ArrayLike) -> tuple[Array, Array]:
        """The z and the face of the nearest deck at or below each point; NaN and -1 where there is none."""
        return self._nearest(points, -1.0)

    def above(self, points: ArrayLike) -> tuple[Array, Array]:
        return self._nearest(points, 1.0)

    def _nearest(self, points: ArrayLike, way: float) -> tuple[Array, Array]:
        places = np.asarray(points, dtype=float).reshape(-1, 3)
        which, levels, faces = crossings(self.mesh, places[:, :2])
        gaps = way * (levels - places[which, 2])
        hits = np.flatnonzero(gaps >= -1e-6)
        hits = hits[least_of_each(which[hits], gaps[hits])]
        z, face = np.full(len(places), np.nan), np.full(len(places), -1)
        z[which[hits]], face[which[hits]] = levels[hits], faces[hits]
        return z, face


def least_of_each(groups: Array, values: Array) -> Array:
    """The index of the least value in each group, in the order of the groups."""
    order = np.lexsort((values, groups))
    return order[np.unique(groups[order], return_index=True)[1]]


def spanned(stations: Array, low: Array, high: Array) -> tuple[Array, Array]:
    """Every pair of a range and a sorted station that lies in it, as two arrays of indices."""
    first = np.searchsorted(stations, low, side="left")
    counts = np.searchsorted(stations, high, side="right") - first
    ranges = np.repeat(np.arange(len(low)), counts)
    return ranges, np.arange(len(ranges)) - np.repeat(np.cumsum(counts) - counts - first, counts)


@measurement
def top_of(ship: Ship, part: Part) -> Mesh:
    """The faces of a body or a plate that one can stand on, all turned upward."""
    if part.is_solid and part.solid.volume() > 1e-9:
        mesh = from_solid(part.solid)
        return mesh.select(mesh.normals[:, 2] > FLAT)
    return turned_up(part.mesh.select(np.abs(part.mesh.normals[:, 2]) > FLAT)).welded()


@measurement
def decking(ship: Ship) -> Decking:
    parts = (ship.hull, *ship.find(*HOUSES, "deck"))
    tops = [top_of(ship, part) for part in parts]
    return Decking(Mesh.join(tops), np.repeat(np.arange(len(parts)), [len(top.faces) for top in tops]), parts)


def deck_below(ship: Ship, points: ArrayLike) -> Array:
    """The z of the nearest deck at or below each point, with its sheer and camber; NaN where there is none."""
    return decking(ship).below(points)[0]


@measurement
def freeboard_deck(ship: Ship) -> Mesh:
    """The hull's top, without the tops of bulwarks, bulbs, fins, rubbing strakes and bathing platforms."""
    patches = top_of(ship, ship.hull).pieces()
    lowest = ship.get("draught", ship.hull.centre[2])
    wide = [patch for patch in patches if _mean_width(patch) > min(WIDEST_BULWARK, ship.hull.size[1] / 10)]
    decks = [patch for patch in wide if patch.bounds[1, 2] >= lowest]
    highest = max((patch.bounds[0, 2] for patch in decks), default=lowest)
    stern = ship.hull.bounds[0, 0] + 0.1 * ship.hull.size[0]
    platform = min(lowest + _PLATFORM, highest - _PLATFORM)
    decks = [patch for patch in decks if patch.bounds[1, 0] > stern or patch.bounds[1, 2] > platform]
    if not decks:
        raise MissingData("a deck on the hull", "Model the hull as a body that is closed at its deck.", [ship.hull])
    return Mesh.join(decks)


def _mean_width(patch: Mesh) -> float:
    ends = patch.vertices[free_edges(patch)]
    return float(2 * patch.areas.sum() / np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1).sum())


@measurement
def _edges(ship: Ship) -> tuple[Array, Array]:
    deck = freeboard_deck(ship)
    ends = deck.vertices[free_edges(deck)]
    ends = ends[np.abs(ends[:, 1, 0] - ends[:, 0, 0]) > _BESIDE]
    # A station on each side of every corner keeps both levels of a step.
    corners = np.unique(ends[:, :, 0])
    even = np.linspace(corners[0], corners[-1], _EVEN_STATIONS)
    stations = np.unique(np.concatenate([corners - _BESIDE, corners + _BESIDE, even]))
    edge, station = spanned(stations, ends[:, :, 0].min(axis=1), ends[:, :, 0].max(axis=1))
    start, run = ends[edge, 0], ends[edge, 1] - ends[edge, 0]
    points = start + run * ((stations[station] - start[:, 0]) / run[:, 0])[:, None]
    sides = [points[least_of_each(station, -way * points[:, 1])] for way in (-1, 1)]
    starboard, port = (side[np.r_[True, np.abs(np.diff(side, axis=0)).max(axis=1) > 1e-3]] for side in sides)
    return starboard, port


def deck_edge(ship: Ship, side: int = 0) -> Array:
    """Points along the freeboard deck at side, from aft forward: `side` -1 is starboard, 1 port, 0 both."""
    starboard, port = _edges(ship)
    return np.concatenate([starboard, port]) if side == 0 else port if side > 0 else starboard


def margin_line(ship: Ship, below: float, side: int = 0) -> Array:
    """The deck edge lowered by `below` metres."""
    return deck_edge(ship, side) - np.array([0.0, 0.0, below])


def deck_at_side(ship: Ship, x: ArrayLike) -> Array:
    """The z of the deck edge at each x, the lower of the two sides. Beyond the deck it is that of its end."""
    return np.minimum(*(np.interp(np.asarray(x, dtype=float), edge[:, 0], edge[:, 2]) for edge in _edges(ship)))


def above_freeboard_deck(ship: Ship, points: ArrayLike) -> Array:
    """How far each point lies above the freeboard deck beneath it, or above the deck edge if it overhangs."""
    places = np.asarray(points, dtype=float).reshape(-1, 3)
    which, levels, _ = crossings(freeboard_deck(ship), places[:, :2])
    deck = np.full(len(places), np.nan)
    np.fmax.at(deck, which, levels)
    rises = places[:, 2] - np.where(np.isnan(deck), deck_at_side(ship, places[:, 0]), deck)
    if ship.freeboard is None:
        return rises
    # Whatever lies between the bulkhead deck and a freeboard deck above it counts as on the freeboard deck.
    return np.maximum(np.minimum(rises, 0.0), places[:, 2] - _upper_freeboard_deck(ship).heights(places[:, :2]))


@measurement
def _upper_freeboard_deck(ship: Ship) -> Surface:
    assert ship.freeboard is not None
    return Surface(ship.freeboard.select(ship.freeboard.normals[:, 2] > FLAT))
