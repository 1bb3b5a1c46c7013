"""Wells: open decks that bulwarks enclose, a side at a time, with the openings that free them."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from keelcheck import Part, Ship, measurement
from keelcheck.arrangement import WeatherDeck, parts_near, upstands, weather_decks
from keelcheck.geometry import Array, outline, polygons
from keelcheck_rules.openings.courses import REACH
from keelcheck_rules.openings.edges import Edge, edges_of, reaching, stands_on
from keelcheck_rules.openings.measure import on_freeboard_deck, on_raised_quarterdeck

# Lower plating is a gutter bar or a toe rail.
_LOWEST_BULWARK = 0.3
# An opening whose lower edge is higher than this above the deck does not free it.
HIGHEST_PORT_SILL = 0.15
_THICKEST_BAR = 0.06
_FAR = 1e4
_SLIVER = 0.012
_SIDEWAYS = 0.3
# Open rail along this share of the bulwark's length frees more than any rule asks for.
_OPEN_ENOUGH = 0.2
# A deck that rises less than this share of the well's length has no lowest point to speak of.
_LITTLE_SHEER = 0.005


@dataclass(frozen=True, eq=False)
class Port:
    """`shape` is in (x, z), less bars; `skew` takes its area to the plating's plane. `part` is None for a hole."""

    shape: shapely.Geometry
    skew: float
    part: Part | None


