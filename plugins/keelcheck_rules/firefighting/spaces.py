"""What kind of space a part stands in."""

from __future__ import annotations

from keelcheck import MissingData, Part, Ship
from keelcheck.arrangement import parts_near, space_of
from keelcheck.geometry import contains

PUBLIC = ("lounge", "dining")
ROUTES = ("corridor", "stairway", "escape_trunk")
ACCOMMODATION = (
    *PUBLIC,
    *ROUTES,
    *("cabin", "office", "hospital", "sanitary", "pantry", "sauna", "lift", "accommodation"),
)
MACHINERY = ("engine_room", "machinery", "steering_gear", "emergency_generator", "battery_room", "shaft_tunnel")


def room_of(ship: Ship, part: Part) -> Part | None:
    """The space that holds a part, or None on the open deck. Indoors but in no space, it is missing data."""
    ship.parts("space")
    space = space_of(ship, part)
    if space is not None:
        return space
    bodies = [ship.hull, *parts_near(ship, part.centre, "superstructure", "deckhouse")]
    if any(contains(body.mesh, part.centre)[0] for body in bodies):
        fix = "It stands inside the ship but in no space. Model the room round it, or move it into one."
        raise MissingData("the space that holds it", fix, [part])
    return None


def is_accommodation(space: Part) -> bool:
    return space["use"] in ACCOMMODATION


def is_machinery(space: Part) -> bool:
    return space["use"] in MACHINERY
