"""rbna E10.400, E10.600 to E10.800 and E14.601: fixed systems outside machinery spaces, from 500 GT."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from keelcheck import Part, Result, RuleSet, Ship, amount, at_least, manual, only_if, verdict
from keelcheck_rules.firefighting.counting import qualifying
from keelcheck_rules.firefighting.entrances import at_hand, entrances
from keelcheck_rules.firefighting.rbna_machinery import TOTAL_FLOODING
from keelcheck_rules.firefighting.rbna_scope import has_over_36_passengers, tankers
from keelcheck_rules.firefighting.spaces import (
    ACCOMMODATION,
    SERVICE,
    deck_area,
    has_flammable_liquids,
    used_as,
    volume,
    where,
)
from keelcheck_rules.firefighting.systems import fixed_system, spray_rate, sprinklers
from keelcheck_rules.rulebooks import chapter_e, is_passenger_ship
from keelcheck_rules.space_kinds import CONTROL, VEHICLE

rules = RuleSet("rbna", "firefighting")

_FOR_PAINT = ("co2", "powder", "water_spray")


def _needs_sprinklers(ship: Ship) -> None:
    chapter_e(ship)
    if is_passenger_ship(ship):
        only_if(has_over_36_passengers(ship), "Up to 36 passengers, fire detection may take their place")
    else:
        only_if(ship["fire_method"] == "IIC", "The ship does not follow method IIC")


@rules.rule(
    "sprinklers",
    "E7.505 c, E10.601, E10.602",
    "Sprinklers in accommodation and service spaces",
    each="space",
    applies=_needs_sprinklers,
    reads=[
        "space.use",
        "space.sprinklers",
        "ship.sprinklers",
        "ship.fire_method",
        "space.fixed_system",
        "ship.passengers",
    ],
    part_left="The spacing and flow of the heads",
)
@where(lambda space: space["use"] in (*ACCOMMODATION, *SERVICE, *CONTROL) and space["use"] not in ("sanitary", "lift"))
def sprinklered(ship: Ship, space: Part) -> Result:
    """Looks for a head in each space. Control stations need them only on passenger ships. There, and in lockers
    for flammable liquids, another fixed system may take their place."""
    only_if(is_passenger_ship(ship) or space["use"] not in CONTROL, "A cargo ship's control stations need none")
    accepted = (*TOTAL_FLOODING, "powder")
    if (space["use"] in CONTROL or has_flammable_liquids(space)) and space.get("fixed_system") in accepted:
        return fixed_system(space, accepted)
    return sprinklers(ship, space)


@rules.rule(
    "paint-locker-system",
    "E10.603 to E10.605",
    "Fixed extinguishing system for paint and flammable liquids",
    each="space",
    applies=chapter_e,
    reads=[
        *("space.use", "space.flammable_liquids", "space.fixed_system"),
        *("space.free_gas_m3", "space.powder_kg", "space.spray_l_min"),
    ],
    part_left="Whether it can be released from outside",
)
@where(has_flammable_liquids)
def paint_locker_system(ship: Ship, space: Part) -> Iterator[Result]:
    """The quantity is held against the locker's gross volume or its area. Other systems, and a small locker's
    port for an extinguisher or a hose, are left to the surveyor."""
    system = space["fixed_system"]
    if system in ("gas", "high_expansion_foam") or (system in _FOR_PAINT and space["use"] != "paint_store"):
        yield manual(f"The system in {space.name} needs the society's approval", key="system")
    elif system == "none" and _may_use_a_port(ship, space):
        message = f"{space.name} is small enough to do with a port and the CO2 extinguisher or hydrant beside it"
        yield manual(message, "Check the port, and that the gas would fill 40 % of the locker.", key="system")
    else:
        yield fixed_system(space, _FOR_PAINT)
        if system in _FOR_PAINT:
            yield _quantity(space, system)


def _may_use_a_port(ship: Ship, space: Part) -> bool:
    if deck_area(space) >= 4:
        return False
    if any(way.outside.space and way.outside.space["use"] in ACCOMMODATION for way in entrances(ship, space)):
        return False
    gas = qualifying(at_hand(ship, space, "extinguisher"), lambda one: one["agent"] == "co2", 1)
    return bool(gas or at_hand(ship, space, "hydrant"))


def _quantity(space: Part, system: str) -> Result:
    if system == "water_spray":
        return spray_rate(space, 5)
    what, name, share, unit = (
        ("free gas", "free_gas_m3", 0.4, "m³") if system == "co2" else ("powder", "powder_kg", 0.5, "kg")
    )
    why = f"a volume of {amount(volume(space), 'm³')}"
    return at_least(f"Its {what}", space[name], share * volume(space), unit, why=why, fix="Add {gap}", key="quantity")


@rules.rule(
    "fryer-system",
    "E10.606",
    "Extinguishing system for a deep-fat fryer",
    basis="declared",
    each="space",
    applies=chapter_e,
    reads=["space.use", "space.deep_fat_fryer", "space.fryer_system"],
    part_left="Its thermostats, power cut-off, alarm and labels",
)
@where(lambda space: space.get("deep_fat_fryer") or (space["use"] == "galley" and space["deep_fat_fryer"]))
def fryer_system(ship: Ship, space: Part) -> Result:
    """Each galley must say whether it has a fryer."""
    fitted = space["fryer_system"]
    message = f"The fryer in {space.name} has {'an' if fitted else 'no'} extinguishing system of its own"
    return verdict(
        fitted, message, fix="Fit an approved one", measured="fitted" if fitted else "none", required="fitted"
    )


def _holds_need_gas(ship: Ship) -> None:
    chapter_e(ship)
    least = 1000 if is_passenger_ship(ship) else 2000
    only_if(
        ship["gross_tonnage"] >= least or ship["dangerous_goods"], f"It is under {least} GT, without dangerous goods"
    )
    exempt = not is_passenger_ship(ship) and ship.get("low_risk_cargo") and not ship["dangerous_goods"]
    only_if(not exempt, "Its holds are certified exempt")


@rules.rule(
    "hold-system",
    "E10.701",
    "Fixed extinguishing system in cargo spaces",
    basis="declared",
    each="space",
    applies=_holds_need_gas,
    reads=["space.use", "space.fixed_system", "ship.dangerous_goods", "ship.low_risk_cargo", "ship.passengers"],
)
@where(used_as("cargo"))
def hold_system(ship: Ship, space: Part) -> Result:
    """Whether water spray, powder or a cargo ship's foam is equivalent to gas is left to the surveyor."""
    accepted = ("co2", "gas", "high_expansion_foam") if is_passenger_ship(ship) else ("co2", "gas")
    if space["fixed_system"] not in (*accepted, "none", "halon", "steam"):
        return manual(f"The system in {space.name} must be shown to be as good as gas", key="system")
    unknown = not is_passenger_ship(ship) and ship.get("low_risk_cargo") is None and not ship.get("dangerous_goods")
    return replace(fixed_system(space, accepted), relaxed_by=["low_risk_cargo"] * unknown)


