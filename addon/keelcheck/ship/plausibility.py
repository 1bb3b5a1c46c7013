"""Frames that cannot be right, each with the likely fix."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any

import numpy as np

from keelcheck.geometry import Array, Mesh, distances
from keelcheck.shipfile.frame import Frame

LONGEST_SHIP = 520.0
_OFF_CENTRE = 0.02
_ASKEW = 0.5
_TRANSOM = 0.45


def size_problem(hull: Mesh, frame: Frame, has_units: bool) -> tuple[str, str] | None:
    length = float(hull.size.max())
    if length <= LONGEST_SHIP:
        return None
    span = f"{length / 1000:,.1f} km" if length >= 1000 else f"{length:.0f} m"
    [(key, value)] = likely_unit(length, frame, has_units).items()
    return f"the hull comes out {span} long", _in_frame(f"{key} = {json.dumps(value)}")


def likely_unit(length: float, frame: Frame, has_units: bool) -> dict[str, Any]:
    """The `[frame]` key that brings an overlong hull down to size."""
    if has_units:
        return {"scale": frame.scale / 1000}
    return {"unit": "mm"} if frame.unit != "mm" else {"scale": frame.scale / 10}


def axis_problem(hull: Mesh, frame: Frame, half: bool = False) -> tuple[str, str] | None:
    """`half` allows for a shell that may lack a side, which makes it seem a little askew."""
    length, breadth, height = hull.size
    if height > length and height > breadth:
        return f"the hull stands on end, {height:.1f} m tall", _in_frame(
            'the right axes, such as up = "+y" and bow = "+z"'
        )
    heading = long_axis(hull)
    if breadth > 1.2 * length and abs(heading[0]) < 0.1:
        cause = f"the hull measures {length:.1f} m along x and {breadth:.1f} m across, so x is its beam"
    elif abs(np.degrees(np.arcsin(heading[1]))) > _askew(half):
        cause = f"the hull lies at {abs(np.degrees(np.arctan2(heading[1], abs(heading[0])))):.1f}° to the x axis"
    else:
        return None
    return cause, _in_frame(f"bow = {json.dumps(likely_bow(hull, frame, half))}")


def place_problems(
    hull: Mesh, frame: Frame, draught: float | None, declared: float | None
) -> Iterator[tuple[str, str]]:
    """`declared` is the length that the ship file gives."""
    (_, starboard, keel), (_, port, top) = hull.bounds
    if declared is not None and not 1 / 3 < hull.size[0] / declared < 3:
        scale = frame.scale * declared / hull.size[0]
        cause = f"the hull is {hull.size[0]:.2f} m long, but the ship file gives a length of {declared:g} m"
        yield cause, _in_frame(f"the scale (about {scale:.3g}) or the unit")
    if abs(port + starboard) / 2 > _OFF_CENTRE * hull.size[1]:
        cause = f"the hull's centreline is at y = {(port + starboard) / 2:.3f} m, not at y = 0"
        yield cause, origin_remedy(frame, (0, (port + starboard) / 2, 0))
    if draught is not None and not keel < draught < top:
        where = (
            f"above the deck, whose top is at z = {top:.2f}" if draught >= top else f"below the keel at z = {keel:.2f}"
        )
        fix = origin_remedy(frame, (0, 0, keel)) if abs(keel) > 0.05 * hull.size[2] else _in_frame("the scale or unit")
        yield f"the draught of {draught:g} m is {where} m", f"{fix[:-1]}, or correct the draught."


def origin_remedy(frame: Frame, shift: tuple[float, float, float]) -> str:
    return _in_frame(f"origin = {moved_origin(frame, shift)}")


def moved_origin(frame: Frame, shift: tuple[float, float, float] | Array) -> list[float]:
    """The `origin` that puts the ship frame's origin at what is now the point `shift`."""
    return [round(float(value), 4) + 0.0 for value in (np.linalg.inv(frame.to_ship()) @ (*shift, 1.0))[:3]]


def is_symmetric(hull: Mesh, axis: int) -> bool:
    points = hull.vertices[:: 1 + len(hull.vertices) // 100].copy()
    points[:, axis] = 2 * hull.centre[axis] - points[:, axis]
    return bool(np.quantile(distances(hull, points), 0.9) < _OFF_CENTRE * hull.size[axis])


def lies_on_its_side(hull: Mesh) -> bool:
    """A whole hull is symmetric from side to side, but not from keel to deck."""
    lean = np.average(hull.triangles[:, :, 1].mean(axis=1), weights=hull.areas) - hull.centre[1]
    return bool(abs(lean) > 1e-3 * hull.size[1]) and not is_symmetric(hull, 1) and is_symmetric(hull, 2)


def long_axis(hull: Mesh) -> Array:
    """The direction in plan along which the hull is longest, from its surface's second moments."""
    corners = hull.triangles[..., :2] - hull.centre[:2]
    # The middles of a triangle's sides integrate second moments exactly, however coarse the mesh.
    points, weights = ((corners + np.roll(corners, 1, axis=1)) / 2).reshape(-1, 2), np.repeat(hull.areas, 3)
    spread, axes = np.linalg.eigh(np.cov(points.T, aweights=weights + 1e-300))
    if spread[1] < 1.5 * spread[0]:
        return np.array([1.0, 0.0])
    return axes[:, 1] * (1 if axes[np.abs(axes[:, 1]).argmax(), 1] > 0 else -1)


def bow_direction(hull: Mesh) -> Array:
    """Along the long axis, towards the finer end. A hull that lies along x is turned only for a transom."""
    along = long_axis(hull)
    run, across = hull.vertices[:, :2] @ along, hull.vertices[:, :2] @ (-along[1], along[0])
    tip = 0.02 * np.ptp(run)
    aft, fore = (np.ptp(across[end]) for end in (run <= run.min() + tip, run >= run.max() - tip))
    # A tanker's bow is blunter than its stern boss.
    least = _TRANSOM * np.ptp(across) if along[0] > 0.99 else 0.0
    return along if fore <= max(aft * 1.05, least) else -along


def likely_bow(hull: Mesh, frame: Frame, half: bool = False) -> str | list[float]:
    """The value of `bow` that turns this hull to point along x."""
    direction = np.linalg.inv(frame.to_ship())[:3, :2] @ bow_direction(hull)
    direction /= np.linalg.norm(direction)
    axis = int(np.abs(direction).argmax())
    if abs(direction[axis]) > np.cos(np.radians(_askew(half))):
        return f"{'+' if direction[axis] > 0 else '-'}{'xyz'[axis]}"
    return [round(float(value), 9) + 0.0 for value in direction]


def _askew(half: bool) -> float:
    return _ASKEW * (10 if half else 1)


def _in_frame(setting: str) -> str:
    return f"In the ship file, under [frame], set {setting}."
