"""A rulebook's demands on all the boundaries of a ship, worked out once for every rule that needs them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import shapely

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck.arrangement import Boundary, Patch, boundaries, parts_near
from keelcheck_rules.divisions.demands import A60, NONE, Demand, Doubt
from keelcheck_rules.divisions.spaces import EMPTY, has_use, is_one_room, is_open_air

# Plating this near to a muster area on the open deck bounds it.
BESIDE_MUSTER = 0.5
_STANDING_HEIGHT = 2.0
_UNDRAWN = "the adjoining space"


@dataclass(frozen=True, eq=False)
class Division:
    """A boundary, or the patches of it that face an open-air muster area, with what is demanded of it."""

    boundary: Boundary
    patches: tuple[Patch, ...]
    demand: Demand
    muster: tuple[Part, ...] = ()

    @property
    def identity(self) -> str:
        return self.boundary.identity + (" / muster" if self.muster else "")

    @property
    def name(self) -> str:
        if not self.muster:
            return self.boundary.name
        room = next(side for side in self.boundary.sides if not has_use(side, "open_deck"))
        return f"{room.name} and {self.muster[0].name}"


# Gives the demand on a boundary; the last argument says that its open-air side is a muster area.
Scheme = Callable[[Ship, Boundary, bool], Demand]


@measurement
def divisions(ship: Ship, scheme: Scheme) -> tuple[Division, ...]:
    """The boundaries on which the scheme makes a demand, or may."""
    found = []
    for space in ship.parts("space"):
        if not _is_box(space) and not space.is_solid:
            # The faces that it lacks would go unchecked.
            unclosed = MissingData("a closed shape", "Export each space as a solid.", [space])
            nowhere = Boundary(space, None, False, "side", ())
            found.append(Division(nowhere, (), Demand(NONE, doubt=Doubt(unclosed))))
    for boundary in boundaries(ship):
        rooms = [side for side in boundary.sides if not has_use(side, "open_deck", *EMPTY)]
        if not rooms or (is_one_room(boundary) and not bounds_main_zone(boundary)):
            continue
        found.append(Division(boundary, boundary.patches, _demand(ship, scheme, boundary, False)))
        if is_open_air(boundary) and (beside := dict(_beside_muster(ship, boundary))):
            demand = _demand(ship, scheme, boundary, True)
            found.append(Division(boundary, tuple(beside), demand, tuple(dict.fromkeys(beside.values()))))
    return tuple(each for each in found if each.demand.least != NONE or each.demand.doubt)


def _is_box(space: Part) -> bool:
    return len(space.mesh.faces) == 12 and abs(abs(space.mesh.volume) - space.size.prod()) < 1e-6


def _demand(ship: Ship, scheme: Scheme, boundary: Boundary, muster: bool) -> Demand:
    try:
        return scheme(ship, boundary, muster)
    except MissingData as absent:
        # Whatever lies behind it, A-60 will do; but without a use it is not known whether a rule applies at all.
        return Demand(NONE, doubt=Doubt(absent, A60 if absent.what == _UNDRAWN else None))


def undrawn(boundary: Boundary) -> MissingData:
    fix = "Model the space, tank or void that lies behind each of its walls and decks, so that none faces nothing."
    return MissingData(_UNDRAWN, fix, [boundary.space])


def bounds_main_zone(boundary: Boundary) -> bool:
    plates = (part for part in boundary.divisions if part.role in ("bulkhead", "deck"))
    return not is_open_air(boundary) and any(plate.get("main_zone") for plate in plates)


def _beside_muster(ship: Ship, boundary: Boundary) -> Iterator[tuple[Patch, Part]]:
    for patch in boundary.patches:
        for area in parts_near(ship, patch.bounds, "muster_area", within=BESIDE_MUSTER):
            foot = area.bounds[0, 2]
            if boundary.is_deck:
                from_above = boundary.direction == "up" and not has_use(boundary.space, "open_deck")
                beside = from_above and patch.plan.intersection(area.footprint).area > BESIDE_MUSTER**2
            else:
                level = patch.bounds[0, 2] < foot + _STANDING_HEIGHT and patch.bounds[1, 2] > foot + BESIDE_MUSTER
                beside = level and _faces(patch, boundary, area)
            if beside:
                yield patch, area


def _faces(wall: Patch, boundary: Boundary, area: Part) -> bool:
    """Whether the area lies along the wall's outer side, and not just off its end or in the room behind it."""
    strip = wall.plan.buffer(BESIDE_MUSTER, cap_style="flat").intersection(area.footprint)
    rooms = [side.footprint for side in boundary.sides if not has_use(side, "open_deck")]
    return bool(strip.difference(shapely.union_all(rooms)).area > 0.01)
