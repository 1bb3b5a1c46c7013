"""Which ships the parts of rbna chapter E are for."""

from __future__ import annotations

from collections.abc import Callable

from keelcheck import Ship, only_if
from keelcheck_rules.divisions.rbna_tables import kind_of_ship
from keelcheck_rules.rulebooks import chapter_e_divisions, is_passenger_ship

KINDS = {"cargo": "cargo ships", "up_to_36": "ships with 13 to 36 passengers", "over_36": "over 36 passengers"}


def for_kinds(*kinds: str) -> Callable[[Ship], None]:
    def applies(ship: Ship) -> None:
        chapter_e_divisions(ship)
        passenger_ship = is_passenger_ship(ship)
        fits = ("cargo" in kinds) if not passenger_ship else kinds != ("cargo",) and kind_of_ship(ship) in kinds
        only_if(fits, f"It is for {' and '.join(KINDS[kind] for kind in kinds)}")

    return applies


any_ship, for_passengers, for_cargo = for_kinds(*KINDS), for_kinds("up_to_36", "over_36"), for_kinds("cargo")
