"""A box barge of 40 × 6 × 4 m, whose levers are known in closed form."""

import numpy as np
from scipy.integrate import quad

from keelcheck.testing import box, box_ship
from tests.hydro.reference import box_gz

OPENING_ROLES = ("hatch", "ventilator", "air_pipe", "door", "window")


def barge(rulebook, kg, *, draught=2.0, tcg=0.0, size=(40, 6, 4), **particulars):
    ship = box_ship(size, **{"draught": draught, "rulebooks": [rulebook], "type": "motor_yacht", **particulars})
    mass = size[0] * size[1] * draught * 1.025
    return ship.table("condition", name="Departure", weights=[{"mass": mass, "cog": [size[0] / 2, tcg, kg]}])


def with_vent(ship, angle, side=-1, **attributes):
    """A ventilator whose outer lip, 2.5 m off the centreline, floods at `angle` from the half-depth draught."""
    top = 2 + 2.5 * np.tan(np.radians(angle))
    return ship.add("ventilator", "Vent", box((19, side * 2.3, 3.9), (19.2, side * 2.5, top)), **attributes)


def with_port(ship, angle, side=-1, draught=2.0, half_breadth=3.0, **attributes):
    """A window in the side whose lower edge floods at `angle`, while the box is wall-sided."""
    sill = draught + half_breadth * np.tan(np.radians(angle))
    pane = box((19, side * (half_breadth - 0.01), sill), (19.4, side * half_breadth, sill + 0.2))
    return ship.add("window", "Port", pane, **attributes)


def gz(kg, heel, draught=2.0, size=(40, 6, 4)):
    return box_gz(size[1], size[2], draught, kg, heel)


def area(kg, start, stop, **shape):
    return np.radians(quad(lambda heel: gz(kg, heel, **shape), start, stop, epsabs=1e-9)[0])
