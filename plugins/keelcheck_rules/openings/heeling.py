"""What goes under water as the ship heels."""

from __future__ import annotations

from keelcheck import Ship, measurement
from keelcheck.arrangement import buoyant_body, loadings
from keelcheck.geometry import Array
from keelcheck.hydro import PORT, STARBOARD, Curve, Vessel


@measurement
def _curves(ship: Ship, stop: float) -> list[tuple[str, Curve]]:
    sides = (STARBOARD, PORT)
    return [(case.name, case.vessel.curve(side, stop, tolerance=1e-3)) for case in loadings(ship) for side in sides]


def first_immersion(ship: Ship, points: Array, stop: float) -> tuple[float, str] | None:
    """The least heel up to `stop` at which any of the points dips, and the loading condition."""
    dips = [(curve.immersion(points, 0.0, stop), name) for name, curve in _curves(ship, stop)]
    return min(((dip[0], name) for dip, name in dips if dip), default=None)


@measurement
def _at_deepest_draught(ship: Ship) -> Vessel:
    body = buoyant_body(ship)
    upright = body.hydrostatics(ship.draught, density=ship.water_density)
    return Vessel(body, upright.displacement, (upright.lcb, upright.tcb, ship.draught), density=ship.water_density)


def clearance_when_heeled(ship: Ship, points: Array, heel: float) -> float:
    """The least height of the points over the water in m, heeled to either side at the deepest draught's weight."""
    vessel = _at_deepest_draught(ship)
    return min(float(vessel.at(angle).waterplane.heights(points).min()) for angle in (heel, -heel))
