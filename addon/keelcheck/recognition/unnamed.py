"""Fittings that only their build reveals, and the solids of things that stay unknown."""

from __future__ import annotations

import itertools
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from keelcheck.geometry import Array, Mesh, crossings
from keelcheck.recognition import runs
from keelcheck.recognition.anatomy.solids import box_of, covers, gap_between, heaps, kind_of, overhang, title_of
from keelcheck.recognition.anatomy.steps import HIGHEST_STEP, are_rungs, climbs
from keelcheck.recognition.bodies import Bodies
from keelcheck.recognition.fittings import Loose, could_be_member, things_in
from keelcheck.recognition.forms import is_bar, thickness
from keelcheck.recognition.labels import assemblies_of, name_by_place
from keelcheck.recognition.names import Namer
from keelcheck.recognition.part import Part
from keelcheck.recognition.wholes import Thing, as_part, assembly_sizes, is_group, replaced

MOST_MEMBERS = 80
_FEWEST_STEPS = 4
_BAR = 0.08
_NARROWEST_VENTILATOR = 0.15
_WIDEST_AIR_PIPE = 0.12
_LARGEST_ITEM = 2.5
_DEEPEST_LID = 0.3
_HIGHEST_COAMING = 1.5
_LOWEST_RAIL = 0.5
_HIGHEST_RAIL = 1.4


def with_unnamed_fittings(parts: Sequence[Part], bodies: Bodies) -> list[Part]:
    solids = [part for part in parts if part.role is None and _is_solid(part) and _could_be_in_fitting(part)]
    if len(solids) < 2:
        return list(parts)
    loose, sizes = Loose(solids), assembly_sizes(parts)
    made: list[tuple[list[Part], Part]] = []
    for role, evidence, thing in _Finder(loose, bodies, parts).things():
        loose.take(thing.solids)
        made.append((thing.solids, replace(as_part(thing, role, sizes), origin="shape", evidence=evidence)))
    return replaced(parts, made)


def with_members_as_fittings(parts: Sequence[Part], bodies: Bodies) -> list[Part]:
    """Treads, rungs and rails are exported as IfcMember too, and as `other` they would escape every rule."""
    members = {replace(part, role=None, origin=None): part for part in small_assemblies(parts)}
    if not members:
        return list(parts)
    found = with_unnamed_fittings(list(members), bodies)
    by_source = {part.sources[0]: part for part in members.values()}
    things = [thing for thing in found if thing.role in ("stair", "ladder", "railing")]
    return replaced(parts, [([by_source[source] for source in thing.sources], thing) for thing in things])


def small_assemblies(parts: Sequence[Part]) -> list[Part]:
    """The IfcMembers in assemblies that could be one fitting."""
    members = [part for part in parts if part.role == "other" and part.evidence == "IfcMember" and _is_solid(part)]
    sizes = Counter(element.path for part in parts for _, element in part.sources) if members else Counter()
    return [part for part in members if (path := part.sources[0].element.path) and sizes[path] <= MOST_MEMBERS]


def _could_be_in_fitting(part: Part) -> bool:
    """By now the decks and walls are known, so low plating that is left may be a lid or a coaming."""
    return could_be_member(part) or (not title_of(part) and part.size[2] <= _HIGHEST_COAMING)


def _is_solid(part: Part) -> bool:
    return len(part.sources) == 1 and not part.anatomy and not part.mesh.is_empty


