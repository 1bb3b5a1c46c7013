"""Lids for the openings of a mesh."""

from __future__ import annotations

import math

import numpy as np
import shapely
from manifold3d import triangulate

from keelcheck.geometry.mesh import Array, Mesh
from keelcheck.geometry.skins import outward
from keelcheck.geometry.topology import boundary_loops, consistently_wound

_FLAT = 1e-5


def capped(mesh: Mesh) -> Mesh:
    """The mesh with a lid on every opening."""
    mesh = consistently_wound(mesh.welded())
    return outward(Mesh(mesh.vertices, np.vstack([mesh.faces, *(cap(mesh, loop) for loop in boundary_loops(mesh))])))


def cap(mesh: Mesh, loop: Array) -> Array:
    """Faces that close one of `boundary_loops`, turned like the faces round it."""
    ring = loop[::-1]
    points = mesh.vertices[ring]
    if len(ring) < 3:
        return np.empty((0, 3), dtype=np.int64)
    centred = points - points.mean(axis=0)
    _, spread, axes = np.linalg.svd(centred, full_matrices=False)
    flat = shapely.Polygon(centred @ axes[:2].T)
    if spread[2] <= _FLAT * spread[0] and flat.is_valid:
        outline = centred @ axes[:2].T * (1, 1 if flat.exterior.is_ccw else -1)
        return ring[np.asarray(triangulate([outline]))]
    return ring[_ruled(points)]


def _ruled(points: Array) -> Array:
    """A strip of short lines from side to side, from one end of the opening to the other.

    On a hull's rim those lines run athwartships, so that the lid follows the sheer and turns down the transom.
    """
    longest = int(np.argmax(np.ptp(points, axis=0)))
    off_middle = np.abs(points[:, 1] - (points[:, 1].min() + points[:, 1].max()) / 2)
    first = int(np.argmax(points[:, longest] - 0.01 * off_middle))
    order = np.roll(np.arange(len(points)), -first)
    places = points[order].tolist()
    left, right = 1, len(points) - 1
    faces = [(right, 0, left)]
    while right - left > 1:
        if math.dist(places[left + 1], places[right]) <= math.dist(places[left], places[right - 1]):
            faces.append((right, left, left + 1))
            left += 1
        else:
            faces.append((right, left, right - 1))
            right -= 1
    return order[np.array(faces)]
