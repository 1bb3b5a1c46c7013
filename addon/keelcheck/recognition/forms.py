"""What a shape can and cannot be. A "deck crane" is no deck, whatever it is called."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar
from weakref import WeakKeyDictionary

import numpy as np
import shapely

from keelcheck.geometry import Array, Mesh, skins

THICKEST_WALL = 0.3
_LEVEL = 0.8
_UPRIGHT = 0.5
_MOSTLY = 0.7
_ROOM_HEIGHT = 0.9
_ROOM_WIDTH = 1.2
_SMALLEST_ROOM = 1.0
_HEADROOM = 1.7
_LOWEST_WALL = 1.5
_LARGEST_LEAF = 2.3
_NARROWEST_STEP = 0.45
_GOINGS = (0.15, 0.45)
_GIRTH_OF_FLAT = 0.24
# Inside and out.
_GIRTH_OF_TUBE = 0.5


T = TypeVar("T")


def _remembered(measure: Callable[[Mesh], T]) -> Callable[[Mesh], T]:
    """Recognition asks each of many thousand solids the same few things again and again."""
    known: WeakKeyDictionary[Mesh, T] = WeakKeyDictionary()
    return lambda mesh: known[mesh] if mesh in known else known.setdefault(mesh, measure(mesh))


thickness = _remembered(skins.thickness)
facing = _remembered(skins.facing)


def span(mesh: Mesh) -> float:
    """The middle one of its three sizes: how wide a plate is, or how thick a bar."""
    return float(sorted(mesh.size.tolist())[1])


@_remembered
def is_plating(mesh: Mesh) -> bool:
    """A surface, or a solid far thinner than it is wide."""
    middle = span(mesh)
    return middle > 0 and thickness(mesh) <= min(THICKEST_WALL, middle / 10)


@_remembered
def is_bar(mesh: Mesh) -> bool:
    """A rod, a tube or a flat bar, however it slopes or curves. Its box alone would pass for a plate's."""
    if mesh.is_empty or not thickness(mesh):
        return False
    length = float(np.linalg.norm(mesh.size))
    girth = float(mesh.areas.sum()) / length
    return girth <= min(length, _GIRTH_OF_FLAT if facing(mesh)[1] > 0.7 else _GIRTH_OF_TUBE)


def is_body(mesh: Mesh) -> bool:
    return thickness(mesh) > 0.1


@_remembered
def cavity(mesh: Mesh) -> Mesh | None:
    """The room inside a closed solid with thin walls."""
    if mesh.is_empty or not 0 < thickness(mesh) < 0.05:
        return None
    hollows = [
        piece.flipped() if piece.volume < 0 else piece for piece in mesh.pieces() if piece.volume * mesh.volume < 0
    ]
    return Mesh.join(hollows) if hollows else None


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


@_remembered
def plate_area(mesh: Mesh) -> float:
    """Of one side."""
    return float(mesh.areas.sum() / (2 if thickness(mesh) else 1))


def fullness(mesh: Mesh) -> float:
    """How much of its convex outline a plate fills: all of it for a wall, little for a ring frame."""
    way = facing(mesh)[0]
    across = np.linalg.svd(way[None])[2][1:]
    seen = mesh.area_vectors @ way
    area = np.abs(seen).sum() / (2 if thickness(mesh) else 1)
    return float(area / max(shapely.multipoints(mesh.vertices @ across.T).convex_hull.area, 1e-12))


def is_wall(mesh: Mesh) -> bool:
    """Plating that is wide and full enough to close a room."""
    if np.median(mesh.size) < _LOWEST_WALL or not is_plating(mesh):
        return False
    return plate_area(mesh) > _LOWEST_WALL / 3 * mesh.size.max() and fullness(mesh) > 0.6


def is_block_step(mesh: Mesh) -> bool:
    """One step that is drawn solid down to the floor: as deep as a tread, and as wide as a flight."""
    width, height = float(mesh.size[:2].max()), float(mesh.size[2])
    if not is_body(mesh) or not _NARROWEST_STEP <= width <= _LARGEST_LEAF or span(mesh) >= _LOWEST_WALL:
        return False
    return _GOINGS[0] <= abs(mesh.volume) / (width * height) <= _GOINGS[1]


def could_inherit(role: str, mesh: Mesh) -> bool:
    """An assembly's or a layer's name is weak evidence, so the shape must do more than allow the role."""
    if mesh.is_empty:
        return True
    match role:
        case "space":
            return bool(mesh.size[2] >= _HEADROOM or mesh.size[:2].min() >= 2 * _ROOM_WIDTH)
        case "railing" | "pipe" | "duct":
            return not (is_wall(mesh) and facing(mesh)[1] > 0.9)
        case "door" | "window" | "ventilator" | "air_pipe" | "stair" | "ladder":
            return not (np.median(mesh.size) > _LARGEST_LEAF and thickness(mesh) < 0.012 and is_wall(mesh))
    return True


def could_be(role: str, mesh: Mesh) -> bool:
    if mesh.is_empty:
        return True
    match role:
        case "deck":
            return lies_flat(mesh)
        case "bulkhead":
            return stands_upright(mesh)
        case "tank":
            mesh = cavity(mesh) or mesh
            return is_body(mesh) and abs(mesh.volume) >= _SMALLEST_ROOM / 5
        case "space":
            # A room fills much of its bounding box, which a flight of stairs does not.
            is_flight = thickness(mesh) < 0.2 and abs(mesh.volume) < 0.2 * mesh.size.prod()
            is_counter = mesh.size[2] < _ROOM_WIDTH and mesh.size[:2].min() < _ROOM_WIDTH
            is_large = mesh.size[2] >= _ROOM_HEIGHT and abs(mesh.volume) >= _SMALLEST_ROOM
            return is_body(mesh) and is_large and not is_flight and not is_counter
        case "superstructure" | "deckhouse":
            return mesh.size.min() > 1.0
        case "stair":
            return mesh.size[2] < _ROOM_HEIGHT / 3 or not is_body(mesh) or abs(mesh.volume) < 0.65 * mesh.size.prod()
        case "door" | "window":
            return not is_body(mesh) or thickness(mesh) < THICKEST_WALL
    return True
