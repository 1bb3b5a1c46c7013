"""The spacing of draught stops behind ceilings."""

from __future__ import annotations

import numpy as np
import shapely
from shapely import Geometry

from keelcheck import Layer, Part, Plan, Result, Ship, at_most, listed, only_if
from keelcheck.arrangement import (
    Zone,
    parts_near,
    space_groups,
)
from keelcheck.geometry import polygons
from keelcheck_rules.divisions.areas import plan_of, span
from keelcheck_rules.divisions.spaces import living_spaces, use_of

DRAUGHT_STOP_SPACING = 14.0


def lined_rooms(ship: Ship) -> list[Zone]:
    """Accommodation, service spaces and control stations; those that are open to each other share one ceiling."""
    return space_groups(ship, living_spaces(ship), lambda boundary: boundary.is_deck or not boundary.gaps)


def judge_spacing(ship: Ship, room: Zone) -> Result:
    """Cuts the room's plan along its draught stops, and takes the greatest length or breadth of any piece.

    Bulkheads are taken to reach the deck above. A stop that leaves more than 0.1 m open at an end stops nothing.
    """
    only_if(any(space.get("lining") != "none" for space in room.spaces), "It has no ceiling or lining")
    level, shape = plan_of(ship, room)
    pieces, stops = [shape], shapely.MultiPolygon()
    if max(span(shape, 0), span(shape, 1)) > DRAUGHT_STOP_SPACING + 0.0005:
        for space in room.spaces:
            use_of(space)
        ship.parts("draught_stop")
        near = {stop for space in room.spaces for stop in parts_near(ship, space.bounds, "draught_stop", within=0.3)}
        top = max(space.bounds[1, 2] for space in room.spaces)
        lines = [_middle_line(stop) for stop in near if stop.bounds[1, 2] > top - 1.0]
        stops = shapely.union_all(shapely.buffer(lines, 1e-5))
        pieces = polygons(shape.buffer(0.05, join_style="mitre").buffer(-0.05, join_style="mitre").difference(stops))
    worst = max(pieces, key=lambda piece: max(span(piece, 0), span(piece, 1)))
    spot = worst.point_on_surface()

    def figure() -> Plan:
        layers = [Layer("Too long", worst, "fault", False), Layer("Draught stops", stops.buffer(0.08), "good")]
        base = [Layer(*each) for each in level.layers]
        return Plan(f"{level.name}: draught stops", (*base, *(x for x in layers if x.shape)), level.labels())

    return at_most(
        f"The longest air space behind the ceiling of {listed((space.name for space in room.spaces), 2)}",
        max(span(worst, 0), span(worst, 1)),
        DRAUGHT_STOP_SPACING,
        "m",
        fix="Add a draught stop right across it",
        drawn=True,
        elements=room.spaces[:20],
        location=(spot.x, spot.y, room.spaces[0].bounds[1, 2]),
        relaxed_by=[] if all(space.get("lining") for space in room.spaces) else ["lining"],
        figure=figure,
    )


def _middle_line(stop: Part) -> Geometry:
    """The stop as a line in plan, a little longer at each end."""
    points = stop.mesh.vertices[:, :2]
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    along = np.linalg.svd(points - middle, full_matrices=False)[2][0]
    reach = (points - middle) @ along
    return shapely.LineString([middle + along * (reach.min() - 0.1), middle + along * (reach.max() + 0.1)])
