"""Kernels that prepare a mesh: joining faces into shells, and the bounding-box tree."""

from __future__ import annotations

import math

import numpy as np

from keelcheck.hydro._jit import helper, kernel
from keelcheck.hydro._records import Floats, Integers, Records

LEAF = 8
# Water planes lie nearly along the ship, so long thin boxes are crossed least often.
LENGTH_WEIGHT = 0.06


@kernel
def join(first: Integers, second: Integers, opposed: Integers, group: Integers, flip: Integers) -> None:
    """Union-find over pairs. `group` starts as 0, 1, 2, ... and ends as each item's lowest relative.

    `flip` starts as zeros and ends as 1 where an odd number of `opposed` pairs lead to that relative.
    """
    for pair in range(len(first)):
        a, b, parity = first[pair], second[pair], opposed[pair]
        while a != b:
            if a < b:
                a, b = b, a
            parent = group[a]
            if parent == a:
                group[a], flip[a] = b, parity
                break
            flip[a] ^= flip[parent]
            group[a] = group[parent]
            parity ^= flip[a]
            a = group[a]
    for item in range(len(group)):
        flip[item] ^= flip[group[item]]
        group[item] = group[group[item]]


@helper
def _split(centres: Floats, order: Integers, first: int, last: int) -> int:
    """Part the triangles `first:last` at the middle of their widest spread; return where the halves meet."""
    x0 = y0 = z0 = math.inf
    x1 = y1 = z1 = -math.inf
    for i in range(first, last):
        x, y, z = centres[i, 0], centres[i, 1], centres[i, 2]
        x0, y0, z0 = min(x0, x), min(y0, y), min(z0, z)
        x1, y1, z1 = max(x1, x), max(y1, y), max(z1, z)
    axis, spread, middle = 0, (x1 - x0) * LENGTH_WEIGHT, (x0 + x1) / 2
    if y1 - y0 > spread:
        axis, spread, middle = 1, y1 - y0, (y0 + y1) / 2
    if z1 - z0 > spread:
        axis, middle = 2, (z0 + z1) / 2
    meet = first
    for i in range(first, last):
        # Swapping every time costs less than a branch that cannot be predicted.
        low = centres[i, axis] < middle
        order[i], order[meet] = order[meet], order[i]
        for k in range(3):
            centres[i, k], centres[meet, k] = centres[meet, k], centres[i, k]
        meet += low
    return meet if first < meet < last else (first + last) // 2


@kernel
def branch(centres: Floats, order: Integers, nodes: Records, pending: Integers) -> int:
    """Sort `order` into a tree and give each node its triangles. Return the number of nodes."""
    count, top, first = 0, 0, 0
    pending[0] = len(order)
    while top >= 0:
        last = pending[top]
        nodes[count].first, nodes[count].last = first, last
        count += 1
        if last - first > LEAF:
            top += 1
            pending[top] = _split(centres, order, np.int64(first), last)  # type: ignore[arg-type]
        else:
            first = last
            while top >= 0 and pending[top] == last:
                top -= 1
    return count


@kernel
def accumulate(triangles: Floats, nodes: Records) -> None:
    """Fill in the boxes and sums, leaves first. A row of `triangles` is nine coordinates and an area."""
    for index in range(len(nodes) - 1, -1, -1):
        node = nodes[index]
        if node.last - node.first > LEAF:
            a = nodes[index + 1]
            b = nodes[a.skip]
            node.skip, node.v, node.area = b.skip, a.v + b.v, a.area + b.area
            node.mx, node.my, node.mz = a.mx + b.mx, a.my + b.my, a.mz + b.mz
            x0, x1 = min(a.cx - a.hx, b.cx - b.hx), max(a.cx + a.hx, b.cx + b.hx)
            y0, y1 = min(a.cy - a.hy, b.cy - b.hy), max(a.cy + a.hy, b.cy + b.hy)
            z0, z1 = min(a.cz - a.hz, b.cz - b.hz), max(a.cz + a.hz, b.cz + b.hz)
        else:
            node.skip = index + 1
            x0 = y0 = z0 = math.inf
            x1 = y1 = z1 = -math.inf
            for t in range(node.first, node.last):
                ax, ay, az = triangles[t, 0], triangles[t, 1], triangles[t, 2]
                bx, by, bz = triangles[t, 3], triangles[t, 4], triangles[t, 5]
                cx, cy, cz = triangles[t, 6], triangles[t, 7], triangles[t, 8]
                x0, x1 = min(x0, ax, bx, cx), max(x1, ax, bx, cx)
                y0, y1 = min(y0, ay, by, cy), max(y1, ay, by, cy)
                z0, z1 = min(z0, az, bz, cz), max(z1, az, bz, cz)
                nx = (by - ay) * (cz - az) - (bz - az) * (cy - ay)
                ny = (bz - az) * (cx - ax) - (bx - ax) * (cz - az)
                nz = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
                v = ax * nx + ay * ny + az * nz
                triangles[t, 9] = math.sqrt(nx * nx + ny * ny + nz * nz) / 2
                node.area += triangles[t, 9]
                node.v += v
                node.mx += v * (ax + bx + cx)
                node.my += v * (ay + by + cy)
                node.mz += v * (az + bz + cz)
        node.cx, node.cy, node.cz = (x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2
        node.hx, node.hy, node.hz = (x1 - x0) / 2, (y1 - y0) / 2, (z1 - z0) / 2
