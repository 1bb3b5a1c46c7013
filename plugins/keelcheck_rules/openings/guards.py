"""Rails and bulwarks as the rules see them: least heights, widest gaps, stanchions and unguarded edges."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from scipy.ndimage import grey_opening

from keelcheck import MissingData, Part, Ship, measurement, only_if
from keelcheck.arrangement import WeatherDeck
from keelcheck.geometry import Array, Mesh, polygons, section_lines
from keelcheck_rules.openings.courses import REACH, Sections
from keelcheck_rules.openings.edges import Edge, all_edges, edges_of, reaching, runs

# Anything shorter than this many stations is a post, a stay or a corner, not the guard itself.
_STEADY = 4
_JUMP = 0.04
_POST = 0.06
# As wide as the widest gap that any of the rulebooks allows between courses.
WIDEST_BREAK = 0.38


class Spot(NamedTuple):
    mm: float
    at: Array


@dataclass(frozen=True, eq=False)
class Stretch:
    """The stations of one edge at which a part is the top of the guard; `plain` leaves out those at posts."""

    edge: Edge
    stations: Array
    plain: Array


@measurement
def _stretches(ship: Ship) -> dict[Part, list[Stretch]]:
    found: dict[Part, list[Stretch]] = {}
    for edge in all_edges(ship):
        cut = edge.sections
        jumps = np.abs(cut.height - np.roll(cut.height, 1)) > _JUMP
        changes = (cut.owner != np.roll(cut.owner, 1)) | (cut.courses != np.roll(cut.courses, 1))
        steady, plain = _in_long_run(jumps), _in_long_run(jumps | changes)
        for owner in np.unique(cut.owner[steady & (cut.owner >= 0)]):
            own = steady & (cut.owner == owner)
            if (own & _in_long_run(cut.owner != np.roll(cut.owner, 1))).any():
                stretch = Stretch(edge, np.flatnonzero(own), np.flatnonzero(own & plain))
                found.setdefault(edge.guards.parts[owner], []).append(stretch)
    return found


def _in_long_run(breaks: Array) -> Array:
    long = np.zeros(len(breaks), dtype=bool)
    for run in runs(breaks):
        long[run] = len(run) >= _STEADY
    return long


def deck_guards(ship: Ship) -> list[Part]:
    """The rails and bulwarks that top the edge of an open deck. Handrails indoors and on stairs are not among them."""
    if not _stretches(ship):
        ship.parts("railing", "bulwark")
    return list(_stretches(ship))


def deck_rails(ship: Ship) -> list[Part]:
    ship.parts("railing")
    return [part for part in _stretches(ship) if part.role == "railing"]


def least_height(ship: Ship, guard: Part) -> Spot:
    """Over the deck at its foot."""
    spots = [spot for run in _stretches(ship)[guard] for spot in _extreme(run.edge, run.stations, "height", -1)]
    return min(spots, key=lambda spot: spot.mm)


def heights_beside(ship: Ship, deck: WeatherDeck, area: shapely.Geometry) -> Iterator[tuple[Part, Spot]]:
    """The least height of each guard where it bounds an area of a deck."""
    beside = {edge: borders(edge, area) for edge in edges_of(ship, deck)}
    for guard in dict.fromkeys(part for edge in beside for part in edge.guards.parts):
        spots = []
        for run in _stretches(ship).get(guard, ()):
            if run.edge in beside:
                spots += _extreme(run.edge, run.stations[beside[run.edge][run.stations]], "height", -1)
        if spots:
            yield guard, min(spots, key=lambda spot: spot.mm)


def borders(edge: Edge, area: shapely.Geometry) -> Array:
    """The stations that someone in the area can step up to."""
    inward = edge.points[:, None, :2] - edge.outward[:, None] * np.array([[0.0], [2 * REACH]])
    return np.asarray(shapely.intersects(area, shapely.linestrings(inward)))


def _extreme(edge: Edge, stations: Array, name: str, sign: int) -> list[Spot]:
    """The greatest value, or with a `sign` of -1 the least. A section that only grazes a corner is passed over."""
    measured = _heights(edge.sections) if name == "height" else getattr(edge.sections, name)
    values = sign * grey_opening(sign * measured, size=3, mode="wrap")
    return [Spot(values[at] * 1000, edge.sections.top[at]) for at in stations[(-sign * values[stations]).argsort()[:1]]]


def _heights(cut: Sections) -> Array:
    """An end post may stick out beyond the top course. A station that happens to meet it takes the rail's height."""
    is_open, is_bare = cut.lowest_gap + cut.upper_gap > 0, cut.owner < 0
    is_solid, heights = ~is_open & ~is_bare, cut.height.copy()
    for run in runs(is_solid != np.roll(is_solid, 1)):
        beside = np.array([run[0] - 1, run[-1] + 1]) % len(heights)
        if is_solid[run[0]] and len(run) < _STEADY and is_bare[beside].any():
            heights[run] = np.maximum(heights[run], cut.height[beside].max())
    return heights


