"""A room that is not drawn is named by its place, and still answers to that name when its bounds shift a little."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from keelcheck.geometry import Mesh
from keelcheck.recognition.part import Part
from keelcheck.shipfile.file import ShipFile
from keelcheck.shipfile.matching import name_matches, plain

_NUMBER = r"(-?\d+(?:\.\d+)?)"
_PLACE = re.compile(rf"space x {_NUMBER} to {_NUMBER} (port|starboard|centre) z {_NUMBER}")
# How far the ends and the floor may lie from those in a name: rounding, plating, and for the floor camber.
_SHIFT = np.array([0.2, 0.2, 0.3])
_OFF_CENTRE = 0.25


def place_name(cell: Mesh) -> str:
    (aft, _, floor), (fore, _, _) = cell.bounds.round(1) + 0.0
    return _name(aft, fore, _side(cell.centre[1]), floor)


def _name(aft: float, fore: float, side: str, floor: float) -> str:
    return f"Space x {aft:g} to {fore:g} {side} z {floor:g}"


def _side(y: float) -> str:
    return "port" if y > _OFF_CENTRE else "starboard" if y < -_OFF_CENTRE else "centre"


def rooms_named(pattern: str, rooms: Sequence[Part]) -> list[Part]:
    """Those that a glob fits; or else, for a name by place, the undrawn room that lies there."""
    fitting = [room for room in rooms if any(name_matches(pattern, name) for name in room.names)]
    place = _PLACE.fullmatch(plain(pattern))
    if fitting or not place:
        return fitting
    wanted, shifts = np.array([float(place[number]) for number in (1, 2, 4)]), {}
    for room in rooms:
        for cell in (cell for cell in _cells(room) if not cell.sources):
            shift = float((np.abs([*cell.bounds[:, 0], cell.bounds[0, 2]] - wanted) / _SHIFT).max())
            if shift <= 1 and place[3] in {_side(cell.centre[1] + nudge) for nudge in (-0.1, 0.1)}:
                shifts[room] = round(shift, 1)
    return [room for room in shifts if shifts[room] == min(shifts.values())]


def _cells(room: Part) -> list[Part]:
    return [room, *(cell for member in room.members for cell in _cells(member))]


def named_as_in(file: ShipFile, rooms: Sequence[Part]) -> list[Part]:
    """A room that the ship file names by place goes by that name, so that its findings keep their ids.

    Each room that the file mentions has aliases; no other has.
    """
    mentioned = [name for entry in file.tables.map for name in entry.match.name]
    mentioned += [row.name for row in file.rows] + [waiver.element or "" for waiver in file.tables.waiver]
    names: dict[Part, list[str]] = {}
    for place in filter(None, map(_PLACE.fullmatch, dict.fromkeys(map(plain, mentioned)))):
        for room in rooms_named(place[0], rooms):
            names.setdefault(room, []).append(_name(float(place[1]), float(place[2]), place[3], float(place[4])))
    renaming = [entry.match for entry in file.tables.map if entry.name]
    return [
        replace(room, name=room.name if room.name in names[room] else names[room][0], aliases=(room.name, *names[room]))
        if room in names
        else replace(room, aliases=(room.name,) if any(match.fits(room) for match in renaming) else ())
        for room in rooms
    ]
