"""Box-shaped ships whose damaged states have closed forms."""

import datetime
import math
from itertools import pairwise

from scipy.optimize import brentq

from keelcheck.testing import box, box_ship

L, B, T = 60.0, 12.0, 3.0
# Only the middle compartment is long, so it governs wherever trim does not.
FRAMES = (6.5, 13, 20, 40, 47, 53.5)
OPENINGS = ("hatch", "ventilator", "air_pipe", "door", "window")


def wall(x, breadth=B, depth=8.0):
    return box((x - 0.005, -breadth / 2, 0), (x + 0.005, breadth / 2, depth))


def barge(book, kg=3.5, depth=8.0, frames=FRAMES, length=L, breadth=B, draught=T, **particulars):
    ship = box_ship((length, breadth, depth), draught=draught, rulebooks=[book], water_density=1.0, **particulars)
    for x in frames:
        ship.add("bulkhead", f"Frame {x:g}", wall(x, breadth, depth), watertight=True)
    weight = {"mass": length * breadth * draught, "cog": [length / 2, 0, kg]}
    return ship.table("condition", name="Loaded", weights=[weight]).absent(*OPENINGS, "space")


def yacht(**changes):
    return barge("gl-yacht", **changes)


def inland(**changes):
    return barge("unece-inland", **{"passengers": 100, "cabin_vessel": False, **changes})


def ferry(**changes):
    known = {"passengers": 100, "passenger_class": "I", "constructed": datetime.date(2000, 1, 1)}
    return barge("uk-passenger", **known | changes).absent("survival_craft")


def with_rooms(ship, uses, frames=FRAMES, length=L, breadth=B, depth=8.0):
    ship.particulars["absent"].remove("space")
    for number, (use, (aft, fore)) in enumerate(zip(uses, pairwise((0, *frames, length)), strict=True), start=1):
        ship.add("space", f"Room {number}", box((aft, -breadth / 2, 0), (fore, breadth / 2, depth)), use=use)
    return ship


def with_opening(ship, height, closure="open", x=30.0):
    """The mouth of a pipe in the starboard side."""
    ship.particulars["absent"].remove("air_pipe")
    return ship.add(
        "air_pipe",
        "Pipe",
        box((x - 0.05, -B / 2 - 1e-4, height), (x + 0.05, -B / 2 - 5e-5, height + 1e-4)),
        closure=closure,
    )


def with_wings(ship, width, sides="S"):
    for side in sides:
        sign = 1 if side == "P" else -1
        shape = box((20, sign * B / 2, 0), (40, sign * (B / 2 - width), 8))
        ship.add("tank", f"Wing {side}", shape, content="ballast")
    return ship


def finding(ship, slug):
    return ship.check(f"{ship.particulars['rulebooks'][0]}.stability.{slug}").one()


class Flooded:
    """The wall-sided barge with its middle 20 m open to the sea, over `width` from the starboard side."""

    def __init__(self, kg=3.5, share=0.95, width=B):
        lost, middle = share * 20 * width, (B - width) / 2
        area = L * B - lost
        self.offset = lost * middle / area
        inertia = L * B**3 / 12 - lost * (width**2 / 12 + middle**2) - area * self.offset**2
        self.draught, self.bm = L * B * T / area, inertia / (L * B * T)
        self.gm = self.draught / 2 + self.bm - kg

    def lever(self, heel):
        angle = math.radians(heel)
        return math.sin(angle) * (self.gm + self.bm * math.tan(angle) ** 2 / 2) - self.offset * math.cos(angle)

    def area(self, heel):
        cos = math.cos(math.radians(heel))
        return self.gm * (1 - cos) + self.bm / 2 * (1 / cos + cos - 2)

    def heel(self, heeling=0.0):
        return brentq(lambda angle: self.lever(angle) - heeling, 1e-6, 30)

    def side_draught(self, heel):
        return self.draught + B / 2 * math.tan(math.radians(heel))


def kg_at_which(zero, low=2.0, high=5.5):
    return brentq(zero, low, high)
