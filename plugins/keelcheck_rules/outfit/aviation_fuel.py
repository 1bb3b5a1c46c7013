"""Where helicopter fuel is kept and handled, and what lies next to it."""

from __future__ import annotations

import numpy as np

from keelcheck import MissingData, Part, Ship, measurement, only_if
from keelcheck.arrangement import above_freeboard_deck, parts_near
from keelcheck.geometry import Array, Mesh, contains, distances, from_solid
from keelcheck_rules.outfit.helidecks import has_helideck

# Two volumes this close have only a plate between them.
PLATE = 0.05
_WAYS = np.concatenate([np.eye(3), -np.eye(3)])
_SMALLEST_CONTACT = 0.01


def marked(ship: Ship, role: str) -> list[Part]:
    return [part for part in ship.find(role) if part.get("aviation_fuel")]


def refuels(ship: Ship) -> None:
    if not marked(ship, "tank") and not marked(ship, "space"):
        has_helideck(ship)
        only_if(ship["helicopter_refuelling"], "Helicopters are not refuelled on board")


def handling_fuel(ship: Ship, role: str) -> list[Part]:
    """The tanks or air pipes for helicopter fuel, on a ship that must have some."""
    if not (found := marked(ship, role)):
        noun = "an air pipe" if role == "air_pipe" else "a tank"
        raise MissingData(f"{noun} with aviation_fuel", "Model each one for helicopter fuel, and set that flag on it.")
    return found


def neighbours(ship: Ship, tank: Part, role: str, within: float = PLATE) -> list[Part]:
    """The spaces or tanks that hold a tank or lie before one of its faces. An edge is not enough."""

    def adjoins(other: Part) -> bool:
        overlaps = ((tank.solid.translate(tuple(way * within)) ^ other.solid).volume() for way in _WAYS)
        return any(overlap > _SMALLEST_CONTACT * PLATE for overlap in overlaps)

    return [
        other for other in parts_near(ship, tank.bounds, role, within=within) if other is not tank and adjoins(other)
    ]


@measurement
def _shell(ship: Ship) -> Mesh:
    hull = from_solid(ship.hull.solid)
    return hull.select(hull.normals[:, 2] < 0.7)


def shell_gap(ship: Ship, tank: Part) -> tuple[float, Array]:
    """The least distance from a tank's corners to the sides and bottom, and where it is."""
    only_if(contains(ship.hull.mesh, tank.centre)[0], "It is not in the hull")
    corners = tank.mesh.vertices
    # A tank that is not trimmed to the hull sticks out of it.
    outside = ~contains(ship.hull.mesh, corners) & (above_freeboard_deck(ship, corners) < -PLATE)
    gaps = np.where(outside, 0.0, distances(_shell(ship), corners))
    return float(gaps.min()), corners[gaps.argmin()]


def mouth_of(pipe: Part) -> Array:
    corners = pipe.mesh.vertices
    return corners[corners[:, 2] > pipe.bounds[1, 2] - 0.01].mean(axis=0)


def gap_between(one: Part, other: Part) -> float:
    return float(min(distances(one.mesh, other.mesh.vertices).min(), distances(other.mesh, one.mesh.vertices).min()))
