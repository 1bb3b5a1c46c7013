"""Plates: how thick they are, and which of their faces can be seen from outside."""

from __future__ import annotations

import numpy as np

from keelcheck.geometry.mesh import Array, Mesh, components
from keelcheck.geometry.probes import crossings
from keelcheck.geometry.topology import edge_groups, is_closed
from keelcheck.geometry.views import view_axes

_SMOOTH = 0.7
_GRAZING = 0.05
_SAME_PLACE = 1e-5


def thickness(mesh: Mesh) -> float:
    """The mean thickness of a closed plate, and 0 for an open surface."""
    return 2 * abs(mesh.volume) / max(float(mesh.areas.sum()), 1e-300) if is_closed(mesh) else 0.0


def outward(mesh: Mesh) -> Mesh:
    return mesh.flipped() if is_closed(mesh) and mesh.volume < 0 else mesh


def facing(mesh: Mesh) -> tuple[Array, float]:
    """The direction that most of the surface looks in, either way, and how nearly all of it does (up to 1)."""
    normals, areas = mesh.normals, mesh.areas
    weights, directions = np.linalg.eigh((normals * areas[:, None]).T @ normals)
    return directions[:, -1], float(weights[-1] / max(areas.sum(), 1e-300))


def seen_from_outside(mesh: Mesh, screen: Mesh, *, two_sided: bool, above: float | None) -> Array:
    """Which faces nothing in `screen` hides from below, from a side or from an end.

    With `above`, a face seen from above counts too if more of the screen lies at least that far beneath it,
    which tells a deck from the inside of an open bottom.
    """
    centres, normals = mesh.triangles.mean(axis=1), mesh.normals
    seen = np.zeros(len(centres), dtype=bool)
    for axis in range(3):
        # Looking along the length, one sees in through an open transom, so only faces square to it count.
        asked = np.flatnonzero(np.abs(normals[:, axis]) > (_SMOOTH if axis == 0 else _GRAZING))
        which, level, _ = crossings(screen, centres[asked][:, view_axes(axis)], axis)
        own = centres[asked, axis]
        lowest, highest = own.copy(), own.copy()
        np.minimum.at(lowest, which, level)
        np.maximum.at(highest, which, level)
        from_low = (own <= lowest + _SAME_PLACE) & (two_sided | (normals[asked, axis] < 0))
        from_high = (own >= highest - _SAME_PLACE) & (two_sided | (normals[asked, axis] > 0))
        if axis == 2:
            from_high &= (own - lowest > (np.inf if above is None else above)) & (np.abs(normals[asked, 2]) > _SMOOTH)
        seen[asked] |= from_low | from_high
    return seen


def outer_skin(plate: Mesh, screen: Mesh, above: float) -> Mesh:
    """The outer side of a closed plate, without its inner side and its edges. Empty if it is hidden."""
    group, shared = edge_groups(plate)
    paired = np.flatnonzero(shared == 2)
    one, other = paired[np.argsort(group[paired], kind="stable")].reshape(-1, 2).T
    normals, areas = plate.normals, plate.areas
    smooth = (normals[one // 3] * normals[other // 3]).sum(axis=1) > _SMOOTH
    patch = components(np.column_stack([one, other])[smooth] // 3, len(areas))
    creases = np.r_[one[~smooth], other[~smooth]]
    lengths = np.linalg.norm(np.diff(plate.vertices[plate.edges[creases]], axis=1)[:, 0], axis=1)
    area = np.bincount(patch, weights=areas)
    girth = np.bincount(patch[creases // 3], weights=lengths, minlength=len(area))
    seen = np.bincount(patch, weights=areas * seen_from_outside(plate, screen, two_sided=False, above=above))
    is_edge = 2 * area < 2.5 * thickness(plate) * girth
    return plate.select(((seen > area / 2) & ~is_edge)[patch] | _slivers_within(plate, patch, seen > area / 2, is_edge))


def _slivers_within(plate: Mesh, patch: Array, is_seen: Array, is_edge: Array) -> Array:
    """Needles left by booleans have no true normal, and so belong to whichever side holds all their corners."""
    on_skin = np.zeros(len(plate.vertices), dtype=bool)
    on_skin[plate.faces[(is_seen & ~is_edge)[patch]]] = True
    return np.asarray(is_edge[patch] & on_skin[plate.faces].all(axis=1))
