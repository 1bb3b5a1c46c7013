"""The open decks that passengers use, and the lifebuoys on them."""

from __future__ import annotations

import numpy as np
import shapely

from keelcheck import Part, Ship, measurement
from keelcheck.arrangement import WeatherDeck, parts_near, shelter_of, weather_decks
from keelcheck.geometry import polygons
from keelcheck_rules.outfit.spacing import Stretch

# A lifebuoy may hang outside the rail, or on a wall just off the area that is drawn.
_BESIDE = 1.0
_STEP = 1.0
_SMALLEST_DECK = 4.0


def _open_spaces(ship: Ship) -> list[Part]:
    return [space for space in ship.parts("space") if space.get("use") == "open_deck"]


@measurement
def passenger_decks(ship: Ship) -> list[Stretch]:
    """The `open_deck` spaces that are not closed to passengers; those that meet on one level are one deck."""
    spaces = [space for space in _open_spaces(ship) if space.get("passenger_area") is not False]
    spaces.sort(key=lambda space: space.bounds[0, 2])
    steps = np.flatnonzero(np.diff([space.bounds[0, 2] for space in spaces]) > _STEP) + 1
    decks = []
    for numbers in np.split(np.arange(len(spaces)), steps):
        level = [spaces[number] for number in numbers]
        joined = shapely.union_all([space.footprint.buffer(0.05, join_style="mitre") for space in level])
        for area in polygons(joined):
            parts = sorted((part for part in level if part.footprint.intersects(area)), key=lambda p: -p.footprint.area)
            floor = min(float(part.bounds[0, 2]) for part in parts)
            decks.append(Stretch(tuple(parts), area.buffer(-0.05, join_style="mitre"), floor))
    return decks


def unnamed_outdoor_spaces(ship: Ship) -> list[Part]:
    """Those without a use that nothing encloses, and that may so be passenger decks."""
    spaces = [space for space in ship.parts("space") if space.get("use") is None]
    shelters = shelter_of(ship, [space.centre for space in spaces])
    return [space for space, shelter in zip(spaces, shelters, strict=True) if shelter is None]


def lifebuoys_on(ship: Ship, deck: Stretch) -> list[Part]:
    ship.parts("lifebuoy")
    near = parts_near(ship, np.concatenate([part.bounds for part in deck.parts]), "lifebuoy", within=_BESIDE)

    def serves(buoy: Part) -> bool:
        spot = shapely.Point(buoy.centre[:2])
        floor = min(deck.parts, key=lambda part: part.footprint.distance(spot)).bounds[0, 2]
        return bool(deck.area.distance(spot) <= _BESIDE and -0.2 <= buoy.centre[2] - floor <= 2.2)

    return list(filter(serves, near))


def unassigned_decks(ship: Ship) -> list[WeatherDeck]:
    """The weather decks that a door or a stair leads to, where no `open_deck` space says who uses them.

    If the model shows neither such a space nor a way out, that is all of them.
    """
    spaces = _open_spaces(ship)

    def is_on(deck: WeatherDeck, part: Part, *levels: float) -> bool:
        floor = deck.surface.heights(part.centre[:2])[0]
        plan = shapely.box(*part.bounds[:, :2].ravel()).buffer(0.2 if part.role != "space" else -0.2)
        return any(abs(level - floor) < _STEP for level in levels) and bool(plan.intersects(deck.area))

    def is_reached(deck: WeatherDeck) -> bool:
        ways = parts_near(ship, deck.bounds, "door", "stair", within=_STEP)
        return any(is_on(deck, way, *way.bounds[: 1 + (way.role == "stair"), 2]) for way in ways)

    decks = [deck for deck in weather_decks(ship) if deck.area.area >= _SMALLEST_DECK]
    decks = list(filter(is_reached, decks)) or [deck for deck in decks if not spaces]
    return [deck for deck in decks if not any(is_on(deck, space, space.bounds[0, 2]) for space in spaces)]
