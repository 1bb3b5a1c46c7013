"""The ship's parts as seen by a camera."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from PIL import Image

from keelcheck.geometry import Array
from keelcheck.recognition.part import Part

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
        x, y, z = self.direction.tolist()
        level = math.hypot(x, y)
        return np.array([[y / level, -x / level, 0], [x * z / level, y * z / level, -level], [x, y, z]])

    def project(self, point: Array, size: tuple[int, int]) -> tuple[float, float]:
        x, y, z = self.axes @ (point - self.eye)
        return size[0] / 2 + self.focal(size) * x / z, size[1] / 2 + self.focal(size) * y / z

    def focal(self, size: tuple[int, int]) -> float:
        return size[1] / 2 / math.tan(math.radians(self.field_of_view / 2))


@dataclass(frozen=True)
class Frame:
    """For each pixel: which of `drawn` shows (-1 for none), how it is lit, and one over its distance."""

    drawn: Array
    owner: Array
    light: Array
    nearness: Array


class Scene:
    """All parts' triangles in one array, so that a picture costs only what is in it. Parts go by their index."""

    def __init__(self, parts: Sequence[Part]) -> None:
        self.parts = [part for part in parts if not part.mesh.is_empty]
        self.index = {part: index for index, part in enumerate(self.parts)}
        self.bodies = [part for part in self.parts if part.role in ("hull", "superstructure", "deckhouse")]
        self.solid = np.flatnonzero([part.role != "space" for part in self.parts])
        meshes = [part.mesh for part in self.parts]
        bounds = np.array([mesh.bounds for mesh in meshes]).reshape(-1, 2, 3)
        self._centres, self._halves = bounds.mean(axis=1), (bounds[:, 1] - bounds[:, 0]) / 2
        self._radii = np.linalg.norm(self._halves, axis=1)
        self._tree = shapely.STRtree(shapely.box(*bounds[self.solid, :, :2].reshape(-1, 4).T))
        self._ranks = np.array([_RANKS.get(part.role or "", 3) for part in self.parts])
        # Single precision halves the memory, and is enough near the model's middle.
        self._origin = self._centres.mean(axis=0) if meshes else np.zeros(3)
        firsts, ends = (
            np.cumsum([0, *map(len, arrays)]) for arrays in ([m.vertices for m in meshes], [m.faces for m in meshes])
        )
        self._spans = np.column_stack([ends[:-1], ends[1:]])
        self._vertices, self._faces = np.empty((firsts[-1], 3), np.float32), np.empty((ends[-1], 3), np.int32)
        for at, mesh in enumerate(meshes):
            self._vertices[firsts[at] : firsts[at + 1]] = mesh.vertices - self._origin
            self._faces[ends[at] : ends[at + 1]] = mesh.faces + firsts[at]

    def around(self, centre: Array, reach: float) -> Array:
        """The parts, other than spaces, that come within reach of a point along each axis."""
        near = self.solid[np.sort(self._tree.query(shapely.box(*(centre[:2] - reach), *(centre[:2] + reach))))]
        return near[np.abs(self._centres[near, 2] - centre[2]) <= reach + self._halves[near, 2]]

    def in_view(self, among: Array, view: View, size: tuple[int, int], farthest: float = np.inf) -> Array:
        """Without the parts that are outside the picture, too far, cut away, or smaller than a pixel."""
        centres, radii, focal = self._centres[among], self._radii[among], view.focal(size)
        x, y, z = ((centres - view.eye) @ view.axes.T).T
        shown = (2 * radii * focal > _SMALLEST_IN_PIXELS * np.abs(z)) & (z - radii < farthest)
        for offset, half in ((x, size[0] / 2 / focal), (y, size[1] / 2 / focal)):
            shown &= np.abs(offset) - half * z < radii * math.hypot(1, half)
        for point, direction in view.cuts:
            shown &= (centres - point) @ direction < self._halves[among] @ np.abs(direction)
        return among[shown]

    def draw(self, drawn: Array, view: View, size: tuple[int, int], highlighted: Sequence[int] = ()) -> Frame:
        from keelcheck.writers.pictures.raster import rasterise

        axes, shape = view.axes, size[::-1]
        frame = Frame(drawn, np.full(shape, -1, np.int32), np.ones(shape, np.float32), np.zeros(shape))
        ranks = self._ranks[drawn]
        for index in highlighted:
            ranks[drawn == index] = _HIGHLIGHT_RANK
        camera = np.column_stack([axes, axes @ (self._origin - view.eye)])
        cuts = np.array([[*(axes @ way), (view.eye - point) @ way] for point, way in view.cuts]).reshape(-1, 4)
        scene = (self._vertices, self._faces, self._spans[drawn], 1 + _RANK_STEP * ranks)
        sun = axes @ (_LIGHT * (1, math.copysign(1, view.direction[1]), 1))
        rasterise(*scene, camera, cuts, sun, view.focal(size), frame.nearness, frame.owner, frame.light)
        return frame


def paint(solid: Frame, colours: Array, tints: Sequence[tuple[Frame, Colour]] = ()) -> Image.Image:
    """Flat shading with outlines. `colours` has a row for each part drawn; a tint is a see-through body."""
    from keelcheck.writers.pictures.raster import colour_in

    pixels = np.array(Image.new("RGB", solid.owner.shape[::-1], BACKGROUND))
    palette = np.asarray(colours, dtype=np.uint8).reshape(-1, 3)
    colour_in(solid.owner, solid.light, palette, 1.0, np.ones(solid.owner.shape, dtype=bool), pixels)
    for frame, colour in tints:
        in_front = frame.nearness >= solid.nearness * (1 - 5e-3)
        colour_in(frame.owner, frame.light, np.array([colour], dtype=np.uint8), _TINT, in_front, pixels)
    return Image.fromarray(pixels)
