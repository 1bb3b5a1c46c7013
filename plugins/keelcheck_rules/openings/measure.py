"""Where a hatch, ventilator or air pipe stands, and how high water must rise to get in."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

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
from keelcheck.geometry import Array, contains
from keelcheck_rules.rulebooks import superstructure_height

# A deck no higher than this over the hull's top is its plating or sheathing.
ON_FREEBOARD_DECK = 0.3
MACHINERY_USES = ("engine_room", "machinery")
_PAST_LINING = (0.1, 0.3, 0.6)
_CLEAR_OF_DECK = 0.1
_SIDE_PLATING = 0.15
# A deck this near under the hull's top has no headroom: what looks like the top is the rail of a bulwark.
_HIGHEST_BULWARK = 1.6


@dataclass(frozen=True, eq=False)
class Stand:
    """An opening in the weather: its least height in mm, the spot, the deck under it, and how far forward it goes."""

    height: float
    spot: Array
    foot: Array
    foremost: float
    remark: str = ""


def lets_weather_in(shelter: Part | None) -> bool:
    return shelter is None or shelter.get("weathertight") is False


def only_if_exposed(ship: Ship, part: Part) -> None:
    enclosure = enclosure_of(ship, part)
    if enclosure is ship.hull and _is_behind_bulwark(ship, part):
        fix = "If the hull runs up to the rail, set freeboard_deck under [ship]. If not, model this part's deck."
        raise MissingData("a hull that ends at its deck", fix, [part])
    only_if(lets_weather_in(enclosure), "It is inside the hull or a closed house")


def _is_behind_bulwark(ship: Ship, part: Part) -> bool:
    """Whether it stands just under the hull's top, on nothing or on a deck that runs most of the length."""
    foot = np.array([*part.centre[:2], part.bounds[0, 2]])
    if rise_of(ship, foot) < -_HIGHEST_BULWARK or foot[2] < ship.get("draught", -np.inf):
        return False
    try:
        return bool(footing(ship, part).deck.size[0] > ship.hull.size[0] / 2)
    except MissingData:
        return True


@measurement
def stand_of(ship: Ship, part: Part) -> Stand:
    """Raises `NotApplicable` for a part that is out of the weather."""
    only_if_exposed(ship, part)
    if part.role == "ventilator" and (louvre := _in_wall(ship, part)):
        return louvre
    found = footing(ship, part)
    remark = ". It is measured to where its head or bend begins" * found.under_head
    remark += ". A hole in its wall counts as its rim: plate that over first" * (found.holes is not None)
    return Stand(found.height * 1000, found.rim, found.foot, float(part.bounds[1, 0]), remark)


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


def rise_of(ship: Ship, point: Array) -> float:
    return float(above_freeboard_deck(ship, point)[0])


def on_freeboard_deck(ship: Ship, foot: Array) -> bool:
    return rise_of(ship, foot) <= ON_FREEBOARD_DECK


def standard_height(ship: Ship) -> float:
    """Of a superstructure under the load line convention, in m."""
    return superstructure_height(ship.length)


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
