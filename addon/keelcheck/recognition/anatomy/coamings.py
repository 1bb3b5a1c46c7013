"""Fittings that stand on a deck: a hatch's coaming and lids, and a ventilator's or an air pipe's stem and head."""

from __future__ import annotations

import functools
from collections.abc import Sequence

import numpy as np
import shapely

from keelcheck.geometry import Array, polygons
from keelcheck.recognition.anatomy.solids import box_of, covers, heaps, kind_of, overhang, silhouette, title_of
from keelcheck.recognition.neighbours import grouped
from keelcheck.recognition.part import Part
from keelcheck.recognition.wholes import Thing

_SEAM = 0.003
# A lid's skirt, or a bar on the coaming, runs within this distance of the wall.
_BESIDE = 0.06
_SAME_FOOT = 0.02
_NARROWEST_HATCH = 0.35
_NARROWEST = 0.025
_LID_OVERHANG = 0.3
_LID_GAP = 0.15


def hatches(solids: Sequence[Part]) -> list[Thing]:
    found = _coamings(solids)
    found = [walls for walls in found if not any(_is_no_hatch_beside(walls, other) for other in found)]
    things = [Thing({"coaming": _flush_frame(walls, solids) or walls}, ("coaming",)) for walls in found]
    rest = [solid for solid in solids if not any(solid in thing.core for thing in things)]
    for thing in things:
        thing.lids = _lids(thing.core, rest)
        rest = [solid for solid in rest if solid not in thing.solids]
    return things


def _is_no_hatch_beside(walls: list[Part], other: list[Part]) -> bool:
    """A handwheel on another's lid, or the deck that it stands in."""
    own, box = box_of(walls), box_of(other)
    size = np.ptp(own, axis=0)
    is_gear = size[:2].min() < _NARROWEST_HATCH and own[0, 2] > box[:, 2].mean()
    is_deck = size[2] <= _BESIDE and (own[0] < box[0])[:2].all() and (own[1] > box[1])[:2].all()
    return bool(is_gear or is_deck)


def _flush_frame(walls: list[Part], solids: Sequence[Part]) -> list[Part]:
    """What a lid that lies level with the deck is set in."""
    if len(walls) > 1 or walls[0].size[2] > _BESIDE or not covers(walls[0]):
        return []
    return [s for s in solids if overhang(walls[0], s.bounds).max() <= _SAME_FOOT and not covers(s)][:1]


def stems(solids: Sequence[Part]) -> list[Thing]:
    """Everything above a stem's foot is measured, because the head shows where water gets in."""
    things = [Thing({"stem": walls}, ("stem", "head")) for walls in _coamings(solids)]
    # The hanging leg of a gooseneck and the neck of a cowl are uprights too, but they start higher.
    things = [thing for thing in things if not any(_hangs_on(thing.core, other.core) for other in things)]
    rest = [solid for solid in solids if not any(solid in thing.core for thing in things)]
    for solid in sorted(rest, key=lambda solid: solid.bounds[0, 2]) if things else ():
        thing = min(
            things, key=lambda thing: np.linalg.norm((box_of(thing.members["stem"]).mean(0) - solid.centre)[:2])
        )
        stem = box_of(thing.members["stem"])
        reach = max(0.3, 2.5 * float(np.ptp(stem, axis=0)[:2].max()))
        is_above = solid.bounds[1, 2] > stem[:, 2].mean() and overhang(solid, stem)[:2].max() <= reach
        if is_above and kind_of(solid) != "trim" and not _is_bar(solid, stem):
            thing.add("head", solid)
    return things


def _is_bar(solid: Part, stem: Array) -> bool:
    """A handle, a spindle or a bolt."""
    return bool(np.median(solid.size) < np.ptp(stem, axis=0)[:2].min() / 3)


def _hangs_on(walls: list[Part], other: list[Part]) -> bool:
    own, stem = box_of(walls), box_of(other)
    titles = {title_of(walls[0]), title_of(other[0])}
    return bool(own[0, 2] > stem[0, 2] + 0.4 * np.ptp(stem[:, 2])) and (
        len(titles - {""}) < 2 or bool(kind_of(walls[0]))
    )


def _is_upright(solid: Part) -> bool:
    vectors = solid.mesh.area_vectors
    return bool(np.hypot(vectors[:, 0], vectors[:, 1]).sum() > np.abs(vectors[:, 2]).sum())


def _trace(solid: Part) -> shapely.Geometry:
    """Its plan, which for a surface is a line."""
    if solid.is_solid:
        rings = [shapely.Polygon(ring) for ring in solid.solid.project().simplify(1e-4).to_polygons() if len(ring) > 2]
        plan = functools.reduce(shapely.symmetric_difference, shapely.make_valid(rings), shapely.Polygon())
    else:
        edges = solid.mesh.vertices[np.unique(np.sort(solid.mesh.edges, axis=1), axis=0)][:, :, :2]
        plan = shapely.union_all(
            shapely.buffer(shapely.linestrings(np.unique(edges.round(4), axis=0)), 1e-4, quad_segs=1)
        )
    return plan.buffer(_SEAM, join_style="mitre")


