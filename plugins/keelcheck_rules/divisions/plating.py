"""Holds the plating of a boundary against what is demanded of it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from keelcheck import MissingData, NotApplicable, Part, Result, Ship, amount, listed, manual, verdict
from keelcheck.arrangement import Boundary, Patch
from keelcheck_rules.divisions.demands import NONE, STEEL, Demand, class_of, higher, rank, reservation
from keelcheck_rules.divisions.figures import division_plan
from keelcheck_rules.divisions.schemes import Division, Scheme, divisions
from keelcheck_rules.divisions.spaces import is_open_air
from keelcheck_rules.divisions.stairs import is_well, may_be_open

READS = (
    *(f"{role}.fire_rating" for role in ("bulkhead", "deck", "hull", "superstructure", "deckhouse", "tank")),
    *(f"{role}.material" for role in ("bulkhead", "deck", "hull", "superstructure", "deckhouse")),
)
_FIT = 0.05
_NO_DIVISION = "no division"


def on_topic(scheme: Scheme, topic: str = "table") -> Callable[[Ship], list[Division]]:
    """For a rule's `each`: the divisions that it reports."""

    def each(ship: Ship) -> list[Division]:
        return [division for division in divisions(ship, scheme) if division.demand.topic == topic]

    return each


def judge_plating(ship: Ship, division: Division) -> Result:
    """The weakest plating of each boundary counts, and of several layers the best. A gap in it fails.

    Where no plate is drawn, the skin of the hull, a house or a tank is the division. A tank that stands inside the
    space does not bound it. A-0 in place of B-15 goes to a surveyor.
    """
    boundary, demand = division.boundary, division.demand
    open_by_right = boundary.other is None or is_open_air(boundary) or may_be_open(ship, boundary, demand.stair_rule)
    patches, shell = list(division.patches), _tank_shell(boundary)
    if shell is not None:
        patches, open_by_right = (
            [patch if patch.divisions else replace(patch, divisions=shell) for patch in patches],
            True,
        )
    patches = [patch for patch in patches if patch.divisions or not open_by_right]
    if gaps := [patch for patch in patches if not patch.divisions]:
        if demand.least == NONE:
            return _in_doubt(division, f"Nothing divides {division.name}", gaps)
        return _gap(ship, division, gaps)
    if not patches:
        if demand.doubt and isinstance(demand.doubt.cause, MissingData):
            raise demand.doubt.cause
        raise NotApplicable(
            "It has no plating of its own: it is a doorway, a stair well, a tank in the room or open to the air"
        )
    if demand.least != NONE and (short := _short_of(patches, demand.least)):
        return _verdict(ship, division, short, met=False)
    if doubt := demand.doubt:
        unsettled = doubt.settled_by is None or not all(_surely(patch, doubt.settled_by) for patch in patches)
        if unsettled:
            return _in_doubt(division, f"The {_kind(division)} between {division.name}", patches)
        if demand.least == NONE:
            division = replace(division, demand=Demand(doubt.settled_by or NONE, "the strictest case"))
    if not open_by_right and is_well(ship, boundary):
        return manual(
            f"A stair or ladder reaches the deck between {division.name}, which has no hole or hatch for it",
            f"Model the hatch or the enclosure that keeps this deck {demand.least}",
            elements=[*_plates(patches), *boundary.sides],
            location=patches[0].point,
        )
    if reasons := {patch: why for patch in patches if (why := reservation(patch.divisions, demand))}:
        first, why = next(iter(reasons.items()))
        return manual(
            f"The {_kind(division)} between {division.name} {why}; {_needs(demand)}",
            f"Have it accepted, or build it {'of steel' if demand.least == STEEL else 'to B-15 or A-15'}",
            elements=[*_plates(reasons), *boundary.sides],
            location=first.point,
        )
    return _verdict(ship, division, {patch: _class(patch, division.demand.least) for patch in patches}, met=True)


def _tank_shell(boundary: Boundary) -> tuple[Part, ...] | None:
    """What stands in for absent plating: the tank, or nothing if that is inside the space. None without a tank."""
    for tank in (side for side in boundary.sides if side.role == "tank"):
        room = boundary.across(tank) or tank
        inside = (tank.bounds[0] >= room.bounds[0] - _FIT).all() and (tank.bounds[1] <= room.bounds[1] + _FIT).all()
        return () if inside else (tank,)
    return None


