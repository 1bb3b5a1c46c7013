"""Shapes, and slow answers that share no code with the engine: mesh booleans and general root finders."""

import manifold3d
import numpy as np
import trimesh
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

from keelcheck.hydro import Body

SEA = 1.025


def box_mesh(low, high):
    return trimesh.creation.box(bounds=[low, high])


def body(mesh):
    return Body.from_mesh(mesh.vertices, mesh.faces)


def box(low, high):
    return body(box_mesh(low, high))


def round_hull(length=30.0, breadth=7.0, depth=4.0, y=0.0):
    """The lower part of an egg, fuller aft, with a flat deck."""
    egg = trimesh.creation.icosphere(2)
    points = egg.vertices.copy()
    points[:, 1] *= 1 - 0.25 * points[:, 0]
    points = points * [length / 2, breadth / 2, depth * 0.8] + [length / 2, y, depth * 0.8]
    return to_mesh(solid(trimesh.Trimesh(points, egg.faces)).trim_by_plane([0, 0, -1], -depth))


def catamaran():
    hulls = [solid(round_hull(20, 2.4, 2.5, y)) for y in (-3.5, 3.5)]
    return to_mesh(hulls[0] + hulls[1] + solid(box_mesh((4, -3.5, 1.8), (15, 3.5, 2.6))))


def solid(mesh):
    faces = np.array(mesh.faces, dtype=np.uint64)
    made = manifold3d.Manifold(manifold3d.Mesh64(np.array(mesh.vertices), faces))
    assert made.volume() > 0
    return made


def to_mesh(shape):
    made = shape.to_mesh64()
    return trimesh.Trimesh(np.array(made.vert_properties[:, :3]), np.array(made.tri_verts), process=False)


def turn(heel, trim):
    return Rotation.from_euler("xy", [heel, trim], degrees=True).as_matrix()


def below(shape, up, level):
    """The volume under a plane and its first moments, in ship axes."""
    part = shape.trim_by_plane(-up, -level)
    if part.volume() < 1e-12:
        return np.zeros(4)
    properties = trimesh.triangles.mass_properties(to_mesh(part).triangles, skip_inertia=True)
    return properties.volume * np.array([1, *properties.center_mass])


def level_for(shape, up, volume):
    heights = to_mesh(shape).vertices @ up
    return brentq(lambda z: shape.trim_by_plane(-up, -z).volume() - volume, heights.min(), heights.max())


def float_at(hull, mass, cog, heel, tanks=(), flooded=(), trims=(-12, 12)):
    """GZ, trim and level. Floodwater is added weight, iterated until it stands level with the sea.

    `tanks` are (solid, volume, density) and `flooded` are (solid, permeability).
    """

    def balance(trim):
        axes = turn(heel, trim)
        up = axes[2]
        ship = mass * np.array([1, *cog])
        for tank, volume, density in tanks:
            ship = ship + density * below(tank, up, level_for(tank, up, volume))
        water = np.zeros(4)
        for _ in range(200):
            level = level_for(hull, up, (ship[0] + water[0]) / SEA)
            before = water[0]
            water = sum((SEA * share * below(space, up, level) for space, share in flooded), np.zeros(4))
            if abs(water[0] - before) < 1e-8 * mass:
                break
        moment = ship + water - SEA * below(hull, up, level)
        return axes @ moment[1:] / ship[0], level

    trim = brentq(lambda angle: balance(angle)[0][0], *trims, xtol=1e-7)
    levers, level = balance(trim)
    return levers[1], trim, level


def box_gz(breadth, depth, draught, kg, heel):
    """Closed forms for a box to 90°: wall-sided, then a wet or dry triangle, then wall-sided on its side."""
    sin, cos, tan = (f(np.radians(heel)) for f in (np.sin, np.cos, np.tan))
    whole, wet = breadth * depth, breadth * draught
    least = min(wet, whole - wet)
    if tan <= 2 * least / breadth**2:
        y, z = breadth**2 * tan / (12 * draught), draught / 2 + breadth**2 * tan**2 / (24 * draught)
    elif tan <= depth**2 / (2 * least):
        along = np.sqrt(2 * least / tan)
        y, z = breadth / 2 - along / 3, along * tan / 3
        if wet > least:
            y, z = least * y / wet, (whole * depth / 2 - least * (depth - z)) / wet
    else:
        width = wet / depth
        y = breadth / 2 - width / 2 - depth**2 / (24 * width * tan**2)
        z = depth / 2 - depth**2 / (12 * width * tan)
    return y * cos + (z - kg) * sin
