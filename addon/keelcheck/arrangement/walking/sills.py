"""Whether someone in a room can get up to a door's sill."""

from __future__ import annotations

import numpy as np
import shapely

from keelcheck.arrangement.doorways import Doorway
from keelcheck.arrangement.places import parts_near
from keelcheck.arrangement.walking.flights import flight
from keelcheck.arrangement.walking.floor_finding import HEADROOM, HIGHEST_SILL, STEP
from keelcheck.arrangement.walking.floors import Floor
from keelcheck.geometry import Array, contains, crossings
from keelcheck.ship.ship import Ship

_ARM = 0.8
_LONGEST_LANDING = 3.0


def reaches_sill(ship: Ship, way: Doorway, floor: Floor, spot: Array) -> bool:
    """From `spot` on the floor before the door: in one stride, or by a stair, a ladder or a drawn landing."""
    sill, level = float(way.door.bounds[0, 2]), float(spot[2])
    if floor.outside or sill - level <= HIGHEST_SILL:
        return True
    stands = [shapely.LineString(way.jambs[:, :2])]
    for deck in parts_near(ship, np.array([spot, [*spot[:2], sill]]), "deck"):
        tops = crossings(deck.mesh, spot[:2])[1]
        if len(tops := tops[(tops >= sill - HIGHEST_SILL) & (tops < sill + STEP)]):
            if tops.max() - level <= STEP:
                return True
            stands.append(deck.footprint)
    for part in parts_near(ship, way.door.bounds, "stair", "ladder", within=_LONGEST_LANDING):
        foot, head = flight(ship, part).line[[0, -1]]
        highest = sill + (np.inf if part.role == "ladder" else STEP)
        if foot[2] - level <= HIGHEST_SILL and sill - HIGHEST_SILL <= head[2] <= highest:
            is_inside = contains(floor.on.mesh, np.array([*(foot + head)[:2] / 2, level + HEADROOM / 2]))[0]
            if is_inside and shapely.distance(shapely.Point(head[:2]), stands).min() <= _ARM:
                return True
    return False
