"""The clear width and height of corridors and stairs, and the handrails beside them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from keelcheck.arrangement.places import parts_near
from keelcheck.arrangement.walking.flights import flight
from keelcheck.arrangement.walking.floors import Floor
from keelcheck.arrangement.walking.reach import walking_map
from keelcheck.geometry import Array, Mesh, crossings, polygons, section_lines
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

# A rail between these heights is a handrail.
_HAND = (0.7, 1.3)
_OFF_WALL = 0.2
# A handrail may break off at corners and ends, so this share of the length makes a railed side.
_MOSTLY = 0.75
_HEAD = 1.5
_OVERHEAD = ("deck", "duct", "pipe", "other")
_STATIONS = np.linspace(0.12, 0.88, 8)


@dataclass(frozen=True, eq=False)
class Clearance:
    """The least clear `width`, which is at `spot`, and how many sides have a handrail."""

    width: float
    spot: Array
    railed_sides: int
    rails: tuple[Part, ...]


@measurement
def floor_clearance(ship: Ship, floor: Floor) -> Clearance:
    """The clear width of a floor: that of the largest disc that can travel between all its doors and stairs."""
    box = np.column_stack([np.reshape(floor.area.bounds, (2, 2)), floor.middle[2] + np.array(_HAND)])
    rails = [rail for rail in parts_near(ship, box, "railing") if floor.area.intersects(_plan(rail))]
    railed = shapely.union_all([_plan(rail) for rail in rails])
    links = walking_map(ship).links_of(floor)
    stops = shapely.points(np.reshape([link.end_on(floor)[:2] for link in links], (-1, 2)))
    width, spot = _bottleneck(floor.area.difference(railed) if rails else floor.area, stops)
    gaps = [shapely.multipoints(link.lanes[:, 0, :2]).convex_hull for link in links]
    sides = _railed_sides(floor, railed, shapely.union_all(gaps)) if rails else 0
    return Clearance(width, floor.raised(spot)[0], sides, tuple(rails))


def _plan(rail: Part) -> Geometry:
    """A rail drawn as an upright surface has no footprint, only a line."""
    if not rail.footprint.is_empty:
        return rail.footprint
    return shapely.multilinestrings(rail.mesh.vertices[rail.mesh.edges][:, :, :2]).buffer(1e-5)


def _bottleneck(area: Geometry, stops: Array) -> tuple[float, Array]:
    def served(radius: float) -> tuple[list[shapely.Polygon], Array]:
        cores = polygons(area.buffer(-radius))
        # A door in a corner is a half diagonal from the nearest place that the disc reaches.
        return cores, shapely.dwithin(np.array(cores, dtype=object)[:, None], stops, 1.42 * radius + 0.1)

    widest = shapely.maximum_inscribed_circle(area, 0.02)
    fits, sticks = 0.0, widest.length + 0.03
    while sticks - fits > 4e-5:
        radius = (fits + sticks) / 2
        fits, sticks = (radius, sticks) if served(radius)[1].all(axis=1).any() else (fits, radius)
    cores, near = served(sticks + 0.002)
    spot = shapely.get_coordinates(widest)[0]
    if cores and not near.all(axis=1).any():
        best = int(near.sum(axis=1).argmax())
        stop = stops[~near[best]][0]
        beyond = [core for core, serves in zip(cores, near[:, ~near[best]][:, 0], strict=True) if serves]
        neck = shapely.shortest_line(cores[best], beyond[0] if beyond else stop)
        spot = shapely.get_coordinates(neck).mean(axis=0)
    return round(fits + sticks, 4), spot


def _railed_sides(floor: Floor, rails: Geometry, gaps: Geometry) -> int:
    """Looks straight across the floor from points along its walls, leaving out the lines that end in a doorway."""
    reach = 3 * shapely.maximum_inscribed_circle(floor.area, 0.02).length
    rings = shapely.get_rings(shapely.orient_polygons(floor.area.segmentize(0.3)))
    edges = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in map(shapely.get_coordinates, rings)])
    runs = edges[:, 1] - edges[:, 0]
    lengths = np.hypot(*runs.T)
    edges, runs, lengths = edges[lengths > 0.05], runs[lengths > 0.05], lengths[lengths > 0.05]
    starts, inward = edges.mean(axis=1), runs[:, ::-1] * (-1, 1) / lengths[:, None]
    rays = shapely.linestrings(np.stack([starts + 0.01 * inward, starts + reach * inward], axis=1))
    spans = shapely.distance(shapely.points(starts), shapely.intersection(rays, floor.area.boundary))
    ends = shapely.points(np.stack([starts, starts + np.nan_to_num(spans)[:, None] * inward], axis=1))
    across = np.isfinite(spans)
    walled = across & ~shapely.dwithin(ends, gaps, _OFF_WALL).any(axis=1)
    counted = walled if walled.any() else across
    held = shapely.dwithin(ends[counted], rails, _OFF_WALL).sum(axis=1)
    return sum(np.average(held >= sides, weights=lengths[counted]) >= _MOSTLY for sides in (1, 2)) if len(held) else 0


@measurement
def headroom(ship: Ship, floor: Floor) -> tuple[float, Array]:
    """The least height under the ceiling, decks, ducts, pipes and beams, and where it is. The edges are left out."""
    inner = floor.area.buffer(-0.15, join_style="mitre")
    inner = floor.area if inner.is_empty else inner
    box = np.column_stack([np.reshape(inner.bounds, (2, 2)), (floor.level + _HEAD, floor.on.bounds[1, 2] + 0.05)])
    grid = floor.samples()[shapely.contains_xy(inner, *floor.samples()[:, :2].T), :2]
    least, spot = np.inf, floor.middle
    for part in (floor.on, *parts_near(ship, box, *_OVERHEAD)):
        under = inner if part.role in ("space", "deck") else inner.intersection(part.footprint.buffer(-1e-3))
        marks = [
            shapely.get_coordinates(shape) for shape in (under, *(one.point_on_surface() for one in polygons(under)))
        ]
        points = floor.raised(np.concatenate([grid, *marks]))
        which, levels, _ = crossings(part.mesh, points[:, :2])
        rises = levels - points[which, 2]
        if part.role in ("duct", "pipe", "other"):
            # What stands on the floor narrows the way, and is not overhead.
            rises[np.isin(which, which[rises < _HEAD / 2])] = np.inf
        rises[rises < _HEAD / 2] = np.inf
        if len(rises) and rises.min() < least:
            least, spot = float(rises.min()), points[which[rises.argmin()]]
    return min(least, float(floor.on.bounds[1, 2] - spot[2])), spot


@measurement
def stair_clearance(ship: Ship, stair: Part) -> Clearance:
    """The clear width of a stair between handrails, walls and the ends of the treads, taken at several steps."""
    shape = flight(ship, stair)
    box = stair.bounds + np.array([[-_OFF_WALL] * 3, [_OFF_WALL, _OFF_WALL, _HAND[1]]])
    near = [stair, *parts_near(ship, box, "railing", "bulkhead")]
    half = shape.tread_width / 2
    width, spot, held, rails = shape.tread_width, stair.centre, [], {}
    for point, way in _stations(shape.line):
        turn = np.array([(*way, 0.0), (-way[1], way[0], 0.0), (0.0, 0.0, 1.0)]).T
        room, hands = np.array([half, half]), np.zeros(2, dtype=bool)
        for part in near:
            lines = section_lines(Mesh((part.mesh.vertices - point) @ turn, part.mesh.faces), 0.0, axis=0)
            lines = lines[
                (lines[:, :, 2].max(axis=1) > _HAND[0] - 0.15) & (lines[:, :, 2].min(axis=1) < _HAND[1] + 0.15)
            ]
            for side, sense in enumerate((-1, 1)):
                offsets = sense * lines[:, :, 1].ravel()
                offsets = offsets[(offsets > 0) & (offsets < half + _OFF_WALL)]
                room[side] = offsets.min(initial=room[side])
                if len(offsets) and part.role != "bulkhead":
                    hands[side] = rails[part] = True
        held.append(hands)
        if room.sum() < width - 1e-6:
            width, spot = float(room.sum()), point
    sides = int((np.mean(held, axis=0) >= _MOSTLY).sum()) if held else 0
    return Clearance(width, spot, sides, tuple(part for part in rails if part is not stair))


def _stations(line: Array) -> Iterator[tuple[Array, Array]]:
    """Points spread over the rise of a flight, each with its direction in plan. Landings are passed over."""
    steps = np.diff(line, axis=0)
    runs = np.hypot(*steps[:, :2].T)
    slopes = steps[:, 2] / np.maximum(runs, 1e-9)
    sloping = (runs > 1e-3) & (slopes > 0.7 * np.median(slopes[slopes > 0]))
    rises = np.where(sloping, steps[:, 2], 0.0)
    climbed = np.cumsum(rises)
    for rise in _STATIONS * climbed[-1] if sloping.any() else ():
        step = int(np.searchsorted(climbed, rise))
        yield line[step + 1] - steps[step] * (climbed[step] - rise) / rises[step], steps[step, :2] / runs[step]
