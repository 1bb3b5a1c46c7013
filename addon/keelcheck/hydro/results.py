"""What the engine hands back. Metres, tonnes and degrees, in the ship's frame."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from keelcheck.errors import KeelcheckError
from keelcheck.hydro._records import Floats

# What becomes of a ship that is left to find its own position.
Fate: TypeAlias = Literal["floats", "sinks", "capsizes", "upends"]
Point: TypeAlias = tuple[float, float, float]

# The sign of a heel to each side.
STARBOARD, PORT = 1, -1


class MeshError(KeelcheckError, ValueError):
    """The mesh does not enclose a volume."""


class ShipLost(KeelcheckError):
    """A floating position was asked of a ship that has none. That is an answer, unlike `SolverError`."""

    def __init__(self, fate: Fate, why: str) -> None:
        self.fate = fate
        super().__init__(f"The ship {fate}: {why}")


def rotation(heel: float, trim: float) -> Floats:
    """The matrix that turns ship axes into earth axes: heel about the ship's x, then trim about the level."""
    heel, trim = math.radians(heel), math.radians(trim)
    sh, ch, st, ct = math.sin(heel), math.cos(heel), math.sin(trim), math.cos(trim)
    return np.array([[ct, sh * st, ch * st], [0.0, ch, -sh], [-st, sh * ct, ch * ct]])


@dataclass(frozen=True)
class Waterplane:
    """The plane of the points p with ``normal @ p == offset``."""

    heel: float
    trim: float
    offset: float

    @property
    def normal(self) -> Floats:
        """Straight up, in ship axes."""
        return rotation(self.heel, self.trim)[2]

    def heights(self, points: ArrayLike) -> Floats:
        """How far each point is above the water, measured vertically; negative below it."""
        return np.asarray(points, dtype=float) @ self.normal - self.offset

    def draught_at(self, x: float, y: float = 0.0) -> float:
        """The ship's z at which the water stands there. It loses its meaning toward 90° of heel."""
        nx, ny, nz = self.normal
        return float((self.offset - nx * x - ny * y) / nz)


@dataclass(frozen=True)
class Hydrostatics:
    """A body's properties at one waterplane. `kb`, `kmt` and `kml` are heights above z = 0."""

    draught: float
    volume: float
    displacement: float
    lcb: float
    tcb: float
    kb: float
    waterplane_area: float
    lcf: float
    kmt: float
    kml: float
    wetted_area: float


@dataclass(frozen=True)
class Position:
    """How a ship floats at one heel, free to sink and trim.

    `draught` is amidships on the centreline. `gm` and `gml` are corrected for free surfaces, and
    `free_surface` is what that took from `gm`. `cog` includes the liquids where they now lie.
    """

    draught: float
    heel: float
    trim: float
    gz: float
    gm: float
    gml: float
    free_surface: float
    cog: Point
    cob: Point
    waterplane: Waterplane


@dataclass(frozen=True, eq=False)
class GZCurve:
    """Righting levers and trims at the heels asked for. A trim past 45° means that the ship upends there."""

    heel: Floats
    gz: Floats
    trim: Floats
    evaluations: int


class Peak(NamedTuple):
    """The greatest righting lever, and the heel at which it comes."""

    angle: float
    lever: float


class Immersion(NamedTuple):
    """The angle at which the first of some points reaches the water, and that point's index."""

    angle: float
    point: int
