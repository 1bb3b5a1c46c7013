"""Turns the plan of one tier into its spaces, a bulkhead between each two of them, and their doors."""

from __future__ import annotations

from itertools import combinations, pairwise
from typing import NamedTuple

import shapely

from ifc_samples.builders.kit import ALL, SampleShip, Span
from keelcheck.geometry import prism


class Room(NamedTuple):
    """`door` is the middle of its door, on one of its walls. A room that runs on from below has no `use`."""

    name: str
    use: str | None
    plan: shapely.Geometry
    door: tuple[float, float] | None = None


def area(x: Span = ALL, y: Span = ALL) -> shapely.Geometry:
    return shapely.box(x[0], y[0], x[1], y[1])


def lay_out(ship: SampleShip, tier: str, below: str, rooms: list[Room]) -> None:
    """Fill the body `tier`, whose floor is the top of the body `below`."""
    for room in rooms:
        if room.use:
            ship.add("space", room.name, ship.trimmed(prism(room.plan, *ALL), tier), use=room.use)
    for one, other in combinations(rooms, 2):
        for number, line in enumerate(_shared_walls(one, other), start=1):
            name = f"{one.name} / {other.name} bulkhead" + (f" {number}" if number > 1 else "")
            aft, right, fore, left = line.bounds
            facing = "x" if aft == fore else "y"
            x, y = (aft, (right, left)) if facing == "x" else ((aft, fore), right)
            ship.bulkhead(name, x, y, inside=tier, watertight=False)
            for room in (one, other):
                if room.door and line.intersects(shapely.Point(room.door)):
                    sill = ship.top_of(below, *room.door) + (0.03 if below == "Hull" else 0.0)
                    width = 0.9 if room.use == "stairway" else 0.8
                    ship.door(f"{room.name} door", name, (*room.door, sill), facing, width)


def _shared_walls(one: Room, other: Room) -> list[shapely.LineString]:
    shared = one.plan.boundary.intersection(other.plan.boundary)
    runs = shapely.get_parts(shapely.line_merge(shared).simplify(0))
    return [shapely.LineString(ends) for run in runs for ends in pairwise(run.coords)]
