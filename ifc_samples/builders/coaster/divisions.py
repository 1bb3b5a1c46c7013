"""The coaster's structural fire protection, by method IC."""

from ifc_samples.builders.coaster.structure import POOP_DECK
from ifc_samples.builders.fire_classes import duct, present, rate
from ifc_samples.builders.kit import Fault, SampleShip
from keelcheck.geometry import cylinder

FAULTS = [
    Fault(
        "rbna.divisions.fire-integrity-cargo",
        "Master's cabin / Wheelhouse bulkhead",
        "The bulkhead between the wheelhouse and the master's cabin is B-15 instead of A-60",
    ),
    Fault("rbna.divisions.fire-integrity-cargo", "Hold bulkhead", "Its open corner lets fire from hold to hold"),
    Fault("rbna.divisions.door-self-closing", "Escape trunk door", "The engine room's escape door has no closer"),
    Fault("rbna.divisions.pipe-penetration", "Galley drain", "A plastic drain passes an A class bulkhead unsealed"),
]


def fit(ship: SampleShip) -> None:
    ship.particulars.update(fire_method="IC", dangerous_goods=False)
    present(ship, "pipe")
    ship.add("pipe", "Galley drain", cylinder((11.0, 5.2, 7.1), (13.0, 5.2, 7.1), 0.03), material="plastic")
    rate(
        ship,
        {
            "A-60": (
                *("Main deck", "Poop deck", "Bridge deck", "*Engine casing*", "*Engine room stairway*"),
                *("Escape trunk * bulkhead", "*Emergency generator*", "Master's cabin / Wheelhouse*"),
            ),
            "A-0": ("*tairway*", "*Galley*", "* store*", "*Workshop*", "*Steering gear*", "*Wheelhouse*", "*trunk*"),
        },
    )
    duct(ship, "Mess room duct", 16.0, (-0.3, 2.5), POOP_DECK - 0.15, 0.8, serves="accommodation", fire_rating="none")


def spoil(ship: SampleShip) -> None:
    ship.set("Master's cabin / Wheelhouse bulkhead", fire_rating="B-15")
    ship.set("Escape trunk door", self_closing=False)
    ship.set("Galley drain", approved_penetrations=False, sleeve_length_mm=0)
