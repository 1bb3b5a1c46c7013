"""Sections across a rail or a bulwark: its height, its courses and the gaps between them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from keelcheck.arrangement import WeatherDeck
from keelcheck.geometry import Array, Mesh

# A guard is looked for this far inboard and outboard of the edge.
REACH = 0.7
_TOUCHING = 0.002
# Plating up to this height is a toe rail, and the gap above it is the one below the lowest course.
_TOE = 0.23
_APART = 100.0


@dataclass(frozen=True, eq=False)
class Sections:
    """One entry for each station, in metres. Where there is no guard `owner` is -1 and the rest 0."""

    owner: Array
    top: Array
    height: Array
    bulwark: Array
    courses: Array
    lowest_gap: Array
    upper_gap: Array
    top_thickness: Array
    lower_thickness: Array


def cut_sections(
    mesh: Mesh, owners: Array, plated: Array, deck: WeatherDeck, points: Array, outward: Array, wanted: Array
) -> Sections:
    """Faces marked `plated` count as solid down to the deck, so a freeing port is no gap."""
    count = len(points)
    station, face, ends, across = _cuts(mesh, points, outward, np.flatnonzero(wanted))
    owner, top = np.full(count, -1), points.copy()
    tips = ends[np.arange(len(ends)), ends[:, :, 2].argmax(axis=1)]
    rising = np.argsort(tips[:, 2], kind="stable")
    owner[station[rising]], top[station[rising]] = owners[face[rising]], tips[rising]
    floor = deck.surface.heights(top[:, :2])
    low, high = np.sort(np.maximum(ends[:, :, 2] - floor[station, None], 0.0), axis=1).T
    low = np.where(plated[face], 0.0, low)
    bulwark = _greatest(count, station[plated[face]], high[plated[face]])

    # The deck is a first course of no height; stations are set far apart so that one sweep merges them all.
    every, nothing = np.arange(count), np.zeros(count)
    station, low, high = np.r_[every, station], np.r_[nothing, low], np.r_[nothing, high]
    across = np.r_[np.zeros((count, 2)), across]
    order = np.lexsort((low, station))
    station, low, across = station[order], low[order], across[order]
    reached = np.maximum.accumulate(high[order] + _APART * station)
    starts = np.flatnonzero(np.r_[True, (low + _APART * station)[1:] > reached[:-1] + _TOUCHING])
    at, under = station[starts], low[starts]
    over = np.maximum.reduceat(high[order], starts)
    width = np.maximum.reduceat(across.max(axis=1), starts) - np.minimum.reduceat(across.min(axis=1), starts)
    is_base = np.r_[True, at[1:] != at[:-1]]
    is_top = np.r_[is_base[1:], True]
    gap = under - np.roll(over, 1)
    lowest = ~is_base & np.roll(is_base & (over <= _TOE), 1)
    upper = ~is_base & ~lowest
    thickness = np.maximum(over - under, width)
    lower = ~is_base & ~is_top
    thinnest = np.full(count, np.inf)
    np.minimum.at(thinnest, at[lower], thickness[lower])
    return Sections(
        owner,
        top,
        over[is_top],
        bulwark,
        np.bincount(at[~is_base | (over > _TOE)], minlength=count),
        _greatest(count, at[lowest], gap[lowest]),
        _greatest(count, at[upper], gap[upper]),
        _greatest(count, at[is_top & ~is_base], thickness[is_top & ~is_base]),
        np.where(np.isfinite(thinnest), thinnest, 0.0),
    )


def _greatest(count: int, stations: Array, values: Array) -> Array:
    greatest = np.zeros(count)
    np.maximum.at(greatest, stations, values)
    return greatest


def _cuts(mesh: Mesh, points: Array, outward: Array, wanted: Array) -> tuple[Array, Array, Array, Array]:
    """Where each station's plane cuts each face: the station, the face, the two ends, and how far out they are."""
    corners = mesh.triangles
    flat = corners[:, :, :2]
    tree = shapely.STRtree(shapely.box(*flat.min(axis=1).T, *flat.max(axis=1).T))
    reach = points[wanted, None, :2] + outward[wanted, None] * np.array([[-REACH], [REACH]])
    station, face = tree.query(shapely.linestrings(reach))
    station = wanted[station]
    onward = np.column_stack([-outward[:, 1], outward[:, 0]])
    ahead = ((flat[face] - points[station, None, :2]) * onward[station, None]).sum(axis=2)
    crossed = (ahead > 0) != (np.roll(ahead, -1, axis=1) > 0)
    pair, corner = np.nonzero(crossed)
    following = (corner + 1) % 3
    share = ahead[pair, corner] / (ahead[pair, corner] - ahead[pair, following])
    start, end = corners[face[pair], corner], corners[face[pair], following]
    ends = (start + share[:, None] * (end - start)).reshape(-1, 2, 3)
    station, face = station[pair[::2]], face[pair[::2]]
    across = ((ends[:, :, :2] - points[station, None, :2]) * outward[station, None]).sum(axis=2)
    near = (np.abs(across) <= REACH).all(axis=1)
    return station[near], face[near], ends[near], across[near]
