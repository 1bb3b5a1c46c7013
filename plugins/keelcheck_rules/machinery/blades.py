"""A rudder as it is drawn: its blade, and the stock, bearings and supports that belong to it.

All is measured in the rudder's own frame: z up the stock, x forward along the chord from the stock's axis. So a
rudder may be drawn put over, raked or canted.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry

from keelcheck import Layer, MissingData, Part, Plan, Ship, measurement
from keelcheck.arrangement import parts_near
from keelcheck.geometry import Array, Mesh, crossings, from_solid, outline, polygons, section, union
from keelcheck_rules.machinery.sections import Round, filled, round_of

_FAR = 1e4
_SEAM = 0.05
_FIXED = ("rudder_horn", "sole_piece")
# Shares of the blade: a horn that reaches less far down is a fairing, and a smaller notch is no cut-out.
_LEAST_HORN, _LEAST_CUT_OUT = 0.05, 0.03


@dataclass(frozen=True)
class Piece:
    """A part of the blade that has a lever of its own. `ahead` is its area before the stock's axis."""

    area: float
    ahead: float
    height: float
    behind_horn: bool

    @property
    def breadth(self) -> float:
        return self.area / self.height

    @property
    def balance(self) -> float:
        return self.ahead / self.area


@dataclass(frozen=True, eq=False)
class Blade:
    """`shape` is its side view, and `horn` that of the fixed structure ahead of it, within its height."""

    mesh: Mesh
    shape: Geometry
    horn: Geometry
    pieces: tuple[Piece, ...]

    @property
    def area(self) -> float:
        return float(self.shape.area)

    @property
    def height(self) -> float:
        return sum(piece.height for piece in self.pieces)

    @property
    def top(self) -> float:
        return float(self.shape.bounds[3])

    @property
    def has_cut_out(self) -> bool:
        return len(self.pieces) > 1

    @property
    def thickness(self) -> float:
        """Its typical thickness as drawn, in m; 0 for a surface."""
        aft, low, fore, high = self.shape.bounds
        grid = np.mgrid[aft:fore:17j, low:high:17j].reshape(2, -1).T
        which, y, _ = crossings(self.mesh, grid, axis=1)
        return float(np.median([np.ptp(y[which == point]) for point in np.unique(which)]))

    def below(self, level: float) -> Geometry:
        return self.shape.intersection(_band(-_FAR, level))

    def drawing(self, title: str) -> Plan:
        ahead = self.shape.intersection(shapely.box(0, -_FAR, _FAR, _FAR))
        axis = shapely.LineString([(0, self.shape.bounds[1] - 0.2), (0, self.top + 0.4)])
        layers = (
            Layer(f"Blade, {self.area:.2f} m²", self.shape, "main"),
            Layer(f"Of which ahead of the stock, {ahead.area:.2f} m²", ahead, "good"),
            Layer(f"Horn, {self.horn.area:.2f} m²", self.horn, "faint"),
            Layer("Axis of the stock", axis, "limit"),
        )
        shown = tuple(layer for layer in layers if not layer.shape.is_empty)
        return Plan(title, shown, x_label="Ahead of the stock (m)", y_label="Along the stock (m)")


def _band(low: float, high: float) -> Geometry:
    return shapely.box(-_FAR, low, _FAR, high)


@measurement
def _plates(ship: Ship) -> dict[Part, list[Part]]:
    """Parts that touch are one blade, which the largest stands for."""
    blades, seen = {}, set()
    for first in sorted(ship.parts("rudder"), key=lambda part: -part.mesh.areas.sum()):
        if first not in seen:
            blades[first] = group = [first]
            seen.add(first)
            for part in group:
                near = [other for other in parts_near(ship, part.bounds, "rudder", within=_SEAM) if other not in seen]
                seen.update(near)
                group += near
    return blades


def rudders(ship: Ship) -> list[Part]:
    return list(_plates(ship))


@measurement
def rudder_of(ship: Ship, part: Part) -> Part:
    """The rudder that is nearest in plan."""
    if not rudders(ship):
        raise MissingData("a rudder", "Model the blade that it belongs to, and take rudder out of absent.", [part])
    return min(rudders(ship), key=lambda rudder: np.hypot(*(rudder.centre - part.centre)[:2]))


def fittings(ship: Ship, rudder: Part, role: str) -> list[Part]:
    """The rudder's own parts of a role, from the lowest up."""
    own = (part for part in ship.find(role) if rudder_of(ship, part) is rudder)
    return sorted(own, key=lambda part: part.centre[2])


def needed(ship: Ship, rudder: Part, role: str) -> list[Part]:
    if found := fittings(ship, rudder, role):
        return found
    ship.parts(role)
    raise MissingData(f"a part with the role {role}", f"Model it, and give it the role {role}.", [rudder])


def stock_of(ship: Ship, rudder: Part) -> Part:
    return max(needed(ship, rudder, "rudder_stock"), key=lambda stock: stock.size[2])


