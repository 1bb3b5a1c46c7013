"""Feeds our own parsers mutated files for a while: `python -m tools.fuzz [SECONDS] [SEED]`.

Each must read the file or raise `InputError`. Anything else is printed once, with the input that caused it.
"""

from __future__ import annotations

import random
import sys
import tempfile
import time
import traceback
import zipfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import keelcheck
from keelcheck.plugins import Registry
from keelcheck.shipfile.file import read_ship_file
from keelcheck.shipfile.schedules import Schedule, read_attributes, read_weights
from keelcheck.writers.bcf.reading import read_previous
from keelcheck.writers.bcf.review import review
from keelcheck.writers.bcf.writing import bcf_files

YACHT = Path(__file__).resolve().parents[1] / "ifc_samples" / "yacht-faulty.ifc"
SHIP_FILE = YACHT.with_suffix(".toml").read_bytes() + (
    b'\n[frame]\nbow = "+x"\norigin = [0, 0, 0]\n[[map]]\nmatch = { name = "A*", box = [0, 0, 0, 1, 1, 1] }\n'
    b'role = "door"\nset = { closure = "open" }\n[[waiver]]\nrule = "*"\nreason = "Accepted"\n'
)
DOORS = b"Door list;;\nname;fire_rating;mass_kg;role\nDoor 1;A-60;1.250,5;door\nDoor 2;B-0;35;\n"
WEIGHTS = b'name,mass (kg),lcg,tcg,vcg\nSteel,"1,250.5",20.25,0,3.5\nTotal,1250.5,20.25,0,3.5\n'
PATCHES = (
    b"",
    b"[",
    b"]",
    b"{}",
    b"[]",
    b'""',
    b'"',
    b"=",
    b"\n",
    b",",
    b";",
    b"-",
    b"1e999",
    b"nan",
    b"true",
    b"\xff",
    b"\0",
)


def mutated(data: bytes, chance: random.Random) -> bytes:
    for _ in range(chance.randint(1, 3)):
        lines = data.split(b"\n")
        one, other, start = chance.randrange(len(lines)), chance.choice(lines), chance.randint(0, len(data))
        match chance.randrange(4):
            case 0:
                data = data[:start] + chance.choice(PATCHES) + data[start + chance.randrange(8) :]
            case 1:
                data = b"\n".join([*lines[:one], *lines[one + 1 :]])
            case 2:
                data = b"\n".join([*lines[:one], other, *lines[one:]])
            case 3:
                lines[one] = lines[one].partition(b"=")[0] + b"=" + other.partition(b"=")[2]
                data = b"\n".join(lines)
    return data


def targets(folder: Path, chance: random.Random) -> dict[str, Callable[[], object]]:
    vocabulary, path = Registry().vocabulary, folder / "input"
    report = keelcheck.check(YACHT, only="*.hatch-coaming")
    archives = []
    for version in ("2.1", "3.0"):
        report.write(folder / version, bcf_version=version)
        with zipfile.ZipFile(folder / version / "issues.bcf") as archive:
            archives.append({name: archive.read(name) for name in archive.namelist() if not name.endswith(".png")})

    def saved(data: bytes) -> Path:
        path.write_bytes(mutated(data, chance))
        return path

    def carry_on() -> object:
        files = chance.choice(archives)
        victim = chance.choice(sorted(files))
        with zipfile.ZipFile(path, "w") as archive:
            for name, data in files.items():
                archive.writestr(name, mutated(data, chance) if name == victim else data)
        if chance.random() < 0.2:
            saved(path.read_bytes())
        report.review = review(report, read_previous([path, folder / "2.1" / "issues.bcf"]))
        report.bcf_version = "3.0" if chance.random() < 0.5 else "2.1"
        return bcf_files(report)

    return {
        "ship file": lambda: read_ship_file(saved(SHIP_FILE), vocabulary),
        "attributes": lambda: read_attributes(saved(DOORS), Schedule(file=""), None, vocabulary, []),
        "weights": lambda: read_weights(saved(WEIGHTS), []),
        "BCF": carry_on,
    }


def main(seconds: float = 60, seed: float = 0) -> int:
    counts: Counter[str] = Counter()
    crashes = set()
    with tempfile.TemporaryDirectory() as folder:
        parsers = targets(Path(folder), random.Random(seed))
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            for name, parse in parsers.items():
                try:
                    parse()
                    counts[f"{name} read"] += 1
                except keelcheck.InputError:
                    counts[f"{name} refused"] += 1
                except Exception as error:
                    frame = traceback.extract_tb(error.__traceback__)[-1]
                    if (frame.filename, frame.lineno) not in crashes:
                        crashes.add((frame.filename, frame.lineno))
                        print(name, traceback.format_exc(-3), (Path(folder) / "input").read_bytes()[-300:], flush=True)
    print(dict(sorted(counts.items())), f"{len(crashes)} crashes")
    return int(bool(crashes))


if __name__ == "__main__":
    sys.exit(main(*map(float, sys.argv[1:])))
