"""Fire divisions, fire fighting and escape on a passenger ship with 1,000 spaces.

Run as `python -m benchmarks.arrangement [DECKS]`; each deck has 125 spaces.
"""

from __future__ import annotations

import datetime
import sys
import time
from collections import Counter
from typing import Any

from keelcheck.plugins import Registry
from keelcheck.rules.runner import run_rules
from keelcheck.testing import ShipBuilder, box, prism

DOMAINS = ("divisions", "firefighting", "escape")
ZONES, BAYS, BAY, STOREY = 5, 12, 3.0, 2.7
AFT, TANK_TOP, SIDE, CORRIDOR, PLATE = 10.0, 1.5, 7.0, 0.7, 0.004
FORE = AFT + ZONES * BAYS * BAY
DECKS_IN_HULL = 2
STAIR_BAYS = (0, BAYS - 1)
USES = {3: "store", 5: "lounge", 8: "sanitary"}

Span = tuple[float, float]


def _add(ship: ShipBuilder, role: str, name: str, x: Span, y: Span, z: Span, **attributes: Any) -> None:
    ship.add(role, name, box(*zip(x, y, z, strict=True)), **attributes)


def _about(middle: float, half: float = PLATE) -> Span:
    return middle - half, middle + half


def build(decks: int) -> ShipBuilder:
    """Cabins on both sides of a corridor, in five main zones with a stairway at each end."""
    ship = ShipBuilder(
        type="passenger",
        rulebooks=["rbna"],
        draught=4.0,
        gross_tonnage=15000,
        passengers=1200,
        crew=200,
        sprinklers=True,
        constructed=datetime.date(2016, 1, 1),
    )
    levels = [TANK_TOP + STOREY * deck for deck in range(decks + 1)]
    _add(ship, "hull", "Hull", (0, FORE + AFT), (-SIDE, SIDE), (0, levels[DECKS_IN_HULL]), material="steel")
    _add(ship, "superstructure", "House", (AFT, FORE), (-SIDE, SIDE), (levels[DECKS_IN_HULL], levels[-1]))
    for deck, level in enumerate(levels):
        _add(ship, "deck", f"Deck {deck}", (AFT, FORE), (-SIDE, SIDE), (level - 2 * PLATE, level), fire_rating="A-60")
    for deck in range(decks):
        for zone in range(ZONES):
            _zone(ship, f"{deck}.{zone}", AFT + zone * BAYS * BAY, deck, (levels[deck], levels[deck + 1]))
    for x in (AFT, FORE):
        sill = levels[DECKS_IN_HULL]
        _door(ship, f"Outer door at {x:g}", _about(x, 0.02), _about(0, 0.5), sill, "A-0", "outside")
    return ship


def _door(ship: ShipBuilder, name: str, x: Span, y: Span, z: float, rating: str, opens_into: str) -> None:
    _add(ship, "door", name, x, y, (z, z + 2), fire_rating=rating, self_closing=True, opens_into=opens_into)


def _zone(ship: ShipBuilder, label: str, aft: float, deck: int, z: Span) -> None:
    length, floor = (aft, aft + BAYS * BAY), z[0]
    _add(ship, "space", f"Corridor {label}", length, _about(0, CORRIDOR), z, use="corridor")
    if aft > AFT:
        _add(ship, "bulkhead", f"Zone {label}", _about(aft), (-SIDE, SIDE), z, fire_rating="A-60", main_zone=True)
        _door(ship, f"Zone door {label}", _about(aft, 0.02), _about(0, 0.5), floor, "A-60", "both")
    for bay in range(BAYS):
        x = (aft + bay * BAY, aft + (bay + 1) * BAY)
        for side, sense in (("P", 1), ("S", -1)):
            use = "stairway" if sense > 0 and bay in STAIR_BAYS else USES.get(bay, "cabin")
            name, y = f"{use.title()} {label}.{bay}{side}", (sense * CORRIDOR, sense * SIDE)
            rating = "B-15" if use == "cabin" else "A-60"
            _add(ship, "space", name, x, y, z, use=use)
            _add(ship, "bulkhead", f"{name} front", x, _about(y[0]), z, fire_rating=rating)
            if bay:
                _add(ship, "bulkhead", f"{name} end", _about(x[0]), y, z, fire_rating="A-60")
            _door(ship, f"{name} door", _about(x[0] + 1.5, 0.45), _about(y[0], 0.02), floor, rating, name)
            _add(
                ship,
                "detector",
                f"{name} detector",
                _about(x[0] + 1.5, 0.05),
                _about(sense * 4, 0.05),
                (z[1] - 0.1, z[1] - 0.02),
            )
            if use == "stairway":
                _stair(ship, f"{name} stair", x[0] + 0.2 + 1.6 * (deck % 2), (2.2, 5.4)[:: 1 - 2 * (deck % 2)], z)
        if bay % 4 == 1:
            y, hung = (0.5, 0.68), (floor + 0.8, floor + 1.2)
            _add(ship, "hydrant", f"Hydrant {label}.{bay}", _about(x[0], 0.1), y, hung, hose_length_m=20)
            _add(
                ship,
                "extinguisher",
                f"Extinguisher {label}.{bay}",
                _about(x[1], 0.1),
                y,
                hung,
                agent="powder",
                mass_kg=6,
            )


def _stair(ship: ShipBuilder, name: str, x: float, y: tuple[float, ...], z: Span) -> None:
    profile = [(y[0], z[0]), (y[1], z[1]), (y[1], z[1] - 0.2), (y[0] + (y[1] - y[0]) * 0.1, z[0])]
    ship.add("stair", name, prism(profile, x, x + 1.0, axis=0), material="steel")


def main() -> None:
    builder = build(int(sys.argv[1]) if len(sys.argv) > 1 else 8)
    rules = [rule for rule in Registry().rules if rule.rulebook == "rbna"]
    start = time.perf_counter()
    ship = builder.build()
    seconds = time.perf_counter() - start
    print(f"{len(ship.parts('space'))} spaces, {len(ship.all_parts)} parts, assembled in {seconds:.1f} s")
    total = 0.0
    for domain in DOMAINS:
        start, used = time.perf_counter(), time.process_time()
        statuses = Counter(
            finding.status for finding in run_rules(ship, [rule for rule in rules if rule.domain == domain])
        )
        seconds = time.perf_counter() - start
        total += seconds
        counts = ", ".join(f"{count} {status}" for status, count in sorted(statuses.items()))
        print(f"{domain:13}{seconds:6.1f} s ({time.process_time() - used:.1f} s of CPU)   {counts}")
    print(f"{'all three':13}{total:6.1f} s; the aim is under 20 s for 1,000 spaces")


if __name__ == "__main__":
    main()
