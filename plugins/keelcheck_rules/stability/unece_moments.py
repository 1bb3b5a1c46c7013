"""The heeling moments of unece-inland 15-3.4 to 15-3.6, in kNm."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from keelcheck import MissingData, Ship, measurement
from keelcheck.arrangement import windage
from keelcheck_rules.stability.measure import GRAVITY, Heeling
from keelcheck_rules.stability.sails import KNOT
from keelcheck_rules.stability.unece_loading import PERSON, PERSONS_PER_M2, WAYS, passenger_areas

CROWD_DATA = ("ship.passengers", "ship.cabin_vessel", "ship.crowding_by_area")

_DAY_TRIP, _CABINS = 1.1, 1.5
_WIND_ZONE_3, _WIND = 0.15, 0.25
_TURNING = 0.45


@measurement
def crowding_moment(ship: Ship) -> float:
    """By the clause's formula, or with `crowding_by_area` from the deck areas, on the worse side."""
    if ship.get("crowding_by_area"):
        return GRAVITY * PERSON * max(_crowded(ship, way) for way in (-1, 1))
    factor = _DAY_TRIP if ship.get("cabin_vessel") is False else _CABINS
    return GRAVITY * factor * ship["passengers"] * PERSON * ship.breadth / 2


def _crowded(ship: Ship, way: int) -> float:
    """The sum of everyone's distance from the centreline, packed in from one side on all decks at once."""
    spaces = passenger_areas(ship)
    if not spaces:
        fix = "Give the passenger spaces the use lounge, dining or open_deck, or remove crowding_by_area."
        raise MissingData("deck areas for passengers", fix)
    spaces += [space for space in ship.find("space") if space.get("use") in WAYS]
    plans = [space.footprint for space in spaces]
    persons = ship["passengers"] + ship["crew"]
    aft, _, fore, _ = shapely.total_bounds(plans)
    side = float(np.abs(shapely.bounds(plans)[:, 1::2]).max())
    low, high = -side, side
    for _ in range(40):
        edge = (low + high) / 2
        strips = shapely.intersection(plans, shapely.box(aft, way * edge, fore, way * side))
        low, high = (edge, high) if shapely.area(strips).sum() * PERSONS_PER_M2 > persons else (low, edge)
    placed = [(strip.area * PERSONS_PER_M2, way * strip.centroid.y) for strip in strips if strip.area]
    # Those for whom the model has no room stand at the rail.
    over = max(0.0, persons - sum(count for count, _ in placed))
    return sum(count * y for count, y in placed) + over * ship.breadth / 2


@dataclass(frozen=True, eq=False)
class Moments:
    """The three moments in one loading condition. Each asks for its data only when it is read."""

    ship: Ship
    heeling: Heeling

    @property
    def persons(self) -> float:
        return crowding_moment(self.ship)

    @cached_property
    def wind(self) -> float:
        upright = self.heeling.upright
        exposed = windage(self.ship, upright.draught, upright.trim)
        pressure = _WIND_ZONE_3 if self.ship.get("zone") == 3 else _WIND
        return pressure * exposed.area * (exposed.height + upright.draught / 2)

    @cached_property
    def turning(self) -> float:
        """With the block coefficient and the length of the condition's own waterline."""
        vessel, upright = self.heeling.loading.vessel, self.heeling.upright
        speed = self.ship["speed_kn"] * KNOT
        waterline = vessel.hull.waterline(upright.waterplane)
        length, breadth = np.ptp(waterline[:, 0]), np.ptp(waterline[:, 1])
        block = min(1.0, abs(vessel.displacement / vessel.density / (length * breadth * upright.draught)))
        arm = abs(upright.cog[2] - upright.draught / 2)
        return float(_TURNING * block * speed**2 * vessel.displacement / length * arm)

    def lever(self, moment: float) -> float:
        return moment / (GRAVITY * self.heeling.loading.vessel.displacement)

    def heel(self, moment: float) -> float | None:
        """Under a moment that stays the same as the ship heels. None if it capsizes the ship."""
        return self.heeling.curve.less(self.lever(moment)).equilibrium()

    @property
    def greater_pair(self) -> float:
        """Persons with wind, or persons with turning."""
        return self.persons + max(self.wind, self.turning)

    @property
    def all_three(self) -> float:
        return self.persons + self.wind + self.turning

    @property
    def relaxed_by(self) -> list[str]:
        names = ["zone"] if self.ship.get("crowding_by_area") else ["cabin_vessel", "zone"]
        return [name for name in names if self.ship.get(name) is None]


@measurement
def moments(ship: Ship, heeling: Heeling) -> Moments:
    return Moments(ship, heeling)
