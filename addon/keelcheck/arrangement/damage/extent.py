"""Every set of compartments that a damage of a given extent, or of any lesser one, can open to the sea."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np
from manifold3d import JoinType

from keelcheck.arrangement.decks.surfaces import HOUSES
from keelcheck.arrangement.subdivision.bulkheads import main_bulkheads
from keelcheck.arrangement.subdivision.watertight import Compartment, compartments, main_compartments
from keelcheck.geometry import Array, section_lines
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

_ROUNDING = 0.0005
# Ends this close count as one, and a tongue of a compartment thinner than this is plating.
_THIN = 0.04
_LONGEST_STRIP = 2.0
_DEPTH_STEP = 0.1
_MOST_TANKS_IN_ALL_WAYS = 4
_FAR = 1e6


@dataclass(frozen=True)
class Extent:
    """A damage `length` long that reaches `depth` in from the side at the deepest waterline, at any height.

    With a `bottom_width` it is that wide instead, anywhere across, and reaches `depth` up from the keel; there,
    plating less than `weak_wings` from the side holds nothing back. `span` is the most main compartments that it
    takes in, not counting those shorter than the damage. With `stretch` it is as long as `span` needs. A step in a
    bulkhead up to `step` long is part of that bulkhead.
    """

    length: float
    depth: float
    span: int | None = None
    stretch: bool = False
    bottom_width: float | None = None
    weak_wings: float = 0.0
    step: float = 1.0


@dataclass(frozen=True, eq=False)
class DamageCase:
    """The compartments that one damage opens. `span` counts the main compartments that it takes in.

    `torn` are the houses without buoyancy that such a damage can reach.
    """

    compartments: tuple[Compartment, ...]
    span: int
    torn: tuple[Part, ...] = ()

    @property
    def name(self) -> str:
        return " + ".join(compartment.name for compartment in self.compartments)


@measurement
def damage_cases(ship: Ship, *extents: Extent) -> list[DamageCase]:
    """Every case within these extents, from aft and on both sides. A tank that is hit may flood or stay as it is."""
    cells = compartments(ship)
    spans: dict[frozenset[int], int] = {}
    torn: dict[frozenset[int], dict[Part, None]] = defaultdict(dict)
    for extent in extents:
        for hit, span, reached in _hits(ship, extent):
            spans[hit] = min(span, spans.get(hit, span))
            torn[hit] |= reached
    for hit, span in list(spans.items()):
        for spared in _tanks_spared([index for index in hit if cells[index].is_tank]):
            if rest := hit.difference(spared):
                spans[rest] = min(span, spans.get(rest, span))
                torn[rest] |= torn[hit]
    # Sparing a house can only help, so of two cases that differ in nothing else the greater is enough.
    houses = {index for index, cell in enumerate(cells) if cell.above_deck and not cell.is_tank}
    milder = {hit - houses for hit, span in spans.items() if hit & houses and spans.get(hit - houses) == span}
    order = sorted(range(len(cells)), key=lambda i: (cells[i].above_deck, cells[i].is_tank, cells[i].part.centre[0]))
    cases = [
        DamageCase(tuple(cells[i] for i in order if i in hit), spans[hit], tuple(torn[hit]))
        for hit in spans
        if hit not in milder
    ]
    return sorted(cases, key=lambda case: (case.compartments[0].part.bounds[0, 0].round(1), case.span, case.name))


def _tanks_spared(tanks: list[int]) -> Iterable[tuple[int, ...]]:
    count = len(tanks)
    sizes = range(1, count + 1) if count <= _MOST_TANKS_IN_ALL_WAYS else (1, count - 1, count)
    return (spared for size in sizes for spared in combinations(tanks, size))


def _hits(ship: Ship, extent: Extent) -> Iterator[tuple[frozenset[int], int, dict[Part, None]]]:
    strips = _strips(ship)
    windows = list(_windows(ship, extent, strips))
    depths = np.append(np.arange(_DEPTH_STEP, extent.depth, _DEPTH_STEP), extent.depth - _ROUNDING)
    views = (1, -1) if extent.bottom_width is None else (0,)
    for view, wings in ((view, wings) for view in views for wings in {0.0, extent.weak_wings}):
        bands = [_bands(ship, strip, view, depths, wings) for strip in strips]
        houses = [_houses_within(ship, strip, view, extent.depth) if view else [] for strip in strips]
        for first, last, span in windows:
            torn = dict.fromkeys(house for strip in houses[first : last + 1] for house in strip)
            reached: dict[int, list[Array]] = {}
            for strip in bands[first : last + 1]:
                for index, band in strip.items():
                    reached.setdefault(index, []).append(band)
            if reached:
                low = np.column_stack([np.min(found, axis=0)[0] for found in reached.values()])
                high = np.column_stack([np.max(found, axis=0)[1] for found in reached.values()])
                indices = np.array(list(reached))
                for mask in _sets(low, high, extent.bottom_width or _FAR):
                    yield frozenset(indices[mask].tolist()), span, torn


def _houses_within(ship: Ship, strip: tuple[float, float], view: int, depth: float) -> list[Part]:
    """The houses without buoyancy that stand less than `depth` in from one side of a strip."""
    x = sum(strip) / 2
    starboard, port, _ = _shell(ship, x)
    found = []
    for house in (house for house in ship.find(*HOUSES) if not house.get("buoyant")):
        aft, fore = max(strip[0], house.bounds[0, 0]), min(strip[1], house.bounds[1, 0])
        y = section_lines(house.mesh, (aft + fore) / 2, axis=0)[:, :, 1] if fore - aft > _THIN else np.empty(0)
        if y.size and (port - y.max() if view > 0 else y.min() - starboard) < depth - _ROUNDING:
            found.append(house)
    return found


@measurement
def _strips(ship: Ship) -> list[tuple[float, float]]:
    """Short lengths of the ship, within which no compartment begins or ends."""
    ends = [x for bulkhead in main_bulkheads(ship) for x in (bulkhead.station, *bulkhead.extent)]
    kept: list[float] = []
    for x in [*ends, *(x for cell in compartments(ship) for x in cell.solid.bounding_box()[::3])]:
        if not kept or np.abs(np.array(kept) - x).min() > 2 * _THIN:
            kept.append(float(x))
    cuts = [np.linspace(a, b, int(np.ceil((b - a) / _LONGEST_STRIP)) + 1).tolist() for a, b in pairwise(sorted(kept))]
    return [strip for edges in cuts for strip in pairwise(edges)]


def _windows(ship: Ship, extent: Extent, strips: list[tuple[float, float]]) -> Iterator[tuple[int, int, int]]:
    """The first and last strips that one damage can touch, and the main compartments that it then takes in."""
    mains, edges = main_compartments(ship), np.array(strips)
    counts = [main.is_peak or main.length >= extent.length - _ROUNDING for main in mains]
    walls = [(b.extent if np.ptp(b.extent) <= extent.step else (b.station,) * 2) for b in main_bulkheads(ship)]
    aft_faces, fore_faces = np.array(walls).reshape(-1, 2).T
    # A strip within a bulkhead's own depth belongs to the compartments on both sides.
    aftmost = np.searchsorted(np.sort(fore_faces), edges.mean(axis=1))
    foremost = np.searchsorted(np.sort(aft_faces), edges.mean(axis=1))
    for first in range(len(strips)):
        for last in range(first, len(strips)):
            start, stop = aftmost[first], foremost[last]
            span = max(1, sum(counts[start : stop + 1]))
            if extent.span is not None and span > extent.span:
                break
            if edges[last, 0] - edges[first, 1] < extent.length - _ROUNDING:
                yield first, last, span
            elif not extent.stretch:
                break
            elif foremost[first + 1] > start and aftmost[last - 1] < stop:
                yield first, last, span


@measurement
def _sections(ship: Ship, x: float) -> dict[int, Array]:
    """The edges, in (y, z), of each compartment at a station."""
    found = {}
    for index, cell in enumerate(compartments(ship)):
        if cell.part.bounds[0, 0] < x < cell.part.bounds[1, 0]:
            cut = cell.solid.transform([[0, 1, 0, 0], [0, 0, 1, 0], [1, 0, 0, 0]]).slice(x)
            rings = cut.offset(-_THIN / 2, JoinType.Miter).offset(_THIN / 2, JoinType.Miter).to_polygons()
            if rings:
                found[index] = np.concatenate([np.stack([ring, np.roll(ring, -1, axis=0)], axis=1) for ring in rings])
    return found


@measurement
def _shell(ship: Ship, x: float) -> tuple[float, float, float]:
    """The y of each side at the deepest waterline, or the centreline's beyond its ends; and the z of the keel."""
    start, end = section_lines(ship.hull.mesh, x, axis=0).transpose(1, 0, 2)
    cut = (start[:, 2] < ship.draught) != (end[:, 2] < ship.draught)
    y = start[cut, 1] + (ship.draught - start[cut, 2]) * (end - start)[cut, 1] / (end - start)[cut, 2]
    starboard, port = (y.min(), y.max()) if len(y) else (ship.hull.centre[1],) * 2
    return starboard, port, start[:, 2].min(initial=_FAR)


