"""The open decks that passengers may use, and the gates in their rails."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from keelcheck import MissingData, Part, Ship, only_if
from keelcheck.arrangement import WeatherDeck, parts_near, weather_decks
from keelcheck.geometry import polygons
from keelcheck_rules.openings.edges import stands_on

_BESIDE = 0.15


@dataclass(frozen=True, eq=False)
class PassengerDeck:
    space: Part
    deck: WeatherDeck
    area: shapely.Geometry

    @property
    def identity(self) -> str:
        return self.space.identity


def passenger_decks(ship: Ship) -> list[PassengerDeck]:
    """An `open_deck` space counts unless its `passenger_area` is false."""
    spaces = [space for space in ship.parts("space") if space.get("use") == "open_deck"]
    if not spaces:
        fix = 'Model each open deck as a space with use = "open_deck", and passenger_area = false if it is for crew.'
        raise MissingData("the open decks that passengers use", fix)
    spaces = [space for space in spaces if space.get("passenger_area", True)]
    only_if(spaces, "No open deck is for passengers")
    places = []
    for space in spaces:
        shares = [(deck, deck.area & space.footprint) for deck in weather_decks(ship) if stands_on(deck, space)]
        found = [PassengerDeck(space, deck, area) for deck, area in shares if area.area > 0.5]
        if not found:
            raise MissingData("an open deck under the space", "Draw the space on its deck, out of doors.", [space])
        places += found
    return places


def clear_width(ship: Ship, gate: Part) -> float:
    """In m. A guard that runs right through the gate has had no gap cut for it, and is ignored."""
    corners = shapely.get_coordinates(shapely.MultiPoint(gate.mesh.vertices[:, :2]).oriented_envelope)
    sides = np.diff(corners, axis=0)
    along = sides[np.linalg.norm(sides, axis=1).argmax()]
    half = float(np.linalg.norm(along)) / 2
    axes = np.array([along, (-along[1], along[0])]).T / (2 * half)
    free = shapely.box(-half, 0, half, 1)
    for guard in parts_near(ship, gate.bounds, "railing", "bulwark", within=_BESIDE):
        local = (guard.mesh.triangles[:, :, :2] - gate.centre[:2]) @ axes
        z = guard.mesh.triangles[:, :, 2]
        close = (local[:, :, 1].min(axis=1) < _BESIDE) & (local[:, :, 1].max(axis=1) > -_BESIDE)
        close &= (z.max(axis=1) > gate.bounds[0, 2] + _BESIDE) & (z.min(axis=1) < gate.bounds[1, 2])
        low, high = local[close, :, 0].min(axis=1), local[close, :, 0].max(axis=1)
        left = free - shapely.union_all(shapely.box(low - 1e-6, 0, high + 1e-6, 1))
        free = free if left.is_empty else left
    return float(max(piece.area for piece in polygons(free)))
