"""The criterion numeral and the factor of subdivision of uk-passenger Schedule 2, paragraphs 4, 5 and 9."""

from __future__ import annotations

from typing import NamedTuple

from keelcheck import Ship, measurement
from keelcheck_rules.stability.subdivision_volumes import (
    accommodation,
    accommodation_above,
    below_margin_line,
    deep_tanks,
    portions,
)

_LONG, _SHORT, _SHORT_WITH_CARGO = 131.0, 79.0, 55.0


class Factor(NamedTuple):
    """`fore_peak` differs from `value` where a clause sets the factor only abaft the collision bulkhead."""

    value: float
    fore_peak: float
    working: tuple[str, ...]


def length_of(ship: Ship) -> float:
    return round(ship.waterline_length, 3)


def damage_length(ship: Ship) -> float:
    """Also the least spacing of bulkheads."""
    return min(3 + 0.03 * length_of(ship), 11.0)


def sections(ship: Ship) -> tuple[int, ...]:
    """The sections of Schedule 2 that the ship may come under."""
    if ship.get("passenger_class") == "I":
        return (2,)
    return (2, 3) if ship.get("subdivision_section") is None else (ship["subdivision_section"],)


def criterion_numeral(m: float, p: float, p1: float, v: float) -> float:
    return min(123.0, max(23.0, 72 * (m + 2 * p1) / (v + p1 - p) if p1 > p else 72 * (m + 2 * p) / v))


def _numeral(ship: Ship, p1: float, *, proviso: bool = True) -> tuple[float, str]:
    """`p1` is the volume allowed for passengers, which the proviso of 5(3)(a) may lessen."""
    bunkers = [tank for tank in deep_tanks(ship) if tank["content"] == "fuel"]
    m = sum(portion.solid.volume() if portion.is_machinery else portion.holds(bunkers) for portion in portions(ship))
    p = sum(accommodation(ship, portion) for portion in portions(ship))
    v, above = below_margin_line(ship).volume(), accommodation_above(ship)
    # A model with no accommodation above the margin line has most likely left it out, so that eases nothing.
    if proviso and above > 0 and p1 > p + above:
        p1 = max(p + above, 0.037 * length_of(ship) * ship["passengers"])
    numeral = criterion_numeral(m, p, p1, v)
    return numeral, f"Criterion numeral: M {m:.0f}, P {p:.0f}, P1 {p1:.0f} and V {v:.0f} m³ give Cs = {numeral:.2f}"


def between_curves(length: float, numeral: float, lower: float, threshold: float) -> float:
    """The factor between curve A and a `lower` curve. A ship under 131 m has 1 up to the numeral `threshold`."""
    if length >= _LONG:
        upper = 58.2 / (length - 60) + 0.18
        return upper - (upper - lower) * (numeral - 23) / 100
    return 1.0 if numeral <= threshold else 1 - (1 - lower) * (numeral - threshold) / (123 - threshold)


def _by_paragraph_4(ship: Ship) -> Factor:
    length = length_of(ship)
    if length < _SHORT:
        return Factor(1.0, 1.0, ("Factor of subdivision: 1, for a ship under 79 m",))
    if ship["passengers"] <= min(length**2 / 650, 50):
        return Factor(1.0, 1.0, ("Factor of subdivision: 1, for so few passengers",))
    numeral, working = _numeral(ship, 0.056 * length * ship["passengers"])
    value = between_curves(length, numeral, 30.3 / (length - 42) + 0.18, (3574 - 25 * length) / 13)
    lines = (working, f"Factor of subdivision for a length of {length:g} m: {value:.3f}")
    if length >= _LONG and numeral >= 45 and 0.5 < value <= 0.65:
        return Factor(0.5, value, (*lines, "Abaft the fore peak 4(1)(a) makes that 0.5"))
    return Factor(value, value, lines)


def _with_much_cargo(ship: Ship) -> Factor:
    length = length_of(ship)
    if length < _SHORT_WITH_CARGO:
        return Factor(1.0, 1.0, ("Factor of subdivision: 1, for a ship under 55 m",))
    berthed = min(ship["passengers"], ship.get("berthed_passengers", ship["passengers"]))
    p1 = max(0.056 * length, 3.5) * berthed + 3.5 * (ship["passengers"] - berthed)
    numeral, working = _numeral(ship, p1, proviso=False)
    value = between_curves(length, numeral, 17.6 / (length - 33) + 0.20, (3712 - 25 * length) / 19)
    return Factor(value, value, (working, f"Factor of subdivision by 9(2) for a length of {length:g} m: {value:.3f}"))


@measurement
def factor(ship: Ship, section: int) -> Factor:
    if section == 2:
        return _by_paragraph_4(ship)
    if ship.get("cargo_precludes_half_factor"):
        return _with_much_cargo(ship)
    # Under 131 m paragraph 4 never gives less than 0.52.
    usual = _by_paragraph_4(ship) if length_of(ship) >= _LONG else Factor(1.0, 1.0, ())
    value = min(usual.value, 0.5)
    return Factor(value, min(usual.fore_peak, 0.5), (*usual.working, f"Factor of subdivision by 9(1): {value:.3f}"))


def floodable_together(ship: Ship, section: int) -> int:
    """How many adjacent main compartments the ship must be able to lose."""
    if section == 2 and length_of(ship) < _LONG:
        return 1
    value = factor(ship, section).value
    return 3 if value <= 0.33 else 2 if value <= 0.5 else 1