def _bands(ship: Ship, strip: tuple[float, float], view: int, depths: Array, wings: float) -> dict[int, Array]:
    """For each compartment and depth of damage, the least and greatest height at which it is hit.

    `view` is 1 from port and -1 from starboard. From below it is 0, and the "heights" are athwartships.
    """
    bands: dict[int, Array] = {}
    inset = min(2 * _THIN, (strip[1] - strip[0]) / 2)
    for x in (strip[0] + inset, strip[1] - inset):
        starboard, port, keel = _shell(ship, x)
        for index, edges in _sections(ship, x).items():
            y, z = edges[:, :, 0], edges[:, :, 1]
            if view == 0 and compartments(ship)[index].above_deck:
                continue
            band = _band(*((z - keel, y) if view == 0 else (port - y if view > 0 else y - starboard, z)), depths)
            if band[0, -1] > band[1, -1]:
                continue
            if wings:
                band = _across_wings(band, starboard + wings, port - wings)
            known = bands.get(index, band)
            bands[index] = np.array([np.minimum(known[0], band[0]), np.maximum(known[1], band[1])])
    return bands


def _band(inward: Array, across: Array, depths: Array) -> Array:
    """The range of `across` over the part of some edges that lies less than each depth inward."""
    start, end = inward[:, :1], inward[:, 1:]
    share = np.clip((depths - start) / np.where(end == start, 1.0, end - start), 0, 1)
    met = np.where((start < depths) != (end < depths), across[:, :1] + share * (across[:, 1:] - across[:, :1]), np.nan)
    values = np.concatenate([met, np.where(start < depths, across[:, :1], np.nan)])
    return np.array([np.fmin.reduce(values, axis=0, initial=_FAR), np.fmax.reduce(values, axis=0, initial=-_FAR)])


