"""Stairs from their treads and stringers, and ladders from their stiles and rungs."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from keelcheck.recognition.anatomy.solids import (
    box_of,
    gap_between,
    heaps,
    kind_of,
    overhang,
    silhouette,
    title_of,
    told_apart,
)
from keelcheck.recognition.neighbours import grouped, touching_pairs
from keelcheck.recognition.part import Part
from keelcheck.recognition.wholes import Thing

HIGHEST_STEP = 0.35
_LOWEST_STEP = 0.05
_NARROWEST_FLIGHT = 0.3
_SHORTEST_GOING = 0.06
_STRINGER = 0.15
_WELD = 0.02


def _width(solid: Part) -> float:
    plan = silhouette(solid)
    return float(2 * plan.area / max(plan.length, 1e-9))


def tread_level(solid: Part) -> float | None:
    """The height of the level face that one steps on, if it is a tread or a landing. A riser may stand on it."""
    if solid.size[:2].max() < _NARROWEST_FLIGHT or _width(solid) < _SHORTEST_GOING or kind_of(solid) == "trim":
        return None
    heights, seen = solid.mesh.triangles[:, :, 2], np.abs(solid.mesh.area_vectors[:, 2])
    is_level = np.ptp(heights, axis=1) < 0.01
    levels, which = np.unique(heights[is_level, 0].round(2), return_inverse=True)
    wide = levels[np.bincount(which, seen[is_level]) >= 0.6 * silhouette(solid).area]
    return float(wide[-1]) if len(wide) and solid.bounds[1, 2] - wide[-1] <= HIGHEST_STEP else None


def _is_flight(solid: Part) -> bool:
    return bool(solid.size[2] > 2 * HIGHEST_STEP and _width(solid) >= _NARROWEST_FLIGHT / 1.5)


def _one_stair(one: Part, other: Part) -> bool:
    return not told_apart(one, other) or (
        one.sources[0].element.path == other.sources[0].element.path and not _titled(one, other)
    )


def _titled(one: Part, other: Part) -> bool:
    return len({title_of(solid).rstrip("0123456789 -_.") for solid in (one, other)} - {""}) > 1


def climbs(solids: Sequence[Part]) -> list[list[Part]]:
    """The chains of treads. Each leads to the nearest one a step higher, so flights side by side stay apart."""
    levels = {solid: level for solid in solids if (level := tread_level(solid)) is not None}
    treads = list(levels)
    onward: dict[int, tuple[float, int]] = {}
    for pair in touching_pairs([tread.bounds for tread in treads], HIGHEST_STEP).tolist():
        low, high = sorted(pair, key=lambda at: levels[treads[at]])
        rise = levels[treads[high]] - levels[treads[low]]
        if _LOWEST_STEP <= rise <= HIGHEST_STEP and _one_stair(treads[low], treads[high]):
            way = float(np.linalg.norm(treads[high].centre - treads[low].centre))
            onward[low] = min(onward.get(low, (np.inf, 0)), (way, high))
    return grouped(treads, [(low, high) for low, (_, high) in onward.items()])


def stairs(solids: Sequence[Part]) -> list[Thing]:
    chains = [chain for chain in climbs(solids) if len(chain) > 2]
    things, boxes = [Thing({"tread": chain}, ("tread", "body")) for chain in chains], [box_of(c) for c in chains]
    treads = {tread for chain in chains for tread in chain}
    slabs = []
    for solid in (solid for solid in solids if solid not in treads and kind_of(solid) != "trim"):
        # A handrail rises above the top tread, and is no part of the way up.
        hosts = [at for at, box in enumerate(boxes) if (overhang(solid, box) <= HIGHEST_STEP).all()]
        if hosts:
            things[min(hosts, key=lambda at: overhang(solid, boxes[at]).sum())].add("body", solid)
        elif solid.role == "stair" and (_is_flight(solid) or tread_level(solid) is not None):
            slabs.append(solid)
    flights = heaps(
        slabs, _STRINGER, lambda a, b: _same_whole(a, b) if _is_flight(a) and _is_flight(b) else _one_stair(a, b)
    )
    return things + [Thing({"body": flight}) for flight in flights if any(map(_is_flight, flight))]


def _same_whole(one: Part, other: Part) -> bool:
    first, second = one.sources[0].element, other.sources[0].element
    return not told_apart(one, other) and bool(first.whole_key or (first.path and second.path and not title_of(one)))


def are_rungs(one: Part, other: Part) -> bool:
    """Whether they are alike, and one is above the other."""
    is_alike = np.abs(one.size - other.size).max() <= _WELD
    return bool(is_alike and np.linalg.norm((one.centre - other.centre)[:2]) <= _STRINGER)


def ladders(solids: Sequence[Part]) -> list[Thing]:
    def is_whole(solid: Part) -> bool:
        return bool(
            solid.size[2] > 2 * HIGHEST_STEP and np.sort(solid.size[:2])[1] >= _NARROWEST_FLIGHT and not kind_of(solid)
        )

    def joins(one: Part, other: Part) -> bool:
        if is_whole(one) and is_whole(other) and title_of(one):
            return _same_whole(one, other)
        # The guard rail at a ladder's head is as near as its next rung.
        is_unknown = any(solid.role is None and not kind_of(solid) for solid in (one, other))
        if is_unknown and gap_between(one, other) > _WELD and not are_rungs(one, other):
            return False
        return _one_stair(one, other)

    bars = [s for s in solids if kind_of(s) != "trim" and (s.role or np.median(s.size) <= _STRINGER or kind_of(s))]
    return [Thing({"body": group}) for group in heaps(bars, HIGHEST_STEP, joins)]
