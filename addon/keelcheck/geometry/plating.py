"""How thick the plating of a cover or a coaming is drawn, where stiffeners may be part of the same solid."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from keelcheck.geometry.mesh import Mesh
from keelcheck.geometry.probes import crossings
from keelcheck.geometry.views import view_axes

# Uneven shares of the part, so that a row of stiffeners cannot lie under them all.
_SHARES = np.array([0.137, 0.293, 0.471, 0.659, 0.853])
_PROBES = np.stack(np.meshgrid(_SHARES, _SHARES), axis=-1).reshape(-1, 2)


def _outer_layers(mesh: Mesh, axis: int) -> Iterator[tuple[float, float]]:
    """How thick the first and the last body are that each line along an axis goes through."""
    across = list(view_axes(axis))
    which, levels, faces = crossings(mesh, mesh.bounds[0, across] + _PROBES * mesh.size[across], axis)
    slopes = np.abs(mesh.normals[faces, axis])
    for line in np.unique(which):
        hits, first = np.unique(levels[which == line].round(6), return_index=True)
        square = slopes[which == line][first]
        if len(hits) > 1:
            yield (hits[1] - hits[0]) * square[0], (hits[-1] - hits[-2]) * square[-1]


def plate_thickness(mesh: Mesh, thickest: float, *, walls: bool = False) -> float | None:
    """The least thickness of the top plate, or of the outer `walls`; None for a surface or a block over `thickest`."""
    if walls:
        layers = [layer for axis in (0, 1) for pair in _outer_layers(mesh, axis) for layer in pair]
    else:
        layers = [top for _, top in _outer_layers(mesh, 2)]
    least = round(float(min(layers, default=np.inf)), 5)
    return least if least <= thickest else None
