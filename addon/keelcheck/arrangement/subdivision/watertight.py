"""The watertight compartments, cut from the hull by watertight plating and tanks, whether or not there are spaces."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from manifold3d import Manifold
from numpy.typing import ArrayLike

from keelcheck.arrangement.buoyancy import body_from, buoyant_houses, envelope, flooded_space
from keelcheck.arrangement.places import parts_near
from keelcheck.arrangement.subdivision.bulkheads import Bulkhead, main_bulkheads, watertight_bulkheads
from keelcheck.errors import MissingData
from keelcheck.geometry import Mesh, contains, from_solid, union
from keelcheck.geometry.cells import cut_cells, solid_pieces
from keelcheck.geometry.sheets import plain_solid
from keelcheck.hydro import Space
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

# The share of a space or tank that water can fill; it is given None for room that no space accounts for.
Permeability = Callable[[Part | None], float]

# What is left between a tank and its plating is thinner than this.
_SLIVER = 0.03
_TRACE = 1e-3
# Plating that closes off less than this share of a compartment changes nothing that matters.
_POCKET = 0.01


@dataclass(frozen=True, eq=False)
class MainCompartment:
    """The length of hull between two main bulkheads, numbered from aft. A peak has None at its outer end."""

    number: int
    aft: float
    fore: float
    bulkheads: tuple[Bulkhead | None, Bulkhead | None]

    @property
    def length(self) -> float:
        return self.fore - self.aft

    @property
    def is_peak(self) -> bool:
        return None in self.bulkheads


@dataclass(frozen=True, eq=False)
class Compartment:
    """A tank, or a volume that floods as one. `part` is the tank, or else stands for the volume in findings."""

    part: Part
    solid: Manifold
    spaces: tuple[Part, ...] = ()
    above_deck: bool = False

    def __repr__(self) -> str:
        return f"<compartment {self.name!r}>"

    @property
    def name(self) -> str:
        return self.part.name

    @property
    def is_tank(self) -> bool:
        return self.part.role == "tank"

    @property
    def parts(self) -> tuple[Part, ...]:
        """What to show for it: the model's own parts where it has any."""
        return self.spaces or (self.part,)


@measurement
def main_compartments(ship: Ship) -> list[MainCompartment]:
    """The lengths of hull between the main bulkheads, from aft."""
    stern, bow = map(float, ship.hull.bounds[:, 0])
    return [
        MainCompartment(number, aft.station if aft else stern, fore.station if fore else bow, (aft, fore))
        for number, (aft, fore) in enumerate(pairwise([None, *main_bulkheads(ship), None]), start=1)
    ]


@measurement
def watertight_plating(ship: Ship) -> list[Part]:
    plates = [part for bulkhead in watertight_bulkheads(ship) for part in bulkhead.parts]
    return list(dict.fromkeys(plates + [part for part in ship.find("deck", "bulkhead") if part.get("watertight")]))


@measurement
def compartments(ship: Ship) -> list[Compartment]:
    """The volumes that watertight plating and tanks close off in the hull and the buoyant houses."""
    meshes = [part.mesh for part in watertight_plating(ship)]
    houses = union(house.solid for house in buoyant_houses(ship)) - ship.hull.solid
    found = []
    for body, above_deck in ((ship.bare_hull.solid, False), (houses, True)):
        for cell in [] if body.is_empty() else cut_cells(from_solid(body), meshes):
            found += [_named(ship, piece, above_deck) for piece in _without_tanks(ship, cell)]
    found = _told_apart(ship, found)
    for tank in ship.find("tank"):
        inside = tank.solid ^ envelope(ship)
        if inside.volume() > _TRACE:
            found.append(Compartment(tank, inside, above_deck=(inside ^ ship.hull.solid).volume() < _TRACE))
    return found


@measurement
def require_watertightness(ship: Ship) -> None:
    """Raises `MissingData` for plating of unknown tightness that could make a damage worse by holding water back.

    That is a bulkhead that could keep the water to one side, or a deck under water that could keep it high up.
    """
    unknown: dict[Part, None] = {}
    for cell in (cell for cell in compartments(ship) if not cell.is_tank and not cell.above_deck):
        near = parts_near(ship, cell.part.bounds, "bulkhead", "deck", within=-_SLIVER)
        plates = [part for part in near if part.get("watertight", part.get("collision")) is None]
        suspects = [part for part in plates if _could_worsen(ship, part)]
        if suspects:
            doors = parts_near(ship, cell.part.bounds, "door")
            volumes = [piece.volume for piece in cut_cells(cell.part.mesh, [part.mesh for part in plates + doors])]
            if max(volumes, default=0.0) < (1 - _POCKET) * sum(volumes):
                unknown |= dict.fromkeys(suspects)
    if unknown:
        fix = (
            "Set watertight = true or false in a [[map]] entry, or ShipSafety.Watertight in the model. "
            "If it holds floodwater to one side or high up, the ship heels more."
        )
        raise MissingData("watertight", fix, unknown)


