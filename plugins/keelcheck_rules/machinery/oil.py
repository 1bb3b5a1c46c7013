"""The demands on oil tanks that uk-passenger and rbna share."""

from __future__ import annotations

from keelcheck import Part, Result, Ship, at_least, at_most, only_if
from keelcheck.arrangement import above_freeboard_deck, parts_near
from keelcheck_rules.machinery.rooms import UK_CATEGORY_A_KW, counts_as_category_a, foot_of
from keelcheck_rules.machinery.tanks import OILS, beyond_collision_bulkhead, is_double_bottom, stands_within


def fuel_tanks(ship: Ship) -> list[Part]:
    return [tank for tank in ship.parts("tank") if tank.get("content") in (None, "fuel")]


def oil_tanks(ship: Ship) -> list[Part]:
    return [tank for tank in ship.parts("tank") if tank.get("content") in (None, *OILS)]


def category_a_around(ship: Ship, tank: Part, least_kw: float = UK_CATEGORY_A_KW) -> Part | None:
    """The space of category A that a fuel tank stands in. An emergency generator may have its own tank beside it."""
    ship.parts("space")
    near = [] if is_double_bottom(ship, tank) else parts_near(ship, tank.bounds, "space")
    around = (space for space in near if stands_within(tank, space) and space["use"] != "emergency_generator")
    if room := next((space for space in around if counts_as_category_a(ship, space, least_kw)), None):
        tank["content"]
    return room


def flash_point_in(tank: Part, room: Part) -> Result:
    why, fix = f"a tank in {room.name}", "Keep this fuel outside the space"
    return at_least("The flash point of its fuel", tank["flash_point_c"], 60, "°C", why=why, fix=fix)


def abaft_fore_peak(ship: Ship, tank: Part) -> Result:
    """How far a tank in the hull reaches beyond the fore face of the collision bulkhead, steps included."""
    only_if(above_freeboard_deck(ship, foot_of(tank))[0] < -0.15, "It stands above the bulkhead deck")
    reach, point = beyond_collision_bulkhead(ship, tank)
    if reach > 0.0005:
        tank["content"]
    fix = "Carry no oil in it, or end it {gap} further aft"
    return at_most("Its reach into the fore peak", max(reach, 0.0), 0, "m", fix=fix, drawn=True, location=point)
