"""Other ways to draw the same hull and houses. Each function changes a builder in place."""

import re

import numpy as np
from manifold3d import Manifold

from keelcheck.geometry import Mesh, from_solid, to_solid, union
from keelcheck.testing import Sketch
from tests.host.shells import hollow

HOUSES = ("superstructure", "deckhouse")


def hull_hollowed(ship, random):
    """A shell with a wall of some thickness, open at the top, where the deck plating closes it."""
    ship["Hull"].mesh = from_solid(hollow(ship["Hull"].mesh, random.uniform(0.006, 0.015)))


def houses_in_loose_walls(ship, random):
    """Each wall of a house is a surface of its own, with no name and either side out. The decks are its roofs."""
    for house in [part for part in ship.parts if part.role in HOUSES]:
        _described_by_place(ship, house)
        walls = house.mesh.select(np.abs(house.mesh.normals[:, 2]) < 0.5)
        if not any(
            part.role == "deck" and abs(part.mesh.bounds[1, 2] - house.mesh.bounds[1, 2]) < 0.05 for part in ship.parts
        ):
            ship.parts.append(Sketch(None, "", house.mesh.select(house.mesh.normals[:, 2] > 0.5), {}))
        ways = np.unique(walls.normals.round(1) + 0.0, axis=0, return_inverse=True)[1].ravel()
        for way in np.unique(ways):
            wall = walls.select(ways == way)
            ship.parts.append(Sketch(None, "", wall.flipped() if random.random() < 0.5 else wall, {}))


def houses_and_bulwarks_fused_on(ship, random):
    """One solid. Each is sunk a little into what it stands on, as a draughtsman would to unite them."""
    fused = [part for part in ship.parts if part.role in (*HOUSES, "bulwark")]
    solids = [to_solid(part.mesh) for part in fused]
    roots = [solid.translate((0, 0, -random.uniform(1e-4, 3e-4))) for solid in solids]
    whole = union([to_solid(ship["Hull"].mesh), *solids, *roots])
    ship["Hull"].mesh = from_solid(max(whole.decompose(), key=Manifold.volume))
    for part in fused:
        _described_by_place(ship, part)


def _described_by_place(ship, part):
    ship.parts.remove(part)
    if part.role in HOUSES and part.attributes:
        aft, _, floor = part.mesh.bounds[0]
        near = [f"* x {x:g} to * z {z:g}" for x in _rounded(aft) for z in _rounded(floor)]
        ship.table("map", match={"name": near}, set=part.attributes)


def _rounded(value):
    return {round(value + shift, 1) + 0.0 for shift in (-0.03, 0.03)}


def mirrored(ship, random):
    """Port becomes starboard, for the weights too."""
    for part in ship.parts:
        part.mesh = Mesh.mirrored(part.mesh)
    _mirror_points(ship.tables)


def _mirror_points(table):
    for key, value in table.items() if isinstance(table, dict) else enumerate(table):
        if isinstance(key, str) and re.fullmatch("cog|box", key):
            table[key] = (np.array(value) * (1, -1, 1)).tolist()
        elif isinstance(value, dict | list):
            _mirror_points(value)
