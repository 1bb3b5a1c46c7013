"""Finds the deck that closes the hull: the lowest line of the exposed deck, carried on under whatever stands on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from keelcheck.enclosure.deck import Deck
from keelcheck.enclosure.halves import is_one_sided
from keelcheck.enclosure.shell import TIER, Shell
from keelcheck.geometry import Array, Mesh, section_lines
from keelcheck.geometry.mesh import components
from keelcheck.geometry.soundings import Soundings
from keelcheck.geometry.surfaces import FLAT, Surface, turned_up
from keelcheck.geometry.topology import is_closed

# Shares of the length. A deck that is in the open for less is a platform or a recess.
_MAIN, _FREEBOARD = 0.1, 0.15
# Shares of the side's height. Between the two it is a deck only if it is dry, and the side above it a bulwark.
_SURELY_DECK, _SURELY_FLOOR = 2 / 3, 0.4
_HIGHEST_BULWARK = 1.6


@dataclass(frozen=True, eq=False)
class _Level:
    """Level faces that carry each other on. At each station: its height if it meets the side, and if it is wide."""

    mesh: Mesh
    at_side: Array
    wide: Array


@dataclass(frozen=True)
class _Run:
    level: _Level
    first: int
    last: int


def level_faces(mesh: Mesh) -> Mesh:
    if is_closed(mesh):
        return (
            mesh.select(mesh.normals[:, 2] * np.sign(mesh.volume) > FLAT)
            if mesh.volume >= 0
            else level_faces(mesh.flipped())
        )
    return turned_up(mesh.select(np.abs(mesh.normals[:, 2]) > FLAT))


class _Sides:
    """The ship's side at each station: how far out it is, and how high it goes before it ends or steps inboard."""

    def __init__(self, shell: Shell) -> None:
        from scipy import ndimage

        mesh = shell.mesh
        self.bounds = mesh.bounds.copy()
        if one_sided := is_one_sided(mesh):
            self.bounds[:, 1] = np.array([-1, 1]) * np.abs(mesh.bounds[:, 1]).max()
            mesh = Mesh.join([mesh, mesh.mirrored()])
        self.one_sided = one_sided
        self.grid = grid = Soundings(mesh, self.bounds, fineness=2)
        self.centre, breadth = self.bounds[:, 1].mean(), np.ptp(self.bounds[:, 1])
        # A top that is no wider than this caps a bulwark or a strake.
        self.reach = min(max(0.55, 0.08 * breadth), 0.15 * breadth)
        out = np.maximum(grid.high[1] - self.centre, self.centre - grid.low[1])
        # Closing it takes out portlights and freeing ports.
        hole = 1 + int(min(0.7, breadth / 8) / grid.step[2])
        self.out = ndimage.grey_closing(np.maximum(out, -1e6), size=(1, hole + 1), mode="constant", cval=-1e6)
        self.out = np.maximum(self.out, out)
        rows = np.arange(out.shape[1])
        widest = (self.out >= self.out.max(axis=1, keepdims=True) - 1e-3).argmax(axis=1)
        ends = (np.diff(self.out, axis=1, append=-1e7) < -self.reach) & (rows >= widest[:, None])
        self.top_row = ends.argmax(axis=1)
        self.top = np.where(np.isfinite(out).any(axis=1), grid.lines[2][self.top_row] + grid.step[2] / 2, np.nan)
        self.keel = grid.low[2].min(axis=1)

    def met(self, out: Array, z: Array) -> Array:
        """Whether an edge this far out and this high at each station lies on the side."""
        row = np.clip(np.searchsorted(self.grid.lines[2], z) - 1, 0, self.top_row)
        side = self.out[np.arange(len(row)), row]
        return (out >= side - self.reach - self.grid.step[1]) & (z <= self.top + self.grid.step[2] + self.reach / 3)


