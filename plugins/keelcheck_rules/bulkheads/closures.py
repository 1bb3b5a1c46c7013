"""The doors, windows and plates that are set in watertight bulkheads."""

from __future__ import annotations

from dataclasses import dataclass

import shapely
from shapely import Geometry

from keelcheck import Part, Ship, measurement, only_if
from keelcheck.arrangement import Bulkhead, above_freeboard_deck, host_of, parts_near, watertight_bulkheads
from keelcheck.geometry import outline
from keelcheck_rules.verdicts import is_modelled

# A sliding leaf runs beside the plating.
_BESIDE = 0.2
_ROLES = ("door", "window", "hatch", "hatch_cover", "manhole", "portable_plate")


@dataclass(frozen=True, eq=False)
class Closure:
    """`shape` is what it covers, in the view of its bulkhead's panels."""

    part: Part
    bulkhead: Bulkhead
    shape: Geometry
    below_deck: bool


def known(ship: Ship, *roles: str) -> list[str]:
    """Those of the roles that some plugin declares."""
    return [role for role in roles if role in ship.vocabulary.roles]


@measurement
def closures_of(ship: Ship, bulkhead: Bulkhead) -> list[Closure]:
    """A fire door that stands in the same opening as a watertight one is left out."""
    axis = bulkhead.panels[0].axis
    found = []
    for part in parts_near(ship, bulkhead.mesh.bounds, *known(ship, *_ROLES), within=_BESIDE):
        if _faces(part, bulkhead) or (part.role == "door" and host_of(ship, part) in bulkhead.parts):
            foot = (*part.centre[:2], part.bounds[0, 2])
            below_deck = bool(above_freeboard_deck(ship, foot)[0] < -0.05)
            found.append(Closure(part, bulkhead, outline(part.mesh, axis).convex_hull, below_deck))
    tight = shapely.union_all([closure.shape for closure in found if closure.part.get("closure") == "watertight"])
    return [
        closure
        for closure in found
        if closure.part.get("closure") == "watertight"
        or not closure.shape.intersection(tight).area > 0.7 * closure.shape.area
    ]


def _faces(part: Part, bulkhead: Bulkhead) -> bool:
    axis = bulkhead.panels[0].axis
    if part.size.argmin() != axis:
        return False
    middle = shapely.Point(part.centre[1 - axis], part.centre[2])
    level = any(panel.low - _BESIDE <= part.centre[axis] <= panel.high + _BESIDE for panel in bulkhead.panels)
    return level and bulkhead.shape.convex_hull.contains(middle)


@measurement
def all_closures(ship: Ship) -> dict[Part, Closure]:
    return {closure.part: closure for each in watertight_bulkheads(ship) for closure in closures_of(ship, each)}


def closures_below_deck(ship: Ship, *roles: str) -> list[Part]:
    return [part for part, closure in all_closures(ship).items() if closure.below_deck and part.role in roles]


@measurement
def bulkhead_doors(ship: Ship) -> list[Part]:
    """The doors in watertight bulkheads below the bulkhead deck. A model without any door lacks data."""
    return closures_below_deck(ship, "door") if ship.parts("door") else []


def has_bulkhead_doors(ship: Ship) -> None:
    """For clauses left to a surveyor, which stand as long as the model leaves it open."""
    unknown = not is_modelled(ship, "door")
    only_if(unknown or bulkhead_doors(ship), "No door is set in a watertight bulkhead")
