"""The coaster's hull, houses, decks, bulkheads, holds, tanks, accommodation, doors and stairs."""

from __future__ import annotations

import datetime

from ifc_samples.builders.coaster.rooms import Room, area, lay_out
from ifc_samples.builders.kit import ALL, SampleShip, Span, around, block, solid
from ifc_samples.builders.lines import Station, faired_hull
from keelcheck.geometry import from_solid, outline, prism

DRAUGHT = 5.0
TANK_TOP, ENGINE_FLOOR, LOCKER_FLOOR = 1.0, 1.3, 3.6
POOP_DECK, BRIDGE_DECK, COMPASS_DECK, FORECASTLE_DECK = 9.5, 12.1, 14.7, 10.1
AFT_PEAK, ENGINE_FORE, FUEL_FORE, MID_HOLD, HOLD_FORE, COLLISION, LOCKER_FORE = 4.0, 17.5, 25.0, 43.0, 69.0, 73.0, 75.0
HOUSE_AFT, STAIRWAY_FORE = 7.0, 12.0
POOP, HOUSE, BRIDGE, FORECASTLE = "Poop", "Deckhouse", "Bridge house", "Forecastle"

CORRIDOR: Span = (-0.6, 0.6)
PORT: Span = (CORRIDOR[1], ALL[1])
STARBOARD: Span = (ALL[0], CORRIDOR[0])
STAIRWAY = area((HOUSE_AFT, STAIRWAY_FORE), (CORRIDOR[1], 2.9))
CASING = area((AFT_PEAK, HOUSE_AFT), (-1.6, 1.6))
TRUNK_X: Span = (16.3, ENGINE_FORE)
TRUNK_Y: Span = (-5.0, -3.0)
HATCH_Y: Span = (-4.6, 4.6)
HATCHES: dict[str, Span] = {"Hatch 1": (45.5, 64.5), "Hatch 2": (21.5, 40.5)}

STATIONS = (
    Station(0.0, keel=4.3, deck=6.9, half_breadth=5.2, bilge=1.6, fullness=2.6, flare=0.05),
    Station(4.0, keel=0.9, deck=6.82, half_breadth=5.9, bilge=4.3, fullness=1.9, flare=0.03),
    Station(9.0, keel=0.0, deck=6.72, half_breadth=6.3, bilge=3.6, fullness=2.6, flare=0.01),
    Station(18.0, keel=0.0, deck=6.6, half_breadth=6.4, bilge=1.9, fullness=4.5),
    Station(28.0, keel=0.0, deck=6.6, half_breadth=6.4, bilge=1.5, fullness=6.0),
    Station(52.0, keel=0.0, deck=6.6, half_breadth=6.4, bilge=1.5, fullness=6.0),
    Station(63.0, keel=0.0, deck=6.9, half_breadth=6.25, bilge=2.4, fullness=3.6, flare=0.05, rake=0.03),
    Station(71.0, keel=0.0, deck=7.35, half_breadth=4.9, bilge=3.2, fullness=2.4, flare=0.22, rake=0.18),
    Station(76.0, keel=0.1, deck=7.65, half_breadth=2.6, bilge=3.4, fullness=1.9, flare=0.4, rake=0.36),
    Station(78.7, keel=0.8, deck=7.8, half_breadth=0.0, bilge=3.0, fullness=1.6, flare=0.5, rake=0.46),
)


def build() -> SampleShip:
    ship = SampleShip(
        name="Curlew",
        type="cargo",
        rulebooks=["rbna"],
        draught=DRAUGHT,
        gross_tonnage=1950,
        passengers=0,
        crew=8,
        speed_kn=12,
        service="unrestricted",
        constructed=datetime.date(2016, 5, 2),
    )
    _shell(ship)
    _engine_room(ship)
    _holds(ship)
    _fore_body(ship)
    _poop(ship)
    _deckhouse(ship)
    _bridge(ship)
    _stairs(ship)
    return ship


