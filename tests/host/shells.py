"""Ways in which CAD programs hand over a hull."""

import itertools

import numpy as np

from keelcheck.geometry import Mesh, box, from_solid, to_solid


def open_top(hull):
    return hull.select(hull.normals[:, 2] < 0.7)


def without_transom(shell):
    return shell.select(shell.normals[:, 0] > -0.99)


def port_half(shell):
    return shell.select(shell.triangles[..., 1].mean(axis=1) > 0)


def patches(shell, length=6.0, height=1.6):
    """The surface in strakes and butts, along its own edges."""
    x, y, z = shell.triangles.mean(axis=1).T
    keys = np.column_stack([x // length, np.sign(y), z // height, shell.normals[:, 0] < -0.99])
    labels = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    return [shell.select(labels == label) for label in np.unique(labels)]


def subdivided(mesh):
    finer = mesh.trimesh.subdivide()
    return Mesh(finer.vertices, finer.faces)


def unsewn(shell, gap, seed=1):
    """Patches with mixed normals and unlike meshes, each knocked up to `gap` out of place."""
    random = np.random.default_rng(seed)
    pieces = [subdivided(patch) if random.random() < 0.5 else patch for patch in patches(shell)]
    return [
        (piece.flipped() if random.random() < 0.5 else piece).moved(random.uniform(-gap, gap, 3)) for piece in pieces
    ]


def hollow(hull, thickness):
    """Shell plating inside the moulded surface, open at the top."""
    inner = hull.vertices.copy()
    shell = open_top(hull)
    normals = np.zeros_like(inner)
    for corner in range(3):
        np.add.at(normals, hull.faces[hull.normals[:, 2] < 0.7][:, corner], shell.normals)
    inner -= thickness * normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-9)
    inner[np.unique(hull.faces[hull.normals[:, 2] >= 0.7]), 2] += 2 * thickness
    inner[:, 1] = np.where(inner[:, 1] * hull.vertices[:, 1] < 0, 0, inner[:, 1])
    return to_solid(hull) - to_solid(Mesh(inner, hull.faces))


def cut_up(solid, xs, ys, zs, gap=0.0):
    """The solid in the cells of a grid, `gap` apart."""
    spans = [list(itertools.pairwise([-1e3, *cuts, 1e3])) for cuts in (xs, ys, zs)]
    cells = (np.array(cell).T + np.array([[gap / 2], [-gap / 2]]) for cell in itertools.product(*spans))
    pieces = (piece for cell in cells for piece in (solid ^ to_solid(box(*cell))).decompose())
    return [from_solid(piece) for piece in pieces if piece.volume() > 1e-5]
