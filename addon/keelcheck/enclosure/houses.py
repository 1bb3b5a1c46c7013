"""Superstructures and deckhouses, one closed body a tier, however their walls are drawn."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from manifold3d import Manifold

from keelcheck.enclosure.deck import Deck
from keelcheck.enclosure.deck_finding import level_faces
from keelcheck.enclosure.shell import HOUSES, TIER
from keelcheck.enclosure.tiers import holes_in, tiers_of
from keelcheck.enclosure.walls import LOWEST_ROOF, plated_tiers, walls_of
from keelcheck.enclosure.wholes import PIECE, as_found, inserts, made_of
from keelcheck.geometry import Mesh, contains, crossings, distances, section_lines, union
from keelcheck.geometry.capping import cap, capped
from keelcheck.geometry.skins import outward, samples, thickness
from keelcheck.geometry.surfaces import FLAT
from keelcheck.geometry.topology import boundary_loops, is_closed, separate_bodies
from keelcheck.recognition.forms import is_plating, lies_flat
from keelcheck.recognition.part import Part

_TALLEST_TIER = 6.5
_ON_TOP = 0.3
# The load line convention's limit for how far inboard a superstructure's side may stand.
_INBOARD = 0.04
_PLATING = (None, "deck", "bulkhead", *HOUSES)


def with_houses(
    parts: Sequence[Part], hull: Part, deck: Deck | None, fused: Manifold | None, topsides: Part | None
) -> list[Part]:
    """`fused` is what a solid hull had above its `deck`, and `topsides` holds the faces that any other had there."""
    parts = _with_bodies(parts, hull.mesh)
    bodies = [part for part in parts if part.role in HOUSES and _is_body(part.mesh)]
    houses = [
        _house(tier, [hull], hull) for tier in (tiers_of(fused - union(body.solid for body in bodies)) if fused else ())
    ]
    loose = [part for part in parts if part.role in _PLATING and part not in bodies and not part.mesh.is_empty]
    loose = [part for part in loose if part.bounds[1, 2] > hull.centre[2] and (part.role or _is_wall(part.mesh))]
    leaves = [part.mesh for part in parts if part.role in ("door", "window") and not part.mesh.is_empty]
    changed: dict[Part, Part | None] = {}
    if tiers := plated_tiers(
        [*loose, *filter(None, [topsides])], leaves, hull.mesh, deck, [*bodies, *houses], topsides
    ):
        tiers = [tier for tier in tiers if tier.size[2] >= LOWEST_ROOF or _is_fused(tier, topsides)]
        houses += _plated_houses(tiers, loose, hull, topsides, changed)
    for part in loose:
        if part.role in HOUSES and part not in changed:
            changed[part] = _left_open(part)
    return [new for part in parts if (new := changed.get(part, part))] + houses


def _left_open(part: Part) -> Part:
    """Plating that encloses nothing is a house only if it is said to be, or if it is one in all but an end."""
    has_roof = part.size.min() > 1.0 and not lies_flat(part.mesh) and not level_faces(part.mesh).is_empty
    if part.inferred and not (has_roof and (is_closed(part.mesh) or _is_body(capped(part.mesh)))):
        return as_found(part, None)
    return part if part.is_solid else replace(part, mesh=capped(part.mesh))


def _is_fused(tier: Mesh, topsides: Part | None) -> bool:
    return topsides is not None and bool((distances(topsides.mesh, samples(tier, 12)) < _ON_TOP / 5).mean() > 0.3)


def _is_wall(mesh: Mesh) -> bool:
    return bool(np.median(mesh.size) > 0.1 and mesh.size.max() > 0.5 and is_plating(mesh))


def _is_body(mesh: Mesh) -> bool:
    return not mesh.is_empty and thickness(mesh) > 0.2 * mesh.size.min() > 0.05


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
        house = replace(house, name=_name(house.role, mesh)) if part.name.startswith(PIECE) else house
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
        lid.select((np.abs(lid.normals[:, 2]) < FLAT) | (lid.triangles[:, :, 2].min(axis=1) > skin.centre[2]))
        for lid in lids
    ]
    lids = [lid for lid in lids if lid.areas.sum() > 0.01]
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
        on = {tier: close for tier in near if (close := distances(tier, spots) < reach).any()}
        for tier in on:
            plating[tier] += walls_of(part.mesh)
        share = np.any([*on.values()], axis=0).mean() if on else 0.0
        if not on or part.role in ("deck", "bulkhead"):
            continue
        if part is not topsides and lies_flat(part.mesh):
            changed[part] = as_found(part, "deck", "the roof of a house")
        elif part is topsides or share > (0.3 if part.size.min() > 1.0 else 0.6):
            for tier in (tier for tier in on if on[tier].mean() > min(0.1, share / len(on) / 2) or part is topsides):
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
    house = made_of(members, _name(role, tier), tier, hull)
    return (
        replace(house, role=role, origin=stated[0].origin, evidence=stated[0].evidence)
        if stated
        else as_found(house, role, "a tier that its plating encloses")
    )


def _name(role: str | None, tier: Mesh) -> str:
    (aft, _, floor), (fore, _, _) = tier.bounds.round(1) + 0.0
    return f"{str(role).capitalize()} x {aft:g} to {fore:g} z {floor:g}"
