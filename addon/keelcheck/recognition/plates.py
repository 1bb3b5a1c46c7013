"""What only shape and place can tell, once the hull is known: decks, bulkheads, framing and nameless fittings."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from keelcheck.geometry import Mesh
from keelcheck.recognition.air_pipes import with_air_pipes
from keelcheck.recognition.bodies import Bodies
from keelcheck.recognition.forms import facing, lies_flat, plate_area, span, stands_upright, thickness
from keelcheck.recognition.framing import framing, with_stays, with_stiffening
from keelcheck.recognition.labels import labelled
from keelcheck.recognition.merging import as_one, plate_groups
from keelcheck.recognition.part import Part
from keelcheck.recognition.unnamed import (
    small_assemblies,
    with_members_as_fittings,
    with_unknown_things,
    with_unnamed_fittings,
)
from keelcheck.recognition.ventilation import with_ventilation
from keelcheck.recognition.wholes import replaced

_SMALLEST_DECK = 4.0
_SMALLEST_BULKHEAD = 2.5
_LARGEST_LEAF = 0.03


def with_plates(parts: Sequence[Part], hull: Mesh) -> list[Part]:
    bodies, known = Bodies(hull, parts), set(parts)
    parts = with_air_pipes(parts, bodies)
    if not all(part.role for part in parts) or small_assemblies(parts):
        parts = _with_plating(with_ventilation(parts, bodies), bodies)
        parts = with_unnamed_fittings(with_members_as_fittings(parts, bodies), bodies)
        parts = with_unknown_things(with_stays(with_stiffening(parts, bodies)))
    return [part if part in known else labelled(part) for part in parts]


def _with_plating(parts: Sequence[Part], bodies: Bodies) -> list[Part]:
    """Plates that make up nothing known stay the separate parts that they were."""
    groups = {group[0]: group for group in plate_groups(parts, (None,))}
    followers = {plate for group in groups.values() for plate in group[1:]}
    doors = np.reshape([part.centre for part in parts if part.role == "door" and not part.mesh.is_empty], (-1, 3))
    made: list[tuple[list[Part], Part]] = []
    for part in parts:
        if part.role is not None or part.mesh.is_empty or part in followers:
            continue
        plates = groups.get(part, [part])
        mesh = Mesh.join(plate.mesh for plate in plates)
        has_door = ((doors > mesh.bounds[0] - 0.1) & (doors < mesh.bounds[1] + 0.1)).all(axis=1).any()
        if found := _role_of(mesh, bodies, has_door=bool(has_door)):
            made.append((plates, replace(as_one(plates), role=found[0], origin="shape", evidence=found[1])))
    return replaced(parts, made)


def _role_of(mesh: Mesh, bodies: Bodies, *, has_door: bool) -> tuple[str, str] | None:
    """Decks and bulkheads are sizeable plating, level or upright, in the hull or a house."""
    if mesh.size.max() < 1.0 or span(mesh) < 0.2:
        return None
    area, is_wide = plate_area(mesh), span(mesh) >= 1.0
    if is_wide and area >= _SMALLEST_DECK and lies_flat(mesh) and bodies.hold_most(mesh, sunk=0.15):
        return "deck", "level plating"
    direction, flatness = facing(mesh)
    if flatness <= 0.6 or not stands_upright(mesh) or not bodies.hold_most(mesh):
        return None
    if not has_door and (member := framing(mesh, bodies)):
        return "other", member
    is_leaf = thickness(mesh) > _LARGEST_LEAF and area < 2 * _SMALLEST_BULKHEAD
    if is_wide and area >= _SMALLEST_BULKHEAD and not is_leaf:
        return (
            "bulkhead",
            f"upright {'transverse' if abs(direction[0]) > abs(direction[1]) else 'longitudinal'} plating",
        )
    return None
