"""What gl-yacht Tables 3.1 and 3.2, their footnotes, and B.3.3, B.3.4.7 and B.3.9 demand of a boundary."""

from __future__ import annotations

from dataclasses import replace

from keelcheck import Ship
from keelcheck.arrangement import Boundary
from keelcheck_rules.divisions import footnotes
from keelcheck_rules.divisions.categories import WORDS, on_yacht, sides_of
from keelcheck_rules.divisions.cells import Side, cell, named, over_categories
from keelcheck_rules.divisions.demands import A0, Demand
from keelcheck_rules.divisions.schemes import bounds_main_zone
from keelcheck_rules.divisions.spaces import RISK_READS, STAIRWAYS, has_use

DEMAND_READS = (
    *RISK_READS,
    *("space.special_outfit", "space.sauna_area", "bulkhead.main_zone", "deck.main_zone"),
    *("ship.passengers", "ship.crew", "ship.two_direct_escapes"),
)


def by_tables(ship: Ship, boundary: Boundary, _: bool) -> Demand:
    demand = over_categories(
        boundary,
        lambda space: sides_of(ship, space, on_yacht),
        "open_deck",
        lambda one, other: _cell_demand(ship, boundary, one, other),
    )
    return footnotes.outer_plating(footnotes.with_sauna(demand, boundary), boundary)


def _cell_demand(ship: Ship, boundary: Boundary, one: Side, other: Side) -> Demand:
    (value,), notes = cell("gl_yacht_decks" if boundary.is_deck else "gl_yacht_bulkheads", one.category, other.category)
    demand = Demand(value, named(one, other, WORDS, boundary.is_deck), stair_rule=True)
    if "g" in notes:
        demand = footnotes.bare_if_negligible(demand, one, other)
    if "f" in notes and any(s.category == "special_outfit" and has_use(s.space, *STAIRWAYS) for s in (one, other)):
        demand = demand.at_least("A-30", "a stairway or trunk in a special outfit area")
    if bounds_main_zone(boundary):
        special = "special_outfit" in (one.category, other.category)
        least = "A-30" if "d" in notes or special else A0
        return replace(demand.at_least(least, f"a main vertical zone's boundary, with {demand.why},"), topic="zone")
    if "a" in notes:
        demand = footnotes.short_stair(ship, demand, boundary)
    if "b" in notes:
        demand = footnotes.unless_same_purpose(demand, one, other)
    if "c" in notes:
        demand = footnotes.bridge_partition(demand, boundary, "wheelhouse")
    return demand
