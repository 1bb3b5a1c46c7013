"""Bulwarks that are drawn in one piece with the hull or with a house."""

from __future__ import annotations

import numpy as np
import shapely

from keelcheck.arrangement.decks.open_decks import WeatherDeck
from keelcheck.arrangement.decks.surfaces import FLAT, WIDEST_BULWARK, deck_at_side
from keelcheck.geometry import Array, Mesh, contains, distances, from_solid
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
        faces = [_thin_walls(ship, body, deck)] if body.role != "deck" and body.is_solid else []
        faces += [_shell_left_out(ship)] if body is ship.hull else []
        walls = Mesh.join(faces)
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


@measurement
def _shell_left_out(ship: Ship) -> Mesh:
    """The shell as drawn, where it ran on above the deck and so is no part of the closed hull."""
    from trimesh.intersections import slice_faces_plane

    frame = ship.file.tables.frame
    drawn = Mesh.join(
        element.mesh.transformed(frame.matrix_for(model.has_units)) for model, element in ship.hull.sources
    )
    if drawn.size[1] < 0.6 * ship.hull.size[1]:
        drawn = Mesh.join([drawn, drawn.mirrored()])

    def sheer(points: Array) -> Array:
        return np.outer(deck_at_side(ship, points[:, 0]), (0, 0, 1))

    level = Mesh(drawn.vertices - sheer(drawn.vertices), drawn.faces)
    level = level.select((np.abs(drawn.normals[:, 2]) < FLAT) & (level.triangles[:, :, 2].max(axis=1) > _FLUSH))
    if level.is_empty:
        return level
    corners, faces, _ = slice_faces_plane(level.vertices, level.faces, np.array([0.0, 0.0, 1.0]), np.zeros(3))
    shell = Mesh(corners + sheer(corners), faces)
    middles = shell.triangles.mean(axis=1)
    return shell.select((distances(ship.hull.mesh, middles) > _FLUSH / 4) & ~contains(ship.hull.mesh, middles))