def _shell(ship: SampleShip) -> None:
    ship.add("hull", "Hull", faired_hull(STATIONS, DRAUGHT, camber=0.12), material="steel")
    # A hair inside the deck edge, so that nothing of a superstructure hangs below the flare.
    deck = outline(ship["Hull"].mesh).buffer(-0.005, join_style="mitre").simplify(0.001)
    aft_part = (HOUSE_AFT, ENGINE_FORE)
    bridge = area(aft_part, (-2.9, 2.9)) | area((STAIRWAY_FORE, ENGINE_FORE), (-4.6, 4.6))
    for role, name, plan, top in (
        ("superstructure", FORECASTLE, deck & area((HOLD_FORE, ALL[1])), FORECASTLE_DECK),
        ("superstructure", POOP, deck & area((ALL[0], ENGINE_FORE)), POOP_DECK),
        ("deckhouse", HOUSE, area(aft_part, (-4.6, 4.6)), BRIDGE_DECK),
        ("deckhouse", BRIDGE, bridge, COMPASS_DECK),
    ):
        ship.house(role, name, plan.exterior.coords, top, material="steel")
    ship.roof("Main deck", "Hull", watertight=True)
    for name, body in (("Forecastle", FORECASTLE), ("Poop", POOP), ("Bridge", HOUSE), ("Compass", BRIDGE)):
        ship.roof(f"{name} deck", body, watertight=False)
    for name, x in (
        ("Aft peak bulkhead", AFT_PEAK),
        ("Engine room forward bulkhead", ENGINE_FORE),
        ("Hold bulkhead", MID_HOLD),
        ("Hold forward bulkhead", HOLD_FORE),
        ("Collision bulkhead", COLLISION),
    ):
        ship.bulkhead(name, x, watertight=True)
    ship.add("other", "Funnel", prism([(4.1, POOP_DECK), (5.8, POOP_DECK), (5.6, 15.4), (4.1, 15.0)], -1.2, 1.2, 1))
    ship.fitting("other", "Radar mast", (13.0, 0.0, COMPASS_DECK), (0.3, 0.3, 5.0))
    ship.fitting("other", "Foremast", (69.8, 0.0, FORECASTLE_DECK), (0.3, 0.3, 6.0))


def _engine_room(ship: SampleShip) -> None:
    """The casing and the escape trunk both rise through the main deck into the poop."""
    length, above = (AFT_PEAK, ENGINE_FORE), (ENGINE_FLOOR, ALL[1])
    ship.tank("Aft peak tank", "ballast", 1.025, (ALL[0], AFT_PEAK))
    ship.deck("Engine room tank top", ENGINE_FLOOR, length, watertight=True)
    ship.space("Engine room bottom void", "void", length, z=(ALL[0], ENGINE_FLOOR))
    trunk = solid(block(TRUNK_X, TRUNK_Y, (ENGINE_FLOOR, POOP_DECK)))
    casing = solid(prism(CASING, 6.0, POOP_DECK))
    room = solid(ship.trimmed(block(length, z=above))) + casing - trunk
    ship.add("space", "Engine room", from_solid(room.simplify(1e-6)), use="engine_room")
    ship.add("space", "Escape trunk", from_solid(trunk), use="escape_trunk")
    ship.cut("Main deck", prism(CASING.buffer(-0.01), *ALL))
    ship.bulkhead("Escape trunk aft bulkhead", TRUNK_X[0], TRUNK_Y, above, watertight=False)
    for side, y in zip(("outboard", "inboard"), TRUNK_Y, strict=True):
        ship.bulkhead(f"Escape trunk {side} bulkhead", TRUNK_X, y, above, watertight=False)
    ship.door("Escape trunk door", "Escape trunk aft bulkhead", (TRUNK_X[0], -4.4, ENGINE_FLOOR), "x")
    ship.cut("Main deck", block((16.5, 17.4), (-3.95, -3.05)))
    ship.ladder("Escape trunk ladder", 17.3, -3.5, (ENGINE_FLOOR, ship.top_of("Hull", 17.3, -3.5)))
    _outer_door(ship, "Escape trunk exit", ENGINE_FORE, -4.45)
    ship.fitting("other", "Main engine", (11.0, 0.6, ENGINE_FLOOR), (4.6, 1.6, 2.8))


