"""The closed bodies that stand on the deck: what loose plating encloses, and the tiers that a solid is made of."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from manifold3d import Manifold

from keelcheck.enclosure.deck import SHAVING
from keelcheck.enclosure.deck_finding import level_faces
from keelcheck.geometry import Mesh, distances, from_solid, polygons, prism, union
from keelcheck.geometry.cells import GAP, cut_cells, cutting_sheets, without_holes
from keelcheck.geometry.mesh import components
from keelcheck.geometry.sheets import grouped, plain_solid
from keelcheck.geometry.skins import samples
from keelcheck.geometry.surfaces import FLAT, Surface, triangulated
from keelcheck.recognition.neighbours import touching_pairs

# Anything narrower is a bulwark, a mast or a fitting.
NARROWEST = 0.8
# A ledge with less than this above or below it is a step in one tier's roof.
STOREY = 1.5
_LEDGE = 0.1
_SWELL = 1e-4


def enclosed(air: Manifold, plates: Sequence[Mesh]) -> list[Manifold]:
    """What the plates shut off from the rest of the `air`, with the rooms of one storey made one body."""
    outside = from_solid(air)
    limits = outside.bounds + np.array([[GAP], [-GAP]])
    cells = [
        cell
        for cell in cut_cells(outside, plates)
        if (cell.bounds[1] < limits[1]).all() and (cell.bounds[0, :2] > limits[0, :2]).all()
    ]
    pairs = [
        (one, other)
        for one, other in touching_pairs([cell.bounds for cell in cells], GAP)
        if min(cells[n].bounds[1, 2] for n in (one, other)) - max(cells[n].bounds[0, 2] for n in (one, other))
        > min(cells[n].size[2] for n in (one, other)) / 2
    ]
    storeys = [[cells[n] for n in group] for group in grouped(components(np.array(pairs), len(cells)))]
    return [plain_solid(rooms[0]) if len(rooms) == 1 else _fused(rooms) ^ air for rooms in storeys]


def _fused(cells: list[Mesh]) -> Manifold:
    """Cells lie a hair apart, so each is swollen a little first."""
    swollen = []
    for cell in cells:
        outward = np.zeros_like(cell.vertices)
        np.add.at(outward, cell.faces, (cell.normals * np.minimum(cell.areas, 1e-3)[:, None])[:, None])
        outward /= np.maximum(np.linalg.norm(outward, axis=1, keepdims=True), 1e-300)
        swollen.append(plain_solid(Mesh(cell.vertices + _SWELL * outward, cell.faces)))
    return union(piece for piece in union(swollen).decompose() if piece.volume() > 0).simplify(3 * _SWELL)


def tiers_of(solid: Manifold) -> Iterator[Mesh]:
    """From the lowest up, without the bulwarks, masts and fittings that are fused to them."""
    for piece in _thick_parts(solid):
        mesh = from_solid(piece)
        roofs = _roofs(mesh)
        wide = [roof for roof in roofs if not roof.plan.buffer(-NARROWEST / 2).is_empty]
        if not wide:
            continue
        foot = float(np.median(samples(mesh.select(mesh.normals[:, 2] < -FLAT), 9)[:, 2]))
        ledges = [roof for roof in roofs if foot + STOREY < _level(roof) < _level(wide[-1]) - STOREY]
        roof = (ledges or wide[-1:])[0]
        if mesh.bounds[1, 2] < roof.mesh.bounds[1, 2] + GAP:
            yield mesh
            continue
        floor, sky = roof.spread_over(_around(mesh)), mesh.bounds[1, 2] + 1
        # What rises less than a storey above the ledge stays with the tier below.
        upper = [
            part for part in _thick_parts(piece ^ floor.all_above(sky, SHAVING)) if ledges and _height(part) > STOREY
        ]
        if not upper:
            yield from map(from_solid, _thick_parts(piece - floor.all_above(sky, -SHAVING)))
            continue
        plan = shapely.union_all([_plan(from_solid(part)) for part in upper]).buffer(1e-3, join_style="mitre")
        yield from tiers_of(piece - (floor.all_above(sky, -SHAVING) ^ plain_solid(prism(plan, foot, sky + 1))))
        yield from tiers_of(union(upper))


def _roofs(mesh: Mesh) -> list[Surface]:
    patches = [patch for patch in level_faces(mesh).pieces() if patch.size[:2].min() > NARROWEST]
    roofs = [Surface(patch) for patch in patches if patch.areas.sum() > NARROWEST**2]
    return sorted((roof for roof in roofs if 2 * roof.plan.area > _LEDGE * roof.plan.length), key=_level)


def _level(roof: Surface) -> float:
    return float(samples(roof.mesh, 9)[:, 2].mean())


def _height(solid: Manifold) -> float:
    return float(np.ptp(solid.bounding_box()[2::3]))


def _around(mesh: Mesh) -> shapely.Polygon:
    return shapely.box(*mesh.bounds[:, :2].ravel()).buffer(1.0, join_style="mitre")


def _plan(mesh: Mesh) -> shapely.Geometry:
    return Surface(mesh.select(mesh.area_vectors[:, 2] > 1e-12)).plan.simplify(1e-6)


def _thick_parts(solid: Manifold) -> Iterator[Manifold]:
    """The separate parts that are wide in plan and have a roof."""
    for piece in solid.decompose():
        mesh = from_solid(piece)
        if piece.volume() < NARROWEST**3 / 4 or mesh.size[:2].min() < NARROWEST:
            continue
        plan, roofs = _plan(mesh), [roof.plan.buffer(-NARROWEST / 4) for roof in _roofs(mesh)]
        cores = [
            core
            for core in polygons(plan.buffer(-NARROWEST / 2, join_style="mitre"))
            if shapely.intersects(core, roofs).any()
        ]
        if not cores:
            continue
        thick = shapely.union_all(shapely.buffer(cores, NARROWEST / 2 + 1e-3, join_style="mitre"))
        if (plan - thick).area > 1e-6:
            piece ^= plain_solid(prism(thick, mesh.bounds[0, 2] - 1, mesh.bounds[1, 2] + 1))
        yield from (part.simplify(SHAVING) for part in piece.decompose() if part.volume() > NARROWEST**3 / 4)


def holes_in(plates: Sequence[Mesh]) -> list[Mesh]:
    """A surface across each doorway, window and well that is cut in this plating."""
    holes = []
    for sheet in cutting_sheets(plates):
        bare = without_holes(sheet.shadow) - sheet.shadow
        for core in polygons(bare.buffer(-GAP / 2, join_style="mitre")):
            flat = triangulated([core.buffer(GAP / 2, join_style="mitre")])
            corners = flat.vertices[:, :2]
            holes.append(Mesh(np.insert(corners, sheet.axis, sheet.heights(corners), axis=1), flat.faces))
    drawn = Mesh.join(plates)
    return [hole for hole in holes if (distances(drawn, samples(hole, 8)) > GAP / 2).mean() > 0.5]
