"""Where the stem of a ventilator or an air pipe ends: under a mushroom, at the mouth of a cowl, in a gooseneck."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import shapely

from keelcheck.geometry import Array, Mesh, contains, crossings, polygons, section_lines
from keelcheck.geometry.views import GRID

_SLICES = 24
_PRECISION = 2e-4
# A section this much larger than the narrowest below it belongs to the head.
_HEAD = 1.15
# What goes on with less than this share of the section only carries the head.
_SPINDLE = 0.1
_FLANGE = 0.03
# A rim or a foot that follows sheer and camber rises at most this share of its width.
_SLOPE = 0.15

Cut = Callable[[Mesh, float], list[shapely.Polygon]]


def inlet_below_top(mesh: Mesh, deck: float, top: float) -> Array | None:
    """Points round the end of the stem, if water gets in there before it reaches `top`."""
    if len(np.unique(mesh.vertices[:, 2].round(4))) <= 2 or top <= deck:
        return None
    slant = _SLOPE * float(mesh.size[:2].max())
    foot = deck + min(slant, (top - deck) / 4)
    cells = _cells(mesh, foot)
    if not cells:
        return None
    middle = shapely.union_all(cells).convex_hull.centroid
    stem = min(cells, key=middle.distance)
    solid = contains(mesh, (*stem.point_on_surface().coords[0], foot))[0]
    bend = _inside_of_bend(mesh, foot, top)
    # The inside of a bend widens before water spills over it.
    stem, level = _followed(mesh, _cells, stem, foot, bend or top, np.inf if bend else _HEAD)
    if solid and not bend and level > top - _FLANGE:
        # A solid stem that is drawn right through its head does not show where it ends.
        stem, level = _followed(mesh, _outlines, min(_outlines(mesh, foot), key=middle.distance), foot, top, _HEAD)
    open_above = not (crossings(mesh, stem.point_on_surface().coords)[1] > level - slant).any()
    if top - level <= (slant if open_above and not bend else 2 * _PRECISION):
        return None
    ring = shapely.get_coordinates(stem.exterior)
    return np.column_stack([ring, np.full(len(ring), level)])


def _cells(mesh: Mesh, level: float) -> list[shapely.Polygon]:
    """The areas that a level cut closes in, be they steel or air, so that solids, tubes and skins read alike."""
    lines = shapely.linestrings(section_lines(mesh, level)[:, :, :2])
    return polygons(shapely.polygonize([shapely.union_all(lines, grid_size=GRID)])) if len(lines) else []


def _outlines(mesh: Mesh, level: float) -> list[shapely.Polygon]:
    return polygons(shapely.union_all(_cells(mesh, level)))


def _followed(
    mesh: Mesh, cut: Cut, stem: shapely.Polygon, level: float, top: float, widening: float
) -> tuple[shapely.Polygon, float]:
    """The stem's last section and its level, going up until it opens, ends or widens."""
    narrowest = stem.area

    def onward(to: float) -> shapely.Polygon | None:
        cells = cut(mesh, to)
        if _is_only_divided(stem, cells):
            return stem
        cell = max(cells, key=lambda cell: (cell & stem).area, default=shapely.Polygon())
        return cell if (cell & stem).area > max(_SPINDLE * stem.area, min(cell.area, stem.area) / 2) else None

    corners = np.unique(mesh.vertices[:, 2].round(4))
    between = ((corners[1:] + corners[:-1]) / 2)[:: 1 + len(corners) // _SLICES]
    levels = np.r_[between, np.linspace(level, top - _PRECISION, _SLICES)]
    waiting = sorted(levels[(levels > level) & (levels < top)], reverse=True)
    while waiting:
        cell = onward(waiting[-1])
        if cell is not None and cell.area <= widening * narrowest:
            stem, level, narrowest = cell, waiting.pop(), min(narrowest, cell.area)
        elif waiting[-1] - level > _PRECISION:
            waiting.append((level + waiting[-1]) / 2)
        else:
            past = None if cell is None else onward(level + _FLANGE)
            if past is None or past.area > widening * narrowest:
                return stem, float(waiting[-1])
            level += _FLANGE
            waiting = [other for other in waiting if other > level]
    return stem, top


def _is_only_divided(stem: shapely.Polygon, cells: list[shapely.Polygon]) -> bool:
    """Whether a bar, a damper or a grating crosses the bore, which is then no narrower than it was."""
    within = [cell for cell in cells if (cell & stem).area > 0.95 * cell.area]
    if len(within) < 2 or sum(cell.area for cell in within) < stem.area / 2:
        return False
    return bool(shapely.union_all(within).convex_hull.area > 0.95 * stem.area)


def _inside_of_bend(mesh: Mesh, foot: float, top: float) -> float | None:
    """The level at which the hanging leg of a gooseneck joins its stem."""
    levels = np.linspace(foot, top, _SLICES + 1)[:-1]
    legs = np.array([len(_outlines(mesh, level)) for level in levels])
    parted = np.flatnonzero((legs > 1) & (np.minimum.accumulate(legs) == 1))
    if not len(parted) or parted[-1] == len(levels) - 1:
        return None
    low, high = levels[parted[-1]], levels[parted[-1] + 1]
    while high - low > _PRECISION:
        middle = (low + high) / 2
        low, high = (middle, high) if len(_outlines(mesh, middle)) > 1 else (low, middle)
    return float(high)
