"""The category that a space has in the tables that follow SOLAS, from its use and its area."""

from __future__ import annotations

from collections.abc import Callable

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck_rules.divisions.cells import Side
from keelcheck_rules.divisions.spaces import (
    ACCOMMODATION,
    EMPTY,
    STAIRWAYS,
    burns_oil,
    cabin_of,
    counts_as_category_a,
    floor_area,
    has_use,
    holds_water,
    is_inner_control_room,
    is_negligible_risk,
    may_be_category_a,
    muster_rooms,
    room_around,
    use_of,
)
from keelcheck_rules.divisions.stairs import rooms_shared
from keelcheck_rules.space_kinds import CONTROL, MAIN_MACHINERY, PUBLIC, VEHICLE

SMALL_STORE = 4.0
LARGE_PUBLIC_SPACE = 50.0
_SMALL_ENGINES_KW = 110.0

WORDS = {
    "control": "a control station",
    "corridor": "a corridor",
    "accommodation": "accommodation",
    "stairway": "a stairway",
    "service_low": "a service space of low risk",
    "service_high": "a service space of high risk",
    "machinery_a": "category A machinery",
    "machinery": "other machinery, a tank or a void",
    "cargo": "a cargo space",
    "vehicle": "a vehicle space",
    "special_outfit": "a special outfit space",
    "open_deck": "the open air",
    "evacuation": "an evacuation station",
    "living_minor": "accommodation of minor risk",
    "living_moderate": "accommodation of moderate risk",
    "living_greater": "accommodation of greater risk",
    "sanitary": "a sanitary space",
    "low_risk": "a tank, void or plant room of little risk",
    "auxiliary": "auxiliary machinery, cargo or an oil tank",
    "machinery_main": "main machinery or a galley",
    "store": "a store or workshop",
    "flammable": "a store for flammable liquids",
}

Categories = Callable[[Ship, Part], list[Side]]


@measurement
def sides_of(ship: Ship, space: Part, categories: Categories) -> list[Side]:
    """Its categories, and those of any room that it counts as part of.

    That is so for a control room inside a machinery space, and a stairway that is shut off at only one level.
    """
    if is_inner_control_room(ship, space) and (around := room_around(ship, space)):
        return categories(ship, around)
    rooms, shut_off = rooms_shared(ship, space)
    own = categories(ship, space) if shut_off or not rooms else []
    return [*own, *(side for room in rooms for side in categories(ship, room))]


def of_eleven(ship: Ship, space: Part) -> list[Side]:
    """The categories of E9.306, from which the other ten- and eleven-row tables differ little."""
    if counts_as_category_a(space):
        return _as_machinery(space, "machinery_a")
    if may_be_category_a(space):
        return [Side(category, space, "category_a") for category in ("machinery_a", "machinery")]
    return [Side(_by_use(ship, space), space)]


def _as_machinery(space: Part, category: str) -> list[Side]:
    """A large emergency generator leaves its room a control station as well."""
    return [Side(category, space), *[Side("control", space)] * has_use(space, *CONTROL)]


def _by_use(ship: Ship, space: Part) -> str:
    use = use_of(space)
    if use in ("store", "baggage", "refrigerated"):
        return "service_low" if floor_area(ship, space) < SMALL_STORE else "service_high"
    if use == "tank" and space.get("content") == "cargo":
        return "cargo"
    for category, uses in (
        ("control", CONTROL),
        ("accommodation", ACCOMMODATION),
        ("stairway", STAIRWAYS),
        ("machinery", (*MAIN_MACHINERY, *EMPTY)),
        ("vehicle", VEHICLE),
        ("service_low", ("laundry",)),
        ("service_high", ("galley", "workshop", "paint_store", "sauna")),
        (use, ("corridor", "cargo", "open_deck")),
    ):
        if use in uses:
            return category
    raise unknown_use(space)


def unknown_use(space: Part) -> MissingData:
    fix = "Another plugin added its use, which the fire tables do not know. Give it the nearest standard use."
    return MissingData("a standard use", fix, [space])


def on_yacht(ship: Ship, space: Part) -> list[Side]:
    """B.3.9 is open to accommodation and service spaces only."""
    sides = of_eleven(ship, space)
    if space.get("special_outfit") and sides[0].category not in ("control", "machinery_a", "machinery", "open_deck"):
        return [Side("special_outfit", space)]
    return [Side("service_high", space) if side.category in ("cargo", "vehicle") else side for side in sides]


def on_cargo_ship(ship: Ship, space: Part) -> list[Side]:
    """The guidance to E9.403 moves battery rooms, and cold rooms unless their insulation cannot burn."""
    if has_use(space, "battery_room"):
        return [Side("control", space)]
    if has_use(space, "refrigerated"):
        return _either(space, "lining", ("mineral", "metal"), "service_low", "service_high")
    return of_eleven(ship, space)


def _either(space: Part, attribute: str, values: tuple[object, ...], then: str, otherwise: str) -> list[Side]:
    if space.get(attribute) is None:
        return [Side(then, space, attribute), Side(otherwise, space, attribute)]
    return [Side(then if space[attribute] in values else otherwise, space)]


def on_large_passenger_ship(ship: Ship, space: Part) -> list[Side]:
    """The fourteen categories of E9.303."""
    space = cabin_of(ship, space) or space
    sides = _of_fourteen(ship, space)
    if space not in muster_rooms(ship):
        return sides
    return [Side("evacuation", space), *(side for side in sides if side.category != "open_deck")]


def _of_fourteen(ship: Ship, space: Part) -> list[Side]:
    use = use_of(space)
    if use == "tank":
        if holds_water(space) is None:
            return [Side(category, space, "content") for category in ("low_risk", "auxiliary")]
        return [Side("low_risk" if holds_water(space) else "auxiliary", space)]
    small_engines = 0 < space.get("power_kw", 0.0) <= _SMALL_ENGINES_KW and not counts_as_category_a(space)
    if use == "galley" or (burns_oil(space) and not small_engines):
        return _as_machinery(space, "machinery_main")
    if use in MAIN_MACHINERY:
        risk = is_negligible_risk(space)
        if risk is None:
            return _either(space, "negligible_fire_risk", (True,), "low_risk", "auxiliary")
        return [Side("low_risk" if risk else "auxiliary", space)]
    if use in (*PUBLIC, "accommodation") and floor_area(ship, space) >= LARGE_PUBLIC_SPACE:
        return _either(space, "restricted_furniture", (True,), "living_moderate", "living_greater")
    if use in (*PUBLIC, "accommodation", "cabin", "office", "hospital"):
        return _either(space, "restricted_furniture", (True,), "living_minor", "living_moderate")
    if use == "store" and floor_area(ship, space) < SMALL_STORE:
        return [Side("living_moderate", space)]
    if use in ("laundry", "pantry") and floor_area(ship, space) <= SMALL_STORE:
        return [Side("sanitary", space)]
    for category, uses in (
        ("control", CONTROL),
        ("stairway", STAIRWAYS),
        ("living_greater", ("sauna",)),
        ("low_risk", EMPTY),
        ("auxiliary", ("cargo", "refrigerated", *VEHICLE)),
        ("store", ("store", "baggage", "workshop", "laundry", "pantry")),
        ("flammable", ("paint_store",)),
        (use, ("corridor", "sanitary", "open_deck")),
    ):
        if use in uses:
            return [Side(category, space)]
    raise unknown_use(space)
