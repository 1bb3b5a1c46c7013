"""The yacht's hull, houses, decks, bulkheads, spaces, tanks, doors and stairs."""

from __future__ import annotations

import datetime

from ifc_samples.builders.kit import ALL, SampleShip, Span, around
from ifc_samples.builders.lines import Station, faired_hull

DRAUGHT = 2.4
ENGINE_FLOOR, LOWER, UPPER, SUN = 1.3, 2.0, 7.2, 9.6
AFT_PEAK, ENGINE_AFT, ENGINE_FORE, GUEST_FORE, CREW_FORE, COLLISION = 3.5, 7.5, 15.0, 26.0, 35.0, 39.0
CORRIDOR: Span = (-0.55, 0.55)
PORT: Span = (CORRIDOR[1], ALL[1])
STARBOARD: Span = (ALL[0], CORRIDOR[0])
ABOVE_LOWER: Span = (LOWER, ALL[1])
BELOW_LOWER: Span = (ALL[0], LOWER)
HOUSE, BRIDGE = "Main deckhouse", "Upper deckhouse"

STATIONS = (
    Station(0.0, keel=1.85, deck=4.75, half_breadth=3.8, bilge=1.1, fullness=3.2, flare=0.04),
    Station(7.0, keel=0.6, deck=4.65, half_breadth=4.2, bilge=2.0, fullness=2.7, flare=0.03),
    Station(14.0, keel=0.0, deck=4.6, half_breadth=4.3, bilge=2.4, fullness=2.5, flare=0.03),
    Station(22.0, keel=0.0, deck=4.6, half_breadth=4.3, bilge=2.4, fullness=2.4, flare=0.04),
    Station(30.0, keel=0.0, deck=4.8, half_breadth=4.1, bilge=2.6, fullness=2.0, flare=0.12, rake=0.1),
    Station(36.0, keel=0.0, deck=5.25, half_breadth=3.1, bilge=2.8, fullness=1.7, flare=0.3, rake=0.4),
    Station(40.0, keel=0.15, deck=5.7, half_breadth=1.45, bilge=2.9, fullness=1.5, flare=0.45, rake=0.7),
    Station(42.0, keel=0.7, deck=5.95, half_breadth=0.0, bilge=2.6, fullness=1.4, flare=0.5, rake=0.845),
)


def build() -> SampleShip:
    ship = SampleShip(
        name="Petrel",
        type="motor_yacht",
        rulebooks=["gl-yacht"],
        draught=DRAUGHT,
        gross_tonnage=440,
        passengers=10,
        crew=8,
        speed_kn=14,
        service="unrestricted",
        constructed=datetime.date(2005, 3, 1),
    )
    _shell(ship)
    _aft_body(ship)
    _lower_deck(ship)
    _bottom(ship)
    _main_deck(ship)
    _upper_deck(ship)
    _stairs_and_hatches(ship)
    return ship


def _tier(aft: float, fore: float, half: float, chamfer: float) -> list[tuple[float, float]]:
    port = [(fore, half - chamfer), (fore - chamfer, half), (aft, half)]
    return port + [(x, -y) for x, y in reversed(port)]


def _shell(ship: SampleShip) -> None:
    ship.add("hull", "Hull", faired_hull(STATIONS, DRAUGHT, camber=0.1), material="steel")
    ship.house("deckhouse", HOUSE, _tier(9.5, 31.5, 3.0, 0.9), UPPER, material="steel")
    ship.house("deckhouse", BRIDGE, _tier(15.0, 27.0, 2.9, 1.2), SUN, material="steel")
    ship.roof("Main deck", "Hull", watertight=True)
    ship.roof("Upper deck", HOUSE, watertight=False)
    ship.roof("Sun deck", BRIDGE, watertight=False)
    for name, x in (
        ("Aft peak bulkhead", AFT_PEAK),
        ("Engine room aft bulkhead", ENGINE_AFT),
        ("Engine room forward bulkhead", ENGINE_FORE),
        ("Midship bulkhead", GUEST_FORE),
        ("Crew forward bulkhead", CREW_FORE),
        ("Collision bulkhead", COLLISION),
    ):
        ship.bulkhead(name, x, watertight=True)


