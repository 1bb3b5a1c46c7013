"""Bulwarks that are drawn in one piece with the hull or with a house."""

from __future__ import annotations

import numpy as np
import shapely

from keelcheck.arrangement.decks.open_decks import WeatherDeck
from keelcheck.arrangement.decks.surfaces import FLAT, WIDEST_BULWARK
from keelcheck.geometry import Array, Mesh, contains, from_solid
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

# Anything lower is a toe rail or a gutter bar.
_LOWEST = 0.3
_FLUSH = 0.02
_BEHIND = WIDEST_BULWARK + 0.05


@measurement
def upstands(ship: Ship, deck: WeatherDeck) -> dict[Part, Mesh]:
    """The upright faces of the bulwarks that the deck's own hull or house carries along its edge."""
    found = {}
    for body in deck.parts:
        walls = _thin_walls(ship, body, deck) if body.role != "deck" and body.is_solid else Mesh([], [])
        if not walls.is_empty:
            plans = shapely.convex_hull(shapely.linestrings(walls.triangles[:, :, :2]))
            walls = walls.select(shapely.intersects(deck.area.exterior.buffer(_BEHIND), plans))
        high = [] if walls.is_empty else [run for run in walls.welded().pieces() if _rises(deck, run).max() > _LOWEST]
        if high:
            found[body] = Mesh.join(high)
    return found


def _rises(deck: WeatherDeck, mesh: Mesh) -> Array:
    """The height of each face's corners above the deck."""
    return (mesh.vertices[:, 2] - deck.surface.heights(mesh.vertices[:, :2]))[mesh.faces]


@measurement
def _upright(ship: Ship, body: Part) -> Mesh:
    mesh = from_solid(body.solid)
    return mesh.select(np.abs(mesh.normals[:, 2]) < FLAT)


def _thin_walls(ship: Ship, body: Part, deck: WeatherDeck) -> Mesh:
    """Faces that stand on the deck with air close behind them, which a step in the deck has not."""
    walls = _upright(ship, body)
    walls = walls.select(walls.triangles[:, :, 2].min(axis=1) > deck.bounds[0, 2] - 5 * _FLUSH)
    if walls.is_empty:
        return walls
    rises, inward = _rises(deck, walls), -walls.normals * (1, 1, 0)
    behind = walls.triangles.mean(axis=1) + _BEHIND * inward / np.linalg.norm(inward, axis=1, keepdims=True).clip(1e-9)
    standing = (rises.min(axis=1) > -5 * _FLUSH) & (rises.max(axis=1) > _FLUSH)
    return walls.select(standing & ~contains(body.mesh, behind))
