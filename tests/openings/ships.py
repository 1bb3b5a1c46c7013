"""Small ships whose decks follow a formula, so that every expected height has a closed form."""

from itertools import pairwise

import numpy as np
import pytest
import shapely
from trimesh.transformations import rotation_matrix

from keelcheck.geometry import Mesh, from_solid, to_solid
from keelcheck.testing import ShipBuilder, box, box_ship, cylinder, prism

DEPTH = 4.0


def yacht(size=(40.0, 8.0, DEPTH), **particulars):
    return box_ship(size, **{"rulebooks": ["gl-yacht"], "service": "unrestricted", **particulars})


def coaster(size=(80.0, 12.0, DEPTH), **particulars):
    return box_ship(size, **{"rulebooks": ["rbna"], "type": "cargo", "gross_tonnage": 1500, **particulars})


def curved_deck(x, y):
    """0.8 m of sheer at the ends of a 40 m ship, and 0.16 m of camber."""
    return DEPTH + 0.002 * (x - 20) ** 2 + 0.16 * (1 - (y / 4) ** 2)


def shaped_hull(deck, size=(40.0, 8.0), cells=(80, 32)):
    """A wall-sided hull whose top is z = deck(x, y)."""
    count = np.array([*cells, 1.0])
    grid = np.stack(np.meshgrid(*(np.arange(n + 1.0) for n in cells), indexing="ij"), axis=-1)
    number = np.arange(grid[..., 0].size).reshape(grid.shape[:2])
    x, y = (grid.reshape(-1, 2) / count[:2] * size - [0, size[1] / 2]).T
    a, b, c, d = number[:-1, :-1].ravel(), number[1:, :-1].ravel(), number[1:, 1:].ravel(), number[:-1, 1:].ravel()
    top = np.column_stack([a, b, c, a, c, d]).reshape(-1, 3)
    ring = np.r_[number[:-1, 0], number[-1, :-1], number[:0:-1, -1], number[0, :0:-1]]
    onward, n = np.roll(ring, -1), len(x)
    sides = np.column_stack([ring, ring + n, onward + n, ring, onward + n, onward]).reshape(-1, 3)
    vertices = np.r_[np.column_stack([x, y, deck(x, y)]), np.column_stack([x, y, 0 * x])]
    return Mesh(vertices, np.r_[top, top[:, ::-1] + n, sides])


def reshaped(ship: ShipBuilder, deck=curved_deck, cells=(80, 32)):
    ship["Hull"].mesh = shaped_hull(deck, tuple(ship["Hull"].mesh.size[:2]), cells)
    return ship


def block(x, y, top, bottom=DEPTH, size=1.0):
    return box((x - size / 2, y - size / 2, bottom), (x + size / 2, y + size / 2, top))


def ring(x, y, top, bottom=DEPTH, size=1.0, wall=0.01):
    outer = shapely.box(x - size / 2, y - size / 2, x + size / 2, y + size / 2)
    return prism(outer - outer.buffer(-wall), bottom, top)


def sleeve(x, y, top, bottom=DEPTH, size=1.0):
    """Four walls of no thickness."""
    solid = block(x, y, top, bottom, size)
    return solid.select(np.abs(solid.normals[:, 2]) < 0.5)


def turned(mesh, degrees, axis=(0, 0, 1)):
    return mesh.transformed(rotation_matrix(np.radians(degrees), axis, mesh.centre))


def without(mesh, *holes):
    solid = to_solid(mesh)
    for hole in holes:
        solid -= to_solid(hole)
    return from_solid(solid)


def pipe(x, y, top, bottom=DEPTH, bore=0.15, wall=0.008, sides=16):
    angles = np.linspace(0, 2 * np.pi, sides, endpoint=False)
    outer, inner = (
        np.column_stack([x + r * np.cos(angles), y + r * np.sin(angles)]) for r in (bore / 2 + wall, bore / 2)
    )
    return prism(shapely.Polygon(outer, [inner]), bottom, top)


def housed(ship, role="deckhouse", x=(10, 35), height=2.5, half=3, **attributes):
    return ship.add(role, "House", box((x[0], -half, DEPTH), (x[1], half, DEPTH + height)), **attributes)


def end_door(x, sill, deck=DEPTH, y=0.0):
    return box((x - 0.025, y - 0.4, deck + sill), (x + 0.025, y + 0.4, deck + sill + 1.6))


def side_leaf(x, lower_edge, y=4.0, size=0.4):
    return box((x - size / 2, y - 0.01, lower_edge), (x + size / 2, y + 0.01, lower_edge + size))


def found(ship, slug):
    """The findings of one rule of the ship's rulebook."""
    return ship.check(f"{ship.particulars['rulebooks'][0]}.openings.{slug}")


def status(ship, slug):
    return found(ship, slug).one().status


def assert_least(build, slug, limit, step=1.0):
    """`build(value)` passes at `limit`, and fails `step` below it with that value and that limit."""
    inside, outside = (found(build(value), slug).one() for value in (limit, limit - step))
    assert (inside.status, outside.status) == ("pass", "fail"), (inside.message, outside.message)
    assert outside.required == pytest.approx(limit, abs=abs(step) / 2)
    assert outside.measured == pytest.approx(limit - step, abs=abs(step) / 2)


def assert_most(build, slug, limit, step=1.0):
    assert_least(build, slug, limit, -step)


def flat(x, y):
    return DEPTH + 0 * x


def rail(path, deck=flat, courses=(0.24, 0.62, 0.99), radius=0.01, spacing=1.5):
    """Round courses with their axes at these heights, on stanchions `spacing` apart from the start of each leg."""
    meshes = []
    for start, end in pairwise(np.array(path, dtype=float)):
        length = np.linalg.norm(end - start)
        places = start + np.outer(np.r_[np.arange(0, length - 1e-6, spacing), length] / length, end - start)
        feet = np.column_stack([places, deck(*places.T)])
        meshes += [cylinder(foot, foot + np.array([0, 0, courses[-1]]), 0.02, 4) for foot in feet]
        lifts = np.outer(courses, [0, 0, 1])
        meshes += [cylinder(a + lift, b + lift, radius, 8) for a, b in pairwise(feet) for lift in lifts]
    return Mesh.join(meshes)


def wall(x, y, height=1.0, deck=flat, ports=(), port_height=0.2, sill=0.0):
    """A bulwark along x, inboard of y, with a hole for each (aft, fore) in `ports`."""

    def strip(span, low, high):
        stations = np.unique(np.r_[span, np.arange(np.ceil(span[0]), span[1])])
        line = np.column_stack([stations, deck(stations, y)])
        return shapely.Polygon(np.r_[line + np.array([0, low]), (line + np.array([0, high]))[::-1]])

    holes = [strip(port, sill or -0.1, sill + port_height) for port in ports]
    return prism(strip(x, 0, height) - shapely.union_all([shapely.Polygon(), *holes]), *sorted([y, y * 0.998]), axis=1)
