"""A depth-buffer rasteriser."""

from __future__ import annotations

import numpy as np

from keelcheck.geometry import Array
from keelcheck.jit import kernel

_NEAREST = 1e-3
_CREASE = 0.09
_OUTLINE = 0.62


@kernel
def rasterise(
    vertices: Array,
    faces: Array,
    spans: Array,
    bias: Array,
    camera: Array,
    cuts: Array,
    sun: Array,
    focal: float,
    nearness: Array,
    owner: Array,
    light: Array,
) -> None:
    """Draw the faces `spans[i, 0]` to `spans[i, 1]` as owner `i`, into the last three buffers.

    `camera` takes a point to (right, down, ahead), in which `cuts` and `sun` are given. Points with
    `cuts @ (x, y, z, 1) > 0` are left out. Testing rays against edge planes needs no clipping of triangles that
    reach behind the camera.
    """
    height, width = nearness.shape
    corners, edges = np.empty((3, 3)), np.empty((3, 3))
    for part in range(len(spans)):
        for face in range(spans[part, 0], spans[part, 1]):
            top, bottom, behind = np.inf, -np.inf, 0
            for corner in range(3):
                x, y, z = (
                    vertices[faces[face, corner], 0],
                    vertices[faces[face, corner], 1],
                    vertices[faces[face, corner], 2],
                )
                for axis in range(3):
                    corners[corner, axis] = (
                        camera[axis, 0] * x + camera[axis, 1] * y + camera[axis, 2] * z + camera[axis, 3]
                    )
                if corners[corner, 2] < _NEAREST:
                    behind += 1
                else:
                    level = corners[corner, 1] / corners[corner, 2] * focal + height / 2 - 0.5
                    top, bottom = min(top, level), max(bottom, level)
            first_row = 0 if behind else int(np.ceil(min(max(top, 0.0), height)))
            last_row = height - 1 if behind else int(np.floor(min(max(bottom, -1.0), height - 1.0)))
            if behind == 3 or first_row > last_row:
                continue
            for edge in range(3):
                a, b = (edge + 1) % 3, (edge + 2) % 3
                for axis in range(3):
                    one, two = (axis + 1) % 3, (axis + 2) % 3
                    edges[edge, axis] = corners[a, one] * corners[b, two] - corners[a, two] * corners[b, one]
            volume = corners[0, 0] * edges[0, 0] + corners[0, 1] * edges[0, 1] + corners[0, 2] * edges[0, 2]
            if volume == 0:
                continue
            # Along a ray (x, y, 1) the face lies at a distance of 1 / (nx x + ny y + nz).
            nx = (edges[0, 0] + edges[1, 0] + edges[2, 0]) / volume
            ny = (edges[0, 1] + edges[1, 1] + edges[2, 1]) / volume
            nz = (edges[0, 2] + edges[1, 2] + edges[2, 2]) / volume
            shade = 0.66 + (0.18 * nz - 0.22 * (nx * sun[0] + ny * sun[1] + nz * sun[2])) / np.sqrt(
                nx * nx + ny * ny + nz * nz
            )
            side = 1.0 if volume > 0 else -1.0
            for row in range(first_row, last_row + 1):
                y = (row + 0.5 - height / 2) / focal
                left, right = -width / focal, width / focal
                for edge in range(3):
                    rise, rest = side * edges[edge, 0], side * (edges[edge, 1] * y + edges[edge, 2])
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
                    near = nx * x + ny * y + nz
                    if near <= 0 or near * bias[part] <= nearness[row, column]:
                        continue
                    kept = True
                    for cut in range(len(cuts)):
                        kept = kept and cuts[cut, 0] * x + cuts[cut, 1] * y + cuts[cut, 2] + cuts[cut, 3] * near <= 0
                    if kept:
                        nearness[row, column], owner[row, column], light[row, column] = near * bias[part], part, shade


@kernel
def colour_in(owner: Array, light: Array, palette: Array, opacity: float, shown: Array, pixels: Array) -> None:
    """Lay each owner's colour over `pixels` where `shown`, with outlines at its edges and creases."""
    height, width = owner.shape
    for row in range(height):
        for column in range(width):
            own, shade = owner[row, column], light[row, column]
            above, beside = max(row - 1, 0), max(column - 1, 0)
            other = max(owner[above, column], owner[row, beside])
            is_edge = own != owner[above, column] or own != owner[row, beside]
            is_edge = is_edge or max(abs(shade - light[above, column]), abs(shade - light[row, beside])) > _CREASE
            if is_edge or (own >= 0 and shown[row, column]):
                share = 1.0 if is_edge else opacity
                for channel in range(3):
                    colour = (
                        palette[own if own >= 0 else other, channel] * min(shade, 1.0) * (_OUTLINE if is_edge else 1.0)
                    )
                    pixels[row, column, channel] = share * colour + (1 - share) * pixels[row, column, channel]
