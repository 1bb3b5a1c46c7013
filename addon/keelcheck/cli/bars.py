"""Progress on standard error: a bar on a terminal, plain lines elsewhere."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Iterator
from typing import Any

from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from keelcheck.cli.common import console
from keelcheck.writers.wording import visible

_SECONDS_BETWEEN_LINES = 10.0


class Bars:
    def __init__(self) -> None:
        columns = (
            TextColumn("{task.description}", markup=False),
            BarColumn(),
            MofNCompleteColumn(),
            TimeElapsedColumn(),
        )
        self._bars = Progress(*columns, console=console(stderr=True), transient=True, redirect_stdout=False)
        self._depth = 0

    def __call__(self, items: Iterable[Any], description: str, total: int | None) -> Iterator[Any]:
        self._depth += 1
        try:
            yield from (self._bar if sys.stderr.isatty() else self._lines)(items, visible(description), total)
        finally:
            self._depth -= 1

    def close(self) -> None:
        if self._bars.live.is_started:
            self._bars.stop()

    def _bar(self, items: Iterable[Any], description: str, total: int | None) -> Iterator[Any]:
        self._bars.start()
        task = self._bars.add_task(description, total=total)
        try:
            for item in items:
                yield item
                self._bars.advance(task)
        finally:
            self._bars.remove_task(task)
            if not self._bars.tasks:
                self.close()

    def _lines(self, items: Iterable[Any], description: str, total: int | None) -> Iterator[Any]:
        if self._depth == 1:
            print(f"{description}...", file=sys.stderr, flush=True)
        last = time.monotonic()
        for done, item in enumerate(items, 1):
            yield item
            if time.monotonic() - last > _SECONDS_BETWEEN_LINES:
                print(f"{description}: {done} of {total or '?'}", file=sys.stderr, flush=True)
                last = time.monotonic()
