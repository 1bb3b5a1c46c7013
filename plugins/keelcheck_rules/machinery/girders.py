"""Sections through a sole piece or a rudder horn, from the pintle to the hull."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from shapely import Geometry

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck.geometry import Array, contains, section
from keelcheck_rules.machinery.blades import in_ship, level_of, needed, placed, rudder_of
from keelcheck_rules.machinery.rudder_loads import bearing_of
from keelcheck_rules.machinery.sections import filled, stations

# A smaller hole in a section is a drain or a pipe, and does not show that the plating is drawn.
_LEAST_HOLLOW = 0.2


@dataclass(frozen=True, eq=False)
class Cut:
    """`arm` is its distance from the pintle's bearing, and `point` its centre in the ship frame.

    `assumed` says that it is drawn full, and nothing tells whether it is.
    """

    arm: float
    steel: Geometry
    assumed: bool
    point: Array

    @property
    def outside(self) -> Geometry:
        return filled(self.steel)


def carried_pintle(ship: Ship, girder: Part) -> Part:
    return needed(ship, rudder_of(ship, girder), "pintle")[0]


def _steel(girder: Part, drawn: Geometry) -> tuple[Geometry, bool]:
    outside = filled(drawn)
    if drawn.area < (1 - _LEAST_HOLLOW) * outside.area:
        return drawn, False
    if wall := girder.get("wall_mm"):
        return drawn.difference(outside.buffer(-wall / 1000, join_style="mitre")), False
    return drawn, not girder.get("solid_section")


def _cuts(ship: Ship, girder: Part, axis: int, end: float) -> list[Cut]:
    bearing = bearing_of(ship, carried_pintle(ship, girder))
    mesh, origin = placed(ship, girder), level_of(ship, bearing) if axis == 2 else 0.0
    start = max(placed(ship, bearing).bounds[1, axis], mesh.bounds[0, axis])
    cuts = []
    for place in stations(mesh.vertices[:, axis], start, min(origin + end, mesh.bounds[1, axis])):
        if place > origin and not (drawn := section(mesh, place, axis)).is_empty:
            point = in_ship(ship, girder, np.insert(drawn.centroid.coords[0], axis, place))
            cuts.append(Cut(place - origin, *_steel(girder, drawn), point))
    if not cuts or not girder.is_solid:
        raise MissingData("a span", "Model it as a solid from the pintle's bearing to the hull.", [girder])
    return cuts


@measurement
def cuts_of(ship: Ship, girder: Part) -> list[Cut]:
    """Across a sole piece in (y, z), or level through a horn in (x, y). They stop where it enters the hull."""
    axis = 0 if girder.role == "sole_piece" else 2
    cuts = _cuts(ship, girder, axis, np.inf)
    arms = np.linspace(cuts[0].arm, cuts[-1].arm, 2001)
    line = [np.interp(arms, [cut.arm for cut in cuts], along) for along in np.array([cut.point for cut in cuts]).T]
    inside = contains(ship.hull.mesh, np.column_stack(line))
    return cuts if inside[0] or not inside.any() else _cuts(ship, girder, axis, arms[inside.argmax()])
