"""A faired hull from a handful of stations."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.interpolate import PchipInterpolator

from keelcheck.geometry import Array, Mesh


class Station(NamedTuple):
    """The bottom curves from the keel up to `bilge` above it, and the side runs straight on to the deck edge.

    `fullness` is 1 for a V, 2 for a round bilge and 6 for a boxy one. `flare` is the share of the half breadth
    gained along the side. `rake` is how far forward the station leans for each metre above the waterline.
    """

    x: float
    keel: float
    deck: float
    half_breadth: float
    bilge: float
    fullness: float = 2.0
    flare: float = 0.0
    rake: float = 0.0


def faired_hull(stations: Sequence[Station], draught: float, camber: float = 0.0, count: int = 31) -> Mesh:
    """A closed hull through the stations, aft to fore. A half breadth of 0 makes a stem, any other a transom."""
    table = np.array(stations)
    fair = PchipInterpolator(table[:, 0], table)
    even = np.linspace(0, 1, count)
    # Closer towards the ends, where the shape changes fastest.
    places = table[0, 0] + np.ptp(table[:, 0]) * (even - 0.06 * np.sin(2 * np.pi * even))
    widest = table[:, 3].max()
    halves = np.array([_half_section(Station(*fair(x)), draught, camber, widest) for x in places]).round(4)
    here, ahead = halves[:-1], halves[1:]
    quads = [here[:, :-1], here[:, 1:], ahead[:, 1:], ahead[:, :-1]]
    skin = np.stack([*quads[:3], quads[0], *quads[2:]], axis=2).reshape(-1, 3, 3)
    port = Mesh.from_triangles(np.concatenate([skin, _end(halves[0])[:, ::-1], _end(halves[-1])]))
    return Mesh.join([port, port.mirrored()]).welded()


def _half_section(station: Station, draught: float, camber: float, widest: float) -> Array:
    turn = np.linspace(0, np.pi / 2, 8)
    power = 2 / station.fullness
    at_bilge = station.half_breadth * (1 - station.flare)
    top_of_bilge = station.keel + station.bilge
    inward = np.array([2 / 3, 1 / 3, 0] if camber else [0])
    crown = camber * station.half_breadth / widest
    y = np.r_[at_bilge * np.sin(turn) ** power, station.half_breadth, station.half_breadth * inward]
    z = np.r_[
        top_of_bilge - station.bilge * np.cos(turn).round(12) ** power,
        station.deck,
        station.deck + crown * (1 - inward**2),
    ]
    return np.column_stack([station.x + station.rake * (z - draught), y, z])


def _end(section: Array) -> Array:
    if not section[:, 1].any():
        return np.empty((0, 3, 3))
    return np.stack([np.broadcast_to(section[0], section[2:].shape), section[1:-1], section[2:]], axis=1)
