"""The watertight bulkheads: which way they run, where they stand, and how far things lie from the ship's side."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import Geometry, affinity

from keelcheck.arrangement.places import parts_near
from keelcheck.arrangement.subdivision.panels import Panel, facing_axis, panels_of, touching, welded
from keelcheck.errors import MissingData
from keelcheck.geometry import Array, Mesh, crossings, section, section_lines
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

_SAME_PLANE = 0.05
_LONGEST_STEP = 5.0
# Shares of the hull's section. Between the two, plating is a main bulkhead unless it bounds a tank or a trunk.
_SURELY_MAIN, _SURELY_LOCAL = 0.75, 0.3
_JOINT = 0.1
# Stiffeners often share their bulkhead's layer, and so its role and attributes.
_DEEPEST_STIFFENER = 0.35


@dataclass(frozen=True, eq=False)
class Bulkhead:
    """One watertight bulkhead, which may be drawn as several parts. Positions are of the plating's middle.

    `parts` and `panels` come largest first; panels after the first in other planes are steps and recesses.
    """

    parts: tuple[Part, ...]
    panels: tuple[Panel, ...]

    @property
    def part(self) -> Part:
        return self.parts[0]

    @property
    def name(self) -> str:
        return self.part.name

    @property
    def identity(self) -> str:
        return min(part.identity for part in self.parts)

    @property
    def transverse(self) -> bool:
        return self.panels[0].axis == 0

    @property
    def station(self) -> float:
        """The x of its largest panel, or the y for a longitudinal bulkhead."""
        return self.panels[0].middle

    @property
    def extent(self) -> tuple[float, float]:
        """The least and the greatest such position, steps and recesses included."""
        return min(panel.low for panel in self.panels), max(panel.high for panel in self.panels)

    @cached_property
    def shape(self) -> Geometry:
        """Its view in (y, z), or in (x, z) for a longitudinal bulkhead."""
        return shapely.union_all([panel.shape for panel in self.panels])

    @cached_property
    def mesh(self) -> Mesh:
        return Mesh.join(part.mesh for part in self.parts)


def _is_watertight(part: Part) -> bool:
    return bool(part.get("watertight", part.get("collision", False)))


@measurement
def watertight_bulkheads(ship: Ship) -> list[Bulkhead]:
    """All that are declared watertight: the transverse ones from aft, then the longitudinal ones.

    Raises `MissingData` if the model has no bulkheads, or says of none whether it is watertight.
    """
    parts = ship.parts("bulkhead")
    if parts and all(part.get("watertight", part.get("collision")) is None for part in parts):
        raise _undeclared(parts)
    plates: dict[int, list[Bulkhead]] = {0: [], 1: [], 2: []}
    for part in filter(_is_watertight, parts):
        axis = facing_axis(part.mesh)
        if panels := panels_of(part.mesh, axis):
            plates[axis].append(Bulkhead((part,), tuple(panels)))
    found = [*_with_steps(ship, _in_planes(plates[0])), *plates[1]]
    return [bulkhead for bulkhead in found if not bulkhead.shape.buffer(-_DEEPEST_STIFFENER / 2).is_empty]


def _undeclared(parts: Sequence[Part]) -> MissingData:
    fix = "Set watertight = true on the watertight bulkheads in a [[map]] entry, or ShipSafety.Watertight in the model."
    return MissingData("watertight", fix, parts)


def _joined(pieces: Sequence[Bulkhead]) -> Bulkhead:
    pieces = sorted(pieces, key=lambda piece: -piece.shape.area)
    panels: list[Panel] = []
    for panel in (panel for piece in pieces for panel in piece.panels):
        for number, known in enumerate(panels):
            if max(abs(known.low - panel.low), abs(known.high - panel.high)) <= _SAME_PLANE:
                shape, faces = welded([known.shape, panel.shape]), Mesh.join([known.faces, panel.faces])
                panels[number] = Panel(shape, known.low, known.high, known.axis, faces)
                break
        else:
            panels.append(panel)
    panels.sort(key=lambda panel: -panel.shape.area)
    return Bulkhead(tuple(part for piece in pieces for part in piece.parts), tuple(panels))


def _in_planes(plates: Sequence[Bulkhead]) -> list[Bulkhead]:
    planes: list[list[Bulkhead]] = []
    for plate in sorted(plates, key=lambda plate: plate.station):
        if not planes or plate.station - planes[-1][0].station > _SAME_PLANE:
            planes.append([])
        planes[-1].append(plate)
    return [_joined(plane) for plane in planes]


def _with_steps(ship: Ship, planes: Sequence[Bulkhead]) -> list[Bulkhead]:
    """Joins nearby planes that fill different parts of the hull's section."""
    stations = [plane.station for plane in planes]
    left = set(planes)
    bulkheads = []
    for whole in sorted(planes, key=lambda plane: -_cover(ship, plane)):
        if whole not in left:
            continue
        left.remove(whole)
        x, room = whole.station, hull_section(ship, whole.station)
        near = planes[bisect_left(stations, x - _LONGEST_STEP) : bisect_right(stations, x + _LONGEST_STEP)]
        for _, other in sorted(((abs(other.station - x), other) for other in near), key=lambda pair: pair[0]):
            inside = other.shape.intersection(room)
            if other in left and inside.difference(whole.shape).area > 0.75 * inside.area > 0:
                left.remove(other)
                whole = _joined([whole, other])
        bulkheads.append(whole)
    return sorted(bulkheads, key=lambda bulkhead: bulkhead.station)


