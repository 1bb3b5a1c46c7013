"""Half hulls, which is how lines are usually drawn."""

from __future__ import annotations

import numpy as np

from keelcheck.geometry import Mesh
from keelcheck.geometry.topology import consistently_wound, free_edges


class Unusable(Exception):
    """The hull cannot be used as it is. `centreline` is set where the cause is a half that lies off y = 0."""

    def __init__(self, cause: str, remedy: str, centreline: float | None = None) -> None:
        self.cause, self.remedy, self.centreline = cause, remedy, centreline


def with_mirror_image(mesh: Mesh) -> Mesh:
    """Both halves if the mesh keeps to one side of y = 0, so that the inside of a half is hidden."""
    low, high = mesh.bounds[:, 1]
    return Mesh.join([mesh, mesh.mirrored()]) if min(-low, high) < 0.05 * (high - low) else mesh


def mirrored_if_half(skin: Mesh, hull: Mesh, reach: float) -> Mesh:
    """The whole of a surface whose rim runs along its keel; otherwise the same surface."""
    plane = keel_plane(skin, hull, 2 * reach)
    if plane is None:
        return skin
    if abs(plane) > 2 * reach:
        raise Unusable(f"the half hull's centreline is at y = {plane:.3f} m, not at y = 0", "", centreline=plane)
    side = np.sign(skin.centre[1])
    vertices = skin.vertices.copy()
    rim = np.unique(free_edges(skin))
    vertices[rim[side * vertices[rim, 1] < reach], 1] = 0.0
    vertices[side * vertices[:, 1] < 1e-6, 1] = 0.0
    half = Mesh(vertices, skin.faces).select(vertices[skin.faces][..., 1].any(axis=1))
    return consistently_wound(Mesh.join([half, half.mirrored()]).welded(1e-9))


def keel_plane(skin: Mesh, hull: Mesh, reach: float) -> float | None:
    """The y along which a half hull is open, or None for a whole one."""
    ends = skin.vertices[free_edges(skin)]
    low = ends[(ends[..., 2] < skin.bounds[0, 2] + 0.6 * skin.size[2]).all(axis=1)]
    # A skeg or keel drawn in its full width reaches past the centreline of a half shell.
    sides = sorted((skin if skin.size[0] > hull.size[0] / 2 else hull).bounds[:, 1], key=abs)
    rims = (low[(np.abs(low[..., 1] - plane) <= reach).all(axis=1)] for plane in sides)
    near, far = (float(np.abs(rim[:, 1, 0] - rim[:, 0, 0]).sum()) for rim in rims)
    if abs(sides[0]) > reach and abs(near - far) < 0.02 * near:
        return None  # Like seams on both sides of a whole hull.
    return next((float(y) for y, run in zip(sides, (near, far), strict=True) if run > 0.25 * skin.size[0]), None)
