"""Arrangements that the tests of several rulebooks start from."""

from keelcheck.testing import box
from tests.escape.ships import DECK, LOWER, Layout


def cabin_deck(ship: Layout, z=DECK, width=1.2, length=12.0):
    """A corridor from x = 20 with a cabin beside it, and no way out yet."""
    ship.room("Corridor", "corridor", (20, 0, 20 + length, width), z).room("Cabin", "cabin", (20, -3, 24, 0), z)
    return ship.door("Cabin door", 22, 0, "y", z)


def through_corridor(ship: Layout, width=1.2):
    """The same on deck, with an outer door at each end."""
    cabin_deck(ship, width=width)
    for name, x in (("Aft door", 20), ("Fore door", 32)):
        ship.door(name, x, width / 2, "x", width=min(0.9, width))
    return ship


def dead_end(ship: Layout, length):
    """The corridor has its aft door, and a side door whose forward jamb is `length` from the fore end."""
    return through_corridor(ship).remove("Fore door").door("Side door", 32 - length - 0.45, 1.2, "y")


def stair_up(ship: Layout, name="Stair", x=20.0, door=0.9, width=0.9, run=3.0, **attributes):
    """A stairway to port of a corridor below deck, with its stair up to the open deck."""
    ship.room(f"{name}way", "stairway", (x, 1.2, x + 5.5, 3.6), LOWER)
    ship.door(f"{name}way door", x + 0.6, 1.2, "y", LOWER, width=door)
    ship.add("hatch", f"{name} hatch", box((x + 1.2, 1.4, DECK), (x + 1.2 + run, 1.4 + width, DECK + 0.05)))
    return ship.stair(name, x + 1.2, x + 1.2 + run, (1.4, 1.4 + width), LOWER, **attributes)


def engine_room(ship: Layout, use="engine_room", plan=(5, -4, 15, 4), **attributes):
    return (
        ship.room("Machinery", use, plan, LOWER, **attributes).ladder("Ladder", 6, 0, material="steel").absent("stair")
    )


def trunk(ship: Layout, side=0.8, **door):
    ship.room("Trunk", "escape_trunk", (15, 0, 15 + side, 1.0), LOWER)
    ship.door("Trunk door", 15, 0.5, "x", LOWER, width=0.7, **{"self_closing": True, "material": "steel", **door})
    return ship.ladder("Trunk ladder", 15.5, 0.5, hatch=0.6, material="steel")


def verdicts(findings):
    """The statuses that say something, in order."""
    return sorted(finding.status for finding in findings if finding.status != "not_applicable")
