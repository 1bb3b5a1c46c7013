"""A barge with one low hatch on deck and one small extinguisher inside, and ways to run it."""

import json
import zipfile
from pathlib import Path

from lxml import etree

from ifc_samples.export.ifc import write_ifc
from ifc_samples.export.ship_file import write_ship_file
from keelcheck.cli import main
from keelcheck.testing import box, box_ship

PLUGIN = Path(__file__).with_name("yard_rules.py")


def barge(coaming=0.45, charge=2.0, **particulars):
    ship = box_ship(**{"name": "Barge", "rulebooks": ["yard"], "plugins": [PLUGIN], **particulars})
    ship.add("hatch", "Hatch 1", box((8, -1, 4), (10, 1, 4.7)), closure="weathertight")
    ship.add("hatch", "Hatch 2", box((30, -1, 4), (32, 1, 4 + coaming)), closure="weathertight")
    ship.add("extinguisher", "Extinguisher", box((20, 2, 1), (20.2, 2.2, 1.6)), mass_kg=charge)
    return ship


def saved(ship, folder, stem="barge", **options):
    write_ship_file(folder / f"{stem}.toml", ship.ship_file)
    return write_ifc(folder / f"{stem}.ifc", ship.parts, **options)


def run(*arguments):
    return main([str(argument) for argument in arguments])


def run_check(ship, folder, *options, out="out", **export):
    """The exit code and report.json."""
    code = run("check", saved(ship, folder, **export), "--plugin", PLUGIN, "--out", folder / out, *options)
    report = folder / out / "report.json"
    return code, json.loads(report.read_text()) if report.exists() else None


def unzipped(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def zipped(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return path


def markups(path):
    """Each topic's markup, by GUID."""
    return {n.split("/")[0]: etree.fromstring(data) for n, data in unzipped(path).items() if n.endswith("markup.bcf")}


def finding(report, element):
    [found] = [f for f in report["findings"] if f["elements"] and f["elements"][0]["name"] == element]
    return found
