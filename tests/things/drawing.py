"""Fittings drawn the way yards draw them, as lists of solids, for a box ship whose deck is at z = 4."""

from itertools import pairwise

import numpy as np
import shapely

from keelcheck.geometry import Mesh, box, cylinder, from_solid, prism, to_solid
from keelcheck.testing import Sketch, box_ship

# How a fitting may be filed: (assemblies, layers), from its name and that of its kind.
FILINGS = {
    "assembly": lambda name, group: (("Ship", group, name), ()),
    "group": lambda name, group: (("Ship", group), ()),
    "layer": lambda name, group: ((), (group.upper(),)),
    "nothing": lambda name, group: ((), ()),
}


def ship_of(*solids, **particulars):
    ship = box_ship(absent=["space"], **particulars)
    ship.parts += [solid for group in solids for solid in group]
    return ship


def drawn(meshes, path=(), layers=(), name="Body{}", role=None, **attributes):
    return [Sketch(role, name.format(n), mesh, dict(attributes), path, layers) for n, mesh in enumerate(meshes, 1)]


def less(mesh, hole):
    return from_solid(to_solid(mesh) - to_solid(hole))


def tube(x, y, radius, low, high, wall=0.008):
    circle = shapely.Point(x, y)
    return prism(circle.buffer(radius, quad_segs=4) - circle.buffer(radius - wall, quad_segs=4), low, high)


def wall_surface(start, end, low, high):
    return Mesh([(*start, low), (*end, low), (*end, high), (*start, high)], [(0, 1, 2), (0, 2, 3)])


def coaming(x=30.0, height=0.45, size=0.8):
    top, far = 4 + height, x + size
    sides = [box((x + 0.008, y, 4), (far - 0.008, y + 0.008, top)) for y in (0, size - 0.008)]
    return sides + [box((at, 0, 4), (at + 0.008, size, top)) for at in (x, far - 0.008)]


def hatch(x=30.0, height=0.45, overhang=0.02):
    top = 4 + height
    lid = box((x - overhang, -0.02, top), (x + 0.8 + overhang, 0.82, top + 0.02))
    return [
        *coaming(x, height),
        lid,
        *(box((x + at, -0.05, top - 0.04), (x + at + 0.08, 0, top + 0.06)) for at in (0.1, 0.6)),
    ]


def door(y=0.0, sill=0.3):
    """Its clear opening is 0.7 by 1.7 m, in a frame that reaches the deck."""
    low = 4 + sill
    frame = less(box((9.97, y - 0.05, 4), (10.03, y + 0.75, low + 1.75)), box((9, y, low), (11, y + 0.7, low + 1.7)))
    leaf = box((9.98, y + 0.003, low + 0.003), (10.02, y + 0.697, low + 1.697))
    return [frame, leaf, box((10.02, y + 0.55, 5), (10.09, y + 0.68, 5.03))]


def portlight(x=20.0):
    ring = shapely.Point(x, 3).buffer(0.185, quad_segs=4) - (pane := shapely.Point(x, 3).buffer(0.15, quad_segs=4))
    return [prism(ring, 3.97, 4.03, axis=1), prism(pane, 3.995, 4.005, axis=1)]


def mushroom(x=25.0, height=0.6):
    top = 4 + height
    head = less(cylinder((x, 2, top - 0.04), (x, 2, top + 0.06), 0.2), cylinder((x, 2, 4), (x, 2, top + 0.05), 0.19))
    return [tube(x, 2, 0.11, 4, top), head, tube(x, 2, 0.16, 4, 4.012, wall=0.05)]


def gooseneck(x=22.0):
    return [
        tube(x, 2, 0.03, 4, 4.76, 0.004),
        box((x - 0.03, 1.97, 4.76), (x + 0.19, 2.03, 4.82)),
        tube(x + 0.16, 2, 0.03, 4.68, 4.76, 0.004),
    ]


def stair(y=0.0):
    """Risers of 200 mm and goings of 250 mm, 0.8 m wide between its stringers."""
    treads = [box((5 + 0.25 * n, y, 4.17 + 0.2 * n), (5.25 + 0.25 * n, y + 0.8, 4.2 + 0.2 * n)) for n in range(10)]
    side = [(5, 4), (5.3, 4), (7.5, 5.76), (7.5, 6), (7.25, 6), (5, 4.2)]
    return treads + [prism(side, at, at + 0.01, axis=1) for at in (y - 0.01, y + 0.8)]


def ladder():
    stiles = [box((15, y, 4), (15.06, y + 0.01, 6.4)) for y in (-0.01, 0.4)]
    return stiles + [cylinder((15.03, 0, z), (15.03, 0.4, z), 0.011) for z in np.arange(4.3, 6.3, 0.3)]


def railing():
    posts = [cylinder((x, -3.9, 4), (x, -3.9, 4.98), 0.017) for x in (1, 2.5, 4, 5.5)]
    return posts + [cylinder((1, -3.9, z), (5.5, -3.9, z), 0.02) for z in (4.25, 4.62, 5)]


def anchor(y=1.0):
    flukes = [box((37.7, at, 4), (38.3, at + 0.15, 4.1)) for at in (y - 0.3, y + 0.15)]
    return [*flukes, box((37.5, y - 0.3, 4), (37.7, y + 0.3, 4.2)), box((37.7, y - 0.04, 4.05), (38.7, y + 0.04, 4.15))]


def pipe(y=1.0, z=1.0):
    """Two lengths with a pair of flanges between them, a bend, and a length across the ship."""
    stations = [(2, 0.04), (6, 0.09), (6.02, 0.09), (6.04, 0.04), (12, None)]
    along = [cylinder((x, y, z), (to, y, z), r) for (x, r), (to, _) in pairwise(stations)]
    bend = box((12, y - 0.04, z - 0.04), (12.08, y + 0.04, z + 0.04))
    return [*along, bend, cylinder((12.04, y, z + 0.04), (12.04, y, z + 2), 0.04)]
