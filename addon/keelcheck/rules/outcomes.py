"""Running one judge so that absent data or a crash for one thing never hides the verdict on the next."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

from keelcheck.errors import InputError
from keelcheck.rules.result import Result

T = TypeVar("T")


@dataclass(frozen=True)
class Outcome:
    """`alone` is true where the judge returned this one result instead of yielding any number."""

    result: Result | Exception
    subjects: tuple[Any, ...] = ()
    alone: bool = False


def for_each(things: Iterable[T], judge: Callable[[T], Any]) -> Iterator[Outcome]:
    """Judge every thing by itself. Inside a rule, write `yield from for_each(doors, judge_door)`."""
    for thing in things:
        for outcome in outcomes(judge, thing):
            yield Outcome(outcome.result, (thing, *outcome.subjects), outcome.alone)


def outcomes(judge: Callable[..., Any], *arguments: Any) -> Iterator[Outcome]:
    try:
        returned = judge(*arguments)
        if isinstance(returned, Result):
            yield Outcome(returned, alone=True)
            return
        if not isinstance(returned, Iterable):
            raise TypeError(f"a rule must return or yield results, not {returned!r}")
        for item in returned:
            if not isinstance(item, Result | Outcome):
                raise TypeError(f"a rule must yield results, not {item!r}")
            yield item if isinstance(item, Outcome) else Outcome(item)
    except InputError:
        raise
    except Exception as problem:
        yield Outcome(problem)
    except SystemExit as problem:
        # Left alone, a plugin's sys.exit(0) would end the run looking like a pass.
        yield Outcome(RuntimeError(f"the rule called exit({problem.code})"))
