"""From things to the hull, its houses and its bulwarks. The pieces that these are made from give way to them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from keelcheck.enclosure.bulwarks import with_bulwarks
from keelcheck.enclosure.closing import WIDEST_GAP
from keelcheck.enclosure.deck import SHAVING
from keelcheck.enclosure.envelope import Envelope, close_hull
from keelcheck.enclosure.fused import fused_plating
from keelcheck.enclosure.houses import with_houses
from keelcheck.enclosure.shell import HOUSES, Piece, Shell
from keelcheck.enclosure.wholes import PIECE, as_found, inserts, made_of
from keelcheck.geometry import Mesh, contains, distances, from_solid
from keelcheck.geometry.skins import samples, thickness
from keelcheck.recognition.forms import is_plating, span
from keelcheck.recognition.part import Part

_ON_DECK = ("hatch", "ventilator", "air_pipe", *HOUSES)
_THICKEST_SHEET = 0.15


@dataclass
class Structure:
    """`parts` are all but the hull."""

    hull: Part
    parts: list[Part]
    envelope: Envelope


def enclose(parts: Sequence[Part], shell: Shell, named: Sequence[Mesh] = ()) -> Structure:
    """`named` holds the deck at which the hull is to end. Raises `Unusable` if it cannot be closed."""
    envelope = close_hull(shell, _other_plating(parts, shell), named)
    members = _members(shell, envelope)
    hull = _hull(members, envelope)
    rest = _without(parts, shell.pieces, members)

    topsides, wall = _topsides(members, shell, envelope, hull)
    unhoused, rest = rest, with_houses(rest, hull, envelope.deck, envelope.above, None if envelope.above else topsides)
    bodies = [hull.mesh, *(part.mesh for part in rest if part.role in HOUSES and not part.mesh.is_empty)]
    plates = [
        plate
        for piece in members
        if _has_more_than_shell(piece, shell)
        for plate in fused_plating(piece.part, _whole(piece.drawn, envelope), _wall(piece), envelope.deck, bodies)
    ]
    kept = set(rest)
    for house in (part for part in unhoused if part not in kept and part.size.min() > 1.0):
        # A shelled house may have its partitions in the same body.
        if thickness(house.mesh) < _THICKEST_SHEET:
            plates += fused_plating(house, house.mesh, thickness(house.mesh), None, bodies)
    rest, outfit = with_bulwarks(rest, hull, topsides, wall)
    if plates and not outfit.is_empty:
        outfit = outfit.select(
            distances(Mesh.join(plate.mesh for plate in plates), outfit.triangles.mean(axis=1)) > 0.03 + 2 * wall
        )
    if topsides is not None and not outfit.is_empty and outfit.areas.sum() > 1e-3 * hull.mesh.areas.sum():
        plates.append(replace(topsides, name=f"Outfit fused to {hull.name}", mesh=outfit))
    return Structure(_with_lids(hull, envelope, rest), rest + plates, envelope)


def _other_plating(parts: Sequence[Part], shell: Shell) -> list[Mesh]:
    """What is not the shell, but could be its deck or close a hole in it."""
    looked_at, outer = {piece.part for piece in shell.pieces}, {*shell.skins, *shell.bodies}
    drawn = [part for part in parts if not part.mesh.is_empty]
    plating = [part.mesh for part in drawn if part.role in ("deck", "bulkhead")]
    unsure = [part.mesh for part in drawn if part.role in (None, *HOUSES) and part not in looked_at]
    unsure += [piece.drawn for piece in shell.pieces if piece not in outer and piece.part.role != "deck"]
    return plating + [mesh for mesh in unsure if span(mesh) > 0.2 and is_plating(mesh)]


def _members(shell: Shell, envelope: Envelope) -> list[Piece]:
    outer = [piece for piece in (*shell.bodies, *shell.skins) if piece.part.role != "deck"]
    members = [piece for piece in outer if _is_member(piece, shell, envelope)]
    nameless = [piece.part for piece in members if piece.part.role is None and piece in shell.skins]
    # A piece of a half hull that ends on the centreline is its stem or keel, and no door.
    nameless = [part for part in nameless if not (envelope.mirrored and np.abs(part.bounds[:, 1]).min() < 1e-3)]
    leaves = inserts(nameless, list(dict.fromkeys(piece.part for piece in members)))
    return [piece for piece in members if piece.part not in leaves] or [shell.main]


def _is_member(piece: Piece, shell: Shell, envelope: Envelope) -> bool:
    """Whether some of the envelope's own skin is drawn by it."""
    if piece in shell.bodies:
        return (len(shell.bodies) == 1 and not shell.skins) or bool(
            contains(envelope.mesh, piece.mesh.centre)[0]
            or distances(envelope.mesh, samples(piece.mesh, 8)).min() < 1e-3
        )
    widest, skin = WIDEST_GAP * envelope.mesh.size[0], shell.skins[piece]
    below = skin if envelope.deck is None else envelope.deck.faces_of(skin, -1, widest)
    if envelope.deck and not below.is_empty and envelope.deck.rises(below.vertices).min() > -widest:
        return False
    if below.is_empty or (
        below.areas.sum() < skin.areas.sum() / 2
        and np.average(np.abs(skin.normals[:, 2]), weights=skin.areas) > 0.9
        and piece.mesh.size[2] < envelope.mesh.size[2] / 2
    ):
        return False
    reach = widest if piece.part.role == "hull" or envelope.is_approximate else max(widest / 4, 0.004)
    return bool(np.median(distances(envelope.mesh, samples(below, 9))) < reach * (3 if envelope.is_approximate else 1))


