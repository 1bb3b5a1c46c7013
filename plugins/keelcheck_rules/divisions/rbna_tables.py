"""What the tables of rbna E9, their footnotes, and E14.501 demand of a boundary.

The rulebook prints the tables as pictures. Their values are those of SOLAS II-2, regulation 9.
"""

from __future__ import annotations

import datetime
from dataclasses import replace

from keelcheck import Ship, read_table
from keelcheck.arrangement import Boundary
from keelcheck_rules.divisions import footnotes
from keelcheck_rules.divisions.categories import (
    WORDS,
    of_eleven,
    on_cargo_ship,
    on_large_passenger_ship,
    sides_of,
)
from keelcheck_rules.divisions.cells import UNKNOWN, Cell, Side, cell, named, over_categories, parse
from keelcheck_rules.divisions.demands import A0, A60, NONE, STEEL, Demand, Doubt, lack_of, rank, strictest
from keelcheck_rules.divisions.schemes import bounds_main_zone
from keelcheck_rules.divisions.spaces import (
    RISK_READS,
    STAIRWAYS,
    floor_area,
    has_use,
    is_en_suite,
    is_open_air,
    muster_rooms,
    room_around,
    sprinklered,
)
from keelcheck_rules.divisions.stairs import stair_towers_at
from keelcheck_rules.rulebooks import is_passenger_ship
from keelcheck_rules.space_kinds import VEHICLE

FEW_PASSENGERS = 36
METHOD_IIIC_AREA = 50.0
DEMAND_READS = (
    *RISK_READS,
    *(f"space.{name}" for name in ("sauna_area", "sprinklers", "restricted_furniture", "lining")),
    *("space.muster_station", "space.liferafts_only", "bulkhead.main_zone", "deck.main_zone"),
    *(f"ship.{name}" for name in ("passengers", "crew", "constructed", "sprinklers", "two_direct_escapes")),
    *("ship.fire_method", "ship.dangerous_goods"),
)
_STOWAGE = ("cargo", *VEHICLE, "store", "baggage")
_AMENDED = datetime.date(2014, 7, 1)
_HARMLESS = ("open_deck", "sanitary", "low_risk")
_SOLAS_NUMBER = {"over_36": 1, "up_to_36": 3, "cargo": 5}


def kind_of_ship(ship: Ship) -> str:
    if not is_passenger_ship(ship):
        return "cargo"
    return "over_36" if ship["passengers"] > FEW_PASSENGERS else "up_to_36"


def by_tables(ship: Ship, boundary: Boundary, muster: bool) -> Demand:
    kind = kind_of_ship(ship)
    categories, notes = {
        "over_36": (on_large_passenger_ship, _over_36),
        "up_to_36": (of_eleven, _up_to_36),
        "cargo": (on_cargo_ship, _cargo),
    }[kind]
    table = f"rbna_{kind}_{'decks' if boundary.is_deck else 'bulkheads'}"
    source = f"from SOLAS II-2 table 9.{_SOLAS_NUMBER[kind] + boundary.is_deck}"

    def demand(one: Side, other: Side) -> Demand:
        options = []
        for found, undecided in _editions(ship, table, one.category, other.category):
            why = named(one, other, WORDS, boundary.is_deck)
            plain = Demand(found.classes[0], why, source=source, stair_rule=True)
            if plain.least == UNKNOWN:
                plain = replace(plain, least=NONE, doubt=Doubt(f"the table's value for {why} is not known", None))
            options.append((notes(ship, boundary, one, other, found, plain), undecided))
        return strictest(options)

    muster = muster and kind == "over_36"
    found = over_categories(
        boundary, lambda space: sides_of(ship, space, categories), "evacuation" if muster else "open_deck", demand
    )
    found = replace(found, free_hatches=all(has_use(side, *_STOWAGE) for side in boundary.sides))
    return footnotes.outer_plating(footnotes.with_sauna(found, boundary), boundary, muster)


def _editions(ship: Ship, table: str, row: str, column: str) -> list[tuple[Cell, list[str]]]:
    old, built = cell(table, row, column), ship.get("constructed")
    places = {(row, column)} if table.endswith("decks") else {(row, column), (column, row)}
    changes = read_table(__package__, "rbna_from_2014.csv")
    new = [parse(c["cell"]) for c in changes if c["table"] == table and (c["row"], c["column"]) in places]
    if not new or (built is not None and built < _AMENDED):
        return [(old, [])]
    return [(new[0], [])] if built is not None else [(new[0], ["constructed"]), (old, ["constructed"])]


