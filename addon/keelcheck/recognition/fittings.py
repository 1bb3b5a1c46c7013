"""Makes one part of the solids of one fitting, whether an assembly or only contact joins them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from keelcheck.geometry import Array
from keelcheck.geometry.topology import is_closed
from keelcheck.recognition import runs
from keelcheck.recognition.anatomy import coamings, items, leaves, steps
from keelcheck.recognition.anatomy.solids import box_of, heaps, kind_of, overhang, title_of
from keelcheck.recognition.forms import is_wall, plate_area, span, thickness
from keelcheck.recognition.labels import is_default, is_inherited
from keelcheck.recognition.names import Namer
from keelcheck.recognition.part import INFERRED, Part
from keelcheck.recognition.wholes import Thing, as_part, assembly_sizes, is_group, replaced

STRUCTURE = ("hull", "superstructure", "deckhouse", "deck", "bulkhead", "bulwark", "space", "tank")
_IN_ONE_OBJECT = ("hatch", "door", "window", "ventilator", "air_pipe", "extinguisher")
_WIDEST_STRIP = 0.5
_CONTACT = 0.02
# A lid or a leaf is thicker than this, and shell plating that is drawn solid rarely is.
_THICKEST_PLATING = 0.02


class _Build(NamedTuple):
    """Solids within `gap` are looked at together, with nameless ones up to `reach`. Trim stands out up to `margin`."""

    things: Callable[[Sequence[Part]], list[Thing]]
    gap: float = 0.1
    reach: float = 0.3
    margin: float = 0.2


_ITEM = _Build(items.items, items.LOOSEST, 0.15, 0.15)
_STEM = _Build(coamings.stems, 0.15, 1.5, 0.3)
_BUILDS = {
    "hatch": _Build(coamings.hatches, 0.15, 1.5, 0.3),
    "ventilator": _STEM,
    "air_pipe": _STEM,
    "door": _Build(leaves.doors, reach=0.7),
    "window": _Build(leaves.windows, reach=0.2, margin=0.15),
    "stair": _Build(steps.stairs, steps.HIGHEST_STEP, 4.0, 0.3),
    "ladder": _Build(steps.ladders, steps.HIGHEST_STEP, 0.7, 0.3),
    "freeing_port": _Build(items.barred, items.THICKEST_BAR),
    "anchor": _Build(items.items, _CONTACT, 1.0),
}


def with_fittings(parts: Sequence[Part], namer: Namer) -> list[Part]:
    drawn = [part for part in parts if len(part.sources) == 1 and not part.anatomy and not part.mesh.is_empty]
    loose = Loose([part for part in drawn if could_be_member(part)])
    by_role: dict[str, list[Part]] = defaultdict(list)
    for part in drawn:
        if part.role and part.role not in (*STRUCTURE, "other"):
            by_role["hatch" if _is_lid_of_hatch(part) else part.role].append(part)
    sizes = assembly_sizes(parts)
    made: list[tuple[list[Part], Part]] = []
    for role in sorted(by_role, key=lambda role: (role in runs.ROLES, role not in _BUILDS)):
        is_run = role in runs.ROLES
        for heap in [by_role[role]] if is_run else heaps(by_role[role], _BUILDS.get(role, _ITEM).gap):
            for thing in runs.runs(heap, loose.left, namer) if is_run else things_in(heap, loose, role):
                solids = thing.solids
                loose.take(solids)
                whole = as_part(thing, role if role in {solid.role for solid in solids} else "hatch_cover", sizes)
                if all(map(_is_only_trim, solids)):
                    whole = replace(whole, role="other", evidence="named as trim")
                elif "stray" in thing.members:
                    whole = replace(whole, role=None, origin=None, evidence="")
                made += [(solids, each) for each in (_taken_apart(whole) if len(solids) == 1 else [whole])]
    return replaced(parts, made)


def could_be_member(part: Part) -> bool:
    """Whether a solid without a fitting's role may belong to one that it touches."""
    kind = kind_of(part)
    if part.role == "other":
        return part.origin in ("name", "IFC") and bool(kind or part.sources[0].element.whole_key)
    if part.role is not None or (title_of(part) and not kind):
        return False
    if kind in ("lid", "leaf", "pane") or span(part.mesh) < 1.0:
        return True
    # A stringer or a window's frame spans as much as a wall does, but is only a strip.
    wall = thickness(part.mesh)
    return wall > _THICKEST_PLATING or (wall > 0 and plate_area(part.mesh) < _WIDEST_STRIP * part.size.max())


def _is_lid_of_hatch(part: Part) -> bool:
    """A cover that is declared as one, under a name of its own, stays a part of its own."""
    element = part.sources[0].element
    is_named = bool(title_of(part)) or not (is_default(part.name) or element.path)
    is_own = part.origin not in INFERRED and is_named and not element.whole_key
    return part.role == "hatch_cover" and not is_own


def _is_only_trim(solid: Part) -> bool:
    return solid.role == "other" or (kind_of(solid) == "trim" and solid.origin == "name" and solid.size.max() < 0.5)