@dataclass(frozen=True, eq=False)
class Well:
    """One side of a well. `deck_line` holds (x, y, z) at the bulwark's foot; `open_at` the x of each step of rail."""

    deck: WeatherDeck
    side: str
    number: int
    span: tuple[float, float]
    bulwarks: list[Part]
    plating: shapely.Geometry
    length: float
    height: float
    deck_line: Array
    ports: list[Port]
    too_high: list[Port]
    open_at: Array
    step: float
    on_freeboard_deck: bool

    @property
    def identity(self) -> str:
        return f"{self.deck.identity} {self.side} {self.number}"

    @property
    def name(self) -> str:
        return f"the {self.side} side of {self.deck.part.name}, x = {self.span[0]:.1f} to {self.span[1]:.1f} m"

    @property
    def is_level(self) -> bool:
        return bool(np.ptp(self.deck_line[:, 2]) < _LITTLE_SHEER * (self.span[1] - self.span[0]))

    @property
    def lowest_point(self) -> Array:
        """The middle of the lowest stretch of the deck's edge."""
        low = self.deck_line[self.deck_line[:, 2] <= self.deck_line[:, 2].min() + 1e-3]
        return np.asarray(low[len(low) // 2])

    @property
    def lower_half(self) -> tuple[float, float]:
        half = (self.span[1] - self.span[0]) / 2
        start = float(np.clip(self.lowest_point[0] - half / 2, self.span[0], self.span[1] - half))
        return start, start + half

    def open_length(self, aft: float = -np.inf, fore: float = np.inf) -> float:
        return self.step * int(((self.open_at >= aft - REACH) & (self.open_at <= fore + REACH)).sum())

    def freeing_area(self, aft: float = -_FAR, fore: float = _FAR) -> float:
        """Of the ports and of any breaks in the bulwark between two stations, in m²."""
        window = _strip(aft, fore)
        breaks = self.step * int(((self.open_at >= aft) & (self.open_at <= fore)).sum())
        return float(sum((port.shape & window).area * port.skew for port in self.ports) + breaks * self.height)


@measurement
def wells(ship: Ship, divided_by_wide_houses: bool = False) -> list[Well]:
    if not any(upstands(ship, deck) for deck in weather_decks(ship)) and not ship.parts("bulwark"):
        return []
    found = []
    for deck in weather_decks(ship):
        if not upstands(ship, deck) and not parts_near(ship, deck.bounds, "bulwark", within=REACH):
            continue
        cuts = _wide_houses(ship, deck) if divided_by_wide_houses and deck.tops("hull") else []
        for number, span in enumerate(pairwise([deck.bounds[0, 0], *cuts, deck.bounds[1, 0]]), 1):
            sides = [_well(ship, deck, way, number, span) for way in (1, -1)] if edges_of(ship, deck) else []
            found += [well for well in sides if well is not None and _holds_water(well)]
    return found


def _holds_water(well: Well) -> bool:
    outlet = well.open_length() if well.is_level else well.open_length(*well.lower_half)
    return outlet < _OPEN_ENOUGH * well.length


def _standing_in(ship: Ship, deck: WeatherDeck, *roles: str) -> list[Part]:
    plan = shapely.Polygon(deck.area.exterior).buffer(0.05)
    near = parts_near(ship, deck.bounds, *roles, within=0.3)
    return [
        part for part in near if stands_on(deck, part) and plan.intersects(shapely.box(*part.bounds[:, :2].ravel()))
    ]


def _wide_houses(ship: Ship, deck: WeatherDeck) -> list[float]:
    """The middles of deckhouses of at least 0.8 B, with no more than 1.5 m beside them, that the deck runs past."""
    return sorted(
        float(house.centre[0])
        for house in _standing_in(ship, deck, "deckhouse")
        if house.bounds[1, 2] > deck.surface.heights(house.centre[:2])[0] + 1.0
        and not house.get("trunk")
        and house.size[1] >= max(0.8 * ship.breadth, ship.breadth - 3.0) - 5e-4
        and deck.bounds[0, 0] < house.bounds[0, 0] < house.bounds[1, 0] < deck.bounds[1, 0]
    )


def obstruction(ship: Ship, well: Well) -> tuple[float, float]:
    """The length of the well that is blocked to flow across it, and the mean breadth of its hatchways and trunks.

    Deckhouses block it too, but only beside hatchways or trunks does the rule ask for more ports.
    """
    ship.parts("hatch")
    parts = [part for part in _standing_in(ship, well.deck, "hatch", "deckhouse") if _obstructs(well, part)]

    def plan(parts: list[Part]) -> shapely.Geometry:
        return shapely.union_all([shapely.box(*part.bounds[:, :2].ravel()) for part in parts]) & _strip(*well.span)

    trunks = plan([part for part in parts if part.role == "hatch" or part.get("trunk")])
    length = _covered(trunks)[1]
    return (_covered(plan(parts))[1], trunks.area / length) if length else (0.0, 0.0)


def _obstructs(well: Well, part: Part) -> bool:
    return bool(part.bounds[1, 2] > well.deck.surface.heights(part.centre[:2])[0] + 0.05)


def _covered(shape: shapely.Geometry) -> tuple[shapely.Geometry, float]:
    """The endless upright strips that hold a shape, and their total length along x."""
    strips = shapely.union_all([_strip(piece.bounds[0], piece.bounds[2]) for piece in polygons(shape)])
    return strips, strips.area / (2 * _FAR)


def _strip(aft: float, fore: float) -> shapely.Polygon:
    return shapely.box(aft, -_FAR, fore, _FAR)


def _well(ship: Ship, deck: WeatherDeck, way: int, number: int, span: tuple[float, float]) -> Well | None:
    edges = edges_of(ship, deck)
    points, outward = (np.concatenate([getattr(edge, name) for edge in edges]) for name in ("points", "outward"))
    height = np.concatenate([edge.sections.bulwark for edge in edges])
    top = np.concatenate([edge.sections.top for edge in edges])
    here = (way * points[:, 1] > 0) & (points[:, 0] >= span[0]) & (points[:, 0] <= span[1])
    here &= ~np.concatenate([edge.at_hole for edge in edges])
    plated = np.flatnonzero(here & (height > _LOWEST_BULWARK + 5e-4) & (way * outward[:, 1] > _SIDEWAYS))
    if len(plated) < 10:
        return None
    plated = plated[np.argsort(top[plated, 0])]
    x, foot = top[plated, 0], deck.surface.heights(top[plated, :2])
    bulwarks, plating = _plating(edges[0], way, span)

    def band(lift: Array) -> shapely.Geometry:
        stations = np.r_[span[0], x, span[1]]
        under, over = (np.column_stack([stations, np.r_[z[0], z, z[-1]]]) for z in (foot, foot + lift))
        return shapely.Polygon(np.r_[under, over[::-1]]).buffer(0)

    # Wherever there is plating above the height of a gutter bar, that length is bulwark.
    covered, length = _covered(plating & (band(height[plated] + 1.0) - band(0 * x + _LOWEST_BULWARK)))
    face = band(height[plated] - 2 * _SLIVER) & covered
    voids = (face - plating).buffer(-_SLIVER, join_style="mitre").buffer(_SLIVER, join_style="mitre")
    drawn = [(part, outline(part.mesh, 1) & face) for part in _drawn_ports(ship, deck, way)]
    bars = [outline(solid.mesh, 1) for part, _ in drawn for solid in part.solids or [part] if _is_bar(solid)]
    ports: list[Port] = []
    too_high: list[Port] = []
    for shape in _across_bars(
        shapely.union_all([voids, *(shape for _, shape in drawn)]) - shapely.union_all([shapely.Polygon(), *bars])
    ):
        corners = shapely.get_coordinates(shape)
        sill = (corners[:, 1] - np.interp(corners[:, 0], x, foot)).min()
        skew = 1 / abs(float(np.interp(shape.centroid.x, x, outward[plated, 1])))
        part = next((part for part, hole in drawn if hole.intersects(shape)), None)
        (ports if sill <= HIGHEST_PORT_SILL + 5e-4 else too_high).append(Port(shape, skew, part))

    is_open = np.concatenate([edge.drops | edge.on_rail for edge in edges]) & here & (height <= _LOWEST_BULWARK)
    is_open &= ~shapely.dwithin(reaching(ship, deck, "gate"), shapely.points(points[:, :2]), _SIDEWAYS)
    # One station alone has only looked along the plating, past a corner.
    is_open &= np.roll(is_open, 1) | np.roll(is_open, -1)
    beside = np.flatnonzero(here & (way * outward[:, 1] > _SIDEWAYS))
    deck_line = points[beside[np.argsort(points[beside, 0])]]
    lowest = deck_line[deck_line[:, 2].argmin()]
    return Well(
        deck,
        "port" if way > 0 else "starboard",
        number,
        span,
        bulwarks,
        plating,
        length,
        float(np.average(height[plated], weights=np.abs(outward[plated, 1]))),
        deck_line,
        ports,
        too_high,
        points[is_open, 0],
        edges[0].step,
        on_freeboard_deck(ship, lowest) or on_raised_quarterdeck(ship, lowest),
    )


def _is_bar(solid: Part) -> bool:
    return bool(solid.size[::2].min() <= _THICKEST_BAR)


def _across_bars(openings: shapely.Geometry) -> list[shapely.Geometry]:
    """The openings on both sides of a bar are one port, with the sill of the lower."""
    pieces = polygons(openings)
    ports = polygons(shapely.union_all(shapely.buffer(pieces, _THICKEST_BAR / 2, join_style="mitre"))) if pieces else []
    return [shapely.union_all([piece for piece in pieces if port.intersects(piece)]) for port in ports]


def _plating(edge: Edge, way: int, span: tuple[float, float]) -> tuple[list[Part], shapely.Geometry]:
    """The bulwarks of one side, the largest first, and their outline seen from abeam."""
    guards = edge.guards
    facing = guards.plated & (np.abs(guards.mesh.normals[:, 1]) > _SIDEWAYS / 2)
    facing &= way * guards.mesh.triangles[:, :, 1].mean(axis=1) > 0
    areas = np.bincount(guards.owners[facing], guards.mesh.areas[facing], len(guards.parts))
    parts = [guards.parts[number] for number in np.argsort(-areas, kind="stable") if areas[number]]
    return parts, outline(guards.mesh.select(facing), 1) & _strip(*span)


def _drawn_ports(ship: Ship, deck: WeatherDeck, way: int) -> list[Part]:
    near = parts_near(ship, deck.bounds, "freeing_port", within=REACH)
    return [port for port in near if way * port.centre[1] > 0 and deck.area.dwithin(shapely.Point(port.centre), REACH)]
