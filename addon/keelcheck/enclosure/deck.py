"""The deck at which the hull ends, as stretches from aft to forward that together cover its whole plan."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from manifold3d import Manifold

from keelcheck.geometry import Array, Mesh, union
from keelcheck.geometry.surfaces import FLAT, Surface, clipped

# A cut is made this far off the deck, so that it never has to tell two equal faces apart.
SHAVING = 2e-6
_UPRIGHT_CLEAR = 1e-3


@dataclass(frozen=True, eq=False)
class Stretch:
    aft: float
    fore: float
    surface: Surface


@dataclass(frozen=True, eq=False)
class Deck:
    """`undrawn` is the share of the length over which it is carried on under something, with nothing drawn."""

    stretches: tuple[Stretch, ...]
    undrawn: float = 0.0

    @staticmethod
    def spread(surfaces: list[Surface], steps: list[float], bounds: Array, undrawn: float = 0.0) -> Deck:
        """Each surface between two steps, carried across its holes and beyond the `bounds` of the hull."""
        margin = 0.02 * (bounds[1, 0] - bounds[0, 0])
        ends = [bounds[0, 0] - margin, *steps, bounds[1, 0] + margin]
        stretches = []
        for surface, aft, fore in zip(surfaces, ends[:-1], ends[1:], strict=True):
            # They lap, so that no wall without thickness is left at a step.
            region = shapely.box(aft - SHAVING, bounds[0, 1] - margin, fore + SHAVING, bounds[1, 1] + margin)
            stretches.append(Stretch(aft, fore, surface.spread_over(region)))
        return Deck(tuple(stretches), undrawn)

    def heights(self, points: Array) -> Array:
        """At a step, that of the lower side."""
        z = np.full(len(points), np.inf)
        x = np.clip(points[:, 0], self.stretches[0].aft, self.stretches[-1].fore)
        for stretch in self.stretches:
            here = np.flatnonzero((x >= stretch.aft) & (x <= stretch.fore))
            z[here] = np.minimum(z[here], stretch.surface.heights(points[here, :2]))
        return z

    def rises(self, points: Array) -> Array:
        return points[:, 2] - self.heights(points)

    def all_above(self, sky: float, lift: float) -> Manifold:
        return union(stretch.surface.all_above(sky, lift) for stretch in self.stretches)

    def faces_of(self, mesh: Mesh, way: int, clear: float) -> Mesh:
        """What lies above the deck (`way` 1) or below it (-1), less the level faces within `clear` of it."""
        found = []
        for number, stretch in enumerate(self.stretches):
            part = clipped(mesh, mesh.vertices[:, 0] - stretch.aft + SHAVING) if number else mesh
            if number < len(self.stretches) - 1:
                part = clipped(part, stretch.fore + SHAVING - part.vertices[:, 0])
            rises = way * (part.vertices[:, 2] - stretch.surface.heights(part.vertices[:, :2]))
            least = np.where(np.abs(part.normals[:, 2]) > FLAT, clear, min(clear, _UPRIGHT_CLEAR))
            part = Mesh(part.vertices, part.faces[rises[part.faces].max(axis=1) > least])
            found.append(clipped(part, rises))
        return Mesh.join(found)
