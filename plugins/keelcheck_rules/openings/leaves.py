"""Doors and windows that face the weather: in the shell or in a house, and how high their lower edges are."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from keelcheck import MissingData, Part, Ship, measurement, only_if
from keelcheck.arrangement import (
    deck_at_side,
    deck_below,
    deck_edge,
    doorway,
    fitted_openings,
    openings,
    parts_near,
    shelter_of,
)
from keelcheck.geometry import Array
from keelcheck_rules.openings.measure import Stand, lets_weather_in, on_freeboard_deck, rise_of, space_behind

# A leaf may be drawn this far from the plating that it is set in.
_REACH = 0.3
# A ledge this far below the freeboard deck, such as a bathing platform, is part of the ship's side.
_BELOW_DECK = 0.5
_WAYS_DOWN = ("hatch", "stair_well", "flight", "hole")


@dataclass(frozen=True, eq=False)
class Leaf:
    """`outward` points to the weather, and `shelter` is the hull, the house or the room behind it."""

    part: Part
    outward: Array
    depth: float
    shelter: Part
    in_hull: bool
    overside: bool

    @property
    def lowest(self) -> Array:
        """The middle of its lower edge."""
        corners = np.concatenate([leaf.mesh.vertices for leaf in self.part.anatomy.get("leaf", [self.part])])
        return corners[corners[:, 2] <= corners[:, 2].min() + 1e-4].mean(axis=0)


@measurement
def _leaf(ship: Ship, part: Part) -> Leaf | None:
    opening = fitted_openings(ship)[part]
    open_sides = [lets_weather_in(shelter) for shelter in opening.shelters]
    if open_sides[0] == open_sides[1]:
        return None
    out = open_sides.index(True)
    shelter, outside, inside = opening.shelters[1 - out], opening.probes[0, out], opening.probes[0, 1 - out]
    assert shelter is not None
    outward = (outside - inside) / np.linalg.norm(outside - inside)
    overside = not rise_of(ship, np.array([*outside[:2], deck_below(ship, outside)[0]])) > -_BELOW_DECK
    depth = float(np.ptp(part.mesh.vertices @ outward))
    return Leaf(part, outward, depth, shelter, shelter is ship.hull and overside, overside)


def faces_weather(ship: Ship, part: Part) -> bool:
    return _leaf(ship, part) is not None


def outer_leaf(ship: Ship, part: Part) -> Leaf:
    """Raises `NotApplicable` for an inner door or window, and `MissingData` if nothing is behind it."""
    leaf = _leaf(ship, part)
    if leaf is None and shelter_of(ship, part.centre)[0] is None and not _in_open_screen(ship, part):
        fix = "Model the house that it belongs to and set it in the wall, or give it the role other."
        raise MissingData("the hull or house that it is set in", fix, [part])
    only_if(leaf is not None, "It does not lead from the weather into an enclosed space")
    assert leaf is not None
    return leaf


def _in_open_screen(ship: Ship, part: Part) -> bool:
    """Whether it is in a wind screen, a bulwark or an open house, where it has weather on both sides by design."""
    houses = parts_near(ship, part.bounds, "superstructure", "deckhouse", within=_REACH)
    return any(map(lets_weather_in, houses)) or bool(parts_near(ship, part.bounds, "bulwark", "railing"))


def hull_leaf(ship: Ship, part: Part) -> Leaf:
    """A door or window in the shell below the freeboard deck; `NotApplicable` for any other."""
    reason = "It is not in the shell below the freeboard deck"
    only_if(part.bounds[0, 2] < deck_at_side(ship, part.centre[0]), reason)
    leaf = outer_leaf(ship, part)
    only_if(leaf.in_hull, reason)
    return leaf


def deck_door(ship: Ship, door: Part) -> Leaf:
    leaf = outer_leaf(ship, door)
    only_if(not leaf.overside, "It is in the ship's side, not on a deck")
    return leaf


@measurement
def sill_of(ship: Ship, door: Part) -> Stand:
    """The least height of the opening's lower edge above the deck outside."""
    leaf, way = deck_door(ship, door), doorway(ship, door)
    edge = way.threshold + np.outer(np.linspace(-0.5, 0.5, 21) * way.width, way.along)
    outward = way.normal * np.sign(way.normal @ leaf.outward)
    for step in (0.0, way.thickness / 2 + 0.01, way.thickness / 2 + _REACH):
        deck = deck_below(ship, edge + step * outward + [0.0, 0.0, _REACH])
        beyond = deck_below(ship, way.threshold + (way.thickness / 2 + _REACH) * outward + [0.0, 0.0, _REACH])[0]
        # Right under the leaf there may be only the floor inside, which can lie lower or higher.
        if np.isfinite(deck).any() and not abs(np.nanmedian(deck) - beyond) > 0.05:
            break
    if np.isnan(deck).all():
        raise MissingData("a deck outside the door", "Model the deck that it opens onto.", [door])
    at = int(np.nanargmax(deck))
    foot = np.array([*(edge[at] + step * outward)[:2], deck[at]])
    return Stand(max(0.0, edge[at, 2] - deck[at]) * 1000, edge[at], foot, float(door.bounds[1, 0]))


