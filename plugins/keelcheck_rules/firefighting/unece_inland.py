"""unece-inland 15-12, and the fire alarm of 15-11.18."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import (
    Declared,
    MissingData,
    Part,
    Result,
    RuleSet,
    Ship,
    amount,
    at_least,
    for_each,
    only_if,
)
from keelcheck.arrangement import main_bulkheads, parts_in
from keelcheck_rules.firefighting.counting import enough_carried, enough_in, qualifying, shares, surely
from keelcheck_rules.firefighting.coverage import Demand, throw_of
from keelcheck_rules.firefighting.extinguishers import CHARGE_DATA, enough_extinguishers, fights_fat_fires, is_portable
from keelcheck_rules.firefighting.hydrant_reach import hydrant_reach
from keelcheck_rules.firefighting.pumps import enough_pumps, in_one_room, is_power_driven, powered_pumps, survive_a_fire
from keelcheck_rules.firefighting.spaces import (
    ACCOMMODATION,
    deck_area,
    fitted_in,
    has_engines,
    has_flammable_liquids,
    used_as,
    where,
)
from keelcheck_rules.firefighting.systems import ANY_DETECTOR, detection, fixed_system
from keelcheck_rules.space_kinds import CATEGORY_A_DATA, PUBLIC, VEHICLE, is_category_a

rules = RuleSet("unece-inland", "firefighting")

HOSE, THROW = 20.0, 6.0
# Our reading of "in different places".
_APART = 2.0


def _may_be_for_passengers(space: Part) -> bool:
    flag = space.get("passenger_area")
    return space["use"] in (*ACCOMMODATION, "open_deck") if flag is None else bool(flag)


@rules.rule(
    "extinguisher-number",
    "15-12.1",
    "Number of extinguishers",
    reads=["space.use", "space.passenger_area", "space.flammable_liquids", "ship.basic_extinguishers", *CHARGE_DATA],
    part_left="Their type under 10-3.2, and whether one is at hand at once from everywhere",
)
def extinguisher_number(ship: Ship) -> Result:
    """Areas are those of the spaces in plan, and a part of 120 m² counts as a whole one. Accommodation and deck
    areas count as the passengers' unless marked otherwise. Clause 10-3.1 is in another chapter, so the number
    that it demands must be declared."""
    spaces = surely(ship.parts("space"), lambda space: space["use"])
    public = list(filter(_may_be_for_passengers, spaces))
    area, cabins = sum(map(deck_area, public)), sum(space["use"] == "cabin" for space in spaces)
    terms = {
        f"{amount(area, 'm²')} of passenger areas": shares(area, 120),
        f"{cabins} cabins": shares(cabins, 10),
        "galleys and rooms with flammable liquids": sum(
            s["use"] == "galley" or has_flammable_liquids(s) for s in spaces
        ),
    }
    needed = sum(terms.values()) + ship.get("basic_extinguishers", 0)
    found = qualifying(ship.parts("extinguisher"), is_portable, needed)
    if len(found) >= needed or ship.get("basic_extinguishers"):
        terms["clause 10-3.1"] = ship["basic_extinguishers"]
    unmarked = any(space.get("passenger_area") is None and space["use"] not in PUBLIC for space in public)
    return at_least(
        "The number of portable extinguishers",
        len(found),
        needed,
        "",
        fix="Add {gap}, spread through the vessel",
        elements=found,
        working=[f"For {reason}: {number}" for reason, number in terms.items()],
        relaxed_by=["passenger_area"] * unmarked,
    )


@rules.rule(
    "room-extinguisher",
    "15-12.1 (iii)",
    "An extinguisher for galleys and flammable liquids",
    each="space",
    reads=["space.use", "space.flammable_liquids", "extinguisher.agent", "extinguisher.fat_fires", *CHARGE_DATA],
)
@where(lambda space: space["use"] == "galley" or has_flammable_liquids(space))
def room_extinguisher(ship: Ship, space: Part) -> Result:
    """A galley's must be inside it. For flammable liquids it may be within 3 m of the entrance."""
    if space["use"] == "galley":
        what = "portable extinguishers rated for burning fat"
        return enough_extinguishers(ship, space, lambda one: fights_fat_fires(one) and is_portable(one), 1, what)
    return enough_extinguishers(ship, space, is_portable, 1, outside=True)


@rules.rule(
    "fire-blanket",
    "15-12.1",
    "A fire blanket in each galley",
    each="space",
    reads=["space.use"],
    part_left="Blankets in hairdressers' and perfume shops",
)
@where(used_as("galley"))
def fire_blanket(ship: Ship, space: Part) -> Result:
    """The blanket must be modelled in the galley."""
    return enough_in(space, "fire blankets", fitted_in(ship, space, "fire_blanket"), 1)


@rules.rule(
    "fire-pumps", "15-12.2 (i), 15-12.8 (i)", "Two fire pumps in separate rooms", reads=["fire_pump.power_driven"]
)
def fire_pumps(ship: Ship) -> Iterator[Result]:
    """A portable pump counts if it is modelled where it is kept. A hand pump does not."""
    pumps = powered_pumps(ship)
    if len(pumps) > 1:
        yield survive_a_fire(ship, pumps, in_one_room, "Move one pump to another room")
    yield enough_pumps(pumps, 2, "power-driven fire pumps", is_power_driven)