def _aft_body(ship: SampleShip) -> None:
    ship.deck("Steering flat", 2.4, (ALL[0], AFT_PEAK), watertight=False)
    ship.deck("Lazarette flat", LOWER, (AFT_PEAK, ENGINE_AFT), watertight=False)
    ship.deck("Engine room flat", ENGINE_FLOOR, (ENGINE_AFT, ENGINE_FORE), watertight=False)
    ship.space("Steering gear room", "steering_gear", (ALL[0], AFT_PEAK), z=(2.4, ALL[1]))
    ship.space("Aft peak void", "void", (ALL[0], AFT_PEAK), z=(ALL[0], 2.4))
    ship.space("Lazarette", "store", (AFT_PEAK, ENGINE_AFT), z=ABOVE_LOWER)
    ship.space("Lazarette void", "void", (AFT_PEAK, ENGINE_AFT), z=BELOW_LOWER)
    ship.space("Engine room", "engine_room", (ENGINE_AFT, ENGINE_FORE), z=(ENGINE_FLOOR, ALL[1]))
    ship.space("Engine room bilge void", "void", (ENGINE_AFT, ENGINE_FORE), z=(ALL[0], ENGINE_FLOOR))


def _rooms(
    ship: SampleShip,
    title: str,
    rooms: dict[Span, list[tuple[str, str, float, float]]],
    aft: float,
    floor: float | None,
    inside: str,
) -> None:
    """A centre corridor from `aft`, with rooms each side given as (name, use, fore end, x of its door)."""
    z = (floor, ALL[1]) if floor and inside == "Hull" else ALL
    fore = rooms[PORT][-1][2]
    ship.space(f"{title} corridor", "corridor", (aft, fore), CORRIDOR, z, inside)
    for side, word, y in ((PORT, "port", CORRIDOR[1]), (STARBOARD, "starboard", CORRIDOR[0])):
        start = aft
        for name, use, end, door_x in rooms[side]:
            ship.space(name, use, (start, end), side, z, inside)
            wall = f"{name} inboard bulkhead"
            ship.bulkhead(wall, (start, end), y, z, inside, watertight=False)
            sill = floor or ship.top_of("Hull", door_x, y) + 0.02
            ship.door(f"{name} door", wall, (door_x, y, sill), "y", width=0.9 if use == "stairway" else 0.8)
            if end != fore:
                ship.bulkhead(f"{title} {word} bulkhead at {end:g} m", end, side, z, inside, watertight=False)
            start = end


def _lower_deck(ship: SampleShip) -> None:
    ship.deck("Lower deck", LOWER, (ENGINE_FORE, COLLISION), watertight=True)
    guest = {
        PORT: [("Lower stairway", "stairway", 20.0, 15.6), ("Guest cabin 1", "cabin", GUEST_FORE, 22.0)],
        STARBOARD: [("Guest cabin 2", "cabin", 20.0, 17.5), ("Guest cabin 3", "cabin", GUEST_FORE, 22.0)],
    }
    crew = {
        PORT: [("Lower crew stairway", "stairway", 31.0, 30.5), ("Crew cabin 1", "cabin", CREW_FORE, 32.0)],
        STARBOARD: [("Crew mess", "dining", 31.0, 28.0), ("Crew cabin 2", "cabin", CREW_FORE, 32.0)],
    }
    _rooms(ship, "Guest", guest, ENGINE_FORE, LOWER, "Hull")
    _rooms(ship, "Crew", crew, GUEST_FORE, LOWER, "Hull")
    ship.door("Midship watertight door", "Midship bulkhead", (GUEST_FORE, 0, LOWER + 0.1), "x", closure="watertight")
    ship.space("Bosun's store", "store", (CREW_FORE, COLLISION), z=ABOVE_LOWER)
    ship.space("Fore peak", "void", (COLLISION, ALL[1]))