def _hull(members: list[Piece], envelope: Envelope) -> Part:
    members = sorted(members, key=lambda piece: -piece.mesh.areas.sum())
    parts = list(dict.fromkeys(piece.part for piece in members))
    main = parts[0]
    hull = made_of(parts, main.name if len(parts) == 1 and main.name else "Hull", envelope.mesh, main)
    if main.role == "hull":
        return replace(hull, role="hull", origin=main.origin, evidence=main.evidence)
    return as_found(hull, "hull", "what keeps the sea out")


def _without(parts: Sequence[Part], pieces: list[Piece], members: list[Piece]) -> list[Part]:
    """A part that is in part the hull leaves its other pieces, each with no role."""
    taken, others = set(members), defaultdict(list)
    used = {piece.part for piece in members}
    for piece in pieces:
        if piece.part in used and piece not in taken:
            others[piece.part].append(piece)
    rest = []
    for part in parts:
        if part in used:
            name = PIECE + (part.name or "the hull")
            rest += [made_of([part], name, piece.drawn, part) for piece in others[part]]
        else:
            rest.append(as_found(part, None) if part.role == "hull" and not part.mesh.is_empty else part)
    return rest


def _wall(piece: Piece) -> float:
    """How thick its plating is, if it is plating."""
    drawn = 2 * abs(piece.drawn.volume) / piece.drawn.areas.sum() if piece.thickness else 0.0
    return drawn if drawn < _THICKEST_SHEET else 0.0


def _whole(mesh: Mesh, envelope: Envelope) -> Mesh:
    return Mesh.join([mesh, mesh.mirrored()]) if envelope.mirrored else mesh


def _topsides(members: list[Piece], shell: Shell, envelope: Envelope, hull: Part) -> tuple[Part | None, float]:
    """The faces that the hull's own pieces have above its deck, and how thick their plating is."""
    if envelope.above is not None:
        faces = from_solid(envelope.above)
        for step in envelope.deck.stretches[1:] if envelope.deck else ():
            faces = faces.select((np.abs(faces.triangles[:, :, 0] - step.aft) > 5 * SHAVING).any(axis=1))
        return None if faces.is_empty else made_of([hull], hull.name, faces, hull), 0.0
    if envelope.deck is None or not shell.skins:
        return None, 0.0
    clear = WIDEST_GAP * hull.size[0]
    above = {piece: faces for piece in members if not (faces := envelope.deck.faces_of(piece.drawn, 1, clear)).is_empty}
    if not above:
        return None, 0.0
    mesh = _whole(Mesh.join(above.values()), envelope)
    return made_of([piece.part for piece in above], hull.name, mesh, hull), max(map(_wall, above))


def _has_more_than_shell(piece: Piece, shell: Shell) -> bool:
    if piece.thickness and not _wall(piece):
        return False
    outer = shell.skins.get(piece, piece.mesh).areas.sum()
    return bool(
        piece.mesh.size[0] > shell.mesh.size[0] / 4
        and piece.drawn.areas.sum() > (2.1 if piece.thickness else 1.1) * outer
    )


def _with_lids(hull: Part, envelope: Envelope, parts: list[Part]) -> Part:
    """An open shell that has hatches or houses standing across its top is no open boat: its deck is left undrawn."""
    lids = envelope.lids
    if envelope.deck is None and lids:
        feet = [
            (*part.centre[:2], part.bounds[0, 2]) for part in parts if part.role in _ON_DECK and not part.mesh.is_empty
        ]
        lids = [lid for lid in lids if lid.size[0] < hull.size[0] / 2 or not (distances(lid, feet) < 0.3).any()]
    return replace(hull, lids=tuple(lids))
