"""What the two tables of unece-inland 15-11.2 and their footnotes demand of a partition."""

from __future__ import annotations

from keelcheck import Part, Ship
from keelcheck.arrangement import Boundary
from keelcheck_rules.divisions.categories import sides_of, unknown_use
from keelcheck_rules.divisions.cells import Side, cell, named, over_categories
from keelcheck_rules.divisions.demands import NONE, Demand, strictest
from keelcheck_rules.divisions.schemes import bounds_main_zone
from keelcheck_rules.divisions.spaces import (
    ACCOMMODATION,
    EMPTY,
    KIND_READS,
    STAIRWAYS,
    burns_oil,
    cabin_of,
    has_use,
    is_en_suite,
    muster_rooms,
    sprinklered,
    use_of,
)
from keelcheck_rules.space_kinds import CONTROL, MAIN_MACHINERY, STORES, VEHICLE

DEMAND_READS = (
    *KIND_READS,
    *("ship.sprinklers", "space.sprinklers", "space.food_store", "space.muster_station", "bulkhead.main_zone"),
)
_WORDS = {
    "control": "a control centre",
    "stairwell": "a stairwell",
    "muster": "a muster area",
    "lounge": "a lounge",
    "engine": "an engine room",
    "galley": "a galley",
    "store": "a store room",
}
_ROOMS = (
    ("control", CONTROL),
    ("stairwell", STAIRWAYS),
    ("lounge", (*ACCOMMODATION, "corridor", "sauna")),
    ("galley", ("galley",)),
    ("store", (*STORES, *MAIN_MACHINERY, *VEHICLE, "laundry", "workshop", "cargo")),
    ("open_deck", (*EMPTY, "open_deck")),
)


def is_engine_room(space: Part) -> bool:
    emergency = use_of(space) == "emergency_generator" and space.get("oil_machinery") is not False
    return emergency or use_of(space) == "engine_room" or burns_oil(space)


def _rooms(ship: Ship, space: Part) -> list[Side]:
    """Tanks and voids are no rooms, and fare as the open air does."""
    use = use_of(space)
    kinds = [kind for kind, uses in _ROOMS if use in uses]
    if not kinds:
        raise unknown_use(space)
    if is_engine_room(space):
        kinds = ["engine", *(kind for kind in kinds if kind == "control")]
    if space in muster_rooms(ship):
        kinds = ["muster", *(kind for kind in kinds if kind != "open_deck")]
    return [Side(kind, cabin_of(ship, space) or space) for kind in kinds]


def by_tables(ship: Ship, boundary: Boundary, muster: bool) -> Demand:
    if is_en_suite(ship, boundary):
        return Demand(NONE)
    wet = sprinklered(ship, boundary)
    tables = {None: ("unece_dry", "unece_sprinklers"), False: ("unece_dry",), True: ("unece_sprinklers",)}[wet]

    def demand(one: Side, other: Side) -> Demand:
        undecided = ["sprinklers"] * (wet is None)
        return strictest((_cell_demand(ship, boundary, table, one, other), undecided) for table in tables)

    outside = "muster" if muster else "open_deck"
    return over_categories(boundary, lambda space: sides_of(ship, space, _rooms), outside, demand)


def _cell_demand(ship: Ship, boundary: Boundary, table: str, one: Side, other: Side) -> Demand:
    categories = {one.category, other.category}
    both_muster = all(side in muster_rooms(ship) for side in (boundary.space, boundary.other))
    if "open_deck" in categories or (both_muster and categories == {"muster", "lounge"}):
        return Demand(NONE)
    values, note = cell(table, one.category, other.category)
    demand = Demand(values[0], named(one, other, _WORDS, False), stair_rule=True)
    spaces = {side.category: side.space for side in (one, other)}
    if note in ("5", "6"):
        area = spaces["muster"]
        return demand.eased(values[1], area is None or has_use(area, "open_deck"), "")
    if note == "7":
        return _between_lounges(boundary, one, other, *values)
    if note == "8":
        mains = [has_use(side.space, "engine_room") for side in (one, other)]
        emergency = any(has_use(side.space, "emergency_generator") for side in (one, other))
        return demand.eased(values[1], not all(mains) and not emergency, "")
    if note == "9" and has_use(spaces["store"], "paint_store", *VEHICLE):
        return demand.at_least(values[1], f"{demand.why} for flammable liquids")
    if note == "10" and (store := spaces["store"]) is not None:
        food = has_use(store, "refrigerated") or (has_use(store, "store") and store.get("food_store"))
        return demand.eased(values[1], food, "food_store")
    return demand


def _between_lounges(boundary: Boundary, one: Side, other: Side, at_sauna: str, at_cabin: str) -> Demand:
    uses = {use_of(side.space) for side in (one, other) if side.space is not None}
    if uses == {"cabin", "sauna"}:
        return Demand(at_sauna, "a cabin next to a sauna", stair_rule=True, a0_will_do=True)
    if uses in ({"cabin"}, {"cabin", "corridor"}):
        return Demand(at_cabin, f"a cabin next to a {max(uses)}", stair_rule=True)
    if bounds_main_zone(boundary) and not boundary.is_deck:
        return Demand(at_cabin, "a partition that divides the passenger areas")
    return Demand(NONE)