@rules.rule(
    "vehicle-system",
    "E14.601 a, E14.601 b",
    "Fixed extinguishing system in vehicle spaces",
    basis="declared",
    each="space",
    applies=chapter_e,
    reads=["space.use", "space.fixed_system", "space.sealable", "space.passenger_area", "ship.passengers"],
    part_left="The gauges, marks and drains of a water system",
)
@where(used_as(*VEHICLE))
def vehicle_system(ship: Ship, space: Part) -> Result:
    """Gas or foam will do only in a space that can be sealed and that passengers do not enter."""
    water = ("water_spray",)
    if space["fixed_system"] not in TOTAL_FLOODING or space["fixed_system"] in water:
        return fixed_system(space, TOTAL_FLOODING if space.get("sealable") else water)
    public = is_passenger_ship(ship) and space.get("sealable") is not False and space["passenger_area"]
    return fixed_system(space, TOTAL_FLOODING if not public and space["sealable"] else water)


@rules.rule(
    "banned-media",
    "E10.401 a",
    "No halon or steam in fixed systems",
    basis="declared",
    each="space",
    applies=chapter_e,
    reads=["space.fixed_system"],
)
@where(lambda space: space.get("fixed_system", "none") != "none")
def banned_media(ship: Ship, space: Part) -> Result:
    """Looks at every system that is declared, whether or not the space needs one."""
    return fixed_system(space, (*TOTAL_FLOODING, "powder"))


rules.manual(
    "fixed-system-design",
    "E10.401 to E10.404",
    "Design of fixed systems",
    "their sizing, closing appliances, storage rooms and pumps follow the Fire Safety Systems Code",
    applies=chapter_e,
)
rules.manual(
    "tanker-systems",
    "E10.205 d, E10.800",
    "Deck foam, isolating valves and pump rooms of a tanker",
    "they follow the Fire Safety Systems Code and need the systems' drawings",
    applies=tankers,
)
