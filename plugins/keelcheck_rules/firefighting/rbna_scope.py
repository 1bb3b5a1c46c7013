"""Which of rbna's firefighting clauses concern a ship."""

from __future__ import annotations

from keelcheck import Ship, only_if
from keelcheck_rules.rulebooks import is_passenger_ship


def from_500_gt(ship: Ship) -> None:
    only_if(ship["gross_tonnage"] >= 500, "The ship is under 500 GT")


def under_500_gt(ship: Ship) -> None:
    only_if(ship["gross_tonnage"] < 500, "The ship is of 500 GT or more")


def passenger_ships(ship: Ship) -> None:
    from_500_gt(ship)
    only_if(is_passenger_ship(ship), "It is not a passenger ship")


def has_over_36_passengers(ship: Ship) -> bool:
    return is_passenger_ship(ship) and ship["passengers"] > 36


def over_36_passengers(ship: Ship) -> None:
    passenger_ships(ship)
    only_if(has_over_36_passengers(ship), "It carries no more than 36 passengers")


def tankers(ship: Ship) -> None:
    from_500_gt(ship)
    only_if(ship["type"] == "tanker", "It is not a tanker")
