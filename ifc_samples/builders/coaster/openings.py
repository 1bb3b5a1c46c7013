"""The coaster's bulwarks, rails, sidescuttles, ventilators, air pipes and manholes."""

from __future__ import annotations

from ifc_samples.builders.coaster.structure import (
    ENGINE_FORE,
    FORECASTLE,
    HOLD_FORE,
    HOUSE,
    HOUSE_AFT,
    POOP,
    STAIRWAY_FORE,
    TANK_TOP,
)
from ifc_samples.builders.kit import ALL, Fault, SampleShip, Span, around
from ifc_samples.builders.rails import add_vent, bulwark, edge_of, rail, vent, zone
from keelcheck.geometry import Mesh

FAULTS = [
    Fault("rbna.openings.freeing-port-area", "Bulwark P", "Every other freeing port to port is plated over"),
    Fault("rbna.openings.freeing-port-spread", "Bulwark P", "That also leaves too little where the deck is lowest"),
    Fault("rbna.openings.air-pipe-height", "WB 1 S air pipe", "An air pipe on the main deck is 600 mm high"),
    Fault("rbna.openings.tank-manholes", "WB 2 P", "A tank 18 m long has one manhole"),
]

_SIDES = {"P": 1, "S": -1}
_PORTS = [around(20.0 + 2.5 * number, 1.5) for number in range(19)]
_AIR_PIPES = {"FO 1": (24.0, 6.05), "WB 2": (41.5, 6.05), "WB 1": (61.5, 5.9)}


def _bulwark(ship: SampleShip, side: int, ports: list[Span]) -> Mesh:
    other_side = zone(y=(ALL[0], 0.0) if side > 0 else (0.0, ALL[1]))
    (path,) = edge_of(ship, "Hull", 0.03, [zone((ALL[0], ENGINE_FORE)), zone((HOLD_FORE, ALL[1])), other_side])
    return bulwark(ship, path, 1.05, ports)


def fit(ship: SampleShip) -> None:
    ship.set("Hull", frame_spacing_mm=600)
    _rails(ship)
    _manholes(ship)
    for letter, side in _SIDES.items():
        ship.add("bulwark", f"Bulwark {letter}", _bulwark(ship, side, _PORTS))
        for tank, (x, y) in _AIR_PIPES.items():
            add_vent(ship, "air_pipe", f"{tank} {letter} air pipe", "Hull", (x, side * y), 0.8, 0.1)
        engine_vent = f"Engine room ventilator {letter}"
        add_vent(ship, "ventilator", engine_vent, POOP, (6.4, side * 2.1), 0.95, 0.6, serves="machinery")
    for hold, x in (("Hold 1", 66.5), ("Hold 2", 42.0)):
        add_vent(ship, "ventilator", f"{hold} ventilator", "Hull", (x, -0.9), 0.95, 0.4, serves="accommodation")
    for part in ship.parts:
        if part.role == "hatch_cover" and "access" in part.name:
            part.attributes["thickness_mm"] = 8
    for number, x in enumerate((8.2, 13.4, 16.1), start=1):
        ship.door(f"Cabin window {number}", None, (x, -4.6, 10.7), "y", 0.5, 0.7, "window", closure="weathertight")


def _rails(ship: SampleShip) -> None:
    """Each stops at the head of a stair, and where a house stands at the deck's edge."""
    poop_front, forecastle_end = around(ENGINE_FORE, 0.4), around(HOLD_FORE, 0.4)
    for name, body, gaps in (
        ("Poop", POOP, [zone(poop_front, y) for y in ((-4.6, 4.6), (5.2, 6.1), (-6.1, -5.2))]),
        ("Forecastle", FORECASTLE, [zone(forecastle_end, (2.6, 3.5))]),
        (
            "Bridge wing",
            HOUSE,
            [zone((STAIRWAY_FORE, ALL[1])), zone(y=(-2.9, ALL[1])), zone(around(HOUSE_AFT, 0.4), (-3.6, 0))],
        ),
    ):
        ship.add("railing", f"{name} rail", rail(ship, body, edge_of(ship, body, 0.08, gaps)), infill="pipe")


def _manholes(ship: SampleShip) -> None:
    def add(tank: str, *places: tuple[float, float]) -> None:
        for number, (x, y) in enumerate(places, start=1):
            ship.fitting("manhole", f"{tank} manhole {number}", (x, y, ship.top_of(tank, x, y)), (0.6, 0.4, 0.02))

    for tank in [part for part in ship.parts if part.role == "tank" and part.mesh.bounds[1, 2] < TANK_TOP + 0.1]:
        aft, fore = tank.mesh.bounds[:, 0]
        side = _SIDES.get(tank.name[-1])
        first, second = (side * 3.0, side * 0.8) if side else (-1.8, 1.2)
        add(tank.name, (aft + 0.9, first), (fore - 0.9, second))
    add("Aft peak tank", (1.0, -3.5), (3.2, 3.8))
    add("Fore peak tank", (73.6, 2.8), (75.6, -2.0))


def spoil(ship: SampleShip) -> None:
    ship["Bulwark P"].mesh = _bulwark(ship, 1, _PORTS[::2])
    x, y = _AIR_PIPES["WB 1"]
    ship["WB 1 S air pipe"].mesh = vent(ship, "Hull", (x, -y), 0.6, 0.1)
    ship.remove("WB 2 P manhole 2")
