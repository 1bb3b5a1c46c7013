"""rbna E7: fire detectors and call points, from 500 GT."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, at_most, measurement, only_if, verdict
from keelcheck.arrangement import Reach, boundaries_of, walking_map
from keelcheck_rules.firefighting.entrances import at_entrance, ways_in
from keelcheck_rules.firefighting.rbna_scope import has_over_36_passengers
from keelcheck_rules.firefighting.spaces import ACCOMMODATION, ROUTES, SERVICE, used_as, where
from keelcheck_rules.firefighting.systems import ANY_DETECTOR, SMOKE, detection, detection_or_sprinklers
from keelcheck_rules.firefighting.travel import ways_between_decks, within_walk
from keelcheck_rules.rulebooks import chapter_e, is_passenger_ship, passenger_ships
from keelcheck_rules.space_kinds import CATEGORY_A_DATA, CONTROL, is_category_a

rules = RuleSet("rbna", "firefighting")

_READS = ("space.use", "detector.senses", "space.detection")
_ROOMS = tuple(use for use in (*ACCOMMODATION, *SERVICE, *CONTROL) if use not in (*ROUTES, "sanitary", "lift"))
_STEAMY = ("galley", "laundry", "sauna", "refrigerated")


@rules.rule(
    "machinery-detection",
    "E7.401, E7.402 b",
    "Fire detection in unattended machinery spaces",
    each="space",
    applies=chapter_e,
    reads=[*_READS, "space.unattended", *CATEGORY_A_DATA],
    part_left="The placing of the detectors, the alarms, and heat detectors alone in a low space",
)
@where(lambda space: space.get("unattended") or (is_category_a(space) and space.get("unattended") is None))
def machinery_detection(ship: Ship, space: Part) -> Result:
    """Heat detectors alone are not enough. A space of category A without others must say whether it is manned."""
    result = detection(ship, space, ("smoke", "flame"))
    only_if(result.status == "pass" or space["unattended"], "It is manned")
    return result


@rules.rule(
    "smoke-detection",
    "E7.501 to E7.505",
    "Smoke detection on escape routes",
    each="space",
    applies=chapter_e,
    reads=_READS,
)
@where(used_as(*ROUTES))
def smoke_detection(ship: Ship, space: Part) -> Result:
    """Looks for a smoke detector in each corridor and stairway, and in escape trunks that serve accommodation."""
    if space["use"] == "escape_trunk":
        served = [way.outside.use for way in ways_in(ship, space) if way.outside.use != "open_deck"]
        only_if(not served or any(use in (*ACCOMMODATION, None) for use in served), "It serves no accommodation")
    return detection(ship, space, SMOKE)


def _detects_in_rooms(ship: Ship) -> None:
    chapter_e(ship)
    only_if(is_passenger_ship(ship) or ship["fire_method"] == "IIIC", "The ship does not follow method IIIC")


@rules.rule(
    "room-detection",
    "E7.502, E7.503, E7.505 d",
    "Fire detection in accommodation and service spaces",
    each="space",
    applies=_detects_in_rooms,
    reads=[*_READS, "ship.fire_method", "space.sprinklers", "ship.passengers"],
)
@where(used_as(*_ROOMS))
def room_detection(ship: Ship, space: Part) -> Result:
    """Over 36 passengers it must sense smoke, except where there is steam or frost. Up to 36, sprinklers may take
    its place. On a cargo ship, service spaces that adjoin no accommodation or other service space need none."""
    use = space["use"]
    if has_over_36_passengers(ship):
        return detection(ship, space, ANY_DETECTOR if use in _STEAMY else SMOKE)
    only_if(use not in CONTROL, "Control stations need it only over 36 passengers")
    if is_passenger_ship(ship):
        return detection_or_sprinklers(ship, space)
    only_if(space in _accommodation_block(ship), "It lies away from the accommodation")
    return detection(ship, space, ANY_DETECTOR)


@measurement
def _accommodation_block(ship: Ship) -> set[Part]:
    block = [space for space in ship.parts("space") if space.get("use") in (*ACCOMMODATION, None)]
    known = set(block)
    for space in block:
        for other in (boundary.across(space) for boundary in boundaries_of(ship, space)):
            if other and other not in known and other.role == "space" and other["use"] in (*SERVICE, *CONTROL):
                known.add(other)
                block.append(other)
    return known


@rules.rule(
    "hold-detection",
    "E7.601",
    "Fire detection in a passenger ship's cargo spaces",
    each="space",
    applies=passenger_ships,
    reads=[*_READS, "ship.passengers"],
)
@where(used_as("cargo"))
def hold_detection(ship: Ship, space: Part) -> Result:
    """Applies to holds that no door leads into. Smoke sampling counts as smoke detection."""
    only_if(all(way.link.kind != "door" for way in ways_in(ship, space)), "It can be entered through a door")
    return detection(ship, space, ANY_DETECTOR)


@measurement
def _from_call_points(ship: Ship, own_deck: bool) -> Reach:
    return walking_map(ship).spread(ship.parts("call_point"), ways_between_decks(ship) if own_deck else ())


@rules.rule(
    "call-point-distance",
    "E7.703",
    "Walk to a call point from corridors",
    each="space",
    applies=chapter_e,
    reads=["space.use"],
)
@where(used_as("corridor"))
def call_point_distance(ship: Ship, space: Part) -> Result:
    """The longest walk from any point of the corridor, without changing deck."""
    return within_walk(ship, space, ship.parts("call_point"), _from_call_points(ship, True), 20, "call point")


@rules.rule(
    "call-point-exits",
    "E7.701, E7.702",
    "Call points at exits",
    each="space",
    applies=chapter_e,
    reads=["space.use"],
)
@where(used_as("corridor", "stairway", *SERVICE, "control_station", "radio_room", "emergency_generator"))
def call_point_exits(ship: Ship, space: Part) -> Iterator[Result]:
    """As the guidance reads the clause: one within 3 m of each door from a corridor or stairway to the open deck,
    and one within a walk of 20 m from a service space or control station that opens only to the deck."""
    ways = ways_in(ship, space)
    exits = [way for way in ways if way.outside.outside]
    if space["use"] in ROUTES:
        for way in exits:
            if way.link.kind == "door":
                yield at_entrance(ship, space, [way], "call_point", lambda _: True, "call points")
    elif len(ways) == len(exits) == 1:
        way = exits[0]
        walk = float(_from_call_points(ship, False).on(way.outside, way.link.end_on(way.outside))[0])
        subject, fix = f"The walk from {way.link.name} to a call point", f"Fit one near {way.link.name}"
        if walk == float("inf"):
            message = f"From {way.link.name} there is no call point to walk to"
            yield verdict(False, message, fix=fix, measured="none", required=20, limit="max", unit="m", key="walk")
        else:
            yield at_most(subject, walk, 20, "m", drawn=True, fix=fix, location=way.point, key="walk")


rules.manual(
    "alarm-system",
    "E7.200, E7.300, E7.504, E7.800",
    "Design and testing of the fire alarm system",
    "its approval, spacing of detectors, panels, alarms and tests, and the cover of an atrium, need its own drawings",
    applies=chapter_e,
)
