"""gl-yacht B.3.8, B.3.9 and C: fixed systems, detection, and what is left to a surveyor."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, amount, at_least, for_each, only_if
from keelcheck.arrangement import boundaries_of
from keelcheck_rules.firefighting.spaces import (
    ROUTES,
    deck_area,
    has_boiler,
    has_engines,
    has_flammable_liquids,
    used_as,
    volume,
    where,
)
from keelcheck_rules.firefighting.systems import SMOKE, detection, fixed_system, spray_rate, sprinklers
from keelcheck_rules.rulebooks import large_yachts
from keelcheck_rules.space_kinds import CATEGORY_A_DATA, CATEGORY_A_KW, VEHICLE, is_category_a

rules = RuleSet("gl-yacht", "firefighting")

_FOR_MACHINERY = ("co2", "gas", "water_spray")


@rules.rule(
    "engine-room-system",
    "C.2.2.1, Table 3.3",
    "Fixed extinguishing system for engines and boilers",
    basis="declared",
    each="space",
    reads=["space.use", "space.fixed_system", *CATEGORY_A_DATA],
)
@where(lambda space: is_category_a(space) or has_engines(space))
def engine_room_system(ship: Ship, space: Part) -> Result:
    """Needed from 375 kW, and for any oil-fired boiler. A space that has the system need declare neither."""
    if space.get("fixed_system") not in _FOR_MACHINERY and not space.get("oil_fired_boiler"):
        powerful = has_engines(space) and space["power_kw"] >= CATEGORY_A_KW
        only_if(powerful or has_boiler(space), "It has less than 375 kW and no oil-fired boiler")
    return fixed_system(space, _FOR_MACHINERY)


@rules.rule(
    "paint-locker-system",
    "C.2.2.1, Table 3.3",
    "Fixed extinguishing system for paint and flammable liquids",
    basis="declared",
    each="space",
    reads=["space.use", "space.flammable_liquids", "space.fixed_system"],
)
@where(has_flammable_liquids)
def paint_locker_system(ship: Ship, space: Part) -> Result:
    """Applies to paint stores, and to other stores marked as holding flammable liquids."""
    return fixed_system(space, ("co2", "powder", "water_spray"))


@rules.rule(
    "garage-spray",
    "C.2.4",
    "Water spray in garages",
    each="space",
    reads=["space.use", "space.fixed_system", "space.spray_l_min"],
)
@where(used_as(*VEHICLE))
def garage_spray(ship: Ship, space: Part) -> Iterator[Result]:
    """The flow is held against the area of the space in plan."""
    yield fixed_system(space, ("water_spray",))
    if space["fixed_system"] == "water_spray":
        yield spray_rate(space, 5)


@rules.rule(
    "garage-ventilation",
    "C.2.4",
    "Air changes in garages",
    each="space",
    reads=["space.use", "space.ventilation_m3_h"],
    part_left="Whether the ventilation is independent; the protection of electrical equipment",
)
@where(used_as(*VEHICLE))
def garage_ventilation(ship: Ship, space: Part) -> Result:
    """Ten changes an hour of the space's gross volume."""
    why, fix = f"a volume of {amount(volume(space), 'm³')}", "Raise the fans' flow by {gap}"
    return at_least("Its ventilation", space["ventilation_m3_h"], 10 * volume(space), "m³/h", why=why, fix=fix)


@rules.rule(
    "smoke-detection",
    "B.3.8",
    "Smoke detection on escape routes",
    each="space",
    applies=large_yachts,
    reads=["space.use", "detector.senses", "space.detection", "ship.gross_tonnage", "ship.large_yacht"],
)
@where(used_as(*ROUTES))
def smoke_detection(ship: Ship, space: Part) -> Result:
    """Looks for a smoke detector in each corridor, stairway and escape trunk."""
    return detection(ship, space, SMOKE)


@rules.rule(
    "special-outfit-protection",
    "B.3.9.8, B.3.9.9",
    "Detection and sprinklers in special outfit spaces",
    applies=large_yachts,
    reads=["space.special_outfit", "detector.senses", "space.detection", "space.sprinklers", "bulkhead.fire_rating"],
)
def special_outfit_protection(ship: Ship) -> Iterator[object]:
    """Sprinklers may be left out where all the spaces within one A or B class boundary cover no more
    than 50 m². The ship's outer skin counts as such a boundary."""
    spaces = [space for space in ship.parts("space") if space.get("special_outfit")]
    spaces = [space for space in spaces if space.get("use") not in ("sanitary", "void")]
    yield from for_each(spaces, lambda space: detection(ship, space, SMOKE))
    yield from for_each(spaces, lambda space: [] if _enclosed_area(ship, space) <= 50 else sprinklers(ship, space))


def _enclosed_area(ship: Ship, first: Part) -> float:
    """The deck area that a fire could spread over sideways without meeting an A or B class bulkhead."""
    spaces, area = [first], 0.0
    for space in spaces:
        area += deck_area(space)
        if area > 50:
            break
        for boundary in boundaries_of(ship, space):
            other = boundary.across(space)
            if boundary.is_deck or other is None or other.role != "space" or other in spaces:
                continue
            rated = (
                any(part.get("fire_rating", "none")[0] in "AB" for part in one.divisions) for one in boundary.patches
            )
            if other.get("use") != "open_deck" and not all(rated):
                spaces.append(other)
    return area


rules.manual(
    "fire-prevention",
    "C.1.2, C.1.3",
    "Stoves, heaters, gas systems and fuel line shields",
    "these are details of bought equipment, and the figure with the distances round an open flame is lost",
)
rules.manual(
    "fixed-system-design",
    "C.2.2.1, C.2.2.3, C.2.2.4, C.2.3.1.3",
    "Design of fixed systems and foam applicators",
    "their storage, release, sizing and approval, and a helideck's foam system, follow other rules",
)
