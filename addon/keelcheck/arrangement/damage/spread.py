"""How far the water gets from a breach, and through which openings it could get further."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from keelcheck.arrangement.damage.downflooding import Openings, Tightness, flooding_openings_with
from keelcheck.arrangement.subdivision.watertight import Compartment, Permeability, compartments_at, floodable_spaces
from keelcheck.arrangement.ways import Opening, openings
from keelcheck.hydro import Space
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

_PROBE = 0.3
_PIPES = ("ventilator", "air_pipe")
# Flooding is symmetrical if its centre is within this share of the breadth from the centreline.
_OFF_CENTRE = 0.002
# A hole that opens into less than this share of the volume on its other side is the mouth of a recess.
_RECESS = 0.05


@dataclass(frozen=True, eq=False)
class Passage:
    """An opening with the compartment on each side, None being outside."""

    way: Opening
    sides: tuple[Compartment | None, Compartment | None]
    is_recess: bool

    @property
    def part(self) -> Part:
        return self.way.part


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
    torn: tuple[Part, ...] = (),
) -> Breach:
    """All that floods from the damaged compartments. Cross-flooding `ducts` join their ends; `dry` parts stay dry.

    `torn` are the houses without buoyancy that the damage opens, and that so shield nothing.
    """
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
        _beyond(ship, flooded, "weathertight", torn),
        _beyond(ship, flooded, "watertight", torn),
        bool(abs(moment) <= _OFF_CENTRE * ship.breadth * sum(space.capacity for space in low)),
        _behind(ship, flooded),
        partial(breach, ship, permeability=permeability, ducts=ducts, dry=dry, torn=torn),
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


def _beyond(ship: Ship, flooded: tuple[Compartment, ...], tight: Tightness, torn: tuple[Part, ...]) -> Openings:
    """The outside openings but those into flooded compartments, and the inner ones at the water's edge."""
    wet = [(p, [side in flooded for side in p.sides]) for p in _passages(ship)]
    outward = [p for p, sides in wet if any(sides) and None in p.sides]
    # Water that comes up into a house is in it as much as water that comes through its side.
    rising = (p.way.shelters[p.sides.index(None)] for p in outward if p.way.is_looser_than(tight))
    outside = flooding_openings_with(ship, tight, frozenset([*torn, *filter(None, rising)]))
    kept = outside.without(p.part for p in outward)
    inner = [p for p, sides in wet if sum(sides) == 1 and None not in p.sides and p.way.is_looser_than(tight)]
    return Openings((*kept.parts, *(p.part for p in inner)), (*kept.rims, *(p.way.rim for p in inner)))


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
    """The openings that part two different compartments, or one from the outside, and are not watertight."""
    ways = [way for way in openings(ship) if way.is_looser_than("watertight") and way.kind not in _PIPES]
    cells = iter(compartments_at(ship, np.concatenate([np.empty((0, 2, 3)), *(way.probes for way in ways)])))
    found = []
    for way in ways:
        for one, other in dict.fromkeys((next(cells), next(cells)) for _ in way.probes):
            is_hole = way.is_bare and way.kind != "flight"
            # A tank is tight by itself, whatever the plating that lines it is like.
            if one is not other and not (is_hole and any(cell and cell.is_tank for cell in (one, other))):
                small, large = sorted(cell.solid.volume() if cell else 0.0 for cell in (one, other))
                found.append(Passage(way, (one, other), is_hole and 0 < small < _RECESS * large))
    return found