def _coamings(solids: Sequence[Part]) -> list[list[Part]]:
    """The walls round each opening: one tube or block, or plates that close a ring, with any strakes on top."""
    possible = [solid for solid in solids if kind_of(solid) not in ("lid", "trim")]
    uprights = [s for s in possible if _is_upright(s) or (kind_of(s) in ("coaming", "frame") and s.size[2] > _LID_GAP)]
    blocks = [s for s in possible if s not in uprights and covers(s) and not any(_carries(u, s) for u in possible)]
    blocks = [s for s in blocks if s.role and not any(_carries(s, u) for u in uprights if u.size[2] > s.size[2])]
    traces = {solid: silhouette(solid) for solid in blocks} | {solid: _trace(solid) for solid in uprights}
    walls: list[Part] = []
    strakes: dict[Part, Part] = {}
    for solid in sorted(traces, key=lambda solid: (round(solid.bounds[0, 2], 2), -traces[solid].length)):
        lower = [wall for wall in walls if wall.bounds[0, 2] < solid.bounds[0, 2] - _SAME_FOOT]
        if _share(traces[solid], [traces[wall] for wall in lower], _BESIDE) < 0.8:
            walls.append(solid)
        elif under := [wall for wall in (*lower, *strakes) if _continues(wall, solid, traces)]:
            strakes[solid] = strakes.get(under[0], under[0])
    whole = [wall for wall in walls if _is_closed_round(wall, traces[wall])]
    rings = _rings([wall for wall in walls if wall not in whole], traces)
    found = sorted([[wall] for wall in whole] + rings, key=lambda ring: -np.ptp(box_of(ring), axis=0).prod())
    kept: list[list[Part]] = []
    for ring in found:
        if not any(_overlap(ring, other) for other in kept):
            kept.append(ring)
    return [ring + [strake for strake, wall in strakes.items() if wall in ring] for ring in kept]


def _carries(under: Part, over: Part) -> bool:
    is_lower = under.bounds[0, 2] < over.bounds[0, 2] - 1e-3 or (under.size[2] > 3 * over.size[2] + _SAME_FOOT)
    return (
        under is not over and bool(is_lower) and silhouette(over).buffer(_BESIDE).contains(silhouette(under).centroid)
    )


def _share(shape: shapely.Geometry, others: list[shapely.Geometry], within: float) -> float:
    return float((shape & shapely.union_all(others).buffer(within)).area / shape.area) if others else 0.0


def _continues(wall: Part, strake: Part, traces: dict[Part, shapely.Geometry]) -> bool:
    is_stacked = abs(strake.bounds[0, 2] - wall.bounds[1, 2]) <= _SAME_FOOT and strake.size[2] > _BESIDE
    common = (traces[wall] & traces[strake]).area
    return bool(is_stacked) and common > 0.7 * traces[strake].area and common > 0.2 * traces[wall].area


def _is_closed_round(wall: Part, trace: shapely.Geometry) -> bool:
    filled = shapely.union_all([shapely.Polygon(piece.exterior) for piece in polygons(trace)])
    hull = silhouette(wall)
    return bool(filled.area > 0.6 * hull.area and hull.area > max(_NARROWEST**2, hull.length**2 / 60))


def _rings(plates: list[Part], traces: dict[Part, shapely.Geometry]) -> list[list[Part]]:
    """Openings that share a plate are one, so a beam across a hatch does not make two of it."""
    plan = shapely.union_all([traces[plate] for plate in plates])
    holes = [shapely.Polygon(ring) for piece in polygons(plan) for ring in piece.interiors]
    holes = [hole for hole in holes if hole.area > _BESIDE**2]
    borders = [[p for p in plates if (hole.exterior & traces[p].buffer(1e-4)).length > 4 * _SEAM] for hole in holes]
    links = [(a, b) for a in range(len(holes)) for b in range(a) if {*borders[a]} & {*borders[b]}]
    rings = []
    for group in grouped(range(len(holes)), links):
        walls = list(dict.fromkeys(plate for at in group for plate in borders[at]))
        rim = shapely.union_all([holes[at].buffer(2 * _BESIDE, join_style="mitre") for at in group]).boundary
        rings.append([wall for wall in walls if _share(traces[wall], [rim], 3 * _BESIDE) > 0.7] or walls)
    if rings:
        return rings
    # A coaming against a house has only three sides.
    own = heaps([plate for plate in plates if plate.role], 2 * _SEAM)
    return [group for group in own if len(group) > 1 or not kind_of(group[0])]


def _overlap(one: list[Part], other: list[Part]) -> bool:
    first, second = box_of(one), box_of(other)
    common = (np.minimum(first[1], second[1]) - np.maximum(first[0], second[0])).clip(0)
    return bool(common.prod() > 0.5 * np.ptp(first, axis=0).prod())


def _lids(walls: list[Part], rest: list[Part]) -> list[list[Part]]:
    """Each panel that covers the coaming, with the skirts and stiffeners that it carries."""
    box = box_of(walls)
    near = [s for s in rest if overhang(s, box)[:2].max() <= _LID_OVERHANG and s.bounds[0, 2] <= box[1, 2] + _LID_GAP]
    near = [solid for solid in near if solid.bounds[1, 2] > box[:, 2].mean() and kind_of(solid) != "trim"]
    span = float(np.ptp(box, axis=0)[:2].min())
    wide = [solid for solid in near if solid.size[:2].max() >= 0.6 * span]
    plates = [solid for solid in wide if solid.size[:2].min() >= min(0.4 * span, 0.5) and covers(solid)]
    lids: list[list[Part]] = []
    for solid in sorted(plates, key=lambda plate: -plate.size[:2].prod()) + [s for s in wide if s not in plates]:
        hosts = [lid for lid in lids if overhang(solid, lid[0].bounds)[:2].max() <= _SAME_FOOT]
        hosts = [lid for lid in hosts if (solid.bounds[:, 2] - box_of(lid)[::-1, 2]).prod() <= 1e-6]
        if hosts and (solid in plates or _is_upright(solid)):
            hosts[0].append(solid)
        elif solid in plates or kind_of(solid) == "lid":
            lids.append([solid])
    return lids
