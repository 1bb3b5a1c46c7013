"""A result with its rule and a lasting id: one entry of the report."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from keelcheck.rules.figures import Figure
from keelcheck.rules.result import Limit, Status

if TYPE_CHECKING:
    from keelcheck.recognition.part import Part

STATUSES: tuple[Status, ...] = ("pass", "fail", "missing", "not_applicable", "waived", "manual", "error")
MODEL_DOMAIN = "model"
HOST = "keelcheck"


@dataclass(frozen=True)
class Finding:
    """One entry of the report.

    `subject` is what `id` is made from, beside the rule and the ship's name. `needs` is the absent data.
    """

    id: str
    rule: str
    clause: str
    title: str
    basis: str
    status: Status
    message: str
    fix: str = ""
    measured: float | str | None = None
    required: float | str | None = None
    limit: Limit | None = None
    unit: str | None = None
    elements: tuple[Part, ...] = ()
    location: tuple[float, float, float] | None = None
    case: str | None = None
    working: tuple[str, ...] = ()
    waiver: str | None = None
    needs: str | None = None
    subject: str = ""
    figure: Figure | Callable[[], Figure] | None = field(default=None, repr=False, compare=False)

    @property
    def rulebook(self) -> str:
        return self.rule.split(".")[0]

    @property
    def domain(self) -> str:
        return self.rule.split(".")[1]
