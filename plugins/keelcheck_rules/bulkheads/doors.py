"""What lies round a watertight door, and the verdicts on doors that several rulebooks share."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from keelcheck import MissingData, Part, Result, Ship, at_least, between, listed, only_if, verdict
from keelcheck.arrangement import deck_below, doorway, parts_near, shelter_of, touching, walking_map
from keelcheck.geometry import Array, crossings
from keelcheck_rules.bulkheads.closures import all_closures
from keelcheck_rules.space_kinds import PUBLIC

Needs = Mapping[str, tuple[Any, ...]]

YES, NO = (True,), (False,)
SLIDING = ("sliding", "vertical_sliding")
BOTH_SIDES = ("both_sides", "both_sides_and_above")
ON_BRIDGE = ("bridge", "bridge_and_local")
KEPT_SHUT = ("permanently_closed", "normally_closed")
_MAYBE_PUBLIC = (
    *("cabin", "accommodation", "sanitary", "sauna", "hospital", "office", "pantry"),
    *("corridor", "stairway", "lift", "vehicle", "garage", "open_deck"),
)
_CARGO = ("cargo", "vehicle")
_ARMS_REACH = 1.5
_CONTROL_HEIGHT_M = 1.6


def meets(door: Part, needs: Needs) -> bool:
    """Whether every one of the attributes is declared, with a value that is allowed."""
    return all(door.get(name) in allowed for name, allowed in needs.items())


def equipped(door: Part, needs: Needs, why: str, fix: str, relaxed_by: tuple[str, ...] = ()) -> Result:
    """Holds a door's attributes against the allowed values. A wrong value fails even if another is absent."""
    wrong = {name: allowed for name, allowed in needs.items() if door.get(name) not in (None, *allowed)}
    shown = wrong or needs
    measured = ", ".join(f"{name} = {_spelt(door[name])}" for name in shown)
    required = ", ".join(f"{name} = {' or '.join(map(_spelt, allowed))}" for name, allowed in shown.items())
    message = f"{door.name} has {measured}" + (f"; {why} needs {required}" if wrong else f", as {why} needs")
    return verdict(not wrong, message, fix=fix, measured=measured, required=required, relaxed_by=relaxed_by)


def _spelt(value: object) -> str:
    return str(value).lower()


def only_powered(door: Part) -> None:
    only_if(door["powered"], "It is worked by hand only")


def sides(ship: Ship, door: Part) -> list[Part]:
    """The spaces on both sides of a door."""
    spaces = [space for space in doorway(ship, door).sides if space]
    if len(spaces) < 2:
        raise MissingData("a space on each side", "Model the spaces that the door connects.", [door])
    return spaces


def leads_outside(ship: Ship, door: Part) -> bool:
    opening = doorway(ship, door)
    if any(space and space.get("use") == "open_deck" for space in opening.sides):
        return True
    shelters = shelter_of(ship, opening.middle + np.outer([-0.3, 0.3], opening.normal))
    return any(space is None and shelter is None for space, shelter in zip(opening.sides, shelters, strict=True))


def opens_into(ship: Ship, door: Part, *uses: str) -> bool:
    """Whether a space on either side has one of the uses."""
    if any(space and space.get("use") in uses for space in doorway(ship, door).sides):
        return True
    return any(space["use"] in uses for space in sides(ship, door))


def between_cargo_spaces(ship: Ship, door: Part) -> bool:
    if any(space and space.get("use") not in (None, *_CARGO) for space in doorway(ship, door).sides):
        return False
    return all(space["use"] in _CARGO for space in sides(ship, door))


def is_passenger_area(space: Part) -> bool | None:
    """As declared, or else by its use; None where that leaves it open."""
    use = space.get("use")
    implied = True if use in PUBLIC else None if use is None or use in _MAYBE_PUBLIC else False
    return space.get("passenger_area", implied)


def any_passenger_area(spaces: list[Part]) -> bool:
    return any(map(is_passenger_area, spaces)) or any(
        space["passenger_area"] for space in spaces if is_passenger_area(space) is None
    )


def proved(exemption: Callable[[], object]) -> tuple[bool, tuple[str, ...]]:
    """Whether an exemption holds; if data is absent it does not, and that data is named for `relaxed_by`."""
    try:
        return bool(exemption()), ()
    except MissingData as absent:
        return False, (absent.what,)


def between_decks(ship: Ship, door: Part) -> bool:
    """Whether it stands above the waterline or over another hold, and so not on the tank top."""
    x, y, z = doorway(ship, door).threshold
    under = parts_near(ship, [(x - 0.5, y, ship.hull.bounds[0, 2]), (x + 0.5, y, z)], "space")
    rooms = (space for space in under if space.bounds[1, 2] <= z + 0.05 and space.get("use") not in (None, "void"))
    return bool(z >= ship.draught or any(rooms))


