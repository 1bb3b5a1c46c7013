"""The inland vessel's hull, houses, decks, bulkheads, spaces, tanks, doors and stairs."""

from __future__ import annotations

import datetime
from itertools import pairwise

from ifc_samples.builders.kit import ALL, SampleShip, around, block
from ifc_samples.builders.lines import Station, faired_hull

DRAUGHT = 1.25
FLOOR, MAIN, SUN, ROOF = 0.65, 2.9, 5.4, 7.7
AFT_PEAK, ENGINE_FORE, GENERATOR_FORE, COLLISION = 3.5, 9.0, 14.2, 45.0
BULKHEADS = {
    "Aft peak bulkhead": AFT_PEAK,
    "Engine room forward bulkhead": ENGINE_FORE,
    "Generator room forward bulkhead": GENERATOR_FORE,
    "Bulkhead 4": 19.4,
    "Bulkhead 5": 24.6,
    "Bulkhead 6": 29.8,
    "Bulkhead 7": 35.0,
    "Bulkhead 8": 40.0,
    "Collision bulkhead": COLLISION,
}
HOUSE, BRIDGE = "Saloon house", "Wheelhouse house"
HOUSE_AFT, LOBBY_AFT, LOBBY_FORE, HOUSE_FORE, HOUSE_SIDE = 12.0, 22.0, 29.0, 38.0, 3.3

STATIONS = (
    Station(0.0, keel=0.8, deck=MAIN, half_breadth=4.1, bilge=0.5, fullness=4.0),
    Station(5.0, keel=0.25, deck=MAIN, half_breadth=4.45, bilge=0.7, fullness=5.0),
    Station(10.0, keel=0.0, deck=MAIN, half_breadth=4.5, bilge=0.7, fullness=6.0),
    Station(32.0, keel=0.0, deck=MAIN, half_breadth=4.5, bilge=0.7, fullness=6.0),
    Station(39.0, keel=0.0, deck=MAIN, half_breadth=4.2, bilge=0.9, fullness=4.0, flare=0.08),
    Station(45.0, keel=0.05, deck=3.1, half_breadth=2.4, bilge=1.0, fullness=2.4, flare=0.3, rake=0.3),
    Station(48.0, keel=0.4, deck=3.3, half_breadth=0.0, bilge=0.8, fullness=1.8, flare=0.4, rake=0.6),
)


def build() -> SampleShip:
    ship = SampleShip(
        name="Kingfisher",
        type="passenger",
        rulebooks=["unece-inland"],
        draught=DRAUGHT,
        passengers=200,
        crew=5,
        speed_kn=10,
        water_density=1.0,
        zone=3,
        cabin_vessel=False,
        constructed=datetime.date(2015, 5, 1),
    )
    _shell(ship)
    _below_deck(ship)
    _main_deck(ship)
    _sun_deck(ship)
    ship.tables["lightship"] = {"weights": [{"name": "Lightship", "mass": 405.0, "cog": [22.6, 0.0, 2.45]}]}
    return ship


def _plan(aft: float, fore: float, half: float) -> list[tuple[float, float]]:
    return [(aft, -half), (fore, -half), (fore, half), (aft, half)]


def _shell(ship: SampleShip) -> None:
    ship.add("hull", "Hull", faired_hull(STATIONS, DRAUGHT, count=25), material="steel")
    ship.house("deckhouse", HOUSE, _plan(HOUSE_AFT, HOUSE_FORE, HOUSE_SIDE), SUN, material="steel")
    ship.house("deckhouse", BRIDGE, _plan(34.0, 37.5, 1.8), ROOF, material="steel")
    ship.roof("Main deck", "Hull", watertight=True)
    ship.roof("Sun deck", HOUSE, watertight=False)
    ship.roof("Wheelhouse top", BRIDGE, watertight=False)
    for name, x in BULKHEADS.items():
        ship.bulkhead(name, x, watertight=True)


