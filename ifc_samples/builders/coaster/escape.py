"""The coaster's second way down from the bridge, and what is declared about its doors, hatches and ladders."""

from ifc_samples.builders.coaster.structure import BRIDGE_DECK, HOUSE_AFT, POOP_DECK, STAIRWAY_FORE
from ifc_samples.builders.kit import Fault, SampleShip

FAULTS = [
    Fault("rbna.escape.escape-trunk", "Escape trunk door", "The door without a closer is that of the escape trunk"),
    Fault("rbna.escape.door-swing", "Deckhouse aft door", "The cabin corridor's outer door opens inward"),
    Fault("rbna.escape.hatch-force", "Steering gear room access hatch", "An escape hatch has no counterweight"),
    Fault(
        "rbna.escape.machinery-routes",
        "Bow thruster room",
        "The bow thruster room is manned, with one ladder and more than 5 m to go",
    ),
]

_OPENS_INTO = {
    "Poop front door": "outside",
    "Deckhouse aft door": "outside",
    "Escape trunk exit": "outside",
    "Main stairway door": "Main corridor",
    "Bridge stairway door": "Bridge stairway",
}


def fit(ship: SampleShip) -> None:
    wing = (STAIRWAY_FORE, -3.75, BRIDGE_DECK + 0.39)
    ship.door("Wheelhouse wing door", None, wing, "x", height=1.9, closure="weathertight")
    ship.stair("Bridge wing stair", None, (4.4, HOUSE_AFT), (-3.6, -2.9), (POOP_DECK, BRIDGE_DECK))
    for door, side in _OPENS_INTO.items():
        ship.set(door, opens_into=side)
    for space in ("Bow thruster room", "Steering gear room"):
        ship.set(space, occasional=True).set(f"{space} access hatch", opening_force_n=120)
    ship.set("Steering gear room", emergency_steering=True)
    for part in ("Escape trunk door", "Escape trunk ladder"):
        ship.set(part, material="steel")


def spoil(ship: SampleShip) -> None:
    ship.set("Deckhouse aft door", opens_into="Cabin corridor")
    ship.set("Steering gear room access hatch", opening_force_n=240)
    ship.set("Bow thruster room", occasional=False)
