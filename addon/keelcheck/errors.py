"""Every way in which a run, or one rule in it, can stop short."""

from __future__ import annotations

from collections.abc import Iterable
from os import PathLike
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from keelcheck.recognition.part import Part


class KeelcheckError(Exception):
    """Base of the errors that Keelcheck raises on purpose."""


class InputError(KeelcheckError):
    """Input that cannot be used. The command line prints it and exits with 2."""

    def __init__(self, file: str | PathLike[str] | None, cause: str, remedy: str) -> None:
        self.file, self.cause, self.remedy = file, cause, remedy
        super().__init__(f"{f'{file}: ' if file else ''}{cause.rstrip('.')}. {remedy}")


class SolverError(KeelcheckError):
    """A calculation gave up. Inside a rule it becomes an `error` finding."""


class MissingData(KeelcheckError):
    """A rule cannot decide without `what`. It becomes a `missing` finding; `fix` says where the data goes."""

    def __init__(self, what: str, fix: str, parts: Iterable[Part] = ()) -> None:
        self.what, self.fix, self.parts = what, fix, tuple(parts)
        super().__init__(f"Missing {what}. {fix}")


class NotApplicable(KeelcheckError):
    """The clause does not concern this ship or element. The message is the reason."""
