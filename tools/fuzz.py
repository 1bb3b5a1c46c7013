"""Feeds our own parsers mutated files for a while: `python -m tools.fuzz [SECONDS] [SEED] [PARSER...]`.

Each must read the file or raise `InputError`. Anything else is printed once, with the input that caused it.
So is an error of Python's own that a reader of models only had wrapped for it.
"""

from __future__ import annotations

import io
import random
import re
import shutil
import sys
import tempfile
import time
import traceback
import zipfile
from collections import Counter
from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path

import keelcheck
from ifc_samples.export.ifc import write_ifc
from ifc_samples.export.meshes import write_3dm, write_glb
from ifc_samples.export.step import write_step
from ifc_samples.export.workbooks import write_workbook
from keelcheck.plugins import Registry
from keelcheck.readers.dispatch import read_model
from keelcheck.shipfile.file import read_ship_file
from keelcheck.shipfile.schedules import Schedule, read_attributes
from keelcheck.shipfile.weights import WeightList, read_weights
from keelcheck.testing import Sketch, box
from keelcheck.writers.bcf.reading import read_previous
from keelcheck.writers.bcf.review import review
from keelcheck.writers.bcf.writing import bcf_files

YACHT = Path(__file__).resolve().parents[1] / "ifc_samples" / "yacht-faulty.ifc"
SHIP_FILE = YACHT.with_suffix(".toml").read_bytes() + (
    b'\n[frame]\nbow = "+x"\norigin = [0, 0, 0]\n[[map]]\nmatch = { name = "A*", box = [0, 0, 0, 1, 1, 1] }\n'
    b'role = "door"\nset = { closure = "open" }\n[[waiver]]\nrule = "*"\nreason = "Accepted"\n'
)
DOORS = "Door list;;\nmark;name;fire_rating;Mass;role\n;;;kg;\nD1;Tür;A-60;1.250,5;door\nD2;Дверь;B-0;35 kg;\n"
WEIGHTS = (
    "In kg\nname,qty,mass,unit,LCG from AP (m),TCG (+stbd),vcg,FSM (t.m)\nHull,,,,,,,\n"
    'Steel,1,"1,250.5",kg,20.25,0,3.5,\nRaft,4,50 kg,,2,1.5 P,6,3\nTotal,,1450.5,kg,17.73,-0.21,3.84,12\n'
)
ROWS: list[list[object]] = [
    ["Item", "Mass", "LCG", "TCG", "VCG"],
    [None, "t", "m", "m", "m"],
    ["A", (2, "kg"), 1, 0, 3],
    ["Total", 2],
]
OBJ = b"g Layer\no Tank #1\nv 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\ng Side\nf 1/1 2/1 3/1 4/1\no Lid\nf -4 -3 -2\n"
PARTS = [
    Sketch("hull", "Hull", box((0, -4, 0), (40, 4, 4)), {}),
    Sketch("hatch", "Luke", box((1, 0, 4), (2, 1, 5)), {}),
]
PATCHES = (
    *(b"", b"[", b"]", b"{}", b"[]", b'""', b'"', b"'", b"=", b"\n", b",", b";", b"-", b"$", b"(", b"\\"),
    *(b"0", b"-1", b"7", b"99999999999", b"1e999", b"nan", b"true", b"null", b"\xff", b"\0"),
)


def mutated(data: bytes, chance: random.Random) -> bytes:
    for _ in range(chance.randint(1, 3)):
        lines = data.split(b"\n")
        one, other, start = chance.randrange(len(lines)), chance.choice(lines), chance.randint(0, len(data))
        match chance.randrange(6):
            case 0:
                data = data[:start] + chance.choice(PATCHES) + data[start + chance.randrange(8) :]
            case 1:
                data = b"\n".join([*lines[:one], *lines[one + 1 :]])
            case 2:
                data = b"\n".join([*lines[:one], other, *lines[one:]])
            case 3:
                lines[one] = lines[one].partition(b"=")[0] + b"=" + other.partition(b"=")[2]
                data = b"\n".join(lines)
            case 4 | 5 if words := list(re.finditer(rb"#?[\w.]+", data)):
                word = chance.choice(words)
                patch = chance.choice([chance.choice(PATCHES), chance.choice(words)[0]])
                data = data[: word.start()] + patch + data[word.end() :]
    return data


