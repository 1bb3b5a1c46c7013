"""One room from several spaces: their shapes fused, and what is declared of them pooled to the strict side."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from keelcheck.enclosure.room_contacts import Contact
from keelcheck.geometry import Mesh, from_solid, union
from keelcheck.recognition.part import Part, Value
from keelcheck.shipfile.attributes import squeezed
from keelcheck.shipfile.file import MapEntry, ShipFile

_FILM = 1e-5


def deciding_entry(space: Part, name: str, file: ShipFile) -> MapEntry | None:
    """The `[[map]]` entry that gives a space this attribute, if one does."""
    setting = (entry for entry in reversed(file.tables.map) if squeezed(name) in map(squeezed, entry.set))
    return next((entry for entry in setting if entry.match.fits(space)), None)


def _pooling(space: Part, name: str) -> str | None:
    attribute = space.vocabulary.attribute(name, "space")
    return attribute.pooled if attribute else None


def can_pool(one: Part, other: Part) -> bool:
    """False if they differ in something that has no strict side, and so marks out a part of a room."""
    differing = (name for name in {*one.values, *other.values} if one.get(name) != other.get(name))
    return all(_pooling(one, name) for name in differing)


def one_room(main: Sequence[Part], annexes: Sequence[Part], joints: Sequence[Contact], file: ShipFile) -> Part:
    """It is known as the first of `main`, or the first that is drawn. An annex need declare nothing of its own."""
    members = (*main, *annexes)
    first = next((space for space in members if space.sources), main[0])
    kin = [annex for annex in annexes if annex.get("use") in (main[0].get("use"), "engine_room", "machinery")]
    values = dict(main[0].values)
    unreadable = {name: why for space in main for name, why in space.unreadable.items()}
    for name in dict.fromkeys(name for space in (*main, *kin) for name in space.values if _pooling(space, name)):
        value = _pooled(name, [*main, *(annex for annex in kin if name in annex.values)], file)
        if value is None or name in unreadable:
            values.pop(name, None)
            unreadable.setdefault(name, "the spaces that make up this room do not all give the same")
        else:
            values[name] = value
    return replace(
        first,
        mesh=_fused(members, joints),
        values=values,
        unreadable=unreadable,
        sources=tuple(dict.fromkeys(source for space in (first, *members) for source in space.sources)),
        members=members,
        aliases=tuple(name for space in members for name in space.names),
    )


def _pooled(name: str, spaces: Sequence[Part], file: ShipFile) -> Value | None:
    stated = [space.values[name] for space in spaces if name in space.values]
    figures, all_say, way = [value.value for value in stated], len(stated) == len(spaces), _pooling(spaces[0], name)
    if way == "sum":
        # One box gives its figure to the room, not to each piece of it.
        entries = {space: deciding_entry(space, name, file) for space in spaces if name in space.values}
        shares = {id(entry if entry and entry.match.box else space): space[name] for space, entry in entries.items()}
        return Value(sum(shares.values()), stated[0].origin)
    if way == "most":
        return max(stated) if all_say or max(figures) else None
    lacking = [value for value in stated if value.value in (False, "none")]
    return lacking[0] if lacking else stated[0] if all_say and len(set(figures)) == 1 else None


def _fused(spaces: Sequence[Part], joints: Sequence[Contact]) -> Mesh:
    """Faces that do not quite touch would stay inside as a floor or a wall, so each such joint is bridged."""
    solids = [space.solid for space in spaces]
    for joint in joints:
        low, high = (space.solid for space in sorted(joint.spaces, key=lambda space: space.centre[joint.axis]))
        drawn = all(space.sources for space in joint.spaces)
        if not drawn or low.surface_area() + high.surface_area() - (low + high).surface_area() < 1.8 * joint.area:
            step = joint.reach * np.eye(3)[joint.axis]
            solids.append(low.translate(step) ^ high.translate(-step))
    pieces = [piece for piece in union(solids).decompose() if abs(piece.volume()) > 1e-3]
    return Mesh.join(from_solid(piece.simplify(_FILM)) for piece in pieces)
