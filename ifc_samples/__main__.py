"""Writes the samples: `python -m ifc_samples [--into FOLDER] [SHIP...]`."""

from __future__ import annotations

import argparse
from pathlib import Path

from ifc_samples import builders
from ifc_samples.export.ifc import write_ifc
from ifc_samples.export.ship_file import map_of, write_ship_file


def write_sample(name: str, folder: Path) -> None:
    for stem, faulty in ((name, False), (f"{name}-faulty", True)):
        ship = builders.build(name, faulty)
        write_ifc(folder / f"{stem}.ifc", ship.parts)
        write_ship_file(folder / f"{stem}.toml", ship.ship_file)
    if name == "yacht":
        from ifc_samples.export.step import write_step

        write_step(folder / "yacht-faulty-step.step", ship.parts, ship.particulars["name"])
        write_ship_file(folder / "yacht-faulty-step.toml", {**ship.ship_file, "map": map_of(ship.parts)})


def fault_list() -> str:
    lines = [
        "# The samples' faults",
        "",
        "Written by `python -m ifc_samples`. Each faulty ship gives exactly these failures.",
    ]
    for name in builders.SHIPS:
        lines += ["", f"## {name}-faulty", "", "| Fault | Rule | Element | Findings |", "|---|---|---|---|"]
        lines += [f"| {f.what} | `{f.rule}` | {f.element or ''} | {f.times} |" for f in builders.faults(name)]
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description="Write the sample ships.")
    parser.add_argument("ships", nargs="*", metavar="SHIP", help=f"of {', '.join(builders.SHIPS)}; default: all")
    parser.add_argument("--into", type=Path, default=Path(__file__).parent)
    arguments = parser.parse_args()
    arguments.into.mkdir(parents=True, exist_ok=True)
    for name in arguments.ships or builders.SHIPS:
        write_sample(name, arguments.into)
    (arguments.into / "FAULTS.md").write_text(fault_list(), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
