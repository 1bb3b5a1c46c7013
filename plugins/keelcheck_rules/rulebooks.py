"""The four rulebooks, and the particulars and classes of ship that several domains ask about."""

from __future__ import annotations

from typing import TYPE_CHECKING

import keelcheck
from keelcheck import hookimpl

if TYPE_CHECKING:
    from keelcheck import Attribute, Rulebook, Ship

# gl-yacht changes many limits at this length.
SMALL_YACHT_LENGTH = 48.0
MOST_GUESTS = 12


def is_small_yacht(ship: Ship) -> bool:
    return round(ship.length, 3) <= SMALL_YACHT_LENGTH


def is_passenger_ship(ship: Ship) -> bool:
    """More than 12 passengers. Without that number, the ship's type decides."""
    if ship.get("passengers") is None and ship.get("type") is not None:
        return bool(ship["type"] == "passenger")
    return bool(ship["passengers"] > MOST_GUESTS)


def _yachts(ship: Ship) -> None:
    keelcheck.only_if(ship["type"] in ("motor_yacht", "sailing_yacht"), "it covers motor and sailing yachts")
    keelcheck.only_if(round(ship.length, 3) >= 24, "it covers yachts from 24 m")


def _passenger_ships(ship: Ship) -> None:
    keelcheck.only_if(is_passenger_ship(ship), "it covers ships with more than 12 passengers")


@hookimpl
def register_rulebooks() -> list[Rulebook]:
    return [
        keelcheck.Rulebook(
            "gl-yacht",
            "Germanischer Lloyd I, Part 3, Chapter 2, Section 3: Safety Requirements",
            "2003",
            _yachts,
        ),
        keelcheck.Rulebook(
            "rbna",
            "Registro Brasileiro de Navios e Aeronaves, Part II, Title 11, Section 3: Hull Equipment",
            "2014",
        ),
        keelcheck.Rulebook(
            "unece-inland",
            "UNECE inland vessel recommendations, Chapter 15: Passenger Vessels",
            "undated draft",
            _passenger_ships,
        ),
        keelcheck.Rulebook(
            "uk-passenger",
            "Schedules to the UK Passenger Ship Construction Regulations, Classes I, II and II(A)",
            "1998",
            _passenger_ships,
        ),
    ]


@hookimpl
def register_particulars() -> list[Attribute]:
    return [
        keelcheck.Attribute("zone", "count", "Inland navigation zone 1, 2 or 3", minimum=1, maximum=3),
        keelcheck.Attribute("cabin_vessel", "flag", "Whether an inland vessel has passenger cabins"),
        keelcheck.Attribute("sprinklers", "flag", "Whether accommodation and service spaces have sprinklers"),
    ]
