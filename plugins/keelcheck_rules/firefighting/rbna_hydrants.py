"""rbna E10.206 to E10.208 and E10.216 to E10.218: hydrants, hoses and nozzles."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from keelcheck import (
    Declared,
    MissingData,
    Part,
    Result,
    RuleSet,
    Ship,
    at_least,
    between,
    manual,
    measurement,
    only_if,
    verdict,
)
from keelcheck.arrangement import Floor, boundaries_of, walking_map
from keelcheck_rules.firefighting.counting import enough_carried, enough_in, qualifying, shares
from keelcheck_rules.firefighting.coverage import Demand, throw_of
from keelcheck_rules.firefighting.entrances import Entrance, entrances
from keelcheck_rules.firefighting.hydrant_reach import hydrant_reach
from keelcheck_rules.firefighting.pumps import enough_hoses, has_hose, keeps_a_hose
from keelcheck_rules.firefighting.spaces import ACCOMMODATION, SERVICE, fitted_in, in_category_a, room_of, where
from keelcheck_rules.firefighting.travel import floors_in, zone_doors
from keelcheck_rules.rulebooks import chapter_e, is_passenger_ship, passenger_ships
from keelcheck_rules.space_kinds import CATEGORY_A_DATA, MACHINERY, VEHICLE, is_category_a

rules = RuleSet("rbna", "firefighting")

SHORTEST_HOSE = 10.0
# The text names no throw. This is the least that any of the rulebooks demands.
THROW = 6.0
_NOZZLES = (12, 16, 19)
_READS = ("hydrant.hose_length_m", "space.use", "ship.jet_throw_m")
# Two hydrants and their hoses take more room than an extinguisher.
_NEAR_THE_DOOR = 5.0


def _longest_hose(ship: Ship, use: str | None) -> float:
    if use in MACHINERY or use is None:
        return 15.0
    return 25.0 if use == "open_deck" and round(ship.breadth, 3) > 30 else 20.0


def _two_jets(ship: Ship) -> Demand:
    return Demand(
        jets=2,
        throw=throw_of(ship, THROW),
        longest=lambda floor: _longest_hose(ship, floor.use),
        shortest=SHORTEST_HOSE,
        coupled=lambda floor: floor.use not in VEHICLE,
    )


@measurement
def _with_doors_shut(ship: Ship) -> Demand:
    def is_watertight(door: Part) -> bool:
        if door.get("closure") is not None:
            return bool(door["closure"] == "watertight")
        plates = (plate for boundary in boundaries_of(ship, door) for plate in boundary.divisions)
        return any(plate.role == "bulkhead" and plate.get("watertight") for plate in plates)

    def is_indoors(floor: Floor) -> bool:
        return floor.use in (*ACCOMMODATION, *SERVICE, *MACHINERY, None)

    shut = zone_doors(ship) | frozenset(filter(is_watertight, ship.parts("door")))
    return replace(_two_jets(ship), shut=shut, only=is_indoors)


@rules.rule(
    "hydrant-reach",
    "E10.206 a, E10.216",
    "Two jets reach every accessible point",
    applies=chapter_e,
    reads=[*_READS, "ship.passengers"],
    part_left="Whether the hydrants stand near the accesses",
)
def reach(ship: Ship) -> Iterator[object]:
    """One jet comes through a single hose, and the other through at most two joined; in vehicle spaces both
    come through a single one. Holds are empty and their hatches open. A jet is taken to throw 6 m unless
    jet_throw_m is declared."""
    demand = _two_jets(ship)
    with suppress(MissingData):
        if is_passenger_ship(ship):
            demand = replace(demand, stricter=_with_doors_shut(ship))
    return hydrant_reach(ship, demand)


@rules.rule(
    "hydrant-reach-doors-shut",
    "E10.206 c",
    "Two jets reach every point with watertight and zone doors shut",
    applies=passenger_ships,
    reads=[*_READS, "door.closure", "bulkhead.watertight", "bulkhead.main_zone", "ship.passengers"],
)
def reach_doors_shut(ship: Ship) -> Iterator[object]:
    """The same for accommodation, service and machinery spaces. A door that declares no closure is watertight
    if its bulkhead is."""
    return hydrant_reach(ship, _with_doors_shut(ship))


@rules.rule(
    "engine-room-hydrant",
    "E10.206 a",
    "A hydrant in each machinery space of category A",
    each="space",
    applies=chapter_e,
    reads=["space.use", *CATEGORY_A_DATA, "hydrant.hose_length_m"],
)
@where(is_category_a)
def engine_room_hydrant(ship: Ship, space: Part) -> Result:
    """From the guidance to the clause. The hydrant must have its own hose."""
    hydrants = qualifying(fitted_in(ship, space, "hydrant"), has_hose, 1)
    return enough_in(space, "hydrants with a hose", hydrants, 1)


@rules.rule(
    "low-access-hydrants",
    "E10.206 d",
    "Two hydrants outside a low door to the engine room",
    each="space",
    applies=passenger_ships,
    reads=["space.use", *CATEGORY_A_DATA, "ship.passengers"],
)
@where(is_category_a)
def low_access_hydrants(ship: Ship, space: Part) -> Result:
    """A low door opens within 1 m of the space's lowest floor. The hydrants must be within a walk of 5 m outside
    the door from the shaft tunnel, or if there is none, outside any one low door."""
    bottom = min(floor.level for floor in floors_in(ship, space))
    doors = [way for way in entrances(ship, space) if way.link.kind == "door" and way.point[2] < bottom + 1]
    doors = [way for way in doors if not way.outside.outside]
    only_if(doors, "No door leads into it at a low level")

    def outside(way: Entrance) -> list[Part]:
        reach = walking_map(ship).spread([way.link.end_on(way.outside)], limit=_NEAR_THE_DOOR + 0.001)
        return [one for one in fitted_in(ship, way.outside.on, "hydrant") if reach.to(one) <= _NEAR_THE_DOOR + 0.001]

    way = max([way for way in doors if way.outside.use == "shaft_tunnel"] or doors, key=lambda way: len(outside(way)))
    return at_least(
        f"The number of hydrants in {way.outside.name} within {_NEAR_THE_DOOR:g} m of {way.link.name}",
        len(outside(way)),
        2,
        "",
        fix="Add {gap} there. Waive this if that space is no part of an escape route",
        elements=[*way.link.parts, space, *outside(way)],
        location=way.link.end_on(way.outside),
    )


def _least_pressure(ship: Ship) -> float:
    if is_passenger_ship(ship):
        return 400 if ship["gross_tonnage"] >= 4000 else 300
    return 270 if ship["gross_tonnage"] >= 6000 else 250


@rules.rule(
    "hose-length",
    "E10.216, E10.217 b",
    "Length of fire hoses",
    each="hydrant",
    applies=chapter_e,
    reads=["hydrant.hose_length_m", "space.use", "ship.passengers"],
)
def hose_length(ship: Ship, hydrant: Part) -> Result:
    """The limit follows from the space that the hydrant stands in. On a passenger ship each one needs a hose."""
    length = hydrant["hose_length_m"]
    if not is_passenger_ship(ship):
        keeps_a_hose(ship, hydrant)
    space = room_of(ship, hydrant)
    longest = _longest_hose(ship, space["use"] if space else "open_deck")
    fix = f"Keep a hose of {SHORTEST_HOSE:g} to {longest:g} m at it"
    why = f"a hydrant in {space.name}" if space else "a hydrant on deck"
    return between("Its hose", length, SHORTEST_HOSE, longest, "m", why=why, fix_low=fix, fix_high=fix)


def _cargo_ships(ship: Ship) -> None:
    chapter_e(ship)
    only_if(not is_passenger_ship(ship), "A passenger ship needs a hose at each hydrant instead")


@rules.rule(
    "hose-number",
    "E10.217 c",
    "Number of fire hoses",
    applies=_cargo_ships,
    reads=[
        "hydrant.hose_length_m",
        "ship.spare_hoses",
        "ship.dangerous_goods",
        "ship.passengers",
        "space.use",
        *CATEGORY_A_DATA,
    ],
)
def hose_number(ship: Ship) -> Result:
    """A part of 30 m counts as a whole one. Hoses in machinery spaces of category A are left out."""
    hydrants = [one for one in ship.parts("hydrant") if not in_category_a(ship, one)]
    least = max(shares(ship.length, 30) + 1, 5 if ship["gross_tonnage"] >= 1000 else 3)
    why = f"a length of {ship.length:.1f} m"
    plain = enough_hoses(ship, hydrants, least, why)
    if ship.get("dangerous_goods") is False or (plain.status == "fail" and not ship.get("dangerous_goods")):
        return plain
    stricter = enough_hoses(ship, hydrants, least + 3, f"{why} with dangerous goods")
    return stricter if stricter.status == "pass" or ship["dangerous_goods"] else plain


@rules.rule(
    "nozzle-size",
    "E10.218 a",
    "Size of nozzles",
    basis="declared",
    each="hydrant",
    applies=chapter_e,
    reads=["hydrant.nozzle_mm", "hydrant.hose_length_m"],
    part_left="Whether nozzles on deck and in machinery spaces are the largest that the smallest pump can feed",
)
def nozzle_size(ship: Ship, hydrant: Part) -> Result:
    """A bore within 1 mm of a standard size is taken as near enough. Larger ones need the society's consent."""
    keeps_a_hose(ship, hydrant)
    bore = hydrant["nozzle_mm"]
    if bore > _NOZZLES[-1] + 1:
        return manual(f"Its nozzle of {bore:g} mm is larger than any standard size", "Have it approved.")
    size = min(_NOZZLES, key=lambda size: abs(size - bore))
    message = f"Its nozzle is {bore:g} mm; the nearest standard size is {size} mm"
    fix = "Fit a nozzle of 12, 16 or 19 mm"
    return verdict(abs(bore - size) <= 1, message, fix=fix, measured=bore, required=size, unit="mm")


