"""Doors, windows and hatches in fire divisions."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import shapely

from keelcheck import (
    MissingData,
    NotApplicable,
    Part,
    Result,
    Ship,
    at_most,
    between,
    manual,
    measurement,
    only_if,
    verdict,
)
from keelcheck.arrangement import Boundary, boundaries_of, deck_at_side, doorway
from keelcheck_rules.divisions.demands import A0, NONE, STEEL, class_of, is_tight_steel_door, lack_of, rank, reservation
from keelcheck_rules.divisions.schemes import BESIDE_MUSTER, Division, Scheme, bounds_main_zone, divisions, undrawn
from keelcheck_rules.divisions.spaces import (
    counts_as_category_a,
    has_use,
    is_en_suite,
    is_open_air,
    room_around,
    use_of,
)
from keelcheck_rules.space_kinds import CONTROL

MOST_VENT_AREA = 0.05
READS = ("door.fire_rating", "window.fire_rating", "hatch.fire_rating", "door.closure", "door.material")
HOLD_BACK_READS = ("door.hold_back", "door.self_closing", "door.powered", "door.closure")


@dataclass(frozen=True)
class Closure:
    """A door, window or hatch, with the strictest of the divisions that it is set in."""

    part: Part
    division: Division

    @property
    def identity(self) -> str:
        return self.part.identity


@measurement
def closures(ship: Ship, scheme: Scheme) -> tuple[Closure, ...]:
    """Those inside the ship, and outer ones that face a muster area."""
    found: dict[Part, Division] = {}
    for division in sorted(divisions(ship, scheme), key=lambda each: rank(each.demand.least)):
        boundary = division.boundary
        for part in boundary.openings:
            shadow = shapely.box(*part.bounds[:, :2].ravel())
            faces_muster = any(area.footprint.distance(shadow) <= BESIDE_MUSTER for area in division.muster)
            free = part.role == "hatch" and division.demand.free_hatches
            if (faces_muster or not is_open_air(boundary) or _at_station(boundary)) and not free:
                found[part] = division
    return tuple(Closure(part, division) for part, division in found.items())


def _at_station(boundary: Boundary) -> bool:
    return any(has_use(side, "open_deck") and side.get("muster_station") for side in boundary.sides)


def closures_in(scheme: Scheme) -> Callable[[Ship], tuple[Closure, ...]]:
    def each(ship: Ship) -> tuple[Closure, ...]:
        ship.parts("door")
        return closures(ship, scheme)

    return each


def judge_class(ship: Ship, closure: Closure) -> Result:
    """A door, window or hatch must reach the class demanded of its division, not the class that the division has.

    A watertight door needs no insulation, and below the bulkhead deck no fire test either if it is of steel. Outer
    doors and windows count only where they face a muster area.
    """
    part, division = closure.part, closure.division
    demand, doubt = division.demand, division.demand.doubt
    only_if(not is_en_suite(ship, division.boundary), "It leads from a cabin to its own bathroom")
    if doubt and isinstance(doubt.cause, MissingData) and demand.least == NONE and not doubt.settled_by:
        raise doubt.cause
    where = f"{part.name}, between {division.name},"
    bare = part.role == "door" and part.get("closure") == "watertight"
    if bare and part.centre[2] < deck_at_side(ship, part.centre[0]):
        if is_tight_steel_door(part):
            message = f"{where} is a watertight door of steel, and so needs no insulation"
            return verdict(True, message, fix="", measured="watertight", required=demand.least, elements=[part])
        if part.get("fire_rating") is None and part.get("material") is None:
            raise lack_of(part, "material")
    needed = min(demand.least, A0, key=rank) if bare else demand.least
    found = class_of(part, needed) if needed != NONE else part.get("fire_rating", NONE)
    met = rank(found) >= rank(needed)
    settled_by = A0 if bare else doubt and doubt.settled_by
    if met and doubt and (not settled_by or rank(found) < rank(settled_by)):
        if isinstance(doubt.cause, MissingData):
            raise doubt.cause
        return manual(f"{where} must match its division: {doubt.cause}", elements=[part])
    needed = settled_by if needed == NONE and settled_by else needed
    wanted = "steel" if needed == STEEL else f"approved {needed}"
    if met and not bare and (why := reservation([part], demand)):
        return manual(f"{where} {why}", f"Have it accepted, or replace it with one that is {wanted}", elements=[part])
    found = part["material"] if needed == STEEL and not met else found
    return verdict(
        met,
        f"{where} {'has no fire class' if found == NONE else f'is {found}'}; "
        + f"{'a watertight door there' if bare else 'its division'} needs {needed}"
        + (f" ({demand.source})" if demand.source else ""),
        fix=f"Replace it with {'a' if needed == STEEL else 'an'} {wanted} {part.role}",
        measured=found,
        required=needed,
        limit="min",
        elements=[part],
        relaxed_by=demand.relaxed_by,
    )


# Says why a clause concerns the doors in a boundary, or gives None.
Reason = Callable[[Boundary], str | None]


def doors_of(*uses: str, main_zones: bool = False) -> Reason:
    """The inner doors of spaces with these uses, and perhaps those in the boundaries of main vertical zones."""

    def reason(boundary: Boundary) -> str | None:
        if main_zones and bounds_main_zone(boundary):
            return "a door in a main vertical zone's bulkhead"
        rooms = [side for side in boundary.sides if has_use(side, *uses) and not is_open_air(boundary)]
        return f"a door of the {use_of(rooms[0]).replace('_', ' ')}" if rooms else None

    return reason


def why_concerned(ship: Ship, door: Part, reason: Reason) -> str:
    ship.parts("space")
    placed = boundaries_of(ship, door)
    reasons = [why for boundary in placed if (why := reason(boundary))]
    for boundary in () if reasons else placed:
        for side in boundary.sides:
            use_of(side)
        if boundary.other is None and not boundary.outside:
            raise undrawn(boundary)
    only_if(reasons, "It is not in a boundary that the clause concerns")
    return reasons[0]


def is_power_watertight(door: Part) -> bool | None:
    return door.get("powered") if door.get("closure") == "watertight" else False


def judge_self_closing(door: Part, why: str, excused: dict[str, bool | None] | None = None) -> Result:
    """`excused` holds the clause's exceptions, each under the attribute that would show it."""
    excused = excused or {}
    only_if(not any(excused.values()), "It is kept locked, or is a power-operated watertight door")
    shuts = door["self_closing"]
    return verdict(
        shuts,
        f"{door.name} {'shuts' if shuts else 'does not shut'} by itself; {why} must",
        fix="Fit a closer",
        measured="self-closing" if shuts else "not self-closing",
        required="self-closing",
        relaxed_by=[name for name, holds in excused.items() if holds is None],
    )


