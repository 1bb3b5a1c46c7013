"""How fittings are spread along the two sides of a deck or a room."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from keelcheck import Layer, Part, Plan, Result, at_most, verdict
from keelcheck.geometry import Array

SIDES = {"port": 1, "starboard": -1}


@dataclass(frozen=True, eq=False)
class Stretch:
    """An area at a level, whose sides are to be served. `parts` are the spaces that make it up."""

    parts: tuple[Part, ...]
    area: shapely.Geometry
    level: float

    @property
    def identity(self) -> str:
        return min(part.identity for part in self.parts)

    def half(self, side: str) -> shapely.Geometry:
        return self.area & shapely.box(-1e4, 0, 1e4, SIDES[side] * 1e4)

    @property
    def sides(self) -> list[str]:
        """A sliver across the centreline is no side."""
        return [side for side in SIDES if not self.half(side).buffer(-0.15).is_empty]

    def at_side(self, side: str, part: Part) -> bool:
        """Whether a part is nearer to that side of the area than to the ship's centreline."""
        half = self.half(side)
        x = float(np.clip(part.centre[0], half.bounds[0] + 0.01, half.bounds[2] - 0.01))
        across = shapely.get_coordinates(half & shapely.LineString([(x, -1e4), (x, 1e4)]))[:, 1]
        return bool(len(across) and SIDES[side] * part.centre[1] >= np.abs(across).max() / 2)


def spread_along(stretch: Stretch, side: str, fittings: list[Part], most: float, noun: str) -> Result:
    """The longest run along one side without a fitting: between two of them, or from the last to the end."""
    row = sorted((part for part in fittings if stretch.at_side(side, part)), key=lambda part: part.centre[0])
    name = stretch.parts[0].name
    if not row:
        message, fix = f"{name} has no {noun} to {side}", f"Fit one at the {side} side, and then one every {most:g} m"
        return verdict(False, message, fix=fix, measured=0, required=1, limit="min", elements=stretch.parts)
    aft, _, fore, _ = stretch.half(side).bounds
    spots: list[Array] = [part.centre[:2] for part in row]
    ends = [np.array([min(aft, spots[0][0]), spots[0][1]]), np.array([max(fore, spots[-1][0]), spots[-1][1]])]
    runs = list(pairwise([ends[0], *spots, ends[1]]))
    longest = max(range(len(runs)), key=lambda number: float(np.linalg.norm(np.subtract(*runs[number]))))
    run = shapely.LineString(runs[longest])
    layers = (
        Layer(name, stretch.area, "faint"),
        Layer(f"{noun.capitalize()}s", shapely.multipoints([part.centre[:2] for part in fittings])),
        Layer("Longest run without one", run, "fault" if run.length > most + 5e-4 else "good"),
    )
    return at_most(
        f"The longest run without a {noun} along the {side} side of {name}",
        run.length,
        most,
        "m",
        fix=f"Add a {noun} near x = {run.centroid.x:.1f} m",
        drawn=True,
        elements=[*stretch.parts, *row[max(0, longest - 1) : longest + 1]],
        location=(run.centroid.x, run.centroid.y, stretch.level),
        figure=Plan(f"{noun.capitalize()}s of {name}", layers),
    )
