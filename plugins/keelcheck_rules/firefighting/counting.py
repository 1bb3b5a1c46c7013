"""Counting equipment, where some of it may lack the data that says whether it counts."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence

from keelcheck import MissingData, Part, Result, Ship, at_least, verdict
from keelcheck_rules.firefighting.roles import INVENTORY
from keelcheck_rules.verdicts import is_modelled

Test = Callable[[Part], object]


def qualifying(parts: Iterable[Part], test: Test, needed: float) -> list[Part]:
    """The parts that surely pass a test. Data is asked for only if the doubtful ones could make up the number."""
    sure, doubts = _sorted_out(parts, test)
    if len(sure) < needed <= len(sure) + len(doubts):
        raise _as_one(doubts)
    return sure


def surely(parts: Iterable[Part], test: Test) -> list[Part]:
    """The parts that pass a test, which must be able to decide on every one."""
    sure, doubts = _sorted_out(parts, test)
    if doubts:
        raise _as_one(doubts)
    return sure


def _sorted_out(parts: Iterable[Part], test: Test) -> tuple[list[Part], list[MissingData]]:
    sure, doubts = [], []
    for part in parts:
        try:
            if test(part):
                sure.append(part)
        except MissingData as doubt:
            doubts.append(doubt)
    return sure, doubts


def _as_one(doubts: list[MissingData]) -> MissingData:
    first = doubts[0]
    return MissingData(first.what, first.fix, [part for one in doubts if one.what == first.what for part in one.parts])


def flagged(part: Part, flag: str, quality: str, fix: str) -> Result:
    """Whether a declared flag is set. `quality` follows the words "It is"."""
    state = quality if part[flag] else f"not {quality}"
    return verdict(part[flag], f"It is {state}", fix=fix, measured=state, required=quality)


def shares(quantity: float, size: float) -> int:
    """One for each `size` or part of it. A quantity measured a hair over a multiple starts no new share."""
    return max(0, math.ceil(quantity / size - 1e-6))


def enough_in(
    space: Part, what: str, found: Sequence[Part], needed: int, *, why: str = "the rule", key: str | None = None
) -> Result:
    """A count for one space; `what` names the things, in the plural."""
    return at_least(
        f"The number of {what} for {space.name}",
        len(found),
        needed,
        "",
        why=why,
        fix=f"Bring the {what} for {space.name} up to {needed}",
        elements=[space, *found],
        key=key,
    )


def carried(ship: Ship, role: str) -> int:
    """How many the model shows. Loose gear that is not modelled may be counted in the ship file instead."""
    if is_modelled(ship, role):
        return len(ship.find(role))
    name = INVENTORY[role]
    if ship.get(name) is None:
        fix = f'Model them with the role "{role}", or give their number as {name} under [ship] in the ship file.'
        raise MissingData(name, fix)
    return int(ship[name])


def enough_carried(
    ship: Ship, role: str, what: str, needed: int, *, why: str = "the rule", working: Sequence[str] = ()
) -> Result:
    number, declared = carried(ship, role), ship.get(INVENTORY[role])
    if declared not in (None, number):
        why = f"the ship file's {declared} is not borne out by the model, and {why}"
    fix = "Carry {gap} more"
    return at_least(
        f"The number of {what}",
        number,
        needed,
        "",
        why=why,
        fix=fix,
        elements=ship.find(role),
        key=role,
        working=working,
    )
