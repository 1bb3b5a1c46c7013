"""gl-yacht B.2: structural fire protection of the smaller yachts."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from keelcheck import Part, RuleSet, Ship, only_if
from keelcheck.arrangement import Boundary
from keelcheck_rules.divisions import closures
from keelcheck_rules.divisions.demands import A0, A60, NONE, STEEL, Demand, Doubt, lack_of
from keelcheck_rules.divisions.plating import READS, judge_plating, on_topic
from keelcheck_rules.divisions.schemes import Scheme, undrawn
from keelcheck_rules.divisions.spaces import (
    KIND_READS,
    RISK_READS,
    burns_oil,
    has_use,
    is_inner_control_room,
    is_negligible_risk,
    is_open_air,
    may_burn_oil,
    use_of,
)
from keelcheck_rules.divisions.stairs import rooms_shared
from keelcheck_rules.rulebooks import is_from_500_gt, is_large_yacht, is_small_yacht
from keelcheck_rules.space_kinds import CONTROL, MAIN_MACHINERY

_BY_SERVICE = {"unrestricted": A60, "restricted": "A-30", "protected": A0, "shallow": A0}
_ESCAPE_ROUTES = ("corridor", "stairway", "escape_trunk")

rules = RuleSet("gl-yacht", "divisions")


def _without_tables(ship: Ship) -> None:
    decided = ship.get("large_yacht") or ship.get("gross_tonnage") is not None
    only_if(not (decided and is_large_yacht(ship)), "Under B.3, Tables 3.1 and 3.2 take its place")


def _between_sizes(ship: Ship) -> None:
    mixed = ship.get("gross_tonnage") is not None and is_small_yacht(ship) == is_from_500_gt(ship)
    only_if(mixed and not ship.get("large_yacht"), "It is clear which section governs")


def _hazard_boundary(ship: Ship, boundary: Boundary, _: bool) -> Demand:
    if is_open_air(boundary):
        return Demand(NONE)
    if guarded := _guarded(ship, boundary, lambda room: has_use(room, *CONTROL) or burns_oil(room)):
        return _round_hazard(ship, boundary, guarded)
    for side in boundary.sides:
        use_of(side)
    if unsure := _guarded(ship, boundary, may_burn_oil):
        strictest = _round_hazard(ship, boundary, unsure)
        enough = strictest.doubt.settled_by if strictest.doubt else strictest.least
        if enough != NONE:
            return Demand(NONE, doubt=Doubt(lack_of(next(iter(unsure.values())), "oil_machinery"), enough))
    return Demand(NONE)


def _guarded(ship: Ship, boundary: Boundary, is_hazard: Callable[[Part], bool]) -> dict[Part, Part]:
    """For each side, the hazardous room that it is, or that as a stairway it is part of."""
    return {
        side: room
        for side in boundary.sides
        for room in (side, *rooms_shared(ship, side)[0])
        if room.role == "space" and room.get("use") and is_hazard(room)
    }


def _round_hazard(ship: Ship, boundary: Boundary, guarded: dict[Part, Part]) -> Demand:
    bridge = all(has_use(side, "wheelhouse", "radio_room") for side in (boundary.space, boundary.other))
    inner = not boundary.is_deck and any(is_inner_control_room(ship, side) for side in boundary.sides)
    if bridge or inner or len(guarded) > len(set(guarded.values())):
        return Demand(NONE)
    (space, hazard), service = next(iter(guarded.items())), ship.get("service")
    why = "a control station" if has_use(hazard, *CONTROL) else "a machinery space with oil-fed plant"
    why += f" in {service} service" if service in ("restricted", "protected", "shallow") else ""
    demand = Demand(_BY_SERVICE[service or "unrestricted"], why, relaxed_by=() if service else ("service",))
    beyond = boundary.across(space)
    if beyond is None:
        return replace(demand, least=A0, relaxed_by=(), doubt=Doubt(undrawn(boundary), demand.least))
    harmless = False if len(guarded) > 1 else is_negligible_risk(beyond)
    if harmless:
        return Demand(A0, f"{why}, next to a space of negligible risk,")
    first = "content" if beyond.role == "tank" else "use"
    unknown = "negligible_fire_risk" if beyond.get(first) else first
    manned = has_use(beyond, "cabin", "lounge", "dining", "accommodation", "hospital", "office", *_ESCAPE_ROUTES)
    return demand.eased(A0, False if manned else harmless, unknown)


def _steel_boundary(ship: Ship, boundary: Boundary, _: bool) -> Demand:
    uses = [use_of(side) for side in boundary.sides]
    kind = next((use for use in uses if use in (*MAIN_MACHINERY, "galley", "paint_store")), None)
    if kind is None or is_open_air(boundary):
        return Demand(NONE)
    return Demand(STEEL, f"a {'machinery space' if kind in MAIN_MACHINERY else kind.replace('_', ' ')}")


def _escape_boundary(ship: Ship, boundary: Boundary, _: bool) -> Demand:
    routes = [use_of(side) in _ESCAPE_ROUTES for side in boundary.sides]
    within = boundary.other is not None and all(routes)
    if not any(routes) or within or is_open_air(boundary):
        return Demand(NONE)
    return Demand("B-0", "an escape route")


def _add(
    slugs: tuple[str, str],
    clause: str,
    what: str,
    round_what: str,
    scheme: Scheme,
    reads: Sequence[str],
    left: str = "",
) -> None:
    """One rule for the plating of the scheme's boundaries, and one for what closes the openings in them."""
    rules.rule(
        slugs[0],
        clause,
        f"{what} round {round_what}",
        each=on_topic(scheme),
        applies=_without_tables,
        reads=[*READS, *reads],
        part_left=left,
    )(judge_plating)
    rules.rule(
        slugs[1],
        clause,
        f"Doors, windows and hatches of {round_what}",
        each=lambda ship: closures.closures(ship, scheme),
        applies=_without_tables,
        reads=[*closures.READS, *reads],
    )(closures.judge_class)


_add(
    ("machinery-boundary", "machinery-boundary-closure"),
    "B.2.1.2",
    "Fire class",
    "control stations and oil-fed machinery",
    _hazard_boundary,
    [*RISK_READS, "ship.service"],
    "The shell and the outer walls and decks, and the pipes and cables that pass the boundaries",
)
_add(
    ("steel-boundary", "steel-boundary-closure"),
    "B.2.1.1",
    "Steel",
    "machinery spaces, galleys and flammable stores",
    _steel_boundary,
    KIND_READS,
    "The shell and the outer walls and decks",
)
_add(
    ("escape-route-boundary", "escape-route-closure"),
    "B.2.1.3",
    "B class",
    "corridors and stairways",
    _escape_boundary,
    ["space.use"],
)

rules.manual(
    "between-sizes",
    "B.2, B.3",
    "Which section governs",
    "only one of 48 m and 500 GT is passed, so neither heading fits. B.2 was checked and B.3 was not. "
    "Ask whether B.3 applies, and if so set large_yacht = true under [ship]",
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
