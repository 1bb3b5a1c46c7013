"""The yacht's weights and loading conditions."""

from __future__ import annotations

from ifc_samples.builders.kit import Fault, SampleShip

FAULTS = [
    Fault(f"gl-yacht.stability.{slug}", "Hull", "The sun deck pool is still full on arrival, when the tanks are low")
    for slug in ("area-to-30", "area-to-40", "area-30-to-40", "righting-lever")
]


def fit(ship: SampleShip) -> None:
    ship.tables["lightship"] = {"weights": [{"name": "Lightship", "mass": 425.0, "cog": [19.1, 0.0, 3.8]}]}
    persons = {"name": "Guests, crew and luggage", "mass": 2.5, "cog": [20.0, 0.0, 6.0]}
    for name, stores, consumables, waste in (("Departure", 5.0, 0.98, 0.1), ("Arrival", 0.5, 0.1, 0.9)):
        ship.table(
            "condition",
            name=name,
            weights=[persons, {"name": "Stores", "mass": stores, "cog": [24.0, 0.0, 4.0]}],
            tanks={"FO *": consumables, "FW *": consumables, "Waste tank": waste},
        )


def spoil(ship: SampleShip) -> None:
    arrival = ship.tables["condition"][1]
    arrival["weights"].append({"name": "Pool and tender", "mass": 18.0, "cog": [19.0, 0.0, 10.3]})
