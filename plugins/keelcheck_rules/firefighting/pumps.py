"""Fire pumps and hoses: how many there are, and whether one fire can stop them all."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations

from keelcheck import MissingData, Part, Result, Ship, at_least, listed, only_if, verdict
from keelcheck.arrangement import boundaries_of
from keelcheck_rules.firefighting.counting import Test, flagged, qualifying
from keelcheck_rules.firefighting.spaces import room_of

Rooms = Sequence[Part | None]


def is_power_driven(pump: Part) -> bool:
    return bool(pump["power_driven"])


def powered_pumps(ship: Ship) -> list[Part]:
    """All the fire pumps but those known to be hand pumps."""
    return [pump for pump in ship.parts("fire_pump") if pump.get("power_driven", True)]


def main_pumps(ship: Ship) -> list[Part]:
    """A pump not marked as the emergency one or as a hand pump must meet all that is asked of a main pump."""
    return [pump for pump in powered_pumps(ship) if not pump.get("emergency")]


def emergency_pumps(ship: Ship) -> list[Part]:
    return [pump for pump in ship.parts("fire_pump") if pump.get("emergency")]


def enough_pumps(
    pumps: Sequence[Part], needed: int, what: str, test: Test = lambda _: True, *, why: str = "the rule", fix: str = ""
) -> Result:
    found = qualifying(pumps, test, needed)
    fix = fix or "Fit {gap} more"
    return at_least(f"The number of {what}", len(found), needed, "", why=why, fix=fix, elements=pumps, key=what)


def rooms_of(ship: Ship, pumps: Sequence[Part]) -> list[Part | None]:
    return list(dict.fromkeys(room_of(ship, pump) for pump in pumps))


def in_one_room(ship: Ship, rooms: Rooms) -> bool:
    """Spaces that adjoin with no plating between them may be one room, so the plating is asked for."""
    if len(rooms) < 2:
        return True
    spaces = [room for room in rooms if room is not None]

    def open_to(one: Part, other: Part) -> bool:
        shared = (boundary for boundary in boundaries_of(ship, one) if other in boundary.sides)
        return any(not any(patch.divisions for patch in boundary.patches) for boundary in shared)

    if len(spaces) == len(rooms) and all(open_to(*pair) for pair in combinations(spaces, 2)):
        fix = "Model the bulkhead or deck between them. If there is none, draw them as one space."
        raise MissingData("the plating that parts the pumps' spaces", fix, spaces)
    return False


def survive_a_fire(ship: Ship, pumps: Sequence[Part], burn_together: Callable[[Ship, Rooms], bool], fix: str) -> Result:
    """Whether some of these pumps stand clear of any one fire."""
    rooms = rooms_of(ship, pumps)
    apart = not burn_together(ship, rooms)
    places = listed(room.name if room else "the open" for room in rooms) or "no space, for there are none"
    return verdict(
        apart,
        f"The fire pumps stand in {places}; one fire {'cannot' if apart else 'can'} stop them all",
        fix=fix,
        measured="separated" if apart else "together",
        required="separated",
        elements=[*pumps, *filter(None, rooms)],
        key="separation",
    )


def independently_powered(pump: Part) -> Result:
    fix = "Drive it by its own engine, or from the emergency switchboard"
    return flagged(pump, "independent_power", "powered from outside the main pumps' space", fix)


def has_hose(hydrant: Part) -> bool:
    return bool(hydrant["hose_length_m"] > 0)


def keeps_a_hose(_: Ship, hydrant: Part) -> None:
    only_if(hydrant.get("hose_length_m") != 0, "No hose is kept at it")


def enough_hoses(ship: Ship, hydrants: Sequence[Part], needed: int, why: str) -> Result:
    """Hoses kept at these hydrants, and the spares."""
    spares = ship.get("spare_hoses")
    kept = qualifying(hydrants, has_hose, needed - (spares or 0))
    return at_least(
        "The number of fire hoses",
        len(kept) + (spares or 0),
        needed,
        "",
        why=why,
        fix="Carry {gap} more, each with its nozzle",
        elements=hydrants,
        key="hoses",
        relaxed_by=["spare_hoses"] * (spares is None),
    )
