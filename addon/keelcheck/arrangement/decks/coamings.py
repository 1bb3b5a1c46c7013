"""How high a hatch, ventilator or pipe stands above its deck, and where that deck lies."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import shapely

from keelcheck.arrangement.decks.breaches import breach_sills
from keelcheck.arrangement.decks.inlets import inlet_below_top
from keelcheck.arrangement.decks.shelter import shelter_of
from keelcheck.arrangement.decks.surfaces import FLAT, SHEATHING, above_freeboard_deck, decking, least_of_each, spanned
from keelcheck.errors import MissingData
from keelcheck.geometry import Array, Mesh, crossings
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

_SPACING = 0.02
_MOST_BEARINGS = 2000
_SAME_HEIGHT = 0.005
# The hole cut for a coaming may be a little wider than the coaming.
_OUTSIDE = 0.005
_INSIDE = 0.02
_RECESS = 0.02
_STEP = 0.25
_LOOSE = 0.1


@dataclass(frozen=True, eq=False)
class Footing:
    """`height` is the least height of the rim over the deck, in m, found at `rim` and straight below at `foot`.

    `inlet` holds points round the end of a stem, where that lies below a mushroom, a cowl or a bend.
    `holes` holds points along the lower edges of the holes in a coaming's walls, which count as its rim.
    """

    deck: Part
    height: float
    rim: Array
    foot: Array
    inlet: Array | None = None
    holes: Array | None = None

    @property
    def under_head(self) -> bool:
        return self.inlet is not None


@measurement
def footing(ship: Ship, part: Part) -> Footing:
    """The highest deck that the part rises from. Raises `MissingData` if it stands on none."""
    rim, deck, faces = _survey(ship, part)
    if np.isnan(deck).all() or part.bounds[0, 2] - np.nanmax(deck) > _LOOSE:
        fix = "Draw it down to its deck, or model the deck or the house that it stands on."
        raise MissingData("a deck to stand on", fix, [part])
    whole = _least(ship, rim, deck, faces)
    if part.role not in ("ventilator", "air_pipe"):
        sills = breach_sills(part.mesh, rim, deck)
        holed = sills < rim[:, 2] - _SAME_HEIGHT
        if not holed.any():
            return whole
        lowest = np.column_stack([rim[:, :2], np.where(holed, sills, rim[:, 2])])
        return replace(_least(ship, lowest, deck, faces), holes=lowest[holed])
    inlet = inlet_below_top(part.mesh, max(part.bounds[0, 2], whole.foot[2]), whole.rim[2])
    if inlet is None:
        return whole
    deck, faces = decking(ship).below(np.column_stack([inlet[:, :2], np.full(len(inlet), whole.foot[2] + _LOOSE)]))
    if not (deck > whole.foot[2] - _STEP).any():
        # The deck is cut away under the stem.
        spot = np.array([*whole.rim[:2], inlet[0, 2]])
        return Footing(whole.deck, float(spot[2] - whole.foot[2]), spot, whole.foot, inlet)
    return replace(_least(ship, inlet, deck, faces), inlet=inlet)


def _least(ship: Ship, rim: Array, deck: Array, faces: Array) -> Footing:
    heights = rim[:, 2] - deck
    least = int(np.nanargmin(heights))
    decks = decking(ship)
    foot = np.array([*rim[least, :2], deck[least]])
    return Footing(decks.parts[decks.owners[faces[least]]], max(0.0, float(heights[least])), rim[least], foot)


@measurement
def enclosure_of(ship: Ship, part: Part) -> Part | None:
    """What keeps the weather off the whole of a hatch's or a pipe's rim; None if any of it is exposed."""
    rim, deck, _ = _survey(ship, part)
    places = rim - _INSIDE * _outward(rim, part)
    places[:, 2] = np.fmax(rim[:, 2], deck) + _RECESS
    shelters = shelter_of(ship, places[:: max(1, len(places) // 24)])
    return None if None in shelters else shelters[0]


def load_line_position(ship: Ship, foot: Array, foremost: float, standard_height: float | None = None) -> int:
    """Position 1 or 2 of something exposed that stands at `foot` and reaches forward to x = `foremost`.

    Position 2 is a superstructure deck abaft the forward quarter of the length. With `standard_height` that
    deck must lie so high above the freeboard deck, and one twice as high is position 2 in the forward quarter too.
    """
    rise = float(above_freeboard_deck(ship, foot)[0]) + 5e-4
    if rise <= (2 * SHEATHING if standard_height is None else standard_height):
        return 1
    if standard_height is not None and rise >= 2 * standard_height:
        return 2
    return 1 if foremost > ship.forward_perpendicular - ship.length / 4 + 5e-4 else 2


@measurement
def _survey(ship: Ship, part: Part) -> tuple[Array, Array, Array]:
    """Points round the rim, the deck's z under each (NaN over none), and the deck's face there."""
    rim = _rim(part.mesh)
    decks = decking(ship)
    ceiling = max(part.bounds[1, 2] + _RECESS, part.bounds[0, 2] + SHEATHING)
    levels, faces = [], []
    for offset in (0.0, _OUTSIDE, -_INSIDE):
        shift = offset * _outward(rim, part)
        z, face = decks.below(np.column_stack([(rim + shift)[:, :2], np.full(len(rim), ceiling)]))
        hit = face >= 0
        corners = decks.mesh.vertices[decks.mesh.faces[face[hit]]]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        z[hit] += (normals * shift[hit]).sum(axis=1) / normals[:, 2]
        levels.append(z)
        faces.append(face)
    heights = np.array(levels)
    low, high = _commonest_level(np.fmax(heights[0], heights[1]))
    # The roof of a house that it only leans against is not its deck, but a step that it straddles is.
    heights[:2][(heights[:2] < low) | (heights[:2] > high)] = np.nan
    heights[2][heights[2] < high + _STEP] = np.nan
    best = np.nan_to_num(heights, nan=-np.inf).argmax(axis=0), np.arange(len(rim))
    return rim, heights[best], np.array(faces)[best]


def _commonest_level(heights: Array) -> tuple[float, float]:
    known = np.sort(heights[~np.isnan(heights)])
    if not len(known):
        return -np.inf, -np.inf
    level = max(reversed(np.split(known, np.flatnonzero(np.diff(known) > _STEP) + 1)), key=len)
    return level[0], level[-1]


def _outward(rim: Array, part: Part) -> Array:
    spokes = (rim - part.centre) * [1.0, 1.0, 0.0]
    return spokes / np.maximum(np.linalg.norm(spokes, axis=1, keepdims=True), 1e-9)


def _rim(mesh: Mesh) -> Array:
    """The top of the walls on every bearing from the middle, so a notch counts and a stay or a flange does not."""
    outline = shapely.MultiPoint(mesh.vertices[:, :2]).convex_hull
    if outline.area < 1e-9:
        return mesh.vertices[mesh.vertices[:, 2] >= mesh.bounds[1, 2] - _SAME_HEIGHT]
    middle = np.array([*outline.centroid.coords[0], 0.0])
    has_lid = len(crossings(mesh, middle[:2])[0]) > 0
    walls = mesh.select(np.abs(mesh.normals[:, 2]) < FLAT) if has_lid else mesh
    if walls.is_empty:
        return mesh.vertices
    ends = walls.vertices[np.unique(np.sort(walls.edges, axis=1), axis=0)] - middle
    aims = shapely.get_coordinates(outline.segmentize(max(_SPACING, outline.length / _MOST_BEARINGS))) - middle[:2]
    corners = walls.vertices[:: 1 + len(walls.vertices) // _MOST_BEARINGS] - middle
    at_corners = np.arctan2(corners[:, 1], corners[:, 0])
    bearings = np.unique(np.r_[np.arctan2(aims[:, 1], aims[:, 0]), at_corners - 1e-6, at_corners + 1e-6])
    angles = np.sort(np.arctan2(ends[:, :, 1], ends[:, :, 0]), axis=1)
    astern = angles[:, 1] - angles[:, 0] > np.pi
    angles[astern] = angles[astern, ::-1] + [0.0, 2 * np.pi]
    twice_round = np.r_[bearings, bearings + 2 * np.pi]
    edge, bearing = spanned(np.sort(twice_round), angles[:, 0], angles[:, 1])
    bearing = np.argsort(twice_round)[bearing] % len(bearings)
    across = np.column_stack([-np.sin(bearings), np.cos(bearings)])[bearing]
    start, end = ((ends[edge, side, :2] * across).sum(axis=1) for side in (0, 1))
    share = np.clip(np.divide(start, start - end, out=np.zeros(len(edge)), where=start != end), 0, 1)
    points = ends[edge, 0] + share[:, None] * (ends[edge, 1] - ends[edge, 0])
    highest = np.full(len(bearings), -np.inf)
    np.maximum.at(highest, bearing, points[:, 2])
    on_top = points[:, 2] >= highest[bearing] - _SAME_HEIGHT
    points, bearing = points[on_top], bearing[on_top]
    # Of the tops of the inner and the outer face, the outer one meets the deck that can be seen.
    return points[least_of_each(bearing, -points[:, 2] - np.hypot(*points[:, :2].T) / 2)] + middle