class _Finder:
    """Builds a fitting round each likely solid, and keeps it if it has all that such a fitting has."""

    def __init__(self, loose: Loose, bodies: Bodies, parts: Sequence[Part]) -> None:
        self._loose, self._bodies = loose, bodies
        held = bodies.hold([(*solid.centre[:2], solid.bounds[1, 2]) for solid in loose.left])
        self._outside = {solid for solid, inside in zip(loose.left, held, strict=True) if not inside}
        self._decks = [part.mesh for part in parts if part.role == "deck" and not part.mesh.is_empty]
        self._flights = [part.bounds for part in parts if part.role == "stair" and not part.mesh.is_empty]

    def things(self) -> Iterator[tuple[str, str, Thing]]:
        left = [solid for solid in self._loose.left if could_be_member(solid)]
        treads = [s for s in left if s.size[2] <= HIGHEST_STEP and s.size.max() <= _LARGEST_ITEM]
        flights = [chain for chain in climbs(treads) if _climbs_evenly(chain, 0.1, 0.6)]
        self._flights += map(box_of, flights)
        short = [s for s in left if s.size[2] <= _BAR and 0.25 <= s.size.max() <= 0.7 and is_bar(s.mesh)]
        rungs = [chain for chain in heaps(short, HIGHEST_STEP, are_rungs) if _climbs_evenly(chain, 0.0, 0.15)]
        # Hatches come first, or the ladder in one would take a plate of its coaming.
        steps = {step for chain in (*flights, *rungs) for step in chain}
        lids = [[s] for s in self._loose.left if s.size[2] <= _DEEPEST_LID and s.size[:2].min() >= 0.4 and covers(s)]
        for role, evidence, hatch in self._round("hatch", "a coaming with a lid", lids, self._is_hatch):
            hatch.members["trim"] = [solid for solid in hatch.members.get("trim", ()) if solid not in steps]
            yield role, evidence, hatch
        for role, evidence, stair in self._round("stair", "a flight of treads", flights):
            yield role, evidence, _without_stanchions(stair)
        yield from self._round("ladder", "rungs one above another", rungs, self._is_ladder)
        sheets = [s for s in left if s.size[2] >= 0.15 and s.size[:2].max() >= 0.15 and thickness(s.mesh) < 0.1]
        leaves = [[s] for s in sheets if 1.4 <= s.size[2] <= 2.4 and 0.45 <= np.hypot(*s.size[:2]) <= 1.3]
        yield from self._round("door", "a leaf in a frame", leaves, lambda thing: "frame" in thing.members)
        panes = [[s] for s in sheets if s.size[2] < 1.4 and self._is_in_outer_wall(s)]
        yield from self._round("window", "a pane in a frame, in an outer wall", panes, _is_framed)
        stems = [
            s for s in left if 0.2 <= s.size[2] <= 3 and s.size[:2].max() < 1.5 and s in self._outside and _is_tube(s)
        ]
        wide = [[s] for s in stems if s.size[:2].min() >= _NARROWEST_VENTILATOR]
        yield from self._round("ventilator", "a wide tube with a head", wide, lambda thing: "head" in thing.members)
        narrow = [[s] for s in stems if s.size[:2].max() <= _WIDEST_AIR_PIPE]
        yield from self._round("air_pipe", "a narrow tube with a bend", narrow, _is_gooseneck)
        yield from self._railings()

    def _round(
        self, role: str, evidence: str, seeds: list[list[Part]], is_whole: Callable[[Thing], bool] = bool
    ) -> Iterator[tuple[str, str, Thing]]:
        for seed in seeds:
            for thing in things_in(seed, self._loose, role) if all(map(self._loose.has, seed)) else ():
                if len(thing.solids) > 1 and seed[0] in thing.solids and is_whole(thing):
                    yield role, evidence, thing

    def _is_in_outer_wall(self, solid: Part) -> bool:
        through = np.eye(3)[solid.size[:2].argmin()] * 0.2
        return len(set(self._bodies.hold([solid.centre - through, solid.centre + through]))) == 2

    def _is_ladder(self, thing: Thing) -> bool:
        """A short bay of a guard rail is built alike, but its courses go on."""
        box = box_of(thing.core)
        if np.ptp(box[:, 2]) > _HIGHEST_RAIL:
            return True
        others = (solid for solid in self._loose.left if solid not in thing.core and is_bar(solid.mesh))
        return sum(any(gap_between(bar, own) <= 0.01 for own in thing.core) for bar in others) < 2

    def _is_hatch(self, thing: Thing) -> bool:
        """A locker is built alike, but the deck is whole under it."""
        if not thing.lids or any(covers(wall) and wall.size[:2].min() > 0.3 for wall in thing.core):
            return False
        box = box_of(thing.core)

        def is_floor(meshes: list[Mesh], spot: Array) -> bool:
            return any((np.abs(crossings(mesh, spot)[1] - box[0, 2]) < 0.3).any() for mesh in meshes)

        corners = itertools.product(*(box[:, :2] + np.array([[-0.05], [0.05]])).T)
        stands = any(is_floor([*self._decks, *self._bodies.meshes], np.array(corner)) for corner in corners)
        return stands and not is_floor(self._decks, box.mean(axis=0)[:2])

    def _railings(self) -> Iterator[tuple[str, str, Thing]]:
        left = self._loose.left
        posts = {solid for solid in left if _is_post(solid) and solid in self._outside}
        handrails = {solid for solid in left if any(_is_handrail(solid, flight) for flight in self._flights)}
        if len(posts) < 3 and not handrails:
            return
        seeds = {replace(s, role="railing"): s for s in left if s in posts or s in handrails}
        bars = [s for s in left if s not in posts and s not in handrails and (s in self._outside or is_bar(s.mesh))]
        for thing in runs.runs(list(seeds), bars, Namer(left[0].vocabulary)):
            solids = [seeds.get(solid, solid) for solid in thing.solids]
            if not handrails.isdisjoint(solids):
                yield "railing", "a handrail along a stair", Thing({"body": solids})
            elif 3 <= len(posts.intersection(solids)) < len(solids):
                yield "railing", "courses on stanchions", Thing({"body": solids})