def _class(patch: Patch, needed: str) -> str:
    """The best of its layers. A layer that lacks data matters only if the others fall short."""
    classes, absent = [], []
    for part in patch.divisions:
        try:
            classes.append(class_of(part, needed))
        except MissingData as problem:
            absent.append(problem)
    best = higher(NONE, *classes)
    if absent and rank(best) < rank(needed):
        raise absent[0]
    return best


def _surely(patch: Patch, needed: str) -> bool | None:
    """Whether it reaches the class; None if the data does not tell."""
    try:
        return rank(_class(patch, needed)) >= rank(needed)
    except MissingData:
        return None


def _short_of(patches: Iterable[Patch], needed: str) -> dict[Patch, str]:
    """The patches below a class. A sure failure comes before absent data."""
    short, absent = {}, []
    for patch in patches:
        try:
            if rank(found := _class(patch, needed)) < rank(needed):
                short[patch] = found
        except MissingData as problem:
            absent.append(problem)
    if absent and not short:
        alike = [part for problem in absent if problem.what == absent[0].what for part in problem.parts]
        raise MissingData(absent[0].what, absent[0].fix, alike)
    return short


def _kind(division: Division) -> str:
    return "deck" if division.boundary.is_deck else "bulkhead"


def _plates(patches: Iterable[Patch]) -> list[Part]:
    return list(dict.fromkeys(part for patch in patches for part in patch.divisions))


def _needs(demand: Demand) -> str:
    needed = "steel or an equivalent" if demand.least == STEEL else demand.least
    return f"{demand.why} needs {needed}" + (f" ({demand.source})" if demand.source else "")


def _verdict(ship: Ship, division: Division, classes: dict[Patch, str], met: bool) -> Result:
    demand, patches = division.demand, sorted(classes, key=lambda patch: (rank(classes[patch]), -patch.area))
    plates, found = _plates(patches), classes[patches[0]]
    names, area = listed(plate.name for plate in plates), amount(sum(patch.area for patch in patches), "m²", 3)
    if demand.least == STEEL and not met:
        found = plates[0]["material"]
        fix = f"Build {names} of steel, or insulate it to an A class and declare that"
    else:
        fix = f"Bring {names} up to {demand.least} over the {area} between {division.name}"
    state = "has no fire class" if found == NONE else f"is {found}"
    return verdict(
        met,
        f"The {_kind(division)} between {division.name} {state}; {_needs(demand)}",
        fix=fix,
        measured=found,
        required=demand.least,
        limit="min",
        elements=[*plates, *division.boundary.sides],
        location=patches[0].point,
        relaxed_by=demand.relaxed_by,
        figure=None if met else lambda: division_plan(ship, division, patches),
    )


def _gap(ship: Ship, division: Division, gaps: list[Patch]) -> Result:
    boundary, demand, kind = division.boundary, division.demand, _kind(division)
    if not boundary.divisions:
        ship.parts(kind)
    area, largest = amount(sum(gap.area for gap in gaps), "m²", 3), max(gaps, key=lambda gap: gap.area)
    weak = [patch for patch in division.patches if patch.divisions and _surely(patch, demand.least) is False]
    names = listed(plate.name for plate in _plates(weak))
    return verdict(
        False,
        f"Nothing divides {division.name} over {area}"
        + f", and the rest of {names} falls short" * bool(weak)
        + f"; {_needs(demand)}",
        fix=f"Close the opening with {demand.least} plating" + f", and bring {names} up to that" * bool(weak),
        measured=_NO_DIVISION,
        required=demand.least,
        limit="min",
        elements=[*boundary.divisions, *boundary.sides],
        location=largest.point,
        figure=lambda: division_plan(ship, division, gaps),
    )


def _in_doubt(division: Division, subject: str, patches: list[Patch]) -> Result:
    doubt = division.demand.doubt
    assert doubt is not None
    if isinstance(doubt.cause, MissingData):
        raise doubt.cause
    source = f" ({division.demand.source})" if division.demand.source else ""
    return manual(
        f"{subject}: {doubt.cause}{source}",
        f"Have it agreed, or build it to {doubt.settled_by}" if doubt.settled_by else "Have its class agreed",
        elements=[*_plates(patches), *division.boundary.sides],
        location=patches[0].point,
    )
