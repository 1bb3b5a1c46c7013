"""The ferry's hull, houses, decks, bulkheads, spaces, tanks, doors and loading conditions."""

from __future__ import annotations

import datetime
from itertools import pairwise

import shapely

from ifc_samples.builders.kit import ALL, SampleShip, Span, block
from ifc_samples.builders.lines import Station, faired_hull

DRAUGHT = 4.3
TANK_TOP, TWEEN, MAIN, UPPER, BOAT, ROOF = 1.3, 4.4, 7.2, 12.2, 15.0, 17.7
FRAMES = (6.5, 13.0, 20.0, 28.0, 36.0, 44.0, 51.0, 58.0, 65.0, 72.0, 80.0, 88.3, 94.5)
BULKHEADS = dict(
    zip(("Aft peak bulkhead", *(f"Bulkhead {n}" for n in range(2, 13)), "Collision bulkhead"), FRAMES, strict=True)
)
DOUBLE_BOTTOM: Span = (20.0, 80.0)
WING = 6.6
GARAGE, HOUSE, BRIDGE = "Vehicle deck superstructure", "Passenger deckhouse", "Bridge house"

STATIONS = (
    Station(0.0, keel=3.6, deck=MAIN, half_breadth=8.6, bilge=1.0, fullness=4.0),
    Station(10.0, keel=1.7, deck=MAIN, half_breadth=9.0, bilge=2.4, fullness=3.2),
    Station(22.0, keel=0.0, deck=MAIN, half_breadth=9.0, bilge=3.2, fullness=3.2),
    Station(40.0, keel=0.0, deck=MAIN, half_breadth=9.0, bilge=2.6, fullness=4.0),
    Station(58.0, keel=0.0, deck=MAIN, half_breadth=9.0, bilge=2.8, fullness=3.6),
    Station(76.0, keel=0.0, deck=MAIN, half_breadth=8.4, bilge=3.4, fullness=2.5, flare=0.12),
    Station(91.0, keel=0.0, deck=MAIN, half_breadth=5.0, bilge=3.6, fullness=1.9, flare=0.4, rake=0.3),
    Station(100.0, keel=0.6, deck=MAIN, half_breadth=0.0, bilge=3.2, fullness=1.6, flare=0.5, rake=0.7),
)
# What each main compartment holds, from aft.
ROOMS = (
    ("Steering gear room", "steering_gear"),
    ("Aft store", "store"),
    ("Shaft space", "shaft_tunnel"),
    ("Generator room", "engine_room"),
    ("Main engine room", "engine_room"),
    ("Auxiliary machinery room", "machinery"),
    ("Stabiliser space", "void"),
    ("Provision store", "store"),
    ("Aft crew quarters", "cabin"),
    ("Forward crew quarters", "cabin"),
    ("Forward void", "void"),
    ("Bosun's store", "store"),
    ("Bow thruster room", "machinery"),
    ("Fore peak", "void"),
)
BOTTOM_TANKS = {36.0: ("FO 1", "fuel", 0.86), 44.0: ("FO 2", "fuel", 0.86), 72.0: ("WB 1", "ballast", 1.025)}
WING_TANKS = {44.0: ("Heeling tank", "ballast", 1.025), 51.0: ("FW 1", "fresh_water", 1.0)}


def build() -> SampleShip:
    ship = SampleShip(
        name="Fulmar",
        type="passenger",
        rulebooks=["uk-passenger"],
        passenger_class="II",
        draught=DRAUGHT,
        gross_tonnage=5600,
        passengers=600,
        crew=32,
        speed_kn=17,
        service="restricted",
        constructed=datetime.date(1999, 4, 1),
    )
    _shell(ship)
    _compartments(ship)
    _upper_decks(ship)
    _conditions(ship)
    return ship


def _shell(ship: SampleShip) -> None:
    hull = faired_hull(STATIONS, DRAUGHT)
    ship.add("hull", "Hull", hull, material="steel")
    deck = shapely.MultiPoint(hull.vertices[hull.vertices[:, 2] == MAIN, :2]).convex_hull
    garage = deck.intersection(shapely.box(0, -20, FRAMES[-1], 20))
    ship.house("superstructure", GARAGE, garage.exterior.coords, UPPER, material="steel", buoyant=True)
    ship.house("deckhouse", HOUSE, shapely.box(16, -7.2, 78, 7.2).exterior.coords, BOAT, material="steel")
    ship.house("deckhouse", BRIDGE, shapely.box(62, -6, 76, 6).exterior.coords, ROOF, material="steel")
    ship.roof("Main deck", "Hull", watertight=True)
    ship.roof("Upper deck", GARAGE, watertight=False)
    ship.roof("Boat deck", HOUSE, watertight=False)
    ship.deck("Tank top", TANK_TOP, DOUBLE_BOTTOM, watertight=True)
    for name, x in BULKHEADS.items():
        ship.bulkhead(name, x, watertight=True)
        if 20.0 <= x <= 36.0:
            sill = (x, 0.0, TANK_TOP + 0.2)
            ship.door(f"Watertight door at {x:g} m", name, sill, "x", height=1.9, closure="watertight")


