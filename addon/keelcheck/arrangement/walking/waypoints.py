"""Shortest paths within one floor, over its gates and the corners between them."""

from __future__ import annotations

import numpy as np

from keelcheck.arrangement.walking.floors import Floor, cross
from keelcheck.geometry import Array

_GAIN = 1e-6
_UNREACHED, _ENTERED = -1, -2
_PAIRS_AT_ONCE = 1_000_000


class Waypoints:
    """The gates of a floor, where links meet it, and then its corners. Sight lines are tested when first needed."""

    def __init__(self, floor: Floor, gates: Array) -> None:
        self.floor, self.gates = floor, len(gates)
        self.points = np.concatenate([gates, floor.corners[:, 1]])
        self._rows: dict[int, Array] = {}

    def steps_from(self, number: int) -> Array:
        if number not in self._rows:
            corner = self.floor.corners[number - self.gates] if number >= self.gates else None
            self._rows[number] = self.steps(self.points[number], corner)
        return self._rows[number]

    def steps(self, start: Array, corner: Array | None = None) -> Array:
        """The straight distance to each waypoint; infinite where no shortest path would take that line."""
        ways = self.points - start
        lengths = np.hypot(ways[:, 0], ways[:, 1])
        corners = self.floor.corners
        if len(corners):
            useful = np.ones(len(ways), dtype=bool) if corner is None else _grazes(ways, corner)
            useful[self.gates :] &= _grazes(ways[self.gates :], corners)
            useful[useful] = self.floor.sees(start, self.points[useful])
            lengths[~useful] = np.inf
        return lengths


def _grazes(ways: Array, corners: Array) -> Array:
    """Whether each line touches its corner without heading into it."""
    before, after = (cross(ways, corners[..., side, :] - corners[..., 1, :]) for side in (0, 2))
    return (before * after >= 0) | (np.minimum(np.abs(before), np.abs(after)) < 1e-9)


class Labels:
    """The distances to a floor's waypoints from some sources, and the waypoint that each was reached from."""

    def __init__(self, waypoints: Waypoints) -> None:
        self.waypoints = waypoints
        count = len(waypoints.points)
        self.distances = np.full(count, np.inf)
        # A source on this floor is numbered after the waypoints.
        self._previous = np.full(count, _UNREACHED)
        self._fresh = np.zeros(count, dtype=bool)
        self._sources: list[tuple[float, float, float]] = []

    def start(self, point: Array, distance: float) -> None:
        self._improve(distance + self.waypoints.steps(point), len(self.distances) + len(self._sources))
        self._sources.append((point[0], point[1], distance))

    def enter(self, gates: slice, distances: Array) -> bool:
        """Arrive through a link. Returns whether that is a shorter way to any of its gates."""
        better = distances < self.distances[gates] - _GAIN
        self.distances[gates][better] = distances[better]
        self._previous[gates][better] = _ENTERED
        self._fresh[gates] |= better
        return bool(better.any())

    def _improve(self, distances: Array, origin: int) -> Array:
        better = distances < self.distances - _GAIN
        self.distances[better], self._previous[better] = distances[better], origin
        self._fresh |= better
        return better

    def _bends(self) -> Array:
        """The waypoints that a path goes on from: where it came in, and the corners."""
        bends = self._previous == _ENTERED
        bends[self.waypoints.gates :] = True
        return bends

    def settle(self, limit: float) -> Array:
        """Carries new distances across the floor. Returns which waypoints have come nearer from within it."""
        waiting = self._fresh & self._bends()
        while waiting.any():
            number = int(np.where(waiting, self.distances, np.inf).argmin())
            if self.distances[number] > limit:
                break
            waiting[number] = False
            better = self._improve(self.distances[number] + self.waypoints.steps_from(number), number)
            waiting[: self.waypoints.gates] &= ~better[: self.waypoints.gates]
            waiting[self.waypoints.gates :] |= better[self.waypoints.gates :]
        nearer = self._fresh & (self._previous != _ENTERED)
        self._fresh[:] = False
        return nearer

    def to(self, points: Array, limit: float = np.inf) -> tuple[Array, Array]:
        """The distance to each point, and the waypoint or source that its path comes straight from."""
        numbers = np.flatnonzero(self._bends() & (self.distances <= limit) & np.isfinite(self.distances))
        origins = np.column_stack([self.waypoints.points[numbers], self.distances[numbers]])
        origins = np.concatenate([origins, np.reshape(self._sources, (-1, 3))])
        numbers = np.concatenate([numbers, len(self.distances) + np.arange(len(self._sources))])
        found, last = np.full(len(points), np.inf), np.zeros(len(points), dtype=int)
        size = max(1, _PAIRS_AT_ONCE // max(1, len(origins)))
        for start in range(0, len(points) if len(origins) else 0, size):
            batch = slice(start, start + size)
            found[batch], best = _nearest_in_sight(self.waypoints.floor, origins, points[batch], limit)
            last[batch] = numbers[best]
        return found, last

    def trace(self, point: Array) -> tuple[list[Array], int | None]:
        """The way back from a point to a source, or to the gate by which it came onto the floor."""
        line, number = [point], int(self.to(point[None])[1][0])
        while number < len(self.distances):
            line.append(self.waypoints.points[number])
            if self._previous[number] == _ENTERED:
                return line, number
            number = int(self._previous[number])
        return [*line, np.array(self._sources[number - len(self.distances)][:2])], None


def _nearest_in_sight(floor: Floor, origins: Array, points: Array, limit: float) -> tuple[Array, Array]:
    """Tries each point's origins from the cheapest up, so most sight lines are never tested."""
    totals = np.hypot(points[:, :1] - origins[:, 0], points[:, 1:] - origins[:, 1]) + origins[:, 2]
    totals[totals > limit] = np.inf
    best = totals.argmin(axis=1)
    waiting = np.arange(len(points) if len(floor.corners) else 0)
    while len(waiting := waiting[np.isfinite(totals[waiting, best[waiting]])]):
        waiting = waiting[~floor.sees(origins[best[waiting], :2], points[waiting])]
        totals[waiting, best[waiting]] = np.inf
        best[waiting] = totals[waiting].argmin(axis=1)
    return totals[np.arange(len(points)), best], best
