"""Rooms for which no space is drawn, cut from the hull and the houses by the decks and bulkheads."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from manifold3d import Manifold

from keelcheck.enclosure.room_names import named_as_in, place_name
from keelcheck.enclosure.room_search import plates_round_undrawn_air
from keelcheck.geometry import Mesh, box, contains, from_solid, outline, union
from keelcheck.geometry.cells import cut_cells, solid_pieces
from keelcheck.geometry.sheets import plain_solid
from keelcheck.recognition.part import Part
from keelcheck.recognition.tagging import Tagger
from keelcheck.shipfile.file import ShipFile

HOUSES = ("superstructure", "deckhouse")
_SMALLEST = 0.5
# Nobody gets into air that is thinner than this, on average or at its widest.
_SLIVER, _NARROWEST = 0.25, 0.45
_MOSTLY_TANK, _MOSTLY = 0.8, 0.95
# A space drawn a little through a wall has less than this share of itself in the next cell.
_STRAY = 0.25
_FILM = 0.05
# A wall is this high, or in a low cell such as the well of a sunk saloon has this share of its height.
_LOWEST_WALL, _MOST_OF_HEIGHT = 1.5, 0.6
# How much further than a seam a wall may stop short of the side, and further still of the deck above.
_LINING, _CEILING = 0.2, 0.3


def found_rooms(bodies: Sequence[Part], parts: Sequence[Part], file: ShipFile, tagger: Tagger) -> list[Part]:
    """From aft, each with what the ship file says of it. A model without plating shows nothing of its inside."""
    if not any(part.role in ("deck", "bulkhead") for part in parts):
        return []
    plates = [part for part in parts if part.role in ("deck", "bulkhead", "door")]
    panels = [part for part in parts if part.role in ("other", None) and part.size.min() < _FILM]
    spaces = [part for part in parts if part.role == "space"]
    tanks = [part for part in parts if part.role == "tank" and part.is_solid]
    rooms = []
    for body in bodies:
        # A space that marks an open deck may be drawn right across the houses on it.
        drawn = [space for space in _near(spaces, body.mesh) if body.role == "hull" or space.get("use") != "open_deck"]
        inner = _near(tanks, body.mesh)
        near: list[Part] | None = _near(plates, body.mesh)
        if drawn:
            near = plates_round_undrawn_air(body, near or [], drawn, inner)
        if near is None:
            continue
        for cell in cut_cells(body.mesh, [plate.mesh for plate in near]) if near else [from_solid(body.solid)]:
            whole = Part(place_name(cell), "space", cell, body.vocabulary)
            pieces = _parted(cell, _near(near, cell, -_FILM), panels)
            found = [
                room
                for piece in pieces
                for air in _undrawn(piece, body, drawn, file)
                for room in _room(air, body, inner)
            ]
            is_meant = len(pieces) > 1 and _is_meant_whole(whole, found, file)
            rooms += [replace(room, members=(*room.members, whole)) for room in found] if is_meant else found
    rooms.sort(key=lambda room: tuple(room.centre.round(2)))
    tagged = [tagger.with_attributes(tagger.with_name(room)) for room in named_as_in(file, rooms)]
    return [
        room
        for room in tagged
        if (not _is_sliver(room.mesh) or _is_used(room)) and not (spaces and _is_bare_hull(room, bodies[0]))
    ]


def _near(parts: Sequence[Part], mesh: Mesh, within: float = 0.0) -> list[Part]:
    bounds = np.reshape([part.bounds for part in parts], (-1, 2, 3))
    meets = ((bounds[:, 0] <= mesh.bounds[1] + within) & (bounds[:, 1] >= mesh.bounds[0] - within)).all(axis=1)
    return [parts[number] for number in np.flatnonzero(meets).tolist()]


def _parted(cell: Mesh, plates: Sequence[Part], panels: Sequence[Part]) -> list[Mesh]:
    """A wall that stops at the ceiling or the lining still parts two rooms. The gap that it leaves is judged apart."""
    lowest = min(_LOWEST_WALL, _MOST_OF_HEIGHT * cell.size[2])
    walls = [plate for plate in plates if plate.role != "deck" and plate.size[2] > lowest]
    standing = [wall for wall in walls if wall.role == "bulkhead" and _stands_in(wall.mesh, cell)]
    if not standing:
        return [cell]
    walls += [panel for wall in standing for panel in _near(panels, wall.mesh, _FILM) if _carries_on(panel, wall)]
    steps = [_step_at(wall.mesh, cell) for wall in standing]
    pieces = cut_cells(cell, [*(_completed(wall.mesh) for wall in walls), *steps], stretch=_LINING)
    return pieces if sum(not _is_sliver(piece) for piece in pieces) > 1 else [cell]


def _step_at(wall: Mesh, cell: Mesh) -> Mesh:
    """The cell's faces in the plane of a wall. Where a house narrows there, a slit behind them leads round the wall."""
    axis = int(wall.size.argmin())
    return cell.select((np.abs(cell.triangles[:, :, axis] - wall.centre[axis]) < _FILM / 2).all(axis=1))


