"""The records that Python and the kernels share.

Angles are in radians. Masses are volumes of sea water. Points are relative to the middle of the hull's
bounding box, which keeps the sums accurate for a model far from its origin. "Earth axes" are the
ship's after heel and trim: X forward and Y to port, both level, and Z up.
"""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Records: TypeAlias = NDArray[Any]
Record: TypeAlias = Any

# Degrees of trim past which a ship stands on end rather than floats.
UPENDED = 45.0


def _record(floats: str, integers: str = "") -> np.dtype[np.void]:
    fields = [(name, "f8") for name in floats.split()] + [(name, "i8") for name in integers.split()]
    return np.dtype(fields, align=True)


# A box of the tree (centre, half sizes) and the sums over its triangles `first:last`: 6 times the volume of
# their tetrahedra to the origin, 24 times its moments, and their area. Nodes lie in depth-first order, and
# `skip` is the next one outside this branch.
NODE = _record("cx cy cz hx hy hz v mx my mz area", "first last skip")

# One body in a calculation: the share of it that counts, where its origin lies, and its arrays' addresses.
PART = _record("share x y z", "nodes node_count triangles triangle_count")

# The parts `first:last` under one level surface, which must hold `volume`. Pool 0 is the displaced sea;
# the others are liquids on board. (px, py, pz) is the centre of the last surface found, the best guess
# for the next. The rest is the last cut, in earth axes: volume and moments, then the surface's area with
# its first and second moments.
POOL = _record("volume capacity density px py pz level v mx my mz a ax ay axx ayy axy wetted", "first last evaluations")

# Moments of the solid weights in ship axes, the displacement that levers refer to, and the hull's diagonal.
LOAD = _record("mx my mz reference size")

# A floating position. `slope` and the rates are derivatives by heel, with sinkage and trim free.
# `trimming` is the lever that puts the bow down, and `coupling` the waterplane's product of inertia
# over the displacement.
STATE = _record("heel trim level gz slope trim_rate level_rate gm gml free_surface trimming coupling")
