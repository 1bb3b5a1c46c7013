"""Where a part stands: near what, in which space, in which bulkhead or deck."""

from __future__ import annotations

import numpy as np
import shapely
from numpy.typing import ArrayLike

from keelcheck.geometry import Array, contains, distances
from keelcheck.geometry.sheets import grouped
from keelcheck.geometry.skins import facing
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

# A fitting on a bracket, or a space drawn to its lining, leaves a gap of about this much.
_BRACKET = 0.15
_FRAME = 0.2
_HOSTS = ("bulkhead", "deck", "hull", "superstructure", "deckhouse")


@measurement
def _boxes(ship: Ship, role: str) -> tuple[list[Part], Array, shapely.STRtree]:
    """The parts, the lowest and highest z of each, and a tree of their boxes in plan."""
    parts = ship.find(role)
    bounds = np.reshape([part.bounds for part in parts], (-1, 2, 3))
    return parts, bounds[:, :, 2], shapely.STRtree(shapely.linestrings(bounds[:, :, :2]))


def parts_near(ship: Ship, where: ArrayLike, *roles: str, within: float = 0.0) -> list[Part]:
    """The parts with these roles whose bounding boxes come within reach of a point or of a box."""
    corners = np.asarray(where, dtype=float).reshape(-1, 3)
    reach = np.array([corners.min(axis=0) - within, corners.max(axis=0) + within])
    diagonal = shapely.linestrings(reach[:, :2])
    near = []
    for role in roles:
        parts, levels, tree = _boxes(ship, role)
        if parts:
            over = np.sort(tree.query(diagonal))
            near += [parts[n] for n in over[(levels[over, 0] <= reach[1, 2]) & (levels[over, 1] >= reach[0, 2])]]
    return near


@measurement
def space_of(ship: Ship, part: Part) -> Part | None:
    """The space that holds the part, the smallest if several do; None if it is in none."""
    near = [space for space in parts_near(ship, part.bounds, "space", within=_BRACKET) if space is not part]
    holding = [space for space in near if contains(space.mesh, part.centre)[0]]
    if holding:
        return min(holding, key=lambda space: abs(space.mesh.volume))
    # A part just outside a space may hang on the far side of its wall, so it must reach into the space.
    inner = part.centre + 0.9 * (part.mesh.vertices - part.centre)
    shares = {space: contains(space.mesh, inner).mean() for space in near}
    return max((space for space in near if shares[space] > 0), key=shares.__getitem__, default=None)


def rooms_at(ship: Ship, points: ArrayLike) -> list[Part | None]:
    """The room that holds each point, the smallest if several do. An open deck is none."""
    places = np.asarray(points, dtype=float).reshape(-1, 3)
    found: list[Part | None] = [None] * len(places)
    spaces, levels, tree = _boxes(ship, "space")
    which, number = tree.query(shapely.points(places[:, :2])) if spaces else np.empty((2, 0), dtype=int)
    level = (levels[number, 0] <= places[which, 2]) & (places[which, 2] <= levels[number, 1])
    which, number = which[level], number[level]
    for group in sorted(grouped(number), key=lambda group: -spaces[number[group[0]]].size.prod()):
        space = spaces[number[group[0]]]
        if space.get("use") != "open_deck":
            for index in which[group][contains(space.mesh, places[which[group]])]:
                found[index] = space
    return found


def parts_in(ship: Ship, space: Part, *roles: str) -> list[Part]:
    """The parts with these roles that stand in a space."""
    return [part for part in parts_near(ship, space.bounds, *roles) if space_of(ship, part) is space]


@measurement
def host_of(ship: Ship, part: Part) -> Part | None:
    """The bulkhead, deck, hull or house that a door, window or hatch is set in.

    IFC's own relation decides where there is one. Otherwise it is the nearest plating that runs the same way
    as the leaf, a bulkhead or deck before the body that it bounds.
    """
    near = parts_near(ship, part.bounds, *_HOSTS, within=_FRAME)
    stated = {(model, element.host_key) for model, element in part.sources}
    for host in near:
        if any((model, element.key) in stated for model, element in host.sources):
            return ship.hull if host.role == "hull" else host
    way = np.array([0.0, 0.0, 1.0]) if part.role == "hatch" else facing(part.mesh)[0]
    rim = part.mesh.vertices[:: max(1, len(part.mesh.vertices) // 32)]
    scores = {}
    for host in dict.fromkeys(ship.hull if host.role == "hull" else host for host in near):
        parallel = host.mesh.select(np.abs(host.mesh.normals @ way) > 0.8)
        gap = np.inf if parallel.is_empty else float(np.quantile(distances(parallel, rim), 0.4))
        if gap <= _FRAME:
            scores[host] = gap + (0.0 if host.role in ("bulkhead", "deck") else 0.05)
    return min(scores, key=scores.__getitem__, default=None)
