"""Whether a door, window, hatch, pipe or duct lies in a patch of a boundary, and where."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely
from shapely import Geometry

from keelcheck.arrangement.adjacency.boundary import Patch, Penetration
from keelcheck.geometry import polygons, section_lines
from keelcheck.geometry.views import GRID, view_axes
from keelcheck.recognition.part import Part

# How far a leaf may stand off the plating that it closes.
FRAME = 0.2
_BUTT = 0.003


def covered_by(opening: Part, patch: Patch) -> Geometry | None:
    """The part of the patch that a door, window or hatch covers, if it is set in it."""
    axis, faces = patch.axis, np.prod(np.maximum(opening.size, 1e-6)) / np.maximum(opening.size, 1e-6)
    if axis != 2 if opening.role == "hatch" else faces[axis] < 0.6 * faces.max():
        return None
    covered = patch.shadow(opening.bounds).intersection(patch.shape)
    if covered.area < 1e-4:
        return None
    level = patch.facing.levels(shapely.get_coordinates(covered.centroid))[0]
    levels = level + patch.facing.sign * np.array([0.0, patch.depth, patch.gap])
    low, high = opening.bounds[:, axis]
    return covered if low - FRAME <= levels.max() and high + FRAME >= levels.min() else None


def passages(run: Part, patch: Patch) -> Iterator[tuple[Penetration, Geometry]]:
    """Where a pipe or duct goes through the patch or ends on it, with its outline there."""
    axis = patch.axis
    low, high = run.bounds[:, axis]
    guess = np.clip(patch.point[axis], low + _BUTT, high - _BUTT)
    for rough in _cuts(run, float(guess), axis):
        if not patch.shape.contains(rough.centroid):
            continue
        point = patch.lift(shapely.get_coordinates(rough.centroid))[0]
        level, slack = point[axis], _BUTT + patch.gap / 2 + 0.01
        if not low - slack <= level <= high + slack:
            continue
        exact = float(np.clip(level, low + _BUTT, high - _BUTT))
        cuts = [rough] if abs(exact - guess) < _BUTT else _cuts(run, exact, axis)
        for cut in [cut for cut in cuts if cut.intersects(rough)][:1]:
            width = float(np.ptp(shapely.get_coordinates(cut), axis=0).max())
            lies_along = high - low < width / 2 and not low < level - _BUTT < level + _BUTT < high
            if not lies_along:
                yield Penetration(run, point, cut.area, width), cut


def _cuts(run: Part, level: float, axis: int) -> list[Geometry]:
    """The outsides of the run's sections on a plane, be it drawn solid, hollow or as a skin."""
    segments = section_lines(run.mesh, level, axis)[:, :, view_axes(axis)]
    if not len(segments):
        return []
    rings = shapely.polygonize([shapely.union_all(shapely.linestrings(segments), grid_size=GRID)])
    return polygons(shapely.union_all(polygons(rings)))
