"""Questions that every build of fitting asks about its solids."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
import shapely

from keelcheck.geometry import Array
from keelcheck.recognition.labels import is_default, label_of
from keelcheck.recognition.neighbours import grouped, touching_pairs
from keelcheck.recognition.part import Part
from keelcheck.shipfile.matching import plain

PLAN = np.eye(3)
_COVERING = 0.7


def kind_of(solid: Part) -> str:
    return "lid" if solid.role == "hatch_cover" else label_of(solid.name).kind


def title_of(solid: Part) -> str:
    return plain(label_of(solid.name).title)


def silhouette(solid: Part, axes: Array = PLAN) -> shapely.Geometry:
    """Its convex outline, seen along the last of three axes."""
    return shapely.multipoints(solid.mesh.vertices @ axes[:2].T).convex_hull


def filling(solid: Part, axes: Array = PLAN) -> float:
    """The share of its silhouette that it fills."""
    seen = solid.mesh.area_vectors @ axes[2]
    area = silhouette(solid, axes).area
    return float(max(seen[seen > 0].sum(), -seen[seen < 0].sum()) / area) if area > 1e-6 else 0.0


def covers(solid: Part, axes: Array = PLAN) -> bool:
    """Whether it fills its silhouette, as a lid or a pane does, and a ring does not."""
    return filling(solid, axes) >= _COVERING


def gap_between(one: Part, other: Part) -> float:
    """Between their boxes."""
    return float(np.maximum(one.bounds[0] - other.bounds[1], other.bounds[0] - one.bounds[1]).max())


def disagree(one: Part, other: Part) -> bool:
    return any(key in other.values and other.values[key].value != value.value for key, value in one.values.items())


def told_apart(one: Part, other: Part) -> bool:
    """Whether two solids that could each be a whole fitting are named or placed as two."""
    (model, first), (other_model, second) = one.sources[0], other.sources[0]
    if model is other_model and first.whole_key and first.whole_key == second.whole_key:
        return False
    names = {title_of(s) or plain(s.name) for s in (one, other) if title_of(s) or not _is_nameless(s)}
    return len(names) > 1 or model is not other_model or first.path != second.path


def _is_nameless(solid: Part) -> bool:
    return is_default(solid.name) or bool(kind_of(solid))


def heaps(solids: Sequence[Part], gap: float, joins: Callable[[Part, Part], bool] | None = None) -> list[list[Part]]:
    """The groups of solids whose boxes come within `gap`, and that `joins` allows."""
    if len(solids) < 2:
        return [[solid] for solid in solids]
    pairs = touching_pairs([solid.bounds for solid in solids], gap).tolist()
    return grouped(solids, [(a, b) for a, b in pairs if joins is None or joins(solids[a], solids[b])])


def box_of(solids: Sequence[Part]) -> Array:
    corners = np.concatenate([solid.bounds for solid in solids])
    return np.array([corners.min(axis=0), corners.max(axis=0)])


def overhang(solid: Part, box: Array) -> Array:
    """How far it reaches out of a box, along each axis."""
    return np.maximum(box[0] - solid.bounds[0], solid.bounds[1] - box[1]).clip(0)
