"""Which ships are told of a clause that is left to a surveyor."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from keelcheck import MissingData, Ship


def unless_ruled_out(*tests: Callable[[Ship], None]) -> Callable[[Ship], None]:
    """An `applies` that passes over any test that lacks its data: the clause is then listed, and nothing asked for."""

    def applies(ship: Ship) -> None:
        for test in tests:
            with suppress(MissingData):
                test(ship)

    return applies
