"""Which space a machine stands in, what kind of space that is, and what surrounds it."""

from __future__ import annotations

from collections.abc import Collection, Iterator

import numpy as np

from keelcheck import MissingData, Part, Result, Ship, for_each, listed, measurement, verdict
from keelcheck.arrangement import (
    Boundary,
    Compartment,
    boundaries_of,
    compartments,
    deck_below,
    parts_in,
    parts_near,
    shelter_of,
    space_of,
)
from keelcheck.geometry import Array, contains
from keelcheck_rules import space_kinds
from keelcheck_rules.machinery.judging import unshown

LIVING = frozenset({"cabin", "lounge", "dining", "office", "hospital", "sanitary", "pantry", "sauna", "accommodation"})
WAYS = frozenset({"corridor", "stairway", "lift"})
MACHINERY = frozenset({"engine_room", "machinery", "steering_gear", "emergency_generator", "shaft_tunnel"})
CONTROL = frozenset(space_kinds.MANNED_CONTROL)
STORES = frozenset(space_kinds.STORES)
ACCOMMODATION = LIVING | WAYS | {"galley", "laundry"}
CATEGORY_A = ("space.use", "space.category_a", "space.oil_fired_boiler", "space.power_kw")
COMPARTMENTS = ("bulkhead.watertight", "bulkhead.collision", "deck.watertight", "space.use")
UK_CATEGORY_A_KW = 373.0

_CLASSES = ("none", "C", "B-0", "B-15", "A-0", "A-15", "A-30", "A-60")


def counts_as_category_a(ship: Ship, space: Part, least_kw: float = UK_CATEGORY_A_KW) -> bool:
    """A space that is not plainly one is asked, if the model shows an engine or a boiler in it."""
    if space_kinds.is_category_a(space, least_kw):
        return True
    unsized = ("generator",) * (space.get("power_kw") is None)
    machines = parts_in(ship, space, "propulsion_engine", "boiler", *unsized)
    return bool(machines and space["category_a"])


@measurement
def room_of(ship: Ship, part: Part) -> Part | None:
    """The enclosed space that a part stands in, or is; None out of doors."""
    space = part if part.role == "space" else space_of(ship, part)
    if space is None and shelter_of(ship, part.centre)[0] is not None:
        raise MissingData("the space that it stands in", "Model that room as a space, and give it its use.", [part])
    return None if space is None or space.get("use") == "open_deck" else space


@measurement
def _by_name(ship: Ship) -> dict[str, Part]:
    return {name.casefold(): part for part in ship.find("space", "tank") for name in part.names}


def named(ship: Ship, part: Part, attribute: str, name: str) -> Part:
    """The space or tank that an attribute of a part names."""
    if name.casefold() not in _by_name(ship):
        raise MissingData(f"a space or tank named {name}", f"Correct the name in {attribute}.", [part])
    return _by_name(ship)[name.casefold()]


def place_name(room: Part | None) -> str:
    return room.name if room else "the open"


def spaces_for(ship: Ship, uses: Collection[str]) -> list[Part]:
    """Those with one of the uses, and those whose use is unknown: asking them for it gives one finding."""
    return [space for space in ship.parts("space") if space.get("use") is None or space["use"] in uses]


def neighbours(ship: Ship, room: Part) -> list[tuple[Part, Boundary]]:
    across = ((boundary.across(room), boundary) for boundary in boundaries_of(ship, room))
    return [(other, boundary) for other, boundary in across if other and other.get("use") != "open_deck"]


def scuppers_in(ship: Ship, space: Part) -> list[Part]:
    near = parts_near(ship, space.bounds, "scupper", within=0.1)
    return [part for part in near if contains(space.mesh, [*part.centre[:2], part.bounds[1, 2] + 0.2])[0]]


def has_one(ship: Ship, space: Part, role: str, what: str) -> Result:
    """Whether a space holds a fitting. `what` is its name after the word "no"."""
    found = parts_in(ship, space, role)
    message = f"{space.name} has {'its' if found else 'no'} {what}"
    return verdict(found, message, fix="Fit one there", measured=len(found), required=1, limit="min", elements=[space])


