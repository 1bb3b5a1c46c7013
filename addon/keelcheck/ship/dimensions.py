"""The main dimensions, measured on the hull and held against the declared ones."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from keelcheck.geometry import Mesh, section_lines
from keelcheck.ship.notes import Note

# Definitions differ between rulebooks, so a declared dimension stands anywhere in the range they allow.
_SHORTEST_RULE_LENGTH = 0.9
_SLACK = 0.02
_DECK_SLOPE = 0.7


@dataclass(frozen=True)
class Dimensions:
    length: float
    breadth: float
    depth: float
    waterline: tuple[float, float]
    notes: tuple[Note, ...]


def measure(hull: Mesh, declared: Mapping[str, Any]) -> Dimensions:
    """Without a draught, the hull's own ends stand in for the waterline's."""
    draught = declared.get("draught")
    wet = hull.vertices if draught is None else section_lines(hull, draught).reshape(-1, 3)
    aft, fore = float(wet[:, 0].min()), float(wet[:, 0].max())
    notes: list[Note] = []

    def settle(name: str, measured: float, least: float, most: float) -> float:
        given = declared.get(name)
        if given is None:
            return measured
        if least * (1 - _SLACK) <= given <= most * (1 + _SLACK):
            return float(given)
        message = f"The ship file gives a {name} of {given:g} m, but the hull measures {measured:.2f} m"
        fix = f"The measured {name} is used. Correct {name} under [ship], or the model's [frame]."
        notes.append(Note("dimension", "manual", message, fix, key=name))
        return measured

    length = settle("length", fore - aft, _SHORTEST_RULE_LENGTH * (fore - aft), hull.size[0])
    breadth = settle("breadth", float(hull.size[1]), np.ptp(wet[:, 1]), hull.size[1])
    at_side, highest = _deck_heights(hull, fore - length / 2)
    depth = settle("depth", at_side, at_side, highest)
    return Dimensions(length, breadth, depth, (aft, fore), tuple(notes))


def _deck_heights(hull: Mesh, x: float) -> tuple[float, float]:
    """The deck at side and the hull's top, at one station."""
    deck = section_lines(hull.select(hull.normals[:, 2] > _DECK_SLOPE), x, axis=0).reshape(-1, 3)
    if not len(deck):
        return float(hull.bounds[1, 2]), float(hull.bounds[1, 2])
    # The top of a bilge keel or a fin faces up too, but lies in the hull's lower half.
    deck = deck[deck[:, 2] >= (deck[:, 2].max() + hull.bounds[0, 2]) / 2]
    outermost = np.abs(deck[:, 1]) >= np.abs(deck[:, 1]).max() - 1e-6
    return float(deck[outermost, 2].min()), float(deck[:, 2].max())
