"""Vehicle spaces: their zones, their place in the ship, and what is fitted in them."""

from __future__ import annotations

import numpy as np
import shapely

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck.arrangement import (
    Boundary,
    Zone,
    above_freeboard_deck,
    boundaries_of,
    parts_near,
    space_groups,
    space_of,
)
from keelcheck.geometry import crossings
from keelcheck_rules.space_kinds import VEHICLE

# A drain or a well is let into the deck.
_SUNK = 0.3


def is_below_bulkhead_deck(ship: Ship, space: Part) -> bool:
    floor = space.mesh.vertices[space.mesh.vertices[:, 2].argmin()]
    return bool(above_freeboard_deck(ship, floor)[0] < -0.5)


def fitted_in(ship: Ship, space: Part, role: str) -> list[Part]:
    """The drains or wells in a space's floor."""
    near = parts_near(ship, space.bounds, role, within=_SUNK)
    plan = space.footprint.buffer(_SUNK)
    low = [part for part in near if part.bounds[1, 2] < space.centre[2]]
    return [part for part in low if plan.contains(shapely.Point(part.centre[:2]))]


@measurement
def horizontal_zones(ship: Ship) -> list[Zone]:
    def divides(boundary: Boundary) -> bool:
        return all(any(part.get("main_zone") for part in patch.divisions) for patch in boundary.patches)

    return space_groups(ship, [space for space in ship.parts("space") if space.get("use") in VEHICLE], divides)


def stacked_height(zone: Zone) -> tuple[float, list[Part]]:
    """The greatest sum of heights on one vertical line through a zone, and the spaces on that line."""
    plans = [space.footprint for space in zone.spaces]
    cells = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(shapely.boundary(plans)))))
    spots = shapely.get_coordinates(shapely.point_on_surface(cells[shapely.area(cells) > 1.0]))
    heights = np.zeros((len(zone.spaces), len(spots) + 1))
    for row, space in enumerate(zone.spaces):
        which, levels, _ = crossings(space.mesh, spots)
        for spot in np.unique(which):
            heights[row, spot] = min(np.ptp(levels[which == spot]), space.get("clear_height_m", np.inf))
    stacks = (heights > 0).sum(axis=0) > 1
    column = heights[:, (heights.sum(axis=0) * stacks).argmax()]
    return float(column.sum()), [space for space, height in zip(zone.spaces, column, strict=True) if height > 0]


def vehicle_ducts(ship: Ship) -> list[Part]:
    """Those declared to serve a vehicle space, and those in one that do not say what they serve."""

    def serves(duct: Part) -> bool:
        if duct.get("serves"):
            return bool(duct["serves"] == "vehicle")
        spaces = [space_of(ship, duct), *(side for each in boundaries_of(ship, duct) for side in each.sides)]
        return any(space is not None and space.get("use") in VEHICLE for space in spaces)

    return list(filter(serves, ship.parts("duct")))


@measurement
def _by_name(ship: Ship) -> dict[str, Part]:
    return {name.casefold(): part for part in ship.find("space", "tank") for name in part.names}


def named_volume(ship: Ship, asker: Part, name: str) -> Part:
    if name.casefold() not in _by_name(ship):
        raise MissingData(f"a space or tank named '{name}'", "Correct the name, or model that space.", [asker])
    return _by_name(ship)[name.casefold()]