def mutated_member(data: bytes, chance: random.Random) -> bytes:
    """The archive with one of its XML files changed."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(stream, "w") as archive:
        names = [name for name in source.namelist() if not name.endswith(".png")]
        victim = chance.choice(names)
        for name in names:
            archive.writestr(name, mutated(source.read(name), chance) if name == victim else source.read(name))
    return mutated(stream.getvalue(), chance) if chance.random() < 0.1 else stream.getvalue()


def models(folder: Path) -> dict[str, bytes]:
    """A small model in each format, by its file's name."""
    from trimesh.exchange.dae import export_collada

    hull = PARTS[0].mesh.trimesh
    gltf = hull.scene().export(file_type="gltf", embed_buffers=True)["model.gltf"]
    return {
        "a.ifc": write_ifc(folder / "a.ifc", PARTS).read_bytes(),
        "brep.ifc": write_ifc(folder / "a.ifc", PARTS, schema="IFC2X3").read_bytes(),
        "a.step": write_step(folder / "a.step", PARTS, "Ship").read_bytes(),
        "a.3dm": write_3dm(folder / "a.3dm", PARTS).read_bytes(),
        "a.glb": write_glb(folder / "a.glb", PARTS).read_bytes(),
        "a.gltf": gltf.replace(b",", b",\n").replace(b"base64,\n", b"base64,"),
        "a.dae": export_collada(hull),
        "binary.stl": hull.export(file_type="stl"),
        "text.stl": hull.export(file_type="stl_ascii").encode(),
        "a.obj": OBJ,
    }


def targets(folder: Path, chance: random.Random) -> dict[str, Callable[[], object]]:
    registry = Registry()
    report = keelcheck.check(YACHT, only="*.hatch-coaming")
    archives = []
    for version in ("2.1", "3.0"):
        report.write(folder / version, bcf_version=version)
        archives.append((folder / version / "issues.bcf").read_bytes())

    def saved(data: bytes, name: str = "a.csv") -> Path:
        (folder / "input").write_bytes((mutated_member if data[:2] == b"PK" else mutated)(data, chance))
        return Path(shutil.copy(folder / "input", folder / name))

    def carry_on() -> object:
        reviews = [saved(chance.choice(archives), "a.bcf")]
        report.review = review(report, read_previous(reviews, folder / "2.1" / "issues.bcf"))
        report.bcf_version = "3.0" if chance.random() < 0.5 else "2.1"
        return bcf_files(report)

    def doors() -> object:
        data = DOORS.encode(chance.choice(["utf-8", "utf-16", "cp1251", "cp932"]), "replace")
        return read_attributes(saved(data), Schedule(file=""), None, registry.vocabulary, [])

    def weights(data: bytes) -> object:
        return read_weights(saved(data), WeightList(schedule=""), [])

    def model(name: str, data: bytes) -> object:
        try:
            return read_model(saved(data, name), registry.readers)
        except keelcheck.InputError as error:
            if "could not make sense" in error.cause and error.__cause__:
                raise error.__cause__ from None
            raise

    books = {name: write_workbook(folder / name, {"List": ROWS}).read_bytes() for name in ("a.xlsx", "a.xls", "a.ods")}
    return {
        "ship file": lambda: read_ship_file(saved(SHIP_FILE), registry.vocabulary),
        "attributes": doors,
        "weights": partial(weights, WEIGHTS.encode()),
        "BCF": carry_on,
        **{name: partial(weights, data) for name, data in books.items()},
        **{name: partial(model, name, data) for name, data in models(folder).items()},
    }


def main(seconds: float = 60, seed: float = 0, only: Collection[str] = ()) -> int:
    counts: Counter[str] = Counter()
    crashes = set()
    with tempfile.TemporaryDirectory() as folder:
        parsers = targets(Path(folder), random.Random(seed))
        for name in (names := [name for name in parsers if name in only or not only]):
            end = time.monotonic() + seconds / len(names)
            while time.monotonic() < end:
                try:
                    parsers[name]()
                    counts[f"{name} read"] += 1
                except keelcheck.InputError:
                    counts[f"{name} refused"] += 1
                except Exception as error:
                    frame = traceback.extract_tb(error.__traceback__)[-1]
                    if (place := (frame.filename, frame.lineno, type(error))) not in crashes:
                        crashes.add(place)
                        print(name, traceback.format_exc(-3), (Path(folder) / "input").read_bytes()[-300:], flush=True)
    print(dict(sorted(counts.items())), f"{len(crashes)} crashes")
    return int(bool(crashes))


if __name__ == "__main__":
    given = sys.argv[1:] + ["60", "0"][len(sys.argv) - 1 :]
    sys.exit(main(float(given[0]), float(given[1]), given[2:]))
