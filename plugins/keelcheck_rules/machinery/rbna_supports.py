"""rbna G7 and G9: sole pieces, rudder horns and propeller nozzles."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from keelcheck import MissingData, Part, Result, RuleSet, Ship, at_least, at_most, manual
from keelcheck.arrangement import parts_near
from keelcheck.geometry import from_solid, outline, polygons
from keelcheck_rules.machinery.girders import Cut, carried_pintle, cuts_of
from keelcheck_rules.machinery.judging import modelled, unless_absent
from keelcheck_rules.machinery.rbna import has_rudders
from keelcheck_rules.machinery.rudder_loads import (
    LOADS,
    SCOPE,
    confirmed,
    material_factor,
    pintle_force,
    rule_speed,
    under_chapter_g,
)
from keelcheck_rules.machinery.sections import moduli, round_of
from keelcheck_rules.verdicts import separately

rules = RuleSet("rbna", "machinery")

_NOZZLE_STEELS = {"ordinary": 1.0, "h32": 0.78, "h36": 0.72, "h40": 0.68}
_WIDEN = "Widen it there, or thicken its plating"


def _reads(role: str) -> list[str]:
    own = (f"{role}.{name}" for name in ("yield_mpa", "tensile_mpa", "wall_mm", "solid_section"))
    return [*LOADS, *own, "pintle.force_kn", "rudder_bearing.force_kn"]


def _weakest(ship: Ship, girder: Part, judge: Callable[[Cut], Result]) -> Callable[[], Result]:
    """The check of the section that has least to spare. One taken as solid can fail, but not pass."""

    def used(pair: tuple[Cut, Result]) -> float:
        share = float(pair[1].measured or 0.0) / float(pair[1].required or 1e-9)
        return share if pair[1].limit == "max" else 1 / share

    def check() -> Result:
        cuts = cuts_of(ship, girder)
        cut, result = max(((cut, judge(cut)) for cut in cuts), key=used)
        if result.status == "pass" and any(cut.assumed for cut in cuts):
            fix = "It is drawn full: set wall_mm, or solid_section = true if it is solid, in a [[map]] entry."
            raise MissingData("wall_mm", fix, [girder])
        force = pintle_force(ship, carried_pintle(ship, girder))
        working = [f"B1 = {force / 1000:.1f} kN, {cut.arm:.2f} m from this section; K = {material_factor(girder):.3f}"]
        return confirmed(ship, replace(result, location=cut.point, working=working))

    return check


@rules.rule(
    "sole-piece",
    "G7.101 to G7.104",
    "Strength of a sole piece",
    each=modelled("sole_piece"),
    applies=has_rudders,
    reads=_reads("sole_piece"),
)
def sole_piece(ship: Ship, sole: Part) -> Iterator[object]:
    """Its sections are measured from the pintle forward to the hull, under the pintle's declared force or half the
    rudder force. Each demand is judged at the section that has least to spare."""
    force, factor = pintle_force(ship, carried_pintle(ship, sole)), material_factor(sole)

    def modulus(cut: Cut, way: int) -> Result:
        what, share, fix = (("sideways", 1.0, _WIDEN), ("vertical", 0.5, "Deepen it there"))[way]
        least = share * force * cut.arm * factor / 80
        return at_least(f"Section modulus for {what} bending", moduli(cut.steel)[way], least, "cm³", fix=fix)

    def area(cut: Cut) -> Result:
        return at_least("Sectional area", 1e6 * cut.steel.area, force * factor / 48, "mm²", fix="Add {gap} there")

    def stress(cut: Cut) -> Result:
        bending, shear = force * cut.arm / moduli(cut.steel)[0], force / (1e6 * cut.steel.area)
        return at_most("Equivalent stress", math.sqrt(bending**2 + 3 * shear**2), 115 / factor, "N/mm²", fix=_WIDEN)

    return separately(
        sideways=_weakest(ship, sole, lambda cut: modulus(cut, 0)),
        vertical=_weakest(ship, sole, lambda cut: modulus(cut, 1)),
        area=_weakest(ship, sole, area),
        stress=_weakest(ship, sole, stress),
    )


def _shear_stresses(cut: Cut, force: float) -> tuple[float, float]:
    """From the force, which the plating takes as far as it runs athwartships, and from its twist about the horn.

    A solid horn counts as a tube with walls a quarter of its breadth.
    """
    outside = cut.outside
    breadth = outside.bounds[3] - outside.bounds[1]
    wall = min(2 * cut.steel.area / cut.steel.length, breadth / 4)
    enclosed = outside.buffer(-wall / 2, join_style="mitre").area
    return force / (2e6 * wall * breadth), force * abs(outside.centroid.x) / (2e6 * enclosed * wall)


@rules.rule(
    "rudder-horn",
    "G7.201 to G7.206",
    "Strength of a rudder horn",
    each=modelled("rudder_horn"),
    applies=has_rudders,
    reads=_reads("rudder_horn"),
    part_left="A curved transition into the hull, and a post that is held at both ends",
)
def rudder_horn(ship: Ship, horn: Part) -> Iterator[object]:
    """Its level sections are measured from the lowest pintle up to the hull, as those of a cantilever. The twist is
    the pintle's force times the distance from the stock's axis to the section's centre."""
    if parts_near(ship, horn.bounds, "sole_piece", within=0.05):
        return iter([manual("It stands on a sole piece, so it is no cantilever and needs a direct calculation")])
    force, factor = pintle_force(ship, carried_pintle(ship, horn)), material_factor(horn)

    def modulus(cut: Cut) -> Result:
        return at_least("Section modulus", moduli(cut.steel)[1], force * cut.arm * factor / 67, "cm³", fix=_WIDEN)

    def shear(cut: Cut) -> Result:
        return at_most("Shear stress", _shear_stresses(cut, force)[0], 48 / factor, "N/mm²", fix=_WIDEN)

    def stress(cut: Cut) -> Result:
        bending, shearing = force * cut.arm / moduli(cut.steel)[1], math.hypot(*_shear_stresses(cut, force))
        return at_most("Equivalent stress", math.sqrt(bending**2 + 3 * shearing**2), 120 / factor, "N/mm²", fix=_WIDEN)

    return separately(
        modulus=_weakest(ship, horn, modulus), shear=_weakest(ship, horn, shear), stress=_weakest(ship, horn, stress)
    )


