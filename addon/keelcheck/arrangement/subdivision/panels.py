"""A bulkhead's plating as flat panels, whether it is drawn as a surface, a solid plate or a stiffened one."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Geometry

from keelcheck.geometry import Array, Mesh, crossings, distances, outline, polygons

_SAME_FACE = 0.002
# The far face of a plate, or a stiffener's flange, lies no further off than this.
_THICKEST = 0.4
_RIM_STEP = 0.1
_SEAM = 0.01


@dataclass(frozen=True, eq=False)
class Panel:
    """Plating that faces along `axis`. `shape` is its view that way, holes included.

    `low` and `high` are the ends of its middle surface along the axis, and equal unless it rakes or is corrugated.
    """

    shape: Geometry
    low: float
    high: float
    axis: int
    faces: Mesh

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    def rim(self, inset: float = 0.001) -> Array:
        """Points about 0.1 m apart along its edges and round its holes, `inset` in from them."""
        inner = self.shape.buffer(-inset, join_style="mitre")
        flat = shapely.get_coordinates(shapely.segmentize(inner, _RIM_STEP))
        levels = np.full(len(flat), self.middle)
        if self.high - self.low > _SAME_FACE:
            which, level, _ = crossings(self.faces, flat, self.axis)
            levels[which] = level
        return np.insert(flat, self.axis, levels, axis=1)


def welded(shapes: list[Geometry]) -> Geometry:
    """As one area, with the narrow seams between plates closed."""
    shape = shapely.union_all(shapes)
    for distance in (_SEAM / 2, -_SEAM / 2):
        # Mitred offsets of nearly straight runs of points can cross themselves.
        shape = shapely.make_valid(shape.simplify(1e-5).buffer(distance, join_style="mitre"), method="structure")
    return shapely.MultiPolygon(polygons(shape))


def facing_axis(mesh: Mesh) -> int:
    """0 for plating that runs mainly athwartships, 1 fore and aft, 2 flat."""
    return int(np.abs(mesh.area_vectors).sum(axis=0).argmax())


def panels_of(mesh: Mesh, axis: int) -> list[Panel]:
    """The panels that face along an axis, the largest first. Stiffeners are left out."""
    panels: list[Panel] = []
    for face in sorted(_faces(mesh, axis), key=lambda face: -face.shape.area):
        for number, panel in enumerate(panels):
            if abs(face.middle - panel.middle) > _THICKEST:
                continue
            shared = face.shape.intersection(panel.shape).area
            if shared < 0.7 * face.shape.area:
                continue
            if shared > 0.6 * panel.shape.area:
                low, high = (panel.low + face.low) / 2, (panel.high + face.high) / 2
                panels[number] = replace(panel, low=low, high=high)
            break
        else:
            panels.append(face)
    return panels


def _faces(mesh: Mesh, axis: int) -> list[Panel]:
    """The triangles that look along the axis, gathered wherever their levels run into each other."""
    looking = np.flatnonzero(np.abs(mesh.normals[:, axis]) > 0.5)
    if not len(looking):
        return []
    levels = mesh.triangles[looking][:, :, axis]
    order = np.argsort(levels.min(axis=1))
    starts, reach = levels.min(axis=1)[order], np.maximum.accumulate(levels.max(axis=1)[order])
    faces = []
    for group in np.split(looking[order], np.flatnonzero(starts[1:] > reach[:-1] + _SAME_FACE) + 1):
        picked = mesh.select(group)
        low, high = map(float, picked.bounds[:, axis])
        if high - low < 2 * _SAME_FACE:
            low = high = (low + high) / 2
        shape = welded([outline(picked, axis)])
        if polygons(shape):
            faces.append(Panel(shape, low, high, axis, picked))
    return faces


def touching(points: Array, meshes: Iterable[Mesh], within: float) -> Array:
    """Whether each point lies within reach of the surface of any of the meshes."""
    met = np.zeros(len(points), dtype=bool)
    for mesh in meshes:
        near = ~met & ((points >= mesh.bounds[0] - within) & (points <= mesh.bounds[1] + within)).all(axis=1)
        if not near.any():
            continue
        corners, low, high = mesh.triangles, points[near].min(axis=0) - within, points[near].max(axis=0) + within
        close = ((corners.max(axis=1) >= low) & (corners.min(axis=1) <= high)).all(axis=1)
        if close.any():
            met[near] = distances(mesh.select(close), points[near]) <= within
    return met
