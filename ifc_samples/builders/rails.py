"""Guard rails, bulwarks, sidescuttles and vent pipes for the sample ships."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ifc_samples.builders.kit import ALL, SampleShip, Span, block, solid
from keelcheck.geometry import Array, Mesh, crossings, cylinder, from_solid, outline, prism, union

# Axes of 30 mm courses: 215 mm clear below the lowest, 370 mm between them, 1045 mm to the top.
COURSES = (0.23, 0.63, 1.03)
_BAR, _POST, _PLATING = 0.015, 0.02, 0.008


def edge_of(ship: SampleShip, body: str, inset: float, without: Iterable[shapely.Geometry] = ()) -> list[Array]:
    """Paths in plan just inside the edge of a body's top, less the stretches in `without`."""
    mesh = ship[body].mesh
    top = outline(mesh.select(mesh.normals[:, 2] > 0.8)).buffer(-inset, join_style="mitre")
    ring = shapely.orient_polygons(top.simplify(inset / 4)).exterior
    paths = shapely.get_parts(shapely.line_merge(ring - shapely.union_all([shapely.Polygon(), *without])))
    return [shapely.get_coordinates(path) for path in sorted(paths, key=lambda path: path.bounds) if path.length > 0.3]


def zone(x: Span = ALL, y: Span = ALL) -> shapely.Polygon:
    return shapely.box(x[0], y[0], x[1], y[1])


def _on(ship: SampleShip, body: str, plan: Array) -> Array:
    return np.column_stack([plan, [ship.top_of(body, x, y) for x, y in plan]])


def rail(
    ship: SampleShip, body: str, paths: Iterable[ArrayLike], spacing: float = 1.45, courses: Sequence[float] = COURSES
) -> Mesh:
    """Courses on stanchions, with one at every corner."""
    bars = []
    for path in paths:
        corners = _on(ship, body, np.asarray(path, dtype=float))
        feet = _on(ship, body, shapely.get_coordinates(shapely.LineString(corners[:, :2]).segmentize(spacing)))
        lifts = np.outer(courses, (0, 0, 1))
        bars += [cylinder(foot, foot + lifts[-1], _POST, 4) for foot in np.unique(feet, axis=0)]
        bends = corners if np.ptp(feet[:, 2]) < 1e-3 else feet
        bars += [cylinder(start + lift, end + lift, _BAR, 4) for start, end in pairwise(bends) for lift in lifts]
    return Mesh.join(bars)


def bulwark(
    ship: SampleShip, path: ArrayLike, height: float, ports: Iterable[Span] = (), port_height: float = 0.22
) -> Mesh:
    """Plating on the hull's top along a path, with a freeing port on each side of the ship for each range of x."""
    line = shapely.LineString(np.asarray(path)).segmentize(2.5)
    feet = _on(ship, "Hull", shapely.get_coordinates(line))
    order = np.argsort(feet[:, 0])

    def profile(x: Span, low: float, high: float) -> Mesh:
        stations = np.unique(np.r_[x, feet[(feet[:, 0] > x[0]) & (feet[:, 0] < x[1]), 0].round(1)].clip(*x))
        deck = np.interp(stations, feet[order, 0], feet[order, 2])
        ring = np.column_stack([np.r_[stations, stations[::-1]], np.r_[deck + low, deck[::-1] + high]])
        return prism(ring, *ALL, axis=1)

    upright = solid(prism(line.buffer(_PLATING / 2, cap_style="flat", join_style="mitre"), *ALL))
    plating = upright ^ solid(profile((feet[:, 0].min() - 0.1, feet[:, 0].max() + 0.1), -0.005, height))
    return from_solid((plating - union(solid(profile(x, -0.1, port_height)) for x in ports)).simplify(1e-4))


def shell_at(ship: SampleShip, x: float, z: float, side: int, body: str = "Hull") -> float:
    """The y of a body's side: `side` is 1 for port and -1 for starboard."""
    return float(side * (side * crossings(ship[body].mesh, [x, z], axis=1)[1]).max())


def sidescuttle(ship: SampleShip, x: float, z: float, side: int, diameter: float = 0.35) -> Mesh:
    y = shell_at(ship, x, z, side)
    return cylinder((x, y - 0.02, z), (x, y + 0.02, z), diameter / 2, 8)


def side_window(ship: SampleShip, house: str, x: Span, z: Span, side: int) -> Mesh:
    y = shell_at(ship, sum(x) / 2, z[0], side, house)
    return block(x, (y - 0.01, y + 0.01), z)


def vent(ship: SampleShip, body: str, at: tuple[float, float], height: float, bore: float, wall: float = 0.01) -> Mesh:
    """A hollow pipe whose least height over the deck is `height`."""
    outer, inner = (shapely.Point(at).buffer(radius, quad_segs=2) for radius in (bore / 2 + wall, bore / 2))
    deck = crossings(ship[body].mesh.select(ship[body].mesh.normals[:, 2] > 0.8), outer.exterior.coords)[1]
    return prism(outer - inner, deck.min(), deck.max() + height)


def add_vent(ship: SampleShip, role: str, name: str, body: str, *shape: Any, **attributes: Any) -> None:
    """`shape` is what `vent` takes after the body."""
    ship.add(role, name, vent(ship, body, *shape), closure="weathertight", **attributes)
