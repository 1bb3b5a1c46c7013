"""Houses, screens and deck cargo as a stack of tiers, with the sheer taken out of their heights."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import Geometry

from keelcheck.arrangement.decks.surfaces import deck_at_side, freeboard_deck, spanned
from keelcheck.arrangement.profile import silhouette
from keelcheck.geometry import Array, Mesh, polygons, section_lines
from keelcheck.geometry.mesh import components
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

_BESIDE = 1e-5
_ROUNDING = 5e-4
_GAP = 0.05
# A tier stands on another if its foot is this near the roof: camber, or a body drawn a little into it.
_SEATED = 0.35
_LOWEST_STOREY = 1.0
# No sheer is this steep, so such a rise is a break in the deck.
_STEP_SLOPE = 0.35


@dataclass(frozen=True, eq=False)
class Tier:
    """`shape` is its side view in (x, z). `base` is the level of its foot above an upper deck without sheer or steps.

    `height` is its greatest on the centreline, over the deck or the tier that it stands on.
    """

    parts: tuple[Part, ...]
    shape: Geometry
    starboard: float
    port: float
    base: float = 0.0
    height: float = 0.0

    @property
    def breadth(self) -> float:
        return self.port - self.starboard

    @property
    def roof(self) -> float:
        return self.base + self.height


@measurement
def house_tiers(ship: Ship) -> tuple[Tier, ...]:
    """Superstructures, deckhouses and raised parts of the hull, from the lowest up."""
    storeys = [storey for house in ship.find("superstructure", "deckhouse") for storey in _storeys(ship, house)]
    return (*_raised_decks(ship), *_stacked(ship, _joined_abreast(storeys), ()))


@measurement
def screen_tiers(ship: Ship, roles: tuple[str, ...], least_height: float) -> tuple[Tier, ...]:
    """The stretches over which bulwarks, stacks of cargo or the like stand at least this high.

    Parts that line up in the side view count as one, as wide as they are together.
    """
    parts = ship.find(*roles)
    shadows = [_shadow(ship, part) for part in parts]
    tree = shapely.STRtree(shadows)
    closed = shapely.union_all(shapely.buffer(shadows, _GAP, join_style="mitre")).buffer(-_GAP, join_style="mitre")
    stretches = []
    for patch in polygons(closed):
        for shape in _high_stretches(ship, patch, least_height - _ROUNDING):
            members = tuple(parts[number] for number in sorted(tree.query(shape, "dwithin", 2 * _GAP)))
            across = np.concatenate([part.bounds[:, 1] for part in members])
            stretches.append(Tier(members, shape, float(across.min()), float(across.max())))
    return tuple(_stacked(ship, stretches, house_tiers(ship)))


def _shadow(ship: Ship, part: Part) -> Geometry:
    """A surface that stands athwartships is seen edge on, but still has a height."""
    shape = silhouette(ship, part)
    (aft, _, foot), (fore, _, top) = part.bounds
    return shapely.box(aft - _ROUNDING, foot, fore + _ROUNDING, top) if shape.is_empty else shape


def _stations(*shapes: Geometry) -> Array:
    """One each side of every corner of the shapes, within the length of the first."""
    corners = np.unique(shapely.get_coordinates(shapes)[:, 0])
    stations = np.unique([corners - _BESIDE, corners + _BESIDE])
    return stations[(stations > shapes[0].bounds[0]) & (stations < shapes[0].bounds[2])]


def _cuts(shape: Geometry, stations: Array) -> tuple[Array, Array, Array]:
    """Where the stations meet the shape's outer rim: which station, the z, and 1 at a top or -1 at a bottom."""
    rings = [shapely.get_coordinates(polygon.exterior) for polygon in shapely.orient_polygons(polygons(shape))]
    start, end = np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])
    along = start[:, 0] != end[:, 0]
    start, end = start[along], end[along]
    edge, station = spanned(stations, np.minimum(start, end)[:, 0], np.maximum(start, end)[:, 0])
    run = (end - start)[edge]
    return station, start[edge, 1] + (stations[station] - start[edge, 0]) * run[:, 1] / run[:, 0], -np.sign(run[:, 0])


