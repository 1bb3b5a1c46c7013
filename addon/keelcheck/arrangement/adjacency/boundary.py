"""What the adjacency service returns: a boundary, its patches, and what passes through it."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np
import shapely
from shapely import Geometry

from keelcheck.arrangement.adjacency.facings import Facing
from keelcheck.geometry import Array, Mesh, section_lines
from keelcheck.geometry.views import view_axes
from keelcheck.recognition.part import Part

Direction = Literal["side", "up", "down"]


@dataclass(frozen=True, eq=False)
class Patch:
    """A piece of a boundary with the same plating all over: `divisions` holds its layers, none for a gap.

    `shape` is its outline seen along `axis`.
    """

    divisions: tuple[Part, ...]
    shape: Geometry
    facing: Facing = field(repr=False)
    depth: float = 0.0
    gap: float = 0.0

    @property
    def axis(self) -> int:
        return self.facing.axis

    @property
    def area(self) -> float:
        return float(self.shape.area * self.facing.stretch)

    @cached_property
    def point(self) -> Array:
        """A place on it, in the middle of its plating."""
        return self.lift(shapely.get_coordinates(self.shape.point_on_surface()))[0]

    @cached_property
    def bounds(self) -> Array:
        """A box round it, from the face of one space to that of the other."""
        reach = self.facing.sign * np.array([0.0, self.depth, self.gap])
        levels = self.facing.bounds[:, self.axis] + (reach.min(), reach.max())
        return np.insert(np.reshape(self.shape.bounds, (2, 2)), self.axis, levels, axis=1)

    @cached_property
    def plan(self) -> Geometry:
        """As a deck plan shows it: an area for a deck, lines for a bulkhead."""
        if self.axis == 2:
            return self.shape
        lines = section_lines(Mesh.from_triangles(self.facing.triangles), float(self.point[2]))[:, :, :2]
        lines[:, :, self.axis] += self.facing.sign * self.depth
        window = self.bounds[:, :2] + np.outer((-1.0, 1.0), np.arange(2) == self.axis)
        return shapely.line_merge(shapely.clip_by_rect(shapely.multilinestrings(lines), *window.ravel()))

    def lift(self, points: Array) -> Array:
        """Points of `shape` as points in the ship."""
        return self.facing.lift(points) + np.eye(3)[self.axis] * self.facing.sign * self.depth

    def shadow(self, bounds: Array) -> Geometry:
        """A box as seen along the patch's axis."""
        return shapely.box(*bounds[:, view_axes(self.axis)].ravel())


@dataclass(frozen=True, eq=False)
class Penetration:
    """A pipe or duct where it goes through a boundary. `area` and `width` are those of its outside."""

    part: Part
    point: Array
    area: float
    width: float


@dataclass(frozen=True, eq=False, repr=False)
class Boundary:
    """Everything that a space shares with one neighbour, either sideways or upwards.

    `other` is a space or a tank. Where it is None, the neighbour is the open air or the sea if `outside`, and
    otherwise a part of the ship for which no space is drawn. `direction` says where the neighbour lies; of two
    spaces, `space` is always the lower. `openings` holds doors, windows and hatches.
    """

    space: Part
    other: Part | None
    outside: bool
    direction: Direction
    patches: tuple[Patch, ...]
    openings: tuple[Part, ...] = ()
    penetrations: tuple[Penetration, ...] = ()
    area: float = 0.0

    def __repr__(self) -> str:
        return f"<boundary {self.name}, {self.direction}, {self.area:.2f} m²>"

    @property
    def is_deck(self) -> bool:
        return self.direction != "side"

    @property
    def sides(self) -> tuple[Part, ...]:
        return (self.space,) if self.other is None else (self.space, self.other)

    @property
    def divisions(self) -> tuple[Part, ...]:
        """Its bulkheads and decks; the hull or a house where its skin is all that is drawn."""
        return tuple(dict.fromkeys(part for patch in self.patches for part in patch.divisions))

    @property
    def gaps(self) -> tuple[Patch, ...]:
        """Where it has neither plating nor a door, window, hatch, pipe or duct."""
        return tuple(patch for patch in self.patches if not patch.divisions)

    @property
    def name(self) -> str:
        """Its two sides, to follow the word "between"."""
        beyond = "the outside" if self.outside else "a part of the ship that has no space drawn"
        return f"{self.space.name} and {beyond if self.other is None else self.other.name}"

    @property
    def identity(self) -> str:
        nameless = () if self.other else ("outside" if self.outside else "undrawn",)
        return " / ".join([*sorted(part.identity for part in self.sides), *nameless, self.direction])

    def across(self, space: Part) -> Part | None:
        """The side that is not `space`."""
        return self.other if space is self.space else self.space
