"""Walks round the edge of each open deck and cuts a section through whatever guards it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from keelcheck import Part, Ship, measurement
from keelcheck.arrangement import (
    WeatherDeck,
    deck_below,
    parts_near,
    shelter_of,
    upstands,
    weather_decks,
    without_ledges,
)
from keelcheck.geometry import Array, Mesh, polygons
from keelcheck_rules.openings.courses import REACH, Sections, cut_sections
from keelcheck_rules.openings.leaves import faces_weather

SPACING = 0.05
_FALL = 0.6
_TALLEST_GUARD = 2.0
_STAY = 0.1
_BEYOND = 0.25
_LANDING = 0.4
_WIDEST_MARGIN = 1.0
_OVER_HOLES = ("hatch", "hatch_cover", "skylight", "manhole", "ventilator", "cockpit")


@dataclass(frozen=True, eq=False)
class Guards:
    """The faces of the rails and bulwarks on one deck. `owners` gives each face's place in `parts`.

    A hull or a house among the parts stands for the bulwark that is drawn in one piece with it.
    """

    parts: list[Part]
    mesh: Mesh
    owners: Array

    @cached_property
    def plated(self) -> Array:
        """Which faces are a bulwark's and not a railing's."""
        return np.array([part.role != "railing" for part in self.parts], dtype=bool)[self.owners]


@dataclass(frozen=True, eq=False)
class Edge:
    """Stations a short step apart round a walkable area, or round a hole in it, in order.

    `drops` marks where one could fall, and `at_hole` where that would be through the deck and not off it.
    """

    deck: WeatherDeck
    guards: Guards
    ring: shapely.LinearRing
    along: Array
    points: Array
    outward: Array
    drops: Array
    at_hole: Array
    sections: Sections

    @property
    def step(self) -> float:
        return self.ring.length / len(self.points)

    @cached_property
    def on_rail(self) -> Array:
        """Where a railing is the top of the guard."""
        return np.array([*(part.role == "railing" for part in self.guards.parts), False])[self.sections.owner]


def runs(breaks: Array) -> list[Array]:
    """The stations of a ring in runs, a new one starting at each that is marked."""
    starts = np.flatnonzero(breaks)
    order = np.arange(len(breaks))
    return np.split(np.roll(order, -starts[0]), starts[1:] - starts[0]) if len(starts) else [order]


@measurement
def edges_of(ship: Ship, deck: WeatherDeck) -> list[Edge]:
    """Empty for a roof that nobody is meant to walk on."""
    guards, holes = _guards(ship, deck), _holes(ship, deck)
    cells = without_ledges(shapely.Polygon(deck.area.exterior) - _fence(guards.mesh) - holes)
    smooth = [cell.buffer(_STAY, join_style="mitre").buffer(-_STAY, join_style="mitre") for cell in cells]
    walked = _walked(ship, deck, [piece for cell in smooth for piece in polygons(cell)], bool(guards.parts))
    floors, rings = shapely.multipoints(shapely.point_on_surface(walked)), []
    for cell in shapely.orient_polygons(shapely.simplify(walked, 0.002)):
        islands = [shapely.Polygon(ring) for ring in cell.interiors]
        rings += [cell.exterior, *(i.exterior for i in islands if i.intersects(holes) and not i.intersects(floors))]
    return [_edge(ship, deck, guards, holes, ring) for ring in rings]


def _holes(ship: Ship, deck: WeatherDeck) -> shapely.Geometry:
    """The stair wells and other openings within the deck that no hatch or the like takes up."""
    bare = shapely.Polygon(deck.area.exterior) - deck.surface.plan - deck.walls
    if not (holes := [hole for hole in without_ledges(bare) if hole.dwithin(deck.area, SPACING)]):
        return shapely.Polygon()
    lids = [
        shapely.MultiPoint(part.mesh.vertices[:, :2]).convex_hull.buffer(_STAY)
        for part in parts_near(ship, deck.bounds, *_OVER_HOLES, within=_LANDING)
        if part.bounds[1, 2] > deck.surface.heights(part.centre[:2])[0] - _LANDING
    ]
    return shapely.MultiPolygon(
        without_ledges(shapely.union_all(holes) - shapely.union_all([shapely.Polygon(), *lids]))
    )


def _fence(mesh: Mesh) -> shapely.Geometry:
    """The guards in plan, a little thickened. Courses that lie over each other are drawn once."""
    ends = mesh.vertices[mesh.edges][:, :, :2].round(2)
    ends = np.unique(np.sort(ends[:, :, 0] + 1j * ends[:, :, 1], axis=1), axis=0)
    ends = ends[ends[:, 0] != ends[:, 1]]
    lines = shapely.linestrings(np.stack([ends.real, ends.imag], axis=2))
    return shapely.union_all([shapely.Polygon(), *shapely.buffer(lines, 0.01, cap_style="square")])


def all_edges(ship: Ship) -> list[Edge]:
    return [edge for deck in weather_decks(ship) for edge in edges_of(ship, deck)]


def _guards(ship: Ship, deck: WeatherDeck) -> Guards:
    parts, meshes = list(upstands(ship, deck)), list(upstands(ship, deck).values())
    close = deck.area.buffer(REACH)
    shapely.prepare(close)
    for part in parts_near(ship, deck.bounds, "railing", "bulwark", within=_TALLEST_GUARD):
        corners = part.mesh.triangles
        near = shapely.intersects(close, shapely.convex_hull(shapely.linestrings(corners[:, :, :2])))
        if not near.any():
            continue
        mesh = part.mesh.select(near)
        rises = (mesh.vertices[:, 2] - deck.surface.heights(mesh.vertices[:, :2]))[mesh.faces]
        here = (rises.min(axis=1) < _TALLEST_GUARD) & (rises.max(axis=1) > 0.0)
        if here.any():
            parts.append(part)
            meshes.append(mesh.select(here))
    return Guards(parts, Mesh.join(meshes), np.repeat(np.arange(len(parts)), [len(mesh.faces) for mesh in meshes]))


def reaching(ship: Ship, deck: WeatherDeck, *roles: str) -> shapely.Geometry:
    """The plan of the places where doors, gates, stairs or ladders meet the deck's level out of doors."""
    plans = []
    for part in parts_near(ship, deck.bounds, *roles, within=2 * _LANDING):
        corners = part.mesh.vertices
        rises = corners[:, 2] - deck.surface.heights(corners[:, :2])
        if part.role == "stair":
            corners = corners[np.abs(rises) < _LANDING]
        elif not (rises.min() < 2 * _LANDING and rises.max() > (-0.1 if part.role == "ladder" else _LANDING)):
            continue
        if len(corners) and _is_outside(ship, deck, part, corners[:, :2].mean(axis=0)):
            plans.append(shapely.MultiPoint(corners[:, :2]).convex_hull)
    return shapely.union_all(plans)


