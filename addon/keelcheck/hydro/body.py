"""A closed mesh, prepared to be cut by any plane."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from keelcheck.errors import SolverError
from keelcheck.hydro import work
from keelcheck.hydro._records import NODE, PART, POOL, Floats, Records
from keelcheck.hydro.results import GZCurve, Hydrostatics, ShipLost, Waterplane, rotation
from keelcheck.hydro.shells import outward_triangles


class Body:
    """A hull, tank or compartment. It never changes, so threads may share it.

    `midships` is the x at which draughts are read; `centroid` and `volume` are those of the whole solid.
    """

    def __init__(self, triangles: Floats, midships: float | None = None) -> None:
        """Take an (n, 3, 3) array known to be closed and to face outward. Otherwise use `from_mesh`."""
        from keelcheck.hydro import _build

        columns = triangles.reshape(-1, 3).T
        self.bounds: Floats = np.array([[c.min() for c in columns], [c.max() for c in columns]])
        self.origin: Floats = self.bounds.mean(axis=0)
        self.size = float(np.linalg.norm(self.bounds[1] - self.bounds[0]))
        self.midships = float(self.origin[0] if midships is None else midships)

        count = len(triangles)
        order, nodes = np.arange(count, dtype=np.int64), np.zeros(2 * count, NODE)
        centres = np.ascontiguousarray(triangles[:, 0] + triangles[:, 1] + triangles[:, 2], dtype=np.float64)
        self._nodes = nodes[: _build.branch(centres, order, nodes, np.empty(count + 1, np.int64))].copy()
        self._rows = np.empty((count, 10))
        self._rows[:, :9] = triangles.reshape(-1, 9).take(order, axis=0) - np.tile(self.origin, 3)
        _build.accumulate(self._rows, self._nodes)

        root = self._nodes[0]
        self.volume = float(root["v"]) / 6
        moments = np.array([root["mx"], root["my"], root["mz"]]) / 24
        self.centroid: Floats = self.origin + (moments / self.volume if self.volume else 0.0)
        self._locate()

    @classmethod
    def from_mesh(cls, vertices: ArrayLike, faces: ArrayLike, *, midships: float | None = None) -> Body:
        """Prepare a closed triangle mesh, or raise `MeshError`.

        Vertices may be repeated and faces wound either way. Separate shells add up, so unite any that
        overlap first. `midships` defaults to the middle of the length.
        """
        return cls(outward_triangles(vertices, faces), midships)

    @property
    def triangles(self) -> Floats:
        """The surface, as an (n, 3, 3) array."""
        return self._rows[:, :9].reshape(-1, 3, 3) + self.origin

    def waterplane(self, draught: float, *, trim: float = 0.0, heel: float = 0.0) -> Waterplane:
        """The plane through `draught` on the centreline amidships."""
        require_finite(draught=draught, trim=trim, heel=heel)
        nx, _, nz = rotation(heel, trim)[2]
        return Waterplane(heel, trim, float(nx * self.midships + nz * draught))

    def hydrostatics(
        self, draught: float, *, trim: float = 0.0, heel: float = 0.0, density: float = 1.025
    ) -> Hydrostatics:
        """The properties at a draught amidships. `ValueError` if the body is then clear of the water."""
        require_positive(density=density)
        cut = self._cut(self.waterplane(draught, trim=trim, heel=heel))
        volume, area = float(cut["v"]), float(cut["a"])
        if volume <= 1e-14 * self.volume:
            raise ValueError(
                f"At a draught of {draught:g} m the hull is clear of the water: "
                f"it reaches from z = {self.bounds[0, 2]:g} to {self.bounds[1, 2]:g} m"
            )
        axes = rotation(heel, trim)
        lcb, tcb, kb = self.origin + np.array([cut["mx"], cut["my"], cut["mz"]]) @ axes / volume
        lcf, bmt, bml = lcb, 0.0, 0.0
        if area > 1e-14 * self.size**2:
            x, y = cut["ax"] / area, cut["ay"] / area
            lcf = self.origin[0] + np.array([x, y, cut["level"]]) @ axes[:, 0]
            bmt, bml = (cut["ayy"] - area * y * y) / volume, (cut["axx"] - area * x * x) / volume
        kmt, kml = kb + bmt * axes[2, 2], kb + bml * axes[2, 2]
        values = draught, volume, volume * density, lcb, tcb, kb, area, lcf, kmt, kml, cut["wetted"]
        return Hydrostatics(*map(float, values))

    def volume_below(self, plane: Waterplane) -> float:
        return max(0.0, float(self._cut(plane)["v"]))

    def draught(self, displacement: float, *, trim: float = 0.0, density: float = 1.025) -> float:
        """The upright draught at a fixed trim. With a density of 1, the level of a volume in a tank."""
        from keelcheck.hydro import _clip

        require_positive(displacement=displacement, density=density)
        if displacement / density > self.volume * (1 + 1e-12):
            raise ShipLost("sinks", f"{displacement:g} t is more than {self.volume * density:g} t of buoyancy")
        parts, pools = self._alone()
        pools["volume"], pools["capacity"] = min(displacement / density, self.volume), self.volume
        found = _clip.pour(parts, pools, 0.0, math.radians(trim))
        work.record(int(pools["evaluations"][0]))
        if not found:
            raise SolverError(f"No draught was found for {displacement:g} t")
        offset = pools["level"][0] + rotation(0.0, trim)[2] @ self.origin
        return Waterplane(0.0, trim, offset).draught_at(self.midships)

    def waterline(self, plane: Waterplane) -> Floats:
        """The points at which the mesh's edges cross a plane, as an (n, 3) array in no order."""
        tails = self.triangles
        heads = np.roll(tails, -1, axis=1)
        a, b = plane.heights(tails), plane.heights(heads)
        cross = (a < 0) != (b < 0)
        share = a[cross] / (a[cross] - b[cross])
        return tails[cross] + share[:, None] * (heads[cross] - tails[cross])

    def gz_curve(self, displacement: float, cog: ArrayLike, heels: ArrayLike, density: float = 1.025) -> GZCurve:
        """Righting levers at `heels`, free to sink and trim. For tanks and damage, see `Vessel`."""
        from keelcheck.hydro.vessel import Vessel

        return Vessel(self, displacement, cog, density=density).gz_curve(heels)

    def kn(self, displacement: float, heels: ArrayLike, *, trim: float = 0.0, density: float = 1.025) -> Floats:
        """Cross-curve levers, free to trim, for G on the baseline where it gives `trim` upright."""
        draught = self.draught(displacement, trim=trim, density=density)
        upright = self.hydrostatics(draught, trim=trim)
        lcg = upright.lcb + upright.kb * math.tan(math.radians(trim))
        return self.gz_curve(displacement, (lcg, 0.0, 0.0), heels, density).gz

    def _locate(self) -> None:
        self._arrays = self._nodes.ctypes.data, len(self._nodes), self._rows.ctypes.data, len(self._rows)

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A copy's arrays lie at new addresses.
        self.__dict__.update(state)
        self._locate()

    def _part(self, share: float, origin: Floats) -> tuple[float, ...]:
        """This body as a PART record. Whoever holds the record must keep the body alive."""
        return (share, *(self.origin - origin).tolist(), *self._arrays)

    def _alone(self) -> tuple[Records, Records]:
        pools = np.zeros(1, POOL)
        pools["last"] = 1
        return np.array([self._part(1.0, self.origin)], PART), pools

    def _cut(self, plane: Waterplane) -> np.void:
        from keelcheck.hydro import _clip

        parts, pools = self._alone()
        level = -float(plane.heights(self.origin))
        _clip.cut(parts, pools, math.radians(plane.heel), math.radians(plane.trim), level)
        work.record(1)
        return pools[0]


def require_finite(**values: float) -> None:
    for name, value in values.items():
        if not math.isfinite(value):
            raise ValueError(f"The {name} must be a finite number, not {value}")


def require_positive(**values: float) -> None:
    for name, value in values.items():
        if not 0 < value < math.inf:
            raise ValueError(f"The {name} must be a number above zero, not {value}")
