"""Verdicts on the bulkheads themselves that several rulebooks share."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import shapely

from keelcheck import Part, Result, RuleSet, Ship, amount, at_least, between, manual, verdict
from keelcheck.arrangement import (
    Bulkhead,
    collision_bulkhead,
    inboard_distances,
    main_bulkheads,
    watertight_bulkheads,
    wet_breadth,
)
from keelcheck.geometry import Array
from keelcheck_rules.bulkheads.closures import all_closures, closures_below_deck
from keelcheck_rules.bulkheads.drawings import bow_profile, bulkhead_view, inboard_plan
from keelcheck_rules.bulkheads.layout import abaft_forward_perpendicular, plating_between
from keelcheck_rules.bulkheads.leaks import Gap, gaps_in

_FAULTS = {
    "deck": ("does not reach the deck", "Carry the plating up to the bulkhead deck"),
    "lower deck": ("ends at a deck below the bulkhead deck", "Carry the plating up to the bulkhead deck"),
    "shell": ("does not reach the shell", "Carry the plating out to the shell"),
    "hole": ("has a hole with nothing to close it", "Plate it over, or model the door, pipe or transit that fills it"),
    "edge": ("has an edge that meets nothing watertight", "Carry it to the shell or to watertight plating"),
}


def lacking(what: str, fix: str, ship: Ship, x: float, unsure: list[Part]) -> Result:
    """The failure for a bulkhead that is not there, shown at the station where it is wanted."""
    return verdict(
        False,
        f"There is no watertight {what}",
        fix=fix,
        measured=0,
        required=1,
        limit="min",
        elements=unsure or [ship.hull],
        location=(x, *ship.hull.centre[1:]),
        relaxed_by=["watertight"] if unsure else [],
    )


def collision_position(ship: Ship, least: float, most: float, working: list[str]) -> Result:
    """Every step of the collision bulkhead must lie from `least` to `most` abaft the forward perpendicular."""
    bulkhead, bow = collision_bulkhead(ship), ship.forward_perpendicular
    unsure = plating_between(ship, bow - most, bow - least)
    if bulkhead is None:
        fix = f"Fit one between x = {bow - most:.2f} m and x = {bow - least:.2f} m"
        return lacking("collision bulkhead", fix, ship, bow - (least + most) / 2, unsure)
    nearest, farthest = abaft_forward_perpendicular(ship, bulkhead)
    distance = nearest if nearest - least <= most - farthest else farthest
    result = between(
        f"The distance of {bulkhead.name} abaft the forward perpendicular",
        distance,
        least,
        most,
        "m",
        fix_low="Move it aft by {gap}",
        fix_high="Move it forward by {gap}",
        drawn=True,
        elements=bulkhead.parts,
        location=(bow - distance, *bulkhead.part.centre[1:]),
        working=[f"The forward perpendicular is at x = {bow:.3f} m", *working],
        relaxed_by=["watertight"] if unsure else [],
    )
    spare = [
        f"set collision = true on {each.name}" for each in main_bulkheads(ship) if _within(ship, each, least, most)
    ]
    spare += [f"make {part.name} watertight" for part in plating_between(ship, bow - most, bow - least, False)]
    if result.status == "fail" and spare:
        result = replace(result, fix=f"{result.fix}, or {spare[0]}")
    return replace(result, figure=partial(bow_profile, ship, bulkhead, least, most, result.status == "pass"))


def _within(ship: Ship, bulkhead: Bulkhead, least: float, most: float) -> bool:
    return all(least <= distance <= most for distance in abaft_forward_perpendicular(ship, bulkhead))


def add_tightness_rules(rules: RuleSet, plating_clause: str, closure_clause: str) -> None:
    """Every book wants its watertight bulkheads whole, and whatever is set in them as tight."""
    rules.rule(
        "bulkhead-tight",
        plating_clause,
        "Watertight bulkheads reach the shell and the deck, and have no open hole",
        each=bulkheads_in_hull,
        reads=["bulkhead.watertight", "deck.watertight"],
    )(_tightness)
    rules.rule(
        "closure-tight",
        closure_clause,
        "Doors and windows in watertight bulkheads are watertight",
        basis="declared",
        each=_movable_closures,
        reads=["door.closure", "window.closure", "hatch.closure"],
    )(_closure_tightness)


def bulkheads_in_hull(ship: Ship) -> list[Bulkhead]:
    top = ship.hull.bounds[1, 2]
    return [bulkhead for bulkhead in watertight_bulkheads(ship) if bulkhead.mesh.bounds[0, 2] < top - 0.05]


def _tightness(ship: Ship, bulkhead: Bulkhead) -> Iterator[Result]:
    """A main bulkhead must fill the hull's section, but for closures, tanks, pipes and walled trunks.

    Every edge of other watertight plating must meet the hull, a tank or more such plating. Gaps of up to 25 mm at the
    hull and round a closure are taken as the model's inexactness.
    """
    leaks = [gap for gap in gaps_in(ship, bulkhead) if gap.kind != "trunk"]
    if not leaks:
        message = f"{bulkhead.name} is closed all round and has no open hole"
        yield verdict(
            True, message, fix="", measured=0, required=0, limit="max", unit="m²", elements=bulkhead.parts, key="closed"
        )
    seen: Counter[str] = Counter()
    for gap in leaks:
        seen[gap.kind] += 1
        yield _leak(ship, bulkhead, gap, f"{gap.kind} {seen[gap.kind]}")


def _leak(ship: Ship, bulkhead: Bulkhead, gap: Gap, key: str) -> Result:
    if gap.kind == "lower deck" and _all_end_lower(ship):
        message = f"{bulkhead.name} ends at a watertight deck below the hull's top, as the other bulkheads do"
        fix = "If that is the bulkhead deck, end the hull there and model what is above as a superstructure"
        return manual(message, fix, elements=bulkhead.parts, location=gap.location, key=key)
    fault, fix = _FAULTS[gap.kind]
    unit = "m" if gap.kind == "edge" else "m²"
    place = ", ".join(f"{axis} = {round(value, 2) + 0.0:.2f}" for axis, value in zip("xyz", gap.location, strict=True))
    return verdict(
        False,
        f"{bulkhead.name} {fault}: {amount(gap.size, unit, 3)} is open round {place} m",
        fix=fix,
        measured=gap.size,
        required=0,
        limit="max",
        unit=unit,
        elements=bulkhead.parts,
        location=gap.location,
        key=key,
        figure=partial(bulkhead_view, ship, bulkhead, gap.shape),
    )


def _all_end_lower(ship: Ship) -> bool:
    others = [bulkhead for bulkhead in main_bulkheads(ship) if bulkhead is not collision_bulkhead(ship)]
    ends = [[gap for gap in gaps_in(ship, bulkhead) if gap.kind == "lower deck"] for bulkhead in others]
    return len(ends) > 1 and all(gaps and gaps[0].shape.bounds[1] > ship.draught for gaps in ends)


def _movable_closures(ship: Ship) -> list[Part]:
    return closures_below_deck(ship, "door", "window", "hatch")


def _closure_tightness(ship: Ship, part: Part) -> Result:
    """Concerns those whose lower edge is below the bulkhead deck."""
    bulkhead, closure = all_closures(ship)[part].bulkhead, part["closure"]
    return verdict(
        closure == "watertight",
        f"{part.name} is {closure}, in the watertight bulkhead {bulkhead.name}",
        fix=f"Fit a watertight {part.role}, or plate the opening over",
        measured=closure,
        required="watertight",
        elements=[part, bulkhead.part],
    )


def inboard_of_a_fifth(ship: Ship, name: str, points: Array, elements: list[Part]) -> Result:
    """All the points must lie a fifth of the breadth inboard of the shell at the deepest waterline."""
    distances, fifth = inboard_distances(ship, points), wet_breadth(ship) / 5
    return at_least(
        f"The distance of {name} from the ship's side",
        float(distances.min()),
        fifth,
        "m",
        why="B/5",
        fix="Move it inboard by {gap}",
        drawn=True,
        elements=elements,
        location=points[distances <= distances.min() + 1e-6].mean(axis=0),
        figure=partial(inboard_plan, ship, name, shapely.multipoints(points[:, :2]), fifth),
    )
