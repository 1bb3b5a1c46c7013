"""Holes with nothing in them, in plating and in the skin of the hull and the houses.

Rooms and compartments are cut as if they were shut.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Geometry, MultiPolygon, Polygon

from keelcheck.arrangement.decks.surfaces import HOUSES, SHEATHING, deck_edge, top_of
from keelcheck.arrangement.places import parts_near
from keelcheck.arrangement.subdivision.plugs import FRAME, LEAF, PLATING, plating_over, unplugged
from keelcheck.enclosure.room_contacts import is_whole_top, ways_in
from keelcheck.geometry import Array, Mesh, crossings, distances, polygons, prism
from keelcheck.geometry.cells import GAP, cutting_sheets, without_holes
from keelcheck.geometry.sheets import Sheet
from keelcheck.geometry.views import GRID, view_axes
from keelcheck.recognition.part import Part, Value
from keelcheck.ship.ship import Ship, measurement

# Plates that are nearer to each other than `GAP` are one, so this never reaches past the next.
_PROBE = 0.8 * GAP
# A hole is taken to begin this far in from its edge, which leaves nothing of a seam.
MARGIN = 0.51 * GAP
# A plain wall that is lower than this may be the lintel of a doorway.
_LINTEL = 1.2


@dataclass(frozen=True, eq=False)
class Hole:
    """`part` stands for it in findings. `probes` are pairs of points, one on either side of it."""

    part: Part
    kind: str
    rim: Array
    probes: Array
    flights: tuple[Part, ...] = ()
    is_notch: bool = False


def bare_holes(ship: Ship) -> Iterator[Hole]:
    """Those that are wider than a seam and hold no closure, pipe or the like."""
    declared = [plate for plate in ship.find(*PLATING) if plate.get("watertight", plate.get("collision"))]
    tight = frozenset(declared)
    holes: list[Hole] = []
    for plates in (declared, _light_plating(ship, tight)):
        for sheet in cutting_sheets([plate.mesh for plate in plates]):
            for shape, is_notch in _open_areas(sheet):
                for rest in unplugged(ship, sheet, shape, tight):
                    bare = polygons(rest - plating_over(ship, sheet, rest))
                    host = _host(ship, sheet, rest, plates)
                    holes += [replace(_hole(ship, sheet, piece, host), is_notch=is_notch) for piece in bare]
                    if host in tight and sum(piece.area for piece in bare) < rest.area / 2:
                        holes.append(replace(_hole(ship, sheet, rest, host), kind="light_plating", is_notch=is_notch))
    yield from holes
    for body in (ship.hull, *ship.find(*HOUSES)):
        for lid in ways_in(body):
            yield from _in_skin(ship, body, lid, [hole for hole in holes if not hole.is_notch])
    if ship.file.particulars.get("open_vessel") and not any(is_whole_top(ship.hull, lid) for lid in ship.hull.lids):
        top = Sheet(top_of(ship, ship.hull), 2, 0.0)
        whole = _hole(ship, top, max(polygons(top.shadow), key=lambda piece: piece.area), ship.hull, "gunwale")
        yield replace(whole, rim=deck_edge(ship))


def _light_plating(ship: Ship, tight: frozenset[Part]) -> list[Part]:
    """The other plates that could have a hole or help to make one. Most walls are plain and stand alone."""
    walls = [wall for wall in ship.find("bulkhead") if len(wall.mesh.faces) not in (2, 12) or wall.size[2] < _LINTEL]
    lintels = [wall for wall in walls if wall.size[2] < _LINTEL]
    beside = [other for wall in lintels for other in parts_near(ship, wall.bounds, "bulkhead", within=GAP)]
    return [plate for plate in dict.fromkeys([*ship.find("deck"), *walls, *beside]) if plate not in tight]


def _open_areas(sheet: Sheet) -> list[tuple[Polygon, bool]]:
    """The holes and the notches, less their margin. A notch is deeper than the gap that a plate's edge may leave."""
    holes = sheet.holes.buffer(-MARGIN, join_style="mitre")
    solid = _areas(shapely.union(sheet.shadow, sheet.holes, grid_size=GRID)).buffer(1.02 * GAP, join_style="mitre")
    whole = _areas(without_holes(sheet.shadow))
    deep = _areas(shapely.difference(whole, _areas(solid), grid_size=GRID))
    notches = shapely.intersection(_areas(deep.buffer(1.02 * GAP - MARGIN, join_style="mitre")), whole, grid_size=GRID)
    return [(shape, False) for shape in polygons(holes)] + [(shape, True) for shape in polygons(notches)]


