"""Frames, floors, girders and stiffeners by their shape. They are `other`, so each test must leave no doubt."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from keelcheck.geometry import Mesh, crossings, distances, polygons, section_lines
from keelcheck.geometry.views import GRID, view_axes
from keelcheck.recognition.bodies import Bodies
from keelcheck.recognition.forms import facing, fullness, plate_area, thickness
from keelcheck.recognition.labels import label_of
from keelcheck.recognition.neighbours import touching_pairs
from keelcheck.recognition.part import Part

_THICKEST_WEB = 0.03
_DEEPEST_WEB = 0.7
_SHORTEST_STIFFENER = 1.2
_LARGEST_BRACKET = 0.9
_HIGHEST_FLOOR = 2.5
# Of the hull's depth at that place. Anything higher may be a bulkhead that stops short.
_FLOOR_SHARE = 0.4
_WELD = 0.1
_TALLEST_STAY = 1.8
_SEAM = 0.03


def framing(plate: Mesh, bodies: Bodies) -> str:
    """What member of the framing an upright plate in the ship is, if it is one."""
    if thickness(plate) > _THICKEST_WEB:
        return ""
    is_transverse = abs(facing(plate)[0][0]) > 0.95
    if plate.size[2] <= plate.size[:2].max() and _is_low_on_bottom(plate, bodies.hull):
        return "a floor plate" if is_transverse else "a bottom girder"
    is_open = fullness(plate) < 0.5 or plate_area(plate) < _DEEPEST_WEB / 2 * plate.size.max()
    if is_transverse and is_open and plate.size[1:].min() > _DEEPEST_WEB:
        outboard = plate.vertices + np.sign(plate.vertices[:, 1:2]) * (0, _WELD, 0)
        return "" if bodies.hold(outboard).all() else "a frame along the shell"
    return ""


def _is_end_floor(plate: Mesh, bodies: Bodies) -> bool:
    """Where the hull is fine a floor is small, or higher than wide, but it still runs from shell to shell."""
    if plate.size[0] > _THICKEST_WEB or not _is_low_on_bottom(plate, bodies.hull):
        return False
    ends = plate.vertices[[plate.vertices[:, 1].argmin(), plate.vertices[:, 1].argmax()]]
    return not bodies.hold(ends + np.array([(0, -_WELD, 0), (0, _WELD, 0)])).any()


def _is_low_on_bottom(plate: Mesh, hull: Mesh) -> bool:
    lowest = plate.vertices[plate.vertices[:, 2] <= plate.bounds[0, 2] + 1e-3].mean(axis=0)
    levels = crossings(hull, lowest[:2] + (plate.centre - lowest)[:2] * 1e-3)[1]
    if not len(levels) or lowest[2] > levels.min() + _WELD:
        return False
    return bool(plate.size[2] <= min(_HIGHEST_FLOOR, _FLOOR_SHARE * np.ptp(levels)))


def with_stiffening(parts: Sequence[Part], bodies: Bodies) -> list[Part]:
    """Long open profiles inside the ship, and the brackets at their ends."""
    unknown = [part for part in parts if part.role is None and not part.mesh.is_empty and not label_of(part.name).title]
    inside = [part for part, held in zip(unknown, bodies.hold([p.centre for p in unknown]), strict=True) if held]
    found = {part: "a stiffener or girder" for part in inside if _is_profile(part.mesh)}
    found |= {part: "a floor plate" for part in inside if part not in found and _is_end_floor(part.mesh, bodies)}
    members = [*found, *(part for part in parts if part.role == "other" and part.origin == "shape")]
    knees = [part for part in inside if part not in found and _is_knee(part.mesh)] if members else []
    for knee, other in np.sort(
        touching_pairs([part.bounds for part in (*knees, *members)] if knees else [], 0.01)
    ).tolist():
        if knee < len(knees) <= other:
            found[knees[knee]] = "a bracket"
    return [replace(p, role="other", origin="shape", evidence=found[p]) if p in found else p for p in parts]


def with_stays(parts: Sequence[Part]) -> list[Part]:
    bulwarks = [part.mesh for part in parts if part.role == "bulwark" and not part.mesh.is_empty]
    unknown = [part for part in parts if part.role is None and not part.mesh.is_empty and not label_of(part.name).title]
    stays = {part for part in unknown if any(_is_stay(part.mesh, bulwark) for bulwark in bulwarks)}
    return [replace(p, role="other", origin="shape", evidence="a bulwark stay") if p in stays else p for p in parts]


def _is_stay(mesh: Mesh, bulwark: Mesh) -> bool:
    """A narrow upright web that stands out from the bulwark, with one edge along it."""
    is_narrow = mesh.size[:2].max() <= min(_DEEPEST_WEB, mesh.size[2]) and mesh.size[2] <= _TALLEST_STAY
    if not is_narrow or thickness(mesh) > _THICKEST_WEB or facing(mesh)[1] < 0.6:
        return False
    away = distances(bulwark, mesh.vertices)
    welded = mesh.vertices[away <= _SEAM, 2]
    return bool(len(welded) and np.ptp(welded) > mesh.size[2] / 2 and away.max() > 2 * _SEAM)


def _is_profile(mesh: Mesh) -> bool:
    axis = int(mesh.size.argmax())
    length, wall = float(mesh.size[axis]), thickness(mesh)
    if length < _SHORTEST_STIFFENER or wall > _THICKEST_WEB:
        return False
    lines = section_lines(mesh, float(mesh.centre[axis]) + 0.0137, axis)[:, :, view_axes(axis)]
    depth = float(np.ptp(lines.reshape(-1, 2), axis=0).max()) if len(lines) else np.inf
    if not 3 * wall < depth <= min(_DEEPEST_WEB, length / 4):
        return False
    # A pipe or a duct is as thin, but its section closes round a bore.
    cells = polygons(shapely.polygonize([shapely.union_all(shapely.linestrings(lines), grid_size=GRID)]))
    return all(2 * cell.area / cell.length <= 1.5 * wall and not cell.interiors for cell in cells)


def _is_knee(mesh: Mesh) -> bool:
    """A triangle, or a short flat bar between two frames."""
    least, middle, most = np.sort(mesh.size)
    is_small = least <= _THICKEST_WEB < middle and most <= _LARGEST_BRACKET
    return bool(is_small and (most >= 2 * middle or plate_area(mesh) < 0.7 * middle * most))
