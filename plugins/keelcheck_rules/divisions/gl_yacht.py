"""gl-yacht B.2: structural fire protection of the smaller yachts."""

from __future__ import annotations

from dataclasses import replace

from keelcheck import Part, RuleSet, Ship, only_if
from keelcheck.arrangement import Boundary
from keelcheck_rules.divisions.closures import closures, judge_class
from keelcheck_rules.divisions.demands import A0, A60, NONE, STEEL, Demand, Doubt
from keelcheck_rules.divisions.plating import READS, judge_plating, on_topic
from keelcheck_rules.divisions.schemes import undrawn
from keelcheck_rules.divisions.spaces import (
    CONTROL,
    MACHINERY,
    burns_oil,
    has_use,
    is_negligible_risk,
    is_open_air,
    use_of,
)
from keelcheck_rules.divisions.stairs import rooms_shared
from keelcheck_rules.rulebooks import is_small_yacht

LARGE_TONNAGE = 500
_BY_SERVICE = {"unrestricted": A60, "restricted": "A-30", "protected": A0, "shallow": A0}
_ESCAPE_ROUTES = ("corridor", "stairway", "escape_trunk")

rules = RuleSet("gl-yacht", "divisions")


def is_large(ship: Ship) -> bool:
    return not is_small_yacht(ship) and ship["gross_tonnage"] >= LARGE_TONNAGE


def _without_tables(ship: Ship) -> None:
    large = not is_small_yacht(ship) and ship.get("gross_tonnage", 0) >= LARGE_TONNAGE
    only_if(not large, "From 500 GT and over 48 m, Tables 3.1 and 3.2 take its place")


def _between_sizes(ship: Ship) -> None:
    tonnage = ship.get("gross_tonnage")
    mixed = tonnage is not None and is_small_yacht(ship) == (tonnage >= LARGE_TONNAGE)
    only_if(mixed, "Length and tonnage do not point to different sections")


def _hazard(ship: Ship, space: Part) -> Part | None:
    """The control station or oil-fed machinery space that this space is, or as a stairway is part of."""
    rooms = (room for room in (space, *rooms_shared(ship, space)[0]) if room.role == "space" and room.get("use"))
    return next((room for room in rooms if has_use(room, *CONTROL) or burns_oil(room)), None)


def _hazard_boundary(ship: Ship, boundary: Boundary, _: bool) -> Demand:
    if is_open_air(boundary):
        return Demand(NONE)
    guarded = {side: hazard for side in boundary.sides if (hazard := _hazard(ship, side))}
    if not guarded:
        for side in boundary.sides:
            use_of(side)
        return Demand(NONE)
    if all(has_use(side, "wheelhouse", "radio_room") for side in (boundary.space, boundary.other)):
        return Demand(NONE)
    (space, hazard), service = next(iter(guarded.items())), ship.get("service")
    if len(guarded) > len(set(guarded.values())):
        return Demand(NONE)
    why = "a machinery space with oil-fed plant" if burns_oil(hazard) else "a control station"
    why += f" in {service} service" if service in ("restricted", "protected", "shallow") else ""
    demand = Demand(_BY_SERVICE[service or "unrestricted"], why, relaxed_by=() if service else ("service",))
    beyond = boundary.across(space)
    if beyond is None:
        return replace(demand, least=A0, relaxed_by=(), doubt=Doubt(undrawn(boundary), demand.least))
    harmless = False if len(guarded) > 1 else is_negligible_risk(beyond)
    if harmless or (beyond.role == "tank" and burns_oil(hazard)):
        return Demand(A0, f"{why}, next to a tank or a space of negligible risk,")
    unknown = "content" if beyond.role == "tank" else "negligible_fire_risk" if beyond.get("use") else "use"
    manned = has_use(beyond, "cabin", "lounge", "dining", "accommodation", "hospital", "office", *_ESCAPE_ROUTES)
    return demand.eased(A0, False if manned else harmless, unknown)


def _steel_boundary(ship: Ship, boundary: Boundary, _: bool) -> Demand:
    uses = [use_of(side) for side in boundary.sides]
    kind = next((use for use in uses if use in (*MACHINERY, "galley", "paint_store")), None)
    if kind is None or is_open_air(boundary):
        return Demand(NONE)
    return Demand(STEEL, f"a {'machinery space' if kind in MACHINERY else kind.replace('_', ' ')}")


def _escape_boundary(ship: Ship, boundary: Boundary, _: bool) -> Demand:
    routes = [use_of(side) in _ESCAPE_ROUTES for side in boundary.sides]
    within = boundary.other is not None and all(routes)
    if not any(routes) or within or is_open_air(boundary):
        return Demand(NONE)
    return Demand("B-0", "an escape route")


rules.rule(
    "machinery-boundary",
    "B.2.1.2",
    "Fire class round control stations and oil-fed machinery",
    each=on_topic(_hazard_boundary),
    applies=_without_tables,
    reads=[*READS[:3], "ship.service", "space.oil_machinery", "space.negligible_fire_risk", "tank.content"],
)(judge_plating)

rules.rule(
    "machinery-boundary-closure",
    "B.2.1.2",
    "Doors, windows and hatches in those boundaries",
    each=lambda ship: closures(ship, _hazard_boundary),
    applies=_without_tables,
    reads=["door.fire_rating", "window.fire_rating", "hatch.fire_rating", "door.closure"],
)(judge_class)

rules.rule(
    "steel-boundary",
    "B.2.1.1",
    "Steel round machinery spaces, galleys and flammable stores",
    each=on_topic(_steel_boundary),
    applies=_without_tables,
    reads=[*READS, "space.flammable_liquids", "space.cooking"],
    part_left="The shell and the outer walls and decks",
)(judge_plating)

rules.rule(
    "escape-route-boundary",
    "B.2.1.3",
    "B class round corridors and stairways",
    each=on_topic(_escape_boundary),
    applies=_without_tables,
    reads=READS[:3],
)(judge_plating)

rules.rule(
    "escape-route-closure",
    "B.2.1.3",
    "Doors, windows and hatches onto corridors and stairways",
    each=lambda ship: closures(ship, _escape_boundary),
    applies=_without_tables,
    reads=["door.fire_rating", "window.fire_rating", "hatch.fire_rating", "door.closure"],
)(judge_class)

rules.manual(
    "between-sizes",
    "B.2, B.3",
    "Which section governs",
    "only one of 48 m and 500 GT is passed, so neither heading fits. B.2 was applied; ask whether B.3 must be too",
    applies=_between_sizes,
)
rules.manual(
    "materials",
    "B.2.2",
    "Insulation, combustible linings and finishes",
    "their approvals, and what makes up for combustible linings, are matters of certificates",
)
rules.manual(
    "ventilation",
    "B.2.3",
    "Fire safety of the ventilation",
    "it follows B.3.10 only as far as is practicable, and otherwise another chapter",
    applies=_without_tables,
)
