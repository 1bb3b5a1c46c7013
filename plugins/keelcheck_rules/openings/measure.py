"""Where a hatch, ventilator or air pipe stands, and how high water must rise to get in."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from keelcheck import MissingData, Part, Ship, measurement, only_if
from keelcheck.arrangement import (
    above_freeboard_deck,
    deck_below,
    deck_edge,
    enclosure_of,
    footing,
    host_of,
    parts_near,
    shelter_of,
)
from keelcheck.geometry import Array, contains, polygons, section

# A deck no higher than this over the hull's top is its plating or sheathing.
ON_FREEBOARD_DECK = 0.3
MACHINERY_USES = ("engine_room", "machinery")
_PAST_LINING = (0.1, 0.3, 0.6)
_CLEAR_OF_DECK = 0.1
_SIDE_PLATING = 0.15
_SLICES = 24


@dataclass(frozen=True, eq=False)
class Stand:
    """An opening in the weather: its least height in mm, the spot, the deck under it, and how far forward it goes."""

    height: float
    spot: Array
    foot: Array
    foremost: float


def lets_weather_in(shelter: Part | None) -> bool:
    return shelter is None or shelter.get("weathertight") is False


def only_if_exposed(ship: Ship, part: Part) -> None:
    only_if(lets_weather_in(enclosure_of(ship, part)), "It is inside the hull or a closed house")


@measurement
def stand_of(ship: Ship, part: Part) -> Stand:
    """Raises `NotApplicable` for a part that is out of the weather."""
    only_if_exposed(ship, part)
    if part.role == "ventilator" and (louvre := _in_wall(ship, part)):
        return louvre
    found = footing(ship, part)
    spot = found.rim
    if part.role != "hatch" and (bend := _inside_of_bend(part, found.foot[2], spot[2])) is not None:
        spot = np.array([*spot[:2], bend])
    return Stand(max(0.0, spot[2] - found.foot[2]) * 1000, spot, found.foot, float(part.bounds[1, 0]))


def _in_wall(ship: Ship, part: Part) -> Stand | None:
    """A ventilator that is set in a house's wall, clear of the deck, lets water in at its lower edge."""
    corners = part.mesh.vertices
    edge = corners[corners[:, 2] <= part.bounds[0, 2] + 1e-3]
    deck = deck_below(ship, edge + np.array([0.0, 0.0, _CLEAR_OF_DECK]))
    if np.isnan(deck).all() or part.bounds[0, 2] - np.nanmax(deck) <= _CLEAR_OF_DECK:
        return None
    at = int(np.nanargmax(deck))
    foot = np.array([*edge[at, :2], deck[at]])
    roof = deck_below(ship, np.column_stack([edge[:, :2], np.full(len(edge), part.bounds[1, 2])]))
    if np.nanmax(roof) > part.bounds[0, 2] or rise_of(ship, foot) < -ON_FREEBOARD_DECK or host_of(ship, part) is None:
        return None
    return Stand((edge[at, 2] - deck[at]) * 1000, edge[at], foot, float(part.bounds[1, 0]))


def _inside_of_bend(part: Part, deck: float, top: float) -> float | None:
    """The level at which the hanging leg of a gooseneck joins its stem: water spills over there, not at the top."""

    def legs(level: float) -> int:
        filled = [shapely.Polygon(piece.exterior) for piece in polygons(section(part.mesh, level))]
        return len(polygons(shapely.union_all(filled)))

    if len(np.unique(part.mesh.vertices[:, 2].round(4))) <= 2 or top <= deck:
        return None
    levels = np.linspace(deck, top, _SLICES + 2)[1:-1]
    counts = np.array([legs(level) for level in levels])
    parted = np.flatnonzero((counts > 1) & (np.minimum.accumulate(counts) == 1))
    if not len(parted) or parted[-1] == len(levels) - 1:
        return None
    low, high = levels[parted[-1]], levels[parted[-1] + 1]
    while high - low > 2e-4:
        middle = (low + high) / 2
        low, high = (middle, high) if legs(middle) > 1 else (low, middle)
    return float(high)


def rise_of(ship: Ship, point: Array) -> float:
    return float(above_freeboard_deck(ship, point)[0])


def on_freeboard_deck(ship: Ship, foot: Array) -> bool:
    return rise_of(ship, foot) <= ON_FREEBOARD_DECK


def standard_height(ship: Ship) -> float:
    """Of a superstructure under the load line convention, in m."""
    return min(2.3, max(1.8, 1.05 + 0.01 * ship.length))


def on_raised_quarterdeck(ship: Ship, foot: Array) -> bool:
    """Whether the deck tops a superstructure that is lower than the standard height."""
    rise = rise_of(ship, foot)
    if rise <= ON_FREEBOARD_DECK or rise >= standard_height(ship) - 5e-4:
        return False
    under = shelter_of(ship, foot - [0.0, 0.0, rise / 2])[0]
    return under is None or under.role != "deckhouse"


def in_cockpit(ship: Ship, part: Part) -> bool:
    over = np.array([*part.centre[:2], part.bounds[1, 2] + 0.02])
    return any(contains(cockpit.mesh, over)[0] for cockpit in parts_near(ship, over, "cockpit"))


def space_behind(ship: Ship, part: Part, start: Array, way: Array) -> Part:
    """The first space met going from `start` in the direction `way`, past any lining."""
    ship.parts("space")
    for point in start + np.outer(_PAST_LINING, way):
        holding = [space for space in parts_near(ship, point, "space") if contains(space.mesh, point)[0]]
        if holding:
            return min(holding, key=lambda space: space.size.prod())
    raise MissingData("the space that it opens into", "Model that space, and give it a use.", [part])


def spans_the_deck(ship: Ship, cockpit: Part) -> bool:
    """Whether no side deck is left beside it."""
    edge = deck_edge(ship, 1)
    return bool(cockpit.size[1] / 2 >= np.interp(cockpit.centre[0], edge[:, 0], edge[:, 1]) - _SIDE_PLATING)
