"""Ways of reaching a verdict that the outfit rules share."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from keelcheck import Part, Result, Ship, at_least, verdict
from keelcheck.arrangement import parts_in

T = TypeVar("T")


def whichever(judge: Callable[[T], Result], hardest: T, easiest: T, known: T | None, ask: Callable[[], T]) -> Result:
    """Judges with the `known` value. Without one it asks only if the verdict depends on it."""
    if known is not None:
        return judge(known)
    if (result := judge(hardest)).status == "pass" or (result := judge(easiest)).status == "fail":
        return result
    return judge(ask())


def air_changes(space: Part, changes: int, why: str) -> Result:
    volume = round(float(space.solid.volume()), 3)
    return at_least(
        "The number of air changes an hour",
        space["ventilation_m3_h"] / volume,
        changes,
        "",
        why=why,
        fix=f"Give it fans for {changes * volume:.0f} m³/h",
        working=[f"{space['ventilation_m3_h']:g} m³/h in a gross volume of {volume:.1f} m³"],
        key="ventilation",
    )


def has_detection(ship: Ship, space: Part) -> Result:
    detectors = parts_in(ship, space, "detector")
    fitted = bool(detectors) or space["detection"] != "none"
    return verdict(
        fitted,
        f"{space.name} has {'fixed' if fitted else 'no'} fire detection",
        fix="Fit a fixed fire detection and alarm system",
        measured="fitted" if fitted else "none",
        required="fitted",
        elements=[space, *detectors],
        key="detection",
    )
