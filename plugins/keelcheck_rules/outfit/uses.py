"""Kinds of space, by their use."""

OCCUPIED = (
    *("cabin", "lounge", "dining", "office", "hospital", "pantry", "sauna", "accommodation"),
    *("galley", "laundry", "workshop", "wheelhouse", "control_station", "radio_room"),
)
