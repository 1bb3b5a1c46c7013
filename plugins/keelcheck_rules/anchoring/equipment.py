"""The equipment number of rbna D2.301, worked out from the hull and what stands on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

import shapely
from shapely import Geometry

from keelcheck import Layer, MissingData, Plan, Ship, listed, measurement
from keelcheck.arrangement import Tier, deck_at_side, house_tiers, screen_tiers, silhouette, windage

HOUSES = ("superstructure", "deckhouse")
SCREEN_HEIGHT = 1.5
_ROUNDING = 0.0005
_HEADROOM = 1.5


class Level(NamedTuple):
    """The height that one tier adds to those below it."""

    name: str
    height: float
    breadth: float


@dataclass(frozen=True, eq=False)
class Equipment:
    displacement: float
    breadth: float
    freeboard: float
    levels: tuple[Level, ...]
    narrow: tuple[Tier, ...]
    length: float
    profile: Geometry
    tug: bool

    @property
    def height(self) -> float:
        return self.freeboard + sum(level.height for level in self.levels)

    @property
    def front(self) -> float:
        """h B, for which a tug may take each tier at its own breadth."""
        if self.tug:
            return self.freeboard * self.breadth + sum(level.height * level.breadth for level in self.levels)
        return self.height * self.breadth

    @property
    def area(self) -> float:
        return float(self.profile.area)

    @property
    def number(self) -> float:
        return round(self.displacement ** (2 / 3) + 2 * self.front + self.area / 10, 3)

    @property
    def working(self) -> list[str]:
        front = "2 (a B + Σ hi bi)" if self.tug else "2 h B"
        return [
            f"Displacement Δ = {self.displacement:.1f} t",
            f"Breadth B = {self.breadth:.3f} m, so tiers wider than {self.breadth / 4:.3f} m count",
            f"Freeboard amidships a = {self.freeboard:.3f} m",
            *(f"{name}, {breadth:.2f} m wide, adds {height:.3f} m" for name, height, breadth in self.levels),
            *(f"{_name(tier)}, {tier.breadth:.2f} m wide, is left out" for tier in self.narrow),
            f"Effective height h = {self.height:.3f} m",
            f"Side area A = {self.area:.1f} m² within the equipment length of {self.length:.2f} m",
            f"EN = Δ^(2/3) + {front} + A/10 = {self.displacement ** (2 / 3):.1f} + {2 * self.front:.1f}"
            f" + {self.area / 10:.1f} = {self.number:.1f}",
        ]


@measurement
def equipment(ship: Ship) -> Equipment:
    draught = ship.draught
    _demand_what_shows(ship)
    screens = screen_tiers(ship, ("bulwark", "screen"), SCREEN_HEIGHT)
    bodies = (*house_tiers(ship), *screen_tiers(ship, ("deck_cargo",), SCREEN_HEIGHT + 2 * _ROUNDING))

    def is_wide(tier: Tier) -> bool:
        return tier.breadth > ship.breadth / 4 + _ROUNDING

    tug = ship.get("type") == "tug"
    length = min(max(ship.length, 0.96 * ship.waterline_length), 0.97 * ship.waterline_length)
    # A bulwark along one side has no breadth to speak of, but shows from the side all the same.
    seen = shapely.union_all(
        [silhouette(ship, ship.hull), *(tier.shape for tier in (*filter(is_wide, bodies), *screens))]
    )
    window = shapely.box(ship.forward_perpendicular - length, draught, ship.forward_perpendicular, seen.bounds[3] + 1)
    return Equipment(
        displacement=ship.hull.solid.trim_by_plane((0, 0, -1), -draught).volume() * ship.water_density,
        breadth=ship.breadth,
        freeboard=float(deck_at_side(ship, ship.amidships)) - draught,
        levels=tuple(_levels([tier for tier in (*bodies, *screens) if is_wide(tier)], tug)),
        narrow=tuple(tier for tier in bodies if not is_wide(tier)),
        length=length,
        profile=seen & window,
        tug=tug,
    )


def _demand_what_shows(ship: Ship) -> None:
    """Stops where the model itself says that something the wind acts on has no body."""
    if ship.get("type") == "container":
        ship.parts("deck_cargo")
    if not ship.find(*HOUSES):
        rooms = [space for space in ship.find("space") if space.get("use") != "open_deck"]
        aloft = [
            part for part in (*rooms, *ship.find("deck")) if _stands_aloft(ship, part.bounds[1, 2], part.centre[0])
        ]
        if aloft:
            fix = "Model each tier above the hull as one body with the role superstructure or deckhouse."
            raise MissingData("a superstructure or deckhouse", fix, aloft)


def _stands_aloft(ship: Ship, top: float, x: float) -> bool:
    return top > max(float(deck_at_side(ship, x)) + _HEADROOM, ship.hull.bounds[1, 2] + 0.1)


def _levels(tiers: Sequence[Tier], by_breadth: bool) -> Iterator[Level]:
    """Each height counts once: a forecastle adds nothing beside a poop. It goes to the widest tier or the upper."""

    def rank(tier: Tier) -> tuple[float, ...]:
        return 0.0 if by_breadth else round(tier.base, 3), round(tier.breadth, 3), tier.height

    marks = sorted({max(0.0, mark) for tier in tiers for mark in (tier.base, tier.roof)})
    slabs = []
    for low, high in pairwise(marks):
        present = [tier for tier in tiers if tier.base <= (low + high) / 2 <= tier.roof]
        if present and high - low > 1e-6:
            slabs.append((max(present, key=rank), high - low))
    for tier, own in groupby(slabs, key=lambda slab: slab[0]):
        yield Level(_name(tier), sum(height for _, height in own), tier.breadth)


def _name(tier: Tier) -> str:
    return listed(("The raised deck" if part.role == "hull" else part.name for part in tier.parts), 2)


def profile_figure(ship: Ship) -> Plan:
    measured, hull = equipment(ship), silhouette(ship, ship.hull)
    waterline = shapely.LineString([(hull.bounds[0], ship.draught), (hull.bounds[2], ship.draught)])
    layers = (
        Layer("Not counted", (windage(ship, ship.draught).shape | hull) - measured.profile, "faint"),
        Layer(f"A = {measured.area:.1f} m²", measured.profile),
        Layer("Summer waterline", waterline, "limit"),
    )
    return Plan(f"Side area for the equipment number {measured.number:.1f}", layers, y_label="z (m)")
