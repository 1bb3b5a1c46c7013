"""A depth-buffer rasteriser."""

from __future__ import annotations

import numpy as np

from keelcheck.geometry import Array
from keelcheck.jit import kernel

_NEAREST = 1e-3


@kernel
def rasterise(triangles: Array, bias: Array, cuts: Array, focal: float, depth: Array, seen: Array) -> None:
    """Draw triangles, given in camera space (right, down, ahead), into the buffers.

    Each pixel of `seen` gets the nearest triangle's index. Points with `cuts @ (x, y, z, 1) > 0` are left
    out. Testing rays against edge planes needs no clipping of triangles that reach behind the camera.
    """
    height, width = depth.shape
    edges = np.empty((3, 3))
    for index in range(len(triangles)):
        corners = triangles[index]
        top, bottom = np.inf, -np.inf
        behind = 0
        for corner in range(3):
            a, b = corners[(corner + 1) % 3], corners[(corner + 2) % 3]
            edges[corner, 0] = a[1] * b[2] - a[2] * b[1]
            edges[corner, 1] = a[2] * b[0] - a[0] * b[2]
            edges[corner, 2] = a[0] * b[1] - a[1] * b[0]
            if corners[corner, 2] < _NEAREST:
                behind += 1
            else:
                level = corners[corner, 1] / corners[corner, 2] * focal + height / 2 - 0.5
                top, bottom = min(top, level), max(bottom, level)
        volume = corners[0, 0] * edges[0, 0] + corners[0, 1] * edges[0, 1] + corners[0, 2] * edges[0, 2]
        if behind == 3 or volume == 0:
            continue
        if behind:
            top, bottom = 0.0, height - 1.0
        side = 1.0 if volume > 0 else -1.0
        slope = (edges[0, 0] + edges[1, 0] + edges[2, 0]) / volume
        for row in range(
            int(np.ceil(min(max(top, 0.0), height))), int(np.floor(min(max(bottom, -1.0), height - 1.0))) + 1
        ):
            y = (row + 0.5 - height / 2) / focal
            left, right, offset = -width / focal, width / focal, 0.0
            for edge in range(3):
                rise, rest = side * edges[edge, 0], side * (edges[edge, 1] * y + edges[edge, 2])
                offset += rest / abs(volume)
                if rise > 0:
                    left = max(left, -rest / rise)
                elif rise < 0:
                    right = min(right, -rest / rise)
                elif rest < 0:
                    right = -np.inf
            if left > right:
                continue
            first = max(0, int(np.ceil(left * focal + width / 2 - 0.5 - 1e-6)))
            for column in range(first, min(width - 1, int(np.floor(right * focal + width / 2 - 0.5 + 1e-6))) + 1):
                x = (column + 0.5 - width / 2) / focal
                nearness = slope * x + offset
                if nearness <= 0 or nearness * bias[index] <= depth[row, column]:
                    continue
                kept = True
                for cut in range(len(cuts)):
                    kept = kept and cuts[cut, 0] * x + cuts[cut, 1] * y + cuts[cut, 2] + cuts[cut, 3] * nearness <= 0
                if kept:
                    depth[row, column] = nearness * bias[index]
                    seen[row, column] = index
