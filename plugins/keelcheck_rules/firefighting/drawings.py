"""Deck plans that show what equipment covers, and what it leaves out."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np
import shapely
from shapely import Geometry

from keelcheck import Layer, Plan
from keelcheck.arrangement import Floor, Level
from keelcheck.geometry import Array, polygons

# Floors are tested at points this far apart, in metres.
SPACING = 0.25


def _patch(floor: Floor, points: Array) -> Geometry:
    """The part of a floor that these sample points stand for."""
    if len(points) == len(floor.samples(SPACING)):
        return floor.area
    half = SPACING * 0.51
    cells = shapely.box(*(points[:, :2] - half).T, *(points[:, :2] + half).T)
    return shapely.MultiPolygon(polygons(shapely.union_all(cells).intersection(floor.area)))


def dots(points: Iterable[Array]) -> Geometry:
    return shapely.multipoints(np.array(list(points)).reshape(-1, 3)[:, :2])


def coverage_plan(
    title: str,
    level: Level,
    floors: Iterable[Floor],
    gaps: Mapping[Floor, Array],
    words: tuple[str, str],
    *marks: Layer,
) -> Plan:
    """`gaps` holds the sample points that are not covered, and `words` labels what is and what is not."""
    uncovered = shapely.union_all([_patch(floor, points) for floor, points in gaps.items()])
    covered = shapely.union_all([floor.area for floor in floors]).difference(uncovered)
    ground, *lines = (Layer(*layer) for layer in level.layers)
    layers = (ground, Layer(words[0], covered, "good"), Layer(words[1], uncovered, "fault"), *lines, *marks)
    names = dict.fromkeys([*level.labels(), *level.labels(*(floor.on for floor in gaps))])
    return Plan(title, tuple(layer for layer in layers if not layer.shape.is_empty), tuple(names))
