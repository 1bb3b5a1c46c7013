"""Measurements of the ship that several rules share. Each is worked out once, when first asked for."""

from keelcheck.arrangement.places import host_of, parts_in, parts_near, space_of

__all__ = [
    "host_of",
    "parts_in",
    "parts_near",
    "space_of",
]