def room_behind(ship: Ship, leaf: Leaf) -> Part:
    return space_behind(ship, leaf.part, leaf.part.centre - leaf.outward * leaf.depth / 2, -leaf.outward)


def in_house_on_freeboard_deck(ship: Ship, leaf: Leaf) -> bool:
    inside = leaf.part.centre - leaf.outward * (leaf.depth / 2 + _REACH)
    floor = np.array([*inside[:2], deck_below(ship, inside)[0]])
    return leaf.shelter is not ship.hull and bool(np.isfinite(floor[2])) and on_freeboard_deck(ship, floor)


@measurement
def ways_below(ship: Ship, house: Part) -> list[Part]:
    """The stairs, ladders, bare holes and untight hatches under a house's roof that lead down into the hull."""
    ship.parts("stair", "ladder")
    ways = [way for way in openings(ship) if way.kind in _WAYS_DOWN and way.is_looser_than("weathertight")]
    down = [way for way in ways if way.shelters[1] is ship.hull and way.shelters[0] is not ship.hull]
    plan = shapely.box(*house.bounds[:, :2].ravel())
    under = (way for way in down if shapely.intersects_xy(plan, *way.probes[0, 0, :2]))
    return list(dict.fromkeys(way.part for way in under if not lets_weather_in(way.shelters[0])))


def above_sheer_line(ship: Ship, part: Part) -> tuple[float, Array]:
    """The least height in mm, and its spot, over a line that follows the deck at side and touches the waterline."""
    corners = part.mesh.vertices
    stations = np.clip(deck_edge(ship)[:, 0], ship.aft_perpendicular, ship.forward_perpendicular)
    sheer = deck_at_side(ship, corners[:, 0]) - deck_at_side(ship, stations).min()
    heights = corners[:, 2] - ship.draught - np.maximum(sheer, 0.0)
    return float(heights.min()) * 1000, corners[heights.argmin()]


def shortest_side(pane: Part) -> float:
    """Of the smallest rectangle round the pane in its own plane, in m. A skylight lies in plan."""
    normals = pane.mesh.normals
    axes = np.linalg.eigh((normals * pane.mesh.areas[:, None]).T @ normals)[1]
    flat = pane.mesh.vertices[:, :2] if pane.role == "skylight" else pane.mesh.vertices @ axes[:, :2]
    corners = shapely.get_coordinates(shapely.MultiPoint(flat).oriented_envelope)
    return float(np.linalg.norm(np.diff(corners, axis=0), axis=1).min())


def below_margin_line(ship: Ship, window: Part, margin: float) -> Leaf:
    """A hull window whose lower edge is more than `margin` m under the deck at side; `NotApplicable` for any other."""
    leaf = hull_leaf(ship, window)
    only_if(leaf.lowest[2] < deck_at_side(ship, leaf.lowest[0]) - margin - 5e-4, "It is above the margin line")
    return leaf
