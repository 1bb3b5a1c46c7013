"""One closed envelope from whatever the export holds of the hull: solids, shells, halves or plates."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from keelcheck.enclosure.halves import Unusable, mirrored_if_half, with_mirror_image
from keelcheck.enclosure.hull_top import deck_surfaces_on, without_bulwarks
from keelcheck.geometry import Mesh, contains, distances, from_solid, to_solid, union
from keelcheck.geometry.capping import cap
from keelcheck.geometry.skins import outer_skin, outward, seen_from_outside, thickness
from keelcheck.geometry.stitching import stitched
from keelcheck.geometry.topology import boundary_loops, consistently_wound, is_closed
from keelcheck.recognition.forms import thickest_plate

# All as shares of the hull's size, so that a tank model is treated like the ship.
_WIDEST_GAP = 1.2e-3
_LARGEST_HOLE = 0.012
_LEAST_FULLNESS = 0.03
_TRANSOM_REACH = 0.1
_MOST_FOLDED = 0.02
_MOST_PROBES = 3000


@dataclass
class Envelope:
    mesh: Mesh
    repairs: list[str] = field(default_factory=list)


def close_hull(meshes: Sequence[Mesh], decks: Sequence[Mesh], draught: float | None) -> Envelope:
    """Raises `Unusable` where closing it would mean inventing a part of the hull."""
    if len(meshes) == 1 and _is_plain_solid(meshes[0]):
        return _whole(Envelope(outward(meshes[0])))
    try:
        return _assembled(meshes, decks, draught)
    except Unusable as refusal:
        # Lapped plates have no edges to sew, but as one body they have an outer skin.
        solids = [to_solid(outward(mesh)) if is_closed(mesh) else None for mesh in meshes]
        if len(solids) == 1 or any(solid is None for solid in solids):
            raise
        try:
            envelope = _assembled([from_solid(union(solids))], decks, draught)
        except Unusable:
            raise refusal from None
        envelope.repairs.insert(0, f"united {len(solids)} overlapping plates")
        return envelope


def _assembled(meshes: Sequence[Mesh], decks: Sequence[Mesh], draught: float | None) -> Envelope:
    envelope = Envelope(Mesh.join(meshes))
    pieces = [outward(piece) for mesh in meshes for piece in _tidy(mesh).pieces()]
    size = envelope.mesh.size
    thickest = thickest_plate(size)
    bodies = [piece for piece in pieces if thickness(piece) > thickest]
    if sum(body.volume for body in bodies) > _LEAST_FULLNESS * size.prod():
        bodies = [piece for piece in pieces if is_closed(piece)]
    surfaces = _outer_surfaces([piece for piece in pieces if piece not in bodies], envelope, thickest)
    if surfaces:
        bodies += _closed(Mesh.join(surfaces), decks, draught, envelope, bodies)
    if sum(body.volume for body in bodies) < _LEAST_FULLNESS * size.prod() or not bodies:
        raise Unusable(
            "the hull's surfaces enclose no volume", "Map the whole shell, and nothing else, to the role hull."
        )
    envelope.mesh = _united(bodies, envelope.repairs)
    return _whole(envelope)


def _tidy(mesh: Mesh) -> Mesh:
    if is_closed(mesh):
        return mesh
    mesh = mesh.welded()
    once = np.sort(np.unique(np.sort(mesh.faces, axis=1), axis=0, return_index=True)[1])
    return mesh if is_closed(mesh) else consistently_wound(mesh.select(once))


def _is_plain_solid(mesh: Mesh) -> bool:
    return is_closed(mesh) and thickness(mesh) > thickest_plate(mesh.size) and len(mesh.pieces()) == 1


def _whole(envelope: Envelope) -> Envelope:
    """A closed half has a flat face on the centreplane; a whole hull that merely touches it is symmetric."""
    mesh = envelope.mesh
    low, high = mesh.bounds[:, 1]
    reach = _WIDEST_GAP * mesh.size[0]
    if min(abs(low), abs(high)) > reach or mesh.size[1] > mesh.size[0]:
        return envelope
    near, far = sorted((low, high), key=abs)
    flat = [mesh.areas[(np.abs(mesh.triangles[..., 1] - y) <= reach).all(axis=1)].sum() for y in (near, far)]
    if flat[0] > 0.25 * mesh.size[0] * mesh.size[2] and flat[0] > 1.1 * flat[1]:
        vertices = mesh.vertices.copy()
        vertices[np.abs(vertices[:, 1]) <= abs(near) + 1e-9, 1] = 0.0
        half = Mesh(vertices, mesh.faces)
        envelope.mesh = _united([half, half.mirrored()], [])
        envelope.repairs.append("mirrored the half hull about the centreline")
    return envelope


def _outer_surfaces(pieces: list[Mesh], envelope: Envelope, thickest: float) -> list[Mesh]:
    if len(pieces) == 1 and not is_closed(pieces[0]):
        return pieces
    screen = with_mirror_image(envelope.mesh)
    surfaces, plates = [], 0
    for piece in pieces:
        if is_closed(piece):
            skin = outer_skin(piece, screen, thickest)
            plates += not skin.is_empty
            surfaces.append(skin)
        elif seen_from_outside(piece, screen, two_sided=True, above=thickest).any():
            surfaces.append(piece)
    if plates:
        envelope.repairs.append(f"took the outer skin of {_count(plates, 'plate')}")
    return [surface for surface in surfaces if not surface.is_empty]


def _closed(
    skin: Mesh, decks: Sequence[Mesh], draught: float | None, envelope: Envelope, solids: list[Mesh]
) -> list[Mesh]:
    """`solids` are the bodies that came closed."""
    whole, repairs = envelope.mesh, envelope.repairs
    widest = _WIDEST_GAP * float(whole.size[0])
    skin, gap = stitched(skin.welded(), widest)
    doubled = mirrored_if_half(skin, whole, widest)
    if doubled is not skin:
        repairs.append("mirrored the half hull about the centreline")
    skin = doubled
    if tops := deck_surfaces_on(skin, decks, widest):
        skin = stitched(Mesh.join([skin, *tops]), widest)[0]
        repairs.append("closed the top with the deck plating")
    if gap > widest / 1000:
        repairs.append(f"sewed gaps of up to {gap * 1000:.2g} mm" if gap < 0.1 else f"sewed gaps of up to {gap:.2f} m")
    waterline = whole.centre[2] if draught is None else draught
    main = max(pieces := skin.pieces(), key=lambda piece: piece.areas.sum())
    bodies = []
    for piece in pieces:
        lids = [cap(piece, loop) for loop in boundary_loops(piece)]
        body = outward(Mesh(piece.vertices, np.vstack([piece.faces, *lids])))
        # An appendage is open where it meets the hull, which is no hole in the ship.
        if (piece is main and not solids) or piece.size[0] > whole.size[0] / 4:
            holes = [_uncovered(Mesh(piece.vertices, lid), solids, widest) for lid in lids]
            repairs += _explained(holes, whole, waterline - widest, widest)
        if thickness(body) > widest / 10:
            _check_not_folded(body)
            bodies.append(without_bulwarks(body, decks, draught, repairs) if lids and piece is main else body)
    return bodies


def _uncovered(lid: Mesh, solids: list[Mesh], reach: float) -> Mesh:
    """The part of a lid that lies neither in a closed body nor against one."""
    for solid in solids:
        if not lid.is_empty:
            centres = lid.triangles.mean(axis=1)
            lid = lid.select(~contains(solid, centres) & (distances(solid, centres) > reach))
    return lid


def _check_not_folded(body: Mesh) -> None:
    """A surface that is drawn twice, or sewn to the wrong neighbour, closes too, but with a wrong volume."""
    probes = body.select(np.arange(0, len(body.faces), 1 + len(body.faces) // _MOST_PROBES))
    seen = seen_from_outside(probes, body, two_sided=True, above=None)
    inside_out = seen & ~seen_from_outside(probes, body, two_sided=False, above=None)
    if probes.areas[inside_out].sum() > _MOST_FOLDED * probes.areas[seen].sum():
        cause = f"the hull's surfaces overlap or fold near {_place(probes.select(inside_out).vertices)}"
        raise Unusable(cause, "Remove surfaces that are drawn twice, or export the hull as one solid.")


def _explained(lids: list[Mesh], hull: Mesh, waterline: float, widest: float) -> list[str]:
    """What each lid closes. Refuses one that would stand for a sizeable piece of the underwater shell."""
    repairs, small = [], 0
    for lid in lids:
        lid = lid.select(lid.areas > 0)
        if lid.is_empty or lid.areas.sum() < (4 * widest) ** 2 or lid.areas.sum() < widest * lid.size.max():
            small += bool(lid.areas.sum() > (widest / 10) ** 2)
            continue
        corners = lid.triangles
        aft = corners[..., 0].max(axis=1) < hull.bounds[0, 0] + _TRANSOM_REACH * hull.size[0]
        transom = aft & (np.abs(lid.normals[:, 0]) > 0.5)
        wet = (corners[..., 2].min(axis=1) < waterline) & ~transom
        # Where the lid is no wider than a seam, as along a keel that stops short of the centreline, it is one.
        patch = lid.select(wet)
        area = float(patch.areas.sum()) if wet.any() else 0.0
        is_seam = wet.any() and area < 4 * widest * patch.size.max()
        if area > (_LARGEST_HOLE * hull.size[0]) ** 2 and not is_seam:
            lowest = patch.vertices[patch.vertices[:, 2] < waterline]
            raise Unusable(
                f"the hull has a hole of about {area:.3g} m² that reaches below the waterline near {_place(lowest)}",
                "Add the missing surface, or map it to the role hull if it is in the model.",
            )
        if lid.size[0] > hull.size[0] / 2:
            repairs.append("capped the deck and transom" if lid.areas[transom].sum() > widest else "capped the deck")
        elif lid.areas[transom].sum() > lid.areas.sum() / 2:
            repairs.append("capped the transom")
        else:
            repairs.append(f"closed a hole of {lid.areas.sum():.2g} m² near {_place(lid.vertices)}")
    return repairs + [f"closed {_count(small, 'small hole')}"] * bool(small)


def _united(bodies: list[Mesh], repairs: list[str]) -> Mesh:
    if len(bodies) == 1:
        return bodies[0]
    solids = [to_solid(body) for body in bodies]
    if not all(solid is not None for solid in solids):
        raise Unusable("the hull's bodies cannot be joined", "Unite them in the CAD program and export one solid.")
    joined = union(solids)
    overlap = sum(body.volume for body in bodies) - joined.volume()
    if overlap > 1e-6 * joined.volume():
        repairs.append(f"joined {len(bodies)} bodies, counting their overlap of {overlap:.3g} m³ once")
    return from_solid(joined)


def _place(points: np.ndarray) -> str:
    x, y, z = (points.min(axis=0) + points.max(axis=0)) / 2
    return f"x = {x:.2f}, y = {y:.2f}, z = {z:.2f} m"


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}" + "s" * (number != 1)
