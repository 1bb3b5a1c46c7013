"""Floodable and permissible lengths, and the compartments that are held against them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike

from keelcheck import Chart, Part, Series, Ship, measurement
from keelcheck.arrangement import (
    Bulkhead,
    MainCompartment,
    Panel,
    body_from,
    collision_bulkhead,
    deck_at_side,
    inboard_distances,
    main_bulkheads,
    margin_line,
    parts_near,
    wet_breadth,
)
from keelcheck.geometry import Array, section_lines
from keelcheck.hydro import Vessel, floodable_length
from keelcheck_rules.rulebooks import UK_MARGIN_LINE
from keelcheck_rules.stability.subdivision_factor import Factor, damage_length, factor
from keelcheck_rules.stability.subdivision_volumes import permeability, portions

_ROUNDING = 0.0005
_CURVE_POINTS = 61
# A bulkhead that ends this far under the deck edge goes up to a lower deck.
_SHORT_OF_DECK = 0.1


class Span(MainCompartment):
    """One main compartment or several together, as Schedule 2 measures them."""

    @property
    def centre(self) -> float:
        return (self.aft + self.fore) / 2

    @property
    def name(self) -> str:
        aft, fore = self.bulkheads
        return f"from {aft.name if aft else 'the stern'} to {fore.name if fore else 'the bow'}"

    @property
    def identity(self) -> str:
        return " to ".join(bulkhead.identity if bulkhead else "end" for bulkhead in self.bulkheads)

    @property
    def parts(self) -> list[Part]:
        return [bulkhead.part for bulkhead in self.bulkheads if bulkhead]

    def __add__(self, forward: Span) -> Span:
        return Span(self.number, self.aft, forward.fore, (self.bulkheads[0], forward.bulkheads[1]))


def equivalent_plane(bulkhead: Bulkhead) -> float:
    """The x of a flat bulkhead that leaves the same volume on each side."""
    panels = bulkhead.panels
    return float(np.average([panel.middle for panel in panels], weights=[panel.shape.area for panel in panels]))


@measurement
def outboard_panels(ship: Ship, bulkhead: Bulkhead) -> list[Panel]:
    """The panels that reach outside the B/5 lines. If they are in several planes, the bulkhead is stepped."""

    def is_outboard(panel: Panel) -> bool:
        return bool(inboard_distances(ship, panel.rim()).min() < wet_breadth(ship) / 5 - _ROUNDING)

    return [bulkhead.panels[0], *filter(is_outboard, bulkhead.panels[1:])]


@measurement
def _own_margin(ship: Ship, bulkhead: Bulkhead) -> float:
    """The height of the margin line at a bulkhead that ends below the hull's deck; infinite for any other."""
    corners = shapely.get_coordinates(bulkhead.shape)
    top = corners[:, 1].max()
    if top > deck_at_side(ship, bulkhead.extent).min() - _SHORT_OF_DECK or _roofs_the_after_peak(ship, bulkhead, top):
        return np.inf
    outward = np.abs(corners[:, 0] - ship.hull.centre[1])
    return float(corners[outward > 0.9 * outward.max(), 1].max()) - UK_MARGIN_LINE


def _roofs_the_after_peak(ship: Ship, bulkhead: Bulkhead, top: float) -> bool:
    """An after peak bulkhead may end at a watertight flat that runs aft from it, as under the steering gear."""
    abaft = (bulkhead.extent[0] - 5 * _SHORT_OF_DECK, ship.hull.centre[1], top)
    flats = parts_near(ship, abaft, "deck", within=_SHORT_OF_DECK)
    return bulkhead is main_bulkheads(ship)[0] and any(flat.get("watertight") for flat in flats)


@measurement
def at_draught(ship: Ship, draught: float) -> Vessel:
    """The hull on an even keel. G is put in the waterline: its height changes the trim by very little."""
    hull = body_from(ship.hull.solid, ship.amidships)
    level = hull.hydrostatics(draught, density=ship.water_density)
    return Vessel(hull, level.displacement, (level.lcb, level.tcb, draught), density=ship.water_density)


@measurement
def ends_of(ship: Ship, draught: float) -> tuple[float, float]:
    """The ends of the waterline, or of a bulb that reaches beyond it."""
    hull = ship.hull.mesh
    wet = np.concatenate(
        [hull.vertices[hull.vertices[:, 2] <= draught, 0], section_lines(hull, draught)[:, :, 0].ravel()]
    )
    return float(wet.min()), float(wet.max())


def spans_of(ship: Ship, draught: float) -> list[Span]:
    """The main compartments, between their equivalent plane bulkheads."""
    stern, bow = ends_of(ship, draught)
    walls = [(x, bulkhead) for bulkhead in main_bulkheads(ship) if stern < (x := equivalent_plane(bulkhead)) < bow]
    ends: list[tuple[float, Bulkhead | None]] = [(stern, None), *walls, (bow, None)]
    return [Span(n, aft, fore, (one, other)) for n, ((aft, one), (fore, other)) in enumerate(pairwise(ends), start=1)]


