"""Where a body holds air that no drawn space accounts for, so that only the plates round that need be cut."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from keelcheck.geometry import Array, Mesh, contains, crossings
from keelcheck.recognition.part import Part

_FINEST = 0.35
_MOST_COLUMNS = 6_000
_LOWEST = 0.45
# A space may be drawn this far into the storey above or below it.
_OVERLAP = 0.2
# A height and the number of its column are sorted as one number, with the columns this far apart.
_APART = 10_000.0


def plates_round_undrawn_air(
    body: Part, plates: Sequence[Part], spaces: Sequence[Part], tanks: Sequence[Part]
) -> list[Part] | None:
    """None if there is no such air. It is sounded along upright lines, storey by storey."""
    step = max(_FINEST, float(np.sqrt(body.size[:2].prod() / _MOST_COLUMNS)))
    xs, ys = (np.arange(low + 0.4871 * step, high, step) for low, high in body.bounds[:, :2].T)
    columns = np.stack(np.meshgrid(xs, ys, indexing="ij"), axis=-1).reshape(-1, 2)
    floors = Mesh.join([body.mesh, *(plate.mesh for plate in plates if plate.role == "deck")])
    column, level, _ = crossings(floors, columns)
    keys = np.sort(column * _APART + level)
    low, high = keys[:-1], keys[1:]
    storey = (high - low > _LOWEST) & (high - low < _APART / 2)
    low, high = low[storey], high[storey]
    if not len(low):
        return None
    free = _left_by(tanks, columns, low, high) > _LOWEST
    bottoms, tops = _spans(spaces, columns)
    taken = np.zeros(len(low) + 1, dtype=int)
    np.add.at(taken, np.searchsorted(high, bottoms + _OVERLAP), 1)
    np.add.at(taken, np.searchsorted(low, tops - _OVERLAP), -1)
    free &= np.cumsum(taken)[:-1] <= 0
    low, high = low[free], high[free]
    column = np.round(low / _APART).astype(int)
    bounds = np.stack([np.column_stack([columns[column], end - column * _APART]) for end in (low, high)], axis=1)
    # The gap behind a lining is met by one row of lines at most.
    wide = [_holds(low, high, way) | _holds(low, high, -way) for way in (_APART, len(ys) * _APART)]
    air = bounds[wide[0] & wide[1] & contains(body.mesh, bounds.mean(axis=1))]
    if not len(air):
        return None
    beside, over = (np.array([1.5 * step, 1.5 * step, rise]) for rise in (-_OVERLAP, _LOWEST))
    return [plate for plate in plates if _meets(air, plate.bounds, over if plate.role == "deck" else beside)]


def _spans(parts: Sequence[Part], columns: Array) -> tuple[Array, Array]:
    """The bottom and the top of each part in each column that meets it."""
    column, level, face = crossings(Mesh.join(part.mesh for part in parts), columns)
    owner = np.repeat(np.arange(len(parts)), [len(part.mesh.faces) for part in parts])[face]
    groups, group = np.unique(column * len(parts) + owner, return_inverse=True)
    bottoms, tops = np.full(len(groups), np.inf), np.full(len(groups), -np.inf)
    np.minimum.at(bottoms, group, column * _APART + level)
    np.maximum.at(tops, group, column * _APART + level)
    return bottoms, tops


def _left_by(tanks: Sequence[Part], columns: Array, low: Array, high: Array) -> Array:
    left = high - low
    if tanks:
        bottoms, tops = _spans(tanks, columns)
        storey = np.minimum(np.searchsorted(high, (bottoms + tops) / 2), len(low) - 1)
        shared = np.minimum(tops, high[storey]) - np.maximum(bottoms, low[storey])
        np.subtract.at(left, storey, np.maximum(shared, 0.0))
    return left


def _holds(low: Array, high: Array, shift: float) -> Array:
    """Whether the middle of each stretch, moved to another column, lies in a stretch there."""
    middles = (low + high) / 2 + shift
    return np.searchsorted(low, middles) > np.searchsorted(high, middles)


def _meets(air: Array, bounds: Array, reach: Array) -> bool:
    start, stop = np.searchsorted(air[:, 0, 0], bounds[:, 0] + (-reach[0], reach[0]))
    near = air[start:stop]
    return bool(((near[:, 0] <= bounds[1] + reach) & (near[:, 1] >= bounds[0] - reach)).all(axis=1).any())
