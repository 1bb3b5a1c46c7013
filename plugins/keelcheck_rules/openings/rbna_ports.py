"""rbna D9: freeing ports."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from keelcheck import Result, RuleSet, Ship, only_if
from keelcheck_rules.openings.judging_wells import (
    Demand,
    area_at_least,
    corrected,
    enough_ports,
    halved_above,
    ports_at_low_point,
    ports_barred,
)
from keelcheck_rules.openings.rbna import FLAG_DATA, is_small_brazilian, under_convention
from keelcheck_rules.openings.wells import Well, obstruction, wells

rules = RuleSet("rbna", "openings")


def _wells(ship: Ship) -> list[Well]:
    return wells(ship, True)


def _small_brazilian(ship: Ship) -> None:
    only_if(is_small_brazilian(ship), "It is not a Brazilian ship under 500 GT")


@rules.rule(
    "freeing-port-area-small",
    "D9.101 to D9.106",
    "Area of freeing ports on Brazilian ships under 500 GT",
    each=wells,
    applies=_small_brazilian,
    reads=FLAG_DATA,
    part_left="Ports that are waived because they would be of no use",
)
def freeing_port_area_small(ship: Ship, well: Well) -> Result:
    """A well that lies wholly in the forward quarter of the length is taken as the bow, which needs no ports."""
    only_if(well.plating.bounds[0] < ship.forward_perpendicular - ship.length / 4, "It is a bulwark at the bow")
    length = well.length
    area, formula = (0.03 * length + 0.6, "0.6 + 0.03") if length <= 20 else (0.06 * length, "0.06")
    return enough_ports(ship, well, halved_above(well, Demand(area, (f"{formula} × {length:.2f} m: {area:.3f} m²",))))


def _demand(ship: Ship, well: Well) -> Demand:
    length = min(well.length, 0.7 * ship.length)
    area, formula = (0.7 + 0.035 * length, "0.7 + 0.035") if length <= 20 else (0.07 * length, "0.07")
    capped = f" (0.7 L; the bulwark is {well.length:.2f} m)" if length < well.length else ""
    open_deck = corrected(ship, well, Demand(area, (f"{formula} × {length:.2f} m{capped}: {area:.3f} m²",)))
    if not well.on_freeboard_deck:
        return open_deck
    blocked, breadth = obstruction(ship, well)
    share = float(np.interp(breadth / ship.breadth, (0.4, 0.75), (0.2, 0.1)))
    continuous = share * well.length * well.height
    free_flow = (well.span[1] - well.span[0] - blocked) * well.height
    if free_flow >= continuous or continuous <= open_deck.area:
        return open_deck
    step = (
        f"Hatchways or trunks {breadth / ship.breadth:.0%} of B wide leave {free_flow:.2f} m² for flow across "
        f"the deck; if continuous they need {share:.1%} of the bulwark, or {continuous:.3f} m². So"
    )
    return open_deck.then(min(continuous, open_deck.area + continuous - free_flow), step)


@rules.rule(
    "freeing-port-area",
    "D9.202 to D9.213, Table T.D9.210.1",
    "Area of freeing ports",
    each=_wells,
    applies=under_convention,
    reads=[*FLAG_DATA, "deckhouse.trunk"],
)
def freeing_port_area(ship: Ship, well: Well) -> Result:
    """For each side of each well, adds up the holes in the bulwark at deck level, the `freeing_port` parts and any
    breaks. Screens and wide deckhouses divide wells. The bulwark's length and height, the sheer, and the gaps between
    hatchways and trunks are measured. Gutter bars over 300 mm high are bulwarks."""
    return enough_ports(ship, well, _demand(ship, well))


@rules.rule(
    "freeing-port-spread", "D9.216", "Spread of freeing ports", each=_wells, applies=under_convention, reads=FLAG_DATA
)
def freeing_port_spread(ship: Ship, well: Well) -> Iterator[Result]:
    """Two thirds of the required area in the half round the lowest point, and one third in the rest. On a level
    deck the ports count as evenly spread if each half of the well has a third."""
    demand = _demand(ship, well)
    third = demand.then(demand.area / 3, "A third of that")
    if well.is_level:
        middle = sum(well.span) / 2
        halves = {"after half": well.freeing_area(fore=middle), "forward half": well.freeing_area(aft=middle)}
    else:
        yield ports_at_low_point(ship, well, demand)
        halves = {"higher half": well.freeing_area() - well.freeing_area(*well.lower_half)}
    for half, area in halves.items():
        fix = f"Add or move {{gap}} of ports to the {half}"
        yield area_at_least(ship, well, f"Freeing area in the {half}", area, third, fix, half)


@rules.rule(
    "freeing-port-bars",
    "D9.217",
    "Bars across freeing ports",
    each=_wells,
    applies=under_convention,
    reads=[*FLAG_DATA, "freeing_port.bar_spacing_mm", "bulwark.bar_spacing_mm"],
    part_left="Shutters and their hinges",
)
def freeing_port_bars(ship: Ship, well: Well) -> Iterator[Result]:
    """Takes the largest ball that passes through a port. Bars that are not drawn can be declared."""
    return ports_barred(ship, well)


def _has_open_superstructure(ship: Ship) -> None:
    under_convention(ship)
    is_open = any(house.get("weathertight") is False for house in ship.find("superstructure"))
    only_if(is_open, "No superstructure is declared as open")


def _is_tanker(ship: Ship) -> None:
    only_if(ship.get("type", "tanker") == "tanker", "It is not a tanker")


rules.manual(
    "open-superstructure-ports",
    "D9.214, D9.215",
    "Freeing ports of open superstructures",
    "their area depends on the openings in the end bulkheads, which a superstructure drawn as one body does not show",
    applies=_has_open_superstructure,
)
rules.manual(
    "gutter-bars",
    "D9.209, D9.218 to D9.220",
    "Gutter bars on tankers",
    "check that their closures cannot jam, and the stability with liquid held behind them",
    applies=_is_tanker,
)
