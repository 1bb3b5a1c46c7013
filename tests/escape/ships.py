"""Small layouts for the walking and escape tests, drawn as plain boxes on the deck of a box hull."""

import numpy as np
import shapely
from trimesh.transformations import rotation_matrix

from keelcheck.geometry import Mesh
from keelcheck.testing import ShipBuilder, box, prism

DECK, STOREY = 4.0, 2.5
LOWER, UPPER = DECK - STOREY, DECK + STOREY


class Layout(ShipBuilder):
    """Plans are (x0, y0, x1, y1) or shapely areas; a room brings its own thin walls."""

    def __init__(self, ends=(0, 60), **particulars):
        super().__init__(**{"draught": 1.0, **particulars})
        self.add("hull", "Hull", box((ends[0], -8, 0), (ends[1], 8, DECK)))

    def room(self, name, use, plan, z=DECK, height=STOREY, walls=True, **attributes):
        area = shapely.box(*plan) if isinstance(plan, tuple) else plan
        self.add("space", name, prism(area, z, z + height), use=use, **attributes)
        ring = shapely.get_coordinates(area.exterior)
        for number in range(len(ring) - 1 if walls else 0):
            self.wall(f"{name} wall {number}", ring[number], ring[number + 1], z, height)
        return self

    def wall(self, name, start, end, z=DECK, height=STOREY, **attributes):
        corners = [(*start, z), (*end, z), (*end, z + height), (*start, z + height)]
        self.add("bulkhead", name, Mesh(corners, [(0, 1, 2), (0, 2, 3)]), **attributes)
        return self

    def door(self, name, x, y, facing, z=DECK, width=0.9, height=2.0, role="door", **attributes):
        half = np.array((0.02, width / 2) if facing == "x" else (width / 2, 0.02))
        self.add(role, name, box((x - half[0], y - half[1], z), (x + half[0], y + half[1], z + height)), **attributes)
        return self

    def stair(self, name, foot, head, y, z=DECK, rise=STOREY, steps=None, **attributes):
        """A sloping slab, or a flight of steps, that climbs along x between the two values of `y`."""
        if steps:
            run, up = np.linspace(foot, head, steps + 1), np.linspace(z, z + rise, steps + 1)
            profile = [*zip(np.repeat(run, 2)[:-1], np.repeat(up, 2)[1:], strict=True), (head, z)]
        else:
            profile = [(foot, z), (head, z + rise), (head, z + rise - 0.2), (foot + (head - foot) * 0.2 / rise, z)]
        self.add("stair", name, prism(shapely.Polygon(profile).simplify(1e-9), *y, axis=1), **attributes)
        return self

    def stair_rail(self, name, foot, head, y, z=DECK, rise=STOREY):
        profile = [(foot, z + 0.86), (head, z + rise + 0.86), (head, z + rise + 0.9), (foot, z + 0.9)]
        self.add("railing", name, prism(profile, *y, axis=1))
        return self

    def rail(self, name, plan, z=DECK, top=0.9):
        self.add("railing", name, box((*plan[:2], z + top - 0.04), (*plan[2:], z + top)))
        return self

    def ladder(self, name, x, y, z=LOWER, top=DECK, hatch=0.8, **attributes):
        self.add("ladder", name, box((x - 0.02, y - 0.2, z), (x + 0.02, y + 0.2, top)), **attributes)
        if hatch:
            self.add(
                "hatch",
                f"{name} hatch",
                box((x - hatch / 2, y - hatch / 2, top), (x + hatch / 2, y + hatch / 2, top + 0.3)),
            )
        return self

    def turned(self, degrees, about=(20.0, 0.0, 0.0)):
        for part in self.parts[1:]:
            part.mesh = part.mesh.transformed(rotation_matrix(np.radians(degrees), (0, 0, 1), about))
        return self


def turn(point, degrees, about=(20.0, 0.0, 0.0)):
    return (rotation_matrix(np.radians(degrees), (0, 0, 1), about) @ (*point, 1.0))[:3]


def named(ship, name):
    return next(part for part in ship.all_parts if part.name == name)
