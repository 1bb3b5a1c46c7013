"""What fills a hole in plating. Whether a closure is tight is judged apart."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely
from shapely import Geometry, Polygon

from keelcheck.arrangement.places import parts_near
from keelcheck.geometry import Mesh, outline, polygons, section, section_lines
from keelcheck.geometry.cells import GAP
from keelcheck.geometry.sheets import Sheet
from keelcheck.geometry.views import view_axes
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship

PLATING = ("deck", "bulkhead")
_NO_PLUG = ("hull", "superstructure", "deckhouse", "space", "stair", "ladder", "tank", "railing", "bulwark")
# A leaf or a cover is no thicker than this, and a frame that is not drawn no wider.
LEAF, FRAME = 0.3, 0.1


def unplugged(ship: Ship, sheet: Sheet, shape: Polygon, tight: frozenset[Part]) -> list[Polygon]:
    """What is left of a hole round whatever passes through it or lies flat against it."""
    rim, left = sheet.lifted(shape), shape
    roles = [role for role in ship.vocabulary.roles if role not in _NO_PLUG]
    closures = [role for role in roles if ship.vocabulary.has_attribute("closure", role)]
    # Most holes have a closure, which spares building the shapes of all the `other` parts.
    for group in (closures, [role for role in roles if role not in closures]):
        near = parts_near(ship, rim, *group, within=GAP + sheet.thickness / 2 + FRAME) if not left.is_empty else []
        plugs = [plug for part in near for plug in _plugs(sheet, part, part.role in closures, tight)]
        left -= shapely.union_all(shapely.buffer(plugs, FRAME, join_style="mitre"))
    return polygons(left)


def _plugs(sheet: Sheet, part: Part, closes: bool, tight: frozenset[Part]) -> Iterator[Geometry]:
    axis = sheet.axis
    level = float(sheet.heights(part.centre[None, view_axes(axis)])[0])
    low, high = part.bounds[:, axis]
    if part.role in PLATING:
        if part in tight and part.is_solid and high - low > LEAF and part.size.argmin() != axis:
            yield section(part.mesh, level, axis)
    elif high - low <= LEAF or closes:
        yield shapely.multipoints(part.mesh.vertices[:, view_axes(axis)]).convex_hull
    elif low < level < high:
        yield from _bores(part.mesh, level, axis)


def _bores(mesh: Mesh, level: float, axis: int) -> list[Polygon]:
    """Each place where a part passes through a plane, filled in."""
    lines = shapely.linestrings(section_lines(mesh, level, axis)[:, :, view_axes(axis)])
    return [piece.convex_hull for piece in polygons(shapely.union_all(shapely.buffer(lines, 1e-3, quad_segs=1)))]


def plating_over(ship: Ship, sheet: Sheet, shape: Polygon) -> Geometry:
    """Where other decks or bulkheads lie across a hole, give or take a seam."""
    axis, window, covers = sheet.axis, np.reshape(shape.bounds, (2, 2)), []
    for plate in parts_near(ship, sheet.lifted(shape), *PLATING, within=FRAME):
        corners = plate.mesh.triangles
        flat = corners[:, :, view_axes(axis)]
        over = ((flat.max(axis=1) > window[0]) & (flat.min(axis=1) < window[1])).all(axis=1)
        corners = corners[over & (np.abs(plate.mesh.normals[:, axis]) > 0.5)]
        if len(corners):
            middles = corners.mean(axis=1)
            close = np.abs(sheet.heights(middles[:, view_axes(axis)]) - middles[:, axis]) <= FRAME + sheet.thickness
            covers.append(outline(Mesh.from_triangles(corners[close]), axis))
    return shapely.union_all(covers).buffer(GAP / 2, join_style="mitre")
