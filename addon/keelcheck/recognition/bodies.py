"""The hull and the houses, as far as recognition needs them: what is inside, and what is in the weather."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from keelcheck.geometry import Array, Mesh, contains
from keelcheck.recognition.part import Part


class Bodies:
    def __init__(self, hull: Mesh, parts: Sequence[Part]) -> None:
        self.hull = hull
        houses = (part.mesh for part in parts if part.role in ("superstructure", "deckhouse"))
        self.meshes = [hull, *(mesh for mesh in houses if not mesh.is_empty)]

    def hold(self, points: ArrayLike) -> Array:
        places = np.asarray(points, dtype=float).reshape(-1, 3)
        held = np.zeros(len(places), dtype=bool)
        for body in self.meshes:
            if not held.all():
                held[~held] = contains(body, places[~held])
        return held

    def hold_most(self, mesh: Mesh, sunk: float = 0.0) -> bool:
        areas = mesh.areas
        return bool(areas[self.hold(mesh.triangles.mean(axis=1) - (0, 0, sunk))].sum() > 0.5 * areas.sum())
