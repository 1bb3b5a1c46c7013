"""gl-yacht C.2.2.2: pumps, hydrants, hoses and nozzles."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import Declared, Part, Result, RuleSet, Ship, at_least, between, manual, only_if, verdict
from keelcheck.arrangement import Floor
from keelcheck_rules.firefighting.counting import flagged
from keelcheck_rules.firefighting.coverage import Demand, throw_of
from keelcheck_rules.firefighting.gl_yacht import up_to_48_m
from keelcheck_rules.firefighting.hydrant_reach import hydrant_reach
from keelcheck_rules.firefighting.pumps import (
    emergency_pumps,
    enough_hoses,
    enough_pumps,
    in_one_room,
    independently_powered,
    is_power_driven,
    keeps_a_hose,
    main_pumps,
    powered_pumps,
    rooms_of,
    survive_a_fire,
)
from keelcheck_rules.firefighting.spaces import room_of
from keelcheck_rules.rulebooks import is_small_yacht, over_48_m
from keelcheck_rules.space_kinds import MACHINERY
from keelcheck_rules.verdicts import separately

rules = RuleSet("gl-yacht", "firefighting")

THROW = 10.0


@rules.rule(
    "fire-pumps",
    "C.2.2.2.1, Table 3.4",
    "Number of fire pumps",
    reads=["fire_pump.emergency", "fire_pump.power_driven"],
)
def fire_pumps(ship: Ship) -> Result:
    """Neither the emergency pump nor a hand pump counts."""
    return enough_pumps(main_pumps(ship), 2, "power-driven main fire pumps", is_power_driven)


@rules.rule(
    "pump-capacity",
    "C.2.2.2.1, Table 3.4",
    "Capacity of fire pumps",
    basis="declared",
    each=main_pumps,
    reads=["fire_pump.capacity_m3_h", "ship.bilge_main_rule_diameter_mm", "fire_pump.emergency"],
)
def pump_capacity(ship: Ship, pump: Part) -> Result:
    """Over 48 m it is 0.0038 dH², and never under 25 m³/h. Another section defines dH, so it must be declared."""
    capacity = pump["capacity_m3_h"]
    least, why = (20.0, "a yacht up to 48 m") if is_small_yacht(ship) else (25.0, "a yacht over 48 m")
    if not is_small_yacht(ship) and (capacity >= least or ship.get("bilge_main_rule_diameter_mm")):
        bore = ship["bilge_main_rule_diameter_mm"]
        least, why = max(least, 3.8e-3 * bore**2), f"a bilge main of {bore:g} mm"
    return at_least("Its capacity", capacity, least, "m³/h", why=why, fix="Choose a pump that gives {gap} more")


@rules.rule(
    "pump-separation",
    "C.2.2.2.2",
    "A fire pump survives any one fire",
    applies=over_48_m,
    reads=["fire_pump.emergency"],
)
def pump_separation(ship: Ship) -> Result:
    """Each space is taken as a compartment."""
    return survive_a_fire(ship, powered_pumps(ship), in_one_room, "Fit an emergency fire pump in another space")


@rules.rule(
    "emergency-pump",
    "C.2.2.2.5",
    "The emergency fire pump",
    each=emergency_pumps,
    applies=over_48_m,
    reads=["fire_pump.capacity_m3_h", "fire_pump.self_priming", "fire_pump.independent_power", "fire_pump.emergency"],
)
def emergency_pump(ship: Ship, pump: Part) -> Iterator[object]:
    """Applies where the main pumps share a space. The text names 20 m³/h as enough and no least capacity, so a
    smaller pump is left to the surveyor."""
    rooms = rooms_of(ship, main_pumps(ship))
    only_if(in_one_room(ship, rooms), "The main pumps stand in different spaces, so no emergency pump is needed")
    apart = room_of(ship, pump) not in rooms
    place = "outside" if apart else "inside"
    message = f"It stands {place} the space of the main fire pumps"
    yield verdict(apart, message, fix="Move it to another space", measured=place, required="outside", key="place")
    yield from separately(
        priming=lambda: flagged(pump, "self_priming", "self-priming", "Choose a pump that primes itself"),
        power=lambda: independently_powered(pump),
        capacity=lambda: _emergency_capacity(pump["capacity_m3_h"]),
    )


def _emergency_capacity(capacity: float) -> Result:
    if capacity < 20:
        return manual("It gives less than the 20 m³/h that is always enough", "Have it approved.")
    return at_least("Its capacity", capacity, 20, "m³/h", fix="")


@rules.rule(
    "pump-remote-start",
    "C.2.2.2.4",
    "A fire pump starts from the bridge",
    basis="declared",
    applies=over_48_m,
    reads=["fire_pump.start"],
    part_left="The valves between the sea inlet and the fire main",
)
def pump_remote_start(ship: Ship) -> Result:
    """A pump that starts by itself but not from the bridge does not count."""
    what, fix = "fire pumps that start from the bridge", "Give one pump a starter on the bridge"
    return enough_pumps(ship.parts("fire_pump"), 1, what, lambda pump: pump["start"] == "remote", fix=fix)


@rules.rule(
    "hydrant-reach",
    "C.2.1, C.2.2.2.9, C.2.2.2.10",
    "A jet reaches every accessible point",
    reads=["hydrant.hose_length_m", "space.use", "ship.jet_throw_m"],
)
def reach(ship: Ship) -> Iterator[object]:
    """One standard hose, or the hydrant's own if that is shorter, is laid along the shortest walk. The jet goes
    on in a straight line for the 10 m of C.2.2.2.8, unless jet_throw_m is declared."""
    on_deck, in_machinery = (15.0, 10.0) if is_small_yacht(ship) else (20.0, 15.0)

    def standard(floor: Floor) -> float:
        return in_machinery if floor.use in MACHINERY else on_deck

    return hydrant_reach(ship, Demand(1, throw_of(ship, THROW, "C.2.2.2.8"), standard))


@rules.rule(
    "hose-number",
    "C.2.2.2.11",
    "Number of hoses and nozzles",
    basis="declared",
    reads=["hydrant.hose_length_m", "ship.spare_hoses"],
)
def hose_number(ship: Ship) -> Result:
    """Counts the hoses kept at hydrants, and the spares."""
    least, why = (2, "a yacht up to 48 m") if is_small_yacht(ship) else (5, "a yacht over 48 m")
    return enough_hoses(ship, ship.parts("hydrant"), least, why)


@rules.rule(
    "nozzle-size",
    "C.2.2.2.12",
    "Size of nozzles",
    basis="declared",
    each="hydrant",
    reads=["hydrant.nozzle_mm", "hydrant.hose_length_m"],
)
def nozzle_size(ship: Ship, hydrant: Part) -> Result:
    """A bore within 1 mm of the standard size is taken as near enough."""
    keeps_a_hose(ship, hydrant)
    size = 9 if is_small_yacht(ship) else 12
    fix, why = f"Fit a nozzle of {size} mm", f"the standard size of {size} mm"
    return between("Its nozzle", hydrant["nozzle_mm"], size - 1, size + 1, "mm", why=why, fix_low=fix, fix_high=fix)


rules.declared(
    Declared(
        "jet-throw",
        "C.2.2.2.8",
        "Throw of the jet",
        "ship",
        "jet_throw_m",
        least=THROW,
        unit="m",
        fix="Raise the pressure at the hydrants until the jet goes {gap} further",
        applies=up_to_48_m,
    )
)
rules.manual(
    "fire-main",
    "C.2.2.2.7",
    "Fire main of a yacht over 48 m",
    "its layout, pressure and number of jets follow GL's rules for seagoing ships, which are not checked",
    applies=over_48_m,
)