def _taken_apart(part: Part) -> list[Part]:
    """One object may hold a fitting's solids, as IFC's do, or all the fittings of a layer, as OBJ's do."""
    if part.role not in _IN_ONE_OBJECT or len(part.mesh.faces) <= 12:
        return [part]
    pieces = part.mesh.pieces()
    if len(pieces) == 1 or not all(map(is_closed, pieces)):
        return [part]
    solids = [replace(part, name="", mesh=piece) for piece in pieces]
    groups = heaps(solids, _BUILDS.get(part.role, _ITEM).gap)
    things = [thing for heap in groups for thing in things_in(heap, Loose([]), part.role)]
    if len(things) > 1 and (part.origin in ("IFC", "ShipSafety") or (len(groups) == 1 and not is_group(part.name))):
        return [part]
    name = "" if len(things) > 1 and is_group(part.name) else part.name
    return [replace(as_part(thing, part.role, Counter()), name=name) for thing in things]


def things_in(heap: list[Part], loose: Loose, role: str) -> Iterator[Thing]:
    """The fittings that a heap of solids holds, with the loose ones that belong to them."""
    build = _BUILDS.get(role, _ITEM)
    solids = [*heap, *loose.touching(heap, build)]
    if len(solids) == 1:
        yield Thing({"body": solids})
        return
    things = build.things(solids)
    placed = {solid for thing in things for solid in thing.solids}
    boxes = [box_of(thing.solids) for thing in things]
    strays = []
    for solid in (solid for solid in solids if solid not in placed):
        hosts = [at for at, thing in enumerate(things) if _belongs(solid, thing, boxes[at], build)]
        if hosts:
            things[min(hosts, key=lambda at: _remoteness(solid, things[at], boxes[at]))].add("trim", solid)
        elif things and is_inherited(solid) and is_wall(solid.mesh):
            yield Thing({"stray": [solid]})
        elif solid.role and solid in heap:
            strays.append(solid)
    own = set(heap)
    yield from (thing for thing in things if not own.isdisjoint(thing.solids))
    for stated in dict.fromkeys(solid.role for solid in strays):
        yield from items.items([solid for solid in strays if solid.role == stated])


def _belongs(solid: Part, thing: Thing, box: Array, build: _Build) -> bool:
    element, main = solid.sources[0].element, thing.core[0].sources[0].element
    same_whole = element.whole_key is not None and element.whole_key == main.whole_key
    is_named_apart = title_of(solid) and not kind_of(solid) and title_of(solid) not in map(title_of, thing.core)
    is_together = same_whole or (bool(element.path) and element.path == main.path and solid.role is not None)
    if is_named_apart and not is_inherited(solid) and not (is_together and solid.size.max() < 0.5) and not same_whole:
        return False
    gaps = np.maximum(box[0] - solid.bounds[1], solid.bounds[0] - box[1])
    if is_together and np.sort(solid.size)[0] < 0.15 and not _is_sheet(solid) and gaps.max() <= build.gap:
        return True
    is_on_top = solid.role is not None and overhang(solid, box)[:2].max() == 0 and solid.size.max() < 0.5
    return bool(overhang(solid, box).max() <= build.margin * (2 if is_on_top else 1))


def _is_sheet(solid: Part) -> bool:
    return bool(np.median(solid.size) >= 1.0) and solid.mesh.areas.sum() > np.sort(solid.size)[1:].prod() / 1.5


def _remoteness(solid: Part, thing: Thing, box: Array) -> tuple[bool, bool, float, float]:
    main = thing.core[0]
    return (
        solid.sources[0].element.path != main.sources[0].element.path,
        title_of(solid) != title_of(main),
        round(float(overhang(solid, box).max()), 2),
        float(np.linalg.norm(solid.centre - box.mean(axis=0))),
    )


class Loose:
    """The solids that no fitting has claimed yet."""

    def __init__(self, solids: list[Part]) -> None:
        self._solids = solids
        self._bounds = np.reshape([solid.bounds for solid in solids], (-1, 2, 3))
        self._tree = shapely.STRtree(shapely.linestrings(self._bounds[:, :, :2]))
        self._taken: set[Part] = set()

    @property
    def left(self) -> list[Part]:
        return [solid for solid in self._solids if solid not in self._taken]

    def has(self, solid: Part) -> bool:
        return solid not in self._taken

    def take(self, solids: Sequence[Part]) -> None:
        self._taken.update(solids)

    def touching(self, heap: list[Part], build: _Build) -> list[Part]:
        """Those within reach that touch the heap, be it through each other, and are filed with it."""
        if not self._solids:
            return []
        low, high = box_of(heap) + np.array([[-build.reach], [build.reach]])
        near = np.sort(self._tree.query(shapely.linestrings([low[:2], high[:2]])))
        near = near[((self._bounds[near, 0] >= low) & (self._bounds[near, 1] <= high)).all(axis=1)]
        own = set(heap)
        found = [s for at in near if self.has(s := self._solids[at]) and s not in own and _filed_with(s, heap[0])]
        joined = [group for group in heaps([*heap, *found], build.gap) if not own.isdisjoint(group)] if found else []
        return [solid for group in joined for solid in group if solid not in own]


def _filed_with(solid: Part, fitting: Part) -> bool:
    (model, element), (fitting_model, main) = solid.sources[0], fitting.sources[0]
    is_under = element.path[: len(main.path)] == main.path and (not element.layers or element.layers == main.layers)
    return model is fitting_model and (is_under or kind_of(solid) not in ("", "body", "frame"))
