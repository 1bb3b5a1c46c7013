"""The yacht's structural fire protection."""

from ifc_samples.builders.fire_classes import rate
from ifc_samples.builders.kit import Fault, SampleShip

FAULTS = [
    Fault(
        "gl-yacht.divisions.machinery-boundary",
        "Engine room forward bulkhead",
        "The engine room's forward bulkhead is A-30, not A-60, towards a cabin, a corridor, a stair and two fuel tanks",
        times=5,
    ),
    Fault("gl-yacht.divisions.machinery-boundary", "Engine room aft bulkhead", "The cable hole breaks the A-60"),
    Fault("gl-yacht.divisions.steel-boundary", "Engine room aft bulkhead", "The cable hole leaves the steel open"),
    Fault("gl-yacht.divisions.escape-route-closure", "Guest cabin 3 door", "A cabin door has no fire class"),
]


def fit(ship: SampleShip) -> None:
    rate(
        ship,
        {
            "A-60": ("Engine room * bulkhead", "Main deck", "Upper deck", "Wheelhouse aft bulkhead"),
            "A-0": ("Galley *", "Main starboard bulkhead *", "*stairway inboard bulkhead"),
        },
    )


def spoil(ship: SampleShip) -> None:
    ship.set("Engine room forward bulkhead", fire_rating="A-30")
    ship.set("Guest cabin 3 door", fire_rating="none")