def _envelope(shape: Geometry, stations: Array) -> tuple[Array, Array]:
    """The shape's lowest and highest z at each station; NaN where it has none."""
    station, levels, _ = _cuts(shape, stations)
    bottom, top = np.full((2, len(stations)), np.nan)
    np.fmin.at(bottom, station, levels)
    np.fmax.at(top, station, levels)
    return bottom, top


@measurement
def _upper_deck(ship: Ship) -> tuple[Array, Array, Array]:
    """Stations, the z of the deck line carried on from amidships past any step, and the hull's rise above it."""
    hull = silhouette(ship, ship.hull)
    stations = _stations(hull, shapely.multipoints(freeboard_deck(ship).vertices[:, ::2]))
    top = np.minimum(_envelope(hull, stations)[1], _crown(freeboard_deck(ship), stations))
    stations, top = stations[np.isfinite(top)], top[np.isfinite(top)]
    climb = np.diff(top)
    steps = np.r_[0.0, np.cumsum(np.where(np.abs(climb) > _STEP_SLOPE * np.diff(stations), climb, 0.0))]
    steps -= np.interp(ship.amidships, stations, steps)
    return stations, top - steps, steps


def _crown(deck: Mesh, stations: Array) -> Array:
    """The deck's highest z at each station, which a bulwark on the hull may hide from the side."""
    ends = deck.vertices[deck.edges]
    ends = ends[ends[:, 0, 0] != ends[:, 1, 0]]
    edge, station = spanned(stations, ends[:, :, 0].min(axis=1), ends[:, :, 0].max(axis=1))
    start, run = ends[edge, 0], ends[edge, 1] - ends[edge, 0]
    crown = np.full(len(stations), np.nan)
    np.fmax.at(crown, station, start[:, 2] + (stations[station] - start[:, 0]) * run[:, 2] / run[:, 0])
    known = np.isfinite(crown)
    return np.interp(stations, stations[known], crown[known])


def _runs(marked: Array) -> Array:
    """The first and last index of every unbroken run of true values."""
    return np.flatnonzero(np.diff(np.r_[False, marked, False])).reshape(-1, 2) - (0, 1)


def _raised_decks(ship: Ship) -> Iterator[Tier]:
    stations, deck, steps = _upper_deck(ship)
    x, y, z = ship.hull.mesh.vertices.T
    for first, last in _runs(steps > _GAP):
        run = slice(first, last + 1)
        raised = (x > stations[first] - _GAP) & (x < stations[last] + _GAP) & (z > np.interp(x, stations, deck) + _GAP)
        if last > first and raised.any():
            rim = np.r_[np.c_[stations, deck][run], np.c_[stations, deck + steps][run][::-1]]
            yield Tier((ship.hull,), shapely.Polygon(rim), y[raised].min(), y[raised].max(), 0.0, steps[run].max())


def _storeys(ship: Ship, house: Part) -> Iterator[Tier]:
    """The house whole, or cut at each flat ledge where its breadth changes."""
    mesh, shape = house.mesh, _shadow(ship, house)
    (aft, starboard, foot), (fore, port, top) = house.bounds

    def across(*levels: float) -> Array:
        return np.concatenate([section_lines(mesh, level)[:, :, 1].ravel() for level in levels])

    def breadth(level: float) -> float:
        return float(np.ptp(found)) if len(found := across(level)) else 0.0

    flats = np.unique(mesh.triangles[np.abs(mesh.normals[:, 2]) > 0.99999, 0, 2].round(4))
    flats = flats[(flats > foot + _LOWEST_STOREY) & (flats < top - _LOWEST_STOREY)]
    ledges = [z for z in flats if abs(breadth(z - _ROUNDING) - breadth(z + _ROUNDING)) > _GAP]
    if not ledges:
        yield Tier((house,), shape, starboard, port)
        return
    for low, high in pairwise([foot, *ledges, top]):
        sides = across(*np.linspace(low + _ROUNDING, high - _ROUNDING, 5))
        storey = shapely.MultiPolygon(polygons(shape & shapely.box(aft - 1, low, fore + 1, high)))
        if len(sides) and not storey.is_empty:
            yield Tier((house,), storey, sides.min(), sides.max())


