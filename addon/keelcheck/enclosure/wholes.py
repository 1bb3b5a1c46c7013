"""Parts that are found, not drawn as such: a hull of many plates, a house of loose walls, the deck of a fused body."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from keelcheck.geometry import Mesh
from keelcheck.geometry.skins import thickness
from keelcheck.recognition.part import Part

# Begins the name of what is left of a part once the hull is taken out of it.
PIECE = "Piece of "
_LARGEST_LEAF = 6.0
_FRAME = 0.08


def as_found(part: Part, role: str | None, evidence: str = "") -> Part:
    return replace(part, role=role, origin="shape" if role else None, evidence=evidence)


def made_of(members: Sequence[Part], name: str, mesh: Mesh, like: Part) -> Part:
    """One part with no role for all the members, with the attributes on which they agree."""
    values = {key: value for member in members for key, value in member.values.items()}
    stated = {key: {member.get(key) for member in members} - {None} for key in values}
    unreadable = {key: "its pieces give different values" for key in values if len(stated[key]) > 1}
    agreed = {key: value for key, value in values.items() if key not in unreadable}
    sources = tuple(dict.fromkeys(source for member in members for source in member.sources))
    return Part(name, None, mesh, like.vocabulary, values=agreed, unreadable=unreadable, sources=sources)


def inserts(suspects: Sequence[Part], plates: Sequence[Part]) -> list[Part]:
    """Those that are set into one larger plate, or are far thicker than the rest. They may be doors or windows."""
    small = [part for part in suspects if np.sort(part.size)[1:].prod() < _LARGEST_LEAF]
    if not small:
        return []
    bounds = np.array([plate.bounds for plate in plates])
    walls = np.array([thickness(plate.mesh) for plate in plates])
    areas = np.array([plate.mesh.areas.sum() for plate in plates])
    usual = np.average(walls, weights=areas)
    found = []
    for part in small:
        around = ((bounds[:, 0] < part.bounds[0] + _FRAME) & (bounds[:, 1] > part.bounds[1] - _FRAME)).all(axis=1)
        if (around & (areas > 2 * part.mesh.areas.sum())).any() or thickness(part.mesh) > 2.5 * usual + 0.005:
            found.append(part)
    return found
