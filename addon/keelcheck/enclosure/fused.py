"""The decks and bulkheads that are drawn in one body with the shell."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from keelcheck.enclosure.deck import Deck
from keelcheck.enclosure.deck_finding import level_faces
from keelcheck.enclosure.wholes import as_found, made_of
from keelcheck.geometry import Mesh, contains, distances
from keelcheck.geometry.sheets import grouped
from keelcheck.geometry.skins import facing, samples, smooth_patches
from keelcheck.geometry.surfaces import FLAT
from keelcheck.geometry.topology import free_edges, is_closed
from keelcheck.recognition.part import Part

_SMALLEST = 1.0
# Frames and girders are narrower.
_NARROWEST = 0.5
_ON_DECK = 0.03


def fused_plating(body: Part, drawn: Mesh, wall: float, deck: Deck | None, bodies: Sequence[Mesh]) -> Iterator[Part]:
    """`drawn` holds the faces of `body`, whose plates are `wall` thick. `bodies` are the hull and the houses."""
    has_two_faces = is_closed(drawn)
    tops = level_faces(drawn)
    if deck is not None and not tops.is_empty:
        on_deck = np.abs(deck.rises(tops.triangles.mean(axis=1))) < _ON_DECK
        if tops.areas[on_deck].sum() > _SMALLEST:
            yield as_found(made_of([body], "Main deck", tops.select(on_deck), body), "deck", "the deck of a fused body")
    # The wall of a sunk saloon is a bulkhead only below the deck.
    halves = [deck.faces_of(drawn, way, _ON_DECK + 2 * wall) for way in (-1, 1)] if deck else [drawn]
    reach = _ON_DECK + 2 * wall
    for mesh in (half.welded() for half in halves if not half.is_empty):
        patches, areas = smooth_patches(mesh)[0], mesh.areas
        for faces in (faces for faces in grouped(patches) if areas[faces].sum() > _SMALLEST):
            plate = mesh.select(faces)
            way, net = facing(plate)[0], plate.area_vectors.sum(axis=0)
            is_level = abs(way[2]) > FLAT
            if (has_two_faces and net[np.abs(way).argmax()] < 0) or _width(plate) < _NARROWEST:
                continue
            spots = samples(plate, 24)
            on_skin = np.min([distances(other, spots) for other in bodies], axis=0) < reach
            inside = np.any([contains(other, spots - (0, 0, reach * is_level)) for other in bodies], axis=0)
            is_roof = (
                is_level
                and plate.centre[2] > bodies[0].centre[2]
                and deck is not None
                and deck.rises(spots).min() > reach
            )
            if is_roof or (inside & ~on_skin).mean() > (0.5 if is_level else 0.15):
                axis = int(np.abs(way).argmax())
                role = "deck" if is_level else "bulkhead"
                name = f"{role.capitalize()} at {'xyz'[axis]} = {plate.centre[axis]:.1f} m"
                yield as_found(made_of([body], name, plate, body), role, "plating in a fused body")


def _width(plate: Mesh) -> float:
    rim = plate.vertices[free_edges(plate)]
    return float(2 * plate.areas.sum() / max(np.linalg.norm(rim[:, 0] - rim[:, 1], axis=1).sum(), 1e-9))
