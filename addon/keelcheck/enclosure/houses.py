"""Superstructures and deckhouses, one closed body a tier, however their walls are drawn."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from manifold3d import Manifold

from keelcheck.enclosure.deck import Deck
from keelcheck.enclosure.deck_finding import level_faces
from keelcheck.enclosure.shell import HOUSES, TIER
from keelcheck.enclosure.tiers import NARROWEST, enclosed, holes_in, tiers_of
from keelcheck.enclosure.wholes import as_found, inserts, made_of
from keelcheck.errors import SolverError
from keelcheck.geometry import Array, Mesh, contains, crossings, distances, polygons, section_lines, union
from keelcheck.geometry.capping import cap, capped
from keelcheck.geometry.skins import facing, outward, samples, smooth_patches, thickness
from keelcheck.geometry.surfaces import FLAT, Surface, triangulated
from keelcheck.geometry.topology import boundary_loops, is_closed, separate_bodies
from keelcheck.recognition.forms import is_plating, lies_flat
from keelcheck.recognition.part import Part

_TALLEST_TIER = 6.5
_ON_TOP = 0.3
# The load line convention's limit for how far inboard a superstructure's side may stand.
_INBOARD = 0.04
# Loose plates round anything lower are a hatch or a locker.
_LOWEST_ROOF = 1.2
_FEW_FACES = 2000
_PLATING = (None, "deck", "bulkhead", *HOUSES)


def with_houses(
    parts: Sequence[Part], hull: Part, deck: Deck | None, fused: Manifold | None, topsides: Part | None
) -> list[Part]:
    """`fused` is what a solid hull had above its `deck`, and `topsides` holds the faces that any other had there."""
    parts = _with_bodies(parts, hull.mesh)
    bodies = [part for part in parts if part.role in HOUSES and _is_body(part.mesh)]
    tiers = [(tier, [hull]) for tier in tiers_of(fused - union(body.solid for body in bodies))] if fused else []
    houses = [_house(tier, members, hull) for tier, members in tiers]
    loose = [part for part in parts if part.role in _PLATING and part not in bodies and not part.mesh.is_empty]
    loose = [part for part in loose if part.bounds[1, 2] > hull.centre[2] and (part.role or _is_wall(part.mesh))]
    leaves = [_pane(part.mesh) for part in parts if part.role in ("door", "window") and not part.mesh.is_empty]
    changed: dict[Part, Part | None] = {}
    if tiers := _in_plating([*loose, *filter(None, [topsides])], leaves, hull.mesh, deck, [*bodies, *houses], topsides):
        houses += _plated_houses(tiers, loose, hull, topsides, changed)
    for part in loose:
        if part.role in HOUSES and part not in changed:
            # Plating that encloses nothing is a house only if it is said to be, or if it is one in all but an end.
            stays = not part.inferred or (
                part.size.min() > 1.0
                and not lies_flat(part.mesh)
                and not level_faces(part.mesh).is_empty
                and _holds_air(part.mesh)
            )
            changed[part] = (
                replace(part, mesh=part.mesh if part.is_solid else capped(part.mesh)) if stays else as_found(part, None)
            )
    return [new for part in parts if (new := changed.get(part, part))] + houses


def _pane(leaf: Mesh) -> Mesh:
    """A door or window pressed flat, so that its frame encloses nothing."""
    way = facing(leaf)[0]
    axis = int(np.abs(way).argmax())
    middle = np.mean([extreme(leaf.vertices @ way) for extreme in (np.min, np.max)])
    flat = triangulated(polygons(shapely.multipoints(np.delete(leaf.vertices, axis, axis=1)).convex_hull))
    corners = flat.vertices[:, :2]
    return Mesh(np.insert(corners, axis, (middle - corners @ np.delete(way, axis)) / way[axis], axis=1), flat.faces)


def _is_wall(mesh: Mesh) -> bool:
    return bool(np.median(mesh.size) > 0.1 and mesh.size.max() > 0.5 and is_plating(mesh))


def _is_body(mesh: Mesh) -> bool:
    return not mesh.is_empty and thickness(mesh) > 0.2 * mesh.size.min() > 0.05


def _holds_air(mesh: Mesh) -> bool:
    return is_closed(mesh) or _is_body(capped(mesh))


def _with_bodies(parts: Sequence[Part], hull: Mesh) -> list[Part]:
    """A tier that is drawn in one piece may be hollow or have no floor. Without a name it must stand on something."""
    found, below = {}, [hull]
    suspects = [
        part
        for part in parts
        if not part.mesh.is_empty and (part.role in HOUSES or (part.role is None and _is_tier_sized(part)))
    ]
    for part in sorted(suspects, key=lambda part: (round(part.bounds[0, 2]), part.role is None, -part.size.prod())):
        mesh, lids = _filled(part.mesh)
        if not _is_body(mesh):
            continue
        if part.role is None:
            foot = crossings(mesh, part.centre[:2])[1].min(initial=np.inf)
            stands = any((np.abs(crossings(body, part.centre[:2])[1] - foot) < _ON_TOP).any() for body in below)
            if not stands or any(contains(body, part.centre)[0] for body in below):
                continue
        house = part if part.role else as_found(part, _kind(mesh, hull), "a tier that stands on the deck")
        found[part] = house if mesh is part.mesh else replace(house, mesh=mesh, lids=tuple(lids))
        below.append(mesh)
    return [found.get(part, part) for part in parts]


def _is_tier_sized(part: Part) -> bool:
    return bool(TIER <= part.size[2] <= _TALLEST_TIER and part.size[:2].min() >= 2.0)


def _filled(mesh: Mesh) -> tuple[Mesh, list[Mesh]]:
    """Without its cavities and with a floor, and the lids on its doorways and windows."""
    bodies = separate_bodies(mesh)
    skin = Mesh.join(skin for skin, _ in bodies)
    if is_closed(skin):
        return (mesh if is_closed(mesh) and len(skin.faces) == len(mesh.faces) else skin), []
    caps = [cap(skin, loop) for loop in boundary_loops(skin)]
    lids = [Mesh(skin.vertices, faces).select(np.arange(len(faces))) for faces in caps if len(faces)]
    lids = [
        lid
        for lid in lids
        if np.average(lid.normals[:, 2] ** 2, weights=lid.areas + 1e-12) < FLAT or lid.centre[2] > skin.centre[2]
    ]
    if len(bodies) > 1 or sum(lid.areas.sum() for lid in lids) > 0.05 * skin.areas.sum():
        return mesh, []
    return outward(Mesh(skin.vertices, np.vstack([skin.faces, *caps]))), lids


def _kind(tier: Mesh, hull: Mesh) -> str:
    """A superstructure reaches the ship's sides along most of its length."""
    inboard = []
    for x in tier.bounds[0, 0] + tier.size[0] * np.array([0.13, 0.31, 0.53, 0.71, 0.87]):
        own, ship = (section_lines(mesh, x, axis=0).reshape(-1, 3) for mesh in (tier, hull))
        if len(own) and len(ship):
            ship = ship[ship[:, 2] > ship[:, 2].max() - 0.1 * hull.size[1]]
            inboard.append(max(ship[:, 1].max() - own[:, 1].max(), own[:, 1].min() - ship[:, 1].min()))
    return "superstructure" if inboard and np.median(inboard) <= _INBOARD * hull.size[1] + 5e-4 else "deckhouse"


