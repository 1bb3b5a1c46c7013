"""The inland vessel's partitions, fire doors and galley duct."""

from ifc_samples.builders.fire_classes import duct, rate
from ifc_samples.builders.inland.structure import SUN
from ifc_samples.builders.kit import Fault, SampleShip

FAULTS = [
    Fault(
        "unece-inland.divisions.fire-integrity",
        "Galley forward bulkhead",
        "The partition between the galley and the toilets is A-30, which would do only with sprinklers",
    ),
    Fault("unece-inland.divisions.door-self-closing", "Stairway door", "The stairwell door has no closer"),
    Fault("unece-inland.divisions.fire-damper", "Galley supply duct", "The galley's fire damper shuts only by hand"),
]


def fit(ship: SampleShip) -> None:
    ship.particulars.setdefault("sprinklers", False)
    rate(
        ship,
        {
            "A-60": ("Aft peak *", "Engine room forward *", "Main deck", "Sun deck", "Galley *", "Aft saloon *"),
            "A-30": ("Stairway *", "Forward saloon *"),
        },
    )
    duct(ship, "Galley supply duct", 24.9, (-2.6, -0.6), SUN - 0.15, -1.7, serves="galley", fire_rating="A-60")


def spoil(ship: SampleShip) -> None:
    ship.set("Galley forward bulkhead", fire_rating="A-30")
    ship.set("Stairway door", self_closing=False)
    ship.set("Galley supply duct damper", automatic=False)
