"""The thickness of a plate, and the recesses and top edge of a bulkhead."""

from __future__ import annotations

import numpy as np
import shapely

from keelcheck import Part
from keelcheck.arrangement import Bulkhead, Panel
from keelcheck.geometry import Array, distances, polygons

_THICKEST_PLATE = 0.06
_SHALLOWEST_RECESS = 0.1
_DEEPEST_CORRUGATION = 0.6


def plate_thickness(plate: Part) -> float | None:
    """The distance between the faces of a solid plate; None for a surface, or a body too thick to be a plate."""
    mesh = plate.mesh
    largest = mesh.areas.argmax()
    opposite = mesh.normals @ mesh.normals[largest] < -0.9
    if not plate.is_solid or not opposite.any():
        return None
    thickness = float(distances(mesh.select(opposite), mesh.triangles[largest].mean(axis=0))[0])
    return thickness if 1e-4 < thickness <= _THICKEST_PLATE else None


def recess_points(bulkhead: Bulkhead) -> Array:
    """Points round whatever leaves the bulkhead's main plane, both out there and back on that plane."""
    main, *others = bulkhead.panels
    level = _flat_level(main)
    if level is None:
        return np.empty((0, 3))
    triangles = main.faces.triangles
    bent = triangles[(np.abs(triangles[:, :, 0] - level) > _SHALLOWEST_RECESS).any(axis=1)].reshape(-1, 3)
    offset = [panel.rim(inset=0.0) for panel in others if _is_recess(panel, level)]
    points = np.concatenate([bent, *offset])
    return np.concatenate([points, np.column_stack([np.full(len(points), level), points[:, 1:]])])


def _flat_level(panel: Panel) -> float | None:
    """The x of the plane that holds most of a panel; None if it is raked or corrugated throughout."""
    if panel.high - panel.low <= _SHALLOWEST_RECESS:
        return panel.middle
    levels, areas = panel.faces.triangles[:, :, 0], panel.faces.areas
    for level in np.unique(levels.round(3)):
        if areas[(np.abs(levels - level) < _SHALLOWEST_RECESS / 2).all(axis=1)].sum() > 0.55 * areas.sum():
            return float(level)
    return None


def _is_recess(panel: Panel, level: float) -> bool:
    depth = max(abs(panel.low - level), abs(panel.high - level))
    corrugation = depth <= _DEEPEST_CORRUGATION and len(polygons(panel.shape)) >= 4
    return depth > _SHALLOWEST_RECESS and not corrugation


def lowest_top(bulkhead: Bulkhead) -> Array:
    """The lowest point of its upper edge."""
    starboard, bottom, port, top = bulkhead.shape.bounds
    corners = shapely.get_coordinates(bulkhead.shape)[:, 0]
    inset = 0.02 * (port - starboard)
    across = np.unique(np.clip(np.r_[corners - 0.001, corners + 0.001], starboard + inset, port - inset))
    lines = shapely.linestrings([[(y, bottom), (y, top)] for y in across])
    tops = shapely.bounds(shapely.intersection(lines, bulkhead.shape))[:, 3]
    return np.array([bulkhead.station, across[np.nanargmin(tops)], np.nanmin(tops)])
