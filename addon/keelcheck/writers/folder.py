"""Runs the writers, and puts their files into a folder whole or not at all."""

from __future__ import annotations

import contextlib
import os
import shutil
import signal
import threading
import uuid
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from keelcheck.errors import InputError
from keelcheck.rules.runner import model_findings
from keelcheck.ship.notes import Note
from keelcheck.watching import progress
from keelcheck.writers.annotated_ifc import annotated_names
from keelcheck.writers.bcf.reading import read_previous
from keelcheck.writers.bcf.review import review
from keelcheck.writers.report import Report

ISSUES = "issues.bcf"
_REPORTS = ("report.json", "report.html", "junit.xml")
_PARTIAL = ".keelcheck-partial"


def write_report(report: Report, folder: Path, previous: Sequence[Path]) -> list[Path]:
    own = folder / ISSUES if os.path.isfile(folder / ISSUES) else None  # noqa: PTH113 - never raises
    report.review = review(report, read_previous(previous, own))
    report.findings = report.review.findings
    report.warnings += [warning for warning in report.review.warnings if warning not in report.warnings]
    stale: list[str] = []
    files: dict[str, bytes] = {}
    # Backwards, so that report.json, which is registered first, can tell of a writer that failed.
    for writer in progress(report.writers[::-1], "Writing reports"):
        try:
            written = dict(writer.files(report))
            _check_names(written, files)
            files = written | files
        except InputError:
            raise
        except Exception as error:
            message = f"The {writer.name} writer crashed with {type(error).__name__}: {error}"
            note = Note("writer", "error", message, "Its file is absent or stale. Report this.", key=writer.name)
            report.findings = [*report.findings, *model_findings(report.ship, [note])]
            # An earlier run's report would pass for this one's. Its issues stay, for what people wrote in them.
            stale = [*_REPORTS, *annotated_names(report.ship.models).values()]
    inputs = {given.path.resolve() for given in report.inputs}
    for name in files:
        if (folder / name).resolve() in inputs:
            raise InputError(folder / name, "it is an input, and would be overwritten", "Choose another --out folder.")
    gone = [folder / name for name in stale if name not in files and (folder / name).resolve() not in inputs]
    return write_whole({folder / name: data for name, data in files.items()}, gone)


def _check_names(written: Mapping[str, bytes], taken: Mapping[str, bytes]) -> None:
    for name, data in written.items():
        if Path(name).name != name or not isinstance(data, bytes):
            raise ValueError(f"'{name}' must be a plain file name, with bytes for its content")
        if name in taken:
            raise ValueError(f"another writer also writes '{name}'")


def write_whole(files: Mapping[Path, bytes], remove: Iterable[Path] = ()) -> list[Path]:
    """Nothing is replaced until every file is safely on the disk, and if one then cannot be, all are put back."""
    staged: dict[Path, Path] = {}
    earlier: dict[Path, Path] = {}
    target = None
    try:
        for target, data in files.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            if target.is_dir():
                raise IsADirectoryError(0, "a folder has that name")
            staged[target] = _temporary(target)
            with staged[target].open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
        for target in filter(Path.is_file, (*files, *remove)):
            earlier[target] = _temporary(target)
            try:
                earlier[target].hardlink_to(target)
            except (OSError, NotImplementedError):
                shutil.copy2(target, earlier[target])
        with _uninterrupted(), contextlib.ExitStack() as undo:
            for target in staged | earlier:
                staged[target].replace(target) if target in staged else target.unlink()
                undo.callback(_put_back, target, earlier)
            undo.pop_all()
    except OSError as error:
        remedy = "Free some space, close it in other programs, or choose a folder that you may write to."
        raise InputError(target, f"it cannot be written ({error.strerror})", remedy) from error
    finally:
        for temporary in (*staged.values(), *earlier.values()):
            with contextlib.suppress(OSError):
                temporary.unlink()
    return list(files)


def _temporary(target: Path) -> Path:
    return target.with_name(f".{uuid.uuid4().hex[:12]}{_PARTIAL}")


def _put_back(target: Path, earlier: dict[Path, Path]) -> None:
    """If even this fails, the earlier file stays under its temporary name."""
    with contextlib.suppress(OSError):
        earlier.pop(target).replace(target) if target in earlier else target.unlink()


def write_new(path: Path, data: bytes) -> None:
    """Like `write_whole`, but claims the name first, so that a file made meanwhile is not replaced."""
    try:
        path.touch(exist_ok=False)
    except OSError as error:
        raise InputError(path, f"it cannot be created ({error.strerror})", "Name another file.") from error
    try:
        write_whole({path: data})
    except BaseException:
        path.unlink()
        raise


@contextlib.contextmanager
def _uninterrupted() -> Iterator[None]:
    """Holds back Ctrl-C and a pipeline's order to stop, so that the folder never mixes the files of two runs."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    pressed: list[int] = []
    stops = (signal.SIGINT, signal.SIGTERM)
    usual = {stop: signal.signal(stop, lambda number, _: pressed.append(number)) for stop in stops}
    try:
        yield
    finally:
        for stop, handler in usual.items():
            signal.signal(stop, signal.SIG_DFL if handler is None else handler)
    for number in pressed[:1]:
        signal.raise_signal(number)