@rules.rule(
    "pump-position",
    "15-12.8 (iv)",
    "Fire pumps forward of the aft bulkhead",
    each="fire_pump",
    reads=["bulkhead.watertight"],
)
def pump_position(ship: Ship, pump: Part) -> Result:
    """The aft bulkhead is the aftermost watertight one."""
    aft = next((wall for wall in main_bulkheads(ship) if wall.station < ship.amidships), None)
    if aft is None:
        raise MissingData("the aft bulkhead", "Model it, and set watertight = true on it.")
    ahead = float(pump.bounds[0, 0]) - aft.station
    fix = "Move it {gap} or more forward"
    return at_least(f"Its distance ahead of {aft.name}", ahead, 0, "m", drawn=True, fix=fix, elements=[pump, aft.part])


@rules.rule(
    "hydrant-reach",
    "15-12.3 (i)",
    "Two hydrants reach every point",
    reads=["hydrant.hose_length_m", "space.use", "ship.jet_throw_m"],
)
def reach(ship: Ship) -> Iterator[object]:
    """One hose of at most 20 m is laid along the shortest walk from each hydrant. The jet goes on in a straight
    line for the 6 m of 15-12.3 (iii), unless jet_throw_m is declared. Hydrants within 2 m count as one place."""
    return hydrant_reach(ship, Demand(2, throw_of(ship, THROW, "15-12.3 (iii)"), lambda _: HOSE, apart=_APART))


rules.declared(
    Declared(
        "hose-length",
        "15-12.2 (ii)",
        "Length of the hose",
        "hydrant",
        "hose_length_m",
        least=HOSE,
        unit="m",
        fix="Keep a hose of 20 m connected to it",
    ),
    Declared(
        "nozzle-type",
        "15-12.2 (ii)",
        "Nozzle for jet and mist",
        "hydrant",
        "dual_purpose",
        one_of=(True,),
        fix="Fit a nozzle that gives jet and mist, and shuts off",
    ),
    Declared(
        "hydrant-pressure",
        "15-12.3 (ii)",
        "Pressure at the hydrant",
        "hydrant",
        "pressure_kpa",
        least=300,
        unit="kPa",
        fix="Raise it by {gap}, with a stronger pump or a wider main",
    ),
    Declared(
        "jet-throw",
        "15-12.3 (iii)",
        "Throw of the jet",
        "ship",
        "jet_throw_m",
        least=THROW,
        unit="m",
        fix="Raise the pressure until the jet goes {gap} further on the highest deck",
    ),
)


@rules.rule(
    "engine-room-system",
    "15-12.9",
    "Fixed extinguishing system in engine rooms",
    basis="declared",
    each="space",
    reads=["space.use", "space.fixed_system", "space.power_kw"],
    part_left="Whether the system meets 10-3.6",
)
@where(lambda space: space["use"] == "engine_room" or space.get("power_kw"))
def engine_room_system(ship: Ship, space: Part) -> Result:
    """Any other space whose engine power is given counts as an engine room too."""
    return fixed_system(space, ("co2", "gas", "water_spray", "high_expansion_foam", "powder"))


def _needs_an_alarm(space: Part) -> bool:
    if space["use"] in PUBLIC:
        return not space.get("supervised")
    risky = space["use"] in ("galley", "sauna", *VEHICLE) or has_flammable_liquids(space)
    return risky or is_category_a(space) or has_engines(space)


@rules.rule(
    "fire-detection",
    "15-11.18",
    "Fire detection in lounges, galleys and engine rooms",
    each="space",
    reads=["space.use", "space.supervised", "space.detection", "space.flammable_liquids", *CATEGORY_A_DATA],
    part_left="The display of the alarm, and other rooms that a surveyor finds to be a fire risk",
)
@where(_needs_an_alarm)
def fire_detection(ship: Ship, space: Part) -> Result:
    """Saunas, garages and stores for flammable liquids count as fire risks too."""
    unknown = space["use"] in PUBLIC and space.get("supervised") is None
    return detection(ship, space, ANY_DETECTOR, ["supervised"] * unknown)


def _needs_gear(ship: Ship) -> None:
    only_if(ship["cabin_vessel"], "It is not a cabin vessel")
    cabins = [space for space in ship.find("space") if space.get("use") in ("cabin", None)]
    hooded = all(len(parts_in(ship, cabin, "smoke_hood")) >= cabin.get("berths", float("inf")) for cabin in cabins)
    short = round(float(ship.hull.size[0]), 3) <= 45
    only_if(not (short and cabins and hooded), "It is not over 45 m long, and each berth has a smoke hood in its cabin")


@rules.rule(
    "firefighting-gear",
    "15-12.10, 15-15.10",
    "Breathing sets, outfits and smoke hoods",
    applies=_needs_gear,
    reads=[
        *("ship.cabin_vessel", "space.berths", "ship.breathing_apparatus_sets"),
        *("ship.firefighter_outfits", "ship.smoke_hoods"),
    ],
)
def firefighting_gear(ship: Ship) -> Iterator[object]:
    """A hull up to 45 m long is let off if each cabin is modelled with a smoke hood for each of its berths."""
    gear = (
        ("breathing_apparatus", "breathing sets", 2),
        ("firefighter_outfit", "firefighters' outfits", 2),
        ("smoke_hood", "smoke hoods", 4),
    )
    return for_each(gear, lambda item: enough_carried(ship, *item))


rules.manual(
    "fire-main",
    "15-12.2 to 15-12.8",
    "Details of the fire main",
    "valves, reels, signs, heat resistance, and each pump's fixing, independence and output need the system's drawings",
)
