"""rbna E10.900 and D5.400: firefighters' outfits and escape breathing devices, from 500 GT."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import shapely

from keelcheck import Declared, Part, Result, RuleSet, Ship, at_least, for_each
from keelcheck.arrangement import Zone, level_of, walking_map
from keelcheck_rules.firefighting.counting import enough_carried, enough_in, qualifying, shares, surely
from keelcheck_rules.firefighting.rbna_scope import has_over_36_passengers
from keelcheck_rules.firefighting.spaces import (
    ACCOMMODATION,
    SERVICE,
    fitted_in,
    in_category_a,
    main_zones,
    room_of,
    stands_in,
    where,
    zone_name,
)
from keelcheck_rules.firefighting.travel import floors_in
from keelcheck_rules.rulebooks import chapter_e, is_passenger_ship
from keelcheck_rules.space_kinds import CATEGORY_A_DATA, is_category_a

rules = RuleSet("rbna", "firefighting")

_DEVICE = "escape_breathing_device"
# Floors closer than this are one platform level.
_PLATFORM = 1.5


def _longest_run_of_rooms(ship: Ship) -> float:
    """The length that passenger and service spaces take up on the deck with most of them."""

    def counts(space: Part) -> bool:
        return space["use"] in SERVICE or (space["use"] in ACCOMMODATION and space.get("passenger_area") is not False)

    decks: dict[object, list[shapely.LineString]] = {}
    for space in surely(ship.parts("space"), counts):
        decks.setdefault(level_of(ship, space), []).append(shapely.LineString([(x, 0) for x in space.bounds[:, 0]]))
    return max((float(shapely.union_all(runs).length) for runs in decks.values()), default=0.0)


@rules.rule(
    "firefighter-outfits",
    "E10.902",
    "Number of firefighters' outfits",
    applies=chapter_e,
    reads=["ship.firefighter_outfits", "ship.type", "space.passenger_area", "bulkhead.main_zone", "ship.passengers"],
    part_left="Sets of personal equipment, spare charges, and fog applicators beside the breathing sets",
)
def firefighter_outfits(ship: Ship) -> Result:
    """Spaces side by side count once towards the length of passenger and service spaces."""
    terms = {"any ship": 2}
    if is_passenger_ship(ship):
        length = _longest_run_of_rooms(ship)
        terms[f"{length:.1f} m of passenger and service spaces"] = 2 * shares(length, 80)
        if has_over_36_passengers(ship):
            terms[f"{len(main_zones(ship))} main vertical zones"] = 2 * len(main_zones(ship))
    elif ship["type"] == "tanker":
        terms["a tanker"] = 2
    working = [f"For {reason}: {number}" for reason, number in terms.items()]
    return enough_carried(ship, "firefighter_outfit", "firefighters' outfits", sum(terms.values()), working=working)


def _in_each_zone(ship: Ship, parts: list[Part], what: str, needed: int) -> Iterator[object]:
    def in_zone(zone: Zone) -> Result:
        spaces = set(zone.spaces)
        found = qualifying(parts, lambda part: room_of(ship, part) in spaces, needed)
        subject, fix = f"The number of {what} in {zone_name(zone)}", "Stow {gap} more there"
        return at_least(subject, len(found), needed, "", fix=fix, elements=[zone.spaces[0], *found])

    return for_each(main_zones(ship), in_zone)


@rules.rule(
    "outfit-stowage",
    "E10.903",
    "Stowage of firefighters' outfits",
    applies=chapter_e,
    reads=["bulkhead.main_zone", "ship.passengers"],
    part_left="Whether the places are far enough apart, easy to reach and marked",
)
def outfit_stowage(ship: Ship) -> Iterator[object]:
    """They may not all be in one space. On a passenger ship each place needs two, and so does each zone."""
    outfits = ship.parts("firefighter_outfit")
    places: dict[object, list[Part]] = {}
    for outfit in outfits:
        places.setdefault(room_of(ship, outfit) or walking_map(ship).floor_at(outfit), []).append(outfit)
    subject, fix = "The number of places where outfits are stowed", "Move some to a space far from the others"
    yield at_least(subject, len(places), 2, "", fix=fix, elements=outfits, key="places")
    if is_passenger_ship(ship):
        for here in places.values():
            subject = f"The number of outfits stowed with {here[0].name}"
            yield at_least(subject, len(here), 2, "", fix="Stow them in pairs", elements=here, key=here[0].identity)
        yield from _in_each_zone(ship, outfits, "firefighters' outfits", 2)


@rules.rule(
    "accommodation-escape-devices",
    "D5.408, E12.308",
    "Escape breathing devices in the accommodation",
    applies=chapter_e,
    reads=["space.use", "bulkhead.main_zone", "ship.passengers"],
)
def accommodation_escape_devices(ship: Ship) -> Iterator[object]:
    """On a passenger ship each zone needs its own, besides those that its engine rooms need."""
    devices = ship.parts(_DEVICE)
    found = qualifying(devices, lambda device: stands_in(ship, device, *ACCOMMODATION), 2)
    subject = "The number of escape breathing devices in the accommodation"
    yield at_least(subject, len(found), 2, "", fix="Stow {gap} more there", elements=found, key="accommodation")
    if is_passenger_ship(ship):
        devices = surely(devices, lambda device: not in_category_a(ship, device))
        yield from _in_each_zone(ship, devices, "escape breathing devices", 4 if has_over_36_passengers(ship) else 2)


@rules.rule(
    "machinery-escape-devices",
    "D5.409, D5.410, E12.403",
    "Escape breathing devices in machinery spaces of category A",
    each="space",
    applies=chapter_e,
    reads=["space.use", *CATEGORY_A_DATA],
    part_left="Whether each is near the escape ladder; those in control rooms, workshops and other machinery spaces",
)
@where(is_category_a)
def machinery_escape_devices(ship: Ship, space: Part) -> Iterator[Result]:
    """One on each deck or platform that the model shows in the space."""
    floors, walk = sorted(floors_in(ship, space), key=lambda floor: floor.level), walking_map(ship)
    levels = [floors[:1]]
    for lower, floor in pairwise(floors):
        if floor.level - lower.level >= _PLATFORM:
            levels.append([])
        levels[-1].append(floor)
    devices = fitted_in(ship, space, _DEVICE)
    for number, level in enumerate(levels):
        found = [device for device in devices if walk.floor_at(device) in level]
        yield enough_in(
            space, f"escape breathing devices at z = {level[0].level:.1f} m", found, 1, key=f"level {number}"
        )


rules.declared(
    Declared(
        "spare-escape-devices",
        "D5.402, D5.408",
        "Number of spare escape breathing devices",
        "ship",
        "spare_escape_devices",
        least=lambda ship: 2 if is_passenger_ship(ship) else 1,
        fix="Carry {gap} more",
        applies=chapter_e,
        reads=("ship.passengers",),
    ),
    Declared(
        "escape-device-duration",
        "D5.404",
        "Duration of the escape breathing device",
        _DEVICE,
        "duration_min",
        least=10,
        unit="min",
        fix="Replace it with one that lasts 10 minutes",
        applies=chapter_e,
    ),
)
