"""Which of rbna's firefighting clauses concern a ship."""

from __future__ import annotations

from keelcheck import Ship, only_if
from keelcheck_rules.rulebooks import chapter_e, is_passenger_ship, passenger_ships


def has_over_36_passengers(ship: Ship) -> bool:
    return is_passenger_ship(ship) and ship["passengers"] > 36


def over_36_passengers(ship: Ship) -> None:
    passenger_ships(ship)
    only_if(has_over_36_passengers(ship), "It carries no more than 36 passengers")


def tankers(ship: Ship) -> None:
    chapter_e(ship)
    only_if(ship["type"] == "tanker", "It is not a tanker")
