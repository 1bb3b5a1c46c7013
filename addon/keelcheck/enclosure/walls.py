"""The tiers that loose walls, plates and the faces of a fused body enclose."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence

import numpy as np
import shapely

from keelcheck.enclosure.deck import Deck
from keelcheck.enclosure.deck_finding import level_faces
from keelcheck.enclosure.tiers import NARROWEST, enclosed, tiers_of
from keelcheck.errors import SolverError
from keelcheck.geometry import Array, Mesh, contains, crossings, polygons, union
from keelcheck.geometry.skins import facing, samples, smooth_patches
from keelcheck.geometry.surfaces import FLAT, Surface, triangulated
from keelcheck.recognition.part import Part

# Loose plates round anything lower are a hatch or a locker.
LOWEST_ROOF = 1.2
_UNDER_ROOF = 0.3
# How far a wall's foot may stand out from under its roof.
_RAKE = 3.0
_SMALLEST_WALL = 0.3
_FEW_FACES = 100


def plated_tiers(
    loose: list[Part], leaves: list[Mesh], hull: Mesh, deck: Deck | None, bodies: list[Part], topsides: Part | None
) -> list[Mesh]:
    """The tiers that loose walls enclose under some roof."""
    top = Surface(level_faces(hull))
    roofs = []
    for part in loose:
        for roof in level_faces(part.mesh).pieces() if part.size[:2].min() > NARROWEST / 4 else ():
            if (
                roof.size[:2].min() > NARROWEST / 4
                and roof.areas.sum() > _SMALLEST_WALL
                and roof.bounds[1, 2] > hull.centre[2]
            ):
                spots = samples(roof, 5) - (0.0, 0.0, _UNDER_ROOF)
                lowest = 0.0 if part is topsides else LOWEST_ROOF - _UNDER_ROOF
                if (
                    ~_within(spots, [body.mesh for body in bodies]) & (spots[:, 2] > top.heights(spots[:, :2]) + lowest)
                ).sum() > 2:
                    roofs.append(roof)
    if not roofs or top.mesh.is_empty:
        return []
    reach = Mesh.join(roofs).bounds + np.array([[-_RAKE] * 2 + [-np.inf], [_RAKE] * 2 + [1.0]])
    plates = []
    for mesh in [*(part.mesh for part in loose), *(pane for leaf in leaves if not (pane := _pane(leaf)).is_empty)]:
        corners = mesh.vertices[:: 1 + len(mesh.vertices) // 50]
        is_near = (mesh.bounds[1] > reach[0]).all() and (mesh.bounds[0] < reach[1]).all()
        if is_near and (corners[:, 2] > top.heights(corners[:, :2]) + _UNDER_ROOF).any():
            plates += walls_of(mesh)
    if not any(
        (np.abs(plate.normals[:, 2]) < FLAT)[plate.areas > 0.05].any() or plate.size[2] > 1.0 for plate in plates
    ):
        return []
    if not _could_enclose(Mesh.join([*plates, *(body.mesh for body in bodies)]), roofs, top):
        return []
    bounds = Mesh.join([hull, *plates]).bounds
    if deck is None or (bounds != hull.bounds)[:, :2].any():
        surfaces = [stretch.surface for stretch in deck.stretches] if deck else [top]
        deck = Deck.spread(surfaces, [stretch.fore for stretch in deck.stretches[:-1]] if deck else [], bounds)
    air = deck.all_above(bounds[1, 2] + 1.0, 0.0) - union(body.solid for body in bodies)
    with contextlib.suppress(SolverError):
        tiers = [tier for storey in enclosed(air, plates) for tier in tiers_of(storey)]
        return sorted(tiers, key=lambda tier: tuple(tier.bounds[0, ::-1].round(1)))
    return []


def walls_of(mesh: Mesh) -> list[Mesh]:
    """Without the rails, spars and small fittings that may be drawn in one with it."""
    if len(mesh.faces) <= _FEW_FACES or (len(mesh.faces) < 20 * _FEW_FACES and facing(mesh)[1] > 0.6):
        return [mesh]
    mesh = mesh.welded()
    patches, areas, corners = smooth_patches(mesh)[0], mesh.areas, mesh.triangles
    low, high = np.full((patches.max() + 1, 3), np.inf), np.full((patches.max() + 1, 3), -np.inf)
    np.minimum.at(low, patches, corners.min(axis=1))
    np.maximum.at(high, patches, corners.max(axis=1))
    _, width, length = np.sort(high - low, axis=1).T
    area = np.bincount(patches, weights=areas)
    kept = ((area > 0.15 * width * length) & (width > 0.1) & (area > _SMALLEST_WALL))[patches]
    # A narrow strip between two walls is a wall too.
    on_wall = np.zeros(len(mesh.vertices), dtype=bool)
    on_wall[mesh.faces[kept]] = True
    kept = on_wall[mesh.faces].all(axis=1)
    return [mesh.select(kept)] * bool(kept.any())


def _within(points: Array, bodies: Sequence[Mesh]) -> Array:
    return np.any([np.zeros(len(points), dtype=bool), *(contains(body, points) for body in bodies)], axis=0)


def _could_enclose(walls: Mesh, roofs: list[Mesh], top: Surface) -> bool:
    """Whether some place under a roof has walls ahead, astern and to both sides. That is quicker to see than to cut."""
    spots = np.concatenate([samples(roof, 6) for roof in roofs])
    floor = top.heights(spots[:, :2])
    spots = np.concatenate(
        [spots - np.outer(np.minimum(drop, (spots[:, 2] - floor) / 2), (0, 0, 1)) for drop in (0.05, 0.2, 0.6)]
    )
    walled = np.ones(len(spots), dtype=bool)
    for axis in (0, 1):
        which, level, _ = crossings(walls, np.delete(spots, axis, axis=1), axis)
        for way in (-1, 1):
            walled &= np.bincount(which[way * (level - spots[which, axis]) > NARROWEST / 4], minlength=len(spots)) > 0
    return bool(walled.any())


def _pane(leaf: Mesh) -> Mesh:
    """A door or window pressed flat, so that its frame encloses nothing."""
    way = facing(leaf)[0]
    axis = int(np.abs(way).argmax())
    middle = np.mean([extreme(leaf.vertices @ way) for extreme in (np.min, np.max)])
    flat = triangulated(polygons(shapely.multipoints(np.delete(leaf.vertices, axis, axis=1)).convex_hull))
    corners = flat.vertices[:, :2]
    return Mesh(np.insert(corners, axis, (middle - corners @ np.delete(way, axis)) / way[axis], axis=1), flat.faces)
