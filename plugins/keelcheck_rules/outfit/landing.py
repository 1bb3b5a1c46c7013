"""A helideck's landing area, and what rises above it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely

from keelcheck import Layer, MissingData, Part, Plan, Ship, measurement
from keelcheck.geometry import Array, Mesh, contains, crossings, distances, section_lines
from keelcheck_rules.outfit.helidecks import is_landing_area

HOUSES = ("superstructure", "deckhouse")
_SKIN = 0.05
# Markings and sheathing this thin are part of the surface.
_FLUSH = 0.01
_NO_BODY = ("space", "muster_area", "helicopter")
_ROUND = np.linspace(0, 2 * np.pi, 720, endpoint=False)
# What stands exactly on a zone's rim is outside it.
_RIM = 0.0005


@dataclass(frozen=True, eq=False)
class Landing:
    """`area` is the helideck's plan, with any ring that is drawn filled in; `centre` is that of the zones."""

    part: Part
    area: shapely.Geometry
    centre: Array

    @property
    def level(self) -> float:
        return float(self.centre[2])

    @property
    def widest_circle(self) -> float:
        """The diameter of the largest circle about the centre that stays on it."""
        middle = shapely.Point(self.centre[:2])
        return 2 * float(self.area.boundary.distance(middle)) if self.area.contains(middle) else 0.0

    def circle(self, diameter: float) -> shapely.Polygon:
        return shapely.Point(self.centre[:2]).buffer(diameter / 2, quad_segs=32)

    def samples(self, spacing: float = 0.25) -> Array:
        """Points all over it, with its corners and edges."""
        x0, y0, x1, y1 = self.area.bounds
        grid = np.stack(np.meshgrid(np.arange(x0, x1, spacing), np.arange(y0, y1, spacing)), axis=-1).reshape(-1, 2)
        rim = shapely.get_coordinates(self.area.segmentize(spacing))
        flat = np.concatenate([grid[shapely.contains_xy(self.area, *grid.T)], rim])
        return np.column_stack([flat, np.full(len(flat), self.level)])


@dataclass(frozen=True, eq=False)
class Obstacle:
    """`height` is that of its highest `point` within a zone, above the landing surface."""

    part: Part
    height: float
    point: Array


def _surface(part: Part, flat: Array) -> Array:
    """The top of the helideck over each point; where it is not drawn, at the nearest place where it is."""
    drawn = part.footprint.buffer(-1e-4, join_style="mitre")
    nearest = shapely.get_coordinates(shapely.shortest_line(drawn, shapely.points(flat)))[::2]
    which, levels, _ = crossings(part.mesh, nearest)
    top = np.full(len(flat), part.bounds[0, 2])
    np.maximum.at(top, which, levels)
    return top


@measurement
def landing(ship: Ship, helideck: Part) -> Landing:
    if helideck.footprint.area < 0.1:
        raise MissingData("a landing surface", "Draw the helideck as a level plate or surface.", [helideck])
    area = shapely.union_all([shapely.Polygon(piece.exterior) for piece in shapely.get_parts(helideck.footprint)])
    middle = shapely.get_coordinates(area.centroid)
    return Landing(helideck, area, np.append(middle[0], _surface(helideck, middle)))


@measurement
def _bodies(ship: Ship) -> tuple[list[Part], Array]:
    parts = [ship.hull, *(part for part in ship.all_parts if part.role not in (*_NO_BODY, "hull"))]
    parts = [
        part for part in parts if not part.mesh.is_empty and not (part.get("collapsible") or is_landing_area(part))
    ]
    return parts, np.array([part.bounds for part in parts])


