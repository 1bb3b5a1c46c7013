"""Runs a CAD library in a process of its own, so that its crash costs a message and not the caller's life."""

from __future__ import annotations

import faulthandler
import os
import pickle
import signal
import subprocess
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any, TypeVar

from keelcheck.errors import InputError

T = TypeVar("T")
# A fork starts at once, with the libraries loaded. macOS does not allow it after its frameworks have run.
FORKS = sys.platform == "linux"
_SERVE = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from keelcheck.readers.apart import serve; serve()"
)


def apart(library: str, work: Callable[..., Iterable[T]], *arguments: Any) -> Iterator[T]:
    """The items of `work(*arguments)`, or what it raised. If its process dies, an `InputError` blames `library`."""
    with (_forked if FORKS else _started)(work, arguments) as answers:
        while True:
            try:
                kind, value = pickle.load(answers)
            except (EOFError, pickle.UnpicklingError):
                cause = f"{library} crashed on it, or ran out of memory"
                raise InputError(None, cause, "Export it again: in parts, or in another format.") from None
            if kind == "done":
                return
            if kind != "item":
                raise InputError(*value) if kind == "refused" else value
            yield value


@contextmanager
def _forked(work: Callable[..., Iterable[Any]], arguments: tuple[Any, ...]) -> Iterator[IO[bytes]]:
    ours, theirs = os.pipe()
    with warnings.catch_warnings():
        # The only other threads draw progress or wait for arithmetic, and the child uses neither.
        warnings.simplefilter("ignore", DeprecationWarning)
        child = os.fork()
    if not child:
        try:
            os.close(ours)
            _answer(theirs, work, arguments)
        finally:
            os._exit(0)
    os.close(theirs)
    try:
        with os.fdopen(ours, "rb") as answers:
            yield answers
    finally:
        with suppress(ProcessLookupError, ChildProcessError):
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)


@contextmanager
def _started(work: Callable[..., Iterable[Any]], arguments: tuple[Any, ...]) -> Iterator[IO[bytes]]:
    with subprocess.Popen([sys.executable, "-c", _SERVE], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        assert child.stdin and child.stdout
        try:
            child.stdin.write(pickle.dumps(sys.path) + pickle.dumps((work, arguments)))
            child.stdin.close()
            yield child.stdout
        finally:
            child.kill()


def serve() -> None:
    """The child's side where there is no fork."""
    channel = os.dup(1)
    _silence()
    _answer(channel, *pickle.load(sys.stdin.buffer))


def _silence() -> None:
    """The libraries print to standard output, where they would break --json."""
    faulthandler.disable()
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)


def _answer(channel: int, work: Callable[..., Iterable[Any]], arguments: tuple[Any, ...]) -> None:
    _silence()
    with os.fdopen(channel, "wb") as answers:
        last: tuple[str, Any] = ("done", None)
        try:
            for item in work(*arguments):
                answers.write(pickle.dumps(("item", item), pickle.HIGHEST_PROTOCOL))
        except InputError as error:
            last = "refused", (error.file, error.cause, error.remedy)
        except Exception as error:
            is_plain = type(error).__module__ == "builtins"
            last = "raised", error if is_plain else RuntimeError(f"{type(error).__name__}: {error}")
        answers.write(pickle.dumps(last))
