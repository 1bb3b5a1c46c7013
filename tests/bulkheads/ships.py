"""Small ships with bulkheads, shared by the tests of this folder."""

import numpy as np
import shapely

from keelcheck.geometry import Mesh, box, prism, section
from keelcheck.testing import ShipBuilder, box_ship

SECTION = shapely.box(-4, 0, 4, 4)


def plate(x, shape=SECTION, thickness=0.01):
    return prism(shape, x - thickness / 2, x + thickness / 2, axis=0)


def surface(x, shape=SECTION):
    solid = prism(shape, x, x + 1, axis=0)
    return solid.select((solid.triangles[:, :, 0] == x).all(axis=1))


def divided(stations=(3, 10, 18, 37), size=(40, 8, 4), **particulars):
    """A box, 40 × 8 × 4 m at 2 m unless told, with a watertight bulkhead "WTB x" at each station."""
    ship = box_ship(size, **particulars)
    for x in stations:
        ship.add("bulkhead", f"WTB {x}", plate(x, shapely.box(-size[1] / 2, 0, size[1] / 2, size[2])), watertight=True)
    return ship


def room(ship, name, aft, fore, use, low=0, high=4, **attributes):
    return ship.add("space", name, box((aft, -4, low), (fore, 4, high)), use=use, **attributes)


def leaf(x, y=0.0, sill=0.5, width=0.8, height=1.9):
    return box((x - 0.03, y - width / 2, sill), (x + 0.03, y + width / 2, sill + height))


def shaped(**particulars):
    """40 m long, with flared sides, 0.2 m of camber, and sheer and taper forward of x = 20.

    At the waterline, z = 2, the half-breadth is 3.5 m aft and falls evenly to 1.75 m at the bow.
    """
    ring = [(-3, 0), (3, 0), (3.5, 2), (4, 4), (0, 4.2), (-4, 4), (-3.5, 2)]
    hull = prism(ring, 0, 1, axis=0)
    pieces = []
    for aft in (0, 20):
        x, y, z = (hull.vertices * (20, 1, 1) + (aft, 0, 0)).T
        forward = np.clip((x - 20) / 20, 0, 1)
        piece = Mesh(np.column_stack([x, y * (1 - forward / 2), z + forward * (z > 3)]), hull.faces)
        pieces.append(piece.select(~(piece.triangles[:, :, 0] == 20).all(axis=1)))
    return ShipBuilder(draught=2.0, **particulars).add("hull", "Hull", Mesh.join(pieces).welded())


def section_of(ship, x):
    return section(ship["Hull"].mesh, x, axis=0)


POWER_DOOR = {
    "closure": "watertight",
    "motion": "sliding",
    "powered": True,
    "remote_closing": True,
    "use_at_sea": "used",
    "hand_gear": "both_sides_and_above",
    "indicator": "bridge_and_local",
    "closing_alarm": True,
    "emergency_power": True,
    "alarm_lead_s": 7,
    "closing_time_s": 35,
    "hand_closing_time_s": 80,
    "closing_list_deg": 30,
    "control_height_m": 1.7,
    "stored_strokes": 3,
    "test_head_m": 4,
    "seal": "gasket",
    "leakage_l_min": 0,
}
HAND_DOOR = {
    "closure": "watertight",
    "motion": "hinged",
    "powered": False,
    "remote_closing": False,
    "use_at_sea": "normally_closed",
    "hand_gear": "both_sides",
    "indicator": "bridge_and_local",
    "quick_acting": True,
    "closing_notice": True,
    "lockable": True,
}


def with_door(attributes, mesh=None, uses=("engine_room", "store"), floor=0, size=(40, 8, 4), **particulars):
    """The door "D" in the bulkhead at x = 18, between the spaces "Aft" and "Fore"."""
    ship = divided(size=size, **particulars)
    for name, aft, fore, use in zip(("Aft", "Fore"), (10, 18), (18, 37), uses, strict=False):
        room(ship, name, aft, fore, use, floor, size[2])
    return ship.add("door", "D", mesh or leaf(18, sill=floor + 0.5), **attributes)


def flat(ship, z, aft=0, fore=40, half=4, **attributes):
    return ship.add("deck", f"Deck {z}", box((aft, -half, z - 0.01), (fore, half, z)), **attributes)


def statuses(book):
    """A function that gives the statuses of one of the book's rules on a ship, in one string."""
    return lambda ship, slug: " ".join(ship.check(f"{book}.bulkheads.{slug}").statuses)
