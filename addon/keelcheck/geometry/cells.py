"""The closed cells into which plates divide a body."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from manifold3d import Manifold
from shapely import Geometry

from keelcheck.geometry.mesh import Array, Mesh, components
from keelcheck.geometry.probes import contains
from keelcheck.geometry.shapes import prism
from keelcheck.geometry.sheets import BLADE, Sheet, grouped, joined, middle_sheets, plain_solid
from keelcheck.geometry.solids import from_solid, to_solid, union
from keelcheck.geometry.views import outline, polygons, view_axes

# Holes and notches up to this wide are taken for doorways, stairwells and pipe passages.
WIDEST_HOLE = 3.0
# Plates that end this short of each other are taken to meet.
GAP = 0.05
_LAP = 10 * BLADE
_CLEAR = 5e-4
_EDGE_ON = 1e-12


def cut_cells(body: Mesh, plates: Sequence[Mesh], gap: float = GAP, *, stretch: float = 0.0) -> list[Mesh]:
    """The cells that plates or surfaces close off in a closed body, from aft to forward.

    A plate may end `gap` short of the next, and have holes and notches up to `WIDEST_HOLE` wide. Cells meet
    at the plates' middles, so their volumes add up to the body's, but for slivers thinner than `gap`. A plate
    that closes nothing off leaves no trace. With `stretch`, plates reach that much further. Raises ValueError if the
    body is open.
    """
    solid = to_solid(body)
    if solid is None:
        raise ValueError("only a closed body can be cut into cells")
    low, high = body.bounds
    near = [p for p in plates if not p.is_empty and (p.bounds[0] < high).all() and (p.bounds[1] > low).all()]
    sheets = cutting_sheets(near, gap)
    reach = 1.02 * gap + stretch + max((sheet.thickness for sheet in sheets), default=0.0)
    skin = from_solid(solid)
    triangles, normals = skin.triangles, skin.normals
    boxes = triangles.min(axis=1), triangles.max(axis=1)
    sheets = [_clear_of(triangles, boxes, normals, sheet, gap) for sheet in sheets]
    blades = {s: s.blade(without_holes(s.shadow).buffer(reach, join_style="mitre")).as_original() for s in sheets}
    rough = solid - union(blades.values())
    cells = solid_pieces(from_solid(rough), gap)
    sides = _sides(rough, blades)
    # Stretched blades leave slits in the cells beyond them. If so, cut again with only what parts two cells.
    if any((front & back).area > _LAP for side in sides.values() for front, back in side.both):
        regions = {sheet: _parting(side, sheet.axis) for sheet, side in sides.items()}
        trimmed = [blades[sheet] ^ _column(sheet, region) for sheet, region in regions.items() if region.area]
        clean = solid_pieces(from_solid(solid - union(trimmed)), gap)
        cells = clean if len(clean) == len(cells) else cells
    return sorted(cells, key=lambda cell: tuple(cell.centre.round(3)))


def cutting_sheets(plates: Sequence[Mesh], gap: float = GAP) -> list[Sheet]:
    """The plates' middle surfaces, with those that carry each other on made one."""
    return joined([sheet for plate in plates for sheet in middle_sheets(plate) if sheet.shadow.area], gap)


def solid_pieces(mesh: Mesh, thinnest: float) -> list[Mesh]:
    """The separate solids in a closed mesh, each with its cavities, leaving out slivers."""
    shells = [] if mesh.is_empty else mesh.pieces()
    volumes = {shell: shell.volume for shell in shells}
    solids = sorted((shell for shell in shells if volumes[shell] > 0), key=volumes.__getitem__)
    members = {solid: [solid] for solid in solids}
    for cavity in (shell for shell in shells if volumes[shell] < -1e-9):
        around = (s for s in solids if volumes[s] > -volumes[cavity] and contains(s, cavity.vertices[0])[0])
        members.get(next(around, cavity), []).append(cavity)
    pieces = [Mesh.join(group) for group in members.values()]
    return [piece for piece in pieces if 2 * piece.volume > thinnest * piece.areas.sum()]


