"""How far the water gets from a breach, and through which openings it could get further."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from keelcheck.arrangement.damage.downflooding import Openings, either_side, flooding_openings
from keelcheck.arrangement.doorways import doorway
from keelcheck.arrangement.places import parts_near
from keelcheck.arrangement.subdivision.holes import bare_holes
from keelcheck.arrangement.subdivision.watertight import Compartment, Permeability, compartments_at, floodable_spaces
from keelcheck.geometry import Array
from keelcheck.hydro import Space
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

_PROBE = 0.3
# Flooding is symmetrical if its centre is within this share of the breadth from the centreline.
_OFF_CENTRE = 0.002
# A hole that opens into less than this share of the volume on its other side is the mouth of a recess.
_RECESS = 0.05


@dataclass(frozen=True, eq=False)
class Passage:
    """A door, window, hatch, open stairwell or bare hole with the compartment on each side, None being outside."""

    part: Part
    sides: tuple[Compartment | None, Compartment | None]
    rim: Array
    closure: str
    is_recess: bool = False


@dataclass(frozen=True, eq=False)
class Breach:
    """What is flooded in the end, and `first`, what is flooded before any cross-flooding.

    `leaks` are the openings that let the water beyond the damage. Of those that could let it further still,
    `unprotected` cannot be shut weathertight, and `leaky` cannot be shut watertight.
    """

    compartments: tuple[Compartment, ...]
    spaces: tuple[Space, ...]
    first: tuple[Space, ...]
    leaks: tuple[Part, ...]
    unprotected: Openings
    leaky: Openings
    symmetrical: bool
    _behind: Mapping[Part, Compartment]
    _with: Callable[[Iterable[Compartment]], Breach]

    def through(self, opening: Part) -> Breach | None:
        """This breach with the compartment behind an opening flooded too. None if the model does not show which."""
        return self._with((*self.compartments, self._behind[opening])) if opening in self._behind else None


def breach(
    ship: Ship,
    damaged: Iterable[Compartment],
    permeability: Permeability,
    *,
    ducts: tuple[Part, ...] = (),
    dry: tuple[Part, ...] = (),
) -> Breach:
    """All that floods from the damaged compartments. Cross-flooding `ducts` join their ends; `dry` parts stay dry."""
    inner = [
        (passage.part, {side for side in passage.sides if side})
        for passage in _passages(ship)
        if all(side and not side.above_deck for side in passage.sides)
    ]
    first, leaks = _spread(damaged, inner)
    flooded, _ = _spread(first, [*inner, *((duct, _joined_by(ship, duct)) for duct in ducts)])
    pieces = {cell: floodable_spaces(ship, cell, permeability, dry) for cell in flooded}
    spaces = tuple(space for cell in flooded for space in pieces[cell])
    low = [space for cell in flooded if not cell.above_deck for space in pieces[cell]]
    moment = sum(space.capacity * (space.body.centroid[1] - ship.hull.centre[1]) for space in low)
    recesses = {passage.part for passage in _passages(ship) if passage.is_recess}
    return Breach(
        flooded,
        spaces,
        tuple(space for cell in first for space in pieces[cell]),
        tuple(part for part in dict.fromkeys(leaks) if part not in recesses),
        _beyond(ship, flooded, flooding_openings(ship, "weathertight"), ("open", "sprayproof")),
        _beyond(ship, flooded, flooding_openings(ship, "watertight"), ("open", "sprayproof", "weathertight")),
        bool(abs(moment) <= _OFF_CENTRE * ship.breadth * sum(space.capacity for space in low)),
        _behind(ship, flooded),
        partial(breach, ship, permeability=permeability, ducts=ducts, dry=dry),
    )


def _spread(
    start: Iterable[Compartment], links: list[tuple[Part, set[Compartment]]]
) -> tuple[tuple[Compartment, ...], tuple[Part, ...]]:
    flooded, used = dict.fromkeys(start), []
    while onward := [(part, cells) for part, cells in links if cells & flooded.keys() and cells - flooded.keys()]:
        for part, cells in onward:
            flooded |= dict.fromkeys(sorted(cells, key=lambda cell: cell.name))
            used.append(part)
    return tuple(flooded), tuple(used)


def _beyond(ship: Ship, flooded: tuple[Compartment, ...], outside: Openings, closures: tuple[str, ...]) -> Openings:
    """The outside openings but those into flooded compartments, and the inner ones at the water's edge."""
    wet = [(p, [side in flooded for side in p.sides]) for p in _passages(ship)]
    kept = outside.without(p.part for p, sides in wet if any(sides) and None in p.sides)
    inner = [p for p, sides in wet if sum(sides) == 1 and None not in p.sides and p.closure in closures]
    return Openings((*kept.parts, *(p.part for p in inner)), (*kept.rims, *(p.rim for p in inner)))


