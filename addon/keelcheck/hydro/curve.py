"""A righting lever curve that can be read at any angle."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from keelcheck.hydro._records import UPENDED, Floats, Records
from keelcheck.hydro.results import Immersion, Peak, ShipLost, Waterplane, rotation


class Curve:
    """Levers toward one `side`, from `start` to `stop`. Made by `Vessel.curve`.

    On either side, angles count positive toward that side and levers positive when they right the ship.
    Reading outside the curve is a `ValueError`, except that a curve which `upends` has no lever left
    beyond `stop`.
    """

    def __init__(self, states: Records, side: int, origin: Floats, upends: bool) -> None:
        self._states, self.side, self._origin, self.upends = states, side, origin, upends
        self._first, self._last = float(states["heel"][0]), float(states["heel"][-1])
        self.start, self.stop = round(math.degrees(self._first), 12), round(math.degrees(self._last), 12)

    @classmethod
    def from_states(cls, states: Records, side: int, origin: Floats) -> Curve:
        over = np.flatnonzero(np.abs(states["trim"]) > math.radians(UPENDED))
        states = states[: over[0] if len(over) else None].copy()
        if len(states) < 2:
            raise ShipLost("upends", "it has no stable trim")
        if side < 0:
            for name in ("heel", "gz", "trim_rate", "level_rate"):
                states[name] *= -1
        return cls(states, side, origin, bool(len(over)))

    @property
    def heel(self) -> Floats:
        """The angles that were solved: at most 5° apart, and closer where the curve bends."""
        return np.degrees(self._states["heel"])

    @property
    def gz(self) -> Floats:
        return self._states["gz"].copy()

    def lever(self, angle: float) -> float:
        from keelcheck.hydro import _cubic

        return 0.0 if self.upends and angle > self.stop else _cubic.lever(self._states, self._inside(angle))

    def area(self, start: float, stop: float) -> float:
        """In metre-radians, negative levers counting against it. Zero unless `stop` is beyond `start`."""
        from keelcheck.hydro import _cubic

        return _cubic.area(self._states, *self._span(start, stop)) if stop > start else 0.0

    def maximum(self, start: float | None = None, stop: float | None = None) -> Peak:
        """The greatest lever between two angles, and where it is."""
        from keelcheck.hydro import _cubic

        if self.upends and start is not None and start > self.stop:
            return Peak(start, 0.0)
        angle, lever = _cubic.peak(self._states, *self._span(start, stop))
        return Peak(math.degrees(angle), lever)

    def equilibrium(self) -> float | None:
        """The angle from which the lever is first positive: the list, the loll or the first intercept."""
        from keelcheck.hydro import _cubic

        angle = _cubic.crossing(self._states, self._first, self._last, 1.0)
        return None if math.isnan(angle) else math.degrees(angle)

    def vanishing(self) -> float | None:
        """Where the positive levers end, or `stop` if they last that far. None if there are none."""
        from keelcheck.hydro import _cubic

        rest = _cubic.crossing(self._states, self._first, self._last, 1.0)
        if math.isnan(rest):
            return None
        angle = _cubic.crossing(self._states, rest, self._last, -1.0)
        return self.stop if math.isnan(angle) else math.degrees(angle)

    def range(self) -> float:
        """Degrees of positive lever beyond the equilibrium, as far as the curve goes."""
        first, last = self.equilibrium(), self.vanishing()
        return 0.0 if first is None or last is None else last - first

    def less(self, lever: float, power: int = 0) -> Curve:
        """What remains against a heeling lever of ``lever * cos(angle) ** power``."""
        states = self._states.copy()
        cos, sin = np.cos(states["heel"]), np.sin(states["heel"])
        states["gz"] -= lever * cos**power
        if power:
            states["slope"] += lever * power * cos ** (power - 1) * sin
        return Curve(states, self.side, self._origin, self.upends)

    def raised(self, height: float) -> Curve:
        """The curve for G higher by `height`, without solving again.

        It keeps the old trims, so it is exact only on an even keel. Use it to search for a KG, and
        `Vessel.raised` to confirm it.
        """
        states = self._states.copy()
        states["gz"] -= height * np.sin(states["heel"])
        states["slope"] -= height * np.cos(states["heel"])
        return Curve(states, self.side, self._origin, self.upends)

    def waterplane(self, angle: float) -> Waterplane:
        from keelcheck.hydro import _cubic

        trim, level = _cubic.plane(self._states, self._inside(angle))
        heel, trim = self.side * angle, math.degrees(trim)
        return Waterplane(heel, trim, level + float(rotation(heel, trim)[2] @ self._origin))

    def immersion(
        self,
        points: ArrayLike,
        start: float | None = None,
        stop: float | None = None,
        *,
        clearance: float = 0,
    ) -> Immersion | None:
        """Where the first of `points` comes within `clearance` of the water: `start` if one already is.

        None if they all stay clear up to `stop`.
        """
        from keelcheck.hydro import _cubic

        local = np.ascontiguousarray(np.asarray(points, dtype=float).reshape(-1, 3) - self._origin)
        if not np.isfinite(local).all():
            raise ValueError("The points must be finite numbers")
        local[:, 1] *= self.side
        angle, index = _cubic.immersion(self._states, local, *self._span(start, stop), float(clearance))
        return None if index < 0 else Immersion(math.degrees(angle), index)

    def _inside(self, angle: float) -> float:
        if not self.start - 1e-6 <= angle <= (math.inf if self.upends else self.stop + 1e-6):
            raise ValueError(f"{angle:g}° is outside the curve, which runs from {self.start:g}° to {self.stop:g}°")
        return min(max(math.radians(angle), self._first), self._last)

    def _span(self, start: float | None, stop: float | None) -> tuple[float, float]:
        first = self._first if start is None else self._inside(start)
        return first, max(first, self._last if stop is None else self._inside(stop))
