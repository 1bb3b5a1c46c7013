"""A row of a table of simple checks: one declared attribute against one limit."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, Any

from keelcheck.rules.result import Result, at_least, at_most, between, verdict

if TYPE_CHECKING:
    from keelcheck.recognition.part import Part
    from keelcheck.ship.ship import Ship

Bound = float | Callable[["Ship"], float]


@dataclass(frozen=True)
class Declared:
    """One declared attribute against `least`, `most`, both, or `one_of`.

    The role `ship` reads a particular.
    `where(ship, part)` raises `NotApplicable` for a part that the clause leaves out.
    """

    slug: str
    clause: str
    title: str
    role: str
    attribute: str
    _: KW_ONLY
    fix: str
    least: Bound | None = None
    most: Bound | None = None
    one_of: tuple[Any, ...] = ()
    unit: str = ""
    applies: Callable[[Ship], None] | None = None
    where: Callable[[Ship, Part], None] | None = None
    reads: tuple[str, ...] = ()
    part_left: str = ""

    def __post_init__(self) -> None:
        if bool(self.one_of) == (self.least is not None or self.most is not None):
            raise ValueError(f"'{self.slug}' needs either one_of, or least or most")

    def judge(self, ship: Ship, part: Part | None = None) -> Result:
        if part is not None and self.where:
            self.where(ship, part)
        value = (ship if part is None else part)[self.attribute]
        least, most = (bound(ship) if callable(bound) else bound for bound in (self.least, self.most))
        if least is not None and most is not None:
            return between(self.title, value, least, most, self.unit, fix_low=self.fix, fix_high=self.fix)
        if least is not None:
            return at_least(self.title, value, least, self.unit, fix=self.fix)
        if most is not None:
            return at_most(self.title, value, most, self.unit, fix=self.fix)
        measured, required = _spelt(value), " or ".join(map(_spelt, self.one_of))
        message = f"{self.title}: {self.attribute} is {measured}; the rule needs {required}"
        return verdict(value in self.one_of, message, fix=self.fix, measured=measured, required=required)


def _spelt(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)
