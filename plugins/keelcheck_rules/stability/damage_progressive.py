"""Progressive flooding: the room behind an opening that goes under is flooded too, and the ship tried again.

Only a door, window, hatch or hole shows which room that is. A pipe or a ventilator may lead anywhere.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from keelcheck import Part
from keelcheck.arrangement import Breach, Flooding, Residual
from keelcheck.hydro import ShipLost
from keelcheck_rules.stability.damage_readings import lowest_opening
from keelcheck_rules.stability.damage_study import Situation


class Settled(NamedTuple):
    residual: Residual
    breach: Breach
    let_in: tuple[Part, ...] = ()


def settled(at: Situation, reach: float, heeling: Callable[[float], float]) -> Iterator[Settled]:
    """To each side, once all that is open to the water at the equilibrium has flooded.

    `heeling` gives the heeling lever for a displacement.
    """
    for residual in at.stage.residuals(reach, heeling(at.stage.vessel.displacement)):
        state = Settled(residual, at.stage.breach)
        while (way := _immersed(state)) and (wider := state.breach.through(way)):
            stage = Flooding(at.loading.vessel, wider).final
            try:
                both = stage.residuals(reach, heeling(stage.vessel.displacement))
            except ShipLost as lost:
                raise ShipLost(lost.fate, f"more water gets in through {way.name}") from lost
            same_side = [each for each in both if each.curve.side == residual.curve.side] or both
            state = Settled(max(same_side, key=lambda each: each.heel), wider, (*state.let_in, way))
        yield state


def _immersed(state: Settled) -> Part | None:
    lowest = lowest_opening(state.breach.leaky, state.residual.waterplane, 0.0)
    return next((reading.opening for reading in lowest if reading.measured < 0), None)


def carried_on(at: Situation, first: Residual, most_loss: float) -> Settled:
    """The levers past each opening whose room, flooded from the start, costs less than `most_loss` of lever there."""
    state, curve = Settled(first, at.stage.breach), first.curve
    with suppress(ShipLost):
        while (way := state.residual.opening) and (wider := state.breach.through(way)):
            angle = state.residual.end
            if not first.heel < angle < curve.stop:
                break
            onward = at.loading.vessel.flood(wider.spaces).curve(curve.side, curve.stop, start=angle)
            if onward.lever(angle) <= max(0.0, curve.lever(angle) - most_loss):
                break
            residual = Residual(onward, first.heel, wider.unprotected, earlier=state.residual)
            state = Settled(residual, wider, (*state.let_in, way))
    return state
