"""gl-yacht F.6: tanks and pump rooms for helicopter fuel."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from keelcheck import MissingData, Part, Result, RuleSet, Ship, at_least, for_each, listed, only_if, verdict
from keelcheck.arrangement import Boundary, boundaries_of, collision_bulkhead, parts_near, shelter_of
from keelcheck.geometry import distances
from keelcheck_rules.outfit.aviation_fuel import (
    PLATE,
    gap_between,
    handling_fuel,
    marked,
    mouth_of,
    neighbours,
    refuels,
    shell_gap,
)
from keelcheck_rules.outfit.judging import air_changes, has_detection
from keelcheck_rules.outfit.uses import OCCUPIED
from keelcheck_rules.space_kinds import MACHINERY, VEHICLE
from keelcheck_rules.verdicts import left_to_surveyor, separately

rules = RuleSet("gl-yacht", "outfit")

_DECLARED = ["ship.helicopter_refuelling", "tank.aviation_fuel"]
_ROOM = [*_DECLARED, "space.aviation_fuel"]
_NO_IGNITION = ("void", "chain_locker", "open_deck")
_IGNITION = (*MACHINERY, *VEHICLE, *OCCUPIED)
# A room that is drawn to its lining may end this far from the plating.
_LINING = 0.3
_CLEARANCE = 3.0


def _pump_rooms(ship: Ship) -> list[Part]:
    only_if(rooms := marked(ship, "space"), "No space is marked with aviation_fuel as the pump room")
    return rooms


tank_rule = partial(rules.rule, each=lambda ship: handling_fuel(ship, "tank"), applies=refuels, reads=_DECLARED)
room_rule = partial(rules.rule, each=_pump_rooms, applies=refuels)


@tank_rule(
    "aviation-tank-forepeak",
    "F.6.2.2",
    "Helicopter fuel abaft the collision bulkhead",
    reads=[*_DECLARED, "bulkhead.watertight", "bulkhead.collision"],
)
def tank_forepeak(ship: Ship, tank: Part) -> Result:
    """The tank's fore end against the aftmost part of the collision bulkhead."""
    bulkhead = collision_bulkhead(ship)
    if bulkhead is None:
        message, fix = "There is no collision bulkhead for it to lie abaft of", "Fit a collision bulkhead"
        return verdict(False, message, fix=fix, measured="none", required="a collision bulkhead")
    gap = bulkhead.extent[0] - float(tank.bounds[1, 0])
    return at_least(
        "Its distance abaft the collision bulkhead",
        0.0 if -PLATE / 2 < gap < 0 else gap,
        0,
        "m",
        fix="Move it {gap} aft",
        elements=[tank, bulkhead.part],
    )


@tank_rule("aviation-tank-shell", "F.6.2.2", "Helicopter fuel away from the shell")
def tank_shell(ship: Ship, tank: Part) -> Result:
    """A tank that comes within 50 mm of the sides or bottom is taken to be bounded by them."""
    gap, point = shell_gap(ship, tank)
    fix = "Move it inboard, with a cofferdam between it and the shell"
    why = "a tank that is not at the shell"
    return at_least("Its distance from the shell", 1000 * gap, 50, "mm", why=why, fix=fix, drawn=True, location=point)


def _apart(tank: Part, others: list[Part], kind: str) -> Result:
    return verdict(
        not others,
        f"It adjoins {listed(part.name for part in others) or f'no {kind}'}",
        fix="Put a cofferdam between them",
        measured=len(others),
        required=0,
        limit="max",
        elements=[tank, *others],
        key=kind,
    )


@tank_rule("aviation-tank-neighbours", "F.6.2.2", "Helicopter fuel apart from other tanks")
def tank_neighbours(ship: Ship, tank: Part) -> Result:
    """Looks for tanks without helicopter fuel that share a face with it."""
    return _apart(
        tank, [other for other in neighbours(ship, tank, "tank") if not other.get("aviation_fuel")], "other tank"
    )


