"""One closed envelope from the real shell and the real deck, with its volume audited by other means."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
from manifold3d import Manifold

from keelcheck.enclosure.audit import AGREEMENT, disagreement
from keelcheck.enclosure.closing import WIDEST_GAP, Closed, close_skins
from keelcheck.enclosure.deck import SHAVING, Deck
from keelcheck.enclosure.deck_finding import find_deck, level_faces
from keelcheck.enclosure.halves import Unusable, solid_half
from keelcheck.enclosure.lids import deck_holes, described, real_holes
from keelcheck.enclosure.shell import Shell
from keelcheck.errors import SolverError
from keelcheck.geometry import Mesh, from_solid, to_solid, union
from keelcheck.geometry.skins import outer_skins
from keelcheck.geometry.soundings import Soundings

_LEAST_FULLNESS = 0.02
# What rises no more than this share of the depth above the deck is left on the hull.
_PROUD = 0.01


@dataclass
class Envelope:
    """`above` is what a solid hull had on top of its deck. `audited` is the volume that rays through the drawn
    faces give; it is None if they agree. `lids` close the ways in. `bare` is the hull without its appendages."""

    mesh: Mesh
    deck: Deck | None
    repairs: list[str] = field(default_factory=list)
    lids: list[Mesh] = field(default_factory=list)
    above: Manifold | None = None
    bare: Mesh | None = None
    mirrored: bool = False
    audited: float | None = None
    is_approximate: bool = False


def close_hull(shell: Shell, plating: Sequence[Mesh], named: Sequence[Mesh] = ()) -> Envelope:
    """`plating` is whatever else could be a deck or close a hole, and `named` the deck that the user has named.

    Raises `Unusable` where closing the hull would mean inventing a part of it.
    """
    bodies = [body.mesh for body in shell.bodies]
    deck = None if _is_plain(shell) and not named else find_deck(shell, plating, named)
    refusal, doubtful = None, None
    for skins, words in _ways_to_sew(shell):
        try:
            closed = close_skins(skins, shell.mesh, deck, shell.waterline) if skins else Closed()
            envelope = _assembled(shell, closed, bodies, deck, plating)
        except Unusable as problem:
            refusal = refusal or problem
        except SolverError:
            continue
        else:
            envelope.repairs[:0] = words
            if envelope.audited is None:
                return envelope
            doubtful = doubtful or envelope
    if refusal and not refusal.of_sewing:
        raise refusal
    if doubtful and doubtful.audited and abs(doubtful.mesh.volume / doubtful.audited - 1) < 5 * AGREEMENT:
        return doubtful
    if shell.skins and (wrapped := _wrapped(shell, deck, plating)):
        return wrapped
    if doubtful:
        return doubtful
    raise refusal or _no_volume()


def _no_volume() -> Unusable:
    remedy = "Map the whole shell, and nothing else, to the role hull."
    return Unusable("the hull's surfaces enclose no volume", remedy, of_sewing=True)


def _is_plain(shell: Shell) -> bool:
    """Whether it is one solid with one top, which then is its deck."""
    if shell.skins or len(shell.bodies) > 1:
        return False
    return sum(top.bounds[1, 2] > shell.waterline for top in level_faces(shell.mesh).pieces()) <= 1


def _ways_to_sew(shell: Shell) -> Iterator[tuple[list[Mesh], list[str]]]:
    plates = [piece for piece in shell.skins if piece.thickness]
    words = [f"took the outer skin of {counted(len(plates), 'plate or hollow solid', 'plates')}"] * bool(plates)
    yield list(shell.skins.values()), words
    solids = [solid for plate in plates if (solid := to_solid(plate.mesh)) is not None]
    if len(solids) > 1:
        # Lapped plates have no edges to sew, but as one body they have an outer skin.
        united = from_solid(union(solids))
        surfaces = [skin for piece, skin in shell.skins.items() if not piece.thickness]
        yield [*outer_skins([united], shell.screen), *surfaces], [f"united {len(solids)} overlapping plates"]


def _assembled(
    shell: Shell, closed: Closed, bodies: list[Mesh], deck: Deck | None, plating: Sequence[Mesh]
) -> Envelope:
    size, repairs = shell.mesh.size, list[str]()
    if closed.mirrored:
        bodies = bodies + [body.mirrored() for body in bodies if body.bounds[:, 1].prod() >= 0]
    solids = [] if len(bodies) == 1 and not closed.solids else [*closed.solids, *filter(None, map(to_solid, bodies))]
    mesh = _united(solids, repairs) if solids else Mesh.join(bodies)
    if mesh.is_empty or mesh.volume < _LEAST_FULLNESS * size[:2].prod() * (shell.waterline - mesh.bounds[0, 2]):
        raise _no_volume()
    whole = mesh if closed.mirrored else solid_half(mesh, WIDEST_GAP * size[0])
    envelope = Envelope(whole, deck, repairs, mirrored=closed.mirrored or whole is not mesh)
    repairs += ["mirrored the half hull about the centreline"] * envelope.mirrored
    if closed.gap > WIDEST_GAP * size[0] / 1000:
        gap = f"{closed.gap * 1000:.2g} mm" if closed.gap < 0.1 else f"{closed.gap:.2f} m"
        repairs.append(f"sewed gaps of up to {gap}")
    if deck is not None:
        _cut_at_deck(envelope, deck, shell, is_sewn=bool(closed.solids))
    stout = [solid for solid in solids if not _is_appendage(solid, mesh)]
    if 0 < len(stout) < len(solids):
        bare = solid_half(_united(stout, []), WIDEST_GAP * size[0])
        envelope.bare = bare if deck is None or envelope.mesh is whole else _below(deck, bare)
    holes = _with_lids(envelope, whole, closed.caps, shell, plating) if closed.solids else []
    envelope.audited = disagreement(
        envelope.mesh, _both_sides(Mesh.join([shell.mesh, *holes]), envelope), shell.waterline
    )
    return envelope


def _is_appendage(solid: Manifold, hull: Mesh) -> bool:
    low, high = np.reshape(solid.bounding_box(), (2, 3))
    return bool(high[1] - low[1] < hull.size[1] / 4 and solid.volume() < hull.volume / 20)


def _with_lids(envelope: Envelope, uncut: Mesh, caps: list[Mesh], shell: Shell, plating: Sequence[Mesh]) -> list[Mesh]:
    """Gives the envelope its lids, and returns the holes in its shell."""
    drawn, deck = [*(piece.mesh for piece in shell.pieces), *plating], envelope.deck
    holes = real_holes(caps, _both_sides(Mesh.join(drawn), envelope), uncut)
    if deck is not None:
        holes = [below for hole in holes if not (below := deck.faces_of(hole, -1, WIDEST_GAP * uncut.size[0])).is_empty]
    envelope.lids, words = described(holes, envelope.mesh, shell.waterline)
    envelope.repairs += words
    if deck is not None:
        envelope.lids += deck_holes(envelope.mesh, deck, _both_sides(Mesh.join(map(level_faces, drawn)), envelope))
    return holes


def _both_sides(mesh: Mesh, envelope: Envelope) -> Mesh:
    return Mesh.join([mesh, mesh.mirrored()]) if envelope.mirrored else mesh


def _united(sound: list[Manifold], repairs: list[str]) -> Mesh:
    """Without cavities, and without small things that float free of the rest."""
    joined = union(sound)
    overlap = sum(solid.volume() for solid in sound) - joined.volume()
    if overlap > 1e-6 * joined.volume():
        repairs.append(f"joined {len(sound)} bodies, counting their overlap of {overlap:.3g} m³ once")
    return from_solid(_main_pieces(joined))


def _main_pieces(solid: Manifold) -> Manifold:
    pieces = solid.decompose()
    if len(pieces) < 2:
        return solid
    largest = max(pieces, key=lambda piece: piece.volume())
    return union(
        piece
        for piece in pieces
        if piece.volume() > 0.01 * largest.volume() or (piece.volume() > 1e-9 and piece.min_gap(largest, 0.05) < 0.05)
    )


def _cut_at_deck(envelope: Envelope, deck: Deck, shell: Shell, is_sewn: bool) -> None:
    mesh = envelope.mesh
    proud = _PROUD * (deck.heights(mesh.centre[None])[0] - mesh.bounds[0, 2])
    rises_above = deck.rises(shell.mesh.vertices).max() > proud
    if rises_above:
        envelope.repairs.append("left out the shell above the deck, and all that stands on it")
    elif is_sewn:
        envelope.repairs.append("closed the top with the deck plating")
    else:
        return
    envelope.mesh = _below(deck, mesh)
    envelope.above = None if is_sewn else _solid(mesh) ^ deck.all_above(mesh.bounds[1, 2] + 1.0, SHAVING)


def _solid(mesh: Mesh) -> Manifold:
    if (solid := to_solid(mesh)) is None:
        raise SolverError("the hull is not a solid")
    return solid


def _below(deck: Deck, mesh: Mesh) -> Mesh:
    cut = _main_pieces(_solid(mesh) - deck.all_above(mesh.bounds[1, 2] + 1.0, -SHAVING))
    mesh = from_solid(cut.simplify(SHAVING / 4))
    x, z = mesh.vertices[:, 0], mesh.vertices[:, 2].copy()
    # What was shaved off is put back.
    for stretch in deck.stretches:
        here = np.flatnonzero((x > stretch.aft - 2 * SHAVING) & (x < stretch.fore + 2 * SHAVING))
        level = stretch.surface.heights(mesh.vertices[here, :2])
        z[here] = np.where(np.abs(level - z[here]) < 1.5 * SHAVING, level, z[here])
    return Mesh(np.column_stack([mesh.vertices[:, :2], z]), mesh.faces)


def _wrapped(shell: Shell, deck: Deck | None, plating: Sequence[Mesh]) -> Envelope | None:
    """The last resort: a new surface through the outermost hits of the rays."""
    solid = Soundings(Mesh.join([shell.screen, *map(level_faces, plating)]), shell.screen.bounds, fineness=2).solid()
    if deck is not None and not solid.is_empty():
        solid -= deck.all_above(shell.screen.bounds[1, 2] + 1.0, 0.0)
    if solid.volume() < _LEAST_FULLNESS * shell.mesh.size.prod():
        return None
    repairs = ["could not sew its faces, and wrapped them in a new surface"]
    return Envelope(from_solid(_main_pieces(solid)), deck, repairs, is_approximate=True)


def counted(number: int, one: str, several: str) -> str:
    return f"{number} {one if number == 1 else several}"
