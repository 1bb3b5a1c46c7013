"""A second opinion on the envelope's volume, from rays through the faces as they were drawn."""

from __future__ import annotations

import numpy as np

from keelcheck.geometry import Mesh
from keelcheck.geometry.soundings import Soundings
from keelcheck.geometry.surfaces import FLAT

# The grid of rays is good to about half of this.
AGREEMENT = 0.02
_FEW_FACES = 40


def disagreement(hull: Mesh, drawn: Mesh, waterline: float) -> float | None:
    """The volume that the drawn faces keep dry under the hull's top, if that is not the hull's volume."""
    # From abeam the camber shows only by the deck itself.
    drawn = Mesh.join(
        [drawn, hull.select((hull.normals[:, 2] > FLAT) & (hull.triangles[:, :, 2].min(axis=1) > waterline))]
    )
    # A coarse grid does for a plain hull, but could not tell that it is a cell too short.
    is_plain = len(hull.faces) <= _FEW_FACES and np.allclose(hull.bounds, drawn.bounds, atol=1e-3)
    for fineness in (0.25, 1, 3) if is_plain else (1, 3):
        grid = Soundings(drawn, np.column_stack([Mesh.join([drawn, hull]).bounds[:, :2], hull.bounds[:, 2]]), fineness)
        top = grid.outermost(hull, 2)[1]
        # Where the hull has no top, or only a floor, what is drawn is dry up to the waterline at least.
        volume = grid.volume(np.maximum(top, min(waterline, top.max())))
        if abs(volume - hull.volume) <= AGREEMENT * volume:
            return None
    return volume