@tank_rule(
    "aviation-tank-cofferdams",
    "F.6.2.2",
    "Cofferdams between helicopter fuel and sources of ignition",
    reads=[*_ROOM, "space.use"],
)
def tank_cofferdams(ship: Ship, tank: Part) -> Result:
    """Machinery, service, vehicle and living spaces are taken to hold sources of ignition; voids and the fuel's
    own pump room are not. Stores, passages and the like are left to a surveyor, and so is a gap of under 0.3 m
    that is no modelled void."""
    ship.parts("space")
    spaces = [space for space in neighbours(ship, tank, "space") if not space.get("aviation_fuel")]
    kind = "space with a source of ignition"
    if hot := [space for space in spaces if space.get("use") in _IGNITION]:
        return _apart(tank, hot, kind)
    near = neighbours(ship, tank, "space", _LINING)
    if not near and shelter_of(ship, tank.centre)[0] is not None:
        raise MissingData("the spaces round it", "Model its cofferdams as spaces with use = void.", [tank])
    doubtful = [space for space in near if not space.get("aviation_fuel") and space["use"] not in _NO_IGNITION]
    reason = "Check that there is no source of ignition there, or that a cofferdam lies between"
    return left_to_surveyor(_apart(tank, doubtful, kind), reason)


def _kept_clear(source: Part, gaps: dict[Part, float]) -> list[Result]:
    def judge(part: Part) -> Result:
        what, fix = f"The distance from {source.name} to {part.name}", "Move them {gap} further apart"
        parts, key = [source, part], part.identity
        return at_least(what, gaps[part], _CLEARANCE, "m", fix=fix, drawn=True, elements=parts, key=key)

    failures = [result for result in map(judge, gaps) if result.status == "fail"]
    message = f"No opening or source of ignition is modelled within 3 m of {source.name}"
    return failures or [verdict(True, message, fix="", measured=0, required=0, limit="max", key="clear")]


def _vents(ship: Ship) -> list[Part]:
    tanks = handling_fuel(ship, "tank")
    volatile = any(tank.get("flash_point_c", 60) < 60 for tank in tanks) or any(t["flash_point_c"] < 60 for t in tanks)
    only_if(volatile, "The fuel's flash point is not below 60 °C")
    return handling_fuel(ship, "air_pipe")


def _opens(ship: Ship, part: Part, uses: tuple[str, ...]) -> bool:
    """Whether it leads from the open air into a space with one of these uses, or with one that is not known."""
    if part.role == "window" and part.get("opens") is False:
        return False
    outer = [boundary for boundary in boundaries_of(ship, part) if _is_outer(boundary)]
    rooms = [side.get("use") for boundary in outer for side in boundary.sides if not side.get("aviation_fuel")]
    return not boundaries_of(ship, part) or any(use in (*uses, None) for use in rooms)


def _is_outer(boundary: Boundary) -> bool:
    return boundary.outside or any(side.get("use") == "open_deck" for side in boundary.sides)


def _hazards(ship: Ship, source: Part) -> list[Part]:
    reach = partial(parts_near, ship, source.bounds, within=_CLEARANCE)
    uses = (*_IGNITION, "corridor", "stairway", "sanitary")
    openings = [part for part in reach("door", "window", "hatch", "skylight") if _opens(ship, part, uses)]
    return [part for part in (*openings, *reach("ventilator", "hot_surface")) if part is not source]


@rules.rule(
    "aviation-tank-vent",
    "F.6.2.3.2",
    "Clearance round the vent of a helicopter fuel tank",
    each=_vents,
    applies=refuels,
    reads=[*_DECLARED, "tank.flash_point_c", "air_pipe.aviation_fuel", "window.opens", "space.use"],
    part_left="Its valve and flame arrestor, sources of ignition that are not modelled, and the electrical equipment",
)
def tank_vent(ship: Ship, pipe: Part) -> list[Result]:
    """From the top of the air pipe, in a straight line, to ventilators, hot surfaces, and outside doors, hatches
    and opening windows of living and working spaces."""
    gaps = {part: float(distances(part.mesh, mouth_of(pipe))[0]) for part in _hazards(ship, pipe)}
    if min(gaps.values(), default=_CLEARANCE) >= _CLEARANCE:
        ship.parts("ventilator")
    return _kept_clear(pipe, gaps)


