"""A passenger ship of any size, for the benchmarks. Each zone has 25 spaces on each deck.

Its structure and accommodation are whole. It has no deck gear or machinery, so those rules end as `missing`.
"""

from __future__ import annotations

import datetime
from typing import Any

import numpy as np
import shapely

from keelcheck.testing import ShipBuilder, box, prism

BAYS, BAY, STOREY = 12, 3.0, 2.7
AFT, TANK_TOP, SIDE, CORRIDOR, PLATE = 10.0, 1.5, 7.0, 0.7, 0.004
DRAUGHT = 4.0
DECKS_IN_HULL = 2
STAIR_BAYS = (0, BAYS - 1)
USES = {3: "store", 5: "lounge", 8: "sanitary"}

Span = tuple[float, float]


def _add(ship: ShipBuilder, role: str, name: str, x: Span, y: Span, z: Span, **attributes: Any) -> None:
    ship.add(role, name, box(*zip(x, y, z, strict=True)), **attributes)


def _about(middle: float, half: float = PLATE) -> Span:
    return middle - half, middle + half


def build(decks: int, zones: int = 5) -> ShipBuilder:
    """Cabins on both sides of a corridor, in main zones with a stairway at each end."""
    ship = ShipBuilder(
        type="passenger",
        rulebooks=["rbna"],
        draught=DRAUGHT,
        gross_tonnage=15000,
        passengers=30 * decks * zones,
        crew=5 * decks * zones,
        sprinklers=True,
        passenger_class="I",
        constructed=datetime.date(2016, 1, 1),
    )
    fore, across = AFT + zones * BAYS * BAY, (-SIDE, SIDE)
    levels = [TANK_TOP + STOREY * deck for deck in range(decks + 1)]
    depth = levels[DECKS_IN_HULL]
    _add(ship, "hull", "Hull", (0, fore + AFT), across, (0, depth), material="steel")
    _add(ship, "superstructure", "House", (AFT, fore), across, (depth, levels[-1]))
    for deck, level in enumerate(levels):
        rating = {"fire_rating": "A-60", "watertight": deck in (0, DECKS_IN_HULL)}
        _add(ship, "deck", f"Deck {deck}", (AFT, fore), across, (level - 2 * PLATE, level), **rating)
    for x in np.linspace(AFT, fore, zones + 1):
        rating = {"fire_rating": "A-60", "watertight": True, "main_zone": AFT < x < fore}
        _add(ship, "bulkhead", f"Watertight bulkhead {x:g}", _about(x), across, (0, depth), **rating)
    for deck in range(decks):
        for zone in range(zones):
            _zone(ship, f"{deck}.{zone}", AFT + zone * BAYS * BAY, deck, (levels[deck], levels[deck + 1]))
    _cut_wells(ship, levels)
    for x in (AFT, fore):
        _door(ship, f"Outer door at {x:g}", _about(x, 0.02), _about(0, 0.5), depth + 0.4, "A-0", "outside")
    weight = {"mass": 1.025 * (fore + AFT) * 2 * SIDE * DRAUGHT, "cog": [(fore + AFT) / 2, 0.0, 5.0]}
    return ship.table("condition", name="Departure", weights=[weight])


def _door(ship: ShipBuilder, name: str, x: Span, y: Span, z: float, rating: str, opens_into: str) -> None:
    _add(ship, "door", name, x, y, (z, z + 2), fire_rating=rating, self_closing=True, opens_into=opens_into)


def _wall(ship: ShipBuilder, name: str, x: Span, y: Span, z: Span, rating: str, **attributes: Any) -> None:
    _add(ship, "bulkhead", name, x, y, z, fire_rating=rating, watertight=False, **attributes)


def _extinguisher(ship: ShipBuilder, name: str, x: float, y: float, floor: float) -> None:
    _add(
        ship,
        "extinguisher",
        name,
        _about(x, 0.1),
        _about(y, 0.09),
        (floor + 0.8, floor + 1.2),
        agent="powder",
        mass_kg=6,
    )


def _room(ship: ShipBuilder, name: str, use: str, x: Span, y: Span, z: Span) -> None:
    _add(ship, "space", name, x, y, z, use=use)
    middle = (_about((x[0] + x[1]) / 2, 0.05), _about((y[0] + y[1]) / 2, 0.05))
    _add(ship, "detector", f"{name} detector", *middle, (z[1] - 0.1, z[1] - 0.02), senses="smoke")
    if use in ("store", "lounge"):
        _extinguisher(ship, f"{name} extinguisher", x[0] + 0.3, y[0] + np.sign(y[0]) * 0.3, z[0])


def _zone(ship: ShipBuilder, label: str, aft: float, deck: int, z: Span) -> None:
    floor, corridor = z[0], f"Corridor {label}"
    _room(ship, corridor, "corridor", (aft, aft + BAYS * BAY), _about(0, CORRIDOR), z)
    if aft > AFT and deck >= DECKS_IN_HULL:
        _wall(ship, f"Zone {label}", _about(aft), (-SIDE, SIDE), z, "A-60", main_zone=True)
        _door(ship, f"Zone door {label}", _about(aft, 0.02), _about(0, 0.5), floor, "A-60", "both")
    for bay in range(BAYS):
        x = (aft + bay * BAY, aft + (bay + 1) * BAY)
        for side, sense in (("P", 1), ("S", -1)):
            use = "stairway" if sense > 0 and bay in STAIR_BAYS else USES.get(bay, "cabin")
            name, y = f"{use.title()} {label}.{bay}{side}", (sense * CORRIDOR, sense * SIDE)
            rating = "B-15" if use == "cabin" else "A-60"
            _room(ship, name, use, x, y, z)
            _wall(ship, f"{name} front", x, _about(y[0]), z, rating)
            if bay:
                _wall(ship, f"{name} end", _about(x[0]), y, z, "A-60")
            swing = "both" if use == "stairway" else name
            _door(ship, f"{name} door", _about(x[0] + 1.5, 0.45), _about(y[0], 0.02), floor, rating, swing)
            if use == "stairway":
                _stair(ship, f"{name} stair", x[0] + 0.2 + 1.6 * (deck % 2), (2.2, 5.4)[:: 1 - 2 * (deck % 2)], z)
        if bay % 4 == 1:
            hung = (floor + 0.8, floor + 1.2)
            _add(ship, "hydrant", f"Hydrant {label}.{bay}", _about(x[0], 0.1), (0.5, 0.68), hung, hose_length_m=20)
            _extinguisher(ship, f"Extinguisher {label}.{bay}", x[1], 0.59, floor)


def _stair(ship: ShipBuilder, name: str, x: float, y: tuple[float, ...], z: Span) -> None:
    profile = [(y[0], z[0]), (y[1], z[1]), (y[1], z[1] - 0.2), (y[0] + (y[1] - y[0]) * 0.1, z[0])]
    ship.add("stair", name, prism(profile, x, x + 1.0, axis=0), material="steel")


def _cut_wells(ship: ShipBuilder, levels: list[float]) -> None:
    stairs = [part.mesh.bounds for part in ship.parts if part.role == "stair"]
    for deck, level in enumerate(levels):
        wells = [shapely.box(*stair[:, :2].ravel()) for stair in stairs if abs(stair[1, 2] - level) < 0.01]
        plate = ship[f"Deck {deck}"]
        plan = shapely.box(*plate.mesh.bounds[:, :2].ravel()) - shapely.union_all([shapely.Polygon(), *wells])
        plate.mesh = prism(plan, level - 2 * PLATE, level)
