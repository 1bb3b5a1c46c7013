"""Whether a place is out in the weather, and what encloses it if not."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from keelcheck.arrangement.decks.surfaces import HOUSES, decking
from keelcheck.arrangement.places import parts_near
from keelcheck.geometry import Array, Mesh, contains, crossings
from keelcheck.geometry.views import view_axes
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

# A house with a flat underside may hover this far over a sheered deck.
_HOVER = 0.5
# Walls are looked for this far below the roof: over bulwarks and screens, under the beams.
_UNDER_ROOF = 0.4
_SHORT_OF_WALL = 0.05


def shelter_of(ship: Ship, points: ArrayLike) -> list[Part | None]:
    """What encloses each point: the hull, a house, a room, or the roof over four walls. None is out of doors.

    A roof alone is no shelter, so a deck under an overhang is exposed.
    """
    places = np.asarray(points, dtype=float).reshape(-1, 3)
    decks = decking(ship)
    roof, face = decks.above(places)
    found = np.full(len(places), None, dtype=object)
    waiting = np.flatnonzero(face >= 0)
    if not len(waiting):
        return list(found)
    raised = places.copy()
    raised[:, 2] += np.minimum(_HOVER, (roof - places[:, 2]) / 2)
    near = parts_near(ship, raised[waiting], *HOUSES, "space")
    for body in (ship.hull, *(part for part in near if part.role != "space" or _is_room(part))):
        boxed = waiting[((raised[waiting] >= body.bounds[0]) & (raised[waiting] <= body.bounds[1])).all(axis=1)]
        if len(boxed):
            inside = boxed[contains(body.mesh, raised[boxed])]
            found[inside] = body
            waiting = np.setdiff1d(waiting, inside)
    raised[:, 2] = np.fmax(raised[:, 2], roof - _UNDER_ROOF)
    for index in waiting[_walled_in(ship, raised[waiting])]:
        found[index] = decks.parts[decks.owners[face[index]]]
    return list(found)


def _is_room(space: Part) -> bool:
    return space.get("use") not in (None, "open_deck")


@measurement
def _walls(ship: Ship) -> Mesh:
    return Mesh.join(part.mesh for part in ship.find(*HOUSES, "bulkhead", "door", "window"))


def _walled_in(ship: Ship, places: Array) -> Array:
    """Whether there is a wall ahead, astern and to both sides, with a roof all the way to it."""
    closed = np.full(len(places), not _walls(ship).is_empty)
    if not closed.any():
        return closed
    for axis in (0, 1):
        which, levels, _ = crossings(_walls(ship), places[:, view_axes(axis)], axis)
        for way in (-1.0, 1.0):
            gaps = way * (levels - places[which, axis])
            reach = np.full(len(places), np.inf)
            np.minimum.at(reach, which[gaps > 0], gaps[gaps > 0])
            closed &= np.isfinite(reach)
            for share in (0.25, 0.5, 0.75, 1.0):
                along = places[closed]
                along[:, axis] += way * share * np.maximum(reach[closed] - _SHORT_OF_WALL, 0.0)
                closed[closed] = decking(ship).above(along)[1] >= 0
    return closed
