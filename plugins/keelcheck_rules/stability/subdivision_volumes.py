"""The volumes below the margin line that uk-passenger Schedule 2 works with, and the permeabilities from them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck.arrangement import MainCompartment, deck_at_side, deck_edge, main_compartments
from keelcheck.geometry import box, prism, to_solid, union
from keelcheck_rules.rulebooks import UK_MARGIN_LINE
from keelcheck_rules.stability.damage_uses import MACHINERY, PASSENGER_AND_CREW, STORES, use_of

_FAR = 1000.0
# A space whose floor is this far above the engine room's stands on a deck, not on the bottom.
_TWEEN_DECK = 2.0
_HIGHEST_DOUBLE_BOTTOM = 2.0
_DRY_STORES = (STORES - {"cargo"}) | {"chain_locker"}


@dataclass(frozen=True, eq=False)
class Portion:
    """The machinery space, or all that lies abaft or before it. `solid` is its part below the margin line."""

    name: str
    compartments: tuple[MainCompartment, ...]
    solid: Manifold
    is_machinery: bool = False

    def holds(self, parts: Iterable[Part]) -> float:
        return float((union(part.solid for part in parts) ^ self.solid).volume())


def _block(aft: float, fore: float, low: float = -_FAR, high: float = _FAR) -> Manifold:
    return to_solid(box((aft, -_FAR, low), (fore, _FAR, high)))


@measurement
def below_margin_line(ship: Ship) -> Manifold:
    stations = np.concatenate([[-_FAR], np.unique(deck_edge(ship)[:, 0].round(4)), [_FAR]])
    line = np.column_stack([stations, deck_at_side(ship, stations) - UK_MARGIN_LINE])
    return ship.hull.solid ^ to_solid(prism([*line, (_FAR, -_FAR), (-_FAR, -_FAR)], -_FAR, _FAR, axis=1))


@measurement
def _spaces(ship: Ship) -> list[Part]:
    """Those below the margin line. Each must have a use."""
    below = [s for s in ship.parts("space") if s.bounds[0, 2] < deck_at_side(ship, s.centre[0]) - 2 * UK_MARGIN_LINE]
    unknown = [space for space in below if use_of(space) is None]
    if unknown:
        fix = "Set use in a [[map]] entry or a schedule, or as ShipSafety.Use in the model."
        raise MissingData("use", fix, unknown)
    return below


def _within(main: MainCompartment, parts: Iterable[Part]) -> list[Part]:
    return [p for p in parts if min(p.bounds[1, 0], main.fore) - max(p.bounds[0, 0], main.aft) > 0.1 * p.size[0]]


@measurement
def portions(ship: Ship) -> list[Portion]:
    """The machinery space takes in every engine room, and the machinery compartments that run on from them."""
    mains = main_compartments(ship)
    uses = [{use_of(space) for space in _within(main, _spaces(ship))} for main in mains]
    engines = [index for index, found in enumerate(uses) if "engine_room" in found]
    if not engines:
        raise MissingData("the machinery space", 'Give the space with the main engines use = "engine_room".')
    first, last = engines[0], engines[-1]
    while first > 0 and "machinery" in uses[first - 1]:
        first -= 1
    while last + 1 < len(mains) and "machinery" in uses[last + 1]:
        last += 1
    groups = {
        "aft portion": mains[:first],
        "machinery space": mains[first : last + 1],
        "fore portion": mains[last + 1 :],
    }
    return [
        Portion(name, tuple(group), below_margin_line(ship) ^ _block(group[0].aft, group[-1].fore), "machinery" in name)
        for name, group in groups.items()
        if group
    ]


@measurement
def accommodation(ship: Ship, portion: Portion) -> float:
    """Passenger and crew spaces. Room beside them on the same deck counts too, unless it is put to another use."""
    living = [space for space in _spaces(ship) if use_of(space) in PASSENGER_AND_CREW]
    others = union(part.solid for part in (*_spaces(ship), *ship.find("tank")) if part not in living)
    decks = union(
        _block(main.aft, main.fore, *space.bounds[:, 2])
        for main in portion.compartments
        for space in _within(main, living)
    )
    return float(((union(space.solid for space in living) + (decks - others)) ^ portion.solid).volume())


def accommodation_above(ship: Ship) -> float:
    """Zero if the model has no such space up there, whatever those below may reach above the margin line."""
    living = [space for space in ship.find("space") if use_of(space) in PASSENGER_AND_CREW]
    if set(living) <= set(_spaces(ship)):
        return 0.0
    return float((union(space.solid for space in living) - below_margin_line(ship)).volume())


def deep_tanks(ship: Ship) -> list[Part]:
    """Those that are not in the double bottom."""
    highest = ship.hull.bounds[0, 2] + min(_HIGHEST_DOUBLE_BOTTOM, ship.depth / 3)
    return [tank for tank in ship.find("tank") if tank.bounds[1, 2] > highest]


@measurement
def permeability(ship: Ship, portion: Portion, section: int) -> tuple[float, str]:
    """As a share, with the sum that gives it."""
    v, a = portion.solid.volume(), accommodation(ship, portion)
    if portion.is_machinery:
        floor = min(space.bounds[0, 2] for space in _spaces(ship) if use_of(space) == "engine_room")
        c = portion.holds(s for s in _spaces(ship) if use_of(s) in STORES and s.bounds[0, 2] > floor + _TWEEN_DECK)
        percent, working = 85 + 10 * (a - c) / v, f"85 + 10 × ({a:.0f} − {c:.0f}) / {v:.0f}"
    elif section == 2:
        percent, working = 63 + 35 * a / v, f"63 + 35 × {a:.0f} / {v:.0f}"
    else:
        b = portion.holds(_stores_and_bunkers(ship))
        percent, working = 95 - 35 * b / v, f"95 − 35 × {b:.0f} / {v:.0f}"
    if ship.get("detailed_permeability"):
        detailed = _detailed(ship, portion)
        if detailed < percent or not portion.is_machinery:
            percent, working = detailed, "the mean of its spaces"
    return percent / 100, f"Permeability of the {portion.name}: {working} = {percent:.1f} %"


def _stores_and_bunkers(ship: Ship) -> list[Part]:
    peaks = [main for main in main_compartments(ship) if main.is_peak]
    tanks = [tank for tank in deep_tanks(ship) if tank.get("content") in ("fuel", "fresh_water")]
    stores = [s for s in _spaces(ship) if use_of(s) in _DRY_STORES or (use_of(s) == "cargo" and s.get("mostly_filled"))]
    return [*stores, *(tank for tank in tanks if not any(_within(peak, [tank]) for peak in peaks))]


def _detailed(ship: Ship, portion: Portion) -> float:
    """Everything but machinery spaces and stores is at 95 %."""
    rest, percent = portion.solid - union(tank.solid for tank in ship.find("tank")), 95.0
    for kind, own in ((MACHINERY, 85.0), (STORES, 60.0)):
        taken, rest = rest.split(union(space.solid for space in _spaces(ship) if use_of(space) in kind))
        percent -= (95.0 - own) * taken.volume() / portion.solid.volume()
    return percent
