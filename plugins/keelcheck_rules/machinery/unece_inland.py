"""unece-inland 15-1, 15-7, 15-8.5 to 15-8.9 and 15-14: propulsion, bilge pumps and waste water."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from keelcheck import (
    NotApplicable,
    Part,
    Result,
    RuleSet,
    Ship,
    at_least,
    at_most,
    for_each,
    listed,
    manual,
    only_if,
    verdict,
)
from keelcheck.arrangement import above_freeboard_deck, parts_near
from keelcheck.geometry import contains
from keelcheck_rules.machinery.judging import all_declare, counted, modelled
from keelcheck_rules.machinery.machines import machines, require_certainty
from keelcheck_rules.machinery.rooms import floor_under, neighbours, of_class_a60, place_name, room_of
from keelcheck_rules.machinery.runs import points_on
from keelcheck_rules.rulebooks import is_up_to_25_m

rules = RuleSet("unece-inland", "machinery")

_ENGINE = "propulsion_engine"
_WAIVER = "if the authority has waived it, record a waiver"


def _over_25_m(ship: Ship) -> None:
    only_if(not is_up_to_25_m(ship), "It is no longer than 25 m on the waterline")


@rules.rule(
    "propulsion-systems",
    "15-1.3, 15-7.1, 15-15.9 (iii), 15-15.11 (ii)",
    "Number of propulsion systems",
    reads=["ship.draught"],
    part_left="That the second is independent of the first, and keeps steerageway",
)
def propulsion_systems(ship: Ship) -> Result:
    """Two engines, or one up to a waterline of 25 m. A thruster that can drive the vessel counts as one."""
    engines, length = machines(ship, _ENGINE), round(ship.waterline_length, 3)
    least = 2 if length > 25 else 1
    if len(engines) < least:
        require_certainty(ship, _ENGINE)
    fix = f"Fit a second, independent drive; {_WAIVER}" if engines else "Fit the vessel with its own propulsion"
    return counted("propulsion engines", engines, least, fix, f"a waterline of {length:.1f} m")


def _engine_rooms(ship: Ship) -> list[Part | None]:
    engines = machines(ship, _ENGINE)
    rooms = list(dict.fromkeys(room_of(ship, engine) for engine in engines)) if engines[1:] else []
    if len(rooms) < 2:
        require_certainty(ship, _ENGINE)
    only_if(len(engines) > 1, "It has no second propulsion engine")
    return rooms


@rules.rule(
    "propulsion-rooms",
    "15-7.2",
    "The second propulsion system in a room of its own",
    applies=_over_25_m,
    reads=["ship.draught", "space.use"],
)
def propulsion_rooms(ship: Ship) -> Result:
    """Counts the spaces that hold a propulsion engine."""
    rooms = _engine_rooms(ship)
    return at_least(
        f"The number of rooms with an engine ({listed(map(place_name, rooms))})",
        len(rooms),
        2,
        "",
        fix=f"Put the second engine in a separate engine room; {_WAIVER}",
        elements=machines(ship, _ENGINE),
    )


@rules.rule(
    "propulsion-partition",
    "15-7.2",
    "Partition between the two engine rooms",
    applies=_over_25_m,
    reads=["space.use", "ship.draught", "bulkhead.fire_rating", "deck.fire_rating", "door.fire_rating", "door.closure"],
)
def propulsion_partition(ship: Ship) -> Iterator[object]:
    """A-60 wherever the rooms of the propulsion engines adjoin, by note 8 to the tables of 15-11.2."""
    rooms = list(filter(None, _engine_rooms(ship)))
    shared = dict.fromkeys(wall for room in rooms for other, wall in neighbours(ship, room) if other in rooms)
    only_if(shared, "The engine rooms have no partition in common")
    return for_each(shared, lambda wall: of_class_a60(ship, wall, "one between the rooms of two propulsion systems"))


@rules.rule("bilge-pumps", "15-8.5", "Two motor-driven bilge pumps", basis="declared", reads=["bilge_pump.drive"])
def bilge_pumps(ship: Ship) -> Result:
    """Any drive but the hand counts."""
    pumps = ship.parts("bilge_pump")
    driven = [pump for pump in pumps if pump.get("drive") not in (None, "hand")]
    if len(driven) < 2 <= len(driven) + sum(pump.get("drive") is None for pump in pumps):
        all_declare(pumps, "drive")
    return counted("motor-driven bilge pumps", driven, 2, "Fit {gap} more")


@rules.rule(
    "co2-bar-ventilation",
    "15-8.8",
    "Ventilation duct at a CO2 bar system below deck",
    each=modelled("co2_bar_system"),
    part_left="That the ventilation runs by itself",
    reads=["space.use"],
)
def co2_bar_ventilation(ship: Ship, bottles: Part) -> Result:
    """The lowest point of any duct in its room, above the floor under the bottles."""
    room = room_of(ship, bottles) if above_freeboard_deck(ship, bottles.centre)[0] < 0 else None
    if room is None:
        raise NotApplicable("It is not in a room below deck")
    ship.parts("duct")
    lows = {}
    for duct in parts_near(ship, room.bounds, "duct"):
        points = points_on(ship, duct)
        if len(points := points[contains(room.mesh, points + np.array([0, 0, 0.01]))]):
            lows[duct] = points[points[:, 2].argmin()]
    if not lows:
        return counted(f"ducts in {room.name}", [], 1, "Lead an exhaust duct down to 50 mm above its floor")
    duct = min(lows, key=lambda duct: lows[duct][2])
    gap = 1000 * (lows[duct][2] - floor_under(ship, bottles, room))
    what, fix = "The duct's height above the floor", "Lead it {gap} further down"
    return at_most(what, gap, 50, "mm", fix=fix, drawn=True, elements=[duct, bottles], location=lows[duct])


def _waste_tanks(ship: Ship) -> list[Part]:
    return [tank for tank in ship.find("tank") if tank.get("content") == "waste_water"]


@rules.rule("waste-water", "15-14.1", "A tank or a treatment plant for waste water", reads=["tank.content"])
def waste_water(ship: Ship) -> Result:
    """Counts tanks whose content is waste_water, and sewage plants."""
    found = [*_waste_tanks(ship), *ship.find("sewage_plant")]
    if not found:
        all_declare(ship.parts("tank"), "content")
    return counted("waste water tanks and sewage plants", found, 1, "Fit a collecting tank or a treatment plant")


def _collects(ship: Ship) -> None:
    if not _waste_tanks(ship):
        all_declare(ship.parts("tank"), "content")
    only_if(_waste_tanks(ship), "It has no waste water tank")


@rules.rule(
    "waste-water-connections",
    "15-14.2",
    "Waste water connections on both sides",
    applies=_collects,
    reads=["tank.content"],
    part_left="The level gauge, the pump, the standard of the couplings, and passing other vessels' waste through",
)
def waste_connections(ship: Ship) -> Result:
    """One on the centreline serves both sides."""
    connections = ship.parts("waste_connection")
    sides = {
        "port": any(c.bounds[1, 1] > 0 for c in connections),
        "starboard": any(c.bounds[0, 1] < 0 for c in connections),
    }
    lacking = [side for side, served in sides.items() if not served]
    return verdict(
        not lacking,
        f"There is no connection to {' or '.join(lacking)}" if lacking else "There is a connection on each side",
        fix="Lead the discharge pipe to a connection there too",
        measured=2 - len(lacking),
        required=2,
        limit="min",
        elements=connections,
    )


@rules.rule(
    "waste-water-capacity",
    "15-14.2",
    "Capacity of the waste water tanks",
    basis="manual",
    applies=_collects,
    reads=["tank.content"],
)
def waste_capacity(ship: Ship) -> Result:
    """The clause gives no figure, so the measured volume is stated for a surveyor."""
    tanks = _waste_tanks(ship)
    volume = sum(abs(tank.mesh.volume) for tank in tanks)
    return manual(f"The waste water tanks hold {volume:.1f} m³; the clause gives no figure for enough", elements=tanks)


rules.manual(
    "banned-equipment",
    "15-1.2, 15-15.8",
    "No lamps, stoves or heaters of the banned kinds",
    "such loose equipment, and the alarms that let a vessel up to 45 m use liquefied gas, are checked on board",
)
rules.manual(
    "safety-equipment",
    "15-8.6, 15-8.7, 15-8.9",
    "Bilge pipework, cold-room doors and first-aid kits",
    "these, and the ventilation of a CO2 bar system that is not modelled, are checked on board",
)
