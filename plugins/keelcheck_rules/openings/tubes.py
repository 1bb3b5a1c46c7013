"""The wall thickness and the clear area of a pipe or a trunk that is drawn hollow."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import shapely

from keelcheck import MissingData, Part, amount
from keelcheck.geometry import Array, Mesh, polygons, section

_FEWEST_FACETS = 8


class Tube(NamedTuple):
    """In metres, square to the axis. `wall` is None, and `area` the whole outline's, where no bore is drawn."""

    area: float
    perimeter: float
    wall: float | None
    spot: Array


def tube_at(part: Part, level: float, axis: int = 2) -> Tube | None:
    """The tube that passes through a plane; None where the plane misses it."""
    heights = part.mesh.triangles[:, :, axis]
    crossed = part.mesh.select((heights.min(axis=1) < level) & (heights.max(axis=1) >= level))
    pieces = polygons(section(part.mesh, level, axis))
    if not pieces:
        return None
    spot = np.insert(max(pieces, key=lambda piece: piece.envelope.area).centroid.coords[0], axis, level)
    normals = crossed.normals
    turn = np.linalg.eigh((normals * crossed.areas[:, None]).T @ normals)[1][:, ::-1]
    square = Mesh((part.mesh.vertices - spot) @ turn, part.mesh.faces)
    pieces = polygons(section(square, 0.0)) or pieces
    cut = min(pieces, key=lambda piece: shapely.Polygon(piece.exterior).distance(shapely.Point(0, 0)))
    bores = [shapely.Polygon(ring) for ring in cut.interiors]
    if not bores:
        return Tube(_true_area(cut), cut.length, None, spot)
    thinnest = min(cut.exterior.distance(bore.exterior) / math.cos(_half_facet(bore)) for bore in bores)
    return Tube(sum(map(_true_area, bores)), cut.exterior.length, thinnest, spot)


def _half_facet(shape: shapely.Polygon) -> float:
    """Half the angle of one facet if the shape is a faceted circle, else 0."""
    corners = shapely.get_coordinates(shape.simplify(2e-5).exterior)[:-1]
    radii = np.linalg.norm(corners - shape.centroid.coords[0], axis=1)
    on_circle = int((radii > 0.999 * radii.max()).sum())
    is_round = on_circle >= _FEWEST_FACETS and radii.min() >= 0.999 * radii.max() * math.cos(math.pi / on_circle)
    sides = np.linalg.norm(corners - np.roll(corners, 1, axis=0), axis=1)
    return math.pi / on_circle if is_round and sides.max() < 2.2 * radii.max() * math.pi / on_circle else 0.0


def _true_area(shape: shapely.Polygon) -> float:
    half = _half_facet(shape)
    return float(shape.area * (2 * half / math.sin(2 * half) if half else 1.0))


class Wall(NamedTuple):
    mm: float
    area_cm2: float
    spot: Array
    remark: str


def disagreement(part: Part, attribute: str, measured: float) -> str:
    """A sentence to add to a finding if the part declares another size in mm than it is drawn with."""
    declared = part.get(attribute)
    if declared is None or abs(declared - measured) <= 0.05 + 0.01 * measured:
        return ""
    return f". It is declared with {attribute} = {amount(declared)}, but the drawn size counts"


def thinnest_wall(part: Part, low: float, high: float) -> Wall:
    """Of an upright tube between two levels, with the clear area at its foot. The head is left out."""
    tubes = [tube for share in (0.1, 0.35, 0.6) if (tube := tube_at(part, low + share * (high - low)))]
    if not tubes:
        raise MissingData("a coaming above the deck", "Draw it from the deck up to its opening.", [part])
    foot = tubes[0]
    if foot.wall is None:
        wall = part["thickness_mm"] / 1000
        return Wall(wall * 1000, _clear_area(foot, wall) * 1e4, foot.spot, "")
    thinnest = min(tubes, key=lambda tube: tube.wall or math.inf)
    drawn = round((thinnest.wall or 0.0) * 1000, 2)
    return Wall(drawn, foot.area * 1e4, thinnest.spot, disagreement(part, "thickness_mm", drawn))


def _clear_area(outline: Tube, wall: float) -> float:
    corners = math.pi if outline.perimeter**2 < 14 * outline.area else 4.0
    return max(0.0, outline.area - outline.perimeter * wall + corners * wall**2)


def bore_of(pipe: Part) -> float:
    """The least clear area along a pipe, in cm²: as drawn if it is hollow, or else from `bore_mm`."""
    axis = int(pipe.size.argmax())
    levels = pipe.bounds[0, axis] + pipe.size[axis] * np.array([0.1, 0.3, 0.5, 0.7, 0.9])
    areas = [tube.area for level in levels if (tube := tube_at(pipe, level, axis)) and tube.wall is not None]
    return min(areas) * 1e4 if areas else math.pi / 4 * (pipe["bore_mm"] / 10) ** 2