def _holds(ship: SampleShip) -> None:
    below = (ALL[0], TANK_TOP)
    ship.deck("Tank top", TANK_TOP, (ENGINE_FORE, COLLISION), watertight=True)
    ship.bulkhead("Centre girder", (ENGINE_FORE, HOLD_FORE), 0.0, below, watertight=True)
    ship.bulkhead("Fuel tank forward floor", FUEL_FORE, z=below, watertight=True)
    for side, y in (("P", (0.0, ALL[1])), ("S", (ALL[0], 0.0))):
        ship.tank(f"FO 1 {side}", "fuel", 0.86, (ENGINE_FORE, FUEL_FORE), y, below)
        ship.tank(f"WB 2 {side}", "ballast", 1.025, (FUEL_FORE, MID_HOLD), y, below)
        ship.tank(f"WB 1 {side}", "ballast", 1.025, (MID_HOLD, HOLD_FORE), y, below)
    for name, x, access in (("Hold 1", (MID_HOLD, HOLD_FORE), 43.7), ("Hold 2", (ENGINE_FORE, MID_HOLD), 18.3)):
        ship.space(name, "cargo", x, z=(TANK_TOP, ALL[1]))
        _access_hatch(ship, name, "Main deck", (access, 2.5), TANK_TOP)
    for name, x in HATCHES.items():
        ship.hatch(name, "Main deck", x, HATCH_Y, 1.1, closure="weathertight")


def _fore_body(ship: SampleShip) -> None:
    ship.space("Bow thruster room", "machinery", (HOLD_FORE, COLLISION), z=(TANK_TOP, ALL[1]))
    ship.tank("FW 1", "fresh_water", 1.0, (HOLD_FORE, COLLISION), z=(ALL[0], TANK_TOP))
    length, width, height = (COLLISION, LOCKER_FORE), (-1.4, 1.4), (LOCKER_FLOOR, ALL[1])
    ship.tank("Fore peak tank", "ballast", 1.025, (COLLISION, ALL[1]))
    ship.cut("Fore peak tank", block(length, width, height))
    ship.deck("Chain locker flat", LOCKER_FLOOR, length, width, watertight=True)
    ship.bulkhead("Chain locker forward bulkhead", LOCKER_FORE, width, height, watertight=True)
    ship.bulkhead("Chain locker division", length, 0.0, height, watertight=True)
    for side, y in (("port", width[1]), ("starboard", width[0])):
        ship.bulkhead(f"Chain locker {side} bulkhead", length, y, height, watertight=True)
        ship.space(f"Chain locker {side}", "chain_locker", length, (min(y, 0.0), max(y, 0.0)), height)
    paint = area((ALL[0], 71.5), (ALL[0], -1.8))
    rooms = [Room("Bosun's store", "store", area() - paint), Room("Paint store", "paint_store", paint)]
    lay_out(ship, FORECASTLE, "Hull", rooms)
    _outer_door(ship, "Bosun's store door", HOLD_FORE, 0.0)
    _outer_door(ship, "Paint store door", HOLD_FORE, -2.7)
    _access_hatch(ship, "Bow thruster room", "Main deck", (70.5, 1.8), TANK_TOP)


def _poop(ship: SampleShip) -> None:
    entrance = area((HOUSE_AFT, 12.5), (-2.0, CORRIDOR[0]))
    starboard = area((AFT_PEAK, ALL[1]), STARBOARD) - CASING - entrance
    trunk = area((TRUNK_X[0], ALL[1]), TRUNK_Y)
    rooms = [
        Room("Main corridor", "corridor", area((HOUSE_AFT, ALL[1]), CORRIDOR)),
        Room("Main stairway", "stairway", STAIRWAY, (7.55, CORRIDOR[1])),
        Room("Engine room stairway", "stairway", entrance, (11.9, CORRIDOR[0])),
        Room("Mess room", "dining", area((STAIRWAY_FORE, ALL[1]), PORT), (14.0, CORRIDOR[1])),
        Room("Galley", "galley", area((HOUSE_AFT, STAIRWAY_FORE), (2.9, ALL[1])), (STAIRWAY_FORE, 4.0)),
        Room("Provision store", "store", area((AFT_PEAK, HOUSE_AFT), (1.6, ALL[1])), (HOUSE_AFT, 4.0)),
        Room("Ship's office", "office", (starboard & area((14.0, ALL[1]))) - trunk, (15.2, CORRIDOR[0])),
        Room("Changing room", "sanitary", starboard & area((9.0, 14.0)), (13.25, CORRIDOR[0])),
        Room("Workshop", "workshop", starboard & area((AFT_PEAK, 9.0)), (9.0, -3.5)),
        Room("Steering gear room", "steering_gear", area((ALL[0], AFT_PEAK)), (AFT_PEAK, -3.0)),
        Room("Engine casing", None, CASING),
        Room("Escape trunk", None, trunk),
    ]
    lay_out(ship, POOP, "Hull", rooms)
    _outer_door(ship, "Poop front door", ENGINE_FORE, 0.0)
    _access_hatch(ship, "Steering gear room", "Poop deck", (2.9, 2.2), ship.top_of("Hull", 2.9, 2.2))


