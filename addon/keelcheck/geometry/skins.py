"""Plates: how thick they are, and which of their faces can be seen from outside."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from keelcheck.geometry.mesh import Array, Mesh, components
from keelcheck.geometry.probes import crossings
from keelcheck.geometry.topology import edge_groups, is_closed
from keelcheck.geometry.views import view_axes

_SMOOTH = 0.7
_GRAZING = 0.05
_SAME_PLACE = 1e-5
_THICKEST_PLATE = 0.1
_VOTES = 60
_ISLAND = 0.2
_SPOTS = np.array([[0.63, 0.21, 0.16], [0.17, 0.64, 0.19], [0.2, 0.15, 0.65]])
# From below, abeam and along; then from below at a slant, which reaches the inner sides of a catamaran.
_VIEWS = ((2, (0.0, 0.0)), (1, (0.0, 0.0)), (0, (0.0, 0.0)), (2, (0.07, 0.25)), (2, (-0.07, -0.25)))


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


def samples(mesh: Mesh, count: int) -> Array:
    """Points spread over the faces, each standing for a like share of the area."""
    running, turns = np.cumsum(mesh.areas), np.arange(count)
    faces = np.searchsorted(running, (turns + 0.5) / count * running[-1])
    return (mesh.vertices[mesh.faces[faces]] * _SPOTS[turns % 3, :, None]).sum(axis=1)


def smooth_patches(mesh: Mesh) -> tuple[Array, Array]:
    """A number for each face, shared within a stretch that has no crease and is all level or all not; and the
    pairs of directed edges at which two faces meet."""
    group, shared = edge_groups(mesh)
    paired = np.flatnonzero(shared == 2)
    joints = paired[np.argsort(group[paired], kind="stable")].reshape(-1, 2)
    one, other = joints.T // 3
    normals = mesh.normals
    tops = normals[:, 2] > _SMOOTH
    smooth = ((normals[one] * normals[other]).sum(axis=1) > _SMOOTH) & (tops[one] == tops[other])
    return components(joints[smooth] // 3, len(normals)), joints


def outer_skins(pieces: Sequence[Mesh], screen: Mesh) -> list[Mesh]:
    """Of each piece, what `screen` leaves open to a sea that comes from below and from the sides.

    A plate gives its outer side, without its edges. Closed pieces must be turned outward.
    """
    if not pieces:
        return []
    whole = Mesh.join(pieces)
    owner = np.repeat(np.arange(len(pieces)), [len(piece.faces) for piece in pieces])
    walls = np.array([thickness(piece) for piece in pieces])[owner]
    patch, joints = smooth_patches(whole)
    areas, order = whole.areas, np.argsort(patch, kind="stable")
    area = np.bincount(patch, weights=areas)
    votes = np.repeat(np.arange(len(area)), np.minimum(_VOTES, 3 * np.bincount(patch)))
    turn = np.arange(len(votes)) - np.searchsorted(votes, votes)
    along = (np.cumsum(area) - area)[votes] + (turn + 0.5) / np.bincount(votes)[votes] * area[votes]
    faces = order[np.minimum(np.searchsorted(np.cumsum(areas[order]), along), len(order) - 1)]
    points = (whole.triangles[faces] * _SPOTS[turn % 3, :, None]).sum(axis=1)
    seen = _open_to_the_sea(points, whole.normals[faces], walls[faces] == 0, screen)
    outer = np.bincount(votes, weights=seen) > 0.4 * np.bincount(votes)

    creases = joints[patch[joints[:, 0] // 3] != patch[joints[:, 1] // 3]].ravel()
    lengths = np.linalg.norm(np.diff(whole.vertices[whole.edges[creases]], axis=1)[:, 0], axis=1)
    girth = np.bincount(patch[creases // 3], weights=lengths, minlength=len(area))
    is_edge = (2 * area[patch] < 2.5 * walls * girth[patch]) & (walls < _THICKEST_PLATE)
    kept = outer[patch] & ~is_edge
    # Needles left by booleans have no true normal, and belong to whichever side holds all their corners.
    on_skin = np.zeros(len(whole.vertices), dtype=bool)
    on_skin[whole.faces[kept]] = True
    kept |= is_edge & on_skin[whole.faces].all(axis=1)
    # What is hidden behind a skeg or in a tunnel is a small island in the skin. A plate's inner side is not small.
    rest = components(joints[~kept[joints // 3].any(axis=1)] // 3, len(areas))
    kept |= np.bincount(rest, weights=areas)[rest] < _ISLAND * np.bincount(owner, weights=areas * kept)[owner]
    starts = np.cumsum([len(piece.faces) for piece in pieces])[:-1]
    return [piece.select(own) for piece, own in zip(pieces, np.split(kept, starts), strict=True)]


def _open_to_the_sea(points: Array, normals: Array, two_sided: Array, screen: Mesh) -> Array:
    seen = np.zeros(len(points), dtype=bool)
    for axis, lean in _VIEWS:
        way = np.eye(3)[axis] + (*lean, 0.0)
        # Looking along the length, one sees in through an open transom, so only faces square to it count.
        asked = np.flatnonzero(~seen & (np.abs(normals @ way) > (0.5 if axis == 0 else _GRAZING)))
        if not len(asked):
            continue
        shear = np.eye(4)
        shear[:2, 2] = np.negative(lean)
        places = points[asked] @ shear[:3, :3].T
        which, level, _ = crossings(
            screen.transformed(shear) if any(lean) else screen, places[:, view_axes(axis)], axis
        )
        for sense in (-1, 1) if axis < 2 else (-1,):
            hidden = np.bincount(which[sense * (level - places[which, axis]) > _SAME_PLACE], minlength=len(asked)) > 0
            seen[asked] |= ~hidden & (two_sided[asked] | (sense * normals[asked] @ way > 0))
    return seen
