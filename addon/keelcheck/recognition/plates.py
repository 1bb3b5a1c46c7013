"""Decks and bulkheads from their shape and place, where their names say nothing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from keelcheck.geometry import Mesh, contains
from keelcheck.geometry.skins import facing, thickness
from keelcheck.geometry.topology import is_closed
from keelcheck.recognition.forms import lies_flat, stands_upright
from keelcheck.recognition.merging import merged
from keelcheck.recognition.part import Part

_SMALLEST_DECK = 4.0
_SMALLEST_BULKHEAD = 2.5
_LARGEST_LEAF = 0.03


def _as(part: Part, role: str | None, evidence: str = "") -> Part:
    return replace(part, role=role, origin="shape" if role else None, evidence=evidence)


def _drawn(parts: Sequence[Part]) -> list[Part]:
    return [part for part in parts if not part.mesh.is_empty]


def with_plates(parts: Sequence[Part], hull: Mesh) -> list[Part]:
    joined = _by_shape(merged(parts, (None,)), hull)
    # Plating that turned out to be nothing known goes back to being the separate parts that it was.
    known = {source.element for part in joined if part.role for source in part.sources}
    return [part for part in joined if part.role] + [part for part in parts if part.sources[0].element not in known]


def _by_shape(parts: Sequence[Part], hull: Mesh) -> list[Part]:
    """Decks and bulkheads are sizeable plating, level or upright, in the hull or a house."""
    bodies = [hull, *(part.mesh for part in _drawn(parts) if part.role in ("superstructure", "deckhouse"))]
    found = {}
    for part in _drawn(parts):
        if part.role is not None or np.median(part.size) < 1.0:
            continue
        area = part.mesh.areas.sum() / (2 if is_closed(part.mesh) else 1)
        if area >= _SMALLEST_DECK and lies_flat(part.mesh) and _inside(part.mesh, bodies, sunk=0.15):
            found[part] = _as(part, "deck", "level plating")
        elif area >= _SMALLEST_BULKHEAD and stands_upright(part.mesh) and _inside(part.mesh, bodies, sunk=0.0):
            direction, flatness = facing(part.mesh)
            is_leaf = thickness(part.mesh) > _LARGEST_LEAF and area < 2 * _SMALLEST_BULKHEAD
            if flatness > 0.6 and not is_leaf:
                way = "transverse" if abs(direction[0]) > abs(direction[1]) else "longitudinal"
                found[part] = _as(part, "bulkhead", f"upright {way} plating")
    return [found.get(part, part) for part in parts]


def _inside(mesh: Mesh, bodies: list[Mesh], sunk: float) -> bool:
    points, areas = mesh.triangles.mean(axis=1) - (0, 0, sunk), mesh.areas
    within = np.any([contains(body, points) for body in bodies], axis=0)
    return bool(areas[within].sum() > 0.5 * areas.sum())
