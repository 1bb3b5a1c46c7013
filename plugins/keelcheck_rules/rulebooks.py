"""The four rulebooks, and the particulars, figures and classes of ship that several domains ask about."""

from __future__ import annotations

from dataclasses import replace
from datetime import date
from typing import TYPE_CHECKING

import keelcheck
from keelcheck import hookimpl

if TYPE_CHECKING:
    from collections.abc import Callable

    from keelcheck import Attribute, Clause, Rulebook, Ship

# gl-yacht changes many limits at this length.
SMALL_YACHT_LENGTH = 48.0
MOST_GUESTS = 12
# Both gl-yacht and rbna change their fire rules at this gross tonnage.
LARGE_TONNAGE = 500
# How far the margin line lies below the deck at side, in m.
UK_MARGIN_LINE = 0.076
INLAND_MARGIN_LINE = 0.10
# unece-inland takes a recess up to this length, in m, as part of its bulkhead.
INLAND_LONGEST_RECESS = 2.5
# No main vertical zone is longer, in m.
LONGEST_ZONE = 48.0
# uk-passenger changes for ships constructed from these days.
SEPTEMBER_1984 = date(1984, 9, 1)
FEBRUARY_1992 = date(1992, 2, 1)


def is_small_yacht(ship: Ship) -> bool:
    return round(ship.length, 3) <= SMALL_YACHT_LENGTH


def over_48_m(ship: Ship) -> None:
    keelcheck.only_if(not is_small_yacht(ship), "The yacht is not longer than 48 m")


def is_from_500_gt(ship: Ship) -> bool:
    return bool(ship["gross_tonnage"] >= LARGE_TONNAGE)


def is_large_yacht(ship: Ship) -> bool:
    """Whether gl-yacht B.3 binds it: from 500 GT and over 48 m, or because the ship file asks for that."""
    return bool(ship.get("large_yacht")) or (not is_small_yacht(ship) and is_from_500_gt(ship))


def large_yachts(ship: Ship) -> None:
    """The `applies` of gl-yacht B.3."""
    keelcheck.only_if(is_large_yacht(ship), "B.3 is for yachts from 500 GT that are also longer than 48 m")


def chapter_e(ship: Ship) -> None:
    """The `applies` of rbna's fire rules from 500 GT."""
    keelcheck.only_if(is_from_500_gt(ship), "Under 500 GT, chapter F takes the place of chapter E")


def chapter_e_divisions(ship: Ship) -> None:
    """A tanker's tables are in another title of the rules."""
    chapter_e(ship)
    keelcheck.only_if(ship.get("type") != "tanker", "A tanker's divisions come under Title 32")


def chapter_f(ship: Ship) -> None:
    """The `applies` of rbna's fire rules under 500 GT."""
    keelcheck.only_if(not is_from_500_gt(ship), "From 500 GT, chapter E takes the place of chapter F")


def is_passenger_ship(ship: Ship) -> bool:
    """More than 12 passengers. Without that number, the ship's type decides."""
    if ship.get("passengers") is None and ship.get("type") is not None:
        return bool(ship["type"] == "passenger")
    return bool(ship["passengers"] > MOST_GUESTS)


def passenger_ships(ship: Ship) -> None:
    """The `applies` of what rbna chapter E asks of passenger ships."""
    chapter_e(ship)
    keelcheck.only_if(is_passenger_ship(ship), "It is not a passenger ship")


def needs_anchors(ship: Ship) -> None:
    reason = "A vessel that always lies inside a convoy needs no anchors (D2.202)"
    keelcheck.only_if(ship.get("convoy") != "inner", reason)


def under_d10(ship: Ship) -> None:
    """The `applies` of rbna's rules for towing and mooring fittings."""
    reason = "D10 leaves out high-speed craft, special purpose ships and offshore units"
    keelcheck.only_if(ship.get("conventional", True), reason)
    keelcheck.only_if(is_from_500_gt(ship), "D10 starts at 500 GT")


def superstructure_height(length: float) -> float:
    """The standard height under the load line convention, in m."""
    return min(2.3, max(1.8, 1.05 + 0.01 * length))


def is_up_to_25_m(ship: Ship) -> bool:
    """Whether an inland vessel is short enough for the derogations of unece-inland 15-15."""
    return round(ship.waterline_length, 3) <= 25


def is_small_inland_vessel(ship: Ship) -> bool:
    return is_up_to_25_m(ship) and ship["passengers"] <= 50


def on_foam_floats(ship: Ship) -> None:
    """The `applies` of unece-inland 15-15.1."""
    keelcheck.only_if(is_small_inland_vessel(ship), "It is over 25 m or 50 passengers, so 15-15.1 is not open to it")
    keelcheck.only_if(ship.find("buoyancy_foam"), "No floats are modelled, so 15-3.7 to 15-3.13 apply")


def built_from(day: date) -> Callable[[Ship], None]:
    def applies(ship: Ship) -> None:
        keelcheck.only_if(ship["constructed"] >= day, f"It was constructed before {day}")

    return applies


from_1984, from_1992 = built_from(SEPTEMBER_1984), built_from(FEBRUARY_1992)


def _yachts(ship: Ship) -> None:
    keelcheck.only_if(ship["type"] in ("motor_yacht", "sailing_yacht"), "it covers motor and sailing yachts")
    keelcheck.only_if(round(ship.length, 3) >= 24, "it covers yachts from 24 m")


def _over_12_passengers(ship: Ship) -> None:
    keelcheck.only_if(is_passenger_ship(ship), "it covers ships with more than 12 passengers")


def _ledger(book: str) -> tuple[Clause, ...]:
    return tuple(
        keelcheck.Clause(
            row["clause"],
            row["subject"],
            row["status"],  # type: ignore[arg-type]
            tuple(f"{book}.{rule}" for rule in row["rules"].split()),
            row["note"],
        )
        for row in keelcheck.read_table(__package__, f"{book}.csv")
    )


@hookimpl
def register_rulebooks() -> list[Rulebook]:
    books = [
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
            _over_12_passengers,
        ),
        keelcheck.Rulebook(
            "uk-passenger",
            "Schedules to the UK Passenger Ship Construction Regulations, Classes I, II and II(A)",
            "1998",
            _over_12_passengers,
        ),
    ]
    return [replace(book, ledger=_ledger(book.id)) for book in books]


@hookimpl
def register_particulars() -> list[Attribute]:
    return [
        keelcheck.Attribute("zone", "count", "Inland navigation zone 1, 2 or 3", minimum=1, maximum=3),
        keelcheck.Attribute("large_yacht", "flag", "Applies gl-yacht B.3 to a yacht short of 500 GT or of 48 m too"),
        keelcheck.Attribute("cabin_vessel", "flag", "Whether an inland vessel has passenger cabins"),
        keelcheck.Attribute("sprinklers", "flag", "Whether accommodation and service spaces have sprinklers"),
    ]
