"""rbna E14: vehicle, special category and ro-ro spaces."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import wraps
from typing import Any

import numpy as np

from keelcheck import MissingData, Part, Result, RuleSet, Ship, at_least, at_most, for_each, only_if, verdict
from keelcheck.arrangement import Link, Zone, boundaries_of, walking_map
from keelcheck_rules.outfit.judging import air_changes, has_detection, whichever
from keelcheck_rules.outfit.spacing import Stretch, spread_along
from keelcheck_rules.outfit.vehicle_spaces import (
    fitted_in,
    horizontal_zones,
    is_below_bulkhead_deck,
    named_volume,
    stacked_height,
    vehicle_ducts,
)
from keelcheck_rules.rulebooks import chapter_e, is_passenger_ship
from keelcheck_rules.space_kinds import MACHINERY, VEHICLE
from keelcheck_rules.verdicts import left_to_surveyor, undeclared

rules = RuleSet("rbna", "outfit")

_AT_EXIT = 3.0
_KIND = ("space.open_sided", "space.passenger_area", "ship.passengers")
_NO_IGNITION = ("void", "cargo", *VEHICLE)


def _space_rule(slug: str, clause: str, title: str, reads: Iterable[str], **options: Any) -> Callable[..., Any]:
    """Decorates a judge for each vehicle space."""

    def add(judge: Callable[[Ship, Part], Any]) -> Any:
        @wraps(judge)
        def judge_space(ship: Ship, space: Part) -> Any:
            return judge(ship, space) if space["use"] in VEHICLE else ()

        read = ["ship.gross_tonnage", "space.use", *reads]
        return rules.rule(slug, clause, title, each="space", applies=chapter_e, reads=read, **options)(judge_space)

    return add


def _carries_vehicles(ship: Ship) -> None:
    chapter_e(ship)
    spaces = ship.parts("space")
    found = any(space.get("use") in VEHICLE for space in spaces) or any(space["use"] in VEHICLE for space in spaces)
    only_if(found, "The ship has no vehicle space")


def _passenger_ship_with_vehicles(ship: Ship) -> None:
    only_if(is_passenger_ship(ship), "It is not a passenger ship")
    _carries_vehicles(ship)


def _closed(space: Part, result: Callable[[], Result]) -> Result:
    only_if(not space.get("open_sided"), "It is an open vehicle space")
    return replace(result(), relaxed_by=undeclared(space, "open_sided"))


def _is_special(ship: Ship, space: Part) -> bool:
    return is_passenger_ship(ship) and not space.get("open_sided") and bool(space["passenger_area"])


@_space_rule(
    "vehicle-ventilation",
    "E14.301, Table T.E14.301.1",
    "Air changes in closed vehicle spaces",
    [*_KIND, "space.ventilation_m3_h"],
    part_left="More changes during loading",
)
def ventilation(ship: Ship, space: Part) -> Result:
    """The declared flow over the measured gross volume."""

    def judge(special: bool) -> Result:
        if not is_passenger_ship(ship):
            return air_changes(space, 6, "a cargo ship")
        if special:
            return air_changes(space, 10, "a space that passengers may enter")
        many = ship["passengers"] > 36
        return air_changes(space, 10 if many else 6, f"a ship with {'over' if many else 'up to'} 36 passengers")

    known = space.get("passenger_area")
    return _closed(space, lambda: whichever(judge, True, False, known, lambda: space["passenger_area"]))


@_space_rule(
    "vehicle-electrical",
    "E14.306",
    "Electrical equipment in closed vehicle spaces",
    [*_KIND, "space.electrical_protection", "space.ventilation_m3_h"],
)
def electrical(ship: Ship, space: Part) -> Result:
    """Equipment that is only spark-tight needs ten air changes an hour, and will not do in a special category
    space below the bulkhead deck."""

    def judge() -> Result:
        kind, required = space["electrical_protection"], "explosion_proof"
        if kind == "enclosed" and not (is_below_bulkhead_deck(ship, space) and _is_special(ship, space)):
            return air_changes(space, 10, "electrical equipment that is only spark-tight")
        message = f"Its electrical equipment is {kind}; it must be {required}".replace("_", "-")
        fix = "Fit equipment and wiring that are safe in petrol vapour"
        return verdict(kind == required, message, fix=fix, measured=kind, required=required, key="ventilation")

    return _closed(space, judge)


@rules.rule(
    "vehicle-zone-height",
    "E14.202 a, E14.202 b",
    "Height of a horizontal zone of vehicle spaces",
    each=horizontal_zones,
    applies=_passenger_ship_with_vehicles,
    reads=["space.use", "space.clear_height_m", "deck.main_zone", "bulkhead.main_zone", "ship.passengers"],
)
def zone_height(ship: Ship, zone: Zone) -> Result:
    """Adds up the heights of the vehicle spaces that lie over one another with no `main_zone` deck between them."""
    height, stack = stacked_height(zone)
    only_if(len(stack) > 1, "It is on one deck")
    fix = "Make one of its decks the boundary of a zone, and set main_zone on it"
    eases = ["clear_height_m"] * any(space.get("clear_height_m") is None for space in stack)
    what = "The total clear height for vehicles"
    return at_most(what, height, 10, "m", fix=fix, drawn=True, elements=stack, relaxed_by=eases)


@rules.rule(
    "vehicle-ducts",
    "E14.304 b",
    "Ventilation ducts of vehicle spaces",
    each=vehicle_ducts,
    applies=_carries_vehicles,
    reads=["space.use", "duct.serves", "duct.material", "duct.fire_rating", "deck.main_zone"],
    part_left="The dampers, and the build of an A-60 duct",
)
def ducts(ship: Ship, duct: Part) -> Iterator[Result]:
    """A duct that serves a vehicle space must be of steel. On a passenger ship it must be A-60 too, if it enters a
    machinery space or a second horizontal zone."""
    material = duct["material"]
    message = f"It is of {material}; it must be of steel"
    yield verdict(
        material == "steel", message, fix="Make it of steel", measured=material, required="steel", key="steel"
    )
    entered = {side for boundary in boundaries_of(ship, duct) for side in boundary.sides}
    zones = [zone for zone in horizontal_zones(ship) if not entered.isdisjoint(zone.spaces)]
    if is_passenger_ship(ship) and (zones[1:] or any(space.get("use") in MACHINERY for space in entered)):
        rating = duct["fire_rating"]
        message = f"It enters {'another zone' if zones[1:] else 'a machinery space'} and is {rating}; it needs A-60"
        yield verdict(
            rating == "A-60", message, fix="Insulate it to A-60", measured=rating, required="A-60", key="class"
        )


@_space_rule(
    "vehicle-scuppers",
    "E14.309",
    "Where the scuppers of closed vehicle spaces lead",
    ["space.open_sided", "scupper.drains_to", "scupper.drains_into"],
)
def scuppers(ship: Ship, space: Part) -> Iterator[object]:
    """Overboard, a tank, a void or another cargo space passes, and a machinery space fails. Any other is for a
    surveyor."""
    only_if(not space.get("open_sided"), "It is an open vehicle space")
    ship.parts("scupper")

    def judge(scupper: Part) -> Result:
        end = None if scupper["drains_to"] == "overboard" else named_volume(ship, scupper, scupper["drains_into"])
        use = "void" if end is None or end.role == "tank" else end["use"]
        result = verdict(
            use in _NO_IGNITION,
            f"It drains {'overboard' if end is None else f'into {end.name}'}",
            fix="Lead it overboard or to a drain tank",
            measured="overboard" if end is None else end.name,
            required="no source of ignition",
        )
        return (
            result if use in MACHINERY else left_to_surveyor(result, "Check that there is no source of ignition there")
        )

    yield from for_each(fitted_in(ship, space, "scupper"), judge)


@_space_rule(
    "vehicle-detection",
    "E14.401, E14.402, E14.403 a",
    "Fire detection in vehicle spaces",
    [*_KIND, "space.detection", "space.fire_watch"],
    part_left="The kind, spacing and response of the detectors, where smoke sampling will do, and the fire patrol",
)
def detection(ship: Ship, space: Part) -> Result:
    """Looks for detectors in the space, or else for its declared detection."""
    only_if(not (space.get("fire_watch") and _is_special(ship, space)), "A continuous fire watch is kept in it")
    may_watch = is_passenger_ship(ship) and space.get("passenger_area") is not False
    return replace(has_detection(ship, space), relaxed_by=undeclared(space, "fire_watch") if may_watch else ())


@_space_rule("vehicle-call-points", "E14.403 b", "Call points in special category spaces", _KIND)
def call_points(ship: Ship, space: Part) -> Iterator[object]:
    """The longest walk to a call point in the space or at its exits, and one within a walk of 3 m from each exit."""
    only_if(_is_special(ship, space), "It is not a special category space")
    walk, every = walking_map(ship), ship.parts("call_point")
    floors = walk.floors_of(space)
    if not floors:
        raise MissingData("a floor", "Model the space as a closed volume that stands on a deck.", [space])
    reach = walk.spread(every)

    def within(distance: float, most: float, start: str, place: Any, parts: list[Part]) -> Result:
        fix = "Fit a call point near the marked spot"
        if np.isinf(distance):
            message = f"From {start} there is no call point to walk to"
            return verdict(False, message, fix=fix, measured="none", required=most, elements=parts, location=place)
        what = f"The walk from {start} to a call point"
        return at_most(what, distance, most, "m", fix=fix, drawn=True, elements=parts, location=place)

    distance, spot = max((reach.farthest(floor) for floor in floors), key=lambda found: found[0])
    yield replace(within(distance, 20, f"the farthest point of {space.name}", spot, [space]), key="farthest")
    exits: dict[Link, Any] = {
        link: floor
        for floor in floors
        for link in walk.links_of(floor)
        if link.parts and link.beyond(floor) not in floors
    }
    for link, floor in exits.items():
        nearest = float(reach.on(floor, link.lanes[:, int(floor is not link.floors[0])]).min())
        result = within(nearest, _AT_EXIT, link.name, link.end_on(floor), [*link.parts, space])
        yield replace(result, key=link.parts[0].identity)


def _sprayed(space: Part) -> None:
    only_if(space["fixed_system"] == "water_spray", "It has no water spray system")


def _if_demanded(ship: Ship, result: Result) -> Result:
    reason = "On a passenger ship the society decides whether to demand this"
    return left_to_surveyor(result, reason) if is_passenger_ship(ship) else result


@_space_rule(
    "vehicle-drainage",
    "E14.601 e, E14.601 f",
    "Drainage of spray water from vehicle spaces",
    [
        *(f"space.{name}" for name in ("fixed_system", "spray_l_min", "hose_flow_m3_h", "drainage_m3_h")),
        "scupper.drains_to",
    ],
    part_left="The size of scuppers, the valves and their controls, and an allowance in the stability instead",
)
def drainage(ship: Ship, space: Part) -> Result:
    """Above a passenger ship's bulkhead deck, scuppers must lead overboard. Elsewhere the drainage must take 125 %
    of the flow of the spray and the hoses."""
    _sprayed(space)
    if is_passenger_ship(ship) and not is_below_bulkhead_deck(ship, space):
        ship.parts("scupper")
        found = [part for part in fitted_in(ship, space, "scupper") if part["drains_to"] == "overboard"]
        what, fix = "The number of its scuppers that lead overboard", "Fit scuppers along both sides"
        return at_least(what, len(found), 1, "", fix=fix, elements=[space, *found])
    spray, hoses = 0.06 * space["spray_l_min"], space["hose_flow_m3_h"]
    result = at_least(
        "Its drainage",
        space["drainage_m3_h"],
        1.25 * (spray + hoses),
        "m³/h",
        why="the water from its spray and hoses",
        fix="Drain {gap} more",
        working=[f"1.25 × ({spray:g} + {hoses:g}) m³/h"],
    )
    return _if_demanded(ship, result)


@_space_rule(
    "vehicle-bilge-wells",
    "E14.601 f",
    "Bilge wells in vehicle spaces with a water spray",
    ["space.fixed_system"],
    part_left="What the wells hold",
)
def bilge_wells(ship: Ship, space: Part) -> Iterator[object]:
    """Below the bulkhead deck each side needs a well, and no run of over 40 m without one."""
    _sprayed(space)
    only_if(is_below_bulkhead_deck(ship, space), "It lies above the bulkhead deck")
    ship.parts("bilge_well")
    wells, room = fitted_in(ship, space, "bilge_well"), Stretch((space,), space.footprint, float(space.bounds[0, 2]))
    yield from for_each(room.sides, lambda side: _if_demanded(ship, spread_along(room, side, wells, 40, "bilge well")))


rules.manual(
    "vehicle-space-details",
    "E14.202 c, E14.302, E14.303, E14.304 a, E14.305, E14.307, E14.308, E14.601 c, E14.601 d, E14.601 g",
    "Running and safeguards of vehicle spaces",
    "the model does not show how the ventilation is separated, run, watched and shut down, what a permanent opening"
    " endangers, sources of ignition, or guards against blocked drains",
    applies=_carries_vehicles,
)
