"""The walking line, width and pitch of a stair or a ladder, from its shape."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from keelcheck.arrangement.walking.floors import cross
from keelcheck.errors import MissingData
from keelcheck.geometry import Array, Mesh, from_solid, outline
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

_SMALLEST_TREAD = 0.03
_SAME_LEVEL = 0.03
# A step with this many times the usual area is a landing.
_LANDING = 1.8
_SPIRAL_TURN = 120.0


@dataclass(frozen=True, eq=False)
class Flight:
    """The shape of a stair or a ladder. `line` runs up its middle, and a plain block has no `pitch`."""

    part: Part
    line: Array
    length: float
    tread_width: float
    pitch: float | None = None
    spiral: bool = False

    @property
    def angle(self) -> float:
        """Degrees from the horizontal, where it is steepest."""
        if self.pitch is None:
            fix = "Model its steps, or a slab that slopes as it does; a plain block shows no angle."
            raise MissingData("the slope of the stair", fix, [self.part])
        return self.pitch


@measurement
def flight(ship: Ship, part: Part) -> Flight:
    """Measures a `stair` drawn with steps, as sloping slabs or as a block, or a `ladder`."""
    if part.role == "ladder":
        return _ladder(part)
    solid = part.is_solid and part.solid.volume() > 1e-9
    mesh = from_solid(part.solid) if solid else part.mesh
    if not solid:
        mesh = Mesh(mesh.vertices, np.where(mesh.normals[:, 2:] >= 0, mesh.faces, mesh.faces[:, ::-1]))
    return _stepped(part, mesh) or _sloping(part, mesh) or _block(part)


def _measured(line: Array) -> float:
    return float(np.linalg.norm(np.diff(line, axis=0), axis=1).sum())


def _sides(points: Array) -> Array:
    """Two adjoining sides of the smallest rectangle round points in plan."""
    ring = shapely.get_coordinates(shapely.oriented_envelope(shapely.multipoints(points[:, :2])))
    return np.diff(np.resize(ring, (3, 2)), axis=0) if len(ring) > 2 else np.array([ring[-1] - ring[0], (0.0, 0.0)])


def _ladder(part: Part) -> Flight:
    points = part.mesh.vertices
    low, high = part.bounds[:, 2]
    ends = [points[np.abs(points[:, 2] - level) < 0.1] for level in (low, high)]
    line = np.column_stack([[(end[:, :2].min(axis=0) + end[:, :2].max(axis=0)) / 2 for end in ends], (low, high)])
    return Flight(part, line, _measured(line), float(np.linalg.norm(_sides(ends[0]), axis=1).max()), 90.0)


def _block(part: Part) -> Flight:
    width, run = np.sort(np.linalg.norm(_sides(part.mesh.vertices), axis=1))
    line = np.array([(*part.centre[:2], level) for level in part.bounds[:, 2]])
    return Flight(part, line, float(np.hypot(run, part.size[2])), float(width))


def _stepped(part: Part, mesh: Mesh) -> Flight | None:
    flat = mesh.select(mesh.normals[:, 2] > 0.999)
    levels = flat.triangles[:, 0, 2]
    order = np.argsort(levels)
    if np.count_nonzero(np.diff(levels[order]) > _SAME_LEVEL) < 2:
        return None
    treads = []
    for faces in np.split(order, np.flatnonzero(np.diff(levels[order]) > _SAME_LEVEL) + 1):
        # Shrinking takes off the tops of stringers that end level with a tread.
        shape = outline(flat.select(faces)).buffer(1e-5, join_style="mitre").buffer(-0.03001, join_style="mitre")
        shape = shape.buffer(0.03, join_style="mitre")
        if shape.area >= _SMALLEST_TREAD:
            treads.append((shape, float(levels[faces].max())))
    if len(treads) < 3:
        return None
    centres = np.array([(*shape.centroid.coords[0], level) for shape, level in treads])
    areas = np.array([shape.area for shape, _ in treads])
    usual = np.abs(np.log(areas / np.median(areas))) < np.log(_LANDING)
    pairs = np.flatnonzero(usual[:-1] & usual[1:])
    steps = np.diff(centres, axis=0)[pairs]
    goings = np.linalg.norm(steps[:, :2], axis=1)
    if not len(pairs) or goings.min() < 0.02:
        return None
    ways = steps[:, :2] / goings[:, None]
    widths = [_width_across(treads[pair][0], way) for pair, way in zip(pairs, ways, strict=True)]
    angles = np.degrees(np.arctan2(steps[:, 2], goings))
    # An odd first or last tread must not set the pitch, so each step counts by the median of three.
    steady = np.median(np.lib.stride_tricks.sliding_window_view(angles, min(3, len(angles))), axis=1)
    turns = np.abs(np.arcsin(np.clip(cross(ways[:-1], ways[1:]), -1, 1)))[np.diff(pairs) == 1]
    line = centres.copy()
    line[:-1, :2] = (centres[:-1, :2] + centres[1:, :2]) / 2
    line[-1, :2] += ways[-1] * goings[-1] / 2
    foot = (*(centres[0, :2] - ways[0] * goings[0] / 2), part.bounds[0, 2])
    line = np.vstack([foot, line])
    spiral = bool(np.degrees(turns.sum()) > _SPIRAL_TURN)
    return Flight(part, line, _measured(line), min(widths), float(steady.max()), spiral)


def _width_across(tread: shapely.Geometry, way: Array) -> float:
    return float(np.ptp(cross(way, shapely.get_coordinates(tread))))


def _sloping(part: Part, mesh: Mesh) -> Flight | None:
    rising = mesh.select((mesh.normals[:, 2] > 0.15) & (mesh.normals[:, 2] < 0.999))
    if rising.is_empty:
        return None
    group = np.unique(np.round(rising.normals, 2) + 0.0, axis=0, return_inverse=True)[1].ravel()
    slabs = [slab for number in range(group.max() + 1) for slab in rising.select(group == number).welded().pieces()]
    largest = max(slab.areas.sum() for slab in slabs)
    slabs = sorted((slab for slab in slabs if slab.areas.sum() > largest / 4), key=lambda slab: slab.centre[2])
    ends, widths, angles = [], [], []
    for slab in slabs:
        normal = slab.area_vectors.sum(axis=0)
        way = -normal[:2] / np.linalg.norm(normal[:2])
        along, across = slab.vertices[:, :2] @ way, cross(way, slab.vertices[:, :2])
        middle = np.array([-way[1], way[0]]) * (across.min() + across.max()) / 2
        ends += [(*(middle + way * along.min()), slab.bounds[0, 2]), (*(middle + way * along.max()), slab.bounds[1, 2])]
        widths.append(float(np.ptp(across)))
        angles.append(float(np.degrees(np.arctan2(np.linalg.norm(normal[:2]), normal[2]))))
    line = np.array(ends)
    if np.ptp(line[:, 2]) < part.size[2] / 2:
        return None
    return Flight(part, line, _measured(line), min(widths), max(angles), spiral=len(slabs) > 6)
