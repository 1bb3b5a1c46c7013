"""The ship's deck levels, and a plain plan of each to draw findings on."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from statistics import median

import numpy as np
import shapely
from shapely import Geometry

from keelcheck.arrangement.places import parts_near
from keelcheck.geometry import section, section_lines
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

# Floors closer than this, as sheer and sunken flats make them, are one level.
_STOREY = 1.5
# Plans are cut this far above the floor, through the doors. The odd figure keeps the cut off drawn edges.
_CUT = 1.2013
_BODIES = ("superstructure", "deckhouse")


@dataclass(frozen=True, eq=False, repr=False)
class Level:
    """One deck of the ship. `spaces` holds those that stand on it, and the taller ones that reach up through it."""

    ship: Ship
    name: str
    floor: float
    spaces: tuple[Part, ...]

    def __repr__(self) -> str:
        return f"<level {self.name}>"

    @cached_property
    def rooms(self) -> dict[Part, Geometry]:
        """Each space's outline on this level."""
        return {space: _room(space, max(self.floor, floor_level(self.ship, space)) + _CUT) for space in self.spaces}

    @cached_property
    def outline(self) -> Geometry:
        """The hull and houses on this level, with the open deck round them."""
        cut = self.floor + _CUT
        bodies = [self.ship.hull, *self.ship.find(*_BODIES)]
        bodies = [body for body in bodies if body.bounds[0, 2] < cut and body.bounds[1, 2] > self.floor - 0.5]
        shapes = [shapely.union_all([section(body.mesh, z) for z in (cut, self.floor - 0.5)]) for body in bodies]
        return shapely.union_all([*shapes, *self.rooms.values()])

    @cached_property
    def walls(self) -> Geometry:
        return self._cut_through("bulkhead", *_BODIES)

    @cached_property
    def doors(self) -> Geometry:
        return self._cut_through("door")

    @property
    def layers(self) -> list[tuple[str, Geometry, str, bool]]:
        """The base drawing, bottom layer first. Each entry holds the arguments of a `Layer`."""
        enclosed = [shape for space, shape in self.rooms.items() if space.get("use") != "open_deck"]
        layers = [
            ("", self.outline, "#f3f4f6", True),
            ("", self.outline.boundary, "#6b7280", False),
            ("", shapely.GeometryCollection([shape.boundary for shape in enclosed]), "#b6bcc6", False),
            ("", self.walls, "#6b7280", False),
            ("", self.doors, "#b08a5a", False),
        ]
        return [layer for layer in layers if layer[1] is not None and not layer[1].is_empty]

    def labels(self, *spaces: Part) -> tuple[tuple[float, float, str], ...]:
        """Names for a `Plan`'s texts: of these spaces, or of all that are large enough to hold theirs."""
        rooms = {space: room for space, room in self.rooms.items() if not room.is_empty}
        letter = (self.outline.bounds[2] - self.outline.bounds[0]) / 150
        fitting = (space for space, room in rooms.items() if room.bounds[2] - room.bounds[0] > letter * len(space.name))
        chosen = [space for space in spaces or fitting if space in rooms]
        return tuple((*_middle(rooms[space]), space.name) for space in chosen)

    def _cut_through(self, *roles: str) -> Geometry:
        cut = self.floor + _CUT
        parts = [part for part in self.ship.find(*roles) if part.bounds[0, 2] < cut < part.bounds[1, 2]]
        lines = [section_lines(part.mesh, cut)[:, :, :2] for part in parts]
        return shapely.multilinestrings(np.concatenate(lines)) if lines else shapely.MultiLineString()


def _middle(room: Geometry) -> tuple[float, float]:
    spot = room.centroid if room.contains(room.centroid) else room.point_on_surface()
    return spot.x, spot.y


def _room(space: Part, cut: float) -> Geometry:
    if len(space.mesh.faces) == 12 and abs(abs(space.mesh.volume) - space.size.prod()) < 1e-6:
        return shapely.box(*space.bounds[:, :2].ravel())
    shape = section(space.mesh, cut)
    return space.footprint if shape.is_empty else shape


@measurement
def floor_level(ship: Ship, space: Part) -> float:
    """The mean height of a space's floor."""
    vectors, heights = space.mesh.area_vectors, space.mesh.triangles[:, :, 2].mean(axis=1)
    flat = np.abs(vectors[:, 2]) * (np.abs(vectors[:, 2]) > 0.9 * np.linalg.norm(vectors, axis=1))
    flat *= heights < space.centre[2]
    return float(np.average(heights, weights=flat)) if flat.any() else float(space.bounds[0, 2])


@measurement
def deck_levels(ship: Ship) -> tuple[Level, ...]:
    """The ship's levels from the lowest up: the floors of its spaces, or without spaces its decks."""
    spaces = [space for space in ship.find("space") if not space.mesh.is_empty]
    floors = {space: floor_level(ship, space) for space in spaces if space.get("use") not in ("void", "chain_locker")}
    floors = floors or {deck: float(deck.centre[2]) for deck in ship.find("deck") if not deck.mesh.is_empty}
    groups: list[list[Part]] = []
    for part in sorted(floors, key=floors.__getitem__):
        if not groups or floors[part] - floors[groups[-1][len(groups[-1]) // 2]] > _STOREY:
            groups.append([])
        groups[-1].append(part)
    levels: list[Level] = []
    for group in groups:
        floor, standing = median(floors[part] for part in group), set(group)
        passing = {s for s in spaces if s.bounds[0, 2] < floor + 0.3 and s.bounds[1, 2] > floor + _STOREY}
        name = _deck_name(ship, group, floors)
        if not name or any(level.name == name for level in levels):
            name = f"{name or 'Deck'} at z = {floor:.1f} m"
        levels.append(Level(ship, name, floor, tuple(s for s in spaces if s in standing or s in passing)))
    return tuple(levels) or (Level(ship, "Main deck", float(ship.hull.bounds[1, 2]), tuple(spaces)),)


def _deck_name(ship: Ship, group: list[Part], floors: dict[Part, float]) -> str:
    spots = [(*part.centre[:2], floors[part]) for part in group[:: max(1, len(group) // 20)]]
    names = Counter(deck.name for spot in spots for deck in parts_near(ship, spot, "deck", within=0.2))
    return names.most_common(1)[0][0] if names else ""


def level_at(ship: Ship, height: float) -> Level:
    """The level whose plan shows what is at this height."""
    levels = deck_levels(ship)
    return next((level for level in reversed(levels) if level.floor <= height + 0.6), levels[0])


def level_of(ship: Ship, space: Part) -> Level:
    """The lowest level that shows the space."""
    shown = (level for level in deck_levels(ship) if space in _shown(ship, level))
    return next(shown, None) or level_at(ship, floor_level(ship, space))


@measurement
def _shown(ship: Ship, level: Level) -> frozenset[Part]:
    return frozenset(level.spaces)
