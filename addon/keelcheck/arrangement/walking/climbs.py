"""The links that stairs and ladders make, where a well or a hatch lets them through the deck."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from keelcheck.arrangement.places import parts_near
from keelcheck.arrangement.walking.fences import fenced_off
from keelcheck.arrangement.walking.flights import Flight
from keelcheck.arrangement.walking.floor_finding import HEADROOM, STEP, ends_of, landing_at
from keelcheck.arrangement.walking.floors import Floor, FloorIndex
from keelcheck.arrangement.walking.links import Link
from keelcheck.arrangement.walking.obstacles import walled_off
from keelcheck.arrangement.ways import bare_openings
from keelcheck.geometry import Array, crossings
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship

_BESIDE_HATCH = 0.35
_SAME_DECK = 0.3
_ARM = 0.8
# Plating between these heights over the walking line stops a climber. Lower down it may be the landing itself.
_BODY = (0.5, 1.2)
_AROUND = 0.25 * np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])


def stair_links(ship: Ship, index: FloorIndex, stair: Flight) -> Iterator[Link]:
    """One link, unless an end has no floor, or a deck or a railing bars the flight."""
    foot, head = (landing_at(ship, index, end) or landing_at(ship, index, end, HEADROOM) for end in ends_of(stair))
    if foot is None or head is None or foot[0] is head[0]:
        return
    (lower, start), (upper, end) = foot, head
    line, hatches = stair.line, _hatches(ship, end)
    if fenced_off(ship, lower, line[0], line[1] - line[0]) or fenced_off(ship, upper, line[-1], line[-1] - line[-2]):
        return
    # A hatch stands for the hole under it, which models often leave uncut.
    if _runs_into_a_deck(ship, line, end[2] + (-_SAME_DECK if hatches else _SAME_DECK)):
        return
    if hatches or not _under_a_closed_top(ship, lower, upper, line[-1]):
        # A plain block is longer than the upright line through it.
        detour = stair.length - float(np.linalg.norm(np.diff(line, axis=0), axis=1).sum())
        lanes = np.array([[start, end]])
        yield Link("stair", (lower, upper), (stair.part, *hatches), lanes, stair.tread_width, line, detour)


def ladder_links(ship: Ship, index: FloorIndex, ladder: Flight) -> Iterator[Link]:
    """One link between each two floors that the ladder serves, unless a deck with no hatch or hole bars it."""
    foot, head = ladder.line

    def on_ladder(level: float) -> Array:
        return foot + (head - foot) * np.clip((level - foot[2]) / max(head[2] - foot[2], 1e-9), 0, 1)

    stops: list[tuple[Floor, Array]] = []
    reach = _ARM + float(np.hypot(*(head - foot)[:2]))
    for floor, near in index.near((foot + head) / 2, reach, foot[2] - HEADROOM, head[2] + STEP):
        rung = on_ladder(near[2])
        spot = floor.raised(floor.nearest(rung))[0]
        new = all(abs(spot[2] - other[2]) > STEP for _, other in stops)
        if new and np.hypot(*(spot - rung)[:2]) <= _ARM and not walled_off(ship, floor, rung, spot):
            stops.append((floor, spot))
    stops.sort(key=lambda stop: stop[1][2])
    for (lower, start), (upper, end) in pairwise(stops):
        via = np.array([on_ladder(start[2]), on_ladder(end[2])])
        hatches = _hatches(ship, via[1])
        if end[2] > foot[2] + STEP and (hatches or not _sealed(ship, lower, upper, np.array([*via[1, :2], end[2]]))):
            parts = (ladder.part, *hatches)
            yield Link("ladder", (lower, upper), parts, np.array([[start, end]]), ladder.tread_width, via)


def _hatches(ship: Ship, head: Array) -> list[Part]:
    """The nearest, if there is one."""
    near = parts_near(ship, head, "hatch", within=_BESIDE_HATCH)
    return sorted(near, key=lambda part: np.linalg.norm(part.centre - head))[:1]


def _plated(ship: Ship, points: Array, low: float, high: float, ceiling: float = np.inf) -> Array:
    """Whether there is a deck between these heights above each point, and under the `ceiling`."""
    found = np.zeros(len(points), dtype=bool)
    for deck in parts_near(ship, points[:, None] + np.outer((low, high), (0, 0, 1)), "deck"):
        which, levels, _ = crossings(deck.mesh, points[:, :2])
        rises = levels - points[which, 2]
        found[which[(rises > low) & (rises < high) & (levels < ceiling)]] = True
    return found


def _runs_into_a_deck(ship: Ship, line: Array, ceiling: float) -> bool:
    points = np.linspace(line[:-1], line[1:], 2 + int(np.abs(np.diff(line[:, 2])).max() / 0.2)).reshape(-1, 3)
    return bool(_plated(ship, points, *_BODY, ceiling).any())


def _under_a_closed_top(ship: Ship, lower: Floor, upper: Floor, head: Array) -> bool:
    """Whether it comes up from indoors through the top of the hull or a house, where no hole is drawn."""
    if not upper.outside or lower.outside or parts_near(ship, head, "deck", within=_SAME_DECK):
        return False
    wells = (way.part.bounds for way in bare_openings(ship) if way.kind in ("stair_well", "gunwale"))
    return not any(np.abs(head - np.clip(head, *bounds)).max() <= _BESIDE_HATCH for bounds in wells)


def _sealed(ship: Ship, lower: Floor, upper: Floor, head: Array) -> bool:
    # Within one space or out of doors, a ladder at the edge of a platform is climbed from the free side.
    around = _AROUND if lower.on is upper.on or lower.outside else _AROUND[:0]
    points = np.vstack([head, head + np.pad(around, ((0, 0), (0, 1)))])
    return _under_a_closed_top(ship, lower, upper, head) or bool(_plated(ship, points, -_SAME_DECK, _SAME_DECK).all())
