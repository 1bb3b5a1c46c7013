"""The yacht's load line and draught marks. It has no helideck."""

from __future__ import annotations

from ifc_samples.builders.kit import Fault, SampleShip
from ifc_samples.builders.marks import SIDES, mark
from ifc_samples.builders.yacht.structure import DRAUGHT

FAULTS = [Fault("gl-yacht.outfit.load-line-mark", "Load line mark S", "The starboard load line is 80 mm too high")]

_AMIDSHIPS = 21.0


def fit(ship: SampleShip) -> None:
    ship.absent("helideck")
    for letter, side in SIDES.items():
        ship.add("load_line_mark", f"Load line mark {letter}", mark(ship, _AMIDSHIPS, DRAUGHT, side), label="GL")
        for end, x in (("Aft", 1.0), ("Forward", 39.5)):
            ship.add("draught_mark", f"{end} draught mark {letter}", mark(ship, x, DRAUGHT + 0.4, side, 0.15))


def spoil(ship: SampleShip) -> None:
    ship["Load line mark S"].mesh = mark(ship, _AMIDSHIPS, DRAUGHT + 0.08, -1)
