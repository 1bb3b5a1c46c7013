"""Roles from shape and position, for parts whose names say nothing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from keelcheck.geometry import Array, Mesh, contains, crossings, distances
from keelcheck.geometry.mesh import components
from keelcheck.geometry.skins import facing, outward, seen_from_outside, thickness
from keelcheck.geometry.topology import is_closed
from keelcheck.recognition.forms import is_body, is_sizeable, lies_flat, thickest_plate
from keelcheck.recognition.neighbours import touching_pairs
from keelcheck.recognition.part import Part

_SMALLEST_DECK = 4.0
_TIER_HEIGHT = (1.7, 6.5)
_ON_TOP = 0.3
_OVERLAY = 0.06
# The load line convention's limit for how far inboard a superstructure's side may stand.
_INBOARD = 0.04


def _as(part: Part, role: str | None, evidence: str = "") -> Part:
    return replace(part, role=role, origin="shape" if role else None, evidence=evidence)


def _drawn(parts: Sequence[Part]) -> list[Part]:
    return [part for part in parts if not part.mesh.is_empty]


def with_hull(parts: Sequence[Part]) -> list[Part]:
    """Finds the hull if no part is called that, and takes the role from inner parts of an assembly "Hull"."""
    drawn = _drawn(parts)
    if len(drawn) == 1 and drawn[0].role != "hull" and drawn[0].origin in (None, "name"):
        changed = {drawn[0]: _as(drawn[0], "hull", "the only body")}
    elif any(part.role == "hull" for part in drawn):
        changed = {part: _as(part, None) for part in _misnamed([part for part in drawn if part.role == "hull"])}
    else:
        changed = _found_hull([part for part in drawn if part.role is None], drawn)
    return [changed.get(part, part) for part in parts]


def _misnamed(hulls: list[Part]) -> list[Part]:
    guessed = [part for part in hulls if part.inferred]
    if len(hulls) < 2 or not guessed:
        return []
    largest = max(hulls, key=lambda part: part.size.prod())
    screen = _screen(hulls)
    shell = [part for part in guessed if part is largest or _outer_share(part.mesh, screen) > 0.2]
    if is_closed(largest.mesh) and not _is_thin(largest.mesh, largest.size):
        # What stands on a closed hull is not part of it, and would count as buoyancy.
        shell = [part for part in shell if part.bounds[0, 2] < largest.centre[2]]
    else:
        shell = _below_the_weather_deck(shell, hulls)
    kept = set(shell)
    return [part for part in guessed if part not in kept]


def _screen(parts: Sequence[Part]) -> Mesh:
    """The parts, and their mirror image to stand in for the other side of a half hull with whole bulkheads.

    The image is drawn in a little, so that it never hides a shell that does have both sides.
    """
    mesh = Mesh.join(part.mesh for part in parts)
    low, high = mesh.bounds[:, 1]
    if min(abs(low), abs(high), abs(low + high)) > 0.05 * (high - low):
        return mesh
    middle = mesh.centre * (1, 0, 1)
    return Mesh.join([mesh, Mesh(middle + (mesh.vertices * (1, -1, 1) - middle) * 0.97, mesh.faces)])


def _is_thin(mesh: Mesh, overall: Array) -> bool:
    return thickness(mesh) <= thickest_plate(overall)


def _outer_share(mesh: Mesh, screen: Mesh) -> float:
    """How much of it shows from below or from the side; of a plate, how much of one of its sides."""
    closed = is_closed(mesh)
    seen = seen_from_outside(outward(mesh), screen, two_sided=not closed, above=None)
    return float(mesh.areas[seen].sum() / max(mesh.areas.sum(), 1e-300)) * (2 if closed else 1)


def _found_hull(unknown: list[Part], drawn: list[Part]) -> dict[Part, Part]:
    if not unknown:
        return {}
    everything = np.array([part.bounds for part in drawn]).reshape(-1, 3)
    overall = np.ptp(everything, axis=0)
    largest = max(unknown, key=lambda part: part.size.prod())
    spans = largest.size[:2].max() > 0.7 * overall[:2].max()
    if spans and not _is_thin(largest.mesh, overall):
        return {largest: _as(largest, "hull", "the largest body")}
    plates = [part for part in unknown if _is_thin(part.mesh, overall)]
    if not plates:
        return {}
    screen = _screen(plates)
    outer = _below_the_weather_deck([part for part in plates if _outer_share(part.mesh, screen) > 0.5], drawn)
    outer = _without_intruders(outer)
    if not outer:
        return {}
    groups = components(touching_pairs([part.bounds for part in outer], 2e-3 * overall.max()), len(outer))
    biggest = np.bincount(groups, weights=[part.mesh.areas.sum() for part in outer]).argmax()
    shell = [part for part, group in zip(outer, groups, strict=True) if group == biggest]
    size = Mesh.join(part.mesh for part in shell).size
    if size[:2].max() < 0.7 * overall[:2].max() or size.min() < 0.02 * size.max():
        return {}
    return {part: _as(part, "hull", "plating that shows from below or from the side") for part in shell}


def _without_intruders(outer: list[Part]) -> list[Part]:
    """Without marks and ports that lie on the shell, and bulkheads that show through an open transom."""
    across = {part for part in outer if abs(facing(part.mesh)[0][0]) > 0.99}
    sides = Mesh.join(part.mesh for part in outer if part not in across)
    if sides.is_empty:
        return []
    aft, fore = sides.bounds[:, 0] + np.array([0.03, -0.03]) * sides.size[0]
    intruders = {part for part in across if aft < part.centre[0] < fore and is_sizeable(part.mesh)}
    for pair in touching_pairs([part.bounds for part in outer], _OVERLAY):
        small, large = sorted((outer[at] for at in pair), key=lambda part: part.mesh.areas.sum())
        if is_closed(small.mesh) and small.mesh.areas.sum() < large.mesh.areas.sum() / 4:
            points = small.mesh.vertices[:: 1 + len(small.mesh.vertices) // 16]
            if distances(large.mesh, points).mean() < _OVERLAY:
                intruders.add(small)
    return [part for part in outer if part not in intruders]


def _below_the_weather_deck(shell: list[Part], drawn: Sequence[Part]) -> list[Part]:
    """Without bulwarks and the sides of houses, which show from outside too."""
    inner = set(shell)
    flats = [
        part for part in drawn if part not in inner and part.role in (None, "deck", "hull") and lies_flat(part.mesh)
    ]
    flats = [part for part in flats if part.mesh.areas.sum() > _SMALLEST_DECK]
    if not flats:
        return shell
    groups = components(touching_pairs([part.bounds for part in flats], 0.05), len(flats))
    screen = Mesh.join(part.mesh for part in flats)
    decks = [Mesh.join(flats[at].mesh for at in np.flatnonzero(groups == group)) for group in np.unique(groups)]
    weather = Mesh.join(deck for deck in decks if _open_to_the_sky(deck, screen))
    return [part for part in shell if weather.is_empty or not _stands_over(part.mesh, weather)]


def _open_to_the_sky(deck: Mesh, screen: Mesh) -> bool:
    centres = deck.triangles.mean(axis=1)
    which, level, _ = crossings(screen, centres[:, :2])
    covered = np.zeros(len(centres), dtype=bool)
    covered[which[level > centres[which, 2] + 0.5]] = True
    return bool(deck.areas[~covered].sum() > 0.2 * deck.areas.sum())


def _stands_over(mesh: Mesh, deck: Mesh) -> bool:
    points = mesh.triangles.mean(axis=1)
    drawn_in = deck.centre[:2] + (points[:, :2] - deck.centre[:2]) * (0.98, 0.9)
    which, level, _ = crossings(deck, drawn_in)
    lowest = np.full(len(points), np.inf)
    np.minimum.at(lowest, which, level)
    return bool(mesh.areas[points[:, 2] > lowest].sum() > 0.7 * mesh.areas.sum())


def with_houses(parts: Sequence[Part], hull: Mesh) -> list[Part]:
    """A tier is a closed body of about a room's height that stands on the hull or on another tier."""
    bodies = [part for part in _drawn(parts) if part.role is None and _is_tier_sized(part) and is_body(part.mesh)]
    houses = [part.mesh for part in _drawn(parts) if part.role in ("superstructure", "deckhouse")]
    found = {}
    for part in sorted(bodies, key=lambda part: (round(part.bounds[0, 2]), -part.mesh.volume)):
        if any(contains(body, part.centre)[0] for body in (hull, *houses)):
            continue
        foot = crossings(part.mesh, part.centre[:2])[1].min(initial=np.inf)
        if any((np.abs(crossings(body, part.centre[:2])[1] - foot) < _ON_TOP).any() for body in (hull, *houses)):
            beside = hull.vertices[
                (hull.vertices[:, 0] >= part.bounds[0, 0]) & (hull.vertices[:, 0] <= part.bounds[1, 0])
            ]
            breadth = np.ptp(beside[:, 1]) if len(beside) else hull.size[1]
            role = "superstructure" if part.size[1] >= breadth - 2 * _INBOARD * hull.size[1] else "deckhouse"
            found[part] = _as(part, role, "a tier that stands on the deck")
            houses.append(part.mesh)
    return [found.get(part, part) for part in parts]


def _is_tier_sized(part: Part) -> bool:
    return bool(_TIER_HEIGHT[0] <= part.size[2] <= _TIER_HEIGHT[1] and part.size[:2].min() >= 2.0)