def find_deck(shell: Shell, plating: Sequence[Mesh], named: Sequence[Mesh] = ()) -> Deck | None:
    """`plating` is whatever else could be a deck. None if the hull has none, as an open boat has not."""
    sides = _Sides(shell)
    tops = Mesh.join(map(level_faces, named or [*(piece.mesh for piece in (*shell.bodies, *shell.skins)), *plating]))
    if sides.one_sided and not tops.is_empty and is_one_sided(tops):
        tops = Mesh.join([tops, tops.mirrored()])
    levels = [] if tops.is_empty else list(_levels(tops, sides))
    if not levels:
        return None
    heights, wide = np.array([level.at_side for level in levels]), np.array([level.wide for level in levels])
    share = (heights - sides.keel) / np.maximum(sides.top - sides.keel, 1e-9)
    is_dry = (heights > shell.waterline) & (sides.top - heights < _HIGHEST_BULWARK + sides.grid.step[2])
    fits = np.isfinite(heights) if named else (share > _SURELY_DECK) | ((share > _SURELY_FLOOR) & is_dry)
    fits &= wide | ~(fits & wide).any(axis=0)
    highest = np.where(fits.any(axis=0), np.where(fits, heights, -np.inf).argmax(axis=0), -1)
    exposed = np.bincount(highest[highest >= 0], minlength=len(levels)) / len(highest)
    main = np.where((exposed[:, None] >= _MAIN) & np.isfinite(heights), heights, np.inf)
    # The main deck runs on under a forecastle, but it does not close a platform that lies below it.
    under = np.isfinite(main).any(axis=0) & (
        (highest < 0) | (main.min(axis=0) < heights[highest, np.arange(len(highest))])
    )
    choice = np.where(under, main.argmin(axis=0), highest)
    runs = [_Run(levels[number], own[0], own[-1]) for number, own in _groups(choice) if number >= 0 and len(own) > 1]
    exposure = dict(zip(levels, exposed, strict=True))
    if not runs:
        return None
    kept = _lowest_line(runs, exposure, follow_recesses=bool(shell.skins))
    undrawn = sum(run.last - run.first + 1 for run in runs if run not in kept and exposure[run.level] >= _MAIN)
    if shell.skins and not named:
        kept = sorted([*kept, *_gunwales(shell, sides, runs, tops)], key=lambda run: run.first)
    return Deck.spread(*_joined(kept, sides), sides.bounds, undrawn / len(choice))


def _groups(values: Array) -> Iterator[tuple[int, list[int]]]:
    return ((int(value), list(places)) for value, places in groupby(range(len(values)), values.__getitem__))


def _levels(tops: Mesh, sides: _Sides) -> Iterator[_Level]:
    from scipy import ndimage
    from scipy.spatial import KDTree

    grid = sides.grid
    row, column, z, face = grid.hits(tops, 2)
    # The bottom of an open shell is level too.
    raised = np.abs(z - grid.low[2][row, column]) > sides.reach / 10
    row, column, z, face = row[raised], column[raised], z[raised], face[raised]
    patches = components(tops.edges, len(tops.vertices))[tops.faces[:, 0]]
    patch, normals = patches[face], tops.normals[face]
    one, other = KDTree(np.column_stack([row, column, z / sides.reach])).query_pairs(1.3, output_type="ndarray").T
    one, other = one[patch[one] != patch[other]], other[patch[one] != patch[other]]
    slopes = -normals[:, :2] / normals[:, 2:] * grid.step[:2]
    steps = np.column_stack([row[other] - row[one], column[other] - column[one]])
    misfit = z[other] - z[one] - ((slopes[one] + slopes[other]) / 2 * steps).sum(axis=1)
    # The sill of a freeing port is a strip just above the deck, and no part of it.
    is_strip = _widths(tops, patches) < sides.reach / 4
    allowed = np.where(is_strip[patch[one]] != is_strip[patch[other]], sides.reach / 60, sides.reach / 8)
    links = np.unique(np.column_stack([patch[one], patch[other]])[np.abs(misfit) < allowed], axis=0)
    groups = components(links, patches.max() + 1)
    stations, cells = len(grid.lines[0]), np.ceil(sides.reach / grid.step[:2]).astype(int) + 1
    for number in np.flatnonzero(np.bincount(groups[patch]) >= cells.prod()):
        own = np.flatnonzero(groups[patch] == number)
        covered = np.zeros(grid.low[2].shape, dtype=bool)
        covered[row[own], column[own]] = True
        wide = ndimage.binary_opening(covered, np.ones(cells, dtype=bool)).any(axis=1)
        out = np.abs(grid.lines[1][column[own]] - sides.centre)
        order = np.lexsort((z[own], out))
        edge, height = np.full(stations, -np.inf), np.full(stations, np.nan)
        edge[row[own][order]], height[row[own][order]] = out[order], z[own][order]
        if wide.any():
            yield _Level(
                tops.select(groups[patches] == number), np.where(sides.met(edge, height), height, np.nan), wide
            )


