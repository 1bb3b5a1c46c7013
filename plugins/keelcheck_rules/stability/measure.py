"""The intact ship heeling to one side in one loading condition."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from keelcheck import Part, Ship, amount, measurement
from keelcheck.arrangement import Loading, Openings, flooding_openings
from keelcheck.hydro import PORT, STARBOARD, Curve, Immersion, Peak, Position

GRAVITY = 9.81

Tightness = Literal["weathertight", "watertight"]


@dataclass(frozen=True, eq=False)
class Heeling:
    """`openings` are those that the rulebook counts as flooding points."""

    loading: Loading
    upright: Position
    curve: Curve
    openings: Openings

    @property
    def side(self) -> str:
        return "starboard" if self.curve.side == STARBOARD else "port"

    @cached_property
    def immersion(self) -> Immersion | None:
        return self.curve.immersion(self.openings.points, 0.0)

    @property
    def opening(self) -> Part | None:
        """The first to flood."""
        return self.openings.part_at(self.immersion.point) if self.immersion else None

    def until_flooded(self, angle: float) -> float:
        """The angle given, or the downflooding angle if that is less."""
        return min(angle, self.immersion.angle) if self.immersion else angle

    @cached_property
    def peak(self) -> Peak:
        """The greatest lever before stability first vanishes."""
        return self.curve.maximum(0.0, self.curve.vanishing())

    @property
    def working(self) -> list[str]:
        upright = self.upright
        if self.immersion and self.opening:
            flooding = f"{self.opening.name} floods first, at {amount(self.immersion.angle, '°', 3)} to {self.side}"
        else:
            flooding = f"No modelled opening floods up to {amount(self.curve.stop, '°', 3)} to {self.side}"
        return [
            f"Displacement {self.loading.vessel.displacement:.1f} t, draught {upright.draught:.3f} m, "
            f"trim {upright.trim:z.2f}° by the head",
            f"KG {upright.cog[2]:.3f} m; GM {upright.gm:.3f} m after {upright.free_surface:.3f} m for free surfaces",
            flooding,
        ]


@measurement
def heelings(ship: Ship, loading: Loading, tight: Tightness, stop: float) -> tuple[Heeling, ...]:
    """To starboard and to port, as far as `stop`. Raises `ShipLost` if the ship sinks or upends."""
    vessel, openings = loading.vessel, flooding_openings(ship, tight)
    upright = vessel.at(0.0)
    return tuple(Heeling(loading, upright, vessel.curve(side, stop), openings) for side in (STARBOARD, PORT))
