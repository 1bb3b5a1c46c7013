"""Makes solids of the shell's real faces: sewn, mirrored if they are a half, and closed up to the deck."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from manifold3d import Manifold

from keelcheck.enclosure.deck import SHAVING, Deck
from keelcheck.enclosure.halves import mirrored_if_half
from keelcheck.geometry import Array, Mesh, to_solid
from keelcheck.geometry.capping import cap
from keelcheck.geometry.skins import outward, thickness
from keelcheck.geometry.stitching import stitched
from keelcheck.geometry.surfaces import FLAT
from keelcheck.geometry.topology import boundary_loops

# As a share of the length, so that a tank model is treated like the ship.
WIDEST_GAP = 1.2e-3


@dataclass
class Closed:
    """`caps` close the holes in the larger of the `solids`, and `gap` is the widest that was sewn."""

    solids: list[Manifold] = field(default_factory=list)
    caps: list[Mesh] = field(default_factory=list)
    gap: float = 0.0
    mirrored: bool = False


def close_skins(skins: Sequence[Mesh], whole: Mesh, deck: Deck | None, waterline: float) -> Closed:
    """With a deck, the solids rise above it, to be cut there. `whole` is all of the shell."""
    widest = WIDEST_GAP * float(whole.size[0])
    skin = Mesh.join(skins).welded()
    if deck is not None:
        rises = deck.rises(skin.vertices)[skin.faces].min(axis=1)
        lining = (np.abs(skin.normals[:, 2]) > FLAT) & (rises > -widest)
        skin = skin.select((rises < -10 * SHAVING) & ~lining)
    if skin.is_empty:
        return Closed()
    skin, gap = stitched(skin, widest)
    doubled = mirrored_if_half(skin, whole, widest)
    closed = Closed(gap=gap, mirrored=doubled is not skin)
    for piece in doubled.pieces():
        is_large = piece.size[0] > whole.size[0] / 4 or piece.size[1] > whole.size[1] / 2
        if piece.bounds[0, 2] >= waterline:
            continue
        body, caps = _shut(piece, deck if is_large else None, widest)
        if thickness(body) > widest / 10 and (solid := to_solid(outward(body))) is not None:
            closed.solids.append(solid)
            # An appendage is open where it meets the hull, which is no hole in the ship.
            closed.caps += caps if is_large else []
    return closed


def _shut(piece: Mesh, deck: Deck | None, widest: float) -> tuple[Mesh, list[Mesh]]:
    vertices, walls, holes = [piece.vertices], [], []
    sky = piece.bounds[1, 2] + piece.size[2]
    for loop in boundary_loops(piece):
        x, y, _ = (piece.vertices[loop] - piece.centre).T
        is_rim = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) > 0.1 * piece.size[:2].prod()
        at_deck = deck.rises(piece.vertices[loop]) > -4 * widest if deck and is_rim else np.zeros(len(loop), dtype=bool)
        if at_deck.sum() < 3:
            holes.append(loop)
            continue
        holes += _notches(loop, at_deck)
        rim, first = loop[at_deck], sum(map(len, vertices))
        tops = np.column_stack([piece.vertices[rim, :2], np.full(len(rim), sky)])
        vertices += [tops, tops.mean(axis=0, keepdims=True)]
        up, hub = first + np.arange(len(rim)), np.full(len(rim), first + len(rim))
        onward, up_onward = np.roll(rim, -1), np.roll(up, -1)
        # Whatever these faces cross, they do so above the deck, where they are cut away.
        walls.append(np.column_stack([onward, rim, up, onward, up, up_onward, up_onward, up, hub]).reshape(-1, 3))
    lids = [cap(piece, hole) for hole in holes]
    body = Mesh(np.concatenate(vertices), np.concatenate([piece.faces, *walls, *lids]))
    return body, [Mesh(piece.vertices, lid).select(np.arange(len(lid))) for lid in lids if len(lid)]


def _notches(loop: Array, at_deck: Array) -> list[Array]:
    """Each stretch of a rim that dips below the deck, as an open transom does, with its two ends on the deck."""
    start = int(at_deck.argmax())
    ring, high = np.roll(loop, -start), np.flatnonzero(np.r_[np.roll(at_deck, -start), True])
    ring = np.r_[ring, ring[0]]
    return [ring[first : last + 1] for first, last in pairwise(high) if last > first + 1]
