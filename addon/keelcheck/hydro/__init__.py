"""The hydrostatic engine: arrays in, numbers out.

Metres, tonnes and degrees; x forward, y to port, z up. Positive heel puts starboard down, positive trim
puts the bow down, and a positive lever opposes a heel to starboard. numba is loaded on first use.
"""

from keelcheck.hydro.body import Body
from keelcheck.hydro.contents import Liquid, Space
from keelcheck.hydro.curve import Curve
from keelcheck.hydro.floodable import floodable_length
from keelcheck.hydro.results import (
    PORT,
    STARBOARD,
    Fate,
    GZCurve,
    Hydrostatics,
    Immersion,
    MeshError,
    Peak,
    Position,
    ShipLost,
    Waterplane,
)
from keelcheck.hydro.vessel import Vessel
from keelcheck.hydro.work import evaluations, map_cases

__all__ = [
    "PORT",
    "STARBOARD",
    "Body",
    "Curve",
    "Fate",
    "GZCurve",
    "Hydrostatics",
    "Immersion",
    "Liquid",
    "MeshError",
    "Peak",
    "Position",
    "ShipLost",
    "Space",
    "Vessel",
    "Waterplane",
    "evaluations",
    "floodable_length",
    "map_cases",
]
