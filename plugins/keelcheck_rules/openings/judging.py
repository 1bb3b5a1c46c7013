"""Comparisons that several rulebooks make in the same way."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from keelcheck import Part, Result, Ship, at_least, at_most, verdict
from keelcheck_rules.openings.measure import Stand

_TIGHTNESS = ("open", "sprayproof", "weathertight", "watertight")
# How far beyond a figure that is given as approximate a surveyor still has to decide.
_APPROXIMATELY = 1.1


def high_enough(what: str, stand: Stand, required: float, why: str, relaxed_by: Sequence[str] = ()) -> Result:
    return at_least(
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


def one_of(part: Part, attribute: str, allowed: Sequence[str], why: str, fix: str) -> Result:
    value, required = part[attribute], " or ".join(allowed)
    message = f"Its {attribute.replace('_', ' ')} is {value}; {why} needs {required}"
    return verdict(value in allowed, message, fix=fix, measured=value, required=required)


def undeclared(thing: Part | Ship, names: Iterable[str]) -> list[str]:
    return [name for name in names if thing.get(name) is None]


def left_to_surveyor(result: Result, reason: str) -> Result:
    """A failure becomes a matter of judgement; a pass stands."""
    if result.status != "fail":
        return result
    return replace(result, status="manual", message=f"{result.message}. {reason}", relaxed_by=())


def at_most_about(what: str, measured: float, nominal: float, fix: str) -> Result:
    """A limit in mm that the text calls approximate: up to a tenth more is for a surveyor."""
    result = at_most(what, measured, nominal, "mm", fix=fix, drawn=True)
    if measured <= _APPROXIMATELY * nominal:
        return left_to_surveyor(result, "The figure is approximate, so a surveyor may accept this")
    return result