def _in_plating(
    loose: list[Part], leaves: list[Mesh], hull: Mesh, deck: Deck | None, bodies: list[Part], topsides: Part | None
) -> list[Mesh]:
    """The tiers that loose walls enclose under some roof."""
    top = Surface(level_faces(hull))
    roofs = []
    for part in loose:
        for roof in level_faces(part.mesh).pieces() if part.size[:2].min() > NARROWEST / 4 else ():
            if roof.size[:2].min() > NARROWEST / 4 and roof.bounds[1, 2] > hull.centre[2]:
                spots = samples(roof, 5) - (0.0, 0.0, _ON_TOP)
                lowest = 0.0 if part is topsides else _LOWEST_ROOF - _ON_TOP
                if (
                    ~_within(spots, [body.mesh for body in bodies]) & (spots[:, 2] > top.heights(spots[:, :2]) + lowest)
                ).sum() > 2:
                    roofs.append(roof)
    if not roofs or top.mesh.is_empty:
        return []
    reach = Mesh.join(roofs).bounds + np.array([[-_TALLEST_TIER / 2] * 2 + [-np.inf], [_TALLEST_TIER / 2] * 2 + [1.0]])
    plates = []
    for mesh in [*(part.mesh for part in loose), *(leaf for leaf in leaves if not leaf.is_empty)]:
        corners = mesh.vertices[:: 1 + len(mesh.vertices) // 50]
        is_near = (mesh.bounds[1] > reach[0]).all() and (mesh.bounds[0] < reach[1]).all()
        if is_near and (corners[:, 2] > top.heights(corners[:, :2]) + _ON_TOP).any():
            plates += _sizeable(mesh)
    if not any(
        (np.abs(plate.normals[:, 2]) < FLAT)[plate.areas > 0.05].any() or plate.size[2] > 1.0 for plate in plates
    ):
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


def _sizeable(mesh: Mesh) -> list[Mesh]:
    """Without the rails, spars and small fittings that may be drawn in one with it."""
    if len(mesh.faces) <= _FEW_FACES:
        return [mesh]
    mesh = mesh.welded()
    patches, areas, corners = smooth_patches(mesh)[0], mesh.areas, mesh.triangles
    low, high = np.full((patches.max() + 1, 3), np.inf), np.full((patches.max() + 1, 3), -np.inf)
    np.minimum.at(low, patches, corners.min(axis=1))
    np.maximum.at(high, patches, corners.max(axis=1))
    _, width, length = np.sort(high - low, axis=1).T
    area = np.bincount(patches, weights=areas)
    kept = ((area > 0.15 * width * length) & (width > 0.1) & (length > 0.5))[patches]
    # A narrow strip between two walls is a wall too.
    on_wall = np.zeros(len(mesh.vertices), dtype=bool)
    on_wall[mesh.faces[kept]] = True
    kept = on_wall[mesh.faces].all(axis=1)
    return [mesh.select(kept)] * bool(kept.any())


def _within(points: Array, bodies: Sequence[Mesh]) -> Array:
    return np.any([np.zeros(len(points), dtype=bool), *(contains(body, points) for body in bodies)], axis=0)


def _plated_houses(
    tiers: list[Mesh], loose: list[Part], hull: Part, topsides: Part | None, changed: dict[Part, Part | None]
) -> list[Part]:
    """Walls that have no role of their own go into their house, and roofs become decks. `changed` is told which."""
    walls: dict[Mesh, list[Part]] = {tier: [] for tier in tiers}
    plating: dict[Mesh, list[Mesh]] = {tier: [] for tier in tiers}
    for part in [*loose, *filter(None, [topsides])]:
        near = [
            tier
            for tier in tiers
            if (part.bounds[1] > tier.bounds[0] - 0.2).all() and (part.bounds[0] < tier.bounds[1] + 0.2).all()
        ]
        spots, reach = samples(part.mesh, 200 if part is topsides else 24), 0.03 + thickness(part.mesh)
        on = {tier: share for tier in near if (share := distances(tier, spots) < reach).any()}
        for tier in on:
            plating[tier] += _sizeable(part.mesh)
        share = np.any([*on.values()], axis=0).mean() if on else 0.0
        if not on or part.role in ("deck", "bulkhead"):
            continue
        if part is not topsides and lies_flat(part.mesh):
            changed[part] = as_found(part, "deck", "the roof of a house")
        elif part is topsides or share > 0.6 or part.size.min() > 1.0:
            for tier in (tier for tier in on if on[tier].mean() > 0.1 or part is topsides):
                walls[tier].append(part)
            changed[part] = None
        elif share > 0.25:
            changed[part] = as_found(part, "bulkhead", "in part the wall of a house")
    for tier, members in walls.items():
        for insert in inserts([part for part in members if part.role is None], members):
            members.remove(insert)
            plating[tier] = [mesh for mesh in plating[tier] if mesh is not insert.mesh]
            changed.pop(insert, None)
    houses = []
    for tier in tiers:
        holes = holes_in(plating[tier]) if plating[tier] else []
        lids = [hole for hole in holes if np.median(distances(tier, samples(hole, 5))) < 0.06]
        houses.append(replace(_house(tier, walls[tier], hull), lids=tuple(lids)))
    return houses


def _house(tier: Mesh, members: list[Part], hull: Part) -> Part:
    stated = [part for part in members if part.role in HOUSES and not part.inferred]
    role = stated[0].role if stated else _kind(tier, hull.mesh)
    named = [part for part in members if part.role in HOUSES and part.name]
    if len(members) == len(named) == 1 and np.allclose(named[0].bounds, tier.bounds, atol=0.6):
        return replace(named[0], mesh=tier)
    (aft, _, floor), (fore, _, _) = tier.bounds.round(1) + 0.0
    name = f"{str(role).capitalize()} x {aft:g} to {fore:g} z {floor:g}"
    house = made_of(members, name, tier, hull)
    return (
        replace(house, role=role, origin=stated[0].origin, evidence=stated[0].evidence)
        if stated
        else as_found(house, role, "a tier that its plating encloses")
    )
