"""Time a 91-angle free-trim GZ curve on a 55,000-triangle hull, beside navaltoolbox.

    python benchmarks/engine.py [dtmb5415.stl]

navaltoolbox comes with the `bench` extra. Without it, only Keelcheck is timed.
"""

from __future__ import annotations

import argparse
import importlib.util
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import trimesh

from keelcheck.hydro import Body

HULL = Path(__file__).resolve().parents[2] / "shared" / "data" / "hulls" / "dtmb5415.stl"
DISPLACEMENT, COG, HEELS = 8635.0, (71.670, 0.0, 7.555), [float(heel) for heel in range(91)]

# Whole processes: each starts Python, reads the STL named on its command line and solves the curve.
OURS = f"""
import sys, trimesh
from keelcheck.hydro import Body
mesh = trimesh.load(sys.argv[1], process=False)
Body.from_mesh(mesh.vertices, mesh.faces).gz_curve({DISPLACEMENT}, {COG}, {HEELS})
"""
THEIRS = f"""
import sys
from navaltoolbox import Hull, StabilityCalculator, Vessel
StabilityCalculator(Vessel(Hull(sys.argv[1])), 1025.0).gz_curve({DISPLACEMENT * 1000}, {COG}, {HEELS})
"""


def best(run: Callable[[], object], repeats: int) -> float:
    """The shortest of several wall-clock times, in seconds."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        run()
        times.append(time.perf_counter() - start)
    return min(times)


def process(code: str, stl: Path, repeats: int) -> float:
    environment = os.environ | {"NUMBA_CACHE_DIR": str(stl.parent / "cache")}
    return best(lambda: subprocess.run([sys.executable, "-c", code, stl], env=environment, check=True), repeats)


def time_keelcheck(mesh: trimesh.Trimesh, stl: Path) -> dict[str, float]:
    vertices, faces = np.array(mesh.vertices), np.array(mesh.faces)
    soup = vertices[faces].reshape(-1, 3), np.arange(faces.size).reshape(-1, 3)
    hull = Body.from_mesh(vertices, faces)
    print(f"{len(faces):,} triangles, {hull.gz_curve(DISPLACEMENT, COG, HEELS).evaluations} plane evaluations")
    return {
        "prepared hull": best(lambda: hull.gz_curve(DISPLACEMENT, COG, HEELS), 50),
        "with preparation": best(lambda: Body.from_mesh(vertices, faces).gz_curve(DISPLACEMENT, COG, HEELS), 10),
        "with preparation, from a soup": best(lambda: Body.from_mesh(*soup).gz_curve(DISPLACEMENT, COG, HEELS), 10),
        "whole process, first run": process(OURS, stl, 1),
        "whole process, cached": process(OURS, stl, 3),
    }


def time_navaltoolbox(stl: Path) -> tuple[float, float]:
    """The curve alone, on a hull already loaded, and the whole process."""
    from navaltoolbox import Hull, StabilityCalculator, Vessel

    calculator = StabilityCalculator(Vessel(Hull(str(stl))), 1025.0)
    return best(lambda: calculator.gz_curve(DISPLACEMENT * 1000, COG, HEELS), 3), process(THEIRS, stl, 2)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("hull", nargs="?", type=Path, default=HULL)
    source = parser.parse_args().hull
    if not source.is_file():
        parser.error(f"{source} does not exist: give the path of dtmb5415.stl")
    mesh = trimesh.load(source).subdivide().subdivide()
    with tempfile.TemporaryDirectory() as folder:
        stl = Path(folder) / "hull.stl"
        mesh.export(stl)
        ours = time_keelcheck(mesh, stl)
        theirs = time_navaltoolbox(stl) if importlib.util.find_spec("navaltoolbox") else None
    print(f"{'':30}{'Keelcheck':>12}{'navaltoolbox':>15}{'ratio':>9}")
    for name, seconds in ours.items():
        row = f"{name:30}{seconds * 1000:9.1f} ms"
        if theirs:
            other = theirs[name.startswith("whole")]
            row += f"{other * 1000:12.0f} ms{other / seconds:8.1f}x"
        print(row)


if __name__ == "__main__":
    main()
