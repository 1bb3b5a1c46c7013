"""A box of 60 × 10 × 6 m in six compartments, with a house of two rooms on deck."""

import datetime

from keelcheck.testing import box, box_ship, cylinder

FRAMES = (0, 6, 16, 28, 40, 55, 60)
ROOMS = {
    "Steering": "steering_gear",
    "Engine room": "engine_room",
    "Auxiliaries": "machinery",
    "Store": "store",
    "Void": "void",
    "Fore peak": "void",
}


def ship(draught=3.0, **particulars):
    defaults = {"constructed": datetime.date(1999, 1, 1), "passengers": 100, "passenger_class": "II"}
    builder = box_ship((60, 10, 6), **{"draught": draught, **defaults, **particulars})
    for (name, use), aft, fore in zip(ROOMS.items(), FRAMES, FRAMES[1:], strict=False):
        builder.add("space", name, box((aft, -5, 0), (fore, 5, 6)), use=use)
        if aft:
            builder.add("bulkhead", f"Frame {aft}", box((aft - 0.004, -5, 0), (aft + 0.004, 5, 6)), watertight=True)
    builder.add("deck", "Main deck", box((0, -5, 5.992), (60, 5, 6)), watertight=True)
    builder.add("deckhouse", "House", box((30, -3, 6), (38, 3, 8.5)))
    builder.add("space", "Emergency room", box((30, -3, 6), (34, 3, 8.5)), use="emergency_generator")
    builder.add("space", "Lounge", box((34, -3, 6), (38, 3, 8.5)), use="lounge")
    return builder.add("bulkhead", "Partition", box((33.996, -3, 6), (34.004, 3, 8.5)), watertight=False)


def item(x, y=0.0, z=0.0, size=0.8):
    """A cube that stands on (x, y, z)."""
    return box((x - size / 2, y - size / 2, z), (x + size / 2, y + size / 2, z + size))


def run(aft, fore, y=0.0, z=2.5, diameter=0.2):
    return cylinder((aft, y, z), (fore, y, z), diameter / 2)


def before(year, month, day):
    return datetime.date(year, month, day) - datetime.timedelta(days=1)
