"""Which spaces are one room.

Spaces with different uses stay apart, so that each is judged as what it is and the gap between them as a gap.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from keelcheck.enclosure.room_contacts import Boxes, Contact, Plating
from keelcheck.enclosure.room_pooling import can_pool, deciding_entry, one_room
from keelcheck.geometry.mesh import components
from keelcheck.recognition.part import Part
from keelcheck.recognition.tagging import Tagger
from keelcheck.shipfile.file import ShipFile

# Rooms of these uses have walls, whether or not the model shows them.
WALLED_USES = frozenset(
    {
        *("cabin", "sanitary", "hospital", "sauna", "lift", "escape_trunk", "store", "paint_store", "baggage"),
        *("refrigerated", "chain_locker", "void", "battery_room", "emergency_generator"),
    }
)
_MACHINERY = ("engine_room", "machinery")
_CASINGS = (*_MACHINERY, "void", None)
_SHAFTS = ("stairway", "lift", "escape_trunk")
_TOUCHING, _CEILING, _NARROWEST = 0.05, 0.5, 0.3
# Spaces that are open over a smaller share of their boundary have a wall with a doorway between them.
_OPEN_PLAN = 0.3
_STOREY = 1.8
_LARGEST_TRUNK = 4.0


def joined_rooms(
    spaces: Sequence[Part], bodies: Sequence[Part], parts: Sequence[Part], file: ShipFile, tagger: Tagger
) -> dict[Part, Part]:
    """The room that each space is part of, for those that are not a room by themselves."""
    spaces = [space for space in spaces if space.get("use") != "open_deck"]
    layout = _Layout(spaces, bodies, parts, file)
    contacts = list(layout.contacts())
    annexes = layout.annexes(contacts)
    peers = layout.peers([contact for contact in contacts if annexes.keys().isdisjoint(contact.spaces)])
    rooms: dict[Part, Part] = {}
    for members, joints in _groups([*annexes.values(), *peers]):
        main = sorted((space for space in members if space not in annexes), key=lambda s: -round(s.solid.volume(), 3))
        room = one_room(main, [space for space in members if space in annexes], joints, file)
        if not room.sources and len(main) == 1 and not any(map(layout.has_own_use, members)):
            # The ship file may have a box round the middle of the whole, which is that of none of its cells.
            whole = tagger.with_attributes(tagger.with_name(replace(room, members=tuple(main))))
            room = replace(whole, members=room.members)
        rooms |= dict.fromkeys(members, room)
    return rooms


def _groups(contacts: Sequence[Contact]) -> Iterable[tuple[list[Part], list[Contact]]]:
    number = {space: n for n, space in enumerate(dict.fromkeys(s for contact in contacts for s in contact.spaces))}
    labels = components(np.array([[number[space] for space in contact.spaces] for contact in contacts]), len(number))
    groups: dict[int, tuple[list[Part], list[Contact]]] = defaultdict(lambda: ([], []))
    for space in number:
        groups[labels[number[space]]][0].append(space)
    for contact in contacts:
        groups[labels[number[contact.spaces[0]]]][1].append(contact)
    return groups.values()


class _Layout:
    def __init__(self, spaces: Sequence[Part], bodies: Sequence[Part], parts: Sequence[Part], file: ShipFile) -> None:
        self._spaces, self._plating = spaces, Plating(bodies, parts)
        self._flights = Boxes([part for part in parts if part.role in ("stair", "ladder")])
        self._doors = Boxes([part for part in parts if part.role == "door"])
        self._bathrooms = Boxes([space for space in spaces if space.get("use") == "sanitary"])
        # A model without any walls, or without any decks, shows nothing of what is between its spaces.
        shown = {part.role for part in parts}
        self._axes = (0, 1) * ("bulkhead" in shown) + (2,) * ("deck" in shown)
        self._entries = {space: id(deciding_entry(space, "use", file)) for space in spaces if not space.sources}
        self._shared = Counter(self._entries.values())

    def has_own_use(self, space: Part) -> bool:
        """False if it has none, or only that of a box round several rooms, which may take it in by chance."""
        use = space.get("use")
        if use in (None, "void"):
            return False
        return bool(space.sources) or use in (*_MACHINERY, *_SHAFTS) or self._shared[self._entries[space]] == 1

    def contacts(self) -> Iterator[Contact]:
        bounds = np.reshape([space.bounds for space in self._spaces], (-1, 2, 3))
        # Undrawn rooms come last, so `one` is such where either is, and has its faces on the plating.
        for number, one in enumerate(self._spaces):
            shared = np.minimum(bounds[:number, 1], one.bounds[1]) - np.maximum(bounds[:number, 0], one.bounds[0])
            near = np.flatnonzero(shared.min(axis=1) >= -_CEILING)
            for other, overlap in zip((self._spaces[n] for n in near.tolist()), shared[near].tolist(), strict=True):
                for axis in self._axes:
                    reach = _CEILING if axis == 2 and other.sources and not one.sources else _TOUCHING
                    faces = overlap[axis] >= -reach and min(overlap[axis - 1], overlap[axis - 2]) >= _NARROWEST
                    if faces and _could_join(one, other, axis):
                        contact = self._plating.contact(one, other, axis, reach)
                        if contact and one.is_solid and other.is_solid:
                            yield contact

    def annexes(self, contacts: Sequence[Contact]) -> dict[Part, Contact]:
        """The spaces that are no room without the one above or below: a casing, a coachroof, a sunk floor."""
        found: dict[Part, Contact] = {}
        hosts: dict[Part, Part] = {}
        for contact in sorted((each for each in contacts if each.axis == 2), key=lambda each: -each.open_area):
            if (annex := self._annex(contact)) is not None and annex not in found:
                top = host = contact.spaces[contact.spaces[0] is annex]
                while top in hosts:
                    top = hosts[top]
                if top is not annex:
                    found[annex], hosts[annex] = contact, host
        return found

    def _annex(self, contact: Contact) -> Part | None:
        lower, upper = sorted(contact.spaces, key=lambda space: space.centre[2])
        floorless, roofless = (contact.open_area > _plan_area(space) / 2 for space in (upper, lower))
        sunk, hood = roofless and _is_low(lower), floorless and _is_low(upper)
        if not (sunk or hood or (floorless and (_is_low(lower) or not self._is_well(contact, upper)))):
            return None
        if lower.get("use") in _MACHINERY and upper.get("use") in _CASINGS:
            return lower if (lower.get("use"), upper.get("use")) == ("machinery", "engine_room") else upper
        own = [self.has_own_use(space) for space in (lower, upper)]
        if (all(own) and not can_pool(lower, upper)) or (upper.get("use") in _SHAFTS and not sunk):
            return None
        if own[0] != own[1] and not (hood and lower.get("use") == upper.get("use")):
            return upper if own[0] else lower
        return lower if _is_low(lower) and not hood else upper

    def _is_well(self, contact: Contact, upper: Part) -> bool:
        """Whether people climb through it. A ladder may also run up a casing, which is wider than a trunk."""
        gaps = np.array([contact.gaps.min(axis=0), contact.gaps.max(axis=0)])
        roles = {flight.role for flight in self._flights.near(gaps, np.array([0.0, 0.0, _CEILING]))}
        return "stair" in roles or (bool(roles) and _plan_area(upper) < _LARGEST_TRUNK)

    def peers(self, contacts: Sequence[Contact]) -> Iterator[Contact]:
        """The contacts between spaces that are one room drawn in pieces."""
        for members, joints in _groups([contact for contact in contacts if _is_open_plan(contact)]):
            if members[0].get("use") == "cabin" and sum(map(self._has_way_in, members)) != 1:
                continue
            if members[0].get("use") not in WALLED_USES or self._is_walled_round(members, joints):
                yield from joints

    def _has_way_in(self, cabin: Part) -> bool:
        """Two that each have their own are two cabins, and the partition between them is lacking."""
        for door in self._doors.near(cabin.bounds, _NARROWEST):
            middle = np.array([door.centre, door.centre])
            beside = np.abs(door.centre - np.clip(door.centre, *cabin.bounds)) <= np.where(
                np.arange(3) == door.size.argmin(), _NARROWEST, 0.0
            )
            if beside.all() and not self._bathrooms.near(middle, _TOUCHING):
                return True
        return bool(self._flights.near(cabin.bounds, -_TOUCHING))

    def _is_walled_round(self, members: Sequence[Part], joints: Sequence[Contact]) -> bool:
        """Cabins in a row, with no wall to their corridor either, are drawn without their partitions."""
        bare, whole = np.sum([self._plating.open_sides(space) for space in members], axis=0)
        between = 2 * sum(joint.open_area for joint in joints if joint.axis < 2)
        return bool(bare - between < 0.1 * (whole - between))


def _plan_area(space: Part) -> float:
    return float(np.abs(space.mesh.area_vectors[:, 2]).sum() / 2)


def _is_low(space: Part) -> bool:
    return bool(space.size[2] < _STOREY)


def _could_join(one: Part, other: Part, axis: int) -> bool:
    """What the uses alone tell, which spares measuring most pairs."""
    alike = one.get("use") is not None and one.get("use") == other.get("use")
    if axis < 2:
        return alike
    lower, upper = (one, other) if one.bounds[0, 2] < other.bounds[0, 2] else (other, one)
    casing = lower.get("use") in _MACHINERY and upper.get("use") in _CASINGS
    return casing or not (one.sources and other.sources) or (alike and (_is_low(one) or _is_low(other)))


def _is_open_plan(contact: Contact) -> bool:
    one, other = contact.spaces
    if one.get("use") is None or one.get("use") != other.get("use") or not can_pool(one, other):
        return False
    if contact.axis == 2 and one.get("use") == "escape_trunk" and not (one.sources and other.sources):
        return True
    if any(_must_be_whole(part) or part.role == "door" for part in contact.parts):
        return False
    if contact.axis == 2 and one.get("use") in _MACHINERY:
        return True
    if contact.axis == 2 and (one.get("use") in _SHAFTS or not (_is_low(one) or _is_low(other))):
        return False
    return contact.open_area >= _OPEN_PLAN * contact.area


def _must_be_whole(plate: Part) -> bool:
    """A gap in such plating is a fault, whatever lies on its two sides."""
    return any(plate.values[name].value for name in ("watertight", "collision", "main_zone") if name in plate.values)
