"""Small ships of plain boxes, whose distances can be worked by hand."""

import numpy as np

from keelcheck.testing import ShipBuilder, box

DECK = 4.0


class Ship(ShipBuilder):
    """A box hull with its deck at z = 4. Rooms stand on z = 1 unless told."""

    def __init__(self, book, length=40.0, breadth=8.0, **particulars):
        super().__init__(**{"draught": 2.0, "rulebooks": [book], **particulars})
        self.book = book
        self.add("hull", "Hull", box((0, -breadth / 2, 0), (length, breadth / 2, DECK)))

    def room(self, name, use, x, y=(-4, 4), z=(1, DECK), **attributes):
        return self.add("space", name, box(*np.array([x, y, z]).T), use=use, **attributes)

    def wall(self, name, x, y=(-4, 4), z=(1, DECK), **attributes):
        """Without thickness to speak of; transverse if x is one number."""
        x, y = (span if isinstance(span, tuple) else (span - 0.001, span + 0.001) for span in (x, y))
        return self.add("bulkhead", name, box(*np.array([x, y, z]).T), **attributes)

    def door(self, name, x, y=0.0, z=1.0, facing="x", **attributes):
        half = np.array([0.01, 0.4] if facing == "x" else [0.4, 0.01])
        at = np.array([x, y])
        return self.add("door", name, box((*(at - half), z), (*(at + half), z + 2)), **attributes)

    def put(self, role, x, y=0.0, z=1.5, name=None, times=1, **attributes):
        for _ in range(times):
            mesh = box((x - 0.05, y - 0.05, z), (x + 0.05, y + 0.05, z + 0.4))
            self.add(role, name or f"{role} {len(self.parts)}", mesh, **attributes)
        return self

    def extinguisher(self, x, y=0.0, z=1.5, agent="powder", kg=6, **more):
        return self.put("extinguisher", x, y, z, agent=agent, mass_kg=kg, **more)

    def judge(self, slug):
        return self.check(f"{self.book}.firefighting.{slug}")

    def status(self, slug):
        """The gravest status that a rule gives."""
        statuses = self.judge(slug).statuses
        order = ("error", "fail", "missing", "manual", "pass", "not_applicable")
        assert "error" not in statuses, [(finding.message, finding.working) for finding in self.judge(slug)]
        return min(statuses, key=order.index)

    def failure(self, slug):
        return self.judge(slug).with_status("fail", "error").one()

    def needs(self, slug):
        assert self.status(slug) == "missing"
        return self.judge(slug).with_status("missing").one().needs


def yacht(length=40.0, **particulars):
    return Ship("gl-yacht", length, **particulars)


def inland(length=40.0, **particulars):
    return Ship("unece-inland", length, **particulars)


def cargo(gt=1500, length=40.0, **particulars):
    return Ship("rbna", length, **{"type": "cargo", "passengers": 0, "gross_tonnage": gt, **particulars})


def liner(gt=1500, passengers=100, length=40.0, **particulars):
    return Ship("rbna", length, type="passenger", passengers=passengers, gross_tonnage=gt, **particulars)


def off_a_corridor(ship, use, x=(10, 20), y=(-4, 4), **attributes):
    """Adds "Room", with "Door" in its aft wall to "Corridor", which runs from x = 0."""
    ship.room("Corridor", "corridor", (0, x[0])).room("Room", use, x, y, **attributes)
    return ship.wall("Wall", x[0]).door("Door", x[0], sum(y) / 2)


def two_zones(ship):
    """Two lounges with a main zone bulkhead and its door at x = 20."""
    ship.room("Aft", "lounge", (0, 20)).room("Fore", "lounge", (20, 40))
    return ship.wall("Zone bulkhead", 20, main_zone=True).door("Zone door", 20)