def _cabin(number: int, x: Span, side: Span) -> Room:
    return Room(f"Cabin {number}", "cabin", area(x, side), (sum(x) / 2, CORRIDOR[side is PORT]))


def _deckhouse(ship: SampleShip) -> None:
    rooms = [
        Room("Cabin corridor", "corridor", area(y=CORRIDOR)),
        Room("Cabin deck stairway", "stairway", STAIRWAY, (11.5, CORRIDOR[1])),
        Room("Emergency generator room", "emergency_generator", area((HOUSE_AFT, STAIRWAY_FORE), (2.9, ALL[1]))),
        _cabin(1, (STAIRWAY_FORE, 14.75), PORT),
        _cabin(2, (14.75, ENGINE_FORE), PORT),
        _cabin(3, (HOUSE_AFT, 9.5), STARBOARD),
        _cabin(4, (9.5, STAIRWAY_FORE), STARBOARD),
        _cabin(5, (STAIRWAY_FORE, 14.75), STARBOARD),
        _cabin(6, (14.75, ENGINE_FORE), STARBOARD),
    ]
    lay_out(ship, HOUSE, POOP, rooms)
    _outer_door(ship, "Deckhouse aft door", HOUSE_AFT, 0.0, POOP)
    _outer_door(ship, "Emergency generator room door", HOUSE_AFT, 3.75, POOP)


def _bridge(ship: SampleShip) -> None:
    length = (HOUSE_AFT, STAIRWAY_FORE)
    rooms = [
        Room("Bridge corridor", "corridor", area(length, CORRIDOR)),
        Room("Bridge stairway", "stairway", STAIRWAY, (7.55, CORRIDOR[1])),
        Room("Master's cabin", "cabin", area(length, (-2.9, CORRIDOR[0])), (9.5, CORRIDOR[0])),
        Room("Wheelhouse", "wheelhouse", area((STAIRWAY_FORE, ALL[1])), (STAIRWAY_FORE, 0.0)),
    ]
    lay_out(ship, BRIDGE, HOUSE, rooms)


def _stairs(ship: SampleShip) -> None:
    def main_deck(x: float, y: Span) -> float:
        return ship.top_of("Hull", x, sum(y) / 2)

    inner, outer, engine = (0.75, 1.65), (1.85, 2.75), (-1.85, -0.95)
    ship.stair("Main stair", "Poop deck", (8.05, 11.0), inner, (main_deck(8.05, inner), POOP_DECK))
    ship.stair("Bridge stair", "Bridge deck", (11.0, 8.05), outer, (POOP_DECK, BRIDGE_DECK))
    ship.stair("Engine room stair", "Main deck", (7.2, 11.3), engine, (ENGINE_FLOOR, main_deck(11.3, engine)))
    for name, x, y, top in (
        ("Poop stair port", (20.6, ENGINE_FORE), (5.2, 6.1), POOP_DECK),
        ("Poop stair starboard", (20.6, ENGINE_FORE), (-6.1, -5.2), POOP_DECK),
        ("Forecastle stair", (66.0, HOLD_FORE), (2.6, 3.5), FORECASTLE_DECK),
    ):
        ship.stair(name, None, x, y, (main_deck(x[0], y), top))


def _outer_door(ship: SampleShip, name: str, x: float, y: float, on: str = "Hull") -> None:
    deck = max(ship.top_of(on, x + step, y + side) for step in (-0.1, 0.1) for side in (-0.4, 0.0, 0.4))
    sill, height = (0.61, 1.7) if on == "Hull" else (0.39, 1.9)
    ship.door(name, None, (x, y, deck + sill), "x", height=height, closure="weathertight")


def _access_hatch(ship: SampleShip, space: str, deck: str, at: tuple[float, float], floor: float) -> None:
    x, y = at
    ship.ladder(f"{space} ladder", x - 0.33, y, (floor, ship.top_of(deck, x, y)))
    ship.hatch(f"{space} access hatch", deck, around(x, 0.8), around(y, 0.8), 0.62, closure="weathertight")
