"""rbna E10.500: fighting fire in machinery spaces, from 500 GT."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from keelcheck import Part, Result, RuleSet, Ship, amount, manual, only_if, verdict
from keelcheck_rules.firefighting.counting import enough_in, qualifying
from keelcheck_rules.firefighting.entrances import at_each_entrance, at_hand
from keelcheck_rules.firefighting.extinguishers import (
    CHARGE_DATA,
    enough_extinguishers,
    holding,
    is_portable,
    within_reach,
)
from keelcheck_rules.firefighting.rbna_extinguishers import of_class
from keelcheck_rules.firefighting.rbna_scope import over_36_passengers
from keelcheck_rules.firefighting.spaces import burns_oil, fitted_in, has_boiler, has_large_engines, volume, where
from keelcheck_rules.firefighting.systems import fixed_system
from keelcheck_rules.rulebooks import chapter_e, is_passenger_ship
from keelcheck_rules.space_kinds import CATEGORY_A_DATA, is_category_a
from keelcheck_rules.verdicts import separately

rules = RuleSet("rbna", "firefighting")

TOTAL_FLOODING = ("co2", "gas", "high_expansion_foam", "water_spray")
_READS = ("space.use", *CATEGORY_A_DATA, "extinguisher.agent", *CHARGE_DATA)


def _large_foam(ship: Ship, space: Part, litres: float, outside: bool = False) -> Result:
    """The text does not say what is equivalent to so much foam, so another mobile extinguisher goes to a surveyor."""
    what = f"foam extinguishers of {litres:g} l"
    result = enough_extinguishers(ship, space, holding(foam=litres), 1, what, outside=outside)
    near = (at_hand if outside else fitted_in)(ship, space, "extinguisher") if result.status == "fail" else []
    others = qualifying(near, lambda one: one["agent"] in ("powder", "co2") and not is_portable(one), 1)
    if others:
        message = f"{space.name} has no foam extinguisher of {litres:g} l, but {others[0].name} may be equivalent"
        return manual(message, "Show from its approval that it is.", elements=[*others, space], key=what)
    return result


@rules.rule(
    "engine-room-system",
    "E10.401, E10.501 a, E10.502 b",
    "Fixed extinguishing system in machinery spaces of category A",
    basis="declared",
    each="space",
    applies=chapter_e,
    reads=["space.use", *CATEGORY_A_DATA, "space.fixed_system"],
)
@where(is_category_a)
def engine_room_system(ship: Ship, space: Part) -> Result:
    """Gas, high-expansion foam or water spray."""
    return fixed_system(space, TOTAL_FLOODING)


@rules.rule(
    "engine-room-extinguishers",
    "E10.502 c",
    "Extinguishers for combustion engines",
    each="space",
    applies=chapter_e,
    reads=[*_READS, "ship.passengers"],
    part_left="Whether the large extinguishers can be brought to every fire hazard",
)
@where(has_large_engines)
def engine_room_extinguishers(ship: Ship, space: Part) -> Iterator[object]:
    """Portable powder and CO2 count as equivalent to foam. On a cargo ship the 45 l extinguisher may stand just
    outside."""
    return separately(
        number=lambda: enough_extinguishers(ship, space, of_class("B"), 2, "portable class B extinguishers"),
        walk=lambda: within_reach(ship, space, of_class("B"), 10),
        large=lambda: _large_foam(ship, space, 45, outside=not is_passenger_ship(ship)),
    )


@rules.rule(
    "foam-applicator",
    "E10.501 b, E10.502 c",
    "Foam applicator for engines and boilers",
    each="space",
    applies=chapter_e,
    reads=["space.use", *CATEGORY_A_DATA],
)
@where(is_category_a)
def foam_applicator(ship: Ship, space: Part) -> Result:
    """That of a boiler room without engines may be just outside its entrance."""
    found = (fitted_in if has_large_engines(space) else at_hand)(ship, space, "foam_applicator")
    return enough_in(space, "foam applicators", found, 1)


@rules.rule(
    "boiler-room-extinguishers",
    "E10.501 b",
    "Extinguishers for oil-fired boilers and oil fuel units",
    each="space",
    applies=chapter_e,
    reads=[*_READS, "space.boiler_kw"],
    part_left="The sand box, and the reach of the large extinguisher's hose",
)
@where(burns_oil)
def boiler_room_extinguishers(ship: Ship, space: Part) -> Iterator[Result]:
    """A space of category A without engines is taken to hold a boiler or an oil fuel unit. Only a boiler needs the
    135 l extinguisher, and a domestic one under 175 kW does not."""
    yield enough_extinguishers(ship, space, of_class("B"), 2, "portable class B extinguishers")
    if has_boiler(space) and space.get("boiler_kw", 175) >= 175:
        yield replace(_large_foam(ship, space, 135), relaxed_by=["boiler_kw"] * (space.get("boiler_kw") is None))


@rules.rule(
    "engine-room-entrances",
    "E10.302 a, Table T.E1.701.3",
    "An extinguisher at each entrance to an unattended engine room",
    each="space",
    applies=chapter_e,
    reads=[*_READS, "space.unattended"],
)
@where(lambda space: is_category_a(space) and space.get("unattended") is not False)
def engine_room_entrances(ship: Ship, space: Part) -> Iterator[Result]:
    """Within 3 m of each door, or of either end of a stair or ladder that leads in."""
    for result in at_each_entrance(ship, space, of_class("B"), "class B extinguishers"):
        if result.status == "pass" or space["unattended"]:
            yield result


@rules.rule(
    "fog-applicators",
    "E10.505",
    "Fog applicators in machinery spaces of category A",
    each="space",
    applies=over_36_passengers,
    reads=["space.use", *CATEGORY_A_DATA, "ship.passengers"],
)
@where(is_category_a)
def fog_applicators(ship: Ship, space: Part) -> Result:
    """They must be modelled in the space."""
    return enough_in(space, "fog applicators", fitted_in(ship, space, "fog_applicator"), 2)


def _needs_local_application(ship: Ship) -> None:
    chapter_e(ship)
    only_if(is_passenger_ship(ship) or ship["gross_tonnage"] >= 2000, "It is a cargo ship under 2000 GT")


@rules.rule(
    "local-application",
    "E10.506",
    "Local application system in large machinery spaces",
    each="space",
    applies=_needs_local_application,
    reads=["space.use", *CATEGORY_A_DATA, "space.local_application", "ship.passengers"],
    part_left="What it covers, how it is released, and its alarms",
)
@where(is_category_a)
def local_application(ship: Ship, space: Part) -> Result:
    """The gross volume is measured from the space."""
    only_if(volume(space) > 500, "Its volume is not above 500 m³")
    fitted = space["local_application"]
    message = f"{space.name}, of {amount(volume(space), 'm³')}, has {'a' if fitted else 'no'} local application system"
    fix = "Fit one over the engines, boiler fronts and purifiers"
    return verdict(fitted, message, fix=fix, measured="fitted" if fitted else "none", required="fitted")


rules.manual(
    "other-machinery",
    "E10.503, E10.504",
    "Steam machinery and other fire hazards",
    "the model does not tell steam plant apart, and the society decides what other machinery needs",
    applies=chapter_e,
)
