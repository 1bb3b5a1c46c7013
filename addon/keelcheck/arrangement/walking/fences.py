"""The railings and bulwarks that bar a way, as against the handrails that only narrow it."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Geometry

from keelcheck.arrangement.places import parts_near
from keelcheck.arrangement.walking.floors import Floor
from keelcheck.arrangement.walking.obstacles import CHEST, KNEE, thickened
from keelcheck.errors import MissingData
from keelcheck.geometry import Array, section_lines
from keelcheck.recognition.part import Part
from keelcheck.recognition.runs import stray_bars
from keelcheck.ship.ship import Ship

_FENCES = ("railing", "bulwark")
# A rail this close to a wall or to the edge of the deck fences nothing off.
_ALONGSIDE = 0.2


def require_whole_run(ship: Ship, rail: Part) -> None:
    """Raises `MissingData` if bars without a role touch the railing, since they may be more of it."""
    if bars := stray_bars(rail, ship.parts_at_hand):
        fix = f'They touch {rail.name}. Map them to role = "railing" if they are part of it, or else to "other".'
        raise MissingData("a role", fix, bars)


def fences_on(ship: Ship, floor: Floor) -> Array:
    """The areas of the bars that stand out on a floor."""
    bars = _bars(ship, floor, floor.area)
    if len(bars):
        inner = floor.area.buffer(-_ALONGSIDE, join_style="mitre")
        shapely.prepare(inner)
        bars = bars[shapely.intersects(inner, bars)]
    return thickened(bars)[0]


def fences_near(ship: Ship, floor: Floor, place: Geometry) -> Array:
    """The areas of all the bars over a floor that come to a place in plan."""
    bars = _bars(ship, floor, place)
    return thickened(bars[shapely.dwithin(place, bars, _ALONGSIDE)])[0]


def fenced_off(ship: Ship, floor: Floor, spot: Array, way: Array) -> bool:
    """Whether a bar crosses the step that one takes through a spot on a floor, in this direction."""
    step = 1.25 * _ALONGSIDE * way[:2] / max(float(np.hypot(*way[:2])), 1e-9)
    if not step.any():
        return False
    line = shapely.linestrings([spot[:2] - step, spot[:2] + step])
    return bool(shapely.intersects(line, _bars(ship, floor, line)).any())


def _bars(ship: Ship, floor: Floor, place: Geometry) -> Array:
    """Lines in plan, for whatever lies between knee and chest."""
    low, high = floor.span
    box = np.column_stack([np.reshape(place.bounds, (2, 2)), (low + KNEE, high + CHEST)])
    parts = parts_near(ship, box, *_FENCES, within=_ALONGSIDE)
    if not parts:
        return np.empty(0, dtype=object)
    lines = np.concatenate([_lines(part, floor, box) for part in parts]).round(4)
    lines = lines[(lines[:, 0] != lines[:, 1]).any(axis=1)]
    return shapely.linestrings(np.unique(lines, axis=0)) if len(lines) else np.empty(0, dtype=object)


def _lines(part: Part, floor: Floor, box: Array) -> Array:
    """A level cut would pass between the courses of a rail, so its edges are taken too."""
    edges = part.mesh.vertices[part.mesh.edges]
    near = (edges.min(axis=1) <= box[1] + _ALONGSIDE) & (edges.max(axis=1) >= box[0] - _ALONGSIDE)
    edges = edges[near.all(axis=1)]
    if not len(edges):
        return np.empty((0, 2, 2))
    ground = floor.heights(edges.reshape(-1, 3)).reshape(-1, 2)
    heights = edges[:, :, 2] - ground
    rises = np.diff(heights) + 1e-12
    shares = np.clip((np.array([KNEE, CHEST]) - heights[:, :1]) / rises, 0, 1)
    clipped = edges[:, :1, :2] + shares[:, :, None] * np.diff(edges[:, :, :2], axis=1)
    cut = section_lines(part.mesh, float(np.median(ground)) + KNEE)[:, :, :2]
    return np.concatenate([clipped, cut])