def _areas(shape: Geometry) -> MultiPolygon:
    """Valid, and without the lines, points and empty collections that an overlay cannot take."""
    return MultiPolygon(polygons(shapely.make_valid(shape)))


def _in_skin(ship: Ship, body: Part, lid: Mesh, known: Sequence[Hole]) -> Iterator[Hole]:
    """What is bare of a lid, and not yet known as a hole in the plating."""
    sheet = Sheet(lid, int(np.abs(lid.area_vectors).sum(axis=0).argmax()), 0.0)
    whole = is_whole_top(body, lid)
    if whole and _bears_a_hatch(ship, lid):
        return
    twins = [
        shapely.multipoints(hole.rim[:, view_axes(sheet.axis)]).convex_hull.buffer(FRAME)
        for hole in known
        if ((hole.part.centre > lid.bounds[0] - SHEATHING) & (hole.part.centre < lid.bounds[1] + SHEATHING)).all()
    ]
    for shape in polygons(sheet.shadow.buffer(-MARGIN, join_style="mitre") - shapely.union_all(twins)):
        for rest in unplugged(ship, sheet, shape, frozenset()):
            for piece in polygons(rest - plating_over(ship, sheet, rest)):
                yield _hole(ship, sheet, piece, body, "gunwale" if whole else "hole")


def _bears_a_hatch(ship: Ship, lid: Mesh) -> bool:
    """Then there is a deck, though none is drawn."""
    for hatch in parts_near(ship, lid.bounds, "hatch", within=SHEATHING):
        if (np.abs(crossings(lid, hatch.centre[:2])[1] - hatch.bounds[0, 2]) < LEAF).any():
            return True
    return False


def _host(ship: Ship, sheet: Sheet, shape: Polygon, plates: list[Part]) -> Part:
    rim = sheet.lifted(shape)
    near = [plate for plate in parts_near(ship, rim, *PLATING, within=LEAF) if plate in plates] or plates
    return near[0] if len(near) == 1 else min(near, key=lambda plate: distances(plate.mesh, rim).mean())


def _hole(ship: Ship, sheet: Sheet, shape: Polygon, host: Part, kind: str = "hole") -> Hole:
    rim = sheet.lifted(shape.buffer(GAP / 2, join_style="mitre").segmentize(1.0))
    core = shape.buffer(-FRAME, join_style="mitre")
    edge = shapely.segmentize(shape.exterior if core.is_empty else core.boundary, 0.5)
    spots = np.concatenate([sheet.lifted(shape.point_on_surface()), sheet.lifted(edge)])
    level, flights = float(spots[0, sheet.axis]), _flights(ship, sheet, shape, rim)
    name = f"Gunwale of {host.name}" if kind == "gunwale" else f"Hole in {host.name}"
    if flights and kind == "hole":
        kind, name = "stair_well", f"Well of {flights[0].name} in {host.name}"
    mesh = prism(shape, level - _PROBE, level + _PROBE, sheet.axis)
    part = replace(host, name=name, mesh=mesh, values={"closure": Value("open", "shape")}, lids=())
    return Hole(part, kind, rim, _probes(ship, spots, sheet.axis), flights)


def _flights(ship: Ship, sheet: Sheet, shape: Polygon, rim: Array) -> tuple[Part, ...]:
    near = parts_near(ship, rim, "stair", "ladder", within=LEAF) if sheet.axis == 2 else []
    rising = (flight for flight in near if flight.bounds[0, 2] < rim[:, 2].min() - LEAF)
    return tuple(flight for flight in rising if shape.intersects(shapely.box(*flight.bounds[:, :2].ravel())))


def _probes(ship: Ship, spots: Array, axis: int) -> Array:
    """Just beyond the plating, and beyond the top of the hull or the skin of a house where it lines that."""
    probes = np.stack([spots, spots], axis=1)
    which, level, _ = crossings(_linable(ship), spots[:, view_axes(axis)], axis)
    close = np.abs(level - spots[which, axis]) <= SHEATHING
    np.maximum.at(probes[:, 0, axis], which[close], level[close])
    np.minimum.at(probes[:, 1, axis], which[close], level[close])
    return probes + np.outer([_PROBE, -_PROBE], np.eye(3)[axis])


@measurement
def _linable(ship: Ship) -> Mesh:
    return Mesh.join([top_of(ship, ship.hull), *(house.mesh for house in ship.find(*HOUSES))])