def _is_outside(ship: Ship, deck: WeatherDeck, part: Part, place: Array) -> bool:
    if part.role == "door":
        return faces_weather(ship, part)
    return shelter_of(ship, (*place, deck.surface.heights(place)[0] + _BEYOND))[0] is None


def _walked(ship: Ship, deck: WeatherDeck, cells: list[shapely.Polygon], guarded: bool) -> list[shapely.Polygon]:
    ways = reaching(ship, deck, "door", "stair", "ladder")
    marked = [
        space.footprint
        for space in parts_near(ship, deck.bounds, "space", within=_LANDING)
        if space.get("use") == "open_deck" and stands_on(deck, space)
    ]
    wide = [cell for cell in cells if not cell.buffer(-_WIDEST_MARGIN / 2).is_empty]
    if deck.tops("hull") or deck.tops("superstructure"):
        # A raised margin that stands by itself is a deck's edge too, unless it only caps a bulwark.
        margin = not guarded and not deck.area.dwithin(deck.walls, _STAY) and not deck.area.buffer(-_BEYOND).is_empty
        return [cell for cell in cells if margin or cell in wide or cell.dwithin(ways, _STAY)]
    entered = [
        cell
        for cell in cells
        if cell.dwithin(ways, _LANDING if cell in wide else _STAY) or any((cell & plan).area > 1 for plan in marked)
    ]
    return entered or ([max(wide, key=lambda cell: cell.area)] if guarded and wide else [])


def stands_on(deck: WeatherDeck, part: Part) -> bool:
    level = deck.surface.heights(part.centre[:2])[0]
    low, high = part.bounds[:, 2] - level
    return bool(low < _LANDING and high > -0.01 and low + high > -1.0)


def _edge(ship: Ship, deck: WeatherDeck, guards: Guards, holes: shapely.Geometry, ring: shapely.LinearRing) -> Edge:
    count = max(8, round(ring.length / SPACING))
    along = (np.arange(count) + 0.5) * ring.length / count
    corners = shapely.get_coordinates(ring)
    sides = np.diff(corners, axis=0)
    lengths = np.linalg.norm(sides, axis=1)
    side = np.searchsorted(np.cumsum(lengths), along)
    onward = sides[side] / lengths[side, None]
    flat = corners[side + 1] - onward * (np.cumsum(lengths)[side] - along)[:, None]
    outward = np.column_stack([onward[:, 1], -onward[:, 0]])
    points = np.column_stack([flat, deck.surface.heights(flat)])
    beyond = np.column_stack([flat + _BEYOND * outward, points[:, 2] + _BEYOND])

    def facing(shape: shapely.Geometry, reach: float) -> Array:
        shapely.prepare(shape)
        return shapely.intersects(shape, shapely.linestrings(np.stack([flat, flat + reach * outward], axis=1)))

    walled = np.array([shelter is not None for shelter in shelter_of(ship, beyond)])
    if built_in := upstands(ship, deck):
        # A thick bulwark has the hull's inside behind it, as a wall has.
        walled &= ~facing(_fence(Mesh.join(built_in.values())).buffer(SPACING), _STAY)
    walled |= facing(deck.walls, _STAY)
    drops = ~(deck_below(ship, beyond) > points[:, 2] - _FALL) & ~walled
    sections = cut_sections(guards.mesh, guards.owners, guards.plated, deck, points, outward, ~walled)
    return Edge(deck, guards, ring, along, points, outward, drops, facing(holes, _WIDEST_MARGIN), sections)
