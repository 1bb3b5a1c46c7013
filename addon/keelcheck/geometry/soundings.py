"""What a heap of faces keeps the water out of, judged by grids of rays and with no regard to how the faces join."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from manifold3d import Manifold

from keelcheck.geometry.mesh import Array, Mesh
from keelcheck.geometry.views import view_axes

_CELLS = np.array([120, 48, 32])
_PAIRS_AT_ONCE = 2_000_000
# Keeps the rays off the edges, which drawn models place at round numbers.
_OFF_CENTRE = np.array([0.50137, 0.49931, 0.50073])


class Soundings:
    """The outermost hits of rays along each axis. `low[axis]` and `high[axis]` are maps in the other two.

    A place is dry if it has faces beneath it, on both sides, and ahead or astern. So a hollow hull and an open
    one are full, and the tunnel of a catamaran is not.
    """

    def __init__(self, mesh: Mesh, bounds: Array | None = None, fineness: float = 1) -> None:
        self.bounds = mesh.bounds if bounds is None else bounds
        counts = (_CELLS * fineness).astype(int)
        self.step = np.maximum(self.bounds[1] - self.bounds[0], 1e-6) / counts
        self.lines = [self.bounds[0, k] + (np.arange(counts[k]) + _OFF_CENTRE[k]) * self.step[k] for k in range(3)]
        self.low, self.high = zip(*(_bridged(*self.outermost(mesh, axis)) for axis in range(3)), strict=True)

    def outermost(self, mesh: Mesh, axis: int) -> tuple[Array, Array]:
        """The first and the last hit of each ray; infinite, and in the wrong order, where it has none."""
        shape = [len(self.lines[k]) for k in view_axes(axis)]
        low, high = np.full(shape[0] * shape[1], np.inf), np.full(shape[0] * shape[1], -np.inf)
        row, column, level, _ = self.hits(mesh, axis)
        np.minimum.at(low, row * shape[1] + column, level)
        np.maximum.at(high, row * shape[1] + column, level)
        return low.reshape(shape), high.reshape(shape)

    def hits(self, mesh: Mesh, axis: int) -> tuple[Array, Array, Array, Array]:
        """For each hit of the rays along an axis: the ray's row and column, the place along it, and the face."""
        across, corners, vectors = view_axes(axis), mesh.triangles, mesh.area_vectors
        flat = (corners[:, :, across] - [self.lines[k][0] for k in across]) / self.step[across]
        first = np.maximum(np.ceil(flat.min(axis=1)), 0).astype(np.int64)
        last = np.minimum(np.floor(flat.max(axis=1)), [len(self.lines[k]) - 1 for k in across]).astype(np.int64)
        spans = np.maximum(last - first + 1, 0)
        counts = spans.prod(axis=1) * (np.abs(vectors[:, axis]) > 1e-9 * self.step[across].prod())
        found = []
        for batch in np.split(np.arange(len(counts)), np.flatnonzero(np.diff(np.cumsum(counts) // _PAIRS_AT_ONCE)) + 1):
            face = np.repeat(batch, counts[batch])
            number = np.arange(len(face)) - np.repeat(np.cumsum(counts[batch]) - counts[batch], counts[batch])
            row, column = np.divmod(number, spans[face, 1])
            row, column = row + first[face, 0], column + first[face, 1]
            (u, v), (au, av), (bu, bv) = flat[face, 0].T, *((flat[:, k] - flat[:, 0])[face].T for k in (1, 2))
            u, v, area = row - u, column - v, au * bv - av * bu
            one, two = (u * bv - v * bu) / area, (au * v - av * u) / area
            hit = (one >= -1e-9) & (two >= -1e-9) & (one + two <= 1 + 1e-9)
            ends = corners[face[hit], :, axis]
            level = ends[:, 0] + one[hit] * (ends[:, 1] - ends[:, 0]) + two[hit] * (ends[:, 2] - ends[:, 0])
            found.append((row[hit], column[hit], level, face[hit]))
        row, column, level, face = map(np.concatenate, zip(*found, strict=True))
        return row, column, level, face

    @cached_property
    def _sides(self) -> tuple[Array, Array]:
        """For each cell, how many cells it lies inside the starboard and the port side."""
        y = self.lines[1][None, :, None]
        return (y - self.low[1][:, None]) / self.step[1], (self.high[1][:, None] - y) / self.step[1]

    @cached_property
    def depths(self) -> Array:
        """For each cell, about how many cells it lies inside the nearest face; negative outside."""
        over = (self.lines[2] - self.low[2][:, :, None]) / self.step[2]
        inside = np.minimum(np.minimum(*self._sides), over)
        return np.where(np.isfinite(self.low[0]), inside, -np.inf)

    def areas(self, top: Array | float = np.inf) -> Array:
        """The dry area in each layer of cells, under a level or a map of heights."""
        under = (np.asarray(top)[..., None] - self.lines[2]) / self.step[2]
        sides = sum(np.clip(side + 0.5, 0, 1) for side in self._sides) - 1
        over = (self.lines[2] - self.low[2][:, :, None]) / self.step[2]
        tall = np.clip(np.clip(over + 0.5, 0, 1) + np.clip(under + 0.5, 0, 1) - 1, 0, 1)
        # Where a cell is cut by the sides and by the bottom, that is mostly one sloping face seen twice.
        share = np.minimum(np.clip(sides, 0, 1) * np.clip(under + 0.5, 0, 1), tall) * np.isfinite(self.low[0])
        return share.sum(axis=(0, 1)) * self.step[0] * self.step[1]

    def volume(self, top: Array | float = np.inf) -> float:
        return float(self.areas(top).sum() * self.step[2])

    @cached_property
    def middle(self) -> float:
        """The level with half the dry volume under it, which neither a mast nor a fin keel moves much."""
        below = np.r_[0.0, np.cumsum(self.areas())]
        levels = self.bounds[0, 2] + np.arange(len(below)) * self.step[2]
        return float(np.interp(below[-1] / 2, below, levels)) if below[-1] else float(levels.mean())

    def solid(self) -> Manifold:
        """A surface round the dry places, with gaps a few cells wide closed."""
        from scipy import ndimage

        depths = np.pad(np.clip(self.depths, -1.0, 1.0), 3, constant_values=-1.0)
        depths = np.maximum(depths, ndimage.grey_closing(depths, size=3))
        # The mesher also asks for the middles of the cells.
        field = ndimage.zoom(depths, (2 * np.array(depths.shape) - 1) / depths.shape, order=1).tolist()
        ends = [count - 1 for count in depths.shape]

        def inside(x: float, y: float, z: float) -> float:
            within = 0 <= x <= ends[0] and 0 <= y <= ends[1] and 0 <= z <= ends[2]
            return field[round(2 * x)][round(2 * y)][round(2 * z)] if within else -1.0

        origin = [line[0] for line in self.lines] - 3 * self.step
        solid = Manifold.level_set(inside, [0, 0, 0, *ends], 1.0).simplify(0.05)
        return solid.scale(self.step).translate(origin)


def _bridged(low: Array, high: Array) -> tuple[Array, Array]:
    """A ray that slips through a seam takes the hits of its two neighbours."""
    low, high = -low, high.copy()
    for hits in (low, low.T, high, high.T):
        hits[1:-1] = np.maximum(hits[1:-1], np.minimum(hits[:-2], hits[2:]))
    return -low, high
