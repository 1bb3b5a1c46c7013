"""Other ways to draw the same rooms. Each function changes a builder in place."""

import numpy as np

from keelcheck.geometry import from_solid, outline, to_solid
from keelcheck.testing import Sketch

# Figures for a whole room, of which each piece has its share.
_SHARED_OUT = ("power_kw", "boiler_kw", "berths", "passengers", "seats")
_HALF = " (part 2)"


def _rooms(ship):
    return [part for part in ship.parts if part.role == "space" and part.attributes.get("use") != "open_deck"]


def rooms_split(ship, random, share=0.5):
    """Some rooms are drawn as two spaces, cut across their longer side."""
    for room in _rooms(ship):
        axis = int(room.mesh.size[:2].argmax())
        if random.random() >= share or room.mesh.size[axis] < 2:
            continue
        cut = room.mesh.bounds[0, axis] + random.uniform(0.35, 0.65) * room.mesh.size[axis]
        halves = to_solid(room.mesh).split_by_plane(np.eye(3)[axis], cut)
        if any(len(half.decompose()) != 1 for half in halves) or _runs_along_plating(ship, room, axis, cut):
            continue
        other = Sketch("space", room.name + _HALF, from_solid(halves[1]), dict(room.attributes))
        room.mesh = from_solid(halves[0])
        for name in _SHARED_OUT:
            if room.attributes.get(name):
                other.attributes[name] = room.attributes[name] // 2
                room.attributes[name] -= other.attributes[name]
        ship.parts.append(other)


def _runs_along_plating(ship, room, axis, cut):
    """A cut in line with a wall or a door would draw two rooms, not one in two pieces."""
    near = (part.mesh for part in ship.parts if part.role in ("bulkhead", "door") and part.mesh.size[axis] < 0.3)
    return any(
        abs(mesh.centre[axis] - cut) < 0.3
        and (mesh.bounds[0] < room.mesh.bounds[1]).all()
        and (mesh.bounds[1] > room.mesh.bounds[0]).all()
        for mesh in near
    )


def rooms_left_out(ship, random, share=0.5):
    """Some rooms are not drawn. The ship file names each, and gives its use and attributes, by a box."""
    rooms = _rooms(ship)
    halved = {room.name.removesuffix(_HALF) for room in rooms if room.name.endswith(_HALF)}
    for room in rooms:
        if random.random() < share and room.name.removesuffix(_HALF) not in halved:
            ship.parts.remove(room)
            stated = {name: value for name, value in room.attributes.items() if value is not None}
            ship.table("map", match={"box": _box_round(room, rooms).tolist()}, name=room.name, set=stated)


def all_rooms_left_out(ship, random):
    rooms_left_out(ship, random, share=1.0)


def _box_round(room, rooms):
    """Round the whole room, or only round its middle if that could take in another."""
    low, high = room.mesh.bounds
    others = (other.mesh.centre for other in rooms if other is not room)
    is_plain = outline(room.mesh).area > 0.95 * room.mesh.size[:2].prod()
    if not is_plain or any((low <= centre).all() and (centre <= high).all() for centre in others):
        return room.mesh.centre + np.array([[-0.1], [0.1]])
    # A box sets its attributes on the doors that it holds too.
    return room.mesh.bounds + np.array([[0.1], [-0.1]])
