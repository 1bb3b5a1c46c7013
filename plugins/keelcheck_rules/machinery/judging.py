"""Ways of judging that rules of several rulebooks share."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterator, Sequence

from keelcheck import MissingData, Part, Result, Ship, at_least, for_each, manual, only_if


def in_turn(**checks: Callable[[], object]) -> Iterator[object]:
    """A finding for each check, so that data which one lacks does not hide the failure of the next."""
    return for_each(checks, lambda name: checks[name]())


def built_from(date: datetime.date) -> Callable[[Ship], None]:
    def applies(ship: Ship) -> None:
        only_if(ship["constructed"] >= date, f"It was constructed before {date}")

    return applies


SEPTEMBER_1984 = datetime.date(1984, 9, 1)
FROM_1984 = built_from(SEPTEMBER_1984)


def unless_absent(*roles: str) -> Callable[[Ship], None]:
    def applies(ship: Ship) -> None:
        none = not ship.find(*roles) and all(role in ship.file.absent for role in roles)
        only_if(not none, f"The ship file says that the ship has no {' and no '.join(roles)}")

    return applies


def modelled(*roles: str) -> Callable[[Ship], list[Part]]:
    """For extras that few ships have. A manual rule on the same subject reminds of those that are not modelled."""

    def parts(ship: Ship) -> list[Part]:
        unless_absent(*roles)(ship)
        only_if(ship.find(*roles), f"No {' or '.join(roles)} is modelled")
        return ship.find(*roles)

    return parts


def unshown(ship: Ship, role: str) -> Result | None:
    """For small fittings that a ship must have but few models show: a surveyor's finding if this one does not."""
    if ship.find(role) or role in ship.file.absent:
        return None
    return manual(f"No {role} is modelled: check them on the drawings", "Model them to have each space checked")


def counted(what: str, parts: Sequence[Part], least: int, fix: str, why: str = "the rule") -> Result:
    return at_least(f"The number of {what}", len(parts), least, "", why=why, fix=fix, elements=parts)


def all_declare(parts: Sequence[Part], name: str) -> None:
    """Asks at once for an attribute on all the parts that lack it."""
    lacking = [part for part in parts if part.get(name) is None]
    try:
        for part in lacking:
            part[name]
    except MissingData as problem:
        raise MissingData(problem.what, problem.fix, lacking) from None
