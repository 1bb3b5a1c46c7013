"""Puts firefighting equipment into the sample ships, at a height over the floor of a named space or deck."""

from __future__ import annotations

from typing import Any

from ifc_samples.builders.kit import SampleShip
from keelcheck.geometry import crossings

Spot = tuple[str, float, float]

_HEIGHT = 0.8


def hang(ship: SampleShip, role: str, name: str, spot: Spot, **attributes: Any) -> None:
    place, x, y = spot
    levels = crossings(ship[place].mesh, [x, y])[1]
    floor = levels.min() if ship[place].role == "space" else levels.max()
    size = (0.16, 0.16, 0.55) if role == "extinguisher" else (0.16, 0.16, 0.16)
    ship.fitting(role, name, (x, y, floor + _HEIGHT), size, **attributes)


def hang_all(ship: SampleShip, role: str, spots: dict[str, Spot], **attributes: Any) -> None:
    for name, spot in spots.items():
        hang(ship, role, name, spot, **attributes)


def detectors(ship: SampleShip, senses: str, spots: list[Spot]) -> None:
    """One under the ceiling of each space."""
    for place, x, y in spots:
        ceiling = crossings(ship[place].mesh, [x, y])[1].max()
        ship.fitting("detector", f"{place} detector", (x, y, ceiling - 0.08), (0.12, 0.12, 0.06), senses=senses)
