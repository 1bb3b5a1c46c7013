"""What lies under a helideck, the ways off it, and the gear that is kept at hand."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck.arrangement import doorway, parts_near, shelter_of, weather_decks
from keelcheck.geometry import Array, contains, crossings, distances
from keelcheck_rules.outfit.landing import HOUSES, Landing, landing

AT_HAND = 5.0
_NEAR_ACCESS = 10.0
_STEP = 0.5
_THOROUGHFARES = ("corridor", "stairway", "escape_trunk", "lounge", "dining", "accommodation", "wheelhouse", None)


@dataclass(frozen=True, eq=False)
class Access:
    """A way off the helideck's level: it is entered at `head`, and left at `foot`."""

    part: Part
    head: Array
    foot: Array


def _box(area: shapely.Geometry, low: float, high: float) -> Array:
    return np.column_stack([np.reshape(area.bounds, (2, 2)), (low, high)])


def _platform(ship: Ship, site: Landing) -> tuple[shapely.Geometry, float, float]:
    """The landing area with the open deck that it lies on, and their lowest and highest level."""
    area, levels = site.area, [site.level]
    for deck in weather_decks(ship):
        shared = deck.area & site.area.buffer(0.1)
        if not shared.is_empty and abs(deck.surface.heights(shared.point_on_surface().coords)[0] - site.level) < _STEP:
            area, levels = area | shapely.Polygon(deck.area.exterior), [*levels, *deck.bounds[:, 2]]
    return area, min(levels), max(levels)


def _end(part: Part, top: bool) -> Array:
    z = part.mesh.vertices[:, 2]
    return part.mesh.vertices[np.abs(z - (z.max() if top else z.min())) < 0.05].mean(axis=0)


def _is_shut_in(ship: Ship, flight: Part, head: Array) -> bool:
    """Whether it ends indoors, or under a hatch that is no exit."""
    hatches = parts_near(ship, head, "hatch", within=0.2)
    if hatches:
        return not any(hatch.get("emergency_exit") for hatch in hatches)
    return shelter_of(ship, head + np.array([0.0, 0.0, _STEP]))[0] is not None


@measurement
def accesses(ship: Ship, helideck: Part) -> list[Access]:
    """The stairs and ladders that lead down from its deck, and the doors from there into a thoroughfare."""
    area, low, high = _platform(ship, landing(ship, helideck))
    found = []
    for flight in parts_near(ship, _box(area, low, high), "stair", "ladder", within=_STEP):
        head, foot = _end(flight, top=True), _end(flight, top=False)
        lands = low - _STEP <= head[2] <= high + 1.3 and area.distance(shapely.Point(head[:2])) <= _STEP
        if lands and foot[2] < min(head[2], high) - _STEP and not _is_shut_in(ship, flight, head):
            found.append(Access(flight, head, foot))
    for door in parts_near(ship, _box(area, low, high + 0.7), "door", within=0.2):
        if door.bounds[0, 2] > low - _STEP and area.distance(shapely.Point(door.centre[:2])) <= 0.2:
            way = doorway(ship, door)
            outdoors = None in shelter_of(ship, [way.middle + side * 0.3 * way.normal for side in (-1, 1)])
            rooms = [space.get("use") for space in way.sides if space is not None]
            if outdoors and all(use in (*_THOROUGHFARES, "open_deck") for use in rooms):
                found.append(Access(door, way.threshold, way.threshold))
    return found


def widest_angle(site: Landing, ways: list[Access]) -> float:
    """In degrees, between any two of them as seen from the centre."""
    bearings = np.array([np.arctan2(*(way.head - site.centre)[1::-1]) for way in ways])
    return float(np.degrees(np.arccos(np.cos(bearings[:, None] - bearings).min())))


def outdoors(ship: Ship, parts: list[Part]) -> list[Part]:
    """Those that stand in the open, or are declared to serve the helideck."""
    shelters = shelter_of(ship, [part.centre for part in parts])
    return [part for part, shelter in zip(parts, shelters, strict=True) if shelter is None or part.get("for_helideck")]


