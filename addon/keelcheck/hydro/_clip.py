"""Kernels that cut bodies with a level plane, and find the level that holds a volume."""

from __future__ import annotations

import math
from typing import TypeAlias

import numpy as np

from keelcheck.hydro._jit import carray, helper, kernel, pointer
from keelcheck.hydro._records import NODE, Record, Records

# The earth's X, Y and Z axes in ship coordinates. Y has no x component, which is left out.
Axes: TypeAlias = tuple[float, float, float, float, float, float, float, float]


@helper
def earth_axes(heel: float, trim: float) -> Axes:
    sh, ch, st, ct = math.sin(heel), math.cos(heel), math.sin(trim), math.cos(trim)
    return ct, sh * st, ch * st, ch, -sh, -st, sh * ct, ch * ct


@helper
def _add_part(part: Record, axes: Axes, level: float, pool: Record) -> None:
    """Add to the pool's sums what lies below `level` of one part.

    The solid is the tetrahedra from the origin to the wet surface, plus the cone from the origin to the
    waterplane, which is integrated round its edge. A vertex exactly on the plane counts as dry, so a
    plane through vertices or faces gives the limit from below.
    """
    ux, uy, uz, vy, vz, nx, ny, nz = axes
    nodes = carray(pointer(part.nodes), part.node_count, NODE)
    rows = carray(pointer(part.triangles), (part.triangle_count, 10), np.float64)
    oz = nx * part.x + ny * part.y + nz * part.z
    d = level - oz
    # Rounding must never let a box decide differently from the vertices in it.
    slack = 1e-12 * (nodes[0].hx + nodes[0].hy + nodes[0].hz)
    v = mx = my = mz = wetted = a = a_x = a_y = axx = ayy = axy = 0.0
    index = 0
    while index < part.node_count:
        node = nodes[index]
        height = nx * node.cx + ny * node.cy + nz * node.cz - d
        if abs(height) > abs(nx) * node.hx + abs(ny) * node.hy + abs(nz) * node.hz + slack:
            if height < 0:
                v, wetted = v + node.v, wetted + node.area
                mx, my, mz = mx + node.mx, my + node.my, mz + node.mz
            index = node.skip
            continue
        index += 1
        if node.skip != index:
            continue
        for t in range(node.first, node.last):
            ax, ay, az = rows[t, 0], rows[t, 1], rows[t, 2]
            bx, by, bz = rows[t, 3], rows[t, 4], rows[t, 5]
            cx, cy, cz = rows[t, 6], rows[t, 7], rows[t, 8]
            ha = nx * ax + ny * ay + nz * az - d
            hb = nx * bx + ny * by + nz * bz - d
            hc = nx * cx + ny * cy + nz * cz - d
            wet = (ha < 0) + (hb < 0) + (hc < 0)
            if wet == 0:
                continue
            whole = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)
            if wet > 1:
                v, wetted = v + whole, wetted + rows[t, 9]
                mx += whole * (ax + bx + cx)
                my += whole * (ay + by + cy)
                mz += whole * (az + bz + cz)
                if wet == 3:
                    continue
            # Turn the triangle until `a` is alone on its side, then add or take away that corner.
            while (hb < 0) != (hc < 0):
                ax, bx, cx, ha, hb, hc = bx, cx, ax, hb, hc, ha
                ay, by, cy, az, bz, cz = by, cy, ay, bz, cz, az
            sign = 1.0 if wet == 1 else -1.0
            s, r = ha / (ha - hb), ha / (ha - hc)
            bx, by, bz = ax + s * (bx - ax), ay + s * (by - ay), az + s * (bz - az)
            cx, cy, cz = ax + r * (cx - ax), ay + r * (cy - ay), az + r * (cz - az)
            corner = sign * s * r * whole
            v, wetted = v + corner, wetted + sign * s * r * rows[t, 9]
            mx += corner * (ax + bx + cx)
            my += corner * (ay + by + cy)
            mz += corner * (az + bz + cz)
            x0, y0 = ux * cx + uy * cy + uz * cz, vy * cy + vz * cz
            x1, y1 = ux * bx + uy * by + uz * bz, vy * by + vz * bz
            cross = sign * (x0 * y1 - x1 * y0)
            a += cross
            a_x += cross * (x0 + x1)
            a_y += cross * (y0 + y1)
            axx += cross * (x0 * x0 + x0 * x1 + x1 * x1)
            ayy += cross * (y0 * y0 + y0 * y1 + y1 * y1)
            axy += cross * (x0 * (2 * y0 + y1) + x1 * (y0 + 2 * y1))
    share = part.share
    a, a_x, a_y = share * a / 2, share * a_x / 6, share * a_y / 6
    v = share * v / 6 + a * d / 3
    ox, oy = ux * part.x + uy * part.y + uz * part.z, vy * part.y + vz * part.z
    pool.v += v
    pool.mx += share * (ux * mx + uy * my + uz * mz) / 24 + a_x * d / 4 + v * ox
    pool.my += share * (vy * my + vz * mz) / 24 + a_y * d / 4 + v * oy
    pool.mz += share * (nx * mx + ny * my + nz * mz) / 24 + a * d * d / 4 + v * oz
    pool.a += a
    pool.ax += a_x + a * ox
    pool.ay += a_y + a * oy
    pool.axx += share * axx / 12 + (2 * a_x + a * ox) * ox
    pool.ayy += share * ayy / 12 + (2 * a_y + a * oy) * oy
    pool.axy += share * axy / 24 + a_x * oy + a_y * ox + a * ox * oy
    pool.wetted += wetted