def _could_worsen(ship: Ship, plate: Part) -> bool:
    sideways = np.abs(plate.mesh.area_vectors).sum(axis=0)
    return bool(plate.bounds[0, 2] < ship.draught if sideways.argmax() == 2 else sideways[1] > 0.2 * sideways[0])


def _told_apart(ship: Ship, cells: list[Compartment]) -> list[Compartment]:
    """Compartments that share their largest space are named by place instead, and numbered if that is shared too."""
    counts = Counter(cell.name for cell in cells)
    names = [_place(ship, c.part.mesh, c.above_deck) if counts[c.name] > 1 else c.name for c in cells]
    counts, seen, renamed = Counter(names), Counter[str](), []
    for cell, name in zip(cells, names, strict=True):
        seen[name] += 1
        name = f"{name} no. {seen[name]}" if counts[name] > 1 else name
        renamed.append(replace(cell, part=replace(cell.part, name=name, identity=f"inside {name}")))
    return renamed


def _without_tanks(ship: Ship, cell: Mesh) -> list[Mesh]:
    tanks = parts_near(ship, cell.bounds, "tank")
    return (
        solid_pieces(from_solid(plain_solid(cell) - union(tank.solid for tank in tanks)), _SLIVER) if tanks else [cell]
    )


def _named(ship: Ship, mesh: Mesh, above_deck: bool) -> Compartment:
    """After its largest space that is in use, or its place if the model has none of its own."""
    solid = plain_solid(mesh)
    near = [space for space in parts_near(ship, mesh.bounds, "space", within=-_SLIVER) if space.is_solid]
    shared = {space: (space.solid ^ solid).volume() for space in near}
    inside = [space for space in near if shared[space] > 0.05 * min(space.solid.volume(), mesh.volume)]
    spaces = tuple(sorted(inside, key=lambda space: (space.get("use") == "void", -shared[space])))
    name = spaces[0].name if spaces and spaces[0].sources else _place(ship, mesh, above_deck)
    part = Part(name, "space", mesh, ship.vocabulary, evidence="cut by watertight plating")
    return Compartment(part, solid, spaces, above_deck)


def _place(ship: Ship, mesh: Mesh, above_deck: bool) -> str:
    (_, starboard, low), (_, port, high) = mesh.bounds
    x, middle = mesh.centre[0], ship.hull.centre[1]
    side = "port" if starboard > middle - _SLIVER else "starboard" if port < middle + _SLIVER else ""
    if above_deck:
        house = min(buoyant_houses(ship), key=lambda house: np.abs(house.centre - mesh.centre).sum())
        return ", ".join(filter(None, (house.name, side)))
    number = next(main.number for main in main_compartments(ship) if x <= main.fore)
    column = ship.hull.solid.trim_by_plane((1, 0, 0), x - _SLIVER).trim_by_plane((-1, 0, 0), -x - _SLIVER)
    keel, deck = column.bounding_box()[2::3]
    level = "lower" if high < deck - 0.5 else "upper" if low > keel + 0.5 else ""
    detail = " ".join(filter(None, (level, side)))
    return f"Compartment {number}" + (f" ({detail})" if detail else "")


def compartments_at(ship: Ship, points: ArrayLike) -> list[Compartment | None]:
    """The compartment that each point lies in."""
    places = np.asarray(points, dtype=float).reshape(-1, 3)
    found: list[Compartment | None] = [None] * len(places)
    for compartment in compartments(ship):
        low, high = compartment.part.bounds
        near = np.flatnonzero(((places >= low) & (places <= high)).all(axis=1))
        for index in near[contains(compartment.part.mesh, places[near])] if len(near) else ():
            found[index] = compartment
    return found


@measurement
def floodable_spaces(
    ship: Ship, compartment: Compartment, permeability: Permeability, dry: tuple[Part, ...] = ()
) -> tuple[Space, ...]:
    """The compartment as the engine floods it: a piece for each permeability in it, less the `dry` parts."""
    if compartment.is_tank:
        return (flooded_space(ship, compartment.part, permeability(compartment.part)),)
    rest, pieces = compartment.solid - union(part.solid for part in dry), []
    shares = {space: permeability(space) for space in compartment.spaces}
    elsewhere = permeability(None)
    # Where spaces overlap, the one that holds more water counts.
    for share in sorted(set(shares.values()), reverse=True) if set(shares.values()) != {elsewhere} else ():
        piece, rest = rest.split(union(space.solid for space in shares if shares[space] == share))
        pieces.append((piece, share))
    if pieces and rest.volume() < _TRACE * compartment.solid.volume() and not dry and len(pieces) == 1:
        return (Space(body_from(compartment.solid), pieces[0][1]),)
    pieces.append((rest, elsewhere))
    return tuple(Space(body_from(piece), share) for piece, share in pieces if piece.volume() > _TRACE)
