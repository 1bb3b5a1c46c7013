"""What a shape can and cannot be. A "deck crane" is no deck, whatever it is called."""

from __future__ import annotations

import numpy as np

from keelcheck.geometry import Array, Mesh
from keelcheck.geometry.skins import thickness

THICKEST_WALL = 0.3
_LEVEL = 0.8
_UPRIGHT = 0.5
_MOSTLY = 0.7
_ROOM_HEIGHT = 0.9
_ROOM_WIDTH = 1.2
_SMALLEST_ROOM = 1.0


def is_plating(mesh: Mesh) -> bool:
    """A surface, or a solid far thinner than it is wide."""
    middle = float(np.median(mesh.size))
    return middle > 0 and thickness(mesh) <= min(THICKEST_WALL, middle / 10)


def thickest_plate(hull_size: Array) -> float:
    """Anything thicker is a body, in a ship or in a tank model."""
    return 0.03 * float(hull_size.min())


def is_body(mesh: Mesh) -> bool:
    return thickness(mesh) > 0.1


def _share(mesh: Mesh, chosen: Array) -> float:
    areas = mesh.areas
    return float(areas[chosen].sum() / max(areas.sum(), 1e-300))


def lies_flat(mesh: Mesh) -> bool:
    return is_plating(mesh) and _share(mesh, np.abs(mesh.normals[:, 2]) > _LEVEL) > _MOSTLY


def stands_upright(mesh: Mesh) -> bool:
    return is_plating(mesh) and _share(mesh, np.abs(mesh.normals[:, 2]) < _UPRIGHT) > _MOSTLY


def is_sizeable(mesh: Mesh) -> bool:
    """On the scale of a room or its walls, not of a fitting."""
    return not mesh.is_empty and bool(np.median(mesh.size) >= _ROOM_WIDTH)


def could_be(role: str, mesh: Mesh) -> bool:
    if mesh.is_empty:
        return True
    match role:
        case "deck":
            return lies_flat(mesh)
        case "bulkhead":
            return stands_upright(mesh)
        case "tank":
            return is_body(mesh) and abs(mesh.volume) >= _SMALLEST_ROOM / 5
        case "space":
            # A room fills much of its bounding box, which a flight of stairs does not.
            is_flight = thickness(mesh) < 0.2 and abs(mesh.volume) < 0.2 * mesh.size.prod()
            return (
                is_body(mesh) and mesh.size[2] >= _ROOM_HEIGHT and abs(mesh.volume) >= _SMALLEST_ROOM and not is_flight
            )
        case "superstructure" | "deckhouse":
            return mesh.size.min() > 1.0
        case "stair":
            return not is_body(mesh) or abs(mesh.volume) < 0.65 * mesh.size.prod()
        case "door" | "window":
            return not is_body(mesh) or thickness(mesh) < THICKEST_WALL
    return True