def _across_wings(band: Array, starboard: float, port: float) -> Array:
    """Whatever reaches into a wing is taken to fill it."""
    low, high = band
    wide = np.array([np.minimum(low, port), np.maximum(high, starboard)])
    wide[0, low < starboard - _THIN], wide[1, high > port + _THIN] = -_FAR / 2, _FAR / 2
    return np.where(low <= high, wide, band)


def _sets(low: Array, high: Array, widest: float) -> Array:
    """Which compartments (columns) a band up to `widest` can hit together, at any of the depths (rows)."""
    floors = np.column_stack([np.full(len(low), -_FAR), high])[:, :, None, None]
    ceilings = np.column_stack([np.full(len(low), _FAR), low])[:, None, :, None]
    low, high = low[:, None, None], high[:, None, None]
    hit = (high > floors + _THIN / 2) & (low < ceilings - _THIN / 2) & (floors < ceilings - _THIN)
    width = np.where(hit, low, -_FAR).max(axis=3) - np.where(hit, high, _FAR).min(axis=3)
    masks = hit[hit.any(axis=3) & (width < widest)]
    packed = np.ascontiguousarray(np.packbits(masks, axis=1))
    return masks[np.unique(packed.view(f"V{packed.shape[1]}"), return_index=True)[1]]
