"""Running independent cases on threads, and counting the work done."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Case = TypeVar("Case")
Result = TypeVar("Result")

_lock = threading.Lock()
_evaluations = 0


def evaluations() -> int:
    """How many times this process has cut a body with a plane. Subtract two readings to cost a study."""
    return _evaluations


def record(count: int) -> None:
    global _evaluations
    with _lock:
        _evaluations += count


def map_cases(
    solve: Callable[[Case], Result],
    cases: Iterable[Case],
    *,
    threads: int | None = None,
    progress: Callable[[], object] | None = None,
) -> list[Result]:
    """`solve` each case, on one thread a core; the kernels release the interpreter's lock.

    Results keep the order of the cases. `progress` is called once a case, on the calling thread.
    """
    if threads is None:
        threads = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    pool = ThreadPoolExecutor(threads)
    try:
        results = []
        for result in pool.map(solve, cases):
            results.append(result)
            if progress:
                progress()
        return results
    finally:
        # After an error or Ctrl-C, do not sit through the cases still queued.
        pool.shutdown(cancel_futures=True)
