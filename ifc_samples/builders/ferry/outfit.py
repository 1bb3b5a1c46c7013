"""The ferry's subdivision load lines."""

from __future__ import annotations

from ifc_samples.builders.ferry.structure import DRAUGHT
from ifc_samples.builders.kit import Fault, SampleShip
from ifc_samples.builders.marks import SIDES, mark

FAULTS = [
    Fault("uk-passenger.outfit.subdivision-mark-finish", "Subdivision load line P", "The port mark is only painted on")
]


def fit(ship: SampleShip) -> None:
    finish = {"label": "C1", "colour": "white", "background": "dark", "marking": "welded"}
    for letter, side in SIDES.items():
        ship.add("subdivision_mark", f"Subdivision load line {letter}", mark(ship, 50.0, DRAUGHT, side), **finish)


def spoil(ship: SampleShip) -> None:
    ship.set("Subdivision load line P", marking="painted")
