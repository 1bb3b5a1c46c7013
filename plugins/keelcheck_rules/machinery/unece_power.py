"""unece-inland 15-10: the emergency power plant and the lighting."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, at_most, for_each, manual, measurement, only_if, verdict
from keelcheck.arrangement import DamageCase, Extent, damage_cases, deck_at_side
from keelcheck_rules.machinery.judging import counted, modelled
from keelcheck_rules.machinery.power import (
    ENDURANCE,
    MAIN_POWER,
    SOURCES,
    emergency_plant,
    holds_main_power,
    lasts,
    outside_of,
    plant_rooms,
    starts_itself,
)
from keelcheck_rules.machinery.rooms import (
    COMPARTMENTS,
    CONTROL,
    WAYS,
    compartment_of,
    lights_in,
    neighbours,
    of_class_a60,
    room_of,
)
from keelcheck_rules.machinery.runs import kept_out, passes_through
from keelcheck_rules.rulebooks import INLAND_LONGEST_RECESS, INLAND_MARGIN_LINE
from keelcheck_rules.verdicts import separately

rules = RuleSet("unece-inland", "machinery")

_SHALLOW = 0.59


def _sources(ship: Ship) -> list[Part]:
    return ship.parts(*SOURCES)


@rules.rule(
    "emergency-plant",
    "15-10.4",
    "An emergency source of power and its switchboard",
    part_left="That it feeds each of the listed consumers",
)
def plant(ship: Ship) -> Iterator[object]:
    """Counts the parts with those roles."""
    return separately(
        source=lambda: counted("emergency sources", _sources(ship), 1, "Fit an emergency generator or battery"),
        switchboard=lambda: counted("emergency switchboards", ship.parts("emergency_switchboard"), 1, "Fit one"),
    )


def _is_main_room(ship: Ship, space: Part) -> bool:
    return space.role == "space" and (space["use"] == "engine_room" or holds_main_power(ship, space))


@rules.rule(
    "emergency-power-room",
    "15-10.6",
    "Emergency power outside the rooms of the engines and the main power",
    each=emergency_plant,
    reads=MAIN_POWER,
)
def power_room(ship: Ship, item: Part) -> Result:
    """Not in an engine room, nor with a main generator or the main switchboard. Where no source is modelled, the
    emergency generator's room is judged."""
    room = room_of(ship, item)
    return outside_of(ship, item, bool(room and _is_main_room(ship, room)), "a room of the engines or the main power")


@rules.rule(
    "emergency-power-partition",
    "15-10.6",
    "Partition between the emergency power plant and an engine room",
    each=plant_rooms,
    reads=["space.use", "bulkhead.fire_rating", "deck.fire_rating", "door.fire_rating", "door.closure"],
    part_left="A partition to a switchboard room that is no engine room, which the rule for 15-11.2 judges",
)
def power_partition(ship: Ship, room: Part) -> Iterator[object]:
    """The tables of 15-11.2 demand A-60 between an engine room and any room that the plant may stand in."""
    walls = [wall for other, wall in neighbours(ship, room) if other.role == "space" and other["use"] == "engine_room"]
    only_if(walls, "It adjoins no engine room")
    return for_each(walls, lambda wall: of_class_a60(ship, wall, "one between emergency power and an engine room"))


@measurement
def _floodings(ship: Ship) -> list[DamageCase]:
    """The side and bottom damages of 15-3.9."""
    length, fifth, third = ship.waterline_length, ship.breadth / 5, ship.breadth / 3
    long, short = max(0.10 * length, 4.0) + 0.001, max(0.05 * length, 2.25)
    extents = [
        Extent(long, third, 1, step=INLAND_LONGEST_RECESS),
        Extent(long, _SHALLOW, 1, bottom_width=fifth, weak_wings=third, step=INLAND_LONGEST_RECESS),
    ]
    if not ship.get("two_compartment_waived") and (round(ship.hull.size[0], 3) > 45 or ship["passengers"] > 250):
        extents += [Extent(short, _SHALLOW), Extent(short, _SHALLOW, bottom_width=fifth)]
    return damage_cases(ship, *extents)


