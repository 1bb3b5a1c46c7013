"""The heeling moments of uk-passenger Schedule 3, 3(1)(d), in tonne-metres."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

import numpy as np
import shapely
from shapely import Geometry

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck.arrangement import Loading, windage
from keelcheck.hydro import PORT, STARBOARD
from keelcheck_rules.stability.damage_uses import use_of
from keelcheck_rules.stability.measure import GRAVITY

_PERSON = 0.075
_PERSONS_PER_M2 = 4.0
_WIND_KN_M2 = 0.120
_OPEN_TO_PASSENGERS = ("lounge", "dining", "corridor", "open_deck")
_SAME_DECK = 1.0
_LANES = 400


def muster_stations(ship: Ship) -> list[Part]:
    return [*ship.find("muster_area"), *(space for space in ship.find("space") if space.get("muster_station"))]


@measurement
def crowding(ship: Ship, side: int) -> float:
    """Packed in from one side on the decks with muster stations. Whoever has no modelled place stands at the rail."""
    stations = muster_stations(ship)
    public = [space for space in ship.find("space") if use_of(space) in _OPEN_TO_PASSENGERS]
    decks: dict[float, list[Geometry]] = {}
    for part in [*stations, *public]:
        floor = part.bounds[0, 2]
        deck = next((z for z in decks if abs(z - floor) < _SAME_DECK), floor if part in stations else None)
        if deck is not None:
            decks.setdefault(deck, []).append(part.footprint)
    plans = [shapely.union_all(areas) for areas in decks.values()]
    return _PERSON * _packed(plans, ship["passengers"], side, ship.breadth / 2)


def _packed(plans: Sequence[Geometry], persons: float, side: int, rail: float) -> float:
    """The sum of everyone's distance from the centreline."""
    if not plans:
        return persons * rail
    aft, starboard, fore, port = shapely.total_bounds(plans)
    edges = np.linspace(*((starboard, port) if side == STARBOARD else (port, starboard)), _LANES + 1)
    lanes = shapely.box(aft, edges[:-1], fore, edges[1:])
    room = _PERSONS_PER_M2 * sum(shapely.area(shapely.intersection(lanes, plan)) for plan in plans)
    placed = np.diff(np.minimum(np.cumsum(room), persons), prepend=0.0)
    return float(placed @ (-side * (edges[:-1] + edges[1:]) / 2) + (persons - placed.sum()) * rail)


@measurement
def launching(ship: Ship, side: int) -> float:
    """Each davit-launched craft on that side moves out from its stowage and takes its people aboard."""
    moment = 0.0
    for craft in ship.parts("survival_craft"):
        stowed = -side * float(craft.centre[1])
        if stowed > 0 and craft["davit_launched"]:
            swung = craft["launch_offset_m"]
            moment += craft["mass_kg"] / 1000 * (swung - stowed) + _PERSON * craft["persons"] * swung
    return moment


@measurement
def wind(ship: Ship, loading: Loading) -> float:
    upright = loading.vessel.at(0.0)
    exposed = windage(ship, upright.draught, upright.trim)
    return _WIND_KN_M2 * exposed.area * (exposed.height + upright.draught / 2) / GRAVITY


@measurement
def known_moments(ship: Ship, loading: Loading, side: int) -> dict[str, float]:
    """Those that the model has the data for. `require_moments` says whether that is all of them."""
    moments = {"wind": wind(ship, loading)}
    for cause, moment in (("crowding", crowding), ("launching survival craft", launching)):
        with suppress(MissingData):
            moments[cause] = moment(ship, side)
    return moments


def require_moments(ship: Ship) -> None:
    for side in (STARBOARD, PORT):
        crowding(ship, side)
        launching(ship, side)
