"""Stairs from their treads and stringers, and ladders from their stiles and rungs."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from keelcheck.recognition.anatomy.solids import (
    box_of,
    covers,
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


def _width(solid: Part) -> float:
    plan = silhouette(solid)
    return float(2 * plan.area / max(plan.length, 1e-9))


def is_tread(solid: Part) -> bool:
    is_wide = solid.size[:2].max() >= _NARROWEST_FLIGHT and _width(solid) >= _SHORTEST_GOING
    return bool(is_wide) and kind_of(solid) != "trim" and covers(solid) and _has_level_top(solid)


def _has_level_top(solid: Part) -> bool:
    top = solid.mesh.triangles[:, :, 2].min(axis=1) >= solid.bounds[1, 2] - 0.01
    return bool(solid.mesh.areas[top].sum() >= 0.6 * silhouette(solid).area)


def _is_flight(solid: Part) -> bool:
    return bool(solid.size[2] > 2 * HIGHEST_STEP and _width(solid) >= _NARROWEST_FLIGHT / 1.5)


def _one_stair(one: Part, other: Part) -> bool:
    return not told_apart(one, other) or (
        one.sources[0].element.path == other.sources[0].element.path and not _titled(one, other)
    )


def _titled(one: Part, other: Part) -> bool:
    return len({title_of(solid).rstrip("0123456789 -_.") for solid in (one, other)} - {""}) > 1


def climbs(treads: Sequence[Part]) -> list[list[Part]]:
    """Each tread leads to the nearest one a step higher, so flights side by side stay apart."""
    onward: dict[int, tuple[float, int]] = {}
    for pair in touching_pairs([tread.bounds for tread in treads], HIGHEST_STEP).tolist():
        low, high = sorted(pair, key=lambda at: treads[at].bounds[1, 2])
        rise = treads[high].bounds[1, 2] - treads[low].bounds[1, 2]
        if _LOWEST_STEP <= rise <= HIGHEST_STEP and _one_stair(treads[low], treads[high]):
            way = float(np.linalg.norm(treads[high].centre - treads[low].centre))
            onward[low] = min(onward.get(low, (np.inf, 0)), (way, high))
    return grouped(treads, [(low, high) for low, (_, high) in onward.items()])


def stairs(solids: Sequence[Part]) -> list[Thing]:
    chains = [chain for chain in climbs([solid for solid in solids if is_tread(solid)]) if len(chain) > 2]
    things = [Thing({"tread": chain}, ("tread", "body")) for chain in chains]
    rest = [solid for solid in solids if not any(solid in chain for chain in chains)]
    for thing in things:
        box = box_of(thing.core)
        for solid in rest:
            # A handrail rises above the top tread, and is no part of the way up.
            if (overhang(solid, box) <= (2 * _STRINGER, 2 * _STRINGER, HIGHEST_STEP)).all() and kind_of(
                solid
            ) != "trim":
                thing.add("body", solid)
        rest = [solid for solid in rest if solid not in thing.core]
    slabs = [solid for solid in rest if solid.role == "stair" and (_is_flight(solid) or is_tread(solid))]
    flights = heaps(
        slabs, _STRINGER, lambda a, b: _same_whole(a, b) or (not (_is_flight(a) and _is_flight(b)) and _one_stair(a, b))
    )
    return things + [Thing({"body": flight}) for flight in flights if any(map(_is_flight, flight))]


def _same_whole(one: Part, other: Part) -> bool:
    first, second = one.sources[0].element, other.sources[0].element
    return not told_apart(one, other) and bool(first.whole_key or (first.path and second.path and not title_of(one)))


def ladders(solids: Sequence[Part]) -> list[Thing]:
    def is_whole(solid: Part) -> bool:
        return bool(
            solid.size[2] > 2 * HIGHEST_STEP and np.sort(solid.size[:2])[1] >= _NARROWEST_FLIGHT and not kind_of(solid)
        )

    def joins(one: Part, other: Part) -> bool:
        if is_whole(one) and is_whole(other) and title_of(one):
            return _same_whole(one, other)
        return _one_stair(one, other)

    bars = [s for s in solids if kind_of(s) != "trim" and (s.role or np.median(s.size) <= _STRINGER or kind_of(s))]
    return [Thing({"body": group}) for group in heaps(bars, HIGHEST_STEP, joins)]
