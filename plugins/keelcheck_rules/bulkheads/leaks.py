"""Finds where a watertight bulkhead is open: short of the shell or the deck, or holed."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely
from shapely import Geometry, Polygon

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck.arrangement import Bulkhead, Panel, deck_at_side, hull_section, main_bulkheads, parts_near, touching
from keelcheck.geometry import Array, contains, outline, polygons, section
from keelcheck_rules.bulkheads.closures import closures_of, known

Kind = Literal["deck", "shell", "hole", "edge", "lower deck", "trunk"]

# Shell thickness, faceting and the clearance round a door or a pipe all leave up to this much.
FIT = 0.025
_SEAM = 0.005
_JOINT = 0.05
_EITHER_SIDE = 0.2
_HOLLOW = ("pipe", "duct", "transit", "penetration")


@dataclass(frozen=True, eq=False)
class Gap:
    """An open part of a bulkhead's view. A `trunk` is walled in, as where a double bottom or a tunnel runs through."""

    kind: Kind
    shape: Geometry
    location: Array
    size: float


@measurement
def gaps_in(ship: Ship, bulkhead: Bulkhead) -> list[Gap]:
    """`size` is an area in m², except for an `edge`, where it is a length in m."""
    if bulkhead not in main_bulkheads(ship):
        return _loose_edges(ship, bulkhead)
    gaps = _open_areas(ship, bulkhead)
    stepped = bulkhead.extent[1] - bulkhead.extent[0] > _JOINT
    return gaps + _loose_edges(ship, bulkhead) if stepped and all(gap.kind == "trunk" for gap in gaps) else gaps


def tunnels_through(ship: Ship, bulkhead: Bulkhead) -> list[Gap]:
    """The trunks that are neither a double bottom nor a wing along the side."""
    starboard, _, port, _ = hull_section(ship, bulkhead.station).bounds
    trunks = [gap for gap in gaps_in(ship, bulkhead) if gap.kind == "trunk"]
    narrow = [gap for gap in trunks if gap.shape.bounds[2] - gap.shape.bounds[0] < (port - starboard) / 2]
    return [gap for gap in narrow if starboard + _JOINT < gap.shape.bounds[0] and gap.shape.bounds[2] < port - _JOINT]


def _room_for(ship: Ship, bulkhead: Bulkhead) -> Geometry:
    """The part of the hull's section that a main bulkhead must fill wherever its steps lie."""
    return shapely.intersection_all([hull_section(ship, x) for x in bulkhead.extent])


def _neighbours(ship: Ship, bulkhead: Bulkhead, watertight: bool | None) -> list[Part]:
    near = parts_near(ship, bulkhead.mesh.bounds, "deck", "bulkhead", within=_EITHER_SIDE)
    return [part for part in near if part.get("watertight") is watertight and part not in bulkhead.parts]


def _undeclared(parts: Iterable[Part]) -> MissingData:
    return MissingData("watertight", "Say whether it is watertight: a watertight bulkhead ends on it.", parts)


def _filled(ship: Ship, bulkhead: Bulkhead, room: Geometry) -> Geometry:
    """What closures, tanks and things that pass through take up of the section."""
    shapes = [closure.shape for closure in closures_of(ship, bulkhead)]
    for panel in bulkhead.panels:
        reach = np.insert(np.reshape(room.bounds, (2, 2)), 0, (panel.low, panel.high), axis=1)
        for part in parts_near(ship, reach, "tank", "deck", "other", *known(ship, *_HOLLOW), within=_JOINT):
            if part.role == "other" and not _passes_through(part, panel):
                continue
            offsets = (-_JOINT, _JOINT) if part.role == "tank" else (0.0,)
            levels = {level + offset for level in (panel.low, panel.high) for offset in offsets}
            cuts = [cut for level in levels for cut in polygons(section(part.mesh, level, axis=0))]
            shapes += [Polygon(cut.exterior) for cut in cuts] if part.role in _HOLLOW else cuts
    return shapely.union_all(shapes)


def _passes_through(part: Part, panel: Panel) -> bool:
    """A shaft or a girder fills its hole. A strip of joinery or a stiffener that lies in the gap does not."""
    aft, fore = part.bounds[:, 0]
    return bool(part.get("watertight") is not False and aft < panel.low - _JOINT and fore > panel.high + _JOINT)


