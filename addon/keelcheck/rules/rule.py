"""Rules, the rulebooks that they come from, and the set in which a plugin collects them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from keelcheck.rules.declared import Declared
from keelcheck.rules.result import Result, manual

if TYPE_CHECKING:
    from keelcheck.ship.ship import Ship

Basis = Literal["geometry", "declared", "manual"]
Judge = TypeVar("Judge", bound=Callable[..., Any])
Each = str | tuple[str, ...] | Callable[["Ship"], Iterable[Any]]
Applies = Callable[["Ship"], None]


@dataclass(frozen=True)
class Clause:
    """One numbered subsection in a rulebook's ledger.

    `status` is `geometry` or `declared` if `rules` check it, `surveyor` if it is left to one, and `none` if it
    demands nothing. `note` gives the reason, or says which part of a checked clause is left.
    """

    number: str
    title: str
    status: Literal["geometry", "declared", "surveyor", "none"]
    rules: tuple[str, ...] = ()
    note: str = ""


@dataclass(frozen=True)
class Rulebook:
    """One dated edition of a rule text.

    `scope` raises `NotApplicable` for a ship that the book is not meant for. Its rules still run.
    `ledger` accounts for every subsection of the text.
    """

    id: str
    title: str
    edition: str
    scope: Applies | None = None
    ledger: tuple[Clause, ...] = ()


@dataclass(frozen=True)
class Rule:
    """One checkable demand of a clause.

    `applies(ship)` runs first and raises `NotApplicable` where the clause does not concern the ship. Then
    `judge(ship)` runs, or with `each` (roles, or a function that lists things) `judge(ship, thing)` for every
    one. It returns a `Result` or yields several. `reads` lists the data it needs, as `door.closure` or
    `ship.passengers`; `part_left` says which part of the clause it does not check.
    """

    rulebook: str
    domain: str
    slug: str
    clause: str
    title: str
    basis: Basis
    judge: Callable[..., Any]
    each: Each | None = None
    applies: Applies | None = None
    reads: tuple[str, ...] = ()
    part_left: str = ""

    def __post_init__(self) -> None:
        if not all(re.fullmatch(r"[a-z0-9][a-z0-9_-]*", word) for word in (self.rulebook, self.domain, self.slug)):
            raise ValueError(f"the rule id '{self.id}' must be three lower-case words joined by dots")
        if self.basis not in ("geometry", "declared", "manual"):
            raise ValueError(f"the basis of {self.id} must be geometry, declared or manual")

    @property
    def id(self) -> str:
        return f"{self.rulebook}.{self.domain}.{self.slug}"

    @property
    def explanation(self) -> str:
        """The judge's docstring: how it measures and what it assumes."""
        return " ".join((self.judge.__doc__ or "").split())


class RuleSet:
    """The rules of one domain in one rulebook. Return it from `register_rules`."""

    def __init__(self, rulebook: str, domain: str) -> None:
        self.rulebook, self.domain = rulebook, domain
        self._rules: list[Rule] = []

    def __iter__(self) -> Iterator[Rule]:
        return iter(self._rules)

    def rule(
        self,
        slug: str,
        clause: str,
        title: str,
        *,
        basis: Basis = "geometry",
        each: Each | None = None,
        applies: Applies | None = None,
        reads: Iterable[str] = (),
        part_left: str = "",
    ) -> Callable[[Judge], Judge]:
        """Decorates a judge; see `Rule`."""

        def add(judge: Judge) -> Judge:
            self._rules.append(
                Rule(
                    self.rulebook,
                    self.domain,
                    slug,
                    clause,
                    title,
                    basis,
                    judge,
                    each,
                    applies,
                    tuple(reads),
                    part_left,
                )
            )
            return judge

        return add

    def declared(self, *rows: Declared) -> None:
        """Adds a rule for each row, which holds one declared attribute against one limit."""
        for row in rows:
            self.rule(
                row.slug,
                row.clause,
                row.title,
                basis="declared",
                each=None if row.role == "ship" else row.role,
                applies=row.applies,
                reads=[f"{row.role}.{row.attribute}", *row.reads],
                part_left=row.part_left,
            )(row.judge)

    def manual(self, slug: str, clause: str, title: str, reason: str, *, applies: Applies | None = None) -> None:
        """Adds a clause that is left to a surveyor, for `reason`."""

        def judge(_: Ship) -> Result:
            return manual(f"{title}: {reason}")

        judge.__doc__ = reason
        self.rule(slug, clause, title, basis="manual", applies=applies)(judge)