def _carries_on(panel: Part, wall: Part) -> bool:
    """Whether joinery lies in the plane of a wall, and so fills what that leaves open."""
    axis = int(wall.size.argmin())
    return bool(panel.size.argmin() == axis and abs(panel.centre[axis] - wall.centre[axis]) < _FILM)


def _completed(wall: Mesh) -> Mesh:
    """Carried on upward, and with its corners filled in if it lacks little else."""
    axis = int(wall.size.argmin())
    if wall.size[axis] < _FILM and outline(wall, axis).area > 0.75 * np.delete(wall.size, axis).prod():
        wall = box(*(wall.bounds + np.outer((-1e-3, 1e-3), np.eye(3)[axis])))
    at_top = wall.vertices[:, 2] > wall.bounds[1, 2] - _FILM
    return Mesh(wall.vertices + np.outer(at_top, (0.0, 0.0, _CEILING)), wall.faces)


def _stands_in(wall: Mesh, cell: Mesh) -> bool:
    """Whether the cell lies on both sides of its largest faces."""
    faces = np.argsort(-wall.areas)[:8]
    middles, steps = wall.triangles[faces].mean(axis=1), 2 * _FILM * wall.normals[faces]
    return bool((contains(cell, middles + steps) & contains(cell, middles - steps)).any())


def _is_meant_whole(cell: Part, rooms: Sequence[Part], file: ShipFile) -> bool:
    """Whether the ship file speaks of a cell that has since been parted, which then holds for each of its rooms."""
    matches = (entry.match for entry in file.tables.map if entry.match.box or entry.name)
    only_whole = any(match.fits(cell) and not any(map(match.fits, rooms)) for match in matches)
    # Its first alias is its own name, and any other is the place by which the file names it.
    return only_whole or len(named_as_in(file, [cell])[0].aliases) > 1


def _volume_of(space: Part) -> Manifold:
    return space.solid if space.is_solid else Manifold.hull_points(space.mesh.vertices)


def _undrawn(cell: Mesh, body: Part, spaces: Sequence[Part], file: ShipFile) -> Iterator[Mesh]:
    """A cell without spaces. What spaces leave of theirs is linings and bilges, unless a box makes it a room."""
    if cell.volume < _SMALLEST:
        return
    near, solid = _near(spaces, cell, -_FILM), plain_solid(cell)

    def lies_in(space: Part) -> bool:
        own = _volume_of(space)
        return bool((own ^ solid).volume() > _STRAY * min(own.volume(), cell.volume))

    if not any(map(lies_in, near)):
        yield cell
        return
    boxes = [entry.match for entry in file.tables.map if entry.match.box and "use" in entry.set]
    if boxes := [match for match in boxes if not any(map(match.fits, near))]:
        for rest in solid_pieces(from_solid(solid - union(map(_volume_of, near))), 2 * _SLIVER):
            if any(match.fits(Part("", "space", rest, body.vocabulary)) for match in boxes):
                yield rest


def _room(cell: Mesh, body: Part, tanks: Sequence[Part]) -> list[Part]:
    """The cell less the tanks that are built into it. One that only stands in it leaves the room whole."""
    evidence = f"cut from the {body.role} by decks and bulkheads"
    whole = Part(place_name(cell), "space", cell, body.vocabulary, "shape", evidence)
    solid = plain_solid(cell)
    within = {tank: volume for tank in _near(tanks, cell, -_FILM) if (volume := (solid ^ tank.solid).volume()) > 1e-3}
    if sum(within.values()) > _MOSTLY_TANK * cell.volume:
        return []
    built_in = [tank.solid for tank in within if _is_built_in(tank, body)]
    if not built_in:
        return [whole]
    pieces = solid_pieces(from_solid((solid - union(built_in)).simplify(1e-5)), _FILM)
    return [replace(whole, mesh=Mesh.join(pieces), members=(whole,))] if pieces else []


def _is_built_in(tank: Part, body: Part) -> bool:
    """Whether the shell is its bottom or one of its sides."""
    mesh = from_solid(tank.solid)
    beyond = mesh.triangles.mean(axis=1) + _FILM * mesh.normals
    on_shell = (mesh.normals[:, 2] < 0.7) & ~contains(body.mesh, beyond)
    return body.role == "hull" and bool(np.average(on_shell, weights=mesh.areas) > 0.1)


def _is_bare_hull(room: Part, hull: Part) -> bool:
    """Beside spaces that are drawn, a hull that nothing divides is one whose inside has been left out."""
    whole = max(each.mesh.volume for each in (room, *room.members)) > _MOSTLY * hull.solid.volume()
    return hull.role == "hull" and whole and room.get("use") is None


def _is_sliver(mesh: Mesh) -> bool:
    return bool(2 * mesh.volume < _SLIVER * mesh.areas.sum() or mesh.size.min() < _NARROWEST)


def _is_used(sliver: Part) -> bool:
    """A box round a whole deck takes in the slivers too, so only a name or the use `void` shows that one is meant."""
    return bool(sliver.aliases) or sliver.get("use") in ("void", "chain_locker")