@dataclass(frozen=True, eq=False)
class Subdivision:
    """The ship under one section of Schedule 2."""

    ship: Ship
    section: int

    @property
    def factor(self) -> Factor:
        return factor(self.ship, self.section)

    @property
    def working(self) -> list[str]:
        sums = [permeability(self.ship, portion, self.section)[1] for portion in portions(self.ship)]
        return [f"By section {self.section} of Schedule 2", *sums, *self.factor.working]

    def permeability_at(self, x: float) -> float:
        portion = next((p for p in portions(self.ship) if x <= p.compartments[-1].fore), portions(self.ship)[-1])
        return permeability(self.ship, portion, self.section)[0]

    def factor_at(self, x: float) -> float:
        collision = collision_bulkhead(self.ship)
        return self.factor.fore_peak if collision and x > collision.station else self.factor.value

    def margin_of(self, span: Span) -> float:
        """The highest that its margin line may be: water would get over the lower of its two bulkheads."""
        return min((_own_margin(self.ship, wall) for wall in span.bulkheads if wall), default=np.inf)

    def floodable(self, *spans: Span, margin_below: float = np.inf) -> float:
        """At the centre of these compartments together, with their mean permeability and lowest margin line."""
        margin_below = min(margin_below, *map(self.margin_of, spans))
        share = float(np.mean([self.permeability_at(span.centre) for span in spans]))
        return _floodable(self.ship, (spans[0].aft + spans[-1].fore) / 2, share, margin_below)

    def permissible(self, *spans: Span, margin_below: float = np.inf) -> float:
        """Where their factors differ, each counts by its compartment's length."""
        factors = np.average([self.factor_at(span.centre) for span in spans], weights=[span.length for span in spans])
        return float(factors) * self.floodable(*spans, margin_below=margin_below)

    def limit_for_pair(self, aft: Span, fore: Span, share: float = 1.0) -> float:
        """A share of the floodable length, or twice the permissible length if that is less."""
        return min(share * self.floodable(aft, fore), 2 * self.permissible(aft, fore))

    @cached_property
    def spans(self) -> list[Span]:
        """The compartments that count: of two bulkheads too close together, the one that helps more is kept."""
        spans, collision = spans_of(self.ship, self.ship.draught), collision_bulkhead(self.ship)
        while short := [index for index, span in enumerate(spans) if self._is_short(span)]:
            index = short[0]
            choices = [at for at in (index - 1, index) if spans[at].bulkheads[1] is not collision]
            merged = {at: spans[at] + spans[at + 1] for at in choices}
            best = min(merged, key=lambda at: merged[at].length / max(self.permissible(merged[at]), _ROUNDING))
            spans[best : best + 2] = [merged[best]]
        return spans

    def _is_short(self, span: Span) -> bool:
        aft, fore = span.bulkheads
        if aft is None or fore is None:
            return False
        behind, ahead = ([panel.middle for panel in outboard_panels(self.ship, wall)] for wall in (aft, fore))
        clear = min(ahead) - max(behind)
        return min(span.length, clear) < damage_length(self.ship) - _ROUNDING

    def curves(self, xs: Array, draught: float, below: float = UK_MARGIN_LINE) -> tuple[Array, Array, Array]:
        """The permeability, floodable length and permissible length at each centre."""
        shares = np.array([self.permeability_at(x) for x in xs])
        within = np.searchsorted([span.fore for span in self.spans[:-1]], xs)
        margins, lengths = np.array([self.margin_of(span) for span in self.spans])[within], np.zeros(len(xs))
        for highest in np.unique(margins):
            under = margins == highest
            lengths[under] = floodable_lengths(self.ship, draught, xs[under], shares[under], below, highest)
        return shares, lengths, lengths * [self.factor_at(x) for x in xs]

    @cached_property
    def _drawn(self) -> tuple[Array, Array, Array]:
        joints = [portion.compartments[-1].fore for portion in portions(self.ship)[:-1]]
        even = np.linspace(self.spans[0].centre, self.spans[-1].centre, _CURVE_POINTS)
        xs = np.unique([*even, *(x + step for x in joints for step in (0.0, _ROUNDING))])
        return xs, *self.curves(xs, self.ship.draught)[1:]

    def chart(self, faulty: Span | None = None) -> Chart:
        return length_chart(*self._drawn, self.spans, faulty)


@measurement
def subdivision(ship: Ship, section: int) -> Subdivision:
    return Subdivision(ship, section)


@measurement
def _floodable(ship: Ship, centre: float, share: float, margin_below: float) -> float:
    return float(floodable_lengths(ship, ship.draught, centre, share, highest=margin_below))


def floodable_lengths(
    ship: Ship,
    draught: float,
    centres: ArrayLike,
    shares: ArrayLike,
    below: float = UK_MARGIN_LINE,
    highest: float = np.inf,
) -> Array:
    """For a margin line `below` the deck edge and nowhere over `highest`. What juts past the ends is not counted."""
    margin, xs = margin_line(ship, below), np.asarray(centres, dtype=float)
    margin[:, 2] = np.minimum(margin[:, 2], highest)
    half = floodable_length(at_draught(ship, draught), margin, xs, shares) / 2
    return np.clip(xs + half, *ends_of(ship, draught)) - np.clip(xs - half, *ends_of(ship, draught))


def length_chart(
    xs: Array, floodable: Array, permissible: Array | None, spans: list[Span], faulty: Span | None = None
) -> Chart:
    """Each compartment is a triangle as high as it is long, whose tip must stay under the curve."""

    def triangles(label: str, shown: list[Span], fault: bool) -> Series:
        x = [value for span in shown for value in (span.aft, span.centre, span.fore)]
        y = [value for span in shown for value in (0.0, span.length, 0.0)]
        return Series(label, x, y, "fault" if fault else "faint")

    series = [Series("Floodable length", xs, floodable)]
    series += [] if permissible is None else [Series("Permissible length", xs, permissible, "limit", "dashed")]
    series += [triangles("Compartments", spans, False)] if spans else []
    series += [triangles("Too long", [faulty], True)] if faulty else []
    return Chart("Floodable length", "Centre of the flooded length, x (m)", "Length (m)", tuple(series))
