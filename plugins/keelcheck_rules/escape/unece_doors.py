"""Doors and emergency exits of inland vessels: 15-6.3, 15-6.4 and 15-6.14."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from keelcheck import Part, Result, RuleSet, Ship, at_least, at_most, for_each, only_if
from keelcheck.arrangement import Link, doorway
from keelcheck.geometry import polygons
from keelcheck_rules.escape import means, occupancy, swing
from keelcheck_rules.escape.occupancy import LIVING, TERMS
from keelcheck_rules.escape.uses import PUBLIC, WAYS
from keelcheck_rules.rulebooks import is_small_inland_vessel

WIDTH_MM, SMALL_ROOM_MM, ACCESSIBLE_MM, BOARDING_MM, HEIGHT_MM = 800, 700, 900, 1500, 2000
EMERGENCY_SIDE_MM, EMERGENCY_DIAMETER_MM = 600, 700
SILL_MM, LOCK_SIDE_MM = 25, 600
LOWER_BY = 0.05
_MOBILITY = ["space.use", "space.reduced_mobility", "door.reduced_mobility"]

rules = RuleSet("unece-inland", "escape")


def _exit(ship: Ship, door: Part) -> Link:
    """The link through a door that passengers or crew use on their way out."""
    link = swing.door_link(ship, door)
    only_if(not door.get("emergency_exit"), "It is an emergency exit")
    uses = set(swing.sides_of(link))
    toilet = "sanitary" in uses and uses - {"sanitary"} <= WAYS
    only_if((uses <= WAYS | LIVING or toilet) and uses != {"open_deck"}, "It is no exit of a passenger or crew room")
    return link


def clear_height(ship: Ship, part: Part, height: float, **details: Any) -> Result:
    """Up to 5 % less goes to a surveyor on a small vessel, by 15-15.2."""
    what = f"The clear height of {part.name}"
    result = at_least(what, height * 1000, HEIGHT_MM, "mm", fix="Raise it by {gap}", drawn=True, **details)
    nearly = result.status == "fail" and height * 1000 >= HEIGHT_MM * (1 - LOWER_BY) - 0.5
    if nearly and is_small_inland_vessel(ship):
        return means.to_surveyor(result, "On so small a vessel 5 % less may be permitted, if it is marked in colour")
    return result


@rules.rule(
    "exit-width",
    "15-6.3 (iii), 15-6.3 (vii), 15-6.20",
    "Clear width of exits",
    each="door",
    reads=[*_MOBILITY, "space.small_space", "door.embarkation", "door.emergency_exit"],
    part_left="15-6.6 (v): whether an open leaf narrows a corridor",
)
def exit_width(ship: Ship, door: Part) -> Result:
    """800 mm, or 700 mm for a cabin, a toilet or a small room. For reduced mobility it is 900 mm, and 1500 mm where
    such persons come aboard. A door is for them if it says so, or if the spaces on its sides are."""
    link = _exit(ship, door)
    rooms = [floor for floor in link.floors if floor.use in LIVING] or [floor for floor in link.floors if floor.space]
    small = any(floor.use in ("cabin", "sanitary") for floor in link.floors)
    small = small or any(floor.on.get("small_space") for floor in rooms)

    def against(least: int, why: str) -> Result:
        width = doorway(ship, door).width * 1000
        return at_least(
            f"The clear width of {door.name}", width, least, "mm", why=why, fix="Widen it by {gap}", drawn=True
        )

    usual = against(SMALL_ROOM_MM, "a cabin or a small room") if small else against(WIDTH_MM, "an exit")
    boarding = door.get("embarkation")
    eased = (
        against(BOARDING_MM, "boarding with reduced mobility")
        if boarding
        else against(ACCESSIBLE_MM, "reduced mobility")
    )
    if usual.status == eased.status and not any(
        part.get("reduced_mobility") for part in (door, *(f.on for f in link.floors))
    ):
        return usual
    return eased if occupancy.is_accessible_door(ship, link) else usual


@rules.rule(
    "exit-height",
    "15-6.3 (iii), 15-6.20, 15-15.2",
    "Clear height of exits",
    each="door",
    reads=["space.use", "door.emergency_exit"],
)
def exit_height(ship: Ship, door: Part) -> Result:
    """From the sill to the head of the opening."""
    _exit(ship, door)
    return clear_height(ship, door, doorway(ship, door).height)


@rules.rule(
    "emergency-exit-size",
    "15-6.3 (vi)",
    "Size of emergency exits",
    reads=["door.emergency_exit", "hatch.emergency_exit", "window.emergency_exit"],
    part_left="Their marking, and which way hatches and windows open",
)
def emergency_exit_size(ship: Ship) -> Iterator[Any]:
    """The shortest side of the opening, or its diameter if it is round."""

    def judge(part: Part) -> Result:
        shape, size = _opening(ship, part)
        round_ = shape.area < 0.85 * shape.oriented_envelope.area
        what, least = ("diameter", EMERGENCY_DIAMETER_MM) if round_ else ("shortest side", EMERGENCY_SIDE_MM)
        return at_least(f"The {what} of {part.name}", size * 1000, least, "mm", fix="Enlarge it by {gap}", drawn=True)

    return for_each([part for part in ship.find("door", "hatch", "window") if part.get("emergency_exit")], judge)


def _opening(ship: Ship, part: Part) -> tuple[shapely.Geometry, float]:
    """The outline of an opening and its least size. That of a coaming is the hole inside it."""
    if part.role == "hatch" or part.size[2] < 0.2:
        holes = [shapely.Polygon(ring) for piece in polygons(part.footprint) for ring in piece.interiors]
        shape = max(
            holes, key=lambda hole: hole.area, default=shapely.multipoints(part.mesh.vertices[:, :2]).convex_hull
        )
        sides = np.linalg.norm(np.diff(shapely.get_coordinates(shape.oriented_envelope), axis=0), axis=1)
        # The facets of a drawn circle lie inside it, so a round one is measured across its corners.
        circle = 2 * shapely.minimum_bounding_radius(shape)
        return shape, float(circle if circle < 1.05 * sides.min() else sides.min())
    way = doorway(ship, part)
    flat = np.column_stack([part.mesh.vertices @ way.along, part.mesh.vertices[:, 2]])
    return shapely.multipoints(flat).convex_hull, min(way.width, way.height)


@rules.rule(
    "door-swing",
    "15-6.3 (vi), 15-6.4 (i)",
    "Doors of passenger rooms and emergency exits open outward",
    each="door",
    reads=["space.use", "door.opens_into", "door.motion", "door.emergency_exit"],
)
def door_swing(ship: Ship, door: Part) -> Result:
    """Doors to corridors and sliding doors are free. Between two rooms, outward is toward the nearer open deck."""
    link = swing.door_link(ship, door)
    uses = set(swing.sides_of(link))
    if not door.get("emergency_exit"):
        only_if(uses & LIVING and uses <= WAYS | LIVING, "It is no exit of a passenger or crew room")
        only_if("corridor" not in uses, "It leads to a corridor")
    rooms = [floor for floor in link.floors if floor.use == "cabin"] or [f for f in link.floors if f.use in PUBLIC]
    onward = link.beyond(rooms[0]) if len(rooms) == 1 else swing.escape_direction(ship, link, TERMS)
    only_if(onward, "People escape through it either way")
    assert onward is not None
    return swing.opens_toward(door, link, onward)


def _accessible(ship: Ship, door: Part) -> Link:
    link = _exit(ship, door)
    only_if(occupancy.is_accessible_door(ship, link), "It is not meant for persons with reduced mobility")
    return link


@rules.rule(
    "accessible-sills",
    "15-6.14",
    "Sills on the routes for reduced mobility",
    each="door",
    reads=[*_MOBILITY, "door.emergency_exit"],
)
def accessible_sills(ship: Ship, door: Part) -> Result:
    """The step from the lower of the two floors up to the opening."""
    _accessible(ship, door)
    sill, fix = max(doorway(ship, door).sills) * 1000, "Lower it by {gap}, or lead that route through another door"
    return at_most(f"The sill of {door.name}", sill, SILL_MM, "mm", why="reduced mobility", fix=fix, drawn=True)


@rules.rule(
    "lock-side-clearance",
    "15-6.4 (iv)",
    "Room beside the lock of a door for reduced mobility",
    each="door",
    reads=[*_MOBILITY, "door.opens_into", "door.motion", "door.emergency_exit"],
)
def lock_side_clearance(ship: Ship, door: Part) -> Result:
    """From each jamb to the next wall, on the side that the door opens into. The model does not say which jamb has the
    lock, so if only one has the room, a surveyor decides."""
    link = _accessible(ship, door)
    only_if(swing.is_hinged(door), "It slides or rolls")
    way = doorway(ship, door)
    gaps = []
    for floor in swing.opens_onto(door, link):
        front = link.end_on(floor) + way.normal * 0.25 * (1 if floor is link.floors[1] else -1)
        for sense in (-1, 1):
            ray = shapely.LineString([front[:2], (front + sense * (way.width / 2 + 2.0) * way.along)[:2]])
            wall = ray.intersection(floor.area.boundary)
            gaps.append((ray.length if wall.is_empty else wall.distance(shapely.Point(front[:2]))) - way.width / 2)
    what, fix = f"The room beside {door.name}", "Move the door {gap} from the wall on its lock side"
    least, most = (
        at_least(what, gap * 1000, LOCK_SIDE_MM, "mm", fix=fix, drawn=True) for gap in (min(gaps), max(gaps))
    )
    if least.status != most.status:
        return means.to_surveyor(least, "Its other jamb has the room: confirm that the lock is on that side")
    return most if most.status == "fail" else least