def _open_work(ship: Ship, rail: Part) -> list[tuple[Edge, Array]]:
    """The stations at which the rail shows its courses. Raises `MissingData` if it is drawn as a plain slab."""
    found, capping = [], True
    for stretch in _stretches(ship)[rail]:
        cut = stretch.edge.sections
        stations = stretch.plain[(cut.lowest_gap + cut.upper_gap)[stretch.plain] > 0]
        found += [(stretch.edge, stations)] if len(stations) else []
        capping &= bool(((cut.height - cut.bulwark)[stretch.stations] < 2 * _POST).all())
    if not found:
        only_if(not capping, "It only caps a bulwark")
        only_if(rail.get("infill") != "panel", "It is filled with panels")
        fix = 'Draw its courses and stanchions, or set infill = "panel" if it really is closed.'
        raise MissingData("the courses of the rail", fix, [rail])
    return found


def widest_gaps(ship: Ship, rail: Part) -> tuple[Spot, Spot]:
    """The clear opening below the lowest course, and the largest between two courses."""
    lowest, upper = (
        max((spot for edge, at in _open_work(ship, rail) for spot in _extreme(edge, at, name, 1)), key=lambda s: s.mm)
        for name in ("lowest_gap", "upper_gap")
    )
    return lowest, upper


def fewest_courses(ship: Ship, rail: Part) -> tuple[int, Array]:
    """Plating under the rail counts as a course for each 380 mm of its height."""
    counts = []
    for edge, stations in _open_work(ship, rail):
        cut = edge.sections
        number = (cut.courses + cut.bulwark // WIDEST_BREAK)[stations]
        counts.append((int(number.min()), cut.top[stations[number.argmin()]]))
    return min(counts, key=lambda count: count[0])


def course_diameters(ship: Ship, rail: Part) -> tuple[float, float]:
    """Of the top course and of the thinnest other, in mm; the second is 0 if there is no other."""
    top, lower = (
        min(float(np.median(getattr(edge.sections, name)[at])) for edge, at in _open_work(ship, rail))
        for name in ("top_thickness", "lower_thickness")
    )
    return round(top * 1000, 1), round(lower * 1000, 1)


def widest_span(ship: Ship, rail: Part) -> Spot:
    """Between the middles of neighbouring stanchions, or from the last one to the end of the rail."""
    spans = []
    for edge in dict.fromkeys(edge for edge, _ in _open_work(ship, rail)):
        spans += [span for owner, span in _spans(ship, edge) if owner is rail]
    if not spans:
        raise MissingData("the stanchions of the rail", "Draw them, with the role railing.", [rail])
    return max(spans, key=lambda span: span.mm)


@measurement
def _spans(ship: Ship, edge: Edge) -> list[tuple[Part, Spot]]:
    posts = _posts(edge)
    if not len(posts):
        return []
    railed, top = edge.on_rail, edge.sections.top
    ends = np.flatnonzero(railed & ~(np.roll(railed, 1) & np.roll(railed, -1)))
    ends = ends[~shapely.dwithin(shapely.multipoints(posts), shapely.points(top[ends, :2]), 2 * _POST)]
    along = np.r_[shapely.line_locate_point(edge.ring, shapely.points(posts)), edge.along[ends]]
    order = np.argsort(along)
    along, places = along[order], np.r_[posts, top[ends, :2]][order]
    ahead = np.diff(along, append=along[0] + edge.ring.length)
    middles = ((along + ahead / 2) // edge.step).astype(int) % len(top)
    apart = np.linalg.norm(np.roll(places, -1, axis=0) - places, axis=1)
    return [
        (edge.guards.parts[edge.sections.owner[middle]], Spot(span * 1000, top[middle]))
        for middle, span in zip(middles, apart, strict=True)
        if railed[middle]
    ]


def _posts(edge: Edge) -> Array:
    """Each railing is cut a little above its own foot, at the level that meets least, which is between courses."""
    guards, cuts = edge.guards, []
    for number in np.unique(guards.owners[~guards.plated]):
        mesh = guards.mesh.select(guards.owners == number)
        rises = mesh.vertices[:, 2] - edge.deck.surface.heights(mesh.vertices[:, :2])
        level = Mesh(np.column_stack([mesh.vertices[:, :2], rises]), mesh.faces)
        foot = max(0.0, rises.min())
        tries = [section_lines(level, foot + lift)[:, :, :2] for lift in (0.07, 0.13, 0.3) if foot + lift < rises.max()]
        lines = [shapely.multilinestrings(cut) for cut in tries if len(cut)]
        cuts += [min(lines, key=lambda line: round(line.length, 3))] if lines and np.ptp(rises) > 2 * _POST else []
    blots = polygons(shapely.union_all(shapely.buffer(np.array(cuts, dtype=object), _POST)))
    middles = [blot.centroid for blot in blots if blot.length < 2.0 and blot.dwithin(edge.ring, REACH)]
    return shapely.get_coordinates(middles).reshape(-1, 2)


def unguarded(ship: Ship, deck: WeatherDeck, area: shapely.Geometry | None = None) -> list[Array]:
    """Each run of edge, from aft, with a drop and with no guard, gate, stair or ladder; beside `area` if given."""
    ways = reaching(ship, deck, "gate", "stair", "ladder")
    found = []
    for edge in edges_of(ship, deck):
        bare = edge.drops & (edge.sections.owner < 0) & (True if area is None else borders(edge, area))
        bare &= ~shapely.dwithin(ways, shapely.points(edge.points[:, :2]), WIDEST_BREAK)
        found += [
            edge.points[run]
            for run in runs(bare != np.roll(bare, 1))
            if bare[run[0]] and (len(run) - 1) * edge.step > WIDEST_BREAK
        ]
    return sorted(found, key=lambda run: tuple(run[len(run) // 2]))
