"""rbna G1 to G3: the steering arrangement, the steel, and the rudder stock."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from keelcheck import Part, Result, RuleSet, Ship, at_least, for_each, only_if
from keelcheck_rules.machinery.blades import blade_of, fittings, in_ship, level_of, placed, round_at, rudders, stock_of
from keelcheck_rules.machinery.judging import all_declare, modelled, unless_absent
from keelcheck_rules.machinery.rudder_loads import (
    LOADS,
    SCOPE,
    STOCK_STEEL,
    confirmed,
    loads_on,
    neck_moment,
    overhang_moment,
    pintles_of,
    stock_bearings,
    stock_factor,
    under_chapter_g,
)
from keelcheck_rules.machinery.sections import stations

rules = RuleSet("rbna", "machinery")


def has_rudders(ship: Ship) -> None:
    under_chapter_g(ship)
    unless_absent("rudder")(ship)


def torsion_diameter(ship: Ship, rudder: Part) -> float:
    return 4.2 * math.cbrt(loads_on(ship, rudder).torque * stock_factor(ship, rudder))


def combined_diameter(ship: Ship, rudder: Part, moment: float) -> float:
    return float(
        torsion_diameter(ship, rudder) * (1 + 4 / 3 * (moment / loads_on(ship, rudder).torque) ** 2) ** (1 / 6)
    )


def _levels(ship: Ship, rudder: Part, top: float) -> list[float]:
    """Heights on the stock from the top of the blade upwards. The cone inside the blade is the coupling's."""
    stock = placed(ship, stock_of(ship, rudder))
    low = max(stock.bounds[0, 2], blade_of(ship, rudder).top)
    return stations(stock.vertices[:, 2], low, min(top, stock.bounds[1, 2]))


def _strength(ship: Ship, rudder: Part, level: float) -> float:
    return round_at(ship, stock_of(ship, rudder), level).as_strong_as


@rules.rule(
    "steering-drives",
    "G1.101",
    "A main and a stand-by drive for the rudder",
    basis="declared",
    applies=has_rudders,
    reads=[*SCOPE, "steering_gear.auxiliary", "steering_gear.power_units"],
    part_left="That the two are independent, and that the main drive is by power where it should be",
)
def steering_drives(ship: Ship) -> Result:
    """An auxiliary gear is one drive, and so is each power unit of the main gear that has fewest."""
    gears = ship.parts("steering_gear")
    mains = [gear for gear in gears if not gear.get("auxiliary")]
    spare = len(mains) < len(gears)
    if not spare:
        all_declare(mains, "power_units")
    drives = min((max(1, gear.get("power_units", 1)) for gear in mains), default=0) + spare
    fix = "Fit a second power unit, or an auxiliary steering gear"
    return at_least("The number of drives", drives, 2, "", fix=fix, elements=gears)


@rules.rule(
    "rudder-trunk-seals",
    "G1.403, G1.404",
    "Seals in a rudder trunk",
    each=modelled("rudder_trunk"),
    applies=has_rudders,
    reads=[*SCOPE, "rudder_trunk.seals", "ship.draught"],
    part_left="That a single seal is itself above the waterline",
)
def trunk_seals(ship: Ship, trunk: Part) -> Result:
    """Two where the top of the trunk is not above the deepest waterline, and otherwise one."""
    rise = trunk.bounds[1, 2] - ship.draught
    why = f"a trunk that ends {abs(rise):.2f} m {'above' if rise > 0 else 'below'} the waterline"
    fix = "Fit another stuffing box" + ("" if rise > 0 else ", or carry the trunk above the waterline")
    return at_least("The number of seals", trunk["seals"], 1 if rise > 0 else 2, "", why=why, fix=fix)


@rules.rule(
    "rudder-steel",
    "G1.502",
    "Yield stress of stocks, pintles and coupling bolts",
    basis="declared",
    applies=has_rudders,
    reads=[
        *SCOPE,
        "rudder_stock.yield_mpa",
        "pintle.yield_mpa",
        "rudder_coupling.coupling",
        "rudder_coupling.bolt_yield_mpa",
    ],
    part_left="The steel of keys",
)
def rudder_steel(ship: Ship) -> Iterator[object]:
    """At least 200 N/mm²."""

    def judge(part: Part) -> Result:
        bolted = part.role == "rudder_coupling"
        only_if(not bolted or part["coupling"] != "cone", "A cone coupling has no bolts")
        stress = part["bolt_yield_mpa" if bolted else "yield_mpa"]
        return at_least("Yield stress", stress, 200, "N/mm²", fix="Choose a stronger steel")

    return for_each([*ship.parts("rudder_stock"), *ship.find("pintle", "rudder_coupling")], judge)


