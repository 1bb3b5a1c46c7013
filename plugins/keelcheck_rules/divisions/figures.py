"""Deck plans that show the classes of the divisions, and what is at fault among them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import shapely
from shapely import Geometry

from keelcheck import Layer, Part, Plan, Ship, measurement
from keelcheck.arrangement import Level, Patch, boundaries_of, level_at
from keelcheck_rules.divisions.demands import higher
from keelcheck_rules.divisions.schemes import Division

# Red is kept for the fault.
_COLOURS = {
    "A-60": "#3b1f6b",
    "A-30": "#8a4fd0",
    "A-15": "#1565c0",
    "A-0": "#4db2e8",
    "B-15": "#1b7f4b",
    "B-0": "#7cc36e",
    "C": "#c9b23a",
}
_HIGHLIGHT = "#fbd9d3"


@measurement
def _class_layers(ship: Ship, level: Level) -> tuple[Layer, ...]:
    lines: dict[str, list[Geometry]] = defaultdict(list)
    walls = dict.fromkeys(each for space in level.spaces for each in boundaries_of(ship, space) if not each.is_deck)
    for patch in (patch for wall in walls for patch in wall.patches):
        if patch.bounds[0, 2] < level.floor + 1.2 < patch.bounds[1, 2]:
            lines[higher("none", *(part.get("fire_rating", "none") for part in patch.divisions))].append(patch.plan)
    half = _line_width(level) / 2
    return tuple(
        Layer(name, shapely.union_all(shapely.buffer(lines[name], half, cap_style="flat")), colour)
        for name, colour in reversed(_COLOURS.items())
        if name in lines
    )


def _line_width(level: Level) -> float:
    return min(0.2, float(level.outline.bounds[2] - level.outline.bounds[0]) / 250)


def class_plan(ship: Ship, level: Level, title: str, label: str, fault: Geometry, spaces: Sequence[Part] = ()) -> Plan:
    """The level with its bulkheads coloured by class, the spaces concerned tinted, and the fault on top."""
    ground, *lines = (Layer(*each) for each in level.layers)
    rooms = [level.rooms[space] for space in spaces if space in level.rooms]
    layers = [ground, Layer("", shapely.union_all(rooms), _HIGHLIGHT), *lines, *_class_layers(ship, level)]
    layers.append(Layer(label, fault, "fault", filled=fault.area < 0.02 * level.outline.area))
    names = dict.fromkeys([*level.labels(), *level.labels(*spaces)])
    return Plan(f"{level.name}: {title}", tuple(layer for layer in layers if not layer.shape.is_empty), tuple(names))


def division_plan(ship: Ship, division: Division, patches: Sequence[Patch]) -> Plan:
    boundary = division.boundary
    if boundary.is_deck:
        level, fault = level_at(ship, patches[0].point[2] - 1.5), shapely.union_all([each.plan for each in patches])
        label = f"Deck {'under' if boundary.direction == 'down' else 'over'} {boundary.space.name}"
    else:
        level, label = level_at(ship, patches[0].point[2] - 0.6), "Bulkhead"
        fault = shapely.union_all([each.plan.buffer(1.5 * _line_width(level), cap_style="flat") for each in patches])
    title = f"the boundary between {division.name}"
    return class_plan(ship, level, title, f"{label}: needs {division.demand.least}", fault, boundary.sides)
