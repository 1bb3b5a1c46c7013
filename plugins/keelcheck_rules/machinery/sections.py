"""Sizes and strength of cross-sections."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Geometry, Polygon

from keelcheck.geometry import Array, polygons

_COARSEST_FACET = math.radians(65)


class Round(NamedTuple):
    """A bar or a tube, in mm. `bore` is 0 if it is drawn full."""

    outside: float
    bore: float

    @property
    def as_strong_as(self) -> float:
        """The diameter of the solid bar with the same section modulus."""
        return math.cbrt((self.outside**4 - self.bore**4) / self.outside)


def round_of(shape: Polygon) -> Round:
    holes = [_diameter(Polygon(ring)) for ring in shape.interiors]
    return Round(1000 * _diameter(shape), 1000 * max(holes, default=0.0))


def _diameter(shape: Polygon) -> float:
    """Facets lie inside the circle that they stand for. A square or a flat bar counts by its lesser width."""
    rim = shape.convex_hull.simplify(1e-5)
    sides = np.diff(shapely.get_coordinates(shapely.oriented_envelope(rim)), axis=0)
    width = float(np.linalg.norm(sides, axis=1).min())
    headings = np.arctan2(*np.diff(shapely.get_coordinates(rim), axis=0).T)
    turn = np.abs((headings - np.roll(headings, 1) + math.pi) % (2 * math.pi) - math.pi).max()
    if turn > _COARSEST_FACET:
        return width
    return min(2 * float(shapely.minimum_bounding_radius(rim)), width / math.cos(turn / 2))


def filled(shape: Geometry) -> Geometry:
    return shapely.union_all([Polygon(piece.exterior) for piece in polygons(shape)])


def moduli(shape: Geometry) -> Array:
    """The section moduli in cm³, for bending in the direction of the shape's first and second coordinate."""
    centre = shapely.get_coordinates(shape.centroid)[0]
    inertia = np.zeros(2)
    for ring in shapely.get_rings(shapely.orient_polygons(polygons(shape))):
        points = shapely.get_coordinates(ring) - centre
        one, two = points[:-1], points[1:]
        inertia += (one[:, 0] * two[:, 1] - two[:, 0] * one[:, 1]) @ (one**2 + one * two + two**2) / 12
    return 1e6 * inertia / np.abs(shapely.get_coordinates(shape) - centre).max(axis=0)


def stations(corners: Array, low: float, high: float, most: int = 40) -> list[float]:
    """Places to cut a member between two ends: evenly spaced, and either side of each change in its shape."""
    steps = np.unique(corners[(corners > low) & (corners < high)].round(4))
    steps = steps[:: max(1, math.ceil(len(steps) / most))]
    places = np.concatenate([np.linspace(low, high, 11), steps - 2e-4, steps + 2e-4])
    return [float(place) for place in np.unique(places.clip(low + 1e-4, high - 1e-4))]