def lights_in(ship: Ship, uses: Collection[str], holding: Collection[str]) -> Result | Iterator[object]:
    """An emergency light in each space with one of the uses, and in each that holds a part of those roles."""
    if reminder := unshown(ship, "emergency_light"):
        return reminder
    roles = [role for role in holding if role in ship.vocabulary.roles]
    wanted = dict.fromkeys(filter(None, (space_of(ship, part) for part in ship.find(*roles))))

    def judge(space: Part) -> Result:
        if space not in wanted and not parts_in(ship, space, "emergency_light"):
            space["use"]
        return has_one(ship, space, "emergency_light", "emergency light")

    return for_each(dict.fromkeys([*spaces_for(ship, uses), *wanted]), judge)


def of_class_a60(ship: Ship, boundary: Boundary, why: str) -> Result:
    """Each patch counts by the best of its layers. Watertight doors are left to the bulkhead rules."""
    if boundary.gaps:
        ship.parts("deck" if boundary.is_deck else "bulkhead")
        if boundary.other and boundary.other.role == "tank":
            raise MissingData("the plating of a tank", "Model it as a bulkhead or a deck.", [boundary.other])
    ratings: list[tuple[str, Part]] = [("none", boundary.space) for _ in boundary.gaps]
    doubtful = []
    closures = [(part,) for part in boundary.openings if part.get("closure") != "watertight" or part.role != "door"]
    for layers in (*(patch.divisions for patch in boundary.patches if patch.divisions), *closures):
        rated = [(part["fire_rating"], part) for part in layers if part.get("fire_rating")]
        best = max(rated, key=lambda pair: _CLASSES.index(pair[0]), default=("none", layers[0]))
        if best[0] == "A-60" or len(rated) == len(layers):
            ratings.append(best)
        else:
            doubtful += [part for part in layers if not part.get("fire_rating")]
    weak = sorted((pair for pair in ratings if pair[0] != "A-60"), key=lambda pair: _CLASSES.index(pair[0]))
    for part in () if weak else doubtful:
        part["fire_rating"]
    rating, parts = weak[0][0] if weak else "A-60", [part for _, part in weak or ratings]
    return verdict(
        not weak,
        f"The division between {boundary.name} is {'open in places' if boundary.gaps else rating}; {why} needs A-60",
        fix="Close it with A-60 plating" if boundary.gaps else f"Make {listed({p.name: 0 for p in parts})} A-60",
        measured=rating,
        required="A-60",
        limit="min",
        elements=[*parts, *boundary.sides],
        location=boundary.patches[0].point if boundary.patches else None,
    )


def foot_of(part: Part) -> Array:
    return np.append(part.centre[:2], part.bounds[0, 2])


def floor_under(ship: Ship, part: Part, room: Part | None) -> float:
    """The z of the deck under a fitting, or of its room's bottom where no deck is drawn."""
    inward = part.centre if room is None else part.centre + np.clip(room.centre - part.centre, -0.05, 0.05) * (1, 1, 0)
    levels = [float(deck_below(ship, inward)[0]), np.nan if room is None else room.bounds[0, 2]]
    if np.isnan(levels).all():
        raise MissingData("a floor", "Model the deck or the space that it stands in.", [part])
    return float(np.nanmax(levels))


@measurement
def dry_compartments(ship: Ship) -> list[Compartment]:
    """The watertight compartments below the bulkhead deck that are not tanks."""
    return [cell for cell in compartments(ship) if not cell.is_tank and not cell.above_deck]


@measurement
def _cells_in_hull(ship: Ship) -> tuple[list[Compartment], Array]:
    cells = [cell for cell in compartments(ship) if not cell.above_deck]
    return cells, np.reshape([cell.part.bounds for cell in cells], (-1, 2, 3))


@measurement
def compartment_of(ship: Ship, part: Part) -> Compartment | None:
    """The watertight compartment in the hull that a machine or a fitting stands in."""
    cells, boxes = _cells_in_hull(ship)
    for point in np.vstack([part.centre, part.centre + 0.9 * (part.bounds - part.centre)]):
        for index in np.flatnonzero(((boxes[:, 0] <= point) & (point <= boxes[:, 1])).all(axis=1)):
            if contains(cells[index].part.mesh, point)[0]:
                return cells[index]
    return None