def _is_post(solid: Part) -> bool:
    return bool(solid.size[:2].max() <= _BAR and _LOWEST_RAIL <= solid.size[2] <= _HIGHEST_RAIL)


def _is_handrail(solid: Part, flight: Array) -> bool:
    """A bar that climbs with a flight, and ends at the height of a hand above it."""
    climbs_along = min(solid.size[:2].max(), solid.size[2]) > np.ptp(flight[:, 2]) / 4
    is_above = _LOWEST_RAIL <= solid.bounds[1, 2] - flight[1, 2] <= _HIGHEST_RAIL
    return bool(climbs_along and is_above and overhang(solid, flight)[:2].max() <= 0.5 and is_bar(solid.mesh))


def _without_stanchions(stair: Thing) -> Thing:
    """A post that rises above the tread beside it carries the handrail, and not the stair."""

    def is_stanchion(solid: Part) -> bool:
        tread = min(
            stair.members.get("tread", stair.core), key=lambda tread: np.linalg.norm((tread.centre - solid.centre)[:2])
        )
        return _is_post(solid) and solid.bounds[1, 2] - tread.bounds[1, 2] >= _LOWEST_RAIL

    return replace(
        stair, members={kind: [s for s in group if not is_stanchion(s)] for kind, group in stair.members.items()}
    )


def _is_tube(solid: Part) -> bool:
    return bool(solid.size[:2].min() > 0.8 * solid.size[:2].max()) and not len(
        crossings(solid.mesh, solid.centre[:2])[0]
    )


def _is_gooseneck(thing: Thing) -> bool:
    stem, whole = box_of(thing.members["stem"]), box_of(thing.core)
    return bool(np.linalg.norm((whole.mean(axis=0) - stem.mean(axis=0))[:2]) > np.ptp(stem[:, 0]) / 2)


def _is_framed(thing: Thing) -> bool:
    pane = thing.core[0]
    return any((np.sort(s.size)[1:] >= np.sort(pane.size)[1:]).all() for s in thing.solids if s is not pane)


def _climbs_evenly(steps: list[Part], shortest: float, longest: float) -> bool:
    """`shortest` and `longest` bound the going. Shelves lie one above another, and are too wide for rungs."""
    if len(steps) < _FEWEST_STEPS:
        return False
    moves = np.diff(sorted((step.centre for step in steps), key=lambda centre: centre[2]), axis=0)
    going = np.median(np.hypot(moves[:, 0], moves[:, 1]))
    return bool(moves[:, 2].min() > 0.1 and np.ptp(moves[:, 2]) < 0.05 and shortest <= going <= longest)


def with_unknown_things(parts: Sequence[Part]) -> list[Part]:
    """Touching solids of one product, or without any names, are asked about as one part."""
    products: dict[object, list[Part]] = defaultdict(list)
    # The pieces of one mesh are left for the survey to join again.
    shared = Counter(part.sources for part in parts)
    for part in parts:
        if part.role is None and _is_solid(part) and shared[part.sources] == 1:
            model, element = part.sources[0]
            if could_be_member(part):
                products[model, element.path, element.layers, title_of(part)].append(part)
            elif element.whole_key and np.median(part.size) < 1.0:
                products[model, element.whole_key].append(part)
    sizes = assembly_sizes(parts)
    made: list[tuple[list[Part], Part]] = []
    for heap in (heap for solids in products.values() for heap in heaps(solids, 0.005) if len(heap) > 1):
        heap.sort(key=lambda solid: (bool(kind_of(solid)), -solid.size.prod()))
        whole = as_part(Thing({"body": heap}), None, sizes)
        is_product = whole.name and whole.name in assemblies_of(whole) and not is_group(whole.name)
        if is_product or whole.size.max() <= _LARGEST_ITEM:
            made.append((heap, whole if whole.name else replace(whole, name=name_by_place(heap[0]))))
    return replaced(parts, made)
