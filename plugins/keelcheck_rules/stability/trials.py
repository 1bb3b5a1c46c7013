"""What the limiting KG is searched against."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from keelcheck.arrangement import Loading


@dataclass(frozen=True)
class Trial:
    """The intact ship or one damage case. `failure` gives the id of a rule that a loading fails in it, or None."""

    case: str
    failure: Callable[[Loading], str | None]
