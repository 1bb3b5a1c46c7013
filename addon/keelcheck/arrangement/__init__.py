"""Measurements of the ship that several rules share. Each is worked out once, when first asked for."""

from keelcheck.arrangement.bulkheads import (
    Bulkhead,
    collision_bulkhead,
    hull_section,
    inboard_area,
    inboard_distances,
    main_bulkheads,
    watertight_bulkheads,
    wet_breadth,
)
from keelcheck.arrangement.panels import Panel, touching
from keelcheck.arrangement.places import host_of, parts_in, parts_near, space_of
from keelcheck.arrangement.profile import Windage, lateral_profile, silhouette, windage

__all__ = [
    "Bulkhead",
    "Panel",
    "Windage",
    "collision_bulkhead",
    "host_of",
    "hull_section",
    "inboard_area",
    "inboard_distances",
    "lateral_profile",
    "main_bulkheads",
    "parts_in",
    "parts_near",
    "silhouette",
    "space_of",
    "touching",
    "watertight_bulkheads",
    "wet_breadth",
    "windage",
]