@rules.rule(
    "stock-torsion",
    "G1.503, G2.101, G2.102, G2.201 to G2.207, G3.101, G3.102",
    "Diameter of the rudder stock for torque",
    each=rudders,
    applies=has_rudders,
    reads=[*LOADS, *STOCK_STEEL],
)
def stock_torsion(ship: Ship, rudder: Part) -> Result:
    """Area, mean height, mean breadth and balance come from the blade's side view, and give the force and torque
    ahead and astern. The stock is measured at its thinnest between the blade and the tiller, or its own top if
    no tiller is modelled. A hollow stock counts as the solid one of equal strength."""
    stock, loads = stock_of(ship, rudder), loads_on(ship, rudder)
    top = max((level_of(ship, tiller) for tiller in fittings(ship, rudder, "tiller")), default=math.inf)
    diameter, level = min((_strength(ship, rudder, level), level) for level in _levels(ship, rudder, top))
    required = torsion_diameter(ship, rudder)
    result = at_least(
        "Stock diameter",
        diameter,
        required,
        "mm",
        why=f"a torque of {loads.torque / 1000:.1f} kNm",
        fix="Thicken the stock by {gap}, or choose a stronger steel",
        drawn=True,
        elements=[stock, rudder],
        location=in_ship(ship, stock, np.array([0.0, 0.0, level])),
        working=[*loads.working, f"K = {stock_factor(ship, rudder):.3f}; dt = 4.2 (QR K)^(1/3) = {required:.1f} mm"],
        figure=lambda: blade_of(ship, rudder).drawing(rudder.name),
    )
    return confirmed(ship, result)


@rules.rule(
    "stock-bending",
    "G3.201, G3.301 to G3.303, G4.301, G8.401",
    "Diameter of the rudder stock for torque and bending",
    each=rudders,
    applies=has_rudders,
    reads=[*LOADS, *STOCK_STEEL, "rudder.neck_moment_knm"],
    part_left="The mainpiece of a single-plate rudder, below the top of the blade",
)
def stock_bending(ship: Ship, rudder: Part) -> Result:
    """A spade's moment is the force times the height of the neck bearing over the blade's centre of area. For a
    rudder on pintles it is declared. Above the neck it falls evenly to nothing at the upper bearing, and the
    stock is judged where it has least to spare."""
    stock, bearings, peak = stock_of(ship, rudder), stock_bearings(ship, rudder), neck_moment(ship, rudder)
    neck, upper = level_of(ship, bearings[0]), level_of(ship, bearings[-1])
    moments = {neck: peak}
    for level in _levels(ship, rudder, upper):
        if level > neck:
            moments[level] = peak * (upper - level) / max(upper - neck, level - neck)
        elif not pintles_of(ship, rudder):
            moments[level] = overhang_moment(ship, rudder, level)
    sizes = {at: (_strength(ship, rudder, at), combined_diameter(ship, rudder, moments[at])) for at in moments}
    level = min(sizes, key=lambda at: sizes[at][0] / sizes[at][1])
    result = at_least(
        "Stock diameter" + (" at the neck bearing" if level == neck else f" {level - neck:+.2f} m from the neck"),
        *sizes[level],
        "mm",
        why=f"a bending moment of {moments[level] / 1000:.1f} kNm",
        fix="Thicken the stock there by {gap}, or choose a stronger steel",
        drawn=True,
        elements=[stock, rudder],
        location=in_ship(ship, stock, np.array([0.0, 0.0, level])),
        working=[
            *loads_on(ship, rudder).working,
            f"dt = {torsion_diameter(ship, rudder):.1f} mm; dc = dt (1 + 4/3 (M/QR)²)^(1/6) = {sizes[level][1]:.1f} mm",
        ],
    )
    return confirmed(ship, result)


rules.manual(
    "steering-system",
    "G1.102 to G1.106, G1.301, G1.302",
    "Approval of the manoeuvring system",
    "the society approves it, and considers flaps, fins, steerable propellers and other special systems one by one;"
    " the gear's mechanics and hydraulics come under other sections",
    applies=under_chapter_g,
)
rules.manual(
    "rudder-construction",
    "G1.401, G1.402, G1.501, G1.504, G1.505, G3.202, G5.203, G5.206, G6.102",
    "Construction of the rudder",
    "the carrier, the guard against lifting, the seals of a trunk that is not modelled, the grades of steel, the"
    " stock's deflection, the webs, keys, push-up of a hydraulic cone and lubrication are judged from the drawings",
    applies=has_rudders,
)


def _on_pintles(ship: Ship) -> None:
    has_rudders(ship)
    only_if(ship.find("pintle", "sole_piece", "rudder_horn"), "No pintle, sole piece or horn is modelled")


rules.manual(
    "rudder-beam-calculation",
    "G3.203, G3.204, G8.101, G8.201 to G8.204, G8.301, G8.302",
    "Direct calculation of a rudder on pintles",
    "the figures that define the beam model are lost from the text, so the declared moment and reactions are taken"
    " on trust",
    applies=_on_pintles,
)
