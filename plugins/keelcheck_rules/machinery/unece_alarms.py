"""unece-inland 15-8.1 to 15-8.4: loudspeakers, alarm triggers and bilge alarms."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from keelcheck import (
    MissingData,
    Part,
    Result,
    RuleSet,
    Ship,
    at_most,
    between,
    for_each,
    manual,
    measurement,
    only_if,
    verdict,
)
from keelcheck.arrangement import Compartment, Reach, parts_in, space_of, walking_map
from keelcheck_rules.machinery.judging import unshown
from keelcheck_rules.machinery.rooms import (
    COMPARTMENTS,
    LIVING,
    STORES,
    WAYS,
    compartment_of,
    dry_compartments,
    floor_under,
    has_one,
    room_of,
    spaces_for,
)

rules = RuleSet("unece-inland", "machinery")

_WITH_TRIGGER = STORES | {"cabin", "lounge", "dining", "sanitary", "engine_room", "galley"}
_FARTHEST = 10.0


@rules.rule(
    "loudspeakers",
    "15-8.2",
    "A loudspeaker in each passenger area",
    reads=["space.use", "space.passenger_area"],
    part_left="That announcements stand out from the noise",
)
def loudspeakers(ship: Ship) -> Result | Iterator[object]:
    """A passenger area without one is left to a surveyor, since another may be heard there, or the wheelhouse."""
    if reminder := unshown(ship, "loudspeaker"):
        return reminder

    def judge(space: Part) -> Result:
        if parts_in(ship, space, "loudspeaker"):
            return has_one(ship, space, "loudspeaker", "loudspeaker")
        space["use"]
        return manual(f"{space.name} has no loudspeaker: check that another, or the wheelhouse, is heard there")

    areas = dict.fromkeys(
        [*spaces_for(ship, LIVING | WAYS), *(s for s in ship.parts("space") if s.get("passenger_area"))]
    )
    return for_each([space for space in areas if space.get("passenger_area", True)], judge)


def _rooms_with_triggers(ship: Ship) -> list[Part]:
    ship.parts("alarm_button")
    return spaces_for(ship, _WITH_TRIGGER)


@rules.rule(
    "alarm-trigger-rooms",
    "15-8.3 (i)",
    "Rooms with an alarm trigger",
    each=_rooms_with_triggers,
    reads=["space.use", "space.reduced_mobility"],
    part_left="Other rooms with a fire risk than engine rooms and galleys",
)
def trigger_rooms(ship: Ship, space: Part) -> Result:
    """Each cabin, lounge, dining room, engine room, galley and store, and each toilet for persons with reduced
    mobility."""
    if not parts_in(ship, space, "alarm_button") and space["use"] == "sanitary":
        only_if(space["reduced_mobility"], "It is not meant for persons with reduced mobility")
    return has_one(ship, space, "alarm_button", "alarm trigger")


@measurement
def _from_triggers(ship: Ship) -> Reach:
    """Nobody should have to go through a cabin or a store to reach one."""
    buttons = [(button, room_of(ship, button)) for button in ship.parts("alarm_button")]
    locked = STORES | {"cabin", "sanitary", "engine_room"}
    return walking_map(ship).spread([button for button, room in buttons if not room or room.get("use") not in locked])


def _ways(ship: Ship) -> list[Part]:
    ship.parts("alarm_button")
    return spaces_for(ship, WAYS)


@rules.rule(
    "alarm-trigger-distance",
    "15-8.3 (i)",
    "Walk to an alarm trigger in corridors, stairwells and lifts",
    each=_ways,
    reads=["space.use"],
)
def trigger_distance(ship: Ship, space: Part) -> Result:
    """The longest walk from any place on its floors to the nearest trigger. Triggers in cabins, toilets, stores and
    engine rooms do not count."""
    space["use"]
    floors = [floor for floor in walking_map(ship).floors_of(space) if not floor.assumed]
    if not floors:
        raise MissingData("a floor", "Model the space down to the deck that it stands on.", [space])
    distance, point = max((_from_triggers(ship).farthest(floor) for floor in floors), key=lambda pair: pair[0])
    if np.isinf(distance):
        message, fix = f"No alarm trigger can be reached from part of {space.name}", "Fit one there"
        return verdict(
            False, message, fix=fix, measured="none", required=_FARTHEST, limit="max", unit="m", location=point
        )
    fix = "Fit another trigger near this place"
    return at_most("The longest walk to a trigger", distance, _FARTHEST, "m", fix=fix, drawn=True, location=point)


def _in_compartment(ship: Ship, cell: Compartment, role: str, what: str) -> Result:
    found = _by_compartment(ship, role).get(cell, [])
    return verdict(
        found,
        f"The compartment of {cell.name} has {'its' if found else 'no'} {what}",
        fix="Fit one there",
        measured=len(found),
        required=1,
        limit="min",
        elements=cell.parts,
    )


@measurement
def _by_compartment(ship: Ship, role: str) -> dict[Compartment | None, list[Part]]:
    found: dict[Compartment | None, list[Part]] = {}
    for part in ship.parts(role):
        found.setdefault(compartment_of(ship, part), []).append(part)
    return found


@rules.rule(
    "alarm-trigger-compartments",
    "15-8.3 (i)",
    "An alarm trigger in each watertight compartment with a corridor or stairwell",
    each=dry_compartments,
    reads=[
        *COMPARTMENTS,
    ],
)
def trigger_compartments(ship: Ship, cell: Compartment) -> Result:
    """The demand stands among those for corridors, lifts and stairwells, so other compartments are left out."""
    ship.parts("space")
    only_if(any(space["use"] in WAYS for space in cell.spaces), "It has no corridor, stairwell or lift")
    return _in_compartment(ship, cell, "alarm_button", "alarm trigger")


@rules.rule("alarm-trigger-height", "15-8.3 (i)", "Height of an alarm trigger", each="alarm_button")
def trigger_height(ship: Ship, button: Part) -> Result:
    """Of its middle, over the deck beneath it."""
    height = 1000 * (button.centre[2] - floor_under(ship, button, space_of(ship, button)))
    return between(
        "Its height", height, 850, 1100, "mm", fix_low="Raise it by {gap}", fix_high="Lower it by {gap}", drawn=True
    )


@rules.rule(
    "bilge-alarm",
    "15-8.4",
    "A bilge alarm in each watertight compartment",
    each=dry_compartments,
    reads=[
        *COMPARTMENTS,
    ],
)
def bilge_alarm(ship: Ship, cell: Compartment) -> Result:
    """The compartments are cut from the hull by its watertight plating. Tanks need none."""
    return _in_compartment(ship, cell, "bilge_alarm", "bilge alarm")


rules.manual(
    "communications",
    "15-8.1, 15-8.3 (ii), 15-8.3 (iii)",
    "Intercom and general alarms",
    "who hears them, where they are raised and stopped, and the guards on the triggers are checked on board",
)
