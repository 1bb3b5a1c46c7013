"""Where an open shell ends at the top: at the deck plating, if the model has any."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from keelcheck.geometry import Array, Mesh, crossings, from_solid, prism, section_lines, to_solid
from keelcheck.geometry.skins import outward
from keelcheck.geometry.topology import boundary_loops, consistently_wound, is_closed

_LEVEL = 0.7
_BULWARK = (0.1, 1.6)
_STATIONS = 60


def top_surface(deck: Mesh) -> Mesh:
    if is_closed(deck):
        deck = outward(deck)
        return deck.select(deck.normals[:, 2] > _LEVEL).welded()
    return consistently_wound(deck.select(np.abs(deck.normals[:, 2]) > _LEVEL).welded())


def deck_surfaces_on(skin: Mesh, decks: Sequence[Mesh], reach: float) -> list[Mesh]:
    """The tops of the decks whose edges follow the shell's rim. They carry the camber that a flat lid lacks."""
    from scipy.spatial import KDTree

    loops = boundary_loops(skin) if decks else []
    if not loops:
        return []
    rim = max((skin.vertices[loop] for loop in loops), key=lambda points: np.ptp(points[:, 0]))
    samples = _along(rim, reach)
    tops = []
    for top in map(top_surface, decks):
        edges = [_along(top.vertices[loop], reach) for loop in boundary_loops(top)] if not top.is_empty else []
        if edges and (KDTree(np.vstack(edges)).query(samples)[0] < 2 * reach).mean() > 0.2:
            tops.append(top)
    return tops


def _along(ring: Array, spacing: float) -> Array:
    closed = np.vstack([ring, ring[:1]])
    run = np.r_[0, np.cumsum(np.linalg.norm(np.diff(closed, axis=0), axis=1))]
    return np.column_stack([np.interp(np.arange(0, run[-1] + spacing, spacing), run, axis) for axis in closed.T])


def without_bulwarks(body: Mesh, decks: Sequence[Mesh], draught: float | None, repairs: list[str]) -> Mesh:
    """Cut down to the weather deck where the shell runs on above it, since a bulwark gives no buoyancy."""
    plating = Mesh.join(top for deck in decks if not (top := top_surface(deck)).is_empty)
    solid = None if plating.is_empty else to_solid(body)
    if solid is None:
        return body
    stations = np.linspace(body.bounds[0, 0], body.bounds[1, 0], _STATIONS + 2)[1:-1]
    levels = np.array([_sunken_deck(body, plating, x, draught) for x in stations])
    sunken = np.flatnonzero(np.isfinite(levels))
    step, sky = stations[1] - stations[0], body.bounds[1, 2] + 1
    for run in np.split(sunken, np.flatnonzero(np.diff(sunken) > 1) + 1):
        if len(run) < 3:
            continue
        x = np.r_[stations[run[0]] - step * (1 + (run[0] < 3) * 3), stations[run], stations[run[-1]] + step]
        x[-1] += 3 * step * (run[-1] >= _STATIONS - 3)
        z = np.r_[levels[run[0]], levels[run], levels[run[-1]]]
        above = shapely.Polygon([*zip(x, z, strict=True), (x[-1], sky), (x[0], sky)])
        solid -= to_solid(prism(above, body.bounds[0, 1] - 1, body.bounds[1, 1] + 1, axis=1))
        repairs.append(
            f"left out the shell above the deck from x = {stations[run[0]]:.1f} to {stations[run[-1]]:.1f} m"
        )
        body = from_solid(solid)
    return body


def _sunken_deck(body: Mesh, plating: Mesh, x: float, draught: float | None) -> float:
    """The height of the deck at side at one station, if that is a bulwark's height below the lid; else NaN."""
    ring = section_lines(body, x, axis=0).reshape(-1, 3)
    if not len(ring):
        return np.nan
    lid = ring[:, 2].max()
    half = np.abs(ring[:, 1]).max()
    which, level, _ = crossings(plating, [(x, share * half) for share in (-0.7, 0.0, 0.7)])
    under = level < lid + _BULWARK[1] / 2
    highest = [level[under & (which == probe)].max(initial=-np.inf) for probe in range(3)]
    deck = min(highest[0], highest[2])
    wet = draught is not None and deck <= draught
    return deck if _BULWARK[0] < lid - max(highest) and lid - deck < _BULWARK[1] and not wet else np.nan
