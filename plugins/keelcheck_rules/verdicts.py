"""Ways of reaching a verdict that several domains share."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from keelcheck import Part, Result, Ship, for_each


def separately(**checks: Callable[[], object]) -> Iterator[object]:
    """Runs each part of a rule by itself, so that data absent for one hides no failure of another."""
    return for_each(checks, lambda name: checks[name]())


def left_to_surveyor(result: Result, reason: str) -> Result:
    """A failure becomes a matter of judgement; a pass stands."""
    if result.status != "fail":
        return result
    return replace(result, status="manual", message=f"{result.message}. {reason}", relaxed_by=())


def undeclared(holder: Part | Ship, *names: str) -> list[str]:
    """Those of the attributes that it lacks, for `relaxed_by`."""
    return [name for name in names if holder.get(name) is None]


def is_modelled(ship: Ship, role: str) -> bool:
    """Whether the model speaks for a role: it has such parts, or the ship file says that there are none."""
    return bool(ship.find(role)) or role in ship.file.absent