def _joined_abreast(tiers: Sequence[Tier]) -> Iterator[Tier]:
    """Bodies of one height that touch side by side, such as two halves, are one house."""
    if not tiers:
        return
    shapes = [tier.shape for tier in tiers]
    boxes = np.column_stack([shapely.bounds(shapes), [(tier.starboard, tier.port) for tier in tiers]])
    low, high = boxes[:, [0, 4, 1]], boxes[:, [2, 5, 3]]
    pairs = shapely.STRtree(shapes).query(shapes).T
    shared, sizes = high[pairs].min(axis=1) - low[pairs].max(axis=1), (high - low)[pairs]
    abreast = (shared[:, 0] >= sizes[:, :, 0].min(axis=1) / 2) & (shared[:, 1] >= -_GAP)
    level = shared[:, 2] >= 0.8 * sizes[:, :, 2].max(axis=1)
    houses: dict[int, list[Tier]] = {}
    for group, tier in zip(components(pairs[abreast & level], len(tiers)), tiers, strict=True):
        houses.setdefault(group, []).append(tier)
    for members in houses.values():
        yield Tier(
            tuple(part for tier in members for part in tier.parts),
            shapely.union_all([tier.shape for tier in members]),
            float(min(tier.starboard for tier in members)),
            float(max(tier.port for tier in members)),
        )


def _high_stretches(ship: Ship, shape: Geometry, least_height: float) -> Iterator[Geometry]:
    stations = _stations(shape, silhouette(ship, ship.hull))
    station, levels, sense = _cuts(shape, stations)
    above_deck = np.maximum(levels, deck_at_side(ship, stations)[station])
    spare = _tallest_band(station, above_deck, sense, len(stations)) - least_height

    def end(inside: int, outside: int) -> float:
        if not 0 <= outside < len(stations):
            return float(stations[inside] + (outside - inside) * _BESIDE)
        return float(np.interp(0.0, spare[[outside, inside]], stations[[outside, inside]]))

    for first, last in _runs(spare >= 0):
        window = shapely.box(end(first, first - 1), shape.bounds[1], end(last, last + 1), shape.bounds[3])
        yield from polygons(shape & window)


def _tallest_band(station: Array, levels: Array, sense: Array, count: int) -> Array:
    """One bulwark may run above another, joined by a sweep: the gap between them is no part of either."""
    order = np.lexsort((sense, levels, station))
    station, levels, sense = station[order], levels[order], sense[order]
    band = (station[:-1] == station[1:]) & (sense[:-1] < 0) & (sense[1:] > 0)
    tallest = np.zeros(count)
    np.maximum.at(tallest, station[:-1][band], np.diff(levels)[band])
    return tallest


def _stacked(ship: Ship, tiers: Iterable[Tier], standing: Sequence[Tier]) -> list[Tier]:
    """The tiers with their bases and heights. They may stand on each other or on those in `standing`."""
    stack = [*standing, *sorted(tiers, key=lambda tier: tier.shape.bounds[1])]
    tree = shapely.STRtree([tier.shape for tier in stack])
    for number in range(len(standing), len(stack)):
        near = tree.query(stack[number].shape, "dwithin", _SEATED)
        stack[number] = _placed(ship, stack[number], [stack[other] for other in sorted(near) if other < number])
    return stack[len(standing) :]


def _placed(ship: Ship, tier: Tier, lower: Sequence[Tier]) -> Tier:
    along, deck_line, _ = _upper_deck(ship)
    stations = _stations(tier.shape, silhouette(ship, ship.hull), *(other.shape for other in lower))
    bottom, top = _envelope(tier.shape, stations)
    deck = np.interp(stations, along, deck_line)
    foot = np.maximum(bottom, deck)
    if not np.isfinite(top).any():
        return tier
    highest = np.nanargmax(top - foot)
    base, height = foot[highest] - deck[highest], max(0.0, top[highest] - foot[highest])
    seats = []
    for other in lower:
        roof = _envelope(other.shape, stations)[1]
        seated = (np.abs(bottom - roof) <= _SEATED) & (top > roof) & (roof > deck + _SEATED)
        if seated.any() and min(tier.port, other.port) > max(tier.starboard, other.starboard) - _GAP:
            # A body with a step in its roof carries a tier no higher than the step that it stands on.
            seat = min(other.roof, roof[seated].max() - deck_line.min())
            seats.append((seat, max((top - np.maximum(bottom, roof))[seated].max(), height - _SEATED)))
    base, height = max(seats, default=(base, height))
    return replace(tier, base=float(base), height=float(height))