def _below_deck(ship: SampleShip) -> None:
    ship.deck("Steering flat", 0.9, (ALL[0], AFT_PEAK), watertight=False)
    ship.deck("Machinery flat", FLOOR, (AFT_PEAK, GENERATOR_FORE), watertight=False)
    ship.deck("Thruster flat", FLOOR, (40.0, COLLISION), watertight=False)
    for name, use, x, floor, hatch in (
        ("Steering gear room", "steering_gear", (ALL[0], AFT_PEAK), 0.9, (2.0, 0.0)),
        ("Engine room", "engine_room", (AFT_PEAK, ENGINE_FORE), FLOOR, (6.0, 2.0)),
        ("Generator room", "engine_room", (ENGINE_FORE, GENERATOR_FORE), FLOOR, (10.0, -2.0)),
        ("Bow thruster room", "machinery", (40.0, COLLISION), FLOOR, (42.0, 0.0)),
    ):
        ship.space(name, use, x, z=(floor, ALL[1]))
        ship.space(f"{name} bilge", "void", x, z=(ALL[0], floor))
        ship.hatch(
            f"{name} hatch", "Main deck", around(hatch[0], 0.8), around(hatch[1], 0.8), 0.3, closure="weathertight"
        )
        ship.ladder(f"{name} ladder", hatch[0] + 0.33, hatch[1], (floor, ship.top_of("Hull", *hatch)))
    door = (ENGINE_FORE, 0.0, FLOOR + 0.1)
    ship.door("Engine room watertight door", "Engine room forward bulkhead", door, "x", closure="watertight")

    ends = list(BULKHEADS.values())[2:-1]
    for number, x in enumerate(pairwise(ends), start=1):
        ship.space(f"Void {number}", "void", x)
    ship.space("Fore peak", "void", (COLLISION, ALL[1]))
    for name, content, density, x, y, void in (
        ("FO 1 P", "fuel", 0.85, (15.0, 17.5), (0.2, 1.4), "Void 1"),
        ("FO 1 S", "fuel", 0.85, (15.0, 17.5), (-1.4, -0.2), "Void 1"),
        ("Waste tank", "waste_water", 1.0, (20.5, 23.0), (-1.2, 1.2), "Void 2"),
        ("FW 1", "fresh_water", 1.0, (26.0, 28.5), (-1.2, 1.2), "Void 3"),
    ):
        ship.tank(name, content, density, x, y, (FLOOR, 1.85))
        ship.cut(void, ship[name].mesh)


def _main_deck(ship: SampleShip) -> None:
    service = (ALL[0], -1.5)
    ship.space("Aft saloon", "dining", (ALL[0], LOBBY_AFT), inside=HOUSE)
    ship.space("Lobby", "corridor", (LOBBY_AFT, LOBBY_FORE), (-1.5, 1.2), inside=HOUSE)
    ship.space("Stairway", "stairway", (LOBBY_AFT, LOBBY_FORE), (1.2, ALL[1]), inside=HOUSE)
    ship.space("Galley", "galley", (LOBBY_AFT, 25.5), service, inside=HOUSE)
    ship.space("Toilets", "sanitary", (25.5, LOBBY_FORE), service, inside=HOUSE)
    ship.space("Forward saloon", "lounge", (LOBBY_FORE, ALL[1]), inside=HOUSE)
    for name, x, y in (
        ("Aft saloon bulkhead", LOBBY_AFT, ALL),
        ("Forward saloon bulkhead", LOBBY_FORE, ALL),
        ("Stairway bulkhead", (LOBBY_AFT, LOBBY_FORE), 1.2),
        ("Galley inboard bulkhead", (LOBBY_AFT, 25.5), -1.5),
        ("Toilets inboard bulkhead", (25.5, LOBBY_FORE), -1.5),
        ("Galley forward bulkhead", 25.5, service),
    ):
        ship.bulkhead(name, x, y, inside=HOUSE, watertight=False)
    for name, host, x, y, facing, width in (
        ("Aft saloon inner door", "Aft saloon bulkhead", LOBBY_AFT, 0.0, "x", 1.3),
        ("Forward saloon inner door", "Forward saloon bulkhead", LOBBY_FORE, 0.0, "x", 1.3),
        ("Stairway door", "Stairway bulkhead", 22.8, 1.2, "y", 1.3),
        ("Galley door", "Galley inboard bulkhead", 23.8, -1.5, "y", 0.9),
        ("Toilets door", "Toilets inboard bulkhead", 27.2, -1.5, "y", 1.0),
    ):
        ship.door(name, host, (x, y, MAIN + 0.02), facing, width, 2.05)
    for name, x in (("Aft saloon outer door", HOUSE_AFT), ("Forward saloon outer door", HOUSE_FORE)):
        ship.door(name, None, (x, 0.0, MAIN + 0.02), "x", 1.6, 2.05, closure="weathertight")


def _sun_deck(ship: SampleShip) -> None:
    ship.stair("Inner stair", "Sun deck", (23.9, 27.7), (1.3, 2.6), (MAIN, SUN))
    ship.stair("Aft stair", None, (8.2, HOUSE_AFT), (1.3, 2.6), (MAIN, SUN))
    ship.add(
        "space", "Sun deck area", block((HOUSE_AFT, 33.0), around(0, 2 * HOUSE_SIDE), (SUN, ROOF)), use="open_deck"
    )
    ship.space("Wheelhouse", "wheelhouse", ALL, inside=BRIDGE)
    ship.door("Wheelhouse door", None, (34.0, 0.0, SUN + 0.05), "x", closure="weathertight")
