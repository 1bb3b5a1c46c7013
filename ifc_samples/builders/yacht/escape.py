"""The yacht's escape routes. Its structure already has all that a yacht under 48 m needs."""

from ifc_samples.builders.kit import PLATE, Fault, SampleShip, around, block
from ifc_samples.builders.yacht.structure import ABOVE_LOWER, CORRIDOR, GUEST_FORE

FAULTS = [
    Fault(
        "gl-yacht.escape.dead-ends",
        "Crew corridor",
        "With the stairway door at its aft end, the crew corridor is a dead end of nearly 8 m",
    ),
]


def fit(ship: SampleShip) -> None:
    ship.set("Steering gear room", occasional=True, emergency_steering=True)


def spoil(ship: SampleShip) -> None:
    door, wall = ship["Lower crew stairway door"], "Lower crew stairway inboard bulkhead"
    door.mesh = door.mesh.moved((GUEST_FORE + 0.6 - door.mesh.centre[0], 0.0, 0.0))
    length = (GUEST_FORE, float(ship[wall].mesh.bounds[1, 0]))
    ship[wall].mesh = ship.trimmed(block(length, around(CORRIDOR[1], PLATE), ABOVE_LOWER))
    ship.cut(wall, door.mesh)
