"""The holes in a coaming's walls, through which water gets in before it reaches the rim."""

from __future__ import annotations

import numpy as np
import shapely

from keelcheck.arrangement.decks.surfaces import spanned
from keelcheck.geometry import Array, Mesh

# A gap that is lower or narrower than this is a seam between plates.
_SEAM = 0.015


def breach_sills(mesh: Mesh, rim: Array, deck: Array) -> Array:
    """The z of the lowest gap above the `deck` under each point of the rim; NaN where the wall is whole."""
    sills = np.full(len(rim), np.nan)
    outline = shapely.MultiPoint(mesh.vertices[:, :2]).convex_hull
    if outline.area < 1e-9:
        return sills
    middle = np.array([*outline.centroid.coords[0], 0.0])
    bearings = np.arctan2(rim[:, 1] - middle[1], rim[:, 0] - middle[0])
    order = np.argsort(bearings)
    which, lows, highs = _walls_seen(mesh.triangles - middle, bearings[order])
    upward = np.lexsort((lows, which))
    shut_to = np.maximum(deck[order], mesh.bounds[0, 2]).tolist()
    for at, low, high in zip(which[upward].tolist(), lows[upward].tolist(), highs[upward].tolist(), strict=True):
        if low > shut_to[at] + _SEAM:
            sills[order[at]] = shut_to[at]
        elif high > shut_to[at]:
            shut_to[at] = high
    holed = np.flatnonzero(~np.isnan(sills[order]))
    for run in np.split(holed, np.flatnonzero(np.diff(holed) > 1) + 1):
        if len(run) and np.hypot(*np.ptp(rim[order[run], :2], axis=0)) < _SEAM:
            sills[order[run]] = np.nan
    return sills


def _walls_seen(triangles: Array, bearings: Array) -> tuple[Array, Array, Array]:
    """For each face on each sorted bearing from the origin: the bearing's index, and the heights that it shuts."""
    ends = np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=2).reshape(-1, 2, 3)
    angles = np.sort(np.arctan2(ends[:, :, 1], ends[:, :, 0]), axis=1)
    astern = angles[:, 1] - angles[:, 0] > np.pi
    angles[astern] = angles[astern, ::-1] + [0.0, 2 * np.pi]
    edge, bearing = spanned(np.r_[bearings, bearings + 2 * np.pi], angles[:, 0] - 1e-9, angles[:, 1] + 1e-9)
    bearing %= len(bearings)
    across = np.column_stack([-np.sin(bearings), np.cos(bearings)])[bearing]
    start, end = ((ends[edge, side, :2] * across).sum(axis=1) for side in (0, 1))
    share = np.clip(np.divide(start, start - end, out=np.zeros(len(edge)), where=start != end), 0, 1)
    levels = ends[edge, 0, 2] + share * (ends[edge, 1, 2] - ends[edge, 0, 2])
    cuts, cut = np.unique(edge // 3 * len(bearings) + bearing, return_inverse=True)
    lows, highs = np.full(len(cuts), np.inf), np.full(len(cuts), -np.inf)
    np.minimum.at(lows, cut, levels)
    np.maximum.at(highs, cut, levels)
    return cuts % len(bearings), lows, highs
