"""Where to put the camera, and what to cut away, so that a finding's elements show."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from keelcheck.geometry import Array, contains
from keelcheck.recognition.part import Part
from keelcheck.writers.pictures.scene import FIELD_OF_VIEW, Scene, View

_TRIAL_SIZE = (48, 48)
_SIGHT = 2.7
_PLAIN_SIGHT = 0.9
_LEAST_RADIUS = 2.2
_MOST_CONTEXT = 4.0
_CLEAR = 0.8
_UP = np.array([0.0, 0.0, 1.0])
_VOLUMES = ("space", "tank", "hull", "superstructure", "deckhouse")
_BEARINGS = (-55.0, -125.0, 55.0, 125.0)


def looking_at(centre: Array, radius: float, bearing: float, pitch: float) -> View:
    """From `bearing` degrees to port of the bow, and `pitch` degrees above, with a sphere wholly in sight."""
    turn, tilt = np.radians([bearing, pitch])
    towards = np.array([np.cos(turn) * np.cos(tilt), np.sin(turn) * np.cos(tilt), np.sin(tilt)])
    return View(centre + towards * 1.08 * radius / np.sin(np.radians(FIELD_OF_VIEW / 2)), -towards)


def best_view(scene: Scene, elements: Sequence[Part]) -> View:
    """The view with the fewest cuts in which the first element is in plain sight, or else the clearest."""
    first = elements[0]
    centre, radius = _sphere(elements)
    if radius > _MOST_CONTEXT * _sphere([first])[1]:
        centre, radius = _sphere([first])
    near = scene.around(centre, _SIGHT * radius)
    near = near[near != scene.index[first]]
    best, best_score = None, -1.0
    for penalty, views in enumerate(_candidates(first, centre, radius, scene.bodies)):
        for view in views:
            score = _showing(scene, near, view, first) - 0.02 * penalty
            if best is None or score > best_score + 0.01:
                best, best_score = view, score
            if score >= _PLAIN_SIGHT:
                break
        if best_score >= _CLEAR - 0.1 * penalty:
            break
    assert best is not None
    return best


def _sphere(parts: Sequence[Part]) -> tuple[Array, float]:
    corners = np.concatenate([part.bounds for part in parts])
    low, high = corners.min(axis=0), corners.max(axis=0)
    return (low + high) / 2, max(_LEAST_RADIUS, float(np.linalg.norm(high - low)) / 2)


def _candidates(part: Part, centre: Array, radius: float, bodies: Sequence[Part]) -> Iterator[list[View]]:
    bearings = sorted(_BEARINGS, key=lambda bearing: -np.sign(bearing) * round(float(part.centre[1]), 1))
    plain = [looking_at(centre, radius, bearing, 24) for bearing in bearings]
    # From inside the ship the part may be in plain sight, but nobody could tell where it is.
    eyes = np.array([view.eye for view in plain])
    inside = np.zeros(len(eyes), dtype=bool)
    for body in bodies:
        if ((eyes > body.bounds[0]) & (eyes < body.bounds[1])).all(axis=1).any():
            inside |= contains(body.mesh, eyes)
    yield [view for view, hidden in zip(plain, inside, strict=True) if not hidden]
    if part.role == "hull":
        return
    # What reaches the deck above is cut just under it, or that deck would still hide it.
    reaches_deck = part.size[2] > 1.0 and part.role in (*_VOLUMES, "bulkhead")
    level = part.bounds[1, 2] + (-min(0.45, 0.15 * part.size[2]) if reaches_deck else 0.03)
    top = (np.array([*part.centre[:2], level]), _UP)
    steep = [looking_at(centre, radius, bearing, 48) for bearing in bearings]
    yield [View(view.eye, view.direction, (top,)) for view in steep]
    yield [View(view.eye, view.direction, (top, _front(part, view, axis))) for view in plain for axis in (0, 1)]


def _front(part: Part, view: View, axis: int) -> tuple[Array, Array]:
    """An upright cut just in front of the part."""
    towards = -np.sign(view.direction[axis])
    point = part.centre.copy()
    point[axis] += towards * (part.size[axis] / 2 + (-0.05 if part.role in _VOLUMES else 0.3))
    return point, np.eye(3)[axis] * towards


def _showing(scene: Scene, others: Array, view: View, part: Part) -> float:
    """The share of the part that is unhidden, less a little if it is seen edge on."""
    offset, radius = part.centre - view.eye, float(np.linalg.norm(part.size)) / 2
    distance = float(np.linalg.norm(offset))
    angle = 2 * math.degrees(math.asin(min(0.9, radius / distance)))
    zoomed = View(view.eye, offset / distance, view.cuts, max(angle, 0.1))
    alone = scene.draw(np.array([scene.index[part]]), zoomed, _TRIAL_SIZE, [scene.index[part]])
    hiding = scene.draw(scene.in_view(others, zoomed, _TRIAL_SIZE, distance + radius), zoomed, _TRIAL_SIZE)
    own = alone.owner >= 0
    unhidden = (own & (alone.nearness >= hiding.nearness * (1 - 2e-3))).sum() / max(1, own.sum())
    sides = part.size[[1, 2, 0]] * part.size[[2, 0, 1]]
    return float(unhidden * (0.7 + 0.3 * min(1, 1.5 * (sides @ np.abs(view.direction)) / max(sides.max(), 1e-12))))
