"""The allowance for local subdivision of uk-passenger Schedule 2, 6(7)."""

from __future__ import annotations

import numpy as np

from keelcheck import Ship, measurement
from keelcheck.arrangement import Extent, breach, compartments, damage_cases, wet_breadth
from keelcheck.geometry import union
from keelcheck_rules.stability.damage_uses import OPEN
from keelcheck_rules.stability.subdivision_factor import damage_length
from keelcheck_rules.stability.subdivision_volumes import below_margin_line

_TRACE = 1e-3


def _open(_: object) -> float:
    return OPEN


@measurement
def flooded_share(ship: Ship, aft: float, fore: float) -> float:
    """The most of a length of hull, below the margin line, that one side damage floods.

    Dry volume counts only as far as there is as much of it on the other side of the centreline.
    """
    room = below_margin_line(ship).trim_by_plane((1, 0, 0), aft).trim_by_plane((-1, 0, 0), -fore)
    inside = {cell: cell.solid ^ room for cell in compartments(ship)}
    inside = {cell: solid for cell, solid in inside.items() if solid.volume() > _TRACE * room.volume()}
    ducts, shares = tuple(ship.find("cross_flooding_duct")), []
    for case in damage_cases(ship, Extent(damage_length(ship), wet_breadth(ship) / 5)):
        wet = breach(ship, case.compartments, _open, ducts=ducts).compartments
        if any(cell in inside for cell in wet):
            dry = union(solid for cell, solid in inside.items() if cell not in wet)
            halves = dry.split_by_plane((0, 1, 0), ship.hull.centre[1])
            shares.append(1 - 2 * min(half.volume() for half in halves) / room.volume())
    return float(np.max(shares)) if shares else 1.0
