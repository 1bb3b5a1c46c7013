"""Holes in watertight plating with nothing in them. Compartments are cut as if they were shut."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Geometry, Polygon

from keelcheck.arrangement.places import parts_near
from keelcheck.arrangement.subdivision.watertight import watertight_plating
from keelcheck.geometry import Array, Mesh, distances, polygons, prism, section, section_lines
from keelcheck.geometry.cells import GAP, cutting_sheets, without_holes
from keelcheck.geometry.sheets import Sheet
from keelcheck.geometry.views import view_axes
from keelcheck.recognition.part import Part, Value
from keelcheck.ship.ship import Ship

_NO_PLUG = ("hull", "superstructure", "deckhouse", "space", "stair", "ladder")
_PLATING = ("deck", "bulkhead")
# A leaf or a cover is no thicker than this, and a frame that is not drawn no wider.
_LEAF, _FRAME = 0.3, 0.1
# Plates that are nearer to each other than `GAP` are one, so this never reaches past the next.
_PROBE = 0.8 * GAP


@dataclass(frozen=True, eq=False)
class Hole:
    """`part` stands for it in findings. `probes` are pairs of points, one on either side of it."""

    part: Part
    rim: Array
    probes: Array


def bare_holes(ship: Ship) -> Iterator[Hole]:
    """Those that are wider than a seam and hold no closure, tank, pipe or the like."""
    plates = watertight_plating(ship)
    for sheet in cutting_sheets([plate.mesh for plate in plates]):
        for shape in _open_areas(sheet):
            rim = _on(sheet, shape)
            plugs = shapely.buffer(list(_plugs(ship, sheet, rim, plates)), _FRAME, join_style="mitre")
            for rest in polygons(shape - shapely.union_all(plugs)):
                yield _hole(ship, sheet, rest, plates)


def _open_areas(sheet: Sheet) -> list[Polygon]:
    """Each less a margin: half a seam round a hole, and the whole gap that a plate's edge may leave in a notch."""
    solid = shapely.union_all([Polygon(piece.exterior) for piece in polygons(sheet.shadow)])
    holes = (solid - sheet.shadow).buffer(-0.51 * GAP, join_style="mitre")
    notches = without_holes(sheet.shadow) - solid.buffer(1.02 * GAP, join_style="mitre")
    return polygons((holes & without_holes(sheet.shadow)) | notches)


def _on(sheet: Sheet, shape: Geometry) -> Array:
    flat = shapely.get_coordinates(shape)
    return np.insert(flat, sheet.axis, sheet.heights(flat), axis=1)


def _plugs(ship: Ship, sheet: Sheet, rim: Array, plates: list[Part]) -> Iterator[Geometry]:
    """What passes through the hole or lies flat against it. Whether a closure is tight is judged apart."""
    axis, reach = sheet.axis, GAP + sheet.thickness / 2
    level = float(rim[:, axis].mean())
    roles = [role for role in ship.vocabulary.roles if role not in _NO_PLUG]
    for part in parts_near(ship, rim, *roles, within=reach + _FRAME):
        low, high = part.bounds[:, axis]
        if part.role in _PLATING:
            if part in plates and part.is_solid and high - low > _LEAF and part.size.argmin() != axis:
                yield section(part.mesh, level, axis)
        elif part.role == "tank":
            continue
        elif high - low <= _LEAF or ship.vocabulary.has_attribute("closure", part.role or ""):
            yield shapely.multipoints(part.mesh.vertices[:, view_axes(axis)]).convex_hull
        elif low < level < high:
            yield from _bores(part.mesh, level, axis)


def _bores(mesh: Mesh, level: float, axis: int) -> list[Polygon]:
    """Each place where a part passes through a plane, filled in."""
    lines = shapely.linestrings(section_lines(mesh, level, axis)[:, :, view_axes(axis)])
    return [piece.convex_hull for piece in polygons(shapely.union_all(shapely.buffer(lines, 1e-3, quad_segs=1)))]


def _hole(ship: Ship, sheet: Sheet, shape: Polygon, plates: list[Part]) -> Hole:
    rim = _on(sheet, shape.buffer(GAP / 2, join_style="mitre"))
    spots = np.concatenate([_on(sheet, shape.point_on_surface()), _on(sheet, shape.exterior.segmentize(0.5))])
    step = _PROBE * np.eye(3)[sheet.axis]
    near = [plate for plate in parts_near(ship, rim, *_PLATING, within=_LEAF) if plate in plates] or plates
    plate = min(near, key=lambda plate: distances(plate.mesh, rim).mean())
    level = float(spots[0, sheet.axis])
    part = replace(
        plate,
        name=f"Hole in {plate.name}",
        mesh=prism(shape, level - _PROBE, level + _PROBE, sheet.axis),
        values={"closure": Value("open", "shape")},
    )
    return Hole(part, rim, np.stack([spots - step, spots + step], axis=1))
