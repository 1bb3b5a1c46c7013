"""Kinds of space, and which space, deck and zone a part stands in."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck.arrangement import (
    Level,
    Zone,
    level_at,
    level_of,
    parts_in,
    shelter_of,
    space_of,
    vertical_zones,
)
from keelcheck_rules.rulebooks import LONGEST_ZONE
from keelcheck_rules.space_kinds import MACHINERY, PUBLIC, STORES, VEHICLE, is_category_a
from keelcheck_rules.verdicts import is_modelled

ROUTES = ("corridor", "stairway", "escape_trunk")
ACCOMMODATION = (
    *PUBLIC,
    *ROUTES,
    *("cabin", "office", "hospital", "sanitary", "pantry", "sauna", "lift", "accommodation"),
)
SERVICE = ("galley", "laundry", "workshop", *STORES)

_TALLEST_STOREY = 3.5

SpaceJudge = Callable[[Ship, Part], Any]


def where(test: Callable[[Part], object]) -> Callable[[SpaceJudge], SpaceJudge]:
    """Keeps a rule for each space to those that pass the test. A space that cannot be tested is missing data."""

    def narrowed(judge: SpaceJudge) -> SpaceJudge:
        @wraps(judge)
        def judge_some(ship: Ship, space: Part) -> Any:
            return judge(ship, space) if test(space) else ()

        return judge_some

    return narrowed


def used_as(*uses: str) -> Callable[[Part], bool]:
    return lambda space: space["use"] in uses


is_accommodation = used_as(*ACCOMMODATION)
is_machinery = used_as(*MACHINERY)


def has_engines(space: Part) -> bool:
    """An engine room is taken to hold combustion engines unless its power is given as 0."""
    power = space.get("power_kw")
    return space["use"] in ("engine_room", "emergency_generator") if power is None else power > 0


def has_large_engines(space: Part) -> bool:
    return is_category_a(space) and has_engines(space)


def has_boiler(space: Part) -> bool:
    return is_category_a(space) and space["oil_fired_boiler"]


def burns_oil(space: Part) -> bool:
    """It has a boiler, or it is of category A without engines and so holds an oil fuel unit."""
    return is_category_a(space) and (not has_engines(space) or has_boiler(space))


def has_flammable_liquids(space: Part) -> bool:
    """A store for them. Fuel in a machinery space or a garage comes under other clauses."""
    declared = space.get("flammable_liquids") and space["use"] not in (*MACHINERY, *VEHICLE)
    return bool(declared) or space["use"] == "paint_store"


def deck_area(space: Part) -> float:
    return round(float(space.footprint.area), 3)


def volume(space: Part) -> float:
    return round(float(space.solid.volume()), 3)


@measurement
def room_of(ship: Ship, part: Part) -> Part | None:
    """The space that holds a part, or None on the open deck. Indoors but in no space, it is missing data."""
    ship.parts("space")
    space = space_of(ship, part)
    if space is None and shelter_of(ship, part.centre)[0] is not None:
        fix = "It stands inside the ship but in no space. Model the room round it, or move it into one."
        raise MissingData("the space that holds it", fix, [part])
    return space


def stands_in(ship: Ship, part: Part, *uses: str) -> bool:
    space = room_of(ship, part)
    return ("open_deck" if space is None else space["use"]) in uses


def in_category_a(ship: Ship, part: Part) -> bool:
    space = room_of(ship, part)
    return space is not None and is_category_a(space)


def fitted_in(ship: Ship, space: Part, role: str) -> list[Part]:
    """Like `parts_in`, but a model without any part of the role is missing data."""
    if not is_modelled(ship, role):
        ship.parts(role)
    return parts_in(ship, space, role)


def deck_of(ship: Ship, part: Part) -> Level:
    space = space_of(ship, part)
    if space is not None and space.size[2] < _TALLEST_STOREY:
        return level_of(ship, space)
    return level_at(ship, float(part.bounds[0, 2]))


def zone_plating(ship: Ship) -> frozenset[Part]:
    plates = ship.find("bulkhead", "deck")
    if ship.length > LONGEST_ZONE and all(plate.get("main_zone") is None for plate in plates):
        fix = (
            "Set main_zone = true on the bulkheads between main vertical zones, or false on any one if there are none."
        )
        raise MissingData("main_zone", fix)
    return frozenset(plate for plate in plates if plate.get("main_zone"))


@measurement
def main_zones(ship: Ship) -> list[Zone]:
    """From aft. Left out are zones of stairways only, and those at the ends without accommodation or engines."""
    spaces, plating = ship.parts("space"), zone_plating(ship)
    if not plating:
        return [Zone(tuple(sorted(spaces, key=lambda space: -space.size.prod())))]
    zones = [zone for zone in vertical_zones(ship, plating) if any(s["use"] != "stairway" for s in zone.spaces)]
    occupied = [
        zone
        for zone in zones
        if any(
            is_category_a(space) or (is_accommodation(space) and space["use"] not in ROUTES) for space in zone.spaces
        )
    ]

    def lies_between(zone: Zone) -> bool:
        middle = sum(zone.extent) / 2
        sides = {(middle > other.extent[1]) - (middle < other.extent[0]) for other in occupied}
        return sides == {-1, 1}

    return [zone for zone in zones if zone in occupied or lies_between(zone)]


def zone_name(zone: Zone) -> str:
    return "the main vertical zone from x = {:.1f} to {:.1f} m".format(*zone.extent)
