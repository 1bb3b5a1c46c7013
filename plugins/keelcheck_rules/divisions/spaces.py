"""What kind of place a space is, as far as fire is concerned."""

from __future__ import annotations

from keelcheck import Part, Ship, measurement
from keelcheck.arrangement import Boundary, boundaries_of, level_of, parts_in, space_groups, space_of
from keelcheck_rules.space_kinds import CONTROL, MAIN_MACHINERY, PUBLIC, STORES, VEHICLE, is_category_a
from keelcheck_rules.verdicts import is_modelled

ACCOMMODATION = (*PUBLIC, "cabin", "office", "hospital", "sanitary", "pantry", "accommodation")
STAIRWAYS = ("stairway", "lift", "escape_trunk")
SERVICE = (*STORES, "galley", "laundry", "workshop", "sauna")
EMPTY = ("void", "chain_locker", "tank")
LIVING = (*ACCOMMODATION, "corridor", *STAIRWAYS, *SERVICE, *CONTROL)

# What decides the kind of a space, for `reads`.
KIND_READS = tuple(
    f"space.{name}"
    for name in ("use", "category_a", "cooking", "flammable_liquids", "oil_machinery", "oil_fired_boiler", "power_kw")
)
RISK_READS = (*KIND_READS, "space.negligible_fire_risk", "tank.negligible_fire_risk", "tank.content")

_WATER = ("fresh_water", "waste_water", "ballast")
# Rooms joined by a smaller share of their boundary count as separate spaces.
_COMMUNICATING = 0.3


def use_of(space: Part) -> str:
    """Its use, corrected by what is declared to be in it. A tank's is `tank`."""
    if space.role == "tank":
        return "tank"
    use = str(space["use"])
    if use == "pantry" and space.get("cooking"):
        return "galley"
    return "paint_store" if use in (*STORES, "workshop") and space.get("flammable_liquids") else use


def has_use(space: Part | None, *uses: str) -> bool:
    """False where there is no space, or its use is not known."""
    return space is not None and (space.role == "tank" or space.get("use") is not None) and use_of(space) in uses


def counts_as_category_a(space: Part) -> bool:
    """A garage or a hold keeps its own place in the tables, whatever engines it holds, unless it says otherwise."""
    if space.role == "tank" or not is_category_a(space):
        return False
    return bool(space.get("category_a")) or use_of(space) not in (*VEHICLE, "cargo")


def burns_oil(space: Part) -> bool:
    """Whether it is a machinery space with a combustion engine or oil burners, heaters or pumps."""
    fitted = space.get("oil_machinery", use_of(space) == "engine_room") or space.get("power_kw")
    return counts_as_category_a(space) or (use_of(space) in MAIN_MACHINERY and bool(fitted))


def may_burn_oil(space: Part) -> bool:
    """A space with the use `machinery` may hold a generator or only fans, until it says which."""
    telling = (space.get("oil_machinery"), space.get("power_kw"), space.get("negligible_fire_risk") or None)
    return has_use(space, "machinery") and all(value is None for value in telling) and not burns_oil(space)


def may_be_category_a(space: Part) -> bool:
    """It burns oil, but the power of its engines is not declared."""
    sized = space.get("category_a") is not None or space.get("power_kw") is not None
    return burns_oil(space) and not sized and not counts_as_category_a(space)


def holds_water(tank: Part) -> bool | None:
    content = tank.get("content")
    return None if content is None else content in _WATER


def is_negligible_risk(space: Part) -> bool | None:
    """None where a surveyor might accept it as such, but that is not declared."""
    if space.role != "tank" and space.get("use") is not None and burns_oil(space):
        return False
    if (declared := space.get("negligible_fire_risk")) is not None:
        return bool(declared)
    if space.role == "tank":
        return holds_water(space) or None
    if has_use(space, *EMPTY, "open_deck", "sanitary"):
        return True
    return False if has_use(space, "galley", "paint_store", "sauna", *VEHICLE) else None


def is_open_air(boundary: Boundary) -> bool:
    return boundary.outside or any(has_use(side, "open_deck") for side in boundary.sides)


