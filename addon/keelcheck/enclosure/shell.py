"""Which pieces of the model are the ship's shell: those that the sea can reach."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from keelcheck.enclosure.halves import is_one_sided
from keelcheck.geometry import Array, Mesh, crossings
from keelcheck.geometry.skins import outer_skins, thickness
from keelcheck.geometry.soundings import Soundings
from keelcheck.geometry.surfaces import FLAT
from keelcheck.geometry.topology import separate_bodies
from keelcheck.recognition.part import Part

HOUSES = ("superstructure", "deckhouse")
# The lowest that a tier of a house can be.
TIER = 1.7
_FLUSH = 0.9


@dataclass(frozen=True, eq=False)
class Piece:
    """A connected stretch of a part's faces. `drawn` also has the cavities that `mesh` closes in."""

    part: Part
    mesh: Mesh
    drawn: Mesh

    @cached_property
    def thickness(self) -> float:
        return thickness(self.mesh)


@dataclass
class Shell:
    """`bodies` are full solids. `skins` holds the outer faces of plates, surfaces and hollow solids.

    `pieces` are all that were looked at. `waterline` is the one given, or else halfway up the hull's volume.
    """

    pieces: list[Piece]
    waterline: float
    bodies: list[Piece] = field(default_factory=list)
    skins: dict[Piece, Mesh] = field(default_factory=dict)
    screen: Mesh = field(default_factory=lambda: Mesh([], []))

    @cached_property
    def mesh(self) -> Mesh:
        return Mesh.join([*(body.mesh for body in self.bodies), *self.skins.values()])

    @property
    def dry_joint(self) -> float | None:
        """The level at which a nameless solid as high as a tier is stacked on the rest, if that is above the water."""
        upper = [body.mesh for body in self.bodies if body.part.role != "hull" and body.mesh.size[2] >= TIER]
        feet = [mesh.bounds[0, 2] for mesh in upper if mesh.size[0] > self.mesh.size[0] / 2]
        return next((float(foot) for foot in feet if foot > self.waterline), None)

    @property
    def main(self) -> Piece:
        return max([*self.bodies, *self.skins], key=lambda piece: piece.mesh.areas.sum())


def pieces_of(part: Part) -> list[Piece]:
    return [Piece(part, skin, drawn) for skin, drawn in separate_bodies(part.mesh)]


def hull_candidates(parts: Sequence[Part]) -> list[Part]:
    """What is called the hull, and whatever has no role and is large enough to be a part of it."""
    drawn = [part for part in parts if not part.mesh.is_empty]
    named = [part for part in drawn if part.role == "hull"]
    if not drawn:
        return []
    span = np.ptp(np.array([part.bounds for part in named or drawn]).reshape(-1, 3), axis=0).max()
    unknown = [part for part in drawn if part.role is None and part.size.max() > min(1.0, span / 20)]
    if not named:
        # A whole vessel in one body may be called anything.
        largest = max(drawn, key=lambda part: part.size.prod())
        if largest.inferred and largest.size.max() > 0.9 * span and largest.size.min() > span / 30:
            unknown.append(largest)
    return [*named, *unknown]


def find_shell(parts: Sequence[Part], waterline: float | None) -> Shell | None:
    pieces = [piece for part in hull_candidates(parts) for piece in pieces_of(part)]
    if not pieces:
        return None
    everything = Mesh.join(piece.mesh for piece in pieces)
    if waterline is None or not everything.bounds[0, 2] < waterline < everything.bounds[1, 2]:
        waterline = _halfway_up(pieces)
    shell = Shell(pieces, waterline)
    wet = dict.fromkeys([piece for piece in pieces if piece.mesh.bounds[0, 2] < waterline] or pieces)
    size = Mesh.join(piece.mesh for piece in wet).size
    full = [piece for piece in pieces if piece.thickness > 0.03 * size.min() and not _is_hollow(piece, size, waterline)]
    core = _core([piece for piece in full if piece in wet], full)
    is_solid = _is_whole(core, size)
    mixed = {piece.part for piece in core}
    if is_solid:
        shell.bodies = list(core)
        loose = [piece for piece in pieces if piece.part.role == "hull" or piece.part in mixed]
        loose = [piece for piece in loose if piece not in core and not _stands_on(piece, core)]
    else:
        sided = [piece for part in parts if part.role == "deck" and _has_sides(part) for piece in pieces_of(part)]
        known = {piece.part for piece in pieces}
        shell.pieces = pieces + [piece for piece in sided if piece.part not in known]
        loose = [piece for piece in shell.pieces if piece not in full or piece.part.role == "hull" or piece in core]
    shell.screen = _screen([*shell.bodies, *loose])
    for piece, skin in zip(loose, outer_skins([piece.mesh for piece in loose], shell.screen), strict=True):
        if skin.is_empty:
            continue
        # A fin or a skeg has the sea on both sides.
        is_fin = is_solid or skin.areas.sum() > 0.7 * piece.mesh.areas.sum()
        if piece not in full and not (piece.thickness and is_fin and piece.mesh.size[0] < size[0] / 2):
            shell.skins[piece] = skin
        elif is_solid or piece in wet:
            is_one_of_many = len(piece.part.mesh.faces) > len(piece.drawn.faces)
            shell.bodies += [piece] * (piece.part.role == "hull" or piece in core or is_one_of_many)
    if not shell.bodies:
        shell.skins = _of_the_drawn_side(shell.skins, waterline)
    return shell if shell.bodies or shell.skins else None