@rules.rule(
    "shore-connection",
    "E10.208",
    "International shore connection",
    basis="declared",
    applies=chapter_e,
    reads=["ship.shore_connections"],
    part_left="Whether it can be used on both sides",
)
def shore_connection(ship: Ship) -> Result:
    """Counts them in the model, or else in the ship file."""
    return enough_carried(ship, "shore_connection", "international shore connections", 1)


rules.declared(
    Declared(
        "hydrant-pressure",
        "E10.207",
        "Pressure at the hydrant",
        "hydrant",
        "pressure_kpa",
        least=_least_pressure,
        unit="kPa",
        fix="Raise it by {gap}, with stronger pumps or a wider main",
        applies=chapter_e,
        reads=("ship.gross_tonnage", "ship.passengers"),
        part_left="The greatest pressure at which a hose can be held",
    ),
    Declared(
        "nozzle-type",
        "E10.218 d",
        "Nozzle for jet and spray",
        "hydrant",
        "dual_purpose",
        one_of=(True,),
        fix="Fit a nozzle that gives jet and spray, and shuts off",
        applies=chapter_e,
        where=keeps_a_hose,
        reads=("hydrant.hose_length_m",),
    ),
)
rules.manual(
    "fire-main",
    "E10.202, E10.204, E10.205, E10.210, E10.216",
    "Details of the fire main",
    "its material, bore, drains and valves, its pumps' other duties and the couplings need the system's drawings",
    applies=chapter_e,
)
