"""Deck plans that show a place, its ways out, and what is wrong with them."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import shapely
from shapely import Geometry

from keelcheck import Layer, Plan, Ship
from keelcheck.arrangement import Floor, Link, level_at

_TINT = "#fdf0cf"


def deck_plan(
    ship: Ship,
    title: str,
    floors: Sequence[Floor],
    exits: Sequence[Link] = (),
    fault: tuple[str, Geometry] | None = None,
    met: bool = False,
) -> Callable[[], Plan]:
    """The level of the first floor, with the floors tinted, the exits marked, and a labelled shape on top."""

    def draw() -> Plan:
        level = level_at(ship, float(floors[0].middle[2]))
        ground, *lines = (Layer(*each) for each in level.layers)
        spots = [link.ends[abs(link.ends[:, 2] - floors[0].level).argmin(), :2] for link in exits]
        layers = [ground, Layer("", shapely.union_all([floor.area for floor in floors]), _TINT), *lines]
        layers += [Layer(*fault, "good" if met else "fault")] if fault else []
        layers += [Layer("Way out", shapely.multipoints(spots), "good")] if spots else []
        return Plan(f"{level.name}: {title}", tuple(one for one in layers if not one.shape.is_empty), level.labels())

    return draw
