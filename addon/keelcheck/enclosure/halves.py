"""Half hulls, which is how lines are usually drawn."""

from __future__ import annotations

import numpy as np

from keelcheck.geometry import Mesh, from_solid, to_solid
from keelcheck.geometry.topology import consistently_wound, free_edges


class Unusable(Exception):
    """The hull cannot be used as it is. `centreline` is set where the cause is a half that lies off y = 0, and
    `of_sewing` where it may lie in how the faces join and not in what is drawn."""

    def __init__(self, cause: str, remedy: str, centreline: float | None = None, of_sewing: bool = False) -> None:
        self.cause, self.remedy, self.centreline, self.of_sewing = cause, remedy, centreline, of_sewing


def is_one_sided(mesh: Mesh) -> bool:
    low, high = mesh.bounds[:, 1]
    return bool(min(-low, high) < 0.05 * (high - low))


def solid_half(mesh: Mesh, reach: float) -> Mesh:
    """The whole of a closed half, which has a flat face on the centreplane; otherwise the same solid."""
    low, high = mesh.bounds[:, 1]
    if min(abs(low), abs(high)) > reach or mesh.size[1] > mesh.size[0]:
        return mesh
    near, far = sorted((low, high), key=abs)
    flat = [mesh.areas[(np.abs(mesh.triangles[..., 1] - y) <= reach).all(axis=1)].sum() for y in (near, far)]
    if flat[0] <= max(0.25 * mesh.size[0] * mesh.size[2], 1.1 * flat[1]):
        return mesh
    vertices = mesh.vertices.copy()
    vertices[np.abs(vertices[:, 1]) <= abs(near) + 1e-9, 1] = 0.0
    half = to_solid(Mesh(vertices, mesh.faces))
    return mesh if half is None else from_solid(half + half.mirror((0, 1, 0)))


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
    # The rim along the deck lies above the shell's centre, however high a forecastle rises.
    low = ends[
        (ends[..., 2] < np.average(skin.triangles[:, :, 2].mean(axis=1), weights=skin.areas) + 0.1 * skin.size[2]).all(
            axis=1
        )
    ]
    # A skeg or keel drawn in its full width reaches past the centreline of a half shell.
    sides = sorted((skin if skin.size[0] > hull.size[0] / 2 else hull).bounds[:, 1], key=abs)
    rims = (low[(np.abs(low[..., 1] - plane) <= reach).all(axis=1)] for plane in sides)
    near, far = (float(np.abs(rim[:, 1, 0] - rim[:, 0, 0]).sum()) for rim in rims)
    if abs(sides[0]) > reach and abs(near - far) < 0.3 * near:
        return None  # Like seams on both sides of a whole hull.
    return next((float(y) for y, run in zip(sides, (near, far), strict=True) if run > 0.25 * skin.size[0]), None)
