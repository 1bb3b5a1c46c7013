"""Where the main bulkheads stand against the ends of the ship and of its machinery space."""

from __future__ import annotations

from bisect import bisect
from dataclasses import dataclass

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck.arrangement import Bulkhead, collision_bulkhead, main_bulkheads, parts_near

# A space drawn to its lining or to the stiffeners ends about this far from the plating.
LINING = 0.35
_MACHINERY_ANNEXES = ("engine_room", "machinery", "workshop", "control_station", "battery_room", "escape_trunk")


def abaft_forward_perpendicular(ship: Ship, bulkhead: Bulkhead) -> tuple[float, float]:
    """The distances of its foremost and its aftmost plating."""
    aft, fore = bulkhead.extent
    return ship.forward_perpendicular - fore, ship.forward_perpendicular - aft


def afterpeak_bulkhead(ship: Ship) -> Bulkhead | None:
    """The main bulkhead marked `afterpeak`, or else the aftmost. It is never the collision bulkhead."""
    main = [bulkhead for bulkhead in main_bulkheads(ship) if bulkhead is not collision_bulkhead(ship)]
    if any(part.get("afterpeak") for part in ship.find("bulkhead")):
        main = [bulkhead for bulkhead in main if any(part.get("afterpeak") for part in bulkhead.parts)]
    return main[0] if main else None


def plating_between(ship: Ship, aft: float, fore: float, watertight: bool | None = None) -> list[Part]:
    """Athwartships plating low in the hull with that value of `watertight`: by default, with none."""
    low, high = ship.hull.bounds
    near = parts_near(ship, [(aft, low[1], low[2]), (fore, high[1], ship.hull.centre[2])], "bulkhead")
    return [part for part in near if part.size[0] < part.size[1] and part.get("watertight") is watertight]


def compartment_number(ship: Ship, x: float) -> int:
    """How many main bulkheads stand abaft a station."""
    return bisect([bulkhead.station for bulkhead in main_bulkheads(ship)], x)


def compartment_ends(ship: Ship, number: int) -> tuple[float, float]:
    aft, fore = ship.hull.bounds[:, 0]
    ends = [aft, *(bulkhead.station for bulkhead in main_bulkheads(ship)), fore]
    return float(ends[number]), float(ends[number + 1])


@measurement
def engine_rooms(ship: Ship) -> list[Part]:
    """The engine rooms in the hull; failing those, its largest machinery space."""
    spaces = ship.parts("space")
    in_hull = [space for space in spaces if space.bounds[0, 2] < ship.hull.centre[2] + ship.hull.size[2] / 4]
    if rooms := [space for space in in_hull if space.get("use") == "engine_room"]:
        return rooms
    unknown = [space for space in in_hull if space.get("use") is None]
    machinery = [space for space in in_hull if space.get("use") == "machinery"]
    if machinery and not unknown:
        return [max(machinery, key=lambda space: space.size.prod())]
    fix = 'Model the machinery space and give it use = "engine_room".'
    raise MissingData("a space with the use engine_room", fix, unknown)


@dataclass(frozen=True)
class MachineryEnd:
    """`x` is where the machinery space stops, and `bulkhead` the main bulkhead there, if any."""

    room: Part
    name: str
    x: float
    bulkhead: Bulkhead | None


@measurement
def machinery_ends(ship: Ship) -> list[MachineryEnd]:
    return [_end(ship, room, way) for room in engine_rooms(ship) for way in (0, 1)]


def _end(ship: Ship, room: Part, way: int) -> MachineryEnd:
    """Walks from the room's end through workshops, control rooms and tanks until a bulkhead or another space."""
    name, sense = ("aft", "forward")[way], 2 * way - 1
    x = float(room.bounds[way, 0])
    while True:
        there = [b for b in main_bulkheads(ship) if b.extent[0] - LINING <= x <= b.extent[1] + LINING]
        if there:
            return MachineryEnd(room, name, x, min(there, key=lambda bulkhead: abs(bulkhead.station - x)))
        face = room.centre + (room.bounds - room.centre) * 0.5
        face[:, 0] = x + sense * (LINING + 0.01)
        beyond = parts_near(ship, face, "space", "tank")
        if not beyond or any(part.role == "space" and part.get("use") not in _MACHINERY_ANNEXES for part in beyond):
            return MachineryEnd(room, name, x, None)
        x = sense * min(sense * float(part.bounds[way, 0]) for part in beyond)


@measurement
def machinery_bulkheads(ship: Ship) -> list[Bulkhead]:
    """The main bulkheads from the aft end of the engine rooms to their fore end."""
    ends = [end.x for end in machinery_ends(ship)]
    aft, fore = min(ends) - LINING, max(ends) + LINING
    return [each for each in main_bulkheads(ship) if each.extent[1] >= aft and each.extent[0] <= fore]
