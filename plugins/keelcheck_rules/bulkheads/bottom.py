"""The double bottom and the wing voids, measured on sections of the hull."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely import Geometry, affinity

from keelcheck import Part, Ship, measurement
from keelcheck.arrangement import hull_section, inboard_distances, parts_near, watertight_bulkheads, wet_breadth
from keelcheck.geometry import Array, crossings, polygons, section, section_lines
from keelcheck_rules.bulkheads.leaks import FIT

_LONGEST_SLICE = 1.5
_SHORTEST_SLICE = 0.05
# Manholes and wells in an inner bottom have covers or walls that models leave out.
_WIDEST_MANHOLE = 1.0
_AT_SHELL = 0.1


@dataclass(frozen=True)
class Slice:
    """A short length of the hull. `bare` is the lowest point (y, z) of its shell that no double bottom covers."""

    aft: float
    fore: float
    covered: bool
    bare: tuple[float, float]

    @property
    def x(self) -> float:
        return (self.aft + self.fore) / 2


def low_decks(ship: Ship, watertight: bool | None) -> list[Part]:
    """The decks that lie below the deepest waterline, at least in part."""
    decks = ship.find("deck")
    return [deck for deck in decks if deck.get("watertight") is watertight and deck.bounds[0, 2] < ship.draught]


@measurement
def bottom_slices(ship: Ship, aft: float, fore: float) -> list[Slice]:
    """Slices that end wherever a tank or a watertight deck does."""
    ship.parts("deck", "tank")
    covers = [*low_decks(ship, True), *ship.find("tank", "bilge_well")]
    covers = [part for part in covers if part.bounds[0, 0] < fore and part.bounds[1, 0] > aft]
    ends = np.unique(np.clip([aft, fore, *(x for part in covers for x in part.bounds[:, 0])], aft, fore))
    slices = []
    for start, end in pairwise(ends):
        count = math.ceil((end - start) / _LONGEST_SLICE) if end - start > _SHORTEST_SLICE else 0
        slices += [_slice(ship, covers, *span) for span in pairwise(np.linspace(start, end, count + 1))]
    return slices


def _slice(ship: Ship, covers: list[Part], aft: float, fore: float) -> Slice:
    x = (aft + fore) / 2
    shell = hull_section(ship, x).boundary
    shapes = {part: _cover(ship, part, x) for part in covers if part.bounds[0, 0] < x < part.bounds[1, 0]}
    under = shapely.union_all([shape for part, shape in shapes.items() if part.role == "deck"])
    # A bulb that is wider than the inner bottom over it is shut in all the same.
    pockets = [piece for piece in polygons(hull_section(ship, x) - under) if piece.bounds[3] <= under.bounds[3]]
    cover = shapely.union_all([*shapes.values(), *(pocket.buffer(1e-4) for pocket in pockets)])
    points, keel = shapely.get_coordinates(shell.difference(cover)), shell.bounds[1]
    if not len(points):
        return Slice(aft, fore, True, (0.0, shell.bounds[3]))
    lowest = points[points[:, 1].argmin()]
    bottom = shell.intersection(shapely.box(-1e4, keel - 1, 1e4, keel + _AT_SHELL))
    return Slice(aft, fore, bottom.intersection(cover).length > bottom.length / 4, tuple(lowest))


def _cover(ship: Ship, part: Part, x: float) -> Geometry:
    """What a tank fills of a section, or what lies under a deck; a little wider and deeper, but no higher."""
    if part.role == "deck":
        lines = section_lines(part.mesh, x, axis=0)[:, :, 1:]
        feet = lines.copy()
        feet[:, :, 1] = ship.hull.bounds[0, 2] - 1
        under = shapely.union_all(shapely.convex_hull(shapely.multipoints(np.concatenate([lines, feet], axis=1))))
        shape = under.buffer(_WIDEST_MANHOLE / 2, join_style="mitre").buffer(-_WIDEST_MANHOLE / 2, join_style="mitre")
    else:
        shape = section(part.mesh, x, axis=0)
    return shapely.union_all([affinity.translate(shape, y, z) for y in (-FIT, 0, FIT) for z in (-FIT, 0)])


@measurement
def turn_of_bilge(ship: Ship, angle: float) -> float:
    """The height at which a line rising inboard at `angle` from the baseline, at B/2, meets the midship section."""
    half = ship.breadth / 2
    line = shapely.LineString([(half, 0), (0, half * math.tan(math.radians(angle)))])
    inside = line.intersection(hull_section(ship, ship.amidships).buffer(1e-6))
    return float(line.bounds[3] if inside.is_empty else inside.bounds[1])


@dataclass(frozen=True)
class Clearance:
    """The least distance between the shell and the inner skin that `part` forms or fills."""

    part: Part
    size: float
    location: Array

    @property
    def identity(self) -> str:
        return self.part.identity


def _grid(part: Part) -> Array:
    """Points in plan, as (station, point across, xy)."""
    low, high = part.bounds[0, :2] + 0.001, part.bounds[1, :2] - 0.001
    across = np.r_[np.linspace(low[1], high[1], 21), np.clip(0.0, low[1], high[1])]
    return np.stack(np.meshgrid(np.linspace(low[0], high[0], 25), across, indexing="ij"), axis=-1)


def _levels(part: Part, grid: Array, pick: np.ufunc) -> Array:
    which, z, _ = crossings(part.mesh, grid)
    levels = np.full(grid.shape[0] * grid.shape[1], np.nan)
    pick.at(levels, which, z)
    return levels.reshape(grid.shape[:2])


def _voids(ship: Ship) -> list[Part]:
    return [space for space in ship.find("space") if space.get("use") == "void"]


def _decks_on(ship: Ship, part: Part) -> list[Part]:
    lid = part.centre + (part.bounds - part.centre) / 2
    lid[:, 2] = part.bounds[1, 2]
    return parts_near(ship, lid, "deck", within=_AT_SHELL)


@measurement
def double_bottoms(ship: Ship) -> list[Clearance]:
    """Low watertight decks, and the wide tanks and voids on the bottom shell that have no deck drawn over them.

    Low decks that do not say whether they are watertight are listed too.
    """
    tanks = [tank for tank in ship.find("tank") if not any(deck.get("watertight") for deck in _decks_on(ship, tank))]
    cells = [*tanks, *(void for void in _voids(ship) if not _decks_on(ship, void))]
    cells = [cell for cell in cells if cell.bounds[1, 2] <= ship.draught and cell.size[1] >= ship.breadth / 4]
    parts = (*low_decks(ship, True), *low_decks(ship, None), *cells)
    found = [clearance for part in parts if (clearance := _height_over_shell(ship, part))]
    if not found:
        ship.parts("deck")
    return found


def _height_over_shell(ship: Ship, part: Part) -> Clearance | None:
    """Taken at the deepest point of each section, and not where the bottom rises towards the ship's ends."""
    grid = _grid(part)
    shell, top = _levels(ship.hull, grid, np.fmin), _levels(part, grid, np.fmax)
    known = top - shell > 0.01
    if part.role != "deck":
        known &= _levels(part, grid, np.fmin) - shell < _AT_SHELL
    if not known.any():
        return None
    heights, keel = np.where(known, top - shell, 0.0).max(axis=1), np.where(known, shell, np.inf).min(axis=1)
    station = np.where(keel <= keel.min() + 0.005, heights.round(6), np.inf).argmin()
    across = np.flatnonzero(known[station] & (top - shell >= heights[station] - 1e-6)[station])
    point = across[np.abs(grid[station, across, 1]).argmin()]
    return Clearance(part, float(heights[station]), np.array([*grid[station, point], top[station, point]]))


