"""Pipes and ducts that pass through the main bulkheads."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck.arrangement import Bulkhead, above_freeboard_deck, main_bulkheads, parts_near, touching
from keelcheck.geometry import Array, Mesh, crossings, section_lines
from keelcheck_rules.bulkheads.layout import compartment_ends, compartment_number
from keelcheck_rules.bulkheads.leaks import FIT


@dataclass(frozen=True, eq=False)
class Run:
    """Pipes or ducts that are joined, with the lowest point at which they pass each main bulkhead."""

    parts: tuple[Part, ...]
    passes: dict[Bulkhead, Array]

    @property
    def part(self) -> Part:
        return self.parts[0]

    @property
    def identity(self) -> str:
        return min(part.identity for part in self.parts)

    @cached_property
    def mesh(self) -> Mesh:
        return Mesh.join(part.mesh for part in self.parts)

    @property
    def depth(self) -> float:
        """Its own height where it passes a bulkhead."""
        x = next(iter(self.passes.values()))[0]
        cuts = (section_lines(part.mesh, x, axis=0)[:, :, 2] for part in self.parts)
        return min((float(np.ptp(cut)) for cut in cuts if len(cut)), default=0.0)

    def declared(self, name: str) -> list[object]:
        """The values that any of its parts has for an attribute."""
        return [value for part in self.parts if (value := part.get(name)) is not None]


def passes_of(ship: Ship, bulkhead: Bulkhead, *roles: str) -> dict[Part, Array]:
    """The parts that pierce a bulkhead, each with the lowest point at which it does."""
    found: dict[Part, Array] = {}
    filled = bulkhead.shape.convex_hull
    for part in parts_near(ship, bulkhead.mesh.bounds, *roles, within=FIT):
        # Segments may end on either face of the plating.
        levels = [panel.middle + offset for panel in bulkhead.panels for offset in (0.0, -FIT, FIT)]
        points = np.concatenate([section_lines(part.mesh, level, axis=0).reshape(-1, 3) for level in levels])
        points = points[shapely.contains_xy(filled, *points[:, 1:].T)]
        if len(points):
            found[part] = points[points[:, 2].argmin()]
    return found


@measurement
def runs_through_bulkheads(ship: Ship, *, role: str) -> list[Run]:
    if not ship.parts(role):
        return []
    passes: dict[Part, dict[Bulkhead, Array]] = {}
    for bulkhead in main_bulkheads(ship):
        for part, point in passes_of(ship, bulkhead, role).items():
            passes.setdefault(part, {})[bulkhead] = point
    runs, seen = [], set[Part]()
    for start in passes:
        if start in seen:
            continue
        parts = _joined_to(ship, start, role)
        seen.update(parts)
        aft, fore = Mesh.join(part.mesh for part in parts).bounds[:, 0]
        points = sorted((pair for part in parts for pair in passes.get(part, {}).items()), key=lambda p: -p[1][2])
        through = {wall: point for wall, point in points if aft + FIT < point[0] < fore - FIT}
        runs += [Run(tuple(parts), through)] if through else []
    return runs


def _joined_to(ship: Ship, start: Part, role: str) -> list[Part]:
    parts, seen = [start], {start}
    for part in parts:
        for other in parts_near(ship, part.bounds, role, within=FIT):
            if other not in seen and (_meets(part, other) or _meets(other, part)):
                seen.add(other)
                parts.append(other)
    return parts


def _meets(one: Part, other: Part) -> bool:
    return bool(touching(one.mesh.vertices, [other.mesh], FIT).any())


def above_floodwater(ship: Ship, points: Array) -> Array:
    """Heights over the worst damage waterline. The bulkhead deck, which must stay dry, stands in if none is given."""
    level = ship.get("damage_waterline_m")
    return above_freeboard_deck(ship, points) if level is None else points[:, 2] - level


@measurement
def _rooms_by_name(ship: Ship) -> dict[str, Part]:
    return {name.casefold(): part for part in ship.find("space", "tank") for name in part.names}


def open_compartments(ship: Ship, run: Run) -> set[int]:
    """The main compartments that hold the spaces and tanks named in `open_in`."""
    rooms = _rooms_by_name(ship)
    names = {name for part in run.parts for name in part.get("open_in", ())}
    if unknown := sorted(name for name in names if name.casefold() not in rooms):
        raise MissingData(f"a space or tank named {unknown[0]}", "Correct the name in open_in.", [run.part])
    return {compartment_number(ship, rooms[name.casefold()].centre[0]) for name in names}


def points_outside(ship: Ship, run: Run, compartment: int) -> Array:
    """Points of the run, at most about 0.5 m apart along the ship, in the hull but outside a compartment."""
    aft, fore = compartment_ends(ship, compartment)
    stations = [aft - 0.001, fore + 0.001, *np.arange(run.mesh.bounds[0, 0], run.mesh.bounds[1, 0], 0.5)]
    points = np.concatenate([run.mesh.vertices, *(section_lines(run.mesh, x, 0).reshape(-1, 3) for x in stations)])
    points = points[(points[:, 0] < aft) | (points[:, 0] > fore)]
    return points[above_freeboard_deck(ship, points) < 0] if len(points) else points


def above_bottom(ship: Ship, points: Array) -> Array:
    """Heights over the shell straight beneath."""
    which, levels, _ = crossings(ship.hull.mesh, points[:, :2])
    shell = points[:, 2].copy()
    np.minimum.at(shell, which, levels)
    return points[:, 2] - shell
