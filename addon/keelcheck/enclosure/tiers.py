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
from keelcheck.geometry.surfaces import Surface, triangulated
from keelcheck.recognition.neighbours import touching_pairs

# Anything narrower is a bulwark, a mast or a fitting.
NARROWEST = 0.8
# A ledge with less than this above or below it is a step in one tier's roof.
STOREY = 1.5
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
    for piece in solid.decompose():
        mesh = from_solid(piece)
        if piece.volume() <= 0 or mesh.size[:2].min() < NARROWEST:
            continue
        roofs = [Surface(patch) for patch in level_faces(mesh).pieces() if patch.size[:2].min() > NARROWEST]
        roofs = sorted((roof for roof in roofs if roof.mesh.areas.sum() > NARROWEST**2), key=_level)
        wide = [roof for roof in roofs if not roof.plan.buffer(-NARROWEST / 2).is_empty]
        if not wide:
            continue
        foot = float(np.median(samples(mesh.select(mesh.normals[:, 2] < -0.7), 9)[:, 2]))
        ledges = [
            roof
            for roof in roofs
            if foot + STOREY < _level(roof) < _level(wide[-1]) - STOREY and _mean_width(roof) > 0.1
        ]
        roof = ledges[0] if ledges else wide[-1]
        if mesh.bounds[1, 2] > roof.mesh.bounds[1, 2] + GAP:
            region = shapely.box(*mesh.bounds[:, :2].ravel()).buffer(1.0, join_style="mitre")
            upper, piece = piece.split(roof.spread_over(region).all_above(mesh.bounds[1, 2] + 1, -SHAVING))
            yield from _thick_parts(piece, roofs)
            yield from (
                tiers_of(upper ^ roof.spread_over(region).all_above(mesh.bounds[1, 2] + 1, SHAVING)) if ledges else ()
            )
        else:
            yield from _thick_parts(piece, roofs)


def _level(roof: Surface) -> float:
    return float(samples(roof.mesh, 9)[:, 2].mean())


def _mean_width(roof: Surface) -> float:
    return float(2 * roof.plan.area / roof.plan.length)


def _thick_parts(tier: Manifold, roofs: list[Surface]) -> Iterator[Mesh]:
    if tier.is_empty():
        return
    mesh = from_solid(tier)
    plan = Surface(mesh.select(mesh.area_vectors[:, 2] > 1e-12)).plan.simplify(1e-6)
    cores = polygons(plan.buffer(-NARROWEST / 2, join_style="mitre"))
    cores = [core for core in cores if any(core.intersects(roof.plan) for roof in roofs)]
    thick = shapely.union_all(shapely.buffer(cores, NARROWEST / 2 + 1e-3, join_style="mitre"))
    if not cores:
        return
    if (plan - thick).area > 1e-6:
        tier ^= plain_solid(prism(thick, mesh.bounds[0, 2] - 1, mesh.bounds[1, 2] + 1))
    yield from (from_solid(piece.simplify(SHAVING)) for piece in tier.decompose() if piece.volume() > NARROWEST**3 / 4)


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
