"""The sums and verdicts on freeing ports that gl-yacht and rbna share."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import shapely

from keelcheck import Layer, Plan, Result, Ship, amount, at_least, only_if
from keelcheck.geometry import polygons
from keelcheck_rules.openings.judging import at_most_about
from keelcheck_rules.openings.load_line import share_of_standard_sheer
from keelcheck_rules.openings.wells import HIGHEST_PORT_SILL, Well, wells

BAR_SPACING = 230.0


@dataclass(frozen=True)
class Demand:
    """A freeing area in m², with the steps that led to it."""

    area: float
    working: tuple[str, ...]

    def then(self, area: float, step: str) -> Demand:
        return Demand(area, (*self.working, f"{step}: {area:.3f} m²"))


def corrected(ship: Ship, well: Well, basic: Demand) -> Demand:
    """For the height of the bulwark, for lack of sheer, and for a superstructure deck, in that order."""
    demand = basic
    if excess := well.height - float(np.clip(well.height, 0.9, 1.2)):
        area = max(0.0, demand.area + 0.04 * excess * well.length)
        demand = demand.then(area, f"Mean bulwark height {well.height:.3f} m, at 0.004 m² a metre for each 0.1 m")
    if (share := share_of_standard_sheer(ship)) < 1:
        step = f"Sheer is {share:.0%} of the load line convention's standard, so {(1 - share) / 2:.1%} more"
        demand = demand.then(demand.area * (1.5 - 0.5 * share), step)
    return halved_above(well, demand)


def halved_above(well: Well, demand: Demand) -> Demand:
    return demand if well.on_freeboard_deck else demand.then(demand.area / 2, "Half of that on a superstructure deck")


def area_at_least(ship: Ship, well: Well, what: str, area: float, demand: Demand, fix: str, key: str = "") -> Result:
    if area < demand.area and not well.ports and not well.too_high:
        ship.parts("freeing_port")
    working = [*demand.working, f"{len(well.ports)} ports give {well.freeing_area():.3f} m², with any breaks"]
    if well.too_high:
        working.append(f"{len(well.too_high)} openings over {amount(HIGHEST_PORT_SILL, 'm')} above deck do not count")
    return at_least(
        f"{what} on {well.name},",
        round(area, 3),
        round(demand.area, 3),
        "m²",
        fix=fix,
        elements=[*well.bulwarks, *(port.part for port in well.ports if port.part)],
        location=well.lowest_point,
        key=key,
        working=working,
        figure=partial(_elevation, well),
    )


def enough_ports(ship: Ship, well: Well, demand: Demand) -> Result:
    return area_at_least(ship, well, "Freeing area", well.freeing_area(), demand, "Add {gap} of ports at deck level")


def ports_at_low_point(ship: Ship, well: Well, demand: Demand) -> Result:
    aft, fore = well.lower_half
    share = demand.then(demand.area * 2 / 3, f"Two thirds of that between x = {aft:.1f} and {fore:.1f} m")
    fix = f"Add or move {{gap}} of ports to between x = {aft:.1f} and {fore:.1f} m"
    return area_at_least(ship, well, "Freeing area in the lower half", well.freeing_area(aft, fore), share, fix, "low")


def ports_barred(ship: Ship, well: Well) -> Iterator[Result]:
    """One result for the widest way through any port of the well."""
    if not well.ports:
        ship.parts("freeing_port")
    only_if(well.ports, "The well has no freeing ports")
    has_bars = any(len(polygons(port.shape)) > 1 for each in wells(ship) for port in each.ports)
    widths = []
    for port in well.ports:
        circle = shapely.maximum_inscribed_circle(port.shape, 2e-4)
        clear, owner = 2000 * circle.length, port.part or well.bulwarks[0]
        if clear > BAR_SPACING + 0.5:
            # Where other ports have their bars drawn, one that shows none has none.
            clear = min(clear, owner.get("bar_spacing_mm", clear) if has_bars else owner["bar_spacing_mm"])
        x, z = circle.coords[0]
        widths.append((clear, owner, (x, float(np.interp(x, *well.deck_line[:, :2].T)), z)))
    clear, owner, spot = max(widths, key=lambda width: width[0])
    what = f"The widest opening through a port on {well.name},"
    yield replace(
        at_most_about(what, clear, BAR_SPACING, "Fit bars across it"), elements=[owner], location=spot, key=""
    )


def _elevation(well: Well) -> Plan:
    aft, fore = well.lower_half
    base = well.deck_line[:, 2].min() - 0.3
    layers = [
        Layer("Bulwark", well.plating, "faint"),
        Layer("Deck at side", shapely.LineString(well.deck_line[:, [0, 2]]), "main"),
        Layer("Freeing ports", shapely.union_all([shapely.Polygon(), *(port.shape for port in well.ports)]), "good"),
        Layer("Too high to count", shapely.MultiPolygon([port.shape for port in well.too_high]), "fault"),
        Layer("Lower half", shapely.LineString([] if well.is_level else [(aft, base), (fore, base)]), "limit"),
    ]
    shown = tuple(layer for layer in layers if not layer.shape.is_empty)
    return Plan(f"Bulwark on {well.name}", shown, y_label="z (m)")