def without_holes(shadow: Geometry) -> Geometry:
    """A sheet's shadow as it cuts: with its holes and notches up to `WIDEST_HOLE` filled in."""
    closed = shadow.buffer(WIDEST_HOLE / 2, join_style="mitre").buffer(-WIDEST_HOLE / 2, join_style="mitre")
    return shapely.MultiPolygon(polygons(closed | shadow)).simplify(BLADE)


def _clear_of(skin: Array, boxes: tuple[Array, Array], normals: Array, sheet: Sheet, gap: float) -> Sheet:
    """A sheet that lines the body's own skin, as a weather deck does, moved just outside so as to shave nothing off."""
    within, axis = (gap + sheet.thickness) / 2, sheet.axis
    low, high = sheet.mesh.bounds
    near = (np.abs(normals[:, axis]) > 0.5) & (boxes[1] >= low - within).all(axis=1)
    near &= (boxes[0] <= high + within).all(axis=1)
    for outward in (1, -1):
        faces = skin[near & (outward * normals[:, axis] > 0)]
        if not len(faces):
            continue
        corners = faces.reshape(-1, 3)
        beyond = outward * (corners[:, axis] - sheet.heights(corners[:, view_axes(axis)])).reshape(-1, 3)
        lining = (np.abs(beyond) <= within).all(axis=1)
        if (outline(Mesh.from_triangles(faces[lining]), axis) & sheet.shadow).area > 0.1 * sheet.shadow.area:
            shift = outward * (beyond[lining].max() + _CLEAR)
            return Sheet(sheet.mesh.moved(shift * np.eye(3)[axis]), axis, sheet.thickness)
    return sheet


class _Sides(NamedTuple):
    """Where each cell on both sides of a blade lies before and behind it, and the other cells' faces before it."""

    both: list[tuple[Geometry, Geometry]]
    before: Mesh


def _sides(rough: Manifold, blades: dict[Sheet, Manifold]) -> dict[Sheet, _Sides]:
    data = rough.to_mesh64()
    mesh = Mesh(np.array(data.vert_properties)[:, :3], np.array(data.tri_verts))
    source = np.repeat(data.run_original_id, np.diff(data.run_index).astype(np.int64) // 3)
    cell = components(mesh.edges, len(mesh.vertices))[mesh.faces[:, 0]]
    sheets = {blade.original_id(): sheet for sheet, blade in blades.items()}
    vectors, triangles = mesh.area_vectors, mesh.triangles

    def shadow(faces: Array, sheet: Sheet) -> Geometry:
        return outline(Mesh.from_triangles(triangles[faces]), sheet.axis)

    sides = {}
    for faces in grouped(source):
        if (sheet := sheets.get(source[faces[0]])) is None:
            continue
        facing = vectors[faces, sheet.axis]
        front, back = faces[facing > _EDGE_ON], faces[facing < -_EDGE_ON]
        twice = np.intersect1d(cell[front], cell[back])
        both = [(shadow(front[cell[front] == own], sheet), shadow(back[cell[back] == own], sheet)) for own in twice]
        sides[sheet] = _Sides(both, Mesh.from_triangles(triangles[front[~np.isin(cell[front], twice)]]))
    return sides


def _parting(sides: _Sides, axis: int) -> Geometry:
    """Where a blade has different cells on its two sides, and just enough more to cross its neighbours."""
    parts = polygons(outline(sides.before, axis))
    parts += [part for front, back in sides.both for part in polygons(front - back.buffer(BLADE, join_style="mitre"))]
    return shapely.union_all(shapely.buffer(parts, _LAP, join_style="mitre")).simplify(BLADE)


def _column(sheet: Sheet, region: Geometry) -> Manifold:
    low, high = sheet.mesh.bounds[:, sheet.axis]
    return plain_solid(prism(region, low - WIDEST_HOLE, high + WIDEST_HOLE, sheet.axis))
