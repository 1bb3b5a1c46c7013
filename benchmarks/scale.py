"""The whole `keelcheck check` command on generated ships, beside what the libraries alone take.

Run as `python -m benchmarks.scale [--parts 2000 20000] [--formats ifc step] [--failures N] [--keep FOLDER]`.
Further options, such as `--only anchoring`, go to `keelcheck check`.
"""

from __future__ import annotations

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from multiprocessing import get_context
from pathlib import Path


def timed(*command: object) -> tuple[float, float]:
    """Seconds, and the peak memory in GB, of a Python process of its own."""
    start = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, "-m", *map(str, command)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode not in (0, 1, 3):
        raise SystemExit(f"{command} ended with {child.returncode}")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e9


def generate(model: Path, parts: int, failures: int) -> None:
    from benchmarks.exports import write

    write(model, parts, failures)


def measure(folder: Path, parts: int, suffix: str, failures: int, options: list[str], with_floor: bool) -> None:
    model, out = folder / f"ship-{parts}-{failures}-{suffix}.{suffix}", folder / "out"
    if not model.exists():
        # In a process of its own, because a child's peak memory starts from its parent's.
        generator = get_context("spawn").Process(target=generate, args=(model, parts, failures))
        generator.start()
        generator.join()
    shutil.rmtree(out, ignore_errors=True)
    seconds, memory = timed("keelcheck", "check", model, "--out", out, *options)
    summary = json.loads((out / "report.json").read_text())["summary"]
    line = f"{suffix:5}{parts:>8,} parts {model.stat().st_size / 1e6:6.1f} MB   check {seconds:6.1f} s {memory:4.2f} GB"
    if with_floor:
        floor, floor_memory = timed("benchmarks.floor", model, folder)
        line += f"   floor {floor:6.1f} s {floor_memory:4.2f} GB   {seconds / floor:5.2f} × floor"
    print(f"{line}   {summary['pass']} passes, {summary['fail']} failures, {summary['error']} errors", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the whole check beside the libraries alone.")
    parser.add_argument("--parts", type=int, nargs="+", default=[2000, 20_000])
    parser.add_argument("--formats", nargs="+", choices=["ifc", "step"], default=["ifc", "step"])
    parser.add_argument("--failures", type=int, default=0, help="how many faulty fittings to put in")
    parser.add_argument("--keep", type=Path, help="keep the generated files here, and use them again")
    parser.add_argument("--no-floor", action="store_true", help="time only Keelcheck")
    arguments, options = parser.parse_known_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for suffix in arguments.formats:
            for parts in arguments.parts:
                measure(folder, parts, suffix, arguments.failures, options, not arguments.no_floor)


if __name__ == "__main__":
    main()
