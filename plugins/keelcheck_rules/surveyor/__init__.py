"""The clauses that no domain's plugin takes up, each left to a surveyor with its reason."""

from __future__ import annotations

from typing import TYPE_CHECKING

from keelcheck import hookimpl

if TYPE_CHECKING:
    from keelcheck import Rule


@hookimpl
def register_rules() -> list[Rule]:
    from keelcheck_rules.surveyor import gl_yacht, rbna, uk_passenger, unece_inland

    books = (gl_yacht, rbna, unece_inland, uk_passenger)
    return [rule for book in books for rules in book.RULE_SETS for rule in rules]