def has_sprinklers(ship: Ship, space: Part) -> bool | None:
    """Heads in the model decide for a room. Without any, None if neither the space nor the ship says."""
    if has_use(space, *LIVING) and is_modelled(ship, "sprinkler"):
        return bool(parts_in(ship, space, "sprinkler"))
    declared = space.get("sprinklers", ship.get("sprinklers"))
    return None if declared is None else bool(declared)


def sprinklered(ship: Ship, boundary: Boundary) -> bool | None:
    """Whether both sides lie where there are sprinklers; None if that is not declared."""
    answers = [has_sprinklers(ship, side) for side in boundary.sides]
    return False if False in answers else None if None in answers else True


def same_purpose(one: Part, other: Part) -> bool:
    uses = {use_of(one), use_of(other)}
    return len(uses) == 1 or uses <= set(PUBLIC)


def is_one_room(boundary: Boundary) -> bool:
    """Whether its two sides are only one room drawn in two pieces. Cabins never are."""
    one, other = boundary.space, boundary.other
    if other is None or not boundary.gaps or not all(side.get("use") for side in boundary.sides):
        return False
    hazards = {(counts_as_category_a(side), burns_oil(side), bool(side.get("special_outfit"))) for side in (one, other)}
    if not same_purpose(one, other) or use_of(one) == "cabin" or len(hazards) > 1:
        return False
    if boundary.is_deck and use_of(one) in (*STAIRWAYS, *MAIN_MACHINERY, *VEHICLE, "cargo"):
        return True
    return sum(gap.area for gap in boundary.gaps) >= _COMMUNICATING * boundary.area


@measurement
def _rooms(ship: Ship) -> dict[Part, tuple[Part, ...]]:
    groups = space_groups(ship, ship.find("space"), lambda boundary: boundary.is_deck or not is_one_room(boundary))
    return {space: group.spaces for group in groups for space in group.spaces}


@measurement
def floor_area(ship: Ship, space: Part) -> float:
    """Of the whole room, if it is drawn in several pieces. Rounded, so that 2 m by 2 m is 4 m²."""
    return round(sum(plan_area(ship, piece) for piece in _rooms(ship)[space]), 3)


def plan_area(ship: Ship, space: Part) -> float:
    room = level_of(ship, space).rooms.get(space)
    return float((space.footprint if room is None else room).area)


@measurement
def room_around(ship: Ship, space: Part) -> Part | None:
    """The one space that all the walls of this one face, if there is such."""
    beyond = {each.across(space) for each in boundaries_of(ship, space) if not each.is_deck}
    return beyond.pop() if len(beyond) == 1 else None


@measurement
def cabin_of(ship: Ship, space: Part) -> Part | None:
    """The cabin whose private bathroom this is: the one that all its doors lead to."""
    if not has_use(space, "sanitary"):
        return None
    ways_in = [
        each.across(space)
        for each in boundaries_of(ship, space)
        if (each.gaps and not each.is_deck) or any(part.role == "door" for part in each.openings)
    ]
    return ways_in[0] if len(set(ways_in)) == 1 and has_use(ways_in[0], "cabin") else None


def is_inner_control_room(ship: Ship, space: Part) -> bool:
    """A control room that lies wholly inside a machinery space is part of that."""
    return has_use(space, "control_station") and has_use(room_around(ship, space), *MAIN_MACHINERY)


def is_en_suite(ship: Ship, boundary: Boundary) -> bool:
    other = boundary.other
    return other is not None and (cabin_of(ship, boundary.space) is other or cabin_of(ship, other) is boundary.space)


@measurement
def muster_rooms(ship: Ship) -> frozenset[Part]:
    """The spaces that are declared as muster stations, and the enclosed ones that hold a muster area."""
    holding = {space_of(ship, area) for area in ship.find("muster_area")}
    return frozenset(
        space
        for space in ship.find("space")
        if space.get("muster_station") or (space in holding and not has_use(space, "open_deck"))
    )


def living_spaces(ship: Ship) -> list[Part]:
    """Accommodation and service spaces and control stations, and the spaces that might be."""
    return [space for space in ship.parts("space") if space.get("use") is None or use_of(space) in LIVING]