def _over_36(ship: Ship, boundary: Boundary, one: Side, other: Side, found: Cell, demand: Demand) -> Demand:
    harmless = one.category in _HARMLESS or other.category in _HARMLESS
    if bounds_main_zone(boundary):
        return Demand(A0 if harmless else A60, "a main vertical zone's boundary", "zone", stair_rule=True)
    if any(has_use(side.space, *VEHICLE) for side in (one, other)):
        over_fuel = boundary.is_deck and has_use(one.space, "tank") and boundary.space.get("content") == "fuel"
        return Demand(A0 if harmless or over_fuel else A60, "a vehicle space", "vehicle")
    stations = muster_rooms(ship)
    if all(side in stations for side in (boundary.space, boundary.other)) and one.category != other.category:
        return replace(demand, least=NONE)
    if is_en_suite(ship, boundary):
        return Demand(NONE)
    inner = {room_around(ship, side) for side in boundary.sides if side.role == "space"} & set(boundary.sides)
    if "a" in found.notes and not is_open_air(boundary):
        uses = {has_use(side, "galley") for side in boundary.sides}
        if len(uses) == 1:
            cause = f"it is below {demand.least}, which the society may waive between like spaces"
            return replace(demand, least=NONE, doubt=Doubt(cause, demand.least))
    if "b" in found.notes:
        station = next(side.space for side in (one, other) if side.category == "evacuation")
        if station is not None and has_use(station, "open_deck"):
            demand = demand.eased("A-30", station.get("liferafts_only"), "liferafts_only")
    if "c" in found.notes:
        demand = demand.eased("B-0", any(has_use(space, *STAIRWAYS) for space in inner), "")
    if "d" in found.notes:
        demand = demand.eased("B-0", any(space in stations for space in inner), "")
    return demand


def _up_to_36(ship: Ship, boundary: Boundary, one: Side, other: Side, found: Cell, demand: Demand) -> Demand:
    if "d" in found.notes:
        demand = demand.eased(found.classes[1], sprinklered(ship, boundary), "sprinklers")
    if "f" in found.notes:
        demand = footnotes.bare_if_negligible(demand, one, other)
    if bounds_main_zone(boundary):
        if boundary.is_deck and demand.least == STEEL and "cargo" in (one.category, other.category):
            return replace(demand, topic="zone")
        return replace(demand.at_least(A0, f"a main vertical zone's boundary, with {demand.why},"), topic="zone")
    if "a" in found.notes:
        demand = demand.eased("B-0", _enclosed_at_its_other_end(ship, boundary), "")
    if "b" in found.notes:
        demand = footnotes.unless_same_purpose(demand, one, other)
    if "c" in found.notes:
        demand = footnotes.bridge_partition(demand, boundary, "wheelhouse")
    return demand


def _enclosed_at_its_other_end(ship: Ship, boundary: Boundary) -> bool:
    """A stair through one deck needs its A class enclosure at only one of its two levels."""
    towers = stair_towers_at(ship, boundary)
    return bool(towers) and all(
        tower.decks == 1
        and not tower.is_lift
        and any(
            landing.walls
            and boundary not in landing.walls
            and not landing.open_to
            and all(rank(p.get("fire_rating", NONE)) >= rank(A0) for wall in landing.walls for p in wall.divisions)
            for landing in tower.landings
        )
        for tower in towers
    )


def _cargo(ship: Ship, boundary: Boundary, one: Side, other: Side, found: Cell, demand: Demand) -> Demand:
    method, goods = ship.get("fire_method"), ship.get("dangerous_goods")
    if "a" in found.notes:
        demand = demand.eased(NONE, None if method is None else method != "IC", "fire_method")
    if "b" in found.notes and any(floor_area(ship, side) >= METHOD_IIIC_AREA for side in boundary.sides):
        if method == "IIIC":
            demand = demand.at_least("B-0", "a space of 50 m² or more under method IIIC")
        elif method is None:
            demand = replace(demand, doubt=Doubt(lack_of(ship, "fire_method"), "B-0"))
    if "c" in found.notes:
        demand = footnotes.short_stair(ship, replace(demand, least=A0), boundary)
    if "d" in found.notes:
        demand = footnotes.unless_same_purpose(demand, one, other)
    if "e" in found.notes:
        demand = footnotes.bridge_partition(demand, boundary, "wheelhouse", "radio_room")
    if "f" in found.notes:
        demand = demand.eased(A0, None if goods is None else not goods, "dangerous_goods")
    if "g" in found.notes and goods is not False:
        cause = "dangerous goods bring in SOLAS II-2 regulation 19, which is not part of this rulebook"
        demand = replace(demand, doubt=Doubt(cause if goods else lack_of(ship, "dangerous_goods")))
    if "h" in found.notes:
        demand = replace(demand, doubt=Doubt("it should be A class as far as is practicable, and gastight", A0))
    if "i" in found.notes:
        demand = footnotes.bare_if_negligible(demand, one, other)
    return demand
