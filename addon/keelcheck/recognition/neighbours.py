"""Which parts lie next to each other, without comparing every pair."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

import numpy as np
import shapely

from keelcheck.geometry import Array
from keelcheck.geometry.mesh import components

T = TypeVar("T")


def touching_pairs(bounds: Sequence[Array], gap: float) -> Array:
    """Pairs of indices whose bounding boxes come within `gap` of each other."""
    if not len(bounds):
        return np.empty((0, 2), dtype=np.int64)
    low, high = np.array(bounds)[:, 0] - gap / 2, np.array(bounds)[:, 1] + gap / 2
    plans = shapely.box(*low[:, :2].T, *high[:, :2].T)
    one, other = shapely.STRtree(plans).query(plans)
    return np.column_stack([one, other])[
        (one < other) & (low[one, 2] <= high[other, 2]) & (low[other, 2] <= high[one, 2])
    ]


def grouped(items: Sequence[T], links: Sequence[tuple[int, int]]) -> list[list[T]]:
    """The groups that the links between indices make, in the items' order."""
    groups: dict[int, list[T]] = {}
    for label, item in zip(components(np.array(links), len(items)).tolist(), items, strict=True):
        groups.setdefault(label, []).append(item)
    return list(groups.values())
