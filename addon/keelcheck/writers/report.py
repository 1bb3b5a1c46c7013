"""The outcome of a check, and writing it to a folder."""

from __future__ import annotations

import datetime
import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from keelcheck.errors import InputError
from keelcheck.rules.finding import STATUSES, Finding

if TYPE_CHECKING:
    from keelcheck.rules.rule import Rule, Rulebook
    from keelcheck.ship.ship import Ship
    from keelcheck.writers.bcf.review import Review

BcfVersion = Literal["2.1", "3.0"]
Verdict = Literal["fail", "incomplete", "pass"]


@dataclass(frozen=True)
class Writer:
    """An output format. `files(report)` gives each file's name and bytes; the host writes them all or none."""

    name: str
    files: Callable[[Report], Mapping[str, bytes]]


class Input(NamedTuple):
    path: Path
    sha256: str


class Plugin(NamedTuple):
    name: str
    version: str
    source: str


def now() -> datetime.datetime:
    """The time of the run, or SOURCE_DATE_EPOCH where a pipeline wants the same bytes every time."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    try:
        moment = datetime.datetime.fromtimestamp(int(epoch), datetime.UTC) if epoch else None
    except (ValueError, OverflowError, OSError) as error:
        raise InputError("SOURCE_DATE_EPOCH", f"'{epoch}' is not a time", "Set it to seconds since 1970.") from error
    return moment or datetime.datetime.now(datetime.UTC).replace(microsecond=0)


@dataclass(repr=False)
class Report:
    """The outcome of a check. Iterating over it gives its findings.

    `rules` are those that ran; `left_out` counts those deselected.
    `review` is set by `write`, and says what changed since the previous issues.
    """

    ship: Ship
    findings: list[Finding]
    rules: tuple[Rule, ...] = ()
    left_out: int = 0
    rulebooks: tuple[Rulebook, ...] = ()
    plugins: tuple[Plugin, ...] = ()
    inputs: tuple[Input, ...] = ()
    warnings: list[str] = field(default_factory=list)
    writers: tuple[Writer, ...] = ()
    created: datetime.datetime = field(default_factory=now)
    bcf_version: BcfVersion = "2.1"
    review: Review | None = None
    drawn: dict[str, Any] = field(default_factory=dict)

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.findings)

    def __repr__(self) -> str:
        return f"<Report on {self.ship.name}: {self.summary}>"

    @property
    def summary(self) -> dict[str, int]:
        counts = Counter(finding.status for finding in self.findings)
        return {status: counts[status] for status in STATUSES}

    @property
    def verdict(self) -> Verdict:
        counts = self.summary
        return "fail" if counts["fail"] else "incomplete" if counts["missing"] or counts["error"] else "pass"

    def with_status(self, *statuses: str) -> list[Finding]:
        return [finding for finding in self.findings if finding.status in statuses]

    def exit_code(self, allow_incomplete: bool = False) -> int:
        """As the command line would exit."""
        if self.verdict == "incomplete" and allow_incomplete and not self.summary["error"]:
            return 0
        return {"fail": 1, "incomplete": 3, "pass": 0}[self.verdict]

    def write(
        self,
        folder: str | os.PathLike[str],
        *,
        previous: str | os.PathLike[str] | Iterable[str | os.PathLike[str]] | None = None,
        bcf_version: BcfVersion = "2.1",
    ) -> list[Path]:
        """Write every output, carrying on the discussion in the `previous` file or files, and in the folder's own."""
        from keelcheck.writers.folder import write_report

        if bcf_version not in ("2.1", "3.0"):
            raise InputError(None, f"BCF version '{bcf_version}' cannot be written", "Use 2.1 or 3.0.")
        self.bcf_version = bcf_version
        reviews = [previous] if isinstance(previous, str | os.PathLike) else previous or ()
        return write_report(self, Path(folder), [Path(path) for path in reviews])