def _facings(mesh: Mesh) -> Array:
    """Three directions as rows, from the one that least of the surface looks in to the one that most does."""
    return np.asarray(np.linalg.eigh(mesh.area_vectors.T @ mesh.normals)[1].T)


def _blade_mesh(ship: Ship, rudder: Part) -> Mesh:
    return Mesh.join(part.mesh for part in _plates(ship)[rudder])


@measurement
def _frame(ship: Ship, rudder: Part, fixed: bool = False) -> Array:
    """With `fixed`, that of the rudder when it is amidships."""
    stock = stock_of(ship, rudder)
    up = _facings(stock.mesh)[0]
    forward = np.eye(3)[0] - up[0] * up if fixed else np.cross(_facings(_blade_mesh(ship, rudder))[2], up)
    if abs(up[2]) < 0.5 or abs(forward[0]) < 0.3:
        fix = "Model the stock as an upright bar, and the blade within 70° of amidships."
        raise MissingData("a stock that the blade can turn on", fix, [rudder, stock])
    up, forward = up * np.sign(up[2]), forward * np.sign(forward[0]) / np.linalg.norm(forward)
    frame = np.eye(4)
    frame[:3, :3] = forward, np.cross(up, forward), up
    bar = from_solid(stock.solid).transformed(frame)
    frame[:2, 3] = -shapely.get_coordinates(_largest(section(bar, bar.centre[2]), stock).centroid)[0]
    frame[2, 3] = stock.centre[2] - bar.centre[2]
    return frame


def _largest(cut: Geometry, part: Part) -> shapely.Polygon:
    if cut.is_empty:
        fix = "Model it in one piece, reaching from the blade through all its bearings."
        raise MissingData("an unbroken shape", fix, [part])
    return max(polygons(cut), key=lambda piece: piece.area)


@measurement
def placed(ship: Ship, part: Part) -> Mesh:
    """A fitting in the frame of its rudder. A stock that is drawn in lengths is given whole."""
    mesh = from_solid(part.solid) if part.is_solid else part.mesh
    if part.role == "rudder_stock":
        mesh = from_solid(union(length.solid for length in fittings(ship, rudder_of(ship, part), "rudder_stock")))
    return mesh.transformed(_frame(ship, rudder_of(ship, part), part.role in _FIXED))


def in_ship(ship: Ship, part: Part, points: Array) -> Array:
    """Points of a placed fitting, back in the ship frame."""
    frame = _frame(ship, rudder_of(ship, part), part.role in _FIXED)
    return np.asarray((points - frame[:3, 3]) @ frame[:3, :3])


def level_of(ship: Ship, part: Part) -> float:
    return float(placed(ship, part).centre[2])


def round_at(ship: Ship, part: Part, level: float) -> Round:
    """The size of a stock, a pintle or a bearing at a height."""
    return round_of(_largest(section(placed(ship, part), level), part))


def _mean_height(shape: Geometry) -> float:
    """The mean of the fore and aft edges of the four-sided figure that stands for the shape."""
    rim = shape.convex_hull
    points = shapely.get_coordinates(rim)
    extent = np.ptp(points, axis=0)
    ways = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    corners = points[((points / extent) @ ways.T).argmax(axis=0)]
    breadth, height = (corners * ways).sum(axis=0) / 2
    # Rounded corners draw the figure in; scaling it to the true area puts that right.
    return float(min(extent[1], np.sqrt(rim.area * height / breadth)))


def _piece(shape: Geometry, behind_horn: bool) -> Piece:
    ahead = shape.intersection(shapely.box(0, -_FAR, _FAR, _FAR))
    return Piece(shape.area, ahead.area, _mean_height(shape), behind_horn)


@measurement
def blade_of(ship: Ship, rudder: Part) -> Blade:
    mesh = _blade_mesh(ship, rudder).transformed(_frame(ship, rudder))
    shape = filled(outline(mesh, axis=1))
    _, low, _, high = shape.bounds
    views = [outline(placed(ship, horn), axis=1) for horn in fittings(ship, rudder, "rudder_horn")]
    horn = filled(shapely.union_all(views).intersection(_band(low, high))).difference(shape)
    margin = _LEAST_HORN * (high - low)
    if horn.is_empty or horn.bounds[1] > high - margin:
        notched = shape.area < (1 - _LEAST_CUT_OUT) * shape.convex_hull.area
        if notched and not views and "rudder_horn" not in ship.file.absent:
            needed(ship, rudder, "rudder_horn")
        return Blade(mesh, shape, shapely.Polygon(), (_piece(shape, False),))
    foot = horn.bounds[1]
    if foot < low + margin:
        return Blade(mesh, shape, horn, (_piece(shape, True),))
    upper, lower = (shape.intersection(_band(*ends)) for ends in ((foot, _FAR), (-_FAR, foot)))
    return Blade(mesh, shape, horn, (_piece(upper, True), _piece(lower, False)))
