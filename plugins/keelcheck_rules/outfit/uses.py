"""Kinds of space, by their use."""

VEHICLES = ("vehicle", "garage")
MACHINERY = ("engine_room", "machinery", "steering_gear", "emergency_generator", "battery_room", "shaft_tunnel")
OCCUPIED = (
    *("cabin", "lounge", "dining", "office", "hospital", "pantry", "sauna", "accommodation"),
    *("galley", "laundry", "workshop", "wheelhouse", "control_station", "radio_room"),
)