def corners(ship: Ship, door: Part) -> Array:
    """The two upright edges of its opening, at mid height."""
    opening = doorway(ship, door)
    middle = opening.threshold + np.array([0.0, 0.0, opening.height / 2])
    return middle + np.outer([-0.5, 0.5], opening.along * opening.width)


def sill_level(ship: Ship, door: Part) -> float:
    return float(doorway(ship, door).threshold[2])


def bulkhead_deck_over(ship: Ship, door: Part) -> float:
    """The z of the hull's top straight above a door."""
    return float(crossings(ship.hull.mesh, door.centre[:2])[1].max(initial=door.bounds[1, 2]))


def walk_to_open_deck(ship: Ship, door: Part) -> float:
    """The shortest walk from a door to where a door, stair or hatch comes out on the open deck."""
    walk = walking_map(ship)
    starts = [end for link in walk.links if door in link.parts for end in link.ends]
    reach = walk.spread(starts)
    exits = [
        (floor, link.lanes[:, side])
        for link in walk.links
        for side, floor in enumerate(link.floors)
        if floor.outside and not link.floors[1 - side].outside
    ]
    distance = min((float(reach.on(floor, points).min()) for floor, points in exits), default=np.inf)
    if not np.isfinite(distance):
        raise MissingData("a way to the open deck", "Model the doors and stairs that lead from it to the deck.", [door])
    return distance


def controls_of(ship: Ship, door: Part) -> list[Part]:
    """The modelled controls within reach of a door, on its own deck, that are nearer to it than to another."""

    def nearest(control: Part) -> Part:
        doors = parts_near(ship, control.bounds, "door", within=_ARMS_REACH)
        doors = [other for other in doors if other in all_closures(ship)]
        return min(doors, key=lambda other: float(np.linalg.norm(other.centre - control.centre)))

    near = parts_near(ship, door.bounds, "door_control", within=_ARMS_REACH)
    low, high = door.bounds[:, 2] + (-0.3, 0.3)
    return [control for control in near if low < control.centre[2] < high and nearest(control) is door]


def control_height(ship: Ship, door: Part) -> Result:
    """The middle of the lowest `door_control` within 1.5 m of the door, above the floor; there must be one each side.

    Where none is modelled, `control_height_m` is read.
    """
    only_powered(door)
    what, fix = f"The height of the controls of {door.name}", "Raise them by {gap}"
    controls, opening = controls_of(ship, door), doorway(ship, door)
    if not controls:
        return at_least(what, door["control_height_m"], _CONTROL_HEIGHT_M, "m", fix=fix)
    centres = np.array([control.centre for control in controls])
    ahead = (centres - opening.middle) @ opening.normal > 0
    if len(set(ahead)) < 2:
        message = f"{door.name} has {listed(control.name for control in controls)} on one side only"
        fix = "Fit a control on the other side of the bulkhead"
        return verdict(False, message, fix=fix, measured=1, required=2, limit="min", elements=[door, *controls])
    floors = np.array([opening.floors[int(side)] for side in ahead], dtype=float)
    heights = centres[:, 2] - np.fmax(floors, deck_below(ship, centres))
    if np.isnan(heights).any():
        raise MissingData("a deck under the door", "Model the deck or the space that it opens onto.", [door])
    lowest, declared = controls[heights.argmin()], door.get("control_height_m")
    differs = declared is not None and abs(declared - heights.min()) > 0.005
    return at_least(
        what + (f", declared as {declared:g} m," if differs else ""),
        float(heights.min()),
        _CONTROL_HEIGHT_M,
        "m",
        fix=fix,
        drawn=True,
        elements=[lowest, door],
    )


def tested_head(ship: Ship, door: Part, level: float, up_to: str) -> Result:
    return at_least(
        f"The test head of {door.name}",
        door["test_head_m"],
        level - sill_level(ship, door),
        "m",
        why=f"the height from its sill to {up_to}",
        fix="Test it to a head that is {gap} greater",
        drawn=True,
    )


def alarm_lead(ship: Ship, door: Part) -> Result:
    """How long the alarm sounds before a door that is closed remotely starts to move."""
    what = f"The warning before {door.name} moves"
    return between(
        what, door["alarm_lead_s"], 5, 10, "s", fix_low="Make it {gap} longer", fix_high="Make it {gap} shorter"
    )


def underside_of_deck(ship: Ship, door: Part) -> float:
    """The lowest point of the deck that a door stands on; without a deck part, of the spaces at its sides."""
    opening = doorway(ship, door)
    foot = opening.threshold - np.array([0.0, 0.0, opening.sill])
    decks = [deck for deck in parts_near(ship, foot, "deck", within=0.1) if touching(foot[None], [deck.mesh], 0.1)[0]]
    return float(min(part.bounds[0, 2] for part in decks or sides(ship, door)))
