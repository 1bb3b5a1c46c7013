"""The footnotes and side clauses that the yacht and the seagoing tables have in common."""

from __future__ import annotations

from dataclasses import replace

from keelcheck import Ship
from keelcheck.arrangement import Boundary
from keelcheck_rules.divisions.cells import Side
from keelcheck_rules.divisions.demands import A0, A60, NONE, STEEL, Demand
from keelcheck_rules.divisions.spaces import EMPTY, has_use, is_negligible_risk, is_open_air, same_purpose
from keelcheck_rules.divisions.stairs import stair_towers_at
from keelcheck_rules.space_kinds import MAIN_MACHINERY

_FEW_PERSONS = 12


def unless_same_purpose(demand: Demand, one: Side, other: Side) -> Demand:
    alike = one.space is not None and other.space is not None and same_purpose(one.space, other.space)
    return replace(demand, least=NONE) if alike else demand


def bare_if_negligible(demand: Demand, *sides: Side) -> Demand:
    """No insulation towards a space of the category "other machinery" that has little or no fire risk."""
    space = next(side.space for side in sides if side.category == "machinery" and side.space)
    return demand.eased(A0, is_negligible_risk(space), "negligible_fire_risk")


def bridge_partition(demand: Demand, boundary: Boundary, *uses: str) -> Demand:
    """A chartroom has the use `wheelhouse`."""
    return demand.eased("B-0", all(has_use(side, *uses) for side in (boundary.space, boundary.other)), "")


def short_stair(ship: Ship, demand: Demand, boundary: Boundary) -> Demand:
    """B-0 round a stair through one deck; round a longer one, if few people are aboard and each level has two exits."""
    towers = stair_towers_at(ship, boundary)
    if not towers or any(tower.is_lift or tower.decks < 1 for tower in towers):
        return demand
    if all(tower.decks == 1 for tower in towers):
        return demand.eased("B-0", True, "")
    counts = [ship.get("passengers"), ship.get("crew")]
    if sum(filter(None, counts)) > _FEW_PERSONS or ship.get("two_direct_escapes") is False:
        return demand
    absent = [name for name in ("passengers", "crew", "two_direct_escapes") if ship.get(name) is None]
    return demand.eased("B-0", None if absent else True, " and ".join(absent))


def with_sauna(demand: Demand, boundary: Boundary) -> Demand:
    """A-60 round a sauna and the rooms inside its perimeter, but A-0 towards places with nothing to burn."""
    inside = [s for s in boundary.sides if has_use(s, "sauna") or (s.role == "space" and s.get("sauna_area"))]
    if not inside:
        return demand
    if len(inside) == 2:
        return Demand(NONE)
    beyond = boundary.across(inside[0])
    if beyond is None or has_use(beyond, "open_deck", "sanitary"):
        sauna = Demand(A0, "a sauna's perimeter")
    else:
        harmless = is_negligible_risk(beyond) if has_use(beyond, *MAIN_MACHINERY, *EMPTY) else False
        sauna = Demand(A60, "a sauna").eased(A0, harmless, "negligible_fire_risk")
    raised = demand.at_least(sauna.least, sauna.why, "sauna")
    return raised if raised is demand else replace(raised, relaxed_by=sauna.relaxed_by, doubt=None, source="")


def outer_plating(demand: Demand, boundary: Boundary, muster: bool = False) -> Demand:
    """Towards the open air, steel and A-0 ask only for what the rule on the structure's material checks."""
    station = muster or any(side.role == "space" and side.get("muster_station") for side in boundary.sides)
    if is_open_air(boundary) and demand.least in (STEEL, A0) and not (station and demand.least == A0):
        return Demand(NONE)
    return demand