def _behind(ship: Ship, flooded: tuple[Compartment, ...]) -> dict[Part, Compartment]:
    """For each passage with water or the outside on one side of it, the dry compartment on the other."""
    dry = {p.part: [side for side in p.sides if side and side not in flooded] for p in _passages(ship)}
    return {part: sides[0] for part, sides in dry.items() if len(sides) == 1}


@measurement
def _joined_by(ship: Ship, duct: Part) -> set[Compartment]:
    """Those at its two ends, whether it is drawn up to their plating or into them."""
    axis = int(duct.size.argmax())
    along = duct.mesh.vertices[:, axis]
    probes = []
    for way, end in ((-1, along.min()), (1, along.max())):
        mouth = duct.mesh.vertices[np.abs(along - end) < 0.1 * duct.size[axis]].mean(axis=0)
        mouth[axis] = end + way * _PROBE / 3
        probes.append(mouth)
    return {cell for cell in compartments_at(ship, probes) if cell}


@measurement
def _passages(ship: Ship) -> list[Passage]:
    """Those that part two different places and are not watertight. Without a `closure`, one counts as open."""
    found = list(_ways_through(ship))
    cells = compartments_at(ship, [probes for _, probes, _, _ in found])
    passages = (
        Passage(part, (cells[2 * index], cells[2 * index + 1]), rim, closure)
        for index, (part, _, rim, closure) in enumerate(found)
    )
    return [passage for passage in passages if passage.sides[0] is not passage.sides[1]] + list(_holes(ship))


def _holes(ship: Ship) -> Iterator[Passage]:
    """A tank is tight by itself, and so is the hull, whatever the plating that lines them is like."""
    for hole in bare_holes(ship):
        cells = compartments_at(ship, hole.probes)
        for one, other in dict.fromkeys(zip(cells[::2], cells[1::2], strict=True)):
            if one and other and one is not other and not one.is_tank and not other.is_tank:
                small, large = sorted(cell.solid.volume() for cell in (one, other))
                yield Passage(hole.part, (one, other), hole.rim, "open", small < _RECESS * large)


def _ways_through(ship: Ship) -> Iterator[tuple[Part, Array, Array, str]]:
    """Each with a point on either side of it, its rim and its closure."""
    for part in ship.find("door", "window", "hatch", "stair", "ladder"):
        closure = "open" if part.role in ("stair", "ladder") else part.get("closure", "open")
        if closure == "watertight" or part.mesh.is_empty:
            continue
        corners = part.mesh.vertices
        top = corners[corners[:, 2] > part.bounds[1, 2] - 0.01]
        if part.role == "window":
            yield part, either_side(ship, part), corners, closure
        elif part.role == "door":
            way = doorway(ship, part)
            yield part, way.middle + np.outer([_PROBE, -_PROBE], way.normal), corners, closure
        elif part.role == "hatch":
            yield part, np.array([[*part.centre[:2], z] for z in part.bounds[:, 2] + (-_PROBE, 0.02)]), top, closure
        elif not parts_near(ship, top, "hatch", within=_PROBE):
            yield part, np.array([part.centre, top.mean(axis=0) + np.array([0.0, 0.0, _PROBE])]), top, closure
