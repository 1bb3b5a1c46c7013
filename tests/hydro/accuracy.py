"""Prints the errors that docs/theory.md quotes: python -m tests.hydro.accuracy"""

import numpy as np
import trimesh
from scipy.integrate import quad

from keelcheck.hydro import Liquid, Space, Vessel
from tests.conftest import SHARED_DATA
from tests.hydro.reference import SEA, body, box, box_gz, box_mesh, catamaran, float_at, round_hull, solid, to_mesh


def box_levers():
    hull, heels = box((0, -3, 0), (40, 3, 4)), np.arange(0, 90.5, 1)
    for draught in (0.05, 0.8, 2.0, 3.1, 3.95):
        found = hull.gz_curve(240 * draught * SEA, (20, 0, 1.9), heels).gz
        yield from found - [box_gz(6, 4, draught, 1.9, heel) for heel in heels]


def box_areas():
    curve = Vessel(box((0, -3, 0), (40, 3, 4)), 600 * SEA, (20, 0, 2.2)).curve()
    for stop in np.arange(2.3, 60, 3.1):
        yield curve.area(0, stop) - np.radians(quad(lambda heel: box_gz(6, 4, 2.5, 2.2, heel), 0, stop)[0])


def curved_levers(mesh, mass, cog):
    heels = range(0, 181, 15)
    return body(mesh).gz_curve(mass, cog, heels).gz - [float_at(solid(mesh), mass, cog, heel)[0] for heel in heels]


def flooded_levers():
    hull = solid(round_hull())
    wing, tank = hull ^ solid(box_mesh((17, -9, -1), (23, -0.8, 9))), hull ^ solid(box_mesh((8, -2, -1), (12, 3, 2)))
    oil, lost = Liquid.in_tank(body(to_mesh(tank)), 0.4, 0.85), Space(body(to_mesh(wing)), 0.85)
    vessel = Vessel(body(to_mesh(hull)), 150, (14, 0, 1.8), liquids=[oil], flooded=[lost])
    for heel in range(-30, 61, 15):
        expected = float_at(hull, 150, (14, 0, 1.8), heel, [(tank, oil.volume, 0.85)], [(wing, 0.85)], (-4, 4))[0]
        yield vessel.at(heel).gz - expected


def main():
    dtmb, load = trimesh.load(SHARED_DATA / "hulls/dtmb5415.stl"), (8635, (71.67, 0, 7.555))
    vessel, heels = Vessel(body(dtmb), *load), np.arange(0, 180, 0.1)
    curve = vessel.curve(stop=180)
    quoted = [0, 0.171, 0.339, 0.505, 0.674, 0.848, 0.993, 1.069, 1.077, 1.025, 0.924, 0.789, 0.625]
    errors = {
        "GZ of a box, m": list(box_levers()),
        "Areas for a box, m rad": list(box_areas()),
        "GZ of DTMB 5415, m": curved_levers(dtmb, *load),
        "GZ of a catamaran, m": curved_levers(catamaran(), 25, (9, 0, 2)),
        "GZ flooded, with a slack tank, m": list(flooded_levers()),
        "GZ between solved angles, m": vessel.gz_curve(heels).gz - [curve.lever(heel) for heel in heels],
        "GZ of DTMB 5415 against the quoted curve, m": vessel.gz_curve(range(0, 61, 5)).gz - quoted,
    }
    for name, values in errors.items():
        print(f"{name:46}{np.abs(values).max():.1e}")


if __name__ == "__main__":
    main()