def _bottom(ship: SampleShip) -> None:
    ship.bulkhead("Fuel tank centre bulkhead", (ENGINE_FORE, 19.5), 0.0, BELOW_LOWER, watertight=True)
    for name, x in (("Fuel tank", 19.5), ("Waste tank", 20.2), ("Water tank", 27.6)):
        ship.bulkhead(f"{name} forward bulkhead", x, z=BELOW_LOWER, watertight=True)
    ship.tank("FO 1 P", "fuel", 0.85, (ENGINE_FORE, 19.5), (0.0, ALL[1]), BELOW_LOWER)
    ship.tank("FO 1 S", "fuel", 0.85, (ENGINE_FORE, 19.5), (ALL[0], 0.0), BELOW_LOWER)
    ship.tank("Waste tank", "waste_water", 1.0, (19.5, 20.2), z=BELOW_LOWER)
    ship.tank("FW 1", "fresh_water", 1.0, (GUEST_FORE, 27.6), z=BELOW_LOWER)
    for name, x_span in (("Guest", (20.2, GUEST_FORE)), ("Crew", (27.6, CREW_FORE)), ("Store", (CREW_FORE, COLLISION))):
        ship.space(f"{name} bottom void", "void", x_span, z=BELOW_LOWER)


def _outer_door(ship: SampleShip, name: str, x: float, y: float, sill: float, deck: str) -> None:
    level = max(ship.top_of(deck, x + step, y) for step in (-0.1, 0.1))
    ship.door(name, None, (x, y, level + sill), "x", height=1.7 if sill > 0.5 else 1.9, closure="weathertight")


def _main_deck(ship: SampleShip) -> None:
    ship.space("Saloon", "lounge", (ALL[0], ENGINE_FORE), inside=HOUSE)
    ship.bulkhead("Saloon forward bulkhead", ENGINE_FORE, inside=HOUSE, watertight=False)
    rooms = {
        PORT: [
            ("Main stairway", "stairway", 20.0, 19.4),
            ("Owner's cabin", "cabin", GUEST_FORE, 23.0),
            ("Crew stairway", "stairway", ALL[1], 30.5),
        ],
        STARBOARD: [
            ("Dining room", "dining", 21.0, 17.0),
            ("Galley", "galley", GUEST_FORE, 23.0),
            ("Laundry", "laundry", ALL[1], 28.0),
        ],
    }
    _rooms(ship, "Main", rooms, ENGINE_FORE, None, HOUSE)
    sill = ship.top_of("Hull", ENGINE_FORE, 0) + 0.02
    ship.door("Saloon inner door", "Saloon forward bulkhead", (ENGINE_FORE, 0, sill), "x")
    _outer_door(ship, "Saloon aft door", 9.5, 0.0, 0.61, "Hull")
    _outer_door(ship, "Foredeck door", 31.5, 0.0, 0.61, "Hull")


def _upper_deck(ship: SampleShip) -> None:
    rooms = {
        PORT: [("Upper stairway", "stairway", 20.0, 19.4), ("Captain's cabin", "cabin", 23.5, 21.5)],
        STARBOARD: [("Sky lounge", "lounge", 23.5, 18.0)],
    }
    _rooms(ship, "Upper", rooms, ENGINE_FORE, UPPER, BRIDGE)
    ship.space("Wheelhouse", "wheelhouse", (23.5, ALL[1]), inside=BRIDGE)
    ship.bulkhead("Wheelhouse aft bulkhead", 23.5, inside=BRIDGE, watertight=False)
    ship.door("Wheelhouse door", "Wheelhouse aft bulkhead", (23.5, 0, UPPER), "x")
    _outer_door(ship, "Upper deck aft door", ENGINE_FORE, 0.0, 0.46, HOUSE)


def _stairs_and_hatches(ship: SampleShip) -> None:
    inner, outer = (0.7, 1.6), (1.8, 2.7)
    ship.stair("Guest stair", "Main deck", (16.2, 18.95), inner, (LOWER, ship.top_of("Hull", 18.95, 1.15)))
    ship.stair("Upper stair", "Upper deck", (18.9, 16.2), outer, (ship.top_of("Hull", 18.9, 2.25), UPPER))
    ship.stair("Crew stair", "Main deck", (27.1, 30.0), inner, (LOWER, ship.top_of("Hull", 30.0, 1.15)))
    for name, x, y, floor in (
        ("Steering gear", 1.9, -1.5, 2.4),
        ("Lazarette", 5.5, 1.5, LOWER),
        ("Engine room", 8.4, -1.5, ENGINE_FLOOR),
        ("Bosun's store", 37.0, 0.0, LOWER),
    ):
        ship.hatch(f"{name} hatch", "Main deck", around(x, 0.8), around(y, 0.8), 0.62, closure="weathertight")
        ship.ladder(f"{name} ladder", x + 0.33, y, (floor, ship.top_of("Hull", x, y)))