def kept_at_hand(ship: Ship, helideck: Part, role: str) -> list[Part]:
    """Within 5 m of the landing area, or of an access that starts within 10 m of it."""
    ship.parts(role)
    area = landing(ship, helideck).area
    ways = [way for way in accesses(ship, helideck) if area.distance(shapely.Point(way.head[:2])) <= _NEAR_ACCESS]
    found: dict[Part, None] = {}
    for place in (helideck, *(way.part for way in ways)):
        near = parts_near(ship, place.bounds, role, within=AT_HAND)
        gaps = distances(place.mesh, [part.centre for part in near])
        found |= {part: None for part, gap in zip(near, gaps, strict=True) if gap <= AT_HAND}
    return outdoors(ship, list(found))


def hose_runs(ship: Ship, helideck: Part, outlet: Part, points: Array) -> Array:
    """The length of hose from an outlet to each point: straight on the helideck's level, else up an access."""

    def run(start: Array) -> Array:
        return np.linalg.norm(points[:, :2] - start[:2], axis=1)

    if -1.0 <= outlet.centre[2] - landing(ship, helideck).level <= 2.0:
        return run(outlet.centre)
    climbs = [
        np.linalg.norm(outlet.centre - way.foot) + np.linalg.norm(way.head - way.foot) + run(way.head)
        for way in accesses(ship, helideck)
    ]
    return np.min([np.full(len(points), np.inf), *climbs], axis=0)


def _shares_plan(site: Landing, part: Part) -> bool:
    return bool((part.footprint & site.area).area > 0.05)


def houses_under(ship: Ship, site: Landing) -> list[Part]:
    near = parts_near(ship, _box(site.area, ship.hull.bounds[0, 2], site.level), *HOUSES)
    return [house for house in near if house.centre[2] < site.level and _shares_plan(site, house)]


def houses_roofed(ship: Ship, site: Landing) -> list[Part]:
    """Those of which it is the deckhead."""
    under = site.samples(0.5) - (0.0, 0.0, 0.3)
    return [house for house in houses_under(ship, site) if contains(house.mesh, under).any()]


def roof_plates(ship: Ship, site: Landing, house: Part) -> list[Part]:
    """The `deck` parts between the helideck and a house."""
    shared = site.area & house.footprint
    near = parts_near(ship, _box(shared, site.level - 0.3, site.level), "deck")
    return [deck for deck in near if (deck.footprint & shared).area > 0.05]


def openings_under(ship: Ship, site: Landing, *roles: str) -> list[Part]:
    """Those under the platform that are set in the top or the walls of a house."""
    found: dict[Part, None] = {}
    for house in houses_under(ship, site):
        for part in parts_near(ship, house.bounds, *roles, within=0.1):
            below = part.bounds[0, 2] < site.level + 0.05 and part.bounds[1, 2] > house.bounds[0, 2] + _STEP
            beneath = site.area.distance(shapely.multipoints(part.mesh.vertices[:, :2]).convex_hull) <= 0.05
            base = np.append(part.centre[:2], part.bounds[0, 2])
            spot = part.centre if part.role in ("door", "window") else base
            if below and beneath and distances(house.mesh, spot)[0] <= 0.2:
                found[part] = None
    return list(found)


def spaces_under(ship: Ship, site: Landing) -> list[Part]:
    """The first enclosed space that lies beneath each point of the landing area."""
    ship.parts("space")
    near = parts_near(ship, _box(site.area, ship.hull.bounds[0, 2], site.level), "space", "tank")
    near = [part for part in near if part.get("use") != "open_deck" and part.centre[2] < site.level]
    points = site.samples(0.5)
    points = points[shapely.contains_xy(site.area.buffer(-0.05), *points[:, :2].T)]
    tops = np.full((len(near) + 1, len(points)), -np.inf)
    for row, part in enumerate(near, start=1):
        which, levels, _ = crossings(part.mesh, points[:, :2])
        np.maximum.at(tops[row], which, levels)
    first = [near[row - 1] for row in np.unique(tops.argmax(axis=0)) if row]
    over_the_ship = shapely.contains_xy(ship.hull.footprint, *points[:, :2].T).any()
    if not first and over_the_ship:
        raise MissingData("the spaces under it", "Model the rooms and voids that lie beneath it.", [site.part])
    return [part for part in first if part.role == "space"]
