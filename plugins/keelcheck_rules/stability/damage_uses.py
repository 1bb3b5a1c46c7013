"""The uses of spaces, sorted into the kinds that the rulebooks give a permeability."""

from __future__ import annotations

from keelcheck import Part
from keelcheck_rules.space_kinds import VEHICLE

PASSENGER_AND_CREW = frozenset(
    ("cabin", "lounge", "dining", "office", "hospital", "sanitary", "pantry", "sauna", "accommodation")
) | {"corridor", "stairway", "galley", "laundry"}
MACHINERY = frozenset(("engine_room", "machinery", "steering_gear", "emergency_generator"))
STORES = frozenset(("store", "paint_store", "baggage", "refrigerated", "cargo"))

OPEN = 0.95


def use_of(part: Part | None) -> str | None:
    return part.get("use") if part is not None and part.role == "space" else None


def tabled(part: Part | None, *, machinery: float, stores: float, vehicles: float) -> float:
    """95 % for tanks, accommodation, voids and whatever has no known use."""
    use = use_of(part)
    return machinery if use in MACHINERY else stores if use in STORES else vehicles if use in VEHICLE else OPEN


def declared(part: Part | None) -> float | None:
    return None if part is None else part.get("permeability")