def _compartments(ship: SampleShip) -> None:
    for (name, use), x in zip(ROOMS, pairwise((ALL[0], *FRAMES, ALL[1])), strict=True):
        on_tank_top = DOUBLE_BOTTOM[0] <= x[0] < DOUBLE_BOTTOM[1]
        floor = TANK_TOP if on_tank_top else ALL[0]
        if use in ("cabin", "steering_gear"):
            ship.deck(f"{name} flat", TWEEN, x, watertight=False)
            ship.space(f"Void under {name.lower()}", "void", x, z=(floor, TWEEN))
            floor = TWEEN
        ship.space(name, use, x, z=(floor, ALL[1]))
        if x[0] in BOTTOM_TANKS:
            _tank_pair(ship, *BOTTOM_TANKS[x[0]], x, 0.0, (ALL[0], TANK_TOP))
        elif on_tank_top:
            ship.space(f"Double bottom void at {x[0]:g} m", "void", x, z=(ALL[0], TANK_TOP))
        if x[0] in WING_TANKS:
            for tank in _tank_pair(ship, *WING_TANKS[x[0]], x, WING, (TANK_TOP, TWEEN)):
                y = (WING, ALL[1]) if tank.endswith("P") else (ALL[0], -WING)
                ship.cut(name, block(ALL, y, (ALL[0], TWEEN)))


def _tank_pair(
    ship: SampleShip, name: str, content: str, density: float, x: Span, inboard: float, z: Span
) -> tuple[str, str]:
    ship.tank(f"{name} P", content, density, x, (inboard, ALL[1]), z)
    ship.tank(f"{name} S", content, density, x, (ALL[0], -inboard), z)
    return f"{name} P", f"{name} S"


def _upper_decks(ship: SampleShip) -> None:
    ship.space("Vehicle deck", "vehicle", ALL, inside=GARAGE)
    for name, use, x in (
        ("Aft lounge", "lounge", (ALL[0], 38.0)),
        ("Cafeteria", "dining", (38.0, 58.0)),
        ("Forward lounge", "lounge", (58.0, ALL[1])),
    ):
        ship.space(name, use, x, inside=HOUSE)
    ship.space("Emergency generator room", "emergency_generator", (ALL[0], 67.0), inside=BRIDGE)
    ship.space("Wheelhouse", "wheelhouse", (67.0, ALL[1]), inside=BRIDGE)
    ship.bulkhead("Wheelhouse aft bulkhead", 67.0, inside=BRIDGE, watertight=False)
    for name, wall in (("Cafeteria aft", 38.0), ("Cafeteria forward", 58.0)):
        ship.bulkhead(f"{name} bulkhead", wall, inside=HOUSE, watertight=False)
        ship.door(f"{name} door", f"{name} bulkhead", (wall, 0.0, UPPER + 0.02), "x", width=1.6)
    ship.door("Aft lounge outer door", None, (16.0, 0.0, UPPER + 0.1), "x", width=1.6, closure="weathertight")
    ship.door("Emergency generator door", None, (62.0, 0.0, BOAT + 0.1), "x", closure="weathertight")
    ship.door("Wheelhouse door", None, (69.0, 6.0, BOAT + 0.1), "y", closure="weathertight")


def _conditions(ship: SampleShip) -> None:
    ship.tables["lightship"] = {"weights": [{"name": "Lightship", "mass": 4400.0, "cog": [46.4, 0.0, 7.2]}]}
    payload = [
        {"name": "Vehicles", "mass": 650.0, "cog": [45.0, 0.0, 8.7]},
        {"name": "Passengers, crew and stores", "mass": 90.0, "cog": [48.0, 0.0, 11.5]},
    ]
    for name, weights, consumables in (("Departure", payload, 0.95), ("Arrival", payload, 0.1), ("Light", [], 0.5)):
        fillings = {"FO 1": consumables, "FO 2": consumables, "FW 1": consumables, "Heeling tank": 0.5}
        tanks = {f"{tank} {side}": filling for tank, filling in fillings.items() for side in "PS"}
        ship.table("condition", name=name, weights=weights, tanks=tanks)
