"""How a breached ship floats at each stage of flooding, and the stability that it has left."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from keelcheck.arrangement.damage.downflooding import Openings
from keelcheck.arrangement.damage.spread import Breach
from keelcheck.hydro import PORT, STARBOARD, Curve, Immersion, Position, ShipLost, Vessel, Waterplane
from keelcheck.recognition.part import Part

STAGES = (0.25, 0.5, 0.75)
_OVER = 90.0
# A ship that lists less than this, in degrees, could as well be heeled the other way.
_UPRIGHT = 1.0
_TOLERANCE = 5e-4


@dataclass(frozen=True, eq=False)
class Residual:
    """The levers beyond the equilibrium at `heel`. They count until they vanish or an opening floods.

    Where they are carried on past an opening with the room behind it flooded, `earlier` holds those up to there.
    """

    curve: Curve
    heel: float
    openings: Openings
    heeling: float = 0.0
    earlier: Residual | None = None

    @property
    def _start(self) -> float:
        return self.earlier.end if self.earlier else self.heel

    @cached_property
    def _vanishing(self) -> float:
        return max(self._start, self.curve.vanishing() or 0.0)

    @cached_property
    def immersion(self) -> Immersion | None:
        """Of the first opening, if that comes while there are levers left."""
        points = self.openings.points
        return self.curve.immersion(points, self._start, self._vanishing) if len(points) else None

    @property
    def opening(self) -> Part | None:
        return self.openings.part_at(self.immersion.point) if self.immersion else None

    @property
    def end(self) -> float:
        return self.immersion.angle if self.immersion else self._vanishing

    @property
    def goes_on(self) -> bool:
        """Whether the range was still open where the curve was left off."""
        return self.end > self.curve.stop - 1e-6 and not self.curve.upends

    @property
    def range(self) -> float:
        return self.end - self.heel

    @property
    def waterplane(self) -> Waterplane:
        return self.earlier.waterplane if self.earlier else self.curve.waterplane(self.heel)

    def area(self, stop: float = _OVER) -> float:
        """Up to a heel of `stop` at most."""
        return self.curve.area(self._start, min(stop, self.end)) + (self.earlier.area(stop) if self.earlier else 0.0)

    def lever(self, stop: float = _OVER) -> float:
        """The greatest, up to a heel of `stop` at most."""
        before = self.earlier.lever(stop) if self.earlier else 0.0
        if stop < self._start:
            return before
        return max(before, self.curve.maximum(self._start, min(stop, self.end)).lever)


class Stage:
    """The ship at one stage of flooding. Whatever is asked of one that is lost raises `ShipLost`."""

    def __init__(self, name: str, vessel: Vessel, breach: Breach) -> None:
        self.name, self.vessel, self.breach = name, vessel, breach
        self._residuals: dict[tuple[float, float], list[Residual]] = {}

    @cached_property
    def rests(self) -> list[Position]:
        """Where it comes to rest: on either side if it lolls from upright."""
        rest = self.vessel.equilibrium(STARBOARD)
        lolls = self.breach.symmetrical and rest.heel > _UPRIGHT
        return [rest, self.vessel.equilibrium(PORT)] if lolls else [rest]

    def residuals(self, reach: float = _OVER, heeling: float = 0.0) -> list[Residual]:
        """Toward the list, or both ways if there is none, for at least `reach` degrees beyond the equilibrium.

        A `heeling` lever is applied both ways and taken off the curve.
        """
        if (reach, heeling) not in self._residuals:
            self._residuals[reach, heeling] = [
                self._residual(side, side * rest.heel, reach, heeling)
                for rest in self.rests
                for side in (STARBOARD, PORT)
                if heeling or side * rest.heel > -_UPRIGHT
            ]
        return self._residuals[reach, heeling]

    def _residual(self, side: int, rest: float, reach: float, heeling: float) -> Residual:
        stop = min(_OVER, max(rest, 0.0) + reach)
        curve = self.vessel.curve(side, max(stop, rest + 1), start=rest, tolerance=_TOLERANCE)
        if not heeling:
            return Residual(curve, rest, self.breach.unprotected)
        heel = curve.less(heeling).equilibrium()
        if heel is not None:
            return Residual(curve.less(heeling), heel, self.breach.unprotected, heeling)
        if stop < _OVER:
            return self._residual(side, rest, 2 * _OVER, heeling)
        raise ShipLost("capsizes", f"no righting lever matches the heeling lever of {heeling:.3f} m")


@dataclass(frozen=True, eq=False)
class Flooding:
    """An intact vessel with a breach. With `gross_surface`, floodwater sloshes as if the spaces were empty."""

    intact: Vessel
    breach: Breach
    gross_surface: bool = False

    @cached_property
    def final(self) -> Stage:
        return Stage("final stage", self.intact.flood(self.breach.spaces), self.breach)

    @cached_property
    def intermediate(self) -> list[Stage]:
        """With shares of the final floodwater under one surface, and just before any cross-flooding."""
        first = self.breach.first
        vessels = self.intact.stages(first, STAGES)
        stages = [
            Stage(f"{100 * share:g} % stage", _gross(vessel) if self.gross_surface else vessel, self.breach)
            for share, vessel in zip(STAGES, vessels, strict=True)
        ]
        if len(first) < len(self.breach.spaces):
            stages.append(Stage("before cross-flooding", self.intact.flood(first), self.breach))
        return stages


def _gross(vessel: Vessel) -> Vessel:
    """The same mass of water at the same level, but with G raised for the surface that permeability hides."""
    least = min((space.permeability for water in vessel.floodwater for space in water.spaces), default=1.0)
    if not 0 < least < 1:
        return vessel
    try:
        upright = vessel.at(0.0)
    except ShipLost:
        return vessel
    return vessel.raised(upright.free_surface * (1 / least - 1))
