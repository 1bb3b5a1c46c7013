"""Bulwarks: the plating that stands along the edge of a deck and is no wall of a house."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from keelcheck.enclosure.deck_finding import level_faces
from keelcheck.enclosure.shell import HOUSES
from keelcheck.enclosure.wholes import as_found, made_of
from keelcheck.geometry import Array, Mesh, contains, distances
from keelcheck.geometry.mesh import components
from keelcheck.geometry.sheets import grouped
from keelcheck.geometry.skins import facing, samples, thickness
from keelcheck.geometry.surfaces import FLAT, Surface
from keelcheck.recognition.forms import stands_upright
from keelcheck.recognition.neighbours import touching_pairs
from keelcheck.recognition.part import Part

# Anything lower is a toe rail or a gutter bar.
LOWEST = 0.3
_HIGHEST, _HIGHEST_LOOSE, _SHEER = 3.0, 1.7, 0.05
# How far from the deck's edge it may be: inboard for its thickness, outboard for the flare of the bow.
_INBOARD, _OUTBOARD = 0.55, 1.5


class _Edges:
    """The tops of the hull and the houses."""

    def __init__(self, hull: Part, houses: Sequence[Part]) -> None:
        self.bodies = [hull, *houses]
        self.tops = [
            Surface(Mesh.join(top for top in level_faces(body.mesh).pieces() if top.size[:2].min() > _INBOARD / 2))
            for body in self.bodies
        ]
        self.inboard = min(max(_INBOARD, 0.08 * hull.size[1]), 0.15 * hull.size[1])

    def under(self, points: Array) -> tuple[Array, Array]:
        """For each point, the highest top whose edge it stands over, or -1; and how far above it it is."""
        which, rises = np.full(len(points), -1), np.full(len(points), np.inf)
        for number, top in enumerate(self.tops):
            if top.mesh.is_empty:
                continue
            low, high = top.mesh.bounds + np.array([[-_OUTBOARD, -_OUTBOARD, 0.0], [_OUTBOARD, _OUTBOARD, _HIGHEST]])
            near = np.flatnonzero(((points > low) & (points < high)).all(axis=1))
            if len(near):
                flat = shapely.points(points[near, :2])
                reach = np.where(shapely.intersects(top.plan, flat), self.inboard, _OUTBOARD)
                near = near[shapely.dwithin(top.plan.boundary, flat, reach)]
                rise = points[near, 2] - top.heights(points[near, :2])
                fits = (rise > 5e-4) & (rise < np.minimum(_HIGHEST, rises[near]))
                which[near[fits]], rises[near[fits]] = number, rise[fits]
        return which, rises

    def on_a_house(self, points: Array, reach: float) -> Array:
        found = np.zeros(len(points), dtype=bool)
        for house in self.bodies[1:]:
            near = np.flatnonzero(
                ~found & ((points > house.bounds[0] - reach) & (points < house.bounds[1] + reach)).all(axis=1)
            )
            if len(near):
                found[near] = contains(house.mesh, points[near]) | (distances(house.mesh, points[near]) < reach)
        return found


def with_bulwarks(parts: Sequence[Part], hull: Part, topsides: Part | None, wall: float) -> tuple[list[Part], Mesh]:
    """One part for each run of bulwark; and what is left of the `topsides`, whose plating is `wall` thick."""
    loose = [part for part in parts if _could_be_one(part, hull)]
    if not loose and topsides is None:
        return list(parts), Mesh([], [])
    edges = _Edges(hull, [part for part in parts if part.role in HOUSES and part.is_solid])
    pieces: list[tuple[int, Part, Mesh]] = []
    for part in loose:
        spots = samples(part.mesh, 12)
        which = np.where(edges.on_a_house(spots, 0.03), -1, edges.under(spots)[0])
        # On a roof, a wall as high as a room is a screen or a house left open. On the hull it holds the sea on deck.
        is_wall = part.role is None and which.max() > 0 and part.size[2] > _HIGHEST_LOOSE + _SHEER * part.size[0]
        if (which >= 0).mean() > 0.6 and not is_wall:
            pieces.append((int(np.median(which[which >= 0])), part, part.mesh))
    rest = Mesh([], [])
    if topsides is not None:
        mesh = topsides.mesh
        housed = np.asarray(edges.on_a_house(mesh.vertices, 0.03 + wall)[mesh.faces].all(axis=1))
        housed[housed] = edges.on_a_house(mesh.triangles[housed].mean(axis=1), 0.03 + wall)
        tips = np.take_along_axis(mesh.faces, mesh.triangles[:, :, 2].argmax(axis=1)[:, None], axis=1)[:, 0]
        which = np.where(housed, -2, edges.under(mesh.vertices)[0][tips])
        # The overhang of a roof lies along its edge too.
        which[
            (which >= 0) & (np.abs(mesh.normals[:, 2]) > FLAT) & (edges.under(mesh.triangles.mean(axis=1))[0] != which)
        ] = -1
        pieces += [
            (top, topsides, piece)
            for top in np.unique(which[which >= 0])
            for piece in mesh.select(which == top).welded().pieces()
        ]
        rest = mesh.select(which == -1)
    pairs = [
        pair
        for pair in touching_pairs([mesh.bounds for *_, mesh in pieces], 0.1)
        if pieces[pair[0]][0] == pieces[pair[1]][0]
    ]
    bulwarks, absorbed = [], set()
    for group in grouped(components(np.array(pairs), len(pieces))):
        top, mesh = pieces[group[0]][0], Mesh.join(pieces[n][2] for n in group)
        members = list(dict.fromkeys(pieces[n][1] for n in group))
        corners = mesh.vertices[:: 1 + len(mesh.vertices) // 200]
        if (corners[:, 2] - edges.tops[top].heights(corners[:, :2])).max() > LOWEST and mesh.size[:2].max() > 1.0:
            absorbed.update(members)
            bulwarks.append(_bulwark(members, mesh, edges.bodies[top], topsides))
    return [part for part in parts if part not in absorbed] + bulwarks, rest


def _could_be_one(part: Part, hull: Part) -> bool:
    if part.mesh.is_empty or part.bounds[1, 2] < hull.centre[2]:
        return False
    if part.role == "bulwark":
        return part.inferred
    return (
        part.role is None
        and part.size[2] > 0.2
        and part.size[:2].max() > 0.5
        and thickness(part.mesh) < 0.03
        and stands_upright(part.mesh)
        and facing(part.mesh)[1] > 0.5
    )


def _bulwark(members: list[Part], mesh: Mesh, body: Part, topsides: Part | None) -> Part:
    if len(members) == 1 and members[0].role == "bulwark":
        return members[0]
    side = "Port bulwark" if mesh.bounds[0, 1] > 0 else "Starboard bulwark" if mesh.bounds[1, 1] < 0 else "Bulwark"
    whole = made_of(members, side if body.role == "hull" else f"{side} on {body.name}", mesh, body)
    if named := [member for member in members if member.role == "bulwark"]:
        return replace(whole, role="bulwark", origin=named[0].origin, evidence=named[0].evidence)
    return as_found(
        whole, "bulwark", "the shell above the deck" if topsides in members else "plating along the edge of a deck"
    )