@rules.rule(
    "emergency-power-flooding",
    "15-10.6",
    "Emergency power not flooded together with the main power",
    each=emergency_plant,
    reads=[
        *COMPARTMENTS,
        "ship.draught",
        "ship.passengers",
        "ship.two_compartment_waived",
    ],
)
def power_flooding(ship: Ship, item: Part) -> Result:
    """It stands above the margin line, or no damage of 15-3.9 floods it along with all the main generators. One
    that floods it with some of them is left to a surveyor."""
    height = float(item.bounds[0, 2] - deck_at_side(ship, item.centre[0])) + INLAND_MARGIN_LINE
    if height >= -0.0005:
        message = f"It stands {max(height, 0.0):.2f} m above the margin line"
        return verdict(True, message, fix="", measured=max(height, 0.0), required=0, limit="min", unit="m")
    generators, own = ship.parts("generator"), compartment_of(ship, item)
    cases = [case for case in _floodings(ship) if own in case.compartments]
    lost = [([g for g in generators if compartment_of(ship, g) in case.compartments], case.name) for case in cases]
    flooded, name = max(lost, key=lambda pair: len(pair[0]), default=([], ""))
    if 0 < len(flooded) < len(generators):
        return manual(f"Flooding {name} takes it and {flooded[0].name}, but leaves a main generator dry", case=name)
    return verdict(
        not flooded,
        f"Flooding {name} takes it and all the main power" if flooded else "No damage floods it and a main generator",
        fix=f"Raise it by {-height:.2f} m, above the margin line, or move it further from the generators",
        measured=len(flooded),
        required=0,
        limit="max",
        elements=[item, *flooded],
        case=name if flooded else None,
    )


@rules.rule(
    "emergency-cable-route",
    "15-10.6",
    "Emergency cables clear of engine rooms, galleys and the main power",
    each=modelled("emergency_cable"),
    reads=[*MAIN_POWER, "emergency_cable.supplies"],
    part_left="That the cables withstand fire and flooding elsewhere",
)
def cable_route(ship: Ship, cable: Part) -> Result:
    """A cable may enter such a room only if `supplies` names it."""
    ship.parts("space")
    fed = {name.casefold() for name in cable.get("supplies", ())}
    entered = {
        space: point
        for space, point in passes_through(ship, cable, "space").items()
        if fed.isdisjoint(map(str.casefold, space.names)) and (space["use"] == "galley" or _is_main_room(ship, space))
    }
    return kept_out(cable, entered, "such room that it does not supply", "Lead it round that room", "supplies")


@rules.rule(
    "emergency-start",
    "15-10.7",
    "Starting of the emergency source",
    basis="declared",
    each=_sources,
    reads=["emergency_generator.start", "emergency_generator.start_time_s", "emergency_battery.start"],
    part_left="A generator's own fuel supply and cooling, and a battery's drop in voltage",
)
def emergency_start(ship: Ship, source: Part) -> Result:
    """By itself, and a generator within 30 s. A start by hand is allowed close to a manned place, for which the
    clause gives no distance, so that is left to a surveyor."""
    if source["start"] != "automatic":
        return manual("It is started by hand, which is allowed only right by the wheelhouse or another manned place")
    if source.role == "emergency_battery":
        return starts_itself(source)
    return at_most("Time to take over", source["start_time_s"], 30, "s", fix="Shorten it by {gap}")


@rules.rule(
    "emergency-endurance",
    "15-10.8",
    "Endurance of the emergency source",
    each=_sources,
    reads=ENDURANCE,
    part_left="A longer time that the vessel's purpose may call for",
)
def endurance(ship: Ship, source: Part) -> Result:
    """Half an hour. It is the measured volume of `fuel_tank` over the consumption, or a battery's capacity over the
    emergency load, or else as declared."""
    return lasts(ship, source, 0.5)


@rules.rule(
    "emergency-lighting",
    "15-10.3, 15-10.4 (c)",
    "Spaces with emergency lighting",
    reads=["space.use"],
    part_left="Lights on the open deck, at signs and in cabins, and how well any of them light",
)
def emergency_lighting(ship: Ship) -> Result | Iterator[object]:
    """One light in each escape way, lift, lounge, dining room, control room, engine room and steering gear
    room, and in each space with the emergency source, a muster area or an extinguisher."""
    uses = WAYS | CONTROL | {"escape_trunk", "lounge", "dining", "engine_room", "steering_gear", "emergency_generator"}
    return lights_in(ship, uses, (*SOURCES, "muster_area", "extinguisher"))


rules.manual(
    "electrical-installation",
    "15-10.1, 15-10.2, 15-10.5, 15-10.9 to 15-10.11",
    "The electrical installation",
    "its lighting circuits, markings, insulation and independent sources, and any emergency cables that"
    " are not modelled, are judged from the wiring diagrams and on board",
)
