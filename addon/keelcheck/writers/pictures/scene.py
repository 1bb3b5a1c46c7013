"""The ship's parts as seen by a camera."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from PIL import Image

from keelcheck.geometry import Array
from keelcheck.ship.part import Part

Colour = tuple[int, int, int]

FIELD_OF_VIEW = 50.0
BACKGROUND: Colour = (244, 247, 250)
# Where surfaces coincide, as a deck does with the hull's top, the one with the higher rank shows.
_RANKS = {"tank": -1, "space": -1, "bulkhead": 0, "hull": 1, "superstructure": 1, "deckhouse": 1, "deck": 2}
_RANK_STEP = 2e-4
_HIGHLIGHT_RANK = 5
_LIGHT = np.array([0.35, -0.45, 0.82])
_SMALLEST_IN_PIXELS = 1.5
_TINT = 0.42


@dataclass(frozen=True)
class View:
    """In the ship frame. Each cut is a point and the direction in which everything is taken away."""

    eye: Array
    direction: Array
    cuts: tuple[tuple[Array, Array], ...] = ()
    field_of_view: float = FIELD_OF_VIEW

    @property
    def axes(self) -> Array:
        """Right, down and ahead, as rows."""
        right = np.cross(self.direction, (0.0, 0.0, 1.0))
        right /= np.linalg.norm(right)
        return np.array([right, np.cross(self.direction, right), self.direction])

    def project(self, point: Array, size: tuple[int, int]) -> tuple[float, float]:
        x, y, z = self.axes @ (point - self.eye)
        return size[0] / 2 + self.focal(size) * x / z, size[1] / 2 + self.focal(size) * y / z

    def focal(self, size: tuple[int, int]) -> float:
        return float(size[1] / 2 / np.tan(np.radians(self.field_of_view / 2)))


@dataclass(frozen=True)
class Frame:
    """For each pixel: the index of the part that shows (-1 for none), how it is lit, and one over its distance."""

    parts: Sequence[Part]
    owner: Array
    light: Array
    nearness: Array


class Scene:
    def __init__(self, parts: Sequence[Part]) -> None:
        self.parts = [part for part in parts if not part.mesh.is_empty]
        self.bodies = [part for part in self.parts if part.role in ("hull", "superstructure", "deckhouse")]
        bounds = np.array([part.bounds for part in self.parts]).reshape(-1, 2, 3)
        self._centres, self._halves = bounds.mean(axis=1), (bounds[:, 1] - bounds[:, 0]) / 2

    def in_view(self, view: View, size: tuple[int, int]) -> list[Part]:
        """Without the parts that are outside the picture, cut away, or smaller than a pixel."""
        x, y, z = ((self._centres - view.eye) @ view.axes.T).T
        radii, focal = np.linalg.norm(self._halves, axis=1), view.focal(size)
        shown = 2 * radii * focal > _SMALLEST_IN_PIXELS * np.abs(z)
        for offset, half in ((x, size[0] / 2 / focal), (y, size[1] / 2 / focal)):
            shown &= np.abs(offset) - half * z < radii * np.hypot(1, half)
        for point, direction in view.cuts:
            shown &= (self._centres - point) @ direction < self._halves @ np.abs(direction)
        return [self.parts[index] for index in np.flatnonzero(shown)]


def draw(parts: Sequence[Part], view: View, size: tuple[int, int], highlighted: Sequence[Part] = ()) -> Frame:
    from keelcheck.writers.pictures.raster import rasterise

    nearness, seen = np.zeros(size[::-1]), np.full(size[::-1], -1, dtype=np.int32)
    if not parts:
        return Frame(parts, seen, np.ones(size[::-1], dtype=np.float32), nearness)
    axes = view.axes
    triangles = np.concatenate([part.mesh.triangles for part in parts])
    owners = np.repeat(np.arange(len(parts), dtype=np.int32), [len(part.mesh.faces) for part in parts])
    chosen = set(highlighted)
    ranks = np.array([_HIGHLIGHT_RANK if part in chosen else _RANKS.get(part.role or "", 3) for part in parts])
    cuts = np.array([[*(axes @ way), (view.eye - point) @ way] for point, way in view.cuts]).reshape(-1, 4)
    in_camera = ((triangles.reshape(-1, 3) - view.eye) @ axes.T).reshape(-1, 3, 3)
    rasterise(in_camera, 1 + _RANK_STEP * ranks[owners], cuts, view.focal(size), nearness, seen)
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    normals *= np.sign(((view.eye - triangles[:, 0]) * normals).sum(axis=1, keepdims=True))
    light = 0.66 + 0.22 * (normals @ _LIGHT) - 0.18 * (normals @ view.direction)
    return Frame(parts, np.append(owners, -1)[seen], np.append(light, 1).astype(np.float32)[seen], nearness)


def paint(solid: Frame, colours: Mapping[Part, Colour], tints: Sequence[tuple[Frame, Colour]] = ()) -> Image.Image:
    """Flat shading with outlines. Each tint is a see-through body, such as a space."""
    palette = np.array([*(colours[part] for part in solid.parts), BACKGROUND], dtype=np.float32)
    light = np.where(_edges(solid), 0.62 * solid.light, solid.light)
    pixels = palette[solid.owner] * light[..., None]
    for frame, colour in tints:
        front = (frame.owner >= 0) & (frame.nearness >= solid.nearness * (1 - 5e-3))
        pixels[front] += _TINT * (np.array(colour) * frame.light[front, None] - pixels[front])
        pixels[_edges(frame)] = np.array(colour) * 0.8
    return Image.fromarray(np.minimum(pixels, 255).astype(np.uint8))


def _edges(frame: Frame) -> Array:
    edges = np.zeros(frame.owner.shape, dtype=bool)
    for here, beside in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
        creased = np.abs(frame.light[here] - frame.light[beside]) > 0.09
        edges[here] |= creased | (frame.owner[here] != frame.owner[beside])
    return edges
