"""Gear that is measured whole: an anchor, an extinguisher, a winch."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from keelcheck.recognition.anatomy.solids import disagree, gap_between, heaps, kind_of, title_of, told_apart
from keelcheck.recognition.labels import is_inherited, label_of
from keelcheck.recognition.part import Part
from keelcheck.recognition.wholes import Thing, is_group

THICKEST_BAR = 0.06
LOOSEST = 0.15
_CONTACT = 0.01
# Their halves and links are alike, and two of them never touch.
_OF_LIKE_PIECES = ("anchor", "chain")


def items(solids: Sequence[Part]) -> list[Thing]:
    own = [solid for solid in solids if solid.role not in (None, "other")]
    if own[0].role in _OF_LIKE_PIECES:
        bodies = [solid for solid in solids if solid in own or kind_of(solid) != "trim"]
        groups = heaps(bodies, _CONTACT, lambda a, b: len({_stated_title(a), _stated_title(b)} - {""}) < 2)
    else:
        groups = [group for heap in heaps(own, LOOSEST, _are_one) for group in _without_twins(heap)]
    return [Thing({"body": group}, fused=True) for group in groups]


def barred(solids: Sequence[Part]) -> list[Thing]:
    """An opening with bars across it, which may be drawn in a piece on each side of a bar."""
    own = [solid for solid in solids if solid.role not in (None, "other")]
    return [Thing({"body": group}) for group in heaps(own, THICKEST_BAR, lambda a, b: not disagree(a, b))]


def _stated_title(solid: Part) -> str:
    return title_of(solid) if solid.values or solid.origin == "ShipSafety" else ""


def _is_named_as_member(solid: Part) -> bool:
    """A smoke hood is no hood of something else, and a hatch cover no lid of another."""
    return kind_of(solid) not in ("", label_of(str(solid.role).replace("_", " ")).kind)


def _are_one(one: Part, other: Part) -> bool:
    """A hose or a nozzle may hang clear of its bottle, and must not count as another."""
    path = one.sources[0].element.path
    is_assembly = bool(path) and not is_group(path[-1]) and (len(path) > 1 or "assembly" in one.evidence)
    small, large = sorted((one, other), key=lambda solid: solid.size.prod())
    is_extra = small.size.prod() < large.size.prod() / 5 and not title_of(small)
    reach = LOOSEST if is_assembly else THICKEST_BAR if is_extra else _CONTACT
    return gap_between(one, other) <= reach and not _are_two(one, other)


def _are_two(one: Part, other: Part) -> bool:
    if not told_apart(one, other):
        return False
    is_filed = any(is_inherited(solid) or solid.aliases for solid in (one, other))
    same_place = one.sources[0].element.path == other.sources[0].element.path
    titles = {title_of(solid) for solid in (one, other)}
    return disagree(one, other) or not same_place or (len(titles - {""}) > 1 and not is_filed)


def _without_twins(heap: list[Part]) -> list[list[Part]]:
    """Like bodies side by side are so many things, unless another holds them together, as a bollard's base does."""
    largest = np.sort(max(heap, key=lambda solid: solid.size.prod()).size)
    twins = [s for s in heap if np.allclose(np.sort(s.size), largest, rtol=0.25) and not _is_named_as_member(s)]
    if len(twins) < 2:
        return [heap]
    rest = [solid for solid in heap if solid not in twins]
    if heap[0].role != "extinguisher" and any(all(gap_between(s, t) <= _CONTACT for t in twins) for s in rest):
        return [heap]
    groups = [[twin] for twin in twins]
    for solid in rest:
        min(groups, key=lambda group: np.linalg.norm(group[0].centre - solid.centre)).append(solid)
    return groups