def _of_the_drawn_side(skins: dict[Piece, Mesh], waterline: float) -> dict[Piece, Mesh]:
    """The sea reaches whole bulkheads and walls through the open side of a half hull, but they are not its shell."""
    wet = [skin for skin in skins.values() if skin.bounds[0, 2] < waterline and skin.size[0] > skin.size[2] / 10]
    if not wet or not is_one_sided(half := Mesh.join(wet)) or np.abs(half.bounds[:, 1]).min() > half.size[1] / 20:
        return skins
    side = np.sign(half.centre[1])
    return {
        piece: skin
        for piece, skin in skins.items()
        if piece.part.role or (side * skin.bounds[:, 1]).min() > -half.size[1] / 20
    }


def _halfway_up(pieces: list[Piece]) -> float:
    """Of the lowest long body, if there is one: a large house would raise the middle of the whole above the deck."""
    longest = max(piece.mesh.size[0] for piece in pieces)
    bodies = [
        piece.mesh for piece in pieces if piece.mesh.size[0] > 0.7 * longest and piece.mesh.size.min() > longest / 40
    ]
    lowest = min(bodies, key=lambda mesh: mesh.bounds[0, 2], default=None)
    everything = Mesh.join(piece.mesh for piece in pieces)
    top = everything.bounds[1, 2] if lowest is None or longest < 0.7 * everything.size[0] else lowest.bounds[1, 2]
    whole = Mesh.join([everything, everything.mirrored()]) if is_one_sided(everything) else _screen(pieces)
    return Soundings(whole, np.array([whole.bounds[0], (*whole.bounds[1, :2], top)])).middle


def _is_hollow(piece: Piece, size: Array, waterline: float) -> bool:
    """Whether it has a floor low down, with sides round it."""
    mesh = piece.mesh
    floors = mesh.select(
        (mesh.normals[:, 2] > FLAT) & (mesh.triangles[:, :, 2].min(axis=1) < max(waterline, mesh.centre[2]))
    )
    if floors.is_empty or (mesh.size[:2] < size[:2] / 4).all() or mesh.size[1] < size[1] / 10:
        return False
    grid = Soundings(mesh)
    row, column, level, _ = grid.hits(floors, 2)
    layer = np.minimum(np.searchsorted(grid.lines[2], level), len(grid.lines[2]) - 1)
    dry = (grid.depths[row, column, layer] > 0) & (level < max(waterline, grid.middle))
    return bool(dry.sum() > 0.02 * np.isfinite(grid.low[2]).sum())


def _core(wet: list[Piece], full: list[Piece]) -> list[Piece]:
    """The large solids in the water, and those stacked on them from side to side."""
    largest = max((piece.mesh.volume for piece in wet), default=0.0)
    least = {True: 0.05 * largest, False: 0.2 * largest}
    core = [piece for piece in wet if piece.mesh.volume >= least[piece.part.role == "hull"]]
    core = [piece for piece in core if not any(_lies_within(piece, other) for other in core)]
    for piece in sorted(full, key=lambda piece: piece.mesh.bounds[0, 2]) if core else ():
        below = Mesh.join(body.mesh for body in core)
        length, breadth, height = piece.mesh.size
        if piece in core or piece.mesh.bounds[1, 2] <= below.bounds[1, 2] or breadth < _FLUSH * below.size[1]:
            continue
        is_named = piece.part.role == "hull"
        if (length > _FLUSH * below.size[0] or (is_named and height < TIER)) and _stands_on(piece, core):
            core.append(piece)
    return core


def _lies_within(piece: Piece, other: Piece) -> bool:
    (low, high), (floor, ceiling) = piece.mesh.bounds, other.mesh.bounds
    return bool(
        piece.mesh.volume < other.mesh.volume and (low >= floor - 1e-3).all() and (high <= ceiling + 1e-3).all()
    )


def _is_whole(core: list[Piece], size: Array) -> bool:
    """Whether these solids reach from end to end and side to side, as tanks and engines in a plated hull do not."""
    return bool(core) and bool((Mesh.join(piece.mesh for piece in core).size[:2] > 0.85 * size[:2]).all())


def _stands_on(piece: Piece, core: list[Piece]) -> bool:
    below = Mesh.join(body.mesh for body in core)
    under = crossings(below, [piece.mesh.centre[:2], *piece.mesh.vertices[:: 1 + len(piece.mesh.vertices) // 20, :2]])[
        1
    ]
    return bool(piece.mesh.centre[2] > (under.max() if len(under) else below.bounds[1, 2]))


def _has_sides(deck: Part) -> bool:
    """Whether some of the shell is drawn in one with it, as the sides of a forecastle may be."""
    return not deck.mesh.is_empty and deck.size[2] > 0.5


def _screen(pieces: Sequence[Piece]) -> Mesh:
    """The pieces, and their mirror image to stand in for the other side of a half hull with whole bulkheads.

    The image is drawn in a little, so that it never hides a shell that does have both sides.
    """
    mesh = Mesh.join(piece.mesh for piece in pieces)
    if mesh.is_empty or (len(pieces) == 1 and not is_one_sided(mesh)):
        return mesh
    low, high = mesh.bounds[:, 1]
    if min(abs(low), abs(high), abs(low + high)) > 0.05 * (high - low):
        return mesh
    sides = np.abs(mesh.area_vectors[:, 1])
    to_port = sides[mesh.triangles[:, :, 1].mean(axis=1) > 0].sum() / max(sides.sum(), 1e-300)
    if abs(to_port - 0.5) < 0.05:
        return mesh
    middle = mesh.centre * (1, 0, 1)
    shrunk = 1.0 if is_one_sided(mesh) else 0.97
    return Mesh.join([mesh, Mesh(middle + (mesh.vertices * (1, -1, 1) - middle) * shrunk, mesh.faces)])