@room_rule(
    "aviation-pump-room-boundaries",
    "F.6.4",
    "Boundaries of the pump room for helicopter fuel",
    reads=[*_ROOM, "bulkhead.fire_rating", "deck.fire_rating", "space.use"],
)
def pump_room_boundaries(ship: Ship, room: Part) -> Iterator[object]:
    """Towards every other space: A-60 plating all over, and no door or hatch."""

    def judge(boundary: Boundary) -> Result:
        ways = [part for part in boundary.openings if part.role != "window"]
        if ways or boundary.gaps:
            message = f"There is a way through between {boundary.name}; the room may open only to the deck"
            fix = "Plate it over, and enter the room from the open deck"
            return verdict(False, message, fix=fix, measured="open", required="A-60", elements=[*ways, room])
        plates = [*boundary.divisions, *boundary.openings]
        weak = [part for part in plates if part.get("fire_rating") not in ("A-60", None)]
        rating = next((part["fire_rating"] for part in weak or plates if part["fire_rating"] != "A-60"), "A-60")
        message = f"The division between {boundary.name} is of class {rating}; it needs A-60"
        fix, parts = "Build it of steel, insulated to A-60", [*(weak or plates), room]
        return verdict(rating == "A-60", message, fix=fix, measured=rating, required="A-60", elements=parts)

    inner = [each for each in boundaries_of(ship, room) if not _is_outer(each)]
    yield from for_each([each for each in inner if each.other is None or each.other.role == "space"], judge)


@room_rule(
    "aviation-pump-room-systems",
    "F.6.4",
    "Ventilation and fire protection of the pump room for helicopter fuel",
    reads=[*_ROOM, "space.ventilation_m3_h", "space.detection", "space.fixed_system"],
    part_left="The kind of fans, the release from outside, explosion protection, drip trays and emergency stops",
)
def pump_room_systems(ship: Ship, room: Part) -> Iterator[object]:
    """Twenty air changes an hour of the measured volume, fire detection, and a fixed extinguishing system."""

    def extinguishing() -> Result:
        system, fix = room["fixed_system"], "Fit a fixed extinguishing system"
        message = f"Its fixed extinguishing system is: {system}"
        return verdict(system != "none", message, fix=fix, measured=system, required="fitted")

    return separately(
        ventilation=lambda: air_changes(room, 20, "a pump room for helicopter fuel"),
        detection=lambda: has_detection(ship, room),
        extinguishing=extinguishing,
    )


@room_rule(
    "aviation-pump-room-openings",
    "F.6.4",
    "Clearance round the openings of the pump room for helicopter fuel",
    reads=[*_ROOM, "window.opens", "space.use"],
    part_left="Sources of ignition that are not modelled, and the room's ventilation openings",
)
def pump_room_openings(ship: Ship, room: Part) -> Iterator[object]:
    """From its outside doors and hatches, in a straight line, to hot surfaces and the outside openings of living
    and working spaces."""

    def judge(opening: Part) -> list[Result]:
        hazards = [part for part in _hazards(ship, opening) if part.role != "ventilator"]
        return _kept_clear(opening, {part: gap_between(opening, part) for part in hazards})

    outer = [part for each in boundaries_of(ship, room) if _is_outer(each) for part in each.openings]
    yield from for_each([part for part in dict.fromkeys(outer) if part.get("opens") is not False], judge)


rules.manual(
    "aviation-fuel-system",
    "F.6.1, F.6.2.1, F.6.2.2, F.6.2.3.1, F.6.3, F.6.4",
    "The helicopter fuel system",
    "judge from the drawings whether the tanks are as remote as they can be, spill collection, the tanks' fittings,"
    " the piping and pumps, and any pump room that is not marked in the model",
    applies=refuels,
)