@rules.rule(
    "nozzle-modulus",
    "G9.101, G9.102, G9.501",
    "Section modulus of a fixed propeller nozzle",
    each=modelled("propeller_nozzle"),
    applies=under_chapter_g,
    reads=[*SCOPE, "ship.speed_kn", "propeller_nozzle.section_modulus_cm3", "propeller_nozzle.steel"],
)
def nozzle_modulus(ship: Ship, nozzle: Part) -> Result:
    """The inner diameter is that of the opening seen from astern, and the length is measured fore and aft."""
    ring = max(polygons(outline(from_solid(nozzle.solid), axis=0)), key=lambda piece: piece.area)
    bore, length, speed = round_of(ring).bore / 1000, float(nozzle.size[0]), rule_speed(ship)
    if not bore:
        raise MissingData("an opening", "Model the nozzle as a ring, without its propeller.", [nozzle])
    if round(bore, 3) > 5:
        return manual(f"At {bore:.2f} m it is wider than the 5 m that the formulas cover")
    steel = _NOZZLE_STEELS[nozzle.get("steel", "ordinary")]
    return at_least(
        "Section modulus",
        nozzle["section_modulus_cm3"],
        0.7 * bore**2 * length * speed**2 * steel,
        "cm³",
        fix="Thicken the nozzle's section",
        working=[f"SM = {bore:.3f}² × {length:.3f} × {speed:.2f}² × {steel:g} × 0.7"],
        relaxed_by=[] if nozzle.get("steel") else ["steel"],
    )


def _may_have_nozzles(ship: Ship) -> None:
    under_chapter_g(ship)
    unless_absent("propeller_nozzle")(ship)


rules.manual(
    "nozzle-plating",
    "G9.201, G9.301, G9.401, G9.601 to G9.603",
    "Plating of a propeller nozzle, and loads on a steering nozzle, if one is fitted",
    "the figures that define the zones and the levers are lost from the text, and its formulas are damaged",
    applies=_may_have_nozzles,
)
