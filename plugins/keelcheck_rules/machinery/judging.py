"""Ways of judging that rules of several rulebooks share."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from keelcheck import MissingData, Part, Result, Ship, at_least, manual, only_if
from keelcheck_rules.verdicts import is_modelled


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
    if is_modelled(ship, role):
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
