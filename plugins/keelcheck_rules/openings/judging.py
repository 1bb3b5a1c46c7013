"""Comparisons that several rulebooks make in the same way."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial, wraps
from typing import Any

from keelcheck import Part, Result, Ship, at_least, at_most, for_each, manual, only_if, verdict
from keelcheck.geometry import Array
from keelcheck_rules.openings.leaves import Leaf, above_sheer_line
from keelcheck_rules.openings.measure import Stand
from keelcheck_rules.verdicts import left_to_surveyor

_TIGHTNESS = ("open", "sprayproof", "weathertight", "watertight")
# How far beyond a figure that is given as approximate a surveyor still has to decide.
_APPROXIMATELY = 1.1


def where_modelled(role: str) -> Callable[[Callable[[Ship, Part], Any]], Callable[[Ship], Iterator[Any]]]:
    """Judges each part of a kind that models seldom show. With none modelled, a surveyor looks for them on board."""

    def decorate(judge: Callable[[Ship, Part], Any]) -> Callable[[Ship], Iterator[Any]]:
        @wraps(judge)
        def judge_all(ship: Ship) -> Iterator[Any]:
            if not ship.find(role):
                only_if(role not in ship.file.absent, f"The ship file says that the ship has no {role}")
                fix = f"Model any with the role {role}, or list {role} under [ship] absent."
                yield manual(f"No {role.replace('_', ' ')} is modelled: check any that is fitted", fix)
            yield from for_each(ship.find(role), partial(judge, ship))

        return judge_all

    return decorate


def high_enough(what: str, stand: Stand, required: float, why: str, relaxed_by: Sequence[str] = ()) -> Result:
    result = at_least(
        what,
        stand.height,
        required,
        "mm",
        why=why,
        fix="Raise it by {gap}",
        drawn=True,
        location=stand.spot,
        relaxed_by=relaxed_by,
    )
    return replace(result, message=result.message + stand.remark)


def waterline_clearance(ship: Ship, leaf: Leaf, required: float, why: str, relaxed_by: Sequence[str] = ()) -> Result:
    return _above_waterline(ship, leaf.lowest, required, why, relaxed_by)


def _above_waterline(ship: Ship, spot: Array, required: float, why: str, relaxed_by: Sequence[str]) -> Result:
    stand = Stand((spot[2] - ship.draught) * 1000, spot, spot, spot[0])
    return high_enough("Its lower edge's height above the waterline", stand, required, why, relaxed_by)


def sill_above_line(ship: Ship, part: Part, clearance: float, why: str, relaxed_by: Sequence[str] = ()) -> Result:
    """Against a line parallel to the deck at side, whose lowest point is `clearance` mm above the waterline."""
    over_line, spot = above_sheer_line(ship, part)
    sheer = (spot[2] - ship.draught) * 1000 - over_line
    result = _above_waterline(ship, spot, clearance + sheer, why, relaxed_by)
    return replace(result, working=[f"{clearance:.0f} mm, and {sheer:.0f} mm for the rise of the deck at side here"])


def at_least_as_tight(closure: str | None, needed: str) -> bool:
    return closure is not None and _TIGHTNESS.index(closure) >= _TIGHTNESS.index(needed)


def tight_enough(part: Part, needed: str, why: str) -> Result:
    closure = part["closure"]
    return verdict(
        at_least_as_tight(closure, needed),
        f"Its closure is {closure}; {why} must be {needed}",
        fix=f"Fit a {needed} closure",
        measured=closure,
        required=needed,
        limit="min",
    )


def cannot_open(window: Part, where: str, fix: str = "Fit a fixed pane") -> Result:
    kind = "opening" if window["opens"] else "fixed"
    return verdict(
        kind == "fixed", f"It is {kind}; one {where} must be fixed", fix=fix, measured=kind, required="fixed"
    )


def shut_from_above(part: Part, fix: str) -> Result:
    """For a valve of the right kind, whose control must be above the deck as well."""
    place, required = "above the deck" if part["closed_from_above"] else "below the deck", "above the deck"
    message = f"Its screw-down non-return valve is worked from {place}; it must be from {required}"
    return verdict(place == required, message, fix=fix, measured=place, required=required)


def one_of(part: Part, attribute: str, allowed: Sequence[str], why: str, fix: str) -> Result:
    value, required = part[attribute], " or ".join(allowed)
    message = f"Its {attribute.replace('_', ' ')} is {value}; {why} needs {required}"
    return verdict(value in allowed, message, fix=fix, measured=value, required=required)


def at_most_about(what: str, measured: float, nominal: float, fix: str) -> Result:
    """A limit in mm that the text calls approximate: up to a tenth more is for a surveyor."""
    result = at_most(what, measured, nominal, "mm", fix=fix, drawn=True)
    if measured <= _APPROXIMATELY * nominal:
        return left_to_surveyor(result, "The figure is approximate, so a surveyor may accept this")
    return result
