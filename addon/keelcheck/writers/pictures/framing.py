"""Where to put the camera, and what to cut away, so that a finding's elements show."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from keelcheck.geometry import Array, contains
from keelcheck.ship.part import Part
from keelcheck.writers.pictures.scene import FIELD_OF_VIEW, Scene, View, draw

_TRIAL_SIZE = (96, 96)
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
    best, best_score = None, -1.0
    for penalty, views in enumerate(_candidates(first, centre, radius, scene.bodies)):
        trials = [(view, *_showing(scene, view, first)) for view in views]
        largest = max([1, *(whole for _, _, whole in trials)])
        for view, shown, whole in trials:
            score = shown / max(whole, 1) * (0.7 + 0.3 * whole / largest) - 0.02 * penalty
            if best is None or score > best_score + 0.01:
                best, best_score = view, score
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
    yield [view for view in plain if not any(contains(body.mesh, view.eye)[0] for body in bodies)]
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


def _showing(scene: Scene, view: View, part: Part) -> tuple[int, int]:
    """How many of the part's pixels are unhidden, and how many it has."""
    alone = draw([part], view, _TRIAL_SIZE, [part])
    others = draw([other for other in scene.in_view(view, _TRIAL_SIZE) if other is not part], view, _TRIAL_SIZE)
    own = alone.owner >= 0
    return int((own & (alone.nearness >= others.nearness * (1 - 2e-3))).sum()), int(own.sum())
