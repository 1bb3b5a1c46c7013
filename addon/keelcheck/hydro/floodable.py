"""Floodable length, by really flooding a length of the hull."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from keelcheck.hydro._records import UPENDED, Floats
from keelcheck.hydro.body import Body
from keelcheck.hydro.contents import Space
from keelcheck.hydro.results import ShipLost
from keelcheck.hydro.vessel import Vessel
from keelcheck.hydro.work import map_cases


def between(hull: Body, aft: float, forward: float) -> Body | None:
    """The hull between two transverse planes, or None if it has nothing there.

    The ends are closed with fans that may overlap and cancel: right for volumes and waterplanes, but
    not for wetted area or for drawing.
    """
    triangles = _slab(hull.triangles, aft, forward)
    return Body(triangles) if len(triangles) else None


def floodable_length(
    vessel: Vessel, margin_line: ArrayLike, centres: ArrayLike, permeability: ArrayLike = 1.0
) -> Floats:
    """For each x in `centres`, the length whose flooding brings the upright ship to its margin line.

    `margin_line` is an (n, 3) array of points, and `permeability` one value or one for each centre. Near
    the ends a length may reach past the hull, where it floods nothing. It is 0 if the margin line is
    already under water, and takes in the whole hull if even that leaves it dry.
    """
    from scipy.optimize import brentq

    hull, triangles = vessel.hull, vessel.hull.triangles
    margin = np.asarray(margin_line, dtype=float).reshape(-1, 3)
    if not len(margin) or not np.isfinite(margin).all():
        raise ValueError("The margin line needs at least one point, of finite numbers")
    stern, bow = hull.bounds[:, 0]

    def freeboard(length: float, centre: float, share: float, source: Floats) -> float:
        lost = _slab(source, centre - length / 2, centre + length / 2) if length else source[:0]
        try:
            position = vessel.flood([Space(Body(lost), share)] if len(lost) else []).at(0.0)
        except ShipLost:
            return -hull.size
        return float(position.waterplane.heights(margin).min()) if abs(position.trim) < UPENDED else -hull.size

    def solve(case: tuple[float, float]) -> float:
        centre, share = case
        whole, dry = 2 * max(centre - stern, bow - centre), 0.0
        # Step outward, because the first length to reach the margin line is the one that counts.
        while dry < whole:
            length = min(whole, dry + (bow - stern) / 8)
            if freeboard(length, centre, share, triangles) < 0:
                reach = 0.51 * length
                near = _slab(triangles, centre - reach, centre + reach)
                return float(brentq(freeboard, dry, length, (centre, share, near), xtol=1e-8 * hull.size))
            dry = length
        return float(whole)

    xs, shares = np.broadcast_arrays(np.asarray(centres, dtype=float), np.asarray(permeability, dtype=float))
    if freeboard(0.0, 0.0, 0.0, triangles) <= 0:
        return np.zeros(xs.shape)
    return np.reshape(map_cases(solve, zip(xs.ravel(), shares.ravel(), strict=True)), xs.shape)


def _slab(triangles: Floats, aft: float, forward: float) -> Floats:
    return _keep(_keep(triangles, forward, 1.0), aft, -1.0)


def _keep(triangles: Floats, x: float, sign: float) -> Floats:
    """The closed solid that is left aft of `x`, or forward of it for a `sign` of -1."""
    beyond = sign * (triangles[:, :, 0] - x)
    inside = beyond < 0
    count = inside[:, 0].astype(np.int8) + inside[:, 1] + inside[:, 2]
    crossed = np.flatnonzero((count == 1) | (count == 2))
    whole = triangles[count == 3]
    if not len(crossed):
        return whole
    # Turn each triangle until its first corner is alone on its side.
    tip = count[crossed] == 1
    turn = ((inside[crossed] == tip[:, None]).argmax(axis=1)[:, None] + np.arange(3)) % 3
    a, b, c = triangles[crossed[:, None], turn].transpose(1, 0, 2)
    da, db, dc = beyond[crossed[:, None], turn].T[:, :, None]
    p, q = a + da / (da - db) * (b - a), a + da / (da - dc) * (c - a)
    p[:, 0] = q[:, 0] = x
    hub = np.broadcast_to([x, *p[:, 1:].mean(axis=0)], p.shape)
    tips = [np.stack(corners, axis=1)[tip] for corners in ((a, p, q), (q, p, hub))]
    bases = [np.stack(corners, axis=1)[~tip] for corners in ((p, b, c), (p, c, q), (p, q, hub))]
    return np.concatenate([whole, *tips, *bases])