@helper
def _cut(parts: Records, pool: Record, axes: Axes, level: float) -> None:
    pool.v = pool.mx = pool.my = pool.mz = pool.wetted = 0.0
    pool.a = pool.ax = pool.ay = pool.axx = pool.ayy = pool.axy = 0.0
    pool.level = level
    for index in range(pool.first, pool.last):
        _add_part(parts[index], axes, level, pool)
        pool.evaluations += 1


@kernel
def cut(parts: Records, pools: Records, heel: float, trim: float, level: float) -> None:
    """Cut every pool with the same plane."""
    for index in range(len(pools)):
        _cut(parts, pools[index], earth_axes(heel, trim), level)


@helper
def fill(parts: Records, pool: Record, axes: Axes, tolerance: float) -> float:
    """Find the level at which the pool holds its volume, to a share `tolerance` of it.

    What is then left over is spread on the surface as a thin layer, whose thickness is returned (NaN if
    the search failed). The surface's second moments are left about its own centre.
    """
    ux, uy, uz, vy, vz, nx, ny, nz = axes
    low, high = math.inf, -math.inf
    for index in range(pool.first, pool.last):
        part = parts[index]
        root = carray(pointer(part.nodes), part.node_count, NODE)[0]
        middle = nx * (part.x + root.cx) + ny * (part.y + root.cy) + nz * (part.z + root.cz)
        reach = abs(nx) * root.hx + abs(ny) * root.hy + abs(nz) * root.hz
        low, high = min(low, middle - reach), max(high, middle + reach)
    depth = high - low
    enough = tolerance * min(pool.volume, pool.capacity - pool.volume) + 1e-13 * pool.capacity
    level = nx * pool.px + ny * pool.py + nz * pool.pz
    for attempt in range(200):
        # Newton inside a shrinking bracket; if it dawdles, every other step halves the bracket.
        if not low < level < high or (attempt > 8 and attempt % 2 == 1):
            level = (low + high) / 2
        _cut(parts, pool, axes, level)
        short = pool.volume - pool.v
        has_surface = pool.a * depth > 1e-11 * pool.capacity
        if abs(short) <= enough or high - low < 1e-14 * depth:
            if not abs(short) <= enough + 1e-9 * pool.capacity:
                break
            x, y, layer = 0.0, 0.0, 0.0
            if has_surface:
                x, y, layer = pool.ax / pool.a, pool.ay / pool.a, short / pool.a
            pool.v = pool.volume
            pool.mx += short * x
            pool.my += short * y
            pool.mz += short * (level + layer / 2)
            pool.axx -= pool.ax * x
            pool.ayy -= pool.ay * y
            pool.axy -= pool.ax * y
            pool.level = z = level + layer
            pool.px, pool.py, pool.pz = ux * x + nx * z, uy * x + vy * y + ny * z, uz * x + vz * y + nz * z
            return layer
        if short > 0:
            low = level
        else:
            high = level
        level = level + short / pool.a if has_surface else math.inf
    return math.nan


@kernel
def pour(parts: Records, pools: Records, heel: float, trim: float) -> bool:
    """Find the first pool's level at a fixed heel and trim."""
    return not math.isnan(fill(parts, pools[0], earth_axes(heel, trim), 1e-11))