def _widths(tops: Mesh, patches: Array) -> Array:
    """Of each patch: its area over its greatest extent in plan."""
    low, high = np.full((2, patches.max() + 1, 2), [[[np.inf]], [[-np.inf]]])
    np.minimum.at(low, patches, tops.triangles[:, :, :2].min(axis=1))
    np.maximum.at(high, patches, tops.triangles[:, :, :2].max(axis=1))
    return np.asarray(np.bincount(patches, tops.areas) / np.maximum((high - low).max(axis=1), 1e-9))


def _lowest_line(runs: list[_Run], exposure: dict[_Level, float], follow_recesses: bool) -> list[_Run]:
    """Without the stretches that lie a tier above it: those are the tops of superstructures."""
    longest = max(exposure[run.level] for run in runs)
    long = [run for run in runs if exposure[run.level] >= min(_FREEBOARD, longest)]
    lowest = min(long, key=lambda run: np.nanmedian(run.level.at_side)).level
    start = max((run for run in runs if run.level is lowest), key=lambda run: run.last - run.first)
    kept = [start]
    for way in (-1, 1):
        ends = [(run, (run.first, run.last)[::way]) for run in runs[runs.index(start) :: way]]
        line = start.level.at_side[ends[0][1][1]]
        for run, (near, far) in ends[1:]:
            rise = run.level.at_side[near] - line
            is_recess = rise < 0 and exposure[run.level] < _MAIN
            if run.level is lowest or (follow_recesses if is_recess else rise < TIER):
                kept.append(run)
                line = line if is_recess else run.level.at_side[far]
    return sorted(kept, key=lambda run: run.first)


def _gunwales(shell: Shell, sides: _Sides, runs: list[_Run], tops: Mesh) -> Iterator[_Run]:
    """Where a long stretch has neither deck nor roof, the hull ends at the top of its sides."""
    row, _, z, _ = sides.grid.hits(tops, 2)
    roofed = np.bincount(row[z > sides.top[row] + sides.reach], minlength=len(sides.top)) > len(sides.grid.lines[1]) / 4
    bare = np.isfinite(sides.top) & ~roofed
    for run in runs:
        bare[run.first : run.last + 1] = False
    for is_bare, own in _groups(bare):
        if is_bare and len(own) > _MAIN * len(bare):
            x = sides.grid.lines[0][own]
            cuts = [section_lines(shell.mesh, station, axis=0)[:, :, 2].ravel() for station in x]
            limits = sides.top[own] + sides.grid.step[2]
            top = np.array([cut[cut <= limit].max(initial=-np.inf) for cut, limit in zip(cuts, limits, strict=True)])
            at_side = np.full(len(bare), np.nan)
            at_side[own] = top = np.where(np.abs(top - sides.top[own]) <= sides.grid.step[2], top, sides.top[own])
            corners = np.concatenate([np.column_stack([x, np.full(len(x), y), top]) for y in sides.bounds[:, 1]])
            aft = np.arange(len(x) - 1)
            faces = np.column_stack([aft, aft + 1, aft + len(x) + 1, aft, aft + len(x) + 1, aft + len(x)])
            yield _Run(_Level(Mesh(corners, faces), at_side, bare), own[0], own[-1])


def _joined(runs: list[_Run], sides: _Sides) -> tuple[list[Surface], list[float]]:
    """A surface for each stretch without a step, and the x of the steps. The lower side runs up to the higher."""
    groups, steps = [[runs[0].level]], list[float]()
    x, step = sides.grid.lines[0], sides.grid.step[0]
    for aft, fore in pairwise(runs):
        rise = fore.level.at_side[fore.first] - aft.level.at_side[aft.last]
        gap = x[fore.first] - x[aft.last]
        apart = aft.level.mesh.bounds[1, 0] + step < fore.level.mesh.bounds[0, 0]
        if aft.level is fore.level or (apart and abs(rise) < 0.05 * gap):
            groups[-1].append(fore.level)
            continue
        ends = [
            (aft.level.mesh.bounds[1, 0], x[aft.last] + step / 2),
            (fore.level.mesh.bounds[0, 0], x[fore.first] - step / 2),
        ]
        lower, higher = ends if rise > 0 else ends[::-1]
        exact = [
            end for end, station in ((lower, higher) if gap < 3 * step else (higher,)) if abs(end - station) < 3 * step
        ]
        steps.append(max(exact[0] if exact else higher[1], steps[-1] + step if steps else -np.inf))
        groups.append([fore.level])
    return [Surface(Mesh.join(level.mesh for level in dict.fromkeys(group))) for group in groups], steps