def _open_areas(ship: Ship, bulkhead: Bulkhead) -> list[Gap]:
    room = _room_for(ship, bulkhead)
    cores = room.buffer(_SEAM - FIT).difference(bulkhead.shape.buffer(_SEAM))
    if cores.is_empty:
        return []
    filled = _filled(ship, bulkhead, room)
    cores = cores.difference(filled.buffer(FIT, join_style="mitre"))
    reach = cores.buffer(2 * FIT, join_style="mitre")
    gaps = []
    for shape in polygons(room.difference(bulkhead.shape).difference(filled).intersection(reach)):
        if shape.intersection(cores).area > _SEAM**2 and not _is_appendage(ship, bulkhead, shape):
            spot = shape.centroid if shape.contains(shape.centroid) else shape.point_on_surface()
            location = np.array([bulkhead.station, spot.x, spot.y])
            gaps.append(Gap(_kind(ship, bulkhead, room, shape), shape, location, shape.area))
    return sorted(gaps, key=lambda gap: -gap.size)


def _is_appendage(ship: Ship, bulkhead: Bulkhead, shape: Polygon) -> bool:
    """A fin keel or a bulwark that is drawn as part of the hull."""
    starboard, bottom, port, top = shape.bounds
    fin = top <= _JOINT < ship.hull.bounds[1, 2] and port - starboard < 0.15 * ship.breadth
    deck = float(deck_at_side(ship, bulkhead.station))
    return bool(fin or (bottom > deck - _JOINT and top - deck > max(_EITHER_SIDE, (port - starboard) / 2)))


def _kind(ship: Ship, bulkhead: Bulkhead, room: Geometry, shape: Polygon) -> Kind:
    border = shapely.get_coordinates(shape.exterior.segmentize(0.1))
    on_hull = shapely.dwithin(room.boundary, shapely.points(border), FIT)
    at_deck = (on_hull & ~shapely.intersects_xy(room, *(border + np.array([0.0, 2 * FIT])).T)).sum() > 2
    inner = np.insert(border[~on_hull], 0, bulkhead.station, axis=1)
    for part in _neighbours(ship, bulkhead, None):
        if part.size[0] < _EITHER_SIDE and outline(part.mesh, 0).intersection(shape).area > shape.area / 2:
            raise _undeclared([part])
    if _walled(inner, _neighbours(ship, bulkhead, True)):
        wide = shape.bounds[2] - shape.bounds[0] > 0.7 * (room.bounds[2] - room.bounds[0])
        return "lower deck" if at_deck and wide else "trunk"
    return "deck" if at_deck and shape.centroid.y > room.centroid.y else "shell" if on_hull.any() else "hole"


def _walled(border: Array, parts: list[Part]) -> bool:
    """Whether watertight plating runs through the bulkhead's plane all along a border."""
    shift = np.array([_EITHER_SIDE, 0.0, 0.0])
    points = np.concatenate([border - shift, border + shift])
    return bool(len(points) and touching(points, (part.mesh for part in parts), _JOINT).all())


def _loose_edges(ship: Ship, bulkhead: Bulkhead) -> list[Gap]:
    """Edges inside the hull that meet nothing watertight."""
    gaps = []
    for panel in bulkhead.panels:
        points = _unsupported(ship, bulkhead, panel)
        unsure = _neighbours(ship, bulkhead, None) if len(points) else []
        if unsure and touching(points, (part.mesh for part in unsure), _JOINT).all():
            raise _undeclared(part for part in unsure if touching(points, [part.mesh], _JOINT).any())
        flat = np.delete(points, panel.axis, axis=1)
        for stretch in polygons(shapely.multipoints(flat).buffer(0.08)) if len(flat) else ():
            inside = points[shapely.contains_xy(stretch, *flat.T)]
            length = panel.shape.boundary.intersection(stretch).length
            gaps.append(Gap("edge", stretch, inside[np.linalg.norm(inside - inside.mean(0), axis=1).argmin()], length))
    return sorted(gaps, key=lambda gap: -gap.size)


def _unsupported(ship: Ship, bulkhead: Bulkhead, panel: Panel) -> Array:
    points = panel.rim()
    closed = shapely.union_all([closure.shape for closure in closures_of(ship, bulkhead)]).buffer(FIT)
    points = points[~shapely.intersects_xy(closed, *np.delete(points, panel.axis, axis=1).T)]
    points = points[contains(ship.hull.mesh, points)]
    near = parts_near(ship, bulkhead.mesh.bounds, "tank", *known(ship, *_HOLLOW), within=_JOINT)
    supports = [*_neighbours(ship, bulkhead, True), *near, ship.hull]
    points = points[~touching(points, (part.mesh for part in supports), _JOINT)]
    for part in near:
        points = points[~contains(part.mesh, points)]
    if len(bulkhead.panels) > 1:
        # The plating of a step leaves the panel's edge at right angles.
        turning = bulkhead.mesh.select(np.abs(bulkhead.mesh.normals[:, panel.axis]) < 0.9)
        for shift in np.eye(3)[panel.axis] * [[-1.5 * _JOINT], [1.5 * _JOINT]] if not turning.is_empty else ():
            points = points[~touching(points + shift, [turning], FIT)]
    return points
