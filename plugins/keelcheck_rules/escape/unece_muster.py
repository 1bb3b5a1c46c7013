"""Muster areas of inland vessels: 15-6.8."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
from shapely import Geometry

from keelcheck import MissingData, Part, Result, RuleSet, Ship, amount, at_least, for_each, measurement, verdict
from keelcheck.arrangement import Floor, connected, deck_at_side, deck_edge, parts_near, walking_map
from keelcheck_rules.escape.figures import deck_plan
from keelcheck_rules.escape.occupancy import TERMS
from keelcheck_rules.rulebooks import INLAND_MARGIN_LINE

DAY_TRIP_M2, CABIN_M2, SMALLEST_M2 = 0.35, 0.45, 10.0
_AT_THE_SIDE = 0.6
_READS = ["space.muster_station"]

rules = RuleSet("unece-inland", "escape")


def muster_areas(ship: Ship) -> list[Part]:
    stations = [space for space in ship.parts("space") if space.get("muster_station")]
    return stations + (ship.find("muster_area") if stations else ship.parts("muster_area"))


@measurement
def clear_floor(ship: Ship, area: Part) -> dict[Floor, Geometry]:
    """The walkable floor that a muster area covers, less all furniture, however low."""
    walk, foot = walking_map(ship), float(area.bounds[0, 2])
    box = np.column_stack([area.bounds[:, :2], (foot + 0.2, foot + 1.5)])
    roles = [role for role in ("other", "furniture", "hatch") if role in ship.vocabulary.roles]
    taken = shapely.union_all([part.footprint for part in parts_near(ship, box, *roles)])
    floors = walk.floors_of(area) or [
        floor
        for floor in walk.floors
        if floor.area.intersects(area.footprint) and abs(floor.heights(area.centre)[0] - foot) < 0.5
    ]
    shapes = {floor: floor.area.intersection(area.footprint).difference(taken) for floor in floors}
    found = {floor: shape for floor, shape in shapes.items() if shape.area > 0.01}
    if not found:
        raise MissingData("a floor under the muster area", "Lay it on a deck, or on the floor of a space.", [area])
    return found


def _size(shapes: list[Geometry]) -> float:
    return round(sum(shape.area for shape in shapes), 2)


@rules.rule(
    "muster-area-total",
    "15-5.2 (i), 15-6.8 (i), 15-6.8 (iii), 15-6.8 (v), 15-6.8 (x) to 15-6.8 (xii)",
    "Total size of the muster areas",
    reads=[*_READS, "ship.passengers", "ship.cabin_vessel", "ship.collective_lifesaving_persons", "muster_area.seats"],
)
def muster_area_total(ship: Ship) -> Result:
    """Adds up the floor that is clear of furniture; where areas overlap it counts once. Fixed seats and places in
    collective life-saving appliances lower the number of persons, but not below half the passengers."""
    areas, passengers = muster_areas(ship), ship["passengers"]
    each = CABIN_M2 if ship["cabin_vessel"] else DAY_TRIP_M2
    by_floor: dict[Floor, list[Geometry]] = {}
    seated = 0
    for area in areas:
        shapes = clear_floor(ship, area)
        seated += min(area.get("seats", 0), int(_size(list(shapes.values())) / each + 1e-9))
        for floor, shape in shapes.items():
            by_floor.setdefault(floor, []).append(shape)
    afloat = ship.get("collective_lifesaving_persons", 0)
    persons = max(passengers - seated - afloat, passengers / 2)
    eases = ["seats"] * all(area.get("seats") is None for area in areas)
    eases += ["collective_lifesaving_persons"] * (ship.get("collective_lifesaving_persons") is None)
    return at_least(
        "The clear muster area",
        _size([shapely.union_all(shapes) for shapes in by_floor.values()]),
        round(each * persons, 2),
        "m²",
        why=f"mustering {persons:g} persons",
        fix="Add {gap} of muster area, or carry fewer passengers",
        elements=areas,
        working=[f"{passengers} passengers less {seated} seated and {afloat} in rafts and boats, at {each} m² each"],
        relaxed_by=eases if persons > passengers / 2 else (),
    )


def _each_area(ship: Ship, judge: Any) -> Iterator[Any]:
    return for_each(muster_areas(ship), lambda area: judge(area, clear_floor(ship, area)))


@rules.rule("muster-area-size", "15-6.8 (ii), 15-6.8 (iii)", "Size of each muster area", reads=_READS)
def muster_area_size(ship: Ship) -> Iterator[Any]:
    """The floor that is clear of walls, stairs and furniture."""

    def judge(area: Part, shapes: dict[Floor, Geometry]) -> Result:
        clear = ("Clear muster area", shapely.union_all(list(shapes.values())))
        return at_least(
            f"The clear floor of {area.name}",
            _size(list(shapes.values())),
            SMALLEST_M2,
            "m²",
            strict=True,
            fix="Enlarge it, or clear furniture from it",
            figure=deck_plan(ship, area.name, list(shapes), fault=clear, met=clear[1].area > SMALLEST_M2),
        )

    return _each_area(ship, judge)


@rules.rule("muster-area-height", "15-6.8 (viii)", "Muster areas above the margin line", reads=_READS)
def muster_area_height(ship: Ship) -> Iterator[Any]:
    """Takes the margin line as 100 mm below the deck at side."""

    def judge(area: Part, shapes: dict[Floor, Geometry]) -> Result:
        points = np.concatenate([floor.raised(shapely.get_coordinates(shape)) for floor, shape in shapes.items()])
        height = float((points[:, 2] - deck_at_side(ship, points[:, 0]) + INLAND_MARGIN_LINE).min())
        what = f"The height of {area.name} over the margin line"
        return at_least(what, height, 0, "m", strict=True, drawn=True, fix="Move it to the bulkhead deck or higher")

    return _each_area(ship, judge)


@rules.rule(
    "muster-area-sides", "15-6.8 (vii)", "A way from each muster area to both sides", reads=[*_READS, "space.use"]
)
def muster_area_sides(ship: Ship) -> Iterator[Any]:
    """By corridors, public rooms and stairs to an open deck that comes within 0.6 m of the deck edge on that side."""
    edges = [deck_edge(ship, side) for side in (1, -1)]
    # The deck edge runs in to the centreline at the ends, which is neither side.
    sides = [shapely.multipoints(edge[np.abs(edge[:, 1]) > np.abs(edge[:, 1]).max() / 2, :2]) for edge in edges]

    def judge(area: Part, shapes: dict[Floor, Geometry]) -> Result:
        decks = [floor.area for floor in connected(walking_map(ship), shapes, TERMS) if floor.outside]
        reached = [
            name
            for name, side in zip(("port", "starboard"), sides, strict=True)
            if shapely.dwithin(decks, side, _AT_THE_SIDE).any()
        ]
        if len(reached) < 2:
            ship.parts("door", "stair")
        found = ("neither side", f"only the {''.join(reached)} side", "both sides")[len(reached)]
        return verdict(
            len(reached) == 2,
            f"From {area.name} people can reach {found} of the vessel; the rule needs both",
            fix=f"Give it a route to an open deck within {amount(_AT_THE_SIDE, 'm')} of each side",
            measured=len(reached),
            required=2,
            limit="min",
        )

    return _each_area(ship, judge)


rules.manual(
    "muster-fittings",
    "15-6.8 (iv), 15-6.8 (vi), 15-6.8 (ix)",
    "Secured furniture, access to life-saving appliances and signs at the muster areas",
    "these are seen on board and in the safety plan",
)