def _obstacles(ship: Ship, site: Landing, box: Array, points_of: Callable[[Mesh], Array]) -> list[Obstacle]:
    parts, bounds = _bodies(ship)
    near = (bounds[:, 1, :2] >= box[0]).all(axis=1) & (bounds[:, 0, :2] <= box[1]).all(axis=1)
    lowest = _surface(site.part, shapely.get_coordinates(site.area)).min()
    found = []
    for number in np.flatnonzero(near & (bounds[:, 1, 2] > lowest + _FLUSH)):
        points = points_of(parts[number].mesh)
        points = points[points[:, 2] > lowest + _FLUSH]
        if len(points):
            heights = points[:, 2] - _surface(site.part, points[:, :2])
            found.append(Obstacle(parts[number], float(heights.max()), points[heights.argmax()]))
    return _outermost([obstacle for obstacle in found if obstacle.height > _FLUSH])


def _outermost(obstacles: list[Obstacle]) -> list[Obstacle]:
    """A house that is in the way stands for its plating, its doors and all that is in it."""
    houses = [each for each in obstacles if each.part.role in HOUSES and each.part.is_solid]
    others = [each for each in obstacles if each not in houses]
    for house in houses:
        points = np.array([each.point for each in others]).reshape(-1, 3)
        inside = contains(house.part.mesh, points) | (distances(house.part.mesh, points) <= _SKIN)
        others = [
            each for each, held in zip(others, inside, strict=True) if not held or each.height > house.height + _FLUSH
        ]
    return houses + others


def _within_circle(mesh: Mesh, centre: Array, radius: float) -> Array:
    """Where the mesh can be highest in a circle: its corners inside, and its edges and faces on the rim."""
    start, end = mesh.vertices[mesh.edges].transpose(1, 0, 2)
    offset, run = start[:, :2] - centre, (end - start)[:, :2]
    a, b, c = (run**2).sum(axis=1), (offset * run).sum(axis=1), (offset**2).sum(axis=1) - radius**2
    meets = (a > 1e-12) & (b**2 >= a * c)
    # Every edge of a closed mesh runs both ways, but the border of a surface does not.
    shares = (-b[meets] + np.array([[-1.0], [1.0]]) * np.sqrt((b**2 - a * c)[meets])) / a[meets]
    on_edges = (start[meets] + shares[..., None] * (end - start)[meets])[(shares >= 0) & (shares <= 1)]
    rim = centre + radius * np.column_stack([np.cos(_ROUND), np.sin(_ROUND)])
    which, levels, _ = crossings(mesh, rim)
    inside = np.linalg.norm(mesh.vertices[:, :2] - centre, axis=1) <= radius
    return np.concatenate([mesh.vertices[inside], on_edges, np.column_stack([rim[which], levels])])


def obstacles_within(ship: Ship, site: Landing, diameter: float) -> list[Obstacle]:
    centre, radius = site.centre[:2], diameter / 2 - _RIM
    box = np.array([centre - radius, centre + radius])
    return _obstacles(ship, site, box, lambda mesh: _within_circle(mesh, centre, radius))


def obstacles_abaft(ship: Ship, site: Landing) -> list[Obstacle]:
    """Those in the half circle of approach from astern."""
    x = float(site.centre[0]) - _RIM

    def abaft(mesh: Mesh) -> Array:
        return np.concatenate([mesh.vertices[mesh.vertices[:, 0] <= x], section_lines(mesh, x, 0).reshape(-1, 3)])

    return _obstacles(ship, site, np.array([(-np.inf, -np.inf), (x, np.inf)]), abaft)


def zone_plan(ship: Ship, site: Landing, zone: str, diameter: float, obstacle: Obstacle) -> Plan:
    layers = (
        Layer("", ship.hull.footprint & site.circle(2.5 * diameter).envelope, "faint"),
        Layer("Helideck", site.area),
        Layer(zone.capitalize(), site.circle(diameter).exterior, "limit", filled=False),
        Layer(obstacle.part.name, obstacle.part.footprint & site.circle(2.5 * diameter), "fault"),
        Layer("", shapely.Point(obstacle.point[:2]), "fault"),
    )
    return Plan(f"The {zone} of {site.part.name}", layers)
