"""rbna H2: the weather loads on a hatch, from where it stands.

The book's own formulas are lost. These are those of the load line convention and of IACS UR S21 Rev.6.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from keelcheck import Part, Ship, measurement
from keelcheck.arrangement import above_freeboard_deck, deck_below, deck_edge, footing
from keelcheck_rules.outfit.hatches import coaming_between, covers_of
from keelcheck_rules.rulebooks import superstructure_height

SOURCE = "The formula is that of IACS UR S21 Rev.6, from an unofficial transcription; the book's own is lost"

_G = 9.81
_ROUNDING = 5e-4
_FLUSH_END = 0.5


@dataclass(frozen=True)
class Load:
    """A pressure in kN/m². `relaxed_by` names absent data that could lower it."""

    pressure: float
    where: str
    working: tuple[str, ...]
    relaxed_by: tuple[str, ...] = ()


def load_line_length(ship: Ship) -> float:
    return float(ship.get("load_line_length_m") or ship.length)


def _standard_height(ship: Ship) -> float:
    return superstructure_height(load_line_length(ship))


def _lowest_deck_from(ship: Ship, least: float) -> float:
    """The height of the lowest top of a house that stands at least so high over the freeboard deck."""
    tops = np.array([(*house.centre[:2], house.bounds[1, 2]) for house in ship.find("superstructure", "deckhouse")])
    tops = tops.reshape(-1, 3)
    tops[:, 2] = deck_below(ship, tops)
    rises = above_freeboard_deck(ship, tops)
    return float(rises[rises >= least - _ROUNDING].min(initial=np.inf))


def _forward_load(ship: Ship, length: float, share: float) -> float:
    if length <= 100:
        return _G / 76 * ((4.28 * length + 28) * share - 1.71 * length + 95)
    capped = min(length, 340.0)
    if ship["reduced_freeboard"]:
        return _G * ((0.1452 * capped - 8.52) * share - 0.1089 * capped + 9.89)
    return _G * ((0.0296 * capped + 3.04) * share - 0.0222 * capped + 1.22)


def vertical_load(ship: Ship, hatch: Part, x: float) -> Load:
    """pH at a place along a hatch. It never falls towards the bow."""
    length, standard = load_line_length(ship), _standard_height(ship)
    share = min(1.0, 1 - (ship.forward_perpendicular - x) / length)
    forward = ship.forward_perpendicular - hatch.bounds[1, 0] < length / 4 - _ROUNDING
    rise = max(0.0, float(above_freeboard_deck(ship, footing(ship, hatch).foot)[0]))
    lift = standard * bool(ship.get("increased_freeboard"))
    height, second = rise + lift + _ROUNDING, standard * (2 if forward else 1)
    position = 2 if height >= second else 1
    if position == 2 and length > 100:
        lowest = second if lift >= second else _lowest_deck_from(ship, second - lift) + lift
        pressure = _G * (2.1 if height >= lowest + standard else 2.6)
    elif position == 2:
        pressure = _G / 76 * (1.1 * length + 87.6)
    elif share > 0.75 and height < standard:
        pressure = _forward_load(ship, length, share)
    else:
        pressure = _G * 3.5 if length > 100 else _G / 76 * (1.5 * length + 116)
    working = (
        f"LLL = {length:.2f} m, x/LLL = {share:.3f}, {rise:.2f} m above the freeboard deck, hN = {standard:.2f} m",
        f"Position {position}: pH = {pressure:.2f} kN/m², by regulation 16 of the load line convention",
    )
    eases = ("increased_freeboard",) * (position == 1 and ship.get("increased_freeboard") is None)
    return Load(pressure, f"position {position} at {share:.2f} L", working, eases)


def _wave_coefficient(length: float) -> float:
    if length < 90:
        return (length / 25 + 4.1) * math.sqrt(length / 90)
    return float(10.75 - (max(300 - length, 0) / 100) ** 1.5 - (max(length - 350, 0) / 150) ** 1.5)


@measurement
def _block_coefficient(ship: Ship) -> float:
    wet = ship.hull.solid.trim_by_plane((0.0, 0.0, -1.0), -ship.draught).volume()
    return min(max(float(wet) / (ship.length * ship.breadth * ship.draught), 0.6), 0.8)


def _deck_breadth(ship: Ship, x: float) -> float:
    return float(sum(abs(np.interp(x, *deck_edge(ship, side)[:, :2].T)) for side in (-1, 1)))


def _face_load(ship: Ship, hatch: Part, face: str, x: float, level: float) -> Load:
    length = ship.length
    capped, share = min(length, 300.0), (x - ship.aft_perpendicular) / length
    block, least = _block_coefficient(ship), min(max(12.5 + length / 20, 15.0), 25.0)
    eases: tuple[str, ...] = ()
    if face == "front" and not hatch.get("protected_front"):
        exposure, least = (10 if ship.get("increased_freeboard") else 20) + capped / 12, 2 * least
        eases = ("protected_front",) * (hatch.get("protected_front") is None)
    elif face != "aft end":
        exposure = 5 + capped / 15
    elif share < 0.5:
        exposure = 7 + capped / 100 - 8 * share
    else:
        exposure, block = 5 + capped / 100 - 4 * share, 0.8
    along = 1 + (1.0 if share < 0.45 else 1.5) * ((share - 0.45) / (block + 0.2)) ** 2
    across = 0.3 + 0.7 * min(max(float(hatch.size[1]) / max(_deck_breadth(ship, x), 1e-3), 0.25), 1.0)
    wave, above = _wave_coefficient(length), level - ship.draught
    pressure = max(exposure * across * (along * wave - above), least)
    working = (
        f"On the {face}, at x'/L = {share:.3f} with CB = {block:.3f}: pA = {exposure:.2f} × {across:.3f} ×"
        f" ({along:.3f} × {wave:.3f} − {above:.2f}), at least {least:.1f}, = {pressure:.1f} kN/m²",
    )
    return Load(pressure, f"{pressure:.1f} kN/m² on its {face}", working, eases)


def _fields(ship: Ship, hatch: Part, part: Part) -> list[tuple[str, float, float]]:
    """The faces that the sea can strike, each from its aft to its fore end. A side is cut into lengths of at most
    0.15 L, and a panel's end counts only if no other panel lies beyond it."""
    aft, fore = map(float, part.bounds[:, 0])
    count = math.ceil((fore - aft) / (0.15 * ship.length) - 1e-9) or 1
    fields = [("side", start, end) for start, end in pairwise(np.linspace(aft, fore, count + 1).tolist())]
    ends = np.array([other.bounds[:, 0] for other in ([hatch] if part is hatch else covers_of(ship, hatch))])
    if fore > ends.max() - _FLUSH_END:
        fields.append(("front", fore, fore))
    if aft < ends.min() + _FLUSH_END:
        fields.append(("aft end", aft, aft))
    return fields


def edge_load(ship: Ship, hatch: Part, cover: Part, faces: tuple[str, ...] = ("front", "side", "aft end")) -> Load:
    """The greatest pA on those edges of a cover, at half its height."""
    places = [(face, (aft + fore) / 2) for face, aft, fore in _fields(ship, hatch, cover) if face in faces]
    loads = [_face_load(ship, hatch, face, x, float(cover.centre[2])) for face, x in places]
    return max(loads, key=lambda load: load.pressure, default=Load(0.0, "no weather load", ()))


@measurement
def coaming_loads(ship: Ship, hatch: Part) -> list[tuple[Load, float]]:
    """pA at half the height of each field of a coaming, with that height."""
    loads = []
    for face, aft, fore in _fields(ship, hatch, hatch):
        deck, rim = coaming_between(ship, hatch, aft, fore)
        loads.append((_face_load(ship, hatch, face, (aft + fore) / 2, (deck + rim) / 2), rim - deck))
    return loads