def judge_hold_back(door: Part) -> Result:
    only_if(door.get("self_closing") is not False and not is_power_watertight(door), "It has no closer to hold back")
    found = door["hold_back"]
    return verdict(
        found != "hook",
        f"The hold-back of {door.name} is: {found}; only one with remote release is allowed",
        fix="Remove the hook, or fit a fail-safe hold-back that is released remotely",
        measured=found,
        required="none or remote_release",
    )


def judge_closing_speed(ship: Ship, door: Part, seconds: tuple[float, float], speeds: tuple[float, float]) -> Result:
    time, fix = door["closing_time_s"], "Adjust its closer"
    if door["motion"] == "hinged":
        return between("Its closing time", time, *seconds, "s", fix_low=fix, fix_high=fix)
    opening = doorway(ship, door)
    travel = opening.width if door["motion"] == "sliding" else opening.height
    speed = round(travel / max(time, 1e-3), 3)
    return between("Its closing speed", speed, *speeds, "m/s", fix_low=fix, fix_high=fix)


def judge_vents(ship: Ship, closure: Closure) -> Result:
    """Holds the declared area of the openings in and under a door against the limit, where its division is B class."""
    door = closure.part
    only_if(door.role == "door" and closure.division.demand.least.startswith("B"), "It is not a B class door")
    return vent_area(door)


def vent_area(door: Part) -> Result:
    return at_most(
        f"The ventilation area of {door.name}",
        door["vent_area_m2"],
        MOST_VENT_AREA,
        "m²",
        fix="Reduce the grille and the undercut by {gap}",
        elements=[door],
    )


def judge_machinery_window(ship: Ship, window: Part) -> Result:
    """A window of a control room that lies wholly inside the machinery space is allowed."""
    ship.parts("space")
    for boundary in boundaries_of(ship, window):
        for space in (side for side in boundary.sides if counts_as_category_a(side)):
            beyond = boundary.across(space)
            allowed = beyond is not None and has_use(beyond, *CONTROL) and room_around(ship, beyond) is space
            return verdict(
                allowed,
                f"{window.name} is in the boundary of {space.name}, where only its own control room may have glass",
                fix="Plate it over",
                measured="control room window" if allowed else "window",
                required="no window",
                elements=[window, space],
            )
    raise NotApplicable("It is not in the boundary of a category A machinery space")


def is_machinery_door(ship: Ship, door: Part) -> bool:
    sides = [side for boundary in boundaries_of(ship, door) for side in boundary.sides]
    return any(side.role == "space" and side.get("use") and counts_as_category_a(side) for side in sides)


def judge_without_exception(door: Part, why: str = "a door of a category A machinery space") -> Result:
    """For a clause that spares no door, although a watertight one can seldom have a closer."""
    if door.get("closure") == "watertight" and not door.get("self_closing"):
        return manual(f"{door.name} is watertight, but as {why} it should shut by itself: have its closing agreed")
    return judge_self_closing(door, why)
