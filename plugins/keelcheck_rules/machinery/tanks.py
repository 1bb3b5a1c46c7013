"""Where a tank lies: in the double bottom, in a machinery space, over something hot, or in the fore peak."""

from __future__ import annotations

import numpy as np
import shapely

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck.arrangement import collision_bulkhead, deck_below, parts_in, parts_near, space_of
from keelcheck.geometry import Array, Mesh, contains, crossings, from_solid, polygons, section
from keelcheck_rules.machinery.rooms import MACHINERY

OILS = ("fuel", "lube_oil", "hydraulic_oil", "thermal_oil")
HOT = ("boiler", "hot_surface", "propulsion_engine", "generator", "emergency_generator")

_HIGHEST_DOUBLE_BOTTOM = 2.0
# Plating, and the play in a drawing, lie within this distance of a tank's face.
_PLATING = 0.15


@measurement
def is_double_bottom(ship: Ship, tank: Part) -> bool:
    """It lies on the shell, and its top is within 2 m and a third of the depth of the keel."""
    if tank.bounds[1, 2] > ship.hull.bounds[0, 2] + min(_HIGHEST_DOUBLE_BOTTOM, ship.depth / 3) + 1e-3:
        return False
    return not contains(ship.hull.mesh, _beyond(_shell(tank), 2, -1)[0]).all()


def _shell(tank: Part) -> Mesh:
    return from_solid(tank.solid.refine_to_length(max(0.5, float(tank.size.max()) / 12)))


def _beyond(shell: Mesh, axis: int, sign: int) -> tuple[Array, Array]:
    """Points just outside the faces that look along an axis, with the area that each stands for."""
    normals = shell.normals
    facing = (np.abs(normals).argmax(axis=1) == axis) & (sign * normals[:, axis] > 0)
    return shell.triangles[facing].mean(axis=1) + _PLATING * normals[facing], shell.areas[facing]


def sides_open_to(tank: Part, space: Part) -> list[bool]:
    """For its four upright sides, whether most of each has the space beyond it."""
    shell = _shell(tank)
    sides = (_beyond(shell, axis, sign) for axis in (0, 1) for sign in (-1, 1))
    return [bool(areas @ contains(space.mesh, points) > areas.sum() / 2) for points, areas in sides if len(areas)]


def stands_within(tank: Part, space: Part) -> bool:
    """Whether some of it lies in the space's outline, be it cut out of the space's volume or not."""
    low, high = max(tank.bounds[0, 2], space.bounds[0, 2]), min(tank.bounds[1, 2], space.bounds[1, 2])
    if high - low < _PLATING:
        return False
    own, room = (section(part.mesh, (low + high) / 2) for part in (tank, space))
    inside = own.intersection(room.convex_hull).buffer(-_PLATING / 2)
    return not inside.is_empty and own.distance(room) < _PLATING


def _underneath(tank: Part) -> Array:
    return np.array([[*tank.bounds[0, :2], -1e3], tank.bounds[1]])


def hot_parts_under(ship: Ship, tank: Part) -> dict[Part, Array]:
    """Those that a drip from the tank would fall on, each with such a spot.

    A deck between the two shields, unless it is only a platform within the hot part's own space.
    """
    found = {}
    for hot in parts_near(ship, _underneath(tank), *HOT):
        shared = polygons(tank.footprint.intersection(hot.footprint).buffer(-0.005))
        for spot in shapely.get_coordinates(shapely.point_on_surface(shared)):
            bottoms, tops = crossings(tank.mesh, spot)[1], crossings(hot.mesh, spot)[1]
            if not len(bottoms) or not (tops < bottoms.min()).any():
                continue
            top = min(tops.max(), bottoms.min())
            drip, room = np.append(spot, max(top, bottoms.min() - _PLATING)), space_of(ship, hot)
            if not deck_below(ship, drip)[0] > top or (room and contains(room.mesh, drip)[0]):
                found[hot] = np.append(spot, top)
    return found


def require_what_is_under(ship: Ship, tank: Part) -> None:
    """Asks for the machines where there is room for one under the tank, and the model shows none in that space."""
    if all(role in ship.file.absent for role in HOT):
        return
    points = _beyond(_shell(tank), 2, -1)[0]
    if not ship.find("space"):
        if contains(ship.hull.mesh, points).any() and not ship.find(*HOT):
            ship.parts("space")
        return
    for space in parts_near(ship, points, "space") if len(points) else ():
        if contains(space.mesh, points).any() and space["use"] in MACHINERY and not parts_in(ship, space, *HOT):
            fix = (
                f"Model its engines, boilers and exhausts with the roles {', '.join(HOT)}; "
                "if the ship has none of them, list these roles under [ship] absent."
            )
            raise MissingData("the hot machines under an oil tank", fix, [space, tank])


def beyond_collision_bulkhead(ship: Ship, part: Part) -> tuple[float, Array]:
    """How far it reaches forward of the bulkhead, steps included, and where. Negative if it stays abaft."""
    bulkhead = collision_bulkhead(ship)
    if bulkhead is None:
        raise MissingData("a collision bulkhead", "Model it, and set watertight = true on it.")
    corners = part.mesh.vertices
    across = part.centre[1:] + 0.98 * (corners[:, 1:] - part.centre[1:])
    which, x, _ = crossings(bulkhead.mesh, across, axis=0)
    wall = np.full(len(corners), np.nan)
    np.fmax.at(wall, which, x)
    top = max(bulkhead.panels, key=lambda panel: panel.shape.bounds[3])
    reach = corners[:, 0] - np.where(np.isnan(wall), top.high, wall)
    return float(reach.max()), corners[reach.argmax()]
