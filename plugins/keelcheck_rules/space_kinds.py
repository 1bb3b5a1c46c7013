"""The kinds of space on which several domains agree. Each sorts the other uses as its own clauses do."""

from __future__ import annotations

from keelcheck import Part

PUBLIC = ("lounge", "dining")
STORES = ("store", "paint_store", "baggage", "refrigerated")
VEHICLE = ("vehicle", "garage")
# The emergency generator's room is a control station in the fire rules, and machinery in most others.
MANNED_CONTROL = ("wheelhouse", "control_station", "radio_room")
CONTROL = (*MANNED_CONTROL, "emergency_generator")
MAIN_MACHINERY = ("engine_room", "machinery", "steering_gear", "battery_room", "shaft_tunnel")
MACHINERY = (*MAIN_MACHINERY, "emergency_generator")

CATEGORY_A_KW = 375.0
CATEGORY_A_DATA = ("space.category_a", "space.oil_fired_boiler", "space.power_kw")


def is_category_a(space: Part, least_kw: float = CATEGORY_A_KW) -> bool:
    """A boiler or large engines make it one, whatever else it says. An engine room is one unless it says otherwise."""
    if space.get("oil_fired_boiler") or space.get("power_kw", 0.0) >= least_kw:
        return True
    declared = space.get("category_a")
    return bool(space["use"] == "engine_room" if declared is None else declared)
