"""Fittings that close a hole in a wall: a door's leaves and frame, and a window's pane."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from keelcheck.geometry import Array
from keelcheck.recognition.anatomy.solids import (
    covers,
    disagree,
    filling,
    heaps,
    kind_of,
    silhouette,
    title_of,
    told_apart,
)
from keelcheck.recognition.forms import facing, span
from keelcheck.recognition.part import Part
from keelcheck.recognition.wholes import Thing

_SMALLEST_PANE = 0.12
_NARROWEST_LEAF = 0.25
_MEETING_STILES = 0.02
_WIDEST_FRAME = 0.3
_HIGHEST_SILL = 0.7
_DEEPEST = 0.2


def _axes(solid: Part) -> Array:
    """Level along it, up it, and through it."""
    through = facing(solid.mesh)[0]
    along = np.cross((0.0, 0.0, 1.0), through) if abs(through[2]) < 0.95 else np.cross((0.0, 1.0, 0.0), through)
    along /= np.linalg.norm(along)
    return np.array([along, np.cross(through, along), through])


def _box(solids: Sequence[Part], axes: Array) -> Array:
    points = np.concatenate([solid.mesh.vertices for solid in solids]) @ axes.T
    return np.array([points.min(axis=0), points.max(axis=0)])


def _sheets(
    solids: Sequence[Part], narrowest: float, fills: Callable[[Part, Array], bool] = covers
) -> dict[Part, Array]:
    """Those that could be a leaf or a pane, with their axes, the largest first."""
    found = {}
    for solid in sorted(solids, key=lambda solid: -np.sort(solid.size)[1:].prod()):
        if kind_of(solid) not in ("trim", "frame") and span(solid.mesh) >= narrowest / 1.5:
            axes = _axes(solid)
            if not silhouette(solid, axes).buffer(-narrowest / 2).is_empty and fills(solid, axes):
                found[solid] = axes
    return found


def _behind(one: Part, other: Part, axes: Array) -> bool:
    first, second = silhouette(one, axes), silhouette(other, axes)
    is_near = abs((one.centre - other.centre) @ axes[2]) <= _DEEPEST
    return bool(is_near and (first & second).area > 0.6 * min(first.area, second.area) > 0)


def _are_two(one: Part, other: Part) -> bool:
    """A fire door may stand in the same opening as a watertight one."""
    titles = {title_of(one), title_of(other)}
    is_whole = not kind_of(one) and not kind_of(other)
    return (
        is_whole and told_apart(one, other) and (disagree(one, other) or (len(titles - {""}) > 1 and bool(one.values)))
    )


def windows(solids: Sequence[Part]) -> list[Thing]:
    sheets = _sheets(solids, _SMALLEST_PANE)
    things = []
    for layers in heaps(list(sheets), _DEEPEST, lambda a, b: _behind(a, b, sheets[a]) and not _are_two(a, b)):
        # Of a pane, its deadlight and its flange, the pane is the smallest that is not just a boss.
        areas = {layer: silhouette(layer, sheets[layers[0]]).area for layer in layers}
        full = [layer for layer in layers if areas[layer] >= 0.4 * max(areas.values())]
        pane = min(full, key=lambda layer: (kind_of(layer) != "pane", areas[layer]))
        things.append(Thing({"pane": [pane], "frame": [layer for layer in layers if layer is not pane]}, ("pane",)))
    return things


def doors(solids: Sequence[Part]) -> list[Thing]:
    full = _sheets(solids, _NARROWEST_LEAF)

    def is_leaf(solid: Part, axes: Array) -> bool:
        """A leaf with a pane in it is a ring too, but a far fuller and taller one than a frame is round a leaf."""
        inner = [each.size[2] for each in full if _behind(solid, each, axes)]
        is_glazed = filling(solid, axes) > 0.4 and solid.size[2] > 1.6 * max(inner, default=0.0)
        return solid in full or kind_of(solid) == "leaf" or is_glazed

    sheets = _sheets(solids, _NARROWEST_LEAF, is_leaf)

    def joins(one: Part, other: Part) -> bool:
        if abs(sheets[one][2] @ sheets[other][2]) < 0.95 or _are_two(one, other):
            return False
        if _behind(one, other, sheets[one]):
            return not (disagree(one, other) and one.size[2] == other.size[2])
        gap = silhouette(one, sheets[one]).distance(silhouette(other, sheets[one]))
        return gap <= _MEETING_STILES and bool(one.role) == bool(other.role) and not told_apart(one, other)

    things, rest = [], [solid for solid in solids if solid not in sheets]
    for group in heaps(list(sheets), _MEETING_STILES, joins):
        # A plate under the leaf is its sill, and a small one on it is a pane or a sign.
        leaves = [leaf for leaf in group if leaf.size[2] >= 0.65 * max(each.size[2] for each in group)]
        thing = Thing({"leaf": leaves}, ("leaf", "frame"))
        axes = sheets[leaves[0]]
        opening = _box(leaves, axes)
        for solid in [*rest, *(each for each in group if each not in leaves)]:
            if kind_of(solid) != "trim" and _frames(_box([solid], axes), opening):
                thing.add("frame", solid)
            elif solid in group:
                thing.add("trim", solid)
        rest = [solid for solid in rest if solid not in thing.core]
        things.append(thing)
    return things


def _frames(own: Array, leaf: Array) -> bool:
    """Whether it runs the whole length of an edge of the leaf, and lies against it."""
    size, out = np.ptp(leaf, axis=0), np.maximum(leaf[0] - own[0], own[1] - leaf[1])
    gaps = np.maximum(own[0] - leaf[1], leaf[0] - own[1])
    spans = (np.minimum(own[1], leaf[1]) - np.maximum(own[0], leaf[0]))[:2] >= 0.85 * size[:2]
    if (out > (_WIDEST_FRAME, _HIGHEST_SILL, _WIDEST_FRAME)).any() or gaps.max() > _MEETING_STILES or not spans.any():
        return False
    return bool(spans.all() or out[:2][~spans][0] > -_MEETING_STILES)