@measurement
def hull_section(ship: Ship, x: float) -> Geometry:
    """The hull's section in (y, z)."""
    return section(ship.bare_hull.mesh, x, axis=0)


def _cover(ship: Ship, bulkhead: Bulkhead) -> float:
    room = hull_section(ship, bulkhead.station)
    return float(room.intersection(bulkhead.shape).area / room.area) if room.area else 0.0


@measurement
def main_bulkheads(ship: Ship) -> list[Bulkhead]:
    """The watertight transverse bulkheads that divide the hull, from aft. Ends of tanks and trunks are left out.

    One that stops short or has a hole is among them: a rule finds that fault.
    """
    return [bulkhead for bulkhead in watertight_bulkheads(ship) if bulkhead.transverse and _is_main(ship, bulkhead)]


def _is_main(ship: Ship, bulkhead: Bulkhead) -> bool:
    cover = _cover(ship, bulkhead)
    aft, fore = ship.hull.bounds[:, 0]
    if not aft + _SAME_PLANE < bulkhead.station < fore - _SAME_PLANE:
        return False
    if cover >= _SURELY_MAIN or (cover > 0 and any(part.get("collision") for part in bulkhead.parts)):
        return True
    return cover >= _SURELY_LOCAL and not _bounds_a_tank(ship, bulkhead)


def _bounds_a_tank(ship: Ship, bulkhead: Bulkhead) -> bool:
    """Whether its edges inside the hull meet a tank or other watertight plating."""
    rim = np.concatenate([panel.rim() for panel in bulkhead.panels])
    rim = rim[shapely.contains_xy(hull_section(ship, bulkhead.station).buffer(-_JOINT), *rim[:, 1:].T)]
    near = parts_near(ship, bulkhead.mesh.bounds, "tank", "deck", "bulkhead", within=_JOINT)
    tight = [part for part in near if part not in bulkhead.parts and (part.role == "tank" or part.get("watertight"))]
    return bool(len(rim) and touching(rim, (part.mesh for part in tight), _JOINT).mean() > 0.8)


def collision_bulkhead(ship: Ship) -> Bulkhead | None:
    """The main bulkhead marked `collision`, or else the foremost. None if there is none, or the marked one leaks."""
    main = main_bulkheads(ship)
    if any(part.get("collision") for part in ship.find("bulkhead")):
        main = [bulkhead for bulkhead in main if any(part.get("collision") for part in bulkhead.parts)]
    else:
        main = [bulkhead for bulkhead in main if bulkhead.part.get("collision") is not False] or main
    return main[-1] if main else None


@measurement
def wet_breadth(ship: Ship) -> float:
    """The hull's greatest breadth at or below the deepest waterline."""
    hull = ship.hull.mesh
    wet = [hull.vertices[hull.vertices[:, 2] <= ship.draught], section_lines(hull, ship.draught).reshape(-1, 3)]
    return float(np.ptp(np.concatenate(wet)[:, 1]))


def _sides(ship: Ship, stations: Array) -> tuple[Array, Array]:
    """The y of the outer shell at the deepest waterline, to starboard and to port; NaN beyond its ends."""
    points = np.column_stack([stations, np.full(len(stations), ship.draught)])
    which, y, _ = crossings(ship.hull.mesh, points, axis=1)
    starboard, port = np.full((2, len(stations)), np.nan)
    np.fmin.at(starboard, which, y)
    np.fmax.at(port, which, y)
    return starboard, port


def inboard_distances(ship: Ship, points: ArrayLike) -> Array:
    """How far each point lies inboard of the nearer side, measured athwartships at the deepest waterline.

    Negative outboard of that line, and 0 beyond the waterline's ends.
    """
    places = np.asarray(points, dtype=float).reshape(-1, 3)
    starboard, port = _sides(ship, places[:, 0])
    return np.nan_to_num(np.minimum(places[:, 1] - starboard, port - places[:, 1]))


@measurement
def inboard_area(ship: Ship, distance: float) -> Geometry:
    """The area in plan that lies at least `distance` inboard of both sides: the B/5 line for a fifth of B."""
    stations = np.unique(section_lines(ship.hull.mesh, ship.draught)[:, :, 0].round(6))
    starboard, port = _sides(ship, stations)
    ring = np.column_stack([np.r_[stations, stations[::-1]], np.r_[starboard, port[::-1]]])
    plan = shapely.Polygon(ring[~np.isnan(ring[:, 1])]).buffer(0)
    one, other = (affinity.translate(plan, yoff=shift) for shift in (distance, -distance))
    return one.intersection(other)
