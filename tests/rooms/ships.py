"""A box hull, 40 by 8 by 4 m, with plating of plain sheets."""

from dataclasses import replace

import shapely

from keelcheck.geometry import Mesh
from keelcheck.testing import box, box_ship, prism

DECK, ROOF = 4.0, 6.5


def hull(*stations, holes=(), **particulars):
    """With a bulkhead at each station, and a main deck that has these holes (x0, y0, x1, y1)."""
    ship = box_ship(**{"rulebooks": ["gl-yacht"], "type": "motor_yacht", "gross_tonnage": 300, **particulars})
    for x in stations:
        ship.add("bulkhead", f"Frame {x}", box((x - 0.004, -4, 0), (x + 0.004, 4, DECK)), watertight=True)
    return deck(ship, "Main deck", (0, -4, 40, 4), DECK, holes)


def deck(ship, name, plan, z, holes=()):
    plate = shapely.box(*plan) - shapely.union_all([shapely.box(*hole) for hole in holes])
    return ship.add("deck", name, prism(plate, z - 0.008, z))


def house(ship, plan=(10, -3, 30, 3), name="House", z=DECK):
    return ship.add("deckhouse", name, box((*plan[:2], z), (*plan[2:], z + ROOF - DECK)))


def wall(ship, name, x, y=(-4, 4), z=(0, DECK), hole=None, **attributes):
    plate = shapely.box(y[0], z[0], y[1], z[1]) - (shapely.box(*hole) if hole else shapely.Polygon())
    return ship.add("bulkhead", name, prism(plate, x - 0.004, x + 0.004, axis=0), **attributes)


def space(ship, name, use, x, y=(-4, 4), z=(0, DECK), **attributes):
    return ship.add("space", name, box((x[0], y[0], z[0]), (x[1], y[1], z[1])), use=use, **attributes)


def use(ship, low, high, name=None, **attributes):
    return ship.table("map", match={"box": [list(low), list(high)]}, set=attributes, **({"name": name} if name else {}))


def stair(ship, x, y=(-0.4, 0.4), z=(0, DECK), name="Stair"):
    profile = [(x[0], z[0]), (x[1], z[1]), (x[1], z[1] - 0.2), (x[0] + 0.2, z[0])]
    return ship.add("stair", name, prism(profile, *y, axis=1))


def outer_door(ship, x=10, **attributes):
    return ship.add("door", "Door", box((x - 0.02, -0.4, DECK + 0.4), (x + 0.02, 0.4, DECK + 2.2)), **attributes)


def rooms(ship):
    return {room.name: room for room in ship.build().find("space")}


def sheet(*corners):
    return Mesh(corners, [(0, 1, 2), (0, 2, 3)])


def with_lids(ship, *lids):
    """The built ship, as if its hull had been closed with these surfaces."""
    built = ship.build()
    closed = replace(built.hull, lids=lids)
    return replace(built, hull=closed, _parts=tuple(closed if part is built.hull else part for part in built._parts))
