"""The parts of the decks that lie open to the weather."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from keelcheck.arrangement.decks.shelter import shelter_of
from keelcheck.arrangement.decks.surfaces import FLAT, HOUSES, above_freeboard_deck, freeboard_deck, top_of
from keelcheck.arrangement.places import parts_near
from keelcheck.geometry import Array, Mesh, from_solid, polygons, section_lines
from keelcheck.geometry.mesh import components
from keelcheck.geometry.surfaces import Surface
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

_SEAM = 0.03
_SAME_LEVEL = 0.2
_HOVER = 0.5
_WAIST = 1.0
# Nobody walks on a ledge narrower than this.
_LEDGE = 0.3


@dataclass(frozen=True, eq=False)
class WeatherDeck:
    """One connected stretch of open deck.

    `parts` holds the plates and bodies whose top it is, plates first. `walls` is the plan of what stands on its
    level and bounds it. `number` counts the stretches of one level from aft.
    """

    parts: tuple[Part, ...]
    surface: Surface
    area: shapely.Polygon
    walls: shapely.Geometry
    number: int

    @property
    def part(self) -> Part:
        return self.parts[0]

    @property
    def identity(self) -> str:
        return f"{self.part.identity} {self.number}"

    @cached_property
    def bounds(self) -> Array:
        z = self.surface.mesh.bounds[:, 2]
        return np.column_stack([np.reshape(self.area.bounds, (2, 2)), z])

    def tops(self, role: str) -> bool:
        """Whether it is the top of a `hull`, a `superstructure` or a `deckhouse`."""
        return any(part.role == role for part in self.parts)


def without_ledges(area: shapely.Geometry) -> list[shapely.Polygon]:
    """The separate pieces of an area that are wide enough to walk on."""
    return polygons(area.buffer(-_LEDGE / 2, join_style="mitre").buffer(_LEDGE / 2, join_style="mitre") & area)


@measurement
def weather_decks(ship: Ship) -> list[WeatherDeck]:
    """Every stretch of the freeboard deck and of the decks above it that no house or room encloses."""
    decks = []
    for parts, surface in _levels(ship):
        walls = shapely.union_all([*_house_plans(ship, surface, parts), *_wall_plans(ship, surface)])
        whole = surface.plan.buffer(_SEAM, join_style="mitre").buffer(-_SEAM, join_style="mitre")
        cells = sorted(without_ledges(whole - walls), key=lambda cell: cell.bounds[:2])
        inner = shapely.get_coordinates([cell.point_on_surface() for cell in cells])
        shelters = shelter_of(ship, np.column_stack([inner, surface.heights(inner) + _SAME_LEVEL]))
        exposed = [cell for cell, shelter in zip(cells, shelters, strict=True) if shelter is None]
        decks += [WeatherDeck(parts, surface, cell, walls, number) for number, cell in enumerate(exposed, 1)]
    return decks


def _levels(ship: Ship) -> Iterator[tuple[tuple[Part, ...], Surface]]:
    """Tops that meet at one height, such as a house's roof, its plating and an overhang, make one level."""
    patches = [(ship.hull, Surface(patch)) for patch in freeboard_deck(ship).pieces()]
    for part in ship.find(*HOUSES, "deck"):
        for patch in top_of(ship, part).pieces():
            if patch.areas.sum() > _LEDGE**2 and above_freeboard_deck(ship, patch.vertices).max() > -_SAME_LEVEL:
                patches.append((part, Surface(patch)))
    plans = np.array([surface.plan.buffer(_SEAM, join_style="mitre") for _, surface in patches])
    links = []
    for one, other in shapely.STRtree(plans).query(plans, "intersects").T:
        if one < other:
            seam = (plans[one] & plans[other]).point_on_surface().coords[0]
            if abs(patches[one][1].heights(seam) - patches[other][1].heights(seam))[0] < _SAME_LEVEL:
                links.append((one, other))
    levels: dict[int, list[tuple[Part, Surface]]] = {}
    for group, member in zip(components(np.array(links), len(patches)), patches, strict=True):
        levels.setdefault(group, []).append(member)
    for members in levels.values():
        members.sort(key=lambda member: (member[0].role != "deck", -member[1].plan.area))
        parts = tuple(dict.fromkeys(part for part, _ in members))
        yield parts, Surface(Mesh.join(surface.mesh for _, surface in members)) if members[1:] else members[0][1]


def _house_plans(ship: Ship, surface: Surface, own: tuple[Part, ...]) -> Iterator[shapely.Geometry]:
    for house in parts_near(ship, surface.mesh.bounds, *HOUSES, within=_HOVER):
        stands_above = house.bounds[1, 2] > surface.heights(house.centre[:2])[0] + _SAME_LEVEL
        if house.is_solid and stands_above and house not in own:
            mesh = from_solid(house.solid)
            under = mesh.select(mesh.normals[:, 2] < -FLAT)
            middles = under.triangles.mean(axis=1)
            base = under.select(middles[:, 2] < surface.heights(middles[:, :2]) + _HOVER)
            yield shapely.Polygon() if base.is_empty else Surface(base).plan.buffer(1e-4, join_style="mitre")


def _wall_plans(ship: Ship, surface: Surface) -> Iterator[shapely.Geometry]:
    reach = surface.mesh.bounds + np.array([0.0, 0.0, _WAIST])
    walls = [part for part in parts_near(ship, reach, "bulkhead", "door", *HOUSES) if not _is_solid_house(part)]
    for wall, deck in zip(walls, surface.heights([wall.centre[:2] for wall in walls]), strict=True):
        lines = section_lines(wall.mesh, deck + _WAIST)[:, :, :2]
        if len(lines):
            yield shapely.multilinestrings(lines).buffer(_SEAM / 2, cap_style="square", join_style="mitre")


def _is_solid_house(part: Part) -> bool:
    return part.role in HOUSES and part.is_solid
