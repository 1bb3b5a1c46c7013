"""Spaces for a model that has none, cut from the hull and the houses by the decks and bulkheads."""

from __future__ import annotations

from collections.abc import Sequence

from keelcheck.geometry import Mesh, contains, to_solid
from keelcheck.geometry.cells import cut_cells
from keelcheck.recognition.part import Part
from keelcheck.recognition.tagging import Tagger
from keelcheck.shipfile.file import ShipFile

_SMALLEST = 0.5
_MOSTLY_TANK = 0.8


def with_rooms(hull: Part, parts: Sequence[Part], file: ShipFile, tagger: Tagger) -> list[Part]:
    drawn = [part for part in parts if not part.mesh.is_empty]
    if "space" in file.absent or any(part.role == "space" for part in drawn):
        return list(parts)
    return [*parts, *(tagger.with_attributes(tagger.with_name(space)) for space in cut_spaces(hull, drawn))]


def cut_spaces(hull: Part, parts: Sequence[Part]) -> list[Part]:
    plates = [part.mesh for part in parts if part.role in ("deck", "bulkhead")]
    if not plates:
        return []
    plates += [part.mesh for part in parts if part.role == "door"]
    houses = [part for part in parts if part.role in ("superstructure", "deckhouse")]
    tanks = [part for part in parts if part.role == "tank" and part.is_solid]
    spaces = []
    for body in (body for body in (hull, *houses) if body.is_solid):
        near = [plate for plate in plates if _overlap(plate, body.mesh)]
        for cell in cut_cells(body.mesh, near) if near else [body.mesh]:
            if cell.volume >= _SMALLEST and not _is_tank(cell, tanks):
                evidence = f"cut from the {body.role} by decks and bulkheads"
                spaces.append(Part(_name(cell), "space", cell, hull.vocabulary, "shape", evidence))
    return sorted(spaces, key=lambda space: tuple(space.centre.round(2)))


def _overlap(one: Mesh, other: Mesh) -> bool:
    return bool((one.bounds[0] <= other.bounds[1]).all() and (other.bounds[0] <= one.bounds[1]).all())


def _is_tank(cell: Mesh, tanks: Sequence[Part]) -> bool:
    within = [tank for tank in tanks if _overlap(tank.mesh, cell) and contains(cell, tank.centre)[0]]
    solid = to_solid(cell) if within else None
    return solid is not None and sum((solid ^ tank.solid).volume() for tank in within) > _MOSTLY_TANK * cell.volume


def _name(cell: Mesh) -> str:
    (aft, _, floor), (fore, _, _) = cell.bounds.round(1) + 0.0
    side = "port" if cell.centre[1] > 0.25 else "starboard" if cell.centre[1] < -0.25 else "centre"
    return f"Space x {aft:g} to {fore:g} {side} z {floor:g}"
