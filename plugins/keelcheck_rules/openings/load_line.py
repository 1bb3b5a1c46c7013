"""The figures of the load line convention that the rulebooks call up."""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from keelcheck import Ship, measurement, read_table
from keelcheck.arrangement import deck_at_side

SOURCE = "Limit from the load line convention, regulation {} (1988 Protocol text, as in the Dutch treaty series)"


def convention_height(item: str, position: int) -> tuple[float, str]:
    """The least height in mm, and the line that names where it comes from."""
    row = next(row for row in read_table(__package__, "load_line_heights.csv") if row["item"] == item)
    return float(row[f"position_{position}"]), SOURCE.format(row["regulation"])


@measurement
def share_of_standard_sheer(ship: Ship) -> float:
    """0 for a straight deck, 1 for the standard sheer or more.

    Excess aft does not make up for too little forward. Excess forward makes up for too little aft in full if
    the after half has three quarters of its standard, and not at all if it has under half.
    """
    middle = float(deck_at_side(ship, ship.amidships))
    actual, standard = {"aft": 0.0, "forward": 0.0}, {"aft": 0.0, "forward": 0.0}
    for row in read_table(__package__, "standard_sheer.csv"):
        x = ship.aft_perpendicular + float(Fraction(row["place"])) * ship.length
        actual[row["half"]] += float(row["factor"]) * (float(deck_at_side(ship, x)) - middle) * 1000
        standard[row["half"]] += float(row["factor"]) * float(row["k"]) * (ship.length / 3 + 10)
    credit = float(np.interp(actual["aft"] / standard["aft"], (0.5, 0.75), (0.0, 1.0)))
    counted = sum(min(actual[half], standard[half]) for half in actual)
    counted += credit * max(0.0, actual["forward"] - standard["forward"])
    return min(1.0, max(0.0, counted / sum(standard.values())))
