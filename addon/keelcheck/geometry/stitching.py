"""Joins surfaces whose rims run close together but do not share vertices."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from keelcheck.geometry.mesh import Array, Mesh, components
from keelcheck.geometry.topology import boundary_loops, consistently_wound

# Narrow gaps are closed first, so that a wide reach never joins a rim to the wrong neighbour.
_STEPS = (0.001, 0.01, 0.1, 0.4, 1.0)
_MOST_SAMPLES = 200_000
# Two places on one rim face each other only if the way along the rim is this many times the gap.
_DETOUR = 4.0
_PARALLEL = 0.7


@dataclass(frozen=True)
class _Rims:
    """One entry for each rim edge. `run` is how far along its ring the edge starts."""

    start: Array
    end: Array
    before: Array
    ring: Array
    run: Array
    ring_length: Array


def stitched(mesh: Mesh, widest: float) -> tuple[Mesh, float]:
    """The mesh with gaps up to `widest` closed and its faces turned alike, and the widest gap that it had."""
    closed = 0.0
    mesh = consistently_wound(mesh)
    for step in _STEPS:
        loops = boundary_loops(mesh)
        if not loops:
            break
        mesh, gap = _stitch(mesh, _rims(mesh, loops), step * widest)
        closed = max(closed, gap)
    return mesh, closed


def _rims(mesh: Mesh, loops: list[Array]) -> _Rims:
    sizes = [len(loop) for loop in loops]
    lengths = [np.linalg.norm(mesh.vertices[np.roll(loop, -1)] - mesh.vertices[loop], axis=1) for loop in loops]
    return _Rims(
        np.concatenate(loops),
        np.concatenate([np.roll(loop, -1) for loop in loops]),
        np.concatenate([np.roll(loop, 1) for loop in loops]),
        np.repeat(np.arange(len(loops)), sizes),
        np.concatenate([np.cumsum(length) - length for length in lengths]),
        np.repeat([length.sum() for length in lengths], sizes),
    )


def _stitch(mesh: Mesh, rims: _Rims, reach: float) -> tuple[Mesh, float]:
    corner, edge, share, gap = _facing_edges(mesh, rims, reach)
    if not len(corner):
        return mesh, 0.0
    vertex, start, end = rims.start[corner], rims.start[edge], rims.end[edge]
    length = np.linalg.norm(mesh.vertices[end] - mesh.vertices[start], axis=1)
    at_end = np.minimum(share, 1 - share) * length <= np.minimum(2 * gap + reach / 100, length / 3)
    twins = np.column_stack([vertex, np.where(share < 0.5, start, end)])[at_end]
    inserted: dict[tuple[int, int], list[int]] = defaultdict(list)
    for index in np.flatnonzero(~at_end)[np.argsort(share[~at_end], kind="stable")]:
        inserted[int(start[index]), int(end[index])].append(int(vertex[index]))
    split = _with_inserted(mesh, inserted)
    groups = components(twins, len(split.vertices))
    merged = np.column_stack([np.bincount(groups, weights=axis) for axis in split.vertices.T])
    faces = groups[split.faces]
    joined = Mesh(merged / np.bincount(groups)[:, None], faces).select((faces != np.roll(faces, 1, axis=1)).all(axis=1))
    return consistently_wound(joined), float(gap.max())


def _facing_edges(mesh: Mesh, rims: _Rims, reach: float) -> tuple[Array, Array, Array, Array]:
    """For each rim vertex that faces another rim: its entry, that edge, the place along it, and the gap."""
    here = mesh.vertices[rims.start]
    along = mesh.vertices[rims.end] - here
    length = np.maximum(np.linalg.norm(along, axis=1), 1e-300)
    spacing = max(reach, length.sum() / _MOST_SAMPLES)
    counts = np.ceil(length / spacing).astype(int)
    owner = np.repeat(np.arange(len(here)), counts)
    steps = (np.arange(len(owner)) - np.repeat(np.cumsum(counts) - counts, counts) + 0.5) / counts[owner]
    samples = KDTree(here[owner] + along[owner] * steps[:, None])
    near = KDTree(here).sparse_distance_matrix(samples, reach + spacing / 2, output_type="ndarray")
    corner, edge = np.divmod(np.unique(near["i"] * len(here) + owner[near["j"]]), len(here))

    share = np.clip(((here[corner] - here[edge]) * along[edge]).sum(axis=1) / length[edge] ** 2, 0, 1)
    gap = np.linalg.norm(here[edge] + along[edge] * share[:, None] - here[corner], axis=1)
    way = np.abs(rims.run[edge] + share * length[edge] - rims.run[corner])
    way = np.minimum(way, rims.ring_length[corner] - way)
    apart = (rims.ring[corner] != rims.ring[edge]) | (way > _DETOUR * gap + reach / 100)
    ahead = along / length[:, None]
    behind = here - mesh.vertices[rims.before]
    behind /= np.maximum(np.linalg.norm(behind, axis=1), 1e-300)[:, None]
    parallel = np.maximum(*(np.abs((own[corner] * ahead[edge]).sum(axis=1)) for own in (ahead, behind))) > _PARALLEL
    touching = (rims.start[corner] == rims.start[edge]) | (rims.start[corner] == rims.end[edge])
    fits = np.flatnonzero((gap <= reach) & apart & parallel & ~touching)
    fits = fits[np.argsort(gap[fits], kind="stable")]
    best = fits[np.unique(rims.start[corner[fits]], return_index=True)[1]]
    return corner[best], edge[best], share[best], gap[best]


def _with_inserted(mesh: Mesh, inserted: dict[tuple[int, int], list[int]]) -> Mesh:
    """The mesh with further vertices let into some of its edges."""
    count = len(mesh.vertices)
    keys = [start * count + end for start, end in inserted]
    affected = np.isin(mesh.edges @ (count, 1), keys).reshape(-1, 3).any(axis=1)
    fans: list[tuple[int, int, int]] = []
    middles: list[Array] = []
    for face in mesh.faces[affected].tolist():
        sides = [(face[side], face[(side + 1) % 3]) for side in range(3)]
        chains = [[start, *inserted.pop((start, end), ()), end] for start, end in sides]
        split = [side for side in range(3) if len(chains[side]) > 2]
        if len(split) == 1:
            hub, chains = face[split[0] - 1], [chains[split[0]]]
        else:
            hub = count + len(middles)
            middles.append(mesh.vertices[face].mean(axis=0))
        fans += [(chain[at], chain[at + 1], hub) for chain in chains for at in range(len(chain) - 1)]
    faces = np.vstack([mesh.faces[~affected], np.array(fans, dtype=np.int64).reshape(-1, 3)])
    return Mesh(np.vstack([mesh.vertices, *middles]), faces)