@measurement
def wing_voids(ship: Ship) -> list[Clearance]:
    """Longitudinal watertight bulkheads near the side, and voids along the side that have no such bulkhead drawn."""
    walls = [bulkhead.part for bulkhead in watertight_bulkheads(ship) if not bulkhead.transverse]
    voids = [
        void for void in _voids(ship) if not set(walls) & set(parts_near(ship, void.bounds, "bulkhead", within=FIT))
    ]
    found = (_width_from_shell(ship, part) for part in (*walls, *voids))
    return [wing for wing in found if wing and wing.size < wet_breadth(ship) / 3]


def _width_from_shell(ship: Ship, part: Part) -> Clearance | None:
    """Taken at the deepest waterline, and not where the hull narrows towards its ends."""
    stations = np.linspace(part.bounds[0, 0] + 0.001, part.bounds[1, 0] - 0.001, 25)
    which, y, _ = crossings(part.mesh, np.column_stack([stations, np.full(25, ship.draught)]), axis=1)
    if not len(which):
        return None
    if part.role == "bulkhead":
        y = np.bincount(which, y)[which] / np.bincount(which)[which]
    points = np.column_stack([stations[which], y, np.full(len(y), ship.draught)])
    inboard = inboard_distances(ship, points)
    if part.role == "space" and (inboard.min() > _AT_SHELL or _spans_the_centre(ship, part)):
        return None
    half_breadth, widths = inboard + np.abs(y), np.zeros(25)
    np.maximum.at(widths, which, inboard)
    inner = (inboard >= widths[which] - 1e-9) & (half_breadth >= half_breadth.max() - 0.005)
    least = np.where(inner, inboard.round(6), np.inf).argmin()
    return Clearance(part, float(inboard[least]), points[least]) if inner.any() else None


def _spans_the_centre(ship: Ship, part: Part) -> bool:
    return any(cut.bounds[1] < 0 < cut.bounds[3] for cut in polygons(section(part.mesh, ship.draught)))
