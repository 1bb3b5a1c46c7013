"""rbna G5 and G7.300: the coupling of stock and blade, and pintles."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

from keelcheck import Part, Result, RuleSet, Ship, at_least, between, manual, only_if
from keelcheck_rules.machinery.blades import blade_of, level_of, needed, placed, round_at, rudder_of, rudders, stock_of
from keelcheck_rules.machinery.rbna import combined_diameter, has_rudders
from keelcheck_rules.machinery.rudder_loads import (
    LOADS,
    SCOPE,
    STOCK_STEEL,
    bearing_of,
    confirmed,
    material_factor,
    neck_moment,
    pintle_force,
    pintles_of,
    stock_factor,
)
from keelcheck_rules.verdicts import separately

rules = RuleSet("rbna", "machinery")

_CONE = ("taper", "hydraulic_fit", "cone_length_mm", "thread_mm", "nut_length_mm", "nut_diameter_mm")
_FLANGE = (
    *("coupling", "bolts", "bolt_diameter_mm", "bolt_radius_mm", "bolt_yield_mpa", "bolt_tensile_mpa"),
    *("flange_thickness_mm", "edge_width_mm", "yield_mpa", "tensile_mpa"),
)
_FLANGE_READS = (*LOADS, *STOCK_STEEL, "rudder.neck_moment_knm", *(f"rudder_coupling.{name}" for name in _FLANGE))


def _coupling(ship: Ship, rudder: Part, kind: str) -> Part:
    only_if(ship.find("rudder_coupling") or "rudder_coupling" not in ship.file.absent, "Stock and blade are one piece")
    coupling = needed(ship, rudder, "rudder_coupling")[0]
    only_if(coupling["coupling"] == kind, f"Its coupling is no {kind.replace('_', ' ')}")
    return coupling


def _rule_stock(ship: Ship, rudder: Part) -> float:
    return combined_diameter(ship, rudder, neck_moment(ship, rudder))


def _size(part: Part, name: str, what: str, least: float, why: str = "the rule") -> Result:
    return at_least(what, part[name], least, "mm", why=why, fix="Increase it by {gap}", elements=[part])


def _bolts(coupling: Part, fewest: int) -> Result:
    return at_least("The number of bolts", coupling["bolts"], fewest, "", fix="Add {gap} more", elements=[coupling])


@rules.rule(
    "horizontal-coupling",
    "G5.101 to G5.103",
    "Bolts and flanges of a horizontal rudder coupling",
    each=rudders,
    applies=has_rudders,
    reads=_FLANGE_READS,
    part_left="The thickness of a flange whose steel differs from the bolts', for which the formula is damaged",
)
def horizontal_coupling(ship: Ship, rudder: Part) -> Iterator[object]:
    """From the stock diameter that G3.303 requires at the neck. The flange is sized on at most eight bolts."""
    coupling = _coupling(ship, rudder, "horizontal_flange")

    def bolt(most: float = math.inf) -> float:
        pattern = min(coupling["bolts"], most) * coupling["bolt_radius_mm"]
        steels = material_factor(coupling, "bolt_") / stock_factor(ship, rudder)
        return 0.62 * math.sqrt(_rule_stock(ship, rudder) ** 3 * steels / pattern)

    def loaded(name: str, what: str, least: float) -> Result:
        why = f"a rule stock of {_rule_stock(ship, rudder):.0f} mm"
        return confirmed(ship, _size(coupling, name, what, least, why))

    def flange() -> Result:
        # The text does not show whether Kf/Kb stands under a root. That is all one where the two are equal.
        alike = math.isclose(material_factor(coupling), material_factor(coupling, "bolt_"))
        result = loaded("flange_thickness_mm", "Flange thickness", bolt(8) * (1.0 if alike else 0.9))
        if alike or result.status == "fail":
            return result
        reason = "The allowance for a flange of another steel than the bolts is damaged in the text"
        return manual(f"{result.message}. {reason}", "Check it by the printed G5.102", elements=[coupling])

    return separately(
        bolts=lambda: _bolts(coupling, 6),
        diameter=lambda: loaded("bolt_diameter_mm", "Bolt diameter", bolt()),
        flange=flange,
        edge=lambda: loaded("edge_width_mm", "Width outside the bolt holes", 0.67 * bolt()),
    )


@rules.rule(
    "vertical-coupling",
    "G5.301 to G5.303",
    "Bolts and flanges of a vertical rudder coupling",
    each=rudders,
    applies=has_rudders,
    reads=_FLANGE_READS,
    part_left="The diameter of the bolts, whose formula is damaged",
)
def vertical_coupling(ship: Ship, rudder: Part) -> Iterator[object]:
    """The flanges follow the fitted bolts. The bolts' first moment is their area times their mean distance from the
    centre, held against the stock diameter that G3.303 requires at the neck."""
    coupling = _coupling(ship, rudder, "vertical_flange")

    def by_bolt(name: str, what: str, share: float) -> Result:
        bolt = coupling["bolt_diameter_mm"]
        return _size(coupling, name, what, share * bolt, f"a bolt of {bolt:g} mm")

    def moment() -> Result:
        area = coupling["bolts"] * math.pi / 4 * coupling["bolt_diameter_mm"] ** 2
        first, least = area * coupling["bolt_radius_mm"] / 1000, 0.00043 * _rule_stock(ship, rudder) ** 3
        fix = "Spread the bolts further, or enlarge them"
        return confirmed(ship, at_least("First moment of the bolts", first, least, "cm³", fix=fix, elements=[coupling]))

    damaged = "The formula for the diameter of the bolts is damaged in the text"
    return separately(
        bolts=lambda: _bolts(coupling, 8),
        diameter=lambda: manual(damaged, "Check it by the printed G5.301", elements=[coupling]),
        flange=lambda: by_bolt("flange_thickness_mm", "Flange thickness", 1.0),
        edge=lambda: by_bolt("edge_width_mm", "Width outside the bolt holes", 0.67),
        moment=moment,
    )


def _nut_checks(part: Part, large_end: Callable[[], float]) -> dict[str, Callable[[], Result]]:
    def outer() -> float:
        small_end = large_end() - part["cone_length_mm"] / part["taper"]
        return float(max(1.2 * small_end, 1.5 * part["thread_mm"]))

    return {
        "thread": lambda: _size(part, "thread_mm", "Thread diameter", 0.65 * large_end()),
        "nut_length": lambda: _size(part, "nut_length_mm", "Length of the nut", 0.6 * part["thread_mm"]),
        "nut_diameter": lambda: _size(part, "nut_diameter_mm", "Outer diameter of the nut", outer()),
    }


def _tapers(part: Part) -> tuple[int, int, str]:
    return (12, 20, "a hydraulic fit") if part["hydraulic_fit"] else (8, 12, "a fit by hand")


@rules.rule(
    "cone-coupling",
    "G5.201, G5.202, G5.204, G5.205",
    "Taper, length and nut of a cone coupling",
    each=rudders,
    applies=has_rudders,
    reads=[*SCOPE, "rudder_coupling.coupling", *(f"rudder_coupling.{name}" for name in _CONE)],
)
def cone_coupling(ship: Ship, rudder: Part) -> Iterator[object]:
    """The cone's large end is the stock's diameter at the top of the blade. A hydraulic nut is not sized."""
    coupling, stock = _coupling(ship, rudder, "cone"), stock_of(ship, rudder)
    level = max(blade_of(ship, rudder).top, placed(ship, stock).bounds[0, 2]) + 1e-4
    diameter = round(round_at(ship, stock, level).outside, 1)
    steepest, finest, why = _tapers(coupling)
    return separately(
        taper=lambda: between(
            "The n of the taper 1 : n",
            coupling["taper"],
            steepest,
            finest,
            "",
            why=why,
            fix_low="Make the cone finer",
            fix_high="Make the cone steeper",
            elements=[coupling],
        ),
        length=lambda: _size(coupling, "cone_length_mm", "Cone length", 1.5 * diameter, f"a stock of {diameter:g} mm"),
        **({} if coupling["hydraulic_fit"] else _nut_checks(coupling, lambda: diameter)),
    )


def pintles(ship: Ship) -> list[Part]:
    found = [pintle for rudder in rudders(ship) for pintle in pintles_of(ship, rudder)]
    only_if(found, "No pintle is modelled, so the rudder is judged as a spade")
    return found


def _diameter(ship: Ship, pintle: Part) -> float:
    return round(round_at(ship, pintle, level_of(ship, bearing_of(ship, pintle))).as_strong_as, 1)


@rules.rule(
    "pintle-diameter",
    "G5.402",
    "Diameter of a pintle",
    each=pintles,
    applies=has_rudders,
    reads=[*LOADS, "pintle.yield_mpa", "pintle.tensile_mpa", "pintle.force_kn", "rudder_bearing.force_kn"],
)
def pintle_diameter(ship: Ship, pintle: Part) -> Result:
    """Measured in its bearing. The force is the declared one, or else the estimate of G7.104 or G7.203, which each
    of several pintles is given whole."""
    force, factor = pintle_force(ship, pintle), material_factor(pintle)
    result = at_least(
        "Pintle diameter",
        _diameter(ship, pintle),
        0.35 * math.sqrt(force * factor),
        "mm",
        why=f"a force of {force / 1000:.1f} kN",
        fix="Thicken it by {gap}, or choose a stronger steel",
        drawn=True,
        elements=[pintle, rudder_of(ship, pintle)],
        working=[f"dp = 0.35 √({force:.0f} × {factor:.3f})"],
    )
    return confirmed(ship, result)


@rules.rule(
    "pintle-fit",
    "G5.401 to G5.403, G7.302, G7.303",
    "Taper, housing and nut of a pintle",
    each=pintles,
    applies=has_rudders,
    reads=[*SCOPE, *(f"pintle.{name}" for name in (*_CONE, "housing_length_mm", "housing_wall_mm"))],
)
def pintle_fit(ship: Ship, pintle: Part) -> Iterator[object]:
    """From the pintle's measured diameter. The taper may be finer than the range given for it, but no steeper."""

    def taper() -> Result:
        steepest, _, why = _tapers(pintle)
        return at_least("The n of the taper 1 : n", pintle["taper"], steepest, "", why=why, fix="Make the cone finer")

    return separately(
        taper=taper,
        length=lambda: _size(pintle, "housing_length_mm", "Length of the housing", _diameter(ship, pintle)),
        wall=lambda: _size(pintle, "housing_wall_mm", "Wall of the housing", 0.25 * _diameter(ship, pintle)),
        **_nut_checks(pintle, lambda: _diameter(ship, pintle)),
    )
